//! The solver as data. The printer and the interpreter each walk it, and decide nothing.
//!
//! A program is a list of *stages*. Each fills some *stores*, solves a *group* that reads them, and
//! frees those that no later stage reads.

mod bits;
mod code;
mod group;
mod rule;
mod show;
mod store;
mod task;
mod uses;

pub use bits::{BitEquation, Combination, Depth, Formula, Given, Influence, Region};
pub use code::{
    Binding, Code, Edited, Gain, Lambda, Local, MadeOp, Op, Part, Pattern, RoutineId, Rows, Step,
};
pub use group::{
    Flow, Group, GroupId, Home, Iteration, Kept, LiveIndex, Member, Method, News, Order, Outcome, Reaction,
    Routine, Upkeep, Way, site_of_header,
};
use roke_spec::{Map, Spec};
pub use rule::{Effect, Node, Procedure, Rule, Sink};
use std::collections::{BTreeMap, BTreeSet};
pub use store::{Form, Holds, Signal, Store, StoreId};
pub use task::{Check, Direction, List, Recipe, Stage, Task};
pub use uses::Uses;

pub struct Program {
    /// The plan's spec, for names, types and places.
    pub spec: Spec,
    pub stores: Vec<Store>,
    pub routines: Vec<Routine>,
    pub groups: Vec<Group>,
    pub stages: Vec<Stage>,
    pub checks: Checks,
    /// The store of each presented map.
    pub results: Vec<StoreId>,
    /// For each of those that is a `bool`, whose store has the sets of one of its keys: which key.
    pub member_columns: BTreeMap<usize, usize>,
    /// The most locals that are in scope at once.
    pub locals: usize,
    /// Some arithmetic can fail, or some stage asks whether it has.
    pub has_faults: bool,
    /// Its code may read the table of made atoms, which is there before any stage.
    pub has_made_atoms: bool,
    /// The store of each lattice that the spec defines. They are made first.
    pub defined: Vec<StoreId>,
    /// Its stages run again after each batch of changes to the facts.
    pub follows_updates: bool,
}

/// What `--verify` runs after the stages. The runtime checks dense groups by itself.
pub enum Checks {
    /// Every group is dense, or the program is compared with a fresh solve.
    Needless,
    LeftOut,
    Stages(Vec<Stage>),
}

impl Program {
    /// Whether a set over this universe may hold atoms that the solve makes.
    pub fn is_open(&self, universe: roke_spec::Universe) -> bool {
        self.has_made_atoms && universe == roke_spec::Universe::AllAtoms
    }

    pub fn check_stages(&self) -> &[Stage] {
        if let Checks::Stages(stages) = &self.checks { stages } else { &[] }
    }

    /// The stores that these functions read, also through those that they call.
    pub fn stores_behind(&self, functions: &[Option<Lambda>]) -> BTreeSet<StoreId> {
        self.stores_used(functions.iter().flatten().map(|function| Uses::of_code(&function.body)).collect())
    }

    /// The stores of these uses, and those that their routines read.
    pub fn stores_used(&self, mut pending: Vec<Uses>) -> BTreeSet<StoreId> {
        let mut stores = BTreeSet::new();
        let mut called = BTreeSet::new();
        while let Some(uses) = pending.pop() {
            stores.extend(uses.stores);
            for routine in uses.routines {
                let is_new = called.insert(routine);
                if is_new {
                    pending.push(Uses::of_code(&self[routine].code.body));
                }
            }
        }
        stores
    }

    pub fn widens(&self) -> bool {
        self.spec.groups.iter().any(|group| self.spec.needs_widening(group))
    }
}

/// Whether a presented map is read by all its keys. An attribute with two keys is read by its first.
pub fn is_presented_wide(spec: &Spec, map: Map) -> bool {
    let most_for_a_table = if let Map::Equation(_) = map { 1 } else { 2 };
    spec.key_count(map) > most_for_a_table
}

impl std::ops::Index<StoreId> for Program {
    type Output = Store;

    fn index(&self, id: StoreId) -> &Store {
        &self.stores[id.0]
    }
}

impl std::ops::Index<RoutineId> for Program {
    type Output = Routine;

    #[inline]
    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.0]
    }
}

impl std::ops::Index<GroupId> for Program {
    type Output = Group;

    #[inline]
    fn index(&self, id: GroupId) -> &Group {
        &self.groups[id.0]
    }
}
