//! The solution of a presented map that has several keys.

use super::{Columns, Holders, List, Slot, Table};
use crate::datum::Datum;
use crate::nodes::Nodes;
use crate::order::Kind;
use crate::output::Output;
use crate::{Atom, Set};
use std::ops::Range;

/// The nodes that give rows, ascending, with their values. A *position* counts the entries of `keys`.
#[derive(Clone, Debug)]
pub struct Listing<V> {
    /// End to end.
    keys: Vec<Atom>,
    width: usize,
    /// That of a whole node.
    key_count: usize,
    values: Values<V>,
    pub(super) missing: V,
}

#[derive(Clone, Debug)]
enum Values<V> {
    /// One for each `width` of the keys.
    Each(Vec<V>),
    /// Every node has this value. The keys are only its first ones, and have a set of the next. Any keys after that
    /// one are those of its holders.
    Same(V, Vec<Set>, Option<Box<Holders>>),
}

impl Listing<bool> {
    /// Of a map that holds where its key in `column` is in the set at its other keys.
    pub fn of_members<'a>(
        sets: impl Iterator<Item = (&'a [Atom], &'a Set)>,
        key_count: usize,
        column: usize,
    ) -> Self {
        let sets: Vec<(&[Atom], &Set)> = sets.collect();
        let mut slots = vec![Slot::Given; column];
        slots.resize(key_count - 1, Slot::Wanted);
        let holders = (column + 1 < key_count).then(|| Box::new(Holders::new(sets.iter().copied(), &slots)));
        let united = Table::uniting(sets.into_iter(), &slots);
        let mut keys = Vec::new();
        let mut members = Vec::new();
        for number in united.keys.ascending() {
            keys.extend_from_slice(united.keys.get(number, column));
            members.push(united.values[number].clone());
        }
        Listing {
            keys,
            width: column,
            key_count,
            values: Values::Same(true, members, holders),
            missing: false,
        }
    }
}

impl<V: Clone + PartialEq> Listing<V> {
    pub fn new<K: Kind<Value = V>>(table: Table<V>, width: usize) -> Self {
        let missing = table.missing.get().clone();
        let lists_bot = !K::datum(&missing).is_silent();
        let mut keys = Vec::new();
        let mut values = Vec::new();
        for number in table.keys.ascending() {
            let value = table.value(number);
            if lists_bot || *value != missing {
                keys.extend_from_slice(table.keys.get(number, width));
                values.push(value.clone());
            }
        }
        Listing { keys, width, key_count: width, values: Values::Each(values), missing }
    }

    /// Of a map that has `value` at each of `rows`.
    pub fn of_rows(mut rows: List, width: usize, value: V, missing: V) -> Self {
        rows.sort();
        let keys = rows.into_atoms();
        Listing {
            values: Values::Each(vec![value; keys.len() / width]),
            keys,
            width,
            key_count: width,
            missing,
        }
    }

    fn keys(&self, position: usize) -> &[Atom] {
        &self.keys[position * self.width..][..self.width]
    }

    /// The positions whose keys agree with `first`, as far as both go.
    fn positions(&self, first: &[Atom]) -> Range<usize> {
        let first = &first[..first.len().min(self.width)];
        let start = self.first_where(|keys| keys[..first.len()] >= *first);
        start..self.first_where(|keys| keys[..first.len()] > *first)
    }

    /// `holds` is false for some first positions, and true for the rest.
    fn first_where(&self, holds: impl Fn(&[Atom]) -> bool) -> usize {
        let mut range = match &self.values {
            Values::Each(values) => 0..values.len(),
            Values::Same(_, sets, _) => 0..sets.len(),
        };
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            if holds(self.keys(middle)) {
                range.end = middle;
            } else {
                range.start = middle + 1;
            }
        }
        range.start
    }

    pub(super) fn get(&self, keys: &[Atom]) -> Option<&V> {
        let position = self.positions(keys).next()?;
        match &self.values {
            Values::Each(values) => Some(&values[position]),
            Values::Same(value, sets, None) => sets[position].contains(keys[self.width]).then_some(value),
            Values::Same(value, _, Some(holders)) => holders.has_row(keys, self.width).then_some(value),
        }
    }

    /// How many nodes start with `first`.
    pub(super) fn count(&self, first: &[Atom]) -> usize {
        match &self.values {
            Values::Each(_) => self.positions(first).len(),
            Values::Same(_, sets, None) if first.len() <= self.width => {
                sets[self.positions(first)].iter().map(Set::len).sum()
            }
            Values::Same(..) => self.nodes(first).count(),
        }
    }

    /// Those nodes, with their values.
    pub(super) fn entries<const N: usize>(
        &self,
        first: &[Atom],
    ) -> impl Iterator<Item = ([Atom; N], &V)> + use<'_, V, N> {
        self.nodes(first).map(|(keys, value)| (super::keys(&keys), value))
    }

    fn nodes(&self, first: &[Atom]) -> impl Iterator<Item = (Columns, &V)> + use<'_, V> {
        let first: Columns = first.iter().copied().collect();
        let member = first.get(self.width).copied();
        let starts = self.positions(&first).flat_map(move |position| self.starts_at(position, member));
        let nodes = starts.flat_map(|(start, value)| self.completions(start).map(move |node| (node, value)));
        nodes.filter(move |(node, _)| node.starts_with(&first))
    }

    /// The keys at a position, followed by each member of its set if it has one; or by just this member.
    fn starts_at(&self, position: usize, member: Option<Atom>) -> impl Iterator<Item = (Columns, &V)> {
        let (value, only, all) = match (&self.values, member) {
            (Values::Each(values), _) => (&values[position], Some(None), None),
            (Values::Same(value, sets, _), Some(member)) => {
                (value, sets[position].contains(member).then_some(Some(member)), None)
            }
            (Values::Same(value, sets, _), None) => (value, None, Some(sets[position].iter().map(Some))),
        };
        let start = move |member: Option<Atom>| self.keys(position).iter().copied().chain(member).collect();
        only.into_iter().chain(all.into_iter().flatten()).map(move |member| (start(member), value))
    }

    /// The nodes that have these first keys.
    fn completions(&self, start: Columns) -> impl Iterator<Item = Columns> {
        let (whole, later) = match &self.values {
            Values::Same(_, _, Some(holders)) => (None, Some(holders.slices(&start))),
            _ => (Some(&[][..]), None),
        };
        whole
            .into_iter()
            .chain(later.into_iter().flatten())
            .map(move |rest| start.iter().chain(rest).copied().collect())
    }

    pub fn into_output<K: Kind<Value = V>>(self, name: &'static str) -> Output
    where
        V: Send + Sync + 'static,
    {
        let nodes = Nodes::from_sorted(&self.first_keys::<K>());
        Output {
            name,
            keys: self.key_count,
            nodes,
            value: Box::new(move |first: Atom| self.datum::<K>(first)),
        }
    }

    /// Of the nodes that give rows.
    fn first_keys<K: Kind<Value = V>>(&self) -> Vec<Atom> {
        if let (Values::Same(_, sets, _), 0) = (&self.values, self.width) {
            return sets.iter().flat_map(Set::iter).collect();
        }
        let mut first_keys = Vec::new();
        for (position, keys) in self.keys.chunks(self.width).enumerate() {
            let is_silent =
                || matches!(&self.values, Values::Each(values) if K::datum(&values[position]).is_silent());
            if first_keys.last() != Some(&keys[0]) && !is_silent() {
                first_keys.push(keys[0]);
            }
        }
        first_keys
    }

    /// All that lies under one first key.
    fn datum<K: Kind<Value = V>>(&self, first: Atom) -> Datum {
        let mut rows = Vec::new();
        for position in self.positions(&[first]) {
            let keys = self.keys(position);
            let datum = match &self.values {
                Values::Each(values) => K::datum(&values[position]),
                Values::Same(value, ..) if keys.is_empty() => {
                    return self.datum_after::<K>(keys, first, value);
                }
                Values::Same(value, sets, _) => Datum::Map(
                    sets[position]
                        .iter()
                        .map(|member| (member, self.datum_after::<K>(keys, member, value)))
                        .collect(),
                ),
            };
            if !datum.is_silent() {
                rows.push((keys, datum));
            }
        }
        Datum::nested(&rows, 1)
    }

    /// All that lies under some keys and a member of their set.
    fn datum_after<K: Kind<Value = V>>(&self, keys: &[Atom], member: Atom, value: &V) -> Datum {
        let Values::Same(_, _, Some(holders)) = &self.values else { return K::datum(value) };
        let given: Columns = keys.iter().copied().chain([member]).collect();
        let rows: Vec<(&[Atom], Datum)> =
            holders.slices(&given).map(|later| (later, K::datum(value))).collect();
        Datum::nested(&rows, 0)
    }
}
