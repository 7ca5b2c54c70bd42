//! Influence functions: each read's access path, walked backwards.
//!
//! A path may lead through sets that are being solved, and is then inverted against their current
//! values. That misses nothing: had such a set changed since the reader was last evaluated, the
//! read of that set, whose path is shorter, would have woken the reader already.

use super::paths::{Origin, Step, Tracer};
use super::{Plan, is_in, read_of};
use roke_spec::*;
use std::collections::BTreeMap;

/// Where `reader` must be evaluated again after `source` changes at a node `m`.
pub struct Influence {
    pub source: EquationId,
    pub reader: EquationId,
    pub routes: Vec<Route>,
}

/// From the atoms that `trigger` gives, through each hop in turn, to the nodes that `end` names.
#[derive(Clone, PartialEq)]
pub struct Route {
    pub trigger: Trigger,
    pub hops: Vec<Hop>,
    pub end: End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// `m` itself.
    Node,
    /// The atoms that entered or left the value at `m`.
    Moved,
    /// `m`, if the change altered `dom`.
    Dom,
    /// `m`, if the change altered `rng`.
    Rng,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hop {
    /// To the keys whose values mention the atom.
    Back(Map),
    /// To the atoms in the map's value.
    Forth(Map),
}

#[derive(Clone, PartialEq)]
pub enum End {
    Here,
    /// Every node, if an atom reached is in this set, which has no variables.
    AllIf(Expr),
    All,
}

impl Route {
    /// Whether the inputs alone decide it, and it names single nodes: then it can rank the workset.
    pub fn is_static(&self, group: &Group) -> bool {
        self.trigger == Trigger::Node && self.end == End::Here && self.live_maps(group).next().is_none()
    }

    fn live_maps(&self, group: &Group) -> impl Iterator<Item = EquationId> {
        self.hops.iter().filter_map(|hop| match *hop {
            Hop::Back(Map::Equation(id)) | Hop::Forth(Map::Equation(id)) if is_in(group, id) => Some(id),
            _ => None,
        })
    }
}

/// The influence of each pair of equations that are not `fused`, by source and then by reader.
pub fn derive(plan: &mut Plan, group: &Group, fused: &[(EquationId, EquationId)]) -> Vec<Influence> {
    let is_fused = |id: EquationId| fused.binary_search_by_key(&id, |&(helper, _)| helper).is_ok();
    let mut table = BTreeMap::<(EquationId, EquationId), Vec<Route>>::new();
    for &reader in group.equations.iter().filter(|&&id| !is_fused(id)) {
        let body = with_helpers(&plan.spec, &plan.spec[reader].body, &is_fused);
        let mut tracer = Tracer::new(plan, group, reader);
        each_read(&mut tracer, group, &body, &mut |source, route| {
            let routes = table.entry((source, reader)).or_default();
            if !routes.contains(&route) {
                routes.push(route);
            }
        });
    }
    table.into_iter().map(|((source, reader), routes)| Influence { source, reader, routes }).collect()
}

fn with_helpers(spec: &Spec, expr: &Expr, is_fused: &dyn Fn(EquationId) -> bool) -> Expr {
    match expr.op {
        Op::Apply(Map::Equation(id)) if is_fused(id) => with_helpers(spec, &spec[id].body, is_fused),
        _ => {
            let args = expr.args.iter().map(|arg| with_helpers(spec, arg, is_fused)).collect();
            Expr::new(expr.op.clone(), args, expr.ty.clone(), expr.span)
        }
    }
}

fn each_read(tracer: &mut Tracer, group: &Group, expr: &Expr, found: &mut dyn FnMut(EquationId, Route)) {
    match (&expr.op, read_of(group, expr)) {
        (Op::Let(_) | Op::Flow(..), _) => {
            each_read(tracer, group, &expr.args[0], found);
            return tracer.inside(expr, |tracer| each_read(tracer, group, &expr.args[1], found));
        }
        (Op::If | Op::Case(_), _) => {
            each_read(tracer, group, &expr.args[0], found);
            for (taken, arm) in expr.args[1..].iter().enumerate() {
                tracer.in_arm(expr, taken, |tracer| each_read(tracer, group, arm, found));
            }
            return;
        }
        (&Op::Whole(part, _), Some(source)) => {
            let triggers = [(Trigger::Dom, Whole::Rng), (Trigger::Rng, Whole::Dom)];
            for (trigger, _) in triggers.into_iter().filter(|&(_, unmoved)| part != unmoved) {
                found(source, Route { trigger, hops: Vec::new(), end: End::All });
            }
        }
        (op, Some(source)) => {
            let trigger = if matches!(op, Op::Inverse(_)) { Trigger::Moved } else { Trigger::Node };
            for path in tracer.trace(&expr.args[0]) {
                let inverse = |step: &Step| match *step {
                    Step::Apply(map) => Hop::Back(map),
                    Step::Invert(map) => Hop::Forth(map),
                };
                let end = match path.origin {
                    Origin::Node => End::Here,
                    Origin::Fixed(set) => End::AllIf(set),
                    Origin::Any => End::All,
                };
                found(source, Route { trigger, hops: path.steps.iter().rev().map(inverse).collect(), end });
            }
        }
        _ => {}
    }
    expr.args.iter().for_each(|arg| each_read(tracer, group, arg, found));
}
