//! Where a join puts what it contributes.

use super::contributions::{Action, Contributions, Effect};
use super::sieve::Sieve;
use super::view::AtHand;
use crate::rows::Node;
use crate::solve::Account;
use crate::{Atom, Error, Set};
use std::collections::VecDeque;
use std::ops::Range;

/// Applies contributions while a join is still making them, which is sound if that reads no values.
pub(super) type Outlet<'a> = &'a mut dyn FnMut(&mut Contributions) -> Result<(), Error>;

/// What keeps the actions of one long join from piling up.
pub(super) enum WhenFull<'a> {
    GoOn,
    Outlet(Outlet<'a>),
    Sieve(Sieve<'a>),
}

pub struct Out<'a> {
    made: &'a mut Contributions,
    when_full: WhenFull<'a>,
    /// It is full when there are so many actions.
    limit: usize,
    pub(super) at_hand: AtHand<'a>,
}

impl<'a> Out<'a> {
    pub(crate) fn new(made: &'a mut Contributions) -> Out<'a> {
        Out { made, when_full: WhenFull::GoOn, limit: usize::MAX, at_hand: AtHand::NONE }
    }

    /// It is full after `room` more actions.
    pub(super) fn with_room(made: &'a mut Contributions, when_full: WhenFull<'a>, room: usize) -> Out<'a> {
        Out { when_full, limit: made.actions.len() + room, ..Out::new(made) }
    }

    pub(super) fn len(&self) -> usize {
        self.made.actions.len()
    }

    #[inline(always)]
    fn act(&mut self, effect: Effect, equation: usize, keys: &[Atom]) {
        let node = self.at_hand.find(equation, keys);
        self.made.actions.push(Action { effect, equation: equation as u16, width: keys.len() as u8, node });
        self.made.keys.extend_from_slice(keys);
    }

    /// The same for the last action of a contribution.
    #[inline(always)]
    fn contribute(&mut self, effect: Effect, equation: usize, keys: &[Atom]) {
        self.act(effect, equation, keys);
        if self.len() >= self.limit {
            self.let_out();
        }
    }

    #[cold]
    fn let_out(&mut self) {
        let outlet = match &mut self.when_full {
            WhenFull::GoOn => return,
            WhenFull::Sieve(sieve) => return sieve.sift_latest(self.made),
            WhenFull::Outlet(outlet) => outlet,
        };
        let account = self.made.charges.last().map(|&(_, account)| account);
        self.made.refusal = outlet(self.made).err();
        // After a failure the join runs to its end, and its actions and sets are dropped.
        self.made.clear();
        self.made.sets.clear();
        if let Some(account) = account {
            self.open_account(account);
        }
    }

    /// A profile charges the join that follows, and its contributions, to this part of the spec's text.
    #[inline]
    pub fn charge(&mut self, term: Range<usize>) {
        if self.made.accountant.is_present() {
            self.open_account(Account::Term(term.start, term.end));
        }
    }

    #[cold]
    fn open_account(&mut self, account: Account) {
        self.made.accountant.charge(account);
        self.made.charges.push((self.len(), account));
    }

    /// From now on the second node holds all that the first does.
    #[inline]
    pub fn copy(&mut self, from: usize, source: impl Node, to: usize, target: impl Node) {
        let source = source.keys();
        let is_latest = self.made.source.is_some_and(|(equation, start)| {
            equation == from && self.made.keys[start..][..source.len()] == *source
        });
        if !is_latest {
            self.made.source = Some((from, self.made.keys.len()));
            self.act(Effect::Source, from, source);
        }
        self.contribute(Effect::Copy, to, target.keys());
    }

    #[inline]
    pub fn add(&mut self, equation: usize, keys: impl Node, members: Set) {
        if members.is_empty() {
            return;
        }
        let mut effect = Effect::RaiseAgain;
        if self.made.sets.back() != Some(&members) {
            effect = Effect::Raise;
            self.made.sets.push_back(members);
        }
        self.contribute(effect, equation, keys.keys());
    }

    /// [`Out::add`] for one member, or for no atom.
    #[inline]
    pub fn insert(&mut self, equation: usize, keys: impl Node, member: Atom) {
        if member != Atom::NONE {
            self.contribute(Effect::Insert(member), equation, keys.keys());
        }
    }

    /// [`Out::add`] for `bool`.
    #[inline]
    pub fn mark(&mut self, equation: usize, keys: impl Node, holds: bool) {
        if holds {
            self.contribute(Effect::Mark, equation, keys.keys());
        }
    }

    /// The same in [`Run::list`](crate::solve::Run::list).
    #[inline]
    pub fn push(&mut self, keys: impl Node, holds: bool) {
        if holds {
            self.made.rows.push(keys.keys());
        }
    }

    /// [`Out::add`] for any other lattice.
    #[inline]
    pub fn raise<V: 'static>(&mut self, equation: usize, keys: impl Node, value: V) {
        let offers = self.made.offers[self.made.equations[equation].lattice].downcast_mut::<VecDeque<V>>();
        offers.expect("the plan knows each equation's lattice").push_back(value);
        self.contribute(Effect::Raise, equation, keys.keys());
    }

    /// [`Out::add`] for the members of a batch.
    #[inline]
    pub fn share(&mut self, equation: usize, keys: impl Node, batch: Atom) {
        self.contribute(Effect::Share(batch.0), equation, keys.keys());
    }

    /// Lists the node in the result, even if it stays at `bot`.
    pub fn list(&mut self, equation: usize, keys: impl Node) {
        self.contribute(Effect::List, equation, keys.keys());
    }

    /// Whether a join may go through the product of sets of these sizes. If not, the run will fail.
    pub fn admits(&mut self, equation: usize, sizes: &[usize]) -> bool {
        if self.made.refusal.is_none() {
            self.made.refusal = self.made.equations[equation].header.admit(sizes).err();
        }
        self.made.refusal.is_none()
    }
}
