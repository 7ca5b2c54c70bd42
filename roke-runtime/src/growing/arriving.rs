//! Joins contributed members into the sets of nodes.
//!
//! Each union makes a new set. So a few members for a set that is not tiny *arrive*: they wait for others, and all
//! are joined at once.

use super::intake::Intake;
use super::net::Net;
use super::numbering::NO_NODE;
use crate::{Atom, Set};

/// A set with no more members than this takes new ones at once, since there are few such sets.
const MOST_TO_EXTEND: usize = 2;
/// A contribution with more members than this never waits.
const MOST_TO_DEFER: usize = 4;

/// Adds the members that the node lacks to `arriving`, if they had better wait. Says whether they do.
#[inline]
fn defer(
    arriving: &mut Vec<(u32, Atom)>,
    net: &Net,
    node: u32,
    members: impl Iterator<Item = Atom>,
    count: usize,
) -> bool {
    let old = net.set_of(node);
    let waits = count <= MOST_TO_DEFER && old.len() > MOST_TO_EXTEND;
    if waits {
        for member in members.filter(|&member| !old.contains(member)) {
            arriving.push((node, member));
        }
    }
    waits
}

impl Intake<'_> {
    #[inline]
    pub(super) fn insert(&mut self, node: u32, member: Atom) {
        let net = &mut self.graph.net;
        let waits = defer(&mut self.arriving, net, node, std::iter::once(member), 1);
        if waits || node == NO_NODE {
            return;
        }
        let old = net.set_number(net.leader(node));
        let new = net.shared.with_member(old, member);
        if new != old {
            self.update(node, |net, leader| net.replace(leader, new));
        }
    }

    /// The set that was last taken off some contributions.
    #[inline]
    pub(super) fn add_latest_set(&mut self, node: u32) {
        let net = &mut self.graph.net;
        let waits = defer(&mut self.arriving, net, node, self.latest_set.iter(), self.latest_set.len());
        if !waits {
            let number =
                *self.latest_number.get_or_insert_with(|| net.shared.number(self.latest_set.clone()));
            self.add_set(node, number);
        }
    }

    #[inline]
    pub(super) fn add_batch(&mut self, node: u32, batch: u32) {
        let members = self.graph.net.shared.get(batch);
        let waits = defer(&mut self.arriving, &self.graph.net, node, members.iter(), members.len());
        if !waits {
            self.add_set(node, batch);
        }
    }

    #[inline]
    pub(super) fn add_set(&mut self, node: u32, set: u32) {
        self.update(node, |net, leader| net.add(leader, set));
    }

    #[inline(never)]
    pub(super) fn join_arriving(&mut self) {
        let mut arriving = std::mem::take(&mut self.arriving);
        arriving.sort_unstable_by_key(|&(node, _)| node);
        let mut members = Vec::new();
        for run in arriving.chunk_by(|a, b| a.0 == b.0) {
            members.clear();
            members.extend(run.iter().map(|&(_, member)| member));
            let set = self.graph.net.shared.number(Set::of(&mut members));
            self.add_set(run[0].0, set);
        }
        arriving.clear();
        self.arriving = arriving;
    }
}
