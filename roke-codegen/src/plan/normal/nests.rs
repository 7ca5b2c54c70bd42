//! Puts the generators of each flow expression in the order that a join would take them in, if that is better.

use super::generators::as_generators;
use super::vectors;
use crate::plan::joins::conditions::{Cases, Cell, Claim, Condition, Rename, equal, tidy, unify};
use crate::plan::joins::order::{Style, order};
use crate::plan::joins::steps::{Action, Step, is_costly};
use crate::plan::trace::tracer::Tracer;
use crate::plan::variables::rename_binders;
use crate::plan::{NO_GROUP, Plan, take};
use roke_spec::*;

/// Each alternative of a filter takes a copy of the body.
const MOST_ALTERNATIVES: usize = 4;

pub fn run(plan: &mut Plan) {
    for index in 0..plan.spec.constants.len() {
        let body = plan.spec.constants[index].body.clone();
        plan.spec.constants[index].body = Nests::new(plan, &NO_GROUP, None).rewrite(body);
    }
    for index in 0..plan.spec.functions.len() {
        if let Some(body) = plan.spec.functions[index].body.clone() {
            plan.spec.functions[index].body = Some(Nests::new(plan, &NO_GROUP, None).rewrite(body));
        }
    }
    for group in plan.spec.groups.clone() {
        for &id in &group.equations {
            let body = take(&mut plan.spec.equations[id.0].body);
            plan.spec.equations[id.0].body = Nests::new(plan, &group, Some(id)).rewrite(body);
        }
    }
}

struct Nests<'a> {
    plan: &'a mut Plan,
    group: &'a Group,
    /// In a constraint, a binding that a join skips need not be evaluated for its failures.
    may_skip_faults: bool,
    /// The keys of a constraint, or of a product, are not given: its joins find them.
    found_keys: Vec<VariableId>,
}

/// Generators, and what is joined, met or summed over their bindings.
#[derive(Clone)]
struct Nest {
    generators: Vec<Generator>,
    body: Expr,
    /// `None` for a sum.
    bound: Option<Bound>,
    span: Span,
}

impl<'a> Nests<'a> {
    fn new(plan: &'a mut Plan, group: &'a Group, equation: Option<EquationId>) -> Self {
        let equation = equation.map(|id| &plan.spec[id]);
        let may_skip_faults = equation.is_some_and(Equation::is_declared);
        let found = equation.filter(|equation| equation.is_declared() || is_over_a_product(equation));
        let found_keys = found.map(|equation| equation.keys.clone()).unwrap_or_default();
        Nests { plan, group, may_skip_faults, found_keys }
    }

    fn rewrite(&mut self, mut expr: Expr) -> Expr {
        let bound = match expr.op {
            Op::Flow(bound, _) => Some(bound),
            Op::Sum(_) => None,
            _ => {
                for arg in &mut expr.args {
                    *arg = self.rewrite(take(arg));
                }
                return expr;
            }
        };
        let outer = expr.free_variables();
        let span = expr.span;
        let mut nest = Nest::of(expr, bound, &|inner| inner == span);
        nest.body = self.rewrite(take(&mut nest.body));
        for generator in &mut nest.generators {
            *generator.expr_mut() = self.rewrite(take(generator.expr_mut()));
        }
        let written = nest.generators.len();
        // The flow expressions inside it have had their turn alone, and now count as more of its generators.
        let whole = Nest::of(nest.clone().into_expr(), bound, &|_| true);
        if whole.generators.len() > written
            && let Some(improved) = self.improved(whole, &outer)
        {
            return improved;
        }
        self.by_alternatives(&nest, &outer)
            .or_else(|| self.improved(nest.clone(), &outer))
            .unwrap_or_else(|| nest.into_expr())
    }

    /// A nest for each side of an `or`, if each of those then needs no scan.
    fn by_alternatives(&mut self, nest: &Nest, outer: &[VariableId]) -> Option<Expr> {
        let bound = nest.bound?;
        let is_choice = |generator: &Generator| {
            generator.variable().is_none() && generator.expr().op == Op::Bound(Bound::Lub)
        };
        let position = nest.generators.iter().position(is_choice)?;
        let choice = nest.generators[position].expr();
        let sides = choice.operands(Bound::Lub);
        let scans = Cost::of_written(&self.plan.spec, &nest.generators).scans;
        if scans == 0 || sides.len() > MOST_ALTERNATIVES || self.plan.faulting.may_fault(choice) {
            return None;
        }
        let mut parts = Vec::new();
        for side in sides {
            let mut own = nest.clone();
            own.generators[position] = Generator::Filter(side.clone());
            let mut part = self.improved(own, outer)?;
            if Cost::of_written(&self.plan.spec, &Nest::of(part.clone(), nest.bound, &|_| true).generators)
                .scans
                > 0
            {
                return None;
            }
            rename_binders(self.plan, &mut part);
            parts.push(part);
        }
        Expr::balanced(bound, parts, nest.span)
    }

    /// `None` if the nest is best as it is written.
    fn improved(&mut self, mut nest: Nest, outer: &[VariableId]) -> Option<Expr> {
        // Under `/lub`, a test is one more filter.
        if nest.bound == Some(Bound::Lub)
            && nest.body.ty == Type::Bool
            && nest.body.op != Op::Top
            && self.is_movable(&nest.body)
        {
            let test = std::mem::replace(&mut nest.body, Expr::leaf(Op::Top, Type::Bool, nest.span));
            nest.generators.push(Generator::Filter(test));
        }
        let mut conditions = self.conditions(&nest)?;
        let mut own: Vec<VariableId> = nest.generators.iter().filter_map(Generator::variable).collect();
        let written = Cost::of_written(&self.plan.spec, &nest.generators);
        let mut guards = Vec::new();
        unify(&self.plan.spec, &mut conditions, outer, &mut |old, new| {
            // An outer atom may be "no atom", which is a member of no set.
            if outer.contains(&new) {
                guards.push(new);
            }
            nest.body.rename(old, new);
            own.rename(old, new);
        });
        guards.retain(|&atom| !conditions.iter().any(|condition| condition.has_in_its_row(atom)));
        for atom in guards {
            conditions.insert(
                0,
                Condition::required(Claim::Test(equal(Cell::Variable(atom), Cell::Variable(atom)))),
            );
        }
        if let (Some(Bound::Lub), Op::SetOf, [Expr { op: Op::Variable(member), .. }]) =
            (nest.bound, &nest.body.op, &nest.body.args[..])
        {
            tidy(&self.plan.spec, &mut conditions, &[outer, &[*member]].concat());
            let mut related = outer.to_vec();
            related.retain(|variable| !self.found_keys.contains(variable));
            if let Some(set) =
                vectors::set_of(self.plan, self.group, &conditions, outer, &related, *member, nest.span)
            {
                return Some(set.retyped(&nest.body.ty));
            }
        }
        if written.scans > 0 {
            conditions.extend(self.support(&nest, &[outer, &own].concat()));
        }
        let needed = if nest.bound.is_some() { nest.body.free_variables() } else { own.clone() };
        let computed =
            if self.found_keys.is_empty() { Vec::new() } else { computed_atoms(&conditions, outer) };
        let (steps, has_all) = order(self.plan, self.group, conditions, outer, &needed, Style::Exact);
        // What can fail keeps its place, so a join from another start could only scan for such an atom.
        let is_looked_up = |step: &Step| {
            !matches!(step.action, Action::Member(..))
                && step.binds().iter().any(|atom| computed.contains(atom))
        };
        // A meet of rows would become the value itself, and their keys a product.
        let is_met_member = |step: &Step| {
            let is_member = |atom| nest.body.op == Op::SetOf && nest.body.uses(atom);
            !self.found_keys.is_empty() && matches!(step.action, Action::Meet(atom, _) if is_member(atom))
        };
        if steps.iter().any(|step| is_looked_up(step) || is_met_member(step)) {
            return None;
        }
        nest.generators = steps.iter().flat_map(|step| as_generators(&self.plan.spec, step)).collect();
        // A sum would count each binding of a variable that is not its own.
        let adds_bindings = |generator: &Generator| {
            has_several(generator) && generator.variable().is_some_and(|variable| !own.contains(&variable))
        };
        let miscounts = nest.bound.is_none() && nest.generators.iter().any(adds_bindings);
        (has_all && !miscounts && Cost::of_steps(&steps, &nest.generators).is_below(written))
            .then(|| nest.into_expr())
    }

    fn is_movable(&self, expr: &Expr) -> bool {
        self.may_skip_faults || self.plan.faulting.can_only_overflow(expr)
    }

    /// What the generators say, if that is one case.
    fn conditions(&mut self, nest: &Nest) -> Option<Vec<Condition>> {
        // A sum counts bindings, so it must get no variables but its own and those that they decide.
        let adds_bindings =
            |expr: &Expr| expr.binder().is_some() || matches!(expr.op, Op::Apply(Map::Function(_)));
        let is_atom = |variable: &VariableId| self.plan.spec[*variable].ty == Type::Atom;
        for expr in nest.generators.iter().map(Generator::expr) {
            if !self.is_movable(expr) || !expr.free_variables().iter().all(is_atom) {
                return None;
            }
        }
        let mut tracer = Tracer::thorough(self.plan, self.group);
        let mut conditions = Vec::new();
        for generator in &nest.generators {
            let is_opaque = nest.bound.is_none() && generator.expr().any(&adds_bindings);
            let Cases(mut cases) = if is_opaque { Cases::never() } else { tracer.exactly(generator) };
            if cases.len() != 1 {
                cases = tracer.as_written(generator).0;
            }
            conditions.extend(cases.remove(0).into_iter().filter(|condition| condition.is_required));
        }
        Some(conditions)
    }

    /// Hints over the `known` variables, without which the body adds nothing.
    fn support(&mut self, nest: &Nest, known: &[VariableId]) -> Vec<Condition> {
        let (value, bound) = match (nest.bound, &nest.body.op) {
            _ if self.plan.faulting.may_fault(&nest.body) => return Vec::new(),
            (Some(bound), _) => (&nest.body, bound),
            (None, Op::Size) if !nest.body.args[0].ty.is_dual() => (&nest.body.args[0], Bound::Lub),
            (None, _) => return Vec::new(),
        };
        let Cases(cases) = Tracer::thorough(self.plan, self.group).support(value, bound);
        let Ok([mut hints]) = <[_; 1]>::try_from(cases) else { return Vec::new() };
        hints.retain(|hint| {
            matches!(hint.claim, Claim::Row(..))
                && hint.is_static(self.group)
                && hint.variables().iter().all(|variable| known.contains(variable))
        });
        hints
    }
}

impl Nest {
    /// Of the flow expressions by one bound that stand directly inside one another, as far as it `takes` their spans.
    fn of(mut expr: Expr, bound: Option<Bound>, takes: &dyn Fn(Span) -> bool) -> Nest {
        let neutral = Expr::neutral(bound, expr.ty.clone(), expr.span).op;
        let span = expr.span;
        let mut generators = Vec::new();
        loop {
            let first = |expr: &mut Expr| take(&mut expr.args[0]);
            generators.push(match expr.op {
                Op::Flow(own, variable) if Some(own) == bound && takes(expr.span) => {
                    Generator::Member(variable, first(&mut expr))
                }
                Op::Sum(variable) if bound.is_none() => Generator::Member(variable, first(&mut expr)),
                Op::If if expr.args[2].op == neutral => Generator::Filter(first(&mut expr)),
                _ => return Nest { generators, body: expr, bound, span },
            });
            expr = take(&mut expr.args[1]);
        }
    }

    fn into_expr(self) -> Expr {
        let mut body = self.body;
        for generator in self.generators.into_iter().rev() {
            body = generator.around(self.bound, body, self.span);
        }
        body
    }
}

/// What structure tells of the cost of an order.
#[derive(Clone, Copy)]
struct Cost {
    scans: usize,
    /// The steps that may give several bindings.
    loops: usize,
    /// It walks the shorter of two rows, or tests a cheap condition before a costly one.
    is_adaptive: bool,
}

impl Cost {
    fn of_written(spec: &Spec, generators: &[Generator]) -> Cost {
        let scans = |generator: &&Generator| {
            generator.variable().is_some() && generator.expr().free_variables().is_empty()
        };
        let is_costly_test =
            |generator: &Generator| generator.variable().is_none() && is_costly(spec, generator.expr());
        let after_a_costly_test = generators.iter().skip_while(|generator| !is_costly_test(generator));
        let tests_early = after_a_costly_test.skip(1).any(|generator| !is_costly_test(generator));
        Cost {
            scans: generators.iter().filter(scans).count() + usize::from(tests_early),
            loops: loops(generators),
            is_adaptive: false,
        }
    }

    fn of_steps(steps: &[Step], generators: &[Generator]) -> Cost {
        let is_adaptive =
            steps.iter().any(|step| matches!(step.action, Action::Meet(..) | Action::Keyed(..)));
        Cost { scans: steps.iter().filter(|step| step.scans).count(), loops: loops(generators), is_adaptive }
    }

    fn is_below(self, other: Cost) -> bool {
        let adapts_for_free = self.is_adaptive && !other.is_adaptive && self.loops <= other.loops;
        self.scans < other.scans || (self.scans == other.scans && adapts_for_free)
    }
}

/// Whether it has several keys, which its header draws from sets of their own.
fn is_over_a_product(equation: &Equation) -> bool {
    let mut sets = equation.header.generators.iter().filter(|generator| generator.variable().is_some());
    equation.keys.len() > 1 && sets.all(|generator| generator.expr().free_variables().is_empty())
}

/// The variables, other than `outer`, that an expression which can fail gives.
fn computed_atoms(conditions: &[Condition], outer: &[VariableId]) -> Vec<VariableId> {
    let mut atoms = Vec::new();
    for condition in conditions.iter().filter(|condition| condition.may_fault) {
        if let Claim::In(variable, _) = condition.claim
            && !outer.contains(&variable)
        {
            atoms.push(variable);
        }
    }
    atoms
}

fn loops(generators: &[Generator]) -> usize {
    generators.iter().filter(|generator| has_several(generator)).count()
}

fn has_several(generator: &Generator) -> bool {
    let set = generator.expr().bare();
    generator.variable().is_some() && (set.op != Op::SetOf || set.args.len() > 1)
}
