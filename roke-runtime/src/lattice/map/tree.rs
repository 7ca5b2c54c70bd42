//! An 8-way tree over positions, in which a subtree of equal values is a single leaf. So it has one form.

use arrayvec::ArrayVec;
use std::sync::Arc;

pub(super) const WAYS: usize = 8;
/// The bits of a position that one level takes.
pub(super) const LEVEL: u32 = 3;

#[derive(Clone)]
pub(super) enum Tree<V> {
    /// Lies past the last key.
    Padding,
    Uniform(V),
    Split(Arc<[Tree<V>; WAYS]>),
}

impl<V> Tree<V> {
    #[inline]
    pub(super) fn child(&self, way: usize) -> &Tree<V> {
        if let Tree::Split(children) = self { &children[way] } else { self }
    }

    /// `bits` bits tell its positions apart.
    #[inline]
    pub(super) fn get(&self, position: usize, mut bits: u32) -> Option<&V> {
        let mut tree = self;
        loop {
            match tree {
                Tree::Padding => return None,
                Tree::Uniform(value) => return Some(value),
                Tree::Split(children) => {
                    bits -= LEVEL;
                    tree = &children[(position >> bits) % WAYS];
                }
            }
        }
    }

    /// Adds the runs of `keys` that share one stored value.
    pub(super) fn list_runs<'a, K>(&'a self, keys: &'a [K], bits: u32, runs: &mut Vec<(&'a [K], &'a V)>) {
        match self {
            Tree::Uniform(value) if !keys.is_empty() => runs.push((keys, value)),
            Tree::Padding | Tree::Uniform(_) => {}
            Tree::Split(children) => {
                for (child, keys) in children.iter().zip(keys.chunks(1 << (bits - LEVEL))) {
                    child.list_runs(keys, bits - LEVEL, runs);
                }
            }
        }
    }
}

/// How to combine two maps.
pub(crate) struct Combine<'a, V, F> {
    /// It must give `v` for `(v, v)`.
    pub values: F,
    /// A value that leaves the other as it is, so that a subtree of it costs nothing.
    pub ignores: Option<&'a V>,
}

/// A result, named by the operand that it equals.
pub(super) enum Zipped<V> {
    Both,
    Left,
    Right,
    New(Tree<V>),
}

impl<V: Clone> Zipped<V> {
    pub(super) fn into_tree(self, left: &Tree<V>, right: &Tree<V>) -> Tree<V> {
        match self {
            Zipped::Left => left.clone(),
            Zipped::Both | Zipped::Right => right.clone(),
            Zipped::New(tree) => tree,
        }
    }
}

impl<V: Clone + PartialEq> Tree<V> {
    /// Every tree is built here, which keeps a subtree of equal values a single leaf.
    pub(super) fn split(children: [Tree<V>; WAYS]) -> Tree<V> {
        if let Tree::Uniform(first) = &children[0]
            && children[1..].iter().all(|child| match child {
                Tree::Padding => true,
                Tree::Uniform(value) => value == first,
                Tree::Split(_) => false,
            })
        {
            return Tree::Uniform(first.clone());
        }
        Tree::Split(Arc::new(children))
    }

    /// This tree covers `len` keys, which `bits` bits tell apart.
    pub(super) fn with(&self, position: usize, len: usize, bits: u32, value: V) -> Tree<V> {
        let Some(bits) = bits.checked_sub(LEVEL) else { return Tree::Uniform(value) };
        let target = position >> bits;
        let before = target << bits;
        let changed = self.child(target).with(position - before, (len - before).min(1 << bits), bits, value);
        let mut children = match self {
            Tree::Split(children) => (**children).clone(),
            _ => std::array::from_fn(|way| if way << bits < len { self.clone() } else { Tree::Padding }),
        };
        children[target] = changed;
        Tree::split(children)
    }

    #[inline(always)]
    pub(super) fn zip(&self, other: &Tree<V>, bound: &Combine<V, impl Fn(&V, &V) -> V>) -> Zipped<V> {
        match (self, other) {
            (Tree::Padding, _) | (_, Tree::Padding) => Zipped::Both,
            (Tree::Uniform(a), Tree::Uniform(b)) if a == b => Zipped::Both,
            (Tree::Uniform(a), Tree::Uniform(b)) => match (bound.values)(a, b) {
                value if value == *a => Zipped::Left,
                value if value == *b => Zipped::Right,
                value => Zipped::New(Tree::Uniform(value)),
            },
            (Tree::Split(a), Tree::Split(b)) if Arc::ptr_eq(a, b) => Zipped::Both,
            (Tree::Uniform(value), _) if bound.ignores == Some(value) => Zipped::Right,
            (_, Tree::Uniform(value)) if bound.ignores == Some(value) => Zipped::Left,
            (Tree::Split(children), _) | (_, Tree::Split(children)) => {
                self.zip_children(other, children, bound)
            }
        }
    }

    /// `base` is the children of one of the two, and so has the padding.
    #[inline(never)]
    fn zip_children(
        &self,
        other: &Tree<V>,
        base: &[Tree<V>; WAYS],
        bound: &Combine<V, impl Fn(&V, &V) -> V>,
    ) -> Zipped<V> {
        // A bit for each child that only the left tree has, or only the right.
        let mut lefts = 0_u8;
        let mut rights = 0_u8;
        let mut new = ArrayVec::<_, WAYS>::new();
        for way in 0..WAYS {
            match self.child(way).zip(other.child(way), bound) {
                Zipped::Both => {}
                Zipped::Left => lefts |= 1 << way,
                Zipped::Right => rights |= 1 << way,
                Zipped::New(tree) => new.push((way, tree)),
            }
        }
        match (lefts, rights, new.len()) {
            (0, 0, 0) => return Zipped::Both,
            (_, 0, 0) => return Zipped::Left,
            (0, _, 0) => return Zipped::Right,
            _ => {}
        }
        let mut children = base.clone();
        let (second, taken) = if let Tree::Split(_) = self { (other, rights) } else { (self, lefts) };
        for way in (0..WAYS).filter(|way| taken >> way & 1 == 1) {
            children[way] = second.child(way).clone();
        }
        for (way, tree) in new {
            children[way] = tree;
        }
        Zipped::New(Tree::split(children))
    }
}

impl<V: PartialEq> PartialEq for Tree<V> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Tree::Padding, Tree::Padding) => true,
            (Tree::Uniform(a), Tree::Uniform(b)) => a == b,
            (Tree::Split(a), Tree::Split(b)) => Arc::ptr_eq(a, b) || a == b,
            _ => false,
        }
    }
}
