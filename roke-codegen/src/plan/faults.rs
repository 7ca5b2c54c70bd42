//! Which expressions can stop a run. Those must be evaluated only where the spec evaluates them.

use roke_spec::*;

/// For each function, whether a call can fail.
pub struct Faulting(Vec<bool>);

impl Faulting {
    pub fn of(spec: &Spec) -> Faulting {
        // A function reads only earlier ones, or an index of terms, which cannot fail.
        let mut faulting = Faulting(vec![false; spec.functions.len()]);
        for (position, function) in spec.functions.iter().enumerate() {
            faulting.0[position] = function.body.as_ref().is_some_and(|body| faulting.may_fault(body));
        }
        faulting
    }

    pub fn may_fault(&self, expr: &Expr) -> bool {
        expr.any(&|expr| self.faults_itself(expr))
    }

    /// Whether its header or its right-hand side can.
    pub fn equation_may_fault(&self, equation: &Equation) -> bool {
        let mut parts = equation.header.generators.iter().map(Generator::expr).chain([&equation.body]);
        parts.any(|part| self.may_fault(part))
    }

    pub fn faults_itself(&self, expr: &Expr) -> bool {
        match (&expr.op, expr.map()) {
            (Op::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder), _)
                if matches!(expr.args[1].op, Op::Int(1..)) =>
            {
                false
            }
            (Op::Arithmetic(op), _) => op.is_partial() && matches!(expr.ty, Type::Int | Type::Cost),
            (Op::Lift, _) => expr.ty == Type::Cost && !matches!(expr.args[0].op, Op::Int(0..) | Op::Size),
            (Op::Integers | Op::Text(Text::ToInt), _) => true,
            (Op::Sum(_), _) => !only_counts(&expr.args[1]),
            (_, Some(Map::Function(id))) => self.function_may_fault(id),
            _ => false,
        }
    }

    /// Whether it fails, if at all, only on numbers too large for `int`. A join may then skip it where it cannot count.
    pub fn can_only_overflow(&self, expr: &Expr) -> bool {
        let overflows = |expr: &Expr| {
            matches!(expr.op, Op::Arithmetic(Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply))
        };
        !expr.any(&|expr| self.faults_itself(expr) && !overflows(expr))
    }

    pub fn function_may_fault(&self, id: FunctionId) -> bool {
        self.0[id.0]
    }

    pub(super) fn add_function(&mut self, body: &Expr) {
        self.0.push(self.may_fault(body));
    }
}

/// Whether a term of a sum is so small that no run could last until the sum overflows.
fn only_counts(term: &Expr) -> bool {
    match term.op {
        Op::Int(n) => n.unsigned_abs() < 1 << 16,
        Op::Sum(_) | Op::If => term.args[1..].iter().all(only_counts),
        _ => false,
    }
}
