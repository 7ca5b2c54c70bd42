//! A position among the tokens. Copying it is how the reader looks ahead.

use super::token::Token;
use crate::ir::Name;
use crate::names;
use crate::problem::{Fault, quoted};
use logos::{Lexer, Logos};
use std::str::FromStr;

/// An atom may join two names and escape each byte, and must still fit a field of a fact file.
const LONGEST_NAME: usize = 100_000;

#[derive(Clone)]
pub struct Cursor<'a> {
    lexer: Lexer<'a, Token>,
    pub token: Token,
    pub text: &'a str,
    pub at: usize,
    /// Compilers print one item a line, which is how an unknown one is told from the next.
    pub starts_line: bool,
    pub previous: Token,
    previous_end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        let mut cursor = Cursor {
            lexer: Token::lexer(text),
            token: Token::LineEnd,
            text: "",
            at: 0,
            starts_line: true,
            previous: Token::LineEnd,
            previous_end: 0,
        };
        cursor.advance();
        cursor.starts_line = true;
        cursor
    }

    /// Gives the text of the token that it leaves.
    pub fn advance(&mut self) -> &'a str {
        let left = self.text;
        self.previous = self.token;
        self.previous_end = self.at + left.len();
        self.starts_line = false;
        loop {
            match self.lexer.next() {
                Some(Ok(Token::LineEnd)) => self.starts_line = true,
                Some(token) => {
                    self.token = token.unwrap_or(Token::Invalid);
                    self.text = self.lexer.slice();
                    self.at = self.lexer.span().start;
                    return left;
                }
                None => {
                    self.token = Token::End;
                    self.text = "";
                    self.at = self.previous_end;
                    self.starts_line = true;
                    return left;
                }
            }
        }
    }

    /// The cursor one token on.
    pub fn ahead(&self) -> Cursor<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    /// The text from `start` to the end of the last token that was taken.
    pub fn since(&self, start: usize) -> &'a str {
        &self.lexer.source()[start..self.previous_end]
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.token == Token::Word && self.text == word
    }

    /// Whether the token is this one, on the same line as the last.
    pub fn continues_with(&self, token: Token) -> bool {
        self.token == token && !self.starts_line
    }

    pub fn ends_item(&self) -> bool {
        self.token == Token::Comma || self.token.is_closer()
    }

    pub fn take(&mut self, token: Token) -> bool {
        let is_here = self.token == token;
        if is_here {
            self.advance();
        }
        is_here
    }

    pub fn take_word(&mut self, word: &str) -> bool {
        self.is_word(word) && self.take(Token::Word)
    }

    pub fn expect(&mut self, token: Token) -> Result<&'a str, Fault> {
        if self.token == token { Ok(self.advance()) } else { Err(self.expected(token.description())) }
    }

    pub fn expect_word(&mut self, word: &str) -> Result<(), Fault> {
        if self.take_word(word) { Ok(()) } else { Err(self.expected(&quoted(word))) }
    }

    /// Steps to the next item of a list whose opening bracket is taken, or else past its end.
    pub fn next_item(&mut self, is_first: bool, closer: Token) -> Result<bool, Fault> {
        if self.take(closer) {
            Ok(false)
        } else if is_first || self.take(Token::Comma) {
            Ok(true)
        } else {
            Err(self.expected(&format!("`,` or {}", closer.description())))
        }
    }

    /// The number in an `Integer`, a `Node` or a `Group`.
    pub fn number<T: FromStr>(&mut self, token: Token) -> Result<T, Fault> {
        let at = self.at;
        let text = self.expect(token)?;
        let number = text.trim_start_matches(['!', '#']).parse();
        number.map_err(|_| Fault::new(at, format!("the number {} is out of range", quoted(text))))
    }

    /// The name in a `Local`, a `Global` or a `Label`.
    pub fn name(&mut self, token: Token) -> Result<Name<'a>, Fault> {
        let text = self.short(token)?;
        Ok(names::identifier(if token == Token::Label { &text[..text.len() - 1] } else { &text[1..] }))
    }

    /// The inside of a string that names something.
    pub fn string(&mut self) -> Result<&'a str, Fault> {
        Ok(self.short(Token::String)?.trim_matches('"'))
    }

    fn short(&mut self, token: Token) -> Result<&'a str, Fault> {
        if self.text.len() > LONGEST_NAME {
            return Err(Fault::new(
                self.at,
                format!("a name is longer than the limit of {LONGEST_NAME} bytes"),
            ));
        }
        self.expect(token)
    }

    pub fn expected(&self, what: &str) -> Fault {
        let found = match self.token {
            Token::End => "the end of the file".to_owned(),
            Token::Invalid if self.text.contains('"') => "a string that does not end".to_owned(),
            _ => quoted(self.text),
        };
        Fault::new(self.at, format!("expected {what}, found {found}"))
    }
}
