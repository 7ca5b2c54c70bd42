//! Gives the equations of a cycle the same nodes, so that it is solved in dense tables however its headers
//! were written, or if it has none.

use super::restate::add_view;
use crate::plan::Plan;
use crate::plan::joins::conditions::{Cases, Cell, Claim, Condition, Rename, is_everything, unify};
use crate::plan::joins::steps::is_scan;
use crate::plan::trace::support::has_loud_bottom;
use crate::plan::trace::tracer::Tracer;
use crate::plan::waves::pushes;
use roke_spec::*;

/// Gives the views that its presented equations now need.
pub fn share_nodes(plan: &mut Plan, group: &Group) -> Vec<EquationId> {
    let spec = &plan.spec;
    let fits = |&id: &EquationId| spec[id].keys.len() == 1 && !plan.faulting.may_fault(&spec[id].body);
    if !group.recursive || !plan.can_grow(group) || !group.equations.iter().all(fits) {
        return Vec::new();
    }
    let mut confined = Vec::new();
    for &id in &group.equations {
        confined.extend(spec[id].nodes().filter(|&nodes| !is_everything(spec, &spec[nodes].body)));
    }
    let mut views = Vec::new();
    let nodes = match confined[..] {
        [] => {
            let Some(nodes) = nodes_in_use(plan, group) else { return views };
            for &id in &group.equations {
                views.extend(add_view(&mut plan.spec, id));
            }

            plan.constant_for(&format!("{}_nodes", plan.spec[group.equations[0]].name), nodes)
        }
        [first, ..]
            if confined.len() == group.equations.len()
                && confined.iter().all(|&nodes| spec[nodes].body.same_as(&spec[first].body)) =>
        {
            first
        }
        _ => return views,
    };
    let key = plan.spec[group.equations[0]].keys[0];
    for &id in &group.equations {
        let equation = &mut plan.spec.equations[id.0];
        equation.body.rename(equation.keys[0], key);
        equation.keys = vec![key];
        equation.header.generators = vec![Generator::Member(
            key,
            Expr::leaf(Op::Constant(nodes), Type::ATOM_SET, equation.header.span),
        )];
    }
    views
}

/// A set with every key at which an equation can be other than `bot`, if the inputs decide the graph.
fn nodes_in_use(plan: &mut Plan, group: &Group) -> Option<Expr> {
    // Most nodes of a `bool` stay false, and waves never visit those. Nor do they repeat a scan at each node.
    let is_better_sparse = |&id: &EquationId| {
        let Equation { ty, body, keys, .. } = &plan.spec[id];
        let scans_at_each_node = body.any(&|expr| is_scan(expr) && expr.uses(keys[0]));
        matches!(ty, Type::Bool | Type::Cost) || has_loud_bottom(&plan.spec, ty) || scans_at_each_node
    };
    if group.equations.iter().any(is_better_sparse) {
        return None;
    }
    let terms = pushes::terms_of(plan, group, &group.equations, &[]);
    let is_live = |condition: &Condition| condition.is_required && !condition.is_static(group);
    if terms.iter().flat_map(|term| &term.conditions).any(is_live) {
        return None;
    }
    let mut sets: Vec<Expr> = Vec::new();
    for &id in &group.equations {
        let Equation { keys, body, .. } = plan.spec[id].clone();
        let Cases(cases) = Tracer::new(plan, group).support(&body, Bound::Lub);
        for mut case in cases {
            unify(&plan.spec, &mut case, &keys, &mut |_, _| {});
            let set = case.iter().find_map(|condition| holding(&plan.spec, group, condition, keys[0]));
            let has_one_already = case.iter().any(|condition| {
                condition.live_rows(group).is_some()
                    && matches!(&condition.claim, Claim::Row(_, cells) if cells[0] == Cell::Variable(keys[0]))
            });
            if !has_one_already {
                let set = set?;
                if !sets.iter().any(|known| known.same_as(&set)) {
                    sets.push(set);
                }
            }
        }
    }
    Expr::balanced(Bound::Lub, sets, Span::default())
}

/// A fixed set that holds `key` wherever the condition does.
fn holding(spec: &Spec, group: &Group, condition: &Condition, key: VariableId) -> Option<Expr> {
    let set = match &condition.claim {
        _ if !condition.is_static(group) => return None,
        Claim::Row(map @ (Map::Input(_) | Map::Equation(_)), cells) => {
            let column = cells.iter().position(|&cell| cell == Cell::Variable(key))?;
            spec.column(*map, column)?
        }
        Claim::In(variable, set) if *variable == key && set.free_variables().is_empty() => match set.ty {
            Type::Atom => set.clone().wrap(Op::SetOf, Type::ATOM_SET),
            _ => set.clone(),
        },
        _ => return None,
    };
    Some(set.retyped(&Type::ATOM_SET))
}
