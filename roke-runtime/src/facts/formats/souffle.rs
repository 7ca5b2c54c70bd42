//! Tab-separated text as Soufflé reads it: nothing but a tab or a line end has a meaning.

use super::plain::{self, Cursor};
use super::split::Syntax;
use crate::Error;
use crate::facts::cells::columns_used;
use crate::facts::field::{Field, Spelling};
use crate::facts::source::Source;

pub fn read(source: &mut Source, input: usize) -> Result<(), Error> {
    let text = source.text;
    let declared = source.declared(input);
    let is_picked = source.options.columns_of(declared.name).is_some();
    let may_be_one_field = !is_picked && *declared.widths().start() == 1;
    let mut start = Cursor::START;
    if source.options.header == Some(true) {
        next_line(text, &mut start);
    }
    let mut fields = Vec::new();
    plain::read(source, Syntax::Souffle(input), start, &mut |source, cursor| {
        let line = cursor.line;
        let row = next_line(text, cursor);
        if row.is_empty() && !may_be_one_field {
            return Ok(());
        }
        fields.clear();
        fields.extend(row.split('\t').map(|text| Field::new(text, Spelling::Verbatim)));
        if !is_picked {
            fields.truncate(columns_used(declared, &fields));
        }
        source.row(input, &mut fields, line)
    })
}

fn next_line<'a>(text: &'a str, cursor: &mut Cursor) -> &'a str {
    let start = cursor.offset;
    let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
    cursor.pass_line_end(text.as_bytes(), end);
    let row = &text[start..end];
    row.strip_suffix('\r').unwrap_or(row)
}
