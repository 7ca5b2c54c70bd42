//! `roke run`.

use crate::cache::Cache;
use crate::report::Reporter;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches};
use roke_codegen::internal::program::Program;
use roke_codegen::internal::{Purpose, lower};
use roke_driver::Solver;
use roke_driver::flags::{self, Settings};
use roke_driver::terminal::{Failure, cannot};
use roke_reference::blocks::{self, Strategy};
use roke_spec::{Spec, on_large_stack};
use roke_syntax::Diagnostic;
use roke_types::Checked;
use std::ffi::{OsStr, OsString};
use std::process::Command;

const ADVICE: &str = "this solve is interpreted; `--compile` would be quicker, after one build";

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let reporter = Reporter::new(matches, false)?;
    let checked = reporter.check_for_solving()?;
    let mut settings = Settings::from_matches(matches);
    settings.follow(&checked.spec);
    if let Some(span) = checked.spec.first_extern() {
        let error = Diagnostic::error("this spec cannot run by itself", span, "this is written in Rust");
        return Err(reporter.fail(&[
            error.help("use `roke build` and fill in `src/externs.rs`, or call Roke from `build.rs`")
        ]));
    }
    if let Some(strategy) = strategy(matches) {
        return by_reference(Box::leak(Box::new(checked.spec)), &settings, strategy);
    }
    let purpose = purpose(&settings);
    if matches.get_flag("interpret") {
        return interpret(checked, purpose, settings, None);
    }
    let solver = if matches.get_flag("compile") {
        // Better said before a build than after it.
        if settings.facts != *"-" {
            settings.facts.metadata().map_err(cannot("read", &settings.facts))?;
        }
        Some(Cache::open()?.build(&checked, purpose)?)
    } else {
        Cache::existing().and_then(|cache| cache.find(&checked, purpose))
    };
    match solver {
        Some(solver) => hand_over(with_flags(solver, matches)),
        None => interpret(checked, purpose, settings, Some(ADVICE)),
    }
}

/// Updates are verified against a fresh solve, which needs no checks.
fn purpose(settings: &Settings) -> Purpose {
    match (&settings.updates, settings.verify) {
        (Some(_), _) => Purpose::Update,
        (None, true) => Purpose::Verify,
        (None, false) => Purpose::Solve,
    }
}

/// `None` unless a flag asks for the reference evaluator.
fn strategy(matches: &ArgMatches) -> Option<Strategy> {
    if let Some(&seed) = matches.get_one("shuffle") {
        return Some(Strategy::Shuffled(seed));
    }
    match matches.get_one::<String>("strategy").map(String::as_str) {
        Some("rounds") => Some(Strategy::Rounds),
        Some("chaotic") => Some(Strategy::Chaotic),
        Some(_) => Some(Strategy::RoundRobin),
        None => matches.get_flag("reference").then_some(Strategy::RoundRobin),
    }
}

fn by_reference(spec: &'static Spec, settings: &Settings, strategy: Strategy) -> Result<(), Failure> {
    let solve = |facts, run: &_| {
        let solve = || blocks::outputs(&blocks::solve(spec, &facts, run, strategy)?);
        // The threads of `--each` have small stacks.
        if settings.each { on_large_stack(solve) } else { solve() }
    };
    roke_driver::execute(settings, &Solver::of_spec(spec, &|| spec, &solve))
}

fn interpret(
    checked: Checked,
    purpose: Purpose,
    mut settings: Settings,
    advice: Option<&'static str>,
) -> Result<(), Failure> {
    let program: &'static Program = Box::leak(Box::new(lower(&checked, purpose)));
    let spec: &'static Spec = Box::leak(Box::new(checked.spec));
    // Only this thread has a large stack.
    if roke_interpreter::needs_a_large_stack(program) {
        settings.threads = 1;
    }
    let solve = |facts, run: &_| roke_interpreter::solve(program, facts, run);
    let incremental = || roke_interpreter::incremental(program);
    let give_spec = || spec;
    let solver =
        Solver { incremental: Some(&incremental), advice, ..Solver::of_spec(spec, &give_spec, &solve) };
    roke_driver::execute(&settings, &solver)
}

fn with_flags(mut solver: Command, matches: &ArgMatches) -> Command {
    for arg in flags::for_solver() {
        solver.args(as_given(&arg, matches));
    }
    solver
}

/// Each use of a flag, with its values.
pub fn as_given(arg: &Arg, matches: &ArgMatches) -> Vec<OsString> {
    let name = arg.get_id().as_str();
    if matches.value_source(name) != Some(ValueSource::CommandLine) {
        return Vec::new();
    }
    let flag = OsString::from(format!("--{name}"));
    if !arg.get_action().takes_values() {
        return vec![flag];
    }
    let mut words = Vec::new();
    for values in matches.get_raw_occurrences(name).into_iter().flatten() {
        let mut given = vec![flag.clone()];
        given.extend(values.map(OsString::from));
        if given.len() == 2 {
            // Joined, so that a value may start with a dash.
            words.push(given.join(OsStr::new("=")));
        } else {
            words.append(&mut given);
        }
    }
    words
}

/// Becomes the solver, so that signals and the exit status are its own.
#[cfg(unix)]
fn hand_over(mut solver: Command) -> Result<(), Failure> {
    let error = std::os::unix::process::CommandExt::exec(&mut solver);
    Err(cannot("run", solver.get_program().as_ref())(error))
}

#[cfg(not(unix))]
fn hand_over(mut solver: Command) -> Result<(), Failure> {
    let status = solver.status().map_err(|error| format!("cannot run the solver: {error}"))?;
    std::process::exit(status.code().unwrap_or(1))
}
