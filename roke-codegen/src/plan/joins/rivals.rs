//! Several rows that give one variable. Each may be long where their intersection is short.

use super::conditions::{Claim, Origin};
use super::order::{Join, Style};
use super::steps::{Action, Column, LookUp, inverts_to_sets};
use crate::plan::{Aim, is_in};
use roke_spec::*;

impl Join<'_> {
    /// The action that follows `rows` together with their rivals, which it may take from the conditions.
    pub fn with_rivals(&mut self, rows: LookUp, is_required: &mut bool) -> Action {
        let [variable] = rows.binds()[..] else { return Action::Rows(rows) };
        let is_forward = rows.is_forward(&self.plan.spec);
        let has_one_answer = *self.plan.spec.type_of(rows.map) == Type::Atom;
        // Only a set or a sorted row can be intersected, and what is being solved is indexed by logs.
        let stands_alone =
            if is_forward { has_one_answer || self.style != Style::Exact } else { self.is_live(&rows) };
        if stands_alone {
            return Action::Rows(rows);
        }
        let mut all = vec![rows];
        for position in (0..self.conditions.len()).rev() {
            let rival = &self.conditions[position];
            let is_wanted = rival.is_required
                || rival.origin == Origin::Generator
                || (rival.origin == Origin::Header && self.style == Style::Exact);
            if is_wanted
                && self.unbound(rival) == [variable]
                && let Some(rows) = self.projection(rival, Some(variable))
                && self.is_at_hand(&rows, is_forward)
            {
                *is_required |= self.conditions.remove(position).is_required;
                all.push(rows);
            }
        }
        if all.len() == 1 {
            return self.narrowed(all.remove(0), variable);
        }
        match all.iter().map(|rows| attribute(&self.plan.spec, rows)).collect() {
            Some(attributes) => Action::Keyed(variable, attributes),
            None => Action::Meet(variable, all),
        }
    }

    fn is_live(&self, rows: &LookUp) -> bool {
        matches!(rows.map, Map::Equation(id) if is_in(self.group, id))
    }

    /// Whether a rival's atoms come as a set at a fair cost. `has_a_set` says that the variable has one anyway.
    fn is_at_hand(&self, rows: &LookUp, has_a_set: bool) -> bool {
        if rows.is_forward(&self.plan.spec) {
            return self.style == Style::Exact || !self.is_live(rows);
        }
        // Sets may share much, and an index of their members shares nothing.
        let is_large = !matches!(rows.map, Map::Input(_)) && self.plan.spec.type_of(rows.map).is_set();
        !(self.is_live(rows) || (has_a_set && is_large))
    }

    /// A row that has other variables to give stays a condition. It is only asked about a long list of atoms.
    fn narrowed(&self, rows: LookUp, variable: VariableId) -> Action {
        let spec = &self.plan.spec;
        let is_forward = rows.is_forward(spec);
        if self.style != Style::Exact || self.plan.aim != Aim::Solve || (is_forward && !self.is_live(&rows)) {
            return Action::Rows(rows);
        }
        for rival in self.conditions.iter().filter(|rival| rival.is_required && rival.is_static(self.group)) {
            if let Claim::Row(map, _) = rival.claim
                && spec.key_count(map) > 1
                && (matches!(map, Map::Input(_)) || *spec.type_of(map) == Type::Bool)
                && let Some(other) = self.projection(rival, Some(variable))
            {
                return if is_forward || inverts_to_sets(spec, rows.map, &rows.slots()) {
                    Action::Meet(variable, vec![rows, other])
                } else {
                    Action::Narrowed(rows, other)
                };
            }
        }
        Action::Rows(rows)
    }
}

/// The attribute and the value, if the look-up is the inverse of an `atom` attribute.
fn attribute(spec: &Spec, rows: &LookUp) -> Option<(Map, super::conditions::Cell)> {
    match (rows.map, &rows.columns[..]) {
        (Map::Input(id), &[Column::Binds(_), Column::Given(value)])
            if spec[id].ty == Type::Atom && spec[id].keys == 1 =>
        {
            Some((rows.map, value))
        }
        _ => None,
    }
}
