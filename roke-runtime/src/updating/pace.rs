//! When following a change is given up for a fresh solve of its group.

use crate::solve::Run;
use std::time::{Duration, Instant};

/// So few steps are always taken, since a clock says little about them.
const FEWEST_STEPS: u64 = 64;
const STEPS_BETWEEN_LOOKS: u64 = 16;
/// An attempt may take the time of a fresh solve divided by this.
const SHARE: u32 = 2;

/// The group is to be solved afresh: the change reaches too far, or is of a kind that cannot be followed.
pub struct Afresh;

pub type Attempt = Result<(), Afresh>;

/// Both ways give the same result, so the clock decides only how long an update takes.
pub struct Pace {
    steps: u64,
    limit: Limit,
}

enum Limit {
    Steps(u64),
    Time(Instant),
}

impl Pace {
    /// `afresh` is how long the group's last fresh solve took.
    pub(super) fn new(run: &Run, afresh: Duration) -> Pace {
        let limit = match run.options.patience {
            Some(steps) => Limit::Steps(steps),
            None => Limit::Time(Instant::now() + afresh / SHARE),
        };
        Pace { steps: 0, limit }
    }

    #[inline]
    pub fn step(&mut self) -> Attempt {
        self.steps += 1;
        let is_over = match self.limit {
            Limit::Steps(most) => self.steps > most,
            Limit::Time(deadline) => {
                self.steps > FEWEST_STEPS
                    && self.steps.is_multiple_of(STEPS_BETWEEN_LOOKS)
                    && Instant::now() > deadline
            }
        };
        if is_over { Err(Afresh) } else { Ok(()) }
    }
}
