//! Sorting names seven bytes at a time, since comparing whole names with long common prefixes is slow.
//!
//! Names that arrive together mostly share their prefix, so they are sorted as one run until they differ.

use super::head::SHORT;
use super::list::NameList;
use std::ops::Range;

const KEY_BYTES: usize = 7;
const SAMPLES_FOR_A_SHARE: usize = 64;

/// Names with consecutive numbers, which are equal up to the end of `key`.
struct Run {
    key: u64,
    numbers: Range<u32>,
}

/// Ranges of names that follow one another and hold about as many each. `None` is an open end.
pub fn shares(names: &NameList, count: usize) -> Vec<Range<Option<&[u8]>>> {
    let mut shares = Vec::new();
    let mut start = None;
    if count > 1 && names.len() > 0 {
        let samples = count * SAMPLES_FOR_A_SHARE;
        let mut sample: Vec<&[u8]> = (0..samples).map(|at| names.bytes(at * names.len() / samples)).collect();
        sample.sort_unstable();
        for share in 1..count {
            let end = Some(sample[share * SAMPLES_FOR_A_SHARE]);
            shares.push(start..end);
            start = end;
        }
    }
    shares.push(start..None);
    shares
}

/// The numbers of the names in `share`, in the order of those names, which must be distinct.
pub fn in_order(names: &NameList, share: &Range<Option<&[u8]>>) -> Vec<u32> {
    let mut order = Vec::with_capacity(names.len());
    // A stack of levels. Each is sorted by the next key, with the least on top.
    let mut runs = Vec::new();
    let mut floors = vec![0];
    push_level(names, &numbers_in(names, share), 0, &mut runs);
    let mut tied: Vec<Range<u32>> = Vec::new();
    while let Some(&floor) = floors.last() {
        let Some(least) = runs[floor..].last() else {
            floors.pop();
            continue;
        };
        let count = runs[floor..].iter().rev().take_while(|run| run.key == least.key).count();
        if count == 1 && least.numbers.len() == 1 {
            order.push(least.numbers.start);
            runs.pop();
            continue;
        }
        // The names are distinct, so tied ones all go on past this key.
        tied.clear();
        tied.extend(runs.drain(runs.len() - count..).map(|run| run.numbers));
        let depth = KEY_BYTES * floors.len();
        floors.push(runs.len());
        push_level(names, &tied, depth, &mut runs);
    }
    order
}

/// `numbers` are ranges of consecutive ones.
fn push_level(names: &NameList, numbers: &[Range<u32>], depth: usize, runs: &mut Vec<Run>) {
    let floor = runs.len();
    for numbers in numbers {
        let mut run = Run { key: key_at(names, numbers.start as usize, depth), numbers: numbers.clone() };
        for number in numbers.clone().skip(1) {
            let key = key_at(names, number as usize, depth);
            if key != run.key {
                runs.push(Run { key: run.key, numbers: run.numbers.start..number });
                run = Run { key, numbers: number..numbers.end };
            }
        }
        runs.push(run);
    }
    runs[floor..].sort_unstable_by_key(|run| std::cmp::Reverse(run.key));
}

/// The numbers of the names in `share`, as ranges of which none is empty.
fn numbers_in(names: &NameList, share: &Range<Option<&[u8]>>) -> Vec<Range<u32>> {
    let mut ranges = Vec::new();
    let mut start = 0;
    if *share != (None..None) {
        for number in 0..names.len() as u32 {
            let name = names.bytes(number as usize);
            if share.start.is_some_and(|least| name < least) || share.end.is_some_and(|end| name >= end) {
                if start < number {
                    ranges.push(start..number);
                }
                start = number + 1;
            }
        }
    }
    ranges.push(start..names.len() as u32);
    ranges.retain(|range| !range.is_empty());
    ranges
}

/// Seven bytes of the name from `depth` on, and then how many are left, up to eight.
#[inline]
fn key_at(names: &NameList, number: usize, depth: usize) -> u64 {
    let head = &names.heads()[number];
    let (length, bytes) = match head.0.get(depth..).and_then(<[u8]>::first_chunk) {
        Some(&bytes) if head.len() <= SHORT => (head.len(), bytes),
        _ => {
            let name = names.bytes(number);
            (name.len(), first_eight(&name[depth..]))
        }
    };
    u64::from_be_bytes(bytes) & !0xff | (length - depth).min(KEY_BYTES + 1) as u64
}

fn first_eight(bytes: &[u8]) -> [u8; 8] {
    bytes
        .first_chunk()
        .copied()
        .unwrap_or_else(|| std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)))
}
