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

pub fn generate(seed: u64) -> RandomSpec {
    let mut random = Rng::with_seed(seed);
    let paths = &PATHS[..random.usize(1..=3)];
    let maps = [&EDGES[..], paths, paths].concat();
    let mut blocks = Vec::new();
    for path in paths {
        let mut clauses = vec![clause(&mut random, &EDGES)];
        for _ in 0..random.usize(1..=2) {
            clauses.push(clause(&mut random, &maps));
        }
        if random.u8(..4) == 0 {
            clauses.push(clause_about_ends(&mut random, paths));
        }
        blocks.push(format!("for x in nodes, y in nodes def {path}(x, y):bool >= {};", clauses.join(" or ")));
    }
    let text = format!(
        "flowgraph is [assign, deref] with [marked:bool] end
        domain is with nodes:atom = (base assign) + (base deref); end
        analysis is
        {} end
        for y in nodes def sources(y):(atom set) >= set{{x for p(?x, y), if marked(x)}}; end
        end
        present is [{}, sources] end",
        blocks.join("\nand "),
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
    lines
}
