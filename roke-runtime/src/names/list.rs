//! Names under the numbers that they got on arrival.

use super::head::{Hashed, Head, SHORT};

#[derive(Clone, Default)]
pub struct NameList {
    /// That of a long name holds its range in `long`, in its first two words.
    heads: Vec<Head>,
    long: Vec<u8>,
}

impl NameList {
    #[inline]
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub fn heads(&self) -> &[Head] {
        &self.heads
    }

    #[inline]
    pub fn bytes(&self, number: usize) -> &[u8] {
        let head = &self.heads[number];
        if head.len() <= SHORT {
            return &head.0[..head.len()];
        }
        let word = |index: usize| u64::from_le_bytes(head.0.as_chunks().0[index]) as usize;
        &self.long[word(0)..word(1)]
    }

    /// No fewer than all the names have.
    pub fn most_bytes(&self) -> usize {
        self.long.len() + self.heads.len() * SHORT
    }

    pub fn is_ascii(&self) -> bool {
        self.long.is_ascii() && self.heads.iter().all(|head| head.len() > SHORT || head.0.is_ascii())
    }

    /// Whether `number` is in use, and for this name.
    #[inline(always)]
    pub fn has_at(&self, number: usize, name: &Hashed) -> bool {
        match self.heads.get(number) {
            Some(head) if name.is_short() => head.has_words(name.words()),
            Some(_) => self.bytes(number) == name.bytes(),
            None => false,
        }
    }

    #[inline]
    pub fn push(&mut self, name: &Hashed) {
        let mut words = name.words();
        if !name.is_short() {
            words[0] = self.long.len() as u64;
            self.long.extend_from_slice(name.bytes());
            words[1] = self.long.len() as u64;
        }
        self.heads.push(Head::from_words(words));
    }
}
