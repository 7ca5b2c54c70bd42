//! A fixed set of atoms, each with its position.

use crate::set::Members;
use crate::{Atom, Set};
use std::ops::Range;
use std::sync::Arc;

/// The nodes of a block, or a run of them; also the keys of a `mapOf`.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    atoms: Arc<[Atom]>,
    /// For each atom, one more than its position in `atoms`, or 0.
    slots: Arc<[u32]>,
    start: u32,
    len: u32,
}

impl Nodes {
    pub fn new(set: &Set) -> Nodes {
        let mut atoms = Vec::with_capacity(set.len());
        set.for_each(|atom| atoms.push(atom));
        Nodes::from_sorted(&atoms)
    }

    pub(crate) fn from_sorted(atoms: &[Atom]) -> Nodes {
        let Some(last) = atoms.last() else { return Nodes::default() };
        let mut slots: Arc<[u32]> = std::iter::repeat_n(0, last.index() + 1).collect();
        let filled = Arc::make_mut(&mut slots);
        (1..).zip(atoms).for_each(|(slot, atom)| filled[atom.index()] = slot);
        Nodes { atoms: atoms.into(), slots, start: 0, len: atoms.len() as u32 }
    }

    #[inline]
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms[self.start as usize..][..self.len as usize]
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len as usize
    }

    /// A number that is [`Self::len`] or more for an atom that is not here.
    #[inline]
    pub(crate) fn offset(&self, atom: Atom) -> usize {
        self.slots.get(atom.index()).copied().unwrap_or(0).wrapping_sub(self.start + 1) as usize
    }

    #[inline]
    pub fn position(&self, atom: Atom) -> Option<usize> {
        Some(self.offset(atom)).filter(|&position| position < self.len())
    }

    pub(crate) fn part(&self, positions: Range<usize>) -> Nodes {
        Nodes { start: self.start + positions.start as u32, len: positions.len() as u32, ..self.clone() }
    }

    /// How many nodes the parts after this one have.
    pub(crate) fn still_to_come(&self) -> usize {
        self.atoms.len() - (self.start + self.len) as usize
    }

    /// Takes in the part that follows this one.
    pub(crate) fn extend(&mut self, next: &Nodes) {
        self.len += next.len;
    }
}
