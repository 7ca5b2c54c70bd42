//! One row of an input, as a way into a value and what stands there.

use crate::Atom;
use crate::datum::Datum;

/// One row of an input that is not a plain relation.
#[derive(Clone, Debug)]
pub struct Fact {
    pub keys: Box<[Atom]>,
    /// The way from the whole value to the part that the row gives.
    pub path: Vec<Step>,
    /// A simple value, or one member of a set.
    pub value: Datum,
    /// A position in the raw facts' `origins`, and a line; line 0 if a program added the row.
    pub(crate) origin: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Key(Atom),
    Part(usize),
}

impl Fact {
    pub fn atom(&self) -> Option<Atom> {
        if let Datum::Atom(atom) = self.value { Some(atom) } else { None }
    }

    pub(crate) fn atom_in(&self, column: usize) -> Option<Atom> {
        let Some(depth) = column.checked_sub(self.keys.len()) else { return Some(self.keys[column]) };
        match self.path.get(depth) {
            Some(&Step::Key(key)) => Some(key),
            None if depth == self.path.len() => self.atom(),
            _ => None,
        }
    }
}
