//! The information flow graph: the influence functions, applied to facts.

use super::influences;
use crate::reference::{self, Solved, Strategy};
use roke_codegen::internal::{End, Hop, Influence, Plan, Route, Trigger};
use roke_driver::graph::{Edge, Medium, Node, Picture, neighbourhood};
use roke_driver::model;
use roke_driver::terminal::Failure;
use roke_runtime::Options;
use roke_runtime::generated::{Run, Sealed};
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Task = (EquationId, u32);

fn nodes(solved: &Solved, id: EquationId) -> Vec<u32> {
    solved.nodes(id).unwrap_or_default().iter().map(|node| node[0]).collect()
}

/// The tasks of the recursive groups, joined as their influence functions say at the solution.
pub fn information_flow(
    plan: &'static Plan,
    spec: &'static Spec,
    facts: &Sealed,
    file: &Path,
    around: Option<(String, usize)>,
) -> Result<Picture, Failure> {
    let name_of = |node: u32| facts.names.show(model::atom(node));
    let is_live = plan.groups.iter().zip(&spec.groups).any(|(planned, group)| {
        planned
            .written_influence
            .iter()
            .flat_map(|influence| &influence.routes)
            .any(|route| !route.is_static(group))
    });
    let solved = match is_live || has_dependent_parts(&plan.spec) {
        true => {
            reference::solve(spec, facts, &Run::new(&Options::new(), &facts.names), Strategy::RoundRobin)?
        }
        false => reference::unsolved(spec, facts)?,
    };
    let solved = reference::adopt(solved, &plan.spec)?;
    let recursive = spec.groups.iter().filter(|group| group.recursive).flat_map(|group| &group.equations);
    let mut tasks: BTreeSet<Task> = recursive
        .flat_map(|&id| nodes(&solved, id).iter().map(|&node| (id, node)).collect::<Vec<_>>())
        .collect();
    if around.is_none() {
        Medium::admit(file, tasks.len(), 0)?;
    }
    let mut edges = BTreeSet::<(Task, Task)>::new();
    let mut inverses = BTreeMap::new();
    for influence in influences(plan) {
        for (&node, route) in nodes(&solved, influence.source)
            .iter()
            .flat_map(|node| influence.routes.iter().map(move |route| (node, route)))
        {
            let reached = follow(&solved, influence, route, node, &mut inverses)
                .into_iter()
                .map(|next| (influence.reader, next));
            edges.extend(
                reached.filter(|task| tasks.contains(task)).map(|task| ((influence.source, node), task)),
            );
        }
    }
    if let Some((name, radius)) = around {
        let centre =
            facts.names.find(&name).map(model::number).ok_or_else(|| format!("no fact mentions `{name}`"))?;
        let near = neighbourhood(edges.iter().map(|&((_, from), (_, to))| (from, to)), centre, radius);
        tasks.retain(|(_, node)| near.contains(node));
    }
    let positions: BTreeMap<Task, usize> = tasks.iter().copied().zip(0..).collect();
    let sources: Vec<EquationId> =
        tasks.iter().map(|&(id, _)| id).collect::<BTreeSet<_>>().into_iter().collect();
    let edge = |(from, to): &(Task, Task)| {
        Some(Edge {
            from: *positions.get(from)?,
            to: *positions.get(to)?,
            kind: sources.binary_search(&from.0).ok()?,
            label: String::new(),
        })
    };
    Ok(Picture {
        title: spec.file.clone(),
        nodes: tasks
            .iter()
            .map(|&(id, node)| Node {
                name: format!("{}({})", spec[id].name, name_of(node)),
                values: Vec::new(),
            })
            .collect(),
        edges: edges.iter().filter_map(edge).collect(),
        kinds: sources.iter().map(|&id| format!("from {}", spec[id].name)).collect(),
        ..Picture::default()
    })
}

/// Whether something other than an equation reads an equation, or one group reads another.
fn has_dependent_parts(spec: &Spec) -> bool {
    let reads_any = |body: &Expr| body.any(&|expr| matches!(expr.map(), Some(Map::Equation(_))));
    spec.groups.len() > 1 || spec.bodies().skip(spec.equations.len()).any(reads_any)
}

/// The nodes that a change at `node` can reach along one route.
fn follow(
    solved: &Solved,
    influence: &Influence,
    route: &Route,
    node: u32,
    inverses: &mut BTreeMap<Map, BTreeMap<u32, Vec<u32>>>,
) -> BTreeSet<u32> {
    let source = Map::Equation(influence.source);
    let mut atoms = if route.trigger == Trigger::Moved {
        mentioned(solved, source, node)
    } else {
        BTreeSet::from([node])
    };
    for hop in &route.hops {
        atoms = match *hop {
            Hop::Forth(map) => atoms.iter().flat_map(|&atom| mentioned(solved, map, atom)).collect(),
            Hop::Back(map) => {
                let inverse = inverses.entry(map).or_insert_with(|| {
                    let mut inverse = BTreeMap::<u32, Vec<u32>>::new();
                    solved.atoms.iter().for_each(|&key| {
                        mentioned(solved, map, key)
                            .into_iter()
                            .for_each(|atom| inverse.entry(atom).or_default().push(key))
                    });
                    inverse
                });
                atoms.iter().filter_map(|atom| inverse.get(atom)).flatten().copied().collect()
            }
        };
    }
    let reaches_all = match &route.end {
        End::Here => return atoms,
        End::All => !atoms.is_empty(),
        End::AllIf(set) => {
            solved.eval(set, &mut Vec::new()).is_ok_and(|set| !set.members().is_disjoint(&atoms))
        }
    };
    nodes(solved, influence.reader).iter().copied().filter(|_| reaches_all).collect()
}

/// The atoms in the values of `map` under `key`.
fn mentioned(solved: &Solved, map: Map, key: u32) -> BTreeSet<u32> {
    fn inside(value: &Value) -> BTreeSet<u32> {
        match value {
            Value::Tuple(parts) => parts.iter().flat_map(inside).collect(),
            Value::Map(entries) => {
                let held = entries.filter_map(|value| Some(inside(value)).filter(|atoms| !atoms.is_empty()));
                held.into_iter().flat_map(|(_, atoms)| atoms).collect()
            }
            simple => (*simple.members()).clone(),
        }
    }
    match map {
        Map::Input(id) => {
            solved.inputs[id.0].range(vec![key]..vec![key + 1]).flat_map(|(_, value)| inside(value)).collect()
        }
        _ => solved.apply(map, vec![Value::Atom(Some(key))]).iter().flat_map(inside).collect(),
    }
}
