//! Numbers for tuples of atoms.

use crate::Atom;

const VACANT: u32 = u32::MAX;
/// Tuples that differ only in the low bits of their last atom lie side by side in the table. A
/// solver mostly moves to a neighbouring atom, so this spares a cache miss on most look-ups.
const NEIGHBOURS: u32 = 8;
/// Odd, so that probing meets every slot; and past a run of neighbours, which collide together.
const PROBE_STEP: usize = NEIGHBOURS as usize + 1;

/// Gives each distinct tuple of one width the next number. "No atom" is in none.
#[derive(Clone, Debug, Default)]
pub struct Tuples {
    /// End to end, by number.
    atoms: Vec<Atom>,
    count: usize,
    /// For width 1, each atom's number. Else a hash table, whose slots are a number and its tuple.
    slots: Vec<u32>,
    /// The slots of the hash table: 0 or a power of two.
    capacity: usize,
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

    pub(crate) fn width(&self) -> usize {
        self.atoms.len() / self.count.max(1)
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[Atom]> {
        let width = self.width();
        (0..self.count).map(move |number| self.get(number, width))
    }

    #[inline(always)]
    pub(crate) fn find(&self, tuple: &[Atom]) -> Option<usize> {
        let number = match tuple {
            [only] => *self.slots.get(only.index())?,
            _ if self.capacity == 0 => return None,
            _ => self.slots[self.place(tuple)],
        };
        (number != VACANT).then_some(number as usize)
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
    pub fn insert<const N: usize>(&mut self, tuple: [Atom; N]) -> bool {
        let count = self.count;
        self.intern(&tuple) == count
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
        if 8 * self.count >= 5 * self.capacity {
            self.rehash(tuple.len(), (2 * self.capacity).max(16));
        }
        let place = self.place(tuple);
        if self.slots[place] == VACANT {
            let number = self.push(tuple);
            self.fill(place, number, tuple);
        }
        self.slots[place] as usize
    }

    #[inline(always)]
    fn push(&mut self, tuple: &[Atom]) -> u32 {
        self.atoms.extend_from_slice(tuple);
        self.count += 1;
        self.count as u32 - 1
    }

    #[inline(always)]
    fn fill(&mut self, place: usize, number: u32, tuple: &[Atom]) {
        let slot = &mut self.slots[place..][..tuple.len() + 1];
        slot[0] = number;
        for (stored, atom) in slot[1..].iter_mut().zip(tuple) {
            *stored = atom.0;
        }
    }

    /// Where the tuple's slot starts, or the vacant one that it would take. Some slot is vacant.
    #[inline(always)]
    fn place(&self, tuple: &[Atom]) -> usize {
        let stride = tuple.len() + 1;
        let mut slot = home(tuple);
        loop {
            let place = (slot & (self.capacity - 1)) * stride;
            let stored = &self.slots[place..][..stride];
            if stored[0] == VACANT || stored[1..].iter().zip(tuple).all(|(stored, atom)| *stored == atom.0) {
                return place;
            }
            slot += PROBE_STEP;
        }
    }

    /// Makes room for `count` tuples, where that spares growing step by step.
    pub(crate) fn reserve(&mut self, width: usize, count: usize) {
        let capacity = (8 * count / 5 + 1).next_power_of_two();
        if width > 1 && capacity > self.capacity {
            self.rehash(width, capacity);
        }
    }

    #[inline(never)]
    fn rehash(&mut self, width: usize, capacity: usize) {
        self.capacity = capacity;
        self.slots = Vec::new();
        self.slots.resize(capacity * (width + 1), VACANT);
        let atoms = std::mem::take(&mut self.atoms);
        for number in 0..self.count {
            match atoms[number * width..][..width] {
                [a, b] => self.fill(self.place(&[a, b]), number as u32, &[a, b]),
                ref tuple => self.fill(self.place(tuple), number as u32, tuple),
            }
        }
        self.atoms = atoms;
    }
}

#[inline(always)]
fn home(tuple: &[Atom]) -> usize {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let Some((last, before)) = tuple.split_last() else { return 0 };
    let mut hash = u64::from(last.0 / NEIGHBOURS);
    for atom in before {
        hash = (hash.wrapping_mul(ODD).rotate_left(32)) ^ u64::from(atom.0);
    }
    (hash.wrapping_mul(ODD) >> 32) as usize + (last.0 % NEIGHBOURS) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn tuples_are_numbered_as_a_plain_map_numbers_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for width in 0..6 {
            let mut tuples = Tuples::default();
            let mut plain = HashMap::new();
            for _ in 0..5000 {
                let tuple: Vec<Atom> = (0..width).map(|_| Atom(random.u32(..120 / width))).collect();
                assert_eq!(tuples.find(&tuple), plain.get(&tuple).copied());
                let next = plain.len();
                let number = *plain.entry(tuple.clone()).or_insert(next);
                assert_eq!(tuples.intern(&tuple), number);
                assert_eq!(tuples.get(number, tuple.len()), tuple);
            }
        }
    }
}
