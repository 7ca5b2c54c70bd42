//! Facts as they arrive, before their atoms have their final numbers.

use super::rows::Rows;
use super::schema::{Input, Schema};
use super::sealed::Sealed;
use crate::atom::Identity;
use crate::datum::Datum;
use crate::fact::{Fact, Step};
use crate::names::{Hashed, Interner};
use crate::parallel::map_in_parallel;
use crate::{Atom, Error, Flat, Key};
use std::sync::Arc;

/// Marks a provisional atom that has a name. Its other bits are the interner's number.
const NAMED: u32 = Atom::LIMIT;

/// The interner's number for a provisional atom that was read from a file.
#[inline]
pub(super) fn interned_number(atom: Atom) -> usize {
    (atom.0 & !NAMED) as usize
}

#[derive(Clone)]
pub struct RawFacts {
    pub(super) schema: &'static Schema,
    pub(super) rows: Vec<Rows>,
    pub(super) interner: Interner,
    /// The files that rows came from.
    pub(super) origins: Vec<String>,
    /// One more than the highest atom given as a number.
    numbered: u32,
    /// How many threads sealing may use.
    pub(super) threads: usize,
}

impl RawFacts {
    pub fn new(schema: &'static Schema) -> RawFacts {
        let no_rows = |input: &Input| Rows { width: input.wide_columns().unwrap_or(0), ..Rows::default() };
        let rows = schema.inputs.iter().map(no_rows).collect();
        RawFacts { schema, rows, interner: Interner::default(), origins: Vec::new(), numbered: 0, threads: 1 }
    }

    /// The provisional atom for `key`. A number out of range is reported by [`Self::seal`].
    #[inline]
    pub fn atom(&mut self, key: impl Key) -> Atom {
        match key.identity() {
            Identity::Number(atom) | Identity::Atom(atom) => {
                self.numbered = self.numbered.max(atom.0.saturating_add(1));
                atom
            }
            Identity::Name(name) => self.named(&Hashed::new(name)),
        }
    }

    #[inline(always)]
    pub(super) fn named(&mut self, name: &Hashed) -> Atom {
        Atom(NAMED | self.interner.intern(name))
    }

    /// The provisional atom that has this name, if any has.
    pub(super) fn find(&self, name: &str) -> Option<Atom> {
        self.interner.find(&Hashed::new(name)).map(|number| Atom(NAMED | number))
    }

    pub fn flat_atom(&mut self, value: Flat<impl Key>) -> Datum {
        match value {
            Flat::Bottom => Datum::Bottom,
            Flat::Value(key) => Datum::Atom(self.atom(key)),
            Flat::Top => Datum::Top,
        }
    }

    #[inline]
    pub fn add_pair(&mut self, input: usize, key: impl Key, member: impl Key) {
        let pair = [self.atom(key), self.atom(member)];
        self.rows[input].pairs.push(pair);
    }

    pub fn add(&mut self, input: usize, keys: &[Atom], path: &[Step], value: Datum) {
        self.rows[input].push(Fact { keys: keys.into(), path: path.to_vec(), value, origin: (0, 0) });
    }

    /// Adds a row of an input that has [`Input::wide_columns`].
    #[inline]
    pub fn add_wide(&mut self, input: usize, row: &[Atom]) {
        self.rows[input].wide.extend_from_slice(row);
    }

    /// Adds rows, end to end, of an input that has [`Input::atom_columns`].
    #[inline]
    pub(super) fn add_atoms(&mut self, input: usize, atoms: &[Atom]) {
        let rows = &mut self.rows[input];
        match atoms.as_chunks().0 {
            _ if rows.width > 0 => rows.wide.extend_from_slice(atoms),
            &[pair] => rows.pairs.push(pair),
            pairs => rows.pairs.extend_from_slice(pairs),
        }
    }

    /// The rows of each input, which were read from text, with each atom made from its name.
    pub(crate) fn into_rows(mut self, mut atom_for: impl FnMut(&str) -> Atom) -> Vec<Rows> {
        let atoms: Vec<Atom> =
            (0..self.interner.len()).map(|number| atom_for(self.interner.name(number))).collect();
        for rows in &mut self.rows {
            rows.for_each_atom(|atom| *atom = atoms[interned_number(*atom)]);
        }
        self.rows
    }

    /// Takes in facts that were read from files alone.
    pub(super) fn merge(&mut self, mut other: RawFacts) {
        if self.interner.len() == 0 && self.numbered == 0 {
            *self = other;
            return;
        }
        let atoms: Vec<Atom> =
            (0..other.interner.len()).map(|number| self.atom(other.interner.name(number))).collect();
        for (rows, mut more) in self.rows.iter_mut().zip(other.rows) {
            more.for_each_atom(|atom| *atom = atoms[interned_number(*atom)]);
            more.facts.iter_mut().for_each(|fact| fact.origin.0 += self.origins.len() as u32);
            if rows.count() == 0 {
                *rows = more;
            } else {
                rows.pairs.append(&mut more.pairs);
                rows.wide.append(&mut more.wide);
                rows.facts.append(&mut more.facts);
            }
        }
        self.origins.append(&mut other.origins);
        self.threads = other.threads;
    }

    /// Gives the atoms their final numbers, and checks that no two rows contradict each other.
    pub fn seal(mut self) -> Result<Sealed, Error> {
        let mut literals: Vec<Atom> = self.schema.literals.iter().map(|name| self.atom(name)).collect();
        if self.numbered > Atom::LIMIT {
            return Err(Error::facts("an atom's number must lie from 0 to 2^30 - 1"));
        }
        let too_many_rows =
            self.rows.iter().any(|rows| rows.count().max(rows.wide.len()) > u32::MAX as usize);
        if too_many_rows || self.numbered as usize + self.interner.len() > Atom::LIMIT as usize {
            return Err(Error::facts("the facts pass a limit: 2^30 atoms, or 2^32 - 1 rows in one input"));
        }
        let (names, atoms) = self.interner.finish(self.numbered, self.threads);
        let settle = |atom: &mut Atom| {
            if atom.0 >= NAMED {
                *atom = atoms[(atom.0 - NAMED) as usize];
            }
        };
        literals.iter_mut().for_each(settle);
        map_in_parallel(self.threads, self.rows.iter_mut().collect(), |rows| {
            if !atoms.is_empty() {
                rows.for_each_atom(settle);
            }
            rows.facts.sort_by(|a, b| (&a.keys, &a.path).cmp(&(&b.keys, &b.path)));
        });
        let sealed = Sealed { schema: self.schema, names: Arc::new(names), literals, rows: self.rows };
        sealed.reject_contradictions(&self.origins)?;
        Ok(sealed)
    }
}
