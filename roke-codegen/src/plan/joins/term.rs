//! What a rule must achieve, before its steps have an order.

use super::conditions::{Cell, Claim, Condition, Rename, equal, tidy, unify, variables_in};
use super::order::{Style, columns_for, order};
use super::rule::{Contribution, Event, Head, Rule, Trigger, needed_by};
use super::steps::{Action, Column, LookUp, Step};
use crate::plan::{Faulting, Plan};
use roke_spec::*;

/// For each binding that the conditions allow, each head gets its contribution.
#[derive(Clone)]
pub struct Term {
    pub conditions: Vec<Condition>,
    /// Only the last may read a value.
    pub heads: Vec<Head>,
    pub span: Span,
}

/// A trigger, with the cell of a term that each of its columns stands for.
#[derive(Clone)]
pub struct Cause {
    pub trigger: Trigger,
    pub cells: Vec<Cell>,
}

impl Cause {
    pub const START: Cause = Cause { trigger: Trigger::Start, cells: Vec::new() };
}

impl Term {
    pub fn last_head(&self) -> &Head {
        &self.heads[self.heads.len() - 1]
    }

    /// With more conditions.
    pub fn and(&self, more: &[Condition]) -> Term {
        let mut term = self.clone();
        term.conditions.extend_from_slice(more);
        term
    }

    pub fn tidy(&mut self, spec: &Spec) {
        unify(spec, &mut self.conditions, &[], &mut |old, new| self.heads.rename(old, new));
        for head in &mut self.heads {
            if let Contribution::Value(value) = &mut head.gets {
                reuse_terms(value, &self.conditions);
            }
        }
        tidy(spec, &mut self.conditions, &needed_by(&self.heads));
    }

    /// The rule from `cause` to the heads, and whether its steps find all that those need.
    pub fn rule(mut self, plan: &mut Plan, group: &Group, mut cause: Cause, style: Style) -> (Rule, bool) {
        unify(&plan.spec, &mut self.conditions, &[], &mut |old, new| {
            self.heads.rename(old, new);
            cause.cells.rename(old, new);
        });
        let bound = variables_in(&cause.cells);
        let (columns, mut steps) = binding_columns(plan, &cause.cells);
        let (join, has_all) = order(plan, group, self.conditions, &bound, &needed_by(&self.heads), style);
        steps.extend(join);
        if let (Trigger::Event(_, Event::Member), Some(&Column::Binds(member)), Style::Exact) =
            (&cause.trigger, columns.last(), style)
        {
            steps = invariant_first(&plan.faulting, steps, member);
            let keys: Vec<VariableId> = bound.iter().copied().filter(|&key| key != member).collect();
            if let Some(probe) = probe(&plan.spec, group, &steps, &keys) {
                steps.insert(0, probe);
            }
        }
        (Rule { trigger: cause.trigger, columns, steps, heads: self.heads, span: self.span }, has_all)
    }
}

/// Puts the variable of each term that the conditions have in place of making that term again.
fn reuse_terms(value: &mut Expr, conditions: &[Condition]) {
    for arg in &mut value.args {
        reuse_terms(arg, conditions);
    }
    let Op::Make(constructor) = value.op else { return };
    for condition in conditions.iter().filter(|condition| condition.is_required) {
        let is_field =
            |(cell, arg): (&Cell, &Expr)| cell.variable().is_some_and(|field| arg.op == Op::Variable(field));
        if let Claim::Term(term, same, fields) = &condition.claim
            && *same == constructor
            && fields.iter().zip(&value.args).all(is_field)
        {
            *value = Expr::variable(*term, value.span);
            return;
        }
    }
}

/// A test of a node's `keys` that spares the steps for each of its members, if those come to the keys only later.
fn probe(spec: &Spec, group: &Group, steps: &[Step], keys: &[VariableId]) -> Option<Step> {
    let first = steps.iter().position(|step| step.uses().iter().any(|variable| keys.contains(variable)))?;
    let step = &steps[first];
    let (Action::Rows(rows) | Action::Narrowed(rows, _)) = &step.action else { return None };
    let is_listed = matches!(rows.map, Map::Input(_))
        || (matches!(rows.map, Map::Equation(_)) && *spec.type_of(rows.map) == Type::Bool);
    if first == 0 || !is_listed || !step.is_required || step.is_live(group) {
        return None;
    }
    let column = |column: &Column| match column {
        Column::Given(cell) if cell.variable().is_none_or(|variable| keys.contains(&variable)) => *column,
        _ => Column::Any,
    };
    let rows = LookUp { map: rows.map, columns: rows.columns.iter().map(column).collect() }.trimmed(spec);
    Some(Step { action: Action::Rows(rows), ..step.clone() })
}

/// With the steps that do not depend on `member` first, so that they run once for all the new members. A test
/// of the member alone may spare them all, and keeps them where they are. What can fail stays behind its guards.
fn invariant_first(faulting: &Faulting, steps: Vec<Step>, member: VariableId) -> Vec<Step> {
    let mut tests = steps.iter().take_while(|step| step.binds().is_empty());
    if tests.any(|test| test.uses().contains(&member)) {
        return steps;
    }
    let mut varying = vec![member];
    let mut first = Vec::new();
    let mut rest = Vec::new();
    for step in steps {
        let may_fault = match &step.action {
            Action::Member(_, expr) | Action::Filter(expr) => faulting.may_fault(expr),
            _ => false,
        };
        if step.scans || may_fault || step.uses().iter().any(|variable| varying.contains(variable)) {
            varying.extend(step.binds());
            rest.push(step);
        } else {
            first.push(step);
        }
    }
    first.append(&mut rest);
    first
}

/// Columns of which none is given, and the tests for the literals and repeated variables of `cells`.
fn binding_columns(plan: &mut Plan, cells: &[Cell]) -> (Vec<Column>, Vec<Step>) {
    let (mut columns, mut tests) = columns_for(plan, cells, &[]);
    for column in &mut columns {
        if let Column::Given(literal) = *column {
            let variable = plan.new_variable("m", Type::Atom);
            tests.push(Step::filter(equal(Cell::Variable(variable), literal)));
            *column = Column::Binds(variable);
        }
    }
    (columns, tests)
}
