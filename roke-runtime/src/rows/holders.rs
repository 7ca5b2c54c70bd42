//! The nodes whose sets hold a member. It takes about as much room as the sets, where a list of their rows could
//! take hundreds of times that.

use super::{Columns, Node, Slot, Table, Tuples};
use crate::{Atom, Set};
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;

/// So many sets are just asked, one by one.
const MOST_TO_ASK: usize = 16;

/// From some given keys and a member to the wanted keys, each distinct choice once and ascending.
///
/// A *position* counts the nodes, in the order of their given keys and then of their wanted ones.
#[derive(Clone, Debug, Default)]
pub struct Holders {
    given: Tuples,
    /// For each choice of given keys.
    ranges: Vec<Range<u32>>,
    /// For each position, end to end.
    wanted: Vec<Atom>,
    width: usize,
    sets: Vec<Set>,
    /// From each member to the positions that have it.
    inverse: OnceLock<crate::table::Table<Set>>,
}

impl Holders {
    /// `slots` are those of the keys; any after them is passed over.
    pub fn new<'a>(sets: impl Iterator<Item = (&'a [Atom], &'a Set)>, slots: &[Slot]) -> Holders {
        let width = slots.iter().filter(|&&slot| slot == Slot::Wanted).count();
        let columns = |keys: &[Atom]| {
            Slot::Given.pick(slots, keys).into_iter().chain(Slot::Wanted.pick(slots, keys)).collect()
        };
        let nodes = Table::uniting_by(sets, columns);
        let mut holders = Holders { width, ..Holders::default() };
        for (position, number) in (0..).zip(nodes.keys.ascending()) {
            let keys = nodes.keys.get(number, nodes.keys.width());
            let (given, wanted) = keys.split_at(keys.len() - width);
            let range = holders.given.intern(given);
            if range == holders.ranges.len() {
                holders.ranges.push(position..position);
            }
            holders.ranges[range].end += 1;
            holders.wanted.extend_from_slice(wanted);
            holders.sets.push(nodes.values[number].clone());
        }
        holders
    }

    /// `given` ends with the member.
    fn positions(&self, given: &[Atom]) -> Vec<u32> {
        let Some((&member, keys)) = given.split_last() else { return Vec::new() };
        let Some(number) = self.given.find(keys) else { return Vec::new() };
        let range = self.ranges[number].clone();
        if range.len() <= MOST_TO_ASK {
            return range.filter(|&position| self.sets[position as usize].contains(member)).collect();
        }
        let all = || Set::first(self.sets.len());
        let inverse = self
            .inverse
            .get_or_init(|| crate::table::Table::inverting(&all(), |position| &self.sets[position.index()]));
        inverse.at(member).numbers_within(range)
    }

    pub fn has(&self, given: impl Node) -> bool {
        !self.positions(given.keys()).is_empty()
    }

    /// Whether the set at the other atoms of `row` has the one in `column`. Those before it are the given keys.
    pub(super) fn has_row(&self, row: &[Atom], column: usize) -> bool {
        let Some(number) = self.given.find(&row[..column]) else { return false };
        let Range { mut start, mut end } = self.ranges[number];
        while start < end {
            let middle = start.midpoint(end);
            match self.wanted_at(middle).cmp(&row[column + 1..]) {
                Ordering::Less => start = middle + 1,
                Ordering::Greater => end = middle,
                Ordering::Equal => return self.sets[middle as usize].contains(row[column]),
            }
        }
        false
    }

    fn wanted_at(&self, position: u32) -> &[Atom] {
        &self.wanted[position as usize * self.width..][..self.width]
    }

    /// The atoms in the one wanted key.
    pub fn at(&self, given: impl Node) -> Set {
        let atoms: Vec<Atom> = self.slices(given.keys()).map(|wanted| wanted[0]).collect();
        Set::from_sorted(&atoms)
    }

    /// The atoms in several wanted keys.
    pub fn rows<const W: usize, N: Node>(&self, given: N) -> impl Iterator<Item = [Atom; W]> + use<'_, W, N> {
        self.slices(given.keys()).map(super::keys)
    }

    /// The same for a caller that cannot name their number.
    pub fn slices(&self, given: &[Atom]) -> impl Iterator<Item = &[Atom]> + use<'_> {
        self.positions(given).into_iter().map(|position| self.wanted_at(position))
    }
}

impl Table<Set> {
    /// From the given keys to all members of the nodes that have those.
    pub fn uniting<'a>(sets: impl Iterator<Item = (&'a [Atom], &'a Set)>, slots: &[Slot]) -> Table<Set> {
        Table::uniting_by(sets, |keys| Slot::Given.pick(slots, keys))
    }

    fn uniting_by<'a>(
        sets: impl Iterator<Item = (&'a [Atom], &'a Set)>,
        columns: impl Fn(&[Atom]) -> Columns,
    ) -> Table<Set> {
        let mut table = Table::new(Set::EMPTY);
        for (keys, set) in sets.filter(|(_, set)| !set.is_empty()) {
            let position = table.position(&columns(keys), || Set::EMPTY);
            table.values[position] = table.values[position].joined(set);
        }
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Slot::{Any, Given, Wanted};
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn holders_give_the_rows_by_any_keys() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut nodes = BTreeMap::new();
        for size in [0, 1, 5, 90].repeat(200) {
            let set: Set = (0..size).map(|_| Atom(random.u32(..200))).collect();
            nodes.insert([Atom(random.u32(..5)), Atom(random.u32(..300))], set);
        }
        for slots in [
            [Given, Wanted, Given],
            [Wanted, Given, Given],
            [Any, Wanted, Given],
            [Wanted, Wanted, Given],
            [Any, Any, Given],
        ] {
            let mut expected = BTreeMap::<Columns, BTreeSet<Columns>>::new();
            for &[a, b] in nodes.keys() {
                for row in (0..200).map(|member| [a, b, Atom(member)]) {
                    let wanted = nodes[&[a, b]].contains(row[2]).then(|| Wanted.pick(&slots, &row));
                    expected.entry(Given.pick(&slots, &row)).or_default().extend(wanted);
                }
            }
            let holders = Holders::new(nodes.iter().map(|(keys, set)| (&keys[..], set)), &slots);
            for (given, wanted) in expected {
                assert!(holders.slices(&given).eq(wanted.iter().map(|row| &row[..])));
            }
        }
    }
}
