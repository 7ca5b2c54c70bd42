//! The table that `--trace` prints.

use crate::show;
use roke_runtime::generated::{Event, Names};
use std::io::{BufWriter, Stderr, Write};
use std::sync::Arc;

const MOST_MEMBERS: usize = 24;

/// What is buffered is printed when this is dropped.
pub struct Trace {
    names: Arc<Names>,
    out: BufWriter<Stderr>,
    count: u64,
}

impl Trace {
    /// The tasks of the workset that a row shows.
    pub const MOST_WAITING: usize = 12;

    pub fn new(names: &Arc<Names>) -> Trace {
        Trace { names: names.clone(), out: BufWriter::new(std::io::stderr()), count: 0 }
    }

    pub fn row(&mut self, event: &Event) {
        if self.count == 0 {
            self.line("step", "evaluated", "new value", "workset");
        }
        self.count += 1;
        let value = match &event.value {
            Some(value) => show::value(&self.names, value, MOST_MEMBERS) + show::remark(event),
            None => "unchanged".to_owned(),
        };
        let mut waiting = Vec::new();
        for (equation, node) in event.workset.iter().take(Trace::MOST_WAITING) {
            waiting.push(show::task(&self.names, equation, node));
        }
        if event.more_wait || event.workset.len() > Trace::MOST_WAITING {
            waiting.push("...".to_owned());
        }
        let task = show::task(&self.names, event.equation, &event.node);
        self.line(&self.count.to_string(), &task, &value, &waiting.join(" "));
    }

    fn line(&mut self, step: &str, task: &str, value: &str, waiting: &str) {
        let line = format!("{step:>5}  {task:20}  {value:32}  {waiting}");
        let _ = writeln!(self.out, "{}", line.trim_end());
    }
}
