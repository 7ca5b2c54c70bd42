//! Finds the equations whose nodes need not hear of the members that they get by copies.
//!
//! Let `e(x)` copy `e(y)` for each `y` in `e(x)`, and nothing else. If `z` comes to `x` from `y`, then `y` has had it
//! before, and will hold all of `e(z)`. So will `x`, through `y`, with no edge from `z`.

use crate::plan::joins::conditions::{Claim, variables_in};
use crate::plan::joins::rule::{Contribution, Event, Rule};
use crate::plan::joins::term::Term;
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Transitive {
    /// Each with the key that its members stand in for.
    closed: BTreeMap<EquationId, usize>,
    /// Those that another term copies into, or whose new members it needs.
    spoilt: BTreeSet<EquationId>,
}

impl Transitive {
    /// Takes in a term, and the rules that keep it satisfied.
    pub fn see(&mut self, term: &Term, rules: &[&Rule]) {
        if let Some(key) = closing_key(term) {
            let first_key = *self.closed.entry(term.last_head().equation).or_insert(key);
            if key == first_key {
                return;
            }
        }
        for rule in rules {
            for head in rule.heads.iter().filter(|head| matches!(head.gets, Contribution::Copy(..))) {
                self.spoilt.insert(head.equation);
            }
            if !matches!(rule.event(), Some(Event::Birth | Event::Change)) {
                self.spoilt.extend(rule.source());
            }
        }
    }

    pub fn equations(&self) -> Vec<EquationId> {
        self.closed.keys().copied().filter(|id| !self.spoilt.contains(id)).collect()
    }
}

/// The position of a key, if each node copies the nodes that have one of its members there, and are otherwise like it.
fn closing_key(term: &Term) -> Option<usize> {
    let [head] = &term.heads[..] else { return None };
    let Contribution::Copy(source, read) = &head.gets else { return None };
    let required: Vec<_> = term.conditions.iter().filter(|condition| condition.is_required).collect();
    let [only] = required[..] else { return None };
    let Claim::Row(Map::Equation(gone_through), row) = &only.claim else { return None };
    let (member, keys) = row.split_last()?;
    let variables: BTreeSet<VariableId> = variables_in(row).into_iter().collect();
    let is_about_itself = *source == head.equation && *gone_through == head.equation && keys == head.keys;
    if !is_about_itself || variables.len() < row.len() {
        return None;
    }
    let position = read.iter().position(|key| key == member)?;
    let mut expected = keys.to_vec();
    expected[position] = *member;
    (*read == expected).then_some(position)
}
