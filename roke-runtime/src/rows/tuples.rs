//! Numbers for tuples of atoms.

use super::node::Node;
use crate::Atom;

const VACANT: u32 = u32::MAX;
/// A block is one cache line of numbers.
const BLOCK_BITS: u32 = 4;
const BLOCK: usize = 1 << BLOCK_BITS;
/// A smaller table stays in the cache anyway.
const FEWEST_FOR_BLOCKS: usize = 1 << 10;
const MOST_SMALL_SLOTS: usize = 1 << 16;

/// Gives each distinct tuple of one width the next number. "No atom" is in none.
///
/// Where most tuples have neighbours that differ only in the low bits of the last atom, as over the
/// points of a function, one entry of the hash table leads to a block with the numbers of them all.
/// That takes a fifth of the memory, and a solver's next look-up is mostly in the same block.
#[derive(Clone, Debug, Default)]
pub struct Tuples {
    /// End to end, by number.
    atoms: Vec<Atom>,
    count: usize,
    width: usize,
    /// For width 1, each atom's number. Else a hash table, whose slots are a number or a block,
    /// and then the tuple with its last atom shifted.
    slots: Vec<u32>,
    /// The slots of the hash table: 0 or a power of two.
    capacity: usize,
    /// [`BLOCK_BITS`] if there are blocks, else 0.
    shift: u32,
    blocks: Vec<[u32; BLOCK]>,
}

impl Tuples {
    #[inline]
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline]
    pub(crate) fn get(&self, number: usize, width: usize) -> &[Atom] {
        &self.atoms[number * width..][..width]
    }

    /// All tuples, by number.
    #[inline]
    pub(crate) fn all<const N: usize>(&self) -> &[[Atom; N]] {
        self.atoms.as_chunks().0
    }

    /// 0 until there is a tuple.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[Atom]> {
        let width = self.width();
        (0..self.count).map(move |number| self.get(number, width))
    }

    /// The numbers, in the order of their tuples.
    pub(crate) fn ascending(&self) -> impl Iterator<Item = usize> + use<> {
        // Three atoms and the number sort as one integer, which spares most comparisons a look-up.
        let mut packed = Vec::with_capacity(self.count);
        for (number, tuple) in self.iter().enumerate() {
            let atom = |column: usize| tuple.get(column).map_or(0, |atom| u128::from(atom.0));
            packed.push(atom(0) << 96 | atom(1) << 64 | atom(2) << 32 | number as u128);
        }
        packed.sort_unstable();
        if self.width > 3 {
            for ties in packed.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
                ties.sort_unstable_by_key(|&entry| self.get(entry as u32 as usize, self.width));
            }
        }
        packed.into_iter().map(|entry| entry as u32 as usize)
    }

    #[inline(always)]
    pub(crate) fn find(&self, tuple: &[Atom]) -> Option<usize> {
        let number = match tuple {
            [only] => *self.slots.get(only.index())?,
            _ if self.capacity == 0 => return None,
            [.., last] if self.shift > 0 => {
                self.blocks.get(self.slots[self.place(tuple)] as usize)?[last.index() % BLOCK]
            }
            _ => self.slots[self.place(tuple)],
        };
        (number != VACANT).then_some(number as usize)
    }

    /// Starts to fetch what [`Self::find`] will read for several atoms.
    #[inline(always)]
    pub(crate) fn prefetch(&self, tuple: &[Atom]) {
        if let Some(slot) = self.slots.get(self.first_slot(tuple) * (tuple.len() + 1)) {
            crate::prefetch::prefetch(slot);
        }
    }

    #[inline(always)]
    fn first_slot(&self, tuple: &[Atom]) -> usize {
        hash((0..tuple.len()).map(|column| self.stored(tuple, column))) & self.capacity.saturating_sub(1)
    }

    /// The tuple's number, which is [`Self::len`] less one if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, tuple: &[Atom]) -> usize {
        // Each usual width gets code of its own, in which the loops over atoms are unrolled.
        match *tuple {
            [only] => self.intern_atom(only),
            [a, b] => self.intern_hashed(&[a, b]),
            [a, b, c] => self.intern_hashed(&[a, b, c]),
            _ => self.intern_hashed(tuple),
        }
    }

    /// Adds the tuple, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, tuple: impl Node) -> bool {
        let count = self.count;
        self.intern(tuple.keys()) == count
    }

    #[inline]
    fn intern_atom(&mut self, atom: Atom) -> usize {
        if self.slots.len() <= atom.index() {
            self.slots.resize(atom.index() + 1, VACANT);
        }
        if self.slots[atom.index()] == VACANT {
            self.slots[atom.index()] = self.push(&[atom]);
        }
        self.slots[atom.index()] as usize
    }

    #[inline(always)]
    fn intern_hashed(&mut self, tuple: &[Atom]) -> usize {
        let entries = if self.shift > 0 { self.blocks.len() } else { self.count };
        if 2 * entries >= self.capacity {
            self.make_room(tuple.len());
        }
        let next = self.count as u32;
        let number = self.enter(tuple, next);
        if number == next {
            self.push(tuple);
        }
        number as usize
    }

    #[inline(always)]
    fn push(&mut self, tuple: &[Atom]) -> u32 {
        self.atoms.extend_from_slice(tuple);
        self.width = tuple.len();
        self.count += 1;
        self.count as u32 - 1
    }

    /// The tuple's number in the hash table, which becomes `otherwise` if it has none.
    #[inline(always)]
    fn enter(&mut self, tuple: &[Atom], otherwise: u32) -> u32 {
        let place = self.place(tuple);
        if self.slots[place] == VACANT {
            for column in 0..tuple.len() {
                self.slots[place + 1 + column] = self.stored(tuple, column);
            }
            self.slots[place] = if self.shift > 0 { self.blocks.len() as u32 } else { otherwise };
            if self.shift > 0 {
                self.blocks.push([VACANT; BLOCK]);
            }
        }
        let (Some(last), 1..) = (tuple.last(), self.shift) else { return self.slots[place] };
        let number = &mut self.blocks[self.slots[place] as usize][last.index() % BLOCK];
        if *number == VACANT {
            *number = otherwise;
        }
        *number
    }

    #[inline(always)]
    fn stored(&self, tuple: &[Atom], column: usize) -> u32 {
        if column + 1 == tuple.len() { tuple[column].0 >> self.shift } else { tuple[column].0 }
    }

    /// Where the tuple's slot starts, or the vacant one that it would take. Some slot is vacant.
    #[inline(always)]
    fn place(&self, tuple: &[Atom]) -> usize {
        let stride = tuple.len() + 1;
        let mut slot = self.first_slot(tuple);
        loop {
            let place = (slot & (self.capacity - 1)) * stride;
            let found = &self.slots[place..][..stride];
            if found[0] == VACANT
                || (0..tuple.len()).all(|column| found[1 + column] == self.stored(tuple, column))
            {
                return place;
            }
            slot += 1;
        }
    }

    #[inline(never)]
    fn make_room(&mut self, width: usize) {
        let shift = if self.suits_blocks(width) { BLOCK_BITS } else { 0 };
        let is_same_layout = shift == self.shift;
        self.capacity = if is_same_layout {
            // While memory is no concern, fewer and larger steps save moving the entries.
            let factor = if self.capacity < MOST_SMALL_SLOTS { 4 } else { 2 };
            (factor * self.capacity).max(16)
        } else {
            (2 * self.count + 1).next_power_of_two()
        };
        let old = std::mem::replace(&mut self.slots, vec![VACANT; self.capacity * (width + 1)]);
        if is_same_layout {
            for entry in old.chunks(width + 1).filter(|entry| entry[0] != VACANT) {
                self.move_in(entry);
            }
            return;
        }
        self.shift = shift;
        self.blocks = Vec::new();
        let atoms = std::mem::take(&mut self.atoms);
        for (number, tuple) in (0..).zip(atoms.chunks(width)) {
            self.enter(tuple, number);
        }
        self.atoms = atoms;
    }

    fn move_in(&mut self, entry: &[u32]) {
        let mut slot = hash(entry[1..].iter().copied()) & (self.capacity - 1);
        while self.slots[slot * entry.len()] != VACANT {
            slot = (slot + 1) & (self.capacity - 1);
        }
        self.slots[slot * entry.len()..][..entry.len()].copy_from_slice(entry);
    }

    /// Whether blocks are, or would be, about a quarter full or more.
    fn suits_blocks(&self, width: usize) -> bool {
        const SAMPLES: usize = 64;
        if self.shift > 0 || self.count < FEWEST_FOR_BLOCKS {
            return self.shift > 0 && self.count >= 2 * self.blocks.len();
        }
        // A block with n tuples is sampled n times as often, so each sample counts for 1/n of a block.
        let mut blocks = 0.0;
        for sample in 0..SAMPLES {
            let mut tuple = self.get(sample * self.count / SAMPLES, width).to_vec();
            let first = tuple[width - 1].0 >> BLOCK_BITS << BLOCK_BITS;
            let mut present = 0.0;
            for last in first..first + BLOCK as u32 {
                tuple[width - 1] = Atom(last);
                present += if self.find(&tuple).is_some() { 1.0 } else { 0.0 };
            }
            blocks += 1.0 / present;
        }
        blocks <= SAMPLES as f64 / 4.0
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn tuples_are_numbered_as_a_plain_map_numbers_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut layouts = Vec::new();
        for width in 0..6 {
            let mut tuples = Tuples::default();
            let mut plain = HashMap::new();
            for step in 0..30_000 {
                // Close together at first, which brings blocks, and then far apart, which ends them.
                let spread = if step < 8000 { 120 / width.max(1) / width.max(1) + 25 } else { 5000 };
                let tuple: Vec<Atom> = (0..width).map(|_| Atom(random.u32(..spread))).collect();
                layouts.push(tuples.shift);
                assert_eq!(tuples.find(&tuple), plain.get(&tuple).copied());
                let next = plain.len();
                let number = *plain.entry(tuple.clone()).or_insert(next);
                assert_eq!(tuples.intern(&tuple), number);
                assert_eq!(tuples.get(number, tuple.len()), tuple);
            }
        }
        layouts.dedup();
        assert_eq!(layouts[..3], [0, BLOCK_BITS, 0]);
    }
}
