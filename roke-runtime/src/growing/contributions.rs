//! What terms have contributed. It waits here, since a join is still reading the values that it will change.

use super::equation::Equation;
use super::net::Net;
use super::numbering::NO_NODE;
use super::values::Lattice;
use crate::rows::GrowingList;
use crate::solve::{Account, Accountant, Run};
use crate::{Atom, Error, Set};
use std::any::Any;
use std::collections::VecDeque;

/// One share of a round makes so many actions before a sieve is worth its cost.
const ROOM_BEFORE_SIFTING: usize = 1 << 14;

#[derive(Clone, Copy)]
pub(super) enum Effect {
    /// The copies that follow are of this node.
    Source,
    Copy,
    /// By the next value in the queue of its lattice.
    Raise,
    /// By the same set as the one before, as happens along a run of facts.
    RaiseAgain,
    Mark,
    Insert(Atom),
    Share(u32),
    List,
}

#[derive(Clone, Copy)]
pub(super) struct Action {
    pub effect: Effect,
    pub equation: u16,
    /// How many keys it has in [`Contributions::keys`].
    pub width: u8,
    /// [`NO_NODE`] if the keys have yet to be looked up.
    pub node: u32,
}

pub struct Contributions {
    pub(super) equations: Vec<Equation>,
    pub(super) accountant: Accountant,
    /// For a profile: how many actions wait before those of each term.
    pub(super) charges: Vec<(usize, Account)>,
    pub(super) actions: Vec<Action>,
    pub(super) keys: Vec<Atom>,
    /// The equation of the latest [`Effect::Source`], and where its keys start.
    pub(super) source: Option<(usize, usize)>,
    pub(super) sets: VecDeque<Set>,
    /// For each other lattice, a `VecDeque` of its values.
    pub(super) offers: Vec<Box<dyn Any + Send>>,
    /// Those of an equation that is only listed.
    pub(super) rows: GrowingList,
    pub(super) refusal: Option<Error>,
    pub(super) room_before_sifting: usize,
}

impl Contributions {
    pub(crate) fn new(net: &Net, run: &Run) -> Contributions {
        let no_offers = |lattice: &Lattice| match &lattice.values {
            Some(values) => values.no_offers(),
            None => Box::new(()),
        };
        Contributions {
            equations: net.equations.clone(),
            accountant: run.accountant.clone(),
            charges: Vec::new(),
            actions: Vec::new(),
            keys: Vec::new(),
            source: None,
            sets: VecDeque::new(),
            offers: net.lattices.iter().map(no_offers).collect(),
            rows: GrowingList::default(),
            refusal: None,
            room_before_sifting: run.threshold(ROOM_BEFORE_SIFTING),
        }
    }

    /// Looks up the nodes that the actions name, which a thread can do ahead of the intake. One thread gains too:
    /// a look-up mostly waits for memory, and in a loop that does nothing else the waits overlap.
    pub(super) fn find_nodes(&mut self, net: &Net) {
        let mut keys = &self.keys[..];
        for action in &mut self.actions {
            let own;
            (own, keys) = keys.split_at(action.width.into());
            if action.node == NO_NODE {
                let equation = action.equation.into();
                // Each usual width gets code of its own, in which the loops over atoms are unrolled.
                action.node = match *own {
                    [a, b] => net.nodes.find(equation, &[a, b]),
                    [a, b, c] => net.nodes.find(equation, &[a, b, c]),
                    _ => net.nodes.find(equation, own),
                };
            }
        }
    }

    pub(super) fn clear(&mut self) {
        self.charges.clear();
        self.actions.clear();
        self.keys.clear();
        self.source = None;
    }
}
