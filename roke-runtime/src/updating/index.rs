//! Rows that come and go, found by some of their columns.

use super::journal::{self, Journal};
use super::moves::Moves;
use crate::relation::{LongRows, Row};
use crate::rows::{Node, Slot, Tuples};
use crate::set::Members;
use crate::{Atom, Set};
use std::ops::Range;
use std::sync::OnceLock;

/// What an index holds for each row where no column is wanted.
const PRESENT: Atom = Atom(0);

/// From the given columns to the atoms in the wanted one, if there is one.
#[derive(Default)]
pub struct Index {
    /// Numbers the keys, unless one column is given: then a key is its atom's number.
    given: Option<Tuples>,
    /// For each key.
    spans: Vec<Span>,
    /// Each key's atoms, ascending. A key that outgrows its span moves to the end, and leaves a gap.
    atoms: Vec<Atom>,
    /// If a column is ignored: how many rows each of `atoms` stands for.
    counts: Option<Vec<u32>>,
    long: LongRows,
    /// How many of `atoms` lie in a span.
    in_use: usize,
    /// The batch's edits, ascending. The first batch cannot be undone, and so has no log.
    log: Option<Vec<Edit>>,
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u32,
}

#[derive(Clone, Copy)]
struct Edit {
    key: u32,
    atom: Atom,
    /// How many more rows there are.
    count: i32,
}

impl Span {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }
}

impl Index {
    #[inline(always)]
    fn key(&self, given: &[Atom]) -> Option<usize> {
        match given {
            [only] => Some(only.index()),
            _ => self.given.as_ref()?.find(given),
        }
    }

    #[inline]
    pub fn at(&self, given: impl Node) -> Row<'_> {
        let span = self.key(given.keys()).and_then(|key| self.spans.get(key)).copied().unwrap_or_default();
        Row::new(&self.atoms[span.range()], span.start, &self.long)
    }

    #[inline]
    pub fn has(&self, given: impl Node) -> bool {
        !self.at(given).is_empty()
    }

    /// The wanted atoms before the batch and after it.
    pub fn ever_at(&self, given: impl Node) -> Set {
        let edited: Set = self.edits_at(given.keys()).iter().map(|edit| edit.atom).collect();
        self.at(given).union(edited)
    }

    /// Whether a row fitted before the batch, or fits after it.
    pub fn ever_has(&self, given: impl Node) -> bool {
        !self.edits_at(given.keys()).is_empty() || self.has(given)
    }

    fn edits_at(&self, given: &[Atom]) -> &[Edit] {
        let (Some(log), Some(key)) = (&self.log, self.key(given)) else { return &[] };
        let rest = &log[log.partition_point(|edit| (edit.key as usize) < key)..];
        &rest[..rest.partition_point(|edit| edit.key as usize == key)]
    }

    /// Columns past the last slot count as [`Slot::Any`].
    pub fn follow(&mut self, moves: &Moves, slots: &[Slot]) {
        if !moves.has_changed() {
            return;
        }
        let wanted = slots.iter().position(|&slot| slot == Slot::Wanted);
        if slots.len() < moves.width || slots.contains(&Slot::Any) {
            self.counts.get_or_insert_default();
        }
        let mut edits = Vec::new();
        for (row, count) in moves.counted() {
            let key = match Slot::Given.pick(slots, row)[..] {
                [only] => only.0,
                ref given => self.given.get_or_insert_default().intern(given) as u32,
            };
            edits.push(Edit { key, atom: wanted.map_or(PRESENT, |column| row[column]), count });
        }
        edits.sort_unstable_by_key(|edit| u64::from(edit.key) << 32 | u64::from(edit.atom.0));
        let edits = summed(edits);
        self.apply(&edits);
        if let Some(log) = &mut self.log {
            *log = edits;
        }
    }

    /// `edits` ascend, and no two are of one atom at one key.
    fn apply(&mut self, edits: &[Edit]) {
        if let Some(last) = edits.last()
            && self.spans.len() <= last.key as usize
        {
            self.spans.resize(last.key as usize + 1, Span::default());
        }
        let mut atoms = Vec::new();
        let mut counts = Vec::new();
        for run in edits.chunk_by(|a, b| a.key == b.key) {
            let old = self.spans[run[0].key as usize];
            self.merge(old, run, &mut atoms, &mut counts);
            let new = self.store(old, &atoms, &counts);
            self.spans[run[0].key as usize] = new;
            self.renew_set(old, new, run);
        }
    }

    /// Puts the atoms of `span`, once it is edited, into `atoms`; and their counts if there are any.
    fn merge(&self, span: Span, edits: &[Edit], atoms: &mut Vec<Atom>, counts: &mut Vec<u32>) {
        atoms.clear();
        counts.clear();
        let Range { mut start, end } = span.range();
        let keep = |kept: Range<usize>, atoms: &mut Vec<Atom>, counts: &mut Vec<u32>| {
            atoms.extend_from_slice(&self.atoms[kept.clone()]);
            if let Some(own) = &self.counts {
                counts.extend_from_slice(&own[kept]);
            }
        };
        for edit in edits {
            let place = start + self.atoms[start..end].partition_point(|&atom| atom < edit.atom);
            keep(start..place, atoms, counts);
            start = place;
            let mut count = edit.count;
            if place < end && self.atoms[place] == edit.atom {
                count += self.counts.as_ref().map_or(1, |own| own[place] as i32);
                start += 1;
            }
            if count > 0 {
                atoms.push(edit.atom);
                counts.push(count as u32);
            }
        }
        keep(start..end, atoms, counts);
    }

    fn store(&mut self, old: Span, atoms: &[Atom], counts: &[u32]) -> Span {
        let is_last = old.len > 0 && old.range().end == self.atoms.len();
        let stays = is_last || atoms.len() <= old.len as usize;
        let new =
            Span { start: if stays { old.start } else { self.atoms.len() as u32 }, len: atoms.len() as u32 };
        let end = new.range().end.max(self.atoms.len());
        self.atoms.resize(end, Atom::NONE);
        self.atoms[new.range()].copy_from_slice(atoms);
        if let Some(own) = &mut self.counts {
            own.resize(end, 0);
            own[new.range()].copy_from_slice(counts);
        }
        self.in_use = self.in_use + atoms.len() - old.len as usize;
        new
    }

    /// Editing the set of a long row is quicker than making it again.
    fn renew_set(&mut self, old: Span, new: Span, edits: &[Edit]) {
        let mut set = None;
        if old.len as usize > Row::SHORT {
            let place = self.long.partition_point(|&(start, _)| start < old.start);
            set = self.long[place].1.take();
        }
        if new.len as usize <= Row::SHORT {
            return;
        }
        let place = self.long.partition_point(|&(start, _)| start < new.start);
        // A row that has no entry has just grown, and so it is the last.
        if place == self.long.len() {
            self.long.push((new.start, OnceLock::new()));
        }
        if let Some(set) = set {
            let atoms = &self.atoms[new.range()];
            let (added, removed) =
                edits.iter().map(|edit| edit.atom).partition(|atom| atoms.binary_search(atom).is_ok());
            self.long[place].1 = set.replace_all(removed, added).into();
        }
    }

    /// Closes the gaps, and frees the keys that have no rows.
    fn compact(&mut self) {
        let mut compact = Index { counts: self.counts.as_ref().map(|_| Vec::new()), ..Index::default() };
        let mut edits = Vec::with_capacity(self.in_use);
        for (old_key, span) in self.spans.iter().enumerate().filter(|(_, span)| span.len > 0) {
            let key = match &self.given {
                Some(given) => {
                    compact.given.get_or_insert_default().intern(given.get(old_key, given.width()))
                }
                None => old_key,
            };
            for place in span.range() {
                let count = self.counts.as_ref().map_or(1, |counts| counts[place] as i32);
                edits.push(Edit { key: key as u32, atom: self.atoms[place], count });
            }
        }
        compact.apply(&edits);
        *self = compact;
    }
}

/// One edit for each run of `edits` of one atom at one key, unless they cancel out.
fn summed(mut edits: Vec<Edit>) -> Vec<Edit> {
    let mut kept = 0;
    for position in 0..edits.len() {
        let edit = edits[position];
        match edits[..kept].last_mut() {
            Some(last) if last.key == edit.key && last.atom == edit.atom => last.count += edit.count,
            _ => {
                edits[kept] = edit;
                kept += 1;
            }
        }
    }
    edits.truncate(kept);
    edits.retain(|edit| edit.count != 0);
    edits
}

impl Journal for Index {
    fn settle(&mut self) {
        // Each key that ever had a row has left at least one atom, so this bounds the keys too.
        let fixed_cost = if self.given.is_some() { 0 } else { self.spans.len() };
        if self.atoms.len() > 2 * self.in_use + fixed_cost + 1024 {
            self.compact();
        }
        journal::clear(self.log.get_or_insert_default());
    }

    fn undo(&mut self) {
        let mut edits = self.log.replace(Vec::new()).unwrap_or_default();
        for edit in &mut edits {
            edit.count = -edit.count;
        }
        self.apply(&edits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn an_index_holds_what_a_plain_set_of_rows_does() {
        use Slot::{Any, Given, Wanted};
        let mut random = fastrand::Rng::with_seed(1);
        for slots in [[Given, Given, Wanted], [Given, Any, Wanted], [Wanted, Given, Any], [Given, Any, Any]] {
            let mut index = Index::default();
            let mut plain = BTreeSet::new();
            index.settle();
            for _ in 0..700 {
                let mut next = plain.clone();
                let adds = random.bool();
                for _ in 0..random.usize(..120) {
                    let row = [2, 2, 90].map(|limit| Atom(random.u32(..limit)));
                    if adds {
                        next.insert(row)
                    } else {
                        next.remove(&row)
                    };
                }
                let came = next.difference(&plain).flatten().copied().collect();
                let went = plain.difference(&next).flatten().copied().collect();
                index.follow(&Moves { width: 3, came, went }, &slots);
                let given = Given.pick(&slots, &[2, 2, 90].map(|limit| Atom(random.u32(..limit))));
                let wanted = |rows: &BTreeSet<[Atom; 3]>| -> Set {
                    let fitting = rows.iter().filter(|row| Given.pick(&slots, *row) == given);
                    fitting.map(|row| Wanted.pick(&slots, row).pop().unwrap_or(PRESENT)).collect()
                };
                assert_eq!(index.ever_at(&given[..]), wanted(&plain).union(wanted(&next)));
                if random.u8(..4) == 0 {
                    index.undo();
                } else {
                    index.settle();
                    plain = next;
                }
                assert_eq!(index.at(&given[..]).to_set(), wanted(&plain));
                assert!(index.at(&given[..]).iter().eq(wanted(&plain).iter()));
            }
            assert!(index.atoms.len() < 3000);
        }
    }
}
