//! Saying why a row does not fit, and what would read it.

use super::cells::Misfit;
use super::field::{Field, Format, Spelling};
use super::guess::{header, separator};
use super::options::{Dialect, LoadOptions};
use super::schema::Input;
use crate::message::separator_name;

pub const SOUFFLE_HINT: &str = "if Soufflé wrote this file, pass `--dialect souffle`";

/// A row that was refused, with what lies around it.
pub struct Refused<'a> {
    pub input: &'a Input,
    pub fields: &'a [Field<'a>],
    /// How many fields there were, with the blank ones at the end.
    pub written: usize,
    pub is_first: bool,
    pub format: Format,
    pub options: &'a LoadOptions,
    /// Whether the file has any.
    pub has_tabs: bool,
}

impl Refused<'_> {
    pub fn explain(&self, misfit: &Misfit) -> String {
        let mut lines = vec![self.fault(misfit)];
        if let Some(separator) = self.other_separator(misfit) {
            let separator = separator_name(separator);
            let remedy = match self.options.dialect {
                Some(Dialect::Souffle) => "leave out `--dialect souffle` to read a `.csv` file".to_owned(),
                _ => {
                    format!("rename it to `{}.csv`, since only a `.csv` file may have that", self.input.name)
                }
            };
            lines.push(format!("the separator here is {separator} and not a tab; {remedy}"));
            return lines.join("\n");
        }
        lines.extend(self.remedy(misfit));
        if self.is_first && self.options.header.is_none() && header::could_be_words(self.fields) {
            lines.push("if this row is a header or a title, pass `--header`".to_owned());
        }
        lines.join("\n")
    }

    fn fault(&self, misfit: &Misfit) -> String {
        let name = self.input.name;
        if let Misfit::Value(message) = misfit {
            return format!("in a row of `{name}`, {message}");
        }
        match self.empty_column(misfit) {
            Some(column) => format!("in a row of `{name}`, column {column} is an empty field"),
            None => format!(
                "a row of `{name}` has {}, but this one has {}",
                self.input.columns(),
                self.fields.len()
            ),
        }
    }

    /// As the file numbers it.
    fn empty_column(&self, misfit: &Misfit) -> Option<usize> {
        let column = match *misfit {
            Misfit::Empty(column) => column,
            Misfit::TooFew if self.written > self.fields.len() => self.fields.len() + 1,
            _ => return None,
        };
        Some(self.options.columns_of(self.input.name).map_or(column, |picked| picked[column - 1]))
    }

    fn other_separator(&self, misfit: &Misfit) -> Option<u8> {
        let is_lone_field = matches!(misfit, Misfit::TooFew) && self.fields.len() == 1;
        if self.format != Format::Tsv || !is_lone_field || self.has_tabs {
            return None;
        }
        separator::instead_of_tabs(&self.fields[0].text)
    }

    fn remedy(&self, misfit: &Misfit) -> Option<String> {
        let may_be_souffles = self.options.dialect != Some(Dialect::Souffle)
            && (self.format == Format::Tsv || (self.format == Format::Csv && self.has_tabs));
        let holds = |c: char, is_quoted: bool| {
            self.fields
                .iter()
                .any(|field| (field.spelling == Spelling::Quoted) == is_quoted && field.text.contains(c))
        };
        Some(match *misfit {
            Misfit::TooMany(_) if self.format == Format::Rsf => {
                "an atom with blanks needs double quotes".to_owned()
            }
            Misfit::TooMany(wanted) => {
                let columns: Vec<String> = (1..=wanted).map(|column| column.to_string()).collect();
                let flag = format!("`--columns {}={}`", self.input.name, columns.join(","));
                let also = if may_be_souffles { ", and `--dialect souffle` ignores the last" } else { "" };
                format!("a flag such as {flag} picks the columns to read{also}")
            }
            _ if may_be_souffles && self.empty_column(misfit).is_some() => {
                format!("an empty atom needs quotes in TSV; {SOUFFLE_HINT}")
            }
            Misfit::TooFew if may_be_souffles && holds('\t', true) => {
                format!("a tab between quotes is part of an atom; {SOUFFLE_HINT}")
            }
            Misfit::TooFew if self.format == Format::Tsv && holds(' ', false) => {
                "columns are separated by tabs, not by spaces".to_owned()
            }
            // A bool's keys are followed by a truth value or by nothing.
            Misfit::Value(_)
                if self.format != Format::Rsf
                    && self.input.widths() == (self.input.keys..=self.input.keys + 1) =>
            {
                let columns: Vec<String> = (1..=self.input.keys).map(|column| column.to_string()).collect();
                format!(
                    "if that column is no value, `--columns {}={}` leaves it out",
                    self.input.name,
                    columns.join(",")
                )
            }
            _ => return None,
        })
    }
}
