//! Giving each distinct name the next number.
//!
//! The table is our own so that it can be read ahead: past the size of the caches each name costs three
//! waits for memory, and [`Interner::find_most`] has those of many names overlap.

use super::hashed::Hashed;
use super::list::NameList;
use crate::prefetch::prefetch;
use std::ops::Range;

const SLOTS: usize = 8;
/// So many in a bucket are used at most, on average.
const MOST_USED: usize = 5;
const FEWEST_BUCKETS: usize = 8;
/// Up to this size the table takes little memory.
const MOST_SMALL_BUCKETS: usize = 1 << 14;
/// How many names ahead a bucket is asked for.
const LEAD: usize = 16;

/// Its slots fill from the first on, and are 0 until then. The low bits of one are a name's number plus one. The
/// bits that no number needs are its *tag*, and come from its hash.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Bucket([u32; SLOTS]);

#[derive(Clone)]
pub struct Interner {
    names: NameList,
    /// For each name, so that the table grows without reading any.
    hashes: Vec<u32>,
    /// A power of two of them. A name is in the first with room from its home on.
    buckets: Vec<Bucket>,
}

/// What is known of some names.
pub struct Found {
    /// For each; any number if it is among the `missed`.
    pub numbers: Vec<u32>,
    /// Positions, ascending.
    missed: Vec<u32>,
}

impl Bucket {
    #[inline(always)]
    fn used(&self) -> usize {
        self.0.iter().map(|&slot| u32::from(slot > 0)).sum::<u32>() as usize
    }
}

impl Default for Interner {
    fn default() -> Interner {
        let buckets = vec![Bucket::default(); FEWEST_BUCKETS];
        Interner { names: NameList::default(), hashes: Vec::new(), buckets }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn name(&self, number: usize) -> &str {
        str::from_utf8(self.names.bytes(number)).expect("names are cut from text at its separators")
    }

    pub fn is_ascii(&self) -> bool {
        self.names.is_ascii()
    }

    pub(super) fn into_list(self) -> NameList {
        self.names
    }

    #[inline]
    pub fn find(&self, name: &Hashed) -> Option<u32> {
        self.search(name).ok()
    }

    /// The name's number, or else the bucket that has room for it.
    #[inline(always)]
    fn search(&self, name: &Hashed) -> Result<u32, usize> {
        let tag = self.tag(name.hash);
        let mut place = self.home(name.hash);
        // The table is never full, so this ends.
        loop {
            let bucket = &self.buckets[place];
            for slot in bucket.0 {
                let number = (slot ^ tag).wrapping_sub(1);
                if slot & self.tag_bits() == tag && self.names.has_at(number as usize, name) {
                    return Ok(number);
                }
            }
            if bucket.0[SLOTS - 1] == 0 {
                return Err(place);
            }
            place = self.after(place);
        }
    }

    /// Finds most of the names that [`Self::find`] does. Each step is a loop of its own, so that its waits overlap.
    pub fn find_most(&self, names: &[Hashed]) -> Found {
        let mut numbers = vec![0; names.len()];
        for (position, (number, name)) in numbers.iter_mut().zip(names).enumerate() {
            if let Some(coming) = names.get(position + LEAD) {
                self.prefetch_home(coming.hash);
            }
            *number = self.likely_number(name);
        }
        for (&number, name) in numbers.iter().zip(names) {
            self.names.prefetch(number as usize, name.bytes().len());
        }
        let mut missed = vec![0; names.len()];
        let mut count = 0;
        for (position, (&number, name)) in (0..).zip(numbers.iter().zip(names)) {
            missed[count] = position;
            count += usize::from(!self.names.has_at(number as usize, name));
        }
        missed.truncate(count);
        Found { numbers, missed }
    }

    /// Numbers the names at these positions that [`Self::find_most`] missed.
    pub fn intern_rest(&mut self, names: &[Hashed], positions: Range<usize>, found: &mut Found) {
        let before = |end: usize| found.missed.partition_point(|&position| (position as usize) < end);
        for next in before(positions.start)..before(positions.end) {
            if let Some(&coming) = found.missed.get(next + LEAD) {
                self.prefetch_home(names[coming as usize].hash);
            }
            let position = found.missed[next] as usize;
            found.numbers[position] = self.intern(&names[position]);
        }
    }

    /// The number that has the name's tag in its home, if exactly one has. It is [`u32::MAX`] if none has, and else
    /// any number. This has no branch.
    #[inline(always)]
    fn likely_number(&self, name: &Hashed) -> u32 {
        let tag = self.tag(name.hash);
        let mut successor = 0;
        for slot in self.buckets[self.home(name.hash)].0 {
            successor |= (slot ^ tag) & u32::from(slot & self.tag_bits() == tag).wrapping_neg();
        }
        successor.wrapping_sub(1)
    }

    #[inline(always)]
    pub fn intern(&mut self, name: &Hashed) -> u32 {
        let likely = self.likely_number(name);
        let home = self.home(name.hash);
        if self.names.has_at(likely as usize, name) {
            likely
        } else if likely == u32::MAX && self.buckets[home].0[SLOTS - 1] == 0 {
            self.add(name, home)
        } else {
            self.find_or_add(name)
        }
    }

    #[inline(never)]
    fn find_or_add(&mut self, name: &Hashed) -> u32 {
        self.search(name).unwrap_or_else(|place| self.add(name, place))
    }

    #[inline(always)]
    fn add(&mut self, name: &Hashed, place: usize) -> u32 {
        let number = self.len() as u32;
        self.names.push(name);
        self.hashes.push(name.hash);
        self.enter(place, name.hash, number);
        if self.len() > MOST_USED * self.buckets.len() {
            self.grow();
        }
        number
    }

    /// The bucket has room.
    #[inline(always)]
    fn enter(&mut self, place: usize, hash: u32, number: u32) {
        let slot = self.tag(hash) | (number + 1);
        let bucket = &mut self.buckets[place];
        bucket.0[bucket.used() % SLOTS] = slot;
    }

    #[inline(always)]
    fn prefetch_home(&self, hash: u32) {
        prefetch(&self.buckets[self.home(hash)]);
    }

    #[inline(always)]
    fn tag_bits(&self) -> u32 {
        ((SLOTS * self.buckets.len()) as u32).wrapping_neg()
    }

    #[inline(always)]
    fn tag(&self, hash: u32) -> u32 {
        hash & self.tag_bits()
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        hash as usize & (self.buckets.len() - 1)
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.buckets.len() - 1)
    }

    #[cold]
    fn grow(&mut self) {
        // While memory is no concern, fewer and larger steps save moving the names.
        let factor = if self.buckets.len() < MOST_SMALL_BUCKETS { 4 } else { 2 };
        let count = factor * self.buckets.len();
        // Its memory is free for the larger table.
        self.buckets = Vec::new();
        self.buckets = vec![Bucket::default(); count];
        for number in 0..self.len() {
            if let Some(&coming) = self.hashes.get(number + LEAD) {
                self.prefetch_home(coming);
            }
            let hash = self.hashes[number];
            let mut place = self.home(hash);
            while self.buckets[place].0[SLOTS - 1] > 0 {
                place = self.after(place);
            }
            self.enter(place, hash, number as u32);
        }
    }
}
