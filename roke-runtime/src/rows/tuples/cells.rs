//! Many small maps from atoms to numbers, in one array.
//!
//! A map is a *row*, and starts at one *cell*. That holds its only entry, or refers to a list of a few, or to a *split*:
//! an array of further rows, which is indexed by some bits of the atom.

use crate::Atom;
use crate::buckets::ABSENT;
use arrayvec::ArrayVec;

/// So many cells are compared at once, without a branch.
const LIST: usize = 8;
/// Up to so many entries, a new split has twice the room that they need, so that it is seldom made again.
const MOST_TO_SPREAD: usize = 1 << 10;

/// A trie has a use for the top bit of a row's number.
const MOST_CELLS: usize = 1 << 31;

/// No atom has these bits.
const SEVERAL: u32 = 1 << 31;
const SPLIT: u32 = 1 << 30;

/// An atom and its number. Or a form and its measures, and where its cells start.
#[derive(Clone, Copy, Debug)]
struct Cell {
    head: u32,
    value: u32,
}

enum Row {
    Empty,
    One,
    /// Its cells from `len` on are empty.
    List {
        start: usize,
        len: usize,
    },
    Split(Split),
}

/// The cell before its rows counts their entries.
#[derive(Clone, Copy)]
struct Split {
    start: usize,
    /// It is indexed by so many bits, from `shift` up.
    bits: u32,
    shift: u32,
}

impl Split {
    #[inline(always)]
    fn row_for(self, atom: u32) -> usize {
        self.start + (atom >> self.shift & ((1 << self.bits) - 1)) as usize
    }
}

impl Cell {
    const EMPTY: Cell = Cell { head: Atom::LIMIT, value: ABSENT };

    fn list(start: usize, len: usize) -> Cell {
        Cell { head: SEVERAL | len as u32, value: start as u32 }
    }

    fn split(split: Split) -> Cell {
        Cell { head: SEVERAL | SPLIT | split.bits << 8 | split.shift, value: split.start as u32 }
    }

    #[inline(always)]
    fn row(self) -> Row {
        let start = self.value as usize;
        if self.head & SEVERAL == 0 {
            if self.value == ABSENT { Row::Empty } else { Row::One }
        } else if self.head & SPLIT == 0 {
            Row::List { start, len: (self.head ^ SEVERAL) as usize }
        } else {
            Row::Split(Split { start, bits: self.head >> 8 & 31, shift: self.head & 31 })
        }
    }

    /// All bits are set unless it has the atom, so the cells of a list combine without a branch.
    #[inline(always)]
    fn value_of(self, atom: u32) -> u32 {
        self.value | u32::from(self.head != atom).wrapping_neg()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Cells {
    cells: Vec<Cell>,
    /// The starts of the runs that rows have outgrown, by the logarithm of their length. That tells the length, since a split
    /// has a power of two and one, and is over twice as long as a list.
    vacant: Vec<Vec<u32>>,
}

impl Cells {
    /// So many empty rows in a run. Gives the first.
    #[inline]
    pub fn add_rows(&mut self, count: usize) -> u32 {
        let first = self.cells.len();
        self.cells.resize(first + count, Cell::EMPTY);
        assert!(self.cells.len() < MOST_CELLS, "a map has more keys than can be numbered");
        first as u32
    }

    /// [`ABSENT`] if the row lacks the atom, or is itself that.
    #[inline(always)]
    pub fn find(&self, row: u32, atom: Atom) -> u32 {
        let Some(&(mut cell)) = self.cells.get(row as usize) else { return ABSENT };
        loop {
            match cell.row() {
                Row::Empty | Row::One => return cell.value_of(atom.0),
                Row::List { start, .. } => return self.find_in_list(start, atom.0),
                Row::Split(split) => cell = self.cells[split.row_for(atom.0)],
            }
        }
    }

    #[inline(always)]
    fn find_in_list(&self, start: usize, atom: u32) -> u32 {
        let mut value = ABSENT;
        for cell in &self.cells[start..][..LIST] {
            value &= cell.value_of(atom);
        }
        value
    }

    /// In no useful order.
    #[inline]
    pub fn entries(&self, row: u32) -> Entries<'_> {
        let run = self.cells.get(row as usize).map_or(&[][..], std::slice::from_ref);
        Entries { cells: &self.cells, run, rest: ArrayVec::new() }
    }

    /// The atom's number, which becomes `otherwise` if it has none.
    #[inline(always)]
    pub fn enter(&mut self, row: u32, atom: Atom, otherwise: impl FnOnce() -> u32) -> u32 {
        let mut number = self.find(row, atom);
        if number == ABSENT {
            number = otherwise();
            self.put(row as usize, Cell { head: atom.0, value: number });
        }
        number
    }

    /// The row has the atom.
    pub fn replace(&mut self, row: u32, atom: Atom, number: u32) {
        let mut place = row as usize;
        while self.cells[place].head != atom.0 {
            place = match self.cells[place].row() {
                // Another entry of a list.
                Row::Empty | Row::One => place + 1,
                Row::List { start, .. } => start,
                Row::Split(split) => split.row_for(atom.0),
            };
        }
        self.cells[place].value = number;
    }

    fn put(&mut self, mut row: usize, entry: Cell) {
        self.cells[row] = loop {
            let cell = self.cells[row];
            match cell.row() {
                Row::Empty => break entry,
                Row::One => {
                    let start = self.allocate(LIST);
                    self.cells[start..][..2].copy_from_slice(&[cell, entry]);
                    break Cell::list(start, 2);
                }
                Row::List { start, len } if len < LIST => {
                    self.cells[start + len] = entry;
                    break Cell::list(start, len + 1);
                }
                Row::Split(split) if self.cells[split.start - 1].value < 1 << split.bits => {
                    self.cells[split.start - 1].value += 1;
                    row = split.row_for(entry.head);
                }
                Row::List { .. } | Row::Split(_) => break self.larger_split(cell, entry),
            }
        };
    }

    #[inline(never)]
    fn larger_split(&mut self, old: Cell, entry: Cell) -> Cell {
        let mut entries = vec![entry];
        self.dissolve(old, &mut entries);
        let mut differing = 0;
        for other in &entries {
            differing |= other.head ^ entry.head;
        }
        let room = entries.len().next_power_of_two() << usize::from(entries.len() <= MOST_TO_SPREAD);
        let start = self.allocate(room + 1) + 1;
        self.cells[start - 1].value = entries.len() as u32;
        // Low bits tell neighbours apart. Those that all the atoms share would tell nothing.
        let split = Split { start, bits: room.ilog2(), shift: differing.trailing_zeros() };
        for entry in entries {
            self.put(split.row_for(entry.head), entry);
        }
        Cell::split(split)
    }

    /// Collects a row's entries, and gives back its cells.
    fn dissolve(&mut self, cell: Cell, entries: &mut Vec<Cell>) {
        match cell.row() {
            Row::Empty => {}
            Row::One => entries.push(cell),
            Row::List { start, len } => {
                entries.extend_from_slice(&self.cells[start..][..len]);
                self.give_back(start, LIST);
            }
            Row::Split(split) => {
                for row in split.start..split.start + (1 << split.bits) {
                    self.dissolve(self.cells[row], entries);
                }
                self.give_back(split.start - 1, (1 << split.bits) + 1);
            }
        }
    }

    /// So many empty cells, for a list or a split.
    #[inline]
    fn allocate(&mut self, count: usize) -> usize {
        let vacant = self.vacant.get_mut(count.ilog2() as usize).and_then(Vec::pop);
        vacant.unwrap_or_else(|| self.add_rows(count)) as usize
    }

    #[inline]
    fn give_back(&mut self, start: usize, count: usize) {
        self.cells[start..][..count].fill(Cell::EMPTY);
        let size = count.ilog2() as usize;
        if self.vacant.len() <= size {
            self.vacant.resize(size + 1, Vec::new());
        }
        self.vacant[size].push(start as u32);
    }
}

/// The atoms of a row, each with its number.
pub struct Entries<'a> {
    cells: &'a [Cell],
    run: &'a [Cell],
    /// What is left of the runs that led here. Each split on the way tests some new bit of the atom.
    rest: ArrayVec<&'a [Cell], { u32::BITS as usize }>,
}

impl Iterator for Entries<'_> {
    type Item = (Atom, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(Atom, u32)> {
        loop {
            let Some(&cell) = self.run.split_off_first() else {
                self.run = self.rest.pop()?;
                continue;
            };
            let inner = match cell.row() {
                Row::Empty => continue,
                Row::One => return Some((Atom(cell.head), cell.value)),
                Row::List { start, len } => &self.cells[start..][..len],
                Row::Split(split) => &self.cells[split.start..][..1 << split.bits],
            };
            if !self.run.is_empty() {
                self.rest.push(self.run);
            }
            self.run = inner;
        }
    }
}
