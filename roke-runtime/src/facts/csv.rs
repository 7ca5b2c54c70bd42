//! Comma-separated text, and its kin with semicolons or tabs, as spreadsheets save them.

use super::cells::{self, Field};
use super::schema::Input;
use super::source::Source;
use crate::Error;
use csv::{ReaderBuilder, StringRecord};

/// The separator is the one under which most of this many first rows fit.
const ROWS_SAMPLED: usize = 32;

pub fn read(source: &mut Source, input: usize, text: &str) -> Result<(), Error> {
    let declared = &source.loaded.facts.schema.inputs[input];
    let present: Vec<u8> =
        b"\t;,".iter().copied().filter(|&separator| text.as_bytes().contains(&separator)).collect();
    // Excel names the separator in a first line of its own.
    let (separator, announced) = match *text.as_bytes() {
        [b's', b'e', b'p', b'=', separator @ ..0x80, b'\r' | b'\n', ..] => (separator, true),
        _ if present.len() > 1 => {
            let best = present.into_iter().max_by_key(|&separator| fitness(declared, text, separator));
            (best.unwrap_or(b','), false)
        }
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

/// How well the first rows read under `separator`, and to settle a tie, how well the very first does.
fn fitness(declared: &Input, text: &str, separator: u8) -> (usize, usize) {
    let score = |record: StringRecord| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let mut fields = Vec::new();
        let marked = mark_quoted(text[start..].trim_start_matches(['\r', '\n']), &record, &mut fields);
        while fields.pop_if(|field| field.is_blank()).is_some() {}
        let (fits, splits) = (cells::fits(declared, &fields), record.len() > 1);
        // A spreadsheet leaves no quote in an unquoted field.
        let is_tidy = fields.iter().all(|field| field.quoted || !field.text.contains('"'));
        marked.map_or(0, |()| {
            usize::from(fits)
                + 2 * usize::from(splits)
                + usize::from(splits && fits) * (2 + usize::from(is_tidy))
        })
    };
    let scores: Vec<usize> =
        reader(text, separator).into_records().take(ROWS_SAMPLED).flatten().map(score).collect();
    (scores.iter().sum(), scores.first().copied().unwrap_or(0))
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
        let (mut width, trimmed) = (text.len(), text.trim_matches([' ', '\t']));
        fields.push(if raw.get(at) == Some(&b'"') {
            let (inside, _) = quoted_length(&raw[at + 1..])
                .and_then(|length| text.split_at_checked(length))
                .filter(|(_, after)| after.trim_ascii().is_empty())
                .ok_or("a quoted field does not end at its closing quote")?;
            width += 2 + inside.matches('"').count();
            // Some programs put even an empty cell in quotes.
            let is_empty_cell =
                inside.is_empty() && (column > 0 || (record.len() > 1 && record.as_slice().is_empty()));
            Field { text: inside.into(), quoted: !is_empty_cell }
        } else if let Some(rest) = trimmed.strip_prefix('"') {
            // People type a blank after a comma, and the csv crate then takes quotes for text.
            let inside = rest.strip_suffix('"').filter(|inside| !inside.replace("\"\"", "").contains('"'));
            let inside = inside.ok_or("a blank stands before an opening quote; remove it")?;
            Field { text: inside.replace("\"\"", "\"").into(), quoted: true }
        } else {
            Field::plain(trimmed)
        });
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
