//! Fixed costs: of a small solve, and of `roke run` after an edit and after none.

use crate::measure::median;
use crate::process::succeed;
use crate::{Result, repository, scratch};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

roke_runtime::include_solver!("live");

const SMALL_SOLVES: u32 = 100_000;

pub fn print(roke: &Path) -> Result<()> {
    let started = Instant::now();
    for _ in 0..SMALL_SOLVES {
        let mut facts = live::Facts::new();
        for node in 0..10 {
            facts.add_flow(node, (node + 1) % 10);
            facts.add_gen(node, node % 4);
            facts.add_kill(node, node % 3);
        }
        std::hint::black_box(facts.solve()?);
    }
    println!(
        "\nAdding 30 facts and solving 10 nodes through the API: {:.1} µs.",
        (started.elapsed() / SMALL_SOLVES).as_secs_f64() * 1e6
    );

    let (sample, spec) = (repository().join("specs/live_variables"), scratch("edited.rk"));
    let text = std::fs::read_to_string(sample.join("live_variables.rk"))?;
    let run = |is_edited: bool| -> Result<f64> {
        if is_edited {
            std::fs::write(&spec, text.replace("live_in", &format!("live_in{}", fastrand::u32(..))))?;
        }
        let started = Instant::now();
        succeed(
            Command::new(roke)
                .env("XDG_CACHE_HOME", scratch("cache"))
                .arg("run")
                .arg(&spec)
                .arg("-F")
                .arg(sample.join("facts.rsf")),
        )?;
        Ok(started.elapsed().as_secs_f64())
    };
    let _ = std::fs::remove_dir_all(scratch("cache"));
    let (first, typical) = (run(true)?, |is_edited: bool| {
        Result::Ok(median((0..5).map(|_| run(is_edited)).collect::<Result<Vec<_>>>()?.into_iter()))
    });
    println!(
        "`roke run`: {first:.0} s with an empty cache, {:.1} s after an edit, {:.0} ms after none.",
        typical(true)?,
        typical(false)? * 1e3
    );
    Ok(())
}
