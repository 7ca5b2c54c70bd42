//! Values as the author of a spec would write them.

use crate::value::{INFINITY, Value};
use roke_spec::{Spec, Type};

/// Sets and maps longer than this are cut short.
const MOST_SHOWN: usize = 64;

pub fn show_value(spec: &Spec, ty: &Type, value: &Value, name: &dyn Fn(u32) -> String) -> String {
    let ty = ty.upright();
    let limit = |limit: i128| match limit {
        INFINITY => "inf".to_owned(),
        _ if limit == -INFINITY => "-inf".to_owned(),
        _ => limit.to_string(),
    };
    match value {
        Value::Bool(holds) => holds.to_string(),
        Value::Atom(atom) => atom.map_or_else(|| "no atom".to_owned(), name),
        Value::Int(n) => n.to_string(),
        Value::Limit(n) => limit(*n),
        Value::Set(members) => braced(members.len(), members.iter().map(|&atom| name(atom))),
        Value::Bot => "bot".to_owned(),
        Value::Top => "top".to_owned(),
        Value::Element(element) => spec.show_element(ty, *element),
        Value::Range(low, high) => format!("[{},{}]", limit(*low), limit(*high)),
        Value::Map(entries) => {
            let show = |value: &Value| show_value(spec, &ty.parts()[0], value, name);
            let kept = entries.filter_map(|value| {
                Some(show(value)).filter(|text| !matches!(&**text, "bot" | "false" | "{}"))
            });
            braced(kept.len(), kept.iter().map(|(key, text)| format!("{} -> {text}", name(*key))))
        }
        Value::Tuple(parts) => {
            let parts = ty.parts().iter().zip(parts).map(|(ty, part)| show_value(spec, ty, part, name));
            format!("({})", parts.collect::<Vec<_>>().join(", "))
        }
        Value::Opaque(text) => text.clone(),
    }
}

fn braced(count: usize, items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = items.take(MOST_SHOWN).collect();
    if count > MOST_SHOWN {
        shown.push(format!("... {} more", count - MOST_SHOWN));
    }
    format!("{{{}}}", shown.join(", "))
}
