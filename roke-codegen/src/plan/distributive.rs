//! Proves that a group distributes over its bound, so that its solution is the meet over all paths.

use super::read_of;
use roke_spec::*;
use std::collections::{BTreeSet, HashMap};

/// The variables that must distribute, each with the bound in its own order.
type Demands = BTreeSet<(VariableId, Bound)>;

pub fn holds(spec: &Spec, group: &Group) -> bool {
    if !group.monotone || spec.needs_widening(group) {
        return false;
    }
    let mut prover = Prover { spec, group, varying: BTreeSet::new(), calls: HashMap::new() };
    for &id in &group.equations {
        let distributes = prover.distributes(&spec[id].body, spec[id].extreme.bound(), &mut Demands::new());
        if !distributes {
            return false;
        }
    }
    true
}

struct Prover<'a> {
    spec: &'a Spec,
    group: &'a Group,
    /// The variables whose values depend on the group.
    varying: BTreeSet<VariableId>,
    /// By function, varying parameters and bound: the demands on its parameters, if it distributes.
    calls: HashMap<(FunctionId, BTreeSet<VariableId>, Bound), Option<Demands>>,
}

fn is_distributive_lattice(ty: &Type) -> bool {
    matches!(ty, Type::Bool | Type::Set(_))
        || (!ty.parts().is_empty() && ty.parts().iter().all(is_distributive_lattice))
}

impl Prover<'_> {
    fn varies(&self, expr: &Expr) -> bool {
        expr.any(&|expr| {
            read_of(self.group, expr).is_some()
                || matches!(expr.op, Op::Variable(id) if self.varying.contains(&id))
        })
    }

    /// Whether `expr` distributes over `bound`, provided that the variables which it adds to `demands` do.
    fn distributes(&mut self, expr: &Expr, bound: Bound, demands: &mut Demands) -> bool {
        if !self.varies(expr) {
            return true;
        }
        let args = &expr.args;
        let same = Some(bound);
        let opposite = Some(bound.opposite());
        let one_is_fixed = || is_distributive_lattice(&expr.ty) && !args.iter().all(|arg| self.varies(arg));
        // For each argument, the bound over which it must distribute; `None` if it must not vary.
        let wanted: Vec<Option<Bound>> = match &expr.op {
            Op::Variable(id) => {
                demands.insert((*id, bound));
                return true;
            }
            Op::Let(id) => return self.bound_in(*id, expr, bound, demands),
            Op::Apply(Map::Function(id)) => return self.call(*id, args, bound, demands),
            Op::Apply(_) | Op::Inverse(_) | Op::Rows(..) => vec![None; args.len()],
            Op::Retype | Op::Restrict | Op::Project(_) | Op::Tuple => vec![same; args.len()],
            Op::Flip | Op::Complement | Op::Not => vec![opposite],
            Op::Empty if bound == Bound::Glb => vec![opposite],
            Op::Bound(own) if *own == bound || one_is_fixed() => vec![same, same],
            Op::Minus if bound == Bound::Glb || one_is_fixed() => vec![same, opposite],
            Op::Flow(own, _) if *own == bound => vec![None, same],
            Op::Member => vec![None, same],
            Op::If | Op::Case(_) => [vec![None], vec![same; args.len() - 1]].concat(),
            Op::Index => vec![same, None],
            Op::Update => vec![same, None, same],
            _ => return false,
        };
        args.iter().zip(wanted).all(|(arg, wanted)| match wanted {
            Some(bound) => self.distributes(arg, bound, demands),
            None => !self.varies(arg),
        })
    }

    fn bound_in(&mut self, variable: VariableId, binder: &Expr, bound: Bound, demands: &mut Demands) -> bool {
        if self.varies(&binder.args[0]) {
            self.varying.insert(variable);
        }
        self.distributes(&binder.args[1], bound, demands)
            && self.meets(variable, &binder.args[0], &demands.clone(), demands)
    }

    fn call(&mut self, id: FunctionId, args: &[Expr], bound: Bound, demands: &mut Demands) -> bool {
        let function = &self.spec[id];
        let parameters = || function.parameters.iter().copied().zip(args);
        let varying: BTreeSet<VariableId> =
            parameters().filter(|(_, arg)| self.varies(arg)).map(|(parameter, _)| parameter).collect();
        let key = (id, varying.clone(), bound);
        if !self.calls.contains_key(&key) {
            let outer = std::mem::replace(&mut self.varying, varying);
            let mut inner = Demands::new();
            let holds = function.body.as_ref().is_some_and(|body| self.distributes(body, bound, &mut inner));
            self.varying = outer;
            self.calls.insert(key.clone(), holds.then_some(inner));
        }
        let inner = self.calls[&key].clone();
        inner.is_some_and(|inner| {
            parameters().all(|(parameter, arg)| self.meets(parameter, arg, &inner, demands))
        })
    }

    /// Whether `value` does what `asked` demands of `variable`.
    fn meets(&mut self, variable: VariableId, value: &Expr, asked: &Demands, demands: &mut Demands) -> bool {
        let mut bounds =
            [Bound::Lub, Bound::Glb].into_iter().filter(|&bound| asked.contains(&(variable, bound)));
        bounds.all(|bound| self.distributes(value, bound, demands))
    }
}
