//! How conditions tie variables to one another.

use super::conditions::{Cell, Claim, Condition, cells, variables_in};
use roke_spec::*;

/// `start`, and the variables that `links` tie to it, each of which ties its own together.
pub fn linked(start: &[VariableId], mut links: Vec<Vec<VariableId>>) -> Vec<VariableId> {
    let mut reached = start.to_vec();
    while let Some(next) =
        links.iter().position(|link| link.iter().any(|variable| reached.contains(variable)))
    {
        reached.extend(links.swap_remove(next));
    }
    reached
}

/// `start`, and the variables that the conditions give from there with no index.
pub fn reached_forwards(
    spec: &Spec,
    start: &[VariableId],
    mut conditions: Vec<&Condition>,
) -> Vec<VariableId> {
    let mut reached = start.to_vec();
    loop {
        let are_known = |cells: &[Cell]| cells.iter().all(|cell| cell.is_among(&reached));
        let is_ready = |condition: &&Condition| match &condition.claim {
            Claim::Row(map, cells) => are_known(&cells[..spec.key_count(*map)]),
            Claim::In(_, set) => {
                let inputs = set.free_variables();
                (!inputs.is_empty() || set.ty == Type::Atom) && are_known(&cells(&inputs))
            }
            Claim::Term(term, _, fields) => reached.contains(term) || are_known(fields),
            Claim::Same(..) | Claim::Test(_) | Claim::Batch(..) => false,
        };
        let Some(next) = conditions.iter().position(is_ready) else { return reached };
        reached.extend(conditions.swap_remove(next).variables());
    }
}

/// The conditions that tie the `ends` to one another, or give one answer for them. The rest only branch off.
pub fn connecting<'c>(spec: &Spec, conditions: &'c [Condition], ends: &[VariableId]) -> Vec<&'c Condition> {
    let mut kept: Vec<&Condition> = conditions.iter().collect();
    loop {
        let branches_off = |position: &usize| {
            let is_shared = |variable: &VariableId| {
                let mut others = kept.iter().enumerate().filter(|(other, _)| other != position);
                ends.contains(variable) || others.any(|(_, other)| other.variables().contains(variable))
            };
            let variables = kept[*position].variables();
            let shared = variables.iter().filter(|variable| is_shared(variable)).count();
            let has_one_answer = match &kept[*position].claim {
                Claim::Row(map, cells) => {
                    *spec.type_of(*map) == Type::Atom
                        && variables_in(&cells[..spec.key_count(*map)]).iter().all(is_shared)
                }
                Claim::In(_, atom) => atom.ty == Type::Atom,
                Claim::Term(term, ..) => is_shared(term),
                _ => false,
            };
            shared <= 1 && shared < variables.len() && !has_one_answer
        };
        let Some(position) = (0..kept.len()).find(branches_off) else { return kept };
        kept.remove(position);
    }
}
