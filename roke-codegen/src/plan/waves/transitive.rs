//! Finds the equations whose nodes need not hear of the members that they get by copies.
//!
//! Let `e(x)` copy `e(y)` for each `y` in `e(x)`, and nothing else. If `z` comes to `x` from `y`, then `y` has had it
//! before, and will hold all of `e(z)`. So will `x`, through `y`, with no edge from `z`.

use crate::plan::joins::conditions::{Cell, Claim, variables_in};
use crate::plan::joins::rule::{Contribution, Event, Rule};
use crate::plan::joins::term::Term;
use roke_spec::*;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Transitive {
    closed: BTreeSet<EquationId>,
    /// Those that another term copies into, or whose new members it needs.
    spoilt: BTreeSet<EquationId>,
}

impl Transitive {
    /// Takes in a term, and the rules that keep it satisfied.
    pub fn see(&mut self, term: &Term, rules: &[&Rule]) {
        if closes(term) {
            self.closed.insert(term.last_head().equation);
            return;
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
        self.closed.difference(&self.spoilt).copied().collect()
    }
}

/// Whether each node copies the node of each of its members, whose other keys are its own.
fn closes(term: &Term) -> bool {
    let [head] = &term.heads[..] else { return false };
    let Contribution::Copy(source, read) = &head.gets else { return false };
    let required: Vec<_> = term.conditions.iter().filter(|condition| condition.is_required).collect();
    let [only] = required[..] else { return false };
    let Claim::Row(Map::Equation(gone_through), row) = &only.claim else { return false };
    let Some((member, keys)) = row.split_last() else { return false };
    let variables: BTreeSet<VariableId> = variables_in(row).into_iter().collect();
    let differing: Vec<&Cell> =
        read.iter().zip(keys).filter(|(read, key)| read != key).map(|(read, _)| read).collect();
    *source == head.equation
        && *gone_through == head.equation
        && keys == head.keys
        && variables.len() == row.len()
        && differing == [member]
}
