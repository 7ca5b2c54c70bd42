//! The set operations of the language, on sets, rows of input and single atoms alike.

use super::edit::edit;
use super::held::Held;
use super::{Set, Word, combine};
use crate::Atom;
use arrayvec::ArrayVec;

/// Anything that holds atoms.
pub trait Members {
    fn held(&self) -> Held<'_>;

    #[inline]
    fn len(&self) -> usize {
        match self.held() {
            Held::Set(set) => set.len(),
            Held::Few(atoms) => atoms.len(),
        }
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn size(&self) -> i64 {
        self.len() as i64
    }

    #[inline]
    fn contains(&self, atom: Atom) -> bool {
        match self.held() {
            Held::Set(set) => set.contains(atom),
            Held::Few(atoms) => atoms.contains(&atom),
        }
    }

    /// The atoms, if they are stored as a list.
    #[inline]
    fn listed(&self) -> Option<&[Atom]> {
        if let Held::Few(atoms) = self.held() { Some(atoms) } else { None }
    }

    #[inline]
    fn for_each(&self, mut visit: impl FnMut(Atom)) {
        if let Some(atoms) = self.listed() {
            atoms.iter().copied().for_each(visit);
        } else if let Held::Set(set) = self.held() {
            let mut visit_all = |words: &[Word]| {
                for word in words {
                    word.atoms().for_each(&mut visit);
                }
            };
            match set.leaf() {
                Some(words) => visit_all(words),
                None => set.each_leaf(&mut visit_all),
            }
        }
    }

    #[inline]
    fn to_set(&self) -> Set {
        match self.held() {
            Held::Set(set) => set.clone(),
            Held::Few([]) => Set::EMPTY,
            Held::Few(atoms) => Set::from_sorted(atoms),
        }
    }

    #[inline]
    fn union(&self, other: impl Members) -> Set {
        self.replace(Atom::NONE, other)
    }

    #[inline]
    fn minus(&self, other: impl Members) -> Set {
        self.replace(other, Atom::NONE)
    }

    /// `self.minus(removed).union(added)`, without the set in between.
    #[inline]
    fn replace(&self, removed: impl Members, added: impl Members) -> Set {
        replaced(self.held(), removed.held(), added.held()).unwrap_or_else(|| self.to_set())
    }

    #[inline]
    fn intersect(&self, other: impl Members) -> Set {
        // Many rows have one atom, and testing that spares making a set of the other row.
        match (self.listed(), other.listed()) {
            (Some([]), _) | (_, Some([])) => Set::EMPTY,
            (Some(&[only]), _) => Set::one_if(other.contains(only), only),
            (_, Some(&[only])) => Set::one_if(self.contains(only), only),
            _ => combine::intersection(self.held(), other.held()),
        }
    }

    /// `self.intersect(set.replace(removed, added))`, where `set` may still be `top`.
    #[inline]
    fn intersect_edited(&self, set: impl Members, removed: impl Members, added: impl Members) -> Set {
        // An edit of a tree copies a path in it, so the tree is cut down first.
        let is_tree = matches!(set.held(), Held::Set(set) if set.leaf().is_none());
        if is_tree && self.len() < set.len() / 2 {
            self.intersect(set).replace(removed, self.intersect(added))
        } else {
            self.intersect(set.replace(removed, added))
        }
    }
}

/// The same operations on a set that is used up, and so need not be cloned when it stays the same.
pub trait IntoEdited: Sized {
    fn replace(self, removed: impl Members, added: impl Members) -> Set;

    #[inline]
    fn union(self, other: impl Members) -> Set {
        self.replace(Atom::NONE, other)
    }

    #[inline]
    fn minus(self, other: impl Members) -> Set {
        self.replace(other, Atom::NONE)
    }
}

impl IntoEdited for Set {
    #[inline]
    fn replace(self, removed: impl Members, added: impl Members) -> Set {
        replaced(Held::Set(&self), removed.held(), added.held()).unwrap_or(self)
    }
}

/// `None` stands for `set` itself.
#[inline(always)]
fn replaced(set: Held, removed: Held, added: Held) -> Option<Set> {
    match (set, removed, added) {
        (_, Held::Few([]), Held::Few([])) => None,
        (Held::Set(set), Held::Few(removed), Held::Few(added)) => edit(set, removed, added),
        (Held::Few(atoms), Held::Few([]), Held::Set(set)) => {
            edit(set, &[], atoms).or_else(|| Some(set.clone()))
        }
        (_, Held::Few([]), _) => Some(combine::union(set, added)),
        _ => Some(combine::replace(set, removed, added)),
    }
}

impl Set {
    pub(crate) fn each_leaf(&self, visit: &mut dyn FnMut(&[Word])) {
        match self.leaf() {
            Some(words) => visit(words),
            None => {
                for child in self.children() {
                    child.each_leaf(visit);
                }
            }
        }
    }

    #[inline]
    fn one_if(holds: bool, atom: Atom) -> Set {
        if holds { Set::counted(&[Word::of(atom)], 1) } else { Set::EMPTY }
    }

    /// [`Members::union`], as an edit if `other` has only a few members.
    #[inline]
    pub(crate) fn union_with_smaller(&self, other: &Set) -> Set {
        const MOST_EDITS: usize = 4;
        if other.len() > MOST_EDITS {
            return self.joined(other);
        }
        let atoms: ArrayVec<Atom, MOST_EDITS> = other.iter().collect();
        edit(self, &[], &atoms).unwrap_or_else(|| self.clone())
    }

    /// [`Members::union`] for two sets, which at a join are often one and the same.
    #[inline]
    pub(crate) fn joined(&self, other: &Set) -> Set {
        if other.is_empty() || self.shares_all_with(other) {
            self.clone()
        } else {
            combine::union(Held::Set(self), Held::Set(other))
        }
    }
}

impl Members for Set {
    #[inline]
    fn held(&self) -> Held<'_> {
        Held::Set(self)
    }
}

impl Members for &Set {
    #[inline]
    fn held(&self) -> Held<'_> {
        Held::Set(self)
    }
}

/// `set{atom}`.
impl Members for Atom {
    #[inline]
    fn held(&self) -> Held<'_> {
        Held::Few(&std::slice::from_ref(self)[..usize::from(*self != Atom::NONE)])
    }
}

impl Members for Held<'_> {
    #[inline]
    fn held(&self) -> Held<'_> {
        *self
    }
}
