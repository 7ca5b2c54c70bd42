//! Sets against a plain model, on both sides of every boundary between their forms.

use fastrand::Rng;
use roke_runtime::generated::{Members, Relation};
use roke_runtime::{Atom, Set};
use std::collections::BTreeSet;

type Model = BTreeSet<usize>;

fn set_of(model: &Model) -> Set {
    model.iter().copied().map(Atom::new).collect()
}

fn model(random: &mut Rng, start: usize) -> Model {
    let span = random.choice([1, 64, 65, 129, 1024, 2048, 2112, 5000, 16_385, 300_000, 1 << 28]).unwrap();
    let count = random.choice([0, 1, 2, 3, 8, 31, 32, 33, 34, 40, 200]).unwrap();
    match random.u8(..8) {
        0 => (start..start + span.min(5000)).collect(),
        1 => (0..count).map(|word| start + 64 * word).collect(),
        _ => (0..count).map(|_| start + random.usize(..span)).collect(),
    }
}

/// Equality is structural, so this also finds a set that is not in its one form.
#[track_caller]
fn assert_is(set: &Set, model: &Model) {
    assert!(set.iter().map(Atom::index).eq(model.iter().copied()), "{set:?} is not {model:?}");
    assert_eq!((set.len(), set.is_empty()), (model.len(), model.is_empty()));
    assert!(*set == set_of(model), "{set:?} has another form than a fresh one");
}

#[test]
fn operations_agree_with_the_model() {
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let start = random.choice([0, 63, 1000, 16_300, 262_100, (1 << 29) - 70]).unwrap();
        let mut history = vec![(Set::EMPTY, Model::new())];
        for _ in 0..30 {
            let (set, own) = history.last().unwrap().clone();
            let mut operand = || match random.u8(..4) {
                0 => random.choice(&history).unwrap().clone(),
                1 => Some(random.choose_multiple(own.iter().copied(), 3).into_iter().collect())
                    .map(|few| (set_of(&few), few))
                    .unwrap(),
                _ => Some(model(random, start)).map(|model| (set_of(&model), model)).unwrap(),
            };
            let ((a, a_model), (b, b_model)) = (operand(), operand());
            let (first, second) = (Atom::new(0), Atom::new(1));
            let rows = Relation::inverting(&a.union(&b), |atom| {
                Set::of(
                    [(&a, first), (&b, second)]
                        .map(|(set, key)| if set.contains(atom) { key } else { Atom::NONE }),
                )
            });
            let (a_row, b_row) = (rows.at(first), rows.at(second));
            let (results, wanted): ([Set; 3], Model) = match random.u8(..6) {
                0 => ([set.union(&a), set.union(a_row), a_row.union(&set)], &own | &a_model),
                1 => ([set.intersect(&a), set.intersect(a_row), a_row.intersect(&set)], &own & &a_model),
                2 => ([set.minus(&a), set.minus(a_row), set.minus(set.intersect(&a))], &own - &a_model),
                3 => ([a.minus(&set), a_row.minus(&set), a_row.replace(&set, Atom::NONE)], &a_model - &own),
                4 => (
                    [
                        a.intersect_edited(&set, &b, Atom::NONE).union(&b),
                        a_row.intersect_edited(&set, b_row, b_row).union(&b),
                        a.intersect_edited(&set, Atom::NONE, &b).union(&b),
                    ],
                    &(&own & &a_model) | &b_model,
                ),
                _ => (
                    [set.replace(&a, &b), set.replace(a_row, b_row), set.replace(a_row, &b)],
                    &(&own - &a_model) | &b_model,
                ),
            };
            results.iter().for_each(|result| assert_is(result, &wanted));
            assert_eq!(set == a, own == a_model);
            for probe in
                b_model.iter().take(5).flat_map(|&atom| [atom, atom + 1, atom + 64, atom + (1 << 14)])
            {
                assert_eq!(
                    (set.contains(Atom::new(probe)), a_row.contains(Atom::new(probe))),
                    (own.contains(&probe), a_model.contains(&probe))
                );
            }
            assert!(!set.contains(Atom::NONE));
            history.push((results[1].clone(), wanted));
        }
        history.iter().for_each(|(set, model)| assert_is(set, model));
    }
}
