//! Attributes whose columns are the wrong way round.
//!
//! An attribute is doubted if the spec reads it at nodes of the graph, none of its first keys is a
//! node, and in another column most atoms are.

use crate::Atom;
use crate::facts::message::quoted;
use crate::facts::raw::{RawFacts, interned_number};
use crate::facts::rows::Rows;
use crate::facts::schema::Role;

pub fn warnings(facts: &RawFacts) -> Vec<String> {
    let inputs = || facts.schema.inputs.iter().zip(&facts.rows);
    let mut nodes = vec![false; facts.interner.len()];
    for (_, edges) in inputs().filter(|(input, _)| input.role == Role::Edge) {
        for &end in edges.pairs.as_flattened() {
            nodes[interned_number(end)] = true;
        }
    }
    let is_node = |atom: Atom| nodes[interned_number(atom)];
    let mut warnings = Vec::new();
    for (input, rows) in inputs().filter(|(input, _)| input.role == Role::Attribute) {
        let Some(first) = rows.column(0).next() else { continue };
        if rows.column(0).any(is_node) {
            continue;
        }
        let Some(better) = (1..=input.keys + 1).find(|&column| is_mostly(rows, column, &is_node)) else {
            continue;
        };
        let mut order: Vec<usize> = (1..=(*input.widths().start()).max(better + 1)).collect();
        order.swap(0, better);
        let order: Vec<String> = order.iter().map(usize::to_string).collect();
        let name = input.name;
        warnings.push(format!(
            "no key of `{name}` is a node of the graph, its first being {}, but column {} holds nodes: \
             are its columns swapped?\nif so, pass `--columns {name}={}`",
            quoted(facts.interner.name(interned_number(first))),
            better + 1,
            order.join(",")
        ));
    }
    warnings
}

fn is_mostly(rows: &Rows, column: usize, is_node: &dyn Fn(Atom) -> bool) -> bool {
    2 * rows.column(column).filter(|&atom| is_node(atom)).count() > rows.count()
}
