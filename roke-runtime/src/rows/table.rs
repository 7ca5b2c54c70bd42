//! Values stored by several keys.

use super::{List, Node, Tuples};
use crate::{Atom, Set};

use crate::set::Members;
use crate::table::Late;

/// A value for each of some tuples, and one for every other.
#[derive(Clone, Debug)]
pub struct Table<V> {
    pub(crate) keys: Tuples,
    pub(crate) values: Vec<V>,
    /// For each tuple, the position of its value, if tuples share values. Else it is its own number.
    pub(crate) shared: Option<Vec<u32>>,
    pub(crate) missing: Late<V>,
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Table { keys: Tuples::default(), values: Vec::new(), shared: None, missing: Late::default() }
    }
}

impl<V> Table<V> {
    pub(crate) fn new(missing: V) -> Table<V> {
        Table { missing: missing.into(), ..Table::default() }
    }

    #[inline]
    pub fn at(&self, keys: impl Node) -> &V {
        self.at_keys(keys.keys())
    }

    #[inline(always)]
    pub(crate) fn at_keys(&self, keys: &[Atom]) -> &V {
        self.keys.find(keys).map_or_else(|| self.missing.get(), |number| self.value(number))
    }

    #[inline]
    pub(super) fn value(&self, number: usize) -> &V {
        &self.values[self.shared.as_ref().map_or(number, |positions| positions[number] as usize)]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[Atom], &V)> {
        self.keys.iter().enumerate().map(|(number, keys)| (keys, self.value(number)))
    }

    #[inline]
    pub fn get(&self, keys: impl Node) -> V
    where
        V: Copy,
    {
        *self.at(keys)
    }

    /// The position of the value at `keys`, which is `first` if they are new. No values are shared.
    #[inline]
    pub(crate) fn position(&mut self, keys: &[Atom], first: impl FnOnce() -> V) -> usize {
        let number = self.keys.intern(keys);
        if number == self.values.len() {
            self.values.push(first());
        }
        number
    }

    /// The keys whose value is not `bot`.
    pub fn rows(&self) -> List
    where
        V: PartialEq,
    {
        let mut atoms = Vec::new();
        for (keys, value) in self.iter() {
            if value != self.missing.get() {
                atoms.extend_from_slice(keys);
            }
        }
        List::new(atoms.into(), self.keys.width())
    }

    /// The keys, each followed by one of its value's members.
    pub fn members(&self) -> List
    where
        V: Members,
    {
        self.rows_with(|value| value.held())
    }

    /// The same for values that are no sets.
    pub fn rows_with<'a, M: Members>(&'a self, members: impl Fn(&'a V) -> M) -> List {
        let mut atoms = Vec::new();
        for (keys, value) in self.iter() {
            members(value).for_each(|member| {
                atoms.extend_from_slice(keys);
                atoms.push(member);
            });
        }
        List::new(atoms.into(), self.keys.width() + 1)
    }

    /// Each node with its value, as a set.
    pub fn sets(&self, set: impl Fn(&V) -> &Set) -> impl Iterator<Item = (&[Atom], &Set)> {
        self.iter().map(move |(keys, value)| (keys, set(value)))
    }

    /// The same keys, with each value converted.
    pub fn map<W>(self, convert: impl Fn(V) -> W) -> Table<W> {
        let missing = self.missing.map(&convert);
        Table {
            keys: self.keys,
            values: self.values.into_iter().map(convert).collect(),
            shared: self.shared,
            missing,
        }
    }

    /// Without the keys at which it is `bot`.
    pub fn into_rows(self) -> Table<V>
    where
        V: Clone + PartialEq,
    {
        let mut table = Table::new(self.missing.get().clone());
        for (keys, value) in self.iter().filter(|(_, value)| *value != self.missing.get()) {
            table.position(keys, || value.clone());
        }
        table
    }

    /// A table with one key, as the dense one over the keys at which it is not `bot`.
    pub fn into_narrow(self) -> crate::table::Table<V>
    where
        V: Clone + PartialEq,
    {
        let nodes = crate::nodes::Nodes::new(&self.rows().column(0));
        self.into_dense(&nodes)
    }

    /// A table with one key, as the dense one over `nodes`.
    pub fn into_dense(self, nodes: &crate::nodes::Nodes) -> crate::table::Table<V>
    where
        V: Clone,
    {
        let values = nodes.atoms().iter().map(|&node| self.at([node]).clone()).collect();
        crate::table::Table::new(nodes, values, self.missing.get().clone())
    }
}
