//! The net as a join sees it: with the node that it is told of, and what that has gained.

use super::net::Net;
use super::numbering::NO_NODE;
use super::shared::EMPTY;
use crate::rows::{Change, Node};
use crate::{Atom, Set};

const FEWEST_FOR_A_HUB: usize = 8;

/// Something that has happened to a node.
#[derive(Clone, Copy)]
pub(crate) struct News {
    pub node: u32,
    /// The number of the set that it has gained.
    pub gain: u32,
    pub is_first: bool,
    /// Too few nodes share the gain to pay for the room that a hub would take.
    pub is_rare: bool,
}

impl News {
    pub fn without_gain(node: u32) -> News {
        News { node, gain: EMPTY, is_first: false, is_rare: false }
    }
}

/// The node that a join is told of. Most joins name it again, and then it is not looked up.
#[derive(Clone, Copy)]
pub(super) struct AtHand<'a> {
    node: u32,
    pub equation: usize,
    pub keys: &'a [Atom],
}

impl AtHand<'_> {
    pub const NONE: AtHand<'static> = AtHand { node: NO_NODE, equation: usize::MAX, keys: &[] };

    #[inline(always)]
    pub fn find(&self, equation: usize, keys: &[Atom]) -> u32 {
        if equation == self.equation && keys == self.keys { self.node } else { NO_NODE }
    }
}

pub struct View<'a> {
    net: &'a Net,
    pub(super) at_hand: AtHand<'a>,
    gain: u32,
    is_first: bool,
    is_rare: bool,
}

impl<'a> View<'a> {
    #[inline]
    pub(super) fn new(net: &'a Net, equation: usize, news: News) -> View<'a> {
        let at_hand = AtHand { node: news.node, equation, keys: net.nodes.keys(news.node) };
        View { net, at_hand, gain: news.gain, is_first: news.is_first, is_rare: news.is_rare }
    }

    /// With no node at hand.
    pub(crate) fn of(net: &'a Net) -> View<'a> {
        View { net, at_hand: AtHand::NONE, gain: EMPTY, is_first: false, is_rare: false }
    }

    #[inline(always)]
    fn leader(&self, equation: usize, keys: &[Atom]) -> u32 {
        match self.at_hand.find(equation, keys) {
            NO_NODE => self.net.leader(self.net.nodes.find(equation, keys)),
            node => self.net.leader(node),
        }
    }

    /// The last key of each node with these other keys that is not `bot`.
    #[inline(always)]
    pub fn last_keys<N: Node>(
        &self,
        equation: usize,
        prefix: N,
    ) -> impl Iterator<Item = [Atom; 1]> + use<'a, N> {
        let net = self.net;
        let nodes = net.nodes.with_prefix(equation, prefix.keys());
        nodes.filter_map(|(last, node)| (!net.is_bottom(net.leader(node))).then_some([last]))
    }

    /// The value of an equation over a powerset.
    #[inline]
    pub fn set(&self, equation: usize, keys: impl Node) -> &'a Set {
        self.net.shared.get(self.net.set_number(self.leader(equation, keys.keys())))
    }

    /// The value of an equation over `bool`.
    #[inline]
    pub fn holds(&self, equation: usize, keys: impl Node) -> bool {
        self.net.set_number(self.leader(equation, keys.keys())) != EMPTY
    }

    /// The value of any equation.
    #[inline]
    pub fn at<V: 'static>(&self, equation: usize, keys: impl Node) -> &'a V {
        self.net.value(equation, self.leader(equation, keys.keys()))
    }

    #[inline]
    pub fn get<V: Copy + 'static>(&self, equation: usize, keys: impl Node) -> V {
        *self.at(equation, keys)
    }

    /// A node's members as a *batch*: an atom that stands for one set. "No atom" if there are none.
    #[inline]
    pub fn batch(&self, equation: usize, keys: impl Node) -> Atom {
        match self.net.set_number(self.leader(equation, keys.keys())) {
            EMPTY => Atom::NONE,
            number => Atom(number),
        }
    }

    #[inline]
    pub fn gain(&self) -> &'a Set {
        self.net.shared.get(self.gain)
    }

    /// The gain, as a batch.
    #[inline]
    pub fn gained_batch(&self) -> Atom {
        Atom(self.gain)
    }

    #[inline]
    fn needs_no_hub(&self) -> bool {
        self.is_rare || self.gain().len() < FEWEST_FOR_A_HUB
    }

    /// The gain, if it is so small or so rare that going through it costs less than a hub; else nothing.
    #[inline]
    pub fn small_gain(&self) -> &'a Set {
        if self.needs_no_hub() { self.gain() } else { self.net.shared.get(EMPTY) }
    }

    /// [`View::gained_batch`] in the other case; else "no atom".
    #[inline]
    pub fn large_batch(&self) -> Atom {
        if self.needs_no_hub() { Atom::NONE } else { self.gained_batch() }
    }

    /// The gain, for a projection to follow.
    pub fn change(&self) -> Change {
        Change { entered: self.gain().clone(), left: Set::EMPTY, presence: self.is_first.then_some(true) }
    }
}
