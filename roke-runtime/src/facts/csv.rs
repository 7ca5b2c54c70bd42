//! Comma-separated text, and its kin with semicolons or tabs, as spreadsheets save them.

use super::cells::{self, Field};
use super::source::Source;
use crate::Error;
use csv::{ReaderBuilder, StringRecord};

/// The separator is the one under which most of this many first rows fit.
const ROWS_SAMPLED: usize = 32;

pub fn read(source: &mut Source, input: usize, text: &str) -> Result<(), Error> {
    let declared = &source.loaded.facts.schema.inputs[input];
    let fitness = |&separator: &u8| {
        let records = reader(text, separator).into_records().take(ROWS_SAMPLED).flatten();
        let score = |record: StringRecord| {
            let mut fields: Vec<Field> = record.iter().map(Field::plain).collect();
            while fields.pop_if(|field| field.is_blank()).is_some() {}
            usize::from(cells::fits(declared, &fields))
                + 2 * usize::from(record.len() > 1)
                + 2 * usize::from(record.len() > 1 && cells::fits(declared, &fields))
        };
        records.map(score).sum::<usize>()
    };
    let present: Vec<u8> =
        b"\t;,".iter().copied().filter(|&separator| text.as_bytes().contains(&separator)).collect();
    // Excel names the separator in a first line of its own.
    let (separator, announced) = match *text.as_bytes() {
        [b's', b'e', b'p', b'=', separator @ ..0x80, b'\r' | b'\n', ..] => (separator, true),
        _ if present.len() > 1 => (present.into_iter().max_by_key(fitness).unwrap_or(b','), false),
        _ => (present.first().copied().unwrap_or(b','), false),
    };
    let (mut reader, mut record) = (reader(text, separator), StringRecord::new());
    let (mut start, mut line) = (0, 1);
    while reader.read_record(&mut record).map_err(|error| source.error(line, &error.to_string()))? {
        let end = reader.position().byte() as usize;
        let raw = text[start..end].trim_start_matches(['\r', '\n']);
        let row_line = line + line_ends(text, start, end - raw.len());
        let mut fields = Vec::new();
        mark_quoted(raw, &record, &mut fields).map_err(|fault| source.error(row_line, fault))?;
        if !(announced && start == 0) {
            source.row(input, &mut fields, row_line)?;
        }
        line += line_ends(text, start, end);
        start = end;
    }
    Ok(())
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

fn line_ends(text: &str, start: usize, end: usize) -> usize {
    let bytes = text.as_bytes();
    (start..end)
        .filter(|&at| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')))
        .count()
}

/// Walks `raw` beside its fields, since the csv crate neither reports quotes nor minds a missing one.
fn mark_quoted<'a>(
    raw: &str,
    record: &'a StringRecord,
    fields: &mut Vec<Field<'a>>,
) -> Result<(), &'static str> {
    let (raw, mut at) = (raw.as_bytes(), 0);
    for (column, text) in record.iter().enumerate() {
        let is_quoted = raw.get(at) == Some(&b'"');
        // People type a blank after a comma, and the csv crate then takes quotes for text.
        let trimmed = text.trim_matches(' ');
        let inside = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let mut field = inside.map_or(Field::plain(trimmed), |inside| Field {
            text: inside.replace("\"\"", "\"").into(),
            quoted: true,
        });
        let mut width = text.len();
        if is_quoted {
            let (inside, _) = quoted_length(&raw[at + 1..])
                .and_then(|length| text.split_at_checked(length))
                .filter(|(_, after)| after.trim_ascii().is_empty())
                .ok_or("a quoted field does not end at its closing quote")?;
            width += 2 + inside.matches('"').count();
            field = Field { text: inside.into(), quoted: !(inside.is_empty() && column > 0) };
        }
        fields.push(field);
        at += width + 1;
    }
    Ok(())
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
