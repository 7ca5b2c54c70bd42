//! Operands: names, constants and constant expressions.

use super::Reader;
use super::instructions::Form;
use super::token::Token;
use crate::ir::{Attributes, Operand, Operation, Shape, TypeId, Value};
use crate::names;
use crate::problem::Fault;

/// Whether a word starts a value, where an attribute could stand too.
pub fn starts_value(word: &str) -> bool {
    matches!(word, "true" | "false" | "null" | "none" | "undef" | "poison" | "zeroinitializer")
        || matches!(word, "blockaddress" | "dso_local_equivalent" | "no_cfi")
        || is_constant_operator(word)
}

fn is_constant_operator(word: &str) -> bool {
    Form::of(word).is_some() || matches!(word, "splat" | "ptrauth")
}

/// An integer as the facts give it: cut to its width and sign-extended, if it then fits 64 bits.
pub fn integer(text: &str, bits: u32) -> Option<i64> {
    let written: i128 = match text {
        "true" => 1,
        "false" => 0,
        _ => text.parse().ok()?,
    };
    let spare = i128::BITS.saturating_sub(bits);
    i64::try_from((written << spare) >> spare).ok()
}

impl<'a> Reader<'a> {
    /// A type and a value.
    pub(super) fn operand(&mut self) -> Result<Operand<'a>, Fault> {
        let ty = self.ty()?;
        self.value(ty)
    }

    pub(super) fn value(&mut self, ty: TypeId) -> Result<Operand<'a>, Fault> {
        let value = match self.cursor.token {
            // A constant holds no local.
            Token::Local if self.depth == 0 => Value::Local(self.used_value()?),
            Token::Global => Value::Symbol(self.symbol()?),
            Token::Integer => self.integer_value(ty)?,
            Token::Float => Value::Literal { opcode: "float", text: self.cursor.advance() },
            Token::Bytes => self.bytes(ty)?,
            Token::OpenBracket | Token::OpenBrace | Token::OpenAngle => {
                self.nested(|reader| reader.aggregate(ty))?
            }
            Token::Word => self.word_value(ty)?,
            _ => return Err(self.cursor.expected(if self.depth == 0 { "a value" } else { "a constant" })),
        };
        Ok(Operand { ty, value })
    }

    fn integer_value(&mut self, ty: TypeId) -> Result<Value<'a>, Fault> {
        let Shape::Integer { bits } = *self.module.shape(ty) else {
            return Err(self.cursor.expected("a value that is not an integer"));
        };
        let text = self.cursor.advance();
        Ok(integer(text, bits).map_or(Value::Literal { opcode: "integer", text }, Value::Integer))
    }

    fn bytes(&mut self, ty: TypeId) -> Result<Value<'a>, Fault> {
        let at = self.cursor.at;
        let bytes = names::unescape(self.cursor.advance()[1..].trim_matches('"'));
        let element = self.intern(Shape::Integer { bits: 8 });
        if *self.module.shape(ty) != (Shape::Array { count: bytes.len() as u64, element }) {
            return Err(Fault::new(at, "this string does not fit its type"));
        }
        Ok(Value::Bytes(bytes))
    }

    fn word_value(&mut self, ty: TypeId) -> Result<Value<'a>, Fault> {
        let opcode = match self.cursor.text {
            "true" | "false" => return self.integer_value(ty),
            "null" => "null",
            "undef" => "undef",
            "poison" => "poison",
            "zeroinitializer" => "zero",
            "none" => "other",
            "blockaddress" => return self.block_address(),
            "dso_local_equivalent" | "no_cfi" => {
                self.cursor.advance();
                return Ok(Value::Symbol(self.symbol()?));
            }
            _ => return self.nested(|reader| reader.expression(ty)),
        };
        Ok(Value::Literal { opcode, text: self.cursor.advance() })
    }

    fn block_address(&mut self) -> Result<Value<'a>, Fault> {
        self.cursor.advance();
        self.cursor.expect(Token::OpenParen)?;
        let function = self.symbol()?;
        self.cursor.expect(Token::Comma)?;
        let label = self.cursor.name(Token::Local)?;
        self.cursor.expect(Token::CloseParen)?;
        Ok(Value::BlockAddress { function, label })
    }

    fn aggregate(&mut self, ty: TypeId) -> Result<Value<'a>, Fault> {
        let at = self.cursor.at;
        let is_packed =
            self.cursor.token == Token::OpenAngle && self.cursor.ahead().token == Token::OpenBrace;
        if is_packed {
            self.cursor.advance();
        }
        let closer = self.cursor.token.closer().unwrap_or(Token::End);
        self.cursor.advance();
        let parts = self.list(closer, Self::operand)?;
        if is_packed {
            self.cursor.expect(Token::CloseAngle)?;
        }
        let fits = match self.module.shape(ty) {
            Shape::Struct { fields, .. } => parts.iter().map(|part| &part.ty).eq(fields),
            Shape::Array { count, element } | Shape::Vector { count, element, .. } => {
                parts.len() as u64 == *count && parts.iter().all(|part| part.ty == *element)
            }
            _ => false,
        };
        if fits {
            Ok(Value::Aggregate(parts))
        } else {
            Err(Fault::new(at, "this constant does not fit its type"))
        }
    }

    fn expression(&mut self, ty: TypeId) -> Result<Value<'a>, Fault> {
        let mut operation =
            Operation { at: self.cursor.at, opcode: self.cursor.text, ty: Some(ty), ..Operation::default() };
        if !is_constant_operator(operation.opcode) {
            if self.cursor.ahead().token != Token::OpenParen {
                return Err(self.cursor.expected("a value"));
            }
            self.note_unknown(operation.opcode, operation.at);
            operation.opcode = "opaque";
        }
        self.cursor.advance();
        while self.cursor.continues_with(Token::Word) {
            match self.cursor.advance() {
                "inrange" => self.skip()?,
                word if Form::of(operation.opcode) == Some(Form::Compare) => operation.predicate = Some(word),
                _ => {}
            }
        }
        self.cursor.expect(Token::OpenParen)?;
        if operation.opcode == "getelementptr" {
            operation.content = Some(self.ty()?);
            self.cursor.expect(Token::Comma)?;
        }
        operation.operands = self.list(Token::CloseParen, Self::expression_operand)?;
        if operation.operands.is_empty() && operation.opcode != "opaque" {
            return Err(Fault::new(operation.at, "this expression has no operand"));
        }
        Ok(Value::Expression(Box::new(operation)))
    }

    fn expression_operand(&mut self) -> Result<Operand<'a>, Fault> {
        if self.cursor.token == Token::Integer {
            return self.bare_index();
        }
        self.attributes_before_type(&mut Attributes::default())?;
        let operand = self.operand()?;
        if self.cursor.take_word("to") {
            self.ty()?;
        }
        Ok(operand)
    }

    /// An index of `extractvalue` or `insertvalue`, which is written without a type.
    pub(super) fn bare_index(&mut self) -> Result<Operand<'a>, Fault> {
        let ty = self.intern(Shape::Integer { bits: 32 });
        self.value(ty)
    }
}
