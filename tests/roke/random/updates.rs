//! Random edits of the facts, after each batch of which an updated solver must agree with a fresh one.

use super::Trial;
use crate::support::{Ran, Solvers, follow_batches};
use fastrand::Rng;
use std::collections::BTreeSet;

const BATCHES: usize = 14;

type Rows = BTreeSet<String>;

/// Edits of several kinds. `pool` has rows that the facts have, had, or might have.
fn draw_batch(facts: &Rows, pool: &[String], random: &mut Rng) -> Vec<(bool, String)> {
    let row = |random: &mut Rng| random.choice(pool).unwrap().clone();
    let around_an_atom = |random: &mut Rng| {
        let atom = row(random).split(' ').nth(1).unwrap().to_owned();
        pool.iter().filter(move |row| row.split(' ').any(|field| field == atom)).cloned()
    };
    let few = random.usize(1..5);
    let toggled = |row: String| (!facts.contains(&row), row);
    match random.u8(..9) {
        0 | 1 => vec![toggled(row(random))],
        2 => (0..few).map(|_| toggled(row(random))).collect(),
        // These may add what is there, remove what is not, and undo one another.
        3 => (0..3 * few).map(|_| (random.bool(), row(random))).collect(),
        4 => (0..2 * few).map(|_| (true, row(random))).collect(),
        5 => around_an_atom(random).map(|row| (false, row)).collect(),
        6 => around_an_atom(random).map(|row| (true, row)).collect(),
        7 => around_an_atom(random).map(toggled).collect(),
        _ => random.choose_multiple(facts.iter().cloned(), few).into_iter().map(|row| (false, row)).collect(),
    }
}

fn rows_of(ran: &Ran) -> Option<Rows> {
    (ran.code == Some(0)).then(|| ran.out.lines().map(str::to_owned).collect())
}

/// Gives the number of batches that changed a result.
pub fn check(trial: &Trial, solvers: &Solvers, name: &str, first: &[String], random: &mut Rng) -> usize {
    let fresh =
        |facts: &Rows| rows_of(&trial.run(solvers.command(name), &Vec::from_iter(facts.iter().cloned()), ""));
    let is_padding = |row: &String| row.contains("_pad");
    let mut pool = [first.to_vec(), (trial.random.facts)(random)].concat();
    pool.retain(|row| !is_padding(row) || random.u8(..100) == 0);
    let start: Rows = first.iter().filter(|row| is_padding(row) || random.u8(..5) > 0).cloned().collect();
    let (Some(first_result), false) = (fresh(&start), pool.is_empty()) else { return 0 };

    let mut facts = start.clone();
    let mut text = String::new();
    let mut expected = vec![first_result.clone()];
    for _ in 0..BATCHES {
        let mut next = facts.clone();
        for (adds, row) in draw_batch(&facts, &pool, random) {
            text += &format!("{} {row}\n", if adds { '+' } else { '-' });
            if adds {
                next.insert(row)
            } else {
                next.remove(&row)
            };
        }
        text += "commit\n";
        // A contradiction or a division by zero fails the batch too, which then changes nothing.
        match fresh(&next) {
            Some(result) => {
                facts = next;
                expected.push(result);
            }
            None => expected.push(expected.last().unwrap().clone()),
        }
    }
    trial.folder.write("updates.txt", &text);
    let start = Vec::from_iter(start);
    for patience in [u64::MAX, random.u64(..40)] {
        let ran =
            trial.run(solvers.command(name), &start, &format!("--updates updates.txt --patience {patience}"));
        let verdict =
            follow_batches(&first_result, &ran.out).and_then(|found| compare(&found, &expected[1..]));
        let verdict = verdict
            .map_err(|difference| format!("{difference}, with patience {patience}\n{text}{}", ran.err));
        trial.require(verdict, "updated wrongly", &start);
    }
    expected.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

fn compare(found: &[Rows], expected: &[Rows]) -> Result<(), String> {
    for (batch, (found, expected)) in (1..).zip(found.iter().zip(expected)) {
        if found != expected {
            let extra = found.difference(expected).next();
            let lacking = expected.difference(found).next();
            return Err(format!("after batch {batch}, {extra:?} is too much and {lacking:?} is lacking"));
        }
    }
    if found.len() == expected.len() {
        Ok(())
    } else {
        Err(format!("only {} batches were answered", found.len()))
    }
}
