//! The four bit-vector analyses. Blocks go in as numbers, and everything else by name.

use crate::graph::{Block, Graph};
use crate::syntax::Expr;
use crate::{Table, available_expressions, live_variables, reaching_definitions, very_busy_expressions};
use roke_runtime::{Atom, Set, View};

fn table<'a>(graph: &Graph, sets: View<Set>, name: impl Fn(Atom) -> Option<&'a str>) -> Table {
    Ok((0..graph.start())
        .map(|block| sets.get(block).iter().filter_map(&name).map(str::to_owned).collect())
        .collect())
}

pub fn liveness_facts(graph: &Graph) -> live_variables::Facts {
    let mut facts = live_variables::Facts::new();
    for (from, to) in graph.flow() {
        facts.add_flow(from, to);
    }
    for (label, block) in graph.blocks.iter().enumerate() {
        for read in block.expr.iter().flat_map(Expr::variables) {
            facts.add_gen(label, read);
        }
        if let Some(target) = &block.target {
            facts.add_kill(label, target);
        }
    }
    facts
}

pub fn live(graph: &Graph, all_live_at_end: bool) -> Table {
    let mut facts = liveness_facts(graph);
    if all_live_at_end {
        graph.variables().into_iter().for_each(|variable| facts.add_observed(graph.end(), variable));
    }
    let solution = facts.solve()?;
    table(graph, solution.live_out(), |atom| solution.name(atom))
}

pub fn reaching(graph: &Graph) -> Table {
    let mut facts = reaching_definitions::Facts::new();
    graph.flow().for_each(|(from, to)| facts.add_flow(from, to));
    for variable in graph.variables() {
        facts.add_unset(graph.start(), format!("({variable},?)"));
        facts.add_variable(format!("({variable},?)"), variable);
    }
    for (label, target) in
        graph.blocks.iter().enumerate().filter_map(|(label, block)| Some((label, block.target.as_ref()?)))
    {
        let definition = format!("({target},{})", label + 1);
        facts.add_defines(label, &definition);
        facts.add_variable(&definition, target);
    }
    let solution = facts.solve()?;
    table(graph, solution.reach_in(), |atom| solution.name(atom))
}

fn computed(block: &Block) -> impl Iterator<Item = &Expr> {
    block.expr.iter().flat_map(Expr::parts).filter(|part| part.is_arithmetic_operation())
}

fn spoils(block: &Block, expr: &Expr) -> bool {
    block.target.as_deref().is_some_and(|target| expr.variables().contains(&target))
}

/// Each block with each expression of the program that it spoils.
fn kills(graph: &Graph) -> impl Iterator<Item = (usize, String)> {
    graph.blocks.iter().enumerate().flat_map(move |(label, block)| {
        graph
            .blocks
            .iter()
            .flat_map(computed)
            .filter(move |expr| spoils(block, expr))
            .map(move |expr| (label, expr.to_string()))
    })
}

pub fn available(graph: &Graph) -> Table {
    let mut facts = available_expressions::Facts::new();
    facts.add_is_entry(graph.start());
    graph.flow().for_each(|(from, to)| facts.add_flow(from, to));
    kills(graph).for_each(|(label, expr)| facts.add_kill(label, expr));
    for (label, block) in graph.blocks.iter().enumerate() {
        computed(block)
            .filter(|expr| !spoils(block, expr))
            .for_each(|expr| facts.add_gen(label, expr.to_string()));
    }
    let solution = facts.solve()?;
    table(graph, solution.available_in(), |atom| solution.name(atom))
}

pub fn very_busy(graph: &Graph) -> Table {
    let mut facts = very_busy_expressions::Facts::new();
    facts.add_is_exit(graph.end());
    graph.flow().for_each(|(from, to)| facts.add_flow(from, to));
    kills(graph).for_each(|(label, expr)| facts.add_kill(label, expr));
    for (label, block) in graph.blocks.iter().enumerate() {
        computed(block).for_each(|expr| facts.add_gen(label, expr.to_string()));
    }
    let solution = facts.solve()?;
    table(graph, solution.busy_in(), |atom| solution.name(atom))
}
