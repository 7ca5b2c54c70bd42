//! Rigi Standard Format: `name key... value` on each line.

use super::cells::Field;
use super::source::{Source, quoted};
use crate::Error;

const BLANKS: [char; 2] = [' ', '\t'];

pub fn read(source: &mut Source, text: &str) -> Result<(), Error> {
    let inputs = source.loaded.facts.schema.inputs;
    let (mut fields, mut stranger, mut any_known) = (Vec::new(), None, false);
    let mut near_misses = Vec::new();
    for (line, mut rest) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
        let Some(name) = next_field(&mut rest).map_err(|fault| source.error(line, fault))? else { continue };
        let Some(input) = inputs.iter().position(|input| input.name == name.text) else {
            let similar = inputs.iter().find(|input| is_slip_for(&name.text, input.name));
            if let Some(similar) = similar.filter(|similar| !near_misses.contains(&similar.name)) {
                near_misses.push(similar.name);
                let message =
                    format!("{} is ignored; the spec declares `{}`", quoted(&name.text), similar.name);
                source.loaded.warnings.push(source.error(line, &message).to_string());
            }
            stranger.get_or_insert((line, name.text));
            continue;
        };
        any_known = true;
        fields.clear();
        while let Some(field) = next_field(&mut rest).map_err(|fault| source.error(line, fault))? {
            fields.push(field);
        }
        if fields.is_empty() {
            return Err(source.error(line, &source.explain(input, &[], super::cells::Misfit::Columns)));
        }
        source.row(input, &mut fields, line)?;
    }
    if let Some((line, name)) = stranger.filter(|_| !any_known && !inputs.is_empty()) {
        let message =
            format!("no line starts with the name of an input; the first starts with {}", quoted(&name));
        source.loaded.warnings.push(source.error(line, &message).to_string());
    }
    Ok(())
}

/// Whether `name` is `declared` in another case, or with two neighbouring letters swapped.
fn is_slip_for(name: &str, declared: &str) -> bool {
    let (a, b) = (name.as_bytes(), declared.as_bytes());
    let at = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    a.eq_ignore_ascii_case(b)
        || matches!((&a[at..], &b[at..]), ([p, q, rest @ ..], [r, s, other @ ..]) if (p, q, rest) == (s, r, other) && a.len() > 2)
}

/// Inside quotes, `\"` and `""` are a quote, and `\\` is a backslash.
fn next_field<'a>(rest: &mut &'a str) -> Result<Option<Field<'a>>, &'static str> {
    let text = rest.trim_start_matches(BLANKS);
    if text.is_empty() || text.starts_with('#') {
        return Ok(None);
    }
    let Some(mut inside) = text.strip_prefix('"') else {
        let (word, after) = text.split_at(text.find(BLANKS).unwrap_or(text.len()));
        *rest = after;
        return Ok(Some(Field::plain(word)));
    };
    let mut unwrapped = String::new();
    loop {
        let (plain, special) =
            inside.split_at(inside.find(['"', '\\']).ok_or("a double quote is never closed")?);
        unwrapped.push_str(plain);
        let (kept, after) = match special.as_bytes() {
            [b'"' | b'\\', b'"', ..] | [b'\\', b'\\', ..] => (&special[1..2], &special[2..]),
            [b'\\', ..] => special.split_at(1),
            [_] | [_, b' ' | b'\t' | b'#', ..] => {
                *rest = &special[1..];
                return Ok(Some(Field { text: unwrapped.into(), quoted: true }));
            }
            _ => return Err("a blank must follow a closing quote"),
        };
        unwrapped.push_str(kept);
        inside = after;
    }
}
