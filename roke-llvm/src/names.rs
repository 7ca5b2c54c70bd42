//! LLVM's names and strings as the text of atoms.

use std::borrow::Cow;
use std::fmt::Write;

/// The bytes that the inside of a quoted string stands for.
pub fn unescape(text: &str) -> Vec<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let Some(&first) = rest.first() {
        let (byte, length) = match *rest {
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', high, low, ..] => match (digit(high), digit(low)) {
                (Some(high), Some(low)) => ((high * 16 + low) as u8, 3),
                _ => (first, 1),
            },
            _ => (first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    bytes
}

/// The one spelling of a name that may be quoted. It leaves `%`, `+` and `;` free to join names, and
/// tells the name `"5"` from the number 5.
pub fn identifier(written: &str) -> Cow<'_, str> {
    if !written.starts_with('"') {
        return written.into();
    }
    let mut name = String::new();
    for byte in unescape(written.trim_matches('"')) {
        let is_inner_digit = byte.is_ascii_digit() && !name.is_empty();
        if byte.is_ascii_alphabetic() || b"-$._".contains(&byte) || is_inner_digit {
            name.push(char::from(byte));
        } else {
            push_escaped(&mut name, &[byte]);
        }
    }
    name.into()
}

/// Text for people, with `\XX` for each byte that is not UTF-8, or that is part of a control character.
pub fn readable(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() || c == '\u{feff}' {
                push_escaped(&mut text, c.encode_utf8(&mut [0; 4]).as_bytes());
            } else {
                text.push(c);
            }
        }
        push_escaped(&mut text, chunk.invalid());
    }
    text
}

/// As `readable`, with backslashes escaped too, so that different bytes give different text.
pub fn exact(bytes: &[u8]) -> String {
    bytes.split(|&byte| byte == b'\\').map(readable).collect::<Vec<_>>().join("\\5C")
}

fn push_escaped(text: &mut String, bytes: &[u8]) {
    for byte in bytes {
        let _ = write!(text, "\\{byte:02X}");
    }
}

/// The name by which a library knows a symbol. An intrinsic loses the types that it is overloaded on.
pub fn symbol(identifier: &str) -> String {
    // A first byte 1 tells LLVM not to mangle the name.
    let name = readable(&unescape(identifier.strip_prefix("\\01").unwrap_or(identifier)));
    if !name.starts_with("llvm.") {
        return name;
    }
    name.split('.').take_while(|part| !is_mangled_type(part)).collect::<Vec<_>>().join(".")
}

fn is_mangled_type(part: &str) -> bool {
    let Some(end) = part.find(|c: char| c.is_ascii_digit() || c == '_') else { return false };
    match part.as_bytes()[end] {
        b'_' => matches!(&part[..end], "s" | "sl" | "f"),
        _ => matches!(&part[..end], "i" | "f" | "p" | "v" | "a" | "bf" | "nxv" | "ppcf"),
    }
}
