//! An operand of a set operation.

use super::{FLAT, Set};
use crate::Atom;

/// How something holds its atoms.
#[derive(Clone, Copy)]
pub enum Held<'a> {
    Set(&'a Set),
    /// A short ascending list, which is applied as an edit and never becomes a set.
    Few(&'a [Atom]),
}

impl Held<'_> {
    /// No list is longer, so that its words fit the buffers of an edit.
    pub(crate) const MOST_LISTED: usize = FLAT;
}
