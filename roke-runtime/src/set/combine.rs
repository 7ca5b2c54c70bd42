//! Union, intersection and difference, which answer with an operand whenever they can.

use super::held::Held;
use super::{FLAT, Form, INLINE, Set, Word, digit_of, pack, shift_between};
use arrayvec::ArrayVec;
use std::sync::Arc;

const UNION: u8 = 0;
const INTERSECTION: u8 = 1;
const DIFFERENCE: u8 = 2;

/// A set, or at most [`FLAT`] words that are not one yet.
#[derive(Clone, Copy)]
enum Operand<'a> {
    Set(&'a Set),
    Words(&'a [Word]),
}

/// A result, named by the operand that it equals.
enum Outcome {
    Both,
    Left,
    Right,
    New(Set),
}

impl<'a> Operand<'a> {
    #[inline]
    fn leaf(self) -> Option<&'a [Word]> {
        match self {
            Operand::Set(set) => set.leaf(),
            Operand::Words(words) => Some(words),
        }
    }

    #[inline]
    fn to_set(self) -> Set {
        match self {
            Operand::Set(set) => set.clone(),
            Operand::Words(words) => Set::from_words(words),
        }
    }

    /// Whether this is a set with all of a very few words, as `top` is in a must-analysis.
    fn covers(self, words: &[Word]) -> bool {
        let Operand::Set(set) = self else { return false };
        words.len() <= 2 * INLINE && words.iter().all(|word| word.bits & !set.word(word.index) == 0)
    }

    /// Word indexes that enclose this operand, which is not empty.
    fn span(self) -> (u32, u32) {
        match (self, self.leaf().unwrap_or_default()) {
            (Operand::Set(&Set(Form::Tree { shift, first, .. })), _) => (first, first + ((16 << shift) - 1)),
            (_, words) => (words[0].index, words[words.len() - 1].index),
        }
    }

    /// The pieces under each digit at `shift`, and a bit for each piece.
    #[inline]
    fn split(self, shift: u8) -> (u16, [Operand<'a>; 16]) {
        let mut pieces = [Operand::Words(&[]); 16];
        let digit = |index: u32| digit_of(index, shift) as usize;
        if let Operand::Set(Set(Form::Tree { shift: own, digits, children, .. })) = self
            && *own == shift
        {
            let mut rest = *digits;
            for child in children.iter() {
                pieces[rest.trailing_zeros() as usize % 16] = Operand::Set(child);
                rest &= rest - 1;
            }
            return (*digits, pieces);
        }
        let (low, high) = self.span();
        if digit(low) == digit(high) {
            pieces[digit(low)] = self;
            return (1 << digit(low), pieces);
        }
        let mut digits = 0;
        for run in self.leaf().unwrap_or_default().chunk_by(|a, b| digit(a.index) == digit(b.index)) {
            pieces[digit(run[0].index)] = Operand::Words(run);
            digits |= 1 << digit(run[0].index);
        }
        (digits, pieces)
    }
}

impl Outcome {
    #[inline]
    fn of(is_left: bool, is_right: bool, new: impl FnOnce() -> Set) -> Outcome {
        match (is_left, is_right) {
            (true, true) => Outcome::Both,
            (true, false) => Outcome::Left,
            (false, true) => Outcome::Right,
            (false, false) => Outcome::New(new()),
        }
    }

    #[inline]
    fn into_set(self, left: Operand, right: Operand) -> Set {
        match (self, left) {
            (Outcome::Left, _) | (Outcome::Both, Operand::Set(_)) => left.to_set(),
            (Outcome::Right | Outcome::Both, _) => right.to_set(),
            (Outcome::New(set), _) => set,
        }
    }
}

impl<'a> Operand<'a> {
    #[inline]
    fn of(held: Held<'a>, packed: &'a mut ArrayVec<Word, FLAT>) -> Self {
        match held {
            Held::Set(set) => Operand::Set(set),
            Held::Few(atoms) => {
                packed.extend(pack(atoms));
                Operand::Words(packed)
            }
        }
    }
}

#[inline]
fn operate<const OP: u8>(left: Held, right: Held) -> Set {
    if let (Held::Set(left), Held::Set(right)) = (left, right) {
        if let Some(set) = within_inline_words::<OP>(left, right) {
            return set;
        }
        let left = Operand::Set(left);
        let right = Operand::Set(right);
        return combine::<OP>(left, right).into_set(left, right);
    }
    let mut left_words = ArrayVec::new();
    let mut right_words = ArrayVec::new();
    let left = Operand::of(left, &mut left_words);
    let right = Operand::of(right, &mut right_words);
    combine::<OP>(left, right).into_set(left, right)
}

/// Works in registers on two inline sets, if the result has no word that the first of them lacks.
#[inline]
fn within_inline_words<const OP: u8>(left: &Set, right: &Set) -> Option<Set> {
    let (Form::Inline { words: left, .. }, Form::Inline { words: right, .. }) = (&left.0, &right.0) else {
        return None;
    };
    let is_shorter = |a: &[Word; 2], b: &[Word; 2]| (a[0].bits == 0) | ((a[1].bits == 0) & (b[1].bits != 0));
    let (own, other) = if OP == UNION && is_shorter(left, right) { (right, left) } else { (left, right) };
    let bits_at = |words: &[Word; 2], index: u32| {
        words.iter().fold(0, |bits, word| bits | (word.bits * u64::from(word.index == index)))
    };
    if OP == UNION && other.iter().any(|word| (word.bits != 0) & (bits_at(own, word.index) == 0)) {
        return None;
    }
    let result = |word: Word| Word {
        bits: apply::<OP>(word.bits, bits_at(other, word.index)) * u64::from(word.bits != 0),
        ..word
    };
    Some(Set::inline(own.map(result)))
}

pub fn union(left: Held, right: Held) -> Set {
    operate::<UNION>(left, right)
}

pub fn intersection(left: Held, right: Held) -> Set {
    operate::<INTERSECTION>(left, right)
}

/// `(set - removed) + added`.
pub fn replace(set: Held, removed: Held, added: Held) -> Set {
    let kept = operate::<DIFFERENCE>(set, removed);
    if let Held::Few([]) = added { kept } else { union(Held::Set(&kept), added) }
}

/// Room for the words of two leaves.
pub type Buffer = ArrayVec<Word, { 2 * FLAT }>;

#[inline]
fn combine<const OP: u8>(left: Operand, right: Operand) -> Outcome {
    let (a, b) = match (left.leaf(), right.leaf()) {
        (Some([]), Some([])) => return Outcome::Both,
        (Some([]), _) => return if OP == UNION { Outcome::Right } else { Outcome::Left },
        (_, Some([])) => return if OP == INTERSECTION { Outcome::Right } else { Outcome::Left },
        (Some(a), Some(b)) if std::ptr::eq(a, b) => return identical::<OP>(),
        (Some(a), Some(b)) => (a, b),
        (Some(words), None) if OP != UNION => return filter::<OP>(words, right, Outcome::Left),
        (None, Some(words)) if OP == INTERSECTION => return filter::<OP>(words, left, Outcome::Right),
        (None, Some(words)) if OP == UNION && left.covers(words) => return Outcome::Left,
        (Some(words), None) if right.covers(words) => return Outcome::Right,
        _ => return combine_trees::<OP>(left, right),
    };
    merge::<OP>(a, b)
}

fn identical<const OP: u8>() -> Outcome {
    if OP == DIFFERENCE { Outcome::New(Set::EMPTY) } else { Outcome::Both }
}

#[inline]
fn apply<const OP: u8>(a: u64, b: u64) -> u64 {
    match OP {
        UNION => a | b,
        INTERSECTION => a & b,
        _ => a & !b,
    }
}

#[inline]
fn merge<const OP: u8>(a: &[Word], b: &[Word]) -> Outcome {
    const PAST_THE_END: Word = Word { index: u32::MAX, bits: 0 };
    let mut merged = Buffer::new();
    let mut i = 0;
    let mut j = 0;
    // Not zero once the result differs from that side.
    let mut unlike_a = 0;
    let mut unlike_b = 0;
    // Which side is ahead cannot be predicted, so it is multiplied in and not branched on.
    while i < a.len() || j < b.len() {
        let next_a = a.get(i).unwrap_or(&PAST_THE_END);
        let next_b = b.get(j).unwrap_or(&PAST_THE_END);
        let index = next_a.index.min(next_b.index);
        let in_a = next_a.index == index;
        let in_b = next_b.index == index;
        let bits_a = next_a.bits * u64::from(in_a);
        let bits_b = next_b.bits * u64::from(in_b);
        let bits = apply::<OP>(bits_a, bits_b);
        if OP == UNION || bits != 0 {
            merged.push(Word { index, bits });
        }
        unlike_a |= bits ^ bits_a;
        unlike_b |= bits ^ bits_b;
        i += usize::from(in_a);
        j += usize::from(in_b);
    }
    Outcome::of(unlike_a == 0, unlike_b == 0, || Set::from_words(&merged))
}

/// A few words against a tree, where the result lies within those words.
fn filter<const OP: u8>(words: &[Word], tree: Operand, unchanged: Outcome) -> Outcome {
    let Operand::Set(tree) = tree else { return unchanged };
    let cut =
        words.iter().map(|&Word { index, bits }| Word { index, bits: apply::<OP>(bits, tree.word(index)) });
    let kept: Buffer = cut.filter(|word| word.bits != 0).collect();
    if *kept == *words { unchanged } else { Outcome::New(Set::from_words(&kept)) }
}

fn combine_trees<const OP: u8>(left: Operand, right: Operand) -> Outcome {
    if let (
        Operand::Set(Set(Form::Tree { children: a, .. })),
        Operand::Set(Set(Form::Tree { children: b, .. })),
    ) = (left, right)
        && Arc::ptr_eq(a, b)
    {
        return identical::<OP>();
    }
    let (left_low, left_high) = left.span();
    let (right_low, right_high) = right.span();
    // One side is a tree, whose span is more than one word, so the ends differ.
    let shift = shift_between(left_low.min(right_low), left_high.max(right_high));
    let (in_left, lefts) = left.split(shift);
    let (in_right, rights) = right.split(shift);
    let only_left = in_left & !in_right;
    let only_right = in_right & !in_left;
    // The digits that the result may have, and whether it can still be either side.
    let (kept, mut is_left, mut is_right) = match OP {
        UNION => (in_left | in_right, only_right == 0, only_left == 0),
        INTERSECTION => (in_left & in_right, only_left == 0, only_right == 0),
        _ => (in_left, true, false),
    };
    let mut outcomes = ArrayVec::<Outcome, 16>::new();
    for digit in ones(in_left & in_right) {
        let outcome = combine::<OP>(lefts[digit], rights[digit]);
        is_left &= matches!(outcome, Outcome::Left | Outcome::Both);
        is_right &= matches!(outcome, Outcome::Right | Outcome::Both);
        outcomes.push(outcome);
    }
    Outcome::of(is_left, is_right, || {
        // One for each digit that both sides have, in order.
        let mut outcomes = outcomes.drain(..);
        let mut digits = 0;
        let mut children = ArrayVec::new();
        for digit in ones(kept) {
            let outcome = match (only_left >> digit & 1, only_right >> digit & 1) {
                (1, _) => Outcome::Left,
                (_, 1) => Outcome::Right,
                _ => outcomes.next().unwrap_or(Outcome::Left),
            };
            let child = outcome.into_set(lefts[digit], rights[digit]);
            if !child.is_empty() {
                digits |= 1 << digit;
                children.push(child);
            }
        }
        Set::from_children(shift, digits, left_low, children)
    })
}

fn ones(bits: u16) -> impl Iterator<Item = usize> {
    Word { index: 0, bits: bits.into() }.atoms().map(|atom| atom.index() % 16)
}
