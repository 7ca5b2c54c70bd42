//! All that the waves know of a group, which they leave behind once they have come to rest.

use super::edges::Edges;
use super::net::Net;
use super::queue::Queue;
use super::shared::{EMPTY, Tally};
use crate::Atom;
use crate::solve::Dirty;
use std::collections::HashMap;

/// The queues grow by so many nodes.
const ROOM_AT_ONCE: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct State {
    /// The leader of a merged cycle forms a ring with those members that may have something to hear.
    pub next_member: u32,
    /// The set that the node had at its last [`On::Gain`](super::On::Gain).
    pub reported: u32,
    pub flags: u8,
}

impl State {
    pub const ON_CHANGE: u8 = 1;
    pub const ON_GAIN: u8 = 1 << 1;
    pub const BORN: u8 = 1 << 2;
    /// A change has been passed on, so the edges that order its terms are known.
    pub const PASSED_ON: u8 = 1 << 3;
    pub const GAINED: u8 = 1 << 4;
    /// It has changed since the waves began, or last resumed.
    pub const CHANGED: u8 = 1 << 5;

    #[inline]
    pub fn new(node: u32) -> State {
        State { next_member: node, reported: EMPTY, flags: 0 }
    }

    #[inline]
    pub fn has(self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// Whether the terms hear of each change of this leader as it is passed on.
    #[inline]
    pub fn runs_terms_at_once(self, leader: u32) -> bool {
        self.has(State::ON_CHANGE) && self.next_member == leader
    }

    /// Sets the flag, and says whether that is news.
    #[inline]
    pub fn set(&mut self, flag: u8) -> bool {
        let is_news = !self.has(flag);
        self.flags |= flag;
        is_news
    }
}

/// An equation and some keys, which are no node of it.
type Outsider = (usize, Box<[Atom]>);

pub struct Resting {
    pub(crate) net: Net,
    /// For each node.
    pub(super) states: Vec<State>,
    pub(super) copies: Edges,
    /// These only order the work: the target reads the source, but is no copy of it.
    pub(super) orders: Edges,
    pub(super) queue: Queue,
    /// The leaders whose members wait for the wave to come to rest.
    pub(super) waiting: Dirty,
    /// Since the last ranking: the edges followed and terms run for a node that had changed before.
    pub(super) repeated_work: usize,
    /// The sets after others were last freed, and after hubs were last forgotten.
    pub(super) last_freeing: Tally,
    pub(super) last_forgetting: Tally,
    /// The waiting leader from which the next wave reports gains.
    pub(super) next_to_report: usize,
    /// If the waves may resume: the nodes that would copy each outsider, should its header take it in.
    pub(super) stranded: Option<HashMap<Outsider, Vec<u32>>>,
    /// If they have resumed: the nodes that have come or changed since, some of them twice.
    pub(super) changed: Option<Vec<u32>>,
}

impl Resting {
    pub(super) fn new(net: Net, may_resume: bool) -> Resting {
        Resting {
            net,
            states: Vec::new(),
            copies: Edges::default(),
            orders: Edges::default(),
            waiting: Dirty::default(),
            queue: Queue::default(),
            repeated_work: 0,
            last_freeing: Tally::default(),
            last_forgetting: Tally::default(),
            next_to_report: 0,
            stranded: may_resume.then(HashMap::new),
            changed: None,
        }
    }

    #[inline]
    pub(super) fn add_node(&mut self, state: State) {
        let nodes = self.states.len();
        if nodes.is_multiple_of(ROOM_AT_ONCE) {
            self.queue.make_room(nodes + ROOM_AT_ONCE);
            self.waiting.grow(nodes + ROOM_AT_ONCE);
        }
        self.states.push(state);
    }

    /// Its nodes and edges.
    pub(super) fn size(&self) -> usize {
        self.states.len() + self.copies.len() + self.orders.len()
    }

    pub(super) fn may_resume(&self) -> bool {
        self.stranded.is_some()
    }

    /// From now on, lists the nodes that change.
    pub(super) fn forget_changes(&mut self) {
        match self.changed.replace(Vec::new()) {
            Some(changed) => {
                for node in changed {
                    self.states[node as usize].flags &= !State::CHANGED;
                }
            }
            None => {
                for state in &mut self.states {
                    state.flags &= !State::CHANGED;
                }
            }
        }
    }

    pub(crate) fn has_resumed(&self) -> bool {
        self.changed.is_some()
    }

    /// Visits the nodes of `equation` that have come or changed since the waves resumed, or else all in use.
    pub(crate) fn each_change<V: 'static>(&self, equation: usize, mut visit: impl FnMut(&[Atom], &V)) {
        let net = &self.net;
        let mut consider = |node: u32| {
            if net.equation(node) == equation {
                visit(net.keys(node), net.value(equation, net.leaders[node as usize]));
            }
        };
        if let Some(changed) = &self.changed {
            for &node in changed {
                consider(node);
            }
        } else {
            for node in 0..self.states.len() {
                consider(node as u32);
            }
        }
    }
}
