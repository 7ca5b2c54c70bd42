//! Builds many sets at once from members that come in turns, with no room for a list of those.

use super::{Set, Word};
use crate::Atom;

const NO_WORD: u32 = u32::MAX;

/// It is given the same members twice: first to count, and then to keep. Those of one set ascend.
#[derive(Default)]
pub struct Gatherer {
    piles: Vec<Pile>,
    words: Vec<Word>,
}

/// The members of one set.
#[derive(Clone, Copy)]
struct Pile {
    /// A count of its words at first, and then where its next one goes.
    end: usize,
    latest_word: u32,
}

impl Pile {
    const UNUSED: Pile = Pile { end: 0, latest_word: NO_WORD };

    #[inline]
    fn reach(&mut self, index: u32) {
        self.end += usize::from(self.latest_word != index);
        self.latest_word = index;
    }
}

impl Gatherer {
    #[inline]
    pub fn count(&mut self, set: usize, member: Atom) {
        if self.piles.len() <= set {
            self.piles.resize(set + 1, Pile::UNUSED);
        }
        self.piles[set].reach(Word::of(member).index);
    }

    pub fn end_count(&mut self) {
        let mut total = 0;
        for pile in &mut self.piles {
            let count = pile.end;
            *pile = Pile { end: total, ..Pile::UNUSED };
            total += count;
        }
        self.words = vec![Word { index: 0, bits: 0 }; total];
    }

    #[inline]
    pub fn keep(&mut self, set: usize, member: Atom) {
        let Word { index, bits } = Word::of(member);
        let pile = &mut self.piles[set];
        pile.reach(index);
        let word = &mut self.words[pile.end - 1];
        *word = Word { index, bits: word.bits | bits };
    }

    /// The sets that have members, with their numbers.
    pub fn filled(&self) -> (Vec<Atom>, Vec<Set>) {
        let mut numbers = Vec::new();
        let mut sets = Vec::new();
        let mut start = 0;
        for (number, pile) in (0..).zip(&self.piles) {
            if pile.end > start {
                numbers.push(Atom(number));
                sets.push(Set::from_words(&self.words[start..pile.end]));
                start = pile.end;
            }
        }
        (numbers, sets)
    }
}
