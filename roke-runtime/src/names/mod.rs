//! The names of atoms: interned while facts arrive, then sorted.
//!
//! Numbering atoms in the order of their names makes every result independent of the order of the
//! facts, and keeps the atoms of one function, which share a prefix, in the same words of a set.

mod head;
mod interner;
mod later;
mod list;
mod sort;
mod texts;

use crate::atom::{Atom, Identity, Key};
use crate::parallel::map_in_parallel;
pub(crate) use head::Hashed;
pub(crate) use interner::Interner;
use later::Later;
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
        (Names { numbered, texts: Texts::gather(&list, &order), later: Later::default() }, atoms)
    }
}

/// The atoms of sealed facts.
#[derive(Clone, Debug, Default)]
pub struct Names {
    numbered: u32,
    /// In order.
    texts: Texts,
    /// Their atoms come last.
    later: Later,
}

impl Names {
    /// How many atoms there are, named or not.
    pub fn count(&self) -> usize {
        self.first_later() as usize + self.later.end()
    }

    fn first_later(&self) -> u32 {
        self.numbered + self.texts.len() as u32
    }

    /// The first atom that can have a name.
    pub(crate) fn numbered(&self) -> u32 {
        self.numbered
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> Option<&str> {
        let index = atom.0.checked_sub(self.numbered)? as usize;
        match index.checked_sub(self.texts.len()) {
            None => Some(self.texts.get(index)),
            Some(place) => self.later.name(place),
        }
    }

    /// The names that are in order, as one text; and where each starts there and the last ends.
    pub fn end_to_end(&self) -> (&str, &[usize]) {
        (&self.texts.text, &self.texts.bounds)
    }

    /// The atom's name, or else its number.
    pub fn show(&self, atom: Atom) -> String {
        self.name(atom).map_or_else(|| atom.0.to_string(), str::to_owned)
    }

    #[inline]
    pub fn find(&self, key: impl Key) -> Option<Atom> {
        match key.identity() {
            Identity::Number(atom) | Identity::Atom(atom) => (atom.index() < self.count()).then_some(atom),
            Identity::Name(name) => self.search(name),
        }
    }

    fn search(&self, name: &str) -> Option<Atom> {
        let mut low = 0;
        let mut high = self.texts.len();
        while low < high {
            let middle = low.midpoint(high);
            match self.texts.get(middle).cmp(name) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(Atom(self.numbered + middle as u32)),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        Some(Atom(self.first_later() + self.later.find(name)?))
    }

    /// The atoms that updates have brought, which are not in the order of their names.
    pub(crate) fn later(&self) -> impl Iterator<Item = Atom> {
        (self.first_later()..self.count() as u32).map(Atom)
    }

    /// Gives an atom to a name that has none yet.
    pub(crate) fn add(&mut self, name: &str) -> Atom {
        Atom::new((self.first_later() + self.later.add(name)) as usize)
    }

    pub(crate) fn is_due_for_sweep(&self) -> bool {
        self.later.is_due_for_sweep()
    }

    /// Frees the later atoms that are not kept, for other names.
    pub(crate) fn sweep(&mut self, is_kept: impl Fn(Atom) -> bool) {
        let first = self.first_later();
        self.later.sweep(|place| is_kept(Atom(first + place)));
    }

    /// Makes `number` a nameless atom, unless named atoms stand in its way.
    pub(crate) fn add_number(&mut self, number: Atom) {
        if self.count() == self.numbered as usize {
            self.numbered = self.numbered.max(number.0 + 1);
        }
    }

    /// The names that are kept, in order and after `numbered` nameless atoms; and what each atom becomes.
    pub(crate) fn renumbered(&self, numbered: u32, is_kept: impl Fn(Atom) -> bool) -> (Names, Vec<Atom>) {
        let mut kept: Vec<Atom> =
            (self.numbered..self.count() as u32).map(Atom).filter(|&atom| is_kept(atom)).collect();
        // A stable sort sees that most are in order already.
        kept.sort_by_key(|&atom| self.name(atom));
        let mut atoms: Vec<Atom> = (0..self.numbered).map(Atom).collect();
        atoms.resize(self.count(), Atom::NONE);
        let mut texts = Texts { text: String::new(), bounds: vec![0] };
        for (number, atom) in (numbered..).zip(kept) {
            atoms[atom.index()] = Atom(number);
            texts.push(self.name(atom).unwrap_or_default());
        }
        (Names { numbered, texts, later: Later::default() }, atoms)
    }
}
