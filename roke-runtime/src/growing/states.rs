//! What the waves keep for each node beside its value.

use super::shared::EMPTY;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags(u8);

impl Flags {
    pub const ON_CHANGE: u8 = 1;
    pub const ON_GAIN: u8 = 1 << 1;
    pub const BORN: u8 = 1 << 2;
    /// A change has been passed on, so the edges that order its terms are known.
    pub const PASSED_ON: u8 = 1 << 3;
    pub const GAINED: u8 = 1 << 4;
    /// It has changed since the waves began, or last resumed.
    pub const CHANGED: u8 = 1 << 5;
    /// Others are in its ring.
    pub const IN_A_RING: u8 = 1 << 6;
    /// Its equation is transitive.
    pub const SKIPS_COPIES: u8 = 1 << 7;

    /// Whether it has any of them.
    #[inline]
    pub fn has(self, flags: u8) -> bool {
        self.0 & flags != 0
    }

    /// Whether the terms hear of each change of this leader as it is passed on.
    #[inline]
    pub fn runs_terms_at_once(self) -> bool {
        self.0 & (Flags::ON_CHANGE | Flags::IN_A_RING) == Flags::ON_CHANGE
    }

    #[inline]
    pub fn set(&mut self, flags: u8) {
        self.0 |= flags;
    }

    #[inline]
    pub fn clear(&mut self, flags: u8) {
        self.0 &= !flags;
    }
}

#[derive(Default)]
pub(super) struct States {
    pub flags: Vec<Flags>,
    /// The set that each node had at its last [`On::Gain`](super::On::Gain).
    pub reported: Vec<u32>,
    /// The leader of a merged cycle forms a *ring* with those members that may have something to hear. This has the
    /// next of each node, up to the last that has been in one.
    rings: Vec<u32>,
}

impl States {
    #[inline]
    pub fn len(&self) -> usize {
        self.flags.len()
    }

    pub fn make_room(&mut self, nodes: usize) {
        self.flags.resize(nodes, Flags::default());
        self.reported.resize(nodes, EMPTY);
    }

    /// It is in no ring.
    pub fn reset(&mut self, node: u32) {
        self.flags[node as usize] = Flags::default();
        self.reported[node as usize] = EMPTY;
    }

    #[inline]
    pub fn next_in_ring(&self, node: u32) -> u32 {
        if self.flags[node as usize].has(Flags::IN_A_RING) { self.rings[node as usize] } else { node }
    }

    /// Makes one ring of two.
    pub fn join_rings(&mut self, leader: u32, member: u32) {
        let after_leader = self.next_in_ring(leader);
        let after_member = self.next_in_ring(member);
        self.link(leader, after_member);
        self.link(member, after_leader);
    }

    /// Takes the node that follows `previous` out of their ring.
    pub fn drop_after(&mut self, previous: u32) {
        let dropped = self.next_in_ring(previous);
        self.link(previous, self.next_in_ring(dropped));
        self.link(dropped, dropped);
    }

    fn link(&mut self, node: u32, next: u32) {
        if self.rings.len() <= node as usize {
            self.rings.resize(self.len(), 0);
        }
        self.rings[node as usize] = next;
        self.flags[node as usize].clear(Flags::IN_A_RING);
        if next != node {
            self.flags[node as usize].set(Flags::IN_A_RING);
        }
    }
}
