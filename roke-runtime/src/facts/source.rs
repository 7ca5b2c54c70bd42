//! One file being read: where its rows go, and what is said about them.

use super::cells::{Field, Misfit};
use super::files::LoadOptions;
use super::header::Suspect;
use super::raw::RawFacts;
use super::schema::Shape;
use crate::Error;

/// No field is longer than this.
pub const LONGEST_FIELD: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Tsv,
    Csv,
    Json,
    Rsf,
}

/// What has been read so far.
pub struct Loaded {
    pub facts: RawFacts,
    pub warnings: Vec<String>,
    pub suspects: Vec<Suspect>,
}

pub struct Source<'a> {
    pub loaded: &'a mut Loaded,
    pub options: &'a LoadOptions,
    pub format: Format,
    pub file: &'a str,
    /// How many more rows might be a title or a header.
    pub preamble: usize,
    pub saw_padding: bool,
    /// In a file of booleans, a line whose value cell is blank, and whether any row has a value.
    pub blank_cell: Option<usize>,
    pub saw_truth_value: bool,
}

/// Text from a file, made short and safe for a message.
pub fn quoted(text: &str) -> String {
    let escape =
        |c: char| if matches!(c, '"' | '\'' | '\\') { c.to_string() } else { c.escape_debug().to_string() };
    let shown: String = text.chars().take(60).map(escape).collect();
    format!("`{shown}{}`", if text.chars().nth(60).is_some() { "..." } else { "" })
}

impl Source<'_> {
    pub fn error(&self, line: usize, message: &str) -> Error {
        match self.format {
            Format::Json => Error::facts(format!("{}: row {line}: {message}", self.file)),
            _ => Error::facts(format!("{}:{line}: {message}", self.file)),
        }
    }

    /// Takes a row of `input`. Blanks after its last field do not count, nor does an empty row.
    #[inline]
    pub fn row(&mut self, input: usize, fields: &mut Vec<Field>, line: usize) -> Result<(), Error> {
        let written = fields.len();
        while fields.pop_if(|field| field.is_blank()).is_some() {}
        let padded = |field: &Field| {
            field.text.starts_with(' ') || field.text.ends_with(' ') || field.text.len() > LONGEST_FIELD
        };
        if fields.iter().any(padded) {
            self.inspect(fields, line)?;
        }
        if fields.is_empty() || (self.preamble > 0 && self.skips_preamble(input, fields, line)?) {
            return Ok(());
        }
        let declared = &self.loaded.facts.schema.inputs[input];
        if let Shape::Bool = declared.shape {
            self.saw_truth_value |= fields.len() > declared.keys;
            self.blank_cell = self
                .blank_cell
                .or((fields.len() == declared.keys && written > declared.keys).then_some(line));
            if let Some(line) = self.blank_cell.filter(|_| self.saw_truth_value) {
                return Err(self.error(
                    line,
                    "this row's value is blank, though others have one; write `true` or `false`",
                ));
            }
        }
        let added = self.loaded.facts.add_row(input, fields, line);
        added.map_err(|misfit| self.error(line, &self.explain(input, fields, misfit)))
    }

    #[cold]
    fn inspect(&mut self, fields: &mut [Field], line: usize) -> Result<(), Error> {
        if fields.iter().any(|field| field.text.len() > LONGEST_FIELD) {
            return Err(
                self.error(line, &format!("a field is longer than the limit of {LONGEST_FIELD} bytes"))
            );
        }
        let last = fields.len() - 1;
        for (column, field) in
            fields.iter_mut().enumerate().filter(|(_, field)| !field.quoted && !field.is_blank())
        {
            let trimmed = field.text.trim_matches(' ');
            if trimmed.parse::<i128>().is_ok() {
                field.text = trimmed.to_owned().into();
            } else if column == last {
                field.text = field.text.trim_end_matches(' ').to_owned().into();
            }
            if field.text.trim_matches(' ').len() < field.text.len()
                && !std::mem::replace(&mut self.saw_padding, true)
            {
                let (file, text) = (self.file, quoted(&field.text));
                self.loaded
                    .warnings
                    .push(format!("{file}:{line}: the blanks round {text} count as part of it"));
            }
        }
        Ok(())
    }

    #[cold]
    pub fn explain(&self, input: usize, fields: &[Field], misfit: Misfit) -> String {
        let input = &self.loaded.facts.schema.inputs[input];
        if let Misfit::Value(message) = misfit {
            return format!("in a row of `{}`, {message}", input.name);
        }
        let holds =
            |separators: &[char]| fields.iter().any(|field| !field.quoted && field.text.contains(separators));
        let hint = match self.format {
            Format::Tsv if holds(&[',', ';']) && fields.len() == 1 => {
                "; columns are separated by tabs, or by commas in a `.csv` file"
            }
            Format::Tsv if holds(&[' ']) => "; columns are separated by tabs, not by spaces",
            Format::Rsf if fields.len() > input.keys + 1 => "; an atom with blanks needs double quotes",
            _ => "",
        };
        format!("a row of `{}` has {}, but this one has {}{hint}", input.name, input.columns(), fields.len())
    }
}
