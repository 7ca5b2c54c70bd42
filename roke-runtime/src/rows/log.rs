//! Rows that only ever arrive, found by some of their columns.

use super::{Columns, Node, Slot, Tuples};
use crate::set::Members;
use crate::{Atom, Set};

const END: u32 = u32::MAX;

/// From given atoms to the wanted ones of each row so far. Repeats are not weeded out.
pub struct Log {
    slots: Vec<Slot>,
    given: Tuples,
    /// For each given tuple, the position of its latest entry.
    latest: Vec<u32>,
    /// End to end, each entry is the position of the one before it under the same tuple, then its atoms. An entry
    /// with one atom also has a bit for that and for each of the 31 after it, so that a dense log is a bit matrix.
    entries: Vec<Atom>,
    wanted: usize,
}

impl Log {
    /// Without a slot for the member, a row is just a node's keys.
    pub fn new(slots: &[Slot]) -> Log {
        let wanted = slots.iter().filter(|&&slot| slot == Slot::Wanted).count();
        Log {
            slots: slots.to_vec(),
            given: Tuples::default(),
            latest: Vec::new(),
            entries: Vec::new(),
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
        let mut position = self.given.find(given).map_or(END, |number| self.latest[number]);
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
}
