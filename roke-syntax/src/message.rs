//! The message of a report: words, with expressions in braces between them.

use crate::{Diagnostic, token::Token};
use roke_spec::Span;

/// The stretch of words that starts with the quote or the brace at `start`.
pub fn words(text: &str, start: usize) -> Result<(Token, Span), Diagnostic> {
    let bytes = text.as_bytes();
    let mut at = start + 1;
    loop {
        let span = Span { start, end: at + 1 };
        at += match &bytes[at..] {
            [] | [b'\n', ..] => {
                let error =
                    Diagnostic::error("this message has no closing quote", Span { start, end: at }, "");
                return Err(error.help("close it with `\"` on the same line"));
            }
            [b'\\', b'\\' | b'"', ..] | [b'{', b'{', ..] | [b'}', b'}', ..] => 2,
            [b'{', ..] => return Ok((Token::WordsBeforeValue, span)),
            [b'"', ..] => return Ok((Token::LastWords, span)),
            [b'}', ..] => {
                let error = Diagnostic::error("this `}` closes nothing", Span { start: at, end: at + 1 }, "");
                return Err(error.help("write `}}` for a brace in a message"));
            }
            _ => 1,
        };
    }
}

/// A value of a message, while its tokens are read.
pub struct OpenValue {
    brace: Span,
    /// The braces that are open inside it.
    depth: usize,
}

impl OpenValue {
    pub fn after(words: Span) -> OpenValue {
        OpenValue { brace: Span { start: words.end - 1, end: words.end }, depth: 0 }
    }

    /// Takes the next token, and says whether that ends the value.
    pub fn take(&mut self, token: Token) -> bool {
        match token {
            Token::CloseBrace if self.depth == 0 => return true,
            Token::CloseBrace => self.depth -= 1,
            Token::OpenBrace => self.depth += 1,
            _ => {}
        }
        false
    }

    pub fn never_closed(&self) -> Diagnostic {
        Diagnostic::error("this `{` is never closed", self.brace, "it starts a value")
            .help("close the value with `}`, or write `{{` for a brace in a message")
    }
}
