//! Analyses of numbers, against runs of the program: every value met must lie within the result.

use super::*;
use std::collections::BTreeMap;

fn program(random: &mut Rng) -> Rows {
    let mut facts = flow_graph(random, &[]);
    (-1..4).for_each(|n| facts.add(&format!("number {n} {n}")));
    for node in (0..10).map(|node| format!("n{node}")) {
        let [left, right] =
            [(); 2].map(|()| random.choice(["a", "b", "a", "-1", "0", "1", "2", "3"]).unwrap());
        facts.add(&format!("left {node} {left}\nright {node} {right}"));
        if let [yes, no] = facts.after(&["flow", &node])[..] {
            facts.add(&format!("outcome {node} {yes} true\noutcome {node} {no} false"));
        } else {
            let op = random.choice(["copy", "copy", "add", "sub", "mul", "div", "read"]).unwrap();
            facts.add(&format!("target {node} {}\nop {node} {op}", random.choice(["a", "b"]).unwrap()));
        }
    }
    facts
}

/// Runs the program a number of times, and has `see` look at the variables after each node.
fn execute(facts: &Rows, test: Option<fn(i64, i64) -> bool>, see: impl Fn(&str, &str, i64)) {
    let mut random = Rng::with_seed(7);
    for _ in 0..20 {
        let variables =
            facts.atoms(&["target", "left", "right"], 2).into_iter().filter(|a| a.parse::<i64>().is_err());
        let mut values: BTreeMap<&str, i64> =
            variables.map(|variable| (variable, random.i64(-3..4))).collect();
        let mut node = facts.after(&["isEntry"])[0];
        for _ in 0..160 {
            let operand = |side: &str| {
                facts.after(&[side, node]).first().map_or(0, |a| a.parse().unwrap_or_else(|_| values[a]))
            };
            let (a, b) = (operand("left"), operand("right"));
            if let ([target], [op]) = (&facts.after(&["target", node])[..], &facts.after(&["op", node])[..]) {
                let results = [
                    ("copy", Some(a)),
                    ("add", a.checked_add(b)),
                    ("sub", a.checked_sub(b)),
                    ("mul", a.checked_mul(b)),
                    ("div", a.checked_div(b)),
                ];
                let Some(value) = results
                    .iter()
                    .find(|(name, _)| name == op)
                    .map_or(Some(random.i64(-3..4)), |&(_, value)| value)
                else {
                    break;
                };
                values.insert(target, value);
            }
            values.iter().for_each(|(variable, &value)| see(node, variable, value));
            let is_barred = |next: &&str| {
                test.is_some_and(|test| {
                    facts.has(&["outcome", node, next, if test(a, b) { "false" } else { "true" }])
                })
            };
            let Some(next) = random.choice(
                facts.after(&["flow", node]).into_iter().filter(|next| !is_barred(next)).collect::<Vec<_>>(),
            ) else {
                break;
            };
            node = next;
        }
    }
}

fn describes(result: &str, value: i64) -> bool {
    match result.trim_matches(['[', ']']).split_once(',') {
        Some((low, high)) => {
            low.parse().unwrap_or(i64::MIN) <= value && value <= high.parse().unwrap_or(i64::MAX)
        }
        None => ["top", &value.to_string(), ["neg", "zero", "pos"][(value.signum() + 1) as usize]]
            .contains(&result),
    }
}

fn check(analysis: &str, test: Option<fn(i64, i64) -> bool>) {
    let informative = std::cell::Cell::new(0);
    each_program(analysis, program, |facts, results| {
        execute(facts, test, |node, variable, value| {
            let result = results.after(&["after", node, variable]);
            assert!(
                result.iter().any(|result| describes(result, value)),
                "{variable} is {value} after {node}, not {result:?}"
            );
            informative.set(
                informative.get() + usize::from(!describes(result[0], -1000) || !describes(result[0], 1000)),
            );
        });
    });
    assert!(informative.get() > 1000, "{analysis} says next to nothing");
}

#[test]
fn constant_propagation() {
    check("constant_propagation", None);
}

#[test]
fn signs() {
    check("signs", None);
}

#[test]
fn intervals() {
    check("intervals", Some(|a, b| a < b));
}

#[test]
fn conditional_constants() {
    check("conditional_constants", Some(|a, _| a != 0));
}
