//! The parts that groups of several methods have.

use crate::eval::{Context, Target};
use crate::lattice::Lattice;
use crate::machine::Machine;
use crate::recipes::slots;
use crate::solving::Indexes;
use crate::store::{Store, misread};
use crate::value::Value;
use roke_codegen::internal::program::{Kept, Member, News, Order, Outcome, StoreId};
use roke_runtime::Cost;
use roke_runtime::generated::growing::{self, On};
use roke_runtime::generated::updating::{Afresh, Attempt};
use roke_runtime::generated::{Powerset, Run, rows};
use roke_spec::Type;

/// What a group has solved, and where each part goes.
pub type Outcomes = Vec<(StoreId, Store)>;

/// Those of the group at hand, empty.
pub fn indexes(machine: &Machine) -> Indexes {
    let group = machine.group();
    Indexes {
        projections: group
            .projections
            .iter()
            .map(|index| rows::Projection::new(&slots(&index.slots)))
            .collect(),
        logs: group.logs.iter().map(|index| rows::Log::new(&slots(&index.slots))).collect(),
    }
}

pub fn lattice(machine: &Machine, order: Order) -> Lattice {
    match order {
        Order::Unions => Lattice::Set(Powerset::FOR_JOINS),
        Order::Costs => Lattice::blank(&machine.program.spec, &Type::Cost),
        Order::Truths => Lattice::blank(&machine.program.spec, &Type::Bool),

        Order::Stored(store) => machine[store].lattice().clone(),
    }
}

pub fn wave_lattice(machine: &Machine, order: Order) -> growing::Lattice {
    match order {
        Order::Unions => growing::Lattice::sets(),
        Order::Truths => growing::Lattice::truths(),
        Order::Costs => growing::Lattice::with_urgency(
            lattice(machine, order),
            Some(|cost: &Value| Cost::urgency(*cost.cost())),
        ),
        Order::Stored(_) => growing::Lattice::of(lattice(machine, order)),
    }
}

/// What the waves are told of each member.
pub fn wave_equations(machine: &Machine) -> Vec<growing::Equation> {
    let mut equations = Vec::new();
    for member in &machine.group().members {
        let written = &machine.program.spec[member.equation];
        let lattice = machine.group().order_of(member);
        let mut equation =
            growing::Equation::new(&written.name, written.keys.len(), &member.site).lattice(lattice);
        for news in member.hears() {
            equation = equation.on(match news {
                News::Birth => On::Birth,
                News::Change => On::Change,
                News::Gain => On::Gain,
                News::FirstGain => On::FirstGain,
            });
        }
        if member.is_transitive {
            equation = equation.transitive();
        }
        if member.is_transient {
            equation = equation.transient();
        }
        equations.push(if member.is_hidden {
            equation.hidden(written.span.start..written.span.end)
        } else {
            equation
        });
    }
    equations
}

/// Where the member's solution goes, if this run needs it.
pub fn outcome(member: &Member, run: &Run) -> Option<Outcome> {
    member.outcome.filter(|outcome| run.verifies() || !outcome.is_for_checks)
}

/// A table with several keys, or with one, as the store of an outcome that keeps these nodes.
pub fn keeping(machine: &Machine, table: rows::Table<Value>, nodes: Kept) -> Store {
    match nodes {
        Kept::Own => Store::WideTable(Box::new(table)),
        Kept::Over(nodes) => Store::Table(table.into_dense(&machine[nodes].nodes())),
        Kept::Narrow => Store::Table(table.into_narrow()),
        Kept::Rows => Store::WideTable(Box::new(table.into_rows())),
    }
}

/// Runs the procedure from a batch's edits, unless the group must be solved afresh.
pub fn follow_edits(context: &Context, target: &mut Target) -> Attempt {
    let group = context.machine.group();
    let Some(upkeep) = &group.upkeep else { misread() };
    if context.machine.any_store_signals(&upkeep.gives_up) {
        return Err(Afresh);
    }
    context.attempt(&group.procedures[upkeep.procedure], &[], target)
}
