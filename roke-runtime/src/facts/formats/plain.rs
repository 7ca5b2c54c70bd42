//! The fast path for lines of simple atoms, which most large files are made of.
//!
//! In each round, all threads split blocks of lines and look up the names that earlier rounds had. One
//! thread then takes the blocks in order, so names get the same numbers from any number of threads. A line
//! that is not plain goes to the format's own reader, and so do lines that turn out to start inside a row.

use super::split::{Block, InputLines, Splitter, Stretch, Syntax};
use crate::facts::pieces::Pieces;
use crate::facts::raw::named_atom;
use crate::facts::source::Source;
use crate::names::Found;
use crate::parallel::map_in_parallel;
use crate::{Atom, Error};
use std::ops::Range;

/// A block and its names stay in the cache.
const BLOCK_BYTES: usize = 32 << 10;
/// Fewer are split faster than a thread starts.
const FEWEST_BLOCKS_FOR_A_THREAD: usize = 8;
/// More would leave the cache before they are taken.
const MOST_BLOCKS_FOR_A_THREAD: usize = 64;

/// Where the next row starts.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub offset: usize,
    pub line: usize,
}

impl Cursor {
    pub fn pass_line_end(&mut self, bytes: &[u8], end: usize) {
        self.offset = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        self.line += 1;
    }
}

/// Has `read` take each piece in turn, from a cursor at its start to its end.
pub fn each_piece(
    source: &mut Source,
    pieces: &mut Pieces,
    mut read: impl FnMut(&mut Source, &str, &mut Cursor) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut cursor = Cursor { offset: 0, line: 1 };
    loop {
        source.note_tabs(pieces.text());
        read(source, pieces.text(), &mut cursor)?;
        if pieces.is_last() {
            return Ok(());
        }
        pieces.read_next(&mut source.loaded.warnings)?;
        cursor.offset = 0;
    }
}

/// A format's own reader: it takes the row at the cursor, and moves that on.
pub type ReadRow<'r> = &'r mut dyn FnMut(&mut Source, &mut Cursor) -> Result<(), Error>;

pub fn read(
    source: &mut Source,
    text: &str,
    syntax: Syntax,
    cursor: &mut Cursor,
    read_row: ReadRow,
) -> Result<(), Error> {
    let text = text.as_bytes();
    while cursor.offset < text.len() && !source.is_past_preamble() {
        read_row(source, cursor)?;
    }
    let mut inputs = Vec::new();
    for input in source.loaded.facts.schema.inputs {
        let is_picked = source.options.columns_of(input.name).is_some();
        inputs.push(InputLines {
            name: input.name,
            width: input.name_columns().filter(|_| !is_picked).unwrap_or(0),
        });
    }
    let splitter = Splitter { text, syntax, inputs, watches_quotes: source.watches_quotes() };
    let ranges = ranges(text, cursor.offset);
    let threads = source.options.threads.min(ranges.len() / FEWEST_BLOCKS_FOR_A_THREAD);
    let mut taker = Taker { source, splitter: &splitter, cursor, atoms: Vec::new(), read_row };
    for round in ranges.chunks(if threads > 1 { threads * MOST_BLOCKS_FOR_A_THREAD } else { 1 }) {
        let known = &taker.source.loaded.facts.interner;
        let blocks = map_in_parallel(threads, round.to_vec(), |range| {
            let block = splitter.split(range);
            let found = known.find_most(&block.names);
            (block, found)
        });
        for (block, found) in blocks {
            taker.take(&block, found)?;
        }
    }
    Ok(())
}

/// Whole lines of about [`BLOCK_BYTES`] each.
fn ranges(text: &[u8], mut start: usize) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    while start < text.len() {
        let least = text.len().min(start + BLOCK_BYTES);
        let end = memchr::memchr(b'\n', &text[least..]).map_or(text.len(), |more| least + more + 1);
        ranges.push(start..end);
        start = end;
    }
    ranges
}

struct Taker<'r, 'a> {
    source: &'r mut Source<'a>,
    splitter: &'r Splitter<'r>,
    cursor: &'r mut Cursor,
    /// Those of the latest stretch's fields.
    atoms: Vec<Atom>,
    read_row: ReadRow<'r>,
}

impl Taker<'_, '_> {
    fn take(&mut self, block: &Block, mut found: Found) -> Result<(), Error> {
        for stretch in &block.stretches {
            // If the cursor is further on, a row of several lines has run into this stretch.
            if self.cursor.offset == stretch.plain.start && !stretch.plain.is_empty() {
                self.source.loaded.facts.interner.intern_rest(
                    &block.names,
                    stretch.fields.clone(),
                    &mut found,
                );
                self.add(block, stretch, &found.numbers);
                *self.cursor =
                    Cursor { offset: stretch.plain.end, line: self.cursor.line + stretch.lines.len() };
            }
            while self.cursor.offset < stretch.end {
                (self.read_row)(self.source, self.cursor)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, block: &Block, stretch: &Stretch, numbers: &[u32]) {
        let facts = &mut self.source.loaded.facts;
        self.atoms.clear();
        self.atoms.extend(numbers[stretch.fields.clone()].iter().map(|&number| named_atom(number)));
        let atoms = &self.atoms[..];
        let (Syntax::Tsv(input) | Syntax::Souffle(input)) = self.splitter.syntax else {
            let mut rest = atoms;
            for (line, &input) in (self.cursor.line..).zip(&block.inputs[stretch.lines.clone()]) {
                let row;
                (row, rest) = rest.split_at(self.splitter.inputs[input].width);
                facts.add_lines(input, row, line);
            }
            return;
        };
        facts.add_lines(input, atoms, self.cursor.line);
        if self.source.watches_quotes() {
            let width = self.splitter.inputs[input].width;
            let is_quoted = &block.is_quoted[stretch.fields.clone()];
            for (position, (&atom, &is_quoted)) in atoms.iter().zip(is_quoted).enumerate() {
                let line = || self.cursor.line + position / width;
                self.source.saw_spelling(atom, is_quoted, line);
            }
        }
    }
}
