//! The names of atoms: interned while facts arrive, then sorted.
//!
//! Numbering atoms in the order of their names makes every result independent of the order of the
//! facts, and keeps the atoms of one function, which share a prefix, in the same words of a set.

use crate::atom::{Atom, Identity, Key};
use hashbrown::HashTable;
use std::hash::{BuildHasher, Hasher};

/// Strings, end to end.
#[derive(Clone, Debug, Default)]
struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    #[inline]
    fn range(&self, index: usize) -> std::ops::Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }

    #[inline]
    fn get(&self, index: usize) -> &str {
        &self.text[self.range(index)]
    }

    #[inline]
    fn bytes(&self, index: usize) -> &[u8] {
        &self.text.as_bytes()[self.range(index)]
    }

    fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }
}

/// Gives each distinct name the next number.
#[derive(Clone, Default)]
pub(crate) struct Interner {
    texts: Texts,
    /// A name's number and its hash, which spares a growing table from hashing again.
    table: HashTable<(u32, u32)>,
}

#[inline]
pub(crate) fn hash_of(name: &str) -> u32 {
    let mut hasher = foldhash::fast::FixedState::default().build_hasher();
    hasher.write(name.as_bytes());
    hasher.finish() as u32
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interner {
    pub fn len(&self) -> usize {
        self.texts.ends.len()
    }

    pub fn name(&self, number: usize) -> &str {
        self.texts.get(number)
    }

    #[inline]
    pub fn find(&self, name: &str, hash: u32) -> Option<u32> {
        let same = |&(number, other): &(u32, u32)| {
            other == hash && self.texts.bytes(number as usize) == name.as_bytes()
        };
        self.table.find(spread(hash), same).map(|&(number, _)| number)
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        let hash = hash_of(name);
        if let Some(number) = self.find(name, hash) {
            return number;
        }
        let number = self.len() as u32;
        self.texts.push(name);
        self.table.insert_unique(spread(hash), (number, hash), |&(_, hash)| spread(hash));
        number
    }

    /// The final names, placed after `numbered` nameless atoms, and the atom that each number becomes.
    pub fn finish(self, numbered: u32) -> (Names, Vec<Atom>) {
        let Interner { texts, table } = self;
        drop(table);
        let mut atoms = vec![Atom::NONE; texts.ends.len()];
        let mut sorted =
            Texts { text: String::with_capacity(texts.text.len()), ends: Vec::with_capacity(atoms.len()) };
        for (position, (_, number)) in in_order(&texts).into_iter().enumerate() {
            atoms[number as usize] = Atom(numbered + position as u32);
            sorted.push(texts.get(number as usize));
        }
        (Names { numbered, sorted }, atoms)
    }
}

/// Sorts seven bytes at a time, since comparing whole names that share long prefixes is slow.
fn in_order(texts: &Texts) -> Vec<(u64, u32)> {
    let mut order: Vec<(u64, u32)> = (0..texts.ends.len() as u32).map(|number| (0, number)).collect();
    let mut pending = if order.len() > 1 { vec![(0..order.len(), 0)] } else { Vec::new() };
    while let Some((range, depth)) = pending.pop() {
        let mut start = range.start;
        let tied = &mut order[range];
        for (key, number) in tied.iter_mut() {
            let rest = &texts.bytes(*number as usize)[depth..];
            *key = match rest.first_chunk::<8>() {
                Some(&bytes) => u64::from_be_bytes(bytes) & !0xff | 8,
                None => rest
                    .iter()
                    .zip((1..8).rev())
                    .fold(rest.len() as u64, |key, (&byte, place)| key | u64::from(byte) << (8 * place)),
            };
        }
        tied.sort_unstable_by_key(|&(key, _)| key);
        for run in tied.chunk_by(|a, b| a.0 == b.0) {
            if run.len() > 1 {
                pending.push((start..start + run.len(), depth + 7));
            }
            start += run.len();
        }
    }
    order
}

/// The atoms of sealed facts.
#[derive(Clone, Debug, Default)]
pub struct Names {
    numbered: u32,
    sorted: Texts,
}

impl Names {
    /// How many atoms there are, named or not.
    pub fn count(&self) -> usize {
        self.numbered as usize + self.sorted.ends.len()
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> Option<&str> {
        let index = atom.0.checked_sub(self.numbered)? as usize;
        (index < self.sorted.ends.len()).then(|| self.sorted.get(index))
    }

    /// The atom's name, or else its number.
    pub fn show(&self, atom: Atom) -> String {
        self.name(atom).map_or_else(|| atom.0.to_string(), str::to_owned)
    }

    #[inline]
    pub fn find(&self, key: impl Key) -> Option<Atom> {
        match key.identity() {
            Identity::Number(atom) => Some(atom).filter(|atom| atom.index() < self.count()),
            Identity::Name(name) => self.search(name),
        }
    }

    fn search(&self, name: &str) -> Option<Atom> {
        let (mut low, mut high) = (0, self.sorted.ends.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.sorted.get(middle).cmp(name) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(Atom(self.numbered + middle as u32)),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
