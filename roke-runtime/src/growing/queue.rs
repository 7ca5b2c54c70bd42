//! The leaders whose change is still to be passed on, in the order to take them.

use crate::solve::{Dirty, Ranking};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Sweeps the ranks, and each component until it is stable. A new page of nodes has the last ranks.
#[derive(Default)]
pub struct Queue {
    /// Of the pages that there were at the last ranking. The rank of a node in a later one is its number.
    ranking: Ranking,
    dirty: Dirty,
    /// The rank at which the sweep goes on, and the end of the component that it is in.
    from: usize,
    component_end: usize,
    /// The lowest rank in that component that has become dirty behind the sweep.
    behind: Option<usize>,
    component_start: usize,
    /// Nodes with a cost, which go before all others. An entry is stale once its node is clean.
    best: BinaryHeap<Reverse<(u64, u32)>>,
}

pub enum Next {
    Node(u32),
    /// The sweep is about to go back, which is the time to rank afresh.
    Turn,
    Nothing,
}

impl Queue {
    pub fn make_room(&mut self, nodes: usize) {
        self.dirty.grow(nodes);
    }

    #[inline]
    fn rank_of(&self, node: u32) -> usize {
        self.ranking.rank_of.get(node as usize).copied().unwrap_or(node) as usize
    }

    #[inline]
    fn node_at(&self, rank: usize) -> u32 {
        self.ranking.task_at.get(rank).copied().unwrap_or(rank as u32)
    }

    pub fn has(&self, node: u32) -> bool {
        self.dirty.contains(self.rank_of(node))
    }

    #[inline]
    pub fn push(&mut self, node: u32, urgency: Option<u64>) {
        let rank = self.rank_of(node);
        self.dirty.insert(rank);
        if let Some(urgency) = urgency {
            self.best.push(Reverse((urgency, node)));
        } else if (self.component_start..self.from).contains(&rank) {
            self.behind = Some(self.behind.map_or(rank, |lowest| lowest.min(rank)));
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Next {
        while let Some(Reverse((_, node))) = self.best.pop() {
            let rank = self.rank_of(node);
            if self.dirty.contains(rank) {
                self.dirty.remove(rank);
                return Next::Node(node);
            }
        }
        let next = self.dirty.next(self.from);
        if next.is_none_or(|rank| rank >= self.component_end)
            && let Some(behind) = self.behind.take()
        {
            self.from = behind;
            return Next::Turn;
        }
        let Some(rank) = next else {
            self.restart();
            return if self.dirty.next(0).is_some() { Next::Turn } else { Next::Nothing };
        };
        if rank >= self.component_end {
            self.component_start = self.start_of_component(rank);
            self.component_end = self.ranking.end.get(rank).map_or(rank + 1, |&end| end as usize);
        }
        self.dirty.remove(rank);
        self.from = rank + 1;
        Next::Node(self.node_at(rank))
    }

    fn start_of_component(&self, rank: usize) -> usize {
        let ends = &self.ranking.end;
        if rank == 0 || ends.get(rank).is_none_or(|&end| end != ends[rank - 1]) {
            return rank;
        }
        ends[..rank].partition_point(|&end| end < ends[rank])
    }

    fn restart(&mut self) {
        self.from = 0;
        self.component_start = 0;
        self.component_end = 0;
        self.behind = None;
    }

    /// Forgets the order, and gives the nodes that wait.
    pub fn lift(&mut self) -> Vec<u32> {
        let mut waiting = self.dirty.take_all();
        for entry in &mut waiting {
            *entry = self.node_at(*entry as usize);
        }
        self.ranking = Ranking::default();
        self.restart();
        waiting
    }

    /// Takes a new order. A node that was lifted and has been merged leaves its place to its leader.
    pub fn rank_by(&mut self, ranking: Ranking, lifted: &[u32], leaders: &[u32]) {
        for &node in lifted {
            self.dirty.insert(ranking.rank_of[leaders[node as usize] as usize] as usize);
        }
        self.ranking = ranking;
    }
}
