//! Finds the flow expressions that may resume from their last result at the same node.

use super::{is_in, read_of};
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
}

/// Such a flow's index set only grows, and each term only moves the way that its bound does.
/// Narrowing moves values back, so it rules out the whole group.
pub fn find(spec: &Spec, group: &Group, polarities: &Polarities) -> Vec<IncrementalFlow> {
    let only_moves = |expr: &Expr, way: Sign| {
        let mut reads = polarities.reads(spec, expr).into_iter().filter(|read| is_in(group, read.equation));
        reads.all(|read| read.sign.times(Sign::of_extreme(spec[read.equation].extreme)) == way)
    };
    let mut found = Vec::new();
    for &equation in group.equations.iter().filter(|_| !spec.needs_widening(group)) {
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
            if keyed_on_variable
                && flow.free_variables().iter().all(|&free| free == spec[equation].keys[0])
                && only_moves(index, Sign::Positive)
                && only_moves(body, if bound == Bound::Lub { Sign::Positive } else { Sign::Negative })
            {
                found.push(IncrementalFlow { variable, equation, bound, ty: flow.ty.clone(), sources });
            }
        });
    }
    found
}
