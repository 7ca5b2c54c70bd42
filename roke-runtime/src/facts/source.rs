//! One file being read: where its rows go, and what is said about them.

use super::cells::{self, Misfit};
use super::field::{Field, Format, LONGEST_FIELD, Spelling, drop_last_blanks, pick};
use super::guess::header::{self, Preamble, Suspect};
use super::guess::quotes::Spellings;
use super::misfit::{Refused, SOUFFLE_HINT};
use super::options::{Dialect, LoadOptions};
use super::raw::{RawFacts, interned_number};
use super::schema::{Input, Shape};
use crate::message::quoted;
use crate::{Atom, Error};

/// What has been read so far.
pub struct Loaded {
    pub facts: RawFacts,
    pub warnings: Vec<String>,
    pub suspects: Vec<Suspect>,
}

pub struct Source<'a> {
    pub loaded: &'a mut Loaded,
    pub options: &'a LoadOptions,
    pub file: &'a str,
    /// Whether the text so far has any.
    has_tabs: bool,
    /// The spellings are watched from the first quote on, and given up at the first doubt.
    has_watched_quotes: bool,
    format: Format,
    preamble: Preamble,
    /// Kept while the file may yet prove to mean its quotes as text.
    spellings: Option<Spellings>,
    saw_padding: bool,
    /// In a file of booleans, a line whose value cell is blank, and whether any row has a value.
    blank_cell: Option<usize>,
    saw_truth_value: bool,
}

impl<'a> Source<'a> {
    pub fn new(loaded: &'a mut Loaded, options: &'a LoadOptions, file: &'a str, format: Format) -> Self {
        let is_souffles = options.dialect == Some(Dialect::Souffle);
        let preamble = match format {
            Format::Tsv | Format::Csv if !is_souffles => Preamble::FirstRow,
            _ => Preamble::Over,
        };
        loaded.facts.origins.push(file.to_owned());
        Source {
            loaded,
            options,
            file,
            has_tabs: false,
            has_watched_quotes: false,
            format,
            preamble,
            spellings: None,
            saw_padding: false,
            blank_cell: None,
            saw_truth_value: false,
        }
    }

    pub fn declared(&self, input: usize) -> &'static Input {
        &self.loaded.facts.schema.inputs[input]
    }

    fn place(&self, line: usize) -> String {
        match self.format {
            Format::Json => format!("{}: row {line}", self.file),
            _ => format!("{}:{line}", self.file),
        }
    }

    pub fn error(&self, line: usize, message: &str) -> Error {
        Error::facts(format!("{}: {message}", self.place(line)))
    }

    pub fn warn(&mut self, line: usize, message: &str) {
        self.loaded.warnings.push(format!("{}: {message}", self.place(line)));
    }

    /// Whether a row can no longer be a title or a header.
    pub fn is_past_preamble(&self) -> bool {
        self.preamble == Preamble::Over
    }

    /// This is more of the text, which is about to be read.
    pub fn note_tabs(&mut self, text: &str) {
        self.has_tabs = self.has_tabs || text.contains('\t');
    }

    /// The same for a tab-separated file of `input`, which Soufflé may have written.
    pub fn watch_quotes(&mut self, text: &str, input: usize) {
        if self.has_watched_quotes || memchr::memchr(b'"', text.as_bytes()).is_none() {
            return;
        }
        self.has_watched_quotes = true;
        let facts = &mut self.loaded.facts;
        let names = facts.interner.len();
        let mut spellings = Spellings::default();
        facts.rows[input].for_each_atom(|atom| {
            if interned_number(*atom) < names {
                spellings.record(*atom, false);
            }
        });
        self.spellings = Some(spellings);
    }

    pub fn watches_quotes(&self) -> bool {
        self.spellings.is_some()
    }

    /// `line` is called only for a warning.
    #[inline]
    pub fn saw_spelling(&mut self, atom: Atom, is_quoted: bool, line: impl FnOnce() -> usize) {
        let Some(spellings) = &mut self.spellings else { return };
        spellings.record(atom, is_quoted);
        if let Some(name) = spellings.ambiguous_name(atom, &self.loaded.facts) {
            self.doubt_quotes(line(), &format!("{} is one atom, with quotes and without", quoted(name)));
        }
    }

    /// Warns once for a file.
    #[cold]
    pub fn doubt_quotes(&mut self, line: usize, reason: &str) {
        if self.spellings.is_some() {
            self.spellings = None;
            self.warn(line, &format!("{reason}; {SOUFFLE_HINT}"));
        }
    }

    /// Takes a row of `input`. Blanks after its last field do not count, nor does an empty row.
    pub fn row(&mut self, input: usize, fields: &mut Vec<Field>, line: usize) -> Result<(), Error> {
        let declared = self.declared(input);
        if let Some(columns) = self.options.columns_of(declared.name) {
            self.pick_columns(declared, fields, columns, line)?;
        }
        let written = fields.len();
        drop_last_blanks(fields);
        if fields.is_empty() {
            return Ok(());
        }
        // In the other formats it would stand in the text, where `decode` refuses it.
        if self.format == Format::Json && fields.iter().any(|field| field.text.contains('\0')) {
            return Err(self.error(line, "a string holds a zero byte, which no atom may"));
        }
        let needs_a_look = |field: &Field| {
            field.text.starts_with(' ') || field.text.ends_with(' ') || field.text.len() > LONGEST_FIELD
        };
        if fields.iter().any(needs_a_look) {
            self.inspect(fields, line)?;
        }
        let is_first = self.preamble == Preamble::FirstRow;
        if !self.is_past_preamble() {
            let is_skipped = self.look_at_preamble(input, fields, line);
            if is_skipped {
                return Ok(());
            }
        }
        if let Shape::Bool = declared.shape {
            self.reject_blank_truth(declared, fields.len(), written, line)?;
        }
        if let Err(misfit) = self.add(input, fields, line) {
            return Err(self.refuse(declared, fields, written, is_first, &misfit, line));
        }
        if self.watches_quotes() {
            for field in fields {
                if let Some(atom) = self.loaded.facts.find(&field.text) {
                    self.saw_spelling(atom, field.is_quoted(), || line);
                }
            }
        }
        Ok(())
    }

    /// The error for a row of RSF or JSON that has no field at all.
    pub fn empty_row(&self, input: usize, line: usize) -> Error {
        self.refuse(self.declared(input), &[], 0, false, &Misfit::TooFew, line)
    }

    fn add(&mut self, input: usize, fields: &[Field], line: usize) -> Result<(), Misfit> {
        let declared = self.declared(input);
        let facts = &mut self.loaded.facts;
        let is_atom = |field: &Field| !field.is_blank() && field.spelling != Spelling::Inexact;
        if declared.is_relation()
            && declared.sorts.is_empty()
            && let [key, member] = fields
            && fields.iter().all(is_atom)
        {
            facts.add_pair(input, &*key.text, &*member.text);
            return Ok(());
        }
        let mut fact = cells::parse(declared, fields, facts)?;
        if let Some(member) = fact.atom().filter(|_| declared.is_relation()) {
            facts.add_wide(input, &[fact.keys[0], member]);
            return Ok(());
        }
        fact.origin = (facts.origins.len() as u32 - 1, line as u32);
        facts.rows[input].push(fact);
        Ok(())
    }

    #[cold]
    fn refuse(
        &self,
        input: &Input,
        fields: &[Field],
        written: usize,
        is_first: bool,
        misfit: &Misfit,
        line: usize,
    ) -> Error {
        let Source { format, options, has_tabs, .. } = *self;
        self.error(
            line,
            &Refused { input, fields, written, is_first, format, options, has_tabs }.explain(misfit),
        )
    }

    fn pick_columns(
        &mut self,
        input: &Input,
        fields: &mut Vec<Field>,
        columns: &[usize],
        line: usize,
    ) -> Result<(), Error> {
        // The rows of a product differ in length.
        let needed = if input.has_components() { &columns[..input.keys] } else { columns };
        let Some(lacking) = needed.iter().find(|&&column| column > fields.len()) else {
            let is_title = self.expects_title() && fields[1..].iter().all(Field::is_blank);
            if !is_title {
                *fields = pick(fields, columns);
            }
            return Ok(());
        };
        if self.expects_title() || fields.iter().all(Field::is_blank) {
            return Ok(());
        }
        let message = format!(
            "`--columns` picks column {lacking} for `{}`, but this row has {}",
            input.name,
            fields.len()
        );
        Err(self.error(line, &message))
    }

    fn expects_title(&self) -> bool {
        self.options.header == Some(true) && self.preamble == Preamble::FirstRow
    }

    /// Says whether the row is left out.
    #[cold]
    fn look_at_preamble(&mut self, input: usize, fields: &[Field], line: usize) -> bool {
        let declared = self.declared(input);
        let verdict = header::judge(self.preamble, declared, fields, self.options.header);
        self.preamble = verdict.next;
        let is_picked = self.options.columns_of(declared.name).is_some();
        if verdict.is_skipped && !is_picked && header::is_reversed(fields) {
            self.warn(line, &header::advice_on_reversal(declared, &fields[0].text));
        }
        if let Some(doubt) = verdict.doubt {
            self.loaded.suspects.push(Suspect::new(self.place(line), input, declared, fields, doubt));
        }
        verdict.is_skipped
    }

    fn reject_blank_truth(
        &mut self,
        input: &Input,
        filled: usize,
        written: usize,
        line: usize,
    ) -> Result<(), Error> {
        self.saw_truth_value |= filled > input.keys;
        if filled == input.keys && written > filled {
            self.blank_cell.get_or_insert(line);
        }
        match self.blank_cell {
            Some(line) if self.saw_truth_value => Err(self
                .error(line, "this row's value is blank, though others have one; write `true` or `false`")),
            _ => Ok(()),
        }
    }

    /// Refuses a field that is too long, and trims the blanks that cannot be meant.
    #[cold]
    fn inspect(&mut self, fields: &mut [Field], line: usize) -> Result<(), Error> {
        if fields.iter().any(|field| field.text.len() > LONGEST_FIELD) {
            return Err(
                self.error(line, &format!("a field is longer than the limit of {LONGEST_FIELD} bytes"))
            );
        }
        let last = fields.len() - 1;
        for (column, field) in fields.iter_mut().enumerate() {
            if field.spelling != Spelling::Bare || field.is_blank() {
                continue;
            }
            let trimmed = field.text.trim_matches(' ');
            if trimmed.parse::<i128>().is_ok() {
                field.text = trimmed.to_owned().into();
            } else if column == last {
                field.text = field.text.trim_end_matches(' ').to_owned().into();
            }
            if field.text.trim_matches(' ').len() < field.text.len() && !self.saw_padding {
                self.saw_padding = true;
                self.warn(line, &format!("the blanks round {} count as part of it", quoted(&field.text)));
            }
        }
        Ok(())
    }
}
