//! The reference meaning of expressions. It favours being plainly right over being fast.

use crate::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

/// The keys of a fact; a one-key input repeats its key.
pub type Key = [u32; 2];

/// The variables in scope, innermost last.
pub type Bindings = Vec<(VariableId, Value)>;

/// Where an evaluator finds the current values of equations.
pub trait Equations: Sized {
    /// The value at a node of the equation's block.
    fn value(evaluator: &Evaluator<Self>, equation: EquationId, node: u32) -> Result<Value, Fault>;

    /// `^equation(atom)`, if there is a quicker way to it than to read every node.
    fn holders(_evaluator: &Evaluator<Self>, _equation: EquationId, _atom: u32) -> Option<AtomSet> {
        None
    }
}

/// For expressions that read no equation.
impl Equations for () {
    fn value(evaluator: &Evaluator<()>, equation: EquationId, _: u32) -> Result<Value, Fault> {
        Ok(evaluator.bot(&evaluator.spec[equation].ty))
    }
}

/// Why an expression has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow(Span),
    ZeroDivisor(Span),
    /// It needs code that is written in Rust.
    Extern(Span),
}

/// What `^`, `dom` and `rng` need to know of a map.
#[derive(Default)]
struct Summary {
    keys: BTreeSet<u32>,
    holders: BTreeMap<u32, AtomSet>,
}

pub struct Evaluator<'a, E> {
    pub spec: &'a Spec,
    pub atoms: AtomSet,
    pub literals: Vec<u32>,
    pub inputs: Vec<BTreeMap<Key, Value>>,
    pub constants: Vec<Value>,
    pub equations: E,
    summaries: RefCell<BTreeMap<Map, Rc<Summary>>>,
}

impl<'a, E: Equations> Evaluator<'a, E> {
    /// An evaluator over the atoms `0..atoms`, whose inputs and constants are still to be filled in.
    pub fn new(spec: &'a Spec, atoms: u32, literals: Vec<u32>, equations: E) -> Self {
        Evaluator {
            spec,
            atoms: Rc::new((0..atoms).collect()),
            literals,
            inputs: vec![BTreeMap::new(); spec.inputs.len()],
            constants: vec![Value::Bot; spec.constants.len()],
            equations,
            summaries: RefCell::default(),
        }
    }

    /// Must follow every change to the values of `map`.
    pub fn forget(&self, map: Map) {
        self.summaries.borrow_mut().remove(&map);
    }

    pub fn universe(&self, universe: Universe) -> AtomSet {
        match universe {
            Universe::AllAtoms => self.atoms.clone(),
            Universe::Declared(id) => self.constants[id.0].members(),
        }
    }

    pub fn nodes(&self, equation: EquationId) -> AtomSet {
        self.universe(Universe::Declared(self.spec[equation].nodes))
    }

    /// The equation's right-hand side at `node`.
    pub fn right_side(&self, equation: EquationId, node: u32) -> Result<Value, Fault> {
        let equation = &self.spec[equation];
        self.eval(&equation.body, &mut vec![(equation.node, Value::Atom(Some(node)))])
    }

    pub fn apply(&self, map: Map, keys: Vec<Value>) -> Result<Value, Fault> {
        let found = match map {
            Map::Function(id) => {
                let function = &self.spec[id];
                let body = function.body.as_ref().ok_or(Fault::Extern(function.span))?;
                return self.eval(body, &mut function.parameters.iter().copied().zip(keys).collect());
            }
            Map::Input(id) => {
                let key = keys[0].atom().zip(keys[keys.len() - 1].atom());
                key.and_then(|(a, b)| self.inputs[id.0].get(&[a, b]).cloned())
            }
            Map::Equation(id) => {
                let node = keys[0].atom().filter(|node| self.nodes(id).contains(node));
                node.map(|node| E::value(self, id, node)).transpose()?
            }
        };
        Ok(found.unwrap_or_else(|| self.bot(self.spec.type_of(map))))
    }

    pub fn eval(&self, expr: &Expr, scope: &mut Bindings) -> Result<Value, Fault> {
        let args = &expr.args;
        match &expr.op {
            Op::Variable(id) => {
                let binding = scope.iter().rfind(|(name, _)| name == id);
                Ok(binding.expect("the checker resolves every variable").1.clone())
            }
            Op::If => {
                let holds = self.eval(&args[0], scope)?.is_true();
                self.eval(&args[if holds { 1 } else { 2 }], scope)
            }
            Op::Let(id) => {
                let value = self.eval(&args[0], scope)?;
                self.eval_with(&args[1], scope, *id, value)
            }
            Op::Case(patterns) => {
                let value = self.eval(&args[0], scope)?;
                self.eval(&args[1 + self.arm(patterns, &args[0].ty, &value)], scope)
            }
            Op::Flow(bound, id) => {
                let mut terms = VecDeque::from([self.identity(&expr.ty, *bound)]);
                for &atom in self.eval(&args[0], scope)?.members().iter() {
                    terms.push_back(self.eval_with(&args[1], scope, *id, Value::Atom(Some(atom)))?);
                }
                // In pairs, so that a growing result is not copied once for each term.
                while terms.len() > 1 {
                    terms.push_back(self.combine(expr, *bound, &terms[0], &terms[1])?);
                    terms.drain(..2);
                }
                Ok(terms[0].clone())
            }
            Op::Bound(bound) if expr.ty == Type::Bool => {
                let left = self.eval(&args[0], scope)?;
                let decided = left.is_true() == (*bound == Bound::Lub);
                if decided { Ok(left) } else { self.eval(&args[1], scope) }
            }
            _ => {
                let values = args.iter().map(|arg| self.eval(arg, scope)).collect::<Result<_, _>>()?;
                self.operate(expr, values)
            }
        }
    }

    /// The first pattern that matches `value`.
    pub fn arm(&self, patterns: &[Pattern], ty: &Type, value: &Value) -> usize {
        let found = patterns.iter().position(|pattern| self.matches(pattern, ty, value));
        found.unwrap_or(patterns.len() - 1)
    }

    fn eval_with(
        &self,
        expr: &Expr,
        scope: &mut Bindings,
        id: VariableId,
        value: Value,
    ) -> Result<Value, Fault> {
        scope.push((id, value));
        let result = self.eval(expr, scope);
        scope.pop();
        result
    }

    fn matches(&self, pattern: &Pattern, ty: &Type, value: &Value) -> bool {
        let ty = ty.upright();
        match (pattern, value) {
            (Pattern::Any, _) => true,
            (Pattern::Top, _) => *value == self.identity(ty, Bound::Glb),
            (Pattern::Bot, _) => *value == self.bot(ty),
            (&Pattern::Int(n), _) => *value == Value::Int(n) || *value == Value::Range(n.into(), n.into()),
            (Pattern::Literal(id), _) => value.atom() == Some(self.literals[id.0]),
            (&Pattern::Element(element), _) => *value == Value::Element(element),
            (Pattern::Tuple(parts), Value::Tuple(values)) => {
                (0..parts.len()).all(|i| self.matches(&parts[i], &ty.parts()[i], &values[i]))
            }
            (Pattern::Tuple(_), _) => false,
        }
    }

    fn combine(&self, expr: &Expr, bound: Bound, a: &Value, b: &Value) -> Result<Value, Fault> {
        if expr.ty.contains(&|ty| matches!(ty, Type::Extern(_))) {
            return Err(Fault::Extern(expr.span));
        }
        Ok(self.bound(&expr.ty, bound, a, b))
    }

    /// The operators that need all their arguments.
    fn operate(&self, expr: &Expr, mut values: Vec<Value>) -> Result<Value, Fault> {
        let ty = &expr.ty;
        let whole_set = || self.identity(ty, Bound::Glb);
        let minus = |a: &Value, b: &Value| Value::set(a.members().difference(&b.members()).copied());
        Ok(match (&expr.op, values.as_slice()) {
            (Op::Constant(id), _) => self.constants[id.0].clone(),
            (Op::Literal(id), _) => Value::Atom(Some(self.literals[id.0])),
            (Op::Int(n), _) => Value::Int(*n),
            (Op::Element(element), _) => Value::Element(*element),
            (Op::Top, _) => self.identity(ty, Bound::Glb),
            (Op::Bot | Op::Unused, _) => self.bot(ty),
            (Op::Apply(map), _) => self.apply(*map, values)?,
            (Op::Inverse(map), [atom]) => {
                if let (&Map::Equation(id), Some(atom)) = (map, atom.atom())
                    && let Some(holders) = E::holders(self, id, atom)
                {
                    return Ok(Value::Set(holders));
                }
                let summary = self.summary(*map)?;
                Value::Set(
                    atom.atom().and_then(|atom| summary.holders.get(&atom).cloned()).unwrap_or_default(),
                )
            }
            (Op::Whole(part, map), _) => {
                let summary = self.summary(*map)?;
                let keys = summary.keys.iter().filter(|_| *part != Whole::Rng);
                Value::set(keys.chain(summary.holders.keys().filter(|_| *part != Whole::Dom)).copied())
            }
            (Op::Lift, &[Value::Int(n)]) if *ty == Type::Interval => Value::Range(n.into(), n.into()),
            (Op::Lift, &[Value::Int(n)]) if *ty == Type::Limit => Value::Limit(n.into()),
            (Op::Lift, [Value::Atom(None)]) => Value::Bot,
            (Op::Flip | Op::Retype | Op::Lift, _) => values.remove(0),
            (Op::Restrict, [set]) => self.bound(ty, Bound::Glb, set, &whole_set()),
            (Op::SetOf, atoms) => Value::set(atoms.iter().filter_map(Value::atom)),
            (Op::Bound(bound), [a, b]) => self.combine(expr, *bound, a, b)?,
            (Op::Minus, [a, b]) => minus(a, b),
            (Op::Complement, [set]) => minus(&whole_set(), set),
            (Op::Not, [value]) => Value::Bool(!value.is_true()),
            (Op::Empty, [set]) => Value::Bool(set.members().is_empty()),
            (Op::Member, [atom, set]) => {
                Value::Bool(atom.atom().is_some_and(|atom| set.members().contains(&atom)))
            }
            (Op::Size, [set]) => Value::Int(set.members().len() as i64),
            (Op::Compare(comparison), [a, b]) => {
                Value::Bool(self.compare(&expr.args[0], *comparison, a, b)?)
            }
            (Op::Arithmetic(op), &[Value::Int(a), Value::Int(b)]) if *ty == Type::Int => {
                let fault = if b == 0 { Fault::ZeroDivisor } else { Fault::Overflow };
                Value::Int(crate::arithmetic::exact(*op, a, b).ok_or(fault(expr.span))?)
            }
            (Op::Arithmetic(op), [a, b]) => crate::arithmetic::lifted(*op, a, b),
            (Op::Range, &[Value::Limit(low), Value::Limit(high)]) => Value::range(low, high),
            (Op::Tuple, _) => Value::Tuple(values),
            (Op::Project(index), [Value::Tuple(parts)]) => parts[*index].clone(),
            (Op::Index, [Value::Map(map), key]) => {
                key.atom().and_then(|key| map.get(key).cloned()).unwrap_or_else(|| self.bot(ty))
            }
            (Op::Update, [Value::Map(map), key, value]) => {
                Value::Map(key.atom().map_or(map.clone(), |key| Rc::new(map.with(key, value.clone()))))
            }
            (op, values) => unreachable!("the checker let {op:?} take {values:?}"),
        })
    }

    fn compare(&self, left: &Expr, comparison: Comparison, a: &Value, b: &Value) -> Result<bool, Fault> {
        if left.ty.contains(&|ty| matches!(ty, Type::Extern(_))) {
            return Err(Fault::Extern(left.span));
        }
        let equal = a == b && *a != Value::Atom(None);
        Ok(match comparison {
            Comparison::Equal => equal,
            Comparison::NotEqual => !equal,
            Comparison::AtMost => self.leq(&left.ty, a, b),
            Comparison::AtLeast => self.leq(&left.ty, b, a),
            Comparison::Less => !equal && self.leq(&left.ty, a, b),
            Comparison::Greater => !equal && self.leq(&left.ty, b, a),
        })
    }

    fn summary(&self, map: Map) -> Result<Rc<Summary>, Fault> {
        if let Some(known) = self.summaries.borrow().get(&map) {
            return Ok(known.clone());
        }
        let keys = match map {
            Map::Input(id) => Rc::new(self.inputs[id.0].keys().map(|key| key[0]).collect()),
            Map::Function(_) => self.atoms.clone(),
            Map::Equation(id) => self.nodes(id),
        };
        let bot = self.bot(self.spec.type_of(map));
        let mut summary = Summary::default();
        for &key in keys.iter() {
            let value = self.apply(map, vec![Value::Atom(Some(key))])?;
            if value != bot {
                summary.keys.insert(key);
            }
            for &member in value.members().iter() {
                Rc::make_mut(summary.holders.entry(member).or_default()).insert(key);
            }
        }
        let summary = Rc::new(summary);
        self.summaries.borrow_mut().insert(map, summary.clone());
        Ok(summary)
    }
}
