//! What a spec's reports find.

mod collect;

use crate::Atom;
pub use collect::{Piece, Report, collect};
use std::fmt;

/// One finding of a report. It prints as the first line of a compiler's warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The name of the report.
    pub name: &'static str,
    /// Whether the report calls it a warning or an error.
    pub severity: Severity,
    /// The message, with its values filled in.
    pub message: String,
    /// Where it is.
    pub place: Place,
    /// The related places, in the order of the report's notes.
    pub notes: Vec<Note>,
    /// The report's variables, at the first of the bindings that gave this finding.
    pub keys: Vec<Atom>,
}

/// A place that is related to a finding.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Note {
    /// Where it is.
    pub place: Place,
    /// The message, with its values filled in.
    pub message: String,
}

/// How grave a report says that its findings are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// `warning`
    Warning,
    /// `error`
    Error,
}

/// Where a finding or a note is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// In a file.
    Source {
        /// The file's path, as the facts give it.
        file: String,
        /// From 1.
        line: Option<u64>,
        /// In bytes, from 1. There is none without a line.
        column: Option<u64>,
    },
    /// At the node with this name.
    Node(String),
    /// The facts have no atom for it.
    Unknown,
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}: {} [{}]", self.place, self.severity, self.message, self.name)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: note: {}", self.place, self.message)
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Severity::Error { "error" } else { "warning" })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Source { file, line, column } => {
                out.write_str(file)?;
                for number in [line, column].into_iter().flatten() {
                    write!(out, ":{number}")?;
                }
                Ok(())
            }
            Place::Node(name) => out.write_str(name),
            Place::Unknown => out.write_str("<unknown>"),
        }
    }
}
