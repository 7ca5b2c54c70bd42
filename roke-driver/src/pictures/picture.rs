//! A picture as data: what is drawn, but not how.

use crate::show;
use roke_runtime::Atom;
use roke_runtime::generated::{Datum, Names};

/// Edge types take these in turn, and dashes besides, so that they differ in grey too.
pub const COLOURS: [&str; 6] = ["#334155", "#c2410c", "#0f766e", "#7e22ce", "#a16207", "#be185d"];

pub struct Picture<'a> {
    pub title: &'a str,
    pub names: &'a Names,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    /// The names of the edge types.
    pub kinds: Vec<String>,
    /// The names of the maps whose values nodes show.
    pub maps: Vec<&'a str>,
    pub steps: Vec<Step<'a>>,
    /// The node that was asked for.
    pub centre: Option<usize>,
}

/// A node of the facts, an equation, or an equation at a node.
pub struct Subject<'a> {
    pub equation: Option<&'a str>,
    pub keys: Vec<Atom>,
}

pub struct Node<'a> {
    pub subject: Subject<'a>,
    /// For each map, its value here, if it is presented here.
    pub values: Vec<Option<Datum>>,
    /// How many of its edges lead to or from nodes that are not drawn.
    pub edges_left_out: usize,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub kind: usize,
    pub label: String,
}

/// An equation at a node, in a step.
pub struct Task<'a> {
    pub subject: Subject<'a>,
    /// Where it shows, if that is drawn.
    pub node: Option<usize>,
}

/// One evaluation of the solve.
pub struct Step<'a> {
    pub task: Task<'a>,
    /// The new value, if it changed.
    pub value: Option<&'a Datum>,
    pub remark: &'static str,
    pub workset: Vec<Task<'a>>,
}

impl<'a> Picture<'a> {
    /// One with nothing in it.
    pub fn new(title: &'a str, names: &'a Names) -> Picture<'a> {
        Picture {
            title,
            names,
            nodes: Vec::new(),
            edges: Vec::new(),
            kinds: Vec::new(),
            maps: Vec::new(),
            steps: Vec::new(),
            centre: None,
        }
    }

    /// The map whose whole value at a node the step gives. With several keys it gives only a part.
    pub fn map_set_by(&self, step: &Step) -> Option<usize> {
        let Subject { equation, keys } = &step.task.subject;
        self.maps.iter().position(|map| Some(*map) == *equation).filter(|_| keys.len() == 1)
    }
}

impl<'a> Node<'a> {
    /// One without values.
    pub fn new(equation: Option<&'a str>, keys: Vec<Atom>) -> Node<'a> {
        Node { subject: Subject { equation, keys }, values: Vec::new(), edges_left_out: 0 }
    }
}

impl Subject<'_> {
    /// With the name that `name` gives each atom.
    pub fn text(&self, name: &dyn Fn(Atom) -> String) -> String {
        let keys = self.keys.iter().map(|&key| name(key));
        match self.equation {
            None => keys.collect(),
            Some(equation) if self.keys.is_empty() => equation.to_owned(),
            Some(equation) => {
                let keys: Vec<String> = keys.map(|key| show::name(&key)).collect();
                format!("{equation}({})", keys.join(", "))
            }
        }
    }
}
