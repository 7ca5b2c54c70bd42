//! One solve: its options, its observer, and its count of evaluations.

use super::observe::{Account, Event, Interest, Observer};
use super::restated::Restated;
use crate::names::Names;
use crate::thresholds::Numbers;
use crate::{Atom, Error, ErrorKind, Options};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

/// The budget and the flag that cancels are looked at after this many evaluations, at most.
const BATCH: u64 = 256;

pub struct Run {
    pub(crate) options: Options,
    pub(super) names: Arc<Names>,
    evaluations: AtomicU64,
    /// Steps that no budget counts, such as the values of a tabulated function.
    other_steps: AtomicU64,
    observer: Option<Arc<Mutex<dyn Observer>>>,
    /// By equation, if the observer wants values. It hears nothing of one that has `None`.
    restated: Mutex<BTreeMap<&'static str, Option<Restated>>>,
    pub(crate) accountant: Accountant,
    pub(super) numbers: OnceLock<Numbers>,
    is_before_exit: bool,
}

impl Run {
    pub fn new(options: &Options, names: &Arc<Names>) -> Run {
        let mut options = options.clone();
        if let Some(made) = names.made() {
            made.set_limit(options.max_made_values.unwrap_or(made.limit()));
            if made.vocabulary.needs_one_thread {
                options.threads = 1;
            }
        }
        Run {
            options,
            names: names.clone(),
            evaluations: AtomicU64::new(0),
            other_steps: AtomicU64::new(0),
            observer: None,
            restated: Mutex::default(),
            accountant: Accountant::default(),
            numbers: OnceLock::new(),
            is_before_exit: false,
        }
    }

    pub(crate) fn take_numbers(&self, numbers: Numbers) {
        self.numbers.get_or_init(|| numbers);
    }

    /// An observed run keeps to one thread, so that its steps have an order.
    pub fn observed_by(self, observer: Arc<Mutex<dyn Observer>>) -> Run {
        let wants_costs = observer.lock().is_ok_and(|observer| observer.interest().costs);
        let accountant = Accountant(wants_costs.then(|| observer.clone()));
        Run { options: self.options.threads(1), observer: Some(observer), accountant, ..self }
    }

    /// A profile charges the work that follows to this part of the spec's text.
    pub fn charge(&self, term: Range<usize>) {
        self.accountant.charge(Account::Term(term.start, term.end));
    }

    pub fn charge_equation(&self, equation: &'static str) {
        self.accountant.charge(Account::Equation(equation));
    }

    /// Empties a store that nothing will read again, unless the checks of `--verify` may.
    #[inline(never)]
    pub fn free<T: Default>(&self, store: &mut T) {
        if !self.verifies() {
            self.accountant.charge(Account::Rest);
            *store = T::default();
        }
    }

    /// The process ends soon after this run.
    pub fn before_exit(self) -> Run {
        Run { is_before_exit: true, ..self }
    }

    /// Drops what is no longer needed, unless the end of the process will do that faster.
    pub fn discard<T>(&self, stores: T) {
        if self.is_before_exit {
            std::mem::forget(stores);
        }
    }

    pub fn threads(&self) -> usize {
        self.options.threads
    }

    /// For work that could race for a budget, and so decide which error is reported.
    pub(crate) fn free_threads(&self) -> usize {
        if self.options.max_evaluations.is_some() { 1 } else { self.threads().max(1) }
    }

    /// The size from which something counts as large, unless a test has lowered it.
    #[inline]
    pub(crate) fn threshold(&self, usual: usize) -> usize {
        self.options.smallest_part.map_or(usual, |smallest| smallest.max(1))
    }

    pub fn verifies(&self) -> bool {
        self.options.verify
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Relaxed)
    }

    /// The evaluations and the other steps so far.
    pub(crate) fn work(&self) -> u64 {
        self.evaluations() + self.other_steps.load(Relaxed)
    }

    pub(crate) fn add_other_steps(&self, steps: u64) {
        self.other_steps.fetch_add(steps, Relaxed);
    }

    fn observer(&self) -> Option<MutexGuard<'_, dyn Observer + 'static>> {
        self.observer.as_ref()?.lock().ok()
    }

    pub fn interest(&self) -> Option<Interest> {
        Some(self.observer()?.interest())
    }

    /// Whether an observer wants every value, as `--why` does.
    pub fn explains(&self) -> bool {
        self.interest().is_some_and(|interest| interest.values)
    }

    /// Whether the run looks at equations that no result needs.
    pub fn inspects(&self) -> bool {
        self.verifies() || self.explains()
    }

    /// The equation is stored as sets of the atoms in its written column `member`.
    pub fn restate(&self, equation: &'static str, member: usize, is_bool: bool) {
        self.show_as(equation, Some(Restated::new(member, is_bool)));
    }

    /// The observer has seen a twin of the equation solved, and hears no more of it.
    pub fn mute(&self, equation: &'static str) {
        self.show_as(equation, None);
    }

    fn show_as(&self, equation: &'static str, way: Option<Restated>) {
        if self.explains()
            && let Ok(mut restated) = self.restated.lock()
        {
            restated.insert(equation, way);
        }
    }

    pub fn report(&self, event: Event) {
        let (Some(mut observer), Ok(mut restated)) = (self.observer(), self.restated.lock()) else { return };
        match restated.get_mut(event.equation) {
            None => observer.step(event),
            Some(None) => {}
            Some(Some(restated)) => {
                for event in restated.events(event) {
                    observer.step(event);
                }
            }
        }
    }

    pub(crate) fn announce(&self, equation: &'static str) {
        if let (Some(mut observer), Ok(restated)) = (self.observer(), self.restated.lock())
            && !matches!(restated.get(equation), Some(None))
        {
            observer.stores(equation);
        }
    }

    /// Another run with the same options, for facts whose atoms have other numbers.
    pub fn with_names(&self, names: &Arc<Names>) -> Run {
        Run::new(&self.options, names)
    }

    /// Another run, which can be cancelled as this one can, but has no budget.
    pub(crate) fn without_budget(&self) -> Run {
        Run::new(&Options { max_evaluations: None, ..self.options.clone() }, &self.names)
    }

    /// Counts evaluations, and says how many more may follow before the next call.
    pub fn spend(&self, evaluations: u64) -> Result<u64, Error> {
        let total = self.evaluations.fetch_add(evaluations, Relaxed) + evaluations;
        if self.options.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Error::new(ErrorKind::Cancelled, "the run was cancelled"));
        }
        self.check_made()?;
        let Some(most) = self.options.max_evaluations else { return Ok(BATCH) };
        if total > most {
            self.evaluations.store(most, Relaxed);
            let message = format!("no solution within the limit of {most} evaluations");
            return Err(Error::new(ErrorKind::Budget, message));
        }
        Ok(BATCH.min(most - total))
    }

    /// Fails if a value could not be made, or a lattice of the spec has failed.
    pub fn check_made(&self) -> Result<(), Error> {
        self.names.made().map_or(Ok(()), |made| made.check())
    }

    pub fn has_own_limit_on_values(&self) -> bool {
        self.options.max_made_values.is_some()
    }

    pub fn violation(&self, equation: &str, node: &[Atom]) -> Error {
        if let Err(cause) = self.check_made() {
            return cause;
        }
        let keys: Vec<String> = node.iter().map(|&key| self.names.show(key)).collect();
        let message = format!("`{equation}` does not hold at `{}`", keys.join(", ").escape_debug());
        Error::new(ErrorKind::Violated, message)
    }
}

/// The observer, if it wants to know what the work is for.
#[derive(Clone, Default)]
pub struct Accountant(Option<Arc<Mutex<dyn Observer>>>);

impl Accountant {
    #[inline]
    pub fn is_present(&self) -> bool {
        self.0.is_some()
    }

    #[cold]
    pub fn charge(&self, account: Account) {
        if let Some(Ok(mut observer)) = self.0.as_deref().map(Mutex::lock) {
            observer.charge(account);
        }
    }
}

/// One thread's evaluations, reported to the run in batches.
pub struct Meter<'a> {
    run: &'a Run,
    unreported: u64,
    allowed: u64,
    /// If not, its steps are no evaluations.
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
            self.report()?;
        }
        Ok(())
    }

    fn report(&mut self) -> Result<(), Error> {
        let spent = if self.counts { self.unreported } else { 0 };
        self.run.add_other_steps(self.unreported - spent);
        self.unreported = 0;
        self.allowed = self.run.spend(spent)?;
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

    pub fn finish(mut self) -> Result<(), Error> {
        self.report()
    }
}
