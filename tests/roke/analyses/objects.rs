//! Points-to analyses of objects, against applying each reachable method's statements until nothing changes.

use super::*;
use std::collections::BTreeMap;

const METHODS: u8 = 5;

/// Some classes lack some methods, and some methods are never called.
fn program(random: &mut Rng) -> Rows {
    let mut facts = Rows::parse("isMain m0");
    for class in 0..3 {
        for name in 0..random.u8(1..3) {
            facts.add(&format!("method C{class} s{name} m{}", random.u8(1..METHODS)));
        }
    }
    for method in (0..METHODS).map(|number| format!("m{number}")) {
        let variable = |random: &mut Rng| format!("{method}v{}", random.u8(..5));
        for number in 0..5 {
            facts.add(&format!("owner {method}v{number} {method}"));
        }
        facts.add(&format!("this {method} {method}v0\nreturns {method} {}", variable(random)));
        facts.add(&format!("formal {method} 1 {method}v1\nformal {method} 2 {method}v2"));
        facts.add(&format!("copy {} {}", variable(random), variable(random)));
        for number in 0..3 {
            let object = format!("{method}o{number}");
            facts.add(&format!("new {} {object}\nclass {object} C{}", variable(random), random.u8(..3)));
        }
        for call in (0..2).map(|number| format!("{method}c{number}")) {
            facts.add(&format!("load {} {} f{}", variable(random), variable(random), random.u8(..2)));
            facts.add(&format!("store {} f{} {}", variable(random), random.u8(..2), variable(random)));
            facts.add(&format!("owner {call} {method}\nresult {call} {}", variable(random)));
            facts.add(&format!("actual {call} {} {}", random.u8(1..3), variable(random)));
            if random.u8(..3) == 0 {
                facts.add(&format!("callee {call} m{}", random.u8(..METHODS)));
            } else {
                facts.add(&format!(
                    "receiver {call} {}\nselector {call} s{}",
                    variable(random),
                    random.u8(..2)
                ));
            }
        }
    }
    facts
}

/// A cell is named as its rows start: a result's name, then the keys.
type Cell<'a> = [&'a str; 3];

/// Without contexts, each is the empty string, which leaves no field in a row.
struct Machine<'a> {
    facts: &'a Rows,
    has_contexts: bool,
    /// The methods that run, each in a context.
    running: BTreeSet<[&'a str; 2]>,
    cells: BTreeMap<Cell<'a>, BTreeSet<&'a str>>,
}

impl<'a> Machine<'a> {
    fn results(facts: &'a Rows, has_contexts: bool) -> Rows {
        let mut machine = Machine { facts, has_contexts, running: BTreeSet::new(), cells: BTreeMap::new() };
        for [main] in facts.of("isMain") {
            machine.running.insert([main, machine.context_of(main)]);
        }
        let mut size = 0;
        while size < machine.size() {
            size = machine.size();
            for [method, context] in machine.running.clone() {
                machine.run(method, context);
            }
        }

        let mut rows = Rows::default();
        for [method, context] in machine.running {
            let name = if has_contexts { "contexts" } else { "reachable" };
            rows.add(&format!("{name} {method} {context}"));
        }
        for (cell, members) in machine.cells {
            for member in members {
                rows.add(&format!("{} {member}", cell.join(" ")));
            }
        }
        rows
    }

    fn size(&self) -> usize {
        self.running.len() + self.cells.values().map(BTreeSet::len).sum::<usize>()
    }

    fn context_of(&self, call: &'a str) -> &'a str {
        if self.has_contexts { call } else { "" }
    }

    fn get(&self, cell: Cell<'a>) -> BTreeSet<&'a str> {
        self.cells.get(&cell).cloned().unwrap_or_default()
    }

    fn put(&mut self, cell: Cell<'a>, member: &'a str) {
        self.cells.entry(cell).or_default().insert(member);
    }

    fn assign(&mut self, to: Cell<'a>, from: Cell<'a>) {
        for object in self.get(from) {
            self.put(to, object);
        }
    }

    fn run(&mut self, method: &'a str, context: &'a str) {
        let facts = self.facts;
        let local = |variable: &'a str| ["points_to", variable, context];
        for owned in facts.before("owner", method) {
            for object in facts.after(&["new", owned]) {
                self.put(local(owned), object);
            }
            for source in facts.after(&["copy", owned]) {
                self.assign(local(owned), local(source));
            }
            for [_, base, field] in facts.of("load").into_iter().filter(|row| row[0] == owned) {
                for object in self.get(local(base)) {
                    self.assign(local(owned), ["field", object, field]);
                }
            }
            for [_, field, source] in facts.of("store").into_iter().filter(|row| row[0] == owned) {
                for object in self.get(local(owned)) {
                    self.assign(["field", object, field], local(source));
                }
            }
            for callee in facts.after(&["callee", owned]) {
                self.call(owned, context, callee);
            }
            for receiver in facts.after(&["receiver", owned]) {
                for object in self.get(local(receiver)) {
                    self.dispatch(owned, context, object);
                }
            }
        }
    }

    fn dispatch(&mut self, call: &'a str, context: &'a str, object: &'a str) {
        let facts = self.facts;
        let class = facts.after(&["class", object])[0];
        let selector = facts.after(&["selector", call])[0];
        for callee in facts.after(&["method", class, selector]) {
            self.put(["points_to", facts.after(&["this", callee])[0], self.context_of(call)], object);
            self.call(call, context, callee);
        }
    }

    fn call(&mut self, call: &'a str, outer: &'a str, callee: &'a str) {
        let facts = self.facts;
        let inner = self.context_of(call);
        self.running.insert([callee, inner]);
        self.put(["targets", call, outer], callee);
        for position in facts.after(&["actual", call]) {
            let argument = facts.after(&["actual", call, position])[0];
            for parameter in facts.after(&["formal", callee, position]) {
                self.assign(["points_to", parameter, inner], ["points_to", argument, outer]);
            }
        }
        for result in facts.after(&["result", call]) {
            for returned in facts.after(&["returns", callee]) {
                self.assign(["points_to", result, outer], ["points_to", returned, inner]);
            }
        }
    }
}

#[test]
fn points_to_with_fields() {
    each_program("points_to_fields", program, |facts, results| {
        assert_eq!(*results, Machine::results(facts, false));
    });
}

#[test]
fn points_to_with_one_call_site_of_context() {
    each_program("points_to_contexts", program, |facts, results| {
        assert_eq!(*results, Machine::results(facts, true));
    });
}
