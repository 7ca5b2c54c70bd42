//! `flat(int)` and `flat(atom)`.

use super::Lattice;
use crate::Atom;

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
    if a == b || b == identity {
        a
    } else if a == identity {
        b
    } else {
        conflict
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
