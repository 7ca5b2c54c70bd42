//! Finds a tuple of two atoms or more a column at a time, with no hashing.
//!
//! The first atom indexes a row of [`Cells`]. That leads from the second atom to a row for the third, and so on to the
//! tuple's number. So the tuples with one *prefix*, which is all but the last atom, are kept together.

use super::cells::Cells;
use crate::Atom;
use crate::buckets::ABSENT;

/// So many neighbouring first atoms get their rows together, in one cache line.
const PAGE: u32 = 8;
/// One cache line of numbers.
pub const BLOCK: u32 = 16;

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

    #[inline(always)]
    fn row_after(&self, prefix: &[Atom]) -> u32 {
        let mut row = self.row_of(prefix[0]);
        for &atom in &prefix[1..] {
            row = self.cells.find(row, atom);
        }
        row
    }

    #[inline(always)]
    pub fn find(&self, tuple: &[Atom]) -> u32 {
        let (prefix, last) = split(tuple);
        let row = self.row_after(prefix);
        let Some(blocks) = &self.blocks else { return self.cells.find(row, last) };
        let position = self.cells.find(row, Atom(last.0 / BLOCK));
        blocks.get(position as usize).map_or(ABSENT, |block| block[(last.0 % BLOCK) as usize])
    }

    /// The last atom and the number of each tuple with this prefix.
    #[inline(always)]
    pub fn after(&self, prefix: &[Atom]) -> impl Iterator<Item = (Atom, u32)> + use<'_> {
        let mut entries = self.cells.entries(self.row_after(prefix));
        let mut rest_of_block = (0..).zip(&[][..]);
        std::iter::from_fn(move || {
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
    pub fn enter(&mut self, tuple: &[Atom], otherwise: u32) -> u32 {
        let (prefix, last) = split(tuple);
        let row = self.enter_prefix(prefix);
        let Some(blocks) = &mut self.blocks else { return self.cells.enter(row, last, |_| otherwise) };
        let position = self.cells.enter(row, Atom(last.0 / BLOCK), |_| {
            blocks.push([ABSENT; BLOCK as usize]);
            blocks.len() as u32 - 1
        });
        let number = &mut blocks[position as usize][(last.0 % BLOCK) as usize];
        if *number == ABSENT {
            *number = otherwise;
        }
        *number
    }

    #[inline(always)]
    fn enter_prefix(&mut self, prefix: &[Atom]) -> u32 {
        let mut row = self.row_of(prefix[0]);
        if row == ABSENT {
            row = self.add_page(prefix[0]);
        }
        for &atom in &prefix[1..] {
            row = self.cells.enter(row, atom, |cells| cells.add_rows(1));
        }
        row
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
