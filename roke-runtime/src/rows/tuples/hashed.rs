//! Finds tuples that lie scattered, for which an array would be mostly empty.

use super::VACANT;
use crate::Atom;

/// While memory is no concern, fewer and larger steps save moving the entries.
const MOST_SMALL_SLOTS: usize = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct Hashed {
    /// End to end, each slot is a number and then its tuple.
    slots: Vec<u32>,
    /// In slots: 0 or a power of two.
    capacity: usize,
}

impl Hashed {
    /// With room for more than `count` tuples.
    pub fn new(count: usize, width: usize) -> Hashed {
        let capacity = (2 * count + 1).next_power_of_two().max(16);
        Hashed { slots: vec![VACANT; capacity * (width + 1)], capacity }
    }

    #[inline]
    pub fn is_full(&self, count: usize) -> bool {
        2 * count >= self.capacity
    }

    #[inline(always)]
    pub fn find(&self, tuple: &[Atom]) -> u32 {
        if self.capacity == 0 { VACANT } else { self.slots[self.place(tuple)] }
    }

    #[inline(always)]
    pub fn prefetch(&self, tuple: &[Atom]) {
        if self.capacity > 0 {
            crate::prefetch::prefetch(&self.slots[self.first_slot(tuple) * (tuple.len() + 1)]);
        }
    }

    /// The tuple's number, which becomes `otherwise` if it has none. The table is not full.
    #[inline(always)]
    pub fn enter(&mut self, tuple: &[Atom], otherwise: u32) -> u32 {
        let place = self.place(tuple);
        if self.slots[place] == VACANT {
            self.slots[place] = otherwise;
            for (column, atom) in tuple.iter().enumerate() {
                self.slots[place + 1 + column] = atom.0;
            }
        }
        self.slots[place]
    }

    pub fn grow(&mut self, width: usize) {
        let factor = if self.capacity < MOST_SMALL_SLOTS { 4 } else { 2 };
        self.capacity = (factor * self.capacity).max(16);
        let stride = width + 1;
        let old = std::mem::replace(&mut self.slots, vec![VACANT; self.capacity * stride]);
        for entry in old.chunks(stride).filter(|entry| entry[0] != VACANT) {
            let mut slot = hash(entry[1..].iter().copied()) & (self.capacity - 1);
            while self.slots[slot * stride] != VACANT {
                slot = (slot + 1) & (self.capacity - 1);
            }
            self.slots[slot * stride..][..stride].copy_from_slice(entry);
        }
    }

    #[inline(always)]
    fn first_slot(&self, tuple: &[Atom]) -> usize {
        hash(tuple.iter().map(|atom| atom.0)) & (self.capacity - 1)
    }

    /// Where the tuple's slot starts, or the vacant one that it would take.
    #[inline(always)]
    fn place(&self, tuple: &[Atom]) -> usize {
        let stride = tuple.len() + 1;
        let mut slot = self.first_slot(tuple);
        loop {
            let place = (slot & (self.capacity - 1)) * stride;
            let found = &self.slots[place..][..stride];
            if found[0] == VACANT || (0..tuple.len()).all(|column| found[1 + column] == tuple[column].0) {
                return place;
            }
            slot += 1;
        }
    }
}

#[inline(always)]
fn hash(columns: impl Iterator<Item = u32>) -> usize {
    let mut hash = 0_u64;
    for column in columns {
        hash = (hash.rotate_left(32) ^ u64::from(column)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    (hash >> 32) as usize
}
