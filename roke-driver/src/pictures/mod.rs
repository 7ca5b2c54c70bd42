//! Every picture that Roke draws, for Graphviz or as a page of its own.
//!
//! `flow`, `equations` and `tasks` each make a [`Picture`], and `dot` or `page` renders it.

mod dot;
#[cfg(feature = "explain")]
mod equations;
mod flow;
mod page;
#[cfg(feature = "explain")]
mod tasks;

use crate::formats::Medium;
use crate::terminal::Failure;
#[cfg(feature = "explain")]
pub use equations::{Influence, draw_equations};
pub(crate) use flow::FlowGraph;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
#[cfg(feature = "explain")]
pub use tasks::TaskGraph;

/// Edge types take these in turn, and dashes besides, so that they differ in grey too.
const COLOURS: [&str; 6] = ["#334155", "#c2410c", "#0f766e", "#7e22ce", "#a16207", "#be185d"];

#[derive(Default)]
struct Picture {
    title: String,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The names of the edge types.
    kinds: Vec<String>,
    /// The names of the maps whose values nodes show.
    maps: Vec<String>,
    steps: Vec<Step>,
}

#[derive(Default)]
struct Node {
    name: String,
    /// For each map, its value here, if it is presented here.
    values: Vec<Option<Shown>>,
}

#[derive(Clone)]
struct Shown {
    text: String,
    /// The members and keys that the value has.
    members: Vec<String>,
}

struct Edge {
    from: usize,
    to: usize,
    kind: usize,
    label: String,
}

/// One evaluation of the solve.
struct Step {
    task: String,
    equation: &'static str,
    node: Option<usize>,
    value: Option<Shown>,
    /// Each waiting task, with its node if that is drawn.
    workset: Vec<(String, Option<usize>)>,
}

/// Fails if a graph of this size would not be laid out in reasonable time.
pub fn admit(file: &Path, nodes: usize, edges: usize) -> Result<(), Failure> {
    let most = if Medium::of(file) == Some(Medium::Dot) { 5000 } else { 300 };
    if nodes <= most && edges <= 3 * most {
        return Ok(());
    }
    let limit = format!("{} takes {most} nodes and {} edges", file.display(), 3 * most);
    Err(format!("the graph is too large to draw: it has {nodes} nodes and {edges} edges, and {limit}\ndraw a part with `--around NODE`, and a smaller one with `--radius N`").into())
}

impl Picture {
    fn write(&self, file: &Path) -> Result<(), Failure> {
        admit(file, self.nodes.len(), self.edges.len())?;
        let text =
            if Medium::of(file) == Some(Medium::Dot) { dot::render(self) } else { page::render(self)? };
        crate::atomic::write(file, text.as_bytes())
    }

    /// The lines of text under a node's name, each with its map.
    fn lines<'a>(&'a self, node: &'a Node) -> impl Iterator<Item = (usize, String)> {
        let line = |(map, value): (usize, &Option<Shown>)| {
            Some((map, format!("{}: {}", self.maps[map], value.as_ref()?.text)))
        };
        node.values.iter().enumerate().filter_map(line)
    }
}

/// What lies within `radius` edges of `centre`, in either direction.
fn neighbourhood<T: Copy + Ord>(
    edges: impl Iterator<Item = (T, T)>,
    centre: T,
    radius: usize,
) -> BTreeSet<T> {
    let mut neighbours = BTreeMap::<T, Vec<T>>::new();
    for (from, to) in edges {
        neighbours.entry(from).or_default().push(to);
        neighbours.entry(to).or_default().push(from);
    }
    let (mut reached, mut frontier) = (BTreeSet::from([centre]), vec![centre]);
    for _ in 0..radius.min(neighbours.len()) {
        frontier = frontier
            .iter()
            .filter_map(|node| neighbours.get(node))
            .flatten()
            .copied()
            .filter(|&next| reached.insert(next))
            .collect();
    }
    reached
}
