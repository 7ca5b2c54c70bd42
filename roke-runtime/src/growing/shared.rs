//! Each distinct set stored once, under a number, with the unions and differences met lately.
//!
//! A pointer analysis has few distinct sets, and combines the same pairs of them over and over.

use crate::set::Members;
use crate::{Atom, Set};
use hashbrown::HashTable;

/// The number of the empty set.
pub const EMPTY: u32 = 0;
/// The number that stands for `true`. Only `false` is ever joined with it.
pub const TRUE: u32 = 1;

const MOST_REMEMBERED: usize = 1 << 16;
/// Room is counted in a set's words. Any stored set takes about so much besides those.
pub const ROOM_OF_A_SET: usize = 4;
/// A set that differs from another in one word shares all but about so much with it.
const ROOM_OF_AN_EDIT: usize = 64;

pub struct SharedSets {
    sets: Vec<Set>,
    digests: Vec<u64>,
    numbers: HashTable<u32>,
    /// Numbers that have been freed.
    vacant: Vec<u32>,
    /// An estimate of the room taken by all sets so far, freed ones too.
    room_taken: u64,

    unions: Recent,
    differences: Recent,
    /// Their second operands are atoms.
    insertions: Recent,
}

/// How things stood at one time.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Those that were stored.
    pub sets: usize,
    pub room_taken: u64,
}

/// Operands and results; a newer entry takes an older one's place.
struct Recent(Vec<[u32; 3]>);

impl Recent {
    #[inline]
    fn entry(&mut self, a: u32, b: u32) -> &mut [u32; 3] {
        let hash = (u64::from(a) << 32 | u64::from(b)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
        let place = hash as usize & (self.0.len() - 1);
        &mut self.0[place]
    }

    fn new(sets: usize) -> Recent {
        Recent(vec![[EMPTY; 3]; (4 * sets).next_power_of_two().min(MOST_REMEMBERED)])
    }
}

impl Default for SharedSets {
    fn default() -> Self {
        SharedSets {
            sets: vec![Set::EMPTY; 2],
            digests: vec![0; 2],
            numbers: HashTable::new(),
            vacant: Vec::new(),
            room_taken: 0,

            unions: Recent::new(16),
            differences: Recent::new(16),
            insertions: Recent::new(16),
        }
    }
}

impl SharedSets {
    #[inline]
    pub fn get(&self, number: u32) -> &Set {
        &self.sets[number as usize]
    }

    /// Every set's number is below this.
    pub fn numbers_in_use(&self) -> usize {
        self.sets.len()
    }

    pub fn tally(&self) -> Tally {
        Tally { sets: self.numbers.len(), room_taken: self.room_taken }
    }

    #[inline]
    pub fn room_taken(&self) -> u64 {
        self.room_taken
    }

    #[inline]
    pub fn number(&mut self, set: Set) -> u32 {
        self.number_edited(set, usize::MAX)
    }

    /// `set` differs from a stored one in no more members than `edits`.
    #[inline]
    fn number_edited(&mut self, set: Set, edits: usize) -> u32 {
        if set.is_empty() { EMPTY } else { self.number_by_digest(set.digest(), set, edits) }
    }

    fn number_by_digest(&mut self, digest: u64, set: Set, edits: usize) -> u32 {
        let is_equal = |&number: &u32| self.digests[number as usize] == digest && *self.get(number) == set;
        if let Some(&number) = self.numbers.find(spread(digest), is_equal) {
            return number;
        }
        let words = set.most_words().min(edits.saturating_mul(ROOM_OF_AN_EDIT));
        self.room_taken += (ROOM_OF_A_SET + words) as u64;
        let number = self.vacant.pop().unwrap_or_else(|| self.add_vacancy());
        self.sets[number as usize] = set;
        self.digests[number as usize] = digest;
        self.numbers.insert_unique(spread(digest), number, |&number| spread(self.digests[number as usize]));
        number
    }

    fn add_vacancy(&mut self) -> u32 {
        self.sets.push(Set::EMPTY);
        self.digests.push(0);
        if self.sets.len() > self.unions.0.len() && self.unions.0.len() < MOST_REMEMBERED {
            self.forget();
        }
        self.sets.len() as u32 - 1
    }

    fn forget(&mut self) {
        self.unions = Recent::new(self.sets.len());
        self.differences = Recent::new(self.sets.len());
        self.insertions = Recent::new(self.sets.len());
    }

    #[inline]
    pub fn union(&mut self, a: u32, b: u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if low == high || low == EMPTY {
            return high;
        }
        match *self.unions.entry(low, high) {
            [x, y, union] if (x, y) == (low, high) => union,
            _ => self.unite(low, high),
        }
    }

    #[inline(never)]
    fn unite(&mut self, low: u32, high: u32) -> u32 {
        let (small, large) =
            if self.get(low).len() < self.get(high).len() { (low, high) } else { (high, low) };
        let set = self.get(large).union_with_smaller(self.get(small));
        let gained = set.len() - self.get(large).len();
        let mut union = large;
        if gained > 0 {
            let digest = self.get(large).digest_with(self.digests[large as usize], self.get(small));
            union = self.number_by_digest(digest.unwrap_or_else(|| set.digest()), set, gained);
        }
        // A node's gain is often just what was last joined into it.
        if gained == self.get(small).len() {
            *self.differences.entry(union, large) = [union, large, small];
        }
        *self.unions.entry(low, high) = [low, high, union];
        union
    }

    #[inline]
    pub fn with_member(&mut self, set: u32, member: Atom) -> u32 {
        match *self.insertions.entry(set, member.0) {
            [x, y, extended] if (x, y) == (set, member.0) && extended != EMPTY => extended,
            _ => {
                let extended = self.number_edited(self.get(set).union(member), 1);
                *self.insertions.entry(set, member.0) = [set, member.0, extended];
                extended
            }
        }
    }

    pub fn difference(&mut self, a: u32, b: u32) -> u32 {
        if b == EMPTY || a == b {
            return if a == b { EMPTY } else { a };
        }
        let [x, y, difference] = *self.differences.entry(a, b);
        if (x, y) == (a, b) {
            return difference;
        }
        let difference = self.number_edited(self.get(a).minus(self.get(b)), self.get(b).len());
        *self.differences.entry(a, b) = [a, b, difference];
        difference
    }

    pub fn free_all_but(&mut self, in_use: impl Iterator<Item = u32>) {
        let mut is_used = vec![false; self.sets.len()];
        for number in in_use {
            is_used[number as usize] = true;
        }
        for number in self.numbers.extract_if(|number| !is_used[*number as usize]) {
            self.sets[number as usize] = Set::EMPTY;
            self.vacant.push(number);
        }

        self.forget();
    }
}

/// The table reads both ends of a hash, and a digest's low bits are its weakest.
#[inline]
fn spread(digest: u64) -> u64 {
    digest ^ digest >> 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_sets_have_one_number_while_others_are_freed() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut shared = SharedSets::default();
        let mut held = vec![(EMPTY, Set::EMPTY); 40];
        for step in 0..6000 {
            let (a, b) = (held[random.usize(..40)].clone(), held[random.usize(..40)].clone());
            let (number, set) = match random.u8(..4) {
                0 => {
                    let count = random.choice([1, 3, 200]).unwrap();
                    let set: Set = (0..count).map(|_| Atom::new(random.usize(..9000))).collect();
                    (shared.number(set.clone()), set)
                }
                1 => (shared.difference(a.0, b.0), a.1.minus(&b.1)),
                _ => (shared.union(a.0, b.0), a.1.union(&b.1)),
            };
            assert_eq!(*shared.get(number), set);
            assert_eq!(shared.number(set.clone()), number);
            held[random.usize(..40)] = (number, set);
            if step % 500 == 0 {
                shared.free_all_but(held.iter().map(|(number, _)| *number));
            }
        }
    }
}
