//! Solves a group by its method, through the traits that compiled groups implement.

mod once;
mod parts;
mod waves;
mod workset;

use crate::machine::Machine;
use crate::solving::{Indexes, Solving};
use parts::Outcomes;
use roke_codegen::internal::program::{GroupId, Method};
use roke_runtime::Error;
use roke_runtime::generated::Run;
use roke_runtime::generated::updating::{self, Grown, Journal, Recorded};

/// What a group keeps from one update to the next. It uses at most one of these.
#[derive(Default)]
pub struct Kept {
    evaluated: updating::Kept,
    replayed: updating::Kept<Recorded<Solving>>,
    resumed: updating::Kept<Grown<Indexes>>,
}

impl Kept {
    pub fn journals(&mut self, visit: &mut dyn FnMut(&mut dyn Journal)) {
        visit(&mut self.evaluated);
        visit(&mut self.replayed);
        visit(&mut self.resumed);
    }
}

pub fn solve(machine: &mut Machine, id: GroupId, kept: &mut Kept, run: &Run) -> Result<(), Error> {
    turn_to(machine, id);
    let outcomes = match (machine.group().way(), machine.group().method) {
        (None, Method::Waves) => {
            let started = waves::start(machine, run)?;
            for &store in &machine.group().freed_after_start {
                run.free(&mut machine[store]);
            }
            waves::solve(machine, started, run)?
        }
        (None, _) => afresh(machine, run)?,
        (_, Method::Dense(_, iteration) | Method::Listed(iteration)) => {
            return workset::replay(machine, iteration, &mut kept.replayed, run);
        }
        (_, Method::Waves) => return waves::resume(machine, &mut kept.resumed, run),
        _ => return once::evaluate(machine, &mut kept.evaluated, run),
    };
    keep(machine, outcomes);
    Ok(())
}

pub fn solve_together(machine: &mut Machine, ids: &[GroupId], run: &Run) -> Result<(), Error> {
    for batch in ids.chunks(run.batch_size()) {
        let solved = run.map_together(batch.to_vec(), |id| {
            let mut own = machine.fork();
            turn_to(&mut own, id);
            afresh(&own, run)
        });
        for outcomes in solved {
            keep(machine, outcomes?);
        }
    }
    Ok(())
}

fn turn_to(machine: &mut Machine, id: GroupId) {
    machine.turn_to(&machine.program[id]);
    if machine.group().method == Method::Waves {
        machine.wave_equations = parts::wave_equations(machine);
    }
}

fn afresh(machine: &Machine, run: &Run) -> Result<Outcomes, Error> {
    match machine.group().method {
        Method::Once(_) | Method::Tabulate(_) | Method::Collect | Method::List => once::solve(machine, run),
        Method::Dense(_, iteration) | Method::Listed(iteration) => workset::solve(machine, iteration, run),
        Method::Waves => waves::solve(machine, waves::start(machine, run)?, run),
    }
}

fn keep(machine: &mut Machine, outcomes: Outcomes) {
    for (store, new) in outcomes {
        machine[store].fill(new);
    }
}
