//! A table of sets by other keys, as sets again. Where those are dense it takes no more room than they do.

use crate::nodes::Nodes;
use crate::rows::{self, Columns, Slot, Tuples};
use crate::set::{Gatherer, Members};
use crate::table::Table;
use crate::{Atom, Set};

impl Table<Set> {
    /// From each atom in some key's `value` to those keys.
    pub fn inverting<M: Members>(keys: &Set, mut value: impl FnMut(Atom) -> M) -> Table<Set> {
        let mut gatherer = Gatherer::default();
        for key in keys.iter() {
            value(key).for_each(|member| gatherer.count(member.index(), key));
        }
        gatherer.end_count();
        for key in keys.iter() {
            value(key).for_each(|member| gatherer.keep(member.index(), key));
        }
        let (members, sets) = gatherer.filled();
        Table::new(&Nodes::from_sorted(&members), sets, Set::EMPTY)
    }
}

impl rows::Table<Set> {
    /// From the given columns of the rows to the atoms in the one that is wanted. A row is a node's keys and a
    /// member of its set, which is either given or wanted.
    pub fn regrouping<'a>(sets: impl Iterator<Item = (&'a [Atom], &'a Set)>, slots: &[Slot]) -> Self {
        let filled = sets.filter(|(_, set)| !set.is_empty()).collect();
        match slots[..slots.len() - 1].iter().position(|&slot| slot == Slot::Wanted) {
            Some(wanted) => turned(filled, slots, wanted),
            None => united(filled, slots),
        }
    }
}

/// Where the member is wanted.
fn united(sets: Vec<(&[Atom], &Set)>, slots: &[Slot]) -> rows::Table<Set> {
    let mut table = rows::Table::new(Set::EMPTY);
    for (keys, set) in sets {
        let position = table.position(&Slot::Given.pick(slots, keys), || Set::EMPTY);
        table.values[position] = table.values[position].joined(set);
    }
    table
}

/// Where it is given, and a key is wanted.
fn turned(mut sets: Vec<(&[Atom], &Set)>, slots: &[Slot], wanted: usize) -> rows::Table<Set> {
    sets.sort_unstable_by_key(|(keys, _)| keys[wanted]);
    let mut given = Tuples::default();
    let mut each_row = |visit: &mut dyn FnMut(usize, Atom)| {
        for (keys, set) in &sets {
            let mut row: Columns = Slot::Given.pick(slots, keys);
            let last = row.len();
            row.push(Atom::NONE);
            set.for_each(|member| {
                row[last] = member;
                visit(given.intern(&row), keys[wanted]);
            });
        }
    };
    let mut gatherer = Gatherer::default();
    each_row(&mut |set, key| gatherer.count(set, key));
    gatherer.end_count();
    each_row(&mut |set, key| gatherer.keep(set, key));
    let (_, values) = gatherer.filled();
    rows::Table { keys: given, values, ..rows::Table::new(Set::EMPTY) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Slot::{Any, Given, Wanted};
    use std::collections::BTreeMap;

    #[test]
    fn an_inverse_has_each_row_the_other_way_round() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = |count: usize| (0..count).map(|_| Atom(random.u32(..3000))).collect::<Set>();
        let keys = draw(900);
        let values: Vec<Set> = (0..3000).map(|key| draw([0, 1, 5, 400][key % 4])).collect();
        let inverse = Table::inverting(&keys, |key| &values[key.index()]);
        for member in (0..3010).map(Atom) {
            let expected: Set = keys.iter().filter(|key| values[key.index()].contains(member)).collect();
            assert_eq!(*inverse.at(member), expected);
            assert_eq!(inverse.keys().contains(member), !expected.is_empty());
        }
    }

    #[test]
    fn regrouped_sets_have_the_rows_by_any_columns() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut nodes = BTreeMap::new();
        for size in [0, 1, 5, 90].repeat(100) {
            let set: Set = (0..size).map(|_| Atom(random.u32(..200))).collect();
            nodes.insert([Atom(random.u32(..9)), Atom(random.u32(..300))], set);
        }
        for slots in
            [[Given, Wanted, Given], [Wanted, Given, Given], [Any, Wanted, Given], [Given, Any, Wanted]]
        {
            let mut expected = BTreeMap::<Columns, Vec<Atom>>::new();
            for (&[a, b], set) in &nodes {
                for row in set.iter().map(|member| [a, b, member]) {
                    expected.entry(Given.pick(&slots, &row)).or_default().extend(Wanted.pick(&slots, &row));
                }
            }
            let table = rows::Table::regrouping(nodes.iter().map(|(keys, set)| (&keys[..], set)), &slots);
            assert_eq!(table.iter().count(), expected.len());
            for (given, atoms) in expected {
                assert_eq!(*table.at(&given[..]), Set::from_iter(atoms));
            }
        }
    }
}
