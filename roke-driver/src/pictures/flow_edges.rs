//! Which inputs a picture of the facts takes as its edges.

use crate::terminal::{Failure, escaped};
use roke_runtime::generated::{Input, Members, Role, Sealed, Shape};
use roke_runtime::{Atom, Set};

/// The first two columns of an input.
pub struct EdgeType {
    pub name: &'static str,
    pub pairs: Vec<[Atom; 2]>,
}

/// The inputs that are named, or else the spec's edge types. A spec without any has its graph in the
/// attributes that form paths, or failing those, in the ones with two keys.
pub fn edge_types(facts: &Sealed, named: &[String]) -> Result<Vec<EdgeType>, Failure> {
    let inputs = facts.schema.inputs;
    if let Some(name) =
        named.iter().find(|name| !inputs.iter().any(|input| input.name == *name && has_pairs(input)))
    {
        let choices: Vec<&str> =
            inputs.iter().filter(|input| has_pairs(input)).map(|input| input.name).collect();
        return Err(format!(
            "`--edges` knows no input `{}` whose rows start with two atoms; it takes {}",
            escaped(name),
            if choices.is_empty() { "none of this spec's".to_owned() } else { choices.join(", ") }
        )
        .into());
    }
    if !named.is_empty() {
        return Ok(select(facts, |input| named.iter().any(|name| name == input.name)));
    }
    if inputs.iter().any(|input| input.role == Role::Edge) {
        return Ok(select(facts, |input| input.role == Role::Edge));
    }
    let mut types = select(facts, |input| has_pairs(input) && input.keys <= 2);
    types.retain(forms_paths);
    Ok(if types.is_empty() { select(facts, |input| input.keys == 2) } else { types })
}

fn has_pairs(input: &Input) -> bool {
    input.keys >= 2 || matches!(input.shape, Shape::Set | Shape::Atom | Shape::FlatAtom)
}

fn select(facts: &Sealed, is_wanted: impl Fn(&Input) -> bool) -> Vec<EdgeType> {
    let mut types = Vec::new();
    for (position, input) in facts.schema.inputs.iter().enumerate().filter(|(_, input)| is_wanted(input)) {
        let mut pairs = facts.rows[position].pairs.clone();
        if !input.is_relation() {
            for fact in facts.facts(position).iter() {
                if let Some(second) = fact.keys.get(1).copied().or(fact.atom()) {
                    pairs.push([fact.keys[0], second]);
                }
            }
        }
        types.push(EdgeType { name: input.name, pairs });
    }
    types
}

/// Whether a third or more of the atoms that it leads to lead on. A successor does, and a type does not.
fn forms_paths(edges: &EdgeType) -> bool {
    let sources: Set = edges.pairs.iter().map(|pair| pair[0]).collect();
    let targets: Set = edges.pairs.iter().map(|pair| pair[1]).collect();
    !targets.is_empty() && 3 * targets.intersect(&sources).len() >= targets.len()
}
