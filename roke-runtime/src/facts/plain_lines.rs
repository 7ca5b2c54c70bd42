//! The plain lines of an `atom` with one key, which are too many to be kept as a `Fact` each.

use crate::Atom;
use crate::datum::Datum;
use crate::fact::Fact;

#[derive(Clone, Default)]
pub struct PlainLines {
    /// The key and the value of each.
    pub pairs: Vec<[Atom; 2]>,
    runs: Vec<Run>,
}

/// Lines that follow one another in a file.
#[derive(Clone, Copy)]
struct Run {
    file: u32,
    first_line: u32,
    count: u32,
}

impl PlainLines {
    pub fn add(&mut self, pairs: &[[Atom; 2]], file: u32, first_line: u32) {
        self.pairs.extend_from_slice(pairs);
        let count = pairs.len() as u32;
        match self.runs.last_mut() {
            Some(last) if last.file == file && last.first_line.wrapping_add(last.count) == first_line => {
                last.count += count
            }
            _ => self.runs.push(Run { file, first_line, count }),
        }
    }

    /// Takes in those of later files. So many `files` came before them.
    pub fn append(&mut self, mut more: PlainLines, files: u32) {
        self.pairs.append(&mut more.pairs);
        for run in more.runs {
            self.runs.push(Run { file: files + run.file, ..run });
        }
    }

    pub fn to_facts(&self) -> Vec<Fact> {
        let mut facts = Vec::with_capacity(self.pairs.len());
        for run in &self.runs {
            for offset in 0..run.count {
                let [key, value] = self.pairs[facts.len()];
                let origin = (run.file, run.first_line.wrapping_add(offset));
                facts.push(Fact { keys: [key].into(), path: Vec::new(), value: Datum::Atom(value), origin });
            }
        }
        facts
    }
}
