//! A growing graph of copies, whose cycles are merged before each wave.

use super::sets::{EMPTY, Set, Sets};

#[derive(Default)]
struct Node {
    /// Every successor has this, or has it in its inbox.
    value: Set,
    inbox: Vec<Set>,
    successors: Vec<u32>,
}

pub struct Graph {
    nodes: Vec<Node>,
    /// A forest of the nodes that were merged. Only roots have values and edges.
    parents: Vec<u32>,
    /// The nodes that got something in an empty inbox since the last wave.
    woken: Vec<u32>,
}

/// A node on the path of the depth-first search.
struct Visit {
    node: u32,
    next_edge: usize,
    /// Its position, from 1, on the stack of nodes whose component is not yet known.
    depth: u32,
}

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

impl Graph {
    pub fn new(size: usize) -> Graph {
        let nodes = std::iter::repeat_with(Node::default).take(size).collect();
        Graph { nodes, parents: (0..size as u32).collect(), woken: Vec::new() }
    }

    pub fn add_node(&mut self) -> u32 {
        let node = self.nodes.len() as u32;
        self.nodes.push(Node::default());
        self.parents.push(node);
        node
    }

    fn root(&mut self, node: u32) -> u32 {
        let mut root = node;
        while self.parents[root as usize] != root {
            root = self.parents[root as usize];
        }
        self.parents[node as usize] = root;
        root
    }

    pub fn value(&mut self, node: u32) -> Set {
        let root = self.root(node);
        self.nodes[root as usize].value
    }

    pub fn is_stable(&self) -> bool {
        self.woken.is_empty()
    }

    pub fn send(&mut self, set: Set, to: u32) {
        let to = self.root(to);
        let node = &mut self.nodes[to as usize];
        if set == EMPTY || set == node.value || node.inbox.last() == Some(&set) {
            return;
        }
        if node.inbox.is_empty() {
            self.woken.push(to);
        }
        node.inbox.push(set);
    }

    pub fn add_edge(&mut self, from: u32, to: u32) {
        let from = self.root(from);
        let to = self.root(to);
        let source = &mut self.nodes[from as usize];
        if from != to && source.successors.last() != Some(&to) {
            source.successors.push(to);
            let value = source.value;
            self.send(value, to);
        }
    }

    /// Empties every inbox, in one pass in topological order.
    pub fn wave(&mut self, sets: &mut Sets) {
        for at in self.merge_cycles().into_iter().rev() {
            let node = &mut self.nodes[at as usize];
            if node.inbox.is_empty() {
                continue;
            }
            node.inbox.sort_unstable();
            node.inbox.dedup();
            let value = sets.union(node.value, &node.inbox);
            node.inbox.clear();
            if value == node.value {
                continue;
            }
            node.value = value;
            for edge in 0..node.successors.len() {
                self.send(value, self.nodes[at as usize].successors[edge]);
            }
        }
        self.woken.clear();
    }

    /// Tarjan's search from the woken nodes. Gives the roots that they reach, each after its successors.
    fn merge_cycles(&mut self) -> Vec<u32> {
        let mut lowest = vec![UNSEEN; self.nodes.len()];
        let mut order = Vec::new();
        let mut stack = Vec::new();
        let mut path = Vec::new();
        for start in std::mem::take(&mut self.woken) {
            if lowest[start as usize] != UNSEEN {
                continue;
            }
            stack.push(start);
            lowest[start as usize] = 1;
            path.push(Visit { node: start, next_edge: 0, depth: 1 });
            while let Some(visit) = path.last_mut() {
                let at = visit.node as usize;
                if let Some(&successor) = self.nodes[at].successors.get(visit.next_edge) {
                    let successor = self.root(successor);
                    if lowest[successor as usize] == UNSEEN {
                        stack.push(successor);
                        let depth = stack.len() as u32;
                        lowest[successor as usize] = depth;
                        path.push(Visit { node: successor, next_edge: 0, depth });
                    } else {
                        lowest[at] = lowest[at].min(lowest[successor as usize]);
                        visit.next_edge += 1;
                    }
                    continue;
                }
                if lowest[at] == visit.depth {
                    let first = visit.depth as usize - 1;
                    for &member in &stack[first..] {
                        lowest[member as usize] = FINISHED;
                    }
                    if stack.len() > first + 1 {
                        self.merge(visit.node, &stack[first..]);
                    }
                    stack.truncate(first);
                    order.push(visit.node);
                }
                path.pop();
            }
        }
        order
    }

    /// The merged node starts empty, with the members' values in its inbox, so that all successors hear.
    fn merge(&mut self, root: u32, members: &[u32]) {
        for &member in members {
            self.parents[member as usize] = root;
        }
        let mut merged = Node::default();
        for &member in members {
            let node = std::mem::take(&mut self.nodes[member as usize]);
            merged.inbox.push(node.value);
            merged.inbox.extend(node.inbox);
            for successor in node.successors {
                let successor = self.root(successor);
                if successor != root {
                    merged.successors.push(successor);
                }
            }
        }
        merged.successors.sort_unstable();
        merged.successors.dedup();
        self.nodes[root as usize] = merged;
    }
}
