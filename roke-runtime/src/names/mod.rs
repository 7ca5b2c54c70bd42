//! The names of atoms: interned while facts arrive, then sorted.
//!
//! Numbering atoms in the order of their names makes every result independent of the order of the
//! facts, and keeps the atoms of one function, which share a prefix, in the same words of a set.

mod head;
mod interner;
mod list;
mod sort;
mod texts;

use crate::atom::{Atom, Identity, Key};
use crate::parallel::map_in_parallel;
pub(crate) use head::Hashed;
pub(crate) use interner::Interner;
use texts::Texts;

/// Each thread looks at every name to find its share, so more than these gain nothing.
const MOST_SORTING_THREADS: usize = 8;

impl Interner {
    /// The final names, placed after `numbered` nameless atoms, and the atom that each number becomes.
    pub(crate) fn finish(self, numbered: u32, threads: usize) -> (Names, Vec<Atom>) {
        let list = self.into_list();
        let shares = sort::shares(&list, threads.min(MOST_SORTING_THREADS));
        let order = map_in_parallel(threads, shares, |share| sort::in_order(&list, &share)).concat();
        let mut atoms = vec![Atom::NONE; list.len()];
        for (position, &number) in (numbered..).zip(&order) {
            atoms[number as usize] = Atom(position);
        }
        (Names { numbered, sorted: Texts::gather(&list, &order) }, atoms)
    }
}

/// The atoms of sealed facts.
#[derive(Clone, Debug, Default)]
pub struct Names {
    numbered: u32,
    sorted: Texts,
}

impl Names {
    /// How many atoms there are, named or not.
    pub fn count(&self) -> usize {
        self.numbered as usize + self.sorted.len()
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> Option<&str> {
        let index = atom.0.checked_sub(self.numbered)? as usize;
        (index < self.sorted.len()).then(|| self.sorted.get(index))
    }

    /// All names in one text, and where each starts there and the last ends.
    pub fn end_to_end(&self) -> (&str, &[usize]) {
        (&self.sorted.text, &self.sorted.bounds)
    }

    /// The atom's name, or else its number.
    pub fn show(&self, atom: Atom) -> String {
        self.name(atom).map_or_else(|| atom.0.to_string(), str::to_owned)
    }

    #[inline]
    pub fn find(&self, key: impl Key) -> Option<Atom> {
        match key.identity() {
            Identity::Number(atom) => Some(atom).filter(|atom| atom.index() < self.count()),
            Identity::Name(name) => self.search(name),
        }
    }

    fn search(&self, name: &str) -> Option<Atom> {
        let (mut low, mut high) = (0, self.sorted.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.sorted.get(middle).cmp(name) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(Atom(self.numbered + middle as u32)),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
