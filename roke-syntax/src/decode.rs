//! The bytes of a spec file as text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a spec and gives it `\n` line ends. Also names the encoding, if it had to be guessed.
pub fn decode(bytes: &[u8]) -> (String, Option<&'static str>) {
    let encoding = encoding_of(bytes);
    let text = encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    (text, (encoding == WINDOWS_1252).then_some("Windows-1252"))
}

pub fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
