//! The names in expressions, generators and types.

use super::data::{Kind, Role};
use super::reader::Reader;
use roke_syntax::Token::{self, *};

fn is_operator(token: Token) -> bool {
    matches!(
        token,
        Or | And | Not | Empty | Lub | Glb | Bar | Ampersand | Plus | Minus | Star | Tilde | Div | Mod
    ) || matches!(token, Dot | Equal | NotEqual | Less | AtMost | Greater | AtLeast)
}

impl Reader<'_> {
    /// Takes tokens for as long as they can belong to one expression.
    pub fn expr(&mut self) {
        self.nested(|reader| {
            let mut follows_operand = false;
            while let Some(token) = reader.peek(0) {
                match token {
                    Name if reader.starts_statement(follows_operand) => return,
                    And if reader.peek(1) == Some(For) => return,
                    Name => reader.name(),
                    Caret | Base | Dom | Rng => {
                        reader.skip();
                        reader.mention(Role::Map);
                    }
                    OpenParen => reader.bracketed(CloseParen),
                    OpenBracket => reader.bracketed(CloseBracket),
                    Set => reader.set(),
                    Slash => reader.scoped(Reader::flow),
                    If => reader.conditional(),
                    Let => reader.scoped(Reader::binding),
                    Case => reader.case(),
                    Number | Text | Top | Bot | True | False => reader.skip(),
                    _ if is_operator(token) => reader.skip(),
                    _ => return,
                }
                follows_operand = !is_operator(token);
            }
        });
    }

    /// Whether the next name shows that the statement before it was left unfinished.
    fn starts_statement(&self, follows_operand: bool) -> bool {
        let Some(margin) = self.margin() else { return false };
        let is_head = matches!(self.after_keys().or(self.peek(1)), Some(Colon | Is));
        if follows_operand || is_head && self.open_generators == 0 {
            return true;
        }
        // `e(x) >= ...` could go on with the expression, so its indentation counts only in a broken file.
        self.is_at_equation() && self.equation_margin.is_some_and(|own| margin <= own) && self.is_broken()
    }

    fn name(&mut self) {
        if self.peek(1) != Some(OpenParen) {
            return self.mention(Role::Value);
        }
        let callee = self.span();
        let takes_a_map = matches!(self.word(), "dom" | "rng" | "base");
        let takes_a_lattice = matches!(self.word(), "restrict" | "complement");
        self.mention(Role::Callee);
        self.bracketed(CloseParen);
        // The map or the lattice is the last argument.
        if let [.., (OpenParen | Comma, _), (Name, _), (CloseParen, _)]
        | [.., (OpenParen | Comma, _), (Name, _), (Comma, _), (CloseParen, _)] =
            self.outline.tokens[..self.at]
            && (takes_a_map || takes_a_lattice)
            && let Some(last) = self.outline.mentions.last_mut()
        {
            last.callee = Some(callee);
        }
    }

    fn bracketed(&mut self, closer: Token) {
        self.skip();
        self.expr();
        while self.take(Comma) || self.take(MapsTo) {
            self.expr();
        }
        self.take(closer);
    }

    fn set(&mut self) {
        self.skip();
        self.take(OpenBrace);
        let start = self.last_end();
        self.expr();
        let member = self.since(start);
        if self.take(For) {
            self.scoped_with(Some(member), Reader::generators);
        }
        while self.take(Comma) {
            self.expr();
        }
        self.take(CloseBrace);
    }

    fn flow(&mut self) {
        self.skip();
        if matches!(self.peek(0), Some(Lub | Glb | Sum)) {
            self.skip();
        }
        self.generators();
        self.take(Colon);
        self.expr();
    }

    fn conditional(&mut self) {
        for keyword in [If, Then, Else] {
            if self.take(keyword) {
                self.expr();
            }
        }
    }

    fn binding(&mut self) {
        let start = self.span().start;
        self.skip();
        if self.peek(0) != Some(Name) {
            return;
        }
        let variable = self.declare(Kind::Let);
        self.take(Is);
        self.expr();
        self.end_whole(variable, start);
        self.take(In);
        self.open_scope(variable);
        self.expr();
    }

    fn case(&mut self) {
        self.skip();
        self.expr();
        if !self.take(Of) {
            return;
        }
        // No pattern is a call, so that is the equation after a `case` that lacks its `end`.
        while !self.is_at(&[Name, OpenParen]) {
            let start = self.at;
            self.pattern();
            if self.take(Gives) {
                self.expr();
            }
            self.take(Semicolon);
            if self.at == start {
                break;
            }
        }
        self.take(End);
    }

    fn pattern(&mut self) {
        loop {
            match self.peek(0) {
                Some(Name) if self.word() != "_" => self.mention(Role::Pattern),
                Some(Name | Number | Text | Top | Bot | True | False) => self.skip(),
                Some(Minus | OpenParen | Comma | CloseParen) => self.skip(),
                _ => return,
            }
        }
    }

    /// Leaves their variables in scope.
    pub fn generators(&mut self) {
        self.open_generators += 1;
        self.generator();
        while self.take(Comma) {
            self.generator();
        }
        self.open_generators -= 1;
    }

    fn generator(&mut self) {
        let start = self.span().start;
        let mut variables = Vec::new();
        if self.take(If) {
            self.expr();
        } else if self.is_at(&[Name, In]) {
            variables.push(self.declare(Kind::Bound));
            self.skip();
            self.expr();
        } else {
            self.mention(Role::Map);
            if self.take(OpenParen) {
                variables = self.columns();
            }
        }
        for variable in variables {
            self.end_whole(variable, start);
            self.open_scope(variable);
        }
    }

    /// Gives the variables that they bind.
    fn columns(&mut self) -> Vec<usize> {
        let mut variables = Vec::new();
        loop {
            if self.take(Question) {
                if self.peek(0) == Some(Name) {
                    variables.push(self.declare(Kind::Bound));
                }
            } else if self.word() == "_" && matches!(self.peek(1), Some(Comma | CloseParen)) {
                self.skip();
            } else {
                self.expr();
            }
            if !self.take(Comma) {
                self.take(CloseParen);
                return variables;
            }
        }
    }

    /// `:T`, if it is there.
    pub fn annotation(&mut self, declaration: usize) {
        if self.take(Colon) {
            self.outline.declarations[declaration].has_written_type = true;
            self.ty(Role::Type);
        }
    }

    /// `role` is that of the type, if it is one name.
    pub fn ty(&mut self, role: Role) {
        self.nested(|reader| match (reader.peek(0), reader.peek(1)) {
            (Some(Flat | Lattice), _) => reader.elements(),
            (Some(Name), Some(OpenParen)) => {
                let first =
                    if matches!(reader.word(), "psetOf" | "mapOf") { Role::Universe } else { Role::Type };
                reader.skip();
                reader.types(first);
            }
            (Some(OpenParen), _) if reader.is_at(&[OpenParen, Name, Name, CloseParen]) => reader.at += 4,
            (Some(OpenParen), _) => reader.types(role),
            _ => reader.mention(role),
        });
    }

    /// Types in parentheses.
    pub fn types(&mut self, first: Role) {
        self.skip();
        self.ty(first);
        while self.take(Comma) {
            self.ty(Role::Type);
        }
        self.take(CloseParen);
    }

    fn elements(&mut self) {
        let start = self.span().start;
        self.skip();
        self.take(OpenBrace);
        let mut elements = Vec::new();
        while self.peek(0) == Some(Name) {
            elements.push(self.declare(Kind::Element));
            if !self.take(Comma) && !self.take(Less) {
                break;
            }
        }
        self.take(CloseBrace);
        for element in elements {
            self.end_whole(element, start);
        }
    }
}
