//! Runs Roke beside hand-written solvers and the Datalog engines, checks that they agree, and
//! prints their costs. Each engine runs as a process of its own.

mod answers;
mod chart;
mod engine;
mod hand;
mod inputs;
mod large;
mod latency;
mod loading;
mod measure;
mod numbers;
mod peers;
mod problem;
mod process;
mod report;
mod solvers;
mod targets;
mod updates;
mod workload;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use workload::{Kind, WORKLOADS, Workload};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmark is a folder of the repository")
}

/// Where inputs, solvers and answers are kept.
fn scratch(name: &str) -> PathBuf {
    repository().join("bench/target/work").join(name)
}

fn empty_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(std::fs::create_dir_all(folder)?)
}

fn command() -> Command {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let number = |name, default, help| {
        option(name, help).value_parser(value_parser!(u32).range(1..)).default_value(default)
    };
    let path = |name, value_name: &'static str, help| {
        option(name, help).value_name(value_name).value_parser(|path: &str| std::fs::canonicalize(path))
    };
    let parts = WORKLOADS.iter().map(|workload| workload.name).chain(["huge", "latency", "loading", "large"]);
    Command::new("roke-bench")
        .args([
            path(
                "gcc-facts",
                "DIR",
                "A folder of flow, gen, kill and isEntry [default: SQLite, through gcc]",
            ),
            path(
                "mir-facts",
                "DIR",
                "A function's folder from rustc -Znll-facts [default: the largest in roke-types]",
            ),
            path("workloads", "DIR", "A folder of NAME/facts, for the analyses with several keys"),
            path(
                "borrow-facts",
                "DIR",
                "A further folder from rustc -Znll-facts to borrow-check; may be repeated",
            )
            .action(ArgAction::Append),
            path("baseline", "ROKE", "Also run the solvers that this `roke` makes"),
            path("large-spec", "SPEC", "Also measure compiling this spec's solver"),
            path("large-facts", "DIR", "Also run that solver on these facts").requires("large-spec"),
            path("pointer-solver", "PROGRAM", "Also run `PROGRAM hand merged|fields FACTS OUT`"),
            path(
                "bit-vector-solver",
                "PROGRAM",
                "Also run `PROGRAM hand live|dom|mir-live|mir-uninit FACTS`",
            ),
            option("chart", "Draw the comparison in this file").value_name("SVG"),
            option("only", "Run only these parts")
                .value_parser(parts.collect::<Vec<_>>())
                .value_delimiter(','),
            number("runs", "5", "Report the median of this many runs; a solve of over 2 s runs once"),
            number(
                "limit",
                "10",
                "Stop a Datalog engine after this many seconds, and others after 12 times that",
            ),
            option("updates", "Replay edits of the facts, in place of the comparison of fresh solves")
                .action(ArgAction::SetTrue),
            option("large-peers", "Run every engine at ten times the size, and not only Roke")
                .action(ArgAction::SetTrue),
        ])
        .subcommand(
            Command::new("import-gcc")
                .about("Turn GCC's reginfo dumps into facts")
                .args([Arg::new("folder").required(true), Arg::new("dumps").required(true).num_args(1..)]),
        )
        .subcommand(Command::new("engine").hide(true).arg(Arg::new("words").required(true).num_args(4)))
        .subcommand(Command::new("differential").hide(true).arg(Arg::new("words").required(true).num_args(4)))
}

fn words(matches: &ArgMatches, name: &str) -> Vec<String> {
    matches.get_many(name).into_iter().flatten().cloned().collect()
}

fn main() -> ExitCode {
    let matches = command().get_matches();
    let outcome = match matches.subcommand() {
        Some(("engine", matches)) => engine::run(&words(matches, "words")),
        Some(("differential", matches)) => differential(&words(matches, "words")),
        Some((_, matches)) => {
            inputs::gcc::import(&words(matches, "dumps"), words(matches, "folder")[0].as_ref())
        }
        None => benchmark(&matches),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// `words` are the workload, the folder of facts, the file of edits and the folder for the result.
fn differential(words: &[String]) -> Result<()> {
    let workload = WORKLOADS.iter().find(|workload| workload.name == words[0]).ok_or("no such workload")?;
    peers::differential::run(workload, words[1].as_ref(), words[2].as_ref(), words[3].as_ref())
}

fn benchmark(matches: &ArgMatches) -> Result<()> {
    let only = words(matches, "only");
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|wanted| wanted == name);
    let number = |name: &str| matches.get_one::<u32>(name).copied().unwrap_or(1);
    std::fs::create_dir_all(scratch(""))?;
    let bench = measure::Bench {
        roke: solvers::compiler()?,
        baseline: matches.get_one("baseline").cloned(),
        pointer_solver: matches.get_one("pointer-solver").cloned(),
        bit_vector_solver: matches.get_one("bit-vector-solver").cloned(),
        runs: number("runs"),
        limit: Duration::from_secs(number("limit").into()),
        has_large_peers: matches.get_flag("large-peers"),
    };
    if matches.get_flag("updates") {
        let mut all = Vec::new();
        for workload in
            WORKLOADS.iter().filter(|workload| is_wanted(workload.name) && updates::has_edits(workload.kind))
        {
            for (name, facts) in cases(workload, matches)? {
                all.push(updates::compare(&bench, name, workload, &facts)?);
            }
        }
        updates::print(&all);
        return Ok(());
    }
    report::print_heading();
    let mut comparisons = Vec::new();
    let mut failures = 0;
    for workload in WORKLOADS.iter().filter(|workload| is_wanted(workload.name)) {
        for (name, facts) in cases(workload, matches)? {
            // One failure does not cost the figures of a long run.
            match bench.compare(name, workload, &facts) {
                Ok(comparison) => {
                    report::print_costs(&comparison);
                    comparisons.push(comparison);
                }
                Err(error) => {
                    eprintln!("error: {error}");
                    failures += 1;
                }
            }
        }
    }
    report::print_ratios(&comparisons);
    targets::print(&comparisons);
    if let Some(file) = matches.get_one::<String>("chart") {
        std::fs::write(file, chart::draw(&comparisons)?)?;
    }
    if is_wanted("huge") {
        let cost = bench.roke_alone(&WORKLOADS[0], &inputs::generated::ten_million_nodes()?)?;
        println!(
            "\nLiveness over ten million generated nodes: solve {:.0} ms, process {:.0} ms, {:.0} MB.",
            cost.solve, cost.process, cost.megabytes
        );
    }
    if is_wanted("loading") {
        loading::print(&bench, matches)?;
    }
    if is_wanted("latency") {
        latency::print(&bench.roke, bench.baseline.as_deref())?;
    }
    let path = |flag: &str| matches.get_one::<PathBuf>(flag).map(PathBuf::as_path);
    if let Some(spec) = path("large-spec").filter(|_| is_wanted("large")) {
        large::print(&bench.roke, bench.baseline.as_deref(), spec, path("large-facts"))?;
    }
    if failures > 0 { Err(format!("{failures} of the comparisons failed").into()) } else { Ok(()) }
}

/// The folders of facts that `workload` runs on, each with its name in the report.
fn cases(workload: &Workload, matches: &ArgMatches) -> Result<Vec<(String, PathBuf)>> {
    let given = |flag: &str| matches.get_one::<PathBuf>(flag).cloned();
    let gcc_facts = || given("gcc-facts").map_or_else(inputs::gcc::sqlite, Ok);
    let facts = match workload.kind {
        Kind::Live | Kind::Dominators => gcc_facts()?,
        Kind::MirLive | Kind::Uninit => given("mir-facts").map_or_else(inputs::largest_function, Ok)?,
        Kind::Redundancy => inputs::derived::expressions(&gcc_facts()?)?,
        Kind::Constants | Kind::Intervals => inputs::derived::assignments(&gcc_facts()?)?,
        Kind::Merged | Kind::Fields | Kind::BorrowCheck | Kind::Doop | Kind::Aliases | Kind::Objects => {
            return named_cases(workload, matches);
        }
    };
    Ok(vec![(workload.name.to_owned(), facts)])
}

fn named_cases(workload: &Workload, matches: &ArgMatches) -> Result<Vec<(String, PathBuf)>> {
    let mut programs = Vec::new();
    if let Some(folder) = matches.get_one::<PathBuf>("workloads") {
        programs = inputs::programs_for(workload, folder)?;
    }
    if workload.kind == Kind::BorrowCheck {
        for folder in matches.get_many::<PathBuf>("borrow-facts").into_iter().flatten() {
            programs.push((folder.file_name().unwrap_or_default().display().to_string(), folder.clone()));
        }
    }
    if programs.is_empty() {
        eprintln!("`{}` is left out, since `--workloads` gave no facts for it", workload.name);
    }
    Ok(programs.into_iter().map(|(name, facts)| (format!("{}, {name}", workload.name), facts)).collect())
}
