//! Finds the atoms whose numbers pass a comparison through an index, in place of a scan.

use super::conditions::{Claim, Condition};
use crate::plan::{Plan, is_static, take};
use roke_spec::*;

/// A number that `variable` alone decides, and the number that it is compared with.
struct Limit {
    own: Expr,
    other: Expr,
}

/// A variable that is not `bound`, and a set that holds each of its atoms for which the conditions can hold.
pub fn look_up(
    plan: &mut Plan,
    group: &Group,
    conditions: &[Condition],
    bound: &[VariableId],
) -> Option<(VariableId, Expr)> {
    for variable in
        conditions.iter().flat_map(Condition::variables).filter(|variable| !bound.contains(variable))
    {
        let mut low = None;
        let mut high = None;
        for condition in conditions.iter().filter(|condition| condition.is_required) {
            let Claim::Test(test) = &condition.claim else { continue };
            let Some((comparison, own, other)) = comparison_of(plan, group, test, variable, bound) else {
                continue;
            };
            if matches!(comparison, Comparison::Less | Comparison::AtMost | Comparison::Equal) {
                low.get_or_insert(Limit { own: own.clone(), other: other.clone() });
            }
            if matches!(comparison, Comparison::Greater | Comparison::AtLeast | Comparison::Equal) {
                high.get_or_insert(Limit { own, other });
            }
        }
        let domain =
            conditions.iter().find_map(|condition| domain_of(&plan.spec, group, condition, variable));
        if let Some(domain) = domain.filter(|_| low.is_some() || high.is_some()) {
            return Some((variable, spanning(plan, variable, domain, low, high)));
        }
    }
    None
}

/// The test as a comparison of a number that `variable` decides with one that the `bound` variables do.
fn comparison_of(
    plan: &Plan,
    group: &Group,
    test: &Expr,
    variable: VariableId,
    bound: &[VariableId],
) -> Option<(Comparison, Expr, Expr)> {
    let (Op::Compare(comparison), [left, right]) = (&test.op, &test.args[..]) else { return None };
    if left.ty != Type::Int || !is_static(group, test) {
        return None;
    }
    let (comparison, own, other) = match comparison {
        _ if left.uses(variable) => (*comparison, left, right),
        Comparison::Less | Comparison::AtMost => (Comparison::AtLeast, right, left),
        Comparison::Greater | Comparison::AtLeast => (Comparison::AtMost, right, left),
        same => (*same, right, left),
    };
    let known = other.free_variables();
    let is_apart = own.free_variables() == [variable]
        && !known.is_empty()
        && known.iter().all(|known| bound.contains(known));
    if !is_apart {
        return None;
    }
    Some((comparison, as_limit(plan, own.clone())?, as_limit(plan, other.clone())?))
}

/// The same number with more bits, so that its sums cannot fail.
fn as_limit(plan: &Plan, mut number: Expr) -> Option<Expr> {
    if let Op::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) = number.op {
        for arg in &mut number.args {
            *arg = as_limit(plan, take(arg))?;
        }
        return Some(Expr { ty: Type::Limit, ..number });
    }
    (!plan.faulting.may_fault(&number)).then(|| number.wrap(Op::Lift, Type::Limit))
}

/// A fixed set that holds `variable` wherever the condition does.
fn domain_of(spec: &Spec, group: &Group, condition: &Condition, variable: VariableId) -> Option<Expr> {
    match &condition.claim {
        _ if !condition.is_static(group) || condition.may_fault => None,
        Claim::Row(..) => condition.fixed_column(spec, group, variable),
        Claim::In(own, set) if *own == variable && set.ty.is_set() && set.free_variables().is_empty() => {
            Some(set.clone())
        }
        _ => None,
    }
}

fn spanning(
    plan: &mut Plan,
    variable: VariableId,
    domain: Expr,
    low: Option<Limit>,
    high: Option<Limit>,
) -> Expr {
    let span = domain.span;
    let open = |own: Op, other: Op| Limit {
        own: Expr::leaf(own, Type::Limit, span),
        other: Expr::leaf(other, Type::Limit, span),
    };
    let low = low.unwrap_or(open(Op::Bot, Op::Top));
    let high = high.unwrap_or(open(Op::Top, Op::Bot));
    let ends = Expr::new(Op::Tuple, vec![low.own, high.own], Type::Tuple(vec![Type::Limit; 2]), span);
    let function = plan.function_for("span", variable, ends);
    let domain = plan.constant_for("spanned", domain);
    Expr::new(Op::Spanning(function, domain), vec![low.other, high.other], Type::ATOM_SET, span)
}
