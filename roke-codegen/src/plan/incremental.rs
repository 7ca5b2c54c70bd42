//! Finds the flow expressions that may resume from their last result at the same node.

use super::{is_in, is_static, read_of};
use roke_spec::*;
use roke_types::{Polarities, Sign};

pub struct IncrementalFlow {
    /// Identifies the flow expression.
    pub variable: VariableId,
    pub equation: EquationId,
    pub bound: Bound,
    pub ty: Type,
    /// What its body reads, always at the variable.
    pub sources: Vec<EquationId>,
    /// Its index set only grows, and each term only moves the way that its bound does.
    pub only_rises: bool,
}

/// A flow that does not only rise keeps all its terms, which pays only while its index set stays the same.
/// A group that widens changes each node only a few times, so it keeps nothing.
pub fn find(spec: &Spec, group: &Group, polarities: &Polarities) -> Vec<IncrementalFlow> {
    let only_moves = |expr: &Expr, way: Sign| {
        let mut reads = polarities.reads(spec, expr).into_iter().filter(|read| is_in(group, read.equation));
        reads.all(|read| read.sign.times(Sign::of_extreme(spec[read.equation].extreme)) == way)
    };
    let mut found = Vec::new();
    // A key that a row pattern repeats may hold a flow expression.
    let mut variables = std::collections::HashSet::new();
    if spec.needs_widening(group) {
        return found;
    }
    for &equation in &group.equations {
        spec[equation].body.walk(&mut |flow| {
            let (&Op::Flow(bound, variable), [index, body]) = (&flow.op, &flow.args[..]) else { return };
            let (mut sources, mut keyed_on_variable) = (Vec::new(), true);
            body.walk(&mut |expr| {
                if let Some(source) = read_of(group, expr) {
                    keyed_on_variable &=
                        matches!(expr.op, Op::Apply(_)) && expr.args[0].op == Op::Variable(variable);
                    sources.push(source);
                }
            });
            sources.sort_unstable();
            sources.dedup();
            let only_rises = only_moves(index, Sign::Positive)
                && only_moves(body, if bound == Bound::Lub { Sign::Positive } else { Sign::Negative });
            let is_at_node = flow.free_variables().iter().all(|&free| free == spec[equation].keys[0]);
            let is_unique = variables.insert(variable);
            let can_save = !sources.is_empty() || !is_static(group, index);
            if keyed_on_variable
                && is_at_node
                && is_unique
                && can_save
                && (only_rises || is_static(group, index))
            {
                let ty = flow.ty.clone();
                found.push(IncrementalFlow { variable, equation, bound, ty, sources, only_rises });
            }
        });
    }
    found
}
