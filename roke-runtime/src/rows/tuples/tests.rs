use super::*;
use std::collections::BTreeMap;

fn has_blocks(tuples: &Tuples) -> bool {
    matches!(&tuples.layout, Layout::Trie(trie) if trie.block_count().is_some())
}

/// Enters the tuples, and says after each whether there are blocks.
fn compare_with_a_plain_map(mut tuples: Tuples, all: impl Iterator<Item = Vec<Atom>>) -> Vec<bool> {
    let mut plain = BTreeMap::new();
    let mut layouts = Vec::new();
    for (step, tuple) in all.enumerate() {
        assert_eq!(tuples.find(&tuple), plain.get(&tuple).copied());
        let next = plain.len();
        let number = *plain.entry(tuple.clone()).or_insert(next);
        assert_eq!(tuples.intern(&tuple), number);
        assert_eq!(tuples.get(number, tuple.len()), tuple);
        layouts.push(has_blocks(&tuples));
        if step % 97 > 0 {
            continue;
        }
        for column in 0..tuple.len() {
            let mut other = tuple.clone();
            other[column] = Atom::NONE;
            assert_eq!(tuples.find(&other), None);
        }
        if let ([prefix @ .., _], 2.., Layout::Trie(_)) = (&tuple[..], tuple.len(), &tuples.layout) {
            let mut found: Vec<_> = tuples.after(prefix).collect();
            found.sort_unstable();
            let row = plain.range(prefix.to_vec()..).take_while(|(other, _)| other.starts_with(prefix));
            assert_eq!(
                found,
                Vec::from_iter(row.map(|(other, &number)| (other[prefix.len()], number as u32)))
            );
        }
    }
    for (tuple, &number) in &plain {
        assert_eq!(tuples.find(tuple), Some(number));
    }
    layouts
}

#[test]
fn tuples_are_numbered_as_a_plain_map_numbers_them() {
    let mut random = fastrand::Rng::with_seed(1);
    for empty in [Tuples::default(), Tuples::in_a_trie()] {
        for width in 0..6 {
            // Close together at first, which brings blocks, and then far apart, which ends them.
            let all = (0..30_000).map(|step| {
                let spread = if step < 8000 { 120 / width.max(1) / width.max(1) + 25 } else { 5000 };
                (0..width).map(|_| Atom(random.u32(..spread))).collect()
            });
            let mut layouts = compare_with_a_plain_map(empty.clone(), all);
            layouts.dedup();
            if width == 2 {
                assert_eq!(layouts, [false, true, false]);
            }
        }
    }
}

#[test]
fn a_trie_takes_atoms_that_share_many_bits() {
    let mut random = fastrand::Rng::with_seed(1);
    let lasts: [fn(u32) -> u32; 4] =
        [|n| n << 17, |n| 1 << (n % 30), |n| (1 << (n % 30)) | (1 << (n / 30 % 30)), |n| n << (n % 17)];
    for last in lasts {
        let all = (0..6000).map(|_| vec![Atom(random.u32(..3)), Atom(last(random.u32(..4000)))]);
        compare_with_a_plain_map(Tuples::in_a_trie(), all);
    }
}
