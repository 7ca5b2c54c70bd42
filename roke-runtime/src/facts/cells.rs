//! The meaning of one row's fields.

use super::raw::{Fact, RawFacts, Step};
use super::schema::{Input, Shape};
use super::source::quoted;
use crate::datum::Datum;
use crate::{Atom, Interval};
use std::borrow::Cow;

#[derive(Clone)]
pub struct Field<'a> {
    pub text: Cow<'a, str>,
    /// It was written in quotes, so it is an atom even if empty or spelled `top`.
    pub quoted: bool,
}

impl<'a> Field<'a> {
    #[inline]
    pub fn plain(text: &'a str) -> Self {
        Field { text: text.into(), quoted: false }
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        !self.quoted && self.text.bytes().all(|byte| byte == b' ')
    }
}

pub enum Misfit {
    Columns,
    Value(String),
}

/// Reads a row of `input`, calling `atom` for each atom in it.
pub fn parse(input: &Input, fields: &[Field], atom: &mut dyn FnMut(&str) -> Atom) -> Result<Fact, Misfit> {
    let mut rest = fields;
    let mut named = |field: &Field| match field.is_blank() {
        true => Err(Misfit::Value("an empty field stands where an atom should".to_owned())),
        false => Ok(atom(&field.text)),
    };
    let mut take = || rest.split_off_first().ok_or(Misfit::Columns);
    let mut keys = Vec::with_capacity(input.keys);
    for _ in 0..input.keys {
        keys.push(named(take()?)?);
    }
    let (mut shape, mut path) = (&input.shape, Vec::new());
    let value = loop {
        (shape, _) = match shape {
            Shape::Map(inner) => (*inner, path.push(Step::Key(named(take()?)?))),
            Shape::Tuple(parts) => {
                let text = take()?.text.trim();
                let part = text.parse().ok().filter(|&part: &usize| part < parts.len());
                let part =
                    part.ok_or_else(|| not_a(text, &format!("a component, from 0 to {}", parts.len() - 1)))?;
                (&parts[part], path.push(Step::Part(part)))
            }
            _ => match (shape, take()) {
                (Shape::Bool, Err(_)) => break Datum::Bool(true),
                (_, Err(misfit)) => return Err(misfit),
                _ if !rest.is_empty() => return Err(Misfit::Columns),
                (Shape::FlatAtom, Ok(field)) if !field.quoted && matches!(&*field.text, "top" | "bot") => {
                    break simple(shape, &field.text)?;
                }
                (Shape::Atom | Shape::Set | Shape::FlatAtom, Ok(field)) => break Datum::Atom(named(field)?),
                (_, Ok(field)) => break simple(shape, field.text.trim())?,
            },
        };
    };
    Ok(Fact { keys: keys.into(), path, value, origin: (0, 0) })
}

/// Whether the row could be one of `input`.
pub fn fits(input: &Input, fields: &[Field]) -> bool {
    parse(input, fields, &mut |_| Atom::NONE).is_ok()
}

fn not_a(text: &str, wanted: &str) -> Misfit {
    Misfit::Value(format!("{} is not {wanted}", quoted(text)))
}

fn simple(shape: &Shape, text: &str) -> Result<Datum, Misfit> {
    Ok(match (shape, text) {
        (Shape::Bool, _) => match &*text.to_ascii_lowercase() {
            "true" | "1" => Datum::Bool(true),
            "false" | "0" => Datum::Bool(false),
            _ => return Err(not_a(text, "`true` or `false`")),
        },
        (Shape::FlatInt | Shape::FlatAtom | Shape::Interval | Shape::Cost, "bot") => Datum::Bottom,
        (Shape::Cost, "top") => Datum::Int(0),
        (Shape::Cost, _) => match integer(text)? {
            ..0 => return Err(not_a(text, "a `cost`, which is 0 or more")),
            cost => Datum::Int(cost),
        },
        (Shape::FlatInt | Shape::FlatAtom, "top") => Datum::Top,
        (Shape::Interval, "top") => Datum::Range(Interval::ALL),
        (Shape::Interval, _) => Datum::Range(interval(text)?),
        (Shape::Finite(names), _) => {
            let end = [("bot", 0), ("top", names.len() - 1)].into_iter().find(|&(word, _)| word == text);
            let index = names.iter().position(|&name| name == text).or(end.map(|(_, index)| index));
            let index = index.ok_or_else(|| not_a(text, &format!("one of {}", names.join(", "))))?;
            Datum::Element(index, names[index])
        }
        (Shape::Extern(parse), _) => {
            parse(text).ok_or_else(|| not_a(text, "an element that the lattice's `parse` accepts"))?
        }
        _ => Datum::Int(integer(text)?),
    })
}

fn integer(text: &str) -> Result<i64, Misfit> {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    text.parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        PosOverflow | NegOverflow => {
            Misfit::Value(format!("{} does not fit in the 64 bits of an `int`", quoted(text)))
        }
        _ => not_a(text, "an integer"),
    })
}

fn interval(text: &str) -> Result<Interval, Misfit> {
    let wrong = || not_a(text, "an interval such as `7`, `[0,9]` or `[0,inf]`");
    let Some(inside) = text.strip_prefix('[') else {
        return integer(text).map(Interval::from).map_err(|_| wrong());
    };
    let (low, high) = inside.strip_suffix(']').and_then(|inside| inside.split_once(',')).ok_or_else(wrong)?;
    let limit = |text: &str, open: &str| (text.trim() != open).then(|| integer(text.trim())).transpose();
    Some(Interval::new(limit(low, "-inf")?, limit(high, "inf")?))
        .filter(|&range| range != Interval::EMPTY)
        .ok_or_else(wrong)
}

impl RawFacts {
    /// Adds a row from `line` of the latest file in `origins`.
    #[inline]
    pub(super) fn add_row(&mut self, input: usize, fields: &[Field], line: usize) -> Result<(), Misfit> {
        let declared = &self.schema.inputs[input];
        if let [key, member] = fields
            && declared.is_relation()
            && !key.is_blank()
        {
            self.add_pair(input, &*key.text, &*member.text);
            return Ok(());
        }
        let mut fact = parse(declared, fields, &mut |name| self.atom(name))?;
        fact.origin = (self.origins.len() as u32 - 1, line as u32);
        self.push(input, fact);
        Ok(())
    }
}
