//! The influence of a growing group: for each term, a join from each event that can affect it.

use super::additions::{Additions, Role};
use super::hubs::{self, Copies};
use super::transitive::Transitive;
use super::{factors, split, terms};
use crate::plan::joins::conditions::{Cases, Cell, Claim, Condition, Origin};
use crate::plan::joins::order::Style;
use crate::plan::joins::rule::{Contribution, Event, Head, Rule, Trigger, needed_by};
use crate::plan::joins::shape::drop_repeats;
use crate::plan::joins::steps::{Action, Column, Step, is_costly};
use crate::plan::joins::term::{Cause, Term};
use crate::plan::prepare::fuse::with_helpers;
use crate::plan::trace::reads::{Detail, each_read};
use crate::plan::trace::support::needs_every_node;
use crate::plan::trace::tracer::Tracer;
use crate::plan::{Aim, Plan};
use roke_spec::*;
use std::collections::BTreeSet;

pub struct Growth {
    /// The stored equations, and after them those that the plan adds.
    pub group: Group,
    pub added: Vec<(EquationId, Role)>,
    /// Those of them that may be forgotten whenever the wave is at rest.
    pub transient: Vec<EquationId>,
    /// The equations whose rules have no use for a member that comes by a copy.
    pub transitive: Vec<EquationId>,
    pub rules: Vec<Rule>,
    /// What the rules keep satisfied, with the parts of each hub.
    pub(crate) terms: Vec<Term>,
}

pub fn terms_of(
    plan: &mut Plan,
    group: &Group,
    stored: &[EquationId],
    fused: &[(EquationId, EquationId)],
) -> Vec<Term> {
    let mut all = Vec::new();
    for &id in stored {
        let body = with_helpers(&plan.spec, &plan.spec[id].body, fused);
        let lists_every_node = plan.spec[id].keys.len() > 1 && needs_every_node(&plan.spec, id, false);
        let head = Head::naming(id, &plan.spec[id].keys);
        let span = plan.spec[id].header.span;
        let mut tracer = Tracer::new(plan, group);
        all.extend(terms::of(&mut tracer, id, &body));
        if lists_every_node {
            all.push(Term { conditions: tracer.header(id), heads: vec![head], span });
        }
    }
    all
}

/// Whether the term copies along edges that are found as the group is solved.
pub fn grows_the_graph(group: &Group, term: &Term) -> bool {
    matches!(term.last_head().gets, Contribution::Copy(..))
        && term
            .conditions
            .iter()
            .any(|condition| condition.is_required && condition.live_rows(group).is_some())
}

/// Whether two terms copy along the same rows in opposite directions. Each edge is then a cycle, which waves merge.
pub fn copy_both_ways(terms: &[Term]) -> bool {
    let mut ways = BTreeSet::new();
    for term in terms {
        let Head { equation, keys, gets: Contribution::Copy(source, read) } = term.last_head() else {
            continue;
        };
        let ([to], [from]) = (&keys[..], &read[..]) else { continue };
        for condition in
            term.conditions.iter().filter(|condition| condition.is_required && source == equation)
        {
            let Claim::Row(map, cells) = &condition.claim else { continue };
            let column = |end: &Cell| cells.iter().position(|cell| cell == end);
            if let (Some(from), Some(to)) = (column(from), column(to))
                && from != to
            {
                ways.insert((*equation, *map, from, to));
            }
        }
    }
    ways.iter().any(|&(equation, map, from, to)| ways.contains(&(equation, map, to, from)))
}

/// `may_add` says whether the plan may add equations of its own.
pub fn derive(plan: &mut Plan, stored: &[EquationId], mut terms: Vec<Term>, may_add: bool) -> Growth {
    let group = Group { equations: stored.to_vec(), recursive: true, monotone: true };
    let mut additions = Additions { group, added: Vec::new() };
    let mut rules = Vec::new();
    let mut kept_terms = Vec::new();
    let mut transient = Vec::new();
    let mut transitive = Transitive::default();
    let mut copies = Copies::of(&terms);
    terms.reverse();
    while let Some(term) = terms.pop() {
        if may_add && let Some([first, rest]) = factors::factor(plan, &mut additions, &term) {
            copies.add(&first);
            copies.add(&rest);
            terms.extend([rest, first]);
            continue;
        }
        let direct = pushes_of(&mut Tracer::new(plan, &additions.group), term.clone());
        if may_add && let Some([first, rest]) = best_split(plan, &mut additions, &direct) {
            terms.extend([rest, first]);
            continue;
        }
        let before = additions.added.len();
        let own = with_hub(plan, &mut additions, &copies, &term, direct);
        let pushes: Vec<&Rule> = own.iter().flat_map(|part| &part.pushes).collect();
        transitive.see(&term, &pushes);
        let added = &additions.added[before..];
        // An update may bring more facts for any batch.
        if plan.aim == Aim::Solve && hubs::are_transient(&plan.spec, added, &pushes) {
            transient.extend(added.iter().map(|&(id, _)| id));
        }
        for Pushed { term, mut pushes } in own {
            kept_terms.push(term);
            rules.append(&mut pushes);
        }
    }
    drop_repeats(&mut rules);
    let Additions { group, added } = additions;
    Growth { group, added, transient, transitive: transitive.equations(), rules, terms: kept_terms }
}

/// The first way to store a part of the term that spares a scan.
fn best_split(plan: &mut Plan, additions: &mut Additions, whole: &Pushed) -> Option<[Term; 2]> {
    if whole.waste() == 0 {
        return None;
    }
    let before = additions.added.len();
    for split in split::candidates(&whole.term) {
        let parts = split.into_terms(plan, additions);
        let mut waste = 0;
        let mut is_whole = true;
        for part in &parts {
            let pushed = pushes_of(&mut Tracer::new(plan, &additions.group), part.clone());
            waste += pushed.waste();
            // A part that makes a term may have been cut off from what gives its fields.
            is_whole &= pushed.pushes.iter().all(|push| binds_by(push, |_| true));
        }
        if is_whole && waste < whole.waste() {
            return Some(parts);
        }
        additions.truncate(plan, before);
    }
    None
}

/// The term through a hub, if it has one whose parts scan no more than the `direct` way does.
fn with_hub(
    plan: &mut Plan,
    additions: &mut Additions,
    copies: &Copies,
    term: &Term,
    direct: Pushed,
) -> Vec<Pushed> {
    let before = additions.added.len();
    let Some(parts) = hubs::share(plan, additions, term, copies) else { return vec![direct] };
    let mut all = Vec::new();
    for part in parts {
        all.push(pushes_of(&mut Tracer::new(plan, &additions.group), part));
    }
    // A batch has its members before its hub has any gain to hand on.
    let is_too_early = |push: &Rule| {
        let starts_at_members =
            push.source().is_some_and(|source| additions.added.contains(&(source, Role::Members)));
        starts_at_members && matches!(push.last_head().gets, Contribution::Batch(_))
    };
    for part in &mut all {
        part.pushes.retain(|push| !is_too_early(push));
    }
    if all.iter().map(Pushed::waste).sum::<usize>() > direct.waste() {
        additions.truncate(plan, before);
        return vec![direct];
    }
    through_hub(all, direct)
}

/// For a declared map on the workset: the rules that name its nodes, at the start and after each change.
pub fn naming(tracer: &mut Tracer, id: EquationId) -> Vec<Rule> {
    let body = tracer.plan.spec[id].body.clone();
    let mut rules = Vec::new();
    for mut term in terms::of(tracer, id, &body) {
        let head = &mut term.heads[0];
        if let Contribution::Copy(source, keys) = &head.gets {
            let keys = keys.iter().filter_map(|key| key.expr()).collect();
            head.gets = Contribution::Value(Expr::new(
                Op::Apply(Map::Equation(*source)),
                keys,
                body.ty.clone(),
                term.span,
            ));
        }
        for (mut term, cause) in occasions(tracer, &term) {
            term.heads[0].gets = Contribution::Nothing;
            if cause.trigger == Trigger::Start {
                term.conditions.retain(|condition| {
                    condition.is_static(tracer.group) || !matches!(condition.claim, Claim::Test(_))
                });
                for condition in &mut term.conditions {
                    if let Claim::In(_, set) = &mut condition.claim {
                        at_the_start(tracer.group, set);
                    }
                }
            }
            rules.push(push(tracer, term, cause));
        }
    }
    drop_repeats(&mut rules);
    rules
}

/// Puts `bot` for each read of the group.
fn at_the_start(group: &Group, expr: &mut Expr) {
    if crate::plan::read_of(group, expr).is_some() {
        *expr = Expr::leaf(Op::Bot, expr.ty.clone(), expr.span);
    }
    for arg in &mut expr.args {
        at_the_start(group, arg);
    }
}

/// A term, and the pushes that keep it satisfied.
struct Pushed {
    term: Term,
    pushes: Vec<Rule>,
}

impl Pushed {
    /// Its scans, but for the one with which a join from the start must begin.
    fn waste(&self) -> usize {
        self.pushes.iter().map(Rule::needless_scans).sum()
    }
}

/// A hub is two more nodes, so a few new members go the `direct` way if that needs no index of its own.
fn through_hub(mut all: Vec<Pushed>, mut direct: Pushed) -> Vec<Pushed> {
    let [Rule { trigger: Trigger::Event(source, event @ Event::Member), .. }] = &mut direct.pushes[..] else {
        return all;
    };
    *event = Event::FewMembers;
    for push in all.iter_mut().flat_map(|part| &mut part.pushes) {
        if let Trigger::Event(own, event @ Event::Batch) = &mut push.trigger
            && own == source
        {
            *event = Event::LargeBatch;
        }
    }
    all.insert(0, direct);
    all
}

/// A copy's edge is added when its source is born, unless rows that arrive name that source anyway.
/// Then no index is needed to find the edge from there.
fn pushes_of(tracer: &mut Tracer, term: Term) -> Pushed {
    let Contribution::Copy(source, keys) = term.last_head().gets.clone() else {
        return Pushed { pushes: joins_of(tracer, &term), term };
    };
    // A hub's birth cannot tell which nodes have had its batch.
    let names_the_source = |condition: &Condition| match condition.claim {
        Claim::Batch(batch, ..) => keys.contains(&Cell::Variable(batch)),
        _ => false,
    };
    if term.conditions.iter().any(names_the_source) {
        return Pushed { pushes: joins_of(tracer, &term), term };
    }
    let mut from_birth = term.clone();
    from_birth.conditions.push(Condition::required(Claim::Row(Map::Equation(source), keys.clone())));
    from_birth.tidy(&tracer.plan.spec);
    let from_birth = Pushed { pushes: joins_of(tracer, &from_birth), term: from_birth };
    let is_dense = tracer.plan.spec[term.last_head().equation].keys.len() == 1 && keys.len() == 1;
    if is_dense || grows_the_graph(tracer.group, &term) || from_birth.waste() > 0 {
        let direct = Pushed { pushes: joins_of(tracer, &term), term };
        if direct.waste() == 0 && direct.pushes.iter().all(binds_all) {
            return direct;
        }
    }
    from_birth
}

/// Whether the join binds every variable of its heads without a header's help.
fn binds_all(push: &Rule) -> bool {
    binds_by(push, |step| step.origin != Origin::Header || push.trigger == Trigger::Start)
}

/// Whether its event and the steps that count do.
fn binds_by(push: &Rule, counts: impl Fn(&Step) -> bool) -> bool {
    let mut bound: Vec<VariableId> =
        push.steps.iter().filter(|step| counts(step)).flat_map(Step::binds).collect();
    for column in &push.columns {
        if let Column::Binds(variable) = column {
            bound.push(*variable);
        }
    }
    needed_by(&push.heads).iter().all(|variable| bound.contains(variable))
}

fn joins_of(tracer: &mut Tracer, term: &Term) -> Vec<Rule> {
    let mut pushes = Vec::new();
    for (term, cause) in occasions(tracer, term) {
        pushes.push(push(tracer, term, cause));
    }
    pushes
}

/// Each binding is evaluated after the last of its rows arrives, and after each change to what it reads.
fn occasions(tracer: &mut Tracer, term: &Term) -> Vec<(Term, Cause)> {
    let group = tracer.group;
    tracer.refuel();
    let value = if let Contribution::Value(value) = &term.last_head().gets { Some(value) } else { None };
    let support =
        value.map_or(Cases::always(), |value| tracer.support(value, Bound::Lub).with_origin(Origin::Filter));
    // The rows of an equation that falls are there from the start, and no event brings them.
    let arrives = |id: EquationId| tracer.plan.spec[id].extreme == Extreme::Least;
    let support = support.keeping(|hint| {
        (hint.expr().is_none() || hint.is_static(group)) && hint.live_rows(group).is_none_or(arrives)
    });
    let term = &sparing_costly_tests(&tracer.plan.spec, group, term, &support);
    let mut found = Vec::new();
    for hints in &support.0 {
        let mut conditions = term.conditions.iter().chain(hints);
        if conditions.all(|condition| condition.live_rows(group).is_none()) {
            found.push((term.and(hints), Cause::START));
        }
    }
    for (position, condition) in
        term.conditions.iter().enumerate().filter(|(_, condition)| condition.is_required)
    {
        let Some(source) = condition.live_rows(group) else { continue };
        let (event, cells) = match &condition.claim {
            Claim::Batch(batch, _, keys) => (Event::Batch, [&keys[..], &[Cell::Variable(*batch)]].concat()),
            Claim::Row(_, cells) if cells.len() > tracer.plan.spec[source].keys.len() => {
                (Event::Member, cells.clone())
            }
            Claim::Row(_, cells) => (Event::Birth, cells.clone()),
            _ => continue,
        };
        let mut rest = term.clone();
        rest.conditions.remove(position);
        found.extend(with_support(
            tracer,
            rest,
            Cause { trigger: Trigger::Event(source, event), cells },
            &support,
        ));
    }
    let tests = term.conditions.iter().filter(|condition| condition.is_required).filter_map(Condition::expr);
    for expr in tests.chain(value) {
        each_read(tracer, expr, &mut |tracer, read| {
            for (cause, path) in tracer.causes(&read, Detail::Branches) {
                found.extend(with_support(tracer, term.and(&path), cause, &support));
            }
        });
    }
    found
}

/// If the term has a costly test, it first asks for the fixed rows without which its value is `bot`.
fn sparing_costly_tests(spec: &Spec, group: &Group, term: &Term, support: &Cases) -> Term {
    let mut sparing = term.clone();
    let [hints] = &support.0[..] else { return sparing };
    let required = term.conditions.iter().filter(|condition| condition.is_required);
    if !required.clone().filter_map(Condition::expr).any(|test| is_costly(spec, test)) {
        return sparing;
    }
    let known: Vec<VariableId> = required.flat_map(Condition::variables).collect();
    for hint in hints.iter().filter(|hint| matches!(hint.claim, Claim::Row(..)) && hint.is_static(group)) {
        if hint.variables().iter().all(|variable| known.contains(variable)) {
            sparing.conditions.push(Condition { is_required: true, ..hint.clone() });
        }
    }
    sparing
}

/// The term as it is if a join finds all its variables; else one for each case in which the value can be
/// other than `bot`.
fn with_support(tracer: &mut Tracer, term: Term, cause: Cause, support: &Cases) -> Vec<(Term, Cause)> {
    let has_no_hints = matches!(&support.0[..], [hints] if hints.is_empty());
    let is_enough = has_no_hints || {
        let plain = push(tracer, term.clone(), cause.clone());
        binds_all(&plain) && plain.scans() == 0
    };
    if is_enough {
        return vec![(term, cause)];
    }
    support.0.iter().map(|hints| (term.and(hints), cause.clone())).collect()
}

fn push(tracer: &mut Tracer, term: Term, cause: Cause) -> Rule {
    let (mut rule, _) = term.rule(tracer.plan, tracer.group, cause, Style::Exact);
    let needed = needed_by(&rule.heads);
    // A value that goes through a set itself must not be evaluated once for each of its members.
    let is_costly = |head: &Head| match &head.gets {
        Contribution::Value(value) => value.any(&|expr| expr.binder().is_some()),
        _ => false,
    };
    let repeats = rule.steps.iter().flat_map(Step::binds).any(|variable| !needed.contains(&variable));
    if repeats && rule.heads.iter().any(is_costly) {
        rule.steps.push(Step {
            action: Action::Distinct(needed),
            ..Step::filter(Expr::leaf(Op::Top, Type::Bool, Span::default()))
        });
    }
    rule
}
