//! A file's text, some lines at a time. Fresh memory costs more than reading into it, so one buffer serves all.
//!
//! Only text that `decode` would leave as it is can be read so. From the first piece that is anything else, the
//! rest is one piece, as `decode` gives it.

use super::decode::{BYTE_ORDER_MARK, END_OF_FILE_MARK, cannot_read, decode, read_all, remove_seams};
use crate::Error;
use crate::parallel::map_in_parallel;
use memchr::{memchr, memmem, memrchr};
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
    /// How many of `bytes` are the piece. They are UTF-8.
    length: usize,
    is_ascii: bool,
    /// The whole file has been seen to be UTF-8.
    is_utf8: bool,
    /// The piece instead, from `start` on.
    decoded: Option<String>,
    /// Where the piece starts in the whole text.
    start: usize,
    is_last: bool,
}

impl Pieces<'_> {
    pub fn read_first(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.buffer.decoded = None;
        self.buffer.is_utf8 = false;
        self.read_from(0, warnings)
    }

    /// The latest piece is not the last.
    pub fn read_next(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.read_from(self.buffer.start + self.buffer.length, warnings)
    }

    /// Makes it all one piece, unless the latest is the last.
    pub fn read_whole(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        if self.is_last() {
            return Ok(());
        }
        self.buffer.start = 0;
        self.decode_all(warnings)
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
        // SAFETY: only `Buffer::fill` writes the bytes and the length, and it leaves a length only for UTF-8.
        unsafe {
            str::from_utf8_unchecked(&self.buffer.bytes[..self.buffer.length])
        }
    }

    fn read_from(&mut self, start: usize, warnings: &mut Vec<String>) -> Result<(), Error> {
        let is_read = match self.origin {
            Origin::File(file) => self.buffer.read(file, start, self.threads).is_some(),
            Origin::Stream(_) => false,
        };
        self.buffer.start = start;
        if is_read { Ok(()) } else { self.decode_all(warnings) }
    }

    /// A file is still at its start, since no piece moves its position.
    fn decode_all(&mut self, warnings: &mut Vec<String>) -> Result<(), Error> {
        self.buffer.is_last = true;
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
        Ok(())
    }
}

impl Buffer {
    /// Reads the piece at `start`. `None` if it takes `decode` to make one.
    fn read(&mut self, file: &File, start: usize, threads: usize) -> Option<()> {
        self.fill(file, start, threads)?;
        if self.is_ascii || self.is_utf8 || self.is_last {
            return Some(());
        }
        // What seems to be UTF-8 may be in a file that is not.
        let mut ahead = start;
        while !self.is_last {
            ahead += self.length;
            self.fill(file, ahead, threads)?;
        }
        self.is_utf8 = true;
        self.fill(file, start, threads)
    }

    /// The same, with no regard for the rest of the file.
    fn fill(&mut self, file: &File, start: usize, threads: usize) -> Option<()> {
        self.length = 0;
        let about = file.metadata().ok().filter(|about| about.is_file() && about.len() > 0)?;
        let left = usize::try_from(about.len()).ok()?.checked_sub(start)?;
        let most_parts = if threads > 1 { threads.saturating_mul(MOST_PARTS_FOR_A_THREAD) } else { 1 };
        let size = left.min(most_parts.saturating_mul(PART_BYTES));
        self.bytes.resize(size.max(self.bytes.len()), 0);
        let bytes = &mut self.bytes[..size];
        let parts: Vec<(usize, &mut [u8])> = bytes.chunks_mut(PART_BYTES).enumerate().collect();
        let threads = threads.min(parts.len() / FEWEST_PARTS_FOR_A_THREAD);
        let surveys = map_in_parallel(threads, parts, |(number, part)| {
            read_at(file, part, start + number * PART_BYTES).ok()?;
            survey(part)
        });
        self.is_ascii = true;
        for survey in surveys {
            self.is_ascii &= survey?.is_ascii;
        }
        self.is_last = size == left;
        let length = if self.is_last { size } else { memrchr(b'\n', bytes)? + 1 };
        let piece = &bytes[..length];
        let is_cut_short = if self.is_last {
            read_at(file, &mut [0], start + size).is_ok()
        } else {
            may_end_in_quotes(piece)
        };
        if is_cut_short || !(self.is_ascii || is_ordinary(piece)) {
            return None;
        }
        self.length = length;
        Some(())
    }
}

/// What a part holds.
struct Survey {
    is_ascii: bool,
}

/// `None` for a zero byte, or for a line that may be too long.
fn survey(part: &[u8]) -> Option<Survey> {
    if part.len() == PART_BYTES && memchr(b'\n', part).is_none() {
        return None;
    }
    let mut lowest = u8::MAX;
    let mut highest = 0;
    // No early exit, so that the loop vectorises.
    for &byte in part {
        lowest = lowest.min(byte);
        highest = highest.max(byte);
    }
    (lowest > 0).then_some(Survey { is_ascii: highest.is_ascii() })
}

fn is_ordinary(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok() && memmem::find(bytes, BYTE_ORDER_MARK.as_bytes()).is_none()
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
