//! The edges found so far, for each leader: as a list, or as a set where there are a great many.

use crate::rows::Tuples;
use crate::solve::{Graph, Ranking, Successors, by_components};
use crate::{Atom, Set};

/// A list ends in one of these. After the second come the node's edges in [`Edges::laid`].
const END: u32 = u32::MAX;
const THEN_LAID: u32 = END - 1;

pub struct Edges {
    /// Those that were left when repeats were last dropped, in a row for each node.
    laid: Graph,
    /// For each node up to the last that has edges, the position of its latest link.
    first: Vec<u32>,
    /// A target, and the position of the next edge from the same leader.
    links: Vec<(u32, u32)>,
    /// For each node, the targets that have left those lists. A closure may have an edge for each of its rows, and here
    /// that takes about a bit. It is empty until there are a great many edges.
    settled: Vec<Set>,
    settled_count: usize,
    /// Those sets hold a target's *slot*, its number here. Targets that settle together get slots that lie together,
    /// where their own numbers may be mixed with those of many other nodes.
    slots: Tuples,
    /// Whether any has been added since the last ranking.
    pub has_news: bool,
}

/// A place among one leader's edges.
pub struct Cursor {
    leader: u32,
    link: u32,
    laid: usize,
}

impl Default for Edges {
    fn default() -> Edges {
        Edges {
            laid: Graph::new(vec![0], Vec::new()),
            first: Vec::new(),
            links: Vec::new(),
            settled: Vec::new(),
            settled_count: 0,
            slots: Tuples::default(),
            has_news: false,
        }
    }
}

impl Edges {
    /// Some may be repeats.
    pub fn len(&self) -> usize {
        self.laid.targets().len() + self.links.len() + self.settled_count
    }

    pub fn has_settled(&self) -> bool {
        !self.settled.is_empty()
    }

    /// The slots of the targets that a cursor leaves out.
    #[inline]
    pub fn settled(&self, leader: u32) -> Option<&Set> {
        self.settled.get(leader as usize)
    }

    #[inline]
    pub fn target_in(&self, slot: Atom) -> u32 {
        self.slots.get(slot.index(), 1)[0].0
    }

    fn settled_targets(&self, leader: u32) -> impl Iterator<Item = u32> {
        self.settled(leader).into_iter().flat_map(Set::iter).map(|slot| self.target_in(slot))
    }

    fn slots_for(&mut self, targets: &[u32]) -> Set {
        let mut slots = Vec::with_capacity(targets.len());
        for &target in targets {
            slots.push(Atom::new(self.slots.intern(&[Atom(target)])));
        }
        Set::of(slots)
    }

    #[inline]
    fn first(&self, leader: u32) -> u32 {
        self.first.get(leader as usize).copied().unwrap_or(END)
    }

    #[inline]
    pub fn has_any_from(&self, leader: u32) -> bool {
        self.first(leader) != END
    }

    /// Of those that a cursor goes through.
    #[inline]
    pub fn has_at_least(&self, leader: u32, edges: usize) -> bool {
        let mut cursor = self.cursor(leader);
        std::iter::from_fn(|| self.next(&mut cursor)).take(edges).count() == edges
    }

    #[inline]
    pub fn add(&mut self, from: u32, to: u32) {
        self.link(from, to);
        self.has_news = true;
    }

    #[inline]
    fn link(&mut self, from: u32, to: u32) {
        if self.first.len() <= from as usize {
            self.first.resize((from as usize + 1).next_multiple_of(256), END);
        }
        let next = std::mem::replace(&mut self.first[from as usize], self.links.len() as u32);
        self.links.push((to, next));
    }

    #[inline]
    pub fn cursor(&self, leader: u32) -> Cursor {
        Cursor { leader, link: self.first(leader), laid: 0 }
    }

    #[inline]
    pub fn next(&self, cursor: &mut Cursor) -> Option<u32> {
        if cursor.link == THEN_LAID {
            cursor.laid += 1;
            return self.laid.successors(cursor.leader).get(cursor.laid - 1).copied();
        }
        let &(target, next) = self.links.get(cursor.link as usize)?;
        cursor.link = next;
        Some(target)
    }

    pub fn drop_from(&mut self, leader: u32) {
        if let Some(targets) = self.settled.get_mut(leader as usize) {
            self.settled_count -= std::mem::take(targets).len();
        }
        if let Some(first) = self.first.get_mut(leader as usize) {
            *first = END;
        }
    }

    /// Gives a merged node's edges to its leader, but for those that stay within the cycle.
    pub fn hand_over(&mut self, member: u32, leaders: &[u32]) {
        if !self.has_any_from(member) {
            return;
        }
        let leader = leaders[member as usize];
        let mut cursor = self.cursor(member);
        while let Some(target) = self.next(&mut cursor) {
            if leaders[target as usize] != leader {
                self.link(leader, target);
            }
        }
        if let Some(slots) = self.settled(member).cloned() {
            self.settle(leader, &slots);
        }
        self.drop_from(member);
    }

    /// Whether a great many edges may take more room than they need.
    #[inline]
    pub fn needs_weeding(&self, nodes: usize, fewest: usize) -> bool {
        self.links.len() > fewest.max(self.laid.targets().len() + 2 * nodes)
    }

    /// A row is long from `long` targets.
    pub fn weed_and_settle(&mut self, leaders: &[u32], long: usize) {
        self.weed(leaders);
        self.settle_long_rows(long);
    }

    /// Points each listed edge at a leader, and drops repeats and loops.
    fn weed(&mut self, leaders: &[u32]) {
        self.laid = graph_of(&[self], leaders);
        self.links = Vec::new();
        for (node, first) in (0..leaders.len() as u32).zip(&mut self.first) {
            let has_settled = self.settled.get(node as usize).is_some_and(|targets| !targets.is_empty());
            *first = if has_settled || !self.laid.successors(node).is_empty() { THEN_LAID } else { END };
        }
    }

    fn settle_long_rows(&mut self, long: usize) {
        let laid = std::mem::replace(&mut self.laid, Edges::default().laid);
        let mut starts = vec![0];
        let mut targets = Vec::new();
        for node in 0..laid.len() as u32 {
            let row = laid.successors(node);
            if row.len() >= long {
                let slots = self.slots_for(row);
                self.settle(node, &slots);
            } else {
                targets.extend_from_slice(row);
            }
            starts.push(targets.len() as u32);
        }
        self.laid = Graph::new(starts, targets);
    }

    fn settle(&mut self, leader: u32, slots: &Set) {
        if slots.is_empty() {
            return;
        }
        let place = leader as usize;
        self.settled.resize(self.settled.len().max(place + 1), Set::EMPTY);
        let all = self.settled[place].joined(slots);
        self.settled_count += all.len() - self.settled[place].len();
        self.settled[place] = all;
        // A loop changes nothing, and marks the leader as one with edges.
        if !self.has_any_from(leader) {
            self.link(leader, leader);
        }
    }

    /// Points all edges at leaders, and ranks the nodes by them.
    pub fn weed_and_rank(&mut self, leaders: &[u32]) -> Ranking {
        for node in 0..self.settled.len() as u32 {
            if self.settled_targets(node).any(|target| leaders[target as usize] != target) {
                let mut targets: Vec<u32> =
                    self.settled_targets(node).map(|target| leaders[target as usize]).collect();
                targets.retain(|&target| target != node);
                let slots = self.slots_for(&targets);
                self.settled_count = self.settled_count + slots.len() - self.settled[node as usize].len();
                self.settled[node as usize] = slots;
            }
        }
        self.weed(leaders);
        rank_with_settled(&self.laid, &[self], leaders)
    }

    /// Whether some edge leads to such a node.
    pub fn leads_to_any(&self, is_wanted: impl Fn(u32) -> bool) -> bool {
        let linked = self.links.iter().map(|&(target, _)| target);
        let settled = (0..self.settled.len() as u32).flat_map(|node| self.settled_targets(node));
        self.laid.targets().iter().copied().chain(linked).chain(settled).any(is_wanted)
    }
}

/// Ranks the nodes by the edges of all the `kinds`.
pub fn rank_by_all(kinds: &[&Edges], leaders: &[u32]) -> Ranking {
    rank_with_settled(&graph_of(kinds, leaders), kinds, leaders)
}

fn rank_with_settled(listed: &Graph, kinds: &[&Edges], leaders: &[u32]) -> Ranking {
    if kinds.iter().any(|edges| edges.has_settled()) {
        by_components(&AllEdges { listed, kinds, leaders })
    } else {
        by_components(listed)
    }
}

struct AllEdges<'a> {
    listed: &'a Graph,
    kinds: &'a [&'a Edges],
    leaders: &'a [u32],
}

impl Successors for AllEdges<'_> {
    fn tasks(&self) -> usize {
        self.listed.len()
    }

    fn after(&self, node: u32) -> impl Iterator<Item = u32> {
        let settled = self.kinds.iter().flat_map(move |edges| edges.settled_targets(node));
        self.listed.after(node).chain(settled.map(|target| self.leaders[target as usize]))
    }

    fn all(&self) -> impl Iterator<Item = u32> {
        (0..self.tasks() as u32).flat_map(|node| self.after(node))
    }
}

/// The listed edges of all the `kinds` between leaders, without repeats and loops.
fn graph_of(kinds: &[&Edges], leaders: &[u32]) -> Graph {
    let mut starts = Vec::with_capacity(leaders.len() + 1);
    let mut targets = Vec::with_capacity(kinds.iter().map(|edges| edges.len() - edges.settled_count).sum());
    // For each target, the node that had the latest edge to it.
    let mut latest = vec![END; leaders.len()];
    for from in 0..leaders.len() as u32 {
        starts.push(targets.len() as u32);
        for edges in kinds {
            let mut cursor = edges.cursor(from);
            while let Some(target) = edges.next(&mut cursor) {
                let to = leaders[target as usize];
                if to != from && latest[to as usize] != from {
                    latest[to as usize] = from;
                    targets.push(to);
                }
            }
        }
    }
    starts.push(targets.len() as u32);
    targets.shrink_to_fit();
    Graph::new(starts, targets)
}
