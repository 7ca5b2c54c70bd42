//! An analyser for the WHILE language of data-flow lectures, built on the specs that Roke ships.

mod dead_stores;
mod graph;
mod sets;
mod syntax;
mod values;

pub use dead_stores::remove_dead_stores;
use graph::Graph;

roke_runtime::include_solver!("live_variables");
roke_runtime::include_solver!("reaching_definitions");
roke_runtime::include_solver!("available_expressions");
roke_runtime::include_solver!("very_busy_expressions");
roke_runtime::include_solver!("constant_propagation");
roke_runtime::include_solver!("signs");
roke_runtime::include_solver!("intervals");

/// The entries that an analysis has for each block, in the order of their labels.
type Table = Result<Vec<Vec<String>>, roke_runtime::Error>;

/// An analysis, with its name and what its entries mean.
pub struct Analysis {
    pub name: &'static str,
    pub meaning: &'static str,
    run: fn(&Graph) -> Table,
}

pub const ANALYSES: [Analysis; 8] = [
    Analysis { name: "live", meaning: "live after the block", run: |graph| sets::live(graph, false) },
    Analysis {
        name: "live-at-end",
        meaning: "live after the block, if all are live at the end",
        run: |graph| sets::live(graph, true),
    },
    Analysis { name: "reaching", meaning: "definitions that reach the block", run: sets::reaching },
    Analysis { name: "available", meaning: "available before the block", run: sets::available },
    Analysis { name: "busy", meaning: "very busy before the block", run: sets::very_busy },
    Analysis { name: "constants", meaning: "constant after the block", run: values::constants },
    Analysis { name: "signs", meaning: "known signs after the block", run: values::signs },
    Analysis { name: "intervals", meaning: "known bounds after the block", run: values::intervals },
];

impl Analysis {
    /// The program with its labels, and the result beside each block.
    pub fn annotate(&self, source: &str) -> Result<String, String> {
        let graph = Graph::of(&syntax::parse(source)?);
        let table = (self.run)(&graph).map_err(|error| error.to_string())?;
        let width = graph.listing.iter().map(|(_, line)| line.len()).max().unwrap_or(0);
        let annotated = |(block, line): &(Option<usize>, String)| match block {
            Some(block) => format!("{:>3}  {line:width$}  {{{}}}\n", block + 1, table[*block].join(", ")),
            None => format!("     {line}\n"),
        };
        Ok(graph.listing.iter().map(annotated).collect())
    }
}
