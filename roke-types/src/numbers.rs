//! The built-in functions of numbers.

use crate::checker::{Checker, is_unknown, unknown};
use crate::convert::oriented;
use crate::expr::Expect;
use crate::lifting::FlatArguments;
use roke_spec::*;
use roke_syntax::{Diagnostic, ast};

#[derive(Clone, Copy)]
pub enum NumberFunction {
    Binary(Arithmetic),
    BitNot,
    UnsignedLess,
    Low,
    High,
}

impl NumberFunction {
    pub fn all() -> impl Iterator<Item = NumberFunction> {
        use NumberFunction::*;
        Arithmetic::FUNCTIONS.map(Binary).into_iter().chain([BitNot, UnsignedLess, Low, High])
    }

    pub fn word(self) -> &'static str {
        match self {
            NumberFunction::Binary(op) => op.word(),
            NumberFunction::BitNot => "bit_not",
            NumberFunction::UnsignedLess => "unsigned_less",
            NumberFunction::Low => "low",
            NumberFunction::High => "high",
        }
    }

    fn parameters(self) -> &'static [&'static str] {
        use Arithmetic::*;
        match self {
            NumberFunction::Binary(ShiftLeft | ShiftRight | UnsignedShiftRight) => &["NUMBER", "DISTANCE"],
            NumberFunction::Binary(Signed | Unsigned) => &["NUMBER", "BITS"],
            NumberFunction::Binary(_) | NumberFunction::UnsignedLess => &["NUMBER", "NUMBER"],
            NumberFunction::BitNot => &["NUMBER"],
            NumberFunction::Low | NumberFunction::High => &["INTERVAL"],
        }
    }
}

impl Checker<'_> {
    /// The function of that name, unless the spec has one of its own.
    pub fn number_function(&self, name: &str) -> Option<NumberFunction> {
        NumberFunction::all().find(|function| function.word() == name).filter(|_| !self.names.is_taken(name))
    }

    pub fn guess_number(&mut self, function: NumberFunction, args: &[ast::ExprId]) -> Option<Type> {
        match function {
            _ if args.len() != function.parameters().len() => Some(Type::Unknown),
            NumberFunction::Binary(_) | NumberFunction::BitNot => self.guess_common(args),
            NumberFunction::UnsignedLess => Some(Type::Bool),
            NumberFunction::Low | NumberFunction::High => Some(Type::Int),
        }
    }

    pub fn call_number(&mut self, function: NumberFunction, id: ast::ExprId, expect: Expect) -> Expr {
        let ast::Expr { args, span, .. } = self.node(id);
        let span = *span;
        if args.len() != function.parameters().len() {
            let error = Diagnostic::error(format!("wrong arguments for `{}`", function.word()), span, "");
            let usage = format!("write `{}({})`", function.word(), function.parameters().join(", "));
            return self.fail(error.help(usage));
        }
        let op = match function {
            NumberFunction::Binary(op) => op,
            NumberFunction::BitNot => Arithmetic::BitXor,
            NumberFunction::UnsignedLess => return self.unsigned_less(args, span),
            NumberFunction::Low => return self.limit_of(Op::Low, args[0], span),
            NumberFunction::High => return self.limit_of(Op::High, args[0], span),
        };
        let ty = self.operand_type(id, expect.ty);
        if is_unknown(&ty) {
            for &arg in args {
                self.check(arg, Expect::soft(&ty));
            }
            return unknown(span);
        }
        let takes_intervals = matches!(op, Arithmetic::Min | Arithmetic::Max);
        let fits = match ty.upright() {
            Type::Int | Type::FlatInt => true,
            Type::Interval => takes_intervals,
            _ => false,
        };
        if !fits {
            let message = format!("`{}` cannot take {}", function.word(), self.show(&ty));
            return self.fail(Diagnostic::error(message, span, "").help(match takes_intervals {
                true => "it takes `int`, `flat(int)` and `interval`; any lattice has `lub` and `glb`",
                false => "it takes `int` and `flat(int)`",
            }));
        }
        let mut operands: Vec<Expr> =
            args.iter().map(|&arg| self.check(arg, expect.with(&ty)).upright()).collect();
        if let NumberFunction::BitNot = function {
            operands.push(self.convert(Expr::leaf(Op::Int(-1), Type::Int, span), ty.upright()));
        }
        oriented(Expr::new(Op::Arithmetic(op), operands, ty.upright().clone(), span), &ty)
    }

    fn limit_of(&mut self, end: Op, interval: ast::ExprId, span: Span) -> Expr {
        let interval = self.check(interval, Expect::soft(&Type::Interval));
        Expr::new(end, vec![interval], Type::Int, span)
    }

    /// With their sign bits turned over, two numbers compare as unsigned ones do.
    fn unsigned_less(&mut self, args: &[ast::ExprId], span: Span) -> Expr {
        let mut flat = FlatArguments::default();
        let mut turned = Vec::new();
        for &arg in args {
            let number = self.argument(arg, &Type::Int, &mut flat);
            let sign_bit = Expr::leaf(Op::Int(i64::MIN), Type::Int, span);
            turned.push(Expr::new(
                Op::Arithmetic(Arithmetic::BitXor),
                vec![number, sign_bit],
                Type::Int,
                span,
            ));
        }
        self.strictly(flat, Expr::new(Op::Compare(Comparison::Less), turned, Type::Bool, span))
    }
}

/// An `int` as an argument of `range`, where the limits of intervals stay infinite.
pub fn as_limit(mut number: Expr) -> Expr {
    let Some(first) = first_carrier(&number).filter(|_| carries_limit(&number)) else {
        return number.wrap(Op::Lift, Type::Limit);
    };
    let carriers = number.args.split_off(first);
    number.args.extend(carriers.into_iter().map(as_limit));
    Expr { ty: Type::Limit, ..number }
}

/// The position from which on an operator's arguments pass an infinite limit through.
fn first_carrier(number: &Expr) -> Option<usize> {
    use Arithmetic::*;
    match number.op {
        Op::Arithmetic(Add | Subtract | Min | Max) => Some(0),
        Op::Low | Op::High | Op::If | Op::Case(_) | Op::Let(_) => Some(1),
        _ => None,
    }
}

fn carries_limit(number: &Expr) -> bool {
    matches!(number.op, Op::Low | Op::High)
        || first_carrier(number).is_some_and(|first| number.args[first..].iter().any(carries_limit))
}
