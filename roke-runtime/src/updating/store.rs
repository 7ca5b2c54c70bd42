//! The facts of a live solver: sealed rows, and over them the rows that have been edited since.

use super::batch::{Batch, Edit, Row};
use super::census::Census;
use super::journal::{self, Journal};
use super::moves::Moves;
use crate::datum::Datum;
use crate::fact::Fact;
use crate::facts::{Rows, Schema, Sealed, Shape};
use crate::message::quoted;
use crate::names::{Made, Names};
use crate::rows::Tuples;
use crate::{Atom, Error, Set};
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Store {
    /// Its rows of atoms ascend, and do not repeat.
    sealed: Sealed,
    /// For each input.
    edited: Vec<Edited>,
    census: Census,
    /// The edits of the batch at hand that had an effect.
    log: Vec<Edit>,
    /// Nothing has been solved for these facts yet.
    is_new: bool,
}

#[derive(Default)]
struct Edited {
    /// Numbers the rows of atoms that have been edited.
    rows: Tuples,
    /// For each of those.
    presence: Vec<Presence>,
    /// All other rows of some keys, sorted by path. They hide the sealed ones.
    facts: BTreeMap<Box<[Atom]>, Vec<Fact>>,
}

#[derive(Clone, Copy)]
struct Presence {
    sealed: bool,
    now: bool,
}

/// The rows that are atoms alone, end to end, and the atoms in each.
fn atom_rows(rows: &Rows) -> (&[Atom], usize) {
    if rows.width > 0 { (&rows.wide, rows.width) } else { (rows.pairs.as_flattened(), 2) }
}

/// How many rows come before `row`, or are `row`.
fn rows_up_to(rows: &Rows, row: &[Atom]) -> usize {
    let (atoms, width) = atom_rows(rows);
    let mut low = 0;
    let mut high = atoms.len() / width;
    while low < high {
        let middle = low.midpoint(high);
        if atoms[middle * width..][..width] <= *row {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

fn sort(rows: &mut Rows) {
    rows.pairs.sort_unstable_by_key(|[key, member]| u64::from(key.0) << 32 | u64::from(member.0));
    rows.pairs.dedup();
    let mut wide: Vec<&[Atom]> = rows.wide.chunks(rows.width.max(1)).collect();
    wide.sort_unstable();
    wide.dedup();
    rows.wide = Arc::new(wide.concat());
    rows.facts.sort_by(|a, b| (&a.keys, &a.path).cmp(&(&b.keys, &b.path)));
}

impl Store {
    pub(super) fn new(mut sealed: Sealed) -> Store {
        let mut census = Census::new(sealed.names.made().cloned());
        for rows in &mut sealed.rows {
            rows.spell_out();
            sort(rows);
            rows.for_each_atom(|atom| census.count(*atom, true));
        }
        for &literal in &sealed.literals {
            census.count(literal, true);
        }
        census.take_stock(sealed.names.numbered());
        let edited = sealed.rows.iter().map(|_| Edited::default()).collect();
        Store { sealed, edited, census, log: Vec::new(), is_new: true }
    }

    pub fn is_new(&self) -> bool {
        self.is_new
    }

    pub(super) fn schema(&self) -> &'static Schema {
        self.sealed.schema
    }

    pub fn names(&self) -> &Arc<Names> {
        &self.sealed.names
    }

    pub(super) fn names_mut(&mut self) -> &mut Names {
        Arc::make_mut(&mut self.sealed.names)
    }

    pub(super) fn census(&self) -> &Census {
        &self.census
    }

    pub fn literal(&self, position: usize) -> Atom {
        self.sealed.literals[position]
    }

    pub fn made(&self) -> Arc<Made> {
        self.sealed.made()
    }

    pub fn all_atoms(&self) -> Set {
        self.census.all().clone()
    }

    /// Whether the batch may have changed a row of any input.
    pub fn has_edits(&self) -> bool {
        self.is_new || !self.log.is_empty()
    }

    pub fn has_edits_of(&self, input: usize) -> bool {
        self.is_new || self.log.iter().any(|edit| edit.input == input)
    }

    /// The rows of atoms that the batch has added to `input` and removed from it; at first, all.
    pub fn moves(&self, input: usize) -> Moves {
        let (atoms, width) = atom_rows(&self.sealed.rows[input]);
        if self.is_new {
            return Moves { width, came: atoms.to_vec(), went: Vec::new() };
        }
        let mut edits = Vec::new();
        for edit in self.log.iter().filter(|edit| edit.input == input) {
            if let Row::Atoms(row) = &edit.row {
                edits.push((row, edit.adds));
            }
        }
        edits.sort_by_key(|&(row, _)| row);
        let mut moves = Moves::new(width);
        // The edits of one row take turns, so an even number of them cancel out.
        for run in edits.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() % 2 == 1) {
            moves.push(run[0].0, None, run[0].1);
        }
        moves
    }

    /// The keys of the other rows that the batch has edited, ascending.
    pub(super) fn edited_keys(&self, input: usize) -> Vec<&[Atom]> {
        let mut keys = Vec::new();
        for edit in self.log.iter().filter(|edit| edit.input == input) {
            if let Row::Fact(fact) = &edit.row {
                keys.push(&*fact.keys);
            }
        }
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// The rows at some keys that are not atoms alone, sorted by path.
    pub(super) fn facts_at(&self, input: usize, keys: &[Atom]) -> &[Fact] {
        match self.edited[input].facts.get(keys) {
            Some(facts) => facts,
            None => facts_at(&self.sealed.rows[input], keys),
        }
    }

    /// All facts as they are now. This takes a pass over each input that was edited.
    pub fn sealed(&mut self) -> &Sealed {
        for input in 0..self.edited.len() {
            self.seal(input);
        }
        &self.sealed
    }

    fn seal(&mut self, input: usize) {
        let edited = std::mem::take(&mut self.edited[input]);
        let mut flipped = Vec::new();
        for (row, presence) in edited.rows.iter().zip(edited.presence) {
            if presence.now != presence.sealed {
                flipped.push((row, presence.now));
            }
        }
        flipped.sort_unstable();
        let facts = edited.facts;
        let rows = &mut self.sealed.rows[input];
        if !flipped.is_empty() {
            let (old, width) = atom_rows(rows);
            let mut atoms = Vec::with_capacity(old.len() + width * flipped.len());
            let mut copied = 0;
            for (row, is_added) in flipped {
                let end = rows_up_to(rows, row) * width;
                atoms.extend_from_slice(&old[copied..if is_added { end } else { end - width }]);
                if is_added {
                    atoms.extend_from_slice(row);
                }
                copied = end;
            }
            atoms.extend_from_slice(&old[copied..]);
            if rows.width > 0 {
                rows.wide = Arc::new(atoms);
            } else {
                rows.pairs = atoms.as_chunks().0.to_vec();
            }
        }
        if !facts.is_empty() {
            rows.facts.retain(|fact| !facts.contains_key(&fact.keys));
            rows.facts.extend(facts.into_values().flatten());
            rows.facts.sort_by(|a, b| a.keys.cmp(&b.keys));
        }
    }

    /// No solver can tell a new name from an old one that comes back, so their atoms can be the same.
    pub(super) fn sweep_names(&mut self, wanted: &Set) {
        let is_kept = |atom: Atom| self.census.mentions(atom) || wanted.contains(atom);
        Arc::make_mut(&mut self.sealed.names).sweep(is_kept);
    }

    /// The same facts with the named atoms in order again, after `numbered` nameless ones; and what
    /// each atom becomes. A name that no row mentions is dropped, unless it is `wanted`.
    pub fn renumbered(&mut self, numbered: u32, wanted: &Set) -> (Sealed, Vec<Atom>) {
        let is_kept = |atom: Atom| self.census.mentions(atom) || wanted.contains(atom);
        let (names, atoms) = self.sealed.names.renumbered(numbered, is_kept);
        let mut sealed = Sealed { names: Arc::new(names), ..self.sealed().clone() };
        for literal in &mut sealed.literals {
            *literal = atoms[literal.index()];
        }
        for rows in &mut sealed.rows {
            rows.for_each_atom(|atom| *atom = atoms[atom.index()]);
            sort(rows);
        }
        (sealed, atoms)
    }

    /// Even if this fails, the batch is still to be settled or undone.
    pub(super) fn apply(&mut self, batch: Batch) -> Result<(), Error> {
        self.log.reserve_exact(batch.edits.len());
        for mut edit in batch.edits {
            let has_effect = self.edit(&mut edit);
            if has_effect {
                self.log.push(edit);
            }
        }
        self.census.take_stock(self.sealed.names.numbered());
        for edit in self.log.iter().filter(|edit| edit.adds) {
            if let Row::Fact(fact) = &edit.row {
                self.reject_contradiction(edit.input, &fact.keys, &batch.file)?;
            }
        }
        Ok(())
    }

    /// Says whether the edit had an effect.
    fn edit(&mut self, Edit { input, row, adds }: &mut Edit) -> bool {
        let rows = &self.sealed.rows[*input];
        let edited = &mut self.edited[*input];
        // How many rows come or go: a file may have repeated a fact.
        let copies = match &*row {
            Row::Atoms(atoms) => usize::from(edited.edit_atoms(rows, atoms, *adds)),
            Row::Fact(fact) => edited.edit_fact(rows, fact, *adds),
        };
        for _ in 0..copies {
            row.for_each_atom(|atom| self.census.count(*atom, *adds));
        }
        copies > 0
    }

    fn reject_contradiction(&self, input: usize, keys: &[Atom], file: &str) -> Result<(), Error> {
        let declared = &self.sealed.schema.inputs[input];
        let (Shape::Atom | Shape::Int, [older, .., newer]) = (&declared.shape, self.facts_at(input, keys))
        else {
            return Ok(());
        };
        if older.says_the_same(newer) {
            return Ok(());
        }
        let name = |atom: Atom| quoted(&self.sealed.names.show(atom));
        let show =
            |fact: &Fact| if let Datum::Atom(atom) = fact.value { name(atom) } else { fact.value.word() };
        let keys: Vec<String> = keys.iter().map(|&key| name(key)).collect();
        let (_, line) = newer.origin;
        let place = if line > 0 { format!("{file}:{line}: ") } else { String::new() };
        Err(Error::facts(format!(
            "{place}`{}` would have two values for {}: {} and {}; remove one in the same batch",
            declared.name,
            keys.join(", "),
            show(older),
            show(newer),
        )))
    }
}

fn facts_at<'a>(rows: &'a Rows, keys: &[Atom]) -> &'a [Fact] {
    let rest = &rows.facts[rows.facts.partition_point(|fact| *fact.keys < *keys)..];
    &rest[..rest.partition_point(|fact| *fact.keys == *keys)]
}

impl Edited {
    fn edit_atoms(&mut self, sealed: &Rows, row: &[Atom], adds: bool) -> bool {
        let number = self.rows.intern(row);
        if number == self.presence.len() {
            let (atoms, width) = atom_rows(sealed);
            let is_sealed = atoms[..rows_up_to(sealed, row) * width].ends_with(row);
            self.presence.push(Presence { sealed: is_sealed, now: is_sealed });
        }
        std::mem::replace(&mut self.presence[number].now, adds) != adds
    }

    fn edit_fact(&mut self, sealed: &Rows, fact: &Fact, adds: bool) -> usize {
        let facts =
            self.facts.entry(fact.keys.clone()).or_insert_with(|| facts_at(sealed, &fact.keys).to_vec());
        let start = facts.partition_point(|other| other.path < fact.path);
        let end = facts.partition_point(|other| other.path <= fact.path);
        if !adds {
            return facts.extract_if(start..end, |other| other.says_the_same(fact)).count();
        }
        if facts[start..end].iter().any(|other| other.says_the_same(fact)) {
            return 0;
        }
        facts.insert(end, fact.clone());
        1
    }
}

impl Journal for Store {
    fn settle(&mut self) {
        self.is_new = false;
        journal::clear(&mut self.log);
        for input in 0..self.edited.len() {
            let Edited { rows, facts, .. } = &self.edited[input];
            if rows.len() + facts.len() > 1024 + self.sealed.rows[input].count() / 4 {
                self.seal(input);
            }
        }
    }

    fn undo(&mut self) {
        while let Some(mut edit) = self.log.pop() {
            edit.adds = !edit.adds;
            self.edit(&mut edit);
        }
        self.census.take_stock(self.sealed.names.numbered());
        self.settle();
    }
}
