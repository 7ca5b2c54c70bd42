//! Text from outside, made fit for a message.

use crate::Error;
use std::path::Path;

const MOST_CHARACTERS: usize = 60;

/// Short, in backquotes, and with escapes for what cannot be seen.
pub fn quoted(text: &str) -> String {
    let mut shown = String::from("`");
    for (position, c) in text.chars().enumerate() {
        match c {
            _ if position == MOST_CHARACTERS => return shown + "...`",
            '"' | '\'' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown + "`"
}

pub fn shown(path: &Path) -> String {
    path.display().to_string().replace(char::is_control, "?")
}

pub fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::facts(format!("cannot read {}: {error}", shown(path)))
}

pub fn separator_name(separator: u8) -> &'static str {
    match separator {
        b'\t' => "a tab",
        b';' => "a semicolon",
        _ => "a comma",
    }
}
