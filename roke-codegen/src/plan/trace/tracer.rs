//! What it takes to turn an expression into conditions: definitions, fresh variables and limits.

use crate::plan::joins::conditions::{Cases, Claim, Condition, Origin, Rename};
use crate::plan::{Plan, read_of};
use roke_spec::*;
use std::collections::{HashMap, HashSet};

/// Past this many cases, conditions are given up.
const MOST_CASES: usize = 256;
/// The same for a product of cases, which grows far faster.
const MOST_COMBINED: usize = 32;
/// The operators that are followed for one question, since calls can take exponential time.
const FUEL: usize = 20_000;
/// The operators that definitions may add to an expression when they are written out.
const MOST_WRITTEN_OUT: usize = 400;

pub struct Tracer<'a> {
    pub plan: &'a mut Plan,
    pub group: &'a Group,
    /// The reader, if its group is solved in dense tables. Static sets are then tabulated more readily.
    pub dense: Option<EquationId>,
    /// The branches around the expression at hand that the dense reader's node decides, outermost first.
    pub guards: Vec<Guard>,
    /// The values of `let`s and parameters, and which of those read the group.
    definitions: HashMap<VariableId, Expr>,
    live: HashSet<VariableId>,
    fuel: usize,
    /// Some condition has been given up, so the required ones say too little.
    pub is_lossy: bool,
    /// It takes static tests apart too, where it would otherwise leave them to be evaluated.
    pub is_thorough: bool,
    /// It gives conditions that can fail, in the order in which they guard one another.
    pub keeps_faults: bool,
}

/// One arm of an `if` or a `case`.
pub struct Guard {
    pub op: Op,
    pub subject: Expr,
    pub arms: usize,
    pub taken: usize,
}

impl Guard {
    /// `value` in this arm, and `bot` in the others.
    fn around(&self, value: Expr) -> Expr {
        let ty = value.ty.clone();
        let span = value.span;
        let mut args = vec![Expr::leaf(Op::Bot, ty.clone(), span); 1 + self.arms];
        args[0] = self.subject.clone();
        args[1 + self.taken] = value;
        Expr::new(self.op.clone(), args, ty, span)
    }
}

impl<'a> Tracer<'a> {
    pub fn new(plan: &'a mut Plan, group: &'a Group) -> Self {
        Tracer {
            plan,
            group,
            dense: None,
            guards: Vec::new(),
            definitions: HashMap::new(),
            live: HashSet::new(),
            fuel: FUEL,
            is_lossy: false,
            is_thorough: false,
            keeps_faults: false,
        }
    }

    /// For the normal form, which wants all rows in the open and no hints.
    pub fn thorough(plan: &'a mut Plan, group: &'a Group) -> Self {
        Tracer { is_thorough: true, keeps_faults: true, ..Tracer::new(plan, group) }
    }

    /// Starts on a new question.
    pub fn refuel(&mut self) {
        self.fuel = FUEL;
        self.is_lossy = false;
    }

    pub fn burn(&mut self, amount: usize) {
        self.fuel = self.fuel.saturating_sub(amount);
        self.is_lossy |= self.fuel == 0;
    }

    /// Once it is, each answer must be one that holds everywhere.
    pub fn is_spent(&self) -> bool {
        self.fuel == 0
    }

    pub fn fresh(&mut self, name: &str) -> VariableId {
        self.plan.new_variable(name, Type::Atom)
    }

    pub fn define(&mut self, variable: VariableId, value: Expr) {
        if self.is_live(&value) {
            self.live.insert(variable);
        }
        self.definitions.insert(variable, value);
    }

    pub fn is_live(&self, expr: &Expr) -> bool {
        expr.any(&|expr| {
            read_of(self.group, expr).is_some()
                || matches!(expr.op, Op::Variable(id) if self.live.contains(&id))
        })
    }

    /// What a defined variable, a `let` or a call stands for, one step further in.
    pub fn unfold(&mut self, expr: &Expr) -> Option<Expr> {
        let (variables, values, mut body) = match expr.op {
            Op::Variable(variable) => return self.definitions.get(&variable).cloned(),
            Op::Let(variable) => (vec![variable], &expr.args[..1], expr.args[1].clone()),
            Op::Apply(Map::Function(id)) => {
                let function = &self.plan.spec[id];
                (function.parameters.clone(), &expr.args[..], function.body.clone()?)
            }
            _ => return None,
        };
        let body_size = size(&body);
        for (variable, value) in variables.into_iter().zip(values) {
            self.burn(body_size);
            if self.is_spent() {
                return None;
            }
            let Variable { name, ty } = self.plan.spec[variable].clone();
            let own = self.plan.new_variable(&name, ty);
            body.rename(variable, own);
            self.define(own, value.clone());
        }
        Some(body)
    }

    /// The body of a flow expression, over a variable that no other use of it shares.
    pub fn open(&mut self, flow: &Expr, variable: VariableId) -> (VariableId, Expr) {
        let own = self.fresh(&self.plan.spec[variable].name.clone());
        let mut body = flow.args[1].clone();
        self.burn(size(&body));
        body.rename(variable, own);
        (own, body)
    }

    /// `expr` with definitions written out, so that a join can evaluate it; unless it is huge or may not fail.
    pub fn close(&self, expr: &Expr) -> Option<Expr> {
        let mut room = size(expr) + MOST_WRITTEN_OUT;
        self.write_out(expr, &mut room)
            .filter(|closed| self.keeps_faults || !self.plan.faulting.may_fault(closed))
    }

    fn write_out(&self, expr: &Expr, room: &mut usize) -> Option<Expr> {
        *room = room.checked_sub(1)?;
        if let Op::Variable(variable) = expr.op
            && let Some(value) = self.definitions.get(&variable)
        {
            return self.write_out(value, room);
        }
        let args = expr.args.iter().map(|arg| self.write_out(arg, room)).collect::<Option<_>>()?;
        Some(Expr::new(expr.op.clone(), args, expr.ty.clone(), expr.span))
    }

    /// Dropping conditions only makes cases hold in more places, so too large a product keeps its left side.
    pub fn both(&mut self, left: Cases, right: Cases) -> Cases {
        let count = left.0.len() * right.0.len();
        if count > MOST_COMBINED.max(left.0.len()).max(right.0.len()) {
            self.is_lossy = true;
            return left;
        }
        let mut cases = Vec::new();
        for first in &left.0 {
            for second in &right.0 {
                let is_void = first.iter().any(|a| second.iter().any(|b| a.denies(b) || b.denies(a)));
                if !is_void {
                    cases.push([&first[..], second].concat());
                }
            }
        }
        Cases(cases)
    }

    /// [`Self::both`], where `first` is evaluated first, and `main` is the side to keep.
    pub fn after(&mut self, first: Cases, main: Cases) -> Cases {
        if self.keeps_faults { self.both(first, main) } else { self.both(main, first) }
    }

    pub fn either(&mut self, mut left: Cases, mut right: Cases) -> Cases {
        left.0.append(&mut right.0);
        self.is_lossy |= left.0.len() > MOST_CASES;
        if left.0.len() > MOST_CASES || left.0.iter().any(Vec::is_empty) { Cases::always() } else { left }
    }

    /// Where the cases that `each` gives hold for some item.
    pub fn for_any<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut each: impl FnMut(&mut Self, T) -> Cases,
    ) -> Cases {
        let mut cases = Cases::never();
        for item in items {
            let more = each(self, item);
            cases = self.either(cases, more);
        }
        cases
    }

    /// Where the cases that `each` gives hold for the arm that an `if` takes.
    pub fn by_branch(&mut self, choice: &Expr, mut each: impl FnMut(&mut Self, &Expr) -> Cases) -> Cases {
        self.for_any([(&choice.args[1], true), (&choice.args[2], false)], |tracer, (arm, is_taken_if)| {
            let inner = each(tracer, arm);
            let guard = tracer.holds(&choice.args[0], is_taken_if).with_origin(Origin::Filter);
            tracer.after(guard, inner)
        })
    }

    /// The claim, which is evaluated as it stands, together with hints that a join can follow backwards.
    pub fn opaque(&mut self, claim: Option<Claim>, hints: impl FnOnce(&mut Self) -> Cases) -> Cases {
        // The claim says it all, so what its hints give up is no loss.
        let is_lossy = self.is_lossy || claim.is_none();
        let keeps_faults = std::mem::take(&mut self.keeps_faults);
        let mut cases = if self.is_thorough { Cases::always() } else { hints(self).hints() };
        self.keeps_faults = keeps_faults;
        self.is_lossy = is_lossy;
        for case in &mut cases.0 {
            case.extend(claim.clone().map(|claim| self.condition(claim)));
        }
        cases
    }

    pub fn condition(&self, claim: Claim) -> Condition {
        let condition = Condition::required(claim);
        Condition {
            may_fault: condition.expr().is_some_and(|expr| self.plan.faulting.may_fault(expr)),
            ..condition
        }
    }

    /// Cases whose required conditions say exactly what `generator` does.
    pub fn exactly(&mut self, generator: &Generator) -> Cases {
        self.refuel();
        let cases = match generator {
            Generator::Member(variable, set) => self.members(set, *variable),
            Generator::Filter(test) => self.holds(test, true).with_origin(Origin::Filter),
        };
        let is_exact =
            !self.is_lossy && (self.keeps_faults || !self.plan.faulting.may_fault(generator.expr()));
        if is_exact {
            return cases;
        }
        let hints = cases.keeping(|hint| !hint.may_fault);
        self.is_lossy = false;
        self.opaque(Some(claim_of(generator)), |_| hints)
    }

    /// The generator as one condition.
    pub fn as_written(&self, generator: &Generator) -> Cases {
        Cases(vec![vec![self.condition(claim_of(generator))]])
    }

    /// Hints that hold at each node of the equation, and can bind all its keys.
    pub fn header(&mut self, equation: EquationId) -> Vec<Condition> {
        let mut conditions = Vec::new();
        for generator in self.plan.spec[equation].header.generators.clone() {
            let mut cases = self.exactly(&generator);
            if cases.0.len() != 1 {
                cases = self.as_written(&generator);
            }
            conditions.extend(cases.hints().with_origin(Origin::Header).0.remove(0));
        }
        conditions
    }

    /// A function from `variable` to the static `expr`, whose inverse is built ahead. `None` if the variable may
    /// stand for an atom that the solver has yet to make.
    pub fn tabulate(&mut self, variable: VariableId, expr: &Expr) -> Option<FunctionId> {
        let reader = self.dense.map(|id| &self.plan.spec[id]).filter(|reader| reader.keys == [variable]);
        let keys = reader.and_then(Equation::nodes).map_or(Universe::AllAtoms, Universe::Declared);
        if keys == Universe::AllAtoms && self.plan.makes_atoms {
            return None;
        }
        let mut body = expr.clone().upright();
        if reader.is_some() && expr.ty.is_set() {
            for guard in self.guards.iter().rev() {
                body = guard.around(body);
            }
        }
        Some(self.plan.table_for(variable, body, keys))
    }

    /// [`Self::close`] for a set that is only tabulated, where a failure is excused.
    pub fn close_for_table(&self, expr: &Expr) -> Option<Expr> {
        self.write_out(expr, &mut (size(expr) + MOST_WRITTEN_OUT))
    }
}

/// A test that a variable equals an atom can bind that variable.
fn claim_of(generator: &Generator) -> Claim {
    match generator {
        Generator::Member(variable, set) => Claim::In(*variable, set.clone()),
        Generator::Filter(test) => match (&test.op, &test.args[..]) {
            (
                Op::Compare(Comparison::Equal),
                [Expr { op: Op::Variable(variable), ty: Type::Atom, .. }, atom],
            ) => Claim::In(*variable, atom.clone()),
            _ => Claim::Test(test.clone()),
        },
    }
}

pub fn size(expr: &Expr) -> usize {
    1 + expr.args.iter().map(size).sum::<usize>()
}
