//! Names with their hashes. A short one is hashed, compared and copied as a block, without a branch on its length.

use std::hash::{BuildHasher, Hasher};

const BLOCK: usize = 32;

type Block = [u8; BLOCK];

/// The mask for a length starts that far before the middle.
static MASKS: [Block; 2] = [[u8::MAX; BLOCK], [0; BLOCK]];

/// The first digits of pi, as numbers with no pattern.
const SEEDS: [u64; 4] =
    [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0, 0x082e_fa98_ec4e_6c89];

#[derive(Clone, Copy)]
pub struct Hashed<'a> {
    /// The name, and whatever follows it in its text.
    onward: &'a [u8],
    length: usize,
    pub hash: u32,
}

impl<'a> Hashed<'a> {
    #[inline]
    pub fn new(name: &'a str) -> Self {
        Hashed::prefix_of(name.as_bytes(), name.len())
    }

    /// The first `length` bytes of `onward`, which must be UTF-8.
    #[inline(always)]
    pub fn prefix_of(onward: &'a [u8], length: usize) -> Self {
        let mut name = Hashed { onward, length, hash: 0 };
        let hash = match name.block() {
            Some(block) => hash_short(block, length),
            None => hash_other(name.bytes()),
        };
        name.hash = (hash ^ (hash >> 32)) as u32;
        name
    }

    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.onward[..self.length]
    }

    #[inline]
    pub fn next_byte(&self) -> Option<u8> {
        self.onward.get(self.length).copied()
    }

    /// One that starts with the whole name, if the text has one.
    #[inline(always)]
    pub(super) fn block(&self) -> Option<&'a Block> {
        self.onward.first_chunk().filter(|_| self.length <= BLOCK)
    }

    #[inline(always)]
    pub(super) fn is_prefix_of(&self, text: &[u8]) -> bool {
        let (Some(own), Some(other)) = (self.block(), text.first_chunk::<BLOCK>()) else {
            return text.starts_with(self.bytes());
        };
        let mask = mask(self.length);
        let mut difference = 0;
        for at in 0..BLOCK {
            difference |= (own[at] ^ other[at]) & mask[at];
        }
        difference == 0
    }
}

impl PartialEq for Hashed<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && self.length == other.length && self.is_prefix_of(other.onward)
    }
}

/// Ones in the first `length` bytes, which fit a block.
#[inline(always)]
fn mask(length: usize) -> &'static [u8] {
    &MASKS.as_flattened()[BLOCK - length..][..BLOCK]
}

#[inline(always)]
fn hash_short(block: &Block, length: usize) -> u64 {
    let word = |bytes: &[u8], index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
    let [a, b, c, d] =
        [0, 1, 2, 3].map(|index| word(block, index) & word(mask(length), index) ^ SEEDS[index]);
    fold(fold(a, b) ^ c, d.wrapping_add(length as u64))
}

/// The two halves of a product, as foldhash mixes.
#[inline(always)]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// Of a name that is long, or near the end of its text.
fn hash_other(name: &[u8]) -> u64 {
    let mut block = [0; BLOCK];
    if let Some(start) = block.get_mut(..name.len()) {
        start.copy_from_slice(name);
        return hash_short(&block, name.len());
    }
    let mut hasher = foldhash::fast::FixedState::default().build_hasher();
    hasher.write(name);
    hasher.finish()
}
