//! The fast path for tab-separated pairs of simple atoms, which most large files are.

use super::raw::RawFacts;
use super::source::LONGEST_FIELD;
use crate::Atom;

/// Takes lines from `start` for as long as each is two simple atoms, and counts them.
pub fn plain_pairs(facts: &mut RawFacts, input: usize, text: &str, start: &mut usize) -> usize {
    let (offset, before) = (*start, facts.rows[input].pairs.len());
    let mut marks = Marks::new(&text.as_bytes()[offset..]);
    // Files are mostly grouped by their first column.
    let mut latest = ("", Atom::NONE);
    while let Some(key) =
        simple_atom(text, offset, *start, &mut marks).filter(|&(_, end)| text.as_bytes()[end] == b'\t')
    {
        let Some((member, mut end)) = simple_atom(text, offset, key.1 + 1, &mut marks) else { break };
        if text.as_bytes()[end..].starts_with(b"\r\n") {
            (end, _) = (end + 1, marks.next());
        }
        if text.as_bytes()[end] != b'\n' {
            break;
        }
        if key.0 != latest.0 {
            latest = (key.0, facts.atom(key.0));
        }
        let pair = [latest.1, facts.atom(member)];
        facts.rows[input].pairs.push(pair);
        *start = end + 1;
    }
    facts.rows[input].pairs.len() - before
}

/// The field at `start`, bare or in one pair of quotes, and where it ends.
#[inline(always)]
fn simple_atom<'a>(
    text: &'a str,
    offset: usize,
    start: usize,
    marks: &mut Marks,
) -> Option<(&'a str, usize)> {
    let (bytes, end) = (text.as_bytes(), offset + marks.next()?);
    if bytes[end] != b'"' {
        let is_simple =
            (1..=LONGEST_FIELD).contains(&(end - start)) && bytes[start] != b' ' && bytes[end - 1] != b' ';
        return is_simple.then(|| (&text[start..end], end));
    }
    let (closing, after) = (offset + marks.next()?, offset + marks.next()?);
    let is_simple = end == start
        && bytes[closing] == b'"'
        && after == closing + 1
        && (2..LONGEST_FIELD).contains(&(closing - start));
    is_simple.then(|| (&text[start + 1..closing], after))
}

/// The positions of quotes and control characters, found eight bytes at a time. It leaves out the
/// last few bytes, where the general path takes over.
struct Marks<'a> {
    words: std::iter::Enumerate<std::slice::Iter<'a, [u8; 8]>>,
    start: usize,
    found: u64,
}

impl<'a> Marks<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Marks { words: bytes.as_chunks().0.iter().enumerate(), start: 0, found: 0 }
    }

    #[inline]
    fn next(&mut self) -> Option<usize> {
        const ONES: u64 = u64::MAX / 255;
        // The high bit of each byte that is below `limit`. No sum carries into the next byte.
        let below = |word: u64, limit: u64| {
            !(((word & (0x7f * ONES)) + (0x80 - limit) * ONES) | word) & (0x80 * ONES)
        };
        while self.found == 0 {
            let (index, bytes) = self.words.next()?;
            let word = u64::from_le_bytes(*bytes);
            (self.start, self.found) =
                (8 * index, below(word, 0x20) | below(word ^ (u64::from(b'"') * ONES), 1));
        }
        let position = self.start + self.found.trailing_zeros() as usize / 8;
        self.found &= self.found - 1;
        Some(position)
    }
}
