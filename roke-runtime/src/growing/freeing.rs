//! Frees the sets that no node holds, and first forgets the hubs that only hold theirs in case they come again.
//!
//! A hub whose join reads only facts gets its whole value at once. When its takers have that, the hub only spares
//! the same join for a later batch that is equal. Kept for ever, such hubs would outweigh the solution.

use super::intake::Intake;
use super::resting::Resting;
use super::shared::{ROOM_OF_A_SET, Tally};
use crate::Set;

/// Sets that take less room than this are not worth freeing.
const LEAST_TO_FREE: usize = 1 << 19;
/// Hubs can only be forgotten between waves, so that is tried sooner.
const LEAST_TO_FORGET: usize = 1 << 17;

impl Intake<'_> {
    #[inline]
    pub(super) fn free_sets_if_due(&mut self) {
        if self.has_made_much(LEAST_TO_FREE, self.graph.last_freeing) {
            self.free_sets();
        }
    }

    /// The wave is at rest: no birth, arriving member or change waits.
    pub(super) fn forget_hubs_if_due(&mut self) {
        if !self.has_made_much(LEAST_TO_FORGET, self.graph.last_forgetting) {
            return;
        }
        let graph = &mut self.graph;
        let spent = graph.spent_nodes();
        // Nothing copies into such a node, so it is its own leader. It is used again once its batch's number is.
        for &node in &spent {
            graph.net.forget(node);
            graph.states.reset(node);
            graph.copies.drop_from(node);
        }
        if !spent.is_empty() {
            self.free_sets();
        }
        self.graph.last_forgetting = self.graph.net.shared.tally();
    }

    /// Whether the sets made since then take enough room to pay for a look at each older set and each node.
    #[inline]
    fn has_made_much(&self, least: usize, then: Tally) -> bool {
        let look = ROOM_OF_A_SET * (then.sets + self.graph.net.nodes.count() / 8);
        self.graph.net.shared.room_taken() - then.room_taken >= (self.run.threshold(least) + look) as u64
    }

    fn free_sets(&mut self) {
        let Resting { net, states, last_freeing, .. } = &mut self.graph;
        // A batch that is some node's key is also the value of the node that lists its members.
        net.shared.free_all_but(net.sets.iter().chain(&states.reported).chain(&self.pending_gains).copied());
        *last_freeing = net.shared.tally();
    }
}

impl Resting {
    /// The nodes of transient equations, but for those of a batch that has a gain still to report.
    fn spent_nodes(&self) -> Vec<u32> {
        let mut nodes = Vec::new();
        for (position, equation) in self.net.equations.iter().enumerate() {
            if equation.is_transient {
                nodes.extend(self.net.nodes.nodes_of(position));
            }
        }
        let batch = |node: u32| self.net.nodes.keys(node)[0];
        let waiting = nodes.iter().filter(|&&node| self.waiting.contains(node as usize));
        let in_use: Set = waiting.map(|&node| batch(node)).collect();
        nodes.retain(|&node| !in_use.contains(batch(node)));
        nodes
    }
}
