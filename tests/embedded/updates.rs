//! The API of the module `updates`.

use crate::costs::bytes_in_use;
use crate::live_variables::updates::Updater;
use crate::{every_shape, findings, live_variables, ratio, shapes, taken, wide};
use roke_runtime::{Atom, Cost, ErrorKind, Flat, Interval, Options, Set, View};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// A ring of nodes, in which each reads what the one before it has assigned.
fn ring(size: u32) -> Updater {
    let mut facts = live_variables::Facts::new();
    for node in 0..size {
        facts.add_flow(node, (node + 1) % size);
        facts.add_kill(node, format!("t{node}"));
        facts.add_gen((node + 1) % size, format!("t{node}"));
    }
    facts.add_gen(0, "always");
    Updater::new(facts).unwrap()
}

fn names<'a>(updater: &'a Updater, set: Option<&Set>) -> Vec<&'a str> {
    let mut names: Vec<&str> =
        set.unwrap().iter().map(|atom| updater.solution().name(atom).unwrap()).collect();
    names.sort_unstable();
    names
}

fn patient() -> Options {
    Options::new().patience(Some(u64::MAX))
}

#[test]
fn a_commit_gives_the_views_of_a_solution_and_what_changed() {
    fn is_send(_: &impl Send) {}
    fn total(view: View<Set>) -> usize {
        view.count()
    }
    let mut updater = ring(4);
    is_send(&updater);
    assert!(updater.changes().is_empty());
    updater.add_gen(2, "brand new");
    updater.add_kill(1, "brand new");
    updater.remove_gen(2, "t1");
    assert_eq!(total(updater.solution().live_out()), 8);
    updater.commit().unwrap();
    let changes: Vec<_> = updater.changes().live_out().collect();
    assert_eq!(changes.len(), 1);
    assert_eq!(changes[0].node, Atom::new(1));
    assert_eq!(names(&updater, changes[0].before), ["always", "t1"]);
    assert_eq!(names(&updater, changes[0].after), ["always", "brand new"]);
    assert!(updater.solution().live_out().contains(1, "brand new"));
}

#[test]
fn rows_count_in_their_order_and_only_once() {
    let mut updater = ring(4);
    updater.remove_flow("nowhere", 9999);
    updater.remove_flow(0, 2);
    updater.add_flow(0, 1);
    updater.add_gen(1, "passing");
    updater.remove_gen(1, "passing");
    updater.remove_gen(0, "always");
    updater.add_gen(0, "always");
    updater.commit().unwrap();
    assert!(updater.changes().is_empty());
    assert_eq!(updater.solution().atom("passing"), None);
    updater.remove_flow(0, 1);
    updater.discard();
    updater.commit().unwrap();
    assert!(updater.changes().is_empty());
    updater.remove_flow(0, 1);
    updater.commit().unwrap();
    assert!(updater.solution().live_out().get(0).is_empty());
}

#[test]
fn a_value_that_only_a_cycle_supports_goes() {
    let mut updater = ring(50);
    let always = updater.solution().atom("always").unwrap();
    updater.remove_gen(0, always);
    updater.commit_with(&patient()).unwrap();
    assert_eq!(updater.changes().live_out().len(), 50);
    assert_eq!(updater.solution().live_out().count(), 50);
    assert_eq!(updater.solution().name(always), Some("always"));
}

#[test]
fn small_changes_stay_small_inside_a_large_cycle() {
    let mut updater = ring(5000);
    updater.remove_gen(2001, "t2000");
    updater.commit_with(&patient()).unwrap();
    assert!(updater.solution().evaluations() < 20, "{}", updater.solution().evaluations());
    // A new node in the way of the variable that is live all round.
    updater.remove_flow(3000, 3001);
    updater.add_flow(3000, "between");
    updater.add_flow("between", 3001);
    updater.commit_with(&patient()).unwrap();
    assert!(updater.solution().evaluations() < 40, "{}", updater.solution().evaluations());
    let change = updater.changes().live_out().next().unwrap();
    assert_eq!((change.before, names(&updater, change.after)), (None, vec!["always", "t3000"]));
}

#[test]
fn a_number_can_come_where_a_name_stood() {
    let mut updater = ring(4);
    updater.add_flow(5, 1);
    updater.add_gen(5, "always");
    updater.commit().unwrap();
    let nodes: Vec<usize> = updater.solution().live_out().iter().map(|(node, _)| node.index()).collect();
    assert_eq!(nodes, [0, 1, 2, 3, 5]);
    assert_eq!(updater.changes().live_out().len(), 1);
    assert_eq!(names(&updater, Some(updater.solution().live_out().get(5))), ["always", "t0"]);
    updater.add_flow(1 << 30, 0);
    assert_eq!(updater.commit().unwrap_err().kind(), ErrorKind::Facts);
}

#[test]
fn a_batch_that_fails_leaves_the_last_good_state() {
    let mut updater = ring(500);
    let cancelled = Options::new().cancel_on(Arc::new(AtomicBool::new(true)));
    for (options, kind) in
        [(cancelled, ErrorKind::Cancelled), (patient().max_evaluations(100), ErrorKind::Budget)]
    {
        updater.remove_gen(0, "always");
        updater.add_flow(7, "new");
        assert_eq!(updater.commit_with(&options).unwrap_err().kind(), kind);
        assert!(updater.changes().is_empty());
        assert_eq!((updater.solution().live_out().count(), updater.solution().atom("new")), (1000, None));
    }
    // The same budget still serves for a small batch, and the failed rows are gone.
    updater.remove_gen(9, "t8");
    updater.commit_with(&patient().max_evaluations(100)).unwrap();
    assert_eq!(updater.solution().live_out().count(), 999);

    let mut facts = ratio::Facts::new();
    facts.add_flow("x", "x");
    facts.add_a("x", 6);
    facts.add_b("x", 3);
    let mut updater = ratio::updates::Updater::new(facts).unwrap();
    updater.remove_b("x", 3);
    assert_eq!(updater.commit().unwrap_err().kind(), ErrorKind::Arithmetic);
    updater.add_b("x", 2);
    assert!(updater.commit().unwrap_err().to_string().contains("`b` would have two values for `x`: 3 and 2"));
    assert_eq!(*updater.solution().ratio().get("x"), 8);
    updater.add_b("x", 2);
    updater.remove_b("x", 3);
    updater.commit().unwrap();
    assert_eq!(*updater.solution().ratio().get("x"), 9);
}

#[test]
fn a_lattice_input_is_the_join_of_the_rows_that_are_left() {
    let mut updater = every_shape::updates::Updater::new(every_shape::Facts::new()).unwrap();
    updater.add_flow("a", "b");
    for number in [1, 5, 9] {
        updater.add_span("a", Interval::from(number));
    }
    updater.add_name("a", Flat::Value("b"));
    updater.add_name("a", Flat::Value("c"));
    updater.add_state_1("a", "b", Flat::Value(9));
    updater.add_cost("a", "b", 4);
    updater.commit().unwrap();
    assert_eq!(*updater.solution().name_().get("a"), Flat::Top);
    updater.remove_span("a", Interval::from(9));
    updater.remove_span("a", Interval::new(Some(1), Some(5)));
    updater.remove_name("a", Flat::Value("c"));
    updater.commit_with(&Options::new().verify(true)).unwrap();
    let solution = updater.solution();
    let b = solution.atom("b").unwrap();
    assert_eq!(solution.span().get("a").limits(), Some((Some(1), Some(5))));
    assert_eq!(*solution.name_().get("a"), Flat::Value(b));
    assert_eq!(solution.cost().get("a"), &[(b, 4)]);
    // The map has lost the key `c`, which gave no row.
    assert_eq!(solution.state().get("a").1.iter().count(), 2);
    assert_eq!(updater.changes().state().len(), 0);
}

#[test]
fn maps_with_several_keys_are_listed_in_order() {
    let mut updater = wide::updates::Updater::new(wide::Facts::new()).unwrap();
    for place in (0..40_u32).rev() {
        updater.add_road(place, place + 1, Cost::from(1));
        updater.commit().unwrap();
    }
    updater.remove_road(2, 3, Cost::from(1));
    updater.commit().unwrap();
    let distance = updater.solution().distance();
    let from_start: Vec<usize> = distance.starting_with([0]).map(|([_, to], _)| to.index()).collect();
    assert_eq!(from_start, [1, 2]);
    assert!(distance.iter().map(|(keys, _)| keys).is_sorted());
    assert_eq!(distance.iter().len(), 3 + 37 * 38 / 2);
    let lost: Vec<_> = updater.changes().distance().collect();
    assert_eq!(lost.len(), 3 * 38);
    assert_eq!(
        (lost[0].node.map(Atom::index), lost[0].before, lost[0].after),
        ([0, 3], Some(&Cost::from(3)), None)
    );
}

#[test]
fn findings_follow_the_facts() {
    let mut updater = findings::updates::Updater::new(findings::Facts::new()).unwrap();
    updater.add_flow("a", "b");
    updater.add_frees("a", "p");
    updater.add_uses("b", "p");
    updater.commit().unwrap();
    let messages: Vec<String> = updater.solution().findings_().map(|finding| finding.message).collect();
    assert_eq!(messages, ["`p` is used after it was freed"]);
    updater.remove_frees("a", "p");
    updater.commit().unwrap();
    assert_eq!(updater.solution().findings_().len(), 0);
}

#[test]
fn generated_names_yield_to_the_specs() {
    let mut updater = taken::updates::Updater2::new(taken::Facts::new()).unwrap();
    updater.add_flow(0, 1);
    updater.add_level(0, taken::Updater::High);
    updater.commit().unwrap();
    assert_eq!(*updater.solution().changes().get(1), taken::Updater::High);
    assert_eq!(updater.changes().is_empty().len(), 2);
    assert!(!updater.changes().is_empty_());
}

#[test]
fn waves_go_on_from_where_they_were() {
    let mut facts = shapes::Facts::new();
    for pointer in 0..2000 {
        facts.add_copy(pointer + 1, pointer);
    }
    facts.add_address(0, 1500);
    let mut updater = shapes::updates::Updater::new(facts).unwrap();
    updater.add_load("loaded", 1000);
    updater.commit_with(&patient()).unwrap();
    assert!(updater.solution().to().contains("loaded", 1500));
    assert!(updater.solution().evaluations() < 20, "{}", updater.solution().evaluations());
}

#[test]
fn a_million_edits_leak_no_memory() {
    const PIECE: u32 = 8;
    let mut updater = ring(100);
    let mut early_peak = 0;
    let mut late_peak = 0;
    // Each round has 50 edits: it adds a loop whose atoms are all new, and removes the last round's.
    for round in 1..=20_000_u32 {
        let name = |round: u32, step: u32| format!("{round}.{}", step % PIECE);
        for step in 0..PIECE {
            updater.add_flow(name(round, step), name(round, step + 1));
            updater.add_gen(name(round, step), name(round, step + 3));
            updater.add_kill(name(round, step), name(round, step + 5));
            updater.remove_flow(name(round - 1, step), name(round - 1, step + 1));
            updater.remove_gen(name(round - 1, step), name(round - 1, step + 3));
            updater.remove_kill(name(round - 1, step), name(round - 1, step + 5));
        }
        updater.add_flow(name(round, 0), round % 100);
        updater.remove_flow(name(round - 1, 0), (round - 1) % 100);
        updater.commit_with(&Options::new().verify(round % 997 == 0)).unwrap();
        // Atoms pass from old names to new ones, and must not bring their rows along.
        let solution = updater.solution();
        let live = solution.live_out().get(name(round, 0));
        let prefix = format!("{round}.");
        let own =
            live.iter().filter(|&atom| solution.name(atom).is_some_and(|name| name.starts_with(&prefix)));
        assert_eq!(own.count(), 2);
        assert!(solution.atom(name(round - 1, 0)).is_none());
        let peak = if round <= 2000 { &mut early_peak } else { &mut late_peak };
        *peak = bytes_in_use().max(*peak);
    }
    assert_eq!(updater.solution().live_out().iter().len(), 100 + PIECE as usize);
    assert!(late_peak < early_peak + early_peak / 4, "{early_peak} {late_peak}");
}
