//! What solving costs and gives on awkward graphs. Costs are counts, never times.

use crate::support::*;

fn edges(pairs: impl IntoIterator<Item = (usize, usize)>) -> String {
    pairs.into_iter().map(|(from, to)| format!("flow n{from} n{to}\n")).collect()
}

#[test]
fn the_equations_hold_on_odd_graphs() {
    let graphs = [
        vec![],
        vec![(0, 0)],
        vec![(0, 1), (2, 3), (3, 1)],
        vec![(0, 1), (1, 2), (2, 1)],
        vec![(0, 1), (0, 2), (1, 2), (2, 1), (2, 3)],
    ];
    for analysis in
        ["dominators", "available_expressions", "very_busy_expressions", "live_variables", "intervals"]
    {
        for graph in &graphs {
            let facts = edges(graph.clone())
                + "isEntry n0\ngen n1 a\nkill n2 a\ntarget n1 i\nop n1 add\nleft n1 i\nright n1 1\nnumber 1 1\n";
            let folder = Folder::with(&[
                ("spec.rk", &read(root(&format!("specs/{analysis}/{analysis}.rk")))),
                ("facts.rsf", &facts),
            ]);
            let reference = folder.roke("run spec.rk -F facts.rsf --reference --format tsv").ok();
            assert_eq!(
                solve(analysis, &facts, "--verify").ok().out,
                reference.out,
                "{analysis} on {graph:?}"
            );
        }
    }
}

#[test]
fn a_later_group_sees_only_final_values() {
    let ran = solve(
        "final_values",
        "flow a b\nflow b c\nflow c a\nflow d e\nseed a mid\nseed c high\nseed d mid\n",
        "",
    )
    .ok();
    assert_eq!(
        ran.out.lines().filter(|row| row.starts_with("was_mid")).collect::<Vec<_>>(),
        ["was_mid\td", "was_mid\te"]
    );
}

#[test]
fn counters_end_and_keep_their_bounds() {
    let looping = "flow a head\nflow head body\nflow body head\nstart a 0\nstep body 1\n";
    assert!(solve("counter", looping, "--verify").ok().out.contains("i\thead\t[0,inf]\n"));
    assert!(
        solve("counter", &format!("{looping}bound body [-inf,9]"), "--verify")
            .ok()
            .out
            .contains("i\thead\t[0,10]\n")
    );
    assert!(
        solve("counter", &looping.replace("body 1", "body -1"), "--verify")
            .ok()
            .out
            .contains("i\thead\t[-inf,0]\n")
    );
}

#[test]
fn an_inner_loop_does_not_widen_the_outer_counter() {
    let facts = "isEntry a\nflow a outer\nflow outer b\nflow b inner\nflow inner c\nflow c inner\nflow inner d\nflow d outer\nflow outer end\n\
        number 0 0\nnumber 1 1\nnumber 50 50\ntarget a i\nop a copy\nleft a 0\ntarget b j\nop b copy\nleft b 0\n\
        left outer i\nright outer 50\noutcome outer b true\noutcome outer end false\n\
        left inner j\nright inner i\noutcome inner c true\noutcome inner d false\n\
        target c j\nop c add\nleft c j\nright c 1\ntarget d i\nop d add\nleft d i\nright d 1\n";
    let out = solve("intervals", facts, "--verify").ok().out;
    for row in ["end\ti\t[50,50]", "inner\ti\t[0,49]", "inner\tj\t[0,49]"] {
        assert!(out.contains(row), "{row} is not in {out}");
    }
}

#[test]
fn evaluations_per_node_stay_flat_over_a_row_of_loops() {
    for is_enclosed in [false, true] {
        let per_node = |loops: usize| {
            let row =
                (0..loops).flat_map(|at| [(2 * at, 2 * at + 1), (2 * at + 1, 2 * at), (2 * at, 2 * at + 2)]);
            let marks: String = (0..loops).map(|at| format!("mark n{} m{at}\n", 2 * at + 1)).collect();
            let facts = edges(row.chain(is_enclosed.then_some((2 * loops, 0)))) + &marks;
            // A budget keeps both sizes on the workset, where dense rows would take only the smaller.
            solve("chain", &facts, "--stats --max-evaluations 1000000").ok().stat("evaluations")
                / loops as f64
        };
        let (small, large) = (per_node(200), per_node(1600));
        assert!(large <= small * 1.05, "{small} grew to {large}");
    }
}

#[test]
fn a_shuffled_chain_takes_one_evaluation_for_each_node_and_equation() {
    let mut nodes: Vec<usize> = (0..100_000).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut nodes);
    let facts = edges(nodes.windows(2).map(|pair| (pair[0], pair[1])))
        + &format!("mark n{} first\nmark n{} last\n", nodes[0], nodes[99_999]);
    let ran = solve("chain", &facts, "--stats").ok();
    assert_eq!(ran.stat("evaluations"), 200_000.0);
    assert_eq!(ran.out.lines().filter(|row| row.ends_with("\t2")).count(), 99_998);
}

#[test]
fn a_run_stops_at_its_budget_and_not_before() {
    let facts = edges((0..999).map(|node| (node, node + 1)));
    solve("chain", &facts, "--max-evaluations 2000").ok();
    solve("chain", &facts, "--max-evaluations 1999").fails(&["limit of 1999 evaluations"]);
}

#[test]
fn threads_change_neither_results_nor_counts() {
    let ring =
        |first: usize| (0..50).map(move |at| (1_000_000 + first + at, 1_000_000 + first + (at + 1) % 50));
    let marks: String =
        (0..40_000).step_by(7).map(|at| format!("mark n{} m{at}\n", 1_000_000 + at)).collect();
    let facts = edges((0..40_000).step_by(50).flat_map(ring)) + &marks;
    let (one, four) = (solve("chain", &facts, "--stats").ok(), solve("chain", &facts, "--stats -j 4").ok());
    assert!(one.out == four.out);
    assert_eq!(one.stat("evaluations"), four.stat("evaluations"));
}

#[test]
fn arithmetic_faults_are_located() {
    for (facts, message) in [
        ("a p 1", "ratio.rk:3:27: division by zero"),
        ("a p 9223372036854775807\nb p 1", "ratio.rk:3:27: `int` overflow"),
    ] {
        let facts = format!("flow p p\n{facts}");
        solve("ratio", &facts, "").fails(&[message]);
        let folder =
            Folder::with(&[("ratio.rk", &read(root("tests/specs/ratio.rk"))), ("facts.rsf", &facts)]);
        folder.roke("run ratio.rk -F facts.rsf --reference").fails(&[message]);
    }
}

#[test]
fn names_that_rust_would_confuse_stay_distinct() {
    let out =
        solve("own_names", "facts p q\nknown q p\nsolve p r\na_b p self\naB p 7\n", "--verify").ok().out;
    for row in
        ["a_b\tp\tself", "aB\tp\t7", "name\tp\ttop", "name\tq\tSelf", "evaluate\tp\tr", "clone\tp\tp\tSome"]
    {
        assert!(out.lines().any(|line| line == row), "{row} is not in {out}");
    }
}

#[test]
fn an_index_set_counts_only_where_its_branch_is_taken() {
    let chain: String = (0..2000).map(|node| format!("flow n{node} n{}\n", node + 1)).collect();
    let ran = solve("guarded", &(chain + "isHub n0\ngen n2000 v\n"), "--stats --verify").ok();
    assert_eq!((ran.stat("evaluations"), ran.out.lines().count()), (2001.0, 2001));
}

#[test]
fn a_broken_promise_still_ends_in_a_solution() {
    let ran = solve("broken_promise", "flow a a\ngen a v\n", "--verify --max-evaluations 100").ok();
    assert_eq!(ran.out, "seen\ta\todd\nseen\ta\tv\n");
}

#[test]
fn the_empty_set_leaves_an_inferred_powerset_alone() {
    let spec = "flowgraph is [flow] with [gen:(atom set)] end
        domain is V = psetOf(vars); with vars:atom = rng gen; end
        analysis is def g = restrict(gen, V); for x in (base flow) def
          early(x) <= set{} | must(x) & early(x);
          must(x) <= g(x) | if empty ^flow(x) then set{} else /glb y in ^flow(x): must(y);
          rest(x) = ~g(x) + set{};
          none(x) = set{};
        end end present is [early, must, rest, none] end";
    let folder = Folder::with(&[("spec.rk", spec), ("facts.rsf", "flow u u\ngen a p\n")]);
    let ran = folder.roke("run spec.rk -F facts.rsf --reference --format tsv").ok();
    assert_eq!(ran.out, "early\tu\tp\nmust\tu\tp\nrest\tu\tp\n");
}

#[test]
fn costs_are_solved_best_first() {
    let side = 100;
    let mut random = fastrand::Rng::with_seed(1);
    let mut facts = "isStart 0\n".to_owned();
    for from in 0..side * side {
        for to in [from + 1, from + side].into_iter().filter(|&to| to < side * side) {
            facts +=
                &format!("road {from} {to} {}\nroad {to} {from} {}\n", random.u8(1..100), random.u8(1..100));
        }
    }
    let ran = solve("nearest", &facts, "--stats --verify").ok();
    assert_eq!(ran.out.lines().count(), side * side);
    // One for each node and for each road.
    assert!(ran.stat("evaluations") <= (5 * side * side) as f64, "{}", ran.err);
}

#[test]
fn a_cost_is_never_negative_and_never_wraps() {
    solve("nearest", "road a b -1\n", "").fails(&["facts.rsf:1:", "0 or more"]);
    let facts = "isStart a\nroad c a 0\nroad a b 9223372036854775807\nroad b c 1\n";
    solve("nearest", facts, "").fails(&["nearest.rk:5:", "overflow"]);
}

#[test]
fn a_product_costs_only_its_nodes_in_use_or_is_refused() {
    let facts = edges((0..3000).map(|node| (node, node + 1)));
    let ran = solve("product", &facts, "--stats --verify").ok();
    assert_eq!(ran.out.lines().filter(|row| row.starts_with("path\t")).count(), 2999);
    assert!(ran.out.contains("steps\tn2999\tn3000\t[0,2999]\n"));
    assert!(ran.stat("evaluations") < 20_000.0, "{}", ran.err);
    let asked: String = (0..4).map(|node| format!("asked n{node}\n")).collect();
    solve("product", &(facts + &asked), "").fails(&[
        "product.rk:7:7",
        "z in dom asked",
        "`apart`",
        "33554432",
    ]);
}
