//! Strings, end to end.

use super::head::{Head, SHORT};
use super::list::NameList;

/// How many names are fetched from memory together.
const NAMES_AHEAD: usize = 256;

#[derive(Clone, Debug, Default)]
pub struct Texts {
    pub text: String,
    /// Where each string starts, and then where the last ends.
    pub bounds: Vec<usize>,
}

impl Texts {
    /// The names with these numbers.
    pub fn gather(names: &NameList, numbers: &[u32]) -> Texts {
        let mut bytes = Vec::with_capacity(names.most_bytes() + 1);
        let mut bounds = Vec::with_capacity(numbers.len() + 1);
        bounds.push(0);
        let mut heads: Vec<Head> = Vec::new();
        for numbers in numbers.chunks(NAMES_AHEAD) {
            heads.clear();
            heads.extend(numbers.iter().map(|&number| names.heads()[number as usize]));
            for (head, &number) in heads.iter().zip(numbers) {
                if head.len() <= SHORT {
                    // A copy of a fixed size needs no call.
                    let end = bytes.len() + head.len();
                    bytes.extend_from_slice(&head.0);
                    bytes.truncate(end);
                } else {
                    bytes.extend_from_slice(names.bytes(number as usize));
                }
                bounds.push(bytes.len());
            }
        }
        bytes.shrink_to_fit();
        Texts { text: String::from_utf8(bytes).expect("names are cut from text at its separators"), bounds }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len().saturating_sub(1)
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }
}
