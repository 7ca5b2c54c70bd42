//! The sizes of types and the offsets of fields, by the file's `target datalayout`.

use crate::ir::{Module, Shape, TypeId};
use crate::problem::{Fault, quoted};
use std::collections::BTreeMap;

/// In bytes. No size or offset passes `i64::MAX`.
#[derive(Clone, Default)]
pub struct Layout {
    /// With padding: the distance between two in an array.
    pub size: i64,
    alignment: i64,
    /// Of a struct's fields.
    pub offsets: Vec<i64>,
    is_array_in_pieces: bool,
}

pub struct Layouts {
    /// Every type, after its parts.
    pub order: Vec<TypeId>,
    layouts: Vec<Option<Layout>>,
    rules: Rules,
}

impl Layouts {
    pub fn new(module: &Module) -> Result<Layouts, Fault> {
        let mut layouts = Layouts {
            order: parts_first(module)?,
            layouts: vec![None; module.types.len()],
            rules: Rules::new(module.data_layout).map_err(|rule| {
                Fault::new(module.data_layout_at, format!("the data layout has a bad rule, {}", quoted(rule)))
            })?,
        };
        for &ty in &layouts.order {
            layouts.layouts[ty.0] = layouts.compute(module, ty);
        }
        Ok(layouts)
    }

    /// None for a type with no fixed size.
    pub fn of(&self, ty: TypeId) -> Option<&Layout> {
        self.layouts[ty.0].as_ref()
    }

    /// The width of an integer, a float or a pointer.
    pub fn bits(&self, shape: &Shape) -> Option<i64> {
        match *shape {
            Shape::Integer { bits } | Shape::Float { bits, .. } => Some(bits.into()),
            Shape::Pointer { space } => Some(self.rules.pointer(space).bits),
            _ => None,
        }
    }

    /// The offset of a field or an element.
    pub fn offset(&self, module: &Module, whole: TypeId, index: i64) -> Option<i64> {
        match module.shape(whole) {
            Shape::Struct { .. } => self.of(whole)?.offsets.get(usize::try_from(index).ok()?).copied(),
            shape => Some(self.of(shape.part(index)?)?.size.wrapping_mul(index)),
        }
    }

    /// Where a byte of `ty` would lie if every array had only its first element.
    pub fn in_first_elements(&self, module: &Module, mut ty: TypeId, mut offset: i64) -> i64 {
        let mut passed = 0_i64;
        while let Some(layout) = self.of(ty) {
            match module.shape(ty) {
                Shape::Array { element, .. } | Shape::Vector { element, .. } => {
                    ty = *element;
                    offset = self.of(ty).and_then(|each| offset.checked_rem_euclid(each.size)).unwrap_or(0);
                }
                Shape::Struct { fields, .. } => {
                    let begun = layout.offsets.partition_point(|&start| start <= offset);
                    let Some(field) = begun.checked_sub(1) else { break };
                    if !layout.is_array_in_pieces {
                        passed = passed.wrapping_add(layout.offsets[field]);
                    }
                    ty = fields[field];
                    offset -= layout.offsets[field];
                }
                _ => break,
            }
        }
        passed.wrapping_add(offset)
    }

    fn compute(&self, module: &Module, ty: TypeId) -> Option<Layout> {
        let rules = &self.rules;
        let (bits, alignment) = match *module.shape(ty) {
            Shape::Integer { bits } => (bits.into(), Some(rules.integer_alignment(bits.into()))),
            Shape::Float { bits, .. } => (bits.into(), rules.floats.get(&bits.into()).copied()),
            Shape::Pointer { space } => (rules.pointer(space).bits, Some(rules.pointer(space).alignment)),
            Shape::Vector { count, element, is_scalable: false } => {
                let bits = self.bits(module.shape(element))?.checked_mul(count.try_into().ok()?)?;
                (bits, rules.vectors.get(&bits).copied())
            }
            Shape::Array { count, element } => {
                let each = self.of(element)?;
                let size = each.size.checked_mul(count.try_into().ok()?)?;
                return Some(Layout { size, alignment: each.alignment, ..Layout::default() });
            }
            Shape::Struct { ref fields, is_packed } => {
                let is_literal = module.types[ty.0].name.is_none();
                let is_array_in_pieces = is_packed && is_literal && self.are_pieces_of_array(module, fields);
                return Some(Layout { is_array_in_pieces, ..self.of_struct(fields, is_packed)? });
            }
            _ => return None,
        };
        let bytes = round_up(bits, 8)? / 8;
        let alignment = alignment.unwrap_or(bytes.cast_unsigned().next_power_of_two().cast_signed());
        Some(Layout { size: round_up(bytes, alignment)?, alignment, ..Layout::default() })
    }

    /// Clang types an array's initialiser as a packed struct if its elements differ in form, or end in
    /// many zeros. The fields are then the elements, or an array of the first ones, and an array of the rest.
    fn are_pieces_of_array(&self, module: &Module, fields: &[TypeId]) -> bool {
        let size = |ty: TypeId| self.of(ty).map(|layout| layout.size);
        let element_size = |ty: TypeId| match *module.shape(ty) {
            Shape::Array { element, .. } => size(element),
            _ => None,
        };
        let [first, ref middle @ .., last] = *fields else { return false };
        if middle.is_empty() && element_size(first).is_some() && element_size(first) == element_size(last) {
            return true;
        }
        middle.iter().all(|&field| size(field) == size(first))
            && [size(last), element_size(last)].contains(&size(first))
    }

    fn of_struct(&self, fields: &[TypeId], is_packed: bool) -> Option<Layout> {
        let mut layout = Layout { size: 0, alignment: 1, ..Layout::default() };
        for &field in fields {
            let field = self.of(field)?;
            let alignment = if is_packed { 1 } else { field.alignment };
            let offset = round_up(layout.size, alignment)?;
            layout.offsets.push(offset);
            layout.size = offset.checked_add(field.size)?;
            layout.alignment = layout.alignment.max(alignment);
        }
        if !is_packed {
            layout.alignment = layout.alignment.max(self.rules.struct_alignment);
        }
        layout.size = round_up(layout.size, layout.alignment)?;
        Some(layout)
    }
}

fn round_up(number: i64, step: i64) -> Option<i64> {
    Some(number.checked_add(step - 1)? / step * step)
}

/// Named types nest without limit, so this keeps its own stack.
fn parts_first(module: &Module) -> Result<Vec<TypeId>, Fault> {
    #[derive(Clone, Copy)]
    enum State {
        New,
        Open,
        Done,
    }
    let mut states = vec![State::New; module.types.len()];
    let mut order = Vec::new();
    let mut stack: Vec<(TypeId, bool)> =
        (0..module.types.len()).rev().map(|ty| (TypeId(ty), false)).collect();
    while let Some((ty, has_parts_done)) = stack.pop() {
        match states[ty.0] {
            State::New => {
                states[ty.0] = State::Open;
                stack.push((ty, true));
                stack.extend(module.shape(ty).parts().into_iter().map(|part| (part, false)));
            }
            State::Open if has_parts_done => {
                states[ty.0] = State::Done;
                order.push(ty);
            }
            State::Open => return Err(Fault::new(module.types[ty.0].at, "this type contains itself")),
            State::Done => {}
        }
    }
    Ok(order)
}

#[derive(Clone, Copy)]
struct PointerRule {
    bits: i64,
    alignment: i64,
}

/// Alignments in bytes, by width in bits. A float or a vector with none is aligned to its size.
struct Rules {
    integers: BTreeMap<i64, i64>,
    floats: BTreeMap<i64, i64>,
    vectors: BTreeMap<i64, i64>,
    /// By address space.
    pointers: BTreeMap<i64, PointerRule>,
    struct_alignment: i64,
}

impl Rules {
    /// Fails with the rule that is bad.
    fn new(text: &str) -> Result<Rules, &str> {
        let mut rules = Rules {
            integers: BTreeMap::from([(1, 1), (8, 1), (16, 2), (32, 4), (64, 4)]),
            floats: BTreeMap::new(),
            vectors: BTreeMap::new(),
            pointers: BTreeMap::from([(0, PointerRule { bits: 64, alignment: 8 })]),
            struct_alignment: 1,
        };
        for rule in text.split('-').filter(|rule| rule.starts_with(['i', 'f', 'v', 'p', 'a'])) {
            rules.add(rule).ok_or(rule)?;
        }
        Ok(rules)
    }

    fn add(&mut self, rule: &str) -> Option<()> {
        let mut numbers = Vec::new();
        for field in rule.trim_start_matches(|c: char| c.is_ascii_alphabetic()).split(':') {
            numbers.push(if field.is_empty() { 0 } else { i64::from(field.parse::<u32>().ok()?) });
        }
        let bytes = |bits: i64| (bits / 8).max(1);
        match (&rule[..1], &numbers[..]) {
            ("i", &[bits, alignment, ..]) => drop(self.integers.insert(bits, bytes(alignment))),
            ("f", &[bits, alignment, ..]) => drop(self.floats.insert(bits, bytes(alignment))),
            ("v", &[bits, alignment, ..]) => drop(self.vectors.insert(bits, bytes(alignment))),
            ("a", &[_, alignment, ..]) => self.struct_alignment = bytes(alignment),
            ("p", &[space, bits, alignment, ..]) => {
                self.pointers.insert(space, PointerRule { bits, alignment: bytes(alignment) });
            }
            _ => return None,
        }
        Some(())
    }

    fn pointer(&self, space: u32) -> PointerRule {
        *self.pointers.get(&space.into()).unwrap_or(&self.pointers[&0])
    }

    /// That of the next wider integer with a rule, or else of the widest.
    fn integer_alignment(&self, bits: i64) -> i64 {
        let rule = self.integers.range(bits..).next().or(self.integers.last_key_value());
        rule.map_or(1, |(_, &alignment)| alignment)
    }
}
