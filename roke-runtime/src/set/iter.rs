//! Going through a set's members one at a time.

use super::{Set, Word};
use crate::Atom;
use arrayvec::ArrayVec;

pub struct Iter<'a> {
    /// What is left of the word at hand, and of its leaf.
    pub word: Word,
    pub words: &'a [Word],
    /// The subtrees still to come at each level.
    pub pending: ArrayVec<&'a [Set], 8>,
}

impl Iter<'_> {
    fn next_leaf(&mut self) -> Option<()> {
        loop {
            let Some((set, rest)) = self.pending.pop()?.split_first() else { continue };
            self.pending.push(rest);
            match set.leaf() {
                Some(words) => {
                    self.words = words;
                    return Some(());
                }
                None => self.pending.push(set.children()),
            }
        }
    }
}

impl Iterator for Iter<'_> {
    type Item = Atom;

    #[inline]
    fn next(&mut self) -> Option<Atom> {
        while self.word.bits == 0 {
            match self.words.split_off_first() {
                Some(&word) => self.word = word,
                None if self.pending.is_empty() => return None,
                None => self.next_leaf()?,
            }
        }
        let Word { index, bits } = self.word;
        self.word.bits = bits & (bits - 1);
        Some(Atom(index * 64 + bits.trailing_zeros()))
    }
}
