//! The solution of a presented map that has several keys.

use super::{List, Slot, Table};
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
    values: Values<V>,
    pub(super) missing: V,
}

#[derive(Clone, Debug)]
enum Values<V> {
    /// One for each `width` of the keys.
    Each(Vec<V>),
    /// Every node has this value. The keys leave out the last, and have a set of those.
    Same(V, Vec<Set>),
}

impl Listing<bool> {
    /// Of a map that holds where its key in `column` is in the set at its other keys.
    pub fn of_members<'a>(
        sets: impl Iterator<Item = (&'a [Atom], &'a Set)>,
        width: usize,
        column: usize,
    ) -> Self {
        if column + 1 == width {
            return Listing::of_last_keys(sets, width);
        }
        let mut slots = vec![Slot::Given; width];
        slots[width - 2] = Slot::Wanted;
        let turned = Table::regrouping(sets, &slots);
        let mut keys = Vec::new();
        for (given, _) in turned.iter() {
            let start = keys.len();
            keys.extend_from_slice(given);
            keys[start + column..].rotate_right(1);
        }
        Listing::of_last_keys(keys.chunks(width - 1).zip(&turned.values), width)
    }

    fn of_last_keys<'a>(sets: impl Iterator<Item = (&'a [Atom], &'a Set)>, width: usize) -> Self {
        let mut filled: Vec<(&[Atom], &Set)> = sets.filter(|(_, set)| !set.is_empty()).collect();
        filled.sort_unstable_by_key(|&(keys, _)| keys);
        let keys = filled.iter().flat_map(|&(keys, _)| keys).copied().collect();
        let sets = filled.into_iter().map(|(_, set)| set.clone()).collect();
        Listing { keys, width: width - 1, values: Values::Same(true, sets), missing: false }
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
        Listing { keys, width, values: Values::Each(values), missing }
    }

    /// Of a map that has `value` at each of `rows`.
    pub fn of_rows(mut rows: List, width: usize, value: V, missing: V) -> Self {
        rows.sort();
        let keys = rows.into_atoms();
        Listing { values: Values::Each(vec![value; keys.len() / width]), keys, width, missing }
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
        let mut range = 0..self.keys.len() / self.width;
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
            Values::Same(value, sets) => sets[position].contains(keys[self.width]).then_some(value),
        }
    }

    /// How many nodes start with `first`.
    pub(super) fn count(&self, first: &[Atom]) -> usize {
        match &self.values {
            Values::Each(_) => self.positions(first).len(),
            Values::Same(..) if first.len() > self.width => usize::from(self.get(first).is_some()),
            Values::Same(_, sets) => sets[self.positions(first)].iter().map(Set::len).sum(),
        }
    }

    /// Those nodes, with their values.
    pub(super) fn entries<const N: usize>(
        &self,
        first: &[Atom],
    ) -> impl Iterator<Item = ([Atom; N], &V)> + use<'_, V, N> {
        let wanted_last = first.get(self.width).copied();
        self.positions(first).flat_map(move |position| {
            let keys = self.keys(position);
            let (value, set) = match &self.values {
                Values::Each(values) => (&values[position], None),
                Values::Same(value, sets) => (value, Some(&sets[position])),
            };
            let lasts = set.into_iter().flat_map(Set::iter).chain(set.is_none().then_some(Atom::NONE));
            let wanted = lasts.filter(move |&last| wanted_last.is_none_or(|wanted| wanted == last));
            wanted.map(move |last| {
                (std::array::from_fn(|column| keys.get(column).copied().unwrap_or(last)), value)
            })
        })
    }

    pub fn into_output<K: Kind<Value = V>>(self, name: &'static str) -> Output
    where
        V: Send + Sync + 'static,
    {
        let mut first_keys = Vec::new();
        for (position, keys) in self.keys.chunks(self.width).enumerate() {
            let is_silent =
                || matches!(&self.values, Values::Each(values) if K::datum(&values[position]).is_silent());
            if first_keys.last() != Some(&keys[0]) && !is_silent() {
                first_keys.push(keys[0]);
            }
        }
        let keys = self.width + usize::from(matches!(self.values, Values::Same(..)));
        let value = move |first: Atom| {
            let data =
                self.positions(&[first]).map(|position| (self.keys(position), self.datum::<K>(position)));
            Datum::nested(&data.filter(|(_, datum)| !datum.is_silent()).collect::<Vec<_>>(), 1)
        };
        Output { name, keys, nodes: Nodes::from_sorted(&first_keys), value: Box::new(value) }
    }

    fn datum<K: Kind<Value = V>>(&self, position: usize) -> Datum {
        match &self.values {
            Values::Each(values) => K::datum(&values[position]),
            Values::Same(value, sets) => {
                Datum::Map(sets[position].iter().map(|last| (last, K::datum(value))).collect())
            }
        }
    }
}
