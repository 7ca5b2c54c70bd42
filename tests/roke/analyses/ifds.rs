//! Tabulation, against a search of the exploded graph that keeps a real call stack.

use super::*;

/// No shortest path in these small programs nests its calls deeper.
const DEEPEST: usize = 6;

/// Three procedures that may recurse. A call may have two callees, and a procedure has two exits.
fn exploded_graph(random: &mut Rng) -> Rows {
    let mut facts = Rows::parse("seed p0n0 d0\nseed p0n0 d1");
    let fact = |random: &mut Rng| format!("d{}", random.u8(..4));
    for procedure in 0..3 {
        let node = |number: u8| format!("p{procedure}n{number}");
        facts.add(&format!("start {} {}\nstart {} {}", node(4), node(0), node(5), node(0)));
        for number in 0..4 {
            let here = node(number);
            facts.add(&format!("flow {here} {}", node(number + 1)));
            facts.add(&format!("flow {here} {}", node(random.u8(number.max(1) - 1..6))));
            facts.add(&format!("kill {here} {}", fact(random)));
            if random.bool() {
                facts.add(&format!("transfer {} {} {}", node(random.u8(..6)), fact(random), fact(random)));
            }
        }
        for _ in 0..3 {
            let call = node(random.u8(..4));
            let callee = random.u8(..3);
            for exit in [4, 5] {
                facts.add(&format!("enter {call} {} p{callee}n0 {}", fact(random), fact(random)));
                facts.add(&format!("leave p{callee}n{exit} {} {call} {}", fact(random), fact(random)));
            }
        }
    }
    facts
}

/// A fact that holds before or after a node, under the calls that are open.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct State<'a> {
    node: &'a str,
    is_after: bool,
    fact: &'a str,
    /// Each call, with the start that it went to.
    stack: Vec<[&'a str; 2]>,
}

fn successors<'a>(facts: &'a Rows, state: &State<'a>) -> Vec<State<'a>> {
    let State { node, fact, .. } = *state;
    let mut next = Vec::new();
    if state.is_after {
        for node in facts.after(&["flow", node]) {
            next.push(State { node, is_after: false, ..state.clone() });
        }
        if let Some((&[call, start], rest)) = state.stack.split_last()
            && facts.has(&["start", node, start])
        {
            for fact in facts.after(&["leave", node, fact, call]) {
                next.push(State { node: call, is_after: true, fact, stack: rest.to_vec() });
            }
        }
        return next;
    }
    if !facts.has(&["kill", node, fact]) {
        next.push(State { is_after: true, ..state.clone() });
    }
    for fact in facts.after(&["transfer", node, fact]) {
        next.push(State { is_after: true, fact, ..state.clone() });
    }
    if state.stack.len() < DEEPEST {
        for start in facts.after(&["enter", node, fact]) {
            for fact in facts.after(&["enter", node, fact, start]) {
                let stack = [&state.stack[..], &[[node, start]]].concat();
                next.push(State { node: start, is_after: false, fact, stack });
            }
        }
    }
    next
}

#[test]
fn tabulation_finds_the_facts_on_valid_paths() {
    each_program("ifds", exploded_graph, |facts, results| {
        let seeds = facts.of("seed").into_iter();
        let starts = seeds.map(|[node, fact]| State { node, is_after: false, fact, stack: Vec::new() });
        let mut wanted = Rows::default();
        for state in reachable(starts, |state| successors(facts, state)) {
            if !state.is_after {
                wanted.add(&format!("holds {} {}", state.node, state.fact));
            }
        }
        assert_eq!(*results, wanted);
    });
}
