//! Tab-separated text, in which a field may be wrapped in double quotes.

use super::cells::Field;
use super::plain::plain_pairs;
use super::source::Source;
use crate::Error;

pub fn read(source: &mut Source, input: usize, text: &str) -> Result<(), Error> {
    let bytes = text.as_bytes();
    let (mut start, mut line, mut row_line) = (0, 1, 1);
    let mut fields = Vec::new();
    let is_relation = source.loaded.facts.schema.inputs[input].is_relation();
    while start < bytes.len() {
        if is_relation && fields.is_empty() && source.preamble == 0 {
            let rows = plain_pairs(&mut source.loaded.facts, input, text, &mut start);
            (line, row_line) = (line + rows, row_line + rows);
            if start == bytes.len() {
                break;
            }
        }
        let mut end = end_of_field(bytes, start);
        let raw = &text[start..end];
        fields.push(match raw.strip_prefix('"') {
            None => Field::plain(raw),
            Some(rest) => match rest.strip_suffix('"') {
                Some(inside) if memchr::memchr(b'"', inside.as_bytes()).is_none() => {
                    Field { text: inside.into(), quoted: true }
                }
                _ => {
                    let field = awkwardly_quoted(text, start, &mut end);
                    if field.text.contains('\t') && field.text.contains('\n') {
                        let doubt = source
                            .error(line, "one quoted field holds tabs and line ends; is a quote astray?");
                        source
                            .loaded
                            .warnings
                            .extend(source.loaded.warnings.is_empty().then(|| doubt.to_string()));
                    }
                    line += field.text.matches('\n').count();
                    field
                }
            },
        });
        start = end + 1;
        if bytes.get(end) != Some(&b'\t') || start == bytes.len() {
            start += usize::from(bytes[end..].starts_with(b"\r\n"));
            source.row(input, &mut fields, row_line)?;
            fields.clear();
            line += 1;
            row_line = line;
        }
    }
    Ok(())
}

#[inline]
fn end_of_field(bytes: &[u8], start: usize) -> usize {
    memchr::memchr3(b'\t', b'\n', b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length)
}

/// A field as spreadsheets quote it, with doubled quotes, tabs and line ends inside. Failing that,
/// it reaches to the first tab, and loses only a pair of outer quotes.
#[cold]
fn awkwardly_quoted<'a>(text: &'a str, start: usize, end: &mut usize) -> Field<'a> {
    let (bytes, mut from) = (text.as_bytes(), start + 1);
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
        return Field { text: text[start + 1..quote].replace("\"\"", "\"").into(), quoted: true };
    }
    let raw = &text[start..*end];
    let inside = raw[1..].trim_end_matches(' ').strip_suffix('"');
    inside.map_or(Field::plain(raw), |inside| Field { text: inside.into(), quoted: true })
}
