//! Finds the regions of bit-vector equations, and has dense rows solve them ahead of their own stages.

mod formulas;
mod sweeps;

use super::catalog::late_store;
use super::runs::{Plain, outcomes, stores_of, take_preparation};
use crate::program::{
    BitEquation, Holds, Influence, Iteration, Method, Program, Region, Signal, Stage, StoreId, Task,
};
use formulas::Reader;
use std::collections::BTreeSet;

/// Of the equations that influence others along edges. For one, such as liveness, making the rows and reading
/// them back costs more than they save.
const FEWEST_FLOWING: usize = 2;

pub fn add_regions(program: &mut Program) {
    let mut stages = std::mem::take(&mut program.stages);
    while !stages.is_empty() {
        match region_at(program, &stages) {
            Some(region) => {
                let mut own = Vec::new();
                let mut passed = Vec::new();
                while own.len() < region.groups.len() {
                    let stage = stages.remove(0);
                    if is_for_inspection(program, &stage) { passed.push(stage) } else { own.push(stage) }
                }
                stages.splice(..0, passed);
                add_region(program, region, own, &stages);
            }
            None => program.stages.push(stages.remove(0)),
        }
    }
}

/// Whether it only evaluates an equation that no result needs. A run that does that solves every node by the workset.
fn is_for_inspection(program: &Program, stage: &Stage) -> bool {
    let is_one_pass = stage.group().is_some_and(|group| matches!(program[group].method, Method::Once(_)));
    is_one_pass && matches!(&stage.tasks[..], [Task::When(signals, _)] if *signals == [Signal::Inspects])
}

/// The longest region that starts with the first of `stages`, if it is worth its tables.
fn region_at(program: &Program, stages: &[Stage]) -> Option<Region> {
    let first = Plain::of(&stages[0])?.group;
    let Method::Dense(nodes, Iteration::Sweeps) = program[first].method else { return None };
    let mut reader = Reader::new(program, nodes, &program[first])?;
    let mut made = BTreeSet::new();
    for stage in stages.iter().filter(|stage| !is_for_inspection(program, stage)) {
        let Some(Plain { preparation, group, checks_faults: false }) = Plain::of(stage) else { break };
        if !stores_of(program, preparation).is_disjoint(&made) {
            break;
        }
        let is_added = reader.add_group(&program[group]);
        if !is_added {
            break;
        }
        made.extend(outcomes(program, group));
    }
    let region = reader.finish();
    let flows = |equation: &&BitEquation| {
        equation.influence.iter().any(|influence| matches!(influence, Influence::Along { .. }))
    };
    (region.equations().filter(flows).count() >= FEWEST_FLOWING).then_some(region)
}

fn add_region(program: &mut Program, mut region: Region, mut own: Vec<Stage>, later: &[Stage]) {
    let mut is_read: BTreeSet<StoreId> = program.results.iter().copied().collect();
    for stage in later.iter().filter(|stage| !is_for_inspection(program, stage)).chain(program.check_stages())
    {
        is_read.append(&mut stores_of(program, &stage.tasks));
    }
    let first = region.groups[0][0].equation;
    let solved = region.solved;
    program.stores.push(late_store(&program.spec, Holds::Bits(first)));
    let mut preparation = Vec::new();
    let mut kept = 0;
    for (stage, equations) in own.iter_mut().zip(&mut region.groups) {
        preparation.append(&mut take_preparation(stage));
        let Some(id) = stage.group() else { continue };
        let group = &mut program.groups[id.0];
        if let Method::Dense(nodes, _) | Method::Once(nodes) = &mut group.method {
            *nodes = solved;
        }
        for equation in equations {
            let outcome = group
                .members
                .iter()
                .find(|member| member.equation == equation.equation)
                .and_then(|member| member.outcome);
            if let Some(table) = outcome.map(|outcome| outcome.store).filter(|table| is_read.contains(table))
            {
                equation.is_kept = true;
                stage.tasks.push(Task::Complete { table, solved, kept });
                kept += 1;
            }
        }
    }
    region.groups = sweeps::share_sweeps(region.groups);
    let name = &own[0].name;
    if !preparation.is_empty() {
        program.stages.push(Stage { name: format!("{name}_inputs"), tasks: preparation });
    }
    program
        .stages
        .push(Stage { name: format!("{name}_bits"), tasks: vec![Task::SolveBits(Box::new(region))] });
    program.stages.append(&mut own);
}
