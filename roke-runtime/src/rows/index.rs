//! Fixed rows, found by some of their columns.

use super::Tuples;
use crate::relation::{Relation, Row};
use crate::{Atom, Set};
use arrayvec::ArrayVec;
use std::borrow::Cow;

/// Up to 16 keys, and a member.
pub(crate) type Columns = ArrayVec<Atom, 17>;

/// What a look-up does with one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Given,
    Wanted,
    Any,
}

impl Slot {
    /// The atoms of `row` whose columns have this slot.
    #[inline]
    pub(crate) fn pick(self, slots: &[Slot], row: &[Atom]) -> Columns {
        let mut picked = Columns::new();
        for (&slot, &atom) in slots.iter().zip(row) {
            if slot == self {
                picked.push(atom);
            }
        }
        picked
    }
}

/// Rows end to end, in any order and perhaps repeated.
pub struct List<'a> {
    atoms: Cow<'a, [Atom]>,
    width: usize,
}

impl<'a> List<'a> {
    pub(crate) fn new(atoms: Cow<'a, [Atom]>, width: usize) -> List<'a> {
        List { atoms, width: width.max(1) }
    }

    /// For each of `keys`, a row of it and its `values`, unless one of those is "no atom".
    pub fn tabulate<const N: usize>(keys: &Set, values: impl Fn(Atom) -> [Atom; N]) -> List<'a> {
        let mut atoms = Vec::new();
        for key in keys.iter() {
            let values = values(key);
            if !values.contains(&Atom::NONE) {
                atoms.push(key);
                atoms.extend(values);
            }
        }
        List::new(atoms.into(), N + 1)
    }

    /// The rows whose last atom is in `set`.
    pub fn ending_in(self, set: &Set) -> List<'a> {
        let kept = self.atoms.chunks(self.width).filter(|row| set.contains(row[self.width - 1]));
        List::new(kept.flatten().copied().collect::<Vec<Atom>>().into(), self.width)
    }

    /// The atoms in one column.
    pub fn column(&self, column: usize) -> Set {
        let mut bitmap: Vec<u64> = Vec::new();
        let mut latest = usize::MAX;
        for row in self.atoms.chunks_exact(self.width) {
            let atom = row[column].index();
            // Setting one bit over and over would make each row wait for the last.
            if std::mem::replace(&mut latest, atom) == atom {
                continue;
            }
            if bitmap.len() <= atom / 64 {
                bitmap.resize(atom / 64 + 1, 0);
            }
            bitmap[atom / 64] |= 1 << (atom % 64);
        }
        Set::from_bitmap(bitmap)
    }

    /// Columns past the last slot count as [`Slot::Any`].
    pub fn index(&self, slots: &[Slot]) -> Index {
        let mut index = Index::default();
        let mut pairs = Vec::new();
        let columns =
            |slot: Slot| (0..slots.len()).filter(|&column| slots[column] == slot).collect::<Vec<_>>();
        let given = columns(Slot::Given);
        let wanted = columns(Slot::Wanted);
        if !wanted.is_empty() {
            pairs.reserve_exact(self.atoms.len() / self.width);
        }
        for row in self.atoms.chunks_exact(self.width) {
            let given = number_in(&mut index.given, &given, row);
            match wanted[..] {
                [] => {}
                [column] => pairs.push([given, row[column]]),
                _ => pairs.push([given, number_in(&mut index.wanted, &wanted, row)]),
            }
        }
        index.pairs = Relation::from_pairs(&pairs);
        index
    }
}

#[inline(always)]
fn number_in(tuples: &mut Tuples, columns: &[usize], row: &[Atom]) -> Atom {
    Atom(match *columns {
        [a] => tuples.intern(&[row[a]]),
        [a, b] => tuples.intern(&[row[a], row[b]]),
        _ => tuples.intern(&columns.iter().map(|&column| row[column]).collect::<Columns>()),
    } as u32)
}

/// From the given columns of some rows to their wanted ones, each distinct choice once.
#[derive(Default)]
pub struct Index {
    given: Tuples,
    /// Used if several columns are wanted.
    wanted: Tuples,
    /// From the number of a given tuple to the wanted atom, or to the number of the wanted tuple.
    pairs: Relation,
}

impl Index {
    #[inline]
    pub fn has<const N: usize>(&self, given: [Atom; N]) -> bool {
        self.given.find(&given).is_some()
    }

    /// The atoms in the one wanted column.
    #[inline]
    pub fn at<const N: usize>(&self, given: [Atom; N]) -> Row<'_> {
        self.pairs.at(self.given.find(&given).map_or(Atom::NONE, Atom::new))
    }

    /// The atoms in several wanted columns.
    #[inline]
    pub fn rows<const N: usize, const W: usize>(
        &self,
        given: [Atom; N],
    ) -> impl Iterator<Item = [Atom; W]> + '_ {
        let wanted = self.wanted.all();
        self.at(given).iter().map(move |number| wanted[number.index()])
    }

    /// Each choice of the given columns that has rows.
    pub fn keys<const N: usize>(&self) -> impl ExactSizeIterator<Item = [Atom; N]> + '_ {
        self.given.all().iter().copied()
    }
}
