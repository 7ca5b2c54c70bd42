//! What the facts alone say of whether a rule can ever fire at a node.

use crate::plan::Plan;
use crate::plan::joins::conditions::variables_in;
use crate::plan::joins::rule::{Event, Rule};
use crate::plan::joins::steps::{Action, Column, LookUp, Step, is_costly};
use roke_spec::*;

/// Some row of a fixed look-up passes the tests. Both use only the keys of the rule's trigger, and that row.
pub struct Precondition<'r> {
    /// It binds one variable if there are tests, and else none.
    pub rows: LookUp,
    pub tests: Vec<&'r Step>,
}

impl Rule {
    /// That without which the join finds nothing, if it starts with one.
    pub fn precondition(&self, plan: &Plan, group: &Group) -> Option<Precondition<'_>> {
        let mut known = Vec::new();
        for column in &self.columns[..plan.spec[self.source()?].keys.len()] {
            if let Column::Binds(key) = column {
                known.push(*key);
            }
        }
        let first = self.steps.iter().position(|step| !matches!(step.action, Action::Filter(_)))?;
        let step = &self.steps[first];
        let (Action::Rows(mut rows) | Action::Narrowed(mut rows, _)) = step.action.clone() else {
            return None;
        };
        let is_at_the_keys = variables_in(&rows.given()).iter().all(|variable| known.contains(variable));
        if !is_at_the_keys
            || step.is_live(group)
            || step.scans
            || matches!(self.event(), Some(Event::Moved(_)))
        {
            return None;
        }
        let mut tests = Vec::new();
        if let [variable] = rows.binds()[..] {
            known.push(variable);
            for step in &self.steps[first + 1..] {
                let is_plain = match &step.action {
                    Action::Filter(test) => !plan.faulting.may_fault(test) && !is_costly(&plan.spec, test),
                    Action::Rows(rows) if rows.binds().is_empty() => !matches!(rows.map, Map::Function(_)),
                    _ => break,
                };
                if is_plain && !step.is_live(group) && step.uses().iter().all(|used| known.contains(used)) {
                    tests.push(step);
                }
            }
        }
        if tests.is_empty() {
            for column in &mut rows.columns {
                if let Column::Binds(_) = column {
                    *column = Column::Any;
                }
            }
        }
        Some(Precondition { rows: rows.trimmed(&plan.spec), tests })
    }
}
