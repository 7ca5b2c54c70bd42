//! Finds how each store that has been asked for is made. That may ask for more.

mod changing;
mod fixed;

use super::code::Coder;
use super::draft::{Draft, Job, JobId};
use crate::program::{Form, Holds, RoutineId, StoreId, Task};
use roke_spec::{EquationId, Expr, Map, Op, Spec, Type, VariableId};

/// The store of each presented map. Adds the jobs for those, and for thresholds, to `in_turn`.
pub fn choose_results(draft: &mut Draft, in_turn: &mut Vec<JobId>) -> Vec<StoreId> {
    let spec = draft.catalog.spec;
    let updates = draft.catalog.updates;
    draft.catalog.term = None;
    let mut results = Vec::new();
    for (position, presented) in spec.presented.iter().enumerate() {
        let table = updates.and_then(|updates| updates.presented[position]).map(Map::Equation);
        let store = draft.catalog.store(match table.unwrap_or(presented.map) {
            Map::Equation(id) => match sets_behind(spec, id).filter(|_| updates.is_none()) {
                Some((sets, column)) => {
                    draft.member_columns.insert(position, column);
                    Holds::Values(Map::Equation(sets))
                }
                None => Holds::Values(Map::Equation(id)),
            },

            _ => Holds::Presented(position),
        });
        let is_table = spec.key_count(presented.map) > 0;
        let job = if updates.is_some() && is_table {
            Job::of(vec![Task::Sort(store)])
        } else {
            Job::needing(store)
        };
        in_turn.push(draft.add(job));
        results.push(store);
    }
    if updates.is_none() && spec.groups.iter().any(|group| spec.needs_widening(group)) {
        in_turn.insert(0, draft.add(Job::of(vec![Task::GiveThresholds])));
    }
    results
}

/// If a `bool` only asks whether one of its keys is in the set at the others: the equation with those sets, and that
/// key's position. They can be its result, in a fraction of the room that its rows would take.
fn sets_behind(spec: &Spec, id: EquationId) -> Option<(EquationId, usize)> {
    let view = &spec[id];
    let (Op::Member, [member, set]) = (&view.body.op, &view.body.args[..]) else { return None };
    let Op::Apply(Map::Equation(sets)) = set.bare().op else { return None };
    let is_key = |expr: &Expr, key: VariableId| expr.op == Op::Variable(key);
    let column = view.keys.iter().position(|&key| is_key(member, key))?;
    let mut others = view.keys.clone();
    others.remove(column);
    let keys = &set.bare().args;
    let has_the_keys =
        keys.len() == others.len() && keys.iter().zip(others).all(|(expr, key)| is_key(expr, key));
    let is_plain =
        view.ty == Type::Bool && view.header.generators.is_empty() && matches!(spec[sets].ty, Type::Set(_));
    let is_shown_too = spec.presented.iter().any(|presented| presented.map == Map::Equation(sets));
    (has_the_keys && is_plain && !is_shown_too).then_some((sets, column))
}

pub fn make_all(draft: &mut Draft) {
    loop {
        if let Some(&(map, home)) = draft.catalog.routines.get(draft.next_routine) {
            let id = RoutineId(draft.next_routine);
            draft.next_routine += 1;
            if !draft.routines.contains_key(&id) {
                draft.catalog.term = Some(draft.catalog.spec.span_of(map));
                draft.routines.insert(id, Coder::new(&mut draft.catalog).routine(map, home));
            }
        } else if draft.next_store < draft.catalog.stores.len() {
            let id = StoreId(draft.next_store);
            draft.next_store += 1;
            make(draft, id);
        } else {
            return;
        }
    }
}

fn make(draft: &mut Draft, id: StoreId) {
    let holds = draft.catalog.stores[id.0].holds.clone();
    draft.catalog.term = draft.catalog.askers[id.0];
    let job = match draft.catalog.updates {
        Some(updates) => changing::job(draft, updates, id, &holds),
        None => fixed::job(draft, id, &holds),
    };
    if let Some(job) = job {
        let is_index = match draft.catalog.stores[id.0].form {
            Form::Relation
            | Form::Index
            | Form::LateIndex
            | Form::Holders
            | Form::Rows
            | Form::Spans
            | Form::WideTable(_) => true,
            Form::Table(_) => matches!(holds, Holds::Inverse(_)),
            _ => false,
        };
        let term = draft.catalog.askers[id.0].filter(|_| is_index && !draft.catalog.is_checking);
        draft.add(Job { makes: vec![id], term, ..job });
    }
}
