//! Every value that each equation took at each node, for `--why`.

use roke_reference::Key;
use roke_reference::model::numbers;
use roke_runtime::generated::{Datum, Event};
use std::collections::{BTreeMap, HashMap};

/// Time counts changes: at time `t`, the changes numbered below `t` have happened.
#[derive(Default)]
pub struct History {
    /// An equation that was fused into its reader is absent.
    pub equations: BTreeMap<&'static str, Record>,
    pub end: usize,
}

#[derive(Default)]
pub struct Record {
    pub nodes: HashMap<Key, Vec<Change>>,
    /// The time at which its group began, when all earlier groups had their last values.
    pub started: usize,
    /// The time from which nothing changes.
    pub settled: usize,
}

pub struct Change {
    pub number: usize,
    /// The time whose values the evaluation saw.
    pub saw: usize,
    pub value: Datum,
    pub widened: bool,
    pub narrowed: bool,
}

impl History {
    pub fn begin(&mut self, equation: &'static str) -> &mut Record {
        let started = self.end;
        self.equations.entry(equation).or_insert_with(|| Record { started, ..Record::default() })
    }

    pub fn record(&mut self, event: Event) {
        let number = self.end;
        let record = self.begin(event.equation);
        if let Some(value) = event.value {
            let Event { widened, narrowed, .. } = event;
            let change = Change { number, saw: number - event.lag, value, widened, narrowed };
            record.nodes.entry(numbers(&event.node)).or_default().push(change);
            record.settled = number + 1;
            self.end += 1;
        }
    }
}

impl Record {
    /// The changes at `node` that have happened at `time`, oldest first.
    pub fn until(&self, node: &[u32], time: usize) -> &[Change] {
        let changes = self.nodes.get(node).map_or(&[][..], Vec::as_slice);
        &changes[..changes.partition_point(|change| change.number < time)]
    }
}
