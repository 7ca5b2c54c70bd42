//! A hash of a set that a small change can adjust.

use super::{Set, Word};

impl Set {
    /// Equal for equal sets. It is a sum over the words, so that [`Self::digest_with`] can adjust it.
    pub(crate) fn digest(&self) -> u64 {
        match self.leaf() {
            Some(words) => words.iter().fold(0, |sum, word| sum.wrapping_add(word.digest())),
            None => self.children().iter().fold(0, |sum, child| sum.wrapping_add(child.digest())),
        }
    }

    /// The digest of the union with `few`, from this set's own, if that is quicker than [`Self::digest`].
    pub(crate) fn digest_with(&self, own: u64, few: &Set) -> Option<u64> {
        let words = few.leaf()?;
        if self.leaf().is_some_and(|own| own.len() < 4 * words.len()) {
            return None;
        }
        let mut sum = own;
        for &Word { index, bits } in words {
            let old = Word { index, bits: self.word(index) };
            let new = Word { index, bits: old.bits | bits };
            sum = sum.wrapping_add(new.digest()).wrapping_sub(old.digest());
        }
        Some(sum)
    }
}

impl Word {
    /// 0 for a word without members.
    #[inline]
    fn digest(self) -> u64 {
        let factor = (u64::from(self.index) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
        let mixed = (self.bits ^ self.bits >> 32).wrapping_mul(factor);
        (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    }
}
