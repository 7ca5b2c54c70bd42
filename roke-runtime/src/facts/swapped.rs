//! Attributes whose columns seem to be the wrong way round.

use super::raw::{Fact, RawFacts, Rows};
use super::schema::Role;
use crate::Atom;

impl RawFacts {
    /// A warning for each, in facts that were read from files alone.
    pub(super) fn swapped_columns(&self) -> Vec<String> {
        let inputs = || self.schema.inputs.iter().zip(&self.rows);
        let number = |atom: Atom| (atom.0 % Atom::LIMIT) as usize;
        let mut is_node = vec![false; self.interner.len()];
        for (_, rows) in inputs().filter(|(input, _)| input.role == Role::Edge) {
            rows.pairs.as_flattened().iter().for_each(|&atom| is_node[number(atom)] = true);
        }
        let is_swapped = |rows: &Rows| {
            let mut keys = rows
                .pairs
                .iter()
                .map(|pair| pair[0])
                .chain(rows.facts.iter().map(|fact| fact.keys[0]))
                .peekable();
            let mut values = rows
                .pairs
                .iter()
                .map(|pair| pair[1])
                .chain(rows.facts.iter().filter_map(Fact::atom))
                .peekable();
            keys.peek().is_some()
                && !keys.any(|key| is_node[number(key)])
                && if values.peek().is_some() {
                    values.any(|value| is_node[number(value)])
                } else {
                    is_node.contains(&true)
                }
        };
        let suspects = inputs().filter(|(input, rows)| input.role == Role::Attribute && is_swapped(rows));
        suspects
            .map(|(input, _)| {
                format!("no key of `{}` is a node of the graph: are its columns swapped?", input.name)
            })
            .collect()
    }
}
