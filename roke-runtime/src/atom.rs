//! Atoms, and the ways in which a program can name one.

/// A node, a variable or any other opaque thing that facts speak of.
///
/// An atom given as a number keeps that number. Those given by name follow, in the order of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(pub(crate) u32);

impl Atom {
    /// "No atom": what an `atom` attribute holds at a key that it lacks. No set contains it.
    pub const NONE: Atom = Atom(u32::MAX);

    /// Atoms are numbered below this.
    pub(crate) const LIMIT: u32 = 1 << 30;

    /// The atom with this number, or [`Atom::NONE`] if it is 2^30 or more.
    #[inline]
    pub fn new(index: usize) -> Atom {
        if index < Atom::LIMIT as usize { Atom(index as u32) } else { Atom::NONE }
    }

    /// The atom's number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// This atom, unless it is "no atom".
    #[doc(hidden)]
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Atom> {
        (self != Atom::NONE).then_some(self).into_iter()
    }

    /// The language's `==`, in which "no atom" equals nothing.
    #[doc(hidden)]
    #[inline]
    pub fn is(self, other: Atom) -> bool {
        self == other && self != Atom::NONE
    }
}

impl Default for Atom {
    fn default() -> Atom {
        Atom::NONE
    }
}

/// Something that identifies an atom: an integer from 0, a string, or an [`Atom`].
///
/// The number `7` and the name `"7"` are different atoms.
pub trait Key {
    #[doc(hidden)]
    fn identity(&self) -> Identity<'_>;
}

pub enum Identity<'a> {
    Number(Atom),
    /// It is taken for a number, unless it is known to have a name.
    Atom(Atom),
    Name(&'a str),
}

macro_rules! numbers_are_keys {
    ($($number:ty),*) => {$(
        impl Key for $number {
            #[inline]
            fn identity(&self) -> Identity<'_> {
                Identity::Number(usize::try_from(*self).map_or(Atom::NONE, Atom::new))
            }
        }
    )*};
}

numbers_are_keys!(u8, u16, u32, u64, usize, i32);

impl Key for Atom {
    #[inline]
    fn identity(&self) -> Identity<'_> {
        Identity::Atom(*self)
    }
}

impl Key for str {
    fn identity(&self) -> Identity<'_> {
        Identity::Name(self)
    }
}

impl Key for String {
    fn identity(&self) -> Identity<'_> {
        Identity::Name(self)
    }
}

impl<K: Key + ?Sized> Key for &K {
    #[inline]
    fn identity(&self) -> Identity<'_> {
        (**self).identity()
    }
}
