//! A cursor over the tokens, which puts each in a group, after its gap.

use crate::layout::{Breaks, Comment, ENDLESS, Gap, Group, Indent, Piece, Place, Rule};
use roke_spec::Span;
use roke_syntax::{Token, ast, lex};
use std::collections::VecDeque;

pub struct Writer<'a> {
    pub tree: &'a ast::Program,
    text: &'a str,
    tokens: Vec<(Token, Span)>,
    /// Those that are not in a gap yet.
    comments: VecDeque<Span>,
    /// The position of the next token.
    next: usize,
    /// Whether the gap before it is written.
    has_gap: bool,
    /// Of the innermost open group.
    pieces: Vec<Piece<'a>>,
    /// Inside a message, no gap breaks.
    pub is_in_message: bool,
}

/// How the items of a list go that do not fit on one line.
#[derive(Clone, Copy, PartialEq)]
pub enum Items {
    Filled,
    OneALine,
}

/// The layout alone decides whether a list ends in a comma.
pub fn without_last_commas(tokens: Vec<(Token, Span)>) -> Vec<(Token, Span)> {
    let mut kept = Vec::new();
    for (token, span) in tokens {
        if token.is_closer() && matches!(kept.last(), Some((Token::Comma, _))) {
            kept.pop();
        }
        kept.push((token, span));
    }
    kept
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a str, tree: &'a ast::Program) -> Writer<'a> {
        let lexed = lex(text, 0);
        Writer {
            tree,
            text,
            tokens: without_last_commas(lexed.tokens),
            comments: lexed.comments.into(),
            next: 0,
            has_gap: false,
            pieces: Vec::new(),
            is_in_message: false,
        }
    }

    pub fn finish(self) -> Group<'a> {
        Group::new(self.pieces, ENDLESS)
    }

    pub fn peek(&self) -> Option<Token> {
        self.tokens.get(self.next).map(|(token, _)| *token)
    }

    /// How many tokens are left that start before `offset`.
    pub fn tokens_before(&self, offset: usize) -> usize {
        self.tokens[self.next..].iter().take_while(|(_, span)| span.start < offset).count()
    }

    pub fn token(&mut self) {
        self.gap(Rule::TIGHT);
        if let Some((_, span)) = self.tokens.get(self.next) {
            self.pieces.push(Piece::Text(&self.text[span.start..span.end]));
            self.next += 1;
        }
        self.has_gap = false;
    }

    /// The next tokens, with nothing between them.
    pub fn tokens(&mut self, count: usize) {
        for _ in 0..count {
            self.token();
        }
    }

    /// The next token, and a space after it.
    pub fn word(&mut self) {
        self.token();
        self.gap(Rule::SPACE);
    }

    /// The next token, with a space on either side.
    pub fn infix(&mut self) {
        self.gap(Rule::SPACE);
        self.word();
    }

    /// The next token, after a space.
    pub fn suffix(&mut self) {
        self.gap(Rule::SPACE);
        self.token();
    }

    /// A `;`, which the last arm of a `case` may lack.
    pub fn semicolon(&mut self) {
        if self.peek() == Some(Token::Semicolon) {
            self.token();
        } else {
            self.pieces.push(Piece::Text(";"));
        }
    }

    /// Gives the gap before the next token its rule, unless it has one.
    pub fn gap(&mut self, mut rule: Rule) {
        if self.has_gap {
            return;
        }
        self.has_gap = true;
        if self.is_in_message {
            rule = if rule.is_spaced { Rule::SPACE } else { Rule::TIGHT };
        }
        let previous = self.tokens[..self.next].last().copied();
        let end = self.tokens.get(self.next).map_or(self.text.len(), |(_, span)| span.start);
        let mut at = previous.map_or(0, |(_, span)| span.end);
        let mut comments = Vec::new();
        while let Some(&span) = self.comments.front()
            && span.start < end
        {
            self.comments.pop_front();
            let before = &self.text[at..span.start];
            comments.push(Comment {
                text: self.text[span.start..span.end].trim_end(),
                starts_line: at == 0 || before.contains('\n'),
                follows_blank: has_blank_line(before),
            });
            at = span.end;
        }
        let flat = self.flat_gap(rule, &comments);
        let ends_blank = has_blank_line(&self.text[at..end]);
        if rule.breaks != Breaks::Never || !flat.is_empty() {
            self.pieces.push(Piece::Gap(Gap { rule, flat, comments, ends_blank }));
        }
    }

    fn flat_gap(&self, rule: Rule, comments: &[Comment]) -> String {
        if comments.is_empty() {
            return if rule.is_spaced { " " } else { "" }.to_owned();
        }
        let follows_opener = self.tokens[..self.next].last().is_some_and(|(token, _)| token.is_opener());
        let ends_item = |token: Token| token.is_closer() || matches!(token, Token::Comma | Token::Semicolon);
        let before = if follows_opener { "" } else { " " };
        let after = if self.peek().is_some_and(ends_item) { "" } else { " " };
        let texts: Vec<&str> = comments.iter().map(|comment| comment.text).collect();
        format!("{before}{}{after}", texts.join(" "))
    }

    pub fn group(&mut self, write: impl FnOnce(&mut Self)) {
        self.group_up_to(ENDLESS, write);
    }

    /// A group that stands on one line only if it is at most this wide.
    pub fn group_up_to(&mut self, widest: usize, write: impl FnOnce(&mut Self)) {
        self.gap(Rule::TIGHT);
        let outer = std::mem::take(&mut self.pieces);
        write(self);
        let inner = std::mem::replace(&mut self.pieces, outer);
        let widest = if self.is_in_message { ENDLESS } else { widest };
        self.pieces.push(Piece::Group(Group::new(inner, widest)));
    }

    /// Two brackets, and on lines of its own, if need be, what is between them.
    pub fn brackets(&mut self, closing: Place, write: impl FnOnce(&mut Self)) {
        self.group(|writer| {
            writer.token();
            writer.gap(Rule::new(Breaks::WithGroup, Indent::Once, Place::Opening).unspaced());
            writer.group(write);
            writer.gap(Rule::new(Breaks::WithGroup, Indent::Level, closing).unspaced());
            writer.token();
        });
    }

    /// A list in brackets.
    pub fn list<T>(&mut self, items: &[T], style: Items, write: impl Fn(&mut Self, &T)) {
        if items.is_empty() {
            return self.group(|writer| {
                writer.token();
                writer.gap(Rule { indent: Indent::Level, place: Place::Closing, ..Rule::TIGHT });
                writer.token();
            });
        }
        let between = match style {
            Items::Filled => Rule::fill(Indent::Level),
            Items::OneALine => Rule::line(Indent::Level),
        };
        self.brackets(Place::ClosingList, |writer| writer.separated(items, between, write));
    }

    pub fn names(&mut self, names: &[ast::Name]) {
        self.list(names, Items::Filled, |writer, _| writer.token());
    }

    /// Items with commas between them.
    pub fn separated<T>(&mut self, items: &[T], between: Rule, write: impl Fn(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.token();
                self.gap(between);
            }
            write(self, item);
        }
    }

    /// Statements, indented once, each on a line of its own if `breaks` says so.
    pub fn statements<T>(&mut self, items: &[T], breaks: Breaks, write: impl Fn(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            let place = if position == 0 { Place::Opening } else { Place::BetweenStatements };
            self.gap(Rule::new(breaks, Indent::Once, place));
            self.group(|writer| write(writer, item));
        }
    }

    /// The `end` after statements.
    pub fn end(&mut self, breaks: Breaks) {
        self.gap(Rule::new(breaks, Indent::Level, Place::Closing));
        self.token();
    }
}

/// `between` holds no comment, but may hold the last comma of a list.
fn has_blank_line(between: &str) -> bool {
    between.split(',').any(|blanks| blanks.matches('\n').count() > 1)
}
