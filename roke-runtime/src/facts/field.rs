//! The fields of a row, as a format has split them.

use std::borrow::Cow;

/// No field is longer than this.
pub const LONGEST_FIELD: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Tsv,
    Csv,
    Json,
    Rsf,
}

#[derive(Clone)]
pub struct Field<'a> {
    pub text: Cow<'a, str>,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Bare,
    /// An atom even if it is empty or `top`.
    Quoted,
    /// As Soufflé has it: an atom even if it is empty or blank.
    Verbatim,
    /// A JSON value that has no one text, such as a fraction, and so is no atom.
    Inexact,
}

impl<'a> Field<'a> {
    #[inline]
    pub fn new(text: impl Into<Cow<'a, str>>, spelling: Spelling) -> Self {
        Field { text: text.into(), spelling }
    }

    #[inline]
    pub fn bare(text: &'a str) -> Self {
        Field::new(text, Spelling::Bare)
    }

    #[inline]
    pub fn is_quoted(&self) -> bool {
        self.spelling == Spelling::Quoted
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.spelling == Spelling::Bare && self.text.bytes().all(|byte| byte == b' ')
    }
}

/// The fields in `columns`, which count from 1. One that the row lacks is blank.
pub fn pick<'a>(fields: &[Field<'a>], columns: &[usize]) -> Vec<Field<'a>> {
    columns.iter().map(|column| fields.get(column - 1).cloned().unwrap_or(Field::bare(""))).collect()
}

#[inline]
pub fn drop_last_blanks(fields: &mut Vec<Field>) {
    while fields.last().is_some_and(Field::is_blank) {
        fields.pop();
    }
}
