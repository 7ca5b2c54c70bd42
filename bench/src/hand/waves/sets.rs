//! Sets of numbers, each stored once, so that equal sets have one id and an operation is done once.

use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

pub const EMPTY: Set = Set(0);

/// The position of a word that is not zero, and its bits.
type Word = (u32, u64);

pub struct Sets {
    words: Vec<Rc<[Word]>>,
    sizes: Vec<u32>,
    ids: FxHashMap<Rc<[Word]>, Set>,
    unions: FxHashMap<(Set, Set), Set>,
    differences: FxHashMap<(Set, Set), Set>,
    draft: Draft,
}

/// The set being built. It is all zeros between operations.
#[derive(Default)]
struct Draft {
    dense: Vec<u64>,
    touched: Vec<u32>,
}

impl Draft {
    fn add(&mut self, (position, bits): Word) {
        if self.dense.len() <= position as usize {
            self.dense.resize(position as usize + 1, 0);
        }
        let word = &mut self.dense[position as usize];
        if *word == 0 {
            self.touched.push(position);
        }
        *word |= bits;
    }

    fn take(&mut self) -> Vec<Word> {
        // The stable sort is quicker here, as it finds the runs that the operands left.
        self.touched.sort();
        let mut words = Vec::with_capacity(self.touched.len());
        for position in self.touched.drain(..) {
            let bits = std::mem::take(&mut self.dense[position as usize]);
            if bits != 0 {
                words.push((position, bits));
            }
        }
        words
    }
}

impl Sets {
    pub fn new() -> Sets {
        let mut sets = Sets {
            words: Vec::new(),
            sizes: Vec::new(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
            differences: FxHashMap::default(),
            draft: Draft::default(),
        };
        // The first set is `EMPTY`.
        sets.finish_draft();
        sets
    }

    fn finish_draft(&mut self) -> Set {
        let words = self.draft.take();
        if let Some(&known) = self.ids.get(&words[..]) {
            return known;
        }
        let set = Set(self.words.len() as u32);
        let words: Rc<[Word]> = words.into();
        self.sizes.push(words.iter().map(|(_, bits)| bits.count_ones()).sum());
        self.words.push(words.clone());
        self.ids.insert(words, set);
        set
    }

    fn add_to_draft(&mut self, set: Set) {
        for &word in self.words[set.0 as usize].iter() {
            self.draft.add(word);
        }
    }

    pub fn of(&mut self, members: &[u32]) -> Set {
        for member in members {
            self.draft.add((member / 64, 1 << (member % 64)));
        }
        self.finish_draft()
    }

    pub fn size(&self, set: Set) -> u32 {
        self.sizes[set.0 as usize]
    }

    pub fn members(&self, set: Set) -> Vec<u32> {
        let mut members = Vec::with_capacity(self.size(set) as usize);
        for &(position, mut bits) in self.words[set.0 as usize].iter() {
            while bits != 0 {
                members.push(64 * position + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        members
    }

    pub fn union(&mut self, first: Set, others: &[Set]) -> Set {
        let &[second] = others else { return self.build_union(first, others) };
        if first == EMPTY || first == second {
            return second;
        }
        if let Some(&known) = self.unions.get(&(first, second)) {
            return known;
        }
        let union = self.build_union(first, others);
        self.unions.insert((first, second), union);
        union
    }

    fn build_union(&mut self, first: Set, others: &[Set]) -> Set {
        self.add_to_draft(first);
        for &other in others {
            self.add_to_draft(other);
        }
        self.finish_draft()
    }

    /// `part` must be a subset of `whole`.
    pub fn difference(&mut self, whole: Set, part: Set) -> Set {
        if part == EMPTY {
            return whole;
        }
        if let Some(&known) = self.differences.get(&(whole, part)) {
            return known;
        }
        self.add_to_draft(whole);
        for &(position, bits) in self.words[part.0 as usize].iter() {
            self.draft.dense[position as usize] &= !bits;
        }
        let difference = self.finish_draft();
        self.differences.insert((whole, part), difference);
        difference
    }
}
