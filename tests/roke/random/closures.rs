//! Random path languages, such as alias analysis and "same generation". Their sets grow large enough for hubs.

use super::RandomSpec;
use fastrand::Rng;

const EDGES: [&str; 2] = ["assign", "deref"];
const PATHS: [&str; 3] = ["p", "q", "r"];

/// A chain of rows from `x` to `y`, each of which may be walked backwards.
fn clause(random: &mut Rng, maps: &[&str]) -> String {
    let ends = [&["x", "y"][..], &["x", "a", "y"], &["x", "a", "b", "y"]][random.usize(..3)];
    let mut rows = Vec::new();
    for pair in ends.windows(2) {
        let far = if pair[1] == "y" { "y".to_owned() } else { format!("?{}", pair[1]) };
        let columns = if random.u8(..3) == 0 { [&far, pair[0]] } else { [pair[0], &far] };
        rows.push(format!("{}({})", random.choice(maps).unwrap(), columns.join(", ")));
    }
    let tests = ["", "", "", ", if x != y", ", if marked(x)", ", if not marked(y)"];
    format!("(/lub {}{}: true)", rows.join(", "), random.choice(tests).unwrap())
}

/// The ends of a path from a marked node decide both `x` and `y`.
fn clause_about_ends(random: &mut Rng, paths: &[&str]) -> String {
    let edge = random.choice(EDGES).unwrap();
    let [first, second] = [(); 2].map(|()| random.choice(paths).unwrap());
    format!("(/lub marked(?s), {first}(s, ?a), {edge}(a, x), {second}(a, y): true)")
}

/// Two paths in a row, whose atoms may have to differ.
fn transitive_clause(random: &mut Rng, path: &str) -> String {
    let tests = ["", ", if x != y", ", if x != a", ", if not (y == x), if a != y", ", if marked(a)"];
    format!("(/lub {path}(x, ?a), {path}(a, y){}: true)", random.choice(tests).unwrap())
}

/// Paths from a marked node with their first step, in any order of the three columns; and a reader of those.
fn routes(random: &mut Rng, path: &str) -> String {
    let mut order = [0, 1, 2];
    random.shuffle(&mut order);
    let row = |columns: [&str; 3]| format!("routes({})", order.map(|column| columns[column]).join(", "));
    let mut asked = ["x", "?y", *random.choice(&["_", "x", "?z"]).unwrap()];
    random.shuffle(&mut asked);
    format!(
        "for x in nodes, s in nodes, y in nodes def
{}:bool >= (marked(x) and member(s, assign(x)) and {path}(s, y)) or /lub deref(x, ?a), {}: true;
end
for x in nodes def beside(x):(atom set) >= set{{y for {}}}; end",
        row(["x", "s", "y"]),
        row(["a", "s", "y"]),
        row(asked)
    )
}

/// A value of another lattice, joined over the ends of paths within the cycle that finds those.
fn weighed(random: &mut Rng, path: &str) -> String {
    let guard = random.choice(["", ", if marked(x)"]).unwrap();
    format!("for x in nodes def nearest(x):cost >= /lub {path}(x, ?y){guard}: weight(y);")
}

/// A closure at each of a few places, which takes in rows from another. Some of its terms need every new member.
fn carried(random: &mut Rng) -> String {
    let closing = [
        "wider(w, t)",
        "wider(w, t)",
        "wider(w, t)",
        "wider(t, w)",
        "if marked(w) then wider(w, t) else bot",
    ];
    let others = [
        "bot",
        "bot",
        "/lub w in wider(x, t): wider(x, w)",
        "/lub s in places: wider(x, s) ~ deref(t)",
        "if marked(x) then wider(x, \"n_1\") else bot",
        "/lub w in wider(x, t), if marked(x): deref(w)",
    ];
    format!(
        "for x in nodes, t in places def
wider(x, t):(atom set) >= (assign(x) ~ assign(t) ~ deref(t)) lub (/lub w in wider(x, t): {})
lub (if t == \"n_0\" then deref(x) & (dom marked) else bot) lub (wider(x, \"n_0\") ~ (dom deref)) lub ({});
end",
        random.choice(closing).unwrap(),
        random.choice(others).unwrap()
    )
}

pub fn generate(seed: u64) -> RandomSpec {
    let mut random = Rng::with_seed(seed);
    let paths = &PATHS[..random.usize(1..=3)];
    let maps = [&EDGES[..], paths, paths].concat();
    let weighs = random.bool();
    let mut blocks = Vec::new();
    for path in paths {
        let mut clauses = vec![clause(&mut random, &EDGES)];
        for _ in 0..random.usize(1..=2) {
            clauses.push(clause(&mut random, &maps));
        }
        if random.u8(..4) == 0 {
            clauses.push(clause_about_ends(&mut random, paths));
        }
        if weighs && path == &paths[0] {
            clauses.push("(/lub deref(x, y): nearest(x) >= weight(y))".to_owned());
        }
        if random.u8(..3) == 0 {
            clauses.push(transitive_clause(&mut random, path));
        }
        blocks.push(format!("for x in nodes, y in nodes def {path}(x, y):bool >= {};", clauses.join(" or ")));
    }
    blocks.push(weighed(&mut random, paths[0]));
    let text = format!(
        "flowgraph is [assign, deref] with [marked:bool, weight:cost] end
        domain is with nodes:atom = (base assign) + (base deref); places:atom = set{{\"n_0\", \"n_1\", \"n_2\"}}; end
        analysis is
        {} end
        for y in nodes def sources(y):(atom set) >= set{{x for p(?x, y), if marked(x)}}; end
        {}
        {}
        end
        present is [{}, sources, routes, beside, nearest, wider] end",
        blocks.join("\nand "),
        routes(&mut random, paths[0]),
        carried(&mut random),
        paths.join(", ")
    );
    RandomSpec { text, facts: Box::new(facts), few_facts: 60 }
}

fn facts(random: &mut Rng) -> Vec<String> {
    let count = random.usize(10..24);
    let mut lines = Vec::new();
    for (input, rows) in [("assign", count * 5 / 4), ("deref", count * 3 / 4)] {
        for _ in 0..rows {
            lines.push(format!("{input} n_{} n_{}", random.usize(..count), random.usize(..count)));
        }
    }
    for _ in 0..count {
        lines.push(format!("marked n_{}", random.usize(..count)));
    }
    for node in 0..count {
        lines.push(format!("weight n_{node} {}", random.usize(..40)));
    }
    lines
}
