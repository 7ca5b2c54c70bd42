//! How each format spells a field.

use crate::formats::Format;
use crate::terminal::Failure;
use roke_runtime::Dialect;
use std::borrow::Cow;

/// A format, as a dialect has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Tsv,
    Csv,
    Json,
    /// Tabs and no quotes, whatever the file is called.
    Souffle,
    /// The same, even for an atom that could not be read back. That is what a translated program asks for.
    Verbatim,
}

impl Style {
    pub fn of(format: Format, dialect: Option<Dialect>) -> Style {
        match format {
            Format::Json => Style::Json,
            _ if dialect == Some(Dialect::Souffle) => Style::Souffle,
            Format::Tsv => Style::Tsv,
            Format::Csv => Style::Csv,
        }
    }

    pub fn before_row(self) -> &'static [u8] {
        if self == Style::Json { b",\n  [" } else { b"" }
    }

    pub fn separator(self) -> &'static [u8] {
        match self {
            Style::Tsv | Style::Souffle | Style::Verbatim => b"\t",
            Style::Csv => b",",
            Style::Json => b", ",
        }
    }

    pub fn after_row(self) -> u8 {
        if self == Style::Json { b']' } else { b'\n' }
    }

    /// Whether every part of `text` that is not empty is its own field.
    pub fn leaves_alone(self, text: &[u8]) -> bool {
        // A byte-order mark starts with 0xef.
        let may_be_awkward = |byte: u8| (byte <= b' ') | (byte == b'"') | (byte == 0xef);
        match self {
            Style::Json => false,
            Style::Verbatim => true,
            Style::Souffle => !holds(text, |byte| byte < b' '),
            Style::Tsv => !holds(text, may_be_awkward),
            Style::Csv => !holds(text, |byte| may_be_awkward(byte) || b",;=+-@".contains(&byte)),
        }
    }

    /// Refuses an atom that would not be read back.
    pub fn admit(self, name: &str) -> Result<(), Failure> {
        if self == Style::Souffle && (name.contains(['\t', '\n']) || name.ends_with('\r')) {
            let start: String = name.chars().take(60).collect();
            let reason = "holds a tab or a line end, which `--dialect souffle` cannot write";
            return Err(format!("the atom {start:?} {reason}; use `--format json`").into());
        }
        Ok(())
    }

    /// An atom, or the text of a value.
    pub fn field(self, text: &str) -> Cow<'_, str> {
        let is_awkward = || {
            text.is_empty()
                || text.starts_with(['"', ' ', '\u{feff}'])
                || text.ends_with(' ')
                || holds(text.as_bytes(), |byte| byte < b' ')
        };
        match self {
            Style::Souffle | Style::Verbatim => text.into(),
            Style::Json => serde_json::Value::from(text).to_string().into(),
            // A spreadsheet would run such a cell as a formula.
            Style::Csv
                if text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<i128>().is_err() =>
            {
                in_quotes(&format!("'{text}")).into()
            }
            Style::Csv if holds(text.as_bytes(), |byte| matches!(byte, b',' | b';' | b'"')) => {
                in_quotes(text).into()
            }
            _ if is_awkward() => in_quotes(text).into(),
            _ => text.into(),
        }
    }

    /// An atom called `top` or `bot` where that could be read as an element of `flat(atom)`.
    pub fn ambiguous_atom(self, name: &str) -> String {
        match self {
            Style::Json => format!("{{\"atom\": \"{name}\"}}"),
            Style::Souffle | Style::Verbatim => name.to_owned(),
            Style::Tsv | Style::Csv => in_quotes(name),
        }
    }
}

/// No early exit, so that the loop vectorises: every atom passes through here.
fn holds(text: &[u8], test: impl Fn(u8) -> bool) -> bool {
    text.iter().fold(0, |found, &byte| found | u8::from(test(byte))) > 0
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
