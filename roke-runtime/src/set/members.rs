//! The set operations of the language, on sets and on rows of input alike.

use super::combine::{self, Operand};
use super::{FLAT, Set, Word, pack};
use crate::Atom;
use crate::relation::Row;
use arrayvec::ArrayVec;

/// Anything that holds atoms. A short row is applied as an edit, and never becomes a set.
pub trait Members {
    fn is_empty(&self) -> bool;

    fn len(&self) -> usize;

    fn contains(&self, atom: Atom) -> bool;

    fn for_each(&self, visit: impl FnMut(Atom));

    fn to_set(&self) -> Set;

    fn with_operand<R>(&self, work: impl FnOnce(Operand) -> R) -> R;

    #[inline]
    fn size(&self) -> i64 {
        self.len() as i64
    }

    #[inline]
    fn union(&self, other: impl Members) -> Set {
        if other.is_empty() {
            return self.to_set();
        }
        self.with_operand(|left| other.with_operand(|right| combine::union(left, right)))
    }

    #[inline]
    fn intersect(&self, other: impl Members) -> Set {
        if other.is_empty() {
            return Set::EMPTY;
        }
        self.with_operand(|left| other.with_operand(|right| combine::intersection(left, right)))
    }

    #[inline]
    fn minus(&self, other: impl Members) -> Set {
        if other.is_empty() {
            return self.to_set();
        }
        self.with_operand(|left| other.with_operand(|right| combine::difference(left, right)))
    }

    /// `self.minus(removed).union(added)`.
    #[inline]
    fn replace(&self, removed: impl Members, added: impl Members) -> Set {
        if removed.is_empty() || self.is_empty() {
            return self.union(added);
        }
        self.with_operand(|set| {
            removed.with_operand(|removed| added.with_operand(|added| combine::replace(set, removed, added)))
        })
    }

    fn is_subset(&self, other: impl Members) -> bool {
        self.len() <= other.len() && self.minus(other).is_empty()
    }
}

impl Members for Set {
    #[inline]
    fn is_empty(&self) -> bool {
        Set::is_empty(self)
    }

    #[inline]
    fn len(&self) -> usize {
        Set::len(self)
    }

    #[inline]
    fn contains(&self, atom: Atom) -> bool {
        Set::contains(self, atom)
    }

    #[inline]
    fn for_each(&self, mut visit: impl FnMut(Atom)) {
        each_leaf(self, &mut |words| words.iter().flat_map(|word| word.atoms()).for_each(&mut visit));
    }

    #[inline]
    fn to_set(&self) -> Set {
        self.clone()
    }

    #[inline]
    fn with_operand<R>(&self, work: impl FnOnce(Operand) -> R) -> R {
        work(Operand::Set(self))
    }
}

fn each_leaf(set: &Set, visit: &mut dyn FnMut(&[Word])) {
    match set.leaf() {
        Some(words) => visit(words),
        None => set.children().iter().for_each(|child| each_leaf(child, visit)),
    }
}

impl<M: Members> Members for &M {
    #[inline]
    fn is_empty(&self) -> bool {
        M::is_empty(self)
    }

    #[inline]
    fn len(&self) -> usize {
        M::len(self)
    }

    #[inline]
    fn contains(&self, atom: Atom) -> bool {
        M::contains(self, atom)
    }

    #[inline]
    fn for_each(&self, visit: impl FnMut(Atom)) {
        M::for_each(self, visit);
    }

    #[inline]
    fn to_set(&self) -> Set {
        M::to_set(self)
    }

    #[inline]
    fn with_operand<R>(&self, work: impl FnOnce(Operand) -> R) -> R {
        M::with_operand(self, work)
    }
}

impl Members for Row<'_> {
    #[inline]
    fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    #[inline]
    fn len(&self) -> usize {
        self.atoms.len()
    }

    #[inline]
    fn contains(&self, atom: Atom) -> bool {
        self.atoms.binary_search(&atom).is_ok()
    }

    #[inline]
    fn for_each(&self, visit: impl FnMut(Atom)) {
        self.atoms.iter().copied().for_each(visit);
    }

    fn to_set(&self) -> Set {
        self.long().cloned().unwrap_or_else(|| Set::from_sorted(self.atoms))
    }

    #[inline]
    fn with_operand<R>(&self, work: impl FnOnce(Operand) -> R) -> R {
        let mut words = ArrayVec::new();
        work(self.operand(&mut words))
    }
}

impl<'a> Row<'a> {
    /// A longer row is kept as a set too.
    pub(crate) const SHORT: usize = FLAT;

    fn operand<'b>(&'b self, words: &'b mut ArrayVec<Word, FLAT>) -> Operand<'b> {
        if let Some(set) = self.long() {
            return Operand::Set(set);
        }
        pack(self.atoms).for_each(|word| words.push(word));
        Operand::Words(words)
    }
}
