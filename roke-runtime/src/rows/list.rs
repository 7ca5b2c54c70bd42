//! Rows end to end, from which indexes are built.

use crate::set::Members;
use crate::table::Table;
use crate::{Atom, Set};
use std::sync::Arc;

/// A list of fewer atoms than this may repeat its rows any number of times.
const FEWEST_TO_WEED: usize = 1 << 21;

/// Rows in any order, and perhaps repeated. A clone shares them.
#[derive(Clone, Default)]
pub struct List {
    atoms: Arc<Vec<Atom>>,
    width: usize,
}

/// A list that is being written. It stays within twice the size of its distinct rows.
#[derive(Default)]
pub(crate) struct GrowingList {
    atoms: Vec<Atom>,
    /// How many atoms were left when repeats were last dropped.
    weeded: usize,
}

impl GrowingList {
    #[inline]
    pub fn push(&mut self, row: &[Atom]) {
        self.atoms.extend_from_slice(row);
        if self.atoms.len() > FEWEST_TO_WEED.max(2 * self.weeded) {
            self.weeded = sort_distinct(&mut self.atoms, row.len());
            self.atoms.truncate(self.weeded);
        }
    }

    pub fn finish(self, width: usize) -> List {
        List::new(self.atoms.into(), width)
    }
}

impl List {
    pub(crate) fn new(atoms: Arc<Vec<Atom>>, width: usize) -> List {
        List { atoms, width }
    }

    /// A row for each member.
    pub fn of_set(set: &Set) -> List {
        let mut atoms = Vec::with_capacity(set.len());
        set.for_each(|atom| atoms.push(atom));
        List::new(atoms.into(), 1)
    }

    /// For each of `keys`, a row of it and its atom in each of `tables`, unless one of those is "no atom".
    pub fn attributes<V: Members>(keys: &Set, tables: &[&Table<V>]) -> List {
        let mut atoms = Vec::new();
        for key in keys.iter() {
            let start = atoms.len();
            atoms.push(key);
            for table in tables {
                table.at(key).for_each(|atom| atoms.push(atom));
            }
            if atoms.len() <= start + tables.len() {
                atoms.truncate(start);
            }
        }
        List::new(atoms.into(), tables.len() + 1)
    }

    #[inline]
    pub fn rows(&self) -> std::slice::ChunksExact<'_, Atom> {
        self.atoms.chunks_exact(self.width.max(1))
    }

    /// The same for a caller that can name their width.
    #[inline]
    pub fn all<const N: usize>(&self) -> impl Iterator<Item = [Atom; N]> {
        self.atoms.as_chunks().0.iter().copied()
    }

    /// Puts the rows in order, and drops repeats.
    pub(crate) fn sort(&mut self) {
        let atoms = Arc::make_mut(&mut self.atoms);
        let distinct = sort_distinct(atoms, self.width.max(1));
        atoms.truncate(distinct);
    }

    pub(crate) fn into_atoms(self) -> Vec<Atom> {
        Arc::unwrap_or_clone(self.atoms)
    }

    pub(crate) fn keeping(self, is_kept: impl Fn(&[Atom]) -> bool) -> List {
        let mut atoms = Vec::new();
        for row in self.rows() {
            if is_kept(row) {
                atoms.extend_from_slice(row);
            }
        }
        List::new(atoms.into(), self.width)
    }

    /// The rows whose last atom is in `set`.
    pub fn ending_in(self, set: &Set) -> List {
        self.keeping(|row| set.contains(row[row.len() - 1]))
    }

    /// The atoms in one column.
    pub fn column(&self, column: usize) -> Set {
        Set::from_bitmap(self.bitmap(column))
    }

    pub(super) fn bitmap(&self, column: usize) -> Vec<u64> {
        let mut bitmap: Vec<u64> = Vec::new();
        let mut latest = usize::MAX;
        for row in self.rows() {
            let atom = row[column].index();
            // Setting one bit over and over would make each row wait for the last.
            if atom == latest {
                continue;
            }
            latest = atom;
            if bitmap.len() <= atom / 64 {
                bitmap.resize(atom / 64 + 1, 0);
            }
            bitmap[atom / 64] |= 1 << (atom % 64);
        }
        bitmap
    }
}

/// Moves the distinct rows to the front, ascending, and gives how many atoms they have.
pub(super) fn sort_distinct(atoms: &mut [Atom], width: usize) -> usize {
    // A row that packs into one integer is compared without a loop.
    let number = |atom: Atom| u64::from(atom.0);
    let pair = |a: Atom, b: Atom| number(a) << 32 | number(b);
    match width {
        1 => atoms.sort_unstable(),
        2 => atoms.as_chunks_mut().0.sort_unstable_by_key(|&[a, b]| pair(a, b)),
        3 => atoms
            .as_chunks_mut()
            .0
            .sort_unstable_by_key(|&[a, b, c]| u128::from(pair(a, b)) << 64 | u128::from(c.0)),
        _ => {
            let mut rows: Vec<&[Atom]> = atoms.chunks(width).collect();
            rows.sort_unstable();
            let sorted = rows.concat();
            atoms.copy_from_slice(&sorted);
        }
    }
    let mut kept = width.min(atoms.len());
    for start in (kept..atoms.len()).step_by(width) {
        if (0..width).any(|column| atoms[start + column] != atoms[kept - width + column]) {
            if start != kept {
                atoms.copy_within(start..start + width, kept);
            }
            kept += width;
        }
    }
    kept
}
