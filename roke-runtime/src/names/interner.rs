//! Giving each distinct name the next number.
//!
//! Past the size of the caches each name costs three waits for memory. [`Interner::find_most`] has those of many
//! names overlap.

use super::hashed::Hashed;
use super::list::NameList;
use crate::buckets::{ABSENT, Buckets, LEAD};
use std::ops::Range;

#[derive(Clone, Default)]
pub struct Interner {
    names: NameList,
    /// For each name, so that the table grows without reading any.
    hashes: Vec<u32>,
    buckets: Buckets,
}

/// So many names are not worth asking for ahead.
const MOST_IN_THE_CACHE: usize = 1 << 17;
/// How many missed names are remembered, by their hashes. A repeat that goes unseen only costs time.
const REMEMBERED: usize = 1 << 11;

/// What is known of some names.
pub struct Found {
    /// For each, [`ABSENT`] until it is known.
    pub numbers: Vec<u32>,
    /// The positions of those that were missed, ascending.
    missed: Vec<u32>,
    /// The same for later ones that equal those, each with the earlier position.
    repeats: Vec<(u32, u32)>,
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

    #[inline(always)]
    pub fn find(&self, name: &Hashed) -> Option<u32> {
        let number = self.buckets.find(name.hash, |number| self.names.has_at(number as usize, name));
        (number != ABSENT).then_some(number)
    }

    /// Finds most of the names that [`Self::find`] does. Each step is a loop of its own, so that its waits overlap.
    pub fn find_most(&self, names: &[Hashed]) -> Found {
        let mut numbers = vec![0; names.len()];
        for (position, (number, name)) in numbers.iter_mut().zip(names).enumerate() {
            if let Some(coming) = names.get(position + LEAD) {
                self.buckets.prefetch(coming.hash);
            }
            *number = self.buckets.likely(name.hash);
        }
        if self.len() > MOST_IN_THE_CACHE {
            for (&number, name) in numbers.iter().zip(names) {
                self.names.prefetch(number as usize, name.bytes().len());
            }
        }
        let mut missed = vec![0; names.len()];
        let mut count = 0;
        for (position, (&number, name)) in (0..).zip(numbers.iter().zip(names)) {
            missed[count] = position;
            count += usize::from(!self.names.has_at(number as usize, name));
        }
        missed.truncate(count);
        let mut found = Found { numbers, missed, repeats: Vec::with_capacity(count) };
        found.set_repeats_aside(names);
        found
    }

    /// Numbers the names at these positions that [`Self::find_most`] missed.
    pub fn intern_rest(&mut self, names: &[Hashed], positions: Range<usize>, found: &mut Found) {
        let before = |end: usize| found.missed.partition_point(|&position| (position as usize) < end);
        for next in before(positions.start)..before(positions.end) {
            if let Some(&coming) = found.missed.get(next + LEAD) {
                self.buckets.prefetch(names[coming as usize].hash);
            }
            let position = found.missed[next] as usize;
            found.numbers[position] = self.intern(&names[position]);
        }
        let before = |end: usize| found.repeats.partition_point(|&(position, _)| (position as usize) < end);
        for &(position, earlier) in &found.repeats[before(positions.start)..before(positions.end)] {
            found.numbers[position as usize] = match found.numbers[earlier as usize] {
                // It lies in a line that was passed over.
                ABSENT => self.intern(&names[position as usize]),
                number => number,
            };
        }
    }

    #[inline(always)]
    pub fn intern(&mut self, name: &Hashed) -> u32 {
        if let Some(number) = self.find(name) {
            return number;
        }
        if self.buckets.is_full(self.len()) {
            self.grow();
        }
        let number = self.len() as u32;
        self.names.push(name);
        self.hashes.push(name.hash);
        self.buckets.add(name.hash, number);
        number
    }

    #[cold]
    fn grow(&mut self) {
        // Its memory is free for the larger table.
        self.buckets = Buckets::default();
        self.buckets = Buckets::new(self.len(), |number| self.hashes[number]);
    }
}

impl Found {
    /// Spares the one thread that numbers names a look at each repeat.
    fn set_repeats_aside(&mut self, names: &[Hashed]) {
        let mut remembered = [u32::MAX; REMEMBERED];
        let mut kept = 0;
        for next in 0..self.missed.len() {
            let position = self.missed[next];
            let name = &names[position as usize];
            self.numbers[position as usize] = ABSENT;
            let earlier = &mut remembered[name.hash as usize % REMEMBERED];
            if names.get(*earlier as usize) == Some(name) {
                self.repeats.push((position, *earlier));
            } else {
                *earlier = position;
                self.missed[kept] = position;
                kept += 1;
            }
        }
        self.missed.truncate(kept);
    }
}
