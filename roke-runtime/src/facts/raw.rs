//! Facts as they arrive, before their atoms have their final numbers.

use super::schema::{Input, Schema};
use super::sealed::Sealed;
use crate::atom::Identity;
use crate::datum::Datum;
use crate::names::{Interner, hash_of};
use crate::{Atom, Error, Flat, Key};
use std::sync::Arc;

/// Marks a provisional atom that has a name. Its other bits are the interner's number.
const NAMED: u32 = Atom::LIMIT;

/// One row of an input that is not a plain relation.
#[derive(Clone, Debug)]
pub struct Fact {
    pub keys: Box<[Atom]>,
    /// The way from the whole value to the part that the row gives.
    pub path: Vec<Step>,
    /// A simple value, or one member of a set.
    pub value: Datum,
    /// A position in `origins`, and a line; line 0 if a program added the row.
    pub(super) origin: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Key(Atom),
    Part(usize),
}

impl Fact {
    pub fn atom(&self) -> Option<Atom> {
        if let Datum::Atom(atom) = self.value { Some(atom) } else { None }
    }
}

/// The rows of one input. Those that are atoms alone stay out of `facts`, which cost ten times more.
#[derive(Clone, Default)]
pub struct Rows {
    /// Of a plain relation.
    pub pairs: Vec<[Atom; 2]>,
    /// Of an input with several keys, end to end: a set's rows, or the keys where a `bool` is true.
    pub wide: Vec<Atom>,
    /// The atoms in each row of `wide`.
    pub width: usize,
    pub facts: Vec<Fact>,
}

impl Rows {
    pub fn count(&self) -> usize {
        self.pairs.len() + self.wide.len() / self.width.max(1) + self.facts.len()
    }

    /// How many atoms [`Self::for_each_atom`] visits in the first row.
    pub(super) fn first_atom_count(&self) -> usize {
        if !self.wide.is_empty() {
            return self.width;
        }
        let Some(fact) = self.facts.first() else { return 2 };
        let map_keys = fact.path.iter().filter(|step| matches!(step, Step::Key(_))).count();
        fact.keys.len() + map_keys + usize::from(fact.atom().is_some())
    }

    pub(super) fn for_each_atom(&mut self, mut visit: impl FnMut(&mut Atom)) {
        self.pairs.as_flattened_mut().iter_mut().for_each(&mut visit);
        self.wide.iter_mut().for_each(&mut visit);
        for fact in &mut self.facts {
            fact.keys.iter_mut().for_each(&mut visit);
            for step in &mut fact.path {
                if let Step::Key(key) = step {
                    visit(key);
                }
            }
            if let Datum::Atom(atom) = &mut fact.value {
                visit(atom);
            }
        }
    }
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
}

impl RawFacts {
    pub fn new(schema: &'static Schema) -> RawFacts {
        let no_rows = |input: &Input| Rows { width: input.wide_columns().unwrap_or(0), ..Rows::default() };
        let rows = schema.inputs.iter().map(no_rows).collect();
        RawFacts { schema, rows, interner: Interner::default(), origins: Vec::new(), numbered: 0 }
    }

    /// The provisional atom for `key`. A number out of range is reported by [`Self::seal`].
    #[inline]
    pub fn atom(&mut self, key: impl Key) -> Atom {
        match key.identity() {
            Identity::Number(atom) => {
                self.numbered = self.numbered.max(atom.0.saturating_add(1));
                atom
            }
            Identity::Name(name) => Atom(NAMED | self.interner.intern(name)),
        }
    }

    /// The provisional atom that has this name, if any has.
    pub(super) fn find(&self, name: &str) -> Option<Atom> {
        self.interner.find(name, hash_of(name)).map(|number| Atom(NAMED | number))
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
        self.push(input, Fact { keys: keys.into(), path: path.to_vec(), value, origin: (0, 0) });
    }

    /// Adds a row of an input that has [`Input::wide_columns`].
    #[inline]
    pub fn add_wide(&mut self, input: usize, row: &[Atom]) {
        self.rows[input].wide.extend_from_slice(row);
    }

    pub(super) fn push(&mut self, input: usize, fact: Fact) {
        let rows = &mut self.rows[input];
        if rows.width > 0 && !fact.value.is_silent() {
            rows.wide.extend_from_slice(&fact.keys);
            rows.wide.extend(fact.atom());
        } else {
            rows.facts.push(fact);
        }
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
            more.for_each_atom(|atom| *atom = atoms[(atom.0 & !NAMED) as usize]);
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
        let (names, atoms) = self.interner.finish(self.numbered);
        let settle = |atom: &mut Atom| {
            if atom.0 >= NAMED {
                *atom = atoms[(atom.0 - NAMED) as usize];
            }
        };
        literals.iter_mut().for_each(settle);
        for rows in &mut self.rows {
            if !atoms.is_empty() {
                rows.for_each_atom(settle);
            }
            rows.facts.sort_by(|a, b| (&a.keys, &a.path).cmp(&(&b.keys, &b.path)));
        }
        let sealed = Sealed { schema: self.schema, names: Arc::new(names), literals, rows: self.rows };
        sealed.reject_contradictions(&self.origins)?;
        Ok(sealed)
    }
}
