//! Types.

use super::token::Token;
use super::{Reader, defined_twice};
use crate::ir::{Shape, Type, TypeId};
use crate::problem::Fault;

fn shape_of_word(word: &str) -> Option<Shape<'_>> {
    let float = |bits| Some(Shape::Float { word, bits });
    match word {
        "ptr" => Some(Shape::Pointer { space: 0 }),
        "void" => Some(Shape::Void),
        "half" | "bfloat" => float(16),
        "float" => float(32),
        "double" => float(64),
        "x86_fp80" => float(80),
        "fp128" | "ppc_fp128" => float(128),
        "x86_mmx" | "x86_amx" | "token" | "metadata" | "label" | "target" => Some(Shape::Other(word)),
        _ => Some(Shape::Integer { bits: word.strip_prefix('i')?.parse().ok().filter(|&bits| bits > 0)? }),
    }
}

impl<'a> Reader<'a> {
    pub(super) fn type_definition(&mut self) -> Result<(), Fault> {
        let at = self.cursor.at;
        let id = self.named_type()?;
        self.cursor.expect(Token::Equals)?;
        self.cursor.expect_word("type")?;
        let shape = if self.cursor.take_word("opaque") {
            Shape::Other("opaque")
        } else {
            let body = self.ty()?;
            self.module.shape(body).clone()
        };
        let ty = &mut self.module.types[id.0];
        if ty.shape != Shape::Undefined {
            return Err(defined_twice(at, '%', ty.name.as_deref().unwrap_or_default()));
        }
        ty.shape = shape;
        ty.at = at;
        Ok(())
    }

    pub(super) fn is_at_type(&self) -> bool {
        match self.cursor.token {
            Token::Word => shape_of_word(self.cursor.text).is_some(),
            Token::Local | Token::OpenBracket | Token::OpenBrace | Token::OpenAngle => true,
            _ => false,
        }
    }

    pub(super) fn ty(&mut self) -> Result<TypeId, Fault> {
        let mut ty = self.nested(Self::type_without_suffix)?;
        loop {
            let shape = if self.cursor.take(Token::Star) {
                Shape::Pointer { space: 0 }
            } else if self.cursor.take_word("addrspace") {
                let space = self.address_space()?;
                self.cursor.take(Token::Star);
                Shape::Pointer { space }
            } else if self.cursor.take(Token::OpenParen) {
                self.nested(|reader| reader.function_shape(ty))?
            } else {
                return Ok(ty);
            };
            ty = self.intern(shape);
        }
    }

    /// The `(1)` after `addrspace`.
    pub(super) fn address_space(&mut self) -> Result<u32, Fault> {
        self.cursor.expect(Token::OpenParen)?;
        let space = self.cursor.number(Token::Integer)?;
        self.cursor.expect(Token::CloseParen)?;
        Ok(space)
    }

    fn type_without_suffix(&mut self) -> Result<TypeId, Fault> {
        let shape = match self.cursor.token {
            Token::Local => return self.named_type(),
            Token::Word if self.cursor.text == "target" => {
                let start = self.cursor.at;
                self.cursor.advance();
                self.skip()?;
                Shape::Other(self.cursor.since(start))
            }
            Token::OpenBrace => self.struct_shape(false)?,
            Token::OpenBracket => {
                self.cursor.advance();
                let (count, element) = self.count_and_element(Token::CloseBracket)?;
                Shape::Array { count, element }
            }
            Token::OpenAngle => self.vector_or_packed_shape()?,
            _ => {
                let shape = shape_of_word(self.cursor.text).ok_or_else(|| self.cursor.expected("a type"))?;
                self.cursor.advance();
                shape
            }
        };
        Ok(self.intern(shape))
    }

    fn vector_or_packed_shape(&mut self) -> Result<Shape<'a>, Fault> {
        self.cursor.advance();
        if self.cursor.token == Token::OpenBrace {
            let shape = self.struct_shape(true)?;
            self.cursor.expect(Token::CloseAngle)?;
            return Ok(shape);
        }
        let is_scalable = self.cursor.take_word("vscale");
        if is_scalable {
            self.cursor.expect_word("x")?;
        }
        let (count, element) = self.count_and_element(Token::CloseAngle)?;
        Ok(Shape::Vector { count, element, is_scalable })
    }

    fn count_and_element(&mut self, closer: Token) -> Result<(u64, TypeId), Fault> {
        let count = self.cursor.number(Token::Integer)?;
        self.cursor.expect_word("x")?;
        let element = self.ty()?;
        self.cursor.expect(closer)?;
        Ok((count, element))
    }

    fn struct_shape(&mut self, is_packed: bool) -> Result<Shape<'a>, Fault> {
        self.cursor.advance();
        Ok(Shape::Struct { fields: self.list(Token::CloseBrace, Self::ty)?, is_packed })
    }

    fn function_shape(&mut self, result: TypeId) -> Result<Shape<'a>, Fault> {
        let mut parameters = Vec::new();
        let mut is_variadic = false;
        while self.cursor.next_item(parameters.is_empty() && !is_variadic, Token::CloseParen)? {
            if self.cursor.take(Token::Ellipsis) {
                is_variadic = true;
            } else {
                parameters.push(self.ty()?);
            }
        }
        Ok(Shape::Function { result, parameters, is_variadic })
    }

    fn named_type(&mut self) -> Result<TypeId, Fault> {
        let at = self.cursor.at;
        let name = self.cursor.name(Token::Local)?;
        let types = &mut self.module.types;
        Ok(*self.named_types.entry(name).or_insert_with_key(|name| {
            types.push(Type { name: Some(name.clone()), shape: Shape::Undefined, at });
            TypeId(types.len() - 1)
        }))
    }

    pub(super) fn intern(&mut self, shape: Shape<'a>) -> TypeId {
        let types = &mut self.module.types;
        *self.literal_types.entry(shape).or_insert_with_key(|shape| {
            types.push(Type { name: None, shape: shape.clone(), at: self.cursor.at });
            TypeId(types.len() - 1)
        })
    }

    /// `scalar`, or a vector of it if `like` is a vector.
    pub(super) fn with_lanes_of(&mut self, like: TypeId, scalar: TypeId) -> TypeId {
        match *self.module.shape(like) {
            Shape::Vector { count, is_scalable, .. } => {
                self.intern(Shape::Vector { count, element: scalar, is_scalable })
            }
            _ => scalar,
        }
    }
}
