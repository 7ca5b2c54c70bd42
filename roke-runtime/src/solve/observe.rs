//! Watching a solve, step by step.

use crate::Atom;
use crate::datum::Datum;
use std::time::Duration;

pub trait Observer: Send {
    fn interest(&self) -> Interest;

    /// The equation has values of its own, even if no step ever names it.
    fn stores(&mut self, _equation: &'static str) {}

    fn step(&mut self, event: Event);
}

/// The costly parts of an [`Event`] that are wanted.
#[derive(Clone, Copy, Default)]
pub struct Interest {
    pub values: bool,
    /// How many waiting tasks to list.
    pub workset: usize,
}

/// One evaluation.
#[derive(Clone, Default)]
pub struct Event {
    pub equation: &'static str,
    /// Its keys.
    pub node: Vec<Atom>,
    pub changed: bool,
    /// The new value, if it changed.
    pub value: Option<Datum>,
    pub widened: bool,
    pub narrowed: bool,
    /// How many of the latest changes the evaluation did not see, being in the same round.
    pub lag: usize,
    pub time: Duration,
    /// By how much the equation's values have grown.
    pub bytes: isize,
    /// The first tasks that wait afterwards, and whether more do.
    pub workset: Vec<(&'static str, Vec<Atom>)>,
    pub more_wait: bool,
}
