//! Descriptors of duals, maps and products.

use super::{Kind, Order};
use crate::datum::Datum;
use crate::fact::{Fact, Step};
use crate::lattice::Combine;
use crate::nodes::Nodes;
use crate::set::Members;
use crate::{Atom, Map, Set};
use std::marker::PhantomData;
use std::sync::Arc;

/// What one key of a two-key attribute presents: each second key with its value.
#[derive(Clone, Default)]
pub struct Pairs<K>(PhantomData<K>);

impl<K: Kind> Kind for Pairs<K> {
    type Value = Vec<(Atom, K::Value)>;

    fn bottom(&self) -> Self::Value {
        Vec::new()
    }

    fn datum(value: &Self::Value) -> Datum {
        Datum::Map(value.iter().map(|(key, value)| (*key, K::datum(value))).collect())
    }
}

/// A lattice upside down.
#[derive(Clone, Default)]
pub struct Dual<O>(pub O);

impl<O: Order> Kind for Dual<O> {
    type Value = O::Value;

    #[inline]
    fn bottom(&self) -> O::Value {
        self.0.top()
    }

    fn datum(value: &O::Value) -> Datum {
        O::datum(value)
    }

    fn assemble(&self, facts: &[Fact], depth: usize, flipped: bool) -> O::Value {
        self.0.assemble(facts, depth, !flipped)
    }

    fn mentions(&self, value: &O::Value) -> Set {
        self.0.mentions(value)
    }

    fn admit(&self, value: &O::Value) -> O::Value {
        self.0.admit(value)
    }

    fn private_copy(value: &O::Value) -> O::Value {
        O::private_copy(value)
    }
}

impl<O: Order> Order for Dual<O> {
    #[inline]
    fn top(&self) -> O::Value {
        self.0.bottom()
    }

    #[inline]
    fn join(&self, a: &O::Value, b: &O::Value) -> O::Value {
        self.0.meet(a, b)
    }

    #[inline]
    fn meet(&self, a: &O::Value, b: &O::Value) -> O::Value {
        self.0.join(a, b)
    }

    fn leq(&self, a: &O::Value, b: &O::Value) -> bool {
        self.0.leq(b, a)
    }

    fn widen(&self, old: &O::Value, new: &O::Value, thresholds: &[i64]) -> O::Value {
        self.0.widen_down(old, new, thresholds)
    }

    fn widen_down(&self, old: &O::Value, new: &O::Value, thresholds: &[i64]) -> O::Value {
        self.0.widen(old, new, thresholds)
    }
}

/// `mapOf`.
#[derive(Clone)]
pub struct MapOf<O: Order> {
    keys: Arc<Nodes>,
    values: O,
    missing: O::Value,
    bottom: Map<O::Value>,
    top: Map<O::Value>,
}

impl<O: Order> MapOf<O> {
    pub fn new(keys: &Set, values: O) -> MapOf<O> {
        let keys = Arc::new(Nodes::new(keys));
        let bottom = Map::filled(&keys, values.bottom());
        let top = Map::filled(&keys, values.top());
        MapOf { keys, missing: values.bottom(), values, bottom, top }
    }

    /// `map[key]`.
    #[inline]
    pub fn at<'a>(&'a self, map: &'a Map<O::Value>, key: Atom) -> &'a O::Value {
        map.get(key).unwrap_or(&self.missing)
    }

    /// `keys(map)`.
    pub fn keys(&self, map: &Map<O::Value>) -> Set {
        let filled = map.runs().into_iter().filter(|(_, value)| **value != self.missing);
        filled.flat_map(|(keys, _)| keys).copied().collect()
    }

    #[inline]
    pub fn get(&self, map: &Map<O::Value>, key: Atom) -> O::Value {
        self.at(map, key).clone()
    }
}

impl<O: Order + Default> Default for MapOf<O> {
    fn default() -> Self {
        MapOf::new(&Set::EMPTY, O::default())
    }
}

impl<O: Order> Kind for MapOf<O> {
    type Value = Map<O::Value>;

    fn bottom(&self) -> Self::Value {
        self.bottom.clone()
    }

    fn private_copy(map: &Self::Value) -> Self::Value {
        map.with_own_root()
    }

    fn datum(map: &Self::Value) -> Datum {
        let mut entries = Vec::new();
        for (keys, value) in map.runs() {
            let datum = O::datum(value);
            if !datum.is_silent() {
                entries.extend(keys.iter().map(|&key| (key, datum.clone())));
            }
        }
        Datum::Map(entries)
    }

    fn assemble(&self, facts: &[Fact], depth: usize, flipped: bool) -> Self::Value {
        let mut map = Map::filled(&self.keys, self.values.assemble(&[], depth + 1, flipped));
        for run in facts.chunk_by(|a, b| a.path[depth] == b.path[depth]) {
            if let Step::Key(key) = run[0].path[depth] {
                map = map.with(key, self.values.assemble(run, depth + 1, flipped));
            }
        }
        map
    }

    fn mentions(&self, map: &Self::Value) -> Set {
        let mut all = Set::EMPTY;
        for (_, value) in map.runs() {
            all = all.union(self.values.mentions(value));
        }
        all
    }

    fn admit(&self, map: &Self::Value) -> Self::Value {
        if map.has_keys(&self.keys)
            && map.runs().into_iter().all(|(_, value)| self.values.admit(value) == *value)
        {
            return map.clone();
        }
        let mut own = self.bottom();
        for (key, value) in map.iter() {
            own = own.with(key, self.values.admit(value));
        }
        own
    }
}

impl<O: Order> Order for MapOf<O> {
    fn top(&self) -> Self::Value {
        self.top.clone()
    }

    fn join(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        if *a == self.bottom || *b == self.top {
            return b.clone();
        }
        if *b == self.bottom || *a == self.top {
            return a.clone();
        }
        let values = |a: &_, b: &_| self.values.join(a, b);
        a.zip(b, &Combine { values, ignores: Some(&self.missing) })
    }

    fn meet(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        if *a == self.top || *b == self.bottom {
            return b.clone();
        }
        if *b == self.top || *a == self.bottom {
            return a.clone();
        }
        let values = |a: &_, b: &_| self.values.meet(a, b);
        a.zip(b, &Combine { values, ignores: Some(&self.values.top()) })
    }

    fn widen(&self, old: &Self::Value, new: &Self::Value, thresholds: &[i64]) -> Self::Value {
        let values = |old: &_, new: &_| self.values.widen(old, new, thresholds);
        old.zip(new, &Combine { values, ignores: None })
    }

    fn widen_down(&self, old: &Self::Value, new: &Self::Value, thresholds: &[i64]) -> Self::Value {
        let values = |old: &_, new: &_| self.values.widen_down(old, new, thresholds);
        old.zip(new, &Combine { values, ignores: None })
    }
}

/// The facts whose paths go to component `part` at `depth`.
pub fn component(facts: &[Fact], depth: usize, part: usize) -> &[Fact] {
    let from = |part: usize| facts.partition_point(|fact| fact.path[depth] < Step::Part(part));
    &facts[from(part)..from(part + 1)]
}

/// A tuple of descriptors describes the product.
macro_rules! products {
    ($($done:ident $i:tt)*;) => {};
    ($($done:ident $i:tt)*; $next:ident $j:tt $($rest:tt)*) => {
        products!(@one $($done $i)* $next $j);
        products!($($done $i)* $next $j; $($rest)*);
    };
    (@one $($part:ident $i:tt)*) => {
        impl<$($part: Kind),*> Kind for ($($part,)*) {
            type Value = ($($part::Value,)*);

            fn bottom(&self) -> Self::Value {
                ($(self.$i.bottom(),)*)
            }

            fn private_copy(value: &Self::Value) -> Self::Value {
                ($($part::private_copy(&value.$i),)*)
            }

            fn datum(value: &Self::Value) -> Datum {
                Datum::Tuple(vec![$($part::datum(&value.$i)),*])
            }

            fn assemble(&self, facts: &[Fact], depth: usize, flipped: bool) -> Self::Value {
                ($(self.$i.assemble(component(facts, depth, $i), depth + 1, flipped),)*)
            }

            fn mentions(&self, value: &Self::Value) -> Set {
                Set::EMPTY$(.union(self.$i.mentions(&value.$i)))*
            }

            fn admit(&self, value: &Self::Value) -> Self::Value {
                ($(self.$i.admit(&value.$i),)*)
            }

        }

        impl<$($part: Order),*> Order for ($($part,)*) {
            fn top(&self) -> Self::Value {
                ($(self.$i.top(),)*)
            }

            fn join(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
                ($(self.$i.join(&a.$i, &b.$i),)*)
            }

            fn meet(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
                ($(self.$i.meet(&a.$i, &b.$i),)*)
            }

            fn widen(&self, old: &Self::Value, new: &Self::Value, thresholds: &[i64]) -> Self::Value {
                ($(self.$i.widen(&old.$i, &new.$i, thresholds),)*)
            }

            fn widen_down(&self, old: &Self::Value, new: &Self::Value, thresholds: &[i64]) -> Self::Value {
                ($(self.$i.widen_down(&old.$i, &new.$i, thresholds),)*)
            }
        }
    };
}

products!(A 0; B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
