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

    pub(crate) fn for_each_atom(&mut self, mut visit: impl FnMut(&mut Atom)) {
        for key in &mut self.keys {
            visit(key);
        }
        for step in &mut self.path {
            if let Step::Key(key) = step {
                visit(key);
            }
        }
        if let Datum::Atom(atom) = &mut self.value {
            visit(atom);
        }
    }

    /// Whether two rows with the same keys are one row. A finite lattice's `bot` has two spellings.
    pub(crate) fn says_the_same(&self, other: &Fact) -> bool {
        let is_bot = |value: &Datum| matches!(value, Datum::Bottom | Datum::Element(0, _));
        self.path == other.path
            && (self.value == other.value || (is_bot(&self.value) && is_bot(&other.value)))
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
