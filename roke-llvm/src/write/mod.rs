//! A linked program to facts.

mod functions;
mod operations;
mod places;
mod symbols;
mod types;
mod values;

use crate::facts::{Atom, Facts, Relation};
use crate::ir::{Attributes, Module, NodeId, SymbolId};
use crate::layout::Layouts;
use crate::link::{Home, Program};
use crate::problem::Problem;
use crate::{Map, Set};
use std::path::Path;

/// A type or a constant with a longer spelling gets a number instead.
const LONGEST_SPELLING: usize = 200;

pub fn facts(program: &Program, folder: &Path) -> Result<Facts, Problem> {
    let mut facts = Facts::new();
    let mut shared = Shared::default();
    for (index, unit) in program.units.iter().enumerate() {
        let mut writer = Writer {
            types: shared.type_names.of_unit(unit, index),
            facts: &mut facts,
            shared: &mut shared,
            program,
            unit: index,
            module: &unit.module,
            layouts: &unit.layouts,
            folder,
            is_type_used: vec![false; unit.module.types.len()],
            paths: Map::default(),
            locals: Vec::new(),
        };
        for symbol in (0..unit.module.symbols.len()).map(SymbolId) {
            let home = Home { unit: index, symbol };
            if program.is_chosen(home) {
                writer.symbol(home).map_err(|fault| unit.file.unreadable(fault))?;
            }
        }
        writer.used_types();
    }
    Ok(facts)
}

/// What several files may mention, and is described once.
#[derive(Default)]
struct Shared {
    type_names: types::TypeNames,
    described_types: Set<Atom>,
    /// By their spelling.
    constants: Map<String, Atom>,
}

/// Writes the facts of one file.
struct Writer<'w> {
    facts: &'w mut Facts,
    shared: &'w mut Shared,
    program: &'w Program<'w>,
    unit: usize,
    module: &'w Module<'w>,
    layouts: &'w Layouts,
    folder: &'w Path,
    types: Vec<Atom>,
    is_type_used: Vec<bool>,
    /// The path of each `!DIFile`.
    paths: Map<NodeId, String>,
    /// Those of the function being written.
    locals: Vec<Atom>,
}

impl Writer<'_> {
    fn attributes(&mut self, atom: &str, attributes: &Attributes) {
        let mut flags = attributes.flags;
        for group in &attributes.groups {
            flags.add_all(self.module.groups[group]);
        }
        for word in flags.words() {
            self.facts.add(Relation::Flag, &[atom, word]);
        }
        let attached = attributes.range_node.and_then(|node| self.module.ranges.get(&node).copied());
        if let Some(range) = attributes.range.or(attached)
            && range.start != range.end
        {
            self.facts.add_int(Relation::RangeStart, &[atom], range.start);
            self.facts.add_int(Relation::RangeEnd, &[atom], range.end);
        }
    }
}
