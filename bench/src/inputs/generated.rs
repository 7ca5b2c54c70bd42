//! Generated inputs: functions of nested branches and counted loops, and modules of pointer statements.

use super::Tables;
use crate::workload::{Kind, WORKLOADS};
use crate::{Result, scratch};
use fastrand::Rng;
use std::path::PathBuf;

const VARIABLES: usize = 100;
const EXPRESSIONS: usize = 200;
const NODES_PER_FUNCTION: usize = 400;
const DEEPEST_NESTING: usize = 3;

pub fn folder(kind: Kind, scale: usize) -> Result<PathBuf> {
    let workload = WORKLOADS.iter().find(|workload| workload.kind == kind).ok_or("no such workload")?;
    let folder = scratch(&format!("{}-generated-{scale}", workload.name));
    let mut tables = Tables::create(&folder, workload.inputs)?;
    match kind {
        Kind::PointsTo => pointers(&mut tables, 200 * scale),
        _ => functions(&mut tables, kind, 20_000 * scale),
    }
    Ok(folder)
}

pub fn ten_million_nodes() -> Result<PathBuf> {
    let folder = scratch("ten-million");
    functions(&mut Tables::create(&folder, WORKLOADS[0].inputs)?, Kind::Live, 10_000_000);
    Ok(folder)
}

fn pointers(tables: &mut Tables, modules: usize) {
    let mut random = Rng::with_seed(1);
    for module in 0..modules {
        for (input, count) in [("address", 40), ("copy", 70), ("load", 15), ("store", 10)] {
            (0..count).for_each(|_| {
                tables.add(
                    input,
                    format_args!("m{module}:{}\tm{module}:{}", random.u8(..100), random.u8(..100)),
                )
            });
        }
    }
}

fn functions(tables: &mut Tables, kind: Kind, nodes: usize) {
    (0..10).for_each(|n| tables.add("number", format_args!("{n}\t{n}")));
    let mut writer = Writer { tables, kind, random: Rng::with_seed(1), function: 0, count: 0 };
    let mut total = 0;
    while total < nodes {
        (writer.function, writer.count) = (writer.function + 1, 0);
        let mut last = writer.node(&[]);
        writer.tables.add("isEntry", format_args!("{last}"));
        while writer.count < NODES_PER_FUNCTION {
            last = writer.statement(last, 0);
        }
        let exit = writer.node(&[&last]);
        writer.tables.add("isExit", format_args!("{exit}"));
        total += writer.count;
    }
}

struct Writer<'a> {
    tables: &'a mut Tables,
    kind: Kind,
    random: Rng,
    function: usize,
    count: usize,
}

impl Writer<'_> {
    fn node(&mut self, predecessors: &[&str]) -> String {
        self.count += 1;
        let node = format!("f{}:{}", self.function, self.count);
        predecessors.iter().for_each(|from| self.tables.add("flow", format_args!("{from}\t{node}")));
        node
    }

    fn assign(&mut self, after: &str, [target, op, left, right]: [&str; 4]) -> String {
        let node = self.node(&[after]);
        let fields = [("target", target), ("op", op), ("left", left), ("right", right)];
        fields.into_iter().for_each(|(input, value)| self.tables.add(input, format_args!("{node}\t{value}")));
        node
    }

    fn block(&mut self, after: String, depth: usize) -> String {
        (0..self.random.usize(1..7)).fold(after, |last, _| self.statement(last, depth))
    }

    /// Writes a statement that follows `after`, and gives its last node.
    fn statement(&mut self, after: String, depth: usize) -> String {
        match self.random.u8(..if depth < DEEPEST_NESTING { 12 } else { 9 }) {
            0..9 => self.simple(&after),
            9 | 10 => {
                let branch = self.node(&[&after]);
                let ends = [(); 2].map(|()| self.block(branch.clone(), depth + 1));
                self.node(&[&ends[0], &ends[1]])
            }
            _ => {
                let counter = format!("i{depth}");
                let start = self.assign(&after, [&counter, "copy", "0", "0"]);
                let head = self.node(&[&start]);
                let (first, exit) = (self.node(&[&head]), self.node(&[&head]));
                let body = self.block(first.clone(), depth + 1);
                let step = self.assign(&body, [&counter, "add", &counter, "1"]);
                self.tables.add("flow", format_args!("{step}\t{head}"));
                self.tables.add("left", format_args!("{head}\t{counter}"));
                self.tables.add("right", format_args!("{head}\t{}", self.random.u8(2..10)));
                self.tables.add("outcome", format_args!("{head}\t{first}\ttrue\n{head}\t{exit}\tfalse"));
                exit
            }
        }
    }

    /// A variable is computed only from those before it, so that intervals are finite without widening.
    fn simple(&mut self, after: &str) -> String {
        let (target, function) = (self.random.usize(1..VARIABLES), self.function);
        let [left, right] = [(); 2].map(|()| match self.random.u8(..8) {
            0..4 => self.random.u8(..10).to_string(),
            4 => "i0".to_owned(),
            _ => format!("v{}", self.random.usize(..target)),
        });
        let op = self.random.choice(["copy", "copy", "add", "add", "sub", "sub", "read"]).unwrap_or("copy");
        let node = self.assign(after, [&format!("v{target}"), op, &left, &right]);
        if self.kind == Kind::Live {
            self.tables.add(
                if self.random.bool() { "gen" } else { "kill" },
                format_args!("{node}\tf{function}:v{}", target % 24),
            );
        } else if self.kind == Kind::Redundancy {
            // Expression e has the operands e and e / 2, counted round the variables.
            let uses_target = |e: &usize| [e % VARIABLES, e / 2 % VARIABLES].contains(&target);
            let computed = self.random.usize(..EXPRESSIONS).min(self.random.usize(..EXPRESSIONS));
            let killed = (0..EXPRESSIONS).filter(uses_target).map(|e| ("kill", e));
            let rows = killed
                .chain([("antloc", computed)])
                .chain((!uses_target(&computed)).then_some(("comp", computed)));
            rows.for_each(|(input, e)| self.tables.add(input, format_args!("{node}\tf{function}:e{e}")));
        }
        node
    }
}
