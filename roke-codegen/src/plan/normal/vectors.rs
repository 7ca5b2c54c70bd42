//! Turns the conditions on a member into operations on whole sets.

use super::generators::join_of;
use crate::plan::joins::conditions::{Cases, Cell, Claim, Condition, tidy, unify, variables_in};
use crate::plan::joins::links::{connecting, linked};
use crate::plan::trace::tracer::Tracer;
use crate::plan::{Plan, is_static};
use roke_spec::*;

/// A set that the member must be in, or must not be in.
struct Operand {
    set: Expr,
    is_removed: bool,
    /// It is a map's value as it is stored, and no index of one.
    is_stored: bool,
}

/// `set{member for conditions}` where `outer` are bound, if it needs no loop over the members. Something outside
/// ties the `related` variables to one another.
pub fn set_of(
    plan: &mut Plan,
    group: &Group,
    conditions: &[Condition],
    outer: &[VariableId],
    related: &[VariableId],
    member: VariableId,
    span: Span,
) -> Option<Expr> {
    if outer.contains(&member) || conditions.iter().any(|condition| condition.may_fault) {
        return None;
    }
    let (about_member, rest): (Vec<Condition>, Vec<Condition>) =
        conditions.iter().cloned().partition(|condition| condition.variables().contains(&member));
    let mut operands = Vec::new();
    for condition in &about_member {
        operands.extend(self::operands(plan, group, condition, member)?);
    }
    if meet_only_in_the_member(&operands, &rest, related) {
        return None;
    }
    let is_outer = |set: &Expr| set.free_variables().iter().all(|variable| outer.contains(variable));
    // The source is best a set that is being solved, and next best one that is stored.
    let sources = operands
        .iter()
        .enumerate()
        .filter(|(_, operand)| !operand.is_removed && (operand.is_stored || is_outer(&operand.set)));
    let (first, _) = sources.min_by_key(|(_, operand)| {
        (is_static(group, &operand.set), !operand.is_stored, is_outer(&operand.set))
    })?;
    let mut set = operands.remove(first).set;
    // A long way to fixed sets is better walked from both ends, if the node has a row of candidates.
    let lists_candidates = |operand: &Operand| {
        !operand.is_removed && is_outer(&operand.set) && !operand.set.free_variables().is_empty()
    };
    if is_static(group, &set) && rest.len() > 1 && operands.iter().any(lists_candidates) {
        return None;
    }
    // A loop that only leads to an operand may be far longer than the source.
    let ends = [outer, &set.free_variables()].concat();
    let mut reached = Vec::new();
    for condition in connecting(&plan.spec, &rest, &ends) {
        let variables = condition.variables();
        if variables.iter().any(|variable| ends.contains(variable)) {
            reached.extend(variables);
        }
    }
    reached.extend(ends);
    if !operands
        .iter()
        .all(|operand| operand.set.free_variables().iter().all(|variable| reached.contains(variable)))
    {
        return None;
    }
    operands.sort_by_key(|operand| operand.is_removed);
    let (outside, inside): (Vec<Operand>, Vec<Operand>) =
        operands.into_iter().partition(|operand| is_outer(&operand.set) && is_static(group, &operand.set));
    for operand in inside {
        set = operand.applied_to(set, span);
    }
    set = join_of(plan, group, rest, outer, set, span)?;
    for operand in outside {
        set = operand.applied_to(set, span);
    }
    Some(Expr { span, ..set })
}

/// Whether some operands have no row that leads from one to the other. Their keys would make a product.
fn meet_only_in_the_member(operands: &[Operand], rest: &[Condition], related: &[VariableId]) -> bool {
    let mut sources = Vec::new();
    for operand in operands.iter().filter(|operand| !operand.is_removed) {
        sources.push(operand.set.free_variables());
    }
    sources.retain(|variables| !variables.is_empty());
    let Some(first) = sources.first() else { return false };
    let mut links = sources.clone();
    links.push(related.to_vec());
    links.extend(
        rest.iter().filter(|condition| !matches!(condition.claim, Claim::Test(_))).map(Condition::variables),
    );
    let reached = linked(first, links);
    sources.iter().any(|variables| !reached.contains(&variables[0]))
}

impl Operand {
    fn applied_to(self, set: Expr, span: Span) -> Expr {
        let op = if self.is_removed { Op::Minus } else { Op::Bound(Bound::Glb) };
        Expr::new(op, vec![set, self.set], Type::ATOM_SET, span)
    }
}

/// `None` if the condition can only be tested member by member.
fn operands(
    plan: &mut Plan,
    group: &Group,
    condition: &Condition,
    member: VariableId,
) -> Option<Vec<Operand>> {
    let Claim::Test(Expr { op: Op::Not, args, .. }) = &condition.claim else {
        return Some(vec![look_up(&plan.spec, group, &condition.claim, member)?]);
    };
    let mut tracer = Tracer::thorough(plan, group);
    let Cases(cases) = tracer.holds(&args[0], true);
    if tracer.is_lossy {
        return None;
    }
    let known = args[0].free_variables();
    let mut operands = Vec::new();
    for mut case in cases {
        case.retain(|condition| condition.is_required);
        unify(&plan.spec, &mut case, &known, &mut |_, _| {});
        tidy(&plan.spec, &mut case, &known);
        let [only] = &case[..] else { return None };
        if !only.variables().iter().all(|variable| known.contains(variable)) {
            return None;
        }
        operands.push(Operand { is_removed: true, ..look_up(&plan.spec, group, &only.claim, member)? });
    }
    Some(operands)
}

/// The atoms for which a claim holds, given its other variables.
fn look_up(spec: &Spec, group: &Group, claim: &Claim, member: VariableId) -> Option<Operand> {
    let (set, is_stored) = match claim {
        Claim::In(variable, set) if *variable == member && !set.uses(member) => match set.ty {
            Type::Atom => (set.clone().wrap(Op::SetOf, Type::ATOM_SET), false),
            _ => (set.clone(), true),
        },
        Claim::Test(Expr { op: Op::Compare(Comparison::Equal), args, .. }) if args[0].ty == Type::Atom => {
            let position = args.iter().position(|arg| arg.op == Op::Variable(member))?;
            let other = Some(&args[1 - position]).filter(|other| !other.uses(member))?;
            (other.clone().wrap(Op::SetOf, Type::ATOM_SET), false)
        }
        Claim::Row(map, cells)
            if variables_in(cells).iter().filter(|&&variable| variable == member).count() == 1 =>
        {
            let slot = |cell: &Cell| match cell {
                Cell::Any => Slot::Any,
                _ if *cell == Cell::Variable(member) => Slot::Wanted,
                _ => Slot::Given,
            };
            let mut slots: Vec<Slot> = cells.iter().map(slot).collect();
            slots.resize(spec.column_count(*map), Slot::Any);
            let given =
                cells.iter().filter(|&&cell| cell != Cell::Variable(member)).filter_map(|cell| cell.expr());
            let set = spec.look_up(*map, &slots, given.collect(), Span::default());
            let is_stored = matches!(set.op, Op::Apply(_));
            // An index of what is being solved, or of sets that may share much, can cost more than it saves.
            let holds_sets = !matches!(map, Map::Input(_)) && spec.type_of(*map).is_set();
            if !is_stored && (holds_sets || !is_static(group, &set)) {
                return None;
            }
            (set, is_stored)
        }
        _ => return None,
    };
    Some(Operand { set: set.retyped(&Type::ATOM_SET), is_removed: false, is_stored })
}
