//! Text as Soufflé reads it: nothing but a line end or the delimiter, by default a tab, has a meaning.

use super::plain::{self, Cursor};
use super::split::Syntax;
use crate::Error;
use crate::facts::cells::columns_used;
use crate::facts::field::{Field, Spelling};
use crate::facts::pieces::Pieces;
use crate::facts::source::Source;

pub fn read(source: &mut Source, pieces: &mut Pieces, input: usize) -> Result<(), Error> {
    plain::each_piece(source, pieces, |source, text, cursor| read_piece(source, text, cursor, input))
}

fn read_piece(source: &mut Source, text: &str, cursor: &mut Cursor, input: usize) -> Result<(), Error> {
    let declared = source.declared(input);
    let is_picked = source.options.columns_of(declared.name).is_some();
    let may_be_one_field = !is_picked && *declared.widths().start() == 1;
    let file = source.options.declared_file(declared.name);
    let delimiter = file.map_or("\t", |file| &file.delimiter);
    if cursor.line == 1 && source.options.header.unwrap_or(file.is_some_and(|file| file.has_header)) {
        next_line(text, cursor);
    }
    let mut fields = Vec::new();
    let mut read_row = |source: &mut Source, cursor: &mut Cursor| {
        let line = cursor.line;
        let row = next_line(text, cursor);
        if row.is_empty() && !may_be_one_field {
            return Ok(());
        }
        split(row, delimiter, &mut fields);
        if !is_picked {
            fields.truncate(if file.is_some() { declared.keys } else { columns_used(declared, &fields) });
        }
        source.row(input, &mut fields, line)
    };
    if delimiter == "\t" {
        return plain::read(source, text, Syntax::Souffle(input), cursor, &mut read_row);
    }
    while cursor.offset < text.len() {
        read_row(source, cursor)?;
    }
    Ok(())
}

/// A comma between brackets belongs to a record.
fn split<'a>(row: &'a str, delimiter: &str, fields: &mut Vec<Field<'a>>) {
    fields.clear();
    let minds_brackets = delimiter.contains(',');
    let mut start = 0;
    let mut counted = 0;
    let mut depth = 0;
    for (end, _) in row.match_indices(delimiter) {
        if minds_brackets {
            depth += row[counted..end].matches('[').count();
            depth = depth.saturating_sub(row[counted..end].matches(']').count());
            counted = end;
        }
        if depth == 0 {
            fields.push(Field::new(&row[start..end], Spelling::Verbatim));
            start = end + delimiter.len();
        }
    }
    fields.push(Field::new(&row[start..], Spelling::Verbatim));
}

fn next_line<'a>(text: &'a str, cursor: &mut Cursor) -> &'a str {
    let start = cursor.offset;
    let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    cursor.pass_line_end(text.as_bytes(), end);
    let row = &text[start..end];
    row.strip_suffix('\r').unwrap_or(row)
}
