//! Tab-separated text, in which a field may be wrapped in double quotes.

use super::plain::{self, Cursor};
use super::split::Syntax;
use crate::Error;
use crate::facts::field::{Field, Spelling};
use crate::facts::guess::quotes::swallows_rows;
use crate::facts::pieces::Pieces;
use crate::facts::source::Source;

pub const SWALLOWED_ROWS: &str = "a pair of quotes, perhaps astray, joins several lines into one atom";

pub fn read(source: &mut Source, pieces: &mut Pieces, input: usize) -> Result<(), Error> {
    plain::each_piece(source, pieces, |source, text, cursor| {
        source.watch_quotes(text, input);
        let mut fields = Vec::new();
        plain::read(source, text, Syntax::Tsv(input), cursor, &mut |source, cursor| {
            let line = cursor.line;
            fields.clear();
            split_row(source, text, cursor, &mut fields);
            source.row(input, &mut fields, line)
        })
    })
}

fn split_row<'a>(source: &mut Source, text: &'a str, cursor: &mut Cursor, fields: &mut Vec<Field<'a>>) {
    let bytes = text.as_bytes();
    loop {
        let start = cursor.offset;
        let mut end = end_of_field(bytes, start);
        let raw = &text[start..end];
        let inside = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        fields.push(match inside {
            Some(inside) if !inside.contains('"') => Field::new(inside, Spelling::Quoted),
            _ if !raw.starts_with('"') => Field::bare(raw),
            _ => {
                let field = awkwardly_quoted(text, start, &mut end);
                if swallows_rows(&field.text) {
                    source.doubt_quotes(cursor.line, SWALLOWED_ROWS);
                }
                cursor.line += field.text.matches('\n').count();
                field
            }
        });
        if bytes.get(end) != Some(&b'\t') {
            return cursor.pass_line_end(bytes, end);
        }
        cursor.offset = end + 1;
    }
}

#[inline]
fn end_of_field(bytes: &[u8], start: usize) -> usize {
    memchr::memchr3(b'\t', b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length)
}

/// A field as spreadsheets quote it, with doubled quotes, tabs and line ends inside. Failing that,
/// it reaches to the first tab, and loses only a pair of outer quotes.
#[cold]
fn awkwardly_quoted<'a>(text: &'a str, start: usize, end: &mut usize) -> Field<'a> {
    let bytes = text.as_bytes();
    let mut from = start + 1;
    while let Some(quote) = memchr::memchr(b'"', &bytes[from..]).map(|length| from + length) {
        if bytes.get(quote + 1) == Some(&b'"') {
            from = quote + 2;
            continue;
        }
        let after = end_of_field(bytes, quote);
        if !text[quote + 1..after].trim_matches(' ').is_empty() {
            break;
        }
        *end = after;
        return Field::new(text[start + 1..quote].replace("\"\"", "\""), Spelling::Quoted);
    }
    let raw = &text[start..*end];
    let inside = raw[1..].trim_end_matches(' ').strip_suffix('"');
    inside.map_or(Field::bare(raw), |inside| Field::new(inside, Spelling::Quoted))
}
