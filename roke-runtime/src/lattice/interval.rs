//! Intervals of integers, and their arithmetic.

use super::Lattice;
use std::cmp::Ordering;

/// An open limit while computing: beyond any product of two `i64`s.
pub const INFINITY: i128 = i128::MAX;

/// Past this many divisors, `%` gives a bound that may not be the tightest.
const MOST_DIVISORS_TRIED: i128 = 4096;

/// An element of `interval`. Its arithmetic is the language's, and it prints as `[0,inf]`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Interval {
    low: i64,
    high: i64,
    open_below: bool,
    open_above: bool,
}

impl Interval {
    /// The interval that holds no integer: `bot`.
    pub const EMPTY: Interval = Interval { low: 1, high: 0, open_below: false, open_above: false };

    /// The interval that holds every integer: `top`.
    pub const ALL: Interval = Interval { low: i64::MIN, high: i64::MAX, open_below: true, open_above: true };

    /// The integers from `low` to `high`, both included. `None` is an open limit.
    pub fn new(low: Option<i64>, high: Option<i64>) -> Interval {
        Interval::between(low.map_or(-INFINITY, i128::from), high.map_or(INFINITY, i128::from))
    }

    /// The limits as [`Interval::new`] takes them, unless the interval is empty.
    pub fn limits(self) -> Option<(Option<i64>, Option<i64>)> {
        let closed = |open: bool, limit: i64| (!open).then_some(limit);
        (self != Interval::EMPTY)
            .then(|| (closed(self.open_below, self.low), closed(self.open_above, self.high)))
    }

    /// `range(low, high)`. A limit that does not fit goes outward.
    #[doc(hidden)]
    #[inline]
    pub fn between(low: i128, high: i128) -> Interval {
        if low > high || low == INFINITY || high == -INFINITY {
            return Interval::EMPTY;
        }
        let min = i128::from(i64::MIN);
        let max = i128::from(i64::MAX);
        let fit = |limit: i128| limit.clamp(min, max) as i64;
        Interval { low: fit(low), high: fit(high), open_below: low < min, open_above: high > max }
    }

    #[inline]
    pub(crate) fn wide(self) -> (i128, i128) {
        (
            if self.open_below { -INFINITY } else { self.low.into() },
            if self.open_above { INFINITY } else { self.high.into() },
        )
    }

    #[inline]
    pub(crate) fn strictly(
        self,
        other: Interval,
        work: impl FnOnce((i128, i128), (i128, i128)) -> Interval,
    ) -> Interval {
        if self == Interval::EMPTY || other == Interval::EMPTY {
            Interval::EMPTY
        } else {
            work(self.wide(), other.wide())
        }
    }
}

impl Default for Interval {
    fn default() -> Interval {
        Interval::EMPTY
    }
}

impl From<i64> for Interval {
    #[inline]
    fn from(n: i64) -> Interval {
        Interval { low: n, high: n, open_below: false, open_above: false }
    }
}

impl Lattice for Interval {
    #[inline]
    fn bottom() -> Interval {
        Interval::EMPTY
    }

    #[inline]
    fn top() -> Interval {
        Interval::ALL
    }

    #[inline]
    fn join(&self, other: &Interval) -> Interval {
        match (*self, *other) {
            (Interval::EMPTY, only) | (only, Interval::EMPTY) => only,
            // An open limit is stored as the furthest `i64`, so `min` and `max` keep it.
            (a, b) => Interval {
                low: a.low.min(b.low),
                high: a.high.max(b.high),
                open_below: a.open_below | b.open_below,
                open_above: a.open_above | b.open_above,
            },
        }
    }

    #[inline]
    fn meet(&self, other: &Interval) -> Interval {
        self.strictly(*other, |(a, b), (c, d)| Interval::between(a.max(c), b.min(d)))
    }

    fn widen(&self, next: &Interval) -> Interval {
        self.on_to_thresholds(self.join(next), &[])
    }

    fn widen_down(&self, next: &Interval) -> Interval {
        self.on_to_thresholds(self.meet(next), &[])
    }
}

impl Interval {
    /// A limit that moves goes on to the next threshold in its direction.
    pub(crate) fn on_to_thresholds(self, next: Interval, thresholds: &[i64]) -> Interval {
        let onward = |from: i128, to: i128| match to.cmp(&from) {
            Ordering::Equal => to,
            Ordering::Greater => {
                let passed = thresholds.partition_point(|&t| i128::from(t) < to);
                thresholds.get(passed).map_or(INFINITY, |&t| t.into())
            }
            Ordering::Less => {
                let ahead = thresholds.partition_point(|&t| i128::from(t) <= to);
                thresholds[..ahead].last().map_or(-INFINITY, |&t| t.into())
            }
        };
        if self == Interval::EMPTY {
            return next;
        }
        self.strictly(next, |(a, b), (c, d)| Interval::between(onward(a, c), onward(b, d)))
    }
}

/// Of two infinite limits, the first decides.
#[inline]
pub(crate) fn sum(a: i128, b: i128) -> i128 {
    if a.abs() == INFINITY {
        a
    } else if b.abs() == INFINITY {
        b
    } else {
        a + b
    }
}

/// The hull of `at` over the four pairs of limits.
fn corners((a, b): (i128, i128), (c, d): (i128, i128), at: impl Fn(i128, i128) -> i128) -> Interval {
    let mut found = [at(a, c), at(a, d), at(b, c), at(b, d)];
    found.sort_unstable();
    Interval::between(found[0], found[3])
}

/// The hull of `work` over the negative and the positive part of `range`; the latter from `least`.
fn by_sign((low, high): (i128, i128), least: i128, work: impl Fn((i128, i128)) -> Interval) -> Interval {
    let mut hull = Interval::EMPTY;
    for (low, high) in [(low, high.min(-1)), (low.max(least), high)] {
        if low <= high {
            hull = hull.join(&work((low, high)));
        }
    }
    hull
}

/// The least and greatest remainder of a magnitude by a modulus, both from ranges.
fn remainders((low, high): (i128, i128), (least, most): (i128, i128)) -> (i128, i128) {
    if high == INFINITY || most.min(high) - least > MOST_DIVISORS_TRIED {
        return (0, high.min(sum(most, -1)));
    }
    // A modulus above every magnitude leaves them as they are.
    let mut smallest = if most > high { low } else { INFINITY };
    let mut greatest = if most > high { high } else { 0 };
    for modulus in least..=most.min(high) {
        let wraps = low / modulus != high / modulus;
        smallest = smallest.min(if wraps { 0 } else { low % modulus });
        greatest = greatest.max(if wraps { modulus - 1 } else { high % modulus });
    }
    (smallest, greatest)
}

fn magnitudes((low, high): (i128, i128)) -> (i128, i128) {
    if high < 0 { (-high, -low) } else { (low, high) }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $work:expr;)*) => {$(
        impl std::ops::$operator for Interval {
            type Output = Interval;

            fn $method(self, other: Interval) -> Interval {
                self.strictly(other, $work)
            }
        }
    )*};
}

arithmetic! {
    Add add |(a, b), (c, d)| Interval::between(sum(a, c), sum(b, d));
    Sub sub |(a, b), (c, d)| Interval::between(sum(a, -d), sum(b, -c));
    Mul mul |left, right| corners(left, right, |x, y| x.saturating_mul(y).max(-INFINITY));
    Div div |left, right| by_sign(right, 1, |divisors| corners(left, divisors, quotient));
    Rem rem |left, right| by_sign(right, 1, |divisors| by_sign(left, 0, |part| remainder(part, divisors)));
}

fn quotient(x: i128, y: i128) -> i128 {
    if y.abs() == INFINITY {
        0
    } else if x.abs() == INFINITY {
        x * y.signum()
    } else {
        x / y
    }
}

/// Each range lies on one side of zero.
fn remainder(dividends: (i128, i128), divisors: (i128, i128)) -> Interval {
    let (low, high) = remainders(magnitudes(dividends), magnitudes(divisors));
    if dividends.1 < 0 { Interval::between(-high, -low) } else { Interval::between(low, high) }
}

impl std::fmt::Display for Interval {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.limits() {
            None => out.write_str("bot"),
            Some((None, None)) => out.write_str("[-inf,inf]"),
            Some((None, Some(high))) => write!(out, "[-inf,{high}]"),
            Some((Some(low), None)) => write!(out, "[{low},inf]"),
            Some((Some(low), Some(high))) => write!(out, "[{low},{high}]"),
        }
    }
}

impl std::fmt::Debug for Interval {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, out)
    }
}
