//! `flat(int)` and `flat(atom)`.

use super::{BuiltIn, Lattice};
use crate::Atom;
use crate::datum::Datum;

/// An element of `flat(int)` or `flat(atom)`. Arithmetic on `Flat<i64>` is the language's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Flat<T> {
    /// No value.
    #[default]
    Bottom,
    /// Exactly this value.
    Value(T),
    /// More than one value.
    Top,
}

/// The bound in a flat lattice that ignores `identity`.
#[inline]
pub(super) fn bound<T: PartialEq>(a: T, b: T, identity: T, conflict: T) -> T {
    match () {
        () if a == b || b == identity => a,
        () if a == identity => b,
        () => conflict,
    }
}

impl<T: Copy + PartialEq + std::fmt::Debug + Send + Sync + 'static> Lattice for Flat<T> {
    #[inline]
    fn bottom() -> Self {
        Flat::Bottom
    }

    #[inline]
    fn top() -> Self {
        Flat::Top
    }

    #[inline]
    fn join(&self, other: &Self) -> Self {
        bound(*self, *other, Flat::Bottom, Flat::Top)
    }

    #[inline]
    fn meet(&self, other: &Self) -> Self {
        bound(*self, *other, Flat::Top, Flat::Bottom)
    }
}

/// "No atom" becomes `Bottom`.
impl From<Atom> for Flat<Atom> {
    #[inline]
    fn from(atom: Atom) -> Self {
        if atom == Atom::NONE { Flat::Bottom } else { Flat::Value(atom) }
    }
}

macro_rules! built_in {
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

built_in!(i64: Int, Atom: Atom);

macro_rules! arithmetic {
    ($($operator:ident $method:ident $exact:expr;)*) => {$(
        impl std::ops::$operator for Flat<i64> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                match (self, other) {
                    (Flat::Bottom, _) | (_, Flat::Bottom) => Flat::Bottom,
                    (Flat::Value(a), Flat::Value(b)) => $exact(a, b).map_or(Flat::Top, Flat::Value),
                    _ => Flat::Top,
                }
            }
        }
    )*};
}

arithmetic! {
    Add add i64::checked_add;
    Sub sub i64::checked_sub;
    Mul mul i64::checked_mul;
    Div div i64::checked_div;
    Rem rem crate::solve::remainder;
}
