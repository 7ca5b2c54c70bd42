//! Errors and warnings, and their places in a `.ll` file.

use crate::ir::UnknownWord;
use std::fmt;

pub const HOW_TO_MAKE_IR: &str =
    "make textual IR with `clang -g -S -emit-llvm FILE.c` or `rustc -g --emit=llvm-ir FILE.rs`";

/// An error or a warning.
#[derive(Debug)]
pub struct Problem {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub message: String,
    /// What to do about it.
    pub help: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}:{}: {}\n{}", self.file, self.line, self.column, self.message, self.help)
    }
}

impl std::error::Error for Problem {}

/// What is wrong at a byte of the file being read.
pub struct Fault {
    pub at: usize,
    pub message: String,
}

impl Fault {
    pub fn new(at: usize, message: impl Into<String>) -> Fault {
        Fault { at, message: message.into() }
    }
}

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl File<'_> {
    pub fn problem(self, fault: Fault, help: impl Into<String>) -> Problem {
        let before = &self.text[..fault.at];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Problem {
            file: self.name.to_owned(),
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            message: fault.message,
            help: help.into(),
        }
    }

    pub fn unreadable(self, fault: Fault) -> Problem {
        let help = format!("the file is damaged, or is not the IR of LLVM 14 to 22; {HOW_TO_MAKE_IR}");
        self.problem(fault, help)
    }

    pub fn warn_of(self, unknown: &UnknownWord) -> Problem {
        let mut message = format!("unknown instruction {}", quoted(unknown.word));
        if unknown.count > 1 {
            message += &format!(", used {} times", unknown.count);
        }
        let help = "it is kept with the opcode `opaque`, and with the values and blocks that it names";
        self.problem(Fault::new(unknown.at, message), help)
    }
}

/// A piece of the file, short enough for a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 120;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
