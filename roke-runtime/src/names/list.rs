//! Names under the numbers that they got on arrival.

use super::hashed::Hashed;
use super::texts::Texts;
use crate::prefetch::prefetch;
use std::ops::Range;

#[derive(Clone)]
pub struct NameList {
    /// End to end. Sealed facts keep them here, since a copy in their order would cost more than sorting them.
    bytes: Vec<u8>,
    /// Where each starts, and then where the last ends.
    bounds: Vec<usize>,
}

impl Default for NameList {
    fn default() -> NameList {
        NameList { bytes: Vec::new(), bounds: vec![0] }
    }
}

impl NameList {
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn bytes(&self, number: usize) -> &[u8] {
        &self.bytes[self.span(number)]
    }

    #[inline]
    fn span(&self, number: usize) -> Range<usize> {
        self.bounds[number]..self.bounds[number + 1]
    }

    /// The name, and whatever is kept after it.
    #[inline]
    pub fn onward(&self, number: usize) -> &[u8] {
        &self.bytes[self.bounds[number]..]
    }

    /// Up to where two names are alike within a range, or a little less. They agree before it.
    #[inline]
    pub fn common_length(&self, a: usize, b: usize, within: Range<usize>) -> usize {
        let most = self.bytes(a).len().min(self.bytes(b).len()).min(within.end);
        let mut length = within.start;
        let words = |number| {
            self.onward(number)[within.start..].as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
        };
        for (a, b) in words(a).zip(words(b)) {
            length += (a ^ b).trailing_zeros() as usize / 8;
            if a != b || length >= most {
                break;
            }
        }
        length.min(most)
    }

    /// Asks for a name that is likely to be so long. Any number may be given.
    #[inline(always)]
    pub fn prefetch(&self, number: usize, length: usize) {
        let start = self.bounds[number.min(self.len())];
        let first = self.bytes.as_ptr().wrapping_add(start);
        prefetch(first);
        prefetch(first.wrapping_add(length / 2));
        prefetch(first.wrapping_add(length));
    }

    pub fn is_ascii(&self) -> bool {
        self.bytes.is_ascii()
    }

    /// Whether `number` is in use, and for this name.
    #[inline(always)]
    pub fn has_at(&self, number: usize, name: &Hashed) -> bool {
        let Some(&[start, end, ..]) = self.bounds.get(number..) else { return false };
        name.is_prefix_of(&self.bytes[start..]) & (end - start == name.bytes().len())
    }

    #[inline]
    pub fn push(&mut self, name: &Hashed) {
        let end = self.bytes.len() + name.bytes().len();
        match name.block() {
            // A copy of a fixed size needs no call.
            Some(block) => self.bytes.extend_from_slice(block),
            None => self.bytes.extend_from_slice(name.bytes()),
        }
        self.bytes.truncate(end);
        self.bounds.push(end);
    }

    /// All the names, in the order of these lists of their numbers.
    pub fn into_texts(self, lists: &[Vec<u32>]) -> Texts {
        let mut spans = Vec::with_capacity(self.len());
        for list in lists {
            spans.extend(list.iter().map(|&number| self.span(number as usize)));
        }
        Texts {
            text: String::from_utf8(self.bytes).expect("names are cut from text at its separators"),
            spans,
        }
    }
}
