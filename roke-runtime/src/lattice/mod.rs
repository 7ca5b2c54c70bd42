//! The lattices whose elements need no universe, and maps of any lattice.

mod cost;
mod finite;
mod flat;
mod interval;
mod map;

pub use cost::Cost;
pub use finite::Finite;
pub use flat::Flat;
pub(crate) use interval::sum as limit_sum;
pub use interval::{INFINITY, Interval};
pub(crate) use map::Combine;
pub use map::Map;

/// A lattice. Implement it for a type that a spec declares as `extern lattice`, and test it with
/// [`laws::check`](crate::laws::check).
pub trait Lattice: Clone + PartialEq + std::fmt::Debug + Send + Sync + 'static {
    /// The least element.
    fn bottom() -> Self;

    /// The greatest element.
    fn top() -> Self;

    /// The least upper bound.
    fn join(&self, other: &Self) -> Self;

    /// The greatest lower bound.
    fn meet(&self, other: &Self) -> Self;

    /// Whether `self` is at or below `other`.
    fn leq(&self, other: &Self) -> bool {
        self.join(other) == *other
    }

    /// An upper bound that makes every rising chain end. Needed if the lattice is infinitely high.
    fn widen(&self, next: &Self) -> Self {
        self.join(next)
    }

    /// A lower bound that makes every falling chain end: [`Lattice::widen`] for `<=` and `dual`.
    fn widen_down(&self, next: &Self) -> Self {
        self.meet(next)
    }

    /// The element as result files show it.
    fn show(&self) -> String {
        format!("{self:?}")
    }

    /// The element that a fact file spells as `text`. `top` and `bot` are read without it.
    fn parse(text: &str) -> Option<Self> {
        let _ = text;
        None
    }
}

impl Lattice for bool {
    #[inline]
    fn bottom() -> bool {
        false
    }

    #[inline]
    fn top() -> bool {
        true
    }

    #[inline]
    fn join(&self, other: &bool) -> bool {
        self | other
    }

    #[inline]
    fn meet(&self, other: &bool) -> bool {
        self & other
    }
}
