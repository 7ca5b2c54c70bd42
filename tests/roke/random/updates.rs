//! After each batch of random edits, an updated solver must agree with a fresh one.

use super::Trial;
use super::edits::{Edits, Rows};
use crate::support::{Ran, Solvers, follow_batches};
use fastrand::Rng;

const BATCHES: usize = 14;

fn rows_of(ran: &Ran) -> Option<Rows> {
    (ran.code == Some(0)).then(|| ran.out.lines().map(str::to_owned).collect())
}

/// Gives the number of batches that changed a result.
pub fn check_compiled(
    trial: &Trial,
    solvers: &Solvers,
    name: &str,
    first: &[String],
    random: &mut Rng,
) -> usize {
    let fresh =
        |facts: &Rows| rows_of(&trial.run(solvers.command(name), &Vec::from_iter(facts.iter().cloned()), ""));
    let second = (trial.random.facts)(random);
    let Some(edits) = Edits::new(trial.spec, first, &second, random) else { return 0 };
    let start = edits.start.clone();
    let Some(first_result) = fresh(&start) else { return 0 };

    let mut facts = start.clone();
    let mut text = String::new();
    let mut expected = vec![first_result.clone()];
    for _ in 0..BATCHES {
        let mut next = facts.clone();
        for (adds, row) in edits.draw_batch(&facts, random) {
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
        let flags = format!("--updates updates.txt --patience {patience}");
        let ran = trial.run(solvers.command(name), &start, &flags);
        let interpreted = trial.by_roke(&start, &format!("--interpret {flags}"));
        let is_same = (ran.code, &ran.out) == (interpreted.code, &interpreted.out);
        trial.require(
            if is_same { Ok(()) } else { Err(format!("{text}{}", interpreted.err)) },
            "updated unlike the interpreter",
            &start,
        );
        let verdict =
            follow_batches(&first_result, &ran.out).and_then(|found| compare(&found, &expected[1..]));
        let verdict = verdict
            .map_err(|difference| format!("{difference}, with patience {patience}\n{text}{}", ran.err));
        trial.require(verdict, "updated wrongly", &start);
    }
    expected.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// `--verify` compares the solution after each batch with a fresh one. Gives the number of changed rows.
pub fn check_interpreted(trial: &Trial, first: &[String], random: &mut Rng) -> usize {
    let second = (trial.random.facts)(random);
    let Some(edits) = Edits::new(trial.spec, first, &second, random) else { return 0 };
    let mut facts = edits.start.clone();
    let mut text = String::new();
    for _ in 0..BATCHES {
        for (adds, row) in edits.draw_batch(&facts, random) {
            text += &format!("{} {row}\n", if adds { '+' } else { '-' });
            if adds {
                facts.insert(row)
            } else {
                facts.remove(&row)
            };
        }
        text += "commit\n";
    }
    trial.folder.write("updates.txt", &text);
    let start = Vec::from_iter(edits.start.iter().cloned());
    let patience = if random.u8(..4) == 0 { random.u64(..40) } else { u64::MAX };
    // The second has the waves treat a small graph as they would a large one.
    let sizes = random.choice(["", "--smallest-part 2"]).unwrap();
    let flags = format!("--interpret --verify --updates updates.txt --patience {patience} {sizes}");
    let ran = trial.by_roke(&start, &flags);
    // A contradiction or a division by zero fails a batch, as it should.
    let is_wrong = ran.err.contains("a fresh solve")
        || ran.err.contains("does not hold")
        || !matches!(ran.code, Some(0 | 1));
    trial.require(
        if is_wrong { Err(format!("{flags}\n{text}{}", ran.err)) } else { Ok(()) },
        "updated wrongly",
        &start,
    );
    ran.out.lines().filter(|line| *line != "commit").count()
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
