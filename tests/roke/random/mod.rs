//! Differential tests on random specs and facts.
//!
//! `ROKE_SEEDS=FROM..TO` chooses other specs than the usual batch; each has about 8 equations.
//! The seeds from 1000000 on give declared maps, sorts, terms and text, and those from 2000000 on give path languages.

mod bit_vectors;
mod blocks;
mod closures;
mod constraints;
mod coverage;
mod datalog;
mod edits;
mod expr;
mod facts;
mod generators;
mod idioms;
mod interpreted;
mod layout;
mod made;
mod monotony;
mod numbers;
mod respelt;
mod soundness;
mod spec;
mod types;
mod updates;

use crate::support::{Finish, Folder, Ran, Solvers, printed, roke, sorted_lines};
use fastrand::Rng;
use roke_codegen::internal::{Layout, Source};
use roke_spec::Spec;
use roke_types::Checked;
use std::ops::Range;
use std::process::Command;

type DrawFacts = dyn Fn(&mut Rng) -> Vec<String>;

struct RandomSpec {
    text: String,
    /// Gives lines of RSF.
    facts: Box<DrawFacts>,
    /// With fewer lines than this, the slow ways of evaluating are quick enough.
    few_facts: usize,
}

/// The seeds from this one on give specs with constraints.
const CONSTRAINTS: u64 = 1_000_000;
const CLOSURES: u64 = 2_000_000;

/// It may use the shipped libraries.
fn check(seed: u64, text: &str) -> Checked {
    let source = Source::of_text("spec.rk", text);
    source.check().unwrap_or_else(|errors| panic!("seed {seed}: {}", source.render(&errors, false)))
}

fn is_respelt(seed: u64) -> bool {
    seed < CONSTRAINTS && seed % 8 == 7
}

fn generate(seed: u64) -> RandomSpec {
    match seed % 3 {
        _ if seed >= CLOSURES => closures::generate(seed),
        _ if seed >= CONSTRAINTS => constraints::generate(seed),
        _ if is_respelt(seed) => respelt::generate(seed),
        0 => spec::generate(seed, false),
        1 => spec::generate(seed, true),
        _ => datalog::generate(seed),
    }
}

fn chosen_seeds(usual: Range<u64>) -> Range<u64> {
    let chosen = std::env::var("ROKE_SEEDS").ok();
    let limits = chosen.as_ref().and_then(|range| range.split_once(".."));
    limits.map_or(usual, |(from, to)| from.parse().unwrap()..to.parse().unwrap())
}

/// The usual seeds, and `count` each of those for constraints and for closures, unless others are chosen.
fn with_later_kinds(usual: Range<u64>, count: u64) -> impl Iterator<Item = u64> {
    let count = if std::env::var_os("ROKE_SEEDS").is_some() { 0 } else { count };
    chosen_seeds(usual).chain(CONSTRAINTS..CONSTRAINTS + count).chain(CLOSURES..CLOSURES + count)
}

struct Trial {
    seed: u64,
    random: RandomSpec,
    spec: &'static Spec,
    checked: &'static Checked,
    folder: Folder,
}

impl Trial {
    fn new(seed: u64) -> Trial {
        let random = generate(seed);
        let checked = Box::leak(Box::new(check(seed, &random.text)));
        Trial {
            seed,
            folder: Folder::with(&[("spec.rk", &random.text)]),
            random,
            spec: &checked.spec,
            checked,
        }
    }

    fn widens(&self) -> bool {
        self.spec.groups.iter().any(|group| self.spec.needs_widening(group))
    }

    fn fact_sets(&self) -> impl Iterator<Item = (Vec<String>, Rng)> {
        (0..4)
            .map(|round| Rng::with_seed(self.seed << 8 | round))
            .map(|mut random| ((self.random.facts)(&mut random), random))
    }

    fn run(&self, mut command: Command, facts: &[String], flags: &str) -> Ran {
        self.folder.write("facts.rsf", facts.join("\n"));
        command
            .current_dir(self.folder.path(""))
            .args("-F facts.rsf --format tsv --max-evaluations 5000000".split(' '))
            .args(flags.split_whitespace())
            .finish()
    }

    /// `flags` choose the engine.
    fn by_roke(&self, facts: &[String], flags: &str) -> Ran {
        let mut command = roke();
        command.args(["run", "spec.rk"]);
        self.run(command, facts, flags)
    }

    #[track_caller]
    fn require(&self, verdict: Result<(), String>, what: &str, facts: &[String]) {
        if let Err(difference) = verdict {
            panic!("{}\n{}\n\nseed {}: {what}: {difference}", self.random.text, facts.join("\n"), self.seed);
        }
    }
}

/// Both stopped at an arithmetic fault, or both printed the same rows.
fn same(a: &Ran, b: &Ran) -> Result<(), String> {
    let faulted = |ran: &Ran| ran.code == Some(1) && ran.err.contains("division by zero");
    if (faulted(a) && faulted(b)) || (a.code == Some(0) && b.code == Some(0) && a.out == b.out) {
        return Ok(());
    }
    let lone = |a: &Ran, b: &Ran| {
        a.out.lines().find(|line| b.out.lines().all(|other| other != *line)).map(str::to_owned)
    };
    Err(format!(
        "{:?} {:?} against {:?} {:?}",
        lone(a, b),
        a.err.lines().last(),
        lone(b, a),
        b.err.lines().last()
    ))
}

/// Gives the atoms another order, and undoes itself.
fn renamed(text: &str) -> String {
    let mirror = |c: char| c.to_digit(10).and_then(|digit| char::from_digit(9 - digit, 10)).unwrap_or(c);
    let word = |word: &str| {
        if word.starts_with('n') && word.contains('_') {
            word.chars().map(mirror).collect()
        } else {
            word.to_owned()
        }
    };
    text.split_inclusive([' ', '\t', '\n']).map(word).collect()
}

#[test]
fn compiled_solvers_give_what_the_interpreter_does() {
    let mut changes = 0;
    let mut seeds = with_later_kinds(0..24, 6);
    for edition in [2021, 2024].into_iter().cycle() {
        let trials: Vec<Trial> = seeds.by_ref().take(36).map(Trial::new).collect();
        if trials.is_empty() {
            break;
        }
        let specs: Vec<_> =
            trials.iter().map(|trial| (format!("seed{}", trial.seed), trial.random.text.clone())).collect();
        let solvers = Solvers::build_with_updates("random", edition, &specs);
        for (trial, (name, _)) in trials.iter().zip(&specs) {
            for (facts, mut random) in trial.fact_sets().take(2) {
                check_compiled(
                    trial,
                    &|facts, flags| trial.run(solvers.command(name), facts, flags),
                    &facts,
                    &mut random,
                );
                changes += updates::check_compiled(trial, &solvers, name, &facts, &mut random);
            }
        }
        solvers.pass_clippy();
    }
    assert!(changes > 0);
}

fn check_compiled(
    trial: &Trial,
    compiled: &dyn Fn(&[String], &str) -> Ran,
    facts: &[String],
    random: &mut Rng,
) {
    let result = compiled(facts, "--verify --stats");
    let interpreted = trial.by_roke(facts, "--interpret --verify --stats");
    trial.require(same(&result, &interpreted), "unlike the interpreter", facts);
    if result.code == Some(0) {
        assert_eq!(result.stat("evaluations"), interpreted.stat("evaluations"), "seed {}", trial.seed);
        if trial.widens() {
            trial.require(
                soundness::check(trial.spec.clone(), &facts.join("\n"), &result.out),
                "unsound",
                facts,
            );
        }
    }
    // Text depends on the names themselves.
    if !trial.widens() && trial.seed < CONSTRAINTS {
        let other = compiled(&facts.iter().map(|line| renamed(line)).collect::<Vec<_>>(), "");
        let sorted = |ran: &Ran, text: &str| Ran {
            code: ran.code,
            out: sorted_lines(text).join("\n"),
            err: ran.err.clone(),
        };
        trial.require(
            same(&sorted(&result, &result.out), &sorted(&other, &renamed(&other.out))),
            "changed by renaming",
            facts,
        );
    }
    let mut shuffled = facts.to_vec();
    random.shuffle(&mut shuffled);
    trial.require(
        same(&result, &compiled(&shuffled, "-j 3 --smallest-part 1")),
        "changed by shuffling or threads",
        &shuffled,
    );
}

/// Printing is far quicker than compiling, so it meets many more specs.
#[test]
fn every_spec_is_planned_and_printed() {
    let mut failed = Vec::new();
    for seed in with_later_kinds(3000..3100, 40) {
        let text = generate(seed).text;
        let print = || {
            let checked = check(seed, &text);
            printed(&checked, true, Layout::Crate).one_file()
        };
        if std::panic::catch_unwind(|| roke_spec::on_large_stack(print)).is_err() {
            eprintln!("seed {seed}:\n{text}");
            failed.push(seed);
        }
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn monotone_groups_have_one_answer_in_any_order() {
    for trial in chosen_seeds(1000..1150).map(Trial::new).filter(|trial| !trial.widens()) {
        for (facts, mut random) in trial.fact_sets().filter(|(facts, _)| facts.len() < trial.random.few_facts)
        {
            let shuffled = trial.by_roke(&facts, &format!("--shuffle {}", random.u32(..)));
            trial.require(
                same(&trial.by_roke(&facts, "--strategy rounds"), &shuffled),
                "changed by the order of work",
                &facts,
            );
        }
    }
}

#[test]
fn polarities_hold_for_random_values() {
    // Those only join rows, and take seconds each over random values.
    for trial in chosen_seeds(2000..2200).filter(|&seed| !is_respelt(seed)).map(Trial::new) {
        for (facts, mut random) in trial
            .fact_sets()
            .filter(|(facts, _)| (20..trial.random.few_facts * 2 / 3).contains(&facts.len()))
            .take(2)
        {
            trial.require(
                monotony::check(trial.spec, &trial.checked.polarities, &facts.join("\n"), &mut random),
                "wrong polarity",
                &facts,
            );
        }
    }
}
