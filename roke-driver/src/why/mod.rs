//! `--why`: a derivation of one value, from the history of the solve.
//!
//! A step is explained by the evaluation that last changed it, against the values of that moment.
//! Its premises changed earlier, so a derivation never leans on itself.

mod aspect;
mod blame;
mod derivation;
mod past;
mod question;
mod scope;

use crate::history::History;
pub use question::Question;
use roke_runtime::generated::Sealed;
use roke_spec::Spec;

/// A set or a map is explained entry by entry, this many at most.
const MOST_ENTRIES: usize = 8;

pub fn answer(spec: &Spec, facts: &Sealed, history: &History, question: &Question) -> String {
    let evaluator = past::evaluator(spec, facts, history);
    let whole = evaluator.at(question.map, &question.node).ok();
    let mut aspects = Vec::new();
    if let Some(value) = whole.and_then(|whole| aspect::observe(whole, &question.aspect)) {
        aspect::entries(&value, &question.aspect, &mut aspects);
    }
    let left_out = aspects.len().saturating_sub(MOST_ENTRIES);
    aspects.truncate(MOST_ENTRIES);
    if aspects.is_empty() {
        aspects.push(question.aspect.clone());
    }
    let mut text = derivation::derive(&evaluator, &facts.names, question.map, &question.node, aspects);
    if left_out > 0 {
        text += &format!("The value has {left_out} more entries; name one after the node to derive it.\n");
    }
    text
}
