//! One run of a solver: load, solve, write, and whatever else the flags ask for.

use crate::findings::{self, Findings};
use crate::flags::{self, Settings};
use crate::pictures::FlowGraph;
use crate::solver::{MakeIncremental, Solve, Solver};
use crate::stats::Stats;
use crate::terminal::{Failure, exit_code, print, warn};
use crate::watch::Watch;
use crate::{each, progress, results, spec_name, updates, why};
use roke_runtime::generated::findings::Report;
use roke_runtime::generated::{Heap, RawFacts, Run, Schema, Sealed};
use roke_runtime::{LoadOptions, Options};
use roke_spec::{Spec, on_large_stack};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::Instant;

/// What a generated binary has.
pub struct Generated<'a> {
    pub name: &'static str,
    /// The checked spec, as JSON.
    pub spec: &'static str,
    pub schema: &'static Schema,
    pub reports: &'static [Report],
    pub solve: Solve<'a>,
    pub incremental: Option<MakeIncremental>,
    pub lacks_checks: bool,
    /// The spec then says which files are read and written.
    pub is_translated: bool,
}

pub fn main(
    Generated { name, spec: json, schema, reports, solve, incremental, lacks_checks, is_translated }: Generated,
) -> ExitCode {
    let matches = clap::Command::new(name)
        .about("A data-flow solver that Roke generated")
        .args(flags::for_solver())
        .arg(flags::option(spec_name::FLAG, "NAME", "").hide(true))
        .get_matches();
    let mut settings = Settings::from_matches(&matches);
    let spec_name: Option<String> = matches.get_one(spec_name::FLAG).cloned();
    settings.spec_name.clone_from(&spec_name);
    let spec = LazyLock::new(|| {
        let mut spec = on_large_stack(|| Spec::from_json(json)).expect("`roke build` wrote the spec");
        if let Some(name) = &spec_name {
            spec.file.clone_from(name);
        }
        spec
    });
    if is_translated {
        settings.follow(&spec);
    }
    if settings.updates.is_some() && incremental.is_none() {
        warn("this solver was built without the feature `updates`, so each batch is solved afresh");
    }
    if settings.verify && lacks_checks && settings.updates.is_none() {
        warn("this solver was built without the feature `verify`, so only its dense groups are checked");
    }
    let incremental = incremental.as_ref().map(|make| make as _);
    exit_code(execute(
        &settings,
        &Solver { schema, reports, spec: &|| &spec, solve, incremental, advice: None },
    ))
}

/// Reads facts from a path, or from standard input for `-`.
pub fn load(
    schema: &'static Schema,
    path: &Path,
    options: &LoadOptions,
    warn: &dyn Fn(&str),
) -> Result<Sealed, Failure> {
    let mut facts = RawFacts::new(schema);
    let warnings = if path == "-" {
        facts.load_stream(&mut std::io::stdin(), "<stdin>", options)?
    } else {
        progress::showing(|| "loading facts".to_owned(), || facts.load(path, options))?
    };
    for warning in &warnings {
        warn(warning);
    }
    Ok(progress::showing(|| "numbering atoms".to_owned(), || facts.seal())?)
}

pub fn execute(settings: &Settings, solver: &Solver) -> Result<(), Failure> {
    findings::check_flags(settings, solver.reports)?;
    if settings.profile {
        Heap::start_counting();
    }
    why::warn_of_idle_format(settings);
    if settings.each {
        return each::solve_all(settings, &|settings, warn| solve_one(settings, solver, warn));
    }
    if let Some(file) = &settings.updates {
        return solve_and_update(settings, solver, file);
    }
    let stats = solve_one(settings, solver, &warn)?;
    if settings.stats {
        stats.print();
    }
    Ok(())
}

fn solve_and_update(settings: &Settings, solver: &Solver, file: &Path) -> Result<(), Failure> {
    if file == "-" && settings.facts == *"-" {
        return Err("`-F` and `--updates` cannot both read standard input".into());
    }
    if settings.sarif && settings.output.is_none() {
        return Err("`--format sarif` needs `-D` with `--updates`, whose rows take standard output".into());
    }
    results::protect_facts(settings, solver)?;
    let stream = updates::Stream::open(file)?;
    let started = Instant::now();
    let facts = load(solver.schema, &settings.facts, &settings.load, &warn)?;
    updates::serve(settings, solver, (facts, started.elapsed()), stream, &options(settings))
}

fn solve_one(settings: &Settings, solver: &Solver, warn: &dyn Fn(&str)) -> Result<Stats, Failure> {
    results::protect_facts(settings, solver)?;
    let started = Instant::now();
    let facts = load(solver.schema, &settings.facts, &settings.load, warn)?;
    let load_time = started.elapsed();
    let names = facts.names.clone();
    let question =
        settings.why.as_ref().map(|words| why::Question::new((solver.spec)(), &names, words)).transpose()?;
    let drawing =
        settings.graph.as_ref().map(|file| FlowGraph::select(file, &facts, settings)).transpose()?;
    let kept_facts = question.is_some().then(|| facts.clone());
    let steps = drawing.as_ref().is_some_and(FlowGraph::shows_steps);
    let watch = Watch::wanted(settings, &names, steps).map(|watch| Arc::new(Mutex::new(watch)));

    let started = Instant::now();
    let mut run = Run::new(&options(settings), &names);
    if !settings.each {
        run = run.before_exit();
    }
    if let Some(watch) = &watch {
        run = run.observed_by(watch.clone());
    }
    let solve = || progress::advising(solver.advice, || (solver.solve)(facts, &run));
    let solved = if settings.trace {
        solve()
    } else {
        progress::showing(|| format!("solving: {} evaluations", run.evaluations()), solve)
    };
    let solve_time = started.elapsed();
    let mut watch = watch.as_ref().map(|watch| watch.lock().unwrap_or_else(PoisonError::into_inner));
    if let Some(watch) = &mut watch {
        watch.finish(solver.spec);
    }
    let mut outputs = solved.map_err(|error| spec_name::fill_in(error, settings.spec_name.as_deref()))?;

    let started = Instant::now();
    let findings = Findings::take(solver.reports, &mut outputs, &names).without_accepted(settings)?;
    if settings.output.is_some() || (question.is_none() && drawing.is_none()) {
        results::write(settings, &outputs, &names)?;
        findings.write(settings, !outputs.is_empty())?;
    }
    let write_time = started.elapsed();
    if let Some(drawing) = drawing {
        drawing.draw(
            &(solver.spec)().file,
            &outputs,
            &names,
            watch.as_ref().and_then(|watch| watch.steps.as_deref()),
        )?;
    }
    if let (Some(question), Some(facts), Some(history)) =
        (question, kept_facts, watch.as_ref().and_then(|watch| watch.history.as_ref()))
    {
        let spec = (solver.spec)();
        print(&on_large_stack(|| why::answer(spec, &facts, history, &question, settings.format)))?;
    }
    run.discard(outputs);
    findings.judge(settings)?;
    let evaluations = run.evaluations();
    Ok(Stats { load: load_time, solve: solve_time, write: write_time, evaluations, atoms: names.count() })
}

fn options(settings: &Settings) -> Options {
    let mut options = Options::new()
        .threads(settings.threads)
        .verify(settings.verify)
        .smallest_part(settings.smallest_part)
        .patience(settings.patience);
    if let Some(most) = settings.max_evaluations {
        options = options.max_evaluations(most);
    }
    if let Some(most) = settings.max_made_values {
        options = options.max_made_values(most);
    }
    if settings.profile {
        let stop = Arc::new(AtomicBool::new(false));
        options = options.cancel_on(stop.clone());
        // A second Ctrl-C ends the process. Without a handler the first does, and only the profile is lost.
        let _ = ctrlc::set_handler(move || {
            if stop.swap(true, Ordering::Relaxed) {
                std::process::exit(1);
            }
        });
    }
    options
}
