//! Runs Roke beside a hand-written solver and the Datalog engines, checks that they agree, and
//! prints their costs. Each engine runs as a process of its own.

mod ascent_peer;
mod datafrog_peer;
mod engine;
mod hand;
mod inputs;
mod latency;
mod measure;
mod numbers;
mod problem;
mod report;
mod workload;

use clap::{Arg, ArgAction, Command, value_parser};
use std::path::{Path, PathBuf};
use workload::{Kind, WORKLOADS};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmark is a folder of the repository")
}

/// Where inputs, solvers and answers are kept.
fn scratch(name: &str) -> PathBuf {
    repository().join("bench/target/work").join(name)
}

fn command() -> Command {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let number = |name, default, help| {
        option(name, help).value_parser(value_parser!(u64).range(1..)).default_value(default)
    };
    let parts = WORKLOADS.iter().map(|workload| workload.name).chain(["huge", "latency"]);
    Command::new("roke-bench")
        .args([
            option("gcc-facts", "A folder of flow, gen, kill and isEntry [default: SQLite, through gcc]"),
            option(
                "mir-facts",
                "A function's folder from rustc -Znll-facts [default: the largest in roke-types]",
            ),
            option("only", "Run only these parts")
                .value_parser(parts.collect::<Vec<_>>())
                .value_delimiter(','),
            number(
                "runs",
                "5",
                "Report the median of this many runs; an engine that takes over 2 s runs once",
            ),
            number("limit", "60", "Stop a peer after this many seconds"),
            option("large-peers", "Run the Datalog engines at ten times the size too")
                .action(ArgAction::SetTrue),
        ])
        .subcommand(
            Command::new("import-gcc")
                .about("Turn GCC's reginfo dumps into facts")
                .args([Arg::new("folder").required(true), Arg::new("dumps").required(true).num_args(1..)]),
        )
        .subcommand(Command::new("engine").hide(true).arg(Arg::new("words").num_args(4)))
}

fn main() -> Result<()> {
    let matches = command().get_matches();
    let words = |matches: &clap::ArgMatches, name: &str| -> Vec<String> {
        matches.get_many(name).into_iter().flatten().cloned().collect()
    };
    match matches.subcommand() {
        Some(("engine", matches)) => return engine::run(&words(matches, "words")),
        Some((_, matches)) => {
            return inputs::gcc::import(&words(matches, "dumps"), words(matches, "folder")[0].as_ref());
        }
        None => {}
    }
    let only = words(&matches, "only");
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|wanted| wanted == name);
    let number = |name: &str| matches.get_one::<u64>(name).copied().unwrap_or(1);
    let bench = measure::Bench::new(number("runs"), number("limit"))?;
    let mut report = report::Report::start();
    for workload in WORKLOADS.iter().filter(|workload| is_wanted(workload.name)) {
        let given = |flag: &str| matches.get_one::<String>(flag).map(PathBuf::from);
        let facts = match workload.kind {
            Kind::Live | Kind::Dominators => given("gcc-facts").map_or_else(inputs::gcc::sqlite, Ok)?,
            Kind::MirLive | Kind::Uninit => given("mir-facts").map_or_else(inputs::largest_function, Ok)?,
            kind => inputs::generated::folder(kind, 1)?,
        };
        let large = if workload.is_real {
            inputs::tenfold(&facts, workload)?
        } else {
            inputs::generated::folder(workload.kind, 10)?
        };
        report.add(
            workload,
            bench.compare(workload, &facts, true)?,
            bench.compare(workload, &large, matches.get_flag("large-peers"))?,
        );
    }
    report.finish();
    if is_wanted("huge") {
        let cost = bench.roke_alone(&WORKLOADS[0], &inputs::generated::ten_million_nodes()?)?;
        println!(
            "\nLiveness over ten million generated nodes: solve {:.0} ms, process {:.0} ms, {:.0} MB.",
            cost.solve, cost.process, cost.megabytes
        );
    }
    if is_wanted("latency") { latency::print(&bench.roke) } else { Ok(()) }
}
