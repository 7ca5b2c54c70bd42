//! What the partial evaluator derives, and the code that it becomes.

use crate::support::*;

fn explain(spec: &str) -> String {
    Folder::with(&[("spec.rk", spec)]).roke("explain spec.rk").ok().out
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
    let table = text.lines().skip_while(|line| !line.contains("influence, after")).skip(1);
    table.take_while(|line| line.starts_with("    ")).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn example_5_3_1_live_variables() {
    let definitions =
        "def revFlow(y:atom):(atom set) = ^flow(y); def g(y:atom, x:atom, v:N):N = (v ~ a(y)) lub r(y);";
    assert_eq!(
        influence(definitions, "LV(x):N = /lub y in ^revFlow(x): g(y, x, LV(y));"),
        ["LV -> LV: revFlow(m)"]
    );
}

/// The dissertation wakes all of `before(m)` and `after(m)` where only the atoms that moved are needed.
#[test]
fn example_5_4_1_mutual_update() {
    let block = "before(x):N >= a(x) lub /lub w in ^after(x): before(w); after(x):N >= r(x) lub /lub y in ^before(x): after(y) lub set{y};";
    let wanted = [
        "before -> before: after(m)",
        "before -> after: moved(before, m)",
        "after -> before: moved(after, m)",
        "after -> after: before(m)",
    ];
    assert_eq!(influence("", block), wanted);
}

#[test]
fn example_5_4_2_callahans_kill() {
    let definitions = "def revPSG(y:atom):(atom set) = ^r(y); def revSum(y:atom):(atom set) = ^s(y); def g(u:bool, v:bool):bool = u lub v;";
    let block = "psg(x):bool <= (/glb y in ^revPSG(x): g(psg(y), sum(y))) glb c(x); sum(x):bool <= (/glb y in ^revSum(x): g(psg(y), sum(y))) glb c(x);";
    assert_eq!(
        influence(definitions, block),
        ["psg -> psg: revPSG(m)", "psg -> sum: revSum(m)", "sum -> psg: revPSG(m)", "sum -> sum: revSum(m)"]
    );
}

#[test]
fn example_5_4_3_bidirectional_form() {
    let block = "IN(x):N <= (/glb w in ^flow(x): OUT(w)) glb (OUT(x) lub a(x)); OUT(x):N <= (/glb y in flow(x): IN(y)) glb (IN(x) lub a(x));";
    assert_eq!(influence("", block), ["IN -> OUT: ^flow(m) | m", "OUT -> IN: flow(m) | m"]);
}

#[test]
fn each_access_path_is_inverted() {
    let cases = [
        ("i(x)", "m"),
        ("/lub w in r(x): i(w)", "^r(m)"),
        ("/lub w in r(x): i(x)", "m"),
        ("/lub w in r(x): i(f(w))", "^r(^f(m))"),
        ("i(\"main\")", "(every node, if m is in set{\"main\"})"),
        ("rng i", "(every node, if rng i changed)"),
        ("if member(x, rng i) then a(x) else bot", "moved(i, m)"),
        ("if member(f(x), dom i) then a(x) else bot", "^f(m)"),
        ("^i(x)", "moved(i, m)"),
        ("/lub w in r(x): ^i(w)", "^r(moved(i, m))"),
        ("/lub w in i(x): i(w)", "m | ^i(m)"),
        ("/lub w in r(x) ~ s(x): i(w)", "^index_1(m)"),
        ("/lub w in i(x): i(label(w, x))", "m | ^i(^label(m))"),
        ("let y = f(x) in ignore(i(x), i(y))", "^f(m)"),
        ("/lub w in (/glb v in r(x): s(v)): i(w)", "^index_1(m)"),
    ];
    for (body, wanted) in cases {
        assert_eq!(
            influence("def ignore(u:N, v:N):N = v;", &format!("i(x):N >= {body};")),
            [format!("i -> i: {wanted}")],
            "{body}"
        );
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
    for (name, text) in kept_specs().iter().filter(|(name, _)| {
        ["case_access_paths", "case_not_monotone", "taint", "intervals"].contains(&&**name)
    }) {
        insta::assert_snapshot!(format!("plan_{name}"), explain(text));
    }
}

#[test]
fn code_snapshots() {
    for (name, text) in kept_specs()
        .iter()
        .filter(|(name, _)| ["points_to", "signs", "case_levels_and_products"].contains(&&**name))
    {
        assert_eq!(source(text), source(text), "the same spec gave other bytes");
        insta::assert_snapshot!(format!("code_{name}"), source(text));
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
