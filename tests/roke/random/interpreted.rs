//! The interpreter needs no compiler, so it meets thousands of specs.

use super::{CLOSURES, Trial, chosen_seeds, updates};
use roke_codegen::internal::{Purpose, lower};
use roke_reference::blocks::{self, Strategy};
use roke_runtime::generated::{Datum, Output, RawFacts, Run, Sealed};
use roke_runtime::{Atom, Error, ErrorKind, LoadOptions, Options};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The name of each presented map, with the value at each first key that gives rows.
pub type Results = Vec<(&'static str, Vec<(Atom, Datum)>)>;

/// Sums what `check` gives for each seed, on all cores. The first failure stops the rest.
pub fn for_each_seed(usual: Range<u64>, check: impl Fn(Trial) -> usize + Sync) -> usize {
    for_each_seed_of(usual, |seed| check(Trial::new(seed)))
}

pub fn for_each_seed_of(usual: Range<u64>, check: impl Fn(u64) -> usize + Sync) -> usize {
    let seeds: Vec<u64> = chosen_seeds(usual).collect();
    let (next, total, has_failed) = (AtomicUsize::new(0), AtomicUsize::new(0), AtomicBool::new(false));
    let work = || {
        while let Some(&seed) = seeds.get(next.fetch_add(1, Relaxed)).filter(|_| !has_failed.load(Relaxed)) {
            match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(seed))) {
                Ok(count) => drop(total.fetch_add(count, Relaxed)),
                Err(_) => {
                    println!("seed {seed}: failed");
                    has_failed.store(true, Relaxed);
                }
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().unwrap().get() {
            scope.spawn(|| roke_spec::on_large_stack(work));
        }
    });
    assert!(!has_failed.into_inner());
    total.into_inner()
}

pub fn sealed(spec: &'static roke_spec::Spec, facts: &[String]) -> Sealed {
    let mut raw = RawFacts::new(roke_driver::schema(spec));
    raw.load_stream(&mut facts.join("\n").as_bytes(), "facts", &LoadOptions::new()).unwrap();
    raw.seal().unwrap()
}

pub fn results(outputs: Vec<Output>) -> Results {
    let mut all = Results::new();
    for output in outputs {
        let nodes = if output.keys == 0 { &[Atom::NONE] } else { output.nodes.atoms() };
        let values = nodes.iter().map(|&node| (node, (output.value)(node)));
        all.push((output.name, values.filter(|(_, value)| !value.is_silent()).collect()));
    }
    all
}

/// Both stopped at an arithmetic fault, or both have the same values for the maps that `counts`.
pub fn same(
    a: &Result<Results, Error>,
    b: &Result<Results, Error>,
    counts: &dyn Fn(&str) -> bool,
) -> Result<(), String> {
    match (a, b) {
        (Ok(a), Ok(b)) => match a.iter().zip(b).find(|(a, b)| counts(a.0) && a != b) {
            Some((a, b)) => Err(format!("{a:?}\nagainst {b:?}")),
            None => Ok(()),
        },
        (Err(a), Err(b)) if a.kind() == ErrorKind::Arithmetic && b.kind() == ErrorKind::Arithmetic => Ok(()),
        _ => Err(format!("{:?} against {:?}", a.as_ref().err(), b.as_ref().err())),
    }
}

#[test]
fn solves_agree_with_the_reference() {
    check_solves(0..2000);
}

#[test]
fn updates_agree_with_fresh_solves() {
    check_updates(500..800);
}

#[test]
fn closures_are_solved_and_updated() {
    check_solves(CLOSURES..CLOSURES + 150);
    check_updates(CLOSURES..CLOSURES + 50);
}

fn check_solves(seeds: Range<u64>) {
    let solved = for_each_seed(seeds, |trial| {
        let spec = trial.spec;
        let program = Box::leak(Box::new(lower(trial.checked, Purpose::Verify)));
        let exact = spec.groups.iter().take_while(|group| !spec.needs_widening(group));
        let exact: Vec<&str> = exact.flat_map(|group| &group.equations).map(|&id| &*spec[id].name).collect();
        let options = Options::new().max_evaluations(5_000_000);
        let mut solved = 0;
        for (lines, _) in trial.fact_sets().take(if std::env::var_os("ROKE_SEEDS").is_some() { 4 } else { 1 })
        {
            let facts = sealed(spec, &lines);
            let run = |options: Options| Run::new(&options, &facts.names);
            let interpret =
                |options| roke_interpreter::solve(program, facts.clone(), &run(options)).map(results);
            let verified = interpret(options.clone().verify(true));
            // Only a run that does not verify frees its stores.
            // A budget would keep it from dense rows.
            let unbounded = if verified.is_ok() { Options::new() } else { options.clone() };
            let threaded = interpret(unbounded.threads(3).smallest_part(Some(1)));
            trial.require(same(&verified, &threaded, &|_| true), "changed by threads or by freeing", &lines);
            solved += usize::from(verified.is_ok());

            // The reference takes long over large facts, where `--verify` has to do.
            if lines.len() < 2 * trial.random.few_facts {
                let reference = blocks::solve(spec, &facts, &run(options.clone()), Strategy::Rounds);
                let reference = reference.and_then(|solved| blocks::outputs(&solved)).map(results);
                let is_exact = |name: &str| !trial.widens() || exact.contains(&name);
                trial.require(same(&verified, &reference, &is_exact), "unlike the reference", &lines);
            }
        }
        solved
    });
    assert!(solved > 0);
}

fn check_updates(seeds: Range<u64>) {
    let changes = for_each_seed(seeds, |trial| {
        let sets = trial.fact_sets().take(if std::env::var_os("ROKE_SEEDS").is_some() { 2 } else { 1 });
        sets.map(|(facts, mut random)| updates::check_interpreted(&trial, &facts, &mut random)).sum()
    });
    assert!(changes > 0);
}
