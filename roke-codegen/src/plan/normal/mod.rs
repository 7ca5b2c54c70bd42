//! The normal form: equations with the same meaning, spelt so that their plan does not depend on how they
//! were written.
//!
//! An equation over `bool` or a powerset is a *relation*, whose columns are its keys and its member. Its
//! right-hand side is a list of *clauses*, as in Datalog. The passes here work on those.

mod aliases;
mod clauses;
mod closures;
mod dense;
mod filters;
mod forms;
mod generators;
mod nests;
mod restate;
mod twins;
mod vectors;

use super::{Aim, Plan};
use clauses::Relation;
pub use forms::Form;
use restate::Readers;
use roke_spec::*;
use std::collections::{BTreeMap, BTreeSet};

/// How the equations differ from those that were written.
#[derive(Default)]
pub struct Changes {
    pub forms: BTreeMap<EquationId, Form>,
    /// Each only renames or drops columns of another map, which its readers read in its place.
    pub aliases: BTreeMap<EquationId, Map>,
    /// Each is transitive or left-linear as written, and now extends a path at its start.
    pub closures: BTreeSet<EquationId>,
    /// Copies of the groups that hold those, as written.
    pub twins: BTreeSet<EquationId>,
    /// Each has the rows in which a closure and its twin differ, and so must have none.
    pub differences: BTreeSet<EquationId>,
    /// The plan's own: the terms of a fold, or a view of a presented equation in its written columns.
    pub hidden: BTreeSet<EquationId>,
    /// Each holds the terms of a sum over its last key.
    pub summed: BTreeSet<EquationId>,
}

pub fn run(plan: &mut Plan) {
    let written = plan.spec.groups.clone();
    let mut changed = Vec::new();
    if plan.aim != Aim::Picture {
        filters::run(plan);
        let mut readers = Readers::of(&plan.spec);
        for item in std::mem::take(&mut plan.spec.order) {
            let mut differences = Vec::new();
            if let Item::Group(id) = item {
                choose_forms(plan, &mut readers, &written[id.0], &mut changed, &mut differences);
            }
            plan.spec.order.push(item);
            for difference in differences {
                plan.add_hidden_group(difference);
            }
        }
    }
    nests::run(plan);
    if plan.aim != Aim::Picture {
        for group in plan.spec.groups.clone() {
            changed.extend(dense::share_nodes(plan, &group));
        }
    }
    for view in changed {
        plan.add_hidden_group(view);
    }
}

/// Adds to `views` those that its presented equations now need, and to `differences` those from its twin.
fn choose_forms(
    plan: &mut Plan,
    readers: &mut Readers,
    group: &Group,
    views: &mut Vec<EquationId>,
    differences: &mut Vec<EquationId>,
) {
    if !plan.can_grow(group) {
        return;
    }
    let mut relations = relations_of(plan, group);
    if let [relation] = &relations[..]
        && !group.recursive
        && let Some(restatement) = aliases::restatement(&plan.spec, relation)
    {
        plan.changes.aliases.insert(relation.equation, restatement.stored);
        return readers.restate(&mut plan.spec, &restatement);
    }
    let mut closures = Vec::new();
    for relation in &mut relations {
        if let Some(clauses) = closures::linear(plan, relation) {
            relation.clauses = clauses;
            closures.push(relation.equation);
        }
    }
    if !closures.is_empty() && plan.aim == Aim::Solve {
        let twin = twins::add(plan, readers, group);
        for (&id, &twin) in
            group.equations.iter().zip(&twin.equations).filter(|(id, _)| closures.contains(id))
        {
            differences.push(twins::add_difference(plan, readers, id, twin));
        }
        let relations = relations_of(plan, &twin);
        forms::apply(plan, readers, &twin, relations, views);
    }
    plan.changes.closures.extend(closures);
    forms::apply(plan, readers, group, relations, views);
}

fn relations_of(plan: &mut Plan, group: &Group) -> Vec<Relation> {
    let mut relations = Vec::new();
    for &id in &group.equations {
        relations.extend(Relation::of(plan, group, id));
    }
    relations
}
