//! The flow graph with the presented values on its nodes.

use super::{Edge, Node, Picture, Shown, Step, admit, neighbourhood};
use crate::formats::Medium;
use crate::show;
use crate::terminal::Failure;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Event, Names, Output, Role, Sealed};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

/// A page steps through the solve of facts with no more nodes than this.
const MOST_NODES_FOR_STEPS: usize = 100;
const MOST_MEMBERS_SHOWN: usize = 12;

pub struct FlowGraph {
    file: PathBuf,
    nodes: Vec<Atom>,
    edges: BTreeSet<(Atom, Atom, usize)>,
    kinds: Vec<String>,
    shows_steps: bool,
}

impl FlowGraph {
    /// Chooses what to draw, so that a graph which is too large is refused before it is solved.
    pub fn select(
        file: &Path,
        facts: &Sealed,
        around: Option<&(String, usize)>,
    ) -> Result<FlowGraph, Failure> {
        let (kinds, all) = edges_of(facts);
        let all = all.iter().copied();
        let mut nodes: BTreeSet<Atom> = all.clone().flat_map(|(from, to, _)| [from, to]).collect();
        let shows_steps = nodes.len() <= MOST_NODES_FOR_STEPS && Medium::of(file) == Some(Medium::Html);
        if let Some((name, radius)) = around {
            let centre = facts.names.find(name).filter(|centre| nodes.contains(centre));
            let centre = centre.ok_or_else(|| format!("`{name}` is not a node of the graph"))?;
            nodes = neighbourhood(all.clone().map(|(from, to, _)| (from, to)), centre, *radius);
        }
        let edges: BTreeSet<_> =
            all.filter(|(from, to, _)| nodes.contains(from) && nodes.contains(to)).collect();
        admit(file, nodes.len(), edges.len())?;
        let mut nodes: Vec<Atom> = nodes.into_iter().collect();
        show::sort_naturally(&facts.names, &mut nodes, |&node| node);
        Ok(FlowGraph { file: file.to_owned(), nodes, edges, kinds, shows_steps })
    }

    pub fn shows_steps(&self) -> bool {
        self.shows_steps
    }

    pub fn draw(
        self,
        title: &str,
        outputs: &[Output],
        names: &Names,
        events: Option<&[Event]>,
    ) -> Result<(), Failure> {
        let positions: HashMap<Atom, usize> = self.nodes.iter().copied().zip(0..).collect();
        let node = |&node: &Atom| {
            let value =
                |output: &Output| output.nodes.position(node).map(|_| shown(names, &(output.value)(node)));
            Node { name: names.show(node), values: outputs.iter().map(value).collect() }
        };
        // A task with several keys shows at the first of them that is drawn.
        let task = |(equation, node): &(&str, Vec<Atom>)| {
            (show::task(names, equation, node), node.iter().find_map(|key| positions.get(key).copied()))
        };
        let step = |event: &Event| {
            let mut value = event.value.as_ref().map(|value| shown(names, value));
            value.iter_mut().for_each(|value| value.text += show::remark(event));
            let (label, node) = task(&(event.equation, event.node.clone()));
            Step {
                task: label,
                equation: event.equation,
                node,
                value,
                workset: event.workset.iter().map(task).collect(),
            }
        };
        let edge = |&(from, to, kind): &(Atom, Atom, usize)| Edge {
            from: positions[&from],
            to: positions[&to],
            kind,
            label: String::new(),
        };
        let picture = Picture {
            title: title.to_owned(),
            nodes: self.nodes.iter().map(node).collect(),
            edges: self.edges.iter().map(edge).collect(),
            kinds: self.kinds,
            maps: outputs.iter().map(|output| output.name.to_owned()).collect(),
            steps: events.unwrap_or_default().iter().map(step).collect(),
        };
        picture.write(&self.file)
    }
}

/// The kinds of edge, and each edge with its kind. A spec without edge types has its graph in the
/// attributes with two keys.
fn edges_of(facts: &Sealed) -> (Vec<String>, Vec<(Atom, Atom, usize)>) {
    let inputs = facts.schema.inputs;
    let has_edge_types = inputs.iter().any(|input| input.role == Role::Edge);
    let mut kinds = Vec::new();
    let mut edges = Vec::new();
    for (position, input) in inputs.iter().enumerate() {
        let kind = kinds.len();
        if input.role == Role::Edge {
            edges.extend(facts.rows[position].pairs.iter().map(|&[from, to]| (from, to, kind)));
        } else if input.keys == 2 && !has_edge_types {
            edges.extend(facts.facts(position).iter().map(|fact| (fact.keys[0], fact.keys[1], kind)));
        } else {
            continue;
        }
        kinds.push(input.name.to_owned());
    }
    (kinds, edges)
}

fn shown(names: &Names, datum: &Datum) -> Shown {
    fn collect(datum: &Datum, atoms: &mut BTreeSet<Atom>) {
        match datum {
            Datum::Atom(atom) if *atom != Atom::NONE => atoms.extend([*atom]),
            Datum::Set(set) => atoms.extend(set.iter()),
            Datum::Map(entries) => entries.iter().for_each(|(key, value)| {
                atoms.insert(*key);
                collect(value, atoms);
            }),
            Datum::Tuple(parts) => parts.iter().for_each(|part| collect(part, atoms)),
            _ => {}
        }
    }
    let mut atoms = BTreeSet::new();
    collect(datum, &mut atoms);
    Shown {
        text: show::value(names, datum, MOST_MEMBERS_SHOWN),
        members: atoms.into_iter().map(|atom| names.show(atom)).collect(),
    }
}
