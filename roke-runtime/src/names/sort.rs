//! Sorting names seven bytes at a time, since comparing whole names with long common prefixes is slow.
//!
//! Names that arrive together mostly share their prefix, so they are sorted as one run until they differ.

use super::list::NameList;
use crate::parallel::map_in_parallel;
use std::ops::Range;

const KEY_BYTES: usize = 7;
/// Bytes that all tied names share are passed over. A look further ahead might be wasted again at each level.
const LONGEST_LEAP: usize = 64;
const NAMES_IN_A_JOB: usize = 1 << 14;

/// Names with consecutive numbers, which are equal up to the end of `key`.
struct Run {
    key: u64,
    numbers: Range<u32>,
}

/// Runs whose names agree up to `depth`, from `floor` on in the stack.
#[derive(Clone, Copy)]
struct Level {
    floor: usize,
    depth: usize,
}

pub struct Sorter<'a> {
    names: &'a NameList,
    /// How many bytes each name is known to share with the one before. So a run is not read until it splits.
    shared: Vec<u16>,
}

impl<'a> Sorter<'a> {
    pub fn new(names: &'a NameList, threads: usize) -> Self {
        let mut shared = vec![0; names.len()];
        let jobs = shared.chunks_mut(NAMES_IN_A_JOB).enumerate().collect();
        map_in_parallel(threads, jobs, |(job, shared): (usize, &mut [u16])| {
            for (number, shared) in (job * NAMES_IN_A_JOB..).zip(shared).skip(1) {
                *shared =
                    names.common_length(number - 1, number, 0..usize::MAX).try_into().unwrap_or(u16::MAX);
            }
        });
        Sorter { names, shared }
    }

    /// These numbers, in the order of their names, which must be distinct.
    pub fn in_order(&self, numbers: &[Range<u32>]) -> Vec<u32> {
        let mut order = Vec::with_capacity(numbers.iter().map(ExactSizeIterator::len).sum());
        // A stack of levels. Each is sorted by the next key, with the least on top.
        let mut runs = Vec::new();
        let mut levels = vec![Level { floor: 0, depth: 0 }];
        self.push_level(numbers, 0, &mut runs);
        let mut tied: Vec<Range<u32>> = Vec::new();
        while let Some(&Level { floor, depth }) = levels.last() {
            let Some(least) = runs[floor..].last() else {
                levels.pop();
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
            let depth = self.common_depth(&tied, depth + KEY_BYTES);
            levels.push(Level { floor: runs.len(), depth });
            self.push_level(&tied, depth, &mut runs);
        }
        order
    }

    /// How far the names agree, or less. It is `known` at least.
    fn common_depth(&self, numbers: &[Range<u32>], known: usize) -> usize {
        let first = numbers[0].start as usize;
        let mut depth = known + LONGEST_LEAP;
        for numbers in numbers {
            let start = numbers.start as usize;
            for &shared in &self.shared[start + 1..numbers.end as usize] {
                depth = depth.min(shared.into());
            }
            if start != first {
                depth = self.names.common_length(first, start, known..depth);
            }
            if depth <= known {
                return known;
            }
        }
        depth
    }

    /// `numbers` are ranges of consecutive ones.
    fn push_level(&self, numbers: &[Range<u32>], depth: usize, runs: &mut Vec<Run>) {
        let floor = runs.len();
        for numbers in numbers {
            let mut start = numbers.start;
            let shared = &self.shared[numbers.start as usize + 1..numbers.end as usize];
            for (number, &shared) in (numbers.start + 1..).zip(shared) {
                if usize::from(shared) <= depth + KEY_BYTES {
                    runs.push(Run { key: 0, numbers: start..number });
                    start = number;
                }
            }
            runs.push(Run { key: 0, numbers: start..numbers.end });
        }
        // A loop of its own has no branch that is mispredicted, so its waits for memory overlap.
        for run in &mut runs[floor..] {
            run.key = key_at(self.names, run.numbers.start as usize, depth);
        }
        runs[floor..].sort_unstable_by_key(|run| std::cmp::Reverse(run.key));
    }
}

/// Seven bytes of the name from `depth` on, and then how many are left, up to eight.
#[inline(always)]
fn key_at(names: &NameList, number: usize, depth: usize) -> u64 {
    let left = names.bytes(number).len() - depth;
    let onward = &names.onward(number)[depth..];
    let bytes = match onward.first_chunk() {
        Some(&bytes) => bytes,
        None => std::array::from_fn(|at| onward.get(at).copied().unwrap_or(0)),
    };
    let own = !(u64::MAX >> (8 * left.min(KEY_BYTES)));
    u64::from_be_bytes(bytes) & own | left.min(KEY_BYTES + 1) as u64
}
