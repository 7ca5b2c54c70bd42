//! Standard output and standard error, either of which may be closed or full.

use std::borrow::Cow;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Why a command failed, as a message for people.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

/// Text that cannot steer a terminal or break a line.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    text.chars().map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
pub fn note(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Writes to standard output. A reader that has left, such as `head`, is no failure.
pub fn output(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Failure> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    output(|out| out.write_all(text.as_bytes()))
}

/// Reports a failure, unless its message is empty because it has been reported already.
pub fn exit_code(outcome: Result<(), Failure>) -> ExitCode {
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    let message = failure.to_string();
    if !message.is_empty() {
        note(format!("error: {}", message.split('\n').map(escaped).collect::<Vec<_>>().join("\n       ")));
    }
    ExitCode::FAILURE
}

/// Describes an I/O error on a path.
pub fn cannot<'a>(verb: &'a str, path: &'a std::path::Path) -> impl Fn(std::io::Error) -> Failure + 'a {
    move |error| format!("cannot {verb} {}: {error}", path.display()).into()
}
