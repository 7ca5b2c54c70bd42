//! Finds the groups, and the indexes, that do not read one another, so that threads can share them out.

use super::runs::{Plain, outcomes, stores_of, take_preparation};
use crate::program::{List, Method, Program, Recipe, Stage, StoreId, Task};
use std::collections::BTreeSet;

/// The indexes of all of them are held at once.
const MOST_GROUPS: usize = 8;

pub fn join_independent_work(program: &mut Program) {
    let mut rest = std::mem::take(&mut program.stages);
    while !rest.is_empty() {
        let count = count_independent(program, &rest).max(1);
        let mut stage = join_groups(rest.drain(..count).collect());
        join_indexes(&mut stage);
        program.stages.push(stage);
    }
}

/// How many of the first stages can run together. A group over dense nodes has parts for the threads already.
fn count_independent(program: &Program, stages: &[Stage]) -> usize {
    let mut made = BTreeSet::new();
    for (count, stage) in stages.iter().enumerate() {
        let Some(Plain { group, checks_faults, .. }) = Plain::of(stage) else { return count };
        let is_sparse = matches!(
            program[group].method,
            Method::Collect | Method::List | Method::Listed(_) | Method::Waves
        );
        if count == MOST_GROUPS || !is_sparse || !stores_of(program, &stage.tasks).is_disjoint(&made) {
            return count;
        }
        // Its failure is reported before any of a later group.
        if checks_faults {
            return count + 1;
        }
        made.extend(outcomes(program, group));
    }
    stages.len()
}

fn join_groups(mut stages: Vec<Stage>) -> Stage {
    if stages.len() == 1 {
        return stages.remove(0);
    }
    let mut tasks = Vec::new();
    let mut groups = Vec::new();
    let mut checks_faults = false;
    for stage in &mut stages {
        tasks.append(&mut take_preparation(stage));
        groups.extend(stage.group());
        checks_faults |= Plain::of(stage).is_some_and(|plain| plain.checks_faults);
    }
    tasks.push(Task::SolveTogether(groups));
    tasks.extend(checks_faults.then_some(Task::CheckFaults));
    Stage { name: stages.remove(0).name, tasks }
}

/// Moves the indexes of earlier stages' rows to the front.
fn join_indexes(stage: &mut Stage) {
    let mut filled = BTreeSet::new();
    for task in stage.all_tasks() {
        match task {
            Task::Fill(store, _) => filled.extend([store]),
            Task::IndexRelations(all) => filled.extend(all.iter().map(|(store, ..)| store)),
            _ => {}
        }
    }
    let is_ready = |task: &Task| matches!(task, Task::Fill(_, recipe) if reads_only_rows(recipe, &filled));
    if stage.tasks.iter().filter(|task| is_ready(task)).count() < 2 {
        return;
    }
    let mut fills = Vec::new();
    let mut others = Vec::new();
    let mut term = None;
    for task in std::mem::take(&mut stage.tasks) {
        let is_ready = is_ready(&task);
        match task {
            Task::Fill(store, recipe) if is_ready => fills.push((store, recipe, term)),
            Task::Charge(span) => {
                term = Some(span);
                others.pop_if(|earlier| matches!(earlier, Task::Charge(_)));
                others.push(task);
            }
            task => others.push(task),
        }
    }
    let of_pairs =
        others.iter().take_while(|task| matches!(task, Task::IndexRelations(_) | Task::GatherWholes(_)));
    others.insert(of_pairs.count(), Task::FillTogether(fills));
    stage.tasks = others;
}

/// Whether it is made from the facts, or from one store that is not among `filled`.
fn reads_only_rows(recipe: &Recipe, filled: &BTreeSet<StoreId>) -> bool {
    let (Recipe::Index(list, _) | Recipe::LateIndex(list, _) | Recipe::Rows(list) | Recipe::Column(list, _)) =
        recipe
    else {
        return false;
    };
    match list {
        List::Input(_) => true,
        List::Rows(store) | List::Keys(store) | List::Members(store, None) => !filled.contains(store),
        List::Members(_, Some(_)) | List::InputEndingIn(..) | List::Set(_) | List::Attributes(..) => false,
    }
}
