//! The static influence graph, whose vertices are tasks.

use super::group::{Equations, Wake};
use crate::Atom;
use crate::nodes::Nodes;

const NO_TASK: u32 = u32::MAX;

type InfluenceAll<'a> = &'a dyn Fn(&[Atom], &mut Wake, &mut Vec<usize>);

/// How a group's tasks are numbered.
#[derive(Clone, Copy)]
pub struct Tasks<'a> {
    pub nodes: &'a Nodes,
    /// The tasks at each node.
    pub equations: usize,
    /// Each "node" is the number of one task, and waking a higher number adds a task.
    pub are_listed: bool,
}

/// Task `position * equations + equation`, with the tasks that it influences.
pub struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
    pub is_complete: bool,
}

impl Graph {
    /// Edges past this many are left out. They still wake their targets; only the order suffers.
    const MOST_EDGES: usize = 1 << 28;
    const NODES_AT_ONCE: usize = 256;

    pub fn of(group: &dyn Equations, Tasks { nodes, equations, .. }: Tasks) -> Graph {
        Graph::gather(nodes, equations, &|chunk, wake, ends| {
            group.influence_all(equations, chunk, wake, ends)
        })
        .0
    }

    /// `influence_all` is as in [`Equations`]. Also gives the tasks with an edge to an atom outside the block, ascending.
    pub fn gather(nodes: &Nodes, equations: usize, influence_all: InfluenceAll) -> (Graph, Vec<usize>) {
        let tasks = nodes.len() * equations;
        let mut graph = Graph {
            starts: Vec::with_capacity(tasks + 1),
            targets: Vec::with_capacity(2 * tasks),
            is_complete: true,
        };
        let mut wake = Wake::default();
        let mut ends = Vec::new();
        graph.starts.push(0);
        for chunk in nodes.atoms().chunks(Graph::NODES_AT_ONCE) {
            influence_all(chunk, &mut wake, &mut ends);
            let before = graph.targets.len();
            let task = |&(reader, node): &(u32, Atom)| {
                nodes.position(node).map_or(NO_TASK, |position| (position * equations) as u32 + reader)
            };
            graph.targets.extend(wake.tasks.iter().take(Graph::MOST_EDGES - before).map(task));
            wake.tasks.clear();
            let end = graph.targets.len();
            graph.starts.extend(ends.iter().map(|own| end.min(before + own) as u32));
            ends.clear();
        }
        graph.is_complete = graph.targets.len() < Graph::MOST_EDGES;
        let straying = graph.drop_strays();
        (graph, straying)
    }

    /// Removes the edges to atoms outside the block, and gives the tasks that had some.
    fn drop_strays(&mut self) -> Vec<usize> {
        let mut straying = Vec::new();
        if !self.targets.contains(&NO_TASK) {
            return straying;
        }
        let mut start = 0;
        let mut kept = 0;
        for (task, end) in self.starts[1..].iter_mut().enumerate() {
            let targets = &self.targets[start..*end as usize];
            let inside = targets.iter().filter(|&&target| target != NO_TASK).count();
            if inside < targets.len() {
                straying.push(task);
            }
            kept += inside as u32;
            start = *end as usize;
            *end = kept;
        }
        self.targets.retain(|&target| target != NO_TASK);
        straying
    }

    /// `starts` has where each task's targets start, and then their end.
    pub fn new(starts: Vec<u32>, targets: Vec<u32>) -> Graph {
        Graph { starts, targets, is_complete: true }
    }

    #[cfg(test)]
    pub fn from_lists(successors: &[&[u32]]) -> Graph {
        let ends = successors.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        Graph {
            starts: [0].into_iter().chain(ends).collect(),
            targets: successors.concat(),
            is_complete: true,
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Of all edges.
    pub fn targets(&self) -> &[u32] {
        &self.targets
    }

    #[inline]
    pub fn successors(&self, task: u32) -> &[u32] {
        &self.targets[self.starts[task as usize] as usize..self.starts[task as usize + 1] as usize]
    }
}
