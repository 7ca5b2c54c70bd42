//! Finds a tuple of two atoms or more a column at a time, with no hashing.
//!
//! The first atom indexes a row of [`Cells`]. That leads from the second atom to a row for the third, and so on to the
//! tuple's number. So the tuples with one *prefix*, which is all but the last atom, are kept together.
//!
//! A tuple gets no rows of its own past the atom that sets it apart from all others. It is *lone* there, and the rest of
//! it is compared with the tuple as it is stored. `atoms` always has the tuples so far, end to end.

use super::cells::Cells;
use super::compare::{are_equal, stored};
use crate::Atom;
use crate::buckets::ABSENT;

/// So many neighbouring first atoms get their rows together, in one cache line.
const PAGE: u32 = 8;
/// One cache line of numbers.
pub const BLOCK: u32 = 16;
/// Marks the number of a lone tuple, where that of a row would stand. [`ABSENT`] is so marked, and is no tuple's.
const LONE: u32 = 1 << 31;

#[derive(Clone, Debug, Default)]
pub struct Trie {
    /// For each page, its first row.
    pages: Vec<u32>,
    cells: Cells,
    /// These suit last atoms that lie close together, as the points of a function do. The last row then leads to a
    /// *block*, which has the numbers for a range of them.
    blocks: Option<Vec<[u32; BLOCK as usize]>>,
}

impl Trie {
    pub fn with_blocks() -> Trie {
        Trie { blocks: Some(Vec::new()), ..Trie::default() }
    }

    /// `None` if it uses none.
    pub fn block_count(&self) -> Option<usize> {
        self.blocks.as_ref().map(Vec::len)
    }

    #[inline(always)]
    fn row_of(&self, first: Atom) -> u32 {
        let page = self.pages.get((first.0 / PAGE) as usize).copied().unwrap_or(ABSENT);
        page.saturating_add(first.0 % PAGE)
    }

    /// The row for the last atom, or else a lone tuple that may have the prefix.
    #[inline(always)]
    fn row_after(&self, prefix: &[Atom]) -> u32 {
        let mut row = self.row_of(prefix[0]);
        for &atom in &prefix[1..] {
            if row >= LONE {
                break;
            }
            row = self.cells.find(row, atom);
        }
        row
    }

    #[inline(always)]
    pub fn find(&self, tuple: &[Atom], atoms: &[Atom]) -> u32 {
        let (prefix, last) = split(tuple);
        let row = self.row_after(prefix);
        if row >= LONE {
            let is_wanted = stored(atoms, row - LONE, tuple.len()).is_some_and(|lone| are_equal(lone, tuple));
            return if is_wanted { row - LONE } else { ABSENT };
        }
        let Some(blocks) = &self.blocks else { return self.cells.find(row, last) };
        let position = self.cells.find(row, Atom(last.0 / BLOCK));
        blocks.get(position as usize).map_or(ABSENT, |block| block[(last.0 % BLOCK) as usize])
    }

    /// The last atom and the number of each tuple with this prefix.
    #[inline(always)]
    pub fn with_prefix(
        &self,
        prefix: &[Atom],
        atoms: &[Atom],
    ) -> impl Iterator<Item = (Atom, u32)> + use<'_> {
        let row = self.row_after(prefix);
        let mut lone = None;
        if row >= LONE
            && let Some([others @ .., last]) = stored(atoms, row - LONE, prefix.len() + 1)
            && are_equal(others, prefix)
        {
            lone = Some((*last, row - LONE));
        }
        let mut entries = self.cells.entries(row);
        let mut rest_of_block = (0..).zip(&[][..]);
        std::iter::from_fn(move || {
            if lone.is_some() {
                return lone.take();
            }
            let Some(blocks) = &self.blocks else { return entries.next() };
            loop {
                if let Some((last, &number)) = rest_of_block.find(|&(_, &number)| number != ABSENT) {
                    return Some((Atom(last), number));
                }
                let (range, position) = entries.next()?;
                rest_of_block = (range.0 * BLOCK..).zip(&blocks[position as usize][..]);
            }
        })
    }

    /// The tuple's number, which becomes `otherwise` if it has none.
    #[inline(always)]
    pub fn enter(&mut self, tuple: &[Atom], atoms: &[Atom], otherwise: u32) -> u32 {
        let (prefix, last) = split(tuple);
        let mut row = self.row_of(prefix[0]);
        if row == ABSENT {
            row = self.add_page(prefix[0]);
        }
        for (column, &atom) in prefix.iter().enumerate().skip(1) {
            let mut next = self.cells.enter(row, atom, || LONE + otherwise);
            if next >= LONE {
                let number = next - LONE;
                match stored(atoms, number, tuple.len()) {
                    Some(lone) if !are_equal(lone, tuple) => {
                        next = self.row_with(&lone[column + 1..], number)
                    }
                    // It is this tuple, which may be too new to be stored.
                    _ => return number,
                }
                self.cells.replace(row, atom, next);
            }
            row = next;
        }
        self.enter_last(row, last, otherwise)
    }

    /// A new row, which leads to the `rest` of a tuple that has been lone.
    #[inline(never)]
    fn row_with(&mut self, rest: &[Atom], number: u32) -> u32 {
        let row = self.cells.add_rows(1);
        match *rest {
            [last] => self.enter_last(row, last, number),
            _ => self.cells.enter(row, rest[0], || LONE + number),
        };
        row
    }

    #[inline(always)]
    fn enter_last(&mut self, row: u32, last: Atom, otherwise: u32) -> u32 {
        let Some(blocks) = &mut self.blocks else { return self.cells.enter(row, last, || otherwise) };
        let position = self.cells.enter(row, Atom(last.0 / BLOCK), || {
            blocks.push([ABSENT; BLOCK as usize]);
            blocks.len() as u32 - 1
        });
        let number = &mut blocks[position as usize][(last.0 % BLOCK) as usize];
        if *number == ABSENT {
            *number = otherwise;
        }
        *number
    }

    /// Gives the atom's row.
    #[inline(never)]
    fn add_page(&mut self, first: Atom) -> u32 {
        let page = (first.0 / PAGE) as usize;
        self.pages.resize(self.pages.len().max(page + 1), ABSENT);
        self.pages[page] = self.cells.add_rows(PAGE as usize);
        self.row_of(first)
    }
}

/// The prefix and the last atom.
#[inline(always)]
fn split(tuple: &[Atom]) -> (&[Atom], Atom) {
    (&tuple[..tuple.len() - 1], tuple[tuple.len() - 1])
}
