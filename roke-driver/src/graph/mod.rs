//! Pictures of graphs, for Graphviz or as a page of their own.

mod dot;
mod flow;
mod html;
mod layout;

use crate::terminal::Failure;
pub(crate) use flow::FlowGraph;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Edge types take these in turn, and dashes besides, so that they differ in grey too.
const COLOURS: [&str; 6] = ["#334155", "#c2410c", "#0f766e", "#7e22ce", "#a16207", "#be185d"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Dot,
    Html,
}

#[derive(Default)]
pub struct Picture {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The names of the edge types.
    pub kinds: Vec<String>,
    /// The names of the maps whose values nodes show.
    pub maps: Vec<String>,
    pub steps: Vec<Step>,
}

#[derive(Default)]
pub struct Node {
    pub name: String,
    /// For each map, its value here, if it is presented here.
    pub values: Vec<Option<Shown>>,
}

#[derive(Clone)]
pub struct Shown {
    pub text: String,
    /// The members and keys that the value has.
    pub members: Vec<String>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub kind: usize,
    pub label: String,
}

/// One evaluation of the solve.
pub struct Step {
    pub task: String,
    pub equation: &'static str,
    pub node: Option<usize>,
    pub value: Option<Shown>,
    /// Each waiting task, with its node if that is drawn.
    pub workset: Vec<(String, Option<usize>)>,
}

impl Medium {
    pub fn of(file: &Path) -> Option<Medium> {
        match &*file.extension()?.to_str()?.to_lowercase() {
            "dot" | "gv" => Some(Medium::Dot),
            "html" | "htm" => Some(Medium::Html),
            _ => None,
        }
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
}

impl Picture {
    pub fn write(&self, file: &Path) -> Result<(), Failure> {
        Medium::admit(file, self.nodes.len(), self.edges.len())?;
        let text =
            if Medium::of(file) == Some(Medium::Dot) { dot::render(self) } else { html::render(self)? };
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
pub fn neighbourhood<T: Copy + Ord>(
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
