//! The information flow graph: which task wakes which.

use super::{Edge, Node, Picture, neighbourhood};
use crate::show;
use crate::terminal::Failure;
use roke_reference::{Key, model};
use roke_runtime::generated::Names;
use roke_spec::{EquationId, Spec};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// An equation at a node.
type Task = (EquationId, Key);

pub struct TaskGraph {
    pub tasks: BTreeSet<Task>,
    /// From a task to one that is due when it changes.
    pub edges: BTreeSet<(Task, Task)>,
}

impl TaskGraph {
    /// Keeps the tasks with a key that is within `radius` edges of the atom `name`.
    pub fn keep_around(&mut self, names: &Names, name: &str, radius: usize) -> Result<(), Failure> {
        let centre = names.find(name).ok_or_else(|| format!("no fact mentions `{name}`"))?;
        // Nodes are neighbours column by column, so that a shared key does not make everything near.
        let columns =
            self.edges.iter().flat_map(|(from, to)| from.1.iter().copied().zip(to.1.iter().copied()));
        let near = neighbourhood(columns, model::number(centre), radius);
        self.tasks.retain(|(_, node)| node.iter().any(|key| near.contains(key)));
        Ok(())
    }

    pub fn draw(&self, spec: &Spec, names: &Names, file: &Path) -> Result<(), Failure> {
        let mut picture = Picture { title: spec.file.clone(), ..Picture::default() };
        let mut positions = BTreeMap::new();
        // An edge's kind is the equation that it comes from.
        let mut kinds = BTreeMap::new();
        for task @ (id, node) in &self.tasks {
            if !kinds.contains_key(id) {
                kinds.insert(*id, picture.kinds.len());
                picture.kinds.push(format!("from {}", spec[*id].name));
            }
            positions.insert(task, picture.nodes.len());
            let name = show::task(names, &spec[*id].name, &model::atoms(node));
            picture.nodes.push(Node { name, values: Vec::new() });
        }
        for (source, reader) in &self.edges {
            if let (Some(&from), Some(&to)) = (positions.get(source), positions.get(reader)) {
                picture.edges.push(Edge { from, to, kind: kinds[&source.0], label: String::new() });
            }
        }
        picture.write(file)
    }
}
