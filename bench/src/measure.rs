//! Running the engines in turn, and comparing their answers.

use crate::workload::{Kind, Workload};
use crate::{Result, repository, scratch};
use std::collections::HashMap;
use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

/// An engine that takes longer than this runs only once.
const SLOW_MILLISECONDS: f64 = 2000.0;

pub struct Bench {
    pub roke: PathBuf,
    runs: u64,
    limit: Duration,
}

/// Times are in milliseconds. What an engine does not report is NaN.
#[derive(Clone, Copy)]
pub struct Cost {
    pub solve: f64,
    pub process: f64,
    pub megabytes: f64,
    pub evaluations: f64,
    /// It was stopped, so its times are lower bounds.
    pub was_stopped: bool,
}

pub struct Comparison {
    pub costs: Vec<(&'static str, Cost)>,
    pub rows: usize,
    /// How many of Roke's intervals are wider than the least solution's, through widening.
    pub wider: usize,
}

pub fn succeed(command: &mut Command) -> Result<Output> {
    let output = command
        .output()
        .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    if output.status.success() {
        Ok(output)
    } else {
        Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into())
    }
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Bench {
    pub fn new(runs: u64, limit: u64) -> Result<Bench> {
        let target = repository().join("target");
        succeed(
            Command::new(env!("CARGO"))
                .current_dir(repository())
                .args(["build", "--release", "--target-dir"])
                .arg(&target),
        )?;
        fs::create_dir_all(scratch(""))?;
        Ok(Bench { roke: target.join("release/roke"), runs, limit: Duration::from_secs(limit) })
    }

    /// The binary that a user gets from `roke build` and `cargo build --release`.
    fn solver(&self, workload: &Workload) -> Result<PathBuf> {
        let (spec, folder) =
            (scratch(&format!("{}.rk", workload.name)), scratch(&format!("{}-solver", workload.name)));
        fs::write(&spec, workload.spec_text()?)?;
        succeed(
            Command::new(&self.roke)
                .arg("build")
                .arg(spec)
                .arg("-o")
                .arg(&folder)
                .arg("--runtime")
                .arg(repository()),
        )?;
        succeed(
            Command::new(env!("CARGO"))
                .current_dir(folder)
                .args(["build", "--release", "--target-dir"])
                .arg(scratch("solvers")),
        )?;
        Ok(scratch("solvers/release").join(workload.name))
    }

    /// The command that runs `engine` and writes its answer into `out`, unless it is not installed.
    fn command(
        &self,
        engine: &str,
        workload: &Workload,
        facts: &Path,
        out: &Path,
    ) -> Result<Option<Command>> {
        let mut command = Command::new(std::env::current_exe()?);
        if let Some(threads) = engine.strip_prefix("roke -j ") {
            command = Command::new(self.solver(workload)?);
            command.args(["--stats", "-j", threads, "-F"]).arg(facts).arg("-D").arg(out);
        } else if engine == "souffle" {
            let binary = scratch(&format!("{}-souffle", workload.name));
            let program = repository().join(format!("bench/souffle/{}.dl", workload.name));
            if Command::new("souffle").arg("--version").output().is_err() {
                return Ok(None);
            }
            succeed(Command::new("souffle").arg("-o").arg(&binary).arg(program))?;
            command = Command::new(binary);
            command.arg("-F").arg(facts).arg("-D").arg(out);
        } else {
            command.args(["engine", engine, workload.name]).arg(facts).arg(out.join("answer"));
        }
        Ok(Some(command))
    }

    fn run(&self, command: &mut Command, limit: Option<Duration>) -> Result<Cost> {
        let (log, started) = (scratch("log"), Instant::now());
        let mut child = command.stdout(Stdio::null()).stderr(File::create(&log)?).spawn()?;
        let status = loop {
            let Some(limit) = limit else { break child.wait()? };
            if let Some(status) = child.try_wait()? {
                break status;
            } else if started.elapsed() > limit {
                child.kill()?;
                child.wait()?;
                let time = limit.as_secs_f64() * 1e3;
                return Ok(Cost {
                    solve: time,
                    process: time,
                    megabytes: f64::NAN,
                    evaluations: f64::NAN,
                    was_stopped: true,
                });
            }
            std::thread::sleep(Duration::from_millis(1));
        };
        let (process, log) = (started.elapsed().as_secs_f64() * 1e3, fs::read_to_string(log)?);
        if !status.success() {
            return Err(format!("{command:?} failed: {log}").into());
        }
        let stat = |name: &str| {
            log.lines()
                .find_map(|line| line.strip_prefix(name)?.split(' ').nth(1)?.parse().ok())
                .unwrap_or(f64::NAN)
        };
        Ok(Cost {
            solve: stat("solve:"),
            process,
            megabytes: stat("peak memory:"),
            evaluations: stat("evaluations:"),
            was_stopped: false,
        })
    }

    pub fn roke_alone(&self, workload: &Workload, facts: &Path) -> Result<Cost> {
        self.run(
            &mut self
                .command("roke -j 1", workload, facts, &scratch("answers/alone"))?
                .ok_or("Roke is always at hand")?,
            None,
        )
    }

    /// The engines take turns, so that all meet the same noise.
    pub fn compare(&self, workload: &Workload, facts: &Path, with_peers: bool) -> Result<Comparison> {
        let mut engines = Vec::new();
        for &engine in
            ["hand", "roke -j 1", "roke -j 2"].iter().chain(workload.peers.iter().filter(|_| with_peers))
        {
            let out = scratch(&format!("answers/{}", engine.replace(' ', "")));
            engines.extend(
                self.command(engine, workload, facts, &out)?
                    .map(|command| (engine, command, out, Vec::<Cost>::new())),
            );
        }
        for _ in 0..self.runs {
            for (engine, command, out, costs) in engines.iter_mut().filter(|(.., costs)| {
                costs.iter().all(|cost| {
                    cost.process < SLOW_MILLISECONDS || costs.len() < 3 && cost.solve < SLOW_MILLISECONDS
                })
            }) {
                let _ = fs::remove_dir_all(&*out);
                fs::create_dir_all(out)?;
                costs.push(self.run(command, workload.peers.contains(engine).then_some(self.limit))?);
            }
        }
        let (exact, mut comparison) =
            (fingerprint(&engines[0].2)?, Comparison { costs: Vec::new(), rows: 0, wider: 0 });
        for (engine, _, out, costs) in &engines {
            if workload.kind == Kind::Intervals && engine.starts_with("roke") {
                comparison.wider = count_wider(out, &engines[0].2)?;
            } else if !costs[0].was_stopped && fingerprint(out)? != exact {
                return Err(
                    format!("{engine} and the hand-written solver disagree on {}", workload.name).into()
                );
            }
            let middle = |field: fn(&Cost) -> f64| median(costs.iter().map(field));
            let (solve, process, megabytes) =
                (middle(|cost| cost.solve), middle(|cost| cost.process), middle(|cost| cost.megabytes));
            comparison.costs.push((engine, Cost { solve, process, megabytes, ..costs[0] }));
        }
        Ok(Comparison { rows: exact.0, ..comparison })
    }
}

fn rows(folder: &Path) -> Result<impl Iterator<Item = String>> {
    let file = folder.read_dir()?.next().ok_or("an engine wrote no answer")??.path();
    Ok(BufReader::new(File::open(file)?)
        .lines()
        .map_while(std::io::Result::ok)
        .map(|row| row.replace('"', "")))
}

/// The number of rows, and a hash that ignores their order.
fn fingerprint(folder: &Path) -> Result<(usize, u64)> {
    let hasher = std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default();
    Ok(rows(folder)?.fold((0, 0), |(count, sum), row| (count + 1, hasher.hash_one(row).wrapping_add(sum))))
}

/// Fails unless each widened interval holds the exact one.
fn count_wider(widened: &Path, exact: &Path) -> Result<usize> {
    let parse = |row: String| {
        let (node, range) = row.split_once('\t')?;
        let (low, high) = range.trim_matches(['[', ']']).split_once(',')?;
        Some((node.to_owned(), (low.parse::<f64>().ok()?, high.parse::<f64>().ok()?)))
    };
    let widened: HashMap<String, (f64, f64)> = rows(widened)?.filter_map(parse).collect();
    let mut wider = 0;
    for (node, (low, high)) in rows(exact)?.filter_map(parse) {
        let found = widened.get(&node).filter(|found| found.0 <= low && high <= found.1);
        wider += usize::from(
            *found.ok_or_else(|| format!("Roke's interval at {node} is unsound"))? != (low, high),
        );
    }
    Ok(wider)
}
