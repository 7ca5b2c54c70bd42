//! Expressions, as straight-line calls into the runtime.

use super::Emitter;
use super::code::{self, Code, Form, Level, is_copy, negation, parameter, stored};
use super::known::Resource;
use super::types::orders_itself;
use crate::plan::updates::Source;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use roke_spec::*;

pub fn integer(n: i64) -> Code {
    let magnitude: TokenStream = format!("{}_i64", n.unsigned_abs()).parse().unwrap_or_default();
    if n < 0 { Code::new(quote!(-#magnitude), Form::Value, Level::Prefix) } else { Code::value(magnitude) }
}

/// `(set - removed) | added`, which the runtime does as one edit.
struct SetEdit<'e> {
    set: &'e Expr,
    removed: &'e Expr,
    added: Option<&'e Expr>,
}

impl<'e> SetEdit<'e> {
    fn of(expr: &'e Expr) -> Option<Self> {
        let expr = expr.bare();
        let (difference, added) = match (&expr.op, &expr.args[..]) {
            (Op::Bound(Bound::Lub), [left, right]) if left.bare().op == Op::Minus => (left, Some(right)),
            (Op::Bound(Bound::Lub), [left, right]) => (right, Some(left)),
            _ => (expr, None),
        };
        let Expr { op: Op::Minus, args, .. } = difference.bare() else { return None };
        Some(SetEdit { set: &args[0], removed: &args[1], added })
    }
}

impl Emitter<'_> {
    pub fn expr(&mut self, expr: &Expr) -> Code {
        let args = &expr.args[..];
        let ty = &expr.ty;
        if self.context.sees_old_rows
            && let Some(source) = Source::of(expr)
        {
            return self.set_at_both_times(source);
        }
        match &expr.op {
            Op::Variable(id) => {
                let local = self.context.scope.iter().rfind(|local| local.variable == Some(*id));
                let super::Local { name, form, .. } = local.expect("the checker resolves every variable");
                Code::simple(quote!(#name), *form)
            }
            Op::Constant(id) => self.constant(*id),
            Op::Literal(id) => Code::value(self.field(Resource::Literal(*id))),
            Op::Int(n) => integer(*n),
            Op::Element(element) => {
                let Type::Finite(id) = ty else { unreachable!("an element has a finite lattice") };
                Code::value(self.element(*id, *element))
            }
            Op::Top => self.extreme(ty, true),
            Op::Bot | Op::Unused => self.extreme(ty, false),
            Op::Flip | Op::Retype => self.expr(&args[0]),
            Op::Apply(map) => {
                let keys = args.iter().map(|arg| (arg.op != Op::Unused).then(|| self.expr(arg))).collect();
                self.apply(*map, keys)
            }
            Op::Inverse(map) => {
                let atom = self.expr(&args[0]);
                self.look_up(*map, &[Slot::Wanted, Slot::Given], vec![atom])
            }
            Op::Rows(map, slots) => {
                let given = args.iter().map(|arg| self.expr(arg)).collect();
                self.look_up(*map, slots, given)
            }
            Op::Sum(variable) => self.sum(expr, *variable),
            Op::Lift if *ty == Type::Cost => match args[0].op {
                Op::Int(amount @ 0..) => cost(amount),
                _ => {
                    let amount = self.expr(&args[0]);
                    let faults = self.field(Resource::Faults);
                    let site = self.spec.location(expr.span);
                    Code::value(quote!(#faults.cost(#amount, #site)))
                }
            },
            Op::Whole(part, map) => self.whole(*part, *map),
            Op::Flow(bound, variable) => self.flow(expr, *bound, *variable),
            Op::If => self.conditional(args),
            Op::Let(variable) => self.binding(*variable, args),
            Op::Case(patterns) => self.case(patterns, args),
            Op::Bound(Bound::Lub) if ty.is_set() => self.union(expr),
            Op::Bound(Bound::Glb) if ty.is_set() => self.intersection(&args[0], &args[1]),
            Op::Minus => {
                let set = self.expr(&args[0]).edited();
                let removed = self.members(&args[1]);
                Code::value(quote!(#set.minus(#removed)))
            }
            _ => {
                let operands = args.iter().map(|arg| self.expr(arg)).collect();
                self.operator(expr, operands)
            }
        }
    }

    /// The operators that take each argument as it comes.
    fn operator(&mut self, expr: &Expr, operands: Vec<Code>) -> Code {
        let args = &expr.args[..];
        let ty = &expr.ty;
        let first = operands.first().map(Code::receiver);
        let operand = |position: usize| operands[position].clone();
        let intersect = |other: Code| {
            let other = other.lent();
            Code::value(quote!(#first.intersect(#other)))
        };
        match (&expr.op, ty) {
            (Op::Restrict, Type::Set(universe)) => intersect(self.universe(*universe)),
            (Op::Complement, Type::Set(universe)) => {
                let universe = self.universe(*universe).edited();
                let set = operand(0).lent();
                Code::value(quote!(#universe.minus(#set)))
            }
            (Op::Bound(Bound::Lub), Type::Bool) => infix(&operands, quote!(||), Level::Or),
            (Op::Bound(Bound::Glb), Type::Bool) => infix(&operands, quote!(&&), Level::And),
            (Op::Bound(bound), _) => self.in_lattice(
                ty,
                if *bound == Bound::Lub { "join" } else { "meet" },
                operand(0),
                operand(1),
            ),
            (Op::Lift, Type::FlatInt) => Code::value(quote!(Flat::Value(#(#operands)*))),
            (Op::Lift, Type::FlatAtom) => Code::value(quote!(Flat::<Atom>::from(#(#operands)*))),
            (Op::Lift, Type::Interval) => Code::value(quote!(Interval::from(#(#operands)*))),
            (Op::Lift, _) => Code::value(quote!(i128::from(#(#operands)*))),
            (Op::Lower, Type::Int) => Code::value(quote!(numbers::int_in(#(#operands)*))),
            (Op::Lower, _) => Code::value(quote!(numbers::atom_in(#(#operands)*))),
            (Op::Low | Op::High, _) => {
                let end = if expr.op == Op::Low { quote!(low) } else { quote!(high) };
                let limit = quote!(numbers::#end(#(#operands)*));
                Code::value(if *ty == Type::Int { quote!(numbers::nearest_int(#limit)) } else { limit })
            }
            (Op::SetOf, _) if operands.is_empty() => Code::value(quote!(Set::EMPTY)),
            (Op::SetOf, _) => Code::value(quote!(Set::of([#(#operands),*]))),
            (Op::Not, _) => negation(&operands[0]),
            (Op::Empty, _) => Code::value(quote!(#first.is_empty())),
            (Op::Keys, _) => {
                let lattice = self.descriptor(&args[0].ty);
                let map = operand(0).borrowed();
                Code::value(quote!(#lattice.keys(#map)))
            }
            (Op::Size, _) => Code::value(quote!(#first.size())),
            (Op::Member, _) => {
                let atom = operand(0);
                let set = operands[1].receiver();
                Code::value(quote!(#set.contains(#atom)))
            }
            (Op::Compare(comparison), _) => self.compare(&args[0].ty, *comparison, operand(0), operand(1)),
            (Op::Arithmetic(op), _) => self.arithmetic(expr, *op, &operands),
            (Op::Range, _) => Code::value(quote!(Interval::between(#(#operands),*))),
            (Op::Tuple, _) => {
                let parts = operands.into_iter().map(Code::owned);
                Code::value(quote!((#(#parts),*)))
            }
            (Op::Project(index), _) => {
                let index = Literal::usize_unsuffixed(*index);
                Code::simple(
                    quote!(#first.#index),
                    if operands[0].form == Form::Value { Form::Value } else { stored(ty) },
                )
            }
            (Op::Index, _) => {
                let lattice = self.descriptor(&args[0].ty);
                let map = operand(0).borrowed();
                let key = operand(1);
                match is_copy(ty) || operands[0].form == Form::Value {
                    true => Code::value(quote!(#lattice.get(#map, #key))),
                    false => Code::simple(quote!(#lattice.at(#map, #key)), Form::Reference),
                }
            }
            (Op::Update, _) => {
                let key = operand(1);
                let value = operand(2).owned();
                Code::value(quote!(#first.with(#key, #value)))
            }
            (op, _) => unreachable!("the checker let {op:?} have the type {ty:?}"),
        }
    }

    /// `top` or `bot`.
    pub fn extreme(&mut self, ty: &Type, top: bool) -> Code {
        let pick = |high: TokenStream, low: TokenStream| Code::value(if top { high } else { low });
        match ty {
            Type::Bool => pick(quote!(true), quote!(false)),
            Type::Atom => Code::value(quote!(Atom::NONE)),
            Type::Limit => pick(quote!(INFINITY), quote!(-INFINITY)),
            Type::Set(universe) if top => self.universe(*universe),
            Type::Set(_) => Code::value(quote!(Set::EMPTY)),
            Type::FlatInt => pick(quote!(Flat::<i64>::Top), quote!(Flat::<i64>::Bottom)),
            Type::FlatAtom => pick(quote!(Flat::<Atom>::Top), quote!(Flat::<Atom>::Bottom)),
            Type::Cost => pick(quote!(roke_runtime::Cost::ZERO), quote!(roke_runtime::Cost::NO_WAY)),
            Type::Interval => pick(quote!(Interval::ALL), quote!(Interval::EMPTY)),
            Type::Finite(id) => {
                Code::value(self.element(*id, if top { self.spec[*id].elements.len() - 1 } else { 0 }))
            }
            _ => {
                let lattice = self.descriptor(ty);
                pick(quote!(#lattice.top()), quote!(#lattice.bottom()))
            }
        }
    }

    fn in_lattice(&mut self, ty: &Type, method: &str, left: Code, right: Code) -> Code {
        let right = right.borrowed();
        let name = format_ident!("{method}");
        if orders_itself(ty) && method != "less" && !matches!(ty, Type::Extern(_)) {
            let left = left.receiver();
            return Code::value(quote!(#left.#name(#right)));
        }
        let lattice = self.descriptor(ty);
        let left = left.borrowed();
        Code::value(quote!(#lattice.#name(#left, #right)))
    }

    /// Edits a set in place of a row or an atom.
    fn union(&mut self, whole: &Expr) -> Code {
        if let Some(SetEdit { set, removed, added: Some(added) }) = SetEdit::of(whole) {
            let set = self.expr(set).edited();
            let removed = self.members(removed);
            let added = self.members(added);
            return Code::value(quote!(#set.replace(#removed, #added)));
        }
        let is_row = |set: &Expr| {
            matches!(set.bare().op, Op::SetOf | Op::Inverse(Map::Input(_)) | Op::Apply(Map::Input(_)))
        };
        let [mut edited, mut added] = [&whole.args[0], &whole.args[1]];
        if is_row(edited) && !is_row(added) {
            std::mem::swap(&mut edited, &mut added);
        }
        let edited = self.expr(edited).edited();
        let added = self.members(added);
        Code::value(quote!(#edited.union(#added)))
    }

    fn intersection(&mut self, left: &Expr, right: &Expr) -> Code {
        for (bound, other) in [(left, right), (right, left)] {
            // An edit of `top` would copy the whole universe, so it is made within the bound.
            if let Some(edit) = SetEdit::of(other)
                && edit.set.any(&|expr| self.starts_at_top(expr))
            {
                let bound = self.expr(bound).receiver();
                let set = self.expr(edit.set).lent();
                let removed = self.members(edit.removed);
                let added = match edit.added {
                    Some(added) => self.members(added).into_token_stream(),
                    None => quote!(Atom::NONE),
                };
                return Code::value(quote!(#bound.intersect_edited(#set, #removed, #added)));
            }
        }
        let left = self.expr(left).receiver();
        let right = self.expr(right).lent();
        Code::value(quote!(#left.intersect(#right)))
    }

    fn starts_at_top(&self, expr: &Expr) -> bool {
        matches!(expr.op, Op::Apply(Map::Equation(id)) if self.spec[id].extreme == Extreme::Greatest)
    }

    /// A set as an argument, where a single atom can stand for its own set.
    fn members(&mut self, set: &Expr) -> Code {
        match (&set.bare().op, &set.bare().args[..]) {
            (Op::SetOf, [only]) => self.expr(only),
            _ => self.expr(set).lent(),
        }
    }

    pub fn compare(&mut self, ty: &Type, comparison: Comparison, left: Code, right: Code) -> Code {
        match (comparison, ty) {
            (_, Type::Atom) => {
                let left = left.receiver();
                Code::value(quote!(#left.is(#right)))
            }
            (Comparison::Equal | Comparison::NotEqual, _) | (_, Type::Int) => {
                code::comparison(left, comparison, right)
            }
            (Comparison::Less, _) => self.in_lattice(ty, "less", left, right),
            (Comparison::AtMost, _) => self.in_lattice(ty, "leq", left, right),
            (Comparison::Greater, _) => self.in_lattice(ty, "less", right, left),
            (Comparison::AtLeast, _) => self.in_lattice(ty, "leq", right, left),
        }
    }

    fn arithmetic(&mut self, expr: &Expr, op: Arithmetic, operands: &[Code]) -> Code {
        let (checked, symbol, level) = match op {
            Arithmetic::Add if expr.ty == Type::Limit => {
                return Code::value(quote!(numbers::add_limits(#(#operands),*)));
            }
            Arithmetic::Subtract if expr.ty == Type::Limit => {
                return Code::value(quote!(numbers::subtract_limits(#(#operands),*)));
            }
            Arithmetic::Add if expr.ty == Type::Cost => (quote!(add_costs), quote!(+), Level::Sum),
            Arithmetic::Add => (quote!(add), quote!(+), Level::Sum),
            Arithmetic::Subtract => (quote!(subtract), quote!(-), Level::Sum),
            Arithmetic::Multiply => (quote!(multiply), quote!(*), Level::Product),
            Arithmetic::Divide => (quote!(divide), quote!(/), Level::Product),
            Arithmetic::Remainder => (quote!(remainder), quote!(%), Level::Product),
            _ => return self.number_function(expr, op, operands),
        };
        if !matches!(expr.ty, Type::Int | Type::Cost) {
            return infix(operands, symbol, level);
        }
        let faults = self.field(Resource::Faults);
        let site = self.spec.location(expr.span);
        Code::value(quote!(#faults.#checked(#(#operands,)* #site)))
    }

    fn number_function(&mut self, expr: &Expr, op: Arithmetic, operands: &[Code]) -> Code {
        let name = format_ident!("{}", op.word());
        Code::value(match expr.ty {
            Type::FlatInt => quote!(numbers::on_flat(numbers::#name, #(#operands),*)),
            Type::Interval => quote!(numbers::on_intervals(numbers::#name, #(#operands),*)),
            _ if op.is_partial() => {
                let faults = self.field(Resource::Faults);
                let site = self.spec.location(expr.span);
                quote!(#faults.#name(#(#operands,)* #site))
            }
            _ => quote!(numbers::#name(#(#operands),*)),
        })
    }

    fn conditional(&mut self, args: &[Expr]) -> Code {
        let condition = self.expr(&args[0]);
        let then = self.expr(&args[1]);
        let otherwise = self.expr(&args[2]);
        if then.is(quote!(true)) && otherwise.is(quote!(false)) {
            return condition;
        }
        if then.is(quote!(false)) && otherwise.is(quote!(true)) {
            return negation(&condition);
        }
        let then = then.statements();
        let is_chain = otherwise.is_conditional();
        let otherwise = otherwise.statements();
        let otherwise = if is_chain { otherwise } else { quote!({ #otherwise }) };
        Code::new(quote!(if #condition { #then } else #otherwise), Form::Value, Level::If)
    }

    fn binding(&mut self, variable: VariableId, args: &[Expr]) -> Code {
        let value = self.expr(&args[0]).lent();
        let name = self.declare_variable(
            variable,
            if value.form == Form::Value { stored(&args[0].ty) } else { value.form },
        );
        let body = self.expr(&args[1]).owned();
        self.context.scope.pop();
        if body.is(quote!(#name)) {
            return value;
        }
        let body = body.statements();
        let name = parameter(name, &body);
        Code::new(quote!(let #name = #value; #body), Form::Value, Level::Block)
    }

    fn flow(&mut self, expr: &Expr, bound: Bound, variable: VariableId) -> Code {
        let is_resumed = self.context.group.is_some() && self.names.flows.contains_key(&variable);
        if expr.is_comprehension() && !is_resumed {
            let loops = self.gather(expr);
            return Code::value(quote!(Set::gather(|found| { #loops })));
        }
        let index = self.expr(&expr.args[0]).lent();
        let name = self.declare_variable(variable, Form::Value);
        let body = self.expr(&expr.args[1]).borrowable();
        self.context.scope.pop();
        let term = if body.is(quote!(Flat::<Atom>::from(#name))) {
            quote!(Flat::<Atom>::from)
        } else {
            let name = parameter(name, &quote!(#body));
            quote!(|#name| #body)
        };
        if let Some(field) = self.names.flows.get(&variable).filter(|_| self.context.group.is_some()) {
            let node = &self.context.scope[0].name;
            return Code::value(quote!(self.#field.over(#node, #index, #term)));
        }
        let lattice = self.descriptor(&expr.ty);
        let method = if bound == Bound::Lub { quote!(join_over) } else { quote!(meet_over) };
        Code::value(quote!(#lattice.#method(#index, #term)))
    }

    /// A flow expression whose innermost terms are `set{..}` lists its atoms, and makes one set of them.
    fn gather(&mut self, expr: &Expr) -> TokenStream {
        match (&expr.op, &expr.args[..]) {
            (Op::Flow(_, variable), [index, body]) => self.scoped(|emitter| {
                let index = emitter.expr(index).receiver();
                let name = emitter.declare_variable(*variable, Form::Value);
                let body = emitter.gather(body);
                let name = parameter(name, &body);
                quote!(for #name in #index.iter() { #body })
            }),
            (Op::If, _) => {
                let mut tests = Vec::new();
                let mut inner = expr;
                while inner.op == Op::If {
                    tests.push(self.expr(&inner.args[0]));
                    inner = &inner.args[1];
                }
                let test = all_of(tests);
                let body = self.gather(inner);
                quote!(if #test { #body })
            }
            (_, atoms) => {
                let atoms: Vec<Code> = atoms.iter().map(|atom| self.expr(atom)).collect();
                quote!(#(found.push(#atoms);)*)
            }
        }
    }

    fn sum(&mut self, expr: &Expr, variable: VariableId) -> Code {
        let index = self.expr(&expr.args[0]).lent();
        let name = self.declare_variable(variable, Form::Value);
        let body = self.expr(&expr.args[1]);
        self.context.scope.pop();
        let name = parameter(name, &quote!(#body));
        let faults = self.field(Resource::Faults);
        let site = self.spec.location(expr.span);
        Code::value(quote!(#faults.sum(#index, |#name| #body, #site)))
    }
}

/// The tests, of which there is at least one, joined by `&&`.
pub fn all_of(tests: Vec<Code>) -> Code {
    let both = |left: Code, right: Code| infix(&[left, right], quote!(&&), Level::And);
    tests.into_iter().reduce(both).unwrap_or(Code::value(quote!(true)))
}

pub fn cost(amount: i64) -> Code {
    let literal = Literal::i64_unsuffixed(amount);
    Code::value(match u32::try_from(amount) {
        Ok(0) => quote!(roke_runtime::Cost::ZERO),
        Ok(_) => quote!(roke_runtime::Cost::from(#literal)),
        Err(_) => quote!(roke_runtime::Cost::new(#literal).unwrap_or_default()),
    })
}

pub fn infix(operands: &[Code], symbol: TokenStream, level: Level) -> Code {
    let left = operands[0].at(level);
    let right = if operands[1].level == level { operands[1].receiver() } else { operands[1].at(level) };
    Code::new(quote!(#left #symbol #right), Form::Value, level)
}
