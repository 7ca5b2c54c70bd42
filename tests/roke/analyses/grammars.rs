//! FIRST and FOLLOW, against the loop of Appel's "Modern Compiler Implementation".

use super::*;

/// It may be left-recursive, and have symbols that derive nothing or that nothing uses.
fn grammar(random: &mut Rng) -> Rows {
    let mut facts = Rows::parse("isStart A\nnext 1 2\nnext 2 3\nnext 3 4");
    let nonterminals = ["A", "B", "C", "D", "E"];
    for rule in 0..random.usize(5..11) {
        facts.add(&format!("head r{rule} {}", nonterminals[rule % nonterminals.len()]));
        for position in 1..=random.usize(..5) {
            let symbols = if random.u8(..3) == 0 { ["a", "b", "c", "d", "e"] } else { nonterminals };
            facts.add(&format!("body r{rule} {position} {}", random.choice(symbols).unwrap()));
        }
    }
    facts
}

/// What one rule adds to `known`.
fn consequences(facts: &Rows, known: &Rows, head: &str, body: &[&str]) -> Rows {
    let is_terminal = |symbol: &str| facts.before("head", symbol).is_empty();
    let vanish = |symbols: &[&str]| symbols.iter().all(|symbol| known.has(&["nullable", symbol]));
    let first_of = |symbols: &[&str]| {
        let mut terminals = Vec::new();
        for &symbol in symbols {
            if is_terminal(symbol) {
                terminals.push(symbol.to_owned());
            }
            terminals.extend(known.after(&["first", symbol]).into_iter().map(str::to_owned));
            if !vanish(&[symbol]) {
                break;
            }
        }
        terminals
    };

    let mut found = Rows::default();
    if vanish(body) {
        found.add(&format!("nullable {head}"));
    }
    for terminal in first_of(body) {
        found.add(&format!("first {head} {terminal}"));
    }
    for (position, symbol) in body.iter().enumerate().filter(|(_, symbol)| !is_terminal(symbol)) {
        let rest = &body[position + 1..];
        for terminal in first_of(rest) {
            found.add(&format!("follow {symbol} {terminal}"));
        }
        if vanish(rest) {
            for terminal in known.after(&["follow", head]) {
                found.add(&format!("follow {symbol} {terminal}"));
            }
        }
    }
    found
}

#[test]
fn first_and_follow_are_those_of_the_textbook() {
    each_program("first_follow", grammar, |facts, results| {
        let mut wanted = Rows::parse(&format!("follow {} $", facts.after(&["isStart"])[0]));
        let mut size = 0;
        while size < wanted.0.len() {
            size = wanted.0.len();
            for [rule, head] in facts.of("head") {
                let positions = facts.after(&["body", rule]);
                let body: Vec<&str> =
                    positions.iter().flat_map(|at| facts.after(&["body", rule, at])).collect();
                let mut found = consequences(facts, &wanted, head, &body);
                wanted.0.append(&mut found.0);
            }
        }
        assert_eq!(*results, wanted);
    });
}
