//! A hash table of the numbers from 0 up. What they stand for is kept, and compared, by its owner.
//!
//! It is our own so that it can be read ahead and without a branch. An entry takes four bytes.

use crate::prefetch::prefetch;

const SLOTS: usize = 8;
/// So many in a bucket are used at most, on average.
const MOST_USED: usize = 5;
const FEWEST_BUCKETS: usize = 2;
/// Up to this size the table takes little memory.
const MOST_SMALL_BUCKETS: usize = 1 << 12;
/// How many hashes ahead a bucket is worth asking for.
pub const LEAD: usize = 16;
pub const ABSENT: u32 = u32::MAX;

/// Its slots fill from the first on, and are 0 until then. The low bits of one are a number plus one. The bits that
/// no number needs are its *tag*, and come from its hash.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Bucket([u32; SLOTS]);

/// A number is in the first bucket with room, from the *home* of its hash on.
#[derive(Clone, Debug, Default)]
pub struct Buckets {
    /// None, or a power of two of them.
    buckets: Vec<Bucket>,
}

impl Buckets {
    /// Holds the numbers below `count`, and has room for more.
    #[inline]
    pub fn new(count: usize, hash_of: impl Fn(usize) -> u32) -> Buckets {
        let mut size = (count / MOST_USED + 1).next_power_of_two().max(FEWEST_BUCKETS);
        // While memory is no concern, fewer and larger steps save entering the numbers again.
        if size <= MOST_SMALL_BUCKETS && count > 0 {
            size *= 2;
        }
        let mut table = Buckets { buckets: vec![Bucket::default(); size] };
        for first in (0..count).step_by(LEAD) {
            let numbers = first..count.min(first + LEAD);
            let mut hashes = [0; LEAD];
            for (number, hash) in numbers.clone().zip(&mut hashes) {
                *hash = hash_of(number);
                table.prefetch(*hash);
            }
            for (number, hash) in numbers.zip(hashes) {
                table.add(hash, number as u32);
            }
        }
        table
    }

    /// Whether it has no room, if it holds the numbers below `count`.
    #[inline]
    pub fn is_full(&self, count: usize) -> bool {
        count >= MOST_USED * self.buckets.len()
    }

    /// The number that `is_wanted` accepts, or [`ABSENT`]. That may be asked of any number, even one not in use.
    #[inline(always)]
    pub fn find(&self, hash: u32, is_wanted: impl Fn(u32) -> bool) -> u32 {
        let Some(home) = self.buckets.get(self.home(hash)) else { return ABSENT };
        let likely = self.likely_in(home, hash);
        if likely == ABSENT && home.0[SLOTS - 1] == 0 {
            ABSENT
        } else if is_wanted(likely) {
            likely
        } else {
            self.search(hash, is_wanted)
        }
    }

    #[inline(never)]
    fn search(&self, hash: u32, is_wanted: impl Fn(u32) -> bool) -> u32 {
        let tag = hash & self.tag_bits();
        let mut place = self.home(hash);
        // Some bucket has room, so this ends.
        loop {
            let Bucket(slots) = self.buckets[place];
            for slot in slots {
                let number = (slot ^ tag).wrapping_sub(1);
                if slot & self.tag_bits() == tag && is_wanted(number) {
                    return number;
                }
            }
            if slots[SLOTS - 1] == 0 {
                return ABSENT;
            }
            place = self.after(place);
        }
    }

    /// What [`Self::find`] would give in most cases, and else any number, even one that is not in use.
    #[inline(always)]
    pub fn likely(&self, hash: u32) -> u32 {
        self.buckets.get(self.home(hash)).map_or(ABSENT, |home| self.likely_in(home, hash))
    }

    /// Right if one slot has the tag, and [`ABSENT`] if none has. It has no branch.
    #[inline(always)]
    fn likely_in(&self, bucket: &Bucket, hash: u32) -> u32 {
        let tag = hash & self.tag_bits();
        let mut successor = 0;
        for slot in bucket.0 {
            successor |= (slot ^ tag) & u32::from(slot & self.tag_bits() == tag).wrapping_neg();
        }
        successor.wrapping_sub(1)
    }

    /// `number` is the next, and the table is not full.
    #[inline(always)]
    pub fn add(&mut self, hash: u32, number: u32) {
        let slot = hash & self.tag_bits() | (number + 1);
        let mut place = self.home(hash);
        while self.buckets[place].0[SLOTS - 1] > 0 {
            place = self.after(place);
        }
        let Bucket(slots) = &mut self.buckets[place];
        let used: u32 = slots.iter().map(|&slot| u32::from(slot > 0)).sum();
        slots[used as usize % SLOTS] = slot;
    }

    #[inline(always)]
    pub fn prefetch(&self, hash: u32) {
        prefetch(self.buckets.as_ptr().wrapping_add(self.home(hash)));
    }

    #[inline(always)]
    fn tag_bits(&self) -> u32 {
        ((SLOTS * self.buckets.len()) as u32).wrapping_neg()
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        hash as usize & self.buckets.len().saturating_sub(1)
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.buckets.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_found_whatever_their_hashes() {
        // Equal tags, tags of zero, homes that overflow, and the last home, from which a search wraps round.
        let hashes: [fn(usize) -> u32; 5] = [
            |_| 0,
            |_| u32::MAX,
            |n| n as u32 % 3,
            |n| (n as u32) << 24,
            |n| (n as u32).wrapping_mul(0x9e37_79b9),
        ];
        for hash in hashes {
            let mut table = Buckets::default();
            for count in 0..400 {
                assert_eq!(table.find(hash(count), |_| false), ABSENT);
                if table.is_full(count) {
                    table = Buckets::new(count, hash);
                }
                table.add(hash(count), count as u32);
                for wanted in [0, count / 2, count] {
                    assert_eq!(table.find(hash(wanted), |number| number as usize == wanted), wanted as u32);
                }
            }
        }
    }
}
