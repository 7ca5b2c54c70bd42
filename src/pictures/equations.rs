//! A spec's equations as a graph.

use super::influences;
use roke_codegen::internal::{Influence, Plan};
use roke_driver::graph::{Edge, Node, Picture};
use roke_spec::*;
use std::collections::BTreeSet;

/// The equations, joined by their influence functions.
pub fn equations(plan: &Plan) -> Picture {
    let spec = &plan.spec;
    let inside = |influence: &Influence| Edge {
        from: influence.source.0,
        to: influence.reader.0,
        kind: 0,
        label: influence
            .routes
            .iter()
            .map(|route| plan.show_route(influence.reader, route))
            .collect::<Vec<_>>()
            .join("; "),
    };
    let mut edges: Vec<Edge> = influences(plan).map(inside).collect();
    for group in &spec.groups {
        for &reader in &group.equations {
            let mut sources = BTreeSet::new();
            let mut seen = BTreeSet::new();
            let mut pending: Vec<&Expr> =
                spec[reader].header.generators.iter().map(Generator::expr).collect();
            pending.push(&spec[reader].body);
            while let Some(body) = pending.pop() {
                body.walk(&mut |expr| match (expr.map(), &expr.op) {
                    (Some(Map::Equation(source)), _) if !group.equations.contains(&source) => {
                        sources.insert(source);
                    }
                    (Some(Map::Function(id)), _) if seen.insert((true, id.0)) => {
                        pending.extend(&spec[id].body)
                    }
                    (_, Op::Constant(id)) if seen.insert((false, id.0)) => pending.push(&spec[*id].body),
                    _ => {}
                });
            }
            edges.extend(sources.into_iter().map(|source| Edge {
                from: source.0,
                to: reader.0,
                kind: 1,
                label: String::new(),
            }));
        }
    }
    Picture {
        title: spec.file.clone(),
        nodes: spec
            .equations
            .iter()
            .filter(|equation| !equation.header.generators.is_empty())
            .map(|equation| Node { name: equation.name.clone(), values: Vec::new() })
            .collect(),
        edges,
        kinds: vec!["influence".to_owned(), "solved earlier".to_owned()],
        ..Picture::default()
    }
}
