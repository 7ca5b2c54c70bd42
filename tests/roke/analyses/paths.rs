//! Analyses that are defined by the paths of a flow graph.

use super::*;

/// Whether a path of `next` steps from `starts` meets a `goal`, passing nothing that `blocks`.
fn finds<'a>(
    starts: Vec<&'a str>,
    next: impl Fn(&str) -> Vec<&'a str>,
    goal: impl Fn(&str) -> bool,
    blocks: impl Fn(&str) -> bool,
) -> bool {
    reachable(starts, |&node| if blocks(node) { Vec::new() } else { next(node) }).into_iter().any(goal)
}

#[test]
fn live_variables() {
    each_program(
        "live_variables",
        |random| flow_graph(random, &["gen", "kill", "observed"]),
        |facts, results| {
            let successors = |x: &str| facts.after(&["flow", x]);
            assert_defined(
                results,
                "live_out",
                &facts.atoms(&["flow"], 1),
                &facts.atoms(&["gen", "kill", "observed"], 2),
                |x, v| {
                    let (kills, observes) =
                        (|n: &str| facts.has(&["kill", n, v]), |n: &str| facts.has(&["observed", n, v]));
                    observes(x)
                        || finds(
                            successors(x),
                            successors,
                            |n| facts.has(&["gen", n, v]) || (observes(n) && !kills(n)),
                            kills,
                        )
                },
            );
        },
    );
}

#[test]
fn reaching_definitions() {
    let generate = |random: &mut Rng| {
        let mut facts = flow_graph(random, &[]);
        facts.add("unset n0 first\nvariable first v0");
        (1..9)
            .step_by(random.usize(1..3))
            .for_each(|n| facts.add(&format!("defines n{n} d{n}\nvariable d{n} v{}", random.usize(..3))));
        facts
    };
    each_program("reaching_definitions", generate, |facts, results| {
        let successors = |x: &str| facts.after(&["flow", x]);
        assert_defined(
            results,
            "reach_in",
            &facts.atoms(&["flow"], 1),
            &facts.after(&["variable"]).into_iter().collect(),
            |x, d| {
                let starts = facts
                    .before("defines", d)
                    .into_iter()
                    .flat_map(successors)
                    .chain(facts.before("unset", d));
                let variable = |d: &str| facts.after(&["variable", d]);
                finds(
                    starts.collect(),
                    successors,
                    |n| n == x,
                    |n| facts.after(&["defines", n]).into_iter().any(|other| variable(other) == variable(d)),
                )
            },
        );
    });
}

/// Whether every path back from the start of `x` meets a node that `makes` before one that `spoils`.
fn on_every_path_to(
    facts: &Rows,
    x: &str,
    makes: impl Fn(&str, &str) -> bool,
    spoils: impl Fn(&str) -> bool,
) -> bool {
    let bare = |x: &str| facts.before("flow", x).into_iter().filter(|w| !makes(w, x)).collect::<Vec<_>>();
    !facts.has(&["isEntry", x])
        && !finds(bare(x), bare, |n| spoils(n) || facts.has(&["isEntry", n]), |_| false)
}

/// Whether every path from the start of `x` meets a node that `uses` before one that `spoils`.
fn on_every_path_from(
    facts: &Rows,
    x: &str,
    uses: impl Fn(&str) -> bool,
    spoils: impl Fn(&str) -> bool,
) -> bool {
    let start = facts.atoms(&["flow"], 1).into_iter().filter(|&n| n == x).collect();
    !finds(
        start,
        |n| facts.after(&["flow", n]),
        |n| !uses(n) && (spoils(n) || facts.has(&["isExit", n])),
        &uses,
    )
}

#[test]
fn available_and_very_busy_expressions() {
    for (analysis, name) in [("available_expressions", "available_in"), ("very_busy_expressions", "busy_in")]
    {
        each_program(
            analysis,
            |random| flow_graph(random, &["gen", "gen", "kill"]),
            |facts, results| {
                assert_defined(
                    results,
                    name,
                    &facts.atoms(&["flow"], 1),
                    &facts.atoms(&["gen", "kill"], 2),
                    |x, e| {
                        let (gens, kills) =
                            (|n: &str| facts.has(&["gen", n, e]), |n: &str| facts.has(&["kill", n, e]));
                        if name == "busy_in" {
                            on_every_path_from(facts, x, gens, kills)
                        } else {
                            on_every_path_to(facts, x, |w, _| gens(w), kills)
                        }
                    },
                );
            },
        );
    }
}

#[test]
fn dominators() {
    each_program(
        "dominators",
        |random| flow_graph(random, &[]),
        |facts, results| {
            let nodes = facts.atoms(&["flow"], 1);
            assert_defined(results, "dominators", &nodes, &nodes, |x, d| {
                d == x
                    || !finds(
                        facts.after(&["isEntry"]),
                        |n| facts.after(&["flow", n]),
                        |n| n == x,
                        |n| n == d,
                    )
            });
        },
    );
}

fn expressions(random: &mut Rng) -> Rows {
    let mut facts = flow_graph(random, &["antloc", "antloc", "kill"]);
    let computed: Vec<_> = facts
        .0
        .iter()
        .filter(|row| row[0] == "antloc" && !facts.has(&["kill", &row[1], &row[2]]))
        .cloned()
        .collect();
    computed.iter().for_each(|row| facts.add(&format!("comp {} {}", row[1], row[2])));
    facts
}

#[test]
fn code_motion_is_safe_and_leaves_redundant_expressions_available() {
    for analysis in ["partial_redundancy", "edge_placement"] {
        let moves = std::cell::Cell::new(0);
        each_program(analysis, expressions, |facts, results| {
            for row in &results.0 {
                let (x, e) = (&*row[1], &**row.last().unwrap());
                let kills = |n: &str| facts.has(&["kill", n, e]);
                let is_safe = |y: &str| on_every_path_from(facts, y, |n| facts.has(&["antloc", n, e]), kills);
                let makes = |w: &str, x: &str| {
                    facts.has(&["comp", w, e])
                        || results.has(&["insert", w, e])
                        || results.has(&["insert_on_edge", x, w, e])
                };
                let holds = match &*row[0] {
                    "redundant" => on_every_path_to(facts, x, makes, kills),
                    "insert" => facts.after(&["flow", x]).into_iter().all(is_safe),
                    _ => is_safe(x),
                };
                assert!(holds, "{analysis}: {row:?}");
                moves.set(moves.get() + usize::from(row[0] != "redundant"));
            }
        });
        assert!(moves.get() > 5, "{analysis} hardly moved anything");
    }
}

#[test]
fn partial_redundancy_as_a_k_tuple_equals_the_direct_form() {
    each_program("partial_redundancy_ktuple", expressions, |facts, results| {
        assert_eq!(*results, facts.solved_by("partial_redundancy"))
    });
}

#[test]
fn narrow_variables() {
    each_program(
        "narrow_variables",
        |random| flow_graph(random, &["assigns", "assigns", "assigns", "reads_wide", "writes_wide"]),
        |facts, results| {
            for (name, side) in [("narrow_in", false), ("narrow_out", true)] {
                assert_defined(
                    results,
                    name,
                    &facts.atoms(&["flow"], 1),
                    &facts.atoms(&["assigns", "reads_wide", "writes_wide"], 2),
                    |x, v| {
                        let web = reachable([(x.to_owned(), side)], |(n, is_out)| {
                            let across =
                                if *is_out { facts.after(&["flow", n]) } else { facts.before("flow", n) };
                            let through = (!facts.has(&["assigns", n, v])).then_some(&**n);
                            across.into_iter().chain(through).map(|n| (n.to_owned(), !is_out)).collect()
                        });
                        web.iter().all(|(n, is_out)| {
                            !facts.has(&[if *is_out { "writes_wide" } else { "reads_wide" }, n, v])
                        })
                    },
                );
            }
        },
    );
}

#[test]
fn type_estimation() {
    let generate = |random: &mut Rng| {
        let mut facts = Rows::parse("yields s0 t0\nyields s0 t1\nyields s0 t2\nblock s0 b0");
        for s in 1..9 {
            facts.add(&format!(
                "block s{s} b{}\noperands s{s} u{s}\ndu s{} u{s}",
                s / 3,
                random.usize(s.max(2) - 2..s)
            ));
            let typed = format!(
                "yields s{s} t{}\naccepts u{s} t{}\naccepts u{s} t{}",
                random.u8(..3),
                random.u8(..3),
                random.u8(..3)
            );
            facts.add(&if random.bool() { format!("isCopy s{s}") } else { typed });
        }
        facts
    };
    each_program("type_estimation", generate, |facts, results| {
        let copied =
            |s: &str| if facts.has(&["isCopy", s]) { facts.after(&["operands", s]) } else { Vec::new() };
        let block_of_use = |u: &str| facts.after(&["block", facts.before("operands", u)[0]]);
        assert_defined(
            results,
            "estimate",
            &facts.atoms(&["du", "operands"], 1),
            &facts.atoms(&["yields", "accepts"], 2),
            |x, t| {
                let origins = reachable([x], |&n| [facts.before("du", n), copied(n)].concat());
                let sure_uses = reachable([x], |&n| {
                    let local = facts
                        .after(&["du", n])
                        .into_iter()
                        .filter(|u| block_of_use(u) == facts.after(&["block", n]));
                    local
                        .chain(facts.before("operands", n).into_iter().filter(|s| facts.has(&["isCopy", s])))
                        .collect()
                });
                origins.iter().any(|n| facts.has(&["yields", n, t]))
                    && sure_uses
                        .iter()
                        .all(|n| facts.after(&["accepts", n]).is_empty() || facts.has(&["accepts", n, t]))
            },
        );
    });
}
