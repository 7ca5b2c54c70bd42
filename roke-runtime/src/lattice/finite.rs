//! The lattice operations of generated enums.

use super::Lattice;

/// An enum that lists no element before one below it.
pub trait Finite: Copy + PartialEq + std::fmt::Debug + Send + Sync + 'static {
    const ELEMENTS: &'static [Self];
    const NAMES: &'static [&'static str];
    /// For each element, a bit for each element at or above it, in whole words. Empty if flat.
    const ABOVE: &'static [u64] = &[];
    /// The same for the elements at or below it.
    const BELOW: &'static [u64] = &[];

    fn index(self) -> usize;
}

/// The words of what the rows of `a` and `b` have in common, each with its first element's index.
#[inline]
fn common<T: Finite>(rows: &'static [u64], a: T, b: T) -> impl DoubleEndedIterator<Item = (usize, u64)> {
    let width = T::ELEMENTS.len().div_ceil(64);
    let both =
        move |word: usize| (64 * word, rows[a.index() * width + word] & rows[b.index() * width + word]);
    (0..width).map(both).filter(|&(_, bits)| bits != 0)
}

impl<T: Finite> Lattice for T {
    #[inline]
    fn bottom() -> T {
        T::ELEMENTS[0]
    }

    #[inline]
    fn top() -> T {
        T::ELEMENTS[T::ELEMENTS.len() - 1]
    }

    #[inline]
    fn join(&self, other: &T) -> T {
        if T::ABOVE.is_empty() {
            return super::flat::bound(*self, *other, T::bottom(), T::top());
        }
        let least = common(T::ABOVE, *self, *other).next();
        least.map_or(T::top(), |(first, bits)| T::ELEMENTS[first + bits.trailing_zeros() as usize])
    }

    #[inline]
    fn meet(&self, other: &T) -> T {
        if T::BELOW.is_empty() {
            return super::flat::bound(*self, *other, T::top(), T::bottom());
        }
        let greatest = common(T::BELOW, *self, *other).next_back();
        greatest.map_or(T::bottom(), |(first, bits)| T::ELEMENTS[first + bits.ilog2() as usize])
    }

    fn show(&self) -> String {
        T::NAMES[self.index()].to_owned()
    }
}
