//! Types, which compare by structure.

use crate::{Bound, ConstantId, ExternId, FiniteId, Spec};

tags! {
    /// The atoms that a powerset or a map ranges over.
    pub enum Universe {
        AllAtoms,
        Declared(ConstantId),
    }
}

data! {
    pub enum Type {
        Bool,
        Atom,
        Int,
        /// An argument of `range`: an `int`, `inf` or `-inf`.
        Limit,
        Set(Universe),
        /// Never directly holds another dual.
        Dual(Box<Type>),
        FlatInt,
        FlatAtom,
        Finite(FiniteId),
        Interval,
        Cost,
        Map(Universe, Box<Type>),
        Tuple(Vec<Type>),
        Extern(ExternId),
        /// Stands where an error has been reported; no checked spec holds it.
        Unknown,
    }

    /// A `flat{..}` or `lattice{..}`. No element precedes one below it, so the first is `bot`.
    pub struct Finite {
        pub elements: Vec<String>,
        /// For each element, those at or above it, ascending.
        pub above: Vec<Vec<usize>>,
        pub is_flat: bool,
    }
}

impl Type {
    pub const ATOM_SET: Type = Type::Set(Universe::AllAtoms);

    pub fn dual(self) -> Type {
        match self {
            Type::Dual(inner) => *inner,
            Type::Unknown => Type::Unknown,
            other => Type::Dual(Box::new(other)),
        }
    }

    /// The type without its outer `dual`.
    pub fn upright(&self) -> &Type {
        match self {
            Type::Dual(inner) => inner,
            other => other,
        }
    }

    pub fn is_dual(&self) -> bool {
        matches!(self, Type::Dual(_))
    }

    /// Whether the values are sets, in either order.
    pub fn is_set(&self) -> bool {
        matches!(self.upright(), Type::Set(_))
    }

    pub fn is_lattice(&self) -> bool {
        !self.contains(&|ty| matches!(ty, Type::Atom | Type::Int | Type::Limit))
    }

    /// Whether a value can move for ever by `bound`.
    pub fn has_endless_chain(&self, bound: Bound) -> bool {
        match self {
            Type::Interval | Type::Extern(_) => true,
            Type::Cost => bound == Bound::Glb,
            Type::Dual(inner) => inner.has_endless_chain(bound.opposite()),
            _ => self.parts().iter().any(|part| part.has_endless_chain(bound)),
        }
    }

    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Dual(inner) | Type::Map(_, inner) => std::slice::from_ref(inner),
            Type::Tuple(parts) => parts,
            _ => &[],
        }
    }

    /// Whether this type or one inside it passes `test`.
    pub fn contains(&self, test: &dyn Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.contains(test))
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Type::size).sum::<usize>()
    }

    /// The universes that the type is built on.
    pub fn universes(&self) -> Vec<Universe> {
        let mut found: Vec<Universe> = self.parts().iter().flat_map(Type::universes).collect();
        if let Type::Set(universe) | Type::Map(universe, _) = self {
            found.push(*universe);
        }
        found
    }
}

impl Finite {
    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.above[a].binary_search(&b).is_ok()
    }

    pub fn bound(&self, bound: Bound, a: usize, b: usize) -> usize {
        let found = match bound {
            Bound::Lub => self.above[a].iter().copied().find(|&c| self.leq(b, c)),
            Bound::Glb => (0..=a).rev().find(|&c| self.leq(c, a) && self.leq(c, b)),
        };
        found.expect("the checker accepts only lattices")
    }
}

impl Spec {
    /// The name that `domain` gives the type, if any.
    pub fn lattice_name(&self, ty: &Type) -> Option<&str> {
        self.lattices.iter().find(|named| named.ty == *ty).map(|named| named.name.as_str())
    }

    /// The type as its author would write it.
    pub fn show_type(&self, ty: &Type) -> String {
        if let Some(name) = self.lattice_name(ty) {
            return name.to_owned();
        }
        let universe = |universe: &Universe| match universe {
            Universe::AllAtoms => "atom",
            Universe::Declared(id) => &self[*id].name,
        };
        match ty {
            Type::Bool => "bool".into(),
            Type::Atom => "atom".into(),
            Type::Int | Type::Limit => "int".into(),
            Type::Set(Universe::AllAtoms) => "(atom set)".into(),
            Type::Set(set) => format!("psetOf({})", universe(set)),
            Type::Dual(inner) => format!("dual({})", self.show_type(inner)),
            Type::FlatInt => "flat(int)".into(),
            Type::FlatAtom => "flat(atom)".into(),
            Type::Finite(id) => match &self[*id] {
                Finite { elements, is_flat: true, .. } => {
                    format!("flat{{{}}}", elements[1..elements.len() - 1].join(", "))
                }
                Finite { elements, .. } => format!("lattice{{{}}}", elements.join(", ")),
            },
            Type::Interval => "interval".into(),
            Type::Cost => "cost".into(),
            Type::Map(keys, value) => format!("mapOf({}, {})", universe(keys), self.show_type(value)),
            Type::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.show_type(part)).collect();
                format!("({})", parts.join(", "))
            }
            Type::Extern(id) => self[*id].name.clone(),
            Type::Unknown => "_".into(),
        }
    }
}
