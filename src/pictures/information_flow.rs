//! The information flow graph: the influence functions, applied to facts.

use super::influences;
use super::routes::Routes;
use crate::reference::{self, Strategy, Task};
use roke_codegen::internal::Plan;
use roke_driver::graph::{Edge, Medium, Node, Picture, neighbourhood};
use roke_driver::terminal::Failure;
use roke_driver::{model, show};
use roke_runtime::Options;
use roke_runtime::generated::{Run, Sealed};
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The tasks of the recursive groups, joined as their influence functions say at the solution.
pub fn information_flow(
    plan: &'static Plan,
    spec: &'static Spec,
    facts: &Sealed,
    file: &Path,
    around: Option<(String, usize)>,
) -> Result<Picture, Failure> {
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
    let mut tasks = BTreeSet::new();
    for group in spec.groups.iter().filter(|group| group.recursive) {
        tasks.extend(reference::tasks_of(&solved, group)?);
    }
    if around.is_none() {
        Medium::admit(file, tasks.len(), 0)?;
    }
    let mut edges = BTreeSet::<(Task, Task)>::new();
    let mut routes = Routes::new(&solved);
    for influence in influences(plan) {
        for task in tasks.iter().filter(|task| task.0 == influence.source) {
            let reached =
                influence.routes.iter().flat_map(|route| routes.follow(influence.reader, route, &task.1));
            let readers =
                reached.map(|node| (influence.reader, node)).filter(|reader| tasks.contains(reader));
            edges.extend(readers.map(|reader| (task.clone(), reader)));
        }
    }
    if let Some((name, radius)) = around {
        let centre =
            facts.names.find(&name).map(model::number).ok_or_else(|| format!("no fact mentions `{name}`"))?;
        // Nodes are neighbours column by column, so that a shared key does not make everything near.
        let columns = edges.iter().flat_map(|(from, to)| from.1.iter().copied().zip(to.1.iter().copied()));
        let near = neighbourhood(columns, centre, radius);
        tasks.retain(|(_, node)| node.iter().any(|key| near.contains(key)));
    }
    let positions: BTreeMap<&Task, usize> = tasks.iter().zip(0..).collect();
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
            .map(|(id, node)| Node {
                name: show::task(&facts.names, &spec[*id].name, &model::atoms(node)),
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
