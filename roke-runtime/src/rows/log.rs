//! Rows that only ever arrive, found by some of their columns.

use super::{Columns, Node, Slot, Tuples};
use crate::set::Members;
use crate::{Atom, Set};

const END: u32 = u32::MAX;
/// Entries are settled once there are so many in all, and so many for each given tuple.
const FEWEST_TO_SETTLE: usize = 1 << 16;
const LONG_CHAIN: usize = 32;

/// From given atoms to the wanted ones of each row so far. Some may be repeats.
pub struct Log {
    slots: Vec<Slot>,
    given: Tuples,
    /// For each given tuple, the position of its latest entry.
    latest: Vec<u32>,
    /// End to end, each entry is the position of the one before it under the same tuple, then its atoms. An entry
    /// with one atom also has a bit for that and for each of the 31 after it, so that a dense log is a bit matrix.
    entries: Vec<Atom>,
    /// If one atom is wanted: for each given tuple, those that came before its entries. They take a bit each here,
    /// in whatever order they came.
    settled: Vec<Set>,
    /// The entries are settled when there are so many, which is half the room that the sets take.
    next_settling: usize,
    wanted: usize,
}

impl Log {
    /// Without a slot for the member, a row is just a node's keys.
    pub fn new(slots: &[Slot]) -> Log {
        let wanted = slots.iter().filter(|&&slot| slot == Slot::Wanted).count();
        Log {
            slots: slots.to_vec(),
            given: Tuples::in_a_trie(),
            latest: Vec::new(),
            entries: Vec::new(),
            settled: Vec::new(),
            next_settling: FEWEST_TO_SETTLE,
            wanted,
        }
    }

    /// Takes in the row of a node that is born, or a row for each member that it has gained.
    pub fn add(&mut self, keys: &[Atom], gain: &Set) {
        // `Slot::pick` would copy each list as it returns, which costs more than the rest of a birth.
        let mut given = Columns::new();
        let mut wanted = Columns::new();
        for (slot, &key) in self.slots.iter().zip(keys) {
            match slot {
                Slot::Given => given.push(key),
                Slot::Wanted => wanted.push(key),
                Slot::Any => {}
            }
        }
        match self.slots.get(keys.len()) {
            Some(Slot::Given) => gain.for_each(|member| {
                given.push(member);
                let number = self.given.intern(&given);
                self.push(number, &wanted);
                given.pop();
            }),
            Some(Slot::Wanted) if !gain.is_empty() => {
                let number = self.given.intern(&given);
                gain.for_each(|member| {
                    wanted.push(member);
                    self.push(number, &wanted);
                    wanted.pop();
                });
            }
            Some(_) if gain.is_empty() => {}
            _ => {
                let number = self.given.intern(&given);
                self.push(number, &wanted);
            }
        }
    }

    #[inline]
    fn push(&mut self, number: usize, wanted: &[Atom]) {
        if wanted.is_empty() {
            return;
        }
        if number == self.latest.len() {
            self.latest.push(END);
        }
        let stride = stride(wanted.len());
        if let ([atom], Some([_, first, bits])) =
            (wanted, self.entries.chunks_exact_mut(stride).nth(self.latest[number] as usize))
            && let Some(bit) = 1_u32.checked_shl(atom.0.wrapping_sub(first.0))
        {
            bits.0 |= bit;
            return;
        }
        let position = self.entries.len() / stride;
        self.entries.push(Atom(self.latest[number]));
        self.entries.extend(wanted.iter().copied());
        self.entries.extend((wanted.len() == 1).then_some(Atom(1)));
        self.latest[number] = position as u32;
        if position >= self.next_settling && self.wanted == 1 && position >= LONG_CHAIN * self.latest.len() {
            self.settle();
        }
    }

    #[inline(never)]
    fn settle(&mut self) {
        self.settled.resize(self.latest.len(), Set::EMPTY);
        let mut words = 0;
        for number in 0..self.latest.len() {
            let recent: Set = self.chain(self.latest[number], 1).map(|(atom, _)| atom).collect();
            self.settled[number] = self.settled[number].joined(&recent);
            self.settled[number].each_leaf(&mut |leaf| words += leaf.len());
        }
        self.latest.fill(END);
        self.entries.clear();
        self.next_settling = FEWEST_TO_SETTLE.max(words / 2);
    }

    #[inline]
    pub fn has(&self, given: impl Node) -> bool {
        self.given.find(given.keys()).is_some()
    }

    #[inline]
    pub fn rows<const W: usize, N: Node>(&self, given: N) -> impl Iterator<Item = [Atom; W]> + use<'_, W, N> {
        self.entries(given.keys(), W).map(|(first, rest)| {
            std::array::from_fn(|column| if column == 0 { first } else { rest[column - 1] })
        })
    }

    /// The same for a caller that cannot name their width: the first atom of each, and the rest.
    #[inline]
    pub fn slices(&self, given: &[Atom]) -> impl Iterator<Item = (Atom, &[Atom])> + use<'_> {
        self.entries(given, self.wanted)
    }

    #[inline(always)]
    fn entries(&self, given: &[Atom], wanted: usize) -> impl Iterator<Item = (Atom, &[Atom])> + use<'_> {
        let mut latest = END;
        let mut settled = None;
        if let Some(number) = self.given.find(given) {
            latest = self.latest[number];
            if wanted == 1 {
                settled = self.settled.get(number).map(Set::iter);
            }
        }
        let mut recent = self.chain(latest, wanted);
        std::iter::from_fn(move || {
            if let Some(row) = recent.next() {
                return Some(row);
            }
            let atom = settled.as_mut()?.next()?;
            Some((atom, &[][..]))
        })
    }

    #[inline(always)]
    fn chain(&self, mut position: u32, wanted: usize) -> impl Iterator<Item = (Atom, &[Atom])> + use<'_> {
        let mut entry: &[Atom] = &[];
        let mut bits = 0_u32;
        std::iter::from_fn(move || {
            if bits == 0 {
                if position == END {
                    return None;
                }
                entry = &self.entries[position as usize * stride(wanted)..][..stride(wanted)];
                position = entry[0].0;
                bits = if wanted == 1 { entry[2].0 } else { 1 };
            }
            let first = Atom(entry[1].0 + bits.trailing_zeros());
            bits &= bits - 1;
            Some((first, &entry[2..wanted + 1]))
        })
    }
}

#[inline(always)]
fn stride(wanted: usize) -> usize {
    1 + wanted.max(2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn a_log_gives_back_its_rows_and_keeps_dense_ones_as_bits() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut inverse = Log::new(&[Slot::Wanted, Slot::Given]);
        let mut plain = BTreeSet::new();
        for key in (0..300).chain([5000, 400, 399]).map(Atom) {
            let gain: Set = (0..40).map(|_| Atom(random.u32(..50))).collect();
            plain.extend(gain.iter().map(|member| (member, key)));
            inverse.add(&[key], &gain);
        }
        let mut found = Vec::new();
        for member in (0..60).map(Atom) {
            found.extend(inverse.rows(member).map(|[key]| (member, key)));
        }
        found.sort_unstable();
        assert!(inverse.entries.len() < plain.len() / 3);
        assert_eq!(found, Vec::from_iter(plain));
    }

    #[test]
    fn rows_that_come_in_no_order_end_as_bits_too() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rows: Vec<[u32; 2]> =
            (0..3000).flat_map(|key| (0..100).map(move |member| [key, member])).collect();
        random.shuffle(&mut rows);
        let mut inverse = Log::new(&[Slot::Wanted, Slot::Given]);
        for [key, member] in rows {
            inverse.add(&[Atom(key)], &Set::of([Atom(member)]));
        }
        assert!(inverse.entries.len() / stride(1) <= FEWEST_TO_SETTLE);
        for member in (0..100).map(Atom) {
            let mut keys: Vec<u32> = inverse.rows(member).map(|[key]| key.0).collect();
            keys.sort_unstable();
            assert_eq!(keys, Vec::from_iter(0..3000));
        }
    }
}
