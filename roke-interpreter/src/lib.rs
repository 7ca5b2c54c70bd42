//! Runs a solver's program at once, with no Rust toolchain.
//!
//! It makes the same calls into the runtime as the printed code, in the same order, and so gives the same
//! bytes. This crate is internal to Roke: its items may change in any release.

mod bits;
mod depth;
mod eval;
mod groups;
mod lattice;
mod machine;
mod recipes;
mod solving;
mod store;
mod tasks;
mod value;

pub use depth::needs_a_large_stack;
use lattice::Lattice;
use machine::Machine;
use roke_codegen::internal::program::{Program, StoreId};
use roke_runtime::Error;
use roke_runtime::generated::updating::{self, Incremental, Journal, Shown};
use roke_runtime::generated::{Output, Plain, Run, Sealed, rows};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use store::Store;
use tasks::Facts;
use value::Value;

/// The presented maps. The spec has nothing `extern`.
pub fn solve(program: &'static Program, facts: Sealed, run: &Run) -> Result<Vec<Output>, Error> {
    let mut machine = Machine::new(program);
    let outputs = solve_on(&mut machine, facts, run)?;
    run.discard(machine);
    Ok(outputs)
}

/// The same, with the number of rows and members that joins and flow expressions have gone through.
pub fn solve_counting(
    program: &'static Program,
    facts: Sealed,
    run: &Run,
) -> Result<(Vec<Output>, u64), Error> {
    let mut machine = Machine::new(program);
    machine.visits = Some(Arc::default());
    let outputs = solve_on(&mut machine, facts, run)?;
    Ok((outputs, machine.visits.map_or(0, |visits| visits.load(Ordering::Relaxed))))
}

fn solve_on(machine: &mut Machine, mut facts: Sealed, run: &Run) -> Result<Vec<Output>, Error> {
    let program = machine.program;
    machine.made = facts.made();
    let checks = if run.verifies() { program.check_stages() } else { &[] };
    for stage in program.stages.iter().chain(checks) {
        tasks::run_all(machine, &stage.tasks, &mut Facts::Fixed(&mut facts), run)?;
    }
    run.check_made()?;
    let mut outputs = Vec::new();
    for (position, (presented, &result)) in program.spec.presented.iter().zip(&program.results).enumerate() {
        let name = program.spec.name_of(presented.map);
        if let Some(&column) = program.member_columns.get(&position) {
            let keys = program.spec.key_count(presented.map);
            let listing = match &machine[result] {
                Store::Table(table) => rows::Listing::of_members(table.sets(Value::set), keys, column),
                table => rows::Listing::of_members(table.wide_table().sets(Value::set), keys, column),
            };
            outputs.push(listing.into_output::<Plain<bool>>(name));
            continue;
        }
        outputs.push(match std::mem::take(&mut machine[result]) {
            Store::Value(value) => Output::of_constant::<Lattice>(name, &value),
            Store::Table(table) => Output::new::<Lattice>(name, table),
            Store::WideTable(table) => {
                let keys = program.spec.key_count(presented.map);
                rows::Listing::new::<Lattice>(*table, keys).into_output::<Lattice>(name)
            }
            Store::Rows(list) => {
                let keys = program.spec.key_count(presented.map);
                rows::Listing::of_rows(list, keys, true, false).into_output::<Plain<bool>>(name)
            }
            _ => store::misread(),
        });
    }
    Ok(outputs)
}

/// A solver that has solved nothing yet, for a program that follows updates.
pub fn incremental(program: &'static Program) -> Box<dyn Incremental> {
    let kept = program.groups.iter().map(|_| groups::Kept::default()).collect();
    Box::new(Updater { machine: Machine::new(program), kept })
}

struct Updater {
    machine: Machine,
    /// One for each group.
    kept: Vec<groups::Kept>,
}

impl Incremental for Updater {
    fn needs_names_in_order(&self) -> bool {
        self.machine.program.widens()
    }

    fn update(&mut self, facts: &mut updating::Store, run: &Run) -> Result<(), Error> {
        if facts.is_new() {
            self.machine.made = facts.made();
        }
        let mut facts = Facts::Changing(facts, &mut self.kept);
        for stage in &self.machine.program.stages {
            tasks::run_all(&mut self.machine, &stage.tasks, &mut facts, run)?;
        }
        Ok(())
    }

    fn journals(&mut self, visit: &mut dyn FnMut(&mut dyn Journal)) {
        visit(Arc::get_mut(&mut self.machine.faults).expect("an update solves no groups together"));
        for position in 0..self.machine.program.stores.len() {
            if let Some(journal) = self.machine[StoreId(position)].journal() {
                visit(journal);
            }
        }
        for kept in &mut self.kept {
            kept.journals(visit);
        }
    }

    fn shown(&self) -> Vec<(&'static str, &dyn Shown)> {
        let program = self.machine.program;
        let names = program.spec.presented.iter().map(|presented| program.spec.name_of(presented.map));
        names.zip(program.results.iter().map(|&result| self.machine[result].shown())).collect()
    }
}
