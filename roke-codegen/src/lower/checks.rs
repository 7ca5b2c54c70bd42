//! `--verify` for the groups that are not dense: their equations, as written, against the whole solution.

use super::code::Coder;
use super::draft::{Draft, Job, JobId};
use crate::plan::{self, node_test};
use crate::program::{Check, Code, Home, Method, Op, Sink, Task, site_of_header};
use roke_spec::{Comparison, EquationId, Extreme, Map};
use std::collections::BTreeMap;

/// For each equation, the rules that name the nodes at which it could fail to hold.
pub type Nodes = BTreeMap<EquationId, Vec<plan::Rule>>;

pub fn are_needed(draft: &Draft) -> bool {
    let is_sparse =
        |method: Method| matches!(method, Method::Collect | Method::List | Method::Listed(_) | Method::Waves);
    draft.catalog.updates.is_none() && draft.groups.iter().any(|group| is_sparse(group.method))
}

pub fn lower(draft: &mut Draft, nodes: &Nodes) -> Vec<JobId> {
    let plan = draft.catalog.plan;
    draft.catalog.is_checking = true;
    draft.catalog.term = None;
    let mut jobs = Vec::new();
    for group in &plan.spec.groups {
        for &id in &group.equations {
            let Some(rules) = nodes.get(&id) else { continue };
            let mut tasks = vec![Task::Check(check(draft, id, rules, group.recursive))];
            if plan.faulting.may_fault(&plan.spec[id].body) {
                tasks.push(Task::CheckFaults);
            }
            jobs.push(draft.add(Job { stage: Some(plan.spec[id].name.clone()), ..Job::of(tasks) }));
        }
    }
    jobs
}

fn check(draft: &mut Draft, id: EquationId, rules: &[plan::Rule], is_recursive: bool) -> Check {
    let spec = draft.catalog.spec;
    let equation = &spec[id];
    let must_be_empty = draft.catalog.plan.changes.differences.contains(&id);
    let right_side = (!must_be_empty).then(|| draft.catalog.routine(Map::Equation(id), Home::Checks));
    let comparison = match (is_recursive, equation.extreme) {
        (false, _) => Comparison::Equal,
        (true, Extreme::Least) => Comparison::AtLeast,
        (true, Extreme::Greatest) => Comparison::AtMost,
    };
    let mut coder = Coder::new(&mut draft.catalog);
    let nodes = coder.procedure(format!("{}_nodes", equation.name), Sink::Due, &[id], rules);
    let holds = coder.lambda(&equation.keys, |coder| {
        let keys = coder.variables(&equation.keys);
        let is_outside = coder.expr(&node_test(spec, id)).negated();
        let value = coder.apply(Map::Equation(id), keys.clone());
        let wanted = match right_side {
            Some(routine) => Code::new(Op::Call(routine), keys, &equation.ty),
            None => coder.bot(&equation.ty),
        };
        let is_satisfied = coder.compare(&equation.ty, comparison, value, wanted);
        Code::test(Op::Or, vec![is_outside, is_satisfied])
    });
    Check { equation: id, site: site_of_header(spec, id), nodes, holds }
}
