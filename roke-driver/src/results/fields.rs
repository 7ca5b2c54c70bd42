//! The field of every atom, ready to be copied into rows.

use super::format::Style;
use crate::terminal::Failure;
use roke_runtime::Atom;
use roke_runtime::generated::Names;
use std::borrow::Cow;

/// Up to this many bytes are copied as one block, which needs no call.
pub const BLOCK: usize = 32;

/// The fields, end to end.
pub struct Fields<'a> {
    text: Cow<'a, str>,
    /// Where each starts, and then where the last ends.
    bounds: Cow<'a, [usize]>,
    /// For an atom past the bounds.
    names: &'a Names,
    style: Style,
}

impl<'a> Fields<'a> {
    /// Facts from files have no nameless atoms.
    pub fn new(names: &'a Names, style: Style) -> Result<Self, Failure> {
        let (text, bounds) = names.end_to_end();
        let all = || bounds.windows(2).map(|ends| &text[ends[0]..ends[1]]);
        // The empty name would be the first.
        let is_plain = all().next() != Some("") && style.leaves_alone(text);
        if is_plain {
            return Ok(Fields { text: text.into(), bounds: bounds.into(), names, style });
        }
        let mut text = String::new();
        let mut bounds = vec![0];
        for name in all() {
            style.admit(name)?;
            text += &style.field(name);
            bounds.push(text.len());
        }
        Ok(Fields { text: text.into(), bounds: bounds.into(), names, style })
    }

    /// Spells each field as it is needed, for the few rows of an update.
    pub fn on_demand(names: &'a Names, style: Style) -> Self {
        Fields { text: Cow::default(), bounds: Cow::default(), names, style }
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    #[inline(always)]
    pub fn append(&self, atom: Atom, out: &mut Vec<u8>) {
        match self.bounds.get(atom.index()..) {
            Some(&[start, end, ..]) => append_prefix(&self.text.as_bytes()[start..], end - start, out),
            _ => self.spell(atom, out),
        }
    }

    #[cold]
    fn spell(&self, atom: Atom, out: &mut Vec<u8>) {
        let name = self.names.name(atom).unwrap_or_default();
        // A reader of the rows must not lose its place.
        let style = if self.style.admit(name).is_ok() { self.style } else { Style::Tsv };
        out.extend_from_slice(style.field(name).as_bytes());
    }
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
