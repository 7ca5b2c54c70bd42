//! The part of a value that a step speaks of.

use roke_reference::Value;
use roke_spec::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Selector {
    Part(usize),
    Key(u32),
    /// Whether a set has this member. Nothing follows it.
    Member(u32),
}

/// The way into a value; empty for the whole.
pub type Aspect = Vec<Selector>;

/// `None` at a key that a map lacks.
pub fn observe(value: Value, aspect: &[Selector]) -> Option<Value> {
    aspect.iter().try_fold(value, |value, selector| match (selector, value) {
        (Selector::Part(part), Value::Tuple(parts)) => parts.get(*part).cloned(),
        (Selector::Key(key), Value::Map(entries)) => entries.get(*key).cloned(),
        (Selector::Member(member), value) => Some(Value::Bool(value.members().contains(member))),
        _ => None,
    })
}

/// The upright type of the part, and what `bound` of the whole is there.
pub fn narrow<'a>(ty: &'a Type, bound: Bound, aspect: &[Selector]) -> (&'a Type, Bound) {
    let bound = if ty.is_dual() { bound.opposite() } else { bound };
    match aspect.split_first() {
        None => (ty.upright(), bound),
        Some((Selector::Member(_), _)) => (&Type::Bool, bound),
        Some((Selector::Key(_), rest)) => narrow(&ty.upright().parts()[0], bound, rest),
        Some((Selector::Part(part), rest)) => narrow(&ty.upright().parts()[*part], bound, rest),
    }
}

/// The members and simple values inside `value`, which stands at `aspect`.
pub fn entries(value: &Value, aspect: &[Selector], found: &mut Vec<Aspect>) {
    let inside = |selector: Selector| [aspect, &[selector]].concat();
    match value {
        Value::Set(members) => found.extend(members.iter().map(|&member| inside(Selector::Member(member)))),
        Value::Map(map) => {
            let shown = map.filter_map(unless_blank);
            shown.into_iter().for_each(|(key, value)| entries(value, &inside(Selector::Key(key)), found))
        }
        Value::Tuple(parts) => {
            (0..).zip(parts).for_each(|(part, value)| entries(value, &inside(Selector::Part(part)), found))
        }
        Value::Bot => {}
        _ => found.push(aspect.to_vec()),
    }
}

fn unless_blank(value: &Value) -> Option<&Value> {
    let is_blank = match value {
        Value::Set(members) => members.is_empty(),
        Value::Map(map) => map.filter_map(unless_blank).is_empty(),
        Value::Tuple(parts) => parts.iter().find_map(unless_blank).is_none(),
        _ => matches!(value, Value::Bot | Value::Bool(false) | Value::Element(0)),
    };
    (!is_blank).then_some(value)
}
