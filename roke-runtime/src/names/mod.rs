//! The names of atoms: interned while facts arrive, then sorted.
//!
//! Numbering atoms in the order of their names makes every result independent of the order of the
//! facts, and keeps the atoms of one function, which share a prefix, in the same words of a set.

mod hashed;
mod interner;
mod later;
mod list;
mod made;
mod shares;
mod sort;
mod texts;

use crate::maker::Maker;
use crate::parallel::map_in_parallel;
use crate::vocabulary::{Sort, Vocabulary};
use crate::{Atom, Key, Set};
pub(crate) use hashed::Hashed;
pub(crate) use interner::{Found, Interner};
use later::Later;
pub use made::{Automaton, IfNew, Made, Meaning};
use sort::Sorter;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;
use texts::Texts;

/// Shares differ in how long they take, so a thread has several.
const SHARES_FOR_A_THREAD: usize = 4;
const MOST_SHARES: usize = 256;

impl Interner {
    /// The final names, placed after `numbered` nameless atoms, and the atom that each number becomes.
    pub(crate) fn finish(
        self,
        numbered: u32,
        vocabulary: Option<&'static Vocabulary>,
        threads: usize,
    ) -> (Names, Vec<Atom>) {
        let list = self.into_list();
        let count =
            if threads > 1 { threads.saturating_mul(SHARES_FOR_A_THREAD).min(MOST_SHARES) } else { 1 };
        let sorter = Sorter::new(&list, threads);
        let orders =
            map_in_parallel(threads, shares::deal(&list, count, threads), |share| sorter.in_order(&share));
        let mut atoms = vec![Atom::NONE; list.len()];
        for (position, &number) in (numbered..).zip(orders.iter().flatten()) {
            atoms[number as usize] = Atom(position);
        }
        (Names::new(numbered, list.into_texts(&orders), vocabulary), atoms)
    }
}

/// The atoms of sealed facts.
#[derive(Clone, Debug, Default)]
pub struct Names {
    numbered: u32,
    /// In order.
    texts: Arc<Texts>,
    /// Their atoms come last.
    later: Later,
    /// In a spec with a vocabulary, these come last instead, and the names that updates bring are among them.
    made: Option<Arc<Made>>,
}

impl Names {
    fn new(numbered: u32, texts: Texts, vocabulary: Option<&'static Vocabulary>) -> Names {
        let texts = Arc::new(texts);
        let made = vocabulary.map(|vocabulary| Arc::new(Made::new(vocabulary, numbered, texts.clone())));
        Names { numbered, texts, later: Later::default(), made }
    }

    /// How many atoms there are so far, of any kind.
    pub fn count(&self) -> usize {
        self.count_unmade() + self.made.as_ref().map_or(0, |made| made.len())
    }

    pub fn count_unmade(&self) -> usize {
        self.first_later() as usize + self.later.end()
    }

    #[inline]
    pub fn made(&self) -> Option<&Arc<Made>> {
        self.made.as_ref()
    }

    /// Whether the atom is an integer or a term.
    pub fn is_value(&self, atom: Atom) -> bool {
        self.made().is_some_and(|made| made.place(atom).is_some() && made.as_name(atom).is_none())
    }

    /// Whether the atoms' numbers may be out of the order of [`Self::compare`].
    pub fn has_made_atoms(&self) -> bool {
        self.count() > self.count_unmade()
    }

    /// The order in which results are listed.
    pub fn compare(&self, a: Atom, b: Atom) -> Ordering {
        self.made().map_or(a.cmp(&b), |made| made.compare(a, b))
    }

    pub fn compare_keys(&self, a: &[Atom], b: &[Atom]) -> Ordering {
        match a.iter().zip(b).find(|(a, b)| a != b) {
            Some((&a, &b)) => self.compare(a, b),
            None => a.len().cmp(&b.len()),
        }
    }

    /// Takes items whose keys ascend by number, and puts them in the order in which results are listed.
    pub fn in_order<T>(&self, items: impl IntoIterator<Item = T>, keys: fn(&T) -> &[Atom]) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        if self.has_made_atoms() {
            items.sort_by(|a, b| self.compare_keys(keys(a), keys(b)));
        }
        items
    }

    pub fn sorted(&self, set: &Set) -> Vec<Atom> {
        self.in_order(set.iter(), std::slice::from_ref)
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
            Some(place) => self.made().map_or_else(|| self.later.name(place), |made| made.as_name(atom)),
        }
    }

    /// The names that are in order: one text that has them all, and where each lies there.
    pub fn end_to_end(&self) -> (&str, &[Range<usize>]) {
        (&self.texts.text, &self.texts.spans)
    }

    /// The atom's name or spelling, or else its number.
    pub fn show(&self, atom: Atom) -> String {
        match self.made() {
            Some(made) => made.show(atom),
            None => self.name(atom).map_or_else(|| atom.0.to_string(), str::to_owned),
        }
    }

    #[inline]
    pub fn find(&self, key: impl Key) -> Option<Atom> {
        self.find_sorted(key, Sort::Name)
    }

    #[inline]
    pub fn find_sorted(&self, key: impl Key, sort: Sort) -> Option<Atom> {
        Some(self.search(IfNew::Skip).sorted(key, sort)).filter(|&atom| atom != Atom::NONE)
    }

    /// It adds names only where those are made atoms.
    #[inline]
    pub fn search(&self, if_new: IfNew) -> impl Maker {
        Search { names: self, if_new }
    }

    /// Adds the values of `other`, and continues `atoms`, which says what its first atoms are here.
    pub fn take_values_of(&self, other: &Names, atoms: &mut Vec<Atom>) {
        let Some(made) = other.made() else { return };
        let values = made.replay(|atom| atoms[atom.index()], &mut self.search(IfNew::Add));
        atoms.truncate(other.count_unmade());
        atoms.extend(values);
    }

    /// The atoms that updates have brought, which are not in the order of their names.
    pub(crate) fn later(&self) -> impl Iterator<Item = Atom> {
        (self.first_later()..self.count_unmade() as u32).map(Atom)
    }

    /// Gives an atom to a name that has none yet.
    pub(crate) fn add(&mut self, name: &str) -> Atom {
        if self.made.is_some() {
            return self.search(IfNew::Add).named(name);
        }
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
        if self.count() == self.numbered as usize && self.made.is_none() {
            self.numbered = self.numbered.max(number.0 + 1);
        }
    }

    /// The atoms that are kept, with the fields of those that are terms, in order and after `numbered`
    /// nameless ones; and what each atom becomes.
    pub(crate) fn renumbered(&self, numbered: u32, is_kept: impl Fn(Atom) -> bool) -> (Names, Vec<Atom>) {
        let mut is_marked: Vec<bool> = (0..self.count() as u32).map(|number| is_kept(Atom(number))).collect();
        let (unmade, values) = is_marked.split_at_mut(self.count_unmade());
        if let Some(made) = self.made() {
            made.mark_fields(values, |field| {
                if let Some(mark) = unmade.get_mut(field.index()) {
                    *mark = true;
                }
            });
        }
        let named = (self.numbered..self.count() as u32).map(Atom);
        let mut kept: Vec<Atom> =
            named.filter(|&atom| is_marked[atom.index()] && !self.is_value(atom)).collect();
        // A stable sort sees that most are in order already.
        kept.sort_by_key(|&atom| self.name(atom));
        let mut atoms: Vec<Atom> = (0..self.numbered).map(Atom).collect();
        atoms.resize(self.count(), Atom::NONE);
        let mut texts = Texts::default();
        for (number, atom) in (numbered..).zip(kept) {
            atoms[atom.index()] = Atom(number);
            texts.push(self.name(atom).unwrap_or_default());
        }
        let names = Names::new(numbered, texts, self.made().map(|made| made.vocabulary));
        if let Some((old, new)) = self.made().zip(names.made()) {
            // A batch marks a number that is still waiting for room.
            let outer = |atom: Atom| atoms.get(atom.index()).copied().unwrap_or(Atom(atom.0 % Atom::LIMIT));
            let values = old.copy_into(new, &is_marked[self.count_unmade()..], outer);
            atoms[self.count_unmade()..].copy_from_slice(&values);
            new.set_limit(old.limit());
        }
        (names, atoms)
    }
}

struct Search<'a> {
    names: &'a Names,
    if_new: IfNew,
}

impl Maker for Search<'_> {
    fn vocabulary(&self) -> &'static Vocabulary {
        self.names.made.as_ref().map_or(&Vocabulary::EMPTY, |made| made.vocabulary)
    }

    fn named(&mut self, name: &str) -> Atom {
        let Names { numbered, texts, later, made } = self.names;
        if let Some(made) = made {
            return made.text_atom(name, self.if_new).unwrap_or_default();
        }
        match texts.position(name) {
            Some(position) => Atom(numbered + position as u32),
            None => later.find(name).map_or(Atom::NONE, |place| Atom(self.names.first_later() + place)),
        }
    }

    #[inline]
    fn nameless(&mut self, number: Atom) -> Atom {
        if number.index() < self.names.count_unmade() { number } else { Atom::NONE }
    }

    #[inline]
    fn given(&mut self, atom: Atom) -> Atom {
        if atom.index() < self.names.count() { atom } else { Atom::NONE }
    }

    fn int(&mut self, n: i64) -> Atom {
        self.names.made.as_ref().and_then(|made| made.int_atom(n, self.if_new)).unwrap_or_default()
    }

    fn term(&mut self, constructor: usize, fields: &[Atom]) -> Atom {
        let made = self.names.made.as_ref().filter(|_| !fields.contains(&Atom::NONE));
        made.and_then(|made| made.term_atom(constructor, fields, self.if_new)).unwrap_or_default()
    }
}
