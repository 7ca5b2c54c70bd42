//! Splitting a block of lines into names, and hashing them. This changes nothing, so any thread may.

use super::marks::Marks;
use crate::facts::field::LONGEST_FIELD;
use crate::names::Hashed;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Syntax {
    Tsv(usize),
    Souffle(usize),
    Rsf,
}

pub struct Splitter<'a> {
    pub text: &'a [u8],
    pub syntax: Syntax,
    pub inputs: Vec<InputLines>,
    pub watches_quotes: bool,
}

pub struct InputLines {
    pub name: &'static str,
    /// How many atoms make a whole row, or 0 if rows are more than that.
    pub width: usize,
}

pub struct Block<'a> {
    pub stretches: Vec<Stretch>,
    /// Also those that lines which are not plain start with.
    pub names: Vec<Hashed<'a>>,
    /// In RSF, the input of each plain line.
    pub inputs: Vec<usize>,
    /// If quotes are watched, whether each field has them.
    pub is_quoted: Vec<bool>,
}

/// Plain lines, each a whole row of simple atoms, and then perhaps one line that is not.
pub struct Stretch {
    pub plain: Range<usize>,
    /// Those of the plain lines.
    pub fields: Range<usize>,
    pub lines: Range<usize>,
    /// With the line that is not plain.
    pub end: usize,
}

impl<'a> Splitter<'a> {
    pub fn split(&self, range: Range<usize>) -> Block<'a> {
        let text = &self.text[range.start..];
        let own = &text[..range.len()];
        let marks = match self.syntax {
            Syntax::Tsv(_) => Marks::new(own, b' ' - 1, b'"'),
            Syntax::Souffle(_) => Marks::new(own, b' ' - 1, 0),
            Syntax::Rsf => Marks::new(own, b' ', b'"'),
        };
        let mut block = Block {
            stretches: Vec::new(),
            names: Vec::with_capacity(own.len().min(1 << 16) / 8),
            inputs: Vec::new(),
            is_quoted: Vec::new(),
        };
        let mut start = 0;
        let mut lines = 0;
        while start < own.len() {
            let mut stretch = Stretch {
                plain: range.start + start..range.start + start,
                fields: block.names.len()..block.names.len(),
                lines: lines..lines,
                end: 0,
            };
            while start < own.len() {
                let next = match self.syntax {
                    Syntax::Rsf => self.rsf_line(text, &marks, start, &mut block),
                    Syntax::Tsv(input) | Syntax::Souffle(input) => {
                        row::<false>(text, &marks, start, self.inputs[input].width, &mut block.names)
                    }
                };
                let Some(next) = next else { break };
                start = next;
                lines += 1;
                stretch.fields.end = block.names.len();
            }
            stretch.plain.end = range.start + start;
            stretch.lines.end = lines;
            start = memchr::memchr(b'\n', &own[start..]).map_or(own.len(), |length| start + length + 1);
            stretch.end = range.start + start;
            block.stretches.push(stretch);
        }
        if self.watches_quotes {
            block.is_quoted.extend(block.names.iter().map(|name| name.next_byte() == Some(b'"')));
        }
        block
    }

    #[inline(always)]
    fn rsf_line(&self, text: &'a [u8], marks: &Marks, start: usize, block: &mut Block<'a>) -> Option<usize> {
        let end = marks.next(start);
        if !matches!(text.get(end), Some(b' ' | b'\t')) {
            return None;
        }
        let input = self.inputs.iter().position(|input| input.name.as_bytes() == &text[start..end])?;
        let next = row::<true>(text, marks, end + 1, self.inputs[input].width, &mut block.names)?;
        block.inputs.push(input);
        Some(next)
    }
}

/// Adds names for as long as they are simple. If they are a whole row, it gives the next line's start.
#[inline(always)]
fn row<'a, const IS_RSF: bool>(
    text: &'a [u8],
    marks: &Marks,
    mut start: usize,
    width: usize,
    names: &mut Vec<Hashed<'a>>,
) -> Option<usize> {
    let mut count = 0;
    loop {
        let mut end = marks.next(start);
        let mut after = end;
        if *text.get(end)? == b'"' {
            let closing = marks.next(end + 1);
            if end != start || *text.get(closing)? != b'"' || (IS_RSF && text[end..closing].contains(&b'\\'))
            {
                return None;
            }
            start += 1;
            end = closing;
            after = closing + 1;
        }
        if !(1..=LONGEST_FIELD).contains(&(end - start)) {
            return None;
        }
        let is_comment = IS_RSF && text[start] == b'#';
        let is_padded = !IS_RSF && (text[start] == b' ' || text[end - 1] == b' ');
        if is_comment || is_padded {
            return None;
        }
        names.push(Hashed::prefix_of(&text[start..], end - start));
        count += 1;
        start = after + 1;
        match *text.get(after)? {
            b'\t' => {}
            b' ' if IS_RSF => {}
            b'\n' if count == width => return Some(start),
            b'\r' if count == width && text.get(start) == Some(&b'\n') => return Some(start + 1),
            _ => return None,
        }
    }
}
