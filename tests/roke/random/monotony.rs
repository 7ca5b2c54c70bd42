//! Holds the checker's polarities to their definition, by moving values and watching right-hand sides.

use fastrand::Rng;
use roke_reference::model::run_items;
use roke_reference::{Equations, Evaluator, Fault, Key, Value};
use roke_runtime::LoadOptions;
use roke_runtime::generated::RawFacts;
use roke_spec::*;
use roke_types::{Polarities, Sign};
use std::collections::BTreeMap;

#[derive(Default)]
struct Drawn(BTreeMap<(EquationId, Key), Value>);

impl Equations for Drawn {
    fn value(evaluator: &Evaluator<Drawn>, id: EquationId, node: &[u32]) -> Result<Value, Fault> {
        Ok(evaluator.equations.0[&(id, node.to_vec())].clone())
    }
}

/// A value that is near the identity of `bound`, apart from the share `spread` of its places.
fn draw(evaluator: &Evaluator<Drawn>, ty: &Type, bound: Bound, spread: f32, random: &mut Rng) -> Value {
    let mut inner = |ty: &Type, bound: Bound| draw(evaluator, ty, bound, spread, random);
    match ty {
        Type::Dual(ty) => inner(ty, bound.opposite()),
        Type::Tuple(parts) => Value::Tuple(parts.iter().map(|part| inner(part, bound)).collect()),
        Type::Map(keys, ty) => {
            let listed: Vec<_> =
                evaluator.universe(*keys).iter().map(|&key| (key, inner(ty, bound))).collect();
            evaluator.map(*keys, evaluator.bot(ty), listed)
        }
        _ if random.f32() > spread => evaluator.identity(ty, bound),
        _ if random.u8(..5) == 0 => evaluator.identity(ty, bound.opposite()),
        Type::Set(universe) => {
            let is_kept = |_: &u32| (random.f32() < spread) == (bound == Bound::Lub);
            Value::set(evaluator.universe(*universe).iter().copied().filter(is_kept))
        }
        Type::FlatInt => Value::Int(random.i64(-1..3)),
        Type::Cost => Value::Int(random.i64(0..6)),
        Type::FlatAtom => Value::Atom(random.choice(evaluator.atoms.iter().copied())),
        Type::Interval => Value::Range(random.i128(-2..=1), random.i128(1..4)),
        Type::Finite(id) => Value::Element(random.usize(..evaluator.spec[*id].elements.len())),
        _ => evaluator.identity(ty, bound.opposite()),
    }
}

/// Moves an equation's values some way from where they are, by `bound`.
fn move_on(evaluator: &mut Evaluator<Drawn>, id: EquationId, bound: Bound, random: &mut Rng) {
    let (ty, spread) = (&evaluator.spec[id].ty, random.choice([0.1, 0.3, 0.6]).unwrap());
    for node in evaluator.nodes(id).unwrap_or_default().iter() {
        let step = draw(evaluator, ty, bound, spread, random);
        let old = evaluator.equations.0.remove(&(id, node.clone()));
        let new = old.map_or(step.clone(), |old| evaluator.bound(ty, bound, &old, &step));
        evaluator.equations.0.insert((id, node.clone()), new);
    }
    evaluator.forget(Map::Equation(id));
}

/// As each of `sources` moves by its bound, the right-hand side of `reader` must move by its own.
fn follows(
    evaluator: &mut Evaluator<Drawn>,
    sources: &[(EquationId, Bound)],
    (reader, bound): (EquationId, Bound),
    random: &mut Rng,
) -> Result<(), String> {
    let (Equation { name, ty, .. }, mut earlier) = (&evaluator.spec[reader], BTreeMap::new());
    evaluator.equations.0.retain(|(id, _), _| sources.iter().all(|(source, _)| source != id));
    for _ in 0..4 {
        sources.iter().for_each(|&(source, bound)| move_on(evaluator, source, bound, random));
        for node in evaluator.nodes(reader).unwrap_or_default().iter() {
            let Ok(new) = evaluator.right_side(reader, node) else { continue };
            let old = earlier.insert(node.clone(), new.clone());
            if old.is_some_and(|old| evaluator.bound(ty, bound, &old, &new) != new) {
                return Err(format!("the right-hand side of {name} went back as {sources:?} moved"));
            }
        }
    }
    Ok(())
}

fn check_group(
    evaluator: &mut Evaluator<Drawn>,
    group: &Group,
    polarities: &Polarities,
    random: &mut Rng,
) -> Result<(), String> {
    let spec = evaluator.spec;
    let solving: Vec<_> = group.equations.iter().map(|&id| (id, spec[id].extreme.bound())).collect();
    solving.iter().for_each(|&(id, bound)| move_on(evaluator, id, bound, random));
    for &(reader, bound) in &solving {
        if group.monotone && group.recursive {
            follows(evaluator, &solving, (reader, bound), random)?;
        }
        // Reads of finished equations have signs too, and are far more varied.
        let mut signs = BTreeMap::new();
        for read in polarities.reads(spec, &spec[reader].body) {
            let sign = signs.entry(read.equation).or_insert(read.sign);
            *sign = if *sign == read.sign { read.sign } else { Sign::Mixed };
        }
        for (source, sign) in signs {
            let mut functions = spec.functions.iter().flat_map(|function| &function.body);
            let is_hidden = functions.any(|body| body.any(&|expr| expr.map() == Some(Map::Equation(source))));
            if sign != Sign::Mixed && !is_hidden {
                let bound = if sign == Sign::Positive { Bound::Lub } else { Bound::Glb };
                follows(evaluator, &[(source, Bound::Lub)], (reader, bound), random)?;
            }
        }
    }
    Ok(())
}

pub fn check(
    spec: &'static Spec,
    polarities: &Polarities,
    facts: &str,
    random: &mut Rng,
) -> Result<(), String> {
    let mut raw = RawFacts::new(roke_driver::schema(spec));
    raw.load_stream(&mut facts.as_bytes(), "facts", &LoadOptions::new()).unwrap();
    // `Err(None)` is an arithmetic fault in a constant, which leaves nothing more to check.
    let checked = run_items(spec, &raw.seal().unwrap(), Drawn::default(), |evaluator, item| match item {
        Item::Constant(id) => {
            evaluator.constants[id.0] = evaluator.eval(&spec[id].body, &mut Vec::new()).or(Err(None))?;
            Ok(())
        }
        Item::Group(id) => check_group(evaluator, &spec[id], polarities, random).map_err(Some),
    });
    checked.err().flatten().map_or(Ok(()), Err)
}
