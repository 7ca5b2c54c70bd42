//! The bytes of a spec file as text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a spec and gives it `\n` line ends. Also names the encoding, if it had to be guessed.
pub fn decode(bytes: &[u8]) -> (String, Option<&'static str>) {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.unwrap_or(match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    });
    let text = encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    (text, (encoding == WINDOWS_1252).then_some("Windows-1252"))
}
