//! The graph of some consecutive nodes, in which a node is its position.

use super::links::Links;
use super::problem::{Problem, Targets, leading_edges};
use crate::nodes::Nodes;
use crate::solve::parts::absorb;
use crate::solve::{Graph, Wake, by_components};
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
    /// For each kind of edge: each component's nodes in reverse postorder, in the component's own place. It is empty
    /// unless some group is swept along those edges. A group without edges takes the first.
    pub orders: Vec<Vec<u32>>,
}

impl<'a> Part<'a> {
    pub fn new(problem: &Problem, nodes: &'a Nodes) -> Part<'a> {
        let mut strays = Vec::new();
        let mut graphs = Vec::new();
        for &edges in problem.edges {
            graphs.push(graph(nodes, edges, &mut strays));
        }
        strays.sort_unstable();
        let mut tests = Vec::new();
        for test in problem.tests {
            tests.push(nodes.atoms().iter().map(|&node| test(node)).collect());
        }
        let components = components(nodes.len(), &graphs);
        let mut orders = vec![Vec::new(); graphs.len()];
        for group in problem.groups {
            let edges = leading_edges(group).unwrap_or(0);
            if orders[edges].is_empty() {
                orders[edges] = order(&graphs[edges], &components);
            }
        }
        let links = graphs.into_iter().map(Links::new).collect();
        Part { nodes, links, tests, components, strays, orders }
    }

    pub fn has_strays(&self, component: &Range<usize>) -> bool {
        let first = self.strays.partition_point(|&node| node < component.start);
        self.strays.get(first).is_some_and(|node| component.contains(node))
    }
}

fn graph(nodes: &Nodes, edges: super::problem::Edges, strays: &mut Vec<usize>) -> Graph {
    let mut starts = Vec::with_capacity(nodes.len() + 1);
    let mut targets = Vec::with_capacity(2 * nodes.len());
    let mut wake = Wake::default();
    starts.push(0);
    for (position, &node) in nodes.atoms().iter().enumerate() {
        edges(node, &mut Targets(&mut wake));
        for &(_, target) in &wake.tasks {
            match nodes.position(target) {
                Some(target) => targets.push(target as u32),
                None => strays.push(position),
            }
        }
        wake.tasks.clear();
        starts.push(targets.len() as u32);
    }
    Graph::new(starts, targets)
}

fn components(nodes: usize, graphs: &[Graph]) -> Vec<Range<usize>> {
    let mut components = Vec::new();
    for node in 0..nodes as u32 {
        let mut lowest = node;
        let mut highest = node;
        for graph in graphs {
            for &target in graph.successors(node) {
                lowest = lowest.min(target);
                highest = highest.max(target);
            }
        }
        absorb(&mut components, lowest as usize..highest as usize + 1);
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
