//! Access paths: how the atoms in an expression's value are reached from the equation's node.
//!
//! Paths may name too many atoms, but never too few. An index set is never factored into a helper
//! equation, which would keep stale members; a static one that no path gives exactly is tabulated.

use super::{Plan, is_static, read_of};
use roke_spec::*;

/// More paths than this to one value count as a path to any atom.
const MOST_PATHS: usize = 256;
/// The calls that are followed for one equation, since that can take exponential time.
const MOST_CALLS: usize = 2000;
/// Each tabulated set repeats its guards, so their number is bounded to keep the code linear.
const MOST_GUARDS: usize = 8;

#[derive(Clone, PartialEq)]
pub struct Path {
    pub origin: Origin,
    pub steps: Vec<Step>,
}

#[derive(Clone, PartialEq)]
pub enum Origin {
    Node,
    /// The members of a set that is the same at every node.
    Fixed(Expr),
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Apply(Map),
    Invert(Map),
}

#[derive(Clone)]
struct Binding {
    variable: VariableId,
    paths: Vec<Path>,
    /// It is an atom, and never "no atom".
    is_real: bool,
}

pub struct Tracer<'a> {
    plan: &'a mut Plan,
    group: &'a Group,
    reader: EquationId,
    scope: Vec<Binding>,
    /// The branches around the expression at hand that the node alone decides, outermost first.
    guards: Vec<Guard>,
    calls: usize,
}

/// One arm of an `if` or a `case`.
struct Guard {
    op: Op,
    subject: Expr,
    arms: usize,
    taken: usize,
}

impl Guard {
    /// `value` in this arm, and `bot` in the others.
    fn around(&self, value: Expr) -> Expr {
        let (ty, span) = (value.ty.clone(), value.span);
        let mut args = vec![Expr::leaf(Op::Bot, ty.clone(), span); 1 + self.arms];
        (args[0], args[1 + self.taken]) = (self.subject.clone(), value);
        Expr::new(self.op.clone(), args, ty, span)
    }
}

fn from(origin: Origin) -> Vec<Path> {
    vec![Path { origin, steps: Vec::new() }]
}

fn holds_atoms(ty: &Type) -> bool {
    ty.contains(&|ty| matches!(ty, Type::Atom | Type::Set(_)))
}

/// Whether the type's `bot` mentions atoms, as that of a dual powerset does.
fn has_full_bottom(ty: &Type) -> bool {
    ty.contains(&|ty| ty.is_dual() && holds_atoms(ty))
}

fn as_set(expr: &Expr) -> Expr {
    if expr.ty == Type::Atom { expr.clone().wrap(Op::SetOf, Type::ATOM_SET) } else { expr.clone().upright() }
}

impl<'a> Tracer<'a> {
    pub fn new(plan: &'a mut Plan, group: &'a Group, reader: EquationId) -> Self {
        let node = Binding { variable: plan.spec[reader].keys[0], paths: from(Origin::Node), is_real: true };
        Tracer { plan, group, reader, scope: vec![node], guards: Vec::new(), calls: 0 }
    }

    /// Runs `work` with the variable of a `let` or a flow expression in scope.
    pub fn inside<R>(&mut self, binder: &Expr, work: impl FnOnce(&mut Self) -> R) -> R {
        let (Op::Let(variable) | Op::Flow(_, variable)) = binder.op else { return work(self) };
        let binding = self.bind(variable, &binder.args[0]);
        self.scope.push(Binding { is_real: binding.is_real || matches!(binder.op, Op::Flow(..)), ..binding });
        let result = work(self);
        self.scope.pop();
        result
    }

    /// Runs `work` on an arm of an `if` or a `case`. A set is then tabulated only where it is read.
    pub fn in_arm(&mut self, branch: &Expr, taken: usize, work: impl FnOnce(&mut Self)) {
        let (subject, depth) = (&branch.args[0], self.guards.len());
        let is_decided = depth < MOST_GUARDS
            && is_static(self.group, subject)
            && !self.plan.faulting.may_fault(subject)
            && subject.free_variables() == [self.plan.spec[self.reader].keys[0]];
        let arms = branch.args.len() - 1;
        self.guards.extend(is_decided.then(|| Guard {
            op: branch.op.clone(),
            subject: subject.clone(),
            arms,
            taken,
        }));
        work(self);
        self.guards.truncate(depth);
    }

    fn bind(&mut self, variable: VariableId, value: &Expr) -> Binding {
        Binding { variable, paths: self.trace(value), is_real: self.is_real(value) }
    }

    fn binding(&self, variable: VariableId) -> &Binding {
        self.scope
            .iter()
            .rfind(|binding| binding.variable == variable)
            .expect("the checker resolves every variable")
    }

    fn is_real(&self, atom: &Expr) -> bool {
        match atom.op {
            Op::Variable(variable) => self.binding(variable).is_real,
            Op::Literal(_) => true,
            _ => false,
        }
    }

    /// The paths to the atoms that the value of `expr` mentions.
    pub fn trace(&mut self, expr: &Expr) -> Vec<Path> {
        if !holds_atoms(&expr.ty) || expr.op == Op::Unused {
            return Vec::new();
        }
        let found = self.trace_static(expr).unwrap_or_else(|| self.trace_operator(expr));
        let mut paths = Vec::new();
        for path in found {
            if paths.len() == MOST_PATHS || path.steps.len() > MOST_PATHS {
                return from(Origin::Any);
            } else if !paths.contains(&path) {
                paths.push(path);
            }
        }
        paths
    }

    /// Exact paths for atoms or sets that the inputs decide, from one atom at most.
    fn trace_static(&mut self, expr: &Expr) -> Option<Vec<Path>> {
        let is_plain = expr.ty == Type::Atom || expr.ty.is_set();
        if !is_plain || expr.op == Op::Bot || !is_static(self.group, expr) {
            return None;
        }
        match expr.free_variables()[..] {
            [] if !self.plan.faulting.may_fault(expr) => Some(from(Origin::Fixed(as_set(expr)))),
            [variable] if self.plan.spec[variable].ty == Type::Atom && !self.is_chain(expr, true) => {
                let Binding { paths, is_real, .. } = self.binding(variable).clone();
                let function = self.tabulate(variable, expr, is_real && paths == from(Origin::Node));
                let mut paths = extend(paths, Step::Apply(Map::Function(function)));
                if !is_real {
                    let no_atom = Expr::leaf(Op::Bot, Type::Atom, expr.span);
                    let call =
                        no_atom.wrap(Op::Apply(Map::Function(function)), self.plan.spec[function].ty.clone());
                    let may_fault = self.plan.faulting.function_may_fault(function);
                    paths.extend(from(if may_fault { Origin::Any } else { Origin::Fixed(as_set(&call)) }));
                }
                Some(paths)
            }
            _ => None,
        }
    }

    /// Whether `expr` only follows stored maps and unites the results, so that paths give it exactly.
    fn is_chain(&self, expr: &Expr, through_calls: bool) -> bool {
        let fits = match expr.op {
            Op::Variable(_) | Op::Literal(_) | Op::Constant(_) | Op::Inverse(_) => true,
            Op::SetOf | Op::Retype | Op::Flip | Op::Bound(Bound::Lub) => true,
            Op::Apply(Map::Function(id)) => {
                through_calls
                    && self.plan.spec[id].body.as_ref().is_some_and(|body| self.is_chain(body, false))
            }
            Op::Apply(_) => expr.args.len() == 1 && !expr.ty.is_dual(),
            _ => false,
        };
        fits && expr.args.iter().all(|arg| self.is_chain(arg, through_calls))
    }

    /// A function from `variable` to `expr`, which only matters at the block's nodes if `at_nodes`.
    fn tabulate(&mut self, variable: VariableId, expr: &Expr, at_nodes: bool) -> FunctionId {
        let keys = if at_nodes {
            Universe::Declared(self.plan.spec[self.reader].nodes().expect("one key"))
        } else {
            Universe::AllAtoms
        };
        let is_guarded = variable == self.plan.spec[self.reader].keys[0] && expr.ty.is_set();
        let guards = self.guards.iter().rev().filter(|_| is_guarded);
        let (spec, body) =
            (&mut self.plan.spec, guards.fold(expr.clone().upright(), |value, guard| guard.around(value)));
        let same = |&(&id, &known): &(&FunctionId, &Universe)| {
            known == keys
                && spec[id].parameters == [variable]
                && spec[id].body.as_ref().is_some_and(|known| known.same_as(&body))
        };
        if let Some((&id, _)) = self.plan.tabulated.iter().rev().take(MOST_PATHS).find(same) {
            return id;
        }
        let id = FunctionId(spec.functions.len());
        self.plan.faulting.add_function(&body);
        self.plan.tabulated.insert(id, keys);
        let name = format!("index_{}", self.plan.tabulated.len());
        spec.functions.push(Function {
            name,
            parameters: vec![variable],
            ty: body.ty.clone(),
            span: body.span,
            body: Some(body),
        });
        id
    }

    fn trace_all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Path> {
        exprs.into_iter().flat_map(|expr| self.trace(expr)).collect()
    }

    /// Every atom that a value of the type of `expr` can mention.
    fn everything(&self, expr: &Expr) -> Vec<Path> {
        match *expr.ty.upright() {
            Type::Set(Universe::Declared(set)) => {
                from(Origin::Fixed(Expr::leaf(Op::Constant(set), Type::ATOM_SET, self.plan.spec[set].span)))
            }
            _ => from(Origin::Any),
        }
    }

    fn trace_operator(&mut self, expr: &Expr) -> Vec<Path> {
        let args = &expr.args;
        let mut paths = match expr.op {
            Op::Variable(variable) => return self.binding(variable).paths.clone(),
            Op::Apply(Map::Function(id)) => return self.trace_call(expr, id),
            Op::Whole(..) if read_of(self.group, expr).is_some() => return from(Origin::Fixed(expr.clone())),
            Op::Inverse(map) => return extend(self.trace(&args[0]), Step::Invert(map)),
            Op::Let(_) => return self.inside(expr, |tracer| tracer.trace(&args[1])),
            Op::If | Op::Case(_) => return self.trace_all(&args[1..]),
            Op::Update => return self.trace_all([&args[0], &args[2]]),
            Op::Flip | Op::Retype | Op::Restrict | Op::Minus | Op::Project(_) => return self.trace(&args[0]),
            Op::Bound(Bound::Glb) if expr.ty.is_set() => {
                let (left, right) = (self.trace(&args[0]), self.trace(&args[1]));
                let breadth =
                    |paths: &[Path]| paths.iter().filter(|path| path.origin != Origin::Node).count();
                return if breadth(&right) < breadth(&left) { right } else { left };
            }
            Op::SetOf | Op::Tuple | Op::Bound(_) => return self.trace_all(args),
            // The rest give `bot` where a key is missing or an index set is empty.
            Op::Apply(map) => extend(self.trace(&args[0]), Step::Apply(map)),
            Op::Flow(Bound::Lub, _) => self.inside(expr, |tracer| tracer.trace(&args[1])),
            Op::Index => self.trace(&args[0]),
            Op::Bot => Vec::new(),
            _ => return self.everything(expr),
        };
        let own_node = Op::Variable(self.plan.spec[self.reader].keys[0]);
        let always_present = read_of(self.group, expr).is_some() && args[0].op == own_node;
        if has_full_bottom(&expr.ty) && !always_present {
            paths.extend(self.everything(expr));
        }
        paths
    }

    fn trace_call(&mut self, call: &Expr, id: FunctionId) -> Vec<Path> {
        self.calls += 1;
        let function = &self.plan.spec[id];
        let Some(body) = function.body.as_ref().filter(|_| self.calls <= MOST_CALLS).cloned() else {
            return self.everything(call);
        };
        let parameters = function.parameters.clone().into_iter().zip(&call.args);
        let inner = parameters.map(|(parameter, arg)| self.bind(parameter, arg)).collect();
        let outer = std::mem::replace(&mut self.scope, inner);
        let paths = self.trace(&body);
        self.scope = outer;
        paths
    }
}

fn extend(mut paths: Vec<Path>, step: Step) -> Vec<Path> {
    paths.iter_mut().for_each(|path| path.steps.push(step));
    paths
}
