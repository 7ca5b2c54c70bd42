//! Persistent sets of atoms.
//!
//! A set stores only its non-zero 64-bit words. Two of them fit inline; up to [`FLAT`] share one
//! allocation; more hang in a 16-way radix tree. Each set has exactly one such form, and an
//! operation shares whatever it leaves unchanged, so most comparisons end at a pointer.

mod combine;
mod digest;
mod edit;
mod held;
mod iter;
mod members;

use crate::Atom;
use arrayvec::ArrayVec;
pub use held::Held;
use iter::Iter;
pub use members::{IntoEdited, Members};
use std::sync::Arc;

const INLINE: usize = 2;
const FLAT: usize = 32;
/// Fewer atoms are sorted faster than a bitmap of them is made.
const FEWEST_FOR_A_BITMAP: usize = 64;

/// The members from `64 * index`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, packed(4))]
pub struct Word {
    pub(crate) index: u32,
    pub(crate) bits: u64,
}

const NO_WORD: Word = Word { index: 0, bits: 0 };

/// A set of atoms. Cloning one is cheap, and copies nothing.
#[derive(Clone)]
pub struct Set(Form);

/// Laid out so that `members` is read without a branch, and a clone copies whole words.
#[derive(Clone)]
#[repr(u32)]
enum Form {
    /// The words that are not needed are [`NO_WORD`].
    Inline { members: u32, words: [Word; INLINE] },
    Flat {
        members: u32,
        words: Arc<[Word]>,
        /// A bit for each word's index, modulo 64. Most words that it lacks are then known without a look at the others.
        outline: u64,
    },
    /// Word indexes from `first` are split by their four bits at `shift`. `digits` has a bit for
    /// each child, of which there are two or more.
    Tree { members: u32, children: Arc<[Set]>, first: u32, digits: u16, shift: u8 },
}

impl Set {
    /// The set with no members.
    pub const EMPTY: Set = Set(Form::Inline { members: 0, words: [NO_WORD; INLINE] });

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        let (Form::Inline { members, .. } | Form::Flat { members, .. } | Form::Tree { members, .. }) = self.0;
        members as usize
    }

    /// Whether the set has no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether `atom` is a member.
    pub fn contains(&self, atom: Atom) -> bool {
        self.word(atom.0 / 64) >> (atom.0 % 64) & 1 == 1
    }

    /// The members, in ascending order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Atom> + '_ {
        Iter::new(self)
    }

    /// The atoms `0..count`.
    pub(crate) fn first(count: usize) -> Set {
        let bits = |index: usize| u64::MAX >> (64 * (index + 1)).saturating_sub(count);
        Set::from_bitmap((0..count.div_ceil(64)).map(bits))
    }

    pub(crate) fn from_bitmap(bitmap: impl IntoIterator<Item = u64>) -> Set {
        let words =
            (0..).zip(bitmap).filter(|&(_, bits)| bits != 0).map(|(index, bits)| Word { index, bits });
        Set::from_words(&words.collect::<Vec<Word>>())
    }

    /// `atoms` ascend, and none is "no atom".
    #[inline]
    pub(crate) fn from_sorted(atoms: &[Atom]) -> Set {
        if atoms.len() <= FLAT {
            Set::from_words(&pack(atoms).collect::<ArrayVec<Word, FLAT>>())
        } else {
            Set::from_words(&pack(atoms).collect::<Vec<Word>>())
        }
    }

    /// `set{..}` of the language.
    #[doc(hidden)]
    #[inline]
    pub fn of(mut atoms: impl AsMut<[Atom]>) -> Set {
        let atoms = atoms.as_mut();
        if atoms.len() >= FEWEST_FOR_A_BITMAP
            && let Some(set) = Set::of_dense(atoms)
        {
            return set;
        }
        // "No atom" sorts last.
        atoms.sort_unstable();
        Set::from_sorted(&atoms[..atoms.partition_point(|&atom| atom != Atom::NONE)])
    }

    /// Needs no sort. `None` if a bitmap would have more words than there are atoms, or "no atom" is among them.
    fn of_dense(atoms: &[Atom]) -> Option<Set> {
        let highest = *atoms.iter().max()?;
        let words = highest.index() / 64 + 1;
        if words > atoms.len() || highest == Atom::NONE {
            return None;
        }
        let mut bitmap = vec![0; words];
        for atom in atoms {
            bitmap[atom.index() / 64] |= 1 << (atom.0 % 64);
        }
        Some(Set::from_bitmap(bitmap))
    }

    /// A comprehension: the atoms that `find` lists.
    #[doc(hidden)]
    #[inline]
    pub fn gather(find: impl FnOnce(&mut Vec<Atom>)) -> Set {
        let mut atoms = Vec::new();
        find(&mut atoms);
        Set::of(atoms)
    }

    /// `words` ascend, and none is zero.
    #[inline]
    pub(crate) fn from_words(words: &[Word]) -> Set {
        Set::counted(words, words.iter().map(|word| word.bits.count_ones()).sum())
    }

    #[inline]
    fn counted(words: &[Word], members: u32) -> Set {
        let word = |at: usize| words.get(at).copied().unwrap_or(NO_WORD);
        match words.len() {
            len if len <= INLINE => Set(Form::Inline { members, words: [word(0), word(1)] }),
            len if len <= FLAT => {
                let outline = words.iter().fold(0, |outline, word| outline | 1 << (word.index % 64));
                Set(Form::Flat { members, words: words.into(), outline })
            }
            _ => Set::tree_of(words),
        }
    }

    /// Either word may be zero.
    #[inline]
    fn inline([first, second]: [Word; INLINE]) -> Set {
        let kept = |word: Word| Word { index: word.index * u32::from(word.bits != 0), ..word };
        let words = if first.bits == 0 { [kept(second), NO_WORD] } else { [first, kept(second)] };
        Set(Form::Inline { members: first.bits.count_ones() + second.bits.count_ones(), words })
    }

    /// `words` ascend, and are too many for a leaf.
    fn tree_of(words: &[Word]) -> Set {
        let shift = shift_between(words[0].index, words[words.len() - 1].index);
        let runs = words.chunk_by(|a, b| a.index >> shift == b.index >> shift);
        let mut digits = 0;
        for run in runs.clone() {
            digits |= 1 << digit_of(run[0].index, shift);
        }
        Set::from_children(shift, digits, words[0].index, runs.map(Set::from_words).collect())
    }

    /// `children` are not empty, and `inside` is a word index in their tree's range.
    fn from_children(shift: u8, digits: u16, inside: u32, mut children: ArrayVec<Set, 16>) -> Set {
        if children.len() <= 1 {
            return children.pop().unwrap_or_default();
        }
        if children.iter().map(Set::word_count).sum::<usize>() <= FLAT {
            let all = children.iter().filter_map(Set::leaf).flatten().copied();
            return Set::from_words(&all.collect::<ArrayVec<Word, FLAT>>());
        }
        let members = children.iter().map(Set::len).sum::<usize>() as u32;
        // In two shifts each way, since together they may be the whole width.
        let first = inside >> shift >> 4 << 4 << shift;
        let mut taken = children.iter_mut();
        // A mapped range has a trusted length, which lets the `Arc` be filled in place.
        let children =
            (0..taken.len()).map(|_| taken.next().map(std::mem::take).unwrap_or_default()).collect();
        Set(Form::Tree { members, children, first, digits, shift })
    }

    /// The words, unless this is a tree.
    #[inline]
    fn leaf(&self) -> Option<&[Word]> {
        match &self.0 {
            Form::Inline { words, .. } => Some(&words[..words.iter().filter(|word| word.bits != 0).count()]),
            Form::Flat { words, .. } => Some(words),
            Form::Tree { .. } => None,
        }
    }

    fn children(&self) -> &[Set] {
        if let Form::Tree { children, .. } = &self.0 { children } else { &[] }
    }

    /// For a tree, merely more than a leaf can have.
    fn word_count(&self) -> usize {
        self.leaf().map_or(FLAT + 1, <[Word]>::len)
    }

    /// A bound on the words that it has allocated, without a walk.
    #[inline]
    pub(crate) fn most_words(&self) -> usize {
        match &self.0 {
            Form::Inline { .. } => 0,
            Form::Flat { words, .. } => words.len(),
            Form::Tree { members, children, shift, .. } => (children.len() << shift).min(*members as usize),
        }
    }

    pub(crate) fn word(&self, index: u32) -> u64 {
        let mut set = self;
        while let Form::Tree { shift, digits, children, .. } = &set.0 {
            // An index outside the tree's range ends at a leaf that lacks it.
            let digit = 1 << digit_of(index, *shift);
            if digits & digit == 0 {
                return 0;
            }
            set = &children[(digits & (digit - 1)).count_ones() as usize];
        }
        if let Form::Flat { outline, .. } = set.0
            && outline >> (index % 64) & 1 == 0
        {
            return 0;
        }
        let words = set.leaf().unwrap_or_default();
        // In a set without gaps, such as the nodes of a block, the word's place is known.
        let guess = words.first().and_then(|first| words.get(index.wrapping_sub(first.index) as usize));
        match guess {
            Some(word) if word.index == index => word.bits,
            _ => words.binary_search_by_key(&index, |word| word.index).map_or(0, |found| words[found].bits),
        }
    }

    /// The members in a range of numbers, ascending.
    pub(crate) fn numbers_within(&self, range: std::ops::Range<u32>) -> Vec<u32> {
        let indexes = range.start / 64..range.end.div_ceil(64);
        let mut numbers: Vec<u32> = if self.len() <= indexes.len() {
            self.iter().map(|atom| atom.0).collect()
        } else {
            indexes
                .flat_map(|index| Word { index, bits: self.word(index) }.atoms())
                .map(|atom| atom.0)
                .collect()
        };
        numbers.retain(|number| range.contains(number));
        numbers
    }

    /// An equal set whose clones are counted apart from this one's.
    pub(crate) fn with_own_root(&self) -> Set {
        let mut copy = self.clone();
        if let Form::Tree { children, .. } = &mut copy.0 {
            *children = children.iter().cloned().collect();
        }
        copy
    }
}

impl Word {
    #[inline]
    pub(crate) fn of(atom: Atom) -> Word {
        Word { index: atom.0 / 64, bits: 1 << (atom.0 % 64) }
    }

    #[inline]
    fn atoms(self) -> impl Iterator<Item = Atom> {
        let Word { index, mut bits } = self;
        std::iter::from_fn(move || {
            let lowest = (bits != 0).then(|| Atom(index * 64 + bits.trailing_zeros()));
            bits &= bits.wrapping_sub(1);
            lowest
        })
    }
}

#[inline]
fn pack(atoms: &[Atom]) -> impl Iterator<Item = Word> {
    atoms.chunk_by(|a, b| a.0 / 64 == b.0 / 64).map(|run| Word {
        index: run[0].0 / 64,
        bits: run.iter().fold(0, |bits, atom| bits | 1 << (atom.0 % 64)),
    })
}

/// Which child of a tree that splits at `shift` has this word index.
#[inline]
fn digit_of(index: u32, shift: u8) -> u32 {
    index >> shift & 15
}

/// The highest four bits in which two different word indexes differ.
fn shift_between(low: u32, high: u32) -> u8 {
    (low ^ high).ilog2() as u8 / 4 * 4
}

impl Default for Set {
    #[inline]
    fn default() -> Set {
        Set::EMPTY
    }
}

impl PartialEq for Set {
    #[inline]
    fn eq(&self, other: &Set) -> bool {
        self.len() == other.len() && (self.is_empty() || self.has_same_words(other))
    }
}

impl Set {
    #[inline]
    fn shares_all_with(&self, other: &Set) -> bool {
        match (&self.0, &other.0) {
            (Form::Flat { words: a, .. }, Form::Flat { words: b, .. }) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// A set has one form, so sets in different forms differ.
    fn has_same_words(&self, other: &Set) -> bool {
        match (&self.0, &other.0) {
            (Form::Inline { words: a, .. }, Form::Inline { words: b, .. }) => a == b,
            (Form::Flat { words: a, .. }, Form::Flat { words: b, .. }) => Arc::ptr_eq(a, b) || a == b,
            (Form::Tree { children: a, .. }, Form::Tree { children: b, .. }) => Arc::ptr_eq(a, b) || a == b,
            _ => false,
        }
    }
}

impl Eq for Set {}

impl FromIterator<Atom> for Set {
    fn from_iter<I: IntoIterator<Item = Atom>>(atoms: I) -> Set {
        Set::of(Vec::from_iter(atoms))
    }
}

impl std::fmt::Debug for Set {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_set().entries(self.iter().map(Atom::index)).finish()
    }
}
