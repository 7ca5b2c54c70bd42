//! Forgets the hubs that have done their work, so that their batches can be freed.
//!
//! A hub whose join reads only facts gets its whole value at once. When its takers have that, the hub only spares
//! the same join for a later batch that is equal. Kept for ever, such hubs would outweigh the solution.

use super::intake::Intake;
use super::net::NO_NODE;
use super::resting::{Resting, State};
use super::shared::EMPTY;
use crate::Set;

/// So many sets may be kept in any case.
const FEWEST_TO_FORGET: usize = 1 << 12;

impl Intake<'_> {
    /// The wave is at rest: no birth, arriving member or change waits.
    pub(super) fn forget_spent_hubs_if_due(&mut self) {
        let graph = &mut self.graph;
        let fewest = self.run.threshold(FEWEST_TO_FORGET) + graph.states.len() / 8;
        if graph.net.shared.count() < fewest + self.sets_after_forgetting * 3 / 2 {
            return;
        }
        let spent = graph.spent_nodes();
        // Nothing copies into such a node, so it is its own leader. It is used again once its batch's number is.
        for &node in &spent {
            graph.net.replace(node, EMPTY);
            graph.states[node as usize] = State::new(node);
            graph.copies.drop_from(node);
        }
        if !spent.is_empty() {
            self.free_sets();
        }
        self.sets_after_forgetting = self.graph.net.shared.count();
    }
}

impl Resting {
    /// The nodes of transient equations, but for those of a batch that has a gain still to report.
    fn spent_nodes(&self) -> Vec<u32> {
        let mut nodes = Vec::new();
        for (position, equation) in self.net.equations.iter().enumerate() {
            if equation.is_transient {
                nodes.extend(self.net.nodes_of(position).iter().filter(|&&node| node != NO_NODE));
            }
        }
        let batch = |node: u32| self.net.keys(node)[0];
        let waiting = nodes.iter().filter(|&&node| self.waiting.contains(node as usize));
        let in_use: Set = waiting.map(|&node| batch(node)).collect();
        nodes.retain(|&node| !in_use.contains(batch(node)));
        nodes
    }
}
