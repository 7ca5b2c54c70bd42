//! The shortcuts that waves take in a large graph, which random specs with their few facts seldom reach.

use crate::support::*;
use fastrand::Rng;

const POINTERS: &str = "flowgraph is [address, copy, load, store] with [] end
domain is with nodes:atom = (base address) + (base copy) + (base load) + (base store); end
analysis is
  for v in nodes def
    aims(v):(atom set) >= address(v)
      lub (/lub source in copy(v): aims(source))
      lub (/lub pointer in load(v), object in aims(pointer): aims(object))
      lub /lub pointer in ^aims(v), source in store(pointer): aims(source);
  end
end
present is [aims] end";

/// Most statements are about near variables, so that sets grow over many waves.
fn statements(random: &mut Rng) -> Vec<String> {
    let count = random.usize(30..90);
    let mut lines = Vec::new();
    for (input, rows) in [("address", count / 3), ("copy", count), ("load", count / 4), ("store", count / 8)]
    {
        for _ in 0..rows {
            let first = random.usize(..count);
            let reach = if input == "copy" { 6 } else { count };
            lines.push(format!("{input} v{first} v{}", (first + random.usize(..reach)) % count));
        }
    }
    random.shuffle(&mut lines);
    lines
}

#[test]
fn fans_change_no_result() {
    for seed in 0..300 {
        let facts = statements(&mut Rng::with_seed(seed)).join("\n");
        let folder = Folder::with(&[("spec.rk", POINTERS), ("facts.rsf", &facts)]);
        let solved =
            |flags: &str| folder.roke(&format!("run spec.rk -F facts.rsf --interpret {flags}")).ok().out;
        let plain = solved("--verify");
        for fewest in [1, 3] {
            assert_eq!(solved(&format!("--smallest-part {fewest}")), plain, "seed {seed}");
        }
    }
}

/// One random program in some thousands drops a fan whose head has a change to pass on, and opens no other for it.
#[test]
fn fans_are_not_dropped_with_a_change_in_them() {
    let statements = [
        ("address", &[(15, 5), (38, 12), (16, 24), (1, 20), (5, 35), (34, 21), (5, 5)][..]),
        (
            "copy",
            &[(26, 15), (27, 1), (39, 7), (18, 31), (1, 38), (17, 24), (31, 16), (35, 24), (11, 18)][..],
        ),
        ("load", &[(5, 17), (8, 14), (3, 1), (24, 26), (14, 12), (31, 12), (35, 24), (27, 3)][..]),
        ("store", &[(27, 11), (5, 34), (17, 1), (27, 1)][..]),
    ];
    let mut facts = String::new();
    for (input, rows) in statements {
        for (first, second) in rows {
            facts += &format!("{input} v{first} v{second}\n");
        }
    }
    let folder = Folder::with(&[("spec.rk", POINTERS), ("facts.rsf", &facts)]);
    folder.roke("run spec.rk -F facts.rsf --interpret --verify --smallest-part 1").ok();
}

#[test]
fn many_keys_may_lie_outside_the_header() {
    let spec = POINTERS.replace("(base address)", "(dom address)");
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let mut lines = statements(&mut random);
        for outsider in 0..150 {
            lines.push(format!("address v{} o{outsider}", random.usize(..30)));
        }
        let folder = Folder::with(&[("spec.rk", &spec), ("facts.rsf", &lines.join("\n"))]);
        folder.roke("run spec.rk -F facts.rsf --interpret --verify").ok();
    }
}

#[test]
fn fans_follow_updates() {
    for seed in 0..30 {
        let lines = statements(&mut Rng::with_seed(seed));
        let (later, first) = lines.split_at(25);
        let updates: String = later.iter().map(|line| format!("+ {line}\ncommit\n")).collect();
        let folder =
            Folder::with(&[("spec.rk", POINTERS), ("facts.rsf", &first.join("\n")), ("updates", &updates)]);
        let run = "run spec.rk -F facts.rsf --interpret --updates updates --patience 1000000";
        let answers = |flags: &str| folder.roke(&format!("{run} {flags}")).ok().out;
        assert_eq!(answers("--smallest-part 2"), answers("--verify"), "seed {seed}");
    }
}

#[test]
fn nodes_that_echo_another_are_not_evaluated_in_each_wave() {
    const WAVES: usize = 40;
    const ECHOES: usize = 600;
    // `p = *p` walks a list, one object in each wave.
    let mut facts = "address p o0\nload p p\n".to_owned();
    for object in 0..WAVES {
        facts += &format!("address o{object} o{}\n", object + 1);
    }
    for echo in 0..ECHOES {
        facts += &format!("copy a{echo} p\ncopy b{echo} a{echo}\n");
    }
    let folder = Folder::with(&[("spec.rk", POINTERS), ("facts.rsf", &facts)]);
    let ran = folder.roke("run spec.rk -F facts.rsf --interpret --stats --format tsv").ok();
    assert_eq!(ran.out.lines().filter(|row| row.contains("b599\t")).count(), WAVES + 1);
    assert!(ran.stat("evaluations") < (WAVES * ECHOES / 2) as f64, "{}", ran.err);
}

/// An object has a set for each of its fields and parts. A part rides along every copy.
const PARTS: &str = "flowgraph is [address, copy, load, store] with [] end
analysis is
  map aims(atom, atom):(atom set);
  map held(atom, atom, atom):(atom set);
  for address(?v, ?o) def aims(v, \"start\") >= set{o}; end
  for address(?v, ?o), load(o, _) def aims(v, \"field\") >= set{o}; end
  for copy(?v, ?w), aims(w, ?part, _) def aims(v, part) >= aims(w, part); end
  for load(?v, ?p), aims(p, ?field, ?o), held(o, field, ?part, _) def aims(v, part) >= held(o, field, part); end
  for store(?p, ?w), aims(p, ?field, ?o), aims(w, ?part, _) def held(o, field, part) >= aims(w, part); end
  MORE
end
present is [aims, held] end";

#[test]
fn last_keys_give_what_the_reference_does() {
    for seed in 0..30 {
        let mut random = Rng::with_seed(seed);
        let mut lines = statements(&mut random);
        // More copies make cycles, which are merged.
        lines.extend((0..40).map(|_| format!("copy v{} v{}", random.usize(..30), random.usize(..30))));
        let facts = lines.join("\n");
        let folder = Folder::with(&[("spec.rk", &PARTS.replace("MORE", "")), ("facts.rsf", &facts)]);
        let solved = |flags: &str| folder.roke(&format!("run spec.rk -F facts.rsf {flags}")).ok().out;
        assert_eq!(solved("--interpret"), solved("--reference"), "seed {seed}");
    }
}

#[test]
fn last_keys_come_from_a_log_if_nodes_may_be_named_and_stay_empty() {
    let program = |more: &str| {
        Folder::with(&[("spec.rk", &PARTS.replace("MORE", more))]).roke("explain spec.rk").ok().out
    };
    let plain = program("");
    assert!(plain.contains("last keys of aims["), "{plain}");
    let naming = program("for load(?v, ?p) def aims(v, v) >= aims(p, p); end");
    assert!(naming.contains("aims_by_0: a log") && !naming.contains("last keys of aims["), "{naming}");
}
