//! The edges found so far, as a list for each leader.

use crate::solve::Graph;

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
        Edges { laid: Graph::new(vec![0], Vec::new()), first: Vec::new(), links: Vec::new(), has_news: false }
    }
}

impl Edges {
    /// Some may be repeats.
    pub fn len(&self) -> usize {
        self.laid.targets().len() + self.links.len()
    }

    #[inline]
    fn first(&self, leader: u32) -> u32 {
        self.first.get(leader as usize).copied().unwrap_or(END)
    }

    #[inline]
    pub fn has_any_from(&self, leader: u32) -> bool {
        self.first(leader) != END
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
        self.drop_from(member);
    }

    /// Keeps the repeats among a great many edges from outnumbering the rest.
    #[inline]
    pub fn weed_if_due(&mut self, leaders: &[u32], fewest: usize) {
        if self.links.len() > fewest.max(self.laid.targets().len() + 2 * leaders.len()) {
            self.weed(leaders);
        }
    }

    /// Points each edge at a leader, and drops repeats and loops. Gives the graph of all nodes.
    pub fn weed(&mut self, leaders: &[u32]) -> &Graph {
        self.laid = graph_of(&[self], leaders);
        self.links = Vec::new();
        for (node, first) in (0..leaders.len() as u32).zip(&mut self.first) {
            *first = if self.laid.successors(node).is_empty() { END } else { THEN_LAID };
        }
        &self.laid
    }

    /// Whether some edge leads to such a node.
    pub fn leads_to_any(&self, is_wanted: impl Fn(u32) -> bool) -> bool {
        let linked = self.links.iter().map(|&(target, _)| target);
        self.laid.targets().iter().copied().chain(linked).any(is_wanted)
    }
}

/// The edges of all the `kinds` between leaders, without repeats and loops.
pub fn graph_of(kinds: &[&Edges], leaders: &[u32]) -> Graph {
    let mut starts = Vec::with_capacity(leaders.len() + 1);
    let mut targets = Vec::with_capacity(kinds.iter().map(|edges| edges.len()).sum());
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
