//! Fixed rows, found by some of their columns.

use super::list::sort_distinct;
use super::ranks::Ranks;
use super::{List, Node, Tuples};
use crate::Atom;
use crate::relation::{Relation, Row};
use arrayvec::ArrayVec;
use std::sync::OnceLock;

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

    fn columns(self, slots: &[Slot]) -> Vec<usize> {
        (0..slots.len()).filter(|&column| slots[column] == self).collect()
    }
}

/// From the given columns of some rows to their wanted ones, each distinct choice once and ascending.
#[derive(Default)]
pub struct Index {
    /// Numbers the given atoms, if one column is given.
    ranks: Ranks,
    /// The same for several.
    tuples: Tuples,
    /// From those numbers to the wanted atoms, if one column is wanted.
    singles: Relation,
    /// The same for several.
    runs: Runs,
}

/// For each number, rows of one width.
#[derive(Default)]
struct Runs {
    /// Where each number's atoms start, and then their end.
    starts: Vec<u32>,
    atoms: Vec<Atom>,
    width: usize,
}

impl Index {
    pub(super) fn new(list: &List, slots: &[Slot]) -> Index {
        let mut index = Index::default();
        let given = Slot::Given.columns(slots);
        if let [column] = given[..] {
            index.ranks = Ranks::new(list.bitmap(column));
        }
        let numbers = list.rows().map(|row| match given[..] {
            [a] => index.ranks.of_member(row[a]),
            [a, b] => index.tuples.intern(&[row[a], row[b]]),
            [a, b, c] => index.tuples.intern(&[row[a], row[b], row[c]]),
            _ => index.tuples.intern(&Slot::Given.pick(slots, row)),
        });
        match Slot::Wanted.columns(slots)[..] {
            [] if given.len() == 1 => {}
            [] => numbers.for_each(drop),
            [column] => {
                let pair = |(number, row): (usize, &[Atom])| [Atom(number as u32), row[column]];
                index.singles = Relation::from_pairs(&numbers.zip(list.rows()).map(pair).collect::<Vec<_>>());
            }
            ref wanted => {
                index.runs = Runs::new(list, &numbers.map(|number| number as u32).collect::<Vec<_>>(), wanted)
            }
        }
        index
    }

    #[inline(always)]
    fn number(&self, given: &[Atom]) -> Option<usize> {
        match *given {
            [only] => self.ranks.find(only),
            _ => self.tuples.find(given),
        }
    }

    #[inline]
    pub fn has(&self, given: impl Node) -> bool {
        self.number(given.keys()).is_some()
    }

    /// The atoms in the one wanted column.
    #[inline]
    pub fn at(&self, given: impl Node) -> Row<'_> {
        self.singles.at(self.number(given.keys()).map_or(Atom::NONE, |number| Atom(number as u32)))
    }

    #[inline(always)]
    fn run(&self, given: &[Atom]) -> &[Atom] {
        let Some(number) = self.number(given) else { return &[] };
        &self.runs.atoms[self.runs.starts[number] as usize..self.runs.starts[number + 1] as usize]
    }

    /// The atoms in several wanted columns.
    #[inline]
    pub fn rows<const W: usize, N: Node>(&self, given: N) -> impl Iterator<Item = [Atom; W]> + use<'_, W, N> {
        self.run(given.keys()).as_chunks().0.iter().copied()
    }

    /// The same for a caller that cannot name their number.
    #[inline]
    pub fn slices(&self, given: &[Atom]) -> impl Iterator<Item = &[Atom]> + use<'_> {
        self.run(given).chunks_exact(self.runs.width)
    }

    /// Each choice of several given columns that has rows.
    pub fn keys<const N: usize>(&self) -> impl ExactSizeIterator<Item = [Atom; N]> + '_ {
        self.tuples.all().iter().copied()
    }

    pub fn key_slices(&self) -> impl Iterator<Item = &[Atom]> {
        self.tuples.iter()
    }
}

impl Runs {
    /// `numbers` has one for each row.
    fn new(list: &List, numbers: &[u32], wanted: &[usize]) -> Runs {
        let width = wanted.len();
        let mut ends = vec![0; numbers.iter().max().map_or(0, |&last| last as usize + 1)];
        for &number in numbers {
            ends[number as usize] += width;
        }
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut atoms = vec![Atom::NONE; total];
        for (row, &number) in list.rows().zip(numbers) {
            let end = &mut ends[number as usize];
            for &column in wanted {
                atoms[*end] = row[column];
                *end += 1;
            }
        }
        let mut starts = Vec::with_capacity(ends.len() + 1);
        let mut start = 0;
        let mut kept = 0;
        for end in ends {
            starts.push(kept as u32);
            let distinct =
                if end - start == width { width } else { sort_distinct(&mut atoms[start..end], width) };
            if start != kept {
                atoms.copy_within(start..start + distinct, kept);
            }
            kept += distinct;
            start = end;
        }
        starts.push(kept as u32);
        atoms.truncate(kept);
        Runs { starts, atoms, width }
    }
}

/// An index that is built when it is first read.
#[derive(Default)]
pub struct LateIndex {
    list: List,
    slots: Vec<Slot>,
    index: OnceLock<Index>,
}

impl LateIndex {
    pub(super) fn new(list: List, slots: Vec<Slot>) -> LateIndex {
        LateIndex { list, slots, index: OnceLock::new() }
    }

    pub fn at(&self, given: impl Node) -> Row<'_> {
        self.index.get_or_init(|| self.list.index(&self.slots)).at(given)
    }
}

impl List {
    /// Columns past the last slot count as [`Slot::Any`].
    pub fn index(&self, slots: &[Slot]) -> Index {
        Index::new(self, slots)
    }

    /// The same for an index that may never be read.
    pub fn late_index(&self, slots: &[Slot]) -> LateIndex {
        let kept: Vec<usize> = (0..slots.len()).filter(|&column| slots[column] != Slot::Any).collect();
        let mut atoms = Vec::with_capacity(self.rows().len() * kept.len());
        for row in self.rows() {
            atoms.extend(kept.iter().map(|&column| row[column]));
        }
        LateIndex::new(
            List::new(atoms.into(), kept.len()),
            kept.iter().map(|&column| slots[column]).collect(),
        )
    }
}
