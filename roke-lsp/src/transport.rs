//! Messages on a stream of bytes.
//!
//! lsp-server's own reader ends at the first bad message, and allocates whatever length a header claims.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{BufRead, Read, Write};

const LENGTH_HEADER: &str = "content-length:";
const LONGEST_BODY: u64 = 256 << 20;
/// A longer line is read in pieces.
const LONGEST_HEADER: u64 = 1 << 20;

/// What is no message, and the answer that it gets.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// `None` at the end of the stream.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = read_headers(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

/// Passes over anything before a good length, so that the stream recovers from a wrong one.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, digits)) = line.rsplit_once(LENGTH_HEADER) {
            length = digits.trim().parse().ok().filter(|&length| length <= LONGEST_BODY);
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|error| Malformed {
            id: Value::Null,
            code: ErrorCode::ParseError,
            reason: error.to_string(),
        })?;
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        // A request whose id is of no known kind passes for a notification.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(Malformed { id, code: ErrorCode::InvalidRequest, reason: "this is no request".to_owned() }),
    }
}

/// An editor that keeps UTF-16 can hold half of a pair. The stand-in is one unit too, so no column moves.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::new();
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended += &rest[..backslash];
        rest = &rest[backslash..];
        let (kept, length) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (&rest[..12], 12),
            (Some(0xd800..=0xdfff), _) => ("\\ufffd", 6),
            _ if rest.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        mended += kept;
        rest = &rest[length..];
    }
    mended + rest
}

impl Malformed {
    /// lsp-server's responses cannot have the null id that this may need.
    pub fn answer(&self, output: &mut impl Write) -> std::io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.reason});
        let body = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
