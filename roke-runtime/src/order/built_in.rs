//! The built-in lattices as data, and how each is widened.

use crate::Atom;
use crate::datum::Datum;
use crate::lattice::{Cost, Finite, Flat, Interval, Lattice};

/// A lattice that the language itself provides.
pub trait BuiltIn: Lattice + Copy {
    fn to_datum(self) -> Datum;

    fn from_datum(datum: &Datum) -> Self;

    /// What widening makes of a step from `self` to `next`, in either direction.
    fn extrapolate(self, next: Self, _thresholds: &[i64]) -> Self {
        next
    }
}

impl BuiltIn for bool {
    fn to_datum(self) -> Datum {
        Datum::Bool(self)
    }

    fn from_datum(datum: &Datum) -> bool {
        matches!(datum, Datum::Bool(true))
    }
}

macro_rules! flat {
    ($($value:ty: $variant:ident),*) => {$(
        impl BuiltIn for Flat<$value> {
            fn to_datum(self) -> Datum {
                match self {
                    Flat::Bottom => Datum::Bottom,
                    Flat::Value(value) => Datum::$variant(value),
                    Flat::Top => Datum::Top,
                }
            }

            fn from_datum(datum: &Datum) -> Self {
                match datum {
                    Datum::$variant(value) => Flat::Value(*value),
                    Datum::Top => Flat::Top,
                    _ => Flat::Bottom,
                }
            }
        }
    )*};
}

flat!(i64: Int, Atom: Atom);

impl<T: Finite> BuiltIn for T {
    fn to_datum(self) -> Datum {
        match self.index() {
            0 if T::ABOVE.is_empty() => Datum::Bottom,
            index => Datum::Element(index, T::NAMES[index]),
        }
    }

    fn from_datum(datum: &Datum) -> T {
        if let Datum::Element(index, _) = datum { T::ELEMENTS[*index] } else { T::bottom() }
    }
}

impl BuiltIn for Interval {
    fn to_datum(self) -> Datum {
        if self == Interval::EMPTY { Datum::Bottom } else { Datum::Range(self) }
    }

    fn from_datum(datum: &Datum) -> Interval {
        if let Datum::Range(interval) = datum { *interval } else { Interval::EMPTY }
    }

    #[inline]
    fn extrapolate(self, next: Interval, thresholds: &[i64]) -> Interval {
        self.on_to_thresholds(next, thresholds)
    }
}

impl BuiltIn for Cost {
    fn to_datum(self) -> Datum {
        self.amount().map_or(Datum::Bottom, Datum::Int)
    }

    fn from_datum(datum: &Datum) -> Cost {
        if let Datum::Int(amount) = *datum { Cost::new(amount).unwrap_or_default() } else { Cost::NO_WAY }
    }

    #[inline]
    fn extrapolate(self, next: Cost, thresholds: &[i64]) -> Cost {
        self.on_to_thresholds(next, thresholds)
    }
}
