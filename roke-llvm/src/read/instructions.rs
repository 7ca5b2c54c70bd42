//! Instructions, and the types of their results.

use super::Reader;
use super::token::Token;
use crate::ir::{Attributes, Instruction, Operand, Operation, Shape, TypeId, Value};
use crate::names;
use crate::problem::Fault;

/// Opcodes that are written alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Unary,
    Binary,
    Compare,
    Cast,
    Select,
    Phi,
    Alloca,
    Load,
    Store,
    Fence,
    CompareExchange,
    ReadModifyWrite,
    ElementPointer,
    ExtractValue,
    InsertValue,
    ExtractElement,
    InsertElement,
    Shuffle,
    VariadicArgument,
    LandingPad,
    /// One of the pads of Windows' and WebAssembly's exceptions.
    Funclet,
    Call,
    Invoke,
    Return,
    Branch,
    Switch,
    IndirectBranch,
    Unreachable,
    FuncletBranch,
}

impl Form {
    pub fn of(opcode: &str) -> Option<Form> {
        Some(match opcode {
            "fneg" | "freeze" => Form::Unary,
            "add" | "sub" | "mul" | "udiv" | "sdiv" | "urem" | "srem" | "shl" | "lshr" | "ashr" | "and"
            | "or" | "xor" | "fadd" | "fsub" | "fmul" | "fdiv" | "frem" => Form::Binary,
            "icmp" | "fcmp" => Form::Compare,
            "trunc" | "zext" | "sext" | "fptrunc" | "fpext" | "fptoui" | "fptosi" | "uitofp" | "sitofp"
            | "ptrtoint" | "ptrtoaddr" | "inttoptr" | "bitcast" | "addrspacecast" => Form::Cast,
            "select" => Form::Select,
            "phi" => Form::Phi,
            "alloca" => Form::Alloca,
            "load" => Form::Load,
            "store" => Form::Store,
            "fence" => Form::Fence,
            "cmpxchg" => Form::CompareExchange,
            "atomicrmw" => Form::ReadModifyWrite,
            "getelementptr" => Form::ElementPointer,
            "extractvalue" => Form::ExtractValue,
            "insertvalue" => Form::InsertValue,
            "extractelement" => Form::ExtractElement,
            "insertelement" => Form::InsertElement,
            "shufflevector" => Form::Shuffle,
            "va_arg" => Form::VariadicArgument,
            "landingpad" => Form::LandingPad,
            "catchpad" | "cleanuppad" => Form::Funclet,
            "call" => Form::Call,
            "invoke" | "callbr" => Form::Invoke,
            "ret" | "resume" => Form::Return,
            "br" => Form::Branch,
            "switch" => Form::Switch,
            "indirectbr" => Form::IndirectBranch,
            "unreachable" => Form::Unreachable,
            "catchswitch" | "catchret" | "cleanupret" => Form::FuncletBranch,
            _ => return None,
        })
    }

    pub fn ends_block(self) -> bool {
        use Form::*;
        matches!(self, Invoke | Return | Branch | Switch | IndirectBranch | Unreachable | FuncletBranch)
    }
}

impl<'a> Reader<'a> {
    /// Reads from the opcode on. None for a call that only carries debug information.
    pub(super) fn instruction(&mut self) -> Result<Option<Instruction<'a>>, Fault> {
        if self.cursor.token != Token::Word || matches!(self.cursor.text, "define" | "declare") {
            return Err(self.cursor.expected("an instruction"));
        }
        let at = self.cursor.at;
        let mut opcode = self.cursor.advance();
        // `tail` and its kin.
        if Form::of(opcode).is_none() && self.cursor.is_word("call") && !self.cursor.starts_line {
            opcode = self.cursor.advance();
        }
        let mut operation = Operation { at, opcode, ..Operation::default() };
        let mut attributes = Attributes::default();
        match Form::of(opcode) {
            None => {
                self.note_unknown(opcode, at);
                operation.opcode = "opaque";
                self.mentioned_names(&mut operation)?;
            }
            Some(Form::Funclet | Form::FuncletBranch) => {
                self.mentioned_names(&mut operation)?;
                if !opcode.ends_with("ret") {
                    operation.ty = Some(self.intern(Shape::Other("token")));
                }
            }
            Some(Form::Fence | Form::Unreachable) => {}
            Some(form) => {
                let last_word = self.attributes_before_type(&mut attributes)?;
                if matches!(form, Form::Compare | Form::ReadModifyWrite) {
                    operation.predicate = Some(last_word.ok_or_else(|| self.cursor.expected("an operator"))?);
                }
                operation.ty = self.operands(form, &mut operation, &mut attributes)?;
            }
        }
        self.trailing_attributes(&mut attributes)?;
        if opcode == "alloca" {
            operation.ty = Some(self.intern(Shape::Pointer { space: attributes.address_space }));
        }
        if let Some(bindings) = self.debug_intrinsic(&operation, attributes.debug) {
            self.scope()?.bindings.extend(bindings);
            return Ok(None);
        }
        // Touching fresh memory is the largest cost of an import.
        operation.operands.shrink_to_fit();
        Ok(Some(Instruction { result: None, operation, attributes }))
    }

    /// Gives the type of the result, if there is one.
    fn operands(
        &mut self,
        form: Form,
        operation: &mut Operation<'a>,
        attributes: &mut Attributes,
    ) -> Result<Option<TypeId>, Fault> {
        let result = match form {
            Form::Unary => self.push_operand(operation)?,
            Form::Binary => self.two_of_a_type(operation)?,
            Form::Compare => {
                let compared = self.two_of_a_type(operation)?;
                let truth = self.intern(Shape::Integer { bits: 1 });
                self.with_lanes_of(compared, truth)
            }
            Form::Cast => {
                self.push_operand(operation)?;
                self.cursor.expect_word("to")?;
                self.ty()?
            }
            Form::VariadicArgument => {
                self.push_operand(operation)?;
                self.cursor.expect(Token::Comma)?;
                self.ty()?
            }
            Form::Select => self.push_operands::<3>(operation)?[1],
            Form::InsertElement => self.push_operands::<3>(operation)?[0],
            Form::ReadModifyWrite => self.push_operands::<2>(operation)?[1],
            Form::CompareExchange => {
                let old = self.push_operands::<3>(operation)?[1];
                let truth = self.intern(Shape::Integer { bits: 1 });
                self.intern(Shape::Struct { fields: vec![old, truth], is_packed: false })
            }
            Form::ExtractElement => {
                let [vector, _] = self.push_operands(operation)?;
                self.part(vector, 0, operation.at)?
            }
            Form::Shuffle => {
                let [vector, _, mask] = self.push_operands(operation)?;
                let element = self.part(vector, 0, operation.at)?;
                self.with_lanes_of(mask, element)
            }
            Form::ExtractValue => {
                let whole = self.push_operand(operation)?;
                self.indices(whole, operation)?
            }
            Form::InsertValue => {
                let [whole, _] = self.push_operands(operation)?;
                self.indices(whole, operation)?;
                whole
            }
            Form::Load => {
                let loaded = self.ty()?;
                self.cursor.expect(Token::Comma)?;
                self.push_operand(operation)?;
                loaded
            }
            Form::Phi => self.phi(operation)?,
            Form::ElementPointer => self.element_pointer(operation)?,
            Form::LandingPad => self.landing_pad(operation)?,
            Form::Call | Form::Invoke => return self.call(operation, attributes),
            _ => return self.other_operands(form, operation).map(|()| None),
        };
        Ok(Some(result))
    }

    /// For the forms whose operands do not give a result's type.
    fn other_operands(&mut self, form: Form, operation: &mut Operation<'a>) -> Result<(), Fault> {
        match form {
            Form::Alloca => {
                operation.content = Some(self.ty()?);
                if self.take_comma_before_type() {
                    self.push_operand(operation)?;
                }
            }
            Form::Store => {
                self.push_operands::<2>(operation)?;
            }
            Form::Return => {
                let ty = self.ty()?;
                if *self.module.shape(ty) != Shape::Void {
                    operation.operands.push(self.value(ty)?);
                }
            }
            Form::Branch if self.cursor.is_word("label") => operation.blocks.push(self.label()?),
            Form::Branch => {
                self.push_operand(operation)?;
                self.push_next_label(operation)?;
                self.push_next_label(operation)?;
            }
            Form::Switch => {
                self.push_operand(operation)?;
                self.push_next_label(operation)?;
                self.cursor.expect(Token::OpenBracket)?;
                while !self.cursor.take(Token::CloseBracket) {
                    self.push_operand(operation)?;
                    self.push_next_label(operation)?;
                }
            }
            Form::IndirectBranch => {
                self.push_operand(operation)?;
                self.cursor.expect(Token::Comma)?;
                self.cursor.expect(Token::OpenBracket)?;
                operation.blocks = self.list(Token::CloseBracket, Self::label)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn push_operand(&mut self, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        let operand = self.operand()?;
        let ty = operand.ty;
        operation.operands.push(operand);
        Ok(ty)
    }

    fn push_operands<const N: usize>(&mut self, operation: &mut Operation<'a>) -> Result<[TypeId; N], Fault> {
        let mut types = [self.push_operand(operation)?; N];
        for ty in &mut types[1..] {
            self.cursor.expect(Token::Comma)?;
            *ty = self.push_operand(operation)?;
        }
        Ok(types)
    }

    fn push_next_label(&mut self, operation: &mut Operation<'a>) -> Result<(), Fault> {
        self.cursor.expect(Token::Comma)?;
        operation.blocks.push(self.label()?);
        Ok(())
    }

    fn two_of_a_type(&mut self, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        let ty = self.push_operand(operation)?;
        self.cursor.expect(Token::Comma)?;
        operation.operands.push(self.value(ty)?);
        Ok(ty)
    }

    /// Leaves a comma that leads to attributes.
    fn take_comma_before_type(&mut self) -> bool {
        let before = self.cursor.clone();
        let is_before_type = self.cursor.take(Token::Comma) && self.is_at_type();
        if !is_before_type {
            self.cursor = before;
        }
        is_before_type
    }

    fn part(&self, whole: TypeId, index: i64, at: usize) -> Result<TypeId, Fault> {
        self.module.shape(whole).part(index).ok_or_else(|| Fault::new(at, "an index does not fit its type"))
    }

    /// Gives the type that the indices lead to.
    fn indices(&mut self, whole: TypeId, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        let mut ty = whole;
        loop {
            self.cursor.expect(Token::Comma)?;
            let at = self.cursor.at;
            let index = self.bare_index()?;
            let Value::Integer(number) = index.value else { return Err(Fault::new(at, "expected an index")) };
            ty = self.part(ty, number, at)?;
            operation.operands.push(index);
            if self.cursor.token != Token::Comma || self.cursor.ahead().token != Token::Integer {
                return Ok(ty);
            }
        }
    }

    fn phi(&mut self, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        let ty = self.ty()?;
        let mut has_more = self.cursor.token == Token::OpenBracket;
        while has_more {
            self.cursor.expect(Token::OpenBracket)?;
            operation.operands.push(self.value(ty)?);
            self.cursor.expect(Token::Comma)?;
            operation.blocks.push(self.used_block()?);
            self.cursor.expect(Token::CloseBracket)?;
            has_more = self.take_comma_before_type();
        }
        Ok(ty)
    }

    fn element_pointer(&mut self, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        operation.content = Some(self.ty()?);
        self.cursor.expect(Token::Comma)?;
        let mut result = self.push_operand(operation)?;
        while self.take_comma_before_type() {
            let index = self.push_operand(operation)?;
            if matches!(self.module.shape(result), Shape::Pointer { .. }) {
                result = self.with_lanes_of(index, result);
            }
        }
        Ok(result)
    }

    fn landing_pad(&mut self, operation: &mut Operation<'a>) -> Result<TypeId, Fault> {
        let ty = self.ty()?;
        self.cursor.take_word("cleanup");
        while self.cursor.take_word("catch") || self.cursor.take_word("filter") {
            self.push_operand(operation)?;
        }
        Ok(ty)
    }

    /// Takes the values and blocks that the rest of a line names, whatever its grammar.
    fn mentioned_names(&mut self, operation: &mut Operation<'a>) -> Result<(), Fault> {
        let ty = self.intern(Shape::Other("opaque"));
        let mut depth = 0_usize;
        loop {
            // A terminator may put its labels on a line of their own.
            let goes_on =
                depth > 0 || !self.cursor.starts_line || matches!(self.cursor.text, "to" | "unwind");
            match self.cursor.token {
                _ if !goes_on => return Ok(()),
                Token::CloseBrace | Token::MetadataName if depth == 0 => return Ok(()),
                Token::Word if self.cursor.text == "label" => operation.blocks.push(self.label()?),
                Token::Local if !self.is_at_named_type() => {
                    operation.operands.push(Operand { ty, value: Value::Local(self.used_value()?) });
                }
                Token::Global => {
                    operation.operands.push(Operand { ty, value: Value::Symbol(self.symbol()?) })
                }
                token if token.closer().is_some() => {
                    depth += 1;
                    self.cursor.advance();
                }
                token if token.is_closer() && depth > 0 => {
                    depth -= 1;
                    self.cursor.advance();
                }
                _ => self.skip()?,
            }
        }
    }

    fn is_at_named_type(&self) -> bool {
        let name = names::identifier(&self.cursor.text[1..]);
        // Types and values are both numbered from 0, and a type stands before its value.
        let is_number = name.starts_with(|c: char| c.is_ascii_digit());
        let is_before_value = || {
            let ahead = self.cursor.ahead();
            !ahead.starts_line && matches!(ahead.token, Token::Local | Token::Star)
        };
        self.named_types.contains_key(&name) && (!is_number || is_before_value())
    }
}
