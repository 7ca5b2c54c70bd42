//! Turns what is the same at every node into constants, which are computed once.

use crate::plan::{Faulting, MOST_COMPARED, NO_GROUP, read_of, take};
use roke_spec::*;

pub fn run(spec: &mut Spec, faulting: &Faulting) {
    let mut hoister = Hoister { faulting, first: spec.constants.len(), constants: Vec::new() };
    for constant in &mut spec.constants {
        // It is computed once itself, but a loop in it may repeat a part.
        hoister.visit(&mut constant.body, &NO_GROUP);
    }
    for body in spec.functions.iter_mut().filter_map(|function| function.body.as_mut()) {
        hoister.whole(body, &NO_GROUP);
    }
    for group in &spec.groups {
        for id in &group.equations {
            let equation = &mut spec.equations[id.0];
            hoister.whole(&mut equation.body, group);
        }
    }
    spec.constants.append(&mut hoister.constants);
}

struct Hoister<'a> {
    faulting: &'a Faulting,
    first: usize,
    constants: Vec<Constant>,
}

#[derive(Default)]
struct Traits {
    free: Vec<VariableId>,
    /// It reads the group being solved, or can fail.
    pinned: bool,
    /// It does more than name a value.
    costly: bool,
}

impl Traits {
    fn is_movable(&self) -> bool {
        self.free.is_empty() && !self.pinned
    }
}

impl Hoister<'_> {
    fn whole(&mut self, expr: &mut Expr, group: &Group) {
        let traits = self.visit(expr, group);
        self.hoist(expr, &traits);
    }

    fn visit(&mut self, expr: &mut Expr, group: &Group) -> Traits {
        let parts: Vec<Traits> = expr.args.iter_mut().map(|arg| self.visit(arg, group)).collect();
        let is_free = matches!(expr.op, Op::Flip | Op::Retype | Op::Lift | Op::Range | Op::Tuple)
            || (expr.args.is_empty() && !matches!(expr.op, Op::Make(_)));
        let mut traits = Traits {
            free: parts.iter().flat_map(|part| part.free.iter().copied()).collect(),
            pinned: read_of(group, expr).is_some()
                || self.faulting.faults_itself(expr)
                || parts.iter().any(|part| part.pinned),
            costly: !is_free || parts.iter().any(|part| part.costly),
        };
        match expr.op {
            Op::Variable(variable) => traits.free.push(variable),
            _ => traits.free.retain(|&variable| Some(variable) != expr.binder()),
        }
        traits.free.sort_unstable();
        traits.free.dedup();
        // Only the largest movable expressions are hoisted, so a movable one is left to its parent.
        if !traits.is_movable() {
            for (arg, part) in expr.args.iter_mut().zip(&parts) {
                self.hoist(arg, part);
            }
        }
        traits
    }

    fn hoist(&mut self, expr: &mut Expr, traits: &Traits) {
        if traits.is_movable() && traits.costly {
            let body = take(expr);

            let mut recent = self.constants.iter().enumerate().rev().take(MOST_COMPARED);
            let known =
                recent.find(|(_, constant)| constant.body.same_as(&body)).map(|(position, _)| position);
            expr.op = Op::Constant(ConstantId(self.first + known.unwrap_or(self.constants.len())));
            if known.is_none() {
                self.constants.push(Constant { name: "hoisted".to_owned(), span: body.span, body });
            }
        }
    }
}
