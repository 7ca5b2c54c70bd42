//! Which reads are enough to give one aspect of an expression its value.

use super::aspect::{Aspect, Selector, narrow, observe};
use super::past::Replay;
use roke_reference::Value;
use roke_spec::*;
use std::rc::Rc;

/// No more terms, members or operators than this are looked into for one step.
const MOST_VISITS: usize = 20_000;
const MOST_WITNESSES: usize = 16;

#[derive(Clone, PartialEq)]
pub enum Cause {
    /// An input or an equation, at these keys.
    Read {
        map: Map,
        keys: Vec<u32>,
        aspect: Aspect,
    },
    /// The spec's own text.
    Written,
    /// A flow expression without terms.
    NoTerms,
    Extern,
}

/// A variable's value, and the expression that gave it.
#[derive(Clone)]
struct Binding<'a> {
    variable: VariableId,
    value: Option<Value>,
    source: Option<(&'a Expr, Scope<'a>)>,
}

#[derive(Clone, Default)]
pub struct Scope<'a>(Rc<Vec<Binding<'a>>>);

impl<'a> Scope<'a> {
    pub fn with_atom(&self, variable: VariableId, atom: u32) -> Self {
        self.with(Binding { variable, value: Some(Value::Atom(Some(atom))), source: None })
    }

    pub fn of_atoms(variables: &[VariableId], atoms: &[u32]) -> Self {
        let mut scope = Scope::default();
        for (&variable, &atom) in variables.iter().zip(atoms) {
            scope = scope.with_atom(variable, atom);
        }
        scope
    }

    fn with(&self, binding: Binding<'a>) -> Self {
        Scope(Rc::new(self.0.iter().cloned().chain([binding]).collect()))
    }
}

pub struct Blame<'a, 'r> {
    replay: &'r Replay<'a>,
    pub causes: Vec<(Span, Cause)>,
    /// The bound by which the value in question moves from its start.
    moves_by: Bound,
    visits: usize,
}

impl<'a, 'r> Blame<'a, 'r> {
    pub fn new(replay: &'r Replay<'a>, moves_by: Bound) -> Self {
        Blame { replay, moves_by, causes: Vec::new(), visits: 0 }
    }

    /// `None` if it takes code that is written in Rust.
    pub fn observed(&self, expr: &Expr, scope: &Scope, aspect: &[Selector]) -> Option<Value> {
        let mut bindings = Vec::new();
        for Binding { variable, value, .. } in scope.0.iter() {
            match value {
                Some(value) => bindings.push((*variable, value.clone())),
                None if expr.uses(*variable) => return None,
                None => {}
            }
        }
        let is_unknown = |expr: &Expr| matches!(expr.op, Op::Constant(id) if matches!(self.replay.constants[id.0], Value::Opaque(_)));
        observe(
            self.replay.eval(Some(expr).filter(|expr| !expr.any(&is_unknown))?, &mut bindings).ok()?,
            aspect,
        )
    }

    fn atom(&self, expr: &Expr, scope: &Scope) -> Option<u32> {
        self.observed(expr, scope, &[])?.atom()
    }

    fn holds(&self, expr: &Expr, scope: &Scope, aspect: &[Selector]) -> Option<bool> {
        self.observed(expr, scope, aspect).map(|value| value.is_true())
    }

    fn cite(&mut self, span: Span, cause: Cause) {
        if !self
            .causes
            .iter()
            .any(|(at, known)| *known == cause && (*at == span || matches!(cause, Cause::Read { .. })))
        {
            self.causes.push((span, cause));
        }
    }

    fn bind(&self, variable: VariableId, expr: &'a Expr, scope: &Scope<'a>) -> Binding<'a> {
        Binding { variable, value: self.observed(expr, scope, &[]), source: Some((expr, scope.clone())) }
    }

    /// Only the reads in `expr`: a key or an operand that is spelled out needs no mention.
    fn quietly(&mut self, expr: &'a Expr, scope: &Scope<'a>, aspect: &[Selector]) {
        let before = self.causes.len();
        self.visit(expr, scope, aspect);
        let added = self.causes.split_off(before);
        self.causes.extend(added.into_iter().filter(|(_, cause)| *cause != Cause::Written));
    }

    pub fn visit(&mut self, expr: &'a Expr, scope: &Scope<'a>, aspect: &[Selector]) {
        self.visits += 1;
        if self.visits <= MOST_VISITS && self.select(expr, scope, aspect).is_none() {
            expr.args.iter().for_each(|arg| self.quietly(arg, scope, &[]));
        }
    }

    /// `None` where all of every operand counts.
    fn select(&mut self, expr: &'a Expr, scope: &Scope<'a>, aspect: &[Selector]) -> Option<()> {
        let (args, spec) = (&expr.args[..], self.replay.spec);
        let inside = |selector: Selector| [&[selector], aspect].concat();
        match (&expr.op, aspect) {
            (Op::Variable(id), _) => {
                let (source, scope) =
                    scope.0.iter().rfind(|binding| binding.variable == *id)?.source.clone()?;
                self.visit(source, &scope, aspect);
            }
            (Op::Constant(id), _) => self.visit(&spec[*id].body, &Scope::default(), aspect),
            (Op::Literal(_) | Op::Int(_) | Op::Element(_) | Op::Top | Op::Bot, _) => {
                self.cite(expr.span, Cause::Written)
            }
            (Op::Flip | Op::Retype | Op::Complement | Op::Not | Op::Lift, _) => {
                self.visit(&args[0], scope, aspect)
            }
            (Op::Apply(map), _) => return self.application(expr, *map, scope, aspect),
            (Op::Rows(map, slots), _) if expr.ty == Type::Bool || !aspect.is_empty() => {
                self.row(expr, *map, slots, scope, aspect);
                return None;
            }
            (Op::Keys, &[Selector::Member(key)]) => self.visit(&args[0], scope, &[Selector::Key(key)]),
            (Op::Sum(variable), _) => self.sum(expr, *variable, scope),
            (Op::Inverse(_) | Op::Whole(..) | Op::Rows(..), []) => {
                let members = self.observed(expr, scope, &[])?.members();
                members
                    .iter()
                    .take(MOST_WITNESSES)
                    .for_each(|&member| self.visit(expr, scope, &[Selector::Member(member)]));
                return None;
            }
            (Op::Inverse(map), &[Selector::Member(key)]) => {
                self.read(expr.span, *map, &[key], &[Selector::Member(self.atom(&args[0], scope)?)]);
                return None;
            }
            (Op::Whole(part, map), &[Selector::Member(atom)]) => self.witness(expr, *part, *map, atom)?,
            (Op::Restrict, [_])
                if self.holds(expr, scope, aspect)? != self.holds(&args[0], scope, aspect)? =>
            {
                self.cite(expr.span, Cause::Written)
            }
            (Op::Restrict, _) => self.visit(&args[0], scope, aspect),
            (Op::SetOf, _) => {
                if aspect.is_empty() || self.holds(expr, scope, aspect)? {
                    self.cite(expr.span, Cause::Written);
                }
                return None;
            }
            (Op::Minus, [_]) => {
                let (had, kept) = (self.holds(&args[0], scope, aspect)?, self.holds(expr, scope, aspect)?);
                let deciding = if kept { args } else { &args[usize::from(had)..][..1] };
                deciding.iter().for_each(|arg| self.visit(arg, scope, aspect));
            }
            (Op::Empty, _) => {
                let first = self.observed(&args[0], scope, &[])?.members().first().copied();
                if first.is_none() {
                    self.cite(expr.span, Cause::Written);
                }
                self.quietly(&args[0], scope, first.map(Selector::Member).as_slice());
            }
            (Op::Member, _) => {
                self.visit(&args[1], scope, &[Selector::Member(self.atom(&args[0], scope)?)]);
                self.quietly(&args[0], scope, &[]);
            }
            (Op::Bound(bound), _) => {
                // Where either operand would do, one that reads only facts ends the derivation.
                let mut operands: Vec<&Expr> = args.iter().collect();
                operands
                    .sort_by_key(|operand| operand.any(&|expr| matches!(expr.map(), Some(Map::Equation(_)))));
                let values: Vec<_> =
                    operands.iter().map(|operand| self.observed(operand, scope, aspect)).collect();
                self.deciding(expr, *bound, aspect, &values)
                    .into_iter()
                    .for_each(|at| self.visit(operands[at], scope, aspect));
            }
            (Op::Flow(bound, variable), _) => self.flow(expr, *bound, *variable, scope, aspect),
            (Op::If, _) => {
                let branch = if self.holds(&args[0], scope, &[])? { 1 } else { 2 };
                self.quietly(&args[0], scope, &[]);
                self.visit(&args[branch], scope, aspect);
            }
            (Op::Case(patterns), _) => {
                let arm = self.replay.arm(patterns, &args[0].ty, &self.observed(&args[0], scope, &[])?);
                self.quietly(&args[0], scope, &[]);
                self.visit(&args[1 + arm], scope, aspect);
            }
            (Op::Let(variable), _) => {
                self.visit(&args[1], &scope.with(self.bind(*variable, &args[0], scope)), aspect)
            }
            (Op::Tuple, [Selector::Part(part), rest @ ..]) => self.visit(&args[*part], scope, rest),
            (Op::Project(part), _) => self.visit(&args[0], scope, &inside(Selector::Part(*part))),
            (Op::Index, _) => {
                self.quietly(&args[1], scope, &[]);
                self.atom(&args[1], scope)
                    .into_iter()
                    .for_each(|key| self.visit(&args[0], scope, &inside(Selector::Key(key))));
            }
            (Op::Update, [Selector::Key(key), rest @ ..]) if self.atom(&args[1], scope) == Some(*key) => {
                self.quietly(&args[1], scope, &[]);
                self.visit(&args[2], scope, rest);
            }
            (Op::Update, [_, ..]) => self.visit(&args[0], scope, aspect),
            _ => return None,
        }
        Some(())
    }

    fn application(
        &mut self,
        expr: &'a Expr,
        map: Map,
        scope: &Scope<'a>,
        aspect: &[Selector],
    ) -> Option<()> {
        let Map::Function(id) = map else {
            let keys = expr.args.iter().map(|key| self.atom(key, scope)).collect::<Option<_>>()?;
            self.cite(expr.span, Cause::Read { map, keys, aspect: aspect.to_vec() });
            return None;
        };
        let function = &self.replay.spec[id];
        let Some(body) = &function.body else {
            self.cite(expr.span, Cause::Extern);
            return None;
        };
        let inner = function
            .parameters
            .iter()
            .zip(&expr.args)
            .map(|(&parameter, arg)| self.bind(parameter, arg, scope));
        self.visit(body, &Scope(Rc::new(inner.collect())), aspect);
        Some(())
    }

    /// Blames one row that fits a look-up, with the member that `aspect` names in its wanted column.
    fn row(&mut self, expr: &'a Expr, map: Map, slots: &[Slot], scope: &Scope<'a>, aspect: &[Selector]) {
        let mut given = expr.args.iter();
        let mut pattern = Vec::new();
        for slot in slots {
            pattern.push(match (slot, aspect) {
                (Slot::Given, _) => {
                    let Some(atom) = given.next().and_then(|atom| self.atom(atom, scope)) else { return };
                    Some(atom)
                }
                (Slot::Wanted, &[Selector::Member(atom)]) => Some(atom),
                _ => None,
            });
        }
        pattern.resize(self.replay.spec.column_count(map), None);
        if let Ok(Some(row)) = self.replay.first_row(map, &pattern) {
            let (keys, member) = row.split_at(self.replay.spec.key_count(map));
            self.read(expr.span, map, keys, member.first().copied().map(Selector::Member).as_slice());
        }
    }

    /// Blames a map at keys that no expression spells out.
    pub fn read(&mut self, span: Span, map: Map, keys: &[u32], aspect: &[Selector]) {
        let spec = self.replay.spec;
        let aspect = if *spec.type_of(map) == Type::Atom { &[] } else { aspect };
        match map {
            Map::Function(id) => match &spec[id].body {
                Some(body) => self.visit(body, &Scope::of_atoms(&spec[id].parameters, keys), aspect),
                None => self.cite(span, Cause::Extern),
            },
            _ => self.cite(span, Cause::Read { map, keys: keys.to_vec(), aspect: aspect.to_vec() }),
        }
    }

    /// Blames one entry of `map` that puts `atom` in its `dom` or `rng`.
    fn witness(&mut self, expr: &Expr, part: Whole, map: Map, atom: u32) -> Option<()> {
        let value = self.replay.apply(map, vec![Value::Atom(Some(atom))]).ok()?;
        if part != Whole::Rng && value != self.replay.bot(self.replay.spec.type_of(map)) {
            self.read(
                expr.span,
                map,
                &[atom],
                value.members().first().copied().map(Selector::Member).as_slice(),
            );
        } else if part != Whole::Dom {
            let key = Expr::leaf(Op::Variable(VariableId(0)), Type::Atom, expr.span);
            let holders = self.observed(
                &key.wrap(Op::Inverse(map), Type::ATOM_SET),
                &Scope::default().with_atom(VariableId(0), atom),
                &[],
            )?;
            self.read(expr.span, map, &[*holders.members().first()?], &[Selector::Member(atom)]);
        }
        Some(())
    }

    fn flow(
        &mut self,
        expr: &'a Expr,
        bound: Bound,
        variable: VariableId,
        scope: &Scope<'a>,
        aspect: &[Selector],
    ) {
        let (index, body) = (&expr.args[0], &expr.args[1]);
        let Some(members) = self.observed(index, scope, &[]).map(|index| index.members()) else {
            return self.quietly(index, scope, &[]);
        };
        if members.is_empty() {
            self.quietly(index, scope, &[]);
            return self.cite(expr.span, Cause::NoTerms);
        }
        let members: Vec<u32> = members.iter().copied().collect();
        let values: Vec<_> = members
            .iter()
            .map(|&member| self.observed(body, &scope.with_atom(variable, member), aspect))
            .collect();
        for at in self.deciding(expr, bound, aspect, &values).into_iter().take(MOST_WITNESSES) {
            self.term(expr, variable, members[at], scope, aspect);
        }
    }

    fn sum(&mut self, expr: &'a Expr, variable: VariableId, scope: &Scope<'a>) {
        let members =
            self.observed(&expr.args[0], scope, &[]).map(|index| index.members()).unwrap_or_default();
        if members.is_empty() {
            self.quietly(&expr.args[0], scope, &[]);
            self.cite(expr.span, Cause::NoTerms);
        }
        for &member in members.iter().take(MOST_WITNESSES) {
            self.term(expr, variable, member, scope, &[]);
        }
    }

    fn term(
        &mut self,
        flow: &'a Expr,
        variable: VariableId,
        member: u32,
        scope: &Scope<'a>,
        aspect: &[Selector],
    ) {
        let (index, body) = (&flow.args[0], &flow.args[1]);
        // A row pattern has a binder for each variable, and the last of them cites the whole row.
        let row_goes_on = body.binder().is_some() && body.args[0].span == index.span;
        if !row_goes_on {
            self.quietly(index, scope, &[Selector::Member(member)]);
        }
        self.visit(body, &scope.with_atom(variable, member), aspect);
    }

    /// The operands that give a bound its value: one if it can, all if none of them moves it.
    fn deciding(
        &self,
        expr: &Expr,
        bound: Bound,
        aspect: &[Selector],
        values: &[Option<Value>],
    ) -> Vec<usize> {
        let (ty, bound) = narrow(&expr.ty, bound, aspect);
        let identity = self.replay.identity(ty, bound);
        let all = 0..values.len();
        let moving = all.clone().filter(|&at| values[at].as_ref() != Some(&identity));
        if values.contains(&None) || ty.contains(&|ty| matches!(ty, Type::Extern(_))) {
            return moving.collect();
        }
        let (mut result, mut chosen) = (identity.clone(), Vec::new());
        for (at, value) in values.iter().flatten().enumerate() {
            let next = self.replay.bound(ty, bound, &result, value);
            if next != result {
                chosen.retain(|_| next != *value);
                chosen.push(at);
                result = next;
            }
        }
        // Against the value's own direction, any operand could have held it back.
        let needs_all = bound != self.moves_by && result != self.replay.identity(ty, bound.opposite());
        if chosen.is_empty() || needs_all { all.collect() } else { chosen }
    }
}
