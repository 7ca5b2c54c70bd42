//! What loading plain files costs, beside reading their bytes and finding the tabs.

use crate::measure::{Bench, median};
use crate::process::{logged, measure};
use crate::report::Figure;
use crate::targets::{self, Bound::AtMost};
use crate::workload::{Kind, WORKLOADS};
use crate::{Result, cases, inputs, scratch};
use clap::ArgMatches;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

/// It stays in the cache, so the reading that loading is compared with is the fastest.
const BUFFER_BYTES: usize = 256 << 10;

pub fn print(bench: &Bench, matches: &ArgMatches) -> Result<()> {
    println!(
        "\n| facts | MB | read, find tabs (ms) | told every number (ms) | told, ideal table (ms) | also number the names (ms) | load (ms) | load, -j 2 (ms) |\n|---|--:|--:|--:|--:|--:|--:|--:|"
    );
    let mut ratios = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| matches!(workload.kind, Kind::Live | Kind::Doop)) {
        for (name, facts) in cases(workload, matches)? {
            let ratio = if workload.kind.is_datalog() {
                print_costs(bench, &name, &inputs::unzipped(&facts)?, &["--dialect", "souffle"])?
            } else {
                print_costs(bench, &format!("{name}, x 10"), &inputs::tenfold(&facts, workload)?, &[])?
            };
            ratios.push((name, ratio));
        }
    }
    targets::print_heading();
    for (name, ratio) in ratios {
        targets::print_row(&name, "load / read, find tabs", Figure::exactly(ratio), AtMost(3.0));
    }
    Ok(())
}

/// Gives the cost of loading on one thread, over that of reading.
fn print_costs(bench: &Bench, name: &str, folder: &Path, flags: &[&str]) -> Result<f64> {
    let mut files = Vec::new();
    let mut bytes = 0;
    for entry in folder.read_dir()? {
        let entry = entry?;
        bytes += entry.metadata()?.len();
        files.push(entry.path());
    }
    let spec = scratch("loading.rk");
    fs::write(&spec, spec_for(&files)?)?;
    let load = |threads: &str| -> Result<f64> {
        let mut run = Command::new(&bench.roke);
        run.arg("run").arg(&spec).args(["--interpret", "--stats", "-j", threads]).args(flags);
        run.arg("-F").arg(folder);
        // The first run is not timed, since pages that have lain free for long cost far more to touch.
        for _ in 0..2 {
            measure(&mut run, Duration::MAX)?;
        }
        Ok(*logged("load")?.first().ok_or("roke gave no time for loading")?)
    };
    let mut numbers = Vec::new();
    number_the_names(&files, |number| numbers.push(number))?;
    let mut kept = Kept::default();
    load_with_foresight(&files, &numbers, &mut kept, |_, _| {})?;
    let mut table = IdealTable::with_room_for(kept.bounds.len());
    // They take turns, so that all meet the same noise.
    let mut runs = Vec::new();
    for _ in 0..bench.runs {
        runs.push([
            milliseconds(|| read_and_find_tabs(&files))?,
            milliseconds(|| load_with_foresight(&files, &numbers, &mut kept, |_, _| {}))?,
            milliseconds(|| {
                load_with_foresight(&files, &numbers, &mut kept, |name, number| table.touch(name, number))
            })?,
            number_the_names(&files, |number| _ = std::hint::black_box(number))?,
            load("1")?,
            load("2")?,
        ]);
    }
    std::hint::black_box(table);
    let [read, told, ideal, numbered, one, two] =
        [0, 1, 2, 3, 4, 5].map(|column| median(runs.iter().map(|run| run[column])));
    println!(
        "| {name} | {} | {read:.0} | {told:.0} | {ideal:.0} | {numbered:.0} | {one:.0} | {two:.0} |",
        bytes / 1_000_000
    );
    Ok(one / read)
}

/// A spec that reads each file as rows of atoms, and has next to nothing to solve.
fn spec_for(files: &[PathBuf]) -> Result<String> {
    let mut inputs = Vec::new();
    for file in files {
        let Some(first_row) = BufReader::new(File::open(file)?).lines().next() else { continue };
        let columns = vec!["atom"; first_row?.split('\t').count()];
        inputs.push(format!(
            "{}({}):bool",
            file.file_stem().unwrap_or_default().display(),
            columns.join(", ")
        ));
    }
    let analysis = "analysis is def loaded:bool = true; end\npresent is [loaded] end";
    Ok(format!("flowgraph is [] with [{}] end\n{analysis}\n", inputs.join(", ")))
}

fn milliseconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let started = Instant::now();
    work()?;
    Ok(started.elapsed().as_secs_f64() * 1e3)
}

/// The ends of lines are found too.
fn read_and_find_tabs(files: &[PathBuf]) -> Result<()> {
    let mut buffer = vec![0; BUFFER_BYTES];
    for file in files {
        let mut file = File::open(file)?;
        while let length @ 1.. = file.read(&mut buffer)? {
            for position in memchr::memchr2_iter(b'\t', b'\n', &buffer[..length]) {
                std::hint::black_box(position);
            }
        }
    }
    Ok(())
}

/// In milliseconds: the least that a loader by hand does. It checks nothing, and copies and sorts no name.
fn number_the_names(files: &[PathBuf], mut take: impl FnMut(u32)) -> Result<f64> {
    let started = Instant::now();
    let texts = files.iter().map(fs::read).collect::<std::io::Result<Vec<_>>>()?;
    let mut known = FxHashMap::<&[u8], u32>::default();
    for text in &texts {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\t', b'\n', text) {
            let next = known.len() as u32;
            take(*known.entry(&text[start..end]).or_insert(next));
            start = end + 1;
        }
    }
    Ok(started.elapsed().as_secs_f64() * 1e3)
}

/// The least that a hash table costs: each field touches one slot. It never grows, and has no collisions.
struct IdealTable {
    slots: Vec<u32>,
    /// Places and numbers. They are entered many at a time, so that the waits for memory overlap.
    waiting: Vec<(usize, u32)>,
}

impl IdealTable {
    fn with_room_for(names: usize) -> IdealTable {
        IdealTable { slots: vec![u32::MAX; names], waiting: Vec::new() }
    }

    #[inline]
    fn touch(&mut self, name: &[u8], number: u32) {
        let hash = FxBuildHasher.hash_one(name) as u32;
        let place = (u64::from(hash) * self.slots.len() as u64) >> u32::BITS;
        self.waiting.push((place as usize, number));
        if self.waiting.len() == 1024 {
            for (place, number) in self.waiting.drain(..) {
                self.slots[place] ^= number;
            }
        }
    }
}

#[derive(Default)]
struct Kept {
    names: Vec<u8>,
    bounds: Vec<usize>,
    rows: Vec<u32>,
}

/// A loader that is told each field's number, so that it has no table and hashes nothing, and whose memory has been
/// used before. It finds the tabs as above, keeps a new name, compares a repeat, and stores the number. It shows
/// each field to `visit`.
fn load_with_foresight(
    files: &[PathBuf],
    numbers: &[u32],
    kept: &mut Kept,
    mut visit: impl FnMut(&[u8], u32),
) -> Result<()> {
    let mut buffer = vec![0; BUFFER_BYTES];
    let Kept { names, bounds, rows } = kept;
    names.clear();
    rows.clear();
    bounds.clear();
    bounds.push(0);
    for file in files {
        let mut file = File::open(file)?;
        let mut carried = 0;
        while let length @ 1.. = file.read(&mut buffer[carried..])? {
            let text = &buffer[..carried + length];
            let mut start = 0;
            for end in memchr::memchr2_iter(b'\t', b'\n', text) {
                let number = numbers[rows.len()];
                if let [first, last, ..] = bounds[number as usize..] {
                    assert!(names[first..last] == text[start..end]);
                } else {
                    names.extend_from_slice(&text[start..end]);
                    bounds.push(names.len());
                }
                visit(&text[start..end], number);
                rows.push(number);
                start = end + 1;
            }
            carried = text.len() - start;
            buffer.copy_within(start..start + carried, 0);
        }
    }
    Ok(())
}
