//! How a solve is run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How a solve is run. The default is one thread, no budget and no verification.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) threads: usize,
    pub(crate) max_evaluations: Option<u64>,
    pub(crate) max_made_values: Option<usize>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) verify: bool,
    pub(crate) smallest_part: Option<usize>,
    pub(crate) patience: Option<u64>,
}

impl Options {
    /// The default options.
    pub fn new() -> Options {
        Options::default()
    }

    /// Uses up to this many threads, or one on WebAssembly. The result is the same for any number.
    pub fn threads(self, threads: usize) -> Options {
        Options { threads, ..self }
    }

    /// Fails with [`ErrorKind::Budget`](crate::ErrorKind::Budget) if more evaluations are needed.
    pub fn max_evaluations(self, evaluations: u64) -> Options {
        Options { max_evaluations: Some(evaluations), ..self }
    }

    /// Fails with [`ErrorKind::Budget`](crate::ErrorKind::Budget) if the solve would make more terms, integer
    /// keys and texts. The default is 5,000,000. An updater keeps the last limit that it was given.
    pub fn max_made_values(self, values: usize) -> Options {
        Options { max_made_values: Some(values), ..self }
    }

    /// Fails with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) soon after `flag` is set.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Options {
        Options { cancel: Some(flag), ..self }
    }

    /// Lets tests treat small inputs as large ones, which are split between threads and taken in pieces.
    #[doc(hidden)]
    pub fn smallest_part(self, nodes: Option<usize>) -> Options {
        Options { smallest_part: nodes, ..self }
    }

    /// Lets tests choose after how many steps an update solves a group afresh.
    #[doc(hidden)]
    pub fn patience(self, steps: Option<u64>) -> Options {
        Options { patience: steps, ..self }
    }

    /// Evaluates every equation at every node once more, and fails if one is violated.
    /// An update also fails unless its result is that of a fresh solve.
    pub fn verify(self, verify: bool) -> Options {
        Options { verify, ..self }
    }
}
