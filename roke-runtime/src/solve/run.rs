//! One solve: its options, its count of evaluations, and the ways into the solver.

use super::group::{Equations, Group, Method, Mode, Plan, Update, Wake};
use super::observe::{Event, Interest, Observer};
use super::tasks::{Graph, Tasks};
use super::workset::Workset;
use super::wto::Wto;
use super::{parts, rank, rounds, sweeps, widening};
use crate::names::Names;
use crate::nodes::Nodes;
use crate::order::Kind;
use crate::parallel::stream_in_parallel;
use crate::table::Table;
use crate::thresholds::Numbers;
use crate::{Atom, Error, ErrorKind, Options, Set};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

/// The budget and the flag that cancels are looked at after this many evaluations, at most.
const BATCH: u64 = 256;

pub struct Run {
    options: Options,
    names: Arc<Names>,
    evaluations: AtomicU64,
    observer: Option<Arc<Mutex<dyn Observer>>>,
    pub(super) numbers: OnceLock<Numbers>,
}

impl Run {
    pub fn new(options: &Options, names: &Arc<Names>) -> Run {
        Run {
            options: options.clone(),
            names: names.clone(),
            evaluations: AtomicU64::new(0),
            observer: None,
            numbers: OnceLock::new(),
        }
    }

    pub(crate) fn take_numbers(&self, numbers: Numbers) {
        self.numbers.get_or_init(|| numbers);
    }

    /// An observed run keeps to one thread, so that its steps have an order.
    pub fn observed_by(self, observer: Arc<Mutex<dyn Observer>>) -> Run {
        Run { options: self.options.threads(1), observer: Some(observer), ..self }
    }

    pub fn threads(&self) -> usize {
        self.options.threads
    }

    pub fn verifies(&self) -> bool {
        self.options.verify
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Relaxed)
    }

    pub fn interest(&self) -> Option<Interest> {
        self.observer.as_ref()?.lock().ok().map(|observer| observer.interest())
    }

    pub fn report(&self, event: Event) {
        if let Some(Ok(mut observer)) = self.observer.as_ref().map(|observer| observer.lock()) {
            observer.step(event);
        }
    }

    pub(crate) fn announce(&self, equation: &'static str) {
        if let Some(Ok(mut observer)) = self.observer.as_ref().map(|observer| observer.lock()) {
            observer.stores(equation);
        }
    }

    /// Counts evaluations, and says how many more may follow before the next call.
    pub fn spend(&self, evaluations: u64) -> Result<u64, Error> {
        let total = self.evaluations.fetch_add(evaluations, Relaxed) + evaluations;
        if self.options.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Error::new(ErrorKind::Cancelled, "the run was cancelled"));
        }
        match self.options.max_evaluations {
            Some(most) if total > most => {
                self.evaluations.store(most, Relaxed);
                Err(Error::new(
                    ErrorKind::Budget,
                    format!("no solution within the limit of {most} evaluations"),
                ))
            }
            most => Ok(most.map_or(BATCH, |most| (most - total).min(BATCH))),
        }
    }

    pub fn violation(&self, equation: &str, node: &[Atom]) -> Error {
        let keys: Vec<String> = node.iter().map(|&key| self.names.show(key)).collect();
        let message = format!("`{equation}` does not hold at `{}`", keys.join(", ").escape_debug());
        Error::new(ErrorKind::Violated, message)
    }

    /// Solves a recursive group, in consecutive parts. `start` makes the group over a part.
    pub fn solve<G: Group>(
        &self,
        known: &G::Known,
        nodes: &Nodes,
        start: impl Fn(&Nodes) -> G + Sync,
    ) -> Result<G, Error> {
        let influence = |node: Atom, wake: &mut Wake| {
            (0..G::PLAN.equations.len()).for_each(|equation| G::influence(known, equation, node, wake));
        };
        let parts = match G::PLAN.live {
            true => std::iter::once(0..nodes.len()).collect(),
            false => parts::independent(nodes, &self.options, &influence),
        };
        self.in_parts(nodes, parts, G::append, &|nodes| {
            let mut group = start(nodes);
            let tasks = Tasks { nodes, equations: G::PLAN.equations.len(), are_listed: false };
            self.iterate(&G::PLAN, tasks, &mut (&mut group, known)).map(|()| group)
        })
    }

    /// Joins each part's result to the first's while it is still in the cache.
    fn in_parts<R: Send>(
        &self,
        nodes: &Nodes,
        parts: Vec<Range<usize>>,
        append: fn(&mut R, R),
        work: &(dyn Fn(&Nodes) -> Result<R, Error> + Sync),
    ) -> Result<R, Error> {
        let mut whole = None;
        let take = |part: Result<R, Error>| match (&mut whole, part) {
            (Some(Ok(whole)), Ok(part)) => append(whole, part),
            (Some(Err(_)), _) => {}
            (_, first_or_failed) => whole = Some(first_or_failed),
        };
        stream_in_parallel(self.threads(), parts, |part| work(&nodes.part(part)), take);
        whole.expect("there is always a part")
    }

    /// Brings a group to a solution, whose "nodes" are the numbers of its tasks: `count` at first.
    pub fn iterate_listed(&self, plan: &Plan, count: usize, group: &mut dyn Equations) -> Result<(), Error> {
        let nodes = Nodes::new(&Set::first(count));
        self.iterate(plan, Tasks { nodes: &nodes, equations: 1, are_listed: true }, group)
    }

    fn iterate(&self, plan: &Plan, tasks: Tasks, group: &mut dyn Equations) -> Result<(), Error> {
        if tasks.nodes.len().saturating_mul(tasks.equations) >= 1 << 31 {
            return Err(Error::facts("a group's equations times its nodes must stay below 2^31"));
        }
        let graph = Graph::of(group, tasks);
        let live = plan.live || !graph.is_complete;
        let (mut ranking, wto) = match plan.method {
            Method::Widening | Method::WideningRounds => {
                let (ranking, wto) = Wto::of(&graph);
                (ranking, Some(wto))
            }
            _ => (rank::by_components(&graph), None),
        };
        if !graph.is_complete {
            ranking.looks_back.fill(true);
        }
        drop(graph);
        let mut work = Workset::new(self, plan, group, tasks, ranking);
        match (plan.method, wto) {
            (Method::Rounds | Method::WideningRounds, wto) => {
                rounds::solve(&mut work, wto.as_ref().map(|wto| &*wto.is_head), live)
            }
            (_, Some(wto)) => widening::solve(&mut work, wto, live),
            (Method::Sweeps, None) => sweeps::solve(&mut work, Mode::Replace),
            (_, None) => sweeps::solve(&mut work, Mode::Join),
        }?;
        work.finish()?;
        if self.verifies() { self.verify(plan, tasks, group) } else { Ok(()) }
    }

    fn verify(&self, plan: &Plan, tasks: Tasks, group: &mut dyn Equations) -> Result<(), Error> {
        group.forget();
        let mut check = Update { mode: Mode::Check, thresholds: Arc::default(), widened: false, watch: None };
        for equation in 0..tasks.equations {
            for &node in tasks.nodes.atoms() {
                if group.evaluate(equation, node, &mut check) {
                    let (equation, keys) = group.describe(equation, node);
                    return Err(self.violation(plan.equations[equation], &keys));
                }
            }
        }
        Ok(())
    }

    /// Solves an equation that does not mention itself, with one evaluation a node.
    pub fn once<K: Kind>(
        &self,
        equation: &'static str,
        kind: &K,
        nodes: &Nodes,
        right_side: &(dyn Fn(Atom) -> K::Value + Sync),
    ) -> Result<Table<K::Value>, Error> {
        let table = match self.interest() {
            None => self.fill(kind, nodes, true, right_side)?,
            Some(interest) => self.fill(kind, nodes, true, &|node| {
                let started = Instant::now();
                let value = right_side(node);
                let (time, bytes) =
                    (started.elapsed(), (size_of_val(&value) + K::unshared_bytes(&value)) as isize);
                let (changed, shown) = (value != kind.bottom(), interest.values.then(|| K::datum(&value)));
                let node = vec![node];
                self.report(Event { equation, node, changed, value: shown, time, bytes, ..Event::default() });
                value
            })?,
        };
        let violated =
            self.verifies().then(|| table.iter().find(|&(node, value)| right_side(node) != *value));
        match violated.flatten() {
            Some((node, _)) => Err(self.violation(equation, &[node])),
            None => Ok(table),
        }
    }

    /// The values of a function or an attribute at `nodes`.
    pub fn tabulate<K: Kind>(
        &self,
        kind: &K,
        nodes: &Nodes,
        value: &(dyn Fn(Atom) -> K::Value + Sync),
    ) -> Result<Table<K::Value>, Error> {
        self.fill(kind, nodes, false, value)
    }

    fn fill<K: Kind>(
        &self,
        kind: &K,
        nodes: &Nodes,
        counts: bool,
        value: &(dyn Fn(Atom) -> K::Value + Sync),
    ) -> Result<Table<K::Value>, Error> {
        self.in_parts(nodes, parts::even(nodes.len(), &self.options), Table::append, &|nodes| {
            let (mut values, mut meter) =
                (Vec::with_capacity(nodes.len()), Meter { counts, ..Meter::new(self) });
            for &node in nodes.atoms() {
                meter.count()?;
                values.push(value(node));
            }
            meter.finish().map(|()| Table::new(nodes, values, kind.bottom()))
        })
    }
}

/// One thread's evaluations, reported to the run in batches.
pub struct Meter<'a> {
    run: &'a Run,
    unreported: u64,
    allowed: u64,
    /// If not, it only watches for cancellation.
    counts: bool,
}

impl<'a> Meter<'a> {
    pub fn new(run: &'a Run) -> Self {
        Meter { run, unreported: 0, allowed: 0, counts: true }
    }

    pub fn uncounted(run: &'a Run) -> Self {
        Meter { counts: false, ..Meter::new(run) }
    }

    /// Comes before each evaluation.
    #[inline]
    pub fn count(&mut self) -> Result<(), Error> {
        self.unreported += 1;
        if self.unreported > self.allowed {
            self.allowed = self.run.spend(std::mem::take(&mut self.unreported) * u64::from(self.counts))?;
        }
        Ok(())
    }

    /// How many evaluations can follow without a look at the budget.
    pub fn allowance(&self) -> usize {
        (self.allowed - self.unreported) as usize
    }

    /// Counts evaluations within the allowance.
    pub fn count_many(&mut self, evaluations: usize) {
        self.unreported += evaluations as u64;
    }

    pub fn finish(self) -> Result<(), Error> {
        self.run.spend(self.unreported * u64::from(self.counts)).map(drop)
    }
}
