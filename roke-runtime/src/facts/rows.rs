//! The rows of one input.

use super::plain_lines::PlainLines;
use crate::Atom;
use crate::fact::Fact;
use std::sync::Arc;

/// The rows of one input. Those that are atoms alone stay out of `facts`, which cost ten times more.
#[derive(Clone, Default)]
pub struct Rows {
    /// Of a plain relation.
    pub pairs: Vec<[Atom; 2]>,
    pub(super) lines: PlainLines,
    /// Of an input with several keys, end to end: a set's rows, or the keys where a `bool` is true. A solver that
    /// keeps the list shares it.
    pub wide: Arc<Vec<Atom>>,
    /// The atoms in each row of `wide`.
    pub width: usize,
    pub facts: Vec<Fact>,
}

impl Rows {
    pub fn count(&self) -> usize {
        self.pairs.len() + self.lines.pairs.len() + self.wide.len() / self.width.max(1) + self.facts.len()
    }

    pub(super) fn push(&mut self, fact: Fact) {
        if self.width > 0 && !fact.value.is_silent() {
            let wide = Arc::make_mut(&mut self.wide);
            wide.extend_from_slice(&fact.keys);
            wide.extend(fact.atom());
        } else {
            self.facts.push(fact);
        }
    }

    /// Takes in the rows of the same input from later files. `files` came before those.
    pub(super) fn append(&mut self, mut more: Rows, files: u32) {
        for fact in &mut more.facts {
            fact.origin.0 += files;
        }
        self.lines.append(std::mem::take(&mut more.lines), files);
        if self.pairs.is_empty() && self.wide.is_empty() {
            self.pairs = more.pairs;
            self.wide = more.wide;
        } else {
            self.pairs.append(&mut more.pairs);
            Arc::make_mut(&mut self.wide).extend_from_slice(&more.wide);
        }
        self.facts.append(&mut more.facts);
    }

    /// Makes a `Fact` of each plain line. The facts stay sorted.
    pub(crate) fn spell_out(&mut self) {
        if self.lines.pairs.is_empty() {
            return;
        }
        self.facts.extend(std::mem::take(&mut self.lines).to_facts());
        self.facts.sort_by_key(|fact| (fact.keys[0], fact.origin));
    }

    /// For an `atom` with one key: each atom's value, or "no atom". `None` if some atom has two.
    pub(super) fn values_by_key(&self) -> Option<Vec<Atom>> {
        let facts = self.facts.iter().filter_map(|fact| Some([fact.keys[0], fact.atom()?]));
        let mut values = Vec::new();
        for [key, value] in self.lines.pairs.iter().copied().chain(facts) {
            if values.len() <= key.index() {
                values.resize((key.index() + 1).next_multiple_of(1024), Atom::NONE);
            }
            let earlier = std::mem::replace(&mut values[key.index()], value);
            if earlier != Atom::NONE && earlier != value {
                return None;
            }
        }
        Some(values)
    }

    /// By keys, then by path. Equal ones keep their order.
    pub(super) fn sort_facts(&mut self) {
        // Facts are large, and their keys lie elsewhere, so most of the work is done on the first keys alone.
        self.facts.sort_by_cached_key(|fact| fact.keys[0]);
        for run in self.facts.chunk_by_mut(|a, b| a.keys[0] == b.keys[0]) {
            run.sort_by(|a, b| (&a.keys, &a.path).cmp(&(&b.keys, &b.path)));
        }
    }

    /// The first key of each row that says more than no row would.
    pub(super) fn telling_keys(&self) -> impl Iterator<Item = Atom> {
        let facts = self.facts.iter().filter(|fact| !fact.value.is_silent()).map(|fact| fact.keys[0]);
        let wide = self.wide.iter().step_by(self.width.max(1)).copied();
        let lines = self.lines.pairs.iter().map(|pair| pair[0]);
        self.pairs.iter().map(|pair| pair[0]).chain(wide).chain(facts).chain(lines)
    }

    /// The atoms in a column, counted from 0.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = Atom> {
        let pairs = self.pairs.iter().filter_map(move |pair| pair.get(column));
        let wide = self.wide.chunks(self.width.max(1)).filter_map(move |row| row.get(column));
        let facts = self.facts.iter().filter_map(move |fact| fact.atom_in(column));
        let lines = self.lines.pairs.iter().filter_map(move |pair| pair.get(column));
        pairs.chain(wide).copied().chain(facts).chain(lines.copied())
    }

    /// All but those of the facts.
    pub(super) fn lists_of_atoms(&mut self) -> [&mut [Atom]; 3] {
        [
            self.pairs.as_flattened_mut(),
            self.lines.pairs.as_flattened_mut(),
            &mut Arc::make_mut(&mut self.wide)[..],
        ]
    }

    pub(crate) fn for_each_atom(&mut self, mut visit: impl FnMut(&mut Atom)) {
        for list in self.lists_of_atoms() {
            list.iter_mut().for_each(&mut visit);
        }
        for fact in &mut self.facts {
            fact.for_each_atom(&mut visit);
        }
    }
}
