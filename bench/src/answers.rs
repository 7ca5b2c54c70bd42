//! Comparing the files that engines wrote.

use crate::Result;
use crate::inputs::{COPIES, copy_prefix};
use std::collections::HashMap;
use std::fs::File;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{BufRead, BufReader};
use std::path::Path;

/// The number of rows, and a hash that ignores their order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Fingerprint {
    pub rows: usize,
    hash: u64,
}

impl Fingerprint {
    fn add(&mut self, row: &str) {
        self.rows += 1;
        self.hash = self.hash.wrapping_add(BuildHasherDefault::<DefaultHasher>::default().hash_one(row));
    }
}

fn for_each_row(folder: &Path, result: &str, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let file = File::open(folder.join(format!("{result}.tsv")));
    let file = file.map_err(|error| format!("cannot read `{result}` in {}: {error}", folder.display()))?;
    for row in BufReader::new(file).lines() {
        take(&row?.replace('"', ""))?;
    }
    Ok(())
}

pub fn fingerprint(folder: &Path, result: &str) -> Result<Fingerprint> {
    let mut fingerprint = Fingerprint::default();
    for_each_row(folder, result, |row| {
        fingerprint.add(row);
        Ok(())
    })?;
    Ok(fingerprint)
}

/// The sum of the numbers that end the rows.
pub fn total(folder: &Path, result: &str) -> Result<usize> {
    let mut total = 0;
    for_each_row(folder, result, |row| {
        total += row.rsplit('\t').next().unwrap_or_default().parse::<usize>()?;
        Ok(())
    })?;
    Ok(total)
}

/// Of an answer to tenfold facts: each copy's fingerprint, with the original names.
pub fn fingerprints_of_copies(folder: &Path, result: &str) -> Result<[Fingerprint; COPIES]> {
    let prefixes: Vec<String> = (0..COPIES).map(copy_prefix).collect();
    let mut fingerprints = [Fingerprint::default(); COPIES];
    for_each_row(folder, result, |row| {
        let copy = prefixes.iter().position(|prefix| row.starts_with(prefix));
        let copy = copy.ok_or_else(|| format!("the row `{row}` belongs to no copy"))?;
        let cells: Vec<&str> =
            row.split('\t').map(|cell| cell.strip_prefix(&prefixes[copy]).unwrap_or(cell)).collect();
        fingerprints[copy].add(&cells.join("\t"));
        Ok(())
    })?;
    Ok(fingerprints)
}

fn intervals(folder: &Path, result: &str) -> Result<HashMap<String, (f64, f64)>> {
    let mut intervals = HashMap::new();
    for_each_row(folder, result, |row| {
        let (node, range) = row.split_once('\t').ok_or("a row has no interval")?;
        let (low, high) = range.trim_matches(['[', ']']).split_once(',').ok_or("a row has no interval")?;
        intervals.insert(node.to_owned(), (low.parse()?, high.parse()?));
        Ok(())
    })?;
    Ok(intervals)
}

/// How many intervals are wider than the exact ones. Fails unless each holds the exact one.
pub fn count_wider(widened: &Path, exact: &Path, result: &str) -> Result<usize> {
    let mut widened = intervals(widened, result)?;
    let mut wider = 0;
    for (node, (low, high)) in intervals(exact, result)? {
        let found = widened.remove(&node).filter(|found| found.0 <= low && high <= found.1);
        let found = found.ok_or_else(|| format!("Roke's interval at {node} is unsound"))?;
        wider += usize::from(found != (low, high));
    }
    // What is left is at nodes that the exact solution does not reach.
    Ok(wider + widened.len())
}
