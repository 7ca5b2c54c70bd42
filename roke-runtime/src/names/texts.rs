//! Strings that are kept end to end in one order, and found in another.

#[derive(Clone, Debug, Default)]
pub struct Texts {
    pub text: String,
    /// Where each string starts, and then where the last ends.
    pub bounds: Vec<usize>,
    /// Positions among those, by which the strings ascend.
    pub order: Vec<u32>,
}

impl Texts {
    pub fn position(&self, text: &str) -> Option<usize> {
        self.order.binary_search_by(|&kept| self.kept_at(kept).cmp(text)).ok()
    }

    /// It comes after all the others.
    pub fn push(&mut self, text: &str) {
        if self.bounds.is_empty() {
            self.bounds.push(0);
        }
        self.order.push(self.len() as u32);
        self.text.push_str(text);
        self.bounds.push(self.text.len());
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        self.kept_at(self.order[index])
    }

    #[inline]
    fn kept_at(&self, kept: u32) -> &str {
        &self.text[self.bounds[kept as usize]..self.bounds[kept as usize + 1]]
    }

    /// A string with whatever is kept after it, and its length.
    #[inline(always)]
    pub fn onward(&self, index: usize) -> Option<(&[u8], usize)> {
        let &[start, end] = self.bounds[*self.order.get(index)? as usize..].first_chunk()?;
        Some((&self.text.as_bytes()[start..], end - start))
    }
}
