//! `roke explain`, in words and in pictures.

use crate::reference::{self, Solved, Strategy};
use crate::report::Reporter;
use clap::ArgMatches;
use roke_codegen::internal::{End, Hop, Influence, Plan, Route, Trigger};
use roke_driver::graph::{Edge, Medium, Node, Picture, neighbourhood};
use roke_driver::terminal::{Failure, print};
use roke_driver::{flags, model};
use roke_runtime::Options;
use roke_runtime::generated::{Run, Sealed};
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// An equation at a node.
type Task = (EquationId, u32);

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let checked = Reporter::new(matches, false)?.check()?;
    let plan: &'static Plan = Box::leak(Box::new(Plan::new(&checked)));
    let Some(file) = matches.get_one::<PathBuf>("graph") else { return print(&plan.explain()) };
    let Some(facts) = matches.get_one::<PathBuf>("facts") else { return equations(plan).write(file) };
    if plan.spec.first_extern().is_some() {
        return Err(
            "the information flow graph of a spec with `extern` parts cannot be drawn; leave out `-F`".into(),
        );
    }
    let spec: &'static Spec = Box::leak(Box::new(checked.spec));
    let facts = roke_driver::load(roke_driver::schema(spec), facts, &flags::load_options(matches))?;
    information_flow(plan, spec, &facts, file, flags::around(matches))?.write(file)
}

fn influences(plan: &Plan) -> impl Iterator<Item = &Influence> {
    plan.groups.iter().flat_map(|group| &group.written_influence)
}

/// The equations, joined by their influence functions.
fn equations(plan: &Plan) -> Picture {
    let spec = &plan.spec;
    let inside = |influence: &Influence| Edge {
        from: influence.source.0,
        to: influence.reader.0,
        kind: 0,
        label: plan.show_influence(influence),
    };
    let mut edges: Vec<Edge> = influences(plan).map(inside).collect();
    for group in &spec.groups {
        for &reader in &group.equations {
            let (mut sources, mut seen, mut pending) =
                (BTreeSet::new(), BTreeSet::new(), vec![&spec[reader].body]);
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
            .map(|equation| Node { name: equation.name.clone(), values: Vec::new() })
            .collect(),
        edges,
        kinds: vec!["influence after a change at m".to_owned(), "solved earlier".to_owned()],
        ..Picture::default()
    }
}

/// The tasks of the recursive groups, joined as their influence functions say at the solution.
fn information_flow(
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
    let solved = match is_live || reference::has_dependent_parts(&plan.spec) {
        true => {
            reference::solve(spec, facts, &Run::new(&Options::new(), &facts.names), Strategy::RoundRobin)?
        }
        false => reference::unsolved(spec, facts)?,
    };
    let solved = reference::adopt(solved, &plan.spec)?;
    let recursive = spec.groups.iter().filter(|group| group.recursive).flat_map(|group| &group.equations);
    let mut tasks: BTreeSet<Task> = recursive
        .flat_map(|&id| solved.nodes(id).iter().map(|&node| (id, node)).collect::<Vec<_>>())
        .collect();
    if around.is_none() {
        Medium::admit(file, tasks.len(), 0)?;
    }
    let mut edges = BTreeSet::<(Task, Task)>::new();
    let mut inverses = BTreeMap::new();
    for influence in influences(plan) {
        for (&node, route) in solved
            .nodes(influence.source)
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
    solved.nodes(influence.reader).iter().copied().filter(|_| reaches_all).collect()
}

/// The atoms in the values of `map` under `key`.
fn mentioned(solved: &Solved, map: Map, key: u32) -> BTreeSet<u32> {
    fn inside(value: &Value) -> BTreeSet<u32> {
        match value {
            Value::Tuple(parts) => parts.iter().flat_map(inside).collect(),
            Value::Map(entries) => entries.values().flat_map(inside).collect(),
            simple => (*simple.members()).clone(),
        }
    }
    match map {
        Map::Input(id) => solved.inputs[id.0]
            .range([key, 0]..=[key, u32::MAX])
            .flat_map(|(_, value)| inside(value))
            .collect(),
        _ => solved.apply(map, vec![Value::Atom(Some(key))]).iter().flat_map(inside).collect(),
    }
}
