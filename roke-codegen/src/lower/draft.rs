//! A program whose work has no order yet.

use super::catalog::Catalog;
use crate::program::{Checks, Group, Program, Routine, RoutineId, StoreId, Task, Uses};
use roke_spec::{DefinedId, Span, Type};
use std::collections::BTreeMap;

pub struct Draft<'p> {
    pub catalog: Catalog<'p>,
    pub groups: Vec<Group>,
    pub member_columns: BTreeMap<usize, usize>,
    pub routines: BTreeMap<RoutineId, Routine>,
    jobs: Vec<Job>,
    /// The stores before this one have their jobs.
    pub next_store: usize,
    pub next_routine: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct JobId(pub usize);

/// Tasks that stay together, and run after the jobs that make what they read.
#[derive(Default)]
pub struct Job {
    pub tasks: Vec<Task>,
    pub makes: Vec<StoreId>,
    /// Beside those that its tasks read.
    pub needs: Vec<StoreId>,
    /// It runs straight after the job that makes this store. That job may read what this one made for the
    /// batch before.
    pub follows: Option<StoreId>,
    /// The term that a profile charges with it.
    pub term: Option<Span>,
    /// The name of the stage that it ends, if it ends one.
    pub stage: Option<String>,
    /// It cannot fail, so it need only run for what it makes.
    pub is_optional: bool,
}

impl Job {
    pub fn needing(store: StoreId) -> Job {
        Job { needs: vec![store], ..Job::default() }
    }

    pub fn of(tasks: Vec<Task>) -> Job {
        Job { tasks, ..Job::default() }
    }
}

impl<'p> Draft<'p> {
    pub fn new(catalog: Catalog<'p>) -> Self {
        Draft {
            catalog,
            groups: Vec::new(),
            member_columns: BTreeMap::new(),
            routines: BTreeMap::new(),
            jobs: Vec::new(),
            next_store: 0,
            next_routine: 0,
        }
    }

    pub fn add(&mut self, job: Job) -> JobId {
        self.jobs.push(job);
        JobId(self.jobs.len() - 1)
    }

    /// The store of each lattice that the spec defines.
    pub fn defined_lattices(&mut self) -> Vec<StoreId> {
        let ids = (0..self.catalog.spec.defined_lattices.len()).map(DefinedId);
        ids.map(|id| self.catalog.lattice(&Type::Defined(id))).collect()
    }

    /// The program without its stages, and the jobs that those are to be made of.
    pub fn finish(mut self, results: Vec<StoreId>) -> (Program, Vec<Job>) {
        let defined = self.defined_lattices();
        let routines: Vec<Routine> = self.routines.into_values().collect();
        let has_faults = self.jobs.iter().any(|job| Uses::of_tasks(&job.tasks, &self.groups).faults)
            || routines.iter().any(|routine| Uses::of_code(&routine.code.body).faults);
        let program = Program {
            spec: self.catalog.spec.clone(),
            stores: self.catalog.stores,
            routines,
            groups: self.groups,
            stages: Vec::new(),
            checks: Checks::Needless,
            results,
            member_columns: self.member_columns,
            locals: self.catalog.most_locals,
            has_faults,
            has_made_atoms: self.catalog.has_made_atoms,
            defined,
            follows_updates: self.catalog.updates.is_some(),
        };
        (program, self.jobs)
    }
}
