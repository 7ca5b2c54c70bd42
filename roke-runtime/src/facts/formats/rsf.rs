//! Rigi Standard Format: `name key... value` on each line.

use super::plain::{self, Cursor};
use super::split::Syntax;
use crate::Error;
use crate::facts::cells;
use crate::facts::field::{Field, Spelling};
use crate::facts::guess::lookalikes;
use crate::facts::options::Dialect;
use crate::facts::pieces::Pieces;
use crate::facts::schema::Input;
use crate::facts::source::Source;
use crate::facts::values::term_length;
use crate::message::quoted;

const BLANKS: [char; 2] = [' ', '\t'];
/// Rigi's tuples have a verb, a subject and an object before their place.
const FIELDS_BEFORE_PLACE: usize = 2;
const LLVM_OPENINGS: [&str; 3] = ["; ModuleID = ", "source_filename = ", "target triple = "];

struct Reader {
    is_rigis: bool,
    /// The first name that the spec does not declare, with its line.
    stranger: Option<(usize, String)>,
    near_misses: Vec<&'static str>,
}

pub fn read(source: &mut Source, pieces: &mut Pieces) -> Result<(), Error> {
    let mut reader = Reader::new(source);
    let mut is_llvms = false;
    plain::each_piece(source, pieces, |source, text, cursor| {
        let mut fields = Vec::new();
        let mut read_row =
            |source: &mut Source, cursor: &mut Cursor| reader.line(source, text, cursor, &mut fields);
        plain::read(source, text, Syntax::Rsf, cursor, &mut read_row)?;
        if has_no_rows(source) {
            is_llvms |=
                text.lines().any(|line| LLVM_OPENINGS.iter().any(|opening| line.starts_with(opening)));
        }
        Ok(())
    })?;
    if let Some((line, name)) = reader.stranger
        && has_no_rows(source)
    {
        if is_llvms {
            let message = "this is LLVM IR; make facts of it with `roke import llvm FILE.ll -D DIR`";
            return Err(source.error(line, message));
        }
        let message =
            format!("no line starts with the name of an input; the first starts with {}", quoted(&name));
        source.warn(line, &message);
    }
    Ok(())
}

/// A spec without inputs lacks none.
fn has_no_rows(source: &Source) -> bool {
    let all_rows = &source.loaded.facts.rows;
    !all_rows.is_empty() && all_rows.iter().all(|rows| rows.count() == 0)
}

/// Reads a text that is meant to be one row, has no line end, and stands at `line` of its file.
pub fn read_one_row(source: &mut Source, text: &str, line: usize) -> Result<(), Error> {
    let mut reader = Reader::new(source);
    let mut fields = Vec::new();
    reader.line(source, text, &mut Cursor { offset: 0, line }, &mut fields)?;
    if let Some((_, name)) = reader.stranger {
        if reader.near_misses.is_empty() {
            source.warn(line, &format!("{} is ignored; the spec declares no such input", quoted(&name)));
        }
    } else if fields.is_empty() {
        return Err(source.error(line, "a row is missing here"));
    }
    Ok(())
}

impl Reader {
    fn new(source: &Source) -> Self {
        let is_rigis = source.options.dialect == Some(Dialect::Rigi);
        Reader { is_rigis, stranger: None, near_misses: Vec::new() }
    }

    fn line<'a>(
        &mut self,
        source: &mut Source,
        text: &'a str,
        cursor: &mut Cursor,
        fields: &mut Vec<Field<'a>>,
    ) -> Result<(), Error> {
        let bytes = text.as_bytes();
        let Cursor { offset, line } = *cursor;
        let end =
            memchr::memchr2(b'\n', b'\r', &bytes[offset..]).map_or(bytes.len(), |length| offset + length);
        cursor.pass_line_end(bytes, end);
        let mut rest = &text[offset..end];
        let Some(name) = next_field(&mut rest).map_err(|fault| source.error(line, fault))? else {
            return Ok(());
        };
        let inputs = source.loaded.facts.schema.inputs;
        let Some(input) = inputs.iter().position(|input| input.name == name.text) else {
            self.pass_over(source, &name.text, line);
            return Ok(());
        };
        self.row(source, input, rest, line, fields).map_err(|error| {
            if self.is_rigis || !fits_as_rigis(&inputs[input], rest) {
                return error;
            }
            Error::facts(format!("{error}\nif this is RSF as Rigi defines it, pass `--dialect rigi`"))
        })
    }

    fn row<'a>(
        &self,
        source: &mut Source,
        input: usize,
        text: &'a str,
        line: usize,
        fields: &mut Vec<Field<'a>>,
    ) -> Result<(), Error> {
        let declared = source.declared(input);
        let next = if self.is_rigis { next_field_of_rigi } else { next_field };
        split(declared, text, next, fields).map_err(|fault| source.error(line, fault))?;
        if self.is_rigis && source.options.columns_of(declared.name).is_none() {
            drop_place(declared, fields);
        }
        if fields.is_empty() {
            return Err(source.empty_row(input, line));
        }
        source.row(input, fields, line)
    }

    fn pass_over(&mut self, source: &mut Source, name: &str, line: usize) {
        let inputs = source.loaded.facts.schema.inputs;
        let seen = lookalikes::first_word(name);
        if let Some(similar) = inputs.iter().find(|input| is_slip_for(&seen, input.name))
            && !self.near_misses.contains(&similar.name)
        {
            self.near_misses.push(similar.name);
            source.warn(line, &format!("{} is ignored; the spec declares `{}`", quoted(name), similar.name));
        }
        self.stranger.get_or_insert_with(|| (line, name.to_owned()));
    }
}

/// Whether `name` is `declared` in another case, or with two neighbouring letters swapped.
fn is_slip_for(name: &str, declared: &str) -> bool {
    let same = name.bytes().zip(declared.bytes()).take_while(|(a, b)| a == b).count();
    match (&name.as_bytes()[same..], &declared.as_bytes()[same..]) {
        ([p, q, rest @ ..], [r, s, other @ ..]) if (p, q, rest) == (s, r, other) && name.len() > 2 => true,
        _ => name.eq_ignore_ascii_case(declared),
    }
}

fn fits_as_rigis(input: &Input, text: &str) -> bool {
    let mut fields = Vec::new();
    if split(input, text, next_field_of_rigi, &mut fields).is_err() {
        return false;
    }
    drop_place(input, &mut fields);
    cells::check(input, &fields).is_ok()
}

fn drop_place(input: &Input, fields: &mut Vec<Field>) {
    if fields.len() > FIELDS_BEFORE_PLACE && fields.len() == cells::columns_used(input, fields) + 1 {
        fields.pop();
    }
}

/// A field, none at the end of the line, or what is wrong with the quotes.
type Next<'a> = Result<Option<Field<'a>>, &'static str>;

/// A term needs no quotes for its blanks.
fn split<'a>(
    input: &Input,
    mut rest: &'a str,
    next: fn(&mut &'a str) -> Next<'a>,
    fields: &mut Vec<Field<'a>>,
) -> Result<(), &'static str> {
    fields.clear();
    loop {
        let text = rest.trim_start_matches(BLANKS);
        let length =
            if input.vocabulary.constructors.is_empty() { None } else { term_length(text, input.vocabulary) };
        match length.map(|length| text.split_at(length)) {
            Some((term, after)) if after.is_empty() || after.starts_with(BLANKS) => {
                fields.push(Field::bare(term));
                rest = after;
            }
            _ => {
                let Some(field) = next(&mut rest)? else { return Ok(()) };
                fields.push(field);
            }
        }
    }
}

fn bare_field<'a>(text: &'a str, rest: &mut &'a str) -> Field<'a> {
    let length = text.bytes().position(|byte| byte == b' ' || byte == b'\t').unwrap_or(text.len());
    *rest = &text[length..];
    Field::bare(&text[..length])
}

/// Inside quotes, `\"` and `""` are a quote, and `\\` is a backslash.
fn next_field<'a>(rest: &mut &'a str) -> Next<'a> {
    let text = rest.trim_start_matches(BLANKS);
    if text.is_empty() || text.starts_with('#') {
        return Ok(None);
    }
    let Some(mut inside) = text.strip_prefix('"') else { return Ok(Some(bare_field(text, rest))) };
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
                return Ok(Some(Field::new(unwrapped, Spelling::Quoted)));
            }
            _ => return Err("a blank must follow a closing quote"),
        };
        unwrapped.push_str(kept);
        inside = after;
    }
}

/// A field in quotes ends at the first quote before a blank or the end of the line.
fn next_field_of_rigi<'a>(rest: &mut &'a str) -> Next<'a> {
    let text = rest.trim_start_matches(BLANKS);
    if text.is_empty() {
        return Ok(None);
    }
    let Some(inside) = text.strip_prefix('"') else { return Ok(Some(bare_field(text, rest))) };
    for (length, _) in inside.match_indices('"') {
        let after = &inside[length + 1..];
        if after.is_empty() || after.starts_with(BLANKS) {
            *rest = after;
            return Ok(Some(Field::new(&inside[..length], Spelling::Quoted)));
        }
    }
    Err("a double quote is never closed")
}
