//! The two lattices of numbers, for the hand-written solver and for Ascent.

use crate::problem::Operator;
use std::fmt;
use std::hash::Hash;

pub trait Number: Copy + Eq + Hash + fmt::Display + Send + Sync {
    const BOTTOM: Self;
    const TOP: Self;
    /// Whether tests say anything about a variable.
    const IS_REFINED: bool;

    fn exactly(n: i64) -> Self;
    fn join(self, other: Self) -> Self;
    fn plus(self, other: Self, sign: i64) -> Self;

    /// What is left if `self < bound` is `holds`.
    fn assuming(self, _bound: i64, _holds: bool) -> Self {
        self
    }

    fn apply(operator: Operator, a: Self, b: Self) -> Self {
        match operator {
            Operator::Copy => a,
            Operator::Read => Self::TOP,
            _ if a == Self::BOTTOM || b == Self::BOTTOM => Self::BOTTOM,
            _ => a.plus(b, if operator == Operator::Add { 1 } else { -1 }),
        }
    }
}

/// The two extreme integers stand for the ends of the lattice.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Constant(i64);

impl Number for Constant {
    const BOTTOM: Self = Constant(i64::MIN);
    const TOP: Self = Constant(i64::MAX);
    const IS_REFINED: bool = false;

    fn exactly(n: i64) -> Self {
        Constant(n)
    }

    fn join(self, other: Self) -> Self {
        if self == other || self == Self::BOTTOM || other == Self::BOTTOM {
            Constant(self.0.max(other.0))
        } else {
            Self::TOP
        }
    }

    fn plus(self, other: Self, sign: i64) -> Self {
        if self == Self::TOP || other == Self::TOP { Self::TOP } else { Constant(self.0 + sign * other.0) }
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if *self == Self::TOP { out.write_str("top") } else { self.0.fmt(out) }
    }
}

/// `i64::MAX` and its negation stand for the open limits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Range(i64, i64);

impl Number for Range {
    const BOTTOM: Self = Range(i64::MAX, -i64::MAX);
    const TOP: Self = Range(-i64::MAX, i64::MAX);
    const IS_REFINED: bool = true;

    fn exactly(n: i64) -> Self {
        Range(n, n)
    }

    fn join(self, other: Self) -> Self {
        Range(self.0.min(other.0), self.1.max(other.1))
    }

    fn plus(self, other: Self, sign: i64) -> Self {
        let add = |a: i64, b: i64| {
            [a, b].into_iter().find(|limit| limit.abs() == i64::MAX).unwrap_or_else(|| a + b)
        };
        if sign > 0 {
            Range(add(self.0, other.0), add(self.1, other.1))
        } else {
            Range(add(self.0, -other.1), add(self.1, -other.0))
        }
    }

    fn assuming(self, bound: i64, holds: bool) -> Self {
        let cut = if holds { Range(self.0, self.1.min(bound - 1)) } else { Range(self.0.max(bound), self.1) };
        if cut.0 > cut.1 { Self::BOTTOM } else { cut }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let limit = |limit: i64| {
            if limit.abs() == i64::MAX {
                (if limit < 0 { "-inf" } else { "inf" }).to_owned()
            } else {
                limit.to_string()
            }
        };
        write!(out, "[{},{}]", limit(self.0), limit(self.1))
    }
}
