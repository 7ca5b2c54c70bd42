//! Ranking the graph of the waves, and merging its cycles of copies.

use super::edges::rank_by_all;
use super::intake::Intake;
use super::shared::EMPTY;
use super::states::Flags;
use crate::solve::Ranking;

/// Ranking afresh takes a pass over the graph. So it waits until the work that was repeated, times this, is as much.
const WEIGHT_OF_REPEATED_WORK: usize = 2;

impl Intake<'_> {
    pub(super) fn rank_if_worthwhile(&mut self) {
        let graph = &self.graph;
        let is_stale = graph.copies.has_news || graph.orders.has_news;
        if is_stale && graph.repeated_work * WEIGHT_OF_REPEATED_WORK >= graph.size() {
            self.rank();
        }
    }

    pub(super) fn rank(&mut self) {
        self.drop_fans();
        self.graph.repeated_work = 0;
        self.charge_first_equation();
        // A derivation needs each node to change by itself, after those that it reads.
        let merges = self.graph.copies.has_news && !self.interest.is_some_and(|interest| interest.values);
        let mut merged = Vec::new();
        let mut ranking = None;
        let lifted = self.graph.queue.lift();
        if merges {
            let by_copies = self.graph.copies.weed_and_rank(self.graph.net.leaders());
            merged = self.merge_cycles(&by_copies);
            ranking = (!self.orders_matter()).then_some(by_copies);
        }
        let graph = &mut self.graph;
        let leaders = graph.net.leaders();
        let ranking = ranking.unwrap_or_else(|| rank_by_all(&[&graph.copies, &graph.orders], leaders));
        graph.queue.rank_by(ranking, &lifted, leaders);
        graph.copies.has_news = false;
        graph.orders.has_news = false;
        for leader in merged {
            if !self.graph.net.is_bottom(leader) {
                self.note_first_change(leader);
                self.note_change(leader);
            }
        }
    }

    /// Whether some node that is raised by a change passes its own on.
    fn orders_matter(&self) -> bool {
        let graph = &self.graph;
        graph.orders.leads_to_any(|node| {
            graph.states.flags[node as usize].has(Flags::ON_CHANGE)
                || graph.copies.has_any_from(graph.net.leader(node))
        })
    }

    /// Merges each cycle of the ranking, and gives the leaders of those.
    fn merge_cycles(&mut self, ranking: &Ranking) -> Vec<u32> {
        let mut merged = Vec::new();
        for cycle in ranking.cycles() {
            self.merge(cycle);
            merged.push(cycle[0]);
        }
        if merged.is_empty() {
            return merged;
        }
        let leaders = self.graph.net.leaders();
        for node in 0..leaders.len() {
            leaders[node] = leaders[leaders[node] as usize];
        }
        for cycle in ranking.cycles() {
            for &member in &cycle[1..] {
                self.graph.copies.hand_over(member, leaders);
                self.graph.orders.hand_over(member, leaders);
            }
        }
        merged
    }

    /// Makes one node, the first, of a cycle of leaders, whose values must end equal.
    fn merge(&mut self, cycle: &[u32]) {
        let leader = cycle[0];
        // In pairs, so that a long cycle does not make a large set for each member.
        let mut distance = 1;
        while distance < cycle.len() {
            for run in cycle.chunks(2 * distance).filter(|run| run.len() > distance) {
                self.graph.net.copy(run[distance], run[0]);
            }
            distance *= 2;
        }
        for &member in &cycle[1..] {
            self.graph.net.sets[member as usize] = EMPTY;
            self.graph.net.leaders()[member as usize] = leader;
            self.graph.states.join_rings(leader, member);
        }
    }
}
