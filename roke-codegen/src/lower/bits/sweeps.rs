//! Has groups share their sweeps, since going to a node costs more than one more formula there.

use crate::program::{BitEquation, Influence};
use std::collections::BTreeSet;

/// Joins each group to the one before if both pass changes along the same one kind of edge, and it reads nothing there.
pub fn share_sweeps(groups: Vec<Vec<BitEquation>>) -> Vec<Vec<BitEquation>> {
    let mut shared: Vec<Vec<BitEquation>> = Vec::new();
    let mut first = 0;
    for mut group in groups {
        let count = group.len();
        match shared.last_mut() {
            Some(earlier) if can_share(earlier, &group, first) => earlier.append(&mut group),
            _ => shared.push(group),
        }
        first += count;
    }
    shared
}

/// `first` is the number of the first of the `later` equations.
fn can_share(earlier: &[BitEquation], later: &[BitEquation], first: usize) -> bool {
    let unsolved = first - earlier.len()..first;
    let reads_earlier = later.iter().any(|equation| equation.formula.reads_any(&unsolved));
    let edges = edges_of(earlier);
    !reads_earlier && edges.len() == 1 && edges == edges_of(later)
}

fn edges_of(group: &[BitEquation]) -> BTreeSet<usize> {
    let mut all = BTreeSet::new();
    for equation in group {
        for influence in &equation.influence {
            if let Influence::Along { edges, .. } = influence {
                all.insert(*edges);
            }
        }
    }
    all
}
