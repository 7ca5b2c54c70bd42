//! Each shipped analysis against its definition, on its sample and on random programs.
//!
//! The definitions search paths, run programs or follow a textbook; none solves the spec's equations.

mod calls;
mod distances;
mod dominance;
mod grammars;
mod ifds;
mod mir;
mod objects;
mod paths;
mod values;

use crate::support::{read, root, solve};
use fastrand::Rng;
use std::collections::BTreeSet;

const PROGRAMS: u64 = 25;

/// Rows that start with a name: facts, or results.
#[derive(Debug, Default, PartialEq)]
pub struct Rows(BTreeSet<Vec<String>>);

impl Rows {
    fn parse(text: &str) -> Rows {
        let lines = text.lines().filter(|line| !line.starts_with('#') && !line.is_empty());
        Rows(lines.map(|line| line.split_whitespace().map(str::to_owned).collect()).collect())
    }

    fn add(&mut self, row: &str) {
        self.0.append(&mut Rows::parse(row).0);
    }

    fn has(&self, row: &[&str]) -> bool {
        self.0.contains(&row.iter().map(|&field| field.to_owned()).collect::<Vec<_>>())
    }

    /// The field that follows `start`, in each row that starts so.
    fn after(&self, start: &[&str]) -> Vec<&str> {
        let rows = self.0.iter().filter(|row| row.len() > start.len() && row[..start.len()] == *start);
        rows.map(|row| &*row[start.len()]).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The fields after the name, in each row of `name`.
    fn of<const N: usize>(&self, name: &str) -> Vec<[&str; N]> {
        let rows = self.0.iter().filter(|row| row[0] == name);
        rows.map(|row| std::array::from_fn(|column| &*row[column + 1])).collect()
    }

    /// The keys under which `name` has `value`.
    fn before(&self, name: &str, value: &str) -> Vec<&str> {
        self.0.iter().filter(|row| row[0] == name && row[2] == value).map(|row| &*row[1]).collect()
    }

    /// The atoms in these inputs, from this column on.
    fn atoms(&self, names: &[&str], column: usize) -> BTreeSet<&str> {
        self.0
            .iter()
            .filter(|row| names.contains(&&*row[0]))
            .flat_map(|row| &row[column..])
            .map(String::as_str)
            .collect()
    }

    fn text(&self) -> String {
        self.0.iter().map(|row| row.join(" ") + "\n").collect()
    }

    fn solved_by(&self, analysis: &str) -> Rows {
        Rows::parse(&solve(analysis, &self.text(), "--verify").ok().out)
    }
}

/// Calls `check` with facts and their results: the sample, then what `generate` makes.
fn each_program(analysis: &str, generate: impl Fn(&mut Rng) -> Rows, check: impl Fn(&Rows, &Rows)) {
    let sample = Rows::parse(&read(root(&format!("specs/{analysis}/facts.rsf"))));
    for facts in [sample].into_iter().chain((0..PROGRAMS).map(|seed| generate(&mut Rng::with_seed(seed)))) {
        println!("{}", facts.text());
        check(&facts, &facts.solved_by(analysis));
    }
}

/// Requires that `results` has `name x v` exactly where `holds` says.
#[track_caller]
fn assert_defined(
    results: &Rows,
    name: &str,
    nodes: &BTreeSet<&str>,
    members: &BTreeSet<&str>,
    holds: impl Fn(&str, &str) -> bool,
) {
    for &node in nodes {
        let wanted: Vec<&str> = members.iter().copied().filter(|member| holds(node, member)).collect();
        assert_eq!(results.after(&[name, node]), wanted, "{name} at {node}");
    }
}

/// All that `next` leads to from `starts`, those included.
fn reachable<T: Ord + Clone>(
    starts: impl IntoIterator<Item = T>,
    next: impl Fn(&T) -> Vec<T>,
) -> BTreeSet<T> {
    let (mut seen, mut pending) = (BTreeSet::new(), starts.into_iter().collect::<Vec<_>>());
    while let Some(state) = pending.pop() {
        if seen.insert(state.clone()) {
            pending.extend(next(&state));
        }
    }
    seen
}

/// A graph in which every node lies on a path from the entry `n0` to the exit `n9`.
fn flow_graph(random: &mut Rng, attributes: &[&str]) -> Rows {
    let mut facts = Rows::parse("isEntry n0\nisExit n9");
    for node in 0..9 {
        facts.add(&format!("flow n{} n{}", random.usize(node.max(1) - 1..=node), node + 1));
        facts.add(&format!("flow n{node} n{}", random.usize(node + 1..=9.min(node + 2))));
    }
    (0..random.usize(..4))
        .for_each(|_| facts.add(&format!("flow n{} n{}", random.usize(..9), random.usize(1..10))));
    for name in attributes {
        (0..random.usize(2..9))
            .for_each(|_| facts.add(&format!("{name} n{} v{}", random.usize(..10), random.usize(..3))));
    }
    facts
}
