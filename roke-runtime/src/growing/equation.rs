//! What the plan says of each equation of a growing group.

use crate::solve::{Account, Header};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Equation {
    pub(super) header: Header,
    /// A position among the group's lattices.
    pub(super) lattice: usize,
    pub(super) account: Account,
    /// A bit for each call that it needs.
    events: u8,
    pub(super) is_transient: bool,
    pub(super) is_transitive: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum On {
    /// `born`
    Birth,
    /// `changed`
    Change,
    /// `gained`, once a wave has come to rest.
    Gain,
    /// The same straight after the birth, for a node that never changes again.
    FirstGain,
}

impl Equation {
    /// `site` is where its header stands, and its text.
    pub const fn new(name: &'static str, keys: usize, site: &'static str) -> Equation {
        Equation {
            header: Header::new(name, keys, site),
            lattice: 0,
            account: Account::Equation(name),
            events: 0,
            is_transient: false,
            is_transitive: false,
        }
    }

    /// It needs this call too.
    pub const fn on(self, event: On) -> Equation {
        Equation { events: self.events | 1 << event as u8, ..self }
    }

    #[inline]
    pub(super) fn hears(&self, event: On) -> bool {
        self.events & 1 << event as u8 != 0
    }

    #[inline]
    pub(super) fn hears_of_births(&self) -> bool {
        self.hears(On::Birth) || self.hears(On::FirstGain)
    }

    /// Its position among the group's lattices, unless that is the first.
    pub const fn lattice(self, lattice: usize) -> Equation {
        Equation { lattice, ..self }
    }

    /// The plan added it for this part of the spec's text, so no observer hears of its values.
    pub const fn hidden(self, term: Range<usize>) -> Equation {
        Equation { account: Account::Term(term.start, term.end), ..self }
    }

    /// Its first key is a batch, and its nodes may be forgotten once that has gone through.
    pub const fn transient(self) -> Equation {
        Equation { is_transient: true, ..self }
    }

    /// A member that comes by a copy is no gain, since the node that it comes from has acted on it for both.
    pub const fn transitive(self) -> Equation {
        Equation { is_transitive: true, ..self }
    }

    pub(super) fn is_hidden(&self) -> bool {
        matches!(self.account, Account::Term(..))
    }
}
