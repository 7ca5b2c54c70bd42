//! A formatted file keeps its encoding, its byte order mark and its kind of line end.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use roke_spec::Span;
use roke_syntax::{Diagnostic, decode, encoding_of};

/// Formats the bytes of a file. An error's spans are in the text that [`decode`] gives for them.
pub fn format_bytes(bytes: &[u8]) -> Result<Vec<u8>, Vec<Diagnostic>> {
    let (text, _) = decode(bytes);
    let encoding = encoding_of(bytes);
    let formatted = crate::format(&text)?;
    let (raw, _, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let start = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(refusal(&format!("this is not valid {}", encoding.name()), start));
    }
    let first_line = raw.split_inclusive('\n').next().unwrap_or_default();
    let line_end = if first_line.ends_with("\r\n") { "\r\n" } else { "\n" };
    let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let mut written = bytes[..mark_length].to_vec();
    written.extend(encode(&formatted.replace('\n', line_end), encoding));
    // An encoding that is guessed may be guessed otherwise once a blank outside ASCII is gone.
    if decode(&written).0 != formatted {
        return Err(refusal("once formatted, this file would be read in another encoding", 0));
    }
    Ok(written)
}

fn refusal(message: &str, start: usize) -> Vec<Diagnostic> {
    vec![Diagnostic::error(message, Span { start, end: start }, "").help("save the file as UTF-8")]
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(text).0.into_owned()
    }
}
