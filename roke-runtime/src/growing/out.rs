//! What terms contribute. It waits here, since a join is still reading the values that it will change.

use super::equation::Equation;
use super::net::Net;
use super::values::Lattice;
use crate::{Atom, Error, Set};
use std::any::Any;
use std::collections::VecDeque;

/// Each takes its nodes' keys off [`Out::keys`], and its value off a queue.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Copy {
        from: u16,
        to: u16,
    },
    Raise(u16),
    /// With the same set as the one before, as happens along a run of facts.
    RaiseAgain(u16),
    Share(u16, u32),
    List(u16),
}

pub struct Out {
    equations: &'static [Equation],
    pub(super) actions: Vec<Action>,
    pub(super) keys: Vec<Atom>,
    pub(super) sets: VecDeque<Set>,
    /// For each other lattice, a `VecDeque` of its values.
    pub(super) offers: Vec<Box<dyn Any>>,
    pub(super) refusal: Option<Error>,
}

impl Out {
    pub(crate) fn new(net: &Net) -> Out {
        let no_offers = |lattice: &Lattice| match &lattice.0 {
            Some(values) => values.no_offers(),
            None => Box::new(()),
        };
        Out {
            equations: net.equations,
            actions: Vec::new(),
            keys: Vec::new(),
            sets: VecDeque::new(),
            offers: net.lattices.iter().map(no_offers).collect(),
            refusal: None,
        }
    }

    /// From now on the second node holds all that the first does.
    #[inline]
    pub fn copy<const M: usize, const N: usize>(
        &mut self,
        from: usize,
        source: [Atom; M],
        to: usize,
        target: [Atom; N],
    ) {
        self.actions.push(Action::Copy { from: from as u16, to: to as u16 });
        self.keys.extend(source);
        self.keys.extend(target);
    }

    #[inline]
    pub fn add<const N: usize>(&mut self, equation: usize, keys: [Atom; N], members: Set) {
        if members.is_empty() {
            return;
        }
        self.keys.extend(keys);
        if self.sets.back() == Some(&members) {
            self.actions.push(Action::RaiseAgain(equation as u16));
        } else {
            self.actions.push(Action::Raise(equation as u16));
            self.sets.push_back(members);
        }
    }

    /// [`Out::add`] for any lattice but a powerset.
    #[inline]
    pub fn raise<V: 'static, const N: usize>(&mut self, equation: usize, keys: [Atom; N], value: V) {
        self.actions.push(Action::Raise(equation as u16));
        self.keys.extend(keys);
        let offers = self.offers[self.equations[equation].lattice].downcast_mut::<VecDeque<V>>();
        offers.expect("the plan knows each equation's lattice").push_back(value);
    }

    /// [`Out::add`] for the members of a batch.
    #[inline]
    pub fn share<const N: usize>(&mut self, equation: usize, keys: [Atom; N], batch: Atom) {
        self.actions.push(Action::Share(equation as u16, batch.0));
        self.keys.extend(keys);
    }

    /// Lists the node in the result, even if it stays at `bot`.
    pub fn list<const N: usize>(&mut self, equation: usize, keys: [Atom; N]) {
        self.actions.push(Action::List(equation as u16));
        self.keys.extend(keys);
    }

    /// Whether a join may go through the product of sets of these sizes. If not, the run will fail.
    pub fn admits(&mut self, equation: usize, sizes: &[usize]) -> bool {
        if self.refusal.is_none() {
            self.refusal = self.equations[equation].header.admit(sizes).err();
        }
        self.refusal.is_none()
    }
}
