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
        // The tests take a walk through the rows, which a filter before those may have spared the rule.
        if let (&[variable], 0) = (&rows.binds()[..], first) {
            known.push(variable);
            for step in self.steps[1..].iter().take_while(|step| step.binds().is_empty()) {
                if is_plain_test(plan, step)
                    && !step.is_live(group)
                    && step.uses().iter().all(|used| known.contains(used))
                {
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

/// Whether it is quick, and cannot fail.
fn is_plain_test(plan: &Plan, step: &Step) -> bool {
    match &step.action {
        Action::Filter(test) => !plan.faulting.may_fault(test) && !is_costly(&plan.spec, test),
        Action::Rows(rows) => !matches!(rows.map, Map::Function(_)),
        _ => false,
    }
}
