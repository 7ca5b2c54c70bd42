//! The field of every atom, ready to be copied into rows.

use super::format::Style;
use crate::terminal::Failure;
use roke_runtime::generated::{Names, map_in_parallel, stream_in_parallel};
use roke_runtime::{Atom, MadeValues};
use std::borrow::Cow;
use std::ops::Range;

/// Up to this many bytes are copied as one block, which needs no call.
pub const BLOCK: usize = 32;

/// A term whose parts are shared can be far longer than any file.
const LONGEST_TERM: usize = 32 << 20;
const NAMES_IN_A_JOB: usize = 1 << 13;
const BYTES_IN_A_JOB: usize = 1 << 18;
/// Stands for a field that is the atom's name.
const PLAIN: u32 = u32::MAX;

/// An atom that has neither a position nor a span is spelt as it is needed.
pub struct Fields<'a> {
    names: &'a Names,
    style: Style,
    /// The names of the first atoms, and where each lies.
    plain: &'a str,
    spans: &'a [Range<usize>],
    /// For the first atoms: [`PLAIN`], or the position of the field among those in `text`.
    positions: Vec<u32>,
    /// The fields that are no names, end to end.
    text: String,
    /// Where each starts, and then where the last ends.
    bounds: Vec<usize>,
}

impl<'a> Fields<'a> {
    /// `is_held` says which atoms rows hold, and is empty unless some are made.
    pub fn new(names: &'a Names, style: Style, is_held: &[bool], threads: usize) -> Result<Self, Failure> {
        let mut fields = Fields::on_demand(names, style);
        fields.add_names(is_held, threads)?;
        fields.add_made(is_held)?;
        Ok(fields)
    }

    /// Facts from files have no nameless atoms.
    fn add_names(&mut self, is_held: &[bool], threads: usize) -> Result<(), Failure> {
        let Fields { names, style, .. } = *self;
        (self.plain, self.spans) = names.end_to_end();
        let count = self.spans.len();
        let parts = self.plain.as_bytes().chunks(BYTES_IN_A_JOB).collect();
        let are_plain = map_in_parallel(threads, parts, |part| style.leaves_alone(part));
        // The empty name would be the first.
        if !are_plain.contains(&false) && names.name(Atom::new(0)) != Some("") {
            return Ok(());
        }
        let spell = |first: usize| -> Result<Vec<(usize, String)>, Failure> {
            let mut fields = Vec::new();
            for number in first..count.min(first + NAMES_IN_A_JOB) {
                let name = names.name(Atom::new(number)).unwrap_or_default();
                // A name that stands only inside terms is escaped there.
                if is_held.get(number) != Some(&false) {
                    style.admit(name)?;
                }
                if let Cow::Owned(field) = style.field(name) {
                    fields.push((number, field));
                }
            }
            Ok(fields)
        };
        let mut refusal = None;
        stream_in_parallel(
            threads,
            (0..count).step_by(NAMES_IN_A_JOB).collect(),
            spell,
            |spelt| match spelt {
                Ok(fields) => {
                    for (number, field) in fields {
                        self.add(number, &field);
                    }
                }
                Err(failure) => {
                    refusal.get_or_insert(failure);
                }
            },
        );
        refusal.map_or(Ok(()), Err)
    }

    /// Adds the made atoms that rows hold. The others may be far too many and too long to spell.
    fn add_made(&mut self, is_held: &[bool]) -> Result<(), Failure> {
        for (number, &is_held) in is_held.iter().enumerate().skip(self.names.count_unmade()) {
            if is_held {
                let atom = Atom::new(number);
                let spelling =
                    spelling(self.names, atom, self.style).ok_or_else(|| too_long(self.names, atom))?;
                self.style.admit(&spelling)?;
                self.add(number, &self.field(self.style, atom, &spelling));
            }
        }
        Ok(())
    }

    /// The numbers ascend.
    fn add(&mut self, number: usize, field: &str) {
        self.positions.resize(number, PLAIN);
        self.positions.push(self.bounds.len() as u32 - 1);
        self.text += field;
        self.bounds.push(self.text.len());
    }

    /// An integer is a number in JSON.
    fn field<'s>(&self, style: Style, atom: Atom, spelling: &'s str) -> Cow<'s, str> {
        if MadeValues::new(self.names).int(atom).is_some() { spelling.into() } else { style.field(spelling) }
    }

    /// Spells each field as it is needed, for the few rows of an update.
    pub fn on_demand(names: &'a Names, style: Style) -> Self {
        Fields {
            names,
            style,
            plain: "",
            spans: &[],
            positions: Vec::new(),
            text: String::new(),
            bounds: vec![0],
        }
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii() && self.plain.is_ascii()
    }

    #[inline(always)]
    pub fn append(&self, atom: Atom, out: &mut Vec<u8>) {
        if let Some(&position) = self.positions.get(atom.index())
            && let Some(&[start, end, ..]) = self.bounds.get(position as usize..)
        {
            append_prefix(&self.text.as_bytes()[start..], end - start, out);
        } else if let Some(span) = self.spans.get(atom.index()) {
            append_prefix(&self.plain.as_bytes()[span.start..], span.end - span.start, out);
        } else {
            self.spell(atom, out);
        }
    }

    #[cold]
    fn spell(&self, atom: Atom, out: &mut Vec<u8>) {
        let name = spelling(self.names, atom, self.style).unwrap_or_else(|| self.names.show(atom).into());
        // A reader of the rows must not lose its place.
        let style = if self.style.admit(&name).is_ok() { self.style } else { Style::Tsv };
        out.extend_from_slice(self.field(style, atom, &name).as_bytes());
    }
}

/// `None` if it is too long.
fn spelling(names: &Names, atom: Atom, style: Style) -> Option<Cow<'_, str>> {
    let (None, Some(made)) = (names.name(atom), names.made()) else {
        return Some(names.name(atom).unwrap_or_default().into());
    };
    let mut text = String::new();
    let is_whole = match style {
        Style::Souffle | Style::Verbatim => made.spell_for_souffle(atom, LONGEST_TERM, &mut text),
        _ => made.spell(atom, LONGEST_TERM, &mut text),
    };
    is_whole.then_some(text.into())
}

fn too_long(names: &Names, atom: Atom) -> Failure {
    let start: String = names.show(atom).chars().take(60).collect();
    format!("a result holds the term `{start}...`, which is longer than the limit of {LONGEST_TERM} bytes")
        .into()
}

/// Appends the first `length` of `bytes`.
#[inline(always)]
pub fn append_prefix(bytes: &[u8], length: usize, out: &mut Vec<u8>) {
    match bytes.first_chunk::<BLOCK>() {
        Some(block) if length <= BLOCK => {
            let end = out.len() + length;
            out.extend_from_slice(block);
            out.truncate(end);
        }
        _ => out.extend_from_slice(&bytes[..length]),
    }
}
