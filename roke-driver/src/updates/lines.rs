//! The lines of `--updates`, in batches.

use crate::terminal::{Failure, cannot};
use std::io::{BufRead, BufReader};
use std::path::Path;

pub struct Lines {
    pub file: String,
    reader: Box<dyn BufRead>,
    /// How many have been read.
    count: usize,
}

/// A line that adds a row, or removes it.
pub struct Edit {
    pub line: usize,
    pub adds: bool,
    /// In RSF.
    pub row: String,
}

pub struct Batch {
    /// In the order of the lines, with the error of each that is no edit.
    pub edits: Vec<Result<Edit, String>>,
    /// If not, the input has ended inside it.
    pub is_committed: bool,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Lines, Failure> {
        if path == "-" {
            return Ok(Lines {
                file: "<stdin>".to_owned(),
                reader: Box::new(std::io::stdin().lock()),
                count: 0,
            });
        }
        let file = std::fs::File::open(path).map_err(cannot("read", path))?;
        Ok(Lines { file: path.display().to_string(), reader: Box::new(BufReader::new(file)), count: 0 })
    }

    /// Reads no further than the batch's `commit`, so that a program can wait for the answer.
    pub fn next_batch(&mut self) -> Result<Batch, Failure> {
        let mut edits = Vec::new();
        let mut bytes = Vec::new();
        loop {
            bytes.clear();
            let length =
                self.reader.read_until(b'\n', &mut bytes).map_err(cannot("read", self.file.as_ref()))?;
            if length == 0 {
                return Ok(Batch { edits, is_committed: false });
            }
            self.count += 1;
            let Ok(text) = str::from_utf8(&bytes) else {
                edits.push(Err(self.error("this line is not UTF-8")));
                continue;
            };
            let text = text.trim_start_matches(['\u{feff}', ' ', '\t']).trim_end_matches(['\n', '\r']);
            if text.trim_end() == "commit" {
                return Ok(Batch { edits, is_committed: true });
            }
            if !text.is_empty() && !text.starts_with('#') {
                edits.push(self.edit(text));
            }
        }
    }

    fn edit(&self, text: &str) -> Result<Edit, String> {
        match text.as_bytes() {
            [sign @ (b'+' | b'-'), b' ' | b'\t', ..] => {
                Ok(Edit { line: self.count, adds: *sign == b'+', row: text[2..].to_owned() })
            }
            [b'+' | b'-', ..] => Err(self.error("a blank and a row must follow the sign")),
            _ => Err(self.error("a line is `+` or `-` with a blank and a row, or else `commit`")),
        }
    }

    /// An error at the line that was read last.
    pub fn error(&self, message: &str) -> String {
        format!("{}:{}: {message}", self.file, self.count)
    }
}
