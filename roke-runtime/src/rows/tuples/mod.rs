//! Numbers for tuples of atoms.

mod windows;

use super::node::Node;
use crate::Atom;
use crate::buckets::{ABSENT, Buckets};
use windows::{BLOCK, Windows};

/// A smaller table stays in the cache anyway.
const FEWEST_FOR_WINDOWS: usize = 1 << 10;
/// For each tuple. Windows that would take more are given up.
const MOST_BYTES: usize = 64;

/// Gives each distinct tuple of one width the next number. "No atom" is in none.
///
/// One atom is found through an array, and several through [`Windows`], unless they lie too far apart for those.
#[derive(Clone, Debug, Default)]
pub struct Tuples {
    /// End to end, by number.
    atoms: Vec<Atom>,
    count: usize,
    width: usize,
    /// For width 1, each atom's number.
    by_atom: Vec<u32>,
    windows: Option<Box<Windows>>,
    /// Empty while there are windows.
    buckets: Buckets,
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
        let number = match (tuple, &self.windows) {
            (&[only], _) => self.find_atom(only),
            (_, Some(windows)) => windows.find(tuple),
            (_, None) => self.find_hashed(tuple),
        };
        (number != ABSENT).then_some(number as usize)
    }

    #[inline(always)]
    fn find_atom(&self, atom: Atom) -> u32 {
        self.by_atom.get(atom.index()).copied().unwrap_or(ABSENT)
    }

    #[inline(always)]
    fn find_hashed(&self, tuple: &[Atom]) -> u32 {
        let is_wanted =
            |number: usize| number < self.count && are_equal(self.get(number, tuple.len()), tuple);
        self.buckets.find(hash(tuple), |number| is_wanted(number as usize))
    }

    /// [`Self::find`] from within itself, where it cannot be inlined again.
    #[inline(always)]
    fn find_prefix(&self, prefix: &[Atom]) -> u32 {
        if let [only] = *prefix { self.find_atom(only) } else { self.find_long_prefix(prefix) }
    }

    #[inline(never)]
    fn find_long_prefix(&self, prefix: &[Atom]) -> u32 {
        let number = if let [a, b] = *prefix { self.find(&[a, b]) } else { self.find(prefix) };
        number.map_or(ABSENT, |number| number as u32)
    }

    /// The tuple's number, which is [`Self::len`] less one if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, tuple: &[Atom]) -> usize {
        // Each usual width gets code of its own, in which the loops over atoms are unrolled.
        match *tuple {
            [only] => self.intern_atom(only),
            [a, b] => self.intern_several(&[a, b]),
            [a, b, c] => self.intern_several(&[a, b, c]),
            _ => self.intern_several(tuple),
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
        if self.by_atom.len() <= atom.index() {
            self.by_atom.resize(atom.index() + 1, ABSENT);
        }
        if self.by_atom[atom.index()] == ABSENT {
            self.by_atom[atom.index()] = self.push(&[atom]);
        }
        self.by_atom[atom.index()] as usize
    }

    #[inline(always)]
    fn intern_several(&mut self, tuple: &[Atom]) -> usize {
        let next = self.count as u32;
        let number = loop {
            let entered = match &mut self.windows {
                Some(windows) => windows.enter(tuple, next, MOST_BYTES * self.count),
                None if self.buckets.is_full(self.count) => None,
                None => Some(self.enter_hashed(tuple, next)),
            };
            match entered {
                Some(number) => break number,
                None => self.make_room(tuple.len()),
            }
        };
        if number == next {
            self.push(tuple);
        }
        number as usize
    }

    /// The tuple's number, which becomes `otherwise` if it has none.
    #[inline(always)]
    fn enter_hashed(&mut self, tuple: &[Atom], otherwise: u32) -> u32 {
        let number = self.find_hashed(tuple);
        if number != ABSENT {
            return number;
        }
        self.buckets.add(hash(tuple), otherwise);
        otherwise
    }

    #[inline(always)]
    fn push(&mut self, tuple: &[Atom]) -> u32 {
        self.atoms.extend_from_slice(tuple);
        self.width = tuple.len();
        self.count += 1;
        self.count as u32 - 1
    }

    /// Takes the layout that suits the tuples so far.
    #[inline(never)]
    fn make_room(&mut self, width: usize) {
        let had_windows = self.windows.take().is_some();
        if !had_windows && self.count >= FEWEST_FOR_WINDOWS && self.fills_blocks() {
            self.windows = self.as_windows().map(Box::new);
        }
        self.buckets = Buckets::default();
        if self.windows.is_none() {
            self.buckets = Buckets::new(self.count, |number| hash(self.get(number, width)));
        }
    }

    /// `None` if they would take over half of what they may, and so might soon be given up again.
    fn as_windows(&self) -> Option<Windows> {
        let mut windows = Windows::default();
        for (number, tuple) in (0..).zip(self.iter()) {
            windows.enter(tuple, number, MOST_BYTES * self.count / 2)?;
        }
        Some(windows)
    }

    /// Whether a sample says that blocks would be about a quarter full or more.
    fn fills_blocks(&self) -> bool {
        const SAMPLES: usize = 64;
        // A block with n tuples is sampled n times as often, so each sample counts for 1/n of a block.
        let mut blocks = 0.0;
        for sample in 0..SAMPLES {
            let mut tuple = self.get(sample * self.count / SAMPLES, self.width).to_vec();
            let first = tuple[self.width - 1].0 / BLOCK * BLOCK;
            let mut present = 0.0;
            for last in first..first + BLOCK {
                tuple[self.width - 1] = Atom(last);
                present += if self.find(&tuple).is_some() { 1.0 } else { 0.0 };
            }
            blocks += 1.0 / present;
        }
        blocks <= SAMPLES as f64 / 4.0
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

/// Of one width. It makes no call, as `==` would.
#[inline(always)]
fn are_equal(a: &[Atom], b: &[Atom]) -> bool {
    let mut difference = 0;
    for (a, b) in a.iter().zip(b) {
        difference |= a.0 ^ b.0;
    }
    difference == 0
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
                // Close together at first, which brings windows, and then far apart, which ends them.
                let spread = if step < 8000 { 120 / width.max(1) / width.max(1) + 25 } else { 5000 };
                let tuple: Vec<Atom> = (0..width).map(|_| Atom(random.u32(..spread))).collect();
                layouts.push(tuples.windows.is_some());
                assert_eq!(tuples.find(&tuple), plain.get(&tuple).copied());
                let next = plain.len();
                let number = *plain.entry(tuple.clone()).or_insert(next);
                assert_eq!(tuples.intern(&tuple), number);
                assert_eq!(tuples.get(number, tuple.len()), tuple);
            }
        }
        layouts.dedup();
        assert_eq!(layouts[..3], [false, true, false]);
    }
}
