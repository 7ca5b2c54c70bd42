//! Whether an equation may have *vacant* nodes: those that a rule has named, and that are `bot`.
//!
//! A copy names both its ends, so `to(p) >= cell(o, f)` makes a node for each field that is read, written or not.

use super::pushes::Growth;
use crate::plan::joins::conditions::Cell;
use crate::plan::joins::rule::{Contribution, Rule};
use crate::plan::joins::steps::Column;
use roke_spec::{EquationId, Map};

impl Growth {
    /// The nodes of a transient equation go back to `bot`.
    pub fn may_have_vacant_nodes(&self, id: EquationId) -> bool {
        self.transient.contains(&id) || self.rules.iter().any(|rule| rule.may_name_vacant_nodes(id))
    }
}

impl Rule {
    fn may_name_vacant_nodes(&self, id: EquationId) -> bool {
        self.heads.iter().any(|head| match &head.gets {
            Contribution::Copy(source, keys) => {
                (head.equation == id || *source == id) && !self.finds_a_value_at(*source, keys)
            }
            Contribution::Nothing | Contribution::Everywhere => head.equation == id,
            // The waves drop a `bot` before they name its node.
            Contribution::Value(_) | Contribution::Batch(_) => false,
        })
    }

    /// Whether the node is the one that the rule is told of, or one that it finds a row of.
    fn finds_a_value_at(&self, id: EquationId, keys: &[Cell]) -> bool {
        if self.source() == Some(id) && start_with(&self.columns, keys) {
            return true;
        }
        let mut look_ups = self.steps.iter().flat_map(|step| step.look_ups());
        look_ups.any(|rows| rows.map == Map::Equation(id) && start_with(&rows.columns, keys))
    }
}

fn start_with(columns: &[Column], keys: &[Cell]) -> bool {
    let is_key = |(column, key): (&Column, &Cell)| match *column {
        Column::Given(cell) => cell == *key,
        Column::Binds(variable) => Cell::Variable(variable) == *key,
        Column::Any => false,
    };
    columns.len() >= keys.len() && columns.iter().zip(keys).all(is_key)
}
