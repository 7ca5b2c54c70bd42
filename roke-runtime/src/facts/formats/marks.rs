//! The places in a text where a plain field may end, found 64 bytes at a time.

/// A bit for each byte.
pub struct Marks {
    bits: Vec<u8>,
}

impl Marks {
    /// Marks each byte that is `quote` or at most `blank`, and the end of the text.
    pub fn new(bytes: &[u8], blank: u8, quote: u8) -> Marks {
        let (chunks, rest) = bytes.as_chunks::<64>();
        let mut last = [0; 64];
        last[..rest.len()].copy_from_slice(rest);
        let mut words = Vec::with_capacity(chunks.len() + 2);
        words.extend(chunks.iter().map(|chunk| marks_in(chunk, blank, quote)));
        words.extend([marks_in(&last, blank, quote), [u8::MAX; 8]]);
        Marks { bits: words.into_flattened() }
    }

    /// The first mark at or after `position`, which must not lie past the end.
    #[inline]
    pub fn next(&self, mut position: usize) -> usize {
        loop {
            let window =
                self.bits[position / 8..].first_chunk().map_or(u64::MAX, |bytes| u64::from_le_bytes(*bytes));
            let ahead = window >> (position % 8);
            if ahead != 0 {
                return position + ahead.trailing_zeros() as usize;
            }
            // A window shows at least this many bits from any position in its first byte.
            position += 56;
        }
    }
}

/// Written so that the comparisons become vector instructions.
#[inline]
fn marks_in(chunk: &[u8; 64], blank: u8, quote: u8) -> [u8; 8] {
    let mut flags = [0_u8; 64];
    for (flag, &byte) in flags.iter_mut().zip(chunk) {
        *flag = u8::from(byte <= blank) | u8::from(byte == quote);
    }
    let mut bits = [0; 8];
    for (bits, eight) in bits.iter_mut().zip(flags.as_chunks().0) {
        // The product gathers the low bits of eight bytes in its top byte.
        *bits = (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
    }
    bits
}
