//! The operators of the language. A lattice whose elements cannot order themselves is read from a store.

use super::Coder;
use crate::lower::catalog::holds_universe;
use crate::plan::Source;
use crate::program::{Code, Holds, MadeOp, Op, Pattern, StoreId};
use roke_spec::{self as spec, Bound, Comparison, Expr, Slot, Span, Text, Type, Universe, VariableId};

impl Coder<'_, '_> {
    pub fn expr(&mut self, expr: &Expr) -> Code {
        if self.sees_old_rows
            && let Some(source) = Source::of(expr)
        {
            return Code::set(Op::EverRead(self.catalog.source(source)), Vec::new());
        }
        let args = &expr.args[..];
        let ty = &expr.ty;
        match &expr.op {
            spec::Op::Variable(id) => self.variable(*id),
            spec::Op::Constant(id) => Code::leaf(Op::Read(self.catalog.constant(*id)), ty),
            spec::Op::Literal(id) => self.literal(*id),
            spec::Op::Top => self.top(ty),
            spec::Op::Bot | spec::Op::Unused => self.bot(ty),
            spec::Op::Flip | spec::Op::Retype => self.expr(&args[0]),
            spec::Op::Apply(spec::Map::Function(id)) => self.call(*id, args),
            spec::Op::Apply(map) => {
                let keys = self.exprs(args);
                self.apply(*map, keys)
            }
            spec::Op::Inverse(map) => {
                let atom = self.exprs(args);
                self.look_up(*map, &[Slot::Wanted, Slot::Given], atom)
            }
            spec::Op::Rows(map, slots) => {
                let given = self.exprs(args);
                self.look_up(*map, slots, given)
            }
            spec::Op::Whole(part, map) => self.whole(*part, *map),
            spec::Op::Spanning(function, atoms) => {
                Code::set(Op::Spanning(self.catalog.store(Holds::Spans(*function, *atoms))), self.exprs(args))
            }
            spec::Op::Bound(_) | spec::Op::Minus | spec::Op::Restrict | spec::Op::Complement
                if ty.is_set() =>
            {
                self.set_operator(expr)
            }
            spec::Op::Member => self.membership(&args[0], &args[1]),
            spec::Op::Flow(bound, variable) => self.flow(expr, *bound, *variable),
            spec::Op::Sum(variable) => self.sum(expr, *variable),
            spec::Op::Let(variable) => self.binder(expr, *variable, Op::Let),
            spec::Op::If => self.conditional(expr),
            spec::Op::Compare(comparison) => {
                let left = self.expr(&args[0]);
                let right = self.expr(&args[1]);
                self.compare(&args[0].ty, *comparison, left, right)
            }
            _ => Code::new(self.operator(expr), self.exprs(args), ty),
        }
    }

    fn membership(&mut self, atom: &Expr, set: &Expr) -> Code {
        if let (spec::Op::Constant(id), Type::Set(_), true) = (&set.op, &set.ty, self.uses_bitmaps) {
            return Code::test(Op::Has(self.catalog.store(Holds::Bitmap(*id))), vec![self.expr(atom)]);
        }
        let operands = vec![self.members(set), self.expr(atom)];
        Code::test(Op::Contains, operands)
    }

    fn sum(&mut self, sum: &Expr, variable: spec::VariableId) -> Code {
        let site = self.spec.location(sum.span);
        let rows = &sum.args[0];
        if let Some(spec::Map::Equation(terms)) = rows.map()
            && self.catalog.plan.changes.summed.contains(&terms)
        {
            let totals = self.catalog.store(Holds::Totals(terms));
            return Code::new(Op::Total(totals, site), self.exprs(&rows.args), &Type::Int);
        }
        self.binder(sum, variable, |binding| Op::Sum(binding, site))
    }

    pub(super) fn exprs(&mut self, exprs: &[Expr]) -> Vec<Code> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// The operators that take their arguments as they come.
    fn operator(&mut self, expr: &Expr) -> Op {
        let site = || self.spec.location(expr.span);
        match (&expr.op, &expr.ty) {
            (spec::Op::Int(n), _) => Op::Int(*n),
            (spec::Op::Element(element), _) => Op::Element(*element),
            (spec::Op::Bound(Bound::Lub), Type::Bool) => Op::Or,
            (spec::Op::Bound(Bound::Glb), Type::Bool) => Op::And,
            (spec::Op::Bound(bound), ty) => Op::Bound(*bound, self.lattice_unless_plain(ty)),
            (spec::Op::Lift, Type::Cost) if !matches!(expr.args[0].op, spec::Op::Int(0..)) => {
                Op::CheckedCost(site())
            }
            (spec::Op::Lift, ty @ Type::Defined(_)) => Op::LiftInto(self.catalog.lattice(ty)),
            (spec::Op::Lower, _) if expr.args[0].ty.has_defined_part() => {
                Op::LowerFrom(self.catalog.lattice(expr.args[0].ty.upright()))
            }
            (spec::Op::Lift, _) => Op::Lift,
            (spec::Op::Lower, _) => Op::Lower,
            (spec::Op::Low, _) => Op::Low,
            (spec::Op::High, _) => Op::High,
            (spec::Op::Range, _) => Op::Range,
            (spec::Op::Arithmetic(op), Type::Int | Type::Cost) if op.is_partial() => Op::Checked(*op, site()),
            (spec::Op::Arithmetic(op), _) => Op::Arithmetic(*op),
            (spec::Op::SetOf, _) if expr.args.is_empty() => Op::Bot,
            (spec::Op::SetOf, _) => Op::SetOf,
            (spec::Op::Not, _) => Op::Not,
            (spec::Op::Empty, _) => Op::IsEmpty,
            (spec::Op::Size, _) => Op::Size,
            (spec::Op::Tuple, _) => Op::Tuple,
            (spec::Op::Project(part), _) => Op::Project(*part),
            (spec::Op::Keys, _) => Op::Keys(self.catalog.lattice(&expr.args[0].ty)),
            (spec::Op::Index, _) => Op::Index(self.catalog.lattice(&expr.args[0].ty)),
            (spec::Op::Update, _) => Op::Update,
            (spec::Op::Case(patterns), _) => Op::Case(self.patterns(patterns, &expr.args[0].ty)),
            _ => Op::Made(self.made_operator(expr)),
        }
    }

    fn made_operator(&self, expr: &Expr) -> MadeOp {
        let site = || self.spec.location(expr.span);
        // A term that a join puts together from its fields has no text of its own.
        let written =
            if expr.span == Span::default() { self.catalog.term.unwrap_or_default() } else { expr.span };
        let maker = || self.catalog.makers.site(self.spec, written);
        match expr.op {
            spec::Op::Make(constructor) => MadeOp::Term { constructor, maker: maker() },
            spec::Op::Field(constructor, field) => MadeOp::Field(constructor, field),
            spec::Op::Is(constructor) => MadeOp::Is(constructor),
            spec::Op::IntKey => MadeOp::Key { maker: maker() },
            spec::Op::KeyInt => MadeOp::Int,
            spec::Op::Integers => MadeOp::Integers { site: site(), maker: maker() },
            spec::Op::Text(Text::ToInt) => MadeOp::ToInt { site: site() },
            spec::Op::Text(text) => MadeOp::Text { text, maker: text.makes_atoms().then(maker) },
            ref op => unreachable!("the checker let {op:?} have the type {:?}", expr.ty),
        }
    }

    fn lattice_unless_plain(&mut self, ty: &Type) -> Option<StoreId> {
        (!is_plain(ty)).then(|| self.catalog.lattice(ty))
    }

    pub(super) fn literal(&mut self, id: spec::LiteralId) -> Code {
        Code::leaf(Op::Read(self.catalog.store(Holds::Literal(id))), &Type::Atom)
    }

    pub fn universe(&mut self, universe: Universe) -> Code {
        let store = self.catalog.store(holds_universe(self.spec, universe));
        Code::set(Op::Read(store), Vec::new())
    }

    fn top(&mut self, ty: &Type) -> Code {
        match ty {
            Type::Set(universe) => self.universe(*universe),
            _ if is_plain(ty) || *ty == Type::Limit => Code::leaf(Op::Top, ty),
            _ => Code::leaf(Op::TopOf(self.catalog.lattice(ty)), ty),
        }
    }

    pub fn bot(&mut self, ty: &Type) -> Code {
        match ty {
            Type::Int => Code::leaf(Op::Int(0), ty),
            Type::Set(_) | Type::Atom | Type::Limit => Code::leaf(Op::Bot, ty),
            _ if is_plain(ty) => Code::leaf(Op::Bot, ty),
            _ => Code::leaf(Op::BotOf(self.catalog.lattice(ty)), ty),
        }
    }

    pub fn compare(&mut self, ty: &Type, comparison: Comparison, left: Code, right: Code) -> Code {
        let (op, operands) = match (comparison, ty) {
            (_, Type::Atom) => (Op::SameAtom, [left, right]),
            (Comparison::Equal | Comparison::NotEqual, _) | (_, Type::Int) => {
                (Op::Compare(comparison), [left, right])
            }
            (Comparison::Less, _) => (Op::Less(self.catalog.lattice(ty)), [left, right]),
            (Comparison::Greater, _) => (Op::Less(self.catalog.lattice(ty)), [right, left]),
            (Comparison::AtMost, _) => (Op::AtMost(self.lattice_unless_plain(ty)), [left, right]),
            (Comparison::AtLeast, _) => (Op::AtMost(self.lattice_unless_plain(ty)), [right, left]),
        };
        Code::test(op, operands.into())
    }

    fn conditional(&mut self, expr: &Expr) -> Code {
        let mut args = self.exprs(&expr.args);
        match (&args[1].op, &args[2].op, &args[1].ty) {
            (Op::Top, Op::Bot, Type::Bool) => args.remove(0),
            (Op::Bot, Op::Top, Type::Bool) => args.remove(0).negated(),
            (_, Op::Bot, Type::Bool) => Code::test(Op::And, args.drain(..2).collect()),
            _ => Code::new(Op::If, args, &expr.ty),
        }
    }

    /// An operator that binds `variable` in its second argument.
    fn binder(
        &mut self,
        expr: &Expr,
        variable: VariableId,
        op: impl FnOnce(crate::program::Binding) -> Op,
    ) -> Code {
        let first = if let spec::Op::Let(_) = expr.op {
            self.expr(&expr.args[0])
        } else {
            self.members(&expr.args[0])
        };
        self.scoped(|coder| {
            let binding = coder.bind(variable);
            Code::new(op(binding), vec![first, coder.expr(&expr.args[1])], &expr.ty)
        })
    }

    fn flow(&mut self, expr: &Expr, bound: Bound, variable: VariableId) -> Code {
        let flows = self.solving.as_ref().map_or(&[][..], |solving| &solving.planned.flows);
        if let Some(position) = flows.iter().position(|flow| flow.variable == variable) {
            let mut code = self.binder(expr, variable, |binding| Op::Resumed(position, binding));
            code.args.push(self.variable(self.spec[flows[position].equation].keys[0]));
            return code;
        }
        if expr.is_comprehension() {
            return self.comprehension(expr);
        }
        let lattice = self.catalog.lattice(&expr.ty);
        self.binder(expr, variable, |binding| Op::Flow(bound, lattice, binding))
    }

    /// The patterns cover the type, so the last needs no test.
    fn patterns(&mut self, patterns: &[spec::Pattern], ty: &Type) -> Vec<Pattern> {
        let tested = &patterns[..patterns.len() - 1];
        tested.iter().map(|pattern| self.pattern(pattern, ty)).chain([Pattern::Any]).collect()
    }

    fn pattern(&mut self, pattern: &spec::Pattern, ty: &Type) -> Pattern {
        let ty = ty.upright();
        let lifted = |value: Code| if value.ty == *ty { value } else { Code::new(Op::Lift, vec![value], ty) };
        Pattern::Is(match pattern {
            spec::Pattern::Any => return Pattern::Any,
            spec::Pattern::Tuple(parts) => {
                return Pattern::Tuple(
                    parts.iter().zip(ty.parts()).map(|(part, ty)| self.pattern(part, ty)).collect(),
                );
            }
            spec::Pattern::Top => self.top(ty),
            spec::Pattern::Bot => self.bot(ty),
            spec::Pattern::Element(element) => Code::leaf(Op::Element(*element), ty),
            spec::Pattern::Int(n) => lifted(Code::leaf(Op::Int(*n), &Type::Int)),
            spec::Pattern::Literal(id) => lifted(self.literal(*id)),
        })
    }
}

/// Whether it is a built-in lattice whose elements order themselves.
fn is_plain(ty: &Type) -> bool {
    matches!(ty, Type::Bool | Type::FlatInt | Type::FlatAtom | Type::Finite(_) | Type::Interval | Type::Cost)
}
