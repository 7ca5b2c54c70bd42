//! `--why`: a derivation of one value, from the history of the solve.
//!
//! A step is explained by the evaluation that last changed it, against the values of that moment.
//! Its premises changed earlier, so a derivation never leans on itself.

mod aspect;
mod blame;
mod derivation;
mod past;

use crate::history::History;
use crate::terminal::{Failure, escaped};
use aspect::{Aspect, Selector};
use roke_reference::Key;
use roke_reference::model::number;
use roke_runtime::generated::{Names, Sealed};
use roke_spec::*;

/// A set or a map is explained entry by entry, this many at most.
const MOST_ENTRIES: usize = 8;

pub struct Question {
    map: Map,
    node: Key,
    aspect: Aspect,
}

impl Question {
    /// `words` are a name, its keys, and the way into the value, as in a row of results.
    pub fn new(spec: &Spec, names: &Names, words: &[String]) -> Result<Question, Failure> {
        let maps = ((0..spec.equations.len()).map(|id| Map::Equation(EquationId(id))))
            .chain((0..spec.functions.len()).map(|id| Map::Function(FunctionId(id))))
            .chain((0..spec.inputs.len()).map(|id| Map::Input(InputId(id))))
            .filter(|&map| {
                spec.key_types(map).iter().all(|key| *key == Type::Atom) && spec.key_count(map) > 0
            });
        let Some(map) = maps.clone().find(|&map| spec.name_of(map) == words[0]) else {
            let choices: Vec<&str> = maps.map(|map| spec.name_of(map)).take(40).collect();
            return Err(format!(
                "`--why` knows no `{}` with atoms as keys; it takes {}",
                words[0],
                choices.join(", ")
            )
            .into());
        };
        let atom = |name: &str| {
            // Quotes keep an atom that starts with `-` from being read as a flag.
            let unquoted = || names.find(name.strip_prefix('"')?.strip_suffix('"')?);
            names
                .find(name)
                .or_else(unquoted)
                .map(number)
                .ok_or_else(|| format!("no fact mentions `{}`", escaped(name)))
        };
        let Some((keys, way)) = words[1..].split_at_checked(spec.key_count(map)) else {
            let count = spec.key_count(map);
            return Err(format!("`{}` has {count} keys: give them all after its name", words[0]).into());
        };
        let mut ty = spec.type_of(map);
        let mut aspect = Aspect::new();
        for word in way {
            let part = word.parse().ok().filter(|&part: &usize| part < ty.upright().parts().len());
            let (selector, inner) = match (ty.upright(), part) {
                (Type::Set(_), _) => (Selector::Member(atom(word)?), &Type::Bool),
                (Type::Map(_, inner), _) => (Selector::Key(atom(word)?), &**inner),
                (Type::Tuple(parts), Some(part)) => (Selector::Part(part), &parts[part]),
                (Type::Tuple(parts), None) => {
                    return Err(
                        format!("`{word}` is no component: they go from 0 to {}", parts.len() - 1).into()
                    );
                }
                (simple, _) => {
                    return Err(format!(
                        "a value of {} has no members: leave out `{word}`",
                        spec.show_type(simple)
                    )
                    .into());
                }
            };
            aspect.push(selector);
            ty = inner;
        }
        Ok(Question { map, node: keys.iter().map(|key| atom(key)).collect::<Result<_, _>>()?, aspect })
    }
}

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
