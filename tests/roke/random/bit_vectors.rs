//! Random bit-vector equations, on facts whose components take each form: narrow rows, wide ones, and sparse sets.

use super::check;
use super::interpreted::{for_each_seed_of, results, same, sealed};
use crate::support::{Finish, Folder, Solvers, roke};
use fastrand::Rng;
use roke_codegen::internal::program::Task;
use roke_codegen::internal::{Purpose, lower};
use roke_reference::blocks::{self, Strategy};
use roke_runtime::Options;
use roke_runtime::generated::Run;

/// Some are names that generated code has a use for.
const EQUATIONS: [&str; 6] = ["n", "at", "bits", "formulas", "row", "problem"];

struct Writer {
    random: Rng,
    /// How many equations may be read, and how many of those under a difference.
    readable: usize,
    solved: usize,
}

impl Writer {
    fn set(&mut self, nodes: &[String], depth: usize, is_negated: bool) -> String {
        let node = self.random.choice(nodes).unwrap().clone();
        let readable = if is_negated { self.solved } else { self.readable };
        let choice = self.random.usize(..if depth == 0 { 8 } else { 16 });
        let mut part = |is_negated| self.set(nodes, depth - 1, is_negated);
        match choice {
            0..4 if readable > 0 => format!("{}({node})", EQUATIONS[self.random.usize(..readable)]),
            0..6 => format!("made({node})"),
            6 => format!("~made({node})"),
            7 => "everything".to_owned(),
            8 | 9 => format!("({} lub {})", part(is_negated), part(is_negated)),
            10 => format!("({} glb {})", part(is_negated), part(is_negated)),
            11 => format!("({} ~ {})", part(is_negated), part(true)),
            12 => format!("({} ~ kill({node}))", part(is_negated)),
            13 => format!("(if marked({node}) then {} else {})", part(is_negated), part(is_negated)),
            _ => self.flow(nodes, |writer, nodes| writer.set(nodes, depth - 1, is_negated)),
        }
    }

    fn flow(&mut self, nodes: &[String], term: impl FnOnce(&mut Writer, &[String]) -> String) -> String {
        let bound = ["lub", "glb"][self.random.usize(..2)];
        let edges = ["flow", "^flow"][self.random.usize(..2)];
        let inner = [format!("w{}", nodes[0])];
        format!("(/{bound} {} in {edges}({}): {})", inner[0], nodes[0], term(self, &inner))
    }
}

pub fn spec(seed: u64) -> String {
    let mut writer = Writer { random: Rng::with_seed(seed), readable: 0, solved: 0 };
    let mut blocks = String::new();
    let here = ["x".to_owned()];
    while writer.solved < 5 {
        writer.readable = writer.solved + writer.random.usize(1..3);
        let sign = [">=", "<="][writer.random.usize(..2)];
        blocks += "for x in nodes def\n";
        for position in writer.solved..writer.readable {
            let next = EQUATIONS[if position + 1 == writer.readable { writer.solved } else { position + 1 }];
            let flow = writer.flow(&here, |writer, nodes| {
                format!("{next}({}) lub {}", nodes[0], writer.set(nodes, 0, false))
            });
            let bound = ["lub", "glb"][writer.random.usize(..2)];
            blocks += &format!(
                "{}(x):Things {sign} ({flow} ~ kill(x)) {bound} {};\n",
                EQUATIONS[position],
                writer.set(&here, 2, false)
            );
        }
        blocks += "end\n";
        writer.solved = writer.readable;
    }
    let shown = writer.random.choose_multiple(&EQUATIONS[..writer.solved - 1], 2);
    spec_of(&blocks, &[shown[0], shown[1], EQUATIONS[writer.solved - 1]])
}

fn spec_of(blocks: &str, shown: &[&str]) -> String {
    format!(
        "flowgraph is [flow] with [gen:(atom set), kill:(atom set), marked:bool, outside:bool, thing:bool] end
        domain is Things = psetOf(things); with things:atom = (rng gen) + (dom thing); nodes:atom = (base flow) - (dom outside); end
        analysis is def made(x:atom):Things = gen(x); def everything:Things = top;\n{blocks}end present is [{}] end",
        shown.join(", ")
    )
}

/// Members are padded with others that only the universe has, so that a few take many words.
fn facts(random: &mut Rng, members: &[usize]) -> Vec<String> {
    let mut lines = vec!["outside z".to_owned()];
    for (component, &members) in members.iter().enumerate() {
        let count = random.usize(2..14);
        let node = |random: &mut Rng| format!("c{component}n{}", random.usize(..count));
        let member = |random: &mut Rng| format!("t{component}m{:05}", random.usize(..members));
        for position in 1..count {
            lines.push(format!("flow c{component}n{} c{component}n{position}", random.usize(..position)));
        }
        lines.extend((0..members).map(|number| format!("thing t{component}m{number:05}")));
        for _ in 0..count / 2 {
            lines.push(format!("flow {} {}", node(random), node(random)));
        }
        for _ in 0..count + members / 16 {
            lines.push(format!("gen {} {}", node(random), member(random)));
            lines.push(format!("kill {} {}", node(random), member(random)));
        }
        lines.push(format!("kill {} no_thing", node(random)));
        lines.push(format!("marked {}", node(random)));
        if random.usize(..5) == 0 {
            lines.push(format!("outside {}", node(random)));
        }
    }
    lines
}

/// Compares dense rows with sparse sets and the reference evaluator, and says whether they were used.
fn compare(seed: u64, text: &str) -> bool {
    let checked = Box::leak(Box::new(check(seed, text)));
    let program = Box::leak(Box::new(lower(checked, Purpose::Solve)));
    let is_small = !seed.is_multiple_of(4);
    let members: &[usize] = if is_small { &[5, 70, 3] } else { &[20, 600, 3000, 10_000, 2] };
    let facts = sealed(&checked.spec, &facts(&mut Rng::with_seed(seed), members));
    let solve = |options: Options| {
        let run = Run::new(&options, &facts.names);
        (roke_interpreter::solve(program, facts.clone(), &run).map(results), run.evaluations())
    };
    // A run with a budget has only sparse sets.
    let (sparse, sparse_evaluations) = solve(Options::new().max_evaluations(u64::MAX));
    let (dense, dense_evaluations) = solve(Options::new());
    let mut others = vec![dense, solve(Options::new().verify(true).threads(3).smallest_part(Some(1))).0];
    if is_small {
        let solved =
            blocks::solve(&checked.spec, &facts, &Run::new(&Options::new(), &facts.names), Strategy::Rounds);
        others.push(solved.and_then(|solved| blocks::outputs(&solved)).map(results));
    }
    for other in &others {
        assert_eq!(same(&sparse, other, &|_| true), Ok(()), "seed {seed}: unlike sparse sets\n{text}");
    }
    dense_evaluations != sparse_evaluations
}

#[test]
fn dense_rows_give_what_sparse_sets_and_the_reference_do() {
    let used = for_each_seed_of(0..120, |seed| usize::from(compare(seed, &spec(seed))));
    assert!(used > 60, "only {used} specs took dense rows");
}

#[test]
fn dense_rows_share_sweeps_between_groups_that_go_one_way_and_read_nothing_of_each_other() {
    for (second, sweeps) in [
        ("<= gen(x) lub /glb w in ^flow(x): b(w) ~ kill(w)", 1),
        (">= gen(x) lub /lub w in ^flow(x): b(w) ~ a(w)", 2),
        (">= gen(x) lub /lub w in flow(x): b(w) ~ kill(w)", 2),
    ] {
        let blocks = format!(
            "for x in nodes def a(x):Things >= gen(x) lub /lub w in ^flow(x): a(w) ~ kill(w); end
            for x in nodes def b(x):Things {second}; end "
        );
        let text = spec_of(&blocks, &["a", "b"]);
        let program = lower(&check(0, &text), Purpose::Solve);
        let mut found = Vec::new();
        for task in program.stages.iter().flat_map(|stage| &stage.tasks) {
            if let Task::SolveBits(region) = task {
                found.push(region.groups.len());
            }
        }
        assert_eq!(found, [sweeps], "{second}");
        assert!((0..12).filter(|&seed| compare(seed, &text)).count() > 6, "{second}");
    }
}

#[test]
fn compiled_dense_rows_give_what_the_interpreter_does() {
    let specs: Vec<(String, String)> = (0..4).map(|seed| (format!("s{seed}"), spec(seed))).collect();
    let solvers = Solvers::build("bit_vectors", 2024, &specs);
    for (name, text) in &specs {
        let lines = facts(&mut Rng::with_seed(1), &[20, 600, 10_000, 2]).join("\n");
        let folder = Folder::with(&[("spec.rk", text), ("facts.rsf", &lines)]);
        let flags = ["-F", "facts.rsf", "--stats"];
        let compiled = solvers.command(name).current_dir(folder.path("")).args(flags).finish().ok();
        let interpreted = roke()
            .current_dir(folder.path(""))
            .args(["run", "spec.rk", "--interpret"])
            .args(flags)
            .finish()
            .ok();
        assert!(compiled.out == interpreted.out, "{text}");
        assert_eq!(compiled.stat("evaluations"), interpreted.stat("evaluations"), "{text}");
    }
}
