//! Symbols, and the initial contents of global variables.

use super::Writer;
use crate::facts::{Atom, Relation};
use crate::ir::{Operand, Shape, SymbolKind, TypeId, Value};
use crate::link::Home;
use crate::problem::Fault;
use crate::{Set, names};

/// A longer string, such as an embedded file, is one constant and not a row a byte.
const LONGEST_STRING: usize = 4096;

/// The variable whose contents are being written.
struct Variable<'v> {
    atom: &'v str,
    content: TypeId,
    addresses: Set<(i64, Atom)>,
}

/// The bytes of a string, which rustc may wrap in a struct.
fn string<'v>(value: &'v Value) -> Option<&'v [u8]> {
    match value {
        Value::Bytes(bytes) if bytes.len() <= LONGEST_STRING => Some(bytes),
        Value::Aggregate(parts) if parts.len() == 1 => string(&parts[0].value),
        _ => None,
    }
}

impl Writer<'_> {
    pub(super) fn symbol(&mut self, home: Home) -> Result<(), Fault> {
        let symbol = self.program.symbol(home);
        let atom = self.program.atom(home);
        // Their calls are debug information, and no instructions.
        if symbol.name.starts_with("llvm.dbg.") && !symbol.is_defined() {
            return Ok(());
        }
        let name = names::symbol(&symbol.name);
        self.facts.add_text(Relation::Symbol, atom, &name);
        self.add_type(Relation::TypeOf, atom, self.module.pointer);
        if symbol.is_defined() {
            self.facts.add(Relation::Defined, &[atom]);
        }
        self.attributes(atom, &symbol.attributes);
        self.symbol_place(atom, symbol.attributes.debug, &name);
        match &symbol.kind {
            SymbolKind::Variable { content, initial } => {
                self.facts.add(Relation::Opcode, &[atom, "global"]);
                self.add_type(Relation::ContentType, atom, *content);
                if let Some(initial) = initial {
                    self.initialiser(atom, initial)?;
                }
            }
            SymbolKind::Function { signature, body } => {
                self.facts.add(Relation::Opcode, &[atom, "function"]);
                self.add_type(Relation::Signature, atom, *signature);
                if let Some(body) = body {
                    self.body(atom, body)?;
                }
            }
            SymbolKind::Indirect { opcode, target } => {
                self.facts.add(Relation::Opcode, &[atom, opcode]);
                let target = self.operand(target)?;
                self.add_operands(atom, &[target]);
            }
            SymbolKind::Undeclared => {}
        }
        Ok(())
    }

    fn initialiser(&mut self, atom: &str, initial: &Operand) -> Result<(), Fault> {
        if let Some(bytes) = string(&initial.value) {
            let text = names::exact(bytes.strip_suffix(&[0]).unwrap_or(bytes));
            self.facts.add_text(Relation::InitialText, atom, &text);
        }
        self.contents(&mut Variable { atom, content: initial.ty, addresses: Set::default() }, 0, initial)
    }

    fn contents(&mut self, variable: &mut Variable, offset: i64, constant: &Operand) -> Result<(), Fault> {
        let size = self.layouts.of(constant.ty).map(|layout| layout.size);
        match (&constant.value, self.module.shape(constant.ty)) {
            // It would share its offset with the next field.
            _ if size == Some(0) => {}
            (Value::Aggregate(parts), _) if self.has_whole_parts(constant.ty) => {
                for (index, part) in (0..).zip(parts) {
                    let within = self.layouts.offset(self.module, constant.ty, index).unwrap_or(0);
                    self.contents(variable, offset + within, part)?;
                }
            }
            (Value::Bytes(bytes), &Shape::Array { element, .. }) if bytes.len() <= LONGEST_STRING => {
                for (index, byte) in (0..).zip(bytes) {
                    let value = self.integer(element, byte.cast_signed().into());
                    let within = self.layouts.offset(self.module, constant.ty, index).unwrap_or(0);
                    self.facts.add_at(Relation::Initial, variable.atom, offset + within, &value);
                }
            }
            _ => {
                let value = self.operand(constant)?;
                self.facts.add_at(Relation::Initial, variable.atom, offset, &value);
                if matches!(
                    constant.value,
                    Value::Symbol(_) | Value::Expression(_) | Value::BlockAddress { .. }
                ) {
                    let member = self.layouts.in_first_elements(self.module, variable.content, offset);
                    if variable.addresses.insert((member, value.clone())) {
                        self.facts.add_at(Relation::InitialAddress, variable.atom, member, &value);
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether each part has an offset of its own, unlike the lanes of a vector of bits.
    fn has_whole_parts(&self, ty: TypeId) -> bool {
        let has_size = self.layouts.of(ty).is_some();
        match *self.module.shape(ty) {
            Shape::Vector { element, .. } => {
                let padded_bits = self.layouts.of(element).map(|layout| layout.size.saturating_mul(8));
                has_size && self.layouts.bits(self.module.shape(element)) == padded_bits
            }
            _ => has_size,
        }
    }
}
