//! The blocks of a function, and its local names.

use super::instructions::Form;
use super::token::Token;
use super::{Reader, defined_twice};
use crate::Map;
use crate::ir::{Binding, Block, Body, Instruction, LocalId, Name, Parameter};
use crate::problem::{Fault, quoted};

#[derive(Default)]
pub struct Scope<'a> {
    ids: Map<Name<'a>, LocalId>,
    locals: Vec<Local<'a>>,
    /// The name of the next local that is written without one.
    next_number: u64,
    pub bindings: Vec<Binding>,
}

struct Local<'a> {
    name: Name<'a>,
    first_at: usize,
    is_block: bool,
    is_defined: bool,
}

impl<'a> Scope<'a> {
    fn mention(&mut self, name: Name<'a>, is_block: bool, at: usize) -> Result<LocalId, Fault> {
        let id = *self.ids.entry(name).or_insert_with_key(|name| {
            self.locals.push(Local { name: name.clone(), first_at: at, is_block, is_defined: false });
            LocalId(self.locals.len() - 1)
        });
        let local = &self.locals[id.0];
        if local.is_block != is_block {
            let name = quoted(&format!("%{}", local.name));
            return Err(Fault::new(at, format!("{name} is used both as a block and as a value")));
        }
        Ok(id)
    }

    fn define(&mut self, name: Option<Name<'a>>, is_block: bool, at: usize) -> Result<LocalId, Fault> {
        let name = name.unwrap_or_else(|| self.next_number.to_string().into());
        if let Ok(number) = name.parse::<u32>() {
            self.next_number = u64::from(number) + 1;
        }
        let id = self.mention(name, is_block, at)?;
        let local = &mut self.locals[id.0];
        if local.is_defined {
            return Err(defined_twice(at, '%', &local.name));
        }
        local.is_defined = true;
        Ok(id)
    }

    pub fn define_value(&mut self, name: Option<Name<'a>>, at: usize) -> Result<LocalId, Fault> {
        self.define(name, false, at)
    }
}

impl<'a> Reader<'a> {
    /// Reads from after the `{`.
    pub(super) fn body(&mut self, scope: Scope<'a>, parameters: Vec<Parameter>) -> Result<Body<'a>, Fault> {
        self.scope = Some(scope);
        let mut blocks = vec![self.block()?];
        while !self.cursor.take(Token::CloseBrace) {
            if self.cursor.is_word("uselistorder") {
                self.skip_line()?;
            } else {
                blocks.push(self.block()?);
            }
        }
        let Scope { locals, bindings, .. } = self.scope.take().unwrap_or_default();
        if let Some(local) = locals.iter().find(|local| !local.is_defined) {
            let name = quoted(&format!("%{}", local.name));
            return Err(Fault::new(local.first_at, format!("{name} is used, but never defined")));
        }
        Ok(Body {
            locals: locals.into_iter().map(|local| local.name).collect(),
            parameters,
            blocks,
            bindings,
        })
    }

    fn block(&mut self) -> Result<Block<'a>, Fault> {
        let at = self.cursor.at;
        let name = self.optional_name(Token::Label)?;
        let label = self.scope()?.define(name, true, at)?;
        let mut instructions = Vec::new();
        loop {
            if self.cursor.token == Token::Record {
                self.debug_record()?;
                continue;
            }
            let Some(instruction) = self.named_instruction()? else { continue };
            let is_last = match Form::of(instruction.operation.opcode) {
                Some(form) => form.ends_block(),
                None => matches!(self.cursor.token, Token::Label | Token::CloseBrace),
            };
            instructions.push(instruction);
            if is_last {
                instructions.shrink_to_fit();
                return Ok(Block { label, instructions });
            }
        }
    }

    /// None for a call that only carries debug information.
    fn named_instruction(&mut self) -> Result<Option<Instruction<'a>>, Fault> {
        let at = self.cursor.at;
        let name = self.optional_name(Token::Local)?;
        if name.is_some() {
            self.cursor.expect(Token::Equals)?;
        }
        let Some(mut instruction) = self.instruction()? else { return Ok(None) };
        let operation = &instruction.operation;
        if name.is_some() && operation.ty.is_none() && operation.opcode != "opaque" {
            return Err(Fault::new(at, format!("this `{}` has no result to name", operation.opcode)));
        }
        if name.is_some() || operation.ty.is_some() {
            instruction.result = Some(self.scope()?.define_value(name, at)?);
        }
        Ok(Some(instruction))
    }

    pub(super) fn optional_name(&mut self, token: Token) -> Result<Option<Name<'a>>, Fault> {
        if self.cursor.token == token { self.cursor.name(token).map(Some) } else { Ok(None) }
    }

    pub(super) fn scope(&mut self) -> Result<&mut Scope<'a>, Fault> {
        self.scope.as_mut().ok_or_else(|| self.cursor.expected("a constant"))
    }

    pub(super) fn used_value(&mut self) -> Result<LocalId, Fault> {
        self.used_local(false)
    }

    pub(super) fn used_block(&mut self) -> Result<LocalId, Fault> {
        self.used_local(true)
    }

    /// `label %name`.
    pub(super) fn label(&mut self) -> Result<LocalId, Fault> {
        self.cursor.expect_word("label")?;
        self.used_block()
    }

    fn used_local(&mut self, is_block: bool) -> Result<LocalId, Fault> {
        let at = self.cursor.at;
        let scope = self.scope.as_mut().ok_or_else(|| self.cursor.expected("a constant"))?;
        scope.mention(self.cursor.name(Token::Local)?, is_block, at)
    }
}
