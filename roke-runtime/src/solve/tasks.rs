//! The static influence graph, whose vertices are tasks.

use super::group::{Equations, Wake};
use crate::nodes::Nodes;

/// Task `position * equations + equation`, with the tasks that it influences.
pub struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    /// Edges past this many are left out. They still wake their targets; only the order suffers.
    const MOST_EDGES: usize = 1 << 30;

    pub fn of(group: &dyn Equations, equations: usize, nodes: &Nodes) -> Graph {
        let tasks = nodes.len() * equations;
        let mut graph =
            Graph { starts: Vec::with_capacity(tasks + 1), targets: Vec::with_capacity(2 * tasks) };
        let mut wake = Wake::default();
        graph.starts.push(0);
        for &node in nodes.atoms() {
            for equation in 0..equations {
                group.influence(equation, node, &mut wake);
                for &(reader, node) in &wake.tasks {
                    if let Some(position) =
                        nodes.position(node).filter(|_| graph.targets.len() < Graph::MOST_EDGES)
                    {
                        graph.targets.push((position * equations) as u32 + reader);
                    }
                }
                wake.tasks.clear();
                graph.starts.push(graph.targets.len() as u32);
            }
        }
        graph
    }

    #[cfg(test)]
    pub fn from_lists(successors: &[&[u32]]) -> Graph {
        let ends = successors.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        Graph { starts: [0].into_iter().chain(ends).collect(), targets: successors.concat() }
    }

    pub fn is_complete(&self) -> bool {
        self.targets.len() < Graph::MOST_EDGES
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn successors(&self, task: u32) -> &[u32] {
        &self.targets[self.starts[task as usize] as usize..self.starts[task as usize + 1] as usize]
    }

    /// Every task, those that nothing influences first: a search from them meets each loop at its head.
    pub fn roots(&self) -> impl Iterator<Item = u32> {
        let mut influenced = vec![false; self.len()];
        self.targets.iter().for_each(|&target| influenced[target as usize] = true);
        let all = 0..self.len() as u32;
        all.clone().filter(move |&task| !influenced[task as usize]).chain(all)
    }
}
