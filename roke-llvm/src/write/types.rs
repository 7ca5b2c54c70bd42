//! The atoms of types, and their facts.

use super::{LONGEST_SPELLING, Writer};
use crate::facts::{Atom, Relation};
use crate::ir::{Shape, TypeId};
use crate::link::Unit;
use crate::{Map, Set, names};

/// `scalar_at` stops after this many rows of one type, since nesting can double them at each level.
const MOST_SCALARS: usize = 1024;

/// Types of different files share an atom if they agree in name, parts and layout.
#[derive(Default)]
pub struct TypeNames {
    by_definition: Map<String, Atom>,
    taken: Set<Atom>,
}

impl TypeNames {
    pub fn of_unit(&mut self, unit: &Unit, index: usize) -> Vec<Atom> {
        let mut atoms = vec![Atom::from(""); unit.module.types.len()];
        for &id in &unit.layouts.order {
            let ty = &unit.module.types[id.0];
            let body = spelling(&ty.shape, &atoms);
            let name = match (&ty.name, &ty.shape) {
                (Some(name), Shape::Struct { .. }) => format!("%{name}"),
                _ if body.len() > LONGEST_SPELLING => format!("type#{}", self.taken.len()),
                _ => body.clone(),
            };
            let own_name = ty.name.as_ref().filter(|_| matches!(ty.shape, Shape::Struct { .. }));
            let layout = unit.layouts.of(id).map(|layout| (layout.size, &layout.offsets));
            let definition = format!("{own_name:?} {body} {layout:?} {:?}", unit.layouts.bits(&ty.shape));
            let atom = self.by_definition.entry(definition).or_insert_with(|| {
                let is_taken = self.taken.contains(name.as_str());
                let atom: Atom = if is_taken { format!("{name};{}", index + 1).into() } else { name.into() };
                self.taken.insert(atom.clone());
                atom
            });
            atoms[id.0] = atom.clone();
        }
        atoms
    }
}

fn spelling(shape: &Shape, atoms: &[Atom]) -> String {
    let each = |types: &[TypeId]| types.iter().map(|ty| &*atoms[ty.0]).collect::<Vec<_>>();
    match shape {
        Shape::Void => "void".to_owned(),
        Shape::Integer { bits } => format!("i{bits}"),
        Shape::Float { word, .. } | Shape::Other(word) => names::readable(word.as_bytes()),
        Shape::Pointer { space: 0 } => "ptr".to_owned(),
        Shape::Pointer { space } => format!("ptr addrspace({space})"),
        Shape::Array { count, element } => format!("[{count} x {}]", atoms[element.0]),
        Shape::Vector { count, element, is_scalable: false } => format!("<{count} x {}>", atoms[element.0]),
        Shape::Vector { count, element, .. } => format!("<vscale x {count} x {}>", atoms[element.0]),
        Shape::Struct { fields, is_packed: false } => format!("{{{}}}", each(fields).join(", ")),
        Shape::Struct { fields, .. } => format!("<{{{}}}>", each(fields).join(", ")),
        Shape::Function { result, parameters, is_variadic } => {
            let mut parameters = each(parameters);
            if *is_variadic {
                parameters.push("...");
            }
            format!("{} ({})", atoms[result.0], parameters.join(", "))
        }
        Shape::Undefined => "opaque".to_owned(),
    }
}

fn kind(shape: &Shape) -> &'static str {
    match shape {
        Shape::Integer { .. } => "integer",
        Shape::Float { .. } => "float",
        Shape::Pointer { .. } => "pointer",
        Shape::Array { .. } => "array",
        Shape::Vector { .. } => "vector",
        Shape::Struct { .. } => "struct",
        Shape::Function { .. } => "function",
        Shape::Void | Shape::Other(_) | Shape::Undefined => "other",
    }
}

impl Writer<'_> {
    /// A row whose value is a type.
    pub(super) fn add_type(&mut self, relation: Relation, key: &str, ty: TypeId) {
        self.is_type_used[ty.0] = true;
        self.facts.add(relation, &[key, &self.types[ty.0]]);
    }

    /// Describes the types that the file's facts mention, and their parts.
    pub(super) fn used_types(&mut self) {
        for &ty in self.layouts.order.iter().rev() {
            let shape = self.module.shape(ty);
            if self.is_type_used[ty.0] && !matches!(shape, Shape::Function { .. }) {
                for part in shape.parts() {
                    self.is_type_used[part.0] = true;
                }
            }
        }
        let mut scalars = vec![Vec::new(); self.types.len()];
        for &ty in &self.layouts.order {
            if self.is_type_used[ty.0] {
                scalars[ty.0] = self.scalars(ty, &scalars);
                if self.shared.described_types.insert(self.types[ty.0].clone()) {
                    self.describe_type(ty, &scalars[ty.0]);
                }
            }
        }
    }

    /// The offsets and types of the scalars in a type, given those of its parts.
    fn scalars(&self, ty: TypeId, known: &[Vec<(i64, TypeId)>]) -> Vec<(i64, TypeId)> {
        let Some(layout) = self.layouts.of(ty) else { return Vec::new() };
        match self.module.shape(ty) {
            Shape::Array { element, .. } | Shape::Vector { element, .. } => known[element.0].clone(),
            Shape::Struct { fields, .. } => {
                let mut scalars = Vec::new();
                for (field, start) in fields.iter().zip(&layout.offsets) {
                    // An empty array's element lies over the fields after it.
                    scalars.truncate(scalars.partition_point(|(offset, _)| offset < start));
                    for &(offset, scalar) in known[field.0].iter().take(MOST_SCALARS - scalars.len()) {
                        scalars.extend(start.checked_add(offset).map(|offset| (offset, scalar)));
                    }
                }
                scalars
            }
            _ => vec![(0, ty)],
        }
    }

    fn describe_type(&mut self, ty: TypeId, scalars: &[(i64, TypeId)]) {
        let atom = &*self.types[ty.0];
        let shape = self.module.shape(ty);
        let layout = self.layouts.of(ty);
        self.facts.add(Relation::TypeKind, &[atom, kind(shape)]);
        if let Some(bits) = self.layouts.bits(shape) {
            self.facts.add_int(Relation::TypeBits, &[atom], bits);
        }
        if let Some(layout) = layout {
            self.facts.add_int(Relation::TypeSize, &[atom], layout.size);
            for (index, &offset) in (0..).zip(&layout.offsets) {
                let offset = self.facts.numeral(offset);
                self.facts.add_at(Relation::FieldOffset, atom, index, &offset);
            }
        }
        match shape {
            Shape::Array { count, element } | Shape::Vector { count, element, .. } => {
                self.facts.add(Relation::ElementType, &[atom, &self.types[element.0]]);
                if let (Ok(count), Some(_)) = (i64::try_from(*count), layout) {
                    self.facts.add_int(Relation::ElementCount, &[atom], count);
                }
            }
            Shape::Struct { fields, .. } => {
                for (index, field) in (0..).zip(fields) {
                    self.facts.add_at(Relation::FieldType, atom, index, &self.types[field.0]);
                }
            }
            _ => {}
        }
        for &(offset, scalar) in scalars {
            self.facts.add_at(Relation::ScalarAt, atom, offset, &self.types[scalar.0]);
        }
    }
}
