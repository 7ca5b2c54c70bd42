//! Finds tuples by their hash. It takes less room than a trie, and is quicker for wide tuples that come in no order.

use super::compare::{are_equal, stored};
use crate::Atom;
use crate::buckets::{ABSENT, Buckets};

/// `atoms` always has the tuples so far, end to end.
#[derive(Clone, Debug, Default)]
pub struct Hashed(Buckets);

impl Hashed {
    #[inline(always)]
    pub fn find(&self, tuple: &[Atom], atoms: &[Atom]) -> u32 {
        let is_wanted =
            |number| stored(atoms, number, tuple.len()).is_some_and(|other| are_equal(other, tuple));
        self.0.find(hash(tuple), is_wanted)
    }

    /// The tuple's number, which becomes `count` if it has none.
    #[inline(always)]
    pub fn enter(&mut self, tuple: &[Atom], atoms: &[Atom], count: u32) -> u32 {
        let number = self.find(tuple, atoms);
        if number != ABSENT {
            return number;
        }
        if self.0.is_full(count as usize) {
            self.grow(atoms, tuple.len());
        }
        self.0.add(hash(tuple), count);
        count
    }

    #[inline(never)]
    fn grow(&mut self, atoms: &[Atom], width: usize) {
        // The old table goes first, so that the two never take room at once.
        self.0 = Buckets::default();
        self.0 = Buckets::new(atoms.len() / width, |number| hash(&atoms[number * width..][..width]));
    }
}

#[inline(always)]
fn hash(tuple: &[Atom]) -> u32 {
    let mut hash = 0_u64;
    for atom in tuple {
        hash = (hash.rotate_left(32) ^ u64::from(atom.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    (hash >> 32) as u32
}
