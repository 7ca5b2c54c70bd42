//! The records of CSV text under one separator, with their lines and their quotes.

use super::field::{Field, Spelling};
use csv::{Reader, ReaderBuilder, StringRecord};

pub struct Records<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    latest: StringRecord,
    /// Where the next record starts.
    offset: usize,
    line: usize,
}

pub struct Record<'a> {
    pub line: usize,
    /// Or what is wrong with the quotes.
    pub fields: Result<Vec<Field<'a>>, &'static str>,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(separator);
        Records {
            text,
            reader: builder.from_reader(text.as_bytes()),
            latest: StringRecord::new(),
            offset: 0,
            line: 1,
        }
    }

    pub fn next(&mut self) -> Option<Record<'_>> {
        match self.reader.read_record(&mut self.latest) {
            Ok(true) => {}
            Ok(false) => return None,
            Err(_) => return Some(Record { line: self.line, fields: Err("this is not CSV") }),
        }
        let start = self.offset;
        let end = self.reader.position().byte() as usize;
        let raw = self.text[start..end].trim_start_matches(['\r', '\n']);
        let line = self.line + line_ends(self.text, start, end - raw.len());
        self.line += line_ends(self.text, start, end);
        self.offset = end;
        Some(Record { line, fields: mark_quoted(raw.as_bytes(), &self.latest) })
    }
}

fn line_ends(text: &str, start: usize, end: usize) -> usize {
    let bytes = text.as_bytes();
    (start..end)
        .filter(|&at| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')))
        .count()
}

/// Walks `raw` beside its fields, since the csv crate neither reports quotes nor minds a missing one.
fn mark_quoted<'a>(raw: &[u8], record: &'a StringRecord) -> Result<Vec<Field<'a>>, &'static str> {
    let mut fields = Vec::with_capacity(record.len());
    let mut at = 0;
    for (column, text) in record.iter().enumerate() {
        let mut width = text.len();
        let trimmed = text.trim_matches([' ', '\t']);
        fields.push(if raw.get(at) == Some(&b'"') {
            let (inside, _) = quoted_length(&raw[at + 1..])
                .and_then(|length| text.split_at_checked(length))
                .filter(|(_, after)| after.trim_ascii().is_empty())
                .ok_or("a quoted field does not end at its closing quote")?;
            width += 2 + inside.matches('"').count();
            // Some programs put even an empty cell in quotes.
            let is_empty_cell =
                inside.is_empty() && (column > 0 || (record.len() > 1 && record.as_slice().is_empty()));
            Field::new(inside, if is_empty_cell { Spelling::Bare } else { Spelling::Quoted })
        } else if let Some(rest) = trimmed.strip_prefix('"') {
            // People type a blank after a comma, and the csv crate then takes quotes for text.
            let inside = rest.strip_suffix('"').filter(|inside| !inside.replace("\"\"", "").contains('"'));
            let inside = inside.ok_or("a blank stands before an opening quote; remove it")?;
            Field::new(inside.replace("\"\"", "\""), Spelling::Quoted)
        } else {
            Field::bare(trimmed)
        });
        at += width + 1;
    }
    Ok(fields)
}

/// The bytes before the closing quote, where a doubled quote counts as one.
fn quoted_length(mut rest: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        rest = match rest {
            [b'"', b'"', rest @ ..] => rest,
            [b'"', ..] => return Some(length),
            [_, rest @ ..] => rest,
            [] => return None,
        };
        length += 1;
    }
}
