//! Removing and adding a few atoms, which is all that most nodes do to a set.

use super::combine::{Buffer, replace};
use super::held::Held;
use super::{Form, Set, Word};
use crate::Atom;
use arrayvec::ArrayVec;

/// `(set - removed) + added`, or `None` if that is `set`. Both lists are short, and ascend.
#[inline]
pub fn edit(set: &Set, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    match &set.0 {
        Form::Inline { members, words } => edit_inline(*words, *members, removed, added),
        Form::Flat { members, words } => edit_leaf(words, *members, removed, added),
        Form::Tree { .. } => edit_tree(set, removed, added),
    }
}

/// Works in registers, for as long as the atoms fall in words that the set has.
#[inline]
fn edit_inline(old: [Word; 2], members: u32, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let mask = |atoms: &[Atom]| {
        atoms.iter().map(|&atom| Word::of(atom)).fold((0, 0, 0), |(first, second, strays), new| {
            let (is_first, is_second) =
                (new.index == old[0].index, new.index == old[1].index && old[1].bits != 0);
            (
                first | (new.bits * u64::from(is_first)),
                second | (new.bits * u64::from(is_second)),
                strays | u64::from(!is_first & !is_second),
            )
        })
    };
    let (lost, gained) = (mask(removed), mask(added));
    let (first, second) = (old[0].bits & !lost.0 | gained.0, old[1].bits & !lost.1 | gained.1);
    if gained.2 == 0 && first == old[0].bits && second == old[1].bits {
        return None;
    } else if gained.2 != 0 {
        return edit_leaf(&old[..old.iter().filter(|word| word.bits != 0).count()], members, removed, added);
    }
    Some(Set::inline([Word { bits: first, ..old[0] }, Word { bits: second, ..old[1] }]))
}

fn edit_leaf(old: &[Word], members: u32, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let mut words = Buffer::new();
    words.try_extend_from_slice(old).expect("a leaf is shorter than a buffer");
    let (mut lost, mut gained, mut emptied) = (0, 0, false);
    for atom in removed {
        let Word { index, bits } = Word::of(*atom);
        let Some(word) = words.get_mut(position(old, index)) else { break };
        let hit = if word.index == index { word.bits & bits } else { 0 };
        word.bits ^= hit;
        lost += u32::from(hit != 0);
        emptied |= word.bits == 0;
    }
    for atom in added {
        let new = Word::of(*atom);
        let at = position(&words, new.index);
        match words.get_mut(at) {
            Some(word) if word.index == new.index => {
                gained += u32::from(word.bits & new.bits == 0);
                word.bits |= new.bits;
            }
            _ => {
                words.insert(at, new);
                gained += 1;
            }
        }
    }
    if emptied {
        let mut kept = 0;
        for at in 0..words.len() {
            let word = words[at];
            words[kept] = word;
            kept += usize::from(word.bits != 0);
        }
        words.truncate(kept);
    }
    (lost != gained || (lost > 0 && *words != *old)).then(|| Set::counted(&words, members - lost + gained))
}

/// Where the word `index` is or would be. Counting mispredicts less than searching does.
#[inline]
fn position(words: &[Word], index: u32) -> usize {
    words.iter().filter(|word| word.index < index).count()
}

fn edit_tree(set: &Set, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let &Form::Tree { shift, digits, first, ref children, .. } = &set.0 else { return None };
    // The atoms' digit, if they lie in this tree and share it.
    let digit_of = |atom: &Atom| (atom.0 / 64).wrapping_sub(first) >> shift;
    let mut ends =
        [removed.first(), removed.last(), added.first(), added.last()].into_iter().flatten().map(digit_of);
    let digit = ends.next()?;
    if digit >= 16 || digits >> digit & 1 == 0 || ends.any(|other| other != digit) {
        return Some(replace(Held::Set(set), Held::Few(removed), Held::Few(added))).filter(|new| new != set);
    }
    let at = (digits & ((1 << digit) - 1)).count_ones() as usize;
    let mut child = edit(&children[at], removed, added)?;
    if child.word_count() < children[at].word_count() {
        let digits = digits & !(u16::from(child.is_empty()) << digit);
        let mut all: ArrayVec<Set, 16> = children.iter().cloned().collect();
        all[at] = child;
        all.retain(|child| !child.is_empty());
        return Some(Set::from_children(shift, digits, first, all));
    }
    let members = (set.len() - children[at].len() + child.len()) as u32;
    let pick = |(position, old): (usize, &Set)| {
        if position == at { std::mem::take(&mut child) } else { old.clone() }
    };
    Some(Set(Form::Tree {
        members,
        children: children.iter().enumerate().map(pick).collect(),
        first,
        digits,
        shift,
    }))
}
