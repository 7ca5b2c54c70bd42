//! What a right-hand side reads: one slice of each row of a component.

use super::part::Part;
use super::vector::Bits;

/// A node `x` is a position in the part.
pub struct Slice<'a, const N: usize> {
    pub(super) part: &'a Part<'a>,
    /// Node after node, from `first`, with `rows` for each.
    pub(super) cells: &'a mut [Bits<N>],
    pub(super) first: usize,
    pub(super) rows: usize,
    pub(super) top: Bits<N>,
}

impl<const N: usize> Slice<'_, N> {
    #[inline(always)]
    pub fn get(&self, row: usize, x: usize) -> Bits<N> {
        self.cells[(x - self.first) * self.rows + row]
    }

    #[inline(always)]
    pub fn holds(&self, test: usize, x: usize) -> bool {
        self.part.tests[test][x]
    }

    #[inline(always)]
    pub fn top(&self) -> Bits<N> {
        self.top
    }

    #[inline(always)]
    pub fn lub(&self, edges: usize, x: usize, term: impl Fn(usize) -> Bits<N>) -> Bits<N> {
        let mut bits = Bits::EMPTY;
        self.part.links[edges].for_each(
            x,
            #[inline(always)]
            |target| bits = bits | term(target),
        );
        bits
    }

    #[inline(always)]
    pub fn glb(&self, edges: usize, x: usize, term: impl Fn(usize) -> Bits<N>) -> Bits<N> {
        let mut bits = self.top;
        self.part.links[edges].for_each(
            x,
            #[inline(always)]
            |target| bits = bits & term(target),
        );
        bits
    }

    /// Says whether that is a change.
    #[inline(always)]
    pub(super) fn replace(&mut self, row: usize, x: usize, new: Bits<N>) -> bool {
        let cell = &mut self.cells[(x - self.first) * self.rows + row];
        let differs = cell.differs_from(&new);
        *cell = new;
        differs
    }
}

/// The right-hand sides of a problem.
pub trait Formulas: Sync {
    fn evaluate<const N: usize>(&self, at: &Slice<N>, row: usize, x: usize) -> Bits<N>;
}
