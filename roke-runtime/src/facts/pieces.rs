//! A file's text, some lines at a time. Fresh memory costs more than reading into it, so one buffer serves all.
//!
//! Only ASCII is read so, since other bytes may have a meaning that depends on the whole file. From the first piece
//! that is anything else, the rest is one piece, as `decode` gives it.

use super::decode::{END_OF_FILE_MARK, cannot_read, decode, read_all, remove_seams};
use crate::Error;
use crate::parallel::map_in_parallel;
use memchr::{memchr, memrchr};
use std::fs::File;
use std::io::Read;

/// It stays in the cache.
const PART_BYTES: usize = 256 << 10;
/// Fewer parts are read faster than a thread starts.
const FEWEST_PARTS_FOR_A_THREAD: usize = 3;
/// More would leave the cache before their names are numbered.
const MOST_PARTS_FOR_A_THREAD: usize = 4;

/// Where bytes come from.
pub enum Origin<'a> {
    File(&'a File),
    Stream(&'a mut dyn Read),
}

pub struct Pieces<'a> {
    pub origin: Origin<'a>,
    /// It names the origin in messages.
    pub name: &'a str,
    /// Whether the marks of joined files and of a file's end are text, as they are to Soufflé.
    pub keeps_marks: bool,
    pub threads: usize,
    pub buffer: &'a mut Buffer,
}

/// The latest piece.
#[derive(Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    /// How many of `bytes` are the piece. They are ASCII.
    length: usize,
    /// The piece instead, from `start` on.
    decoded: Option<String>,
    /// Where the piece starts in the whole text.
    start: usize,
    is_last: bool,
}

impl Pieces<'_> {
    pub fn read_first(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.buffer.decoded = None;
        self.read_from(0, warnings)
    }

    /// The latest piece is not the last.
    pub fn read_next(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.read_from(self.buffer.start + self.buffer.length, warnings)
    }

    /// Makes the latest piece go on to the end.
    pub fn read_rest(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        if self.is_last() { Ok(()) } else { self.decode_all(warnings) }
    }

    pub fn is_last(&self) -> bool {
        self.buffer.is_last
    }

    pub fn text(&self) -> &str {
        let text = self.text_with_marks();
        if self.keeps_marks { text } else { text.trim_end_matches(END_OF_FILE_MARK) }
    }

    fn text_with_marks(&self) -> &str {
        if let Some(decoded) = &self.buffer.decoded {
            return &decoded[self.buffer.start..];
        }
        #[allow(unsafe_code)]
        // SAFETY: only `Buffer::fill` writes bytes. It clears the length first, and gives one only for ASCII.
        unsafe {
            str::from_utf8_unchecked(&self.buffer.bytes[..self.buffer.length])
        }
    }

    fn read_from(&mut self, start: usize, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.buffer.start = start;
        if let Origin::File(file) = self.origin
            && let Some(length) = self.buffer.fill(file, self.threads)
        {
            self.buffer.length = length;
            return Ok(());
        }
        self.decode_all(warnings)
    }

    /// A file is still at its start, since no piece moves its position.
    fn decode_all(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        let bytes = match &mut self.origin {
            Origin::File(file) => {
                let size = file.metadata().map_or(0, |about| about.len());
                read_all(file, size, self.name)?
            }
            Origin::Stream(stream) => read_all(stream, 0, self.name)?,
        };
        let mut text = decode(bytes, self.name, warnings)?;
        if !self.keeps_marks {
            remove_seams(&mut text);
        }
        if !text.is_char_boundary(self.buffer.start) {
            return Err(cannot_read(self.name, &std::io::Error::other("it changed while it was being read")));
        }
        self.buffer.decoded = Some(text);
        self.buffer.is_last = true;
        Ok(())
    }
}

impl Buffer {
    /// Reads from `start`, and gives the length of a piece there, unless it takes `decode` to make one.
    fn fill(&mut self, file: &File, threads: usize) -> Option<usize> {
        self.length = 0;
        let about = file.metadata().ok().filter(|about| about.is_file() && about.len() > 0)?;
        let left = usize::try_from(about.len()).ok()?.checked_sub(self.start)?;
        let most_parts = if threads > 1 { threads.saturating_mul(MOST_PARTS_FOR_A_THREAD) } else { 1 };
        let size = left.min(most_parts.saturating_mul(PART_BYTES));
        self.bytes.resize(size.max(self.bytes.len()), 0);
        let bytes = &mut self.bytes[..size];
        let parts: Vec<(usize, &mut [u8])> = bytes.chunks_mut(PART_BYTES).enumerate().collect();
        let threads = threads.min(parts.len() / FEWEST_PARTS_FOR_A_THREAD);
        let are_plain = map_in_parallel(threads, parts, |(number, part)| {
            read_at(file, part, self.start + number * PART_BYTES).is_ok() && is_plain(part)
        });
        if are_plain.contains(&false) {
            return None;
        }
        self.is_last = size == left;
        if self.is_last {
            let has_more = read_at(file, &mut [0], self.start + size).is_ok();
            return (!has_more).then_some(size);
        }
        let length = memrchr(b'\n', bytes)? + 1;
        (!may_end_in_quotes(&bytes[..length])).then_some(length)
    }
}

/// Whether it is ASCII, with no zero byte and no line that may be too long.
fn is_plain(part: &[u8]) -> bool {
    if part.len() == PART_BYTES && memchr(b'\n', part).is_none() {
        return false;
    }
    let mut highest = 0;
    // No early exit, so that the loop vectorises. A zero wraps round to the top.
    for &byte in part {
        highest = highest.max(byte.wrapping_sub(1));
    }
    highest < 0x7f
}

/// Whether a field in quotes may go on past these lines. A last quote that opens none and is not doubled ends any.
fn may_end_in_quotes(lines: &[u8]) -> bool {
    let Some(last) = memrchr(b'"', lines) else { return false };
    matches!(lines[..last].last(), None | Some(b'"' | b'\t' | b'\n' | b'\r'))
}

#[cfg(unix)]
fn read_at(file: &File, part: &mut [u8], offset: usize) -> std::io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, part, offset as u64)
}

/// Elsewhere threads would share the file's position.
#[cfg(not(unix))]
fn read_at(_: &File, _: &mut [u8], _: usize) -> std::io::Result<()> {
    Err(std::io::ErrorKind::Unsupported.into())
}
