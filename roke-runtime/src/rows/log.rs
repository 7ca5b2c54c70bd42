//! Rows that only ever arrive, found by some of their columns.

use super::Tuples;
use crate::Atom;

const END: u32 = u32::MAX;

/// From given atoms to the wanted ones of each row so far. Repeats are not weeded out.
#[derive(Default)]
pub struct Log<const GIVEN: usize, const WANTED: usize> {
    given: Tuples,
    /// For each given tuple, the position of its latest entry.
    latest: Vec<u32>,
    /// Each with the position of the entry before it under the same tuple.
    entries: Vec<([Atom; WANTED], u32)>,
}

impl<const GIVEN: usize, const WANTED: usize> Log<GIVEN, WANTED> {
    #[inline]
    pub fn add(&mut self, given: [Atom; GIVEN], wanted: [Atom; WANTED]) {
        let number = self.given.intern(&given);
        if WANTED == 0 {
            return;
        }
        if number == self.latest.len() {
            self.latest.push(END);
        }
        self.entries.push((wanted, self.latest[number]));
        self.latest[number] = self.entries.len() as u32 - 1;
    }

    #[inline]
    pub fn has(&self, given: [Atom; GIVEN]) -> bool {
        self.given.find(&given).is_some()
    }

    #[inline]
    pub fn rows(&self, given: [Atom; GIVEN]) -> impl Iterator<Item = [Atom; WANTED]> + '_ {
        let mut position = self.given.find(&given).map_or(END, |number| self.latest[number]);
        std::iter::from_fn(move || {
            let &(wanted, before) = self.entries.get(position as usize)?;
            position = before;
            Some(wanted)
        })
    }
}
