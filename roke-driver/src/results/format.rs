//! How each format spells a field.

use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Tsv,
    Csv,
    Json,
}

impl Format {
    pub fn named(name: &str) -> Option<Format> {
        [Format::Tsv, Format::Csv, Format::Json].into_iter().find(|format| format.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Format::Tsv => "tsv",
            Format::Csv => "csv",
            Format::Json => "json",
        }
    }

    /// What stands before a row, between its fields, and after it.
    pub fn punctuation(self) -> [&'static [u8]; 3] {
        match self {
            Format::Tsv => [b"", b"\t", b"\n"],
            Format::Csv => [b"", b",", b"\n"],
            Format::Json => [b",\n  [", b", ", b"]"],
        }
    }

    /// An atom, or the text of a value.
    pub fn field(self, text: &str) -> Cow<'_, str> {
        // No early exit, so that the loop vectorises: every atom passes through here.
        let holds = |test: &dyn Fn(u8) -> bool| text.bytes().fold(false, |found, byte| found | test(byte));
        let is_awkward = || {
            text.is_empty()
                || text.starts_with(['"', ' ', '\u{feff}'])
                || text.ends_with(' ')
                || holds(&|byte| byte < b' ')
        };
        match self {
            Format::Json => serde_json::Value::from(text).to_string().into(),
            // A spreadsheet would run such a cell as a formula.
            Format::Csv
                if text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<i128>().is_err() =>
            {
                in_quotes(&format!("'{text}")).into()
            }
            Format::Csv if holds(&|byte| matches!(byte, b',' | b';' | b'"')) => in_quotes(text).into(),
            _ if is_awkward() => in_quotes(text).into(),
            _ => text.into(),
        }
    }

    /// An atom called `top` or `bot` where that could be read as an element of `flat(atom)`.
    pub fn ambiguous_atom(self, name: &str) -> String {
        if self == Format::Json { format!("{{\"atom\": \"{name}\"}}") } else { in_quotes(name) }
    }
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
