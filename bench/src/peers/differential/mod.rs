//! Replays batches of edits in differential-dataflow, on one worker, and reports as Roke's `--stats` does.

mod programs;

use crate::Result;
use crate::workload::Workload;
use differential_dataflow::input::{Input, InputSession};
pub use programs::has_program;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;
use timely::dataflow::ProbeHandle;

/// A row's atoms, and 0 for the columns that it lacks.
type Row = (u32, u32, u32);

/// The position of an input, a row, and 1 or -1.
type Edit = (usize, Row, isize);

#[derive(Default)]
struct Atoms {
    numbers: FxHashMap<&'static str, u32>,
    names: Vec<&'static str>,
}

impl Atoms {
    fn row(&mut self, text: &'static str) -> Row {
        let mut atoms = [0; 3];
        for (atom, field) in atoms.iter_mut().zip(text.split('\t')) {
            let name = field.trim_matches('"');
            *atom = *self.numbers.entry(name).or_insert(self.names.len() as u32);
            if *atom as usize == self.names.len() {
                self.names.push(name);
            }
        }
        atoms.into()
    }

    /// The facts, and then each batch. The edits add only rows that are absent, and remove only those present.
    fn batches(&mut self, workload: &Workload, facts: &Path, edits: &Path) -> Result<Vec<Vec<Edit>>> {
        let mut batch = Vec::new();
        for (position, input) in workload.inputs.iter().enumerate() {
            for line in fs::read_to_string(facts.join(format!("{input}.facts")))?.leak().lines() {
                batch.push((position, self.row(line), 1));
            }
        }
        batch.sort_unstable();
        batch.dedup();
        let mut batches = vec![std::mem::take(&mut batch)];
        for line in fs::read_to_string(edits)?.leak().lines() {
            let Some((head, row)) = line.split_once('\t') else {
                batches.push(std::mem::take(&mut batch));
                continue;
            };
            let position =
                workload.inputs.iter().position(|&input| input == &head[2..]).ok_or("no such input")?;
            batch.push((position, self.row(row), if head.starts_with('+') { 1 } else { -1 }));
        }
        Ok(batches)
    }
}

/// Writes the last answer to `out`, as the workload's first result.
pub fn run(workload: &'static Workload, facts: &Path, edits: &Path, out: &Path) -> Result<()> {
    let started = Instant::now();
    let mut atoms = Atoms::default();
    let batches = atoms.batches(workload, facts, edits)?;
    eprintln!("load: {} ms", started.elapsed().as_secs_f64() * 1e3);
    let answer = timely::execute_directly(move |worker| {
        let changes = Rc::new(RefCell::new(Vec::new()));
        let probe = ProbeHandle::new();
        let mut inputs: Vec<InputSession<u32, Row, isize>> = Vec::new();
        worker.dataflow(|scope| {
            let mut collections = FxHashMap::default();
            for &name in workload.inputs {
                let (input, collection) = scope.new_collection();
                inputs.push(input);
                collections.insert(name, collection);
            }
            let changes = changes.clone();
            let answer = programs::answer(workload.kind, &|name| collections[name].clone());
            answer
                .inspect(move |&(pair, _, count)| changes.borrow_mut().push((pair, count)))
                .probe_with(&probe);
        });
        let mut answer = Vec::new();
        for (time, batch) in (1..).zip(batches) {
            let started = Instant::now();
            for (input, row, count) in batch {
                inputs[input].update(row, count);
            }
            for input in &mut inputs {
                input.advance_to(time);
                input.flush();
            }
            worker.step_while(|| probe.less_than(&time));
            eprintln!(
                "{}: {} ms",
                if time == 1 { "solve" } else { "update" },
                started.elapsed().as_secs_f64() * 1e3
            );
            answer.append(&mut changes.borrow_mut());
        }
        if let Some(megabytes) = crate::process::peak_megabytes(std::process::id()) {
            eprintln!("peak memory: {megabytes} MB");
        }
        differential_dataflow::consolidation::consolidate(&mut answer);
        answer
    });
    let mut file = BufWriter::new(File::create(out.join(format!("{}.tsv", workload.results[0])))?);
    for ((node, member), _) in answer {
        writeln!(file, "{}\t{}", atoms.names[node as usize], atoms.names[member as usize])?;
    }
    Ok(file.flush()?)
}
