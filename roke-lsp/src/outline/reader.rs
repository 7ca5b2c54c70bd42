//! A cursor over tokens that fills an outline. It never fails: what it does not expect, it leaves.

use super::data::{Declaration, Kind, Mention, Outline, Role, Scope};
use roke_spec::Span;
use roke_syntax::{Token, lex, parse_alone};
use std::cell::OnceCell;

/// Deeper forms are read as if they were flat. Only parentheses can get there in a spec that parses.
const DEEPEST: usize = 10_000;

pub struct Reader<'a> {
    text: &'a str,
    pub outline: Outline,
    /// The position of the next token.
    pub at: usize,
    /// The positions of the scopes that have not ended.
    open_scopes: Vec<usize>,
    /// How many lists of generators are open. In one, a name may stand before a colon.
    pub open_generators: usize,
    /// The indentation of the equation at hand, if it starts a line.
    pub equation_margin: Option<usize>,
    depth: usize,
    is_broken: OnceCell<bool>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Reader<'a> {
        let lexed = lex(text, 0);
        let outline = Outline { tokens: lexed.tokens, comments: lexed.comments, ..Outline::default() };
        Reader {
            text,
            outline,
            at: 0,
            open_scopes: Vec::new(),
            open_generators: 0,
            equation_margin: None,
            depth: 0,
            is_broken: OnceCell::new(),
        }
    }

    pub fn peek(&self, ahead: usize) -> Option<Token> {
        self.outline.tokens.get(self.at + ahead).map(|(token, _)| *token)
    }

    pub fn is_at(&self, wanted: &[Token]) -> bool {
        wanted.iter().enumerate().all(|(ahead, token)| self.peek(ahead) == Some(*token))
    }

    /// Of the next token, or else the end of the text.
    pub fn span(&self) -> Span {
        let end = Span { start: self.text.len(), end: self.text.len() };
        self.outline.tokens.get(self.at).map_or(end, |(_, span)| *span)
    }

    pub fn word(&self) -> &'a str {
        &self.text[self.span().start..self.span().end]
    }

    /// From `start` to the end of the last token that was taken.
    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.last_end().max(start) }
    }

    pub fn last_end(&self) -> usize {
        self.outline.tokens[..self.at].last().map_or(0, |(_, span)| span.end)
    }

    /// The indentation of the next token, if it starts a line.
    pub fn margin(&self) -> Option<usize> {
        let (_, indentation) = self.text[self.last_end()..self.span().start].rsplit_once('\n')?;
        Some(indentation.len())
    }

    pub fn is_broken(&self) -> bool {
        *self.is_broken.get_or_init(|| parse_alone(self.text).is_err())
    }

    pub fn skip(&mut self) {
        self.at = self.outline.tokens.len().min(self.at + 1);
    }

    /// Takes the next token if it is this one, and says whether it was.
    pub fn take(&mut self, token: Token) -> bool {
        let is_there = self.peek(0) == Some(token);
        if is_there {
            self.skip();
        }
        is_there
    }

    pub fn nested(&mut self, read: impl FnOnce(&mut Self)) {
        if self.depth < DEEPEST {
            self.depth += 1;
            read(self);
            self.depth -= 1;
        }
    }

    /// Takes the next token if it is a name.
    pub fn mention(&mut self, role: Role) {
        if self.peek(0) == Some(Token::Name) {
            self.outline.mentions.push(Mention { span: self.span(), role, variable: None, callee: None });
            self.skip();
        }
    }

    /// Takes the next token, which is a name, and gives the position of its declaration.
    pub fn declare(&mut self, kind: Kind) -> usize {
        let position = self.outline.declarations.len();
        let name = self.span();
        let declaration = Declaration {
            kind,
            name,
            head: name,
            whole: name,
            has_written_type: false,
            seen_from: 0,
            header: None,
        };
        self.outline.declarations.push(declaration);
        self.mention(Role::Declares(position));
        position
    }

    pub fn end_head(&mut self, declaration: usize, start: usize) {
        self.outline.declarations[declaration].head = self.since(start);
        self.end_whole(declaration, start);
    }

    pub fn end_whole(&mut self, declaration: usize, start: usize) {
        self.outline.declarations[declaration].whole = self.since(start);
    }

    /// What follows sees the variable, up to the end of the [`Self::scoped`] around it.
    pub fn open_scope(&mut self, variable: usize) {
        self.open_scopes.push(self.outline.scopes.len());
        self.outline.scopes.push(Scope { variable, span: self.since(self.last_end()) });
    }

    pub fn scoped(&mut self, read: impl FnOnce(&mut Self)) {
        self.scoped_with(None, read);
    }

    /// `earlier` is a stretch before `read` that sees its variables too.
    pub fn scoped_with(&mut self, earlier: Option<Span>, read: impl FnOnce(&mut Self)) {
        let outer = self.open_scopes.len();
        read(self);
        for position in self.open_scopes.split_off(outer) {
            self.outline.scopes[position].span.end = self.span().start;
            if let Some(span) = earlier {
                let variable = self.outline.scopes[position].variable;
                self.outline.scopes.push(Scope { variable, span });
            }
        }
    }

    pub fn is_at_equation(&self) -> bool {
        matches!(self.after_keys(), Some(Token::Colon | Token::Is | Token::AtLeast | Token::AtMost))
    }

    /// The token after `name(key, ...)`, if that is next.
    pub fn after_keys(&self) -> Option<Token> {
        if !self.is_at(&[Token::Name, Token::OpenParen]) {
            return None;
        }
        let mut ahead = 2;
        while matches!(self.peek(ahead), Some(Token::Name | Token::Comma)) {
            ahead += 1;
        }
        self.peek(ahead + 1).filter(|_| self.peek(ahead) == Some(Token::CloseParen))
    }
}
