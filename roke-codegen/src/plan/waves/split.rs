//! Stores a part of a term as rows, where a join could not otherwise get into that part without a scan.
//!
//! A computed key leads only one way. Once each binding of it is a row, an index leads back.

use super::additions::{Additions, Role};
use crate::plan::Plan;
use crate::plan::joins::conditions::{Claim, Condition, cells};
use crate::plan::joins::rule::{Contribution, Head, needed_by};
use crate::plan::joins::term::Term;
use roke_spec::*;

/// A term as two: one gives the bindings of `stored` to an equation with these keys, and `rest` reads them.
pub struct Split {
    stored: Vec<Condition>,
    keys: Vec<VariableId>,
    rest: Term,
}

/// One for each computed key of the term.
pub fn candidates(term: &Term) -> Vec<Split> {
    let mut splits = Vec::new();
    for (position, condition) in
        term.conditions.iter().enumerate().filter(|(_, condition)| condition.is_required)
    {
        let inputs = match &condition.claim {
            Claim::In(_, expr) => expr.free_variables(),
            Claim::Term(term, ..) => vec![*term],
            _ => continue,
        };
        if !inputs.is_empty() {
            splits.extend(split_at(term, position, inputs));
        }
    }
    splits
}

fn split_at(term: &Term, position: usize, mut reached: Vec<VariableId>) -> Option<Split> {
    let has_faults = term.conditions[..=position].iter().any(|condition| condition.may_fault);
    let mut earlier = term.conditions[..position].to_vec();
    let mut stored = Vec::new();
    // What can fail keeps all that guards it, in order.
    while let Some(next) = earlier.iter().position(|condition| {
        has_faults || condition.variables().iter().any(|variable| reached.contains(variable))
    }) {
        reached.extend(earlier[next].variables());
        stored.push(earlier.remove(next));
    }
    stored.push(term.conditions[position].clone());
    let mut rest = term.clone();
    rest.conditions.splice(..=position, earlier);
    let mut keys: Vec<VariableId> =
        stored.iter().filter(|condition| condition.is_required).flat_map(Condition::variables).collect();
    let mut used = needed_by(&rest.heads);
    used.extend(rest.conditions.iter().flat_map(Condition::variables));
    keys.retain(|key| used.contains(key));
    keys.sort_unstable();
    keys.dedup();
    (1..=roke_syntax::limits::KEYS).contains(&keys.len()).then_some(Split { stored, keys, rest })
}

impl Split {
    pub fn into_terms(self, plan: &mut Plan, additions: &mut Additions) -> [Term; 2] {
        let Split { stored, keys, mut rest } = self;
        let id = additions.add(plan, &rest, Role::Bindings, Type::Bool, &keys);
        let holds = Contribution::Value(Expr::leaf(Op::Top, Type::Bool, rest.span));
        let first = Term {
            conditions: stored,
            heads: vec![Head { equation: id, keys: cells(&keys), gets: holds }],
            span: rest.span,
        };
        rest.conditions.insert(0, Condition::required(Claim::Row(Map::Equation(id), cells(&keys))));
        [first, rest]
    }
}
