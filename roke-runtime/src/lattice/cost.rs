//! `cost`, the lattice of distances.

use super::Lattice;

/// An element of `cost`: an `int` from 0 up, or no way at all. Less is higher.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cost(u64);

impl Cost {
    /// There is no way: `bot`.
    pub const NO_WAY: Cost = Cost(u64::MAX);

    /// It costs nothing: `top`.
    pub const ZERO: Cost = Cost(0);

    /// The cost `amount`, unless that is negative.
    #[inline]
    pub fn new(amount: i64) -> Option<Cost> {
        u64::try_from(amount).ok().map(Cost)
    }

    /// The amount, unless there is no way.
    #[inline]
    pub fn amount(self) -> Option<i64> {
        i64::try_from(self.0).ok()
    }

    /// Sorts the best first, and no way last.
    #[doc(hidden)]
    #[inline]
    pub fn urgency(self) -> u64 {
        self.0
    }
}

impl From<u32> for Cost {
    #[inline]
    fn from(amount: u32) -> Cost {
        Cost(amount.into())
    }
}

impl Default for Cost {
    fn default() -> Cost {
        Cost::NO_WAY
    }
}

impl Lattice for Cost {
    #[inline]
    fn bottom() -> Cost {
        Cost::NO_WAY
    }

    #[inline]
    fn top() -> Cost {
        Cost::ZERO
    }

    #[inline]
    fn join(&self, other: &Cost) -> Cost {
        Cost(self.0.min(other.0))
    }

    #[inline]
    fn meet(&self, other: &Cost) -> Cost {
        Cost(self.0.max(other.0))
    }

    fn widen_down(&self, next: &Cost) -> Cost {
        self.on_to_thresholds(self.meet(next), &[])
    }
}

impl Cost {
    /// Only an amount that grows can move for ever. It goes on to the next threshold.
    pub(crate) fn on_to_thresholds(self, next: Cost, thresholds: &[i64]) -> Cost {
        match next.amount() {
            Some(amount) if next.0 > self.0 => {
                let passed = thresholds.partition_point(|&threshold| threshold < amount);
                thresholds.get(passed).and_then(|&threshold| Cost::new(threshold)).unwrap_or_default()
            }
            _ => next,
        }
    }
}

impl std::fmt::Debug for Cost {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.amount() {
            Some(amount) => write!(out, "{amount}"),
            None => out.write_str("bot"),
        }
    }
}
