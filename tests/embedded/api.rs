//! The typed API.

use crate::{chain, every_shape, live_variables, ratio, wide};
use roke_runtime::{Atom, Cost, ErrorKind, Flat, Interval, LoadOptions, Options};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

#[test]
fn dense_ids_stay_as_they_are_beside_names() {
    let mut facts = live_variables::Facts::new();
    facts.add_flow(0, 1_u32);
    facts.add_flow(1_usize, "exit");
    facts.add_gen("exit", 7);
    facts.add_gen(1, "7");
    facts.add_kill(1, 7);
    let solution = facts.solve().unwrap();
    let live = solution.live_out();
    assert!(
        live.contains(1, 7) && live.contains(0, "7") && !live.contains(0, 7) && !live.contains("nowhere", 7)
    );
    assert_eq!(live.get(1).iter().map(Atom::index).collect::<Vec<_>>(), [7]);
    assert_eq!(
        live.iter().map(|(node, _)| solution.name(node)).collect::<Vec<_>>(),
        [None, None, Some("exit")]
    );
    assert_eq!((live.count(), solution.atom(7), solution.atom("8")), (2, Some(Atom::new(7)), None));
}

#[test]
fn each_attribute_takes_and_gives_its_own_type() {
    let mut facts = every_shape::Facts::new();
    facts.add_flow("a", "b");
    facts.add_flag("a");
    facts.add_count("a", -3);
    facts.add_owner("a", "b");
    facts.add_name("a", Flat::Value("b"));
    facts.add_span("a", Interval::from(1));
    facts.add_span("a", Interval::new(Some(5), None));
    facts.add_cost("a", "b", 4);
    facts.add_state_0("a", every_shape::Level::High);
    facts.add_state_1("a", "b", Flat::Value(9));
    let solution = facts.solve().unwrap();
    let b = solution.atom("b").unwrap();
    assert_eq!((solution.flag().count(), *solution.count().get("a"), *solution.owner().get("a")), (1, -3, b));
    assert_eq!((*solution.name_().get("a"), *solution.owner().get("b")), (Flat::Value(b), Atom::NONE));
    assert_eq!(solution.span().get("a").limits(), Some((Some(1), None)));
    assert_eq!(solution.cost().get("a"), &[(b, 4)]);
    let (level, values) = solution.state().get("a");
    assert_eq!((*level, values.get(b)), (every_shape::Level::High, Some(&Flat::Value(9))));
}

#[test]
fn rows_and_results_have_several_keys() {
    let mut facts = wide::Facts::new();
    facts.add_road("a", "b", Cost::from(4));
    facts.add_road("b", "c", Cost::from(9));
    facts.add_road("b", "c", Cost::new(3).unwrap());
    facts.add_call("main", 7, "f");
    facts.add_call("main", 8, "g");
    facts.add_passes(7, "f", "x");
    facts.add_flow("a", "b");
    facts.add_level("a", "b", "c", wide::Index::High);
    let solution = facts.solve_with(&Options::new().verify(true)).unwrap();
    let distance = solution.distance();
    assert_eq!((distance.get(("a", "c")).amount(), *distance.get(["c", "a"])), (Some(7), Cost::NO_WAY));
    let named = |keys: [Atom; 2]| keys.map(|key| solution.name(key).unwrap()).concat();
    assert_eq!(distance.iter().map(|(keys, _)| named(keys)).collect::<Vec<_>>(), ["ab", "ac", "bc"]);
    assert_eq!(distance.starting_with(["b"]).map(|(keys, _)| named(keys)).collect::<Vec<_>>(), ["bc"]);
    assert_eq!(
        [["b", "a"], ["c", "a"]].map(|keys| *solution.price().get(keys)),
        [wide::Cost::Cheap, wide::Cost::Dear]
    );
    let given = solution.given();
    assert!(given.contains(("main", 7, "f"), "x") && !given.contains(("main", 8, "g"), "x"));
    assert_eq!((given.count(), given.iter().len(), given.starting_with(("nobody", 7)).len()), (1, 1, 0));
    assert_eq!(*solution.level().get(("a", "b", "c")), wide::Index::High);
}

#[test]
fn errors_are_values() {
    let failure = |add: &dyn Fn(&mut ratio::Facts)| {
        let mut facts = ratio::Facts::new();
        facts.add_flow(0, 0);
        add(&mut facts);
        facts.solve().unwrap_err().kind()
    };
    assert_eq!(failure(&|_| {}), ErrorKind::Arithmetic);
    assert_eq!(failure(&|facts| facts.add_flow(-1, 0)), ErrorKind::Facts);
    assert_eq!(failure(&|facts| facts.add_flow(1_u64 << 30, 0)), ErrorKind::Facts);
    assert_eq!(
        failure(&|facts| [1, 2].into_iter().for_each(|value| facts.add_b(0, value))),
        ErrorKind::Facts
    );
}

#[test]
fn a_run_can_be_limited_or_cancelled() {
    let mut facts = chain::Facts::new();
    (0..1000).for_each(|node| facts.add_flow(node, node + 1));
    let failure = |options: Options| facts.clone().solve_with(&options).unwrap_err().kind();
    assert_eq!(failure(Options::new().max_evaluations(100)), ErrorKind::Budget);
    assert_eq!(failure(Options::new().cancel_on(Arc::new(AtomicBool::new(true)))), ErrorKind::Cancelled);
    let solution = facts.solve_with(&Options::new().threads(2).verify(true)).unwrap();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| solution.evaluations()).join().unwrap()), 2002);
}

#[test]
fn a_failed_load_adds_nothing() {
    let folder = std::path::Path::new(env!("OUT_DIR")).join("facts");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("flow.facts"), "a\tb\n").unwrap();
    let mut facts = chain::Facts::new();
    facts.add_mark("b", "m");
    assert!(facts.load(&folder).unwrap_err().to_string().contains("no file for `mark`"));
    assert_eq!(facts.clone().solve().unwrap().total().iter().len(), 0);
    assert_eq!(facts.load_with(&folder, &LoadOptions::new().missing_as_empty(true)), Ok(Vec::new()));
    assert_eq!(*facts.solve().unwrap().total().get("b"), 2);
}

#[test]
fn findings_are_values_and_yield_their_name_to_a_presented_map() {
    use roke_runtime::{Place, Severity};
    let mut facts = crate::findings::Facts::new();
    facts.add_flow("a", "b");
    facts.add_frees("a", "p");
    facts.add_uses("b", "p");
    facts.add_file("b", "main.c");
    facts.add_line("b", 4);
    let solution = facts.solve().unwrap();
    assert_eq!(*solution.findings().get("b"), 1);
    let found: Vec<_> = solution.findings_().collect();
    let [finding] = &found[..] else { panic!("{found:?}") };
    assert_eq!(finding.to_string(), "main.c:4: warning: `p` is used after it was freed [use_after_free]");
    assert_eq!(finding.severity, Severity::Warning);
    assert_eq!(finding.notes[0].place, Place::Unknown);
    assert_eq!(finding.keys, ["b", "p"].map(|name| solution.atom(name).unwrap()));
}
