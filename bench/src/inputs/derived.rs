//! Expressions and assignments on GCC's control flow.
//!
//! The facts say which registers a block uses and defines, but not how. So each definition is taken to
//! be computed from the block's uses.

use super::{Tables, read_input};
use crate::workload::{CODE, EXPRESSIONS};
use crate::{Result, scratch};
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const OPERATORS: [&str; 7] = ["copy", "copy", "add", "add", "sub", "sub", "read"];
const NUMBERS: u8 = 10;

#[derive(Default)]
struct Block {
    successors: Vec<String>,
    uses: Vec<String>,
    definitions: Vec<String>,
}

fn read_blocks(facts: &Path) -> Result<BTreeMap<String, Block>> {
    let mut blocks = BTreeMap::<String, Block>::new();
    for (from, to) in read_pairs(facts, "flow")? {
        blocks.entry(to.clone()).or_default();
        blocks.entry(from).or_default().successors.push(to);
    }
    for (name, register) in read_pairs(facts, "gen")? {
        if let Some(block) = blocks.get_mut(&name) {
            block.uses.push(register);
        }
    }
    for (name, register) in read_pairs(facts, "kill")? {
        if let Some(block) = blocks.get_mut(&name) {
            block.definitions.push(register);
        }
    }
    Ok(blocks)
}

/// In order, so that the derived facts do not depend on the order of the rows.
fn read_pairs(facts: &Path, input: &str) -> Result<BTreeSet<(String, String)>> {
    let text = read_input(facts, input)?;
    let rows = text.lines().filter_map(|line| line.split_once('\t'));
    Ok(rows.map(|(key, member)| (key.to_owned(), member.to_owned())).collect())
}

fn copy_entries(facts: &Path, tables: &mut Tables) -> Result<()> {
    for entry in read_input(facts, "isEntry")?.lines() {
        tables.add("isEntry", format_args!("{entry}"));
    }
    Ok(())
}

/// Facts for partial redundancy elimination. A block's nth definition combines its nth use with the next.
pub fn expressions(facts: &Path) -> Result<PathBuf> {
    let blocks = read_blocks(facts)?;
    let folder = scratch("expressions");
    let mut tables = Tables::create(&folder, EXPRESSIONS)?;
    copy_entries(facts, &mut tables)?;
    let mut readers = BTreeMap::<&str, BTreeSet<String>>::new();
    for (name, block) in &blocks {
        for successor in &block.successors {
            tables.add("flow", format_args!("{name}\t{successor}"));
        }
        if block.successors.is_empty() {
            tables.add("isExit", format_args!("{name}"));
        }
        let mut computed = BTreeSet::new();
        for (n, left) in block.uses.iter().enumerate().take(block.definitions.len()) {
            let right = &block.uses[(n + 1) % block.uses.len()];
            computed.insert((left.min(right), left.max(right)));
        }
        for (left, right) in computed {
            // The left operand already names the function.
            let expression = format!("{left}+{}", right.rsplit(':').next().unwrap_or(right));
            tables.add("antloc", format_args!("{name}\t{expression}"));
            if !block.definitions.contains(left) && !block.definitions.contains(right) {
                tables.add("comp", format_args!("{name}\t{expression}"));
            }
            readers.entry(left).or_default().insert(expression.clone());
            readers.entry(right).or_default().insert(expression);
        }
    }
    for (name, block) in &blocks {
        let killed: BTreeSet<&String> = block
            .definitions
            .iter()
            .filter_map(|register| readers.get(register.as_str()))
            .flatten()
            .collect();
        for expression in killed {
            tables.add("kill", format_args!("{name}\t{expression}"));
        }
    }
    Ok(folder)
}

/// Three-address code. A block becomes a chain: an assignment for each register that it defines and some
/// block uses, then a test if it has two successors. Operators and numbers are drawn with a fixed seed.
pub fn assignments(facts: &Path) -> Result<PathBuf> {
    let blocks = read_blocks(facts)?;
    let folder = scratch("assignments");
    let mut tables = Tables::create(&folder, CODE)?;
    copy_entries(facts, &mut tables)?;
    for number in 0..NUMBERS {
        tables.add("number", format_args!("{number}\t{number}"));
    }
    let used: BTreeSet<&String> = blocks.values().flat_map(|block| &block.uses).collect();
    let mut random = Rng::with_seed(1);
    for (name, block) in &blocks {
        let mut chain = Chain { block: name, length: 0, last: name.clone() };
        for target in block.definitions.iter().filter(|register| used.contains(register)) {
            let node = chain.extend(&mut tables);
            tables.add("target", format_args!("{node}\t{target}"));
            tables.add("op", format_args!("{node}\t{}", OPERATORS[random.usize(..OPERATORS.len())]));
            // A register is computed only from those before it, so that intervals are finite without widening.
            let earlier = &block.uses[..block.uses.partition_point(|register| register < target)];
            for side in ["left", "right"] {
                let register = random.choice(earlier).filter(|_| side == "left" || earlier.len() > 1);
                let operand = register.cloned().unwrap_or_else(|| random.u8(..NUMBERS).to_string());
                tables.add(side, format_args!("{node}\t{operand}"));
            }
        }
        if let [if_true, if_false] = &block.successors[..]
            && let Some(tested) = random.choice(&block.uses)
        {
            let node = chain.extend(&mut tables);
            tables.add("left", format_args!("{node}\t{tested}"));
            tables.add("right", format_args!("{node}\t{}", random.u8(..NUMBERS)));
            tables.add("outcome", format_args!("{node}\t{if_true}\ttrue"));
            tables.add("outcome", format_args!("{node}\t{if_false}\tfalse"));
        }
        for successor in &block.successors {
            tables.add("flow", format_args!("{}\t{successor}", chain.last));
        }
    }
    Ok(folder)
}

/// The statements of a block. The first has the block's name, so that edges into the block stay as they are.
struct Chain<'a> {
    block: &'a str,
    length: usize,
    last: String,
}

impl Chain<'_> {
    fn extend(&mut self, tables: &mut Tables) -> &str {
        if self.length > 0 {
            let node = format!("{}.{}", self.block, self.length);
            tables.add("flow", format_args!("{}\t{node}", self.last));
            self.last = node;
        }
        self.length += 1;
        &self.last
    }
}
