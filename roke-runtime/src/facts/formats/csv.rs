//! Comma-separated text, and its kin with semicolons or tabs, as spreadsheets save them.

use crate::Error;
use crate::facts::guess::quotes::swallows_rows;
use crate::facts::guess::separator::{Choice, Evidence};
use crate::facts::misfit::SOUFFLE_HINT;
use crate::facts::records::Records;
use crate::facts::source::Source;

pub fn read(source: &mut Source, text: &str, input: usize) -> Result<(), Error> {
    source.note_tabs(text);
    // Excel names the separator in a first line of its own.
    let announced = match *text.as_bytes() {
        [b's', b'e', b'p', b'=', separator @ ..0x80, b'\r' | b'\n', ..] => Some(separator),
        _ => None,
    };
    let separator = announced.unwrap_or_else(|| guess_separator(source, text, input));
    let may_be_souffles = separator == b'\t' || !text.as_bytes().contains(&separator);
    if may_be_souffles {
        source.watch_quotes(text, input);
    }
    let mut records = Records::new(text, separator);
    if announced.is_some() {
        records.next();
    }
    while let Some(record) = records.next() {
        let mut fields = match record.fields {
            Ok(fields) => fields,
            Err(fault) if may_be_souffles => {
                return Err(source.error(record.line, &format!("{fault}\n{SOUFFLE_HINT}")));
            }
            Err(fault) => return Err(source.error(record.line, fault)),
        };
        if may_be_souffles && fields.iter().any(|field| swallows_rows(&field.text)) {
            source.doubt_quotes(record.line, super::tsv::SWALLOWED_ROWS);
        }
        source.row(input, &mut fields, record.line)?;
    }
    Ok(())
}

fn guess_separator(source: &mut Source, text: &str, input: usize) -> u8 {
    let input = source.declared(input);
    let columns = source.options.columns_of(input.name);
    let Choice { separator, warning } =
        Evidence { text, input, columns, facts: &source.loaded.facts }.choose();
    if let Some(warning) = warning {
        source.warn(1, &warning);
    }
    separator
}
