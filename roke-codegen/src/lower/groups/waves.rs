//! A group that is solved term by term: a procedure for each rule, and the events that run them.

use super::{parts, upkeep};
use crate::lower::code::{Coder, Solving};
use crate::lower::draft::Draft;
use crate::plan::updates::{self, GroupUpdate};
use crate::plan::{Event, Growth, Role};
use crate::program::{Group, Lambda, Member, Method, Reaction, Sink};
use roke_spec::{EquationId, Map, Spec};

pub fn lower<'p>(
    draft: &mut Draft<'p>,
    solving: &mut Solving<'p>,
    growth: &Growth,
    update: Option<&GroupUpdate>,
) -> Group {
    let spec = draft.catalog.spec;
    let equations = solving.members;
    let mut members = Vec::new();
    for &id in equations {
        let mut member = Member::new(draft.catalog.spec, id, parts::order_in_waves(draft, id));
        match growth.added.iter().find(|(added, _)| *added == id) {
            Some((_, role)) => {
                member.is_hidden = true;
                member.gains_once = *role == Role::Members;
                member.is_transient = growth.transient.contains(&id);
            }
            None => member.is_node = parts::is_node(draft, id),
        }
        members.push(member);
    }
    let mut group = parts::group(Method::Waves, members);
    for rule in &growth.rules {
        let name = parts::name_of(spec, rule);
        group.procedures.push(Coder::inside(&mut draft.catalog, solving).procedure(
            name,
            Sink::Out,
            equations,
            [rule],
        ));
    }
    // Its rules may need logs, which the events must fill.
    if let Some(GroupUpdate { method: updates::Method::Resume(resumption), .. }) = update {
        upkeep::add_resumption(draft, solving, &mut group, resumption);
    }
    add_indexing(spec, solving, &mut group);
    add_reactions(solving, growth, &mut group);
    for (position, member) in group.members.iter_mut().enumerate() {
        let id = member.equation;
        if !member.on_change.is_empty() {
            member.watches_changes = watches(draft, growth, id, |event| *event == Event::Change);
        }
        if !member.on_gain.is_empty() && !indexes_gains(spec, solving, position) {
            member.is_transitive = growth.transitive.contains(&id);
            member.watches_gains =
                watches(draft, growth, id, |event| !matches!(event, Event::Change | Event::Birth));
        }
    }
    group
}

/// An index takes in a node's rows before any procedure hears of them.
fn add_indexing(spec: &Spec, solving: &Solving, group: &mut Group) {
    for (position, log) in solving.logs.iter().enumerate() {
        let member = &mut group.members[log.member];
        let has_atoms = log.slots.len() > spec[member.equation].keys.len();
        let reactions = if has_atoms { &mut member.on_gain } else { &mut member.on_birth };
        reactions.push(Reaction::Log(position));
    }
    for (position, projection) in solving.projections.iter().enumerate() {
        group.members[projection.member].on_gain.push(Reaction::Project(position));
    }
}

fn add_reactions(solving: &Solving, growth: &Growth, group: &mut Group) {
    for (position, rule) in growth.rules.iter().enumerate() {
        let Some(source) = rule.source().and_then(|source| solving.member(Map::Equation(source))) else {
            group.start.push(position);
            continue;
        };
        let member = &mut group.members[source];
        let reactions = match rule.event() {
            Some(Event::Birth) => &mut member.on_birth,
            Some(Event::Change) if !is_indexed_late(solving, source) => &mut member.on_change,
            _ => &mut member.on_gain,
        };
        reactions.push(Reaction::Run(position));
    }
}

/// Whether a rule or a value relies on an index of the member that only its gains bring up to date.
fn is_indexed_late(solving: &Solving, member: usize) -> bool {
    solving.hinted.contains(&member) || solving.needs_changes(member)
}

/// Whether some index takes in every gain of the member.
fn indexes_gains(spec: &Spec, solving: &Solving, member: usize) -> bool {
    let keys = spec[solving.members[member]].keys.len();
    let logs_atoms = solving.logs.iter().any(|log| log.member == member && log.slots.len() > keys);
    logs_atoms || is_indexed_late(solving, member)
}

/// Spares some events of the nodes that no fact uses, which on a large cycle are most.
fn watches(
    draft: &mut Draft,
    growth: &Growth,
    id: EquationId,
    is_meant: fn(&Event) -> bool,
) -> Option<Lambda> {
    let plan = draft.catalog.plan;
    let mut tests = Vec::new();
    for rule in &growth.rules {
        if rule.source() == Some(id) && rule.event().is_some_and(is_meant) {
            tests.push((rule, rule.precondition(plan, &growth.group)?));
        }
    }
    Some(Coder::new(&mut draft.catalog).any_holds(&plan.spec[id].keys, &tests))
}
