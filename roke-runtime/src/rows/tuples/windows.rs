//! Finds tuples by indexing alone. Those that differ only in their last atom are kept together.
//!
//! The other atoms are a tuple's *prefix*. Each prefix has a *window*: an array over the range of its last atoms,
//! with an entry for each sixteen of them. The entry leads to a *block* with their numbers.

use super::Tuples;
use crate::Atom;
use crate::buckets::ABSENT;

/// One cache line of numbers.
pub const BLOCK: u32 = 16;

#[derive(Clone, Debug, Default)]
pub struct Windows {
    prefixes: Tuples,
    /// For each prefix.
    windows: Vec<Window>,
    /// Of all windows, end to end. A window that grows moves to the end.
    entries: Vec<u32>,
    blocks: Vec<[u32; BLOCK as usize]>,
}

#[derive(Clone, Copy, Debug)]
struct Window {
    /// The first atom of its range, over [`BLOCK`].
    first: u32,
    /// Its part of the entries.
    start: u32,
    len: u32,
}

impl Window {
    #[inline(always)]
    fn place(self, last: Atom) -> Option<usize> {
        let offset = (last.0 / BLOCK).wrapping_sub(self.first);
        (offset < self.len).then(|| (self.start + offset) as usize)
    }

    /// The range that also has `last`, and is at least twice as long, so that a window seldom moves.
    fn widened(self, last: Atom, start: u32) -> Window {
        let wanted = last.0 / BLOCK;
        let end = self.first + self.len;
        if wanted < self.first {
            let first = wanted.min(self.first.saturating_sub(self.len));
            Window { first, start, len: end - first }
        } else {
            Window { first: self.first, start, len: (wanted + 1).max(end + self.len) - self.first }
        }
    }
}

impl Windows {
    #[inline(always)]
    pub fn find(&self, tuple: &[Atom]) -> u32 {
        let Some((&last, prefix)) = tuple.split_last() else { return ABSENT };
        let Some(window) = self.windows.get(self.prefixes.find_prefix(prefix) as usize) else {
            return ABSENT;
        };
        let block = window.place(last).and_then(|place| self.blocks.get(self.entries[place] as usize));
        block.map_or(ABSENT, |block| block[(last.0 % BLOCK) as usize])
    }

    /// The tuple's number, which becomes `otherwise` if it has none. `None` if that would take over `most_bytes`.
    #[inline(always)]
    pub fn enter(&mut self, tuple: &[Atom], otherwise: u32, most_bytes: usize) -> Option<u32> {
        let (&last, prefix) = tuple.split_last()?;
        let window = self.windows.get(self.prefixes.find_prefix(prefix) as usize);
        let mut block =
            window.and_then(|window| window.place(last)).map_or(ABSENT, |place| self.entries[place]);
        if block == ABSENT {
            block = self.add_block(prefix, last, most_bytes)?;
        }
        let number = &mut self.blocks[block as usize][(last.0 % BLOCK) as usize];
        if *number == ABSENT {
            *number = otherwise;
        }
        Some(*number)
    }

    #[inline(never)]
    fn add_block(&mut self, prefix: &[Atom], last: Atom, most_bytes: usize) -> Option<u32> {
        let number = self.prefixes.intern(prefix);
        if number == self.windows.len() {
            self.windows.push(Window { first: last.0 / BLOCK, start: 0, len: 0 });
        }
        let old = self.windows[number];
        let is_inside = old.place(last).is_some();
        let window = if is_inside { old } else { old.widened(last, self.entries.len().try_into().ok()?) };
        let entries = self.entries.len().max(window.start.checked_add(window.len)? as usize);
        let numbers = entries + self.prefixes.by_atom.len();
        if numbers * size_of::<u32>() + size_of_val(&self.windows[..]) + size_of_val(&self.blocks[..])
            > most_bytes
        {
            return None;
        }
        if !is_inside {
            self.entries.resize(entries, ABSENT);
            let moved_to = (window.start + old.first - window.first) as usize;
            self.entries.copy_within(old.start as usize..(old.start + old.len) as usize, moved_to);
            self.windows[number] = window;
        }
        let block = self.blocks.len() as u32;
        self.entries[window.place(last)?] = block;
        self.blocks.push([ABSENT; BLOCK as usize]);
        Some(block)
    }
}
