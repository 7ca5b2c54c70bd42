//! All that the waves know of a group, which they leave behind once they have come to rest.

use super::edges::Edges;
use super::fans::Fans;
use super::net::Net;
use super::queue::Queue;
use super::shared::{EMPTY, Tally};
use super::states::{Flags, States};
use super::view::News;
use crate::Atom;
use crate::solve::Dirty;
use std::collections::HashMap;

/// An equation and some keys, which are no node of it.
type Outsider = (usize, Box<[Atom]>);

pub struct Resting {
    pub(crate) net: Net,
    pub(super) states: States,
    pub(super) copies: Edges,
    pub(super) fans: Fans,
    /// A new fan needs so many times the usual edges. It doubles whenever fans have got in each other's way.
    pub(super) wariness_of_fans: usize,
    /// These only order the work: the target reads the source, but is no copy of it.
    pub(super) orders: Edges,
    pub(super) queue: Queue,
    /// For each equation, the births that it has yet to hear of.
    pub(super) births: Vec<Vec<News>>,
    /// The equations that have some.
    pub(super) bearing: Vec<usize>,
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
            births: vec![Vec::new(); net.equations.len()],
            bearing: Vec::new(),
            net,
            states: States::default(),
            copies: Edges::default(),
            fans: Fans::default(),
            wariness_of_fans: 1,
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

    /// Makes room for all the numbers that the net has taken.
    #[cold]
    pub(super) fn make_room(&mut self) {
        let nodes = self.net.nodes.limit();
        self.net.sets.resize(nodes, EMPTY);
        self.states.make_room(nodes);
        self.queue.make_room(nodes);
        self.waiting.grow(nodes);
    }

    /// Its nodes and edges.
    pub(super) fn size(&self) -> usize {
        self.net.nodes.count() + self.copies.len() + self.orders.len()
    }

    pub(super) fn may_resume(&self) -> bool {
        self.stranded.is_some()
    }

    /// From now on, lists the nodes that change.
    pub(super) fn forget_changes(&mut self) {
        match self.changed.replace(Vec::new()) {
            Some(changed) => {
                for node in changed {
                    self.states.flags[node as usize].clear(Flags::CHANGED);
                }
            }
            None => {
                for flags in &mut self.states.flags {
                    flags.clear(Flags::CHANGED);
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
            if net.nodes.equation(node) == equation {
                visit(net.nodes.keys(node), net.value(equation, net.leader(node)));
            }
        };
        if let Some(changed) = &self.changed {
            for &node in changed {
                consider(node);
            }
        } else {
            for node in net.nodes.nodes_of(equation) {
                consider(node);
            }
        }
    }
}
