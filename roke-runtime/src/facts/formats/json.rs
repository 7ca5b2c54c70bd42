//! JSON: an array of rows for one input, or an object with such an array under each input's name.

use crate::Error;
use crate::facts::field::{Field, Spelling};
use crate::facts::source::Source;
use serde_json::Value;

/// Every integer below this is exact as a fraction.
const EXACT_FLOATS: f64 = (1_u64 << 53) as f64;

fn parse(source: &Source, text: &str) -> Result<Value, Error> {
    let text = if text.trim().is_empty() { "[]" } else { text };
    serde_json::from_str(text)
        .map_err(|error| Error::facts(format!("{}:{}: {error}", source.file, error.line())))
}

pub fn read_one(source: &mut Source, text: &str, input: usize) -> Result<(), Error> {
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
        let file = source.file;
        let name = declared.name;
        let found: Vec<_> = all.iter().filter(|(key, _)| key == name).collect();
        if found.is_empty() && !source.options.missing_as_empty {
            return Err(Error::facts(format!(
                "{file}: no `{name}`; give it `[]`, or pass `--missing-as-empty`"
            )));
        }
        for (_, value) in found {
            rows(source, input, value)?;
        }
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
    let mut rest = text.trim_ascii().strip_prefix('{')?.trim_ascii_start();
    let mut found = Vec::new();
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
        let mut fields: Vec<Field> = cells.iter().map(field).collect();
        if fields.is_empty() {
            return Err(source.empty_row(input, number));
        }
        source.row(input, &mut fields, number)?;
    }
    Ok(())
}

/// `{"atom": "top"}` tells the atom from the element of `flat(atom)`.
fn field(cell: &Value) -> Field<'_> {
    match cell {
        Value::String(text) if matches!(&**text, "top" | "bot") => Field::bare(text),
        Value::String(text) => Field::new(text, Spelling::Quoted),
        Value::Number(number) if !number.is_f64() => Field::new(number.to_string(), Spelling::Bare),
        Value::Number(number) => match number.as_f64() {
            Some(rounded) if rounded.abs() >= EXACT_FLOATS => {
                Field::new(format!("{rounded:e}"), Spelling::Inexact)
            }
            _ => Field::new(number.to_string(), Spelling::Inexact),
        },
        Value::Bool(holds) => Field::bare(if *holds { "true" } else { "false" }),
        Value::Object(tagged) if tagged.len() == 1 && tagged.get("atom").is_some_and(Value::is_string) => {
            Field::new(tagged["atom"].as_str().unwrap_or_default(), Spelling::Quoted)
        }
        _ => Field::new(cell.to_string(), Spelling::Inexact),
    }
}
