//! Strings that ascend, though they may be kept in another order.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Texts {
    /// End to end.
    pub text: String,
    /// Where each lies there.
    pub spans: Vec<Range<usize>>,
}

impl Texts {
    pub fn position(&self, text: &str) -> Option<usize> {
        self.spans.binary_search_by(|span| self.text[span.clone()].cmp(text)).ok()
    }

    /// It comes after all the others.
    pub fn push(&mut self, text: &str) {
        self.spans.push(self.text.len()..self.text.len() + text.len());
        self.text.push_str(text);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.spans[index].clone()]
    }
}
