//! Finds how each store that has been asked for is made. That may ask for more.

mod changing;
mod fixed;

use super::code::Coder;
use super::draft::{Draft, Job, JobId};
use crate::program::{Form, Holds, RoutineId, StoreId, Task, sets_behind};
use roke_spec::Map;

/// The store of each presented map. Adds the jobs for those, and for thresholds, to `in_turn`.
pub fn choose_results(draft: &mut Draft, in_turn: &mut Vec<JobId>) -> Vec<StoreId> {
    let spec = draft.catalog.spec;
    let updates = draft.catalog.updates;
    draft.catalog.term = None;
    let mut results = Vec::new();
    for (position, presented) in spec.presented.iter().enumerate() {
        let table = updates.and_then(|updates| updates.presented[position]).map(Map::Equation);
        let store = draft.catalog.store(match table.unwrap_or(presented.map) {
            Map::Equation(id) if updates.is_none() => {
                Holds::Values(Map::Equation(sets_behind(spec, id).map_or(id, |(sets, _)| sets)))
            }
            map @ Map::Equation(_) => Holds::Values(map),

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
