//! The types of the language as Rust values that describe them.
//!
//! An element does not carry its lattice: a set knows neither its universe nor which way is up.
//! A descriptor holds what the element lacks, and descriptors nest as the types do.

mod built_in;
mod compound;
mod defined;
mod simple;

use crate::datum::Datum;
use crate::fact::Fact;
use crate::set::Members;
use crate::{Atom, Set};
pub use built_in::BuiltIn;
pub use compound::{Dual, MapOf, Pairs, component};
pub use defined::{Defined, Element};
pub use simple::{Atoms, Extern, Ints, Plain, Powerset};
use std::borrow::Borrow;

/// Any type.
pub trait Kind: Clone + Send + Sync + 'static {
    type Value: Clone + PartialEq + std::fmt::Debug + Send + Sync + 'static;

    /// Whether a key that is given [`Kind::bottom`] still has a row, as one with the `int` 0 does.
    fn bottom_is_a_row(&self) -> bool {
        false
    }

    /// What a map holds at a key that it lacks: in a lattice, the least element.
    fn bottom(&self) -> Self::Value;

    fn datum(value: &Self::Value) -> Datum;

    /// The value that `facts` spell out from step `depth` of their paths, by which they are sorted.
    /// Two values for one place are joined, or met if `flipped`.
    fn assemble(&self, _facts: &[Fact], _depth: usize, _flipped: bool) -> Self::Value {
        self.bottom()
    }

    /// The atoms that an expression could take out of `value`.
    fn mentions(&self, _value: &Self::Value) -> Set {
        Set::EMPTY
    }

    /// A value from Rust code, without whatever lies outside this type's universes.
    fn admit(&self, value: &Self::Value) -> Self::Value {
        value.clone()
    }

    /// An equal value that one thread can clone often without slowing the others.
    fn private_copy(value: &Self::Value) -> Self::Value {
        value.clone()
    }
}

/// A lattice.
pub trait Order: Kind {
    fn top(&self) -> Self::Value;

    fn join(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn meet(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn leq(&self, a: &Self::Value, b: &Self::Value) -> bool {
        self.join(a, b) == *b
    }

    fn less(&self, a: &Self::Value, b: &Self::Value) -> bool {
        a != b && self.leq(a, b)
    }

    fn widen(&self, old: &Self::Value, new: &Self::Value, _thresholds: &[i64]) -> Self::Value {
        self.join(old, new)
    }

    fn widen_down(&self, old: &Self::Value, new: &Self::Value, _thresholds: &[i64]) -> Self::Value {
        self.meet(old, new)
    }

    /// `/lub`.
    #[inline]
    fn join_over<B: Borrow<Self::Value>>(
        &self,
        index: impl Members,
        body: impl FnMut(Atom) -> B,
    ) -> Self::Value {
        fold(index, body, |a, b| self.join(a, b)).unwrap_or_else(|| self.bottom())
    }

    /// `/glb`.
    #[inline]
    fn meet_over<B: Borrow<Self::Value>>(
        &self,
        index: impl Members,
        body: impl FnMut(Atom) -> B,
    ) -> Self::Value {
        fold(index, body, |a, b| self.meet(a, b)).unwrap_or_else(|| self.top())
    }
}

/// So many terms are combined before they meet the rest, since each edit of a large set copies a part of it.
const TERMS_IN_A_RUN: usize = 16;

/// `None` over nothing. The first term is only borrowed, so that two or more cost no clone.
#[inline]
fn fold<V: Clone, B: Borrow<V>>(
    index: impl Members,
    mut body: impl FnMut(Atom) -> B,
    bound: impl Fn(&V, &V) -> V,
) -> Option<V> {
    if let Some(atoms) = index.listed()
        && atoms.len() <= TERMS_IN_A_RUN
    {
        let (&first, rest) = atoms.split_first()?;
        let first = body(first);
        let Some((&second, rest)) = rest.split_first() else { return Some(first.borrow().clone()) };
        let two = bound(first.borrow(), body(second).borrow());
        return Some(rest.iter().fold(two, |so_far, &atom| bound(&so_far, body(atom).borrow())));
    }
    let mut first: Option<B> = None;
    let mut run: Option<V> = None;
    let mut earlier_runs: Option<V> = None;
    let mut count = 0_usize;
    index.for_each(|atom| {
        let value = body(atom);
        match run.as_ref().or(first.as_ref().map(B::borrow)) {
            Some(so_far) => run = Some(bound(so_far, value.borrow())),
            None => first = Some(value),
        }
        count += 1;
        if count.is_multiple_of(TERMS_IN_A_RUN) {
            earlier_runs = both(earlier_runs.take(), run.take(), &bound);
            first = None;
        }
    });
    both(earlier_runs, run.or_else(|| first.map(|value| value.borrow().clone())), &bound)
}

#[inline]
fn both<V>(a: Option<V>, b: Option<V>, bound: &impl Fn(&V, &V) -> V) -> Option<V> {
    match (a, b) {
        (Some(a), Some(b)) => Some(bound(&a, &b)),
        (a, b) => a.or(b),
    }
}
