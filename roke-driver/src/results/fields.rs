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
}

impl<'a> Fields<'a> {
    /// Facts from files have no nameless atoms.
    pub fn new(names: &'a Names, style: Style) -> Result<Self, Failure> {
        let (text, bounds) = names.end_to_end();
        let all = || bounds.windows(2).map(|ends| &text[ends[0]..ends[1]]);
        // The empty name would be the first.
        let is_plain = all().next() != Some("") && style.leaves_alone(text);
        if is_plain {
            return Ok(Fields { text: text.into(), bounds: bounds.into() });
        }
        let mut text = String::new();
        let mut bounds = vec![0];
        for name in all() {
            style.admit(name)?;
            text += &style.field(name);
            bounds.push(text.len());
        }
        Ok(Fields { text: text.into(), bounds: bounds.into() })
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    #[inline(always)]
    pub fn append(&self, atom: Atom, out: &mut Vec<u8>) {
        let start = self.bounds[atom.index()];
        append_prefix(&self.text.as_bytes()[start..], self.bounds[atom.index() + 1] - start, out);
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
