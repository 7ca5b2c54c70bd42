//! Attributes whose columns seem to be the wrong way round.

use super::raw::{Fact, RawFacts, Rows};
use super::schema::{Input, Role};
use super::source::quoted;
use crate::Atom;

fn number(atom: Atom) -> usize {
    (atom.0 % Atom::LIMIT) as usize
}

fn keys(rows: &Rows) -> impl Iterator<Item = usize> {
    rows.pairs.iter().map(|pair| pair[0]).chain(rows.facts.iter().map(|fact| fact.keys[0])).map(number)
}

fn values(rows: &Rows) -> impl Iterator<Item = usize> {
    let members = rows.pairs.iter().map(|pair| pair[1]);
    members.chain(rows.wide.iter().copied()).chain(rows.facts.iter().filter_map(Fact::atom)).map(number)
}

impl RawFacts {
    /// A warning for each, in facts that were read from files alone.
    pub(super) fn swapped_columns(&self) -> Vec<String> {
        let with_role = |role: Role| {
            self.schema.inputs.iter().zip(&self.rows).filter(move |(input, _)| input.role == role)
        };
        let mut is_node = vec![false; self.interner.len()];
        with_role(Role::Edge)
            .flat_map(|(_, rows)| rows.pairs.as_flattened())
            .for_each(|&atom| is_node[number(atom)] = true);
        // Keys that other inputs lead to, such as the operands of a statement, need not be nodes.
        let is_reached = |rows: &Rows| {
            let mut is_value = vec![false; self.interner.len()];
            self.rows
                .iter()
                .filter(|other| !std::ptr::eq(*other, rows))
                .flat_map(values)
                .for_each(|value| is_value[value] = true);
            keys(rows).any(|key| is_value[key])
        };
        let is_swapped = |rows: &Rows| {
            !keys(rows).any(|key| is_node[key])
                && (values(rows).any(|value| is_node[value])
                    || (is_node.contains(&true) && !is_reached(rows)))
        };
        let warning = |(input, rows): (&Input, &Rows)| {
            let first = quoted(self.interner.name(keys(rows).next()?));
            Some(format!(
                "no key of `{}` is a node of the graph, its first being {first}: are its columns swapped?",
                input.name
            ))
        };
        with_role(Role::Attribute)
            .filter(|(input, rows)| input.keys == 1 && is_swapped(rows))
            .filter_map(warning)
            .collect()
    }
}
