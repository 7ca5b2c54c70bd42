//! The kinds of file that flags can ask for.

use std::path::Path;

/// Of results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Tsv,
    Csv,
    Json,
}

/// Of a picture.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Dot,
    Html,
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
}

impl Medium {
    pub fn of(file: &Path) -> Option<Medium> {
        match &*file.extension()?.to_str()?.to_lowercase() {
            "dot" | "gv" => Some(Medium::Dot),
            "html" | "htm" => Some(Medium::Html),
            _ => None,
        }
    }
}
