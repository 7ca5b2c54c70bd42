//! The partial evaluator: everything that can be decided before the facts are known.

mod distributive;
mod explain;
mod faults;
mod fuse;
mod hoist;
mod incremental;
mod influence;
mod paths;
mod simplify;

pub use faults::Faulting;
pub use incremental::IncrementalFlow;
pub use influence::{End, Hop, Influence, Route, Trigger};
use roke_spec::*;
use roke_types::{Checked, Read};
use std::collections::BTreeMap;

pub struct Plan {
    /// The spec with simpler expressions, and with the constants and functions that the plan adds.
    pub spec: Spec,
    /// One for each of the spec's groups.
    pub groups: Vec<GroupPlan>,
    /// The added functions, which exist only to be inverted; each with the keys that matter.
    pub tabulated: BTreeMap<FunctionId, Universe>,
    pub(crate) faulting: Faulting,
    /// Monotonicity rests on a `monotone def` somewhere, and so is not quite sure.
    pub(crate) trusts_a_promise: bool,
}

#[derive(Default)]
pub struct GroupPlan {
    /// The equations that have values of their own while the group is solved.
    pub stored: Vec<EquationId>,
    /// Those of them that are read after the group is solved.
    pub kept: Vec<EquationId>,
    /// The equations that are not stored, each with the equation that evaluates it in passing.
    pub fused: Vec<(EquationId, EquationId)>,
    /// Between the equations as written.
    pub written_influence: Vec<Influence>,
    /// Between the stored equations.
    pub influence: Vec<Influence>,
    pub(crate) flows: Vec<IncrementalFlow>,
    pub(crate) reads: Vec<(EquationId, Read)>,
    pub distributive: bool,
}

impl Plan {
    /// The passes, in order.
    pub fn new(checked: &Checked) -> Plan {
        let mut spec = checked.spec.clone();
        simplify::run(&mut spec);
        let faulting = Faulting::of(&spec);
        hoist::run(&mut spec, &faulting);
        let mentions = fuse::count_mentions(&spec);
        let mut plan = Plan {
            spec,
            groups: Vec::new(),
            tabulated: BTreeMap::new(),
            faulting,
            trusts_a_promise: checked.polarities.trusts_a_promise,
        };
        for group in &checked.spec.groups {
            let mut planned = GroupPlan { stored: group.equations.clone(), ..GroupPlan::default() };
            if group.recursive {
                planned.fused = fuse::choose(&plan.spec, group, &mentions, &plan.faulting);
                planned
                    .stored
                    .retain(|id| planned.fused.binary_search_by_key(id, |&(helper, _)| helper).is_err());
                planned.written_influence = influence::derive(&mut plan, group, &[]);
                planned.influence = influence::derive(&mut plan, group, &planned.fused);
                planned.flows = incremental::find(&plan.spec, group, &checked.polarities);
                planned.distributive = distributive::holds(&checked.spec, group);
                for &reader in &group.equations {
                    let reads =
                        checked.polarities.reads(&checked.spec, &checked.spec[reader].body).into_iter();
                    planned
                        .reads
                        .extend(reads.filter(|read| is_in(group, read.equation)).map(|read| (reader, read)));
                }
            }
            planned.kept = fuse::read_afterwards(&plan.spec, group, &mentions);
            plan.groups.push(planned);
        }
        plan
    }
}

pub(crate) fn is_in(group: &Group, equation: EquationId) -> bool {
    group.equations.binary_search(&equation).is_ok()
}

/// The equation of `group` that this operator itself reads.
fn read_of(group: &Group, expr: &Expr) -> Option<EquationId> {
    match expr.map() {
        Some(Map::Equation(id)) if is_in(group, id) => Some(id),
        _ => None,
    }
}

/// Whether `expr` stays the same while `group` is solved, given its variables.
fn is_static(group: &Group, expr: &Expr) -> bool {
    !expr.any(&|expr| read_of(group, expr).is_some())
}

/// Moves `expr` out, so that it can be rebuilt.
fn take(expr: &mut Expr) -> Expr {
    let hole = Expr::leaf(Op::Bot, expr.ty.clone(), expr.span);
    std::mem::replace(expr, hole)
}
