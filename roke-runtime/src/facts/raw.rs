//! Facts as they arrive, before their atoms have their final numbers.

use super::rows::Rows;
use super::schema::{Input, Schema, Shape};
use super::sealed::Sealed;
use crate::datum::Datum;
use crate::fact::{Fact, Step};
use crate::maker::Maker;
use crate::names::{Hashed, IfNew, Interner, Made};
use crate::parallel::map_in_parallel;
use crate::vocabulary::Vocabulary;
use crate::{Atom, Error, Key};
use std::sync::Arc;

/// Marks a provisional atom that has a name. Its other bits are the interner's number.
const NAMED: u32 = Atom::LIMIT;

/// The provisional atoms of integers and terms start here.
const VALUES: u32 = 2 * NAMED;
const ATOMS_IN_A_JOB: usize = 1 << 16;

/// The interner's number for a provisional atom that was read from a file. For a value it is past all those.
#[inline]
pub(super) fn interned_number(atom: Atom) -> usize {
    (atom.0 & !NAMED) as usize
}

/// The provisional atom for a number of the interner's.
#[inline]
pub(super) fn named_atom(number: u32) -> Atom {
    Atom(NAMED | number)
}

#[derive(Clone)]
pub struct RawFacts {
    pub(super) schema: &'static Schema,
    pub(super) rows: Vec<Rows>,
    pub(super) interner: Interner,
    /// Clones share it, so it may hold values that no row here mentions.
    values: Option<Arc<Made>>,
    /// What is wrong with the first bad key that a program gave.
    refusal: Option<String>,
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
        let values = schema.vocabulary.map(|vocabulary| Arc::new(Made::starting_at(vocabulary, VALUES)));
        RawFacts {
            schema,
            rows,
            values,
            refusal: None,
            interner: Interner::default(),
            origins: Vec::new(),
            numbered: 0,
            threads: 1,
        }
    }

    /// The provisional atom that has this name, if any has.
    pub(super) fn find(&self, name: &str) -> Option<Atom> {
        self.interner.find(&Hashed::new(name)).map(named_atom)
    }

    #[inline]
    pub fn add_pair(&mut self, input: usize, key: impl Key, member: impl Key) {
        let pair = [self.atom(key), self.atom(member)];
        self.rows[input].pairs.push(pair);
    }

    pub fn add(&mut self, input: usize, keys: &[Atom], path: &[Step], value: Datum) {
        self.rows[input].push(Fact { keys: keys.into(), path: path.to_vec(), value, origin: (0, 0) });
    }

    /// Adds rows, end to end, of a relation or of an input that has [`Input::wide_columns`].
    #[inline]
    pub fn add_wide(&mut self, input: usize, atoms: &[Atom]) {
        let rows = &mut self.rows[input];
        match atoms.as_chunks().0 {
            _ if rows.width > 0 => Arc::make_mut(&mut rows.wide).extend_from_slice(atoms),
            &[pair] => rows.pairs.push(pair),
            pairs => rows.pairs.extend_from_slice(pairs),
        }
    }

    /// Adds rows, end to end, of an input that has [`Input::name_columns`]. They are lines of the latest file.
    #[inline]
    pub(super) fn add_lines(&mut self, input: usize, atoms: &[Atom], first_line: usize) {
        let declared = &self.schema.inputs[input];
        if declared.atom_columns().is_some() {
            return self.add_wide(input, atoms);
        }
        let file = self.origins.len() as u32 - 1;
        if declared.keys == 1 && matches!(declared.shape, Shape::Atom) {
            return self.rows[input].lines.add(atoms.as_chunks().0, file, first_line as u32);
        }
        let width = declared.keys + usize::from(matches!(declared.shape, Shape::Atom));
        for (line, row) in (first_line..).zip(atoms.chunks(width)) {
            let (keys, rest) = row.split_at(declared.keys);
            let value = rest.first().map_or(Datum::Bool(true), |&atom| Datum::Atom(atom));
            self.rows[input].facts.push(Fact {
                keys: keys.into(),
                path: Vec::new(),
                value,
                origin: (file, line as u32),
            });
        }
    }

    /// The rows of each input, which were read from text, with the atoms that `maker` gives.
    pub(crate) fn into_rows(mut self, maker: &mut dyn Maker) -> Vec<Rows> {
        let atoms: Vec<Atom> =
            (0..self.interner.len()).map(|number| maker.named(self.interner.name(number))).collect();
        let values = self.values.map(|values| values.replay(|name| atoms[interned_number(name)], maker));
        let values = values.unwrap_or_default();
        for rows in &mut self.rows {
            rows.for_each_atom(|atom| settle(atom, &atoms, &values));
        }
        self.rows
    }

    /// Takes in facts that were read from files alone.
    pub(super) fn merge(&mut self, mut other: RawFacts) {
        if self.interner.len() == 0 && self.numbered == 0 && self.rows.iter().all(|rows| rows.count() == 0) {
            *self = other;
            return;
        }
        let mut origins = std::mem::take(&mut other.origins);
        self.threads = other.threads;
        let all_rows = other.into_rows(self);
        for (rows, more) in self.rows.iter_mut().zip(all_rows) {
            rows.append(more, self.origins.len() as u32);
        }
        self.origins.append(&mut origins);
    }

    /// Gives the atoms their final numbers, and checks that no two rows contradict each other.
    pub fn seal(mut self) -> Result<Sealed, Error> {
        let mut literals: Vec<Atom> = self.schema.literals.iter().map(|name| self.atom(name)).collect();
        if let Some(refusal) = self.refusal {
            return Err(Error::facts(refusal));
        }
        if self.numbered > Atom::LIMIT {
            return Err(Error::facts("an atom's number must lie from 0 to 2^30 - 1"));
        }
        let value_count = self.values.as_ref().map_or(0, |values| values.len() + 2);
        let too_many_rows =
            self.rows.iter().any(|rows| rows.count().max(rows.wide.len()) > u32::MAX as usize);
        if too_many_rows || self.numbered as usize + self.interner.len() + value_count > Atom::LIMIT as usize
        {
            return Err(Error::facts("the facts pass a limit: 2^30 atoms, or 2^32 - 1 rows in one input"));
        }
        let (names, atoms) = self.interner.finish(self.numbered, self.schema.vocabulary, self.threads);
        let values = match self.values.as_ref().zip(names.made()) {
            Some((provisional, made)) => number_values(provisional, made, &mut self.rows, &atoms),
            None => Vec::new(),
        };
        let settle = |atom: &mut Atom| settle(atom, &atoms, &values);
        literals.iter_mut().for_each(settle);
        if !atoms.is_empty() || !values.is_empty() {
            let lists = self.rows.iter_mut().flat_map(Rows::lists_of_atoms);
            let jobs = lists.flat_map(|list| list.chunks_mut(ATOMS_IN_A_JOB)).collect();
            map_in_parallel(self.threads, jobs, |job: &mut [Atom]| job.iter_mut().for_each(settle));
        }
        map_in_parallel(self.threads, self.rows.iter_mut().collect(), |rows| {
            for fact in &mut rows.facts {
                fact.for_each_atom(settle);
            }
            rows.sort_facts();
            // A contradiction is told by facts, which know their lines.
            if !rows.lines.pairs.is_empty() && rows.values_by_key().is_none() {
                rows.spell_out();
            }
        });
        let sealed = Sealed { schema: self.schema, names: Arc::new(names), literals, rows: self.rows };
        sealed.reject_contradictions(&self.origins)?;
        Ok(sealed)
    }
}

/// Replaces a provisional atom, given what each name and each value becomes.
#[inline]
fn settle(atom: &mut Atom, names: &[Atom], values: &[Atom]) {
    match atom.0 {
        ..NAMED => {}
        NAMED..VALUES => *atom = names[(atom.0 - NAMED) as usize],
        VALUES.. => *atom = values[(atom.0 - VALUES) as usize],
    }
}

/// Gives `made` the values that the rows mention, and says what each provisional one becomes.
fn number_values(provisional: &Made, made: &Made, all_rows: &mut [Rows], names: &[Atom]) -> Vec<Atom> {
    let mut is_mentioned = vec![false; provisional.len()];
    if is_mentioned.is_empty() {
        return Vec::new();
    }
    for rows in all_rows {
        rows.for_each_atom(|atom| {
            if let Some(place) = provisional.place(*atom) {
                is_mentioned[place] = true;
            }
        });
    }
    provisional.mark_fields(&mut is_mentioned, |_| {});
    provisional.copy_into(made, &is_mentioned, |mut name| {
        settle(&mut name, names, &[]);
        name
    })
}

/// Its atoms are provisional. What is wrong with one is reported by [`RawFacts::seal`].
impl Maker for RawFacts {
    fn vocabulary(&self) -> &'static Vocabulary {
        self.schema.vocabulary.unwrap_or(&Vocabulary::EMPTY)
    }

    #[inline]
    fn named(&mut self, name: &str) -> Atom {
        named_atom(self.interner.intern(&Hashed::new(name)))
    }

    #[inline]
    fn nameless(&mut self, number: Atom) -> Atom {
        self.numbered = self.numbered.max(number.0.saturating_add(1));
        number
    }

    fn int(&mut self, n: i64) -> Atom {
        self.values.as_ref().and_then(|values| values.int_atom(n, IfNew::Add)).unwrap_or_default()
    }

    fn term(&mut self, constructor: usize, fields: &[Atom]) -> Atom {
        self.values
            .as_ref()
            .and_then(|values| values.term_atom(constructor, fields, IfNew::Add))
            .unwrap_or_default()
    }

    fn refuse(&mut self, why: String) {
        self.refusal.get_or_insert(why);
    }
}
