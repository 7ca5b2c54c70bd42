//! The inverse of a table of sets, as sets again. Where those are dense it takes no more room than they do.

use crate::nodes::Nodes;
use crate::set::{Members, Word};
use crate::table::Table;
use crate::{Atom, Set};

const NO_WORD: u32 = u32::MAX;

/// The keys of one member.
#[derive(Clone, Copy)]
struct Column {
    /// A count of its words at first, and then where its next one goes.
    end: usize,
    latest_word: u32,
}

impl Table<Set> {
    /// From each atom in some key's `value` to those keys.
    pub fn inverting<M: Members>(keys: &Set, mut value: impl FnMut(Atom) -> M) -> Table<Set> {
        const UNUSED: Column = Column { end: 0, latest_word: NO_WORD };
        let mut columns = Vec::new();
        for key in keys.iter() {
            let index = Word::of(key).index;
            value(key).for_each(|member| {
                if columns.len() <= member.index() {
                    columns.resize(member.index() + 1, UNUSED);
                }
                let column = &mut columns[member.index()];
                column.end += usize::from(column.latest_word != index);
                column.latest_word = index;
            });
        }
        let mut total = 0;
        for column in &mut columns {
            let count = column.end;
            *column = Column { end: total, ..UNUSED };
            total += count;
        }
        let mut words = vec![Word { index: 0, bits: 0 }; total];
        for key in keys.iter() {
            let Word { index, bits } = Word::of(key);
            value(key).for_each(|member| {
                let column = &mut columns[member.index()];
                column.end += usize::from(column.latest_word != index);
                column.latest_word = index;
                let word = &mut words[column.end - 1];
                *word = Word { index, bits: word.bits | bits };
            });
        }
        table_of(&columns, &words)
    }
}

fn table_of(columns: &[Column], words: &[Word]) -> Table<Set> {
    let mut members = Vec::new();
    let mut sets = Vec::new();
    let mut start = 0;
    for (member, column) in (0..).zip(columns) {
        if column.end > start {
            members.push(Atom(member));
            sets.push(Set::from_words(&words[start..column.end]));
            start = column.end;
        }
    }
    Table::new(&Nodes::from_sorted(&members), sets, Set::EMPTY)
}

#[cfg(test)]
mod tests {
    use super::*;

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
}
