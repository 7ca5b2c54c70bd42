//! The numbers in the facts, as places where widening may stop a bound.
//!
//! A bound that grows for ever stops at every threshold on its way. So if the facts hold many numbers,
//! each loop gets only those nearest to it, where the atoms of one row are neighbours.

use crate::Atom;
use crate::relation::Relation;
use std::collections::HashSet;

/// If the facts hold no more numbers than this, every loop gets them all.
const FEW_NUMBERS: usize = 16;
const MOST_NUMBERS_FOR_A_LOOP: usize = 32;
/// From a statement to its operands, to the other statements that name those, and to their operands.
const MOST_STEPS: usize = 3;
/// An atom with more neighbours, such as an operator's name, says nothing about any of them.
const MOST_NEIGHBOURS: usize = 16;
const MOST_ATOMS_FOR_A_LOOP: usize = 2048;

pub enum Numbers {
    Few(Vec<i64>),
    Many {
        /// Each number with the first key of its row, sorted.
        placed: Vec<(Atom, i64)>,
        neighbours: Relation,
    },
}

impl Numbers {
    /// `links` gives each row's first key with each of its other atoms.
    pub fn new(mut placed: Vec<(Atom, i64)>, links: impl FnOnce() -> Vec<[Atom; 2]>) -> Numbers {
        let mut distinct = Vec::new();
        for &(_, number) in &placed {
            if !distinct.contains(&number) {
                distinct.push(number);
            }
            if distinct.len() > FEW_NUMBERS {
                placed.sort_unstable();
                placed.dedup();
                let both_ways: Vec<[Atom; 2]> =
                    links().into_iter().flat_map(|[a, b]| [[a, b], [b, a]]).collect();
                return Numbers::Many { placed, neighbours: Relation::from_pairs(&both_ways) };
            }
        }
        Numbers::Few(distinct)
    }

    /// The spec's `own` thresholds, and the numbers for a loop through `nodes` with their neighbours. Ascending.
    pub fn thresholds(&self, own: &[i64], nodes: impl FnOnce() -> Vec<Atom>) -> Vec<i64> {
        let numbers = match self {
            Numbers::Few(all) => all.clone(),
            Numbers::Many { placed, neighbours } => nearest(placed, neighbours, nodes()),
        };
        let mut thresholds = own.to_vec();
        for number in numbers {
            thresholds.extend([number.saturating_sub(1), number, number.saturating_add(1)]);
        }
        thresholds.sort_unstable();
        thresholds.dedup();
        thresholds
    }
}

/// A search by breadth, whose result does not depend on the order of `frontier`.
fn nearest(placed: &[(Atom, i64)], neighbours: &Relation, mut frontier: Vec<Atom>) -> Vec<i64> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    for _ in 0..=MOST_STEPS {
        frontier.sort_unstable();
        frontier.dedup();
        frontier.retain(|atom| !seen.contains(atom));
        frontier.truncate(MOST_ATOMS_FOR_A_LOOP - seen.len());
        seen.extend(frontier.iter().copied());
        let mut next = Vec::new();
        for &atom in &frontier {
            let first = placed.partition_point(|&(key, _)| key < atom);
            for &(_, number) in placed[first..].iter().take_while(|&&(key, _)| key == atom) {
                if !found.contains(&number) {
                    found.push(number);
                }
                if found.len() == MOST_NUMBERS_FOR_A_LOOP {
                    return found;
                }
            }
            let around = neighbours.at(atom).atoms;
            if around.len() <= MOST_NEIGHBOURS {
                next.extend_from_slice(around);
            }
        }
        frontier = next;
    }
    found
}
