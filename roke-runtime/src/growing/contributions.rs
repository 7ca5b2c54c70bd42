//! What terms have contributed. It waits here, since a join is still reading the values that it will change.

use super::equation::Equation;
use super::net::{NO_NODE, Net};
use super::values::Lattice;
use crate::rows::List;
use crate::solve::{Account, Accountant, Run};
use crate::{Atom, Error, Set};
use std::any::Any;
use std::collections::VecDeque;

/// To find a node is mostly to wait for memory. So its place is fetched this many actions ahead, and the waits overlap.
const AHEAD: usize = 12;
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
    pub(super) rows: List<'static>,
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
            rows: List::default(),
            refusal: None,
            room_before_sifting: run.threshold(ROOM_BEFORE_SIFTING),
        }
    }

    /// Looks up the nodes that the actions name, which a thread can do ahead of the intake.
    pub(super) fn find_nodes(&mut self, net: &Net) {
        let mut fetcher = Fetcher::new(&self.keys);
        let mut keys = &self.keys[..];
        for position in 0..self.actions.len() {
            fetcher.fetch_beyond(position, &self.actions, net);
            let action = &mut self.actions[position];
            let own;
            (own, keys) = keys.split_at(action.width.into());
            if action.node == NO_NODE {
                let equation = action.equation.into();
                // Each usual width gets code of its own, in which the loops over atoms are unrolled.
                action.node = match *own {
                    [a, b] => net.find(equation, &[a, b]),
                    [a, b, c] => net.find(equation, &[a, b, c]),
                    _ => net.find(equation, own),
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

/// Goes through some actions ahead of whoever takes them.
pub(super) struct Fetcher<'c> {
    next: usize,
    /// From those of the next action on.
    keys: &'c [Atom],
}

impl<'c> Fetcher<'c> {
    pub fn new(keys: &'c [Atom]) -> Fetcher<'c> {
        Fetcher { next: 0, keys }
    }

    #[inline(always)]
    pub fn fetch_beyond(&mut self, position: usize, actions: &[Action], net: &Net) {
        while self.next < actions.len().min(position + AHEAD) {
            let action = actions[self.next];
            self.next += 1;
            let keys;
            (keys, self.keys) = self.keys.split_at(action.width.into());
            match *keys {
                _ if action.node != NO_NODE => {}
                [a, b] => net.prefetch(action.equation.into(), &[a, b]),
                [a, b, c] => net.prefetch(action.equation.into(), &[a, b, c]),
                [_, _, ..] => net.prefetch(action.equation.into(), keys),
                _ => {}
            }
        }
    }
}
