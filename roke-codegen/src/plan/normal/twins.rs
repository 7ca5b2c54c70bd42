//! Copies of the groups that hold a rewritten closure, as they were written. They give `--why` its order of events,
//! and `--verify` something to compare with.

use super::restate::Readers;
use crate::plan::Plan;
use roke_spec::*;

pub fn add(plan: &mut Plan, readers: &mut Readers, group: &Group) -> Group {
    let first = plan.spec.equations.len();
    let twins: Vec<EquationId> = (first..first + group.equations.len()).map(EquationId).collect();
    for (&id, &twin) in group.equations.iter().zip(&twins) {
        let mut equation = plan.spec[id].clone();
        redirect(&mut equation.body, &group.equations, &twins);
        plan.spec.equations.push(equation);
        readers.add_equation(&plan.spec, twin);
    }
    plan.changes.twins.extend(&twins);
    let twin = Group { equations: twins, ..group.clone() };
    plan.spec.order.push(Item::Group(GroupId(plan.spec.groups.len())));
    plan.spec.groups.push(twin.clone());
    twin
}

/// An equation with the rows that only one of a closure and its twin has.
pub fn add_difference(
    plan: &mut Plan,
    readers: &mut Readers,
    closure: EquationId,
    twin: EquationId,
) -> EquationId {
    let Equation { name, keys, ty, header, span, .. } = plan.spec[closure].clone();
    let read = |id: EquationId| {
        let keys = keys.iter().map(|&key| Expr::variable(key, span)).collect();
        Expr::new(Op::Apply(Map::Equation(id)), keys, ty.clone(), span)
    };
    let only_in = |one: EquationId, other: EquationId| match ty {
        Type::Bool => Expr::new(
            Op::Bound(Bound::Glb),
            vec![read(one), read(other).wrap(Op::Not, Type::Bool)],
            Type::Bool,
            span,
        ),
        _ => Expr::new(Op::Minus, vec![read(one), read(other)], ty.clone(), span),
    };
    let body = Expr::new(
        Op::Bound(Bound::Lub),
        vec![only_in(closure, twin), only_in(twin, closure)],
        ty.clone(),
        span,
    );
    let id = plan.add_equation(header.span, span, name, ty, &keys);
    plan.spec.equations[id.0].body = body;
    readers.add_equation(&plan.spec, id);
    plan.changes.differences.insert(id);
    id
}

/// `old` ascends.
fn redirect(expr: &mut Expr, old: &[EquationId], new: &[EquationId]) {
    if let Op::Apply(map) | Op::Inverse(map) | Op::Whole(_, map) | Op::Rows(map, _) = &mut expr.op
        && let Map::Equation(id) = map
        && let Ok(position) = old.binary_search(id)
    {
        *id = new[position];
    }
    for arg in &mut expr.args {
        redirect(arg, old, new);
    }
}
