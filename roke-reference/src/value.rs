//! Values of every type in plain ordered collections.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The keys of a fact, or a node of an equation.
pub type Key = Vec<u32>;

pub type AtomSet = Rc<BTreeSet<u32>>;

/// An unbounded end of a range: beyond any product of two `int`s.
pub const INFINITY: i128 = i128::MAX;

/// A value does not know its order: a lattice and its dual share their values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Bool(bool),
    /// `None` is "no atom".
    Atom(Option<u32>),
    Int(i64),
    Limit(i128),
    Set(AtomSet),
    /// The least element of `flat(..)`, `interval` or `cost`.
    Bot,
    /// The greatest element of `flat(..)`.
    Top,
    Element(usize),
    Range(i128, i128),
    Map(Rc<Entries>),
    Tuple(Vec<Value>),
    /// An element of a lattice written in Rust, as it prints.
    Opaque(String),
}

impl Value {
    pub fn set(members: impl IntoIterator<Item = u32>) -> Value {
        Value::Set(Rc::new(members.into_iter().collect()))
    }

    pub fn range(low: i128, high: i128) -> Value {
        if low > high || low == INFINITY || high == -INFINITY { Value::Bot } else { Value::Range(low, high) }
    }

    /// The members of a set, or an atom as a set; empty for anything else.
    pub fn members(&self) -> AtomSet {
        match self {
            Value::Set(members) => members.clone(),
            Value::Atom(atom) => Rc::new(atom.iter().copied().collect()),
            _ => AtomSet::default(),
        }
    }

    pub fn atom(&self) -> Option<u32> {
        match self {
            Value::Atom(atom) => *atom,
            _ => None,
        }
    }

    pub fn is_true(&self) -> bool {
        *self == Value::Bool(true)
    }
}

/// The value of a `mapOf`: at each of `keys` the listed value, or else the usual one. It costs what it
/// lists, and not what its keys number.
#[derive(Clone, Debug, Eq)]
pub struct Entries {
    keys: AtomSet,
    usual: Value,
    listed: BTreeMap<u32, Value>,
}

impl Entries {
    /// Whatever is listed outside `keys` is dropped.
    pub fn new(keys: AtomSet, usual: Value, listed: impl IntoIterator<Item = (u32, Value)>) -> Entries {
        let mut kept = BTreeMap::new();
        for (key, value) in listed {
            if keys.contains(&key) && value != usual {
                kept.insert(key, value);
            }
        }
        Entries { keys, usual, listed: kept }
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

/// `None` if one of the values is "no atom".
pub(crate) fn atoms(values: &[Value]) -> Option<Key> {
    values.iter().map(Value::atom).collect()
}
