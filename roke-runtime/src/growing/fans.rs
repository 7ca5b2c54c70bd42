//! Shortcuts from a node that changes often to the many that only echo it.
//!
//! In a pointer analysis, most nodes below the largest cycle have just that cycle's set, and far more edges than nodes
//! lie among them. A *fan* lists each such node once, under the cycle as its *head*. A node is *covered* if the fan also
//! lists all its targets. While it has the head's set, it has nothing to pass on that the head does not.
//!
//! The head reaches each listed node by copies, so a fan says nothing new, and may be dropped once its head is at rest.

use super::edges::Edges;
use super::net::Net;

const NO_FAN: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Fans {
    fans: Vec<Fan>,
    /// For each node up to the last that is listed.
    marks: Vec<Mark>,
    listed: usize,
}

struct Fan {
    head: u32,
    /// All are leaders. Some may be repeats.
    nodes: Vec<u32>,
    is_open: bool,
}

#[derive(Clone, Copy)]
struct Mark {
    /// The latest fan to list the node.
    listed_by: u32,
    /// A head is covered by its own fan.
    covered_by: u32,
}

impl Mark {
    const NONE: Mark = Mark { listed_by: NO_FAN, covered_by: NO_FAN };
}

impl Fans {
    /// The length of all lists, also of the fans that have been closed.
    #[inline]
    pub fn listed(&self) -> usize {
        self.listed
    }

    /// Each head, with its list.
    pub fn into_lists(self) -> impl Iterator<Item = (u32, Vec<u32>)> {
        self.fans.into_iter().map(|fan| (fan.head, fan.nodes))
    }

    #[inline]
    fn covering(&self, node: u32) -> Option<&Fan> {
        self.fans.get(self.marks.get(node as usize)?.covered_by as usize).filter(|fan| fan.is_open)
    }

    /// Whether a head passes on all that this leader has.
    #[inline]
    pub fn speak_for(&self, leader: u32, net: &Net) -> bool {
        self.covering(leader)
            .is_some_and(|fan| fan.head != leader && net.sets[fan.head as usize] == net.sets[leader as usize])
    }

    #[inline]
    pub fn headed_by(&self, leader: u32) -> Option<u32> {
        (self.covering(leader)?.head == leader).then(|| self.marks[leader as usize].covered_by)
    }

    #[inline]
    pub fn node_at(&self, fan: u32, position: usize) -> Option<u32> {
        self.fans[fan as usize].nodes.get(position).copied()
    }

    pub fn open(&mut self, head: u32, copies: &Edges, net: &Net) -> u32 {
        let fan = self.fans.len() as u32;
        self.fans.push(Fan { head, nodes: Vec::new(), is_open: true });
        self.marks.resize(net.nodes.limit(), Mark::NONE);
        self.cover(fan, head, copies, net);
        fan
    }

    /// Its head is at rest.
    pub fn close(&mut self, fan: u32) {
        let fan = &mut self.fans[fan as usize];
        fan.nodes = Vec::new();
        fan.is_open = false;
    }

    /// Covers a listed node that has the head's set, unless it heads a fan or a longer one covers it.
    #[inline]
    pub fn cover_if_free(&mut self, fan: u32, node: u32, copies: &Edges, net: &Net) {
        let length = self.fans[fan as usize].nodes.len();
        if self.covering(node).is_none_or(|rival| rival.nodes.len() < length && rival.head != node) {
            self.cover(fan, node, copies, net);
        }
    }

    fn cover(&mut self, fan: u32, node: u32, copies: &Edges, net: &Net) {
        self.marks[node as usize].covered_by = fan;
        let mut cursor = copies.cursor(node);
        while let Some(target) = copies.next(&mut cursor) {
            self.list(fan, net.leader(target));
        }
    }

    /// Takes in a new edge between two leaders.
    #[inline]
    pub fn add_edge(&mut self, from: u32, to: u32) {
        if self.covering(from).is_some() {
            self.list(self.marks[from as usize].covered_by, to);
        }
    }

    #[inline]
    fn list(&mut self, fan: u32, node: u32) {
        if self.marks.len() <= node as usize {
            self.marks.resize(node as usize + 1, Mark::NONE);
        }
        let mark = &mut self.marks[node as usize];
        let Fan { head, nodes, .. } = &mut self.fans[fan as usize];
        if mark.listed_by != fan && node != *head {
            mark.listed_by = fan;
            nodes.push(node);
            self.listed += 1;
        }
    }
}
