//! The bytes of a file as text, or what the file is instead.

use crate::Source;
use crate::problem::{Fault, File, HOW_TO_MAKE_IR, Problem};
use encoding_rs::{Encoding, UTF_8};
use std::borrow::Cow;

const BITCODE: [&[u8]; 2] = [b"BC\xC0\xDE", b"\xDE\xC0\x17\x0B"];
const MACHINE_CODE: [&[u8]; 4] = [b"\x7FELF", b"\xCF\xFA\xED\xFE", b"!<arch>\n", b"\0asm"];

pub fn text(source: &Source) -> Result<Cow<'_, str>, Problem> {
    let at_start = |message: &str, help: &str| {
        File { name: &source.name, text: "" }.problem(Fault::new(0, message), help)
    };
    if BITCODE.iter().any(|magic| source.bytes.starts_with(magic)) {
        let help = "convert it with `llvm-dis`, or compile with `-S -emit-llvm` in place of `-c -emit-llvm`";
        return Err(at_start("this is LLVM bitcode, not textual IR", help));
    }
    if MACHINE_CODE.iter().any(|magic| source.bytes.starts_with(magic)) {
        return Err(at_start("this is compiled code, not LLVM IR", HOW_TO_MAKE_IR));
    }
    // PowerShell redirects a compiler's output as UTF-16.
    let (encoding, mark) = Encoding::for_bom(&source.bytes).unwrap_or((UTF_8, 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&source.bytes[mark..]);
    if is_damaged {
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let fault = Fault::new(at, format!("this is not text in {}", encoding.name()));
        return Err(File { name: &source.name, text: &text }.unreadable(fault));
    }
    Ok(text)
}
