//! Decides whether a function over small finite lattices is monotone, by trying every argument.

use crate::polarity::Effect;
use crate::sign::Sign;
use roke_reference::{Evaluator, Value, show_value};
use roke_spec::*;

const MOST_ARGUMENTS: usize = 4096;
/// Operators evaluated for one function, and for a whole spec.
const MOST_STEPS: usize = 4_000_000;
const MOST_STEPS_IN_ALL: usize = 40_000_000;

pub struct Enumerator<'a> {
    evaluator: Evaluator<'a, ()>,
    /// For each function that needs no facts, its size with calls written out.
    costs: Vec<Option<usize>>,
    /// For each constant tried so far, whether it needs no facts.
    known_constants: Vec<bool>,
    steps_left: usize,
}

impl<'a> Enumerator<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let literals = spec.literals.len() as u32;
        Enumerator {
            evaluator: Evaluator::new(spec, literals, (0..literals).collect(), ()),
            costs: Vec::new(),
            known_constants: Vec::new(),
            steps_left: MOST_STEPS_IN_ALL,
        }
    }

    /// Must be called for each function in turn, before [`Self::decide`].
    pub fn admit(&mut self, function: &Function) {
        let spec = self.evaluator.spec;
        let mut needed = 0;
        function.body.iter().for_each(|body| {
            body.walk(&mut |expr| {
                if let Op::Constant(id) = expr.op {
                    needed = needed.max(id.0 + 1);
                }
            });
        });
        for id in self.known_constants.len()..needed {
            self.known_constants.push(false);
            let body = &spec.constants[id].body;
            if self.cost(body).is_some_and(|cost| self.spend(cost))
                && let Ok(value) = self.evaluator.eval(body, &mut Vec::new())
            {
                self.evaluator.constants[id] = value;
                self.known_constants[id] = true;
            }
        }
        self.costs.push(function.body.as_ref().and_then(|body| self.cost(body)));
    }

    /// The exact effect of each parameter, where the function is small enough.
    pub fn decide(&mut self, id: FunctionId, used: &[bool]) -> Option<Vec<Option<Effect>>> {
        let spec = self.evaluator.spec;
        let types = spec.key_types(Map::Function(id));
        let domain =
            |(ty, &used): (&Type, &bool)| if used { elements(spec, ty) } else { Some(vec![Value::Bot]) };
        let domains: Vec<Vec<Value>> = types.iter().zip(used).map(domain).collect::<Option<_>>()?;
        let arguments = product(&domains)?;
        let widest = domains.iter().map(Vec::len).max().unwrap_or(1);
        let steps = self.costs[id.0]?.saturating_add(widest).saturating_mul(arguments.len());
        if !(spec[id].ty.is_lattice() || spec[id].ty == Type::Int) || !self.spend(steps) {
            return None;
        }
        let apply = |arguments: &Vec<Value>| self.evaluator.apply(Map::Function(id), arguments.clone()).ok();
        let results: Vec<Value> = arguments.iter().map(apply).collect::<Option<_>>()?;
        let call = |index: usize| {
            let name = |atom: u32| format!("{:?}", spec.literals[atom as usize]);
            let show = |position: usize| {
                if used[position] {
                    show_value(spec, &types[position], &arguments[index][position], &name)
                } else {
                    "_".into()
                }
            };
            let shown: Vec<String> = (0..types.len()).map(show).collect();
            format!(
                "`{}({})` is `{}`",
                spec[id].name,
                shown.join(", "),
                show_value(spec, &spec[id].ty, &results[index], &name)
            )
        };
        let effect = |position: usize| {
            let (values, stride) =
                (&domains[position], domains[position + 1..].iter().map(Vec::len).product::<usize>());
            let (mut counterexample, mut falls) = (None, true);
            for low in 0..arguments.len() {
                let from = low / stride % values.len();
                for to in (0..values.len())
                    .filter(|&to| self.evaluator.leq(&types[position], &values[from], &values[to]))
                {
                    let high = low - from * stride + to * stride;
                    falls &= self.evaluator.leq(&spec[id].ty, &results[high], &results[low]);
                    if counterexample.is_none()
                        && !self.evaluator.leq(&spec[id].ty, &results[low], &results[high])
                    {
                        counterexample = Some(
                            format!(
                                "counterexample: {}, but {}, which is not above it",
                                call(low),
                                call(high)
                            )
                            .into(),
                        );
                    }
                }
            }
            Effect { sign: Sign::of(counterexample.is_none(), falls), cause: None, counterexample }
        };
        Some((0..types.len()).map(|position| used[position].then(|| effect(position))).collect())
    }

    fn spend(&mut self, steps: usize) -> bool {
        let affordable = steps <= MOST_STEPS.min(self.steps_left);
        self.steps_left -= if affordable { steps } else { 0 };
        affordable
    }

    /// `None` if `body` needs facts.
    fn cost(&self, body: &Expr) -> Option<usize> {
        let mut total = Some(0_usize);
        body.walk(&mut |expr| {
            let own = match &expr.op {
                _ if !expr.ty.universes().is_empty() => None,
                Op::Apply(Map::Function(id)) => self.costs.get(id.0).copied().flatten(),
                Op::Constant(id) => (self.known_constants.get(id.0) == Some(&true)).then_some(1),
                _ => expr.map().is_none().then_some(1),
            };
            total = total.zip(own).map(|(total, own)| total.saturating_add(own));
        });
        total
    }
}

fn elements(spec: &Spec, ty: &Type) -> Option<Vec<Value>> {
    match ty.upright() {
        Type::Bool => Some(vec![Value::Bool(false), Value::Bool(true)]),
        Type::Finite(id) => Some((0..spec[*id].elements.len()).map(Value::Element).collect()),
        Type::Tuple(parts) => {
            let parts: Vec<Vec<Value>> =
                parts.iter().map(|part| elements(spec, part)).collect::<Option<_>>()?;
            Some(product(&parts)?.into_iter().map(Value::Tuple).collect())
        }
        _ => None,
    }
}

/// Every choice of one value from each domain; the last varies fastest.
fn product(domains: &[Vec<Value>]) -> Option<Vec<Vec<Value>>> {
    domains.iter().try_fold(vec![Vec::new()], |prefixes, domain| {
        let extend = |prefix: &Vec<Value>| {
            domain
                .iter()
                .map(|value| [prefix.as_slice(), std::slice::from_ref(value)].concat())
                .collect::<Vec<_>>()
        };
        (prefixes.len() * domain.len() <= MOST_ARGUMENTS).then(|| prefixes.iter().flat_map(extend).collect())
    })
}
