//! Parameters, blocks and instructions.

use super::Writer;
use crate::facts::{Atom, Relation};
use crate::ir::{Block, Body, Instruction, Operation};
use crate::problem::Fault;
use crate::{Map, Set};

impl Writer<'_> {
    pub(super) fn body(&mut self, function: &str, body: &Body) -> Result<(), Fault> {
        self.locals = body.locals.iter().map(|name| [function, "%", name].concat().into()).collect();
        for (position, parameter) in (0..).zip(&body.parameters) {
            let atom = &self.locals[parameter.local.0].clone();
            self.facts.add(Relation::Opcode, &[atom, "parameter"]);
            self.facts.add(Relation::FunctionOf, &[atom, function]);
            self.facts.add_at(Relation::Formal, function, position, atom);
            self.add_type(Relation::TypeOf, atom, parameter.ty);
            if let Some(content) = parameter.attributes.content {
                self.add_type(Relation::ContentType, atom, content);
            }
            self.attributes(atom, &parameter.attributes);
        }
        self.facts.add(Relation::EntryBlock, &[function, &self.locals[body.blocks[0].label.0]]);
        let mut places = super::places::FunctionPlaces::new(function, body);
        for (position, block) in (0..).zip(&body.blocks) {
            self.facts.add_int(Relation::Position, &[&self.locals[block.label.0]], position);
            let atoms = self.block(function, block)?;
            for (atom, instruction) in atoms.iter().zip(&block.instructions) {
                self.instruction_place(atom, instruction, &mut places);
            }
        }
        self.variables(body, &places);
        Ok(())
    }

    /// Gives the atoms of its instructions.
    fn block(&mut self, function: &str, block: &Block) -> Result<Vec<Atom>, Fault> {
        let label = &self.locals[block.label.0].clone();
        self.facts.add(Relation::FunctionOf, &[label, function]);
        let mut atoms: Vec<Atom> = Vec::with_capacity(block.instructions.len());
        for (position, instruction) in (0..).zip(&block.instructions) {
            let atom = match instruction.result {
                Some(result) => self.locals[result.0].clone(),
                None => format!("{label}+{position}").into(),
            };
            match atoms.last() {
                Some(previous) => self.facts.add(Relation::NextInstruction, &[previous, &atom]),
                None => self.facts.add(Relation::FirstInstruction, &[label, &atom]),
            }
            self.facts.add(Relation::BlockOf, &[&atom, label]);
            self.facts.add_int(Relation::Position, &[&atom], position);
            self.instruction(&atom, instruction)?;
            atoms.push(atom);
        }
        if let (Some(atom), Some(terminator)) = (atoms.last(), block.instructions.last()) {
            self.facts.add(Relation::Terminator, &[label, atom]);
            let mut seen = Set::default();
            for successor in &terminator.operation.blocks {
                if seen.insert(successor) {
                    self.facts.add(Relation::Successor, &[label, &self.locals[successor.0]]);
                }
            }
        }
        Ok(atoms)
    }

    fn instruction(&mut self, atom: &str, instruction: &Instruction) -> Result<(), Fault> {
        let operation = &instruction.operation;
        self.facts.add(Relation::Opcode, &[atom, operation.opcode]);
        if let Some(ty) = operation.ty {
            self.add_type(Relation::TypeOf, atom, ty);
        }
        self.attributes(atom, &instruction.attributes);
        let operands = self.operands(&operation.operands)?;
        self.operation(atom, operation, &operands)?;
        if let Some(callee) = &operation.callee {
            let target = self.value(self.module.pointer, &callee.value)?;
            self.facts.add(Relation::Callee, &[atom, &target]);
            self.add_type(Relation::Signature, atom, callee.ty);
        }
        if operation.opcode == "phi" {
            return self.incoming(atom, operation, &operands);
        }
        for (position, block) in (0..).zip(&operation.blocks) {
            self.facts.add_at(Relation::Destination, atom, position, &self.locals[block.0]);
        }
        Ok(())
    }

    /// A block is listed once for each of its edges, always with the same value.
    fn incoming(&mut self, atom: &str, phi: &Operation, values: &[Atom]) -> Result<(), Fault> {
        let mut seen = Map::default();
        for (block, value) in phi.blocks.iter().zip(values) {
            match seen.insert(block, value) {
                None => self.facts.add(Relation::Incoming, &[atom, &self.locals[block.0], value]),
                Some(earlier) if earlier == value => {}
                Some(_) => return Err(Fault::new(phi.at, "this `phi` has two values for one block")),
            }
        }
        Ok(())
    }
}
