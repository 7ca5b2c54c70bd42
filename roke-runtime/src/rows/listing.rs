//! Reading a solution that has several keys.

use super::{Changing, Table};
use crate::datum::Datum;
use crate::names::Names;
use crate::nodes::Nodes;
use crate::order::Kind;
use crate::output::Output;
use crate::{Atom, Key, Set};

/// `N` keys, as a tuple such as `("main", 3)` or as an array.
pub trait Keys<const N: usize> {
    #[doc(hidden)]
    fn atoms(self, names: &Names) -> [Atom; N];
}

impl<K: Key, const N: usize> Keys<N> for [K; N] {
    fn atoms(self, names: &Names) -> [Atom; N] {
        self.map(|key| names.find(key).unwrap_or_default())
    }
}

macro_rules! tuples_are_keys {
    ($($done:ident $i:tt)*;) => {};
    ($($done:ident $i:tt)*; $next:ident $j:tt $($rest:tt)*) => {
        impl<$($done: Key,)* $next: Key> Keys<{ $j + 1 }> for ($($done,)* $next,) {
            fn atoms(self, names: &Names) -> [Atom; $j + 1] {
                [$(names.find(self.$i).unwrap_or_default(),)* names.find(self.$j).unwrap_or_default()]
            }
        }
        tuples_are_keys!($($done $i)* $next $j; $($rest)*);
    };
}

tuples_are_keys!(; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11 M 12 N 13 O 14 P 15);

/// The nodes of a presented map that give rows, ascending, with their values.
#[derive(Clone, Debug)]
pub struct Listing<V, const N: usize> {
    pub(crate) entries: Vec<([Atom; N], V)>,
    missing: V,
}

impl<V: Clone + PartialEq, const N: usize> Listing<V, N> {
    pub fn new<K: Kind<Value = V>>(table: Table<V>) -> Self {
        let missing = table.missing.get().clone();
        let lists_bot = !K::datum(&missing).is_silent();
        let mut entries = Vec::new();
        for (keys, value) in table.iter().filter(|(_, value)| lists_bot || **value != missing) {
            entries.push((super::keys(keys), value.clone()));
        }
        entries.sort_unstable_by_key(|&(keys, _): &([Atom; N], V)| keys);
        Listing { entries, missing }
    }

    /// Keeps the nodes whose first key is in `nodes`.
    pub fn over(mut self, nodes: &Set) -> Self {
        self.entries.retain(|(keys, _)| nodes.contains(keys[0]));
        self
    }

    fn starting_with(&self, first: &[Atom]) -> &[([Atom; N], V)] {
        let start = self.entries.partition_point(|(keys, _)| keys[..first.len()] < *first);
        let rest = &self.entries[start..];
        &rest[..rest.partition_point(|(keys, _)| keys.starts_with(first))]
    }

    pub fn into_output<K: Kind<Value = V>>(self, name: &'static str) -> Output
    where
        V: Send + Sync + 'static,
    {
        let mut first_keys = Vec::new();
        for run in self.entries.chunk_by(|a, b| a.0[0] == b.0[0]) {
            if run.iter().any(|(_, value)| !K::datum(value).is_silent()) {
                first_keys.push(run[0].0[0]);
            }
        }
        let value = move |first: Atom| {
            let data = self.starting_with(&[first]).iter().map(|(keys, value)| (*keys, K::datum(value)));
            Datum::nested(&data.filter(|(_, datum)| !datum.is_silent()).collect::<Vec<_>>(), 1)
        };
        Output { name, keys: N, nodes: Nodes::from_sorted(&first_keys), value: Box::new(value) }
    }
}

/// One presented map with `N` keys. It borrows the solution, and copies nothing.
pub struct WideView<'a, V, const N: usize> {
    values: Values<'a, V, N>,
    names: &'a Names,
}

enum Values<'a, V, const N: usize> {
    Fixed(&'a Listing<V, N>),
    Changing(&'a Changing<V>),
}

impl<V, const N: usize> Clone for Values<'_, V, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, const N: usize> Copy for Values<'_, V, N> {}

impl<V, const N: usize> Clone for WideView<'_, V, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, const N: usize> Copy for WideView<'_, V, N> {}

impl<'a, V: Clone + PartialEq, const N: usize> WideView<'a, V, N> {
    #[doc(hidden)]
    pub fn new(listing: &'a Listing<V, N>, names: &'a Names) -> Self {
        WideView { values: Values::Fixed(listing), names }
    }

    pub(crate) fn changing(values: &'a Changing<V>, names: &'a Names) -> Self {
        WideView { values: Values::Changing(values), names }
    }

    /// The value at `keys`; `bot` if they are no node.
    pub fn get(self, keys: impl Keys<N>) -> &'a V {
        let keys = keys.atoms(self.names);
        match self.values {
            Values::Fixed(listing) => {
                listing.starting_with(&keys).first().map_or(&listing.missing, |(_, value)| value)
            }
            Values::Changing(values) => values.at(&keys),
        }
    }

    /// Each node with its value, in ascending order of keys. It leaves out a `bot` that gives no row.
    pub fn iter(self) -> impl ExactSizeIterator<Item = ([Atom; N], &'a V)> {
        self.entries([])
    }

    /// The part of [`WideView::iter`] whose nodes start with these keys, such as `["main"]`.
    pub fn starting_with<const FIRST: usize>(
        self,
        keys: impl Keys<FIRST>,
    ) -> impl ExactSizeIterator<Item = ([Atom; N], &'a V)> {
        const { assert!(FIRST <= N, "more keys than the map has") };
        self.entries(keys.atoms(self.names))
    }

    fn entries<const FIRST: usize>(
        self,
        first: [Atom; FIRST],
    ) -> impl ExactSizeIterator<Item = ([Atom; N], &'a V)> {
        // One of the two is empty.
        let (fixed, changing) = match self.values {
            Values::Fixed(listing) => (listing.starting_with(&first), Vec::new()),
            Values::Changing(values) => (&[][..], values.starting_with(&first)),
        };
        (0..fixed.len() + changing.len()).map(move |position| match fixed.get(position) {
            Some((keys, value)) => (*keys, value),
            None => (super::keys(changing[position].0), changing[position].1),
        })
    }
}

impl<const N: usize> WideView<'_, Set, N> {
    /// Whether the set at `keys` holds `member`.
    pub fn contains(self, keys: impl Keys<N>, member: impl Key) -> bool {
        self.get(keys).contains(self.names.find(member).unwrap_or_default())
    }

    /// The number of members, summed over all nodes.
    pub fn count(self) -> usize {
        self.iter().map(|(_, set)| set.len()).sum()
    }
}

impl<const N: usize> WideView<'_, bool, N> {
    /// Whether the value at `keys` is true.
    pub fn contains(self, keys: impl Keys<N>) -> bool {
        *self.get(keys)
    }

    /// The number of nodes whose value is true.
    pub fn count(self) -> usize {
        self.iter().filter(|(_, holds)| **holds).count()
    }
}

impl<V: Clone + PartialEq + std::fmt::Debug, const N: usize> std::fmt::Debug for WideView<'_, V, N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let entries = self.iter().map(|(keys, value)| (keys.map(|key| self.names.show(key)), value));
        out.debug_map().entries(entries).finish()
    }
}
