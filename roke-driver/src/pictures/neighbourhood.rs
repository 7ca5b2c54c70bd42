//! The part of a graph that `--around` asks for.

use std::collections::{BTreeMap, BTreeSet};

/// What lies within `radius` edges of `centre`, in either direction.
pub fn neighbourhood<T: Copy + Ord>(
    edges: impl Iterator<Item = (T, T)>,
    centre: T,
    radius: usize,
) -> BTreeSet<T> {
    let mut neighbours = BTreeMap::<T, Vec<T>>::new();
    for (from, to) in edges {
        neighbours.entry(from).or_default().push(to);
        neighbours.entry(to).or_default().push(from);
    }
    let mut reached = BTreeSet::from([centre]);
    let mut frontier = vec![centre];
    for _ in 0..radius.min(neighbours.len()) {
        for node in std::mem::take(&mut frontier) {
            for &next in neighbours.get(&node).into_iter().flatten() {
                if reached.insert(next) {
                    frontier.push(next);
                }
            }
        }
    }
    reached
}
