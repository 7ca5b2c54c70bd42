//! The ranks that wait to be evaluated.

/// A bit for each rank, and a summary bit for each word, so that long clean stretches are skipped.
#[derive(Default)]
pub struct Dirty {
    words: Vec<u64>,
    /// A bit is set exactly if its word is not zero.
    summary: Vec<u64>,
}

fn ones(count: usize) -> Vec<u64> {
    (0..count.div_ceil(64)).map(|word| u64::MAX >> (64 * (word + 1)).saturating_sub(count)).collect()
}

impl Dirty {
    pub fn all(count: usize) -> Dirty {
        Dirty { words: ones(count), summary: ones(count.div_ceil(64)) }
    }

    /// Makes room for the ranks below `count`.
    pub fn grow(&mut self, count: usize) {
        self.words.resize(count.div_ceil(64), 0);
        self.summary.resize(count.div_ceil(4096), 0);
    }

    #[inline]
    pub fn contains(&self, rank: usize) -> bool {
        self.words[rank / 64] >> (rank % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, rank: usize) {
        self.words[rank / 64] |= 1 << (rank % 64);
        self.summary[rank / 4096] |= 1 << (rank / 64 % 64);
    }

    #[inline]
    pub fn remove(&mut self, rank: usize) {
        self.clear(rank / 64, 1 << (rank % 64));
    }

    pub fn remove_all(&mut self, ranks: std::ops::Range<usize>) {
        let below = |rank: usize, word: usize| !u64::MAX.unbounded_shl(rank.saturating_sub(64 * word) as u32);
        for word in ranks.start / 64..ranks.end.div_ceil(64) {
            self.clear(word, below(ranks.end, word) & !below(ranks.start, word));
        }
    }

    #[inline]
    fn clear(&mut self, word: usize, bits: u64) {
        self.words[word] &= !bits;
        if self.words[word] == 0 {
            self.summary[word / 64] &= !(1 << (word % 64));
        }
    }

    /// The dirty ranks, ascending. All are clean afterwards.
    pub fn take_all(&mut self) -> Vec<u32> {
        let mut ranks = Vec::new();
        let mut from = 0;
        while let Some(rank) = self.next(from) {
            self.remove(rank);
            ranks.push(rank as u32);
            from = rank + 1;
        }
        ranks
    }

    /// The highest dirty rank under `below`.
    pub fn previous(&self, below: usize) -> Option<usize> {
        let highest = |words: &[u64], below: usize| {
            let bits = words.get(below / 64)? & !(u64::MAX << (below % 64));
            Some(below / 64 * 64 + bits.checked_ilog2()? as usize)
        };
        if let Some(rank) = highest(&self.words, below) {
            return Some(rank);
        }
        let word = highest(&self.summary, below / 64).or_else(|| {
            let block = self.summary[..below / 4096].iter().rposition(|&bits| bits != 0)?;
            Some(block * 64 + self.summary[block].ilog2() as usize)
        })?;
        Some(word * 64 + self.words[word].ilog2() as usize)
    }

    /// The lowest dirty rank that is `from` or more.
    #[inline]
    pub fn next(&self, from: usize) -> Option<usize> {
        let near = self.words.get(from / 64)? >> (from % 64);
        if near != 0 {
            return Some(from + near.trailing_zeros() as usize);
        }
        let word = from / 64 + 1;
        let mut block = word / 64;
        let mut bits = self.summary.get(block)? >> (word % 64) << (word % 64);
        while bits == 0 {
            block += 1;
            bits = *self.summary.get(block)?;
        }
        let word = block * 64 + bits.trailing_zeros() as usize;
        Some(word * 64 + self.words[word].trailing_zeros() as usize)
    }
}
