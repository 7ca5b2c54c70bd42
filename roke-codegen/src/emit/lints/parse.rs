//! Tokens to a tree. The emitter's output is valid, so nothing is refused: an unknown word is a path.

use super::token::{Token, fits_on_any_line, position};
use super::tree::{Expr, Kind};

/// Loosest first.
const OPERATORS: [&[&str]; 6] =
    [&["="], &["||"], &["&&"], &["==", "!=", "<", "<=", ">", ">="], &["+", "-"], &["*", "/", "%"]];

/// The tree of what stands between a pair of braces.
pub fn body(tokens: &[Token]) -> Expr<'_> {
    Parser { rest: &[], locals: Vec::new(), in_head: false }.block(tokens)
}

struct Parser<'t> {
    rest: &'t [Token],
    locals: Vec<&'t str>,
    /// After `if`, `match` or `in`, where a brace opens the body and no struct.
    in_head: bool,
}

fn node<'t>(kind: Kind<'t>, parts: impl Into<Vec<Expr<'t>>>) -> Expr<'t> {
    Expr { kind, parts: parts.into() }
}

fn only_or<'t>(kind: Kind<'t>, mut parts: Vec<Expr<'t>>) -> Expr<'t> {
    if parts.len() == 1 { parts.remove(0) } else { node(kind, parts) }
}

impl<'t> Parser<'t> {
    fn peek(&self) -> &'t str {
        self.rest.first().map_or("", |token| &token.text)
    }

    /// The next token's text, and what is inside it. Both are empty at the end.
    fn next(&mut self) -> (&'t str, &'t [Token]) {
        self.rest.split_off_first().map_or(("", &[]), |token| (&token.text, &token.inside))
    }

    fn take(&mut self, text: &str) -> bool {
        let is_next = self.peek() == text;
        if is_next {
            self.next();
        }
        is_next
    }

    fn skip_past(&mut self, text: &str) {
        self.rest = position(self.rest, text).map_or(&[], |found| &self.rest[found + 1..]);
    }

    /// Skips generic arguments, whose `<` has been taken.
    fn skip_generics(&mut self) {
        while !self.rest.is_empty() {
            match self.next().0 {
                "<" => self.skip_generics(),
                ">" => return,
                _ => {}
            }
        }
    }

    /// All that `entry` finds in the tokens of a group.
    fn list(&mut self, tokens: &'t [Token], entry: fn(&mut Self) -> Expr<'t>) -> Vec<Expr<'t>> {
        let rest = std::mem::replace(&mut self.rest, tokens);
        let in_head = std::mem::take(&mut self.in_head);
        let locals = self.locals.len();
        let mut entries = Vec::new();
        while !self.rest.is_empty() {
            if let "," | ";" | ":" = self.peek() {
                self.next();
            } else {
                entries.push(entry(self));
            }
        }
        self.locals.truncate(locals);
        self.in_head = in_head;
        self.rest = rest;
        entries
    }

    fn next_list(&mut self, entry: fn(&mut Self) -> Expr<'t>) -> Vec<Expr<'t>> {
        let tokens = self.next().1;
        self.list(tokens, entry)
    }

    fn block(&mut self, tokens: &'t [Token]) -> Expr<'t> {
        only_or(Kind::Block, self.list(tokens, Self::expr))
    }

    /// The emitter puts brackets around an operand that ends in a brace, so no operator follows one here.
    fn expr(&mut self) -> Expr<'t> {
        let word = self.peek();
        if !matches!(word, "{" | "if" | "match" | "for" | "let" | "|" | "||") {
            return self.binary(0);
        }
        let inside = self.next().1;
        match word {
            "{" => self.block(inside),
            "if" => {
                let mut parts = vec![self.head(), self.expr()];
                if self.take("else") {
                    parts.push(self.expr());
                }
                node(Kind::If, parts)
            }
            "match" => {
                let mut parts = vec![self.head()];
                parts.extend(self.next_list(Self::arm));
                node(Kind::Match, parts)
            }
            "for" => {
                self.skip_past("in");
                node(Kind::Other(word), [self.head(), self.expr()])
            }
            "let" => {
                let name = self.peek();
                self.skip_past("=");
                let value = self.expr();
                if name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
                    self.locals.push(name);
                }
                node(Kind::Other(word), [value])
            }
            _ => {
                if word == "|" {
                    self.skip_past("|");
                }
                node(Kind::Other(word), [self.expr()])
            }
        }
    }

    fn head(&mut self) -> Expr<'t> {
        let outer = std::mem::replace(&mut self.in_head, true);
        let head = self.expr();
        self.in_head = outer;
        head
    }

    fn arm(&mut self) -> Expr<'t> {
        let mut parts = vec![self.expr()];
        if self.take("if") {
            parts.push(self.expr());
        }
        self.skip_past("=>");
        let start = self.rest;
        parts.push(self.expr());
        let result = &start[..start.len() - self.rest.len()];
        node(Kind::Arm { is_bare: fits_on_any_line(result) }, parts)
    }

    fn binary(&mut self, level: usize) -> Expr<'t> {
        let mut left = self.operand();
        while let Some(own) = OPERATORS.iter().position(|operators| operators.contains(&self.peek()))
            && own >= level
        {
            let operator = self.next().0;
            let right = if operator == "=" { self.expr() } else { self.binary(own + 1) };
            left = node(Kind::Binary(operator), [left, right]);
        }
        left
    }

    fn operand(&mut self) -> Expr<'t> {
        if let "|" | "||" = self.peek() {
            return self.expr();
        }
        let (word, inside) = self.next();
        let first = match word {
            "!" | "-" | "*" | "&" | "mut" => {
                let operand = self.operand();
                return match (word, &operand.kind) {
                    ("-", Kind::Int(magnitude)) => node(Kind::Int(-magnitude), []),
                    _ => node(Kind::Prefix(word), [operand]),
                };
            }
            "(" => only_or(Kind::Other(word), self.list(inside, Self::expr)),
            "[" | "{" => node(Kind::Other(word), self.list(inside, Self::expr)),
            "true" | "false" => node(Kind::Bool(word == "true"), []),
            _ => match word.trim_end_matches("_i64").parse() {
                Ok(value) => node(Kind::Int(value), []),
                Err(_) => self.path(word),
            },
        };
        self.suffixes(first)
    }

    /// The segments of a path that starts with `first`, which has been taken.
    fn segments(&mut self, first: &'t str) -> Vec<&'t str> {
        let mut segments = Vec::new();
        let mut segment = first;
        loop {
            if segment == "<" {
                self.skip_generics();
            } else {
                segments.push(segment);
            }
            if !self.take("::") {
                return segments;
            }
            segment = self.next().0;
        }
    }

    fn path(&mut self, first: &'t str) -> Expr<'t> {
        let segments = self.segments(first);
        if self.peek() == "{" && !self.in_head {
            return node(Kind::Other(first), self.next_list(Self::expr));
        }
        match self.locals.iter().rposition(|local| segments == [*local]) {
            Some(position) => node(Kind::Local(position), []),
            None => node(Kind::Path(segments), []),
        }
    }

    fn suffixes(&mut self, mut expr: Expr<'t>) -> Expr<'t> {
        loop {
            let kind = match self.peek() {
                "(" => Kind::Call,
                "[" => Kind::Other("index"),
                "?" => Kind::Other("?"),
                "." => {
                    self.next();
                    let name = self.next().0;
                    self.segments(name);
                    if self.peek() == "(" { Kind::Method(name) } else { Kind::Field(name) }
                }
                _ => return expr,
            };
            let mut parts = vec![expr];
            if !matches!(kind, Kind::Field(_)) {
                parts.extend(self.next_list(Self::expr));
            }
            expr = node(kind, parts);
        }
    }
}
