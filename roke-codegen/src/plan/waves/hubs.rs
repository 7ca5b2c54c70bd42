//! Does a join over a set being solved once for each distinct set, however many nodes have it.
//!
//! A term that goes through the members of `e(k)` falls into an inner part, which has all uses of the
//! member, and an outer part. The outer part sees only *batches*: sets of new members, each stored
//! once. The two parts meet at a *hub*, a node of an added equation that has the batch as a key.

use super::additions::{Additions, Role};
use crate::plan::joins::conditions::{Cell, Claim, Condition, cells, variables_in};
use crate::plan::joins::rule::{Contribution, Head, Rule, needed_by};
use crate::plan::joins::steps::{LookUp, Step};
use crate::plan::joins::term::Term;
use crate::plan::{Plan, is_in};
use roke_spec::*;

/// Which end of the term belongs to the inner part.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Inside {
    /// As in a load: the members decide what is read.
    Contribution,
    /// As in a store: they decide who gets it.
    Head,
    /// They decide both, so the outer part only lists them, and the parts need no hub to meet at.
    Both,
}

/// Where a variable goes that is as near to the member as to the rest, as the position of an argument is.
#[derive(Clone, Copy)]
enum Ties {
    Inside,
    /// It becomes a key of the hub.
    Outside,
}

struct Split {
    inside: Inside,
    source: EquationId,
    keys: Vec<Cell>,
    member: VariableId,
    inner: Vec<Condition>,
    outer: Vec<Condition>,
    /// The variables of both parts: first those that the outer part's conditions bind.
    given: Vec<VariableId>,
    free: Vec<VariableId>,
}

/// Each pair of an equation and one that copies it.
pub struct Copies(Vec<(EquationId, EquationId)>);

impl Copies {
    pub fn of(terms: &[Term]) -> Copies {
        let mut copies = Copies(Vec::new());
        for term in terms {
            copies.add(term);
        }
        copies
    }

    pub fn add(&mut self, term: &Term) {
        let head = term.last_head();
        if let Contribution::Copy(source, _) = head.gets {
            self.0.push((source, head.equation));
        }
    }

    /// Whether values can go from one equation to the other by copies alone.
    fn lead(&self, from: EquationId, to: EquationId) -> bool {
        let mut reached = vec![from];
        let mut done = 0;
        while let Some(&equation) = reached.get(done) {
            for &(source, copy) in &self.0 {
                if source == equation && !reached.contains(&copy) {
                    reached.push(copy);
                }
            }
            done += 1;
        }
        reached.contains(&to)
    }
}

/// The terms that can replace `term`, if any.
pub fn share(plan: &mut Plan, additions: &mut Additions, term: &Term, copies: &Copies) -> Option<Vec<Term>> {
    let split = best_split(plan, &additions.group, term)?;
    let Head { equation, keys, gets } = term.last_head().clone();
    let batch = plan.new_variable("batch", Type::Atom);
    // An edge to each member of each batch takes many times the room of the sets. It pays only if a cycle may merge.
    let passes_gains = split.inside == Inside::Head
        && matches!(plan.spec[equation].ty, Type::Set(_))
        && !matches!(gets, Contribution::Copy(source, _) if copies.lead(equation, source));
    let gain = passes_gains.then(|| plan.new_variable("gain", Type::Atom));
    let ty = plan.spec[equation].ty.clone();
    let mut add = |role: Role, ty: Type, keys: &[VariableId]| additions.add(plan, term, role, ty, keys);
    let batch_keys = [&[batch], &split.given[..]].concat();
    let hub_keys = [&batch_keys[..], &split.free].concat();
    let members = add(Role::Members, Type::ATOM_SET, &batch_keys);

    let mut outer = split.outer.clone();
    outer.extend(batch_of(batch, split.source, split.keys));
    let mut inner = split.inner;
    let member_row = cells(&[&batch_keys[..], &[split.member]].concat());
    inner.push(Condition::required(Claim::Row(Map::Equation(members), member_row)));
    let lists_members =
        Head { equation: members, keys: cells(&batch_keys), gets: Contribution::Batch(batch) };
    let part = |conditions: Vec<Condition>, heads: Vec<Head>| Term { conditions, heads, span: term.span };
    if split.inside == Inside::Both {
        let terms = vec![part(outer, vec![lists_members]), part(inner, term.heads.clone())];
        return Some(tidied(&plan.spec, terms));
    }
    let hub = add(Role::Hub, ty, &hub_keys);
    let fills_hub = Head { equation: hub, keys: cells(&hub_keys), gets };
    let mut takes_hub =
        Head { equation, keys: keys.clone(), gets: Contribution::Copy(hub, cells(&hub_keys)) };
    if let Some(gain) = gain {
        inner.extend(batch_of(gain, hub, cells(&hub_keys)));
        takes_hub.gets = Contribution::Batch(gain);
    }
    let terms = if split.inside == Inside::Head {
        vec![part(outer, vec![lists_members, fills_hub]), part(inner, vec![takes_hub])]
    } else if split.free.is_empty() {
        vec![part(outer, vec![lists_members, takes_hub]), part(inner, vec![fills_hub])]
    } else {
        // The hub's other keys turn up later, so its takers are listed until then.
        let mut taker_keys = batch_keys.clone();
        taker_keys.extend(variables_in(&keys).into_iter().filter(|key| !hub_keys.contains(key)));
        let takers = add(Role::Takers, Type::Bool, &taker_keys);
        let holds = Contribution::Value(Expr::leaf(Op::Top, Type::Bool, Span::default()));
        let lists_taker = Head { equation: takers, keys: cells(&taker_keys), gets: holds };
        let is_taker = Condition::required(Claim::Row(Map::Equation(takers), cells(&taker_keys)));
        vec![
            part(outer, vec![lists_members, lists_taker]),
            part(inner, vec![fills_hub]),
            part(vec![is_taker], vec![takes_hub]),
        ]
    };
    Some(tidied(&plan.spec, terms))
}

/// Whether the equations that were added for one term have nothing more to do once a batch has gone through them:
/// no other event reads them, no log lists them, and no edge brings them more.
pub fn are_transient(spec: &Spec, added: &[(EquationId, Role)], rules: &[&Rule]) -> bool {
    let own = Group { equations: added.iter().map(|&(id, _)| id).collect(), recursive: true, monotone: true };
    let needs_a_log =
        |rows: &LookUp| matches!(rows.map, Map::Equation(id) if is_in(&own, id)) && !rows.is_forward(spec);
    let keeps_copying =
        |head: &Head| is_in(&own, head.equation) && matches!(head.gets, Contribution::Copy(..));
    for rule in rules {
        let comes_from_outside = !rule.source().is_some_and(|source| is_in(&own, source));
        let has_a_log = rule.steps.iter().flat_map(Step::look_ups).any(needs_a_log);
        if (comes_from_outside && rule.reads(&own)) || has_a_log || rule.heads.iter().any(keeps_copying) {
            return false;
        }
    }
    true
}

fn tidied(spec: &Spec, mut terms: Vec<Term>) -> Vec<Term> {
    for term in &mut terms {
        term.tidy(spec);
    }
    terms
}

fn batch_of(batch: VariableId, source: EquationId, keys: Vec<Cell>) -> [Condition; 2] {
    let has_rows = Condition::required(Claim::Row(Map::Equation(source), keys.clone()));
    [Condition::required(Claim::Batch(batch, source, keys)), Condition { is_required: false, ..has_rows }]
}

fn best_split(plan: &Plan, group: &Group, term: &Term) -> Option<Split> {
    let head = term.last_head();
    let is_worthwhile = match &head.gets {
        Contribution::Value(value) => {
            value.any(&|expr| expr.map().is_some()) && !plan.faulting.may_fault(value)
        }
        _ => true,
    };
    if !is_worthwhile || term.conditions.iter().any(|condition| condition.may_fault) {
        return None;
    }
    let ends = [Inside::Both, Inside::Contribution, Inside::Head];
    // With both ends inside, no variable is tied.
    for (ties, ends) in [(Ties::Inside, &ends[..]), (Ties::Outside, &ends[1..])] {
        for position in 0..term.conditions.len() {
            for &inside in ends {
                if let Some(split) = split_at(&plan.spec, group, term, position, inside, ties) {
                    return Some(split);
                }
            }
        }
    }
    None
}

fn split_at(
    spec: &Spec,
    group: &Group,
    term: &Term,
    position: usize,
    inside: Inside,
    ties: Ties,
) -> Option<Split> {
    let row = &term.conditions[position];
    let source = row.live_rows(group)?;
    let (keys, member) = row.live_member(spec, group)?;
    let row_keys = variables_in(keys);
    let head = term.last_head();
    let (inner_end, outer_end) = match inside {
        Inside::Contribution => (head.gets.variables(), variables_in(&head.keys)),
        Inside::Head => (variables_in(&head.keys), head.gets.variables()),
        Inside::Both => (needed_by(&term.heads), Vec::new()),
    };
    let mut anchors = [&row_keys[..], &outer_end].concat();
    if anchors.contains(&member) || keys.contains(&Cell::Any) {
        return None;
    }
    let mut outer = term.conditions.clone();
    outer.remove(position);
    let mut hints: Vec<Condition> = outer.extract_if(.., |condition| !condition.is_required).collect();
    // A live hint relies on a read that may end up in the other part.
    hints.retain(|hint| hint.is_static(group));
    if inside != Inside::Both {
        anchors.extend(next_to_anchors(&outer, member, &anchors, &inner_end, ties));
    }
    let (mut inner, private) = take_connected(&mut outer, member, &inner_end, &anchors)?;

    let mut shared: Vec<VariableId> = inner.iter().flat_map(Condition::variables).chain(inner_end).collect();
    shared.retain(|variable| !private.contains(variable));
    shared.sort_unstable();
    shared.dedup();
    let in_outer = [row_keys.clone(), bound_by(&outer)].concat();
    let (given, free): (Vec<_>, Vec<_>) = shared.iter().partition(|variable| in_outer.contains(variable));
    let copied = if let Contribution::Copy(..) = head.gets { head.gets.variables() } else { Vec::new() };
    // The part with the contribution learns the free variables and hands them to the other, and a copy
    // binds the keys of its source.
    let in_inner =
        [bound_by(&inner), if inside == Inside::Head { free.clone() } else { copied.clone() }].concat();
    let in_outer = [in_outer, if inside == Inside::Head { copied } else { free.clone() }].concat();
    // Each part must bind its own variables, or it would have to scan for them.
    let inner_binds_all =
        private.iter().chain(&free).all(|variable| *variable == member || in_inner.contains(variable));
    let can_be_tested = |variable: VariableId| {
        in_outer.contains(&variable) && (inside == Inside::Head || !free.contains(&variable))
    };
    let outer_binds_all = outer_end.iter().all(|variable| in_outer.contains(variable))
        && outer.iter().flat_map(Condition::variables).all(can_be_tested);
    let is_shared_by_many = row_keys.iter().any(|key| !shared.contains(key));
    let fits = 1 + shared.len() + outer_end.len() <= roke_syntax::limits::KEYS;
    if !(inner_binds_all && outer_binds_all && is_shared_by_many && fits) {
        return None;
    }
    inner.extend(hints.iter().cloned());
    outer.extend(hints);
    Some(Split { inside, source, keys: keys.to_vec(), member, inner, outer, given, free })
}

/// The variables that one condition ties to the anchors, and that are not as near to the member. With them
/// outside, the outer part is no product, and more of its bindings share a hub.
fn next_to_anchors(
    conditions: &[Condition],
    member: VariableId,
    anchors: &[VariableId],
    inner_end: &[VariableId],
    ties: Ties,
) -> Vec<VariableId> {
    let all: Vec<Vec<VariableId>> = conditions.iter().map(Condition::variables).collect();
    let is_near_member = |variable: &VariableId| {
        let meets_member =
            |variables: &Vec<VariableId>| variables.contains(&member) && variables.contains(variable);
        match ties {
            Ties::Inside => !anchors.contains(variable) && all.iter().any(meets_member),
            Ties::Outside => *variable == member,
        }
    };
    let mut found = Vec::new();
    for variables in all.iter().filter(|variables| !variables.iter().any(is_near_member)) {
        let anchored = variables.iter().filter(|variable| anchors.contains(variable)).count();
        let leads_inward =
            variables.iter().any(|variable| inner_end.contains(variable) && !anchors.contains(variable));
        if anchored > usize::from(leads_inward) {
            found.extend(variables);
        }
    }
    found
}

/// Moves out the conditions that are tied to `member` by variables other than `anchors`, and gives
/// those variables too. `None` unless the variables of `end` are tied to it as well.
fn take_connected(
    conditions: &mut Vec<Condition>,
    member: VariableId,
    end: &[VariableId],
    anchors: &[VariableId],
) -> Option<(Vec<Condition>, Vec<VariableId>)> {
    let mut inner = Vec::new();
    let mut private = vec![member];
    let mut has_end = false;
    let mut done = 0;
    while let Some(&variable) = private.get(done) {
        let tied: Vec<Condition> =
            conditions.extract_if(.., |condition| condition.variables().contains(&variable)).collect();
        let mut reached: Vec<VariableId> = tied.iter().flat_map(Condition::variables).collect();
        if end.contains(&variable) {
            has_end = true;
            reached.extend(end);
        }
        for variable in reached {
            if !anchors.contains(&variable) && !private.contains(&variable) {
                private.push(variable);
            }
        }
        inner.extend(tied);
        done += 1;
    }
    has_end.then_some((inner, private))
}

/// The variables that the conditions can bind from either side.
fn bound_by(conditions: &[Condition]) -> Vec<VariableId> {
    let is_row = |condition: &&Condition| match &condition.claim {
        Claim::Row(..) => true,
        Claim::In(_, atom) => matches!(atom.op, Op::Literal(_)),
        _ => false,
    };
    conditions.iter().filter(is_row).flat_map(Condition::variables).collect()
}
