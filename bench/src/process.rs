//! Running other programs, and what a run costs.

use crate::{Result, scratch};
use std::fs::{self, File};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

/// Times are in milliseconds. What an engine does not report is NaN.
#[derive(Clone, Copy)]
pub struct Cost {
    pub solve: f64,
    pub process: f64,
    pub megabytes: f64,
    pub evaluations: f64,
    /// The size of its answer, if it says that and writes none.
    pub pairs: Option<usize>,
    /// It was stopped at the time limit, so `process` is a lower bound.
    pub was_stopped: bool,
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

/// The most memory that a running process has had resident, where Linux tells it.
pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(figure_after("VmHWM", &status)? / 1024.0)
}

/// The number in the last line such as `solve: 1.5 ms`.
fn figure_after(label: &str, text: &str) -> Option<f64> {
    let rest = text.lines().rev().find_map(|line| line.strip_prefix(label))?;
    rest.trim_start_matches(':').split_whitespace().next()?.parse().ok()
}

/// The figure of each line with this label, from the run that was measured last.
pub fn logged(label: &str) -> Result<Vec<f64>> {
    Ok(fs::read_to_string(scratch("log"))?.lines().filter_map(|line| figure_after(label, line)).collect())
}

/// Runs `command` for at most `limit`. If it does not report its memory, the last sample stands in.
pub fn measure(command: &mut Command, limit: Duration) -> Result<Cost> {
    let log = File::create(scratch("log"))?;
    // The rows that updates print can be a great many.
    if command.get_args().any(|arg| arg == "--updates") {
        command.stdout(Stdio::null());
    } else {
        command.stdout(log.try_clone()?);
    }
    command.stderr(log);
    let started = Instant::now();
    let mut child = command
        .spawn()
        .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    let mut sampled_megabytes = f64::NAN;
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break Some(status);
        }
        sampled_megabytes = peak_megabytes(child.id()).unwrap_or(sampled_megabytes);
        if started.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            break None;
        }
        // Waiting adds at most a hundredth to the time.
        std::thread::sleep((started.elapsed() / 100).min(Duration::from_millis(10)));
    };
    let elapsed = if status.is_some() { started.elapsed() } else { limit };
    let process = elapsed.as_secs_f64() * 1e3;
    let log = fs::read_to_string(scratch("log"))?;
    if let Some(status) = status.filter(|status| !status.success()) {
        return Err(format!("{command:?} failed with {status}: {log}").into());
    }
    // A solver that only counts its answer says `N pairs, solve ...`.
    let counted = log.split_once(" pairs, ").and_then(|(count, rest)| Some((count.parse().ok()?, rest)));
    let pairs = counted.map(|(count, _)| count);
    let log = counted.map_or(&*log, |(_, rest)| rest);
    // A stopped engine has been solving since it said that it had loaded the facts.
    let time_solving = figure_after("load", log).map(|load| process - load).filter(|_| status.is_none());
    Ok(Cost {
        solve: figure_after("solve", log).or(time_solving).unwrap_or(f64::NAN),
        process,
        megabytes: figure_after("peak memory", log).unwrap_or(sampled_megabytes),
        evaluations: figure_after("evaluations", log).unwrap_or(f64::NAN),
        pairs,
        was_stopped: status.is_none(),
    })
}
