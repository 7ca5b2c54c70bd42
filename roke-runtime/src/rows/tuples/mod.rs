//! Numbers for tuples of atoms.

mod cells;
mod compare;
mod hashed;
mod trie;

use super::node::Node;
use crate::Atom;
use crate::buckets::ABSENT;
use hashed::Hashed;
use trie::{BLOCK, Trie};

/// The layout is thought over each time that so many tuples have come.
const BETWEEN_REVIEWS: usize = 1 << 10;
/// A trie has a use for the top bit of a number.
const MOST_TUPLES: usize = (1 << 31) - BETWEEN_REVIEWS;
/// Blocks are taken if each would hold so many tuples on average, and given up at half of that.
const FEWEST_IN_A_BLOCK: usize = 4;

/// Gives each distinct tuple of one width the next number. "No atom" is in none.
#[derive(Clone, Debug, Default)]
pub struct Tuples {
    /// End to end, by number.
    atoms: Vec<Atom>,
    count: usize,
    width: usize,
    /// For width 1, each atom's number.
    by_atom: Vec<u32>,
    /// For a greater width.
    layout: Layout,
}

/// Either becomes a trie with blocks while the tuples suit that, and a plain trie afterwards.
#[derive(Clone, Debug)]
enum Layout {
    Hashed(Hashed),
    Trie(Trie),
}

impl Default for Layout {
    fn default() -> Layout {
        Layout::Hashed(Hashed::default())
    }
}

impl Tuples {
    /// These are never hashed, and can be listed by [`Tuples::with_prefix`].
    pub(crate) fn in_a_trie() -> Tuples {
        Tuples { layout: Layout::Trie(Trie::default()), ..Tuples::default() }
    }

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
        let number = match (tuple, &self.layout) {
            ([], _) => return (self.count > 0).then_some(0),
            ([only], _) => self.by_atom.get(only.index()).copied().unwrap_or(ABSENT),
            (_, Layout::Trie(trie)) => trie.find(tuple, &self.atoms),
            (_, Layout::Hashed(hashed)) => hashed.find(tuple, &self.atoms),
        };
        (number != ABSENT).then_some(number as usize)
    }

    /// The last atom and the number of each tuple that starts with `prefix`, which has the one or more other atoms.
    #[inline(always)]
    pub(crate) fn with_prefix(&self, prefix: &[Atom]) -> impl Iterator<Item = (Atom, u32)> + use<'_> {
        let Layout::Trie(trie) = &self.layout else { unreachable!("only those made `in_a_trie` are listed") };
        trie.with_prefix(prefix, &self.atoms)
    }

    /// The tuple's number, which is [`Self::len`] less one if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, tuple: &[Atom]) -> usize {
        // Each usual width gets code of its own, in which the loops over atoms are unrolled.
        match *tuple {
            [] => {
                self.count = 1;
                0
            }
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
        let number = match &mut self.layout {
            Layout::Trie(trie) => trie.enter(tuple, &self.atoms, next),
            Layout::Hashed(hashed) => hashed.enter(tuple, &self.atoms, next),
        };
        if number == next {
            self.push(tuple);
            if self.count.is_multiple_of(BETWEEN_REVIEWS) {
                self.review_layout();
            }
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

    #[inline(never)]
    fn review_layout(&mut self) {
        assert!(self.count < MOST_TUPLES, "a map has more keys than can be numbered");
        if let Layout::Trie(trie) = &self.layout
            && let Some(blocks) = trie.block_count()
        {
            if self.count < blocks * FEWEST_IN_A_BLOCK / 2 {
                self.move_into(Trie::default());
            }
        } else if self.count.is_power_of_two() && self.fills_blocks() {
            self.move_into(Trie::with_blocks());
        }
    }

    fn move_into(&mut self, mut trie: Trie) {
        // The old layout goes first, so that the two never take room at once.
        self.layout = Layout::default();
        for (number, tuple) in (0..).zip(self.iter()) {
            trie.enter(tuple, &self.atoms, number);
        }
        self.layout = Layout::Trie(trie);
    }

    /// It goes by a sample.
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
        blocks <= (SAMPLES / FEWEST_IN_A_BLOCK) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    fn has_blocks(tuples: &Tuples) -> bool {
        matches!(&tuples.layout, Layout::Trie(trie) if trie.block_count().is_some())
    }

    /// Enters the tuples, and says after each whether there are blocks.
    fn compare_with_a_plain_map(mut tuples: Tuples, all: impl Iterator<Item = Vec<Atom>>) -> Vec<bool> {
        let mut plain = BTreeMap::new();
        let mut layouts = Vec::new();
        for (step, tuple) in all.enumerate() {
            assert_eq!(tuples.find(&tuple), plain.get(&tuple).copied());
            let next = plain.len();
            let number = *plain.entry(tuple.clone()).or_insert(next);
            assert_eq!(tuples.intern(&tuple), number);
            assert_eq!(tuples.get(number, tuple.len()), tuple);
            layouts.push(has_blocks(&tuples));
            if step % 97 > 0 {
                continue;
            }
            for column in 0..tuple.len() {
                let mut other = tuple.clone();
                other[column] = Atom::NONE;
                assert_eq!(tuples.find(&other), None);
                if column + 1 < tuple.len() && matches!(tuples.layout, Layout::Trie(_)) {
                    assert_eq!(tuples.with_prefix(&other[..tuple.len() - 1]).count(), 0);
                }
            }
            if let ([prefix @ .., _], 2.., Layout::Trie(_)) = (&tuple[..], tuple.len(), &tuples.layout) {
                let mut found: Vec<_> = tuples.with_prefix(prefix).collect();
                found.sort_unstable();
                let row = plain.range(prefix.to_vec()..).take_while(|(other, _)| other.starts_with(prefix));
                assert_eq!(
                    found,
                    Vec::from_iter(row.map(|(other, &number)| (other[prefix.len()], number as u32)))
                );
            }
        }
        for (tuple, &number) in &plain {
            assert_eq!(tuples.find(tuple), Some(number));
        }
        layouts
    }

    #[test]
    fn tuples_are_numbered_as_a_plain_map_numbers_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for empty in [Tuples::default(), Tuples::in_a_trie()] {
            for width in 0..6 {
                // Close together at first, which brings blocks, and then far apart, which ends them.
                let all = (0..30_000).map(|step| {
                    let spread = if step < 8000 { 120 / width.max(1) / width.max(1) + 25 } else { 5000 };
                    (0..width).map(|_| Atom(random.u32(..spread))).collect()
                });
                let mut layouts = compare_with_a_plain_map(empty.clone(), all);
                layouts.dedup();
                if width == 2 {
                    assert_eq!(layouts, [false, true, false]);
                }
            }
        }
    }

    #[test]
    fn a_trie_takes_wide_tuples_that_differ_in_any_one_column() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut all = vec![vec![Atom(0); 16]];
        for _ in 0..6000 {
            let mut tuple = random.choice(&all).unwrap().clone();
            tuple[random.usize(..16)] = Atom(random.u32(..40));
            all.push(tuple);
        }
        compare_with_a_plain_map(Tuples::in_a_trie(), all.into_iter());
    }

    #[test]
    fn a_trie_takes_atoms_that_share_many_bits() {
        let mut random = fastrand::Rng::with_seed(1);
        let lasts: [fn(u32) -> u32; 4] =
            [|n| n << 17, |n| 1 << (n % 30), |n| (1 << (n % 30)) | (1 << (n / 30 % 30)), |n| n << (n % 17)];
        for last in lasts {
            let all = (0..6000).map(|_| vec![Atom(random.u32(..3)), Atom(last(random.u32(..4000)))]);
            compare_with_a_plain_map(Tuples::in_a_trie(), all);
        }
    }
}
