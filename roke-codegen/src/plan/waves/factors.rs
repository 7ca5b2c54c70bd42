//! Keeps a copy that goes through two sets being solved from making an edge for each pair of their members.
//!
//! Take `a(x) copies b(y)` for `x in e(s), y in f(s)`, or for `s in e(x), y in f(s)`. An added equation joins the
//! `b(y)` at each `s`, and `a(x)` copies that. Each of the two terms then has a hub of its own.

use super::additions::{Additions, Role};
use crate::plan::Plan;
use crate::plan::joins::conditions::{Condition, cells, variables_in};
use crate::plan::joins::links::linked;
use crate::plan::joins::rule::{Contribution, Head};
use crate::plan::joins::term::Term;
use roke_spec::*;

/// A row of a set being solved.
struct MemberRow {
    keys: Vec<VariableId>,
    member: VariableId,
}

/// The two terms, if `term` is such a copy.
pub fn factor(plan: &mut Plan, additions: &mut Additions, term: &Term) -> Option<[Term; 2]> {
    let group = &additions.group;
    let [head @ Head { gets: Contribution::Copy(..), .. }] = &term.heads[..] else { return None };
    if term.conditions.iter().any(|condition| condition.may_fault) {
        return None;
    }
    let (keys, side) = side_of_the_source(&plan.spec, group, term, head)?;
    let mut inner = Vec::new();
    let mut outer = Vec::new();
    // A live hint relies on a read that may end up in the other term.
    for condition in
        term.conditions.iter().filter(|condition| condition.is_required || condition.is_static(group))
    {
        let variables = condition.variables();
        let is_about_the_side = variables.iter().any(|variable| side.contains(variable));
        let stays_inside =
            variables.iter().all(|variable| keys.contains(variable) || side.contains(variable));
        if stays_inside && (is_about_the_side || condition.is_static(group)) {
            inner.push(condition.clone());
        }
        if !is_about_the_side {
            outer.push(condition.clone());
        }
    }
    let ty = plan.spec[head.equation].ty.clone();
    let id = additions.add(plan, term, Role::Joined, ty, &keys);
    let joins = Head { equation: id, keys: cells(&keys), gets: head.gets.clone() };
    let takes = Head { gets: Contribution::Copy(id, cells(&keys)), ..head.clone() };
    Some([(inner, joins), (outer, takes)].map(|(conditions, head)| Term {
        conditions,
        heads: vec![head],
        span: term.span,
    }))
}

/// The variables at the near end of one of the two rows, and those that only lead from there to the source.
fn side_of_the_source(
    spec: &Spec,
    group: &Group,
    term: &Term,
    head: &Head,
) -> Option<(Vec<VariableId>, Vec<VariableId>)> {
    let required = || term.conditions.iter().filter(|condition| condition.is_required);
    let rows: Vec<MemberRow> =
        required().filter_map(|condition| member_row(spec, group, condition)).collect();
    let source = head.gets.variables();
    let target = variables_in(&head.keys);
    // The source lies beyond a row's member, or else beyond its keys.
    let forwards = rows.iter().map(|row| (row.keys.clone(), vec![row.member]));
    let backwards = rows.iter().map(|row| (vec![row.member], row.keys.clone()));
    for (near, far) in forwards.chain(backwards) {
        let mut links: Vec<Vec<VariableId>> = required().map(Condition::variables).collect();
        for link in &mut links {
            link.retain(|variable| !near.contains(variable));
        }
        let side = linked(&far, links);
        let has_the_source = source.iter().all(|variable| side.contains(variable) || near.contains(variable));
        let is_outside =
            |other: &MemberRow| !other.keys.iter().chain([&other.member]).any(|own| side.contains(own));
        let has_another = rows.iter().any(is_outside);
        if has_the_source && has_another && !target.iter().any(|variable| side.contains(variable)) {
            return Some((near, side));
        }
    }
    None
}

fn member_row(spec: &Spec, group: &Group, condition: &Condition) -> Option<MemberRow> {
    let (keys, member) = condition.live_member(spec, group)?;
    let mut variables = variables_in(keys);
    variables.sort_unstable();
    variables.dedup();
    let is_plain = variables.len() == keys.len() && !variables.contains(&member);
    is_plain.then_some(MemberRow { keys: variables, member })
}
