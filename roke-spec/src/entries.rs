//! The value of a `mapOf`, which costs what it lists and not what its keys number.

use crate::{AtomSet, Value};
use std::collections::BTreeMap;

/// A value at each of `keys`: the listed one, or else the usual one.
#[derive(Clone, Debug, Eq)]
pub struct Entries {
    keys: AtomSet,
    usual: Value,
    listed: BTreeMap<u32, Value>,
}

impl Entries {
    /// Whatever is listed outside `keys` is dropped.
    pub fn new(keys: AtomSet, usual: Value, listed: impl IntoIterator<Item = (u32, Value)>) -> Entries {
        let listed =
            listed.into_iter().filter(|(key, value)| keys.contains(key) && *value != usual).collect();
        Entries { keys, usual, listed }
    }

    pub fn get(&self, key: u32) -> Option<&Value> {
        self.keys.contains(&key).then(|| self.at(key))
    }

    fn at(&self, key: u32) -> &Value {
        self.listed.get(&key).unwrap_or(&self.usual)
    }

    pub fn with(&self, key: u32, value: Value) -> Entries {
        let mut entries = self.clone();
        if value == self.usual {
            entries.listed.remove(&key);
        } else if self.keys.contains(&key) {
            entries.listed.insert(key, value);
        }
        entries
    }

    /// In the order of the keys, what `pick` makes of each value that it takes.
    pub fn filter_map<'a, T>(&'a self, pick: impl Fn(&'a Value) -> Option<T>) -> Vec<(u32, T)> {
        let entry = |&key: &u32| Some((key, pick(self.at(key))?));
        match pick(&self.usual) {
            Some(_) => self.keys.iter().filter_map(entry).collect(),
            None => self.listed.keys().filter_map(entry).collect(),
        }
    }

    /// Combines two maps over the same keys, key by key.
    pub fn zip(&self, other: &Entries, combine: impl Fn(&Value, &Value) -> Value) -> Entries {
        let listed = self.listed_with(other).map(|key| (key, combine(self.at(key), other.at(key))));
        Entries::new(self.keys.clone(), combine(&self.usual, &other.usual), listed)
    }

    fn listed_with<'a>(&'a self, other: &'a Entries) -> impl Iterator<Item = u32> {
        self.listed.keys().chain(other.listed.keys().filter(|key| !self.listed.contains_key(key))).copied()
    }
}

impl PartialEq for Entries {
    fn eq(&self, other: &Entries) -> bool {
        self.listed_with(other).all(|key| self.at(key) == other.at(key))
            && (self.usual == other.usual || self.listed_with(other).count() == self.keys.len())
    }
}
