//! Checks the definition of a monotone group: when its values move on, so does each right-hand side.

use fastrand::Rng;
use roke_driver::model::run_items;
use roke_runtime::LoadOptions;
use roke_runtime::generated::RawFacts;
use roke_spec::*;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Default)]
struct Drawn(BTreeMap<(EquationId, u32), Value>);

impl Equations for Drawn {
    fn value(evaluator: &Evaluator<Drawn>, id: EquationId, node: u32) -> Result<Value, Fault> {
        Ok(evaluator.equations.0[&(id, node)].clone())
    }
}

/// A value that is near the identity of `bound`, apart from the share `spread` of its places.
fn draw(evaluator: &Evaluator<Drawn>, ty: &Type, bound: Bound, spread: f32, random: &mut Rng) -> Value {
    let mut inner = |ty: &Type, bound: Bound| draw(evaluator, ty, bound, spread, random);
    match ty {
        Type::Dual(ty) => inner(ty, bound.opposite()),
        Type::Tuple(parts) => Value::Tuple(parts.iter().map(|part| inner(part, bound)).collect()),
        Type::Map(keys, ty) => Value::Map(Rc::new(
            evaluator.universe(*keys).iter().map(|&key| (key, inner(ty, bound))).collect(),
        )),
        _ if random.f32() > spread => evaluator.identity(ty, bound),
        _ if random.u8(..5) == 0 => evaluator.identity(ty, bound.opposite()),
        Type::Set(universe) => {
            let is_kept = |_: &u32| (random.f32() < spread) == (bound == Bound::Lub);
            Value::set(evaluator.universe(*universe).iter().copied().filter(is_kept))
        }
        Type::FlatInt => Value::Int(random.i64(-1..3)),
        Type::FlatAtom => Value::Atom(random.choice(evaluator.atoms.iter().copied())),
        Type::Interval => Value::Range(random.i128(-2..=1), random.i128(1..4)),
        Type::Finite(id) => Value::Element(random.usize(..evaluator.spec[*id].elements.len())),
        _ => evaluator.identity(ty, bound.opposite()),
    }
}

/// Moves each of the group's values some way from where it is, as solving might.
fn move_on(evaluator: &mut Evaluator<Drawn>, group: &Group, random: &mut Rng) {
    let spread = random.choice([0.1, 0.3, 0.6]).unwrap();
    for &id in &group.equations {
        let (ty, bound) = (&evaluator.spec[id].ty, evaluator.spec[id].extreme.bound());
        for &node in evaluator.nodes(id).iter() {
            let step = draw(evaluator, ty, bound, spread, random);
            let old = evaluator.equations.0.remove(&(id, node));
            let new = old.map_or(step.clone(), |old| evaluator.bound(ty, bound, &old, &step));
            evaluator.equations.0.insert((id, node), new);
        }
        evaluator.forget(Map::Equation(id));
    }
}

fn check_group(evaluator: &mut Evaluator<Drawn>, group: &Group, random: &mut Rng) -> Result<(), String> {
    let mut earlier = BTreeMap::new();
    for _ in 0..if group.monotone && group.recursive { 5 } else { 1 } {
        move_on(evaluator, group, random);
        for &id in &group.equations {
            let Equation { name, ty, extreme, .. } = &evaluator.spec[id];
            for &node in evaluator.nodes(id).iter() {
                let Ok(new) = evaluator.right_side(id, node) else { continue };
                let old = earlier.insert((id, node), new.clone());
                if old.is_some_and(|old| evaluator.bound(ty, extreme.bound(), &old, &new) != new) {
                    return Err(format!("the right-hand side of {name} went back"));
                }
            }
        }
    }
    Ok(())
}

pub fn check(spec: &'static Spec, facts: &str, random: &mut Rng) -> Result<(), String> {
    let mut raw = RawFacts::new(roke_driver::schema(spec));
    raw.load_stream(&mut facts.as_bytes(), "facts", &LoadOptions::new()).unwrap();
    // `Err(None)` is an arithmetic fault in a constant, which leaves nothing more to check.
    let checked = run_items(spec, &raw.seal().unwrap(), Drawn::default(), |evaluator, item| match item {
        Item::Constant(id) => {
            evaluator.constants[id.0] = evaluator.eval(&spec[id].body, &mut Vec::new()).or(Err(None))?;
            Ok(())
        }
        Item::Group(id) => check_group(evaluator, &spec[id], random).map_err(Some),
    });
    checked.err().flatten().map_or(Ok(()), Err)
}
