//! Removes dead stores until none is left. Liveness is solved once, and then follows each removal.

use crate::graph::Graph;
use crate::live_variables::Facts;
use crate::live_variables::updates::Updater;
use crate::syntax::{self, Expr};
use std::collections::BTreeMap;

/// The program with its labels, where each dead store is a `skip`. `results` are read after its end.
pub fn remove_dead_stores(source: &str, results: &[String]) -> Result<String, String> {
    let graph = Graph::of(&syntax::parse(source)?);
    let removed = dead_stores(&graph, results).map_err(|error| error.to_string())?;
    let mut text = String::new();
    for (block, line) in &graph.listing {
        let label = block.map_or(String::new(), |block| (block + 1).to_string());
        let store = line.trim_start();
        let indent = &line[..line.len() - store.len()];
        text += &match block.and_then(|block| removed.get(&block)) {
            Some(round) => format!("{label:>3}  {indent}skip    ({store}, dead in round {round})\n"),
            None => format!("{label:>3}  {line}\n"),
        };
    }
    Ok(text)
}

/// The blocks that are removed, each with its round.
fn dead_stores(graph: &Graph, results: &[String]) -> Result<BTreeMap<usize, usize>, roke_runtime::Error> {
    let mut liveness = Updater::new(facts(graph, results))?;
    let mut removed = BTreeMap::new();
    let mut suspects: Vec<usize> = (0..graph.blocks.len()).collect();
    let mut round = 1;
    while !suspects.is_empty() {
        for label in suspects {
            let block = &graph.blocks[label];
            let Some(target) = &block.target else { continue };
            if removed.contains_key(&label) || liveness.solution().live_out().contains(label, target) {
                continue;
            }
            removed.insert(label, round);
            liveness.remove_kill(label, target);
            for read in block.expr.iter().flat_map(Expr::variables) {
                liveness.remove_gen(label, read);
            }
        }
        liveness.commit()?;
        // Only where less is live now can another store have died.
        suspects = liveness.changes().live_out().map(|change| change.node.index()).collect();
        round += 1;
    }
    Ok(removed)
}

fn facts(graph: &Graph, results: &[String]) -> Facts {
    let mut facts = crate::sets::liveness_facts(graph);
    for result in results {
        facts.add_observed(graph.end(), result);
    }
    facts
}
