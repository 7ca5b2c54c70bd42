//! Facts whose atoms have their final numbers, and the indexes that a plan builds from them.

use super::rows::Rows;
use super::schema::{Schema, Shape};
use crate::datum::Datum;
use crate::fact::Fact;
use crate::message::quoted;
use crate::names::{Made, Names};
use crate::nodes::Nodes;
use crate::order::Kind;
use crate::parallel::map_in_parallel;
use crate::relation::Relation;
use crate::solve::Run;
use crate::table::Table;
use crate::{Atom, Error, Set, rows};
use std::sync::Arc;

/// Fewer pairs than this are indexed faster than a thread starts.
const FEWEST_PAIRS_FOR_THREADS: usize = 30_000;

#[derive(Clone)]
pub struct Sealed {
    pub schema: &'static Schema,
    pub names: Arc<Names>,
    pub literals: Vec<Atom>,
    /// Each input's `facts` are sorted by keys, then by path.
    pub rows: Vec<Rows>,
}

#[derive(Clone, Copy)]
pub enum Direction {
    Forward,
    Inverse,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Dom,
    Rng,
    Base,
}

impl Sealed {
    /// The universe of `(atom set)`.
    pub fn all_atoms(&self) -> Set {
        Set::first(self.names.count_unmade())
    }

    pub fn made(&self) -> Arc<Made> {
        self.names.made().cloned().unwrap_or_default()
    }

    pub fn literal(&self, position: usize) -> Atom {
        self.literals[position]
    }

    /// Indexes inputs that are plain relations.
    pub fn relations<const N: usize>(&self, run: &Run, wanted: [(usize, Direction); N]) -> [Relation; N] {
        into_array(self.index(run, wanted.into()))
    }

    /// `dom`, `rng` or `base` of inputs that are plain relations.
    pub fn wholes<const N: usize>(&self, run: &Run, wanted: [(usize, Part); N]) -> [Set; N] {
        into_array(self.gather(run, wanted.into()))
    }

    fn threads(&self, run: &Run) -> usize {
        let pairs: usize = self.rows.iter().map(|rows| rows.pairs.len()).sum();
        if pairs < FEWEST_PAIRS_FOR_THREADS { 1 } else { run.threads() }
    }

    pub fn index(&self, run: &Run, wanted: Vec<(usize, Direction)>) -> Vec<Relation> {
        map_in_parallel(self.threads(run), wanted, |(input, direction)| match direction {
            Direction::Forward => Relation::from_pairs(&self.rows[input].pairs),
            Direction::Inverse => Relation::new::<1>(&self.rows[input].pairs),
        })
    }

    pub fn gather(&self, run: &Run, wanted: Vec<(usize, Part)>) -> Vec<Set> {
        map_in_parallel(self.threads(run), wanted, |(input, part)| self.whole(input, part))
    }

    pub fn whole(&self, input: usize, part: Part) -> Set {
        // A byte for each atom, since setting bits of one word in a row would wait on each other.
        let mut present = vec![0_u8; self.names.count().next_multiple_of(64)];
        let pairs = &self.rows[input].pairs;
        match part {
            Part::Dom => pairs.iter().for_each(|pair| present[pair[0].index()] = 1),
            Part::Rng => pairs.iter().for_each(|pair| present[pair[1].index()] = 1),
            Part::Base => pairs.as_flattened().iter().for_each(|atom| present[atom.index()] = 1),
        }
        // The product gathers the low bits of eight bytes in its top byte.
        let eight_bits =
            |bytes: &[u8; 8]| (u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
        let word = |bytes: &[[u8; 8]; 8]| u64::from_le_bytes(bytes.each_ref().map(eight_bits));
        Set::from_bitmap(present.as_chunks().0.as_chunks().0.iter().map(word))
    }

    /// An attribute with one key.
    pub fn table<K: Kind>(&self, input: usize, kind: &K) -> Table<K::Value> {
        let mut keys = Vec::new();
        let mut values = Vec::new();
        let rows = &self.rows[input];
        if !rows.lines.pairs.is_empty()
            && let Some(atoms) = rows.values_by_key()
        {
            // A kind reads no keys.
            let mut fact = [Fact { keys: [].into(), path: Vec::new(), value: Datum::Bottom, origin: (0, 0) }];
            for (key, atom) in (0..).zip(atoms).filter(|&(_, atom)| atom != Atom::NONE) {
                fact[0].value = Datum::Atom(atom);
                keys.push(Atom(key));
                values.push(kind.assemble(&fact, 0, false));
            }
        } else {
            for run in self.facts(input).chunk_by(|a, b| a.keys == b.keys) {
                keys.push(run[0].keys[0]);
                values.push(kind.assemble(run, 0, false));
            }
        }
        Table::new(&Nodes::from_sorted(&keys), values, kind.bottom())
    }

    /// An attribute with several keys.
    pub fn wide_table<K: Kind>(&self, input: usize, kind: &K) -> rows::Table<K::Value> {
        let mut table = rows::Table::new(kind.bottom());
        for run in self.facts(input).chunk_by(|a, b| a.keys == b.keys) {
            table.position(&run[0].keys, || kind.assemble(run, 0, false));
        }
        table
    }

    /// `value` at the keys of each of an input's rows, where the first is one of `nodes`.
    pub fn select<K: Kind>(
        &self,
        input: usize,
        nodes: &Nodes,
        kind: &K,
        value: &dyn Fn(&[Atom]) -> K::Value,
    ) -> rows::Table<K::Value> {
        let mut table = rows::Table::new(kind.bottom());
        for fact in self.facts(input).iter().filter(|fact| nodes.position(fact.keys[0]).is_some()) {
            table.position(&fact.keys, || value(&fact.keys));
        }
        table
    }

    /// The same for two keys, as the second keys and the values of each node.
    pub fn select_pairs<V>(
        &self,
        input: usize,
        nodes: &Nodes,
        value: &dyn Fn(&[Atom]) -> V,
    ) -> Table<Vec<(Atom, V)>> {
        let mut pairs: Vec<Vec<(Atom, V)>> = nodes.atoms().iter().map(|_| Vec::new()).collect();
        for run in self.facts(input).chunk_by(|a, b| a.keys == b.keys) {
            let keys = &run[0].keys;
            if let Some(position) = nodes.position(keys[0]) {
                pairs[position].push((keys[1], value(keys)));
            }
        }
        Table::new(nodes, pairs, Vec::new())
    }

    /// The rows of an `(atom set)` or a `bool` with several keys, or the keys that have an `int`.
    pub fn list(&self, input: usize) -> rows::List {
        let Rows { wide, width, facts, .. } = &self.rows[input];
        if *width > 0 {
            return rows::List::new(Arc::clone(wide), *width);
        }
        let keys: Vec<Atom> = facts.iter().flat_map(|fact| fact.keys.iter().copied()).collect();
        rows::List::new(keys.into(), self.schema.inputs[input].keys)
    }

    /// The rows of any input, sorted by keys and then by path.
    pub fn facts(&self, input: usize) -> std::borrow::Cow<'_, [Fact]> {
        let Rows { pairs, lines, wide, width, facts } = &self.rows[input];
        if pairs.is_empty() && lines.pairs.is_empty() && wide.is_empty() {
            return facts.into();
        }
        let rows = if wide.is_empty() { pairs.as_flattened().chunks(2) } else { wide.chunks(*width) };
        let mut all = facts.clone();
        all.extend(lines.to_facts());
        for row in rows {
            let (keys, member) = row.split_at(self.schema.inputs[input].keys);
            let value = member.first().map_or(Datum::Bool(true), |&member| Datum::Atom(member));
            all.push(Fact { keys: keys.into(), path: Vec::new(), value, origin: (0, 0) });
        }
        all.sort_by(|a, b| a.keys.cmp(&b.keys));
        all.into()
    }

    pub(super) fn reject_contradictions(&self, origins: &[String]) -> Result<(), Error> {
        let show = |fact: &Fact| match fact.value {
            Datum::Atom(atom) => quoted(&self.names.show(atom)),
            Datum::Int(n) => n.to_string(),
            _ => String::new(),
        };
        let place = |fact: &Fact| {
            (fact.origin.1 > 0).then(|| format!("{}:{}", origins[fact.origin.0 as usize], fact.origin.1))
        };
        let single_valued = self
            .schema
            .inputs
            .iter()
            .zip(&self.rows)
            .filter(|(input, _)| matches!(input.shape, Shape::Atom | Shape::Int));
        for (input, rows) in single_valued {
            let clash = rows
                .facts
                .windows(2)
                .find(|pair| pair[0].keys == pair[1].keys && pair[0].value != pair[1].value);
            let Some([first, second]) = clash else { continue };
            let keys: Vec<String> = first.keys.iter().map(|&key| quoted(&self.names.show(key))).collect();
            return Err(Error::facts(format!(
                "{}`{}` has two values for {}: {}{} and {}",
                place(second).map_or_else(String::new, |place| place + ": "),
                input.name,
                keys.join(", "),
                show(first),
                place(first).map_or_else(String::new, |place| format!(" (at {place})")),
                show(second),
            )));
        }
        Ok(())
    }
}

fn into_array<T: Default, const N: usize>(mut items: Vec<T>) -> [T; N] {
    std::array::from_fn(|index| std::mem::take(&mut items[index]))
}
