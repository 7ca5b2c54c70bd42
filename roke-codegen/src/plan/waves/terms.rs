//! Cuts the right-hand side of a monotone `>=` equation into the terms whose join it is.

use crate::plan::joins::conditions::{Cases, Cell, Claim, Condition, cells, negation};
use crate::plan::joins::rule::{Contribution, Head};
use crate::plan::joins::term::Term;
use crate::plan::trace::tracer::Tracer;
use crate::plan::{node_test, read_of};
use roke_spec::*;

/// A part that would give more terms than this stays whole.
const MOST_TERMS: usize = 64;

/// The terms of `body`, which is the right-hand side of `equation`. The header gives each one hints.
pub fn of(tracer: &mut Tracer, equation: EquationId, body: &Expr) -> Vec<Term> {
    let header = tracer.header(equation);
    let Equation { ty, .. } = &tracer.plan.spec[equation];
    let is_declared = tracer.plan.spec[equation].is_declared();
    // Only a declared map over a dual is cut, and then to find its nodes. It rises as its sets shrink.
    let (bound, body) = if is_declared && ty.is_dual() && body.op == Op::Flip {
        (Bound::Glb, &body.args[0])
    } else {
        (Bound::Lub, body)
    };
    let mut cutter =
        Cutter { tracer, equation, is_declared, bound, span: body.span, cuts: Vec::new(), terms: Vec::new() };
    let cases = Cases(vec![header]);
    for part in if is_declared { body.operands(bound) } else { vec![body] } {
        cutter.span = part.span;
        cutter.cut(part, &cases);
    }
    let mut terms = cutter.terms;
    for term in &mut terms {
        term.tidy(&tracer.plan.spec);
    }
    terms
}

struct Cutter<'t, 'a, 'e> {
    tracer: &'t mut Tracer<'a>,
    equation: EquationId,
    /// No header can give its keys, so every generator must become conditions, even one that can fail.
    is_declared: bool,
    /// What combines the terms.
    bound: Bound,
    /// Of the operand of `lub` that the part at hand stands in.
    span: Span,
    /// The operators around the part at hand that distribute over it, each with that part's position.
    cuts: Vec<(&'e Expr, usize)>,
    terms: Vec<Term>,
}

impl<'e> Cutter<'_, '_, 'e> {
    fn cut(&mut self, expr: &'e Expr, cases: &Cases) {
        let args = &expr.args[..];
        let is_set = matches!(expr.ty, Type::Set(_)) && self.bound == Bound::Lub;
        let nothing = if self.bound == Bound::Lub { Op::Bot } else { Op::Top };
        let is_fixed = |position: usize| {
            !self.tracer.is_live(&args[position]) && !self.tracer.plan.faulting.may_fault(&args[position])
        };
        // `or` evaluates its right side only if its left side fails.
        let guards_a_fault = expr.ty == Type::Bool && self.tracer.plan.faulting.may_fault(expr);
        match expr.op {
            _ if expr.op == nothing => {}
            Op::Bound(bound) if bound == self.bound && !guards_a_fault => {
                for operand in args {
                    self.cut_operand(operand, cases);
                }
            }
            Op::Bound(Bound::Lub)
                if self.bound == Bound::Lub && self.tracer.plan.faulting.can_only_overflow(expr) =>
            {
                match self.unless_fixed(&args[0], cases) {
                    Some(otherwise) => {
                        self.cut_operand(&args[0], cases);
                        let may_fault = self.tracer.plan.faulting.may_fault(&args[1]);
                        self.cut_operand(&args[1], if may_fault { &otherwise } else { cases });
                    }
                    None => self.leaf(expr, cases),
                }
            }
            Op::Flow(bound, variable) if bound == self.bound => {
                match self.under(&Generator::Member(variable, args[0].clone()), cases) {
                    Some(cases) => self.cut(&args[1], &cases),
                    None => self.leaf(expr, cases),
                }
            }
            Op::If if args[2].op == nothing => match self.under(&Generator::Filter(args[0].clone()), cases) {
                Some(cases) => self.cut(&args[1], &cases),
                None => self.leaf(expr, cases),
            },
            Op::If if is_fixed(0) || args[1].op == nothing => {
                let then = self.under(&Generator::Filter(args[0].clone()), cases);
                let otherwise = self.under(&Generator::Filter(negation(args[0].clone())), cases);
                let (Some(then), Some(otherwise)) = (then, otherwise) else { return self.leaf(expr, cases) };
                self.cut(&args[1], &then);
                self.cut(&args[2], &otherwise);
            }
            Op::Retype if is_set => self.cut(&args[0], cases),
            Op::Restrict if is_set => self.through(expr, 0, cases),
            Op::Minus | Op::Bound(Bound::Glb)
                if is_set && is_fixed(1) && (!is_fixed(0) || matches!(args[0].op, Op::Flow(..) | Op::If)) =>
            {
                self.through(expr, 0, cases)
            }
            Op::Bound(Bound::Glb) if is_set && !is_fixed(1) && is_fixed(0) => self.through(expr, 1, cases),
            _ => self.leaf(expr, cases),
        }
    }

    fn cut_operand(&mut self, operand: &'e Expr, cases: &Cases) {
        let outer = std::mem::replace(&mut self.span, operand.span);
        self.cut(operand, cases);
        self.span = outer;
    }

    /// The cases in which each fixed operand of `test` is false. One that is being solved guards nothing for sure.
    fn unless_fixed(&mut self, test: &Expr, cases: &Cases) -> Option<Cases> {
        let mut cases = if self.is_declared { cases.clone() } else { self.within_header(cases.clone()) };
        for operand in test.operands(Bound::Lub) {
            if !self.tracer.is_live(operand) {
                let fails = Generator::Filter(operand.clone().wrap(Op::Not, Type::Bool));
                cases = self.combined(&cases, self.tracer.as_written(&fails))?;
            }
        }
        Some(cases)
    }

    fn through(&mut self, expr: &'e Expr, position: usize, cases: &Cases) {
        self.cuts.push((expr, position));
        self.cut(&expr.args[position], cases);
        self.cuts.pop();
    }

    /// `None` if the generator is better left inside an expression.
    fn under(&mut self, generator: &Generator, cases: &Cases) -> Option<Cases> {
        if !self.is_declared && self.tracer.plan.faulting.may_fault(generator.expr()) {
            return self.under_arithmetic(generator, cases);
        }
        let more = self.keeping_faults(|tracer| tracer.exactly(generator));
        let combined = self.combined(cases, more);
        if combined.is_some() || !self.is_declared {
            return combined;
        }
        Some(self.tracer.both(cases.clone(), self.tracer.as_written(generator)))
    }

    /// A test of fixed numbers becomes a condition although it can overflow, so that an index may serve it.
    fn under_arithmetic(&mut self, generator: &Generator, cases: &Cases) -> Option<Cases> {
        let Generator::Filter(test) = generator else { return None };
        if self.tracer.is_live(test) || !self.tracer.plan.faulting.can_only_overflow(test) {
            return None;
        }
        self.tracer.keeps_faults = true;
        let more = self.tracer.exactly(generator);
        self.tracer.keeps_faults = false;
        self.combined(&self.within_header(cases.clone()), more)
    }

    /// Outside the header there is no equation, and so no failure either.
    fn within_header(&self, mut cases: Cases) -> Cases {
        let test = Claim::Test(node_test(&self.tracer.plan.spec, self.equation));
        for case in &mut cases.0 {
            case.push(Condition::required(test.clone()));
        }
        cases
    }

    fn keeping_faults<R>(&mut self, trace: impl FnOnce(&mut Tracer) -> R) -> R {
        self.tracer.keeps_faults = self.is_declared;
        let traced = trace(self.tracer);
        self.tracer.keeps_faults = false;
        traced
    }

    fn combined(&mut self, cases: &Cases, more: Cases) -> Option<Cases> {
        self.tracer.refuel();
        let all = self.tracer.both(cases.clone(), more);
        (!self.tracer.is_lossy && all.0.len() <= MOST_TERMS).then_some(all)
    }

    fn leaf(&mut self, expr: &Expr, cases: &Cases) {
        let group = self.tracer.group;
        let span = expr.span;
        if self.bound == Bound::Glb {
            return self.add(cases.clone(), Contribution::Value(expr.clone().flipped()));
        }
        if expr.ty == Type::Bool
            && let Some(cases) = self.under(&Generator::Filter(expr.clone()), cases)
        {
            return self.add(cases, Contribution::Value(Expr::leaf(Op::Top, Type::Bool, span)));
        }
        match (read_of(group, expr), &expr.op) {
            (Some(source), Op::Apply(_))
                if self.is_declared || !self.tracer.plan.faulting.may_fault(expr) =>
            {
                self.tracer.refuel();
                let slots = vec![Slot::Given; expr.args.len()];
                let (keys, ties) =
                    self.keeping_faults(|tracer| tracer.row_cells(&slots, &expr.args, Cell::Any));
                if !self.tracer.is_lossy
                    && let Some(cases) = self.combined(cases, ties)
                {
                    if self.cuts.is_empty() {
                        return self.add(cases, Contribution::Copy(source, keys));
                    }
                    return self.add_value(
                        Expr { args: keys.into_iter().filter_map(Cell::expr).collect(), ..expr.clone() },
                        cases,
                    );
                }
            }
            _ if self.comes_by_members(expr, cases) => {
                let member = self.tracer.fresh("m");
                if let Some(cases) = self.under(&Generator::Member(member, expr.clone()), cases) {
                    return self
                        .add_value(Expr::variable(member, span).wrap(Op::SetOf, expr.ty.clone()), cases);
                }
            }
            _ => {}
        }
        self.add_value(expr.clone(), cases.clone());
    }

    /// Whether a look-up gives its members one by one, and not as a set.
    fn comes_by_members(&self, expr: &Expr, cases: &Cases) -> bool {
        let spec = &self.tracer.plan.spec;
        match expr.op {
            _ if !expr.ty.is_set() => false,
            // Rows that are being solved come as they arrive.
            Op::Inverse(_) | Op::Whole(..) | Op::Rows(..) if read_of(self.tracer.group, expr).is_some() => {
                true
            }
            // Where nothing else leads to the keys, the rows are gone through anyway, and then need no index.
            Op::Apply(Map::Input(id)) | Op::Rows(Map::Input(id), _) => {
                let keys = &spec[self.equation].keys;
                let is_at_the_keys =
                    keys.iter().all(|&key| expr.args.iter().any(|arg| arg.op == Op::Variable(key)));
                let is_unconditional = cases.0.iter().flatten().all(|condition| !condition.is_required);
                spec[id].is_listed() && is_at_the_keys && is_unconditional && self.cuts.is_empty()
            }
            _ => false,
        }
    }

    fn add_value(&mut self, mut value: Expr, mut cases: Cases) {
        for &(cut, position) in self.cuts.iter().rev() {
            let mut args = cut.args[..position].to_vec();
            args.push(value);
            args.extend_from_slice(&cut.args[position + 1..]);
            value = Expr::new(cut.op.clone(), args, cut.ty.clone(), cut.span);
        }
        if !self.is_declared && self.tracer.plan.faulting.may_fault(&value) {
            cases = self.within_header(cases);
        }
        self.add(cases, Contribution::Value(value));
    }

    fn add(&mut self, cases: Cases, gets: Contribution) {
        let head =
            Head { equation: self.equation, keys: cells(&self.tracer.plan.spec[self.equation].keys), gets };
        for conditions in cases.0 {
            self.terms.push(Term { conditions, heads: vec![head.clone()], span: self.span });
        }
    }
}
