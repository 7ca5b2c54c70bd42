//! The graph of some consecutive nodes, in which a node is its position.

use super::links::Links;
use super::problem::{Edges, Problem, Targets};
use super::turn::Turn;
use crate::nodes::Nodes;
use crate::solve::parts::absorb;
use crate::solve::{Graph, by_components};
use std::ops::Range;

pub struct Part<'a> {
    pub nodes: &'a Nodes,
    /// One for each kind of edge.
    pub links: Vec<Links>,
    /// For each test, its outcome at each node.
    pub tests: Vec<Vec<bool>>,
    pub components: Vec<Range<usize>>,
    /// The nodes with an edge to an atom that is no node, ascending.
    pub strays: Vec<usize>,
    /// For each kind of edge: each component's nodes in an order that most edges follow, in the component's own place.
    /// It is empty unless some group is swept along those edges.
    pub orders: Vec<Vec<u32>>,
    pub turns: &'a [Turn],
}

impl<'a> Part<'a> {
    pub fn new(problem: &Problem, turns: &'a [Turn], nodes: &'a Nodes) -> Part<'a> {
        let mut strays = Vec::new();
        let mut links = Vec::new();
        for &edges in problem.edges {
            links.push(Links::new(graph(nodes, edges, &mut strays)));
        }
        strays.sort_unstable();
        let mut tests = Vec::new();
        for test in problem.tests {
            tests.push(nodes.atoms().iter().map(|&node| test(node)).collect());
        }
        let components = components(nodes.len(), &links);
        let mut orders = vec![Vec::new(); links.len()];
        for turn in turns {
            let edges = turn.leading_edges();
            if !orders[edges].is_empty() {
                continue;
            }
            let is_opposite = |other: usize| {
                !orders[other].is_empty() && seem_inverse(&links[other].graph, &links[edges].graph)
            };
            orders[edges] = match (0..links.len()).find(|&other| is_opposite(other)) {
                Some(other) => backwards(&orders[other], &components),
                None => order(&links[edges].graph, &components),
            };
        }
        Part { nodes, links, tests, components, strays, orders, turns }
    }

    pub fn has_strays(&self, component: &Range<usize>) -> bool {
        let first = self.strays.partition_point(|&node| node < component.start);
        self.strays.get(first).is_some_and(|node| component.contains(node))
    }
}

fn graph(nodes: &Nodes, edges: Edges, strays: &mut Vec<usize>) -> Graph {
    let (graph, straying) = Graph::gather(nodes, 1, &|chunk, wake, ends| {
        for &node in chunk {
            edges(node, &mut Targets(wake));
            ends.push(wake.tasks.len());
        }
    });
    strays.extend(straying);
    // Rows are read along these edges, so none may be missing.
    if !graph.is_complete {
        strays.extend(0..nodes.len());
    }
    graph
}

fn components(nodes: usize, links: &[Links]) -> Vec<Range<usize>> {
    let mut components = Vec::new();
    for node in 0..nodes {
        let mut lowest = node;
        let mut highest = node;
        for kind in links {
            kind.for_each(node, |target| {
                lowest = lowest.min(target);
                highest = highest.max(target);
            });
        }
        absorb(&mut components, lowest..highest + 1);
    }
    components
}

fn order(graph: &Graph, components: &[Range<usize>]) -> Vec<u32> {
    let mut component_of = Vec::with_capacity(graph.len());
    let mut next_ranks = Vec::with_capacity(components.len());
    for (number, component) in (0_u32..).zip(components) {
        component_of.resize(component.end, number);
        next_ranks.push(component.start);
    }
    let mut order = vec![0; graph.len()];
    for node in by_components(graph).task_at {
        let rank = &mut next_ranks[component_of[node as usize] as usize];
        order[*rank] = node;
        *rank += 1;
    }
    order
}

/// Whether as many edges of one leave each node as of the other reach it. A mistake would only cost sweeps.
fn seem_inverse(a: &Graph, b: &Graph) -> bool {
    let mut arriving = vec![0_u32; a.len()];
    for &target in a.targets() {
        arriving[target as usize] += 1;
    }
    (0..).zip(arriving).all(|(node, count)| b.successors(node).len() == count as usize)
}

fn backwards(order: &[u32], components: &[Range<usize>]) -> Vec<u32> {
    let mut order = order.to_vec();
    for component in components {
        order[component.clone()].reverse();
    }
    order
}
