//! Analyses across calls, pointers and tasks, against searches that keep a real stack or state.

use super::*;

/// No shortest path in these small programs nests its calls deeper.
const DEEPEST: usize = 5;

fn summary_graph(random: &mut Rng) -> Rows {
    let mut facts = Rows::default();
    for p in 0..4 {
        facts.add(&format!("isExit exit{p}"));
        for c in [format!("{p}a"), format!("{p}b")] {
            let callee = random.usize(..4);
            facts.add(&format!("isCall call{c}\nsummary call{c} return{c}\nparam call{c} entry{callee}\nparam exit{callee} return{c}"));
        }
        for from in [format!("entry{p}"), format!("return{p}a"), format!("return{p}b")] {
            let targets = [format!("call{p}a"), format!("call{p}b"), format!("exit{p}")];
            targets
                .iter()
                .filter(|_| random.u8(..5) < 2)
                .for_each(|to| facts.add(&format!("intraproc {from} {to}")));
        }
    }
    facts
}

#[test]
fn callahans_kill_means_that_no_valid_path_keeps_the_value() {
    each_program("callahan_kill", summary_graph, |facts, results| {
        for x in facts.atoms(&["intraproc", "param", "summary"], 1) {
            let states = reachable([(x, Vec::<&str>::new())], |(node, stack)| match stack.split_last() {
                _ if facts.has(&["isCall", node]) && stack.len() < DEEPEST => {
                    vec![(
                        facts.after(&["param", node])[0],
                        [stack.clone(), facts.after(&["summary", node])].concat(),
                    )]
                }
                Some((&back, rest)) if facts.has(&["isExit", node]) => vec![(back, rest.to_vec())],
                _ => {
                    facts.after(&["intraproc", node]).into_iter().map(|next| (next, stack.clone())).collect()
                }
            });
            let survives =
                states.iter().any(|(node, stack)| stack.is_empty() && facts.has(&["isExit", node]));
            assert_eq!(results.has(&["kill", x]), !survives, "{x}");
        }
        assert_eq!(*results, facts.solved_by("callahan_kill_ktuple"));
    });
}

#[test]
fn taint_follows_only_valid_paths() {
    let generate = |random: &mut Rng| {
        let mut facts = Rows::default();
        for p in 0..3 {
            for c in [format!("{p}a"), format!("{p}b")] {
                let callee = random.usize(..3);
                facts.add(&format!("argument arg{c} in{callee}\nresult out{callee} res{c}\nsite arg{c} c{c}\nsite res{c} c{c}"));
            }
            for _ in 0..5 {
                let from = random.choice(["inP", "resPa", "resPb", "sourceP", "cleanP"]).unwrap();
                let to = random.choice(["outP", "outP", "argPa", "argPb", "sinkP", "cleanP"]).unwrap();
                facts.add(
                    &format!(
                        "assign {from} {to}\nisSource sourceP\nisSink sinkP\nisSink resPa\nisSanitizer cleanP"
                    )
                    .replace('P', &p.to_string()),
                );
            }
        }
        facts
    };
    each_program("taint", generate, |facts, results| {
        let values = facts.atoms(&["assign", "argument", "result"], 1);
        assert_defined(results, "leaks", &values, &values, |sink, source| {
            let step = |(value, stack): &(&str, Vec<String>)| {
                let site = |value: &str| facts.after(&["site", value]).concat();
                let assigned = facts.after(&["assign", value]).into_iter().map(|next| (next, stack.clone()));
                let called = facts
                    .after(&["argument", value])
                    .into_iter()
                    .map(|next| (next, [stack.clone(), vec![site(value)]].concat()));
                let returned = facts
                    .after(&["result", value])
                    .into_iter()
                    .filter(|next| stack.last().is_none_or(|call| *call == site(next)));
                let returned = returned.map(|next| (next, stack[..stack.len().saturating_sub(1)].to_vec()));
                assigned
                    .chain(called)
                    .chain(returned)
                    .filter(|(next, stack)| stack.len() <= DEEPEST && !facts.has(&["isSanitizer", next]))
                    .collect()
            };
            facts.has(&["isSink", sink])
                && facts.has(&["isSource", source])
                && reachable(values.get(source).map(|&source| (source, Vec::new())), step)
                    .iter()
                    .any(|&(value, _)| value == sink)
        });
    });
}

#[test]
fn points_to_is_what_the_statements_give_in_any_order() {
    let kinds = ["address", "copy", "load", "store"];
    let statement = |random: &mut Rng| {
        format!("{} p{} p{}\n", random.choice(kinds).unwrap(), random.u8(..9), random.u8(..9))
    };
    each_program(
        "points_to",
        |random| Rows::parse(&(0..18).map(|_| statement(random)).collect::<String>()),
        |facts, results| {
            let mut heap = Rows::default();
            for statement in facts.0.iter().cycle().take(40 * facts.0.len()) {
                let (p, q, targets) =
                    (&*statement[1], &*statement[2], |of: &str| heap.after(&["points_to", of]));
                let (cells, values) = match &*statement[0] {
                    "address" => (vec![p], vec![q]),
                    "copy" => (vec![p], targets(q)),
                    "load" => (vec![p], targets(q).into_iter().flat_map(targets).collect()),
                    _ => (targets(p), targets(q)),
                };
                let rows: String = cells
                    .iter()
                    .flat_map(|cell| values.iter().map(move |value| format!("points_to {cell} {value}\n")))
                    .collect();
                heap.add(&rows);
            }
            assert_eq!(*results, heap);
        },
    );
}

#[test]
fn ordered_statements_are_never_both_next_in_any_interleaving() {
    let facts = Rows::parse(&read(root("specs/ordering/facts.rsf")));
    let results = facts.solved_by("ordering");
    // A state is each task's next node, with its return node during a call; and the nodes that have run.
    let start = ([Some(("main.entry", None::<&str>)), Some(("t.entry", None))], BTreeSet::<&str>::new());
    let is_ready = |node: &str, done: &BTreeSet<&str>| {
        facts.before("sync", node).iter().all(|awaited| done.contains(awaited))
    };
    let states = reachable([start], |(tasks, done)| {
        let moves =
            (0..2).filter_map(|task| Some((task, tasks[task].filter(|(node, _)| is_ready(node, done))?)));
        let step = |(task, (node, back)): (usize, (&'static str, _))| {
            let (successors, callee) = (facts.after(&["cfg", node]), facts.after(&["callflow", node]));
            let lasting = |node: &str| &*String::from(node).leak();
            let nexts: Vec<_> = match (&successors[..], &callee[..]) {
                ([], _) => vec![Option::map(back, |back| (back, None))],
                ([after], [entry]) => vec![Some((lasting(entry), Some(lasting(after))))],
                _ => successors.iter().map(|next| Some((lasting(next), back))).collect(),
            };
            let done: BTreeSet<&str> = done
                .iter()
                .copied()
                .chain([node])
                .filter(|node| !facts.after(&["sync", node]).is_empty())
                .collect();
            nexts.into_iter().map(move |next| {
                (std::array::from_fn(|other| if other == task { next } else { tasks[other] }), done.clone())
            })
        };
        moves.flat_map(step).collect()
    });
    let both_next = |(tasks, done): &([Option<(&'static str, _)>; 2], _)| {
        Some([tasks[0]?.0, tasks[1]?.0]).filter(|pair| pair.iter().all(|node| is_ready(node, done)))
    };
    let together: BTreeSet<[&str; 2]> =
        states.iter().filter_map(both_next).flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    assert!(together.contains(&["p.one", "p.two"]));
    together
        .iter()
        .for_each(|[a, b]| assert!(!results.has(&["ordered", a, b]), "{a} and {b} can run together"));
    for [a, b] in
        [["main.read", "t.read"], ["main.add", "p.one"], ["t.read", "main.call_p"], ["t.read", "p.two"]]
    {
        assert!(results.has(&["ordered", a, b]), "{a} and {b}");
    }
}
