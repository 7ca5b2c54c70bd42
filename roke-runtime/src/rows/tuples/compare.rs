//! Checking a tuple against one that is stored.

use crate::Atom;

/// The tuple with this number, if `atoms` has so many.
#[inline(always)]
pub fn stored(atoms: &[Atom], number: u32, width: usize) -> Option<&[Atom]> {
    let start = number as usize * width;
    atoms.get(start..start + width)
}

/// Of one width. It makes no call, as `==` would.
#[inline(always)]
pub fn are_equal(a: &[Atom], b: &[Atom]) -> bool {
    let mut difference = 0;
    for (a, b) in a.iter().zip(b) {
        difference |= a.0 ^ b.0;
    }
    difference == 0
}
