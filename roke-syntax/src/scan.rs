//! The next word, sign or comment of a text.
//!
//! This is written out because a lexer generator took a quarter of the first build of a `build.rs`.

use crate::token::{RESERVED_WORDS, SIGNS, Token};
use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Clone, Copy)]
pub enum Lexeme {
    Token(Token),
    Blank,
    Comment,
    /// From `/*` to the end of the text.
    EndlessComment,
    /// From a quote to the end of its line.
    EndlessText,
    /// A character that starts nothing.
    Stray,
}

/// What `rest` starts with, and how many bytes that takes.
pub fn scan(rest: &str) -> (Lexeme, usize) {
    let first = rest.chars().next().unwrap_or(' ');
    match first {
        _ if is_blank(first) => (Lexeme::Blank, length_while(rest, is_blank)),
        _ if first == '_' || is_xid_start(first) => word(rest),
        '0'..='9' => (Lexeme::Token(Token::Number), number_length(rest)),
        '"' => text(rest),
        '/' if rest.starts_with("//") => (Lexeme::Comment, line_length(rest)),
        '/' if rest.starts_with("/*") => match rest[2..].find("*/") {
            Some(inside) => (Lexeme::Comment, inside + "/**/".len()),
            None => (Lexeme::EndlessComment, rest.len()),
        },
        _ => match SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            Some(&(sign, token)) => (Lexeme::Token(token), sign.len()),
            None => (Lexeme::Stray, first.len_utf8()),
        },
    }
}

pub fn line_length(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

/// Joining marked files leaves byte order marks inside the text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

fn length_while(rest: &str, holds: fn(char) -> bool) -> usize {
    rest.find(|c| !holds(c)).unwrap_or(rest.len())
}

fn word(rest: &str) -> (Lexeme, usize) {
    let word = &rest[..length_while(rest, is_xid_continue)];
    let reserved = RESERVED_WORDS.iter().find(|(reserved, _)| *reserved == word);
    (Lexeme::Token(reserved.map_or(Token::Name, |(_, token)| *token)), word.len())
}

fn number_length(rest: &str) -> usize {
    match rest.as_bytes() {
        [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => {
            2 + length_while(&rest[2..], |c| c.is_ascii_hexdigit())
        }
        _ => length_while(rest, |c| c.is_ascii_digit()),
    }
}

fn text(rest: &str) -> (Lexeme, usize) {
    let mut length = 1;
    loop {
        length += match &rest.as_bytes()[length..] {
            [] | [b'\n', ..] => return (Lexeme::EndlessText, length),
            [b'"', ..] => return (Lexeme::Token(Token::Text), length + 1),
            [b'\\', b'\\' | b'"', ..] => 2,
            _ => 1,
        };
    }
}
