//! A program's blocks, numbered from 0 in the order of the text, and the flow between them.

use crate::syntax::{Expr, Statement};
use std::collections::BTreeSet;

/// `skip` has neither part, and a test has only its expression.
#[derive(Default)]
pub struct Block {
    pub target: Option<String>,
    pub expr: Option<Expr>,
}

/// A way out of a block: for a test, with its outcome.
pub type Exit = (usize, Option<bool>);

#[derive(Default)]
pub struct Graph {
    /// After the program's own come two more: where it starts, and where it ends.
    pub blocks: Vec<Block>,
    pub edges: Vec<(Exit, usize)>,
    /// The lines of the program, each with its block if it has one.
    pub listing: Vec<(Option<usize>, String)>,
}

impl Graph {
    pub fn of(program: &Statement) -> Graph {
        let mut graph = Graph::default();
        let exits = graph.add(program, Vec::new(), 0);
        graph.blocks.extend([Block::default(), Block::default()]);
        let (start, end) = (graph.start(), graph.end());
        graph.edges.extend(exits.into_iter().map(|exit| (exit, end)).chain([((start, None), 0)]));
        graph
    }

    pub fn start(&self) -> usize {
        self.blocks.len() - 2
    }

    pub fn end(&self) -> usize {
        self.blocks.len() - 1
    }

    pub fn flow(&self) -> impl Iterator<Item = (usize, usize)> {
        self.edges.iter().map(|&((from, _), to)| (from, to))
    }

    pub fn variables(&self) -> BTreeSet<&str> {
        self.blocks
            .iter()
            .flat_map(|block| block.expr.iter().flat_map(Expr::variables).chain(block.target.as_deref()))
            .collect()
    }

    fn block(
        &mut self,
        target: Option<&String>,
        expr: Option<&Expr>,
        entries: Vec<Exit>,
        line: String,
    ) -> usize {
        let label = self.blocks.len();
        self.blocks.push(Block { target: target.cloned(), expr: expr.cloned() });
        self.edges.extend(entries.into_iter().map(|entry| (entry, label)));
        self.listing.push((Some(label), line));
        label
    }

    /// Adds a statement that `entries` lead to, and gives the ways out of it.
    fn add(&mut self, statement: &Statement, entries: Vec<Exit>, depth: usize) -> Vec<Exit> {
        let indent = "  ".repeat(depth);
        match statement {
            Statement::Skip => vec![(self.block(None, None, entries, format!("{indent}skip")), None)],
            Statement::Assign(target, value) => vec![(
                self.block(Some(target), Some(value), entries, format!("{indent}{target} := {value}")),
                None,
            )],
            Statement::Sequence(statements) => {
                statements.iter().fold(entries, |entries, next| self.add(next, entries, depth))
            }
            Statement::If(condition, then, otherwise) => {
                let test = self.block(None, Some(condition), entries, format!("{indent}if {condition} then"));
                let exits = self.add(then, vec![(test, Some(true))], depth + 1);
                self.listing.push((None, format!("{indent}else")));
                [exits, self.add(otherwise, vec![(test, Some(false))], depth + 1)].concat()
            }
            Statement::While(condition, body) => {
                let test =
                    self.block(None, Some(condition), entries, format!("{indent}while {condition} do"));
                let exits = self.add(body, vec![(test, Some(true))], depth + 1);
                self.edges.extend(exits.into_iter().map(|exit| (exit, test)));
                vec![(test, Some(false))]
            }
        }
    }
}
