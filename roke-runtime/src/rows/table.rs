//! Values stored by several keys.

use super::{List, Tuples};
use crate::Atom;
use crate::relation::Relation;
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
    pub fn at<const N: usize>(&self, keys: [Atom; N]) -> &V {
        self.at_keys(&keys)
    }

    #[inline(always)]
    pub(crate) fn at_keys(&self, keys: &[Atom]) -> &V {
        self.keys.find(keys).map_or_else(|| self.missing.get(), |number| self.value(number))
    }

    #[inline]
    fn value(&self, number: usize) -> &V {
        &self.values[self.shared.as_ref().map_or(number, |positions| positions[number] as usize)]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[Atom], &V)> {
        self.keys.iter().enumerate().map(|(number, keys)| (keys, self.value(number)))
    }

    #[inline]
    pub fn get<const N: usize>(&self, keys: [Atom; N]) -> V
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
    pub fn rows(&self) -> List<'static>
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

    /// The keys, each followed by one of the atoms in its value.
    pub fn rows_with<'a, M: Members>(&'a self, members: impl Fn(&'a V) -> M) -> List<'static> {
        let mut atoms = Vec::new();
        for (keys, value) in self.iter() {
            members(value).for_each(|member| {
                atoms.extend_from_slice(keys);
                atoms.push(member);
            });
        }
        List::new(atoms.into(), self.keys.width() + 1)
    }

    /// Of a table with two keys, the second ones that go with each first.
    pub fn second_keys(&self) -> Relation {
        Relation::from_pairs(self.keys.all())
    }

    /// The same keys with other values.
    pub fn map<const N: usize>(&self, value: impl Fn([Atom; N]) -> V) -> Table<V>
    where
        V: Clone,
    {
        let values = self.keys.all().iter().map(|&keys| value(keys)).collect();
        Table { keys: self.keys.clone(), values, shared: None, missing: self.missing.clone() }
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
