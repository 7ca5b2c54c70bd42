//! Passing a leader's change along its copies.

use super::intake::Intake;
use super::shared::EMPTY;
use super::states::Flags;

/// A leader that passes on to so many nodes, and not for the first time, gets a fan.
const FEWEST_FOR_A_FAN: usize = 256;
/// So many nodes of a fan take about as long as one edge.
const LISTED_FOR_AN_EDGE: usize = 4;
/// Nodes that have outgrown the head no longer change with it, so a fan of those costs more than its edges would.
const MOST_LISTED_FOR_AN_ECHO: usize = 8;
/// Fans that overlap may list a node over and over.
const MOST_LISTED_FOR_A_NODE: usize = 4;

impl Intake<'_> {
    /// Joins the value of the leader `from` into that of `target`.
    #[inline(always)]
    pub(super) fn pass(&mut self, from: u32, target: u32) {
        let to = self.graph.net.leader(target);
        let old = self.graph.net.sets[to as usize];
        self.update(target, |net, to| net.copy(from, to));
        if self.graph.states.flags[to as usize].has(Flags::SKIPS_COPIES) {
            self.graph.count_as_reported(to, old);
        }
    }

    /// Gives the work that it took, in edges.
    #[inline]
    pub(super) fn pass_along_copies(&mut self, leader: u32, is_first: bool) -> usize {
        if self.graph.fans.speak_for(leader, &self.graph.net) {
            return 0;
        }
        if let Some(fan) = self.graph.fans.headed_by(leader) {
            return self.pass_along_fan(leader, fan);
        }
        if !is_first && self.deserves_a_fan(leader) {
            let graph = &mut self.graph;
            let fan = graph.fans.open(leader, &graph.copies, &graph.net);
            return self.pass_along_fan(leader, fan);
        }
        let mut work = 0;
        let mut cursor = self.graph.copies.cursor(leader);
        while let Some(target) = self.graph.copies.next(&mut cursor) {
            work += 1;
            self.pass(leader, target);
        }
        if let Some(slots) = self.graph.copies.settled(leader).cloned() {
            work += slots.len();
            for slot in slots.iter() {
                self.pass(leader, self.graph.copies.target_in(slot));
            }
        }
        work
    }

    #[inline]
    fn deserves_a_fan(&self, leader: u32) -> bool {
        let fewest = self.run.threshold(FEWEST_FOR_A_FAN).saturating_mul(self.graph.wariness_of_fans);
        if !self.graph.copies.has_at_least(leader, fewest) {
            return false;
        }
        let net = &self.graph.net;
        let is_a_set = net.sets[leader as usize] != EMPTY;
        let may_be_forgotten = net.equations[net.nodes.equation(leader)].is_transient;
        // An observer needs each node to change after those that it reads. Settled edges are too many to list.
        is_a_set && !may_be_forgotten && self.interest.is_none() && !self.graph.copies.has_settled()
    }

    /// A node of a transitive equation hears of what it gets here, which is only more work.
    #[inline(never)]
    fn pass_along_fan(&mut self, head: u32, fan: u32) -> usize {
        let set = self.graph.net.sets[head as usize];
        let mut position = 0;
        let mut echoes = 0;
        while let Some(node) = self.graph.fans.node_at(fan, position) {
            position += 1;
            let graph = &mut self.graph;
            let changed = graph.net.add(node, set);
            if graph.net.sets[node as usize] == set {
                echoes += 1;
                graph.fans.cover_if_free(fan, node, &graph.copies, &graph.net);
            }
            if changed {
                self.note_change(node);
            }
        }
        if echoes * MOST_LISTED_FOR_AN_ECHO < position {
            self.graph.fans.close(fan);
        }
        self.drop_fans_if_too_long();
        position / LISTED_FOR_AN_EDGE
    }

    #[inline]
    pub(super) fn drop_fans_if_too_long(&mut self) {
        if self.graph.fans.listed() > MOST_LISTED_FOR_A_NODE * self.graph.net.nodes.count() {
            self.graph.wariness_of_fans = self.graph.wariness_of_fans.saturating_mul(2);
            self.drop_fans();
        }
    }

    /// A head that has yet to pass on its set first does so, since the nodes that it covers may have left that to it.
    pub(super) fn drop_fans(&mut self) {
        for (head, nodes) in std::mem::take(&mut self.graph.fans).into_lists() {
            if self.graph.queue.has(head) {
                for node in nodes {
                    self.pass(head, node);
                }
            }
        }
    }
}
