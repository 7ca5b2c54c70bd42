//! JSON: an array of rows for one input, or an object with such an array under each input's name.

use super::cells::{Field, Misfit};
use super::source::Source;
use crate::Error;
use serde_json::Value;

fn parse(source: &Source, text: &str) -> Result<Value, Error> {
    let text = if text.trim().is_empty() { "[]" } else { text };
    serde_json::from_str(text)
        .map_err(|error| Error::facts(format!("{}:{}: {error}", source.file, error.line())))
}

pub fn read_one(source: &mut Source, input: usize, text: &str) -> Result<(), Error> {
    rows(source, input, &parse(source, text)?)
}

pub fn read_all(source: &mut Source, text: &str) -> Result<(), Error> {
    let Some(all) = members(text) else {
        parse(source, text)?;
        return Err(Error::facts(format!(
            "{}: expected an object with an array of rows for each input",
            source.file
        )));
    };
    for (input, declared) in source.loaded.facts.schema.inputs.iter().enumerate() {
        let (file, name) = (source.file, declared.name);
        let mut found = all.iter().filter(|(key, _)| key == name).peekable();
        if found.peek().is_none() && !source.options.missing_as_empty {
            return Err(Error::facts(format!(
                "{file}: no `{name}`; give it `[]`, or pass `--missing-as-empty`"
            )));
        }
        found.try_for_each(|(_, found)| rows(source, input, found))?;
    }
    Ok(())
}

/// The members of an object. A parsed `Value` would keep only the last of a repeated key.
fn members(text: &str) -> Option<Vec<(Value, Value)>> {
    let next = |rest: &mut &str| {
        let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<Value>();
        let value = stream.next()?.ok()?;
        *rest = rest[stream.byte_offset()..].trim_ascii_start();
        Some(value)
    };
    let (mut rest, mut found) = (text.trim_ascii().strip_prefix('{')?.trim_ascii_start(), Vec::new());
    while rest != "}" {
        rest = rest.strip_prefix(if found.is_empty() { "" } else { "," })?;
        let key = next(&mut rest).filter(Value::is_string)?;
        rest = rest.strip_prefix(':')?;
        found.push((key, next(&mut rest)?));
    }
    Some(found)
}

fn rows(source: &mut Source, input: usize, rows: &Value) -> Result<(), Error> {
    let name = source.loaded.facts.schema.inputs[input].name;
    let rows = rows
        .as_array()
        .ok_or_else(|| Error::facts(format!("{}: `{name}` must be an array of rows", source.file)))?;
    for (number, row) in (1..).zip(rows) {
        let cells = row.as_array().map_or(std::slice::from_ref(row), Vec::as_slice);
        let wrong = || {
            source.error(
                number,
                &format!("a row of `{name}` must be an array of strings, integers and booleans"),
            )
        };
        let mut fields = cells.iter().map(field).collect::<Option<Vec<Field>>>().ok_or_else(wrong)?;
        if fields.is_empty() {
            return Err(source.error(number, &source.explain(input, &[], Misfit::Columns)));
        }
        source.row(input, &mut fields, number)?;
    }
    Ok(())
}

/// `{"atom": "top"}` tells the atom from the element of `flat(atom)`.
fn field(cell: &Value) -> Option<Field<'_>> {
    Some(match cell {
        Value::String(text) => Field { text: text.into(), quoted: !matches!(&**text, "top" | "bot") },
        Value::Number(number) if !number.is_f64() => Field { text: number.to_string().into(), quoted: false },
        Value::Bool(holds) => Field::plain(if *holds { "true" } else { "false" }),
        Value::Object(tagged) if tagged.len() == 1 => {
            Field { text: tagged.get("atom")?.as_str()?.into(), quoted: true }
        }
        _ => return None,
    })
}
