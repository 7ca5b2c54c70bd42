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
        Form::Flat { members, words, .. } => edit_leaf(words, *members, removed, added),
        Form::Tree { .. } => edit_tree(set, removed, added),
    }
}

/// Some atoms, as bits of an inline set's two words.
struct Masks {
    first: u64,
    second: u64,
    /// Not zero if some atom falls in neither.
    strays: u64,
}

impl Masks {
    /// Without a branch. An unused word has the index 0: the second matches nothing, and the first is
    /// unused only in the empty set, where it may as well be word 0.
    #[inline]
    fn of(atoms: &[Atom], words: [Word; 2]) -> Masks {
        // As a `for` loop this costs a solve of liveness 1% more instructions.
        atoms.iter().map(|&atom| Word::of(atom)).fold(
            Masks { first: 0, second: 0, strays: 0 },
            |masks, new| {
                let is_first = new.index == words[0].index;
                let is_second = new.index == words[1].index && words[1].bits != 0;
                Masks {
                    first: masks.first | (new.bits * u64::from(is_first)),
                    second: masks.second | (new.bits * u64::from(is_second)),
                    strays: masks.strays | u64::from(!is_first & !is_second),
                }
            },
        )
    }
}

/// Works in registers, for as long as the atoms fall in words that the set has.
#[inline]
fn edit_inline(old: [Word; 2], members: u32, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let lost = Masks::of(removed, old);
    let gained = Masks::of(added, old);
    let first = old[0].bits & !lost.first | gained.first;
    let second = old[1].bits & !lost.second | gained.second;
    if gained.strays == 0 && first == old[0].bits && second == old[1].bits {
        return None;
    }
    if gained.strays != 0 {
        let used = old.iter().filter(|word| word.bits != 0).count();
        return edit_leaf(&old[..used], members, removed, added);
    }
    Some(Set::inline([Word { bits: first, ..old[0] }, Word { bits: second, ..old[1] }]))
}

/// A leaf and a list each have at most `FLAT` words, so together they fit the buffer.
fn edit_leaf(old: &[Word], members: u32, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let mut words = Buffer::new();
    words.try_extend_from_slice(old).expect("a leaf is shorter than a buffer");
    let mut lost = 0;
    let mut gained = 0;
    let mut emptied = false;
    for atom in removed {
        let Word { index, bits } = Word::of(*atom);
        // The atoms ascend, so after one that is past the last word all are.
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
    // The same atoms may have been removed and added again.
    let has_changed = lost != gained || (lost > 0 && *words != *old);
    has_changed.then(|| Set::counted(&words, members - lost + gained))
}

/// Where the word `index` is or would be. Counting mispredicts less than searching does.
#[inline]
fn position(words: &[Word], index: u32) -> usize {
    words.iter().filter(|word| word.index < index).count()
}

fn edit_tree(set: &Set, removed: &[Atom], added: &[Atom]) -> Option<Set> {
    let &Form::Tree { shift, digits, first, ref children, .. } = &set.0 else { return None };
    // 16 or more outside this tree. The lists ascend, so if their ends share a child then all do.
    let digit_of = |atom: &Atom| (atom.0 / 64).wrapping_sub(first) >> shift;
    let mut ends =
        [removed.first(), removed.last(), added.first(), added.last()].into_iter().flatten().map(digit_of);
    let digit = ends.next()?;
    if digit >= 16 || digits >> digit & 1 == 0 || ends.any(|other| other != digit) {
        let new = replace(Held::Set(set), Held::Few(removed), Held::Few(added));
        return (new != *set).then_some(new);
    }
    let at = (digits & ((1 << digit) - 1)).count_ones() as usize;
    let mut child = edit(&children[at], removed, added)?;
    // With fewer words the tree may have to take a simpler form.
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
