//! Fixed maps from an atom to a sorted row of atoms.

use crate::set::Members;
use crate::{Atom, Set};
use std::sync::OnceLock;

/// Rows end to end, found through their starts.
#[derive(Debug, Default)]
pub struct Relation {
    starts: Vec<u32>,
    atoms: Vec<Atom>,
    /// Where each long row starts, and that row as a set once it is needed.
    long: Vec<(u32, OnceLock<Set>)>,
}

/// The atoms of one key, ascending.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(crate) atoms: &'a [Atom],
    start: u32,
    relation: &'a Relation,
}

impl Relation {
    /// Sorts by counting. Repeated pairs count once.
    pub(crate) fn new(pairs: impl Iterator<Item = [Atom; 2]> + Clone) -> Relation {
        let Some(last) = pairs.clone().map(|[key, _]| key.index()).max() else { return Relation::default() };
        let mut starts = vec![0_u32; last + 3];
        pairs.clone().for_each(|[key, _]| starts[key.index() + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut atoms = vec![Atom(0); total as usize];
        for [key, atom] in pairs {
            let next = &mut starts[key.index() + 1];
            atoms[*next as usize] = atom;
            *next += 1;
        }
        starts.pop();
        let mut relation = Relation { starts, atoms, long: Vec::new() };
        if relation.sort_rows() {
            relation.drop_repeats();
        }
        relation
    }

    /// Also notes the long rows, and says whether any row repeats an atom.
    fn sort_rows(&mut self) -> bool {
        let mut repeats = false;
        self.long.clear();
        for bounds in self.starts.windows(2).filter(|bounds| bounds[1] - bounds[0] > 1) {
            let row = &mut self.atoms[bounds[0] as usize..bounds[1] as usize];
            if let [a, b] = row {
                repeats |= a == b;
                (*a, *b) = (*a.min(b), *a.max(b));
                continue;
            }
            row.sort_unstable();
            repeats |= row.windows(2).any(|pair| pair[0] == pair[1]);
            if row.len() > Row::SHORT {
                self.long.push((bounds[0], OnceLock::new()));
            }
        }
        repeats
    }

    fn drop_repeats(&mut self) {
        let (mut read, mut written) = (0, 0);
        for end in &mut self.starts[1..] {
            let first = written;
            for position in read..*end as usize {
                if written == first || self.atoms[written - 1] != self.atoms[position] {
                    self.atoms[written] = self.atoms[position];
                    written += 1;
                }
            }
            read = std::mem::replace(end, written as u32) as usize;
        }
        self.atoms.truncate(written);
        self.sort_rows();
    }

    /// From each atom in some key's `value` to those keys.
    pub fn inverting<M: Members>(keys: &Set, mut value: impl FnMut(Atom) -> M) -> Relation {
        let mut pairs = Vec::new();
        keys.for_each(|key| value(key).for_each(|atom| pairs.push([atom, key])));
        Relation::from_pairs(&pairs)
    }

    pub(crate) fn from_pairs(pairs: &[[Atom; 2]]) -> Relation {
        Relation::new(pairs.iter().copied())
    }

    #[inline]
    pub fn at(&self, key: Atom) -> Row<'_> {
        let (start, end) = match self.starts.get(key.index()..) {
            Some(&[start, end, ..]) => (start, end),
            _ => (0, 0),
        };
        Row { atoms: &self.atoms[start as usize..end as usize], start, relation: self }
    }

    /// Where a pair stands among all pairs.
    #[inline]
    pub(crate) fn position(&self, key: Atom, atom: Atom) -> Option<usize> {
        let row = self.at(key);
        row.atoms.binary_search(&atom).ok().map(|offset| row.start as usize + offset)
    }

    /// The keys whose rows are not empty.
    pub fn keys(&self) -> Set {
        let filled = (0..).zip(self.starts.windows(2)).filter(|(_, bounds)| bounds[0] < bounds[1]);
        filled.map(|(key, _)| Atom(key)).collect()
    }
}

impl<'a> Row<'a> {
    /// This row, which is long, as a set.
    pub(crate) fn long(&self) -> &'a Set {
        let long = &self.relation.long;
        let (_, set) = &long[long.partition_point(|&(start, _)| start < self.start)];
        set.get_or_init(|| Set::from_sorted(self.atoms))
    }
}
