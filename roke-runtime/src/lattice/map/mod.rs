//! Persistent maps over a fixed set of keys.
//!
//! A map has one value for all keys outside its *focus*, and a tree for those inside. A constant map costs nothing,
//! and an update copies one path. The variables of one function lie together, so that path is as short as if the
//! program had no others. A focus never shrinks, so equal maps may have different ones.

mod tree;

use crate::Atom;
use crate::nodes::Nodes;
use std::borrow::Cow;
use std::sync::Arc;
pub(crate) use tree::Combine;
use tree::{LEVEL, Tree, WAYS, Zipped};

/// An element of `mapOf`: a value for each key. Cloning one is cheap, and copies nothing.
pub struct Map<V>(Option<Arc<Root<V>>>);

struct Root<V> {
    keys: Arc<Nodes>,
    /// `None` for a map that was made constant, whose `inside` is its `outside`.
    focus: Option<Focus>,
    inside: Tree<V>,
    /// Uniform, or padding if the focus has every key.
    outside: Tree<V>,
}

/// The positions that differ from `first` only in their low `bits`, which are some whole levels of a tree.
#[derive(Clone, Copy, PartialEq)]
struct Focus {
    first: u32,
    bits: u32,
}

impl Focus {
    #[inline]
    fn around(position: u32, bits: u32) -> Focus {
        Focus { first: position.unbounded_shr(bits).unbounded_shl(bits), bits }
    }

    /// The least that holds both.
    #[inline]
    fn with(self, other: Option<Focus>) -> Focus {
        let other = other.unwrap_or(self);
        let differing = u32::BITS - (self.first ^ other.first).leading_zeros();
        Focus::around(self.first, differing.next_multiple_of(LEVEL).max(self.bits).max(other.bits))
    }

    /// Its positions, of `len` in all.
    #[inline]
    fn range(self, len: usize) -> std::ops::Range<usize> {
        self.first as usize..len.min(self.first as usize + (1 << self.bits))
    }
}

impl<V> Map<V> {
    /// The value at `key`, if that is one of the map's keys.
    #[inline]
    pub fn get(&self, key: Atom) -> Option<&V> {
        let root = self.0.as_ref()?;
        let position = root.keys.position(key)?;
        match root.focus {
            Some(focus) if Focus::around(position as u32, focus.bits) == focus => {
                root.inside.get(position, focus.bits)
            }
            _ => root.outside.get(position, 0),
        }
    }

    /// Each key with its value, in ascending order of keys.
    pub fn iter(&self) -> impl Iterator<Item = (Atom, &V)> {
        self.runs().into_iter().flat_map(|(keys, value)| keys.iter().map(move |&key| (key, value)))
    }

    pub(crate) fn has_keys(&self, keys: &Nodes) -> bool {
        let own = self.0.as_ref().map_or(&[][..], |root| root.keys.atoms());
        std::ptr::eq(own, keys.atoms()) || own == keys.atoms()
    }

    /// Runs of keys that share one stored value.
    pub(crate) fn runs(&self) -> Vec<(&[Atom], &V)> {
        let mut runs = Vec::new();
        let Some(root) = &self.0 else { return runs };
        let keys = root.keys.atoms();
        let (range, bits) = root.focus.map_or((0..0, 0), |focus| (focus.range(keys.len()), focus.bits));
        root.outside.list_runs(&keys[..range.start], 0, &mut runs);
        root.inside.list_runs(&keys[range.clone()], bits, &mut runs);
        root.outside.list_runs(&keys[range.end..], 0, &mut runs);
        runs
    }
}

impl<V: Clone + PartialEq> Map<V> {
    pub(crate) fn filled(keys: &Arc<Nodes>, value: V) -> Map<V> {
        let outside = Tree::Uniform(value);
        Map((keys.len() > 0)
            .then(|| Arc::new(Root { keys: keys.clone(), focus: None, inside: outside.clone(), outside })))
    }

    /// An equal map whose clones are counted apart from this one's.
    pub(crate) fn with_own_root(&self) -> Map<V> {
        let Some(root) = &self.0 else { return Map(None) };
        root.holding(root.focus, root.inside.clone(), root.outside.clone())
    }

    /// This map with `value` at `key`. A key that the map lacks changes nothing.
    #[must_use]
    pub fn with(&self, key: Atom, value: V) -> Map<V> {
        match (&self.0, self.get(key)) {
            (Some(root), Some(old)) if *old != value => {
                let position = root.keys.offset(key);
                let focus = Focus::around(position as u32, 0).with(root.focus);
                let range = focus.range(root.keys.len());
                let inside =
                    root.over(Some(focus)).with(position - range.start, range.len(), focus.bits, value);
                root.holding(Some(focus), inside, root.beyond(Some(focus)).clone())
            }
            _ => self.clone(),
        }
    }

    /// Combines the values key by key. The maps have the same keys, and so the same padding.
    pub(crate) fn zip(&self, other: &Map<V>, bound: &Combine<V, impl Fn(&V, &V) -> V>) -> Map<V> {
        let (Some(a), Some(b)) = (&self.0, &other.0) else { return self.clone() };
        if Arc::ptr_eq(a, b) {
            return self.clone();
        }
        let focus = a.common_focus(b);
        let left = a.over(focus);
        let right = b.over(focus);
        match (left.zip(&right, bound), a.beyond(focus).zip(b.beyond(focus), bound)) {
            (Zipped::Both | Zipped::Right, Zipped::Both | Zipped::Right) => other.clone(),
            (Zipped::Both | Zipped::Left, Zipped::Both | Zipped::Left) => self.clone(),
            (inside, outside) => a.holding(
                focus,
                inside.into_tree(&left, &right),
                outside.into_tree(a.beyond(focus), b.beyond(focus)),
            ),
        }
    }
}

impl<V> Root<V> {
    #[inline]
    fn common_focus(&self, other: &Root<V>) -> Option<Focus> {
        self.focus.map(|own| own.with(other.focus)).or(other.focus)
    }

    /// What lies outside a focus that holds its own.
    #[inline]
    fn beyond(&self, focus: Option<Focus>) -> &Tree<V> {
        let has_all = focus.is_some_and(|focus| focus.range(self.keys.len()).len() == self.keys.len());
        if has_all { &Tree::Padding } else { &self.outside }
    }
}

impl<V: Clone + PartialEq> Root<V> {
    fn holding(&self, focus: Option<Focus>, inside: Tree<V>, outside: Tree<V>) -> Map<V> {
        // All threads start from the same constant maps, and would slow one another by counting those keys' clones.
        let keys = if self.focus.is_none() { Arc::new(Nodes::clone(&self.keys)) } else { self.keys.clone() };
        Map(Some(Arc::new(Root { keys, focus, inside, outside })))
    }

    /// The tree for a focus that holds its own.
    #[inline]
    fn over(&self, focus: Option<Focus>) -> Cow<'_, Tree<V>> {
        match (self.focus, focus) {
            (Some(own), Some(wider)) if own != wider => Cow::Owned(self.widened(own, wider)),
            _ => Cow::Borrowed(&self.inside),
        }
    }

    fn widened(&self, mut own: Focus, wider: Focus) -> Tree<V> {
        let mut tree = self.inside.clone();
        while own != wider {
            let parent = Focus::around(own.first, own.bits + LEVEL);
            let has_keys = |way: usize| parent.first as usize + (way << own.bits) < self.keys.len();
            let mut children =
                std::array::from_fn(|way| if has_keys(way) { self.outside.clone() } else { Tree::Padding });
            children[(own.first >> own.bits) as usize % WAYS] = tree;
            tree = Tree::split(children);
            own = parent;
        }
        tree
    }
}

/// Meant for maps of one lattice, which have the same keys.
impl<V: PartialEq> PartialEq for Map<V> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(a), Some(b)) => Arc::ptr_eq(a, b) || a.has_the_values_of(b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

impl<V: PartialEq> Root<V> {
    fn has_the_values_of(&self, other: &Root<V>) -> bool {
        let focus = self.common_focus(other);
        if self.beyond(focus) != other.beyond(focus) {
            return false;
        }
        let (Some(own), Some(others), Some(focus)) = (self.focus, other.focus, focus) else {
            return self.inside == other.inside;
        };
        if focus == own {
            other.agrees(others, &self.inside, focus)
        } else if focus == others {
            self.agrees(own, &other.inside, focus)
        } else {
            // The focuses lie apart, so each tree must be the other map's outside.
            let has_gaps = own.range(self.keys.len()).len() + others.range(self.keys.len()).len()
                < focus.range(self.keys.len()).len();
            self.inside == other.outside
                && other.inside == self.outside
                && (!has_gaps || self.outside == other.outside)
        }
    }

    /// Whether it has the values of a tree whose focus holds its `own`.
    fn agrees(&self, own: Focus, tree: &Tree<V>, focus: Focus) -> bool {
        if own == focus {
            return self.inside == *tree;
        }
        let bits = focus.bits - LEVEL;
        (0..WAYS).all(|way| {
            let part = Focus { first: focus.first + ((way as u32) << bits), bits };
            if Focus::around(own.first, bits) == part {
                self.agrees(own, tree.child(way), part)
            } else {
                part.first as usize >= self.keys.len() || *tree.child(way) == self.outside
            }
        })
    }
}

impl<V> Clone for Map<V> {
    #[inline]
    fn clone(&self) -> Self {
        Map(self.0.clone())
    }
}

/// The map without keys.
impl<V> Default for Map<V> {
    fn default() -> Self {
        Map(None)
    }
}

impl<V: std::fmt::Debug> std::fmt::Debug for Map<V> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_map().entries(self.iter().map(|(key, value)| (key.index(), value))).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn maps_agree_with_plain_arrays_whatever_their_focuses() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in [1, 2, 8, 9, 16, 65, 600] {
            let keys = Arc::new(Nodes::new(&crate::Set::first(len)));
            let constant = |value: u8| (Map::filled(&keys, value), vec![value; len]);
            let mut held = vec![constant(0); 8];
            for _ in 0..4000 {
                let (a, plain_a) = held[random.usize(..8)].clone();
                let (b, plain_b) = held[random.usize(..8)].clone();
                assert_eq!(a == b, plain_a == plain_b);
                let (map, plain) = match random.u8(..6) {
                    0 => constant(random.u8(..2)),
                    1 => {
                        let joined =
                            a.zip(&b, &Combine { values: |a: &u8, b: &u8| *a.max(b), ignores: Some(&0) });
                        (joined, plain_a.iter().zip(&plain_b).map(|(a, b)| *a.max(b)).collect())
                    }
                    _ => {
                        let key = random.choice([0, 1, 8, 70, len - 1]).unwrap().min(len - 1);
                        let mut plain = plain_a;
                        plain[key] = random.u8(..2);
                        (a.with(Atom::new(key), plain[key]), plain)
                    }
                };
                assert!(
                    map.iter()
                        .map(|(key, &value)| (key.index(), value))
                        .eq(plain.iter().copied().enumerate())
                );
                assert!((0..len).all(|key| map.get(Atom::new(key)) == Some(&plain[key])));
                held[random.usize(..8)] = (map, plain);
            }
        }
    }
}
