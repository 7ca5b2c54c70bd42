//! Any type's lattice, as one of the runtime's own.

use crate::value::{Element, Value, mistyped};
use roke_runtime::generated::made::Defined;
use roke_runtime::generated::{
    Atoms, BuiltIn, Datum, Dual, Fact, Ints, Kind, MapOf, Members, Order, Plain, Powerset, component,
};
use roke_runtime::{Cost, Interval, Set};
use roke_spec::{Bound, DefinedId, Spec, Type, Universe};
use std::sync::Arc;

#[derive(Clone)]
pub enum Lattice {
    Set(Powerset),
    /// `atom`, `int`, or a lattice whose elements order themselves.
    Plain {
        bottom: Value,
        top: Value,
    },
    Defined(Arc<Defined>),
    Dual(Arc<Dual<Lattice>>),
    Map(Arc<MapOf<Lattice>>),
    Tuple(Arc<[Lattice]>),
    Pairs,
}

impl Lattice {
    /// As it is before anything is computed: each universe is empty.
    pub fn blank(spec: &'static Spec, ty: &Type) -> Lattice {
        Lattice::new(spec, ty, &mut |_| Powerset::FOR_JOINS, &|_| Lattice::Defined(Arc::default()))
    }

    /// `sets` is asked for each of the type's universes in turn.
    pub fn new(
        spec: &'static Spec,
        ty: &Type,
        sets: &mut dyn FnMut(Universe) -> Powerset,
        defined: &dyn Fn(DefinedId) -> Lattice,
    ) -> Lattice {
        let mut parts: Vec<Lattice> =
            ty.parts().iter().map(|part| Lattice::new(spec, part, sets, defined)).collect();
        match ty {
            Type::Set(universe) => Lattice::Set(sets(*universe)),
            Type::Defined(id) => defined(*id),
            Type::Dual(_) => parts.remove(0).dual(),
            Type::Map(keys, _) => Lattice::Map(Arc::new(MapOf::new(&sets(*keys).top(), parts.remove(0)))),
            Type::Tuple(_) => Lattice::Tuple(parts.into()),
            _ => Lattice::Plain {
                bottom: Value::extreme(spec, ty, false),
                top: Value::extreme(spec, ty, true),
            },
        }
    }

    pub fn dual(self) -> Lattice {
        Lattice::Dual(Arc::new(Dual(self)))
    }

    pub fn defined(&self) -> &Defined {
        if let Lattice::Defined(defined) = self { defined } else { mistyped() }
    }

    pub fn of_maps(&self) -> &MapOf<Lattice> {
        if let Lattice::Map(maps) = self { maps } else { mistyped() }
    }

    fn by_parts(parts: &[Lattice], each: impl Fn(usize, &Lattice) -> Value) -> Value {
        Value::Tuple(parts.iter().enumerate().map(|(position, part)| each(position, part)).collect())
    }

    /// What widening makes of a step from `old` to `new`, by `bound`.
    fn extrapolate(&self, bound: Bound, old: &Value, new: &Value, thresholds: &[i64]) -> Value {
        fn by<O: Order>(
            order: &O,
            bound: Bound,
            old: &O::Value,
            new: &O::Value,
            thresholds: &[i64],
        ) -> O::Value {
            if bound == Bound::Lub {
                order.widen(old, new, thresholds)
            } else {
                order.widen_down(old, new, thresholds)
            }
        }
        match (self, old) {
            (Lattice::Set(sets), _) => Value::Set(by(sets, bound, old.set(), new.set(), thresholds)),
            (Lattice::Defined(order), _) => {
                Value::Defined(by(&**order, bound, old.defined(), new.defined(), thresholds))
            }
            (Lattice::Dual(dual), _) => by(&**dual, bound, old, new, thresholds),
            (Lattice::Map(maps), _) => Value::Map(by(&**maps, bound, old.map(), new.map(), thresholds)),
            (Lattice::Tuple(parts), _) => Lattice::by_parts(parts, |at, part| {
                by(part, bound, &old.parts()[at], &new.parts()[at], thresholds)
            }),
            (_, Value::Interval(old)) => {
                Value::Interval(by(&Plain::<Interval>::default(), bound, old, new.interval(), thresholds))
            }
            (_, Value::Cost(old)) => {
                Value::Cost(by(&Plain::<Cost>::default(), bound, old, new.cost(), thresholds))
            }
            _ => old.bound(bound, new),
        }
    }
}

impl Kind for Lattice {
    type Value = Value;

    fn bottom_is_a_row(&self) -> bool {
        matches!(self, Lattice::Plain { bottom: Value::Int(_), .. })
    }

    #[inline]
    fn bottom(&self) -> Value {
        match self {
            Lattice::Set(_) => Value::Set(Set::EMPTY),
            Lattice::Plain { bottom, .. } => bottom.clone(),
            Lattice::Defined(order) => Value::Defined(order.bottom()),
            Lattice::Dual(dual) => dual.bottom(),
            Lattice::Map(maps) => Value::Map(maps.bottom()),
            Lattice::Tuple(parts) => Lattice::by_parts(parts, |_, part| part.bottom()),
            Lattice::Pairs => Value::Pairs(Arc::default()),
        }
    }

    fn datum(value: &Value) -> Datum {
        match value {
            Value::Set(set) => Datum::Set(set.clone()),
            Value::Bool(holds) => Datum::Bool(*holds),
            Value::Atom(atom) => Datum::Atom(*atom),
            Value::Int(n) => Datum::Int(*n),
            Value::FlatInt(flat) => flat.to_datum(),
            Value::FlatAtom(flat) => flat.to_datum(),
            Value::Element(element) => element.datum(),
            Value::Defined(element) => element.to_datum(),
            Value::Interval(interval) => interval.to_datum(),
            Value::Cost(cost) => cost.to_datum(),
            Value::Map(map) => MapOf::<Lattice>::datum(map),
            Value::Tuple(parts) => Datum::Tuple(parts.iter().map(Lattice::datum).collect()),
            Value::Pairs(pairs) => {
                Datum::Map(pairs.iter().map(|(key, value)| (*key, Lattice::datum(value))).collect())
            }
            Value::Limit(_) => mistyped(),
        }
    }

    fn assemble(&self, facts: &[Fact], depth: usize, flipped: bool) -> Value {
        match self {
            Lattice::Set(sets) => Value::Set(sets.assemble(facts, depth, flipped)),
            Lattice::Plain { bottom: Value::Atom(_), .. } => {
                Value::Atom(Atoms.assemble(facts, depth, flipped))
            }
            Lattice::Plain { bottom: Value::Int(_), .. } => Value::Int(Ints.assemble(facts, depth, flipped)),
            Lattice::Plain { bottom, .. } => {
                let bound = if flipped { Bound::Glb } else { Bound::Lub };
                let values = facts.iter().map(|fact| from_datum(bottom, &fact.value));
                values.reduce(|a, b| a.bound(bound, &b)).unwrap_or_else(|| bottom.clone())
            }
            Lattice::Defined(order) => Value::Defined(order.assemble(facts, depth, flipped)),
            Lattice::Dual(dual) => dual.assemble(facts, depth, flipped),
            Lattice::Map(maps) => Value::Map(maps.assemble(facts, depth, flipped)),
            Lattice::Tuple(parts) => Lattice::by_parts(parts, |at, part| {
                part.assemble(component(facts, depth, at), depth + 1, flipped)
            }),
            Lattice::Pairs => self.bottom(),
        }
    }

    fn mentions(&self, value: &Value) -> Set {
        match (self, value) {
            (_, Value::Set(_) | Value::Atom(_)) => value.to_set(),
            (Lattice::Dual(dual), _) => dual.mentions(value),
            (Lattice::Map(maps), _) => maps.mentions(value.map()),
            (Lattice::Tuple(parts), _) => {
                let mut all = Set::EMPTY;
                for (part, value) in parts.iter().zip(value.parts()) {
                    all = all.union(part.mentions(value));
                }
                all
            }
            _ => Set::EMPTY,
        }
    }

    fn private_copy(value: &Value) -> Value {
        match value {
            Value::Set(set) => Value::Set(Powerset::private_copy(set)),
            Value::Map(map) => Value::Map(MapOf::<Lattice>::private_copy(map)),
            _ => value.clone(),
        }
    }
}

/// The element that a fact gives, in the lattice of `bottom`.
fn from_datum(bottom: &Value, datum: &Datum) -> Value {
    match (bottom, datum) {
        (Value::Bool(_), _) => Value::Bool(BuiltIn::from_datum(datum)),
        (Value::FlatInt(_), _) => Value::FlatInt(BuiltIn::from_datum(datum)),
        (Value::FlatAtom(_), _) => Value::FlatAtom(BuiltIn::from_datum(datum)),
        (Value::Interval(_), _) => Value::Interval(BuiltIn::from_datum(datum)),
        (Value::Cost(_), _) => Value::Cost(BuiltIn::from_datum(datum)),
        (Value::Element(bottom), &Datum::Element(position, _)) => {
            Value::Element(Element { position, ..*bottom })
        }
        _ => bottom.clone(),
    }
}

impl Order for Lattice {
    fn top(&self) -> Value {
        match self {
            Lattice::Set(sets) => Value::Set(sets.top()),
            Lattice::Plain { top, .. } => top.clone(),
            Lattice::Defined(order) => Value::Defined(order.top()),
            Lattice::Dual(dual) => dual.top(),
            Lattice::Map(maps) => Value::Map(maps.top()),
            Lattice::Tuple(parts) => Lattice::by_parts(parts, |_, part| part.top()),
            Lattice::Pairs => mistyped(),
        }
    }

    #[inline]
    fn join(&self, a: &Value, b: &Value) -> Value {
        match self {
            Lattice::Set(sets) => Value::Set(sets.join(a.set(), b.set())),
            Lattice::Defined(order) => Value::Defined(order.join(a.defined(), b.defined())),
            Lattice::Dual(dual) => dual.join(a, b),
            Lattice::Map(maps) => Value::Map(maps.join(a.map(), b.map())),
            Lattice::Tuple(parts) => {
                Lattice::by_parts(parts, |at, part| part.join(&a.parts()[at], &b.parts()[at]))
            }
            _ => a.bound(Bound::Lub, b),
        }
    }

    #[inline]
    fn meet(&self, a: &Value, b: &Value) -> Value {
        match self {
            Lattice::Set(sets) => Value::Set(sets.meet(a.set(), b.set())),
            Lattice::Defined(order) => Value::Defined(order.meet(a.defined(), b.defined())),
            Lattice::Dual(dual) => dual.meet(a, b),
            Lattice::Map(maps) => Value::Map(maps.meet(a.map(), b.map())),
            Lattice::Tuple(parts) => {
                Lattice::by_parts(parts, |at, part| part.meet(&a.parts()[at], &b.parts()[at]))
            }
            _ => a.bound(Bound::Glb, b),
        }
    }

    fn widen(&self, old: &Value, new: &Value, thresholds: &[i64]) -> Value {
        self.extrapolate(Bound::Lub, old, new, thresholds)
    }

    fn widen_down(&self, old: &Value, new: &Value, thresholds: &[i64]) -> Value {
        self.extrapolate(Bound::Glb, old, new, thresholds)
    }
}
