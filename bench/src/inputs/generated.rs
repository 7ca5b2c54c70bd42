//! A generated input for liveness, larger than any real one: functions of nested branches and loops.

use super::Tables;
use crate::{Result, scratch};
use fastrand::Rng;
use std::path::PathBuf;

const NODES: usize = 10_000_000;
const NODES_PER_FUNCTION: usize = 400;
const VARIABLES: usize = 24;
const DEEPEST_NESTING: usize = 3;

pub fn ten_million_nodes() -> Result<PathBuf> {
    let folder = scratch("ten-million");
    let tables = Tables::create(&folder, &["flow", "gen", "kill"])?;
    let mut writer = Writer { tables, random: Rng::with_seed(1), function: 0, count: 0 };
    let mut total = 0;
    while total < NODES {
        writer.function += 1;
        writer.count = 0;
        let mut last = writer.node(&[]);
        while writer.count < NODES_PER_FUNCTION {
            last = writer.statement(last, 0);
        }
        total += writer.count;
    }
    Ok(folder)
}

struct Writer {
    tables: Tables,
    random: Rng,
    function: usize,
    count: usize,
}

impl Writer {
    fn node(&mut self, predecessors: &[&str]) -> String {
        self.count += 1;
        let node = format!("f{}:{}", self.function, self.count);
        for from in predecessors {
            self.tables.add("flow", format_args!("{from}\t{node}"));
        }
        node
    }

    fn block(&mut self, mut last: String, depth: usize) -> String {
        for _ in 0..self.random.usize(1..7) {
            last = self.statement(last, depth);
        }
        last
    }

    /// Writes a statement that follows `after`, and gives its last node.
    fn statement(&mut self, after: String, depth: usize) -> String {
        let first = self.node(&[&after]);
        match self.random.u8(..if depth < DEEPEST_NESTING { 12 } else { 9 }) {
            0..9 => {
                let input = if self.random.bool() { "gen" } else { "kill" };
                let variable = self.random.usize(..VARIABLES);
                self.tables.add(input, format_args!("{first}\tf{}:v{variable}", self.function));
                first
            }
            9 | 10 => {
                let if_true = self.block(first.clone(), depth + 1);
                let if_false = self.block(first, depth + 1);
                self.node(&[&if_true, &if_false])
            }
            _ => {
                let body = self.block(first.clone(), depth + 1);
                self.tables.add("flow", format_args!("{body}\t{first}"));
                self.node(&[&first])
            }
        }
    }
}
