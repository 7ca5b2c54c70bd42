//! Going through a set's members one at a time.

use super::{NO_WORD, Set, Word};
use crate::Atom;

/// It keeps no stack, so that it lives in registers: most loops are over a member or two.
pub struct Iter<'a> {
    /// What is left of the word at hand, and of its leaf.
    word: Word,
    words: &'a [Word],
    /// The whole set if it is a tree, and how many of its members lie in the leaves so far.
    tree: Option<&'a Set>,
    passed: usize,
}

impl<'a> Iter<'a> {
    #[inline]
    pub fn new(set: &'a Set) -> Iter<'a> {
        let leaf = set.leaf();
        Iter {
            word: NO_WORD,
            words: leaf.unwrap_or_default(),
            tree: leaf.is_none().then_some(set),
            passed: 0,
        }
    }
}

/// The leaf that comes after so many members.
fn leaf_after(mut set: &Set, mut passed: usize) -> Option<&Set> {
    while set.leaf().is_none() {
        let mut children = set.children().iter();
        set = children.next()?;
        while passed >= set.len() {
            passed -= set.len();
            set = children.next()?;
        }
    }
    Some(set)
}

impl Iterator for Iter<'_> {
    type Item = Atom;

    #[inline]
    fn next(&mut self) -> Option<Atom> {
        while self.word.bits == 0 {
            if let Some(&word) = self.words.split_off_first() {
                self.word = word;
            } else {
                let leaf = leaf_after(self.tree?, self.passed)?;
                self.passed += leaf.len();
                self.words = leaf.leaf()?;
            }
        }
        let Word { index, bits } = self.word;
        self.word.bits = bits & (bits - 1);
        Some(Atom(index * 64 + bits.trailing_zeros()))
    }
}
