//! What the partial evaluator derives, and the code that it becomes.

use crate::support::*;

/// The plan, and the program.
fn explain_with(spec: &str, flags: &str) -> (String, String) {
    let text = Folder::with(&[("spec.rk", spec)]).roke(&format!("explain spec.rk {flags}")).ok().out;
    let (plan, program) = text.split_once("\nprogram\n\n").unwrap();
    (plan.to_owned(), program.to_owned())
}

fn explain(spec: &str) -> String {
    explain_with(spec, "").0
}

fn kept_spec(name: &str) -> String {
    kept_specs().into_iter().find(|(own, _)| own == name).unwrap().1
}

fn source(spec: &str) -> String {
    Folder::with(&[("spec.rk", spec)]).roke("build spec.rk --stdout").ok().out
}

/// The influence table of `block`, as written.
fn influence(definitions: &str, block: &str) -> Vec<String> {
    let text = explain(&format!(
        "flowgraph is [flow, r, s] with [f:atom, a:(atom set), label(atom, atom):atom, c:bool] end
         domain is N = psetOf(nodes); with nodes:atom = base flow; end
         analysis is {definitions} for x in nodes def {block} end end present is [] end"
    ));
    let table = text.lines().skip_while(|line| !line.contains("influence")).skip(1);
    table.take_while(|line| line.starts_with("    ")).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn example_5_3_1_live_variables() {
    let definitions =
        "def revFlow(y:atom):(atom set) = ^flow(y); def g(y:atom, x:atom, v:N):N = (v ~ a(y)) lub r(y);";
    assert_eq!(
        influence(definitions, "LV(x):N = /lub y in ^revFlow(x): g(y, x, LV(y));"),
        ["LV(y) -> LV(x) for x in revFlow(y)"]
    );
}

/// The dissertation wakes all of `before(m)` and `after(m)` where only the atoms that moved are needed.
#[test]
fn example_5_4_1_mutual_update() {
    let block = "before(x):N >= a(x) lub /lub w in ^after(x): before(w) ~ s(x); after(x):N >= r(x) lub /lub y in ^before(x): after(y) ~ s(x);";
    let wanted = [
        "before(w) -> before(x) for x in after(w)",
        "moved before(_, x) -> after(x)",
        "moved after(_, x) -> before(x)",
        "after(y) -> after(x) for x in before(y)",
    ];
    assert_eq!(influence("", block), wanted);
}

#[test]
fn example_5_4_2_callahans_kill() {
    let definitions = "def revPSG(y:atom):(atom set) = ^r(y); def revSum(y:atom):(atom set) = ^s(y); def g(u:bool, v:bool):bool = u lub v;";
    let block = "psg(x):bool <= (/glb y in ^revPSG(x): g(psg(y), sum(y))) glb c(x); sum(x):bool <= (/glb y in ^revSum(x): g(psg(y), sum(y))) glb c(x);";
    assert_eq!(
        influence(definitions, block),
        [
            "psg(y) -> psg(x) for x in revPSG(y)",
            "psg(y) -> sum(x) for x in revSum(y)",
            "sum(y) -> psg(x) for x in revPSG(y)",
            "sum(y) -> sum(x) for x in revSum(y)"
        ]
    );
}

#[test]
fn example_5_4_3_bidirectional_form() {
    let block = "IN(x):N <= (/glb w in ^flow(x): OUT(w)) glb (OUT(x) lub a(x)); OUT(x):N <= (/glb y in flow(x): IN(y)) glb (IN(x) lub a(x));";
    assert_eq!(
        influence("", block),
        [
            "IN(y) -> OUT(x) for x in ^flow(y)",
            "IN(x) -> OUT(x)",
            "OUT(w) -> IN(x) for x in flow(w)",
            "OUT(x) -> IN(x)"
        ]
    );
}

#[test]
fn each_access_path_is_inverted() {
    let cases = [
        ("i(x)", "i(x) -> i(x)"),
        ("/lub w in r(x): i(w)", "i(w) -> i(x) for x in ^r(w)"),
        ("/lub w in r(x): i(x)", "i(x) -> i(x)"),
        ("/lub w in r(x): i(f(w))", "i(m) -> i(x) for w in ^f(m), x in ^r(w)"),
        ("i(\"main\")", "i(m) -> i at every node, if m == \"main\""),
        ("rng i", "moved i(_, _) -> i at every node"),
        ("a(x) & rng i", "moved i(_, m) -> i(x) for x in ^a(m)"),
        ("/lub w in r(x) & dom i: a(w)", "moved i(w, _) -> i(x) for x in ^r(w)"),
        ("if member(x, rng i) then a(x) else bot", "moved i(_, x) -> i(x)"),
        ("if member(f(x), dom i) then a(x) else bot", "i(m) -> i(x) for x in ^f(m)"),
        ("^i(x)", "moved i(_, x) -> i(x)"),
        ("/lub w in r(x): ^i(w)", "moved i(_, w) -> i(x) for x in ^r(w)"),
        ("/lub w in i(x): i(w) ~ a(x)", "i(x) -> i(x); i(w) -> i(x) for x in ^i(w)"),
        ("/lub w in r(x) ~ s(x): i(w)", "i(w) -> i(x) for x in ^index_1(w)"),
        ("/lub w in r(x): i(label(w, x))", "i(m) -> i(x) for label(_, ?x, m)"),
        ("/lub w in r(x): i(label(w, f(x)))", "i(m) -> i(x) for label(?w, ?m2, m), x in ^r(w) & ^f(m2)"),
        ("let y = f(x) in ignore(i(x), i(y))", "i(m) -> i(x) for x in ^f(m)"),
        ("/lub w in (/glb v in r(x): s(v)): i(w)", "i(w) -> i(x) for x in ^index_1(w)"),
        ("/lub r(?y, ?z), s(z, x): i(y)", "i(y) -> i(x) for z in r(y), x in s(z)"),
        ("/lub w in nodes, if member(x, r(w)): i(w)", "i(w) -> i(x) for x in r(w)"),
    ];
    for (body, wanted) in cases {
        let routes = influence("def ignore(u:N, v:N):N = v;", &format!("i(x):N >= {body};"));
        assert_eq!(routes.join("; "), wanted, "{body}");
    }
}

fn explain_block(block: &str) -> String {
    explain(&format!(
        "flowgraph is [r] with [w(atom, atom):cost] end domain is N = psetOf(nodes); with nodes:atom = base r; end
         analysis is {block} end present is [e] end"
    ))
}

#[test]
fn a_scan_is_named_and_a_join_in_an_awkward_order_has_none() {
    let scanning = explain_block("for x in nodes def e(x):N >= /lub y in nodes: e(y) ~ r(x); end");
    assert!(
        scanning.contains("e scans at each node: y in nodes") && scanning.contains("at every node"),
        "{scanning}"
    );
    let reordered = explain_block("for x in nodes def e(x):N >= /lub r(?y, ?z), r(z, x): r(y); end");
    assert!(!reordered.contains("scans"), "{reordered}");
}

#[test]
fn a_product_is_said_to_be_sparse_or_why_it_is_not() {
    let verdicts = [
        (":cost >= w(x, y) lub /lub r(x, ?z): e(z, y)", "sparse: only the nodes in use"),
        (":bool >= /lub r(x, ?z), e(z, y): not e(y, z)", "sparse: only the nodes in use"),
        (":N <= /glb z in r(x): e(z, y)", "not sparse, since every node starts at top"),
        (":bool >= not member(x, r(y))", "not sparse, since it may be other than bot"),
        (":dual(N) >= if member(x, r(y)) then r(x) else bot", "not sparse, since even bot gives a row"),
    ];
    for (rest, verdict) in verdicts {
        let text = explain_block(&format!("for x in nodes, y in nodes def e(x, y){rest}; end"));
        assert!(text.contains(&format!("; {verdict}")), "{text}");
    }
}

#[test]
fn distributive_groups_are_told_from_others() {
    let verdicts = [
        ("live_variables", true),
        ("available_expressions", true),
        ("dominators", true),
        ("narrow_variables", true),
        ("constant_propagation", false),
        ("callahan_kill", false),
        ("points_to", false),
        ("signs", false),
    ];
    for (analysis, distributes) in verdicts {
        let text = explain(&read(root(&format!("specs/{analysis}/{analysis}.rk"))));
        assert_eq!(text.contains("\n  distributive:"), distributes, "{text}");
    }
}

#[test]
fn plan_snapshots() {
    for name in ["case_access_paths", "case_not_monotone", "taint", "intervals"] {
        insta::assert_snapshot!(format!("plan_{name}"), explain(&kept_spec(name)));
    }
}

/// Between them these have each method of solving, and each way of following an update.
#[test]
fn program_snapshots() {
    let mut all = String::new();
    for name in
        ["live_variables", "points_to", "case_borrow_check", "case_must_by_context", "case_not_monotone"]
    {
        for (kind, flags) in [("program", ""), ("update", "--updates")] {
            let program = explain_with(&kept_spec(name), flags).1;
            insta::assert_snapshot!(format!("{kind}_{name}"), program);
            all += &program;
        }
    }
    for words in [
        "once at each",
        "in one pass",
        "in sweeps",
        "in rounds",
        "nodes in use",
        "by waves",
        "evaluate from",
        "replay from",
        "resume from",
    ] {
        assert!(all.contains(words), "no snapshot has `{words}`");
    }
}

#[test]
fn code_snapshots() {
    for name in ["points_to", "signs", "case_levels_and_products", "case_must_by_context"] {
        let text = kept_spec(name);
        assert_eq!(source(&text), source(&text), "the same spec gave other bytes");
        insta::assert_snapshot!(format!("code_{name}"), source(&text));
    }
}

#[test]
fn an_intersection_builds_no_complement() {
    let builds_one = |body: &str| {
        let spec = format!(
            "flowgraph is [flow] with [a:N, b:N, c:N] end domain is N = psetOf(n); with n:atom = base flow; end
             analysis is for x in n def e(x):N = {body}; end end present is [e] end"
        );
        source(&spec).replace([' ', '\n'], "").contains("base_flow.clone().minus(")
    };
    assert!(builds_one("a(x) | ~b(x)"));
    assert!(!["a(x) & ~b(x)", "a(x) & (b(x) | ~c(x))", "(~b(x) | ~c(x)) & a(x)"].into_iter().any(builds_one));
}

#[test]
fn twice_the_equations_give_about_twice_the_code() {
    let size = |count: usize| {
        let ring: String = (0..count)
            .map(|at| format!("e{at}(x):bool >= c(x) or /lub w in flow(x): e{}(w);\n", (at + 1) % count))
            .collect();
        source(&format!("flowgraph is [flow] with [c:bool] end analysis is for x in (base flow) def {ring} end end present is [e0] end")).len() as f64
    };
    assert!(size(200) < 2.1 * size(100));
}

#[test]
fn a_test_shows_its_rows_however_it_is_spelt() {
    let bodies = [
        "/lub y in nodes, if not empty (r(x) & r(y)): e(y)",
        "/lub y in nodes, if size(r(x) & r(y)) > 0: e(y)",
        "/lub y in nodes, if (r(x) & r(y)) != set{}: e(y)",
        "/lub y in nodes, if not (/glb z in r(x): not member(z, r(y))): e(y)",
        "/lub y in nodes, if member(y, r(x)) or member(x, r(y)): e(y)",
        "/lub r(?a, ?b), if a == x or b == x: e(a)",
    ];
    for body in bodies {
        let text = explain_block(&format!("for x in nodes def e(x):flat(atom) >= x lub {body}; end"));
        let mut later = text.lines().filter(|line| !line.contains("start ->"));
        assert!(
            !later.any(|line| line.contains("scans") || line.contains("at every node")),
            "{body}\n{text}"
        );
    }
}

#[test]
fn a_constraint_scans_neither_for_a_computed_key_nor_for_keys_that_only_a_member_ties() {
    let spec =
        "flowgraph is [step, handed] with [n:int, target(atom, atom):(atom set), numeral(int):(atom set)] end
        analysis is
          map moved(atom, atom):(atom set);
          for handed(?v, ?a) def moved(v, a) >= set{v}; end
          for step(?v, ?w), moved(w, ?a, _), f in numeral(n(a) + n(v)) def moved(v, f) >= moved(w, a); end
          map given(atom, atom, atom):(atom set);
          for handed(?i, ?v), target(v, ?a, ?o) def given(i, o, a) >= set{v}; end
        end
        present is [moved, given] end";
    let plan = explain(spec);
    assert!(plan.contains("m in set{(n(a) + n(key1))}, key2 in numeral(m)\n"), "{plan}");
    assert!(plan.contains("for target(?v, ?key3, ?key2), key1 in ^handed(v)"), "{plan}");
}

/// The program for constraints over cells, which are terms.
fn program_over_cells(constraints: &str) -> String {
    let spec = format!(
        "flowgraph is [asks, owner] with [behind(atom, Cell):(Cell set), at:(Cell set), shift:int] end
        domain is Cell = term{{Cell(atom, int)}}; end
        analysis is map found(atom):(Cell set); {constraints} end
        present is [found] end"
    );
    explain_with(&spec, "").1
}

#[test]
fn a_known_field_leads_to_its_terms_through_an_index() {
    let program = program_over_cells(
        "for found(?v, Cell(?o, _)), owner(v, ?h), behind(h, ?x, Cell(o, _)) def found(v) >= set{x}; end
         for at(?v, ?x) def found(v) >= set{x}; end",
    );
    assert!(program.contains("intersect(behind_by_0[h], index_1_inverse[o])"), "{program}");
}

#[test]
fn a_key_is_made_before_its_rows_are_walked() {
    let program = program_over_cells(
        "for found(?v, Cell(_, ?n)), owner(v, ?h), asks(v, ?w), at(w, Cell(?o, ?a)),
             behind(h, Cell(o, wrapping_add(a, n)), ?x) def
           found(w) >= set{x};
         end
         for at(?v, ?x) def found(v) >= set{x}; end",
    );
    assert!(program.contains(" in Cell(o, ") && !program.contains("behind_by_0["), "{program}");
}

#[test]
fn a_sum_that_can_overflow_keeps_no_test_of_the_node_behind_its_members() {
    let program = program_over_cells(
        "for asks(?v, ?w), found(w, Cell(?o, ?n)), if n + shift(v) < 0 def found(v) >= set{Cell(o, 0)}; end
         for at(?v, ?x) def found(v) >= set{x}; end",
    );
    let rule = program.lines().find(|line| line.contains("in the gain")).unwrap();
    assert!(rule.find("asks_inverse").unwrap() < rule.find("in the gain").unwrap(), "{rule}");
}
