//! `call`, `invoke` and `callbr`.

use super::Reader;
use super::token::Token;
use super::values::starts_value;
use crate::ir::{Attributes, Operand, Operation, Shape, TypeId, Value};
use crate::problem::Fault;

impl<'a> Reader<'a> {
    /// Gives the type of the result, if there is one.
    pub(super) fn call(
        &mut self,
        operation: &mut Operation<'a>,
        attributes: &mut Attributes,
    ) -> Result<Option<TypeId>, Fault> {
        let written = self.ty()?;
        let callee = self.callee()?;
        self.metadata_arguments.clear();
        self.cursor.expect(Token::OpenParen)?;
        while self.cursor.next_item(operation.operands.is_empty(), Token::CloseParen)? {
            // A `musttail` call passes on its caller's variadic arguments.
            if self.cursor.take(Token::Ellipsis) {
                self.cursor.expect(Token::CloseParen)?;
                break;
            }
            operation.operands.push(self.argument()?);
        }
        let (signature, result) = match *self.module.shape(written) {
            Shape::Function { result, .. } => (written, result),
            _ => {
                let parameters = operation.operands.iter().map(|argument| argument.ty).collect();
                (self.intern(Shape::Function { result: written, parameters, is_variadic: false }), written)
            }
        };
        operation.callee = Some(Operand { ty: signature, value: callee });
        self.after_arguments(operation, attributes)?;
        Ok(Some(result).filter(|&result| *self.module.shape(result) != Shape::Void))
    }

    fn callee(&mut self) -> Result<Value<'a>, Fault> {
        if !self.cursor.take_word("asm") {
            return Ok(self.value(self.module.pointer)?.value);
        }
        while self.cursor.take(Token::Word) {}
        self.cursor.expect(Token::String)?;
        self.cursor.expect(Token::Comma)?;
        self.cursor.expect(Token::String)?;
        Ok(Value::Literal { opcode: "asm", text: "asm" })
    }

    fn argument(&mut self) -> Result<Operand<'a>, Fault> {
        let ty = self.ty()?;
        if *self.module.shape(ty) == Shape::Other("metadata") {
            let argument = self.metadata_argument()?;
            self.metadata_arguments.push(argument);
            return Ok(Operand { ty, value: Value::Literal { opcode: "other", text: "!" } });
        }
        while self.is_at_argument_attribute() {
            let before = self.cursor.clone();
            self.attribute(&mut Attributes::default(), "a value")?;
            // Whatever comes last is the value, though it looked like an attribute.
            if self.cursor.ends_item() {
                self.cursor = before;
                break;
            }
        }
        self.value(ty)
    }

    fn is_at_argument_attribute(&self) -> bool {
        match self.cursor.token {
            Token::Word => !starts_value(self.cursor.text),
            Token::Integer => self.cursor.previous == Token::Word,
            Token::String | Token::Equals => true,
            _ => false,
        }
    }

    fn after_arguments(
        &mut self,
        operation: &mut Operation<'a>,
        attributes: &mut Attributes,
    ) -> Result<(), Fault> {
        while self.cursor.continues_with(Token::Group)
            || (self.cursor.continues_with(Token::Word) && self.is_at_call_attribute())
        {
            self.attribute(attributes, "an attribute")?;
        }
        // Operand bundles.
        if self.cursor.continues_with(Token::OpenBracket) {
            self.skip()?;
        }
        if operation.opcode == "call" {
            return Ok(());
        }
        self.cursor.expect_word("to")?;
        operation.blocks.push(self.label()?);
        if operation.opcode == "invoke" {
            self.cursor.expect_word("unwind")?;
            operation.blocks.push(self.label()?);
        } else {
            self.cursor.expect(Token::OpenBracket)?;
            operation.blocks.extend(self.list(Token::CloseBracket, Self::label)?);
        }
        Ok(())
    }

    fn is_at_call_attribute(&self) -> bool {
        self.cursor.text != "to" && !starts_value(self.cursor.text)
    }
}
