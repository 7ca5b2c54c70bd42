//! Fact folders: imported from compilers, generated, or copied tenfold.

pub mod gcc;
pub mod generated;

use crate::measure::succeed;
use crate::workload::Workload;
use crate::{Result, repository, scratch};
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A file for each input, open for rows.
pub struct Tables(HashMap<&'static str, BufWriter<File>>);

impl Tables {
    pub fn create(folder: &Path, inputs: &[&'static str]) -> Result<Tables> {
        fs::create_dir_all(folder)?;
        let open = |&input: &&'static str| {
            Ok((input, BufWriter::new(File::create(folder.join(format!("{input}.facts")))?)))
        };
        Ok(Tables(inputs.iter().map(open).collect::<Result<_>>()?))
    }

    /// Drops rows of inputs that were not asked for.
    pub fn add(&mut self, input: &str, row: std::fmt::Arguments) {
        if let Some(file) = self.0.get_mut(input) {
            writeln!(file, "{row}").expect("the benchmark's folder can be written");
        }
    }
}

/// Ten copies of real facts, with distinct atoms.
pub fn tenfold(facts: &Path, workload: &Workload) -> Result<PathBuf> {
    let folder = scratch(&format!("{}-tenfold", workload.name));
    let mut tables = Tables::create(&folder, workload.inputs)?;
    for input in workload.inputs {
        let text = fs::read_to_string(facts.join(format!("{input}.facts")))?.replace('"', "");
        for copy in 0..10 {
            text.lines().for_each(|line| {
                tables.add(input, format_args!("{copy}{}", line.replace('\t', &format!("\t{copy}"))))
            });
        }
    }
    Ok(folder)
}

/// rustc's facts for the function of `roke-types` that has the most edges.
pub fn largest_function() -> Result<PathBuf> {
    let folder = scratch("nll-facts");
    if !folder.exists() {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(repository())
            .env("RUSTC_BOOTSTRAP", "1")
            .args("rustc --quiet --profile check --package roke-types --target-dir".split(' '));
        succeed(
            cargo
                .arg(scratch("nll-target"))
                .args(["--", "-Znll-facts"])
                .arg(format!("-Znll-facts-dir={}", folder.display())),
        )?;
    }
    let edges =
        |function: &PathBuf| function.join("cfg_edge.facts").metadata().map_or(0, |about| about.len());
    Ok(folder
        .read_dir()?
        .flatten()
        .map(|entry| entry.path())
        .max_by_key(edges)
        .ok_or("rustc wrote no facts")?)
}
