//! Facts from the dumps of `gcc -O2 -fdump-rtl-reginfo-blocks-details`.
//!
//! A node is `function:block`, and a variable `function:rN` for pseudo register N.

use super::Tables;
use crate::process::succeed;
use crate::{Result, repository, scratch};
use std::collections::{BTreeSet, HashSet};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

/// Compiles the copy of SQLite that the libsqlite3-sys crate carries, unless that has been done.
pub fn sqlite() -> Result<PathBuf> {
    let (folder, build) = (scratch("sqlite"), scratch("sqlite-build"));
    if folder.exists() {
        return Ok(folder);
    }
    eprintln!("compiling SQLite with gcc, which takes some minutes");
    let mut cargo = Command::new(env!("CARGO"));
    let listing = succeed(
        cargo
            .current_dir(repository().join("bench"))
            .args("metadata --all-features --format-version 1".split(' ')),
    )?;
    let listing: serde_json::Value = serde_json::from_slice(&listing.stdout)?;
    let package = listing["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .find(|package| package["name"] == "libsqlite3-sys");
    let manifest = package
        .and_then(|package| package["manifest_path"].as_str())
        .ok_or("cargo did not fetch libsqlite3-sys")?;
    std::fs::create_dir_all(&build)?;
    let source = Path::new(manifest).with_file_name("sqlite3/sqlite3.c");
    succeed(
        Command::new("gcc")
            .current_dir(&build)
            .args(["-O2", "-S", "-fdump-rtl-reginfo-blocks-details=dump"])
            .arg(source),
    )?;
    import(&[build.join("dump")], &folder)?;
    std::fs::remove_dir_all(build)?;
    Ok(folder)
}

#[derive(Default)]
struct Importer {
    rows: BTreeSet<(&'static str, String)>,
    functions: HashSet<String>,
    function: String,
    block: Option<String>,
    /// The lines being read list successors, or else predecessors.
    lists_successors: Option<bool>,
}

pub fn import(dumps: &[impl AsRef<Path>], folder: &Path) -> Result<()> {
    let mut importer = Importer::default();
    for dump in dumps {
        for line in BufReader::new(std::fs::File::open(dump)?).split(b'\n') {
            importer.read(&String::from_utf8_lossy(&line?));
        }
    }
    let mut tables = Tables::create(folder, &["flow", "gen", "kill", "isEntry", "isExit"])?;
    importer.rows.iter().for_each(|(input, row)| tables.add(input, format_args!("{row}")));
    Ok(())
}

impl Importer {
    fn read(&mut self, line: &str) {
        let words: Vec<&str> = line.strip_prefix(";;").unwrap_or_default().split_whitespace().collect();
        let listing = self.lists_successors.take();
        match words[..] {
            ["Function", _, symbol, ..] => {
                self.function = symbol.trim_matches(['(', ',']).to_owned();
                // Static functions of different files may share a name.
                while !self.functions.insert(self.function.clone()) {
                    self.function.push('\'');
                }
                self.block = None;
            }
            ["basic", "block", number, ..] => {
                self.block = Some(format!("{}:{}", self.function, number.trim_end_matches(',')))
            }
            ["lr", set @ ("use" | "def"), ..] => {
                self.registers(if set == "use" { "gen" } else { "kill" }, &words[2..])
            }
            [side @ ("pred:" | "succ:"), other, ..] => self.edge(side == "succ:", other),
            [other, ..] => listing.into_iter().for_each(|is_successor| self.edge(is_successor, other)),
            [] => {}
        }
    }

    /// A hard register is followed by its name in brackets.
    fn registers(&mut self, input: &'static str, words: &[&str]) {
        let Some(block) = &self.block else { return };
        let is_pseudo = |&at: &usize| {
            words[at].parse::<u32>().is_ok() && !words.get(at + 1).is_some_and(|next| next.starts_with('['))
        };
        self.rows.extend(
            (0..words.len())
                .filter(is_pseudo)
                .map(|at| (input, format!("{block}\t{}:r{}", self.function, words[at]))),
        );
    }

    fn edge(&mut self, is_successor: bool, other: &str) {
        let (Some(block), function) = (&self.block, &self.function) else { return };
        match other {
            "ENTRY" => self.rows.extend([
                ("flow", format!("{function}:entry\t{block}")),
                ("isEntry", format!("{function}:entry")),
            ]),
            "EXIT" => self.rows.extend([
                ("flow", format!("{block}\t{function}:exit")),
                ("isExit", format!("{function}:exit")),
            ]),
            _ if other.parse::<u32>().is_err() => return,
            _ => self.rows.extend(is_successor.then(|| ("flow", format!("{block}\t{function}:{other}")))),
        }
        self.lists_successors = Some(is_successor);
    }
}
