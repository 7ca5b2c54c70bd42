//! The names in sections and their statements.

use super::data::{Kind, Role};
use super::reader::Reader;
use roke_syntax::Token::*;
use roke_syntax::ast;

impl Reader<'_> {
    /// Items are taken wherever they stand, so that an `end` too many or too few hides none.
    pub fn file(&mut self) {
        while let Some(token) = self.peek(0) {
            match token {
                Use => self.used_file(),
                Flowgraph => self.flowgraph(),
                Domain => self.domain(),
                Present => self.presented(),
                Def | Monotone | Extern => self.definition(),
                For => self.block(),
                Report => self.report(),
                Name if self.is_at_equation() => self.equation(self.span().start, None),
                _ => self.skip(),
            }
        }
    }

    /// Whether the section or the block at hand goes no further.
    fn is_at_end(&self) -> bool {
        let Some(token) = self.peek(0) else { return true };
        matches!(token, End | Use | Flowgraph | Domain | Analysis | Present)
            || matches!(token, Def | Monotone | Extern | For | Report)
            || self.is_at(&[And, For])
    }

    /// Expressions, up to the end of the statement.
    fn rest_of_statement(&mut self) {
        loop {
            self.expr();
            let is_at_next =
                matches!(self.peek(0), Some(Name | With | ErrorLevel | WarningLevel | NoteLevel));
            if self.take(Semicolon) || is_at_next || self.is_at_end() {
                return;
            }
            self.skip();
        }
    }

    fn used_file(&mut self) {
        self.skip();
        let span = self.span();
        let path = ast::Tree::default().unquote(self.word(), 0, span.end - span.start);
        self.outline.uses.push(ast::Use { path, span });
        self.skip();
    }

    fn flowgraph(&mut self) {
        self.skip();
        let mut is_after_with = false;
        while !self.is_at_end() {
            match (self.peek(0), self.peek(1)) {
                // After a missing `]`, the lexer takes `with` for a name.
                (Some(With | Name), Some(OpenBracket)) => {
                    is_after_with = true;
                    self.skip();
                }
                (Some(Name), next) if is_after_with || matches!(next, Some(Colon | OpenParen)) => {
                    self.attribute()
                }
                (Some(Name), _) => drop(self.declare(Kind::Edge)),
                _ => self.skip(),
            }
        }
    }

    fn attribute(&mut self) {
        let start = self.span().start;
        let attribute = self.declare(Kind::Attribute);
        if self.peek(0) == Some(OpenParen) {
            self.types(Role::Type);
        }
        self.annotation(attribute);
        self.end_head(attribute, start);
    }

    fn domain(&mut self) {
        self.skip();
        let mut is_after_with = false;
        while !self.is_at_end() || self.is_at(&[Extern, Lattice]) {
            let start = self.span().start;
            match (self.peek(0), self.peek(1)) {
                // So it does after a missing `;`.
                (Some(With | Name), Some(Name)) if self.word() == "with" => {
                    is_after_with = true;
                    self.skip();
                }
                (Some(Extern), _) if self.peek(2) == Some(Name) => {
                    self.at += 2;
                    let lattice = self.declare(Kind::Lattice);
                    self.end_head(lattice, start);
                }
                (Some(Name), Some(Is)) if !is_after_with => {
                    let lattice = self.declare(Kind::Lattice);
                    self.skip();
                    self.ty(Role::Type);
                    self.end_head(lattice, start);
                }
                (Some(Name), Some(Is | Colon)) => {
                    let set = self.declare(Kind::Set);
                    self.annotation(set);
                    self.take(Is);
                    self.rest_of_statement();
                    self.end_head(set, start);
                }
                _ => self.skip(),
            }
        }
    }

    fn presented(&mut self) {
        self.skip();
        while !self.is_at_end() {
            if self.peek(0) == Some(Name) {
                self.mention(Role::Map);
            } else {
                self.skip();
            }
        }
    }

    fn definition(&mut self) {
        let start = self.span().start;
        for keyword in [Extern, Monotone, Def] {
            self.take(keyword);
        }
        if self.peek(0) != Some(Name) {
            return;
        }
        let definition = self.declare(Kind::Constant);
        self.scoped(|reader| {
            let has_parameters = reader.take(OpenParen);
            if has_parameters {
                reader.parameters();
            }
            reader.annotation(definition);
            reader.end_head(definition, start);
            reader.take(Is);
            let cuts = matches!(reader.word(), "restrict" | "complement") && reader.peek(3) == Some(Comma);
            reader.outline.declarations[definition].kind = match (has_parameters, cuts) {
                (true, _) => Kind::Function,
                (false, true) => Kind::Cut,
                (false, false) => Kind::Constant,
            };
            reader.rest_of_statement();
        });
        self.end_item(definition, start);
    }

    /// Only what stands below an item sees it.
    fn end_item(&mut self, declaration: usize, start: usize) {
        self.end_whole(declaration, start);
        self.outline.declarations[declaration].seen_from = self.last_end();
    }

    fn parameters(&mut self) {
        while self.peek(0) == Some(Name) {
            let start = self.span().start;
            let parameter = self.declare(Kind::Parameter);
            self.annotation(parameter);
            self.end_head(parameter, start);
            self.open_scope(parameter);
            if !self.take(Comma) {
                break;
            }
        }
        self.take(CloseParen);
    }

    fn block(&mut self) {
        let start = self.span().start;
        let mut header = start;
        while self.take(For) {
            self.scoped(|reader| {
                reader.header();
                while !reader.is_at_end() {
                    if reader.is_at_equation() {
                        reader.equation(start, Some(header));
                    } else {
                        reader.fragment();
                    }
                }
            });
            header = self.span().start;
            if !self.take(And) {
                return;
            }
        }
    }

    /// After `for`.
    fn header(&mut self) {
        self.generators();
        self.take(Def);
    }

    /// What is no statement yet. This takes at least one token.
    fn fragment(&mut self) {
        let start = self.at;
        self.expr();
        if self.at == start {
            self.skip();
        }
    }

    fn equation(&mut self, block_start: usize, header: Option<usize>) {
        let start = self.span().start;
        self.equation_margin = self.margin();
        let equation = self.declare(Kind::Equation);
        self.outline.declarations[equation].seen_from = block_start;
        self.outline.declarations[equation].header = header;
        self.skip();
        while !self.take(CloseParen) {
            self.mention(Role::Value);
            self.take(Comma);
        }
        self.annotation(equation);
        self.end_head(equation, start);
        self.rest_of_statement();
        self.end_whole(equation, start);
        self.equation_margin = None;
    }

    fn report(&mut self) {
        let start = self.span().start;
        self.skip();
        if self.peek(0) != Some(Name) {
            return;
        }
        let report = self.declare(Kind::Report);
        self.take(Text);
        self.end_head(report, start);
        self.scoped(|reader| {
            if reader.take(For) {
                reader.header();
            }
            while !reader.is_at_end() {
                if matches!(reader.peek(0), Some(ErrorLevel | WarningLevel | NoteLevel)) {
                    reader.remark();
                } else {
                    reader.fragment();
                }
            }
        });
        self.take(End);
        self.end_item(report, start);
    }

    fn remark(&mut self) {
        let start = self.span().start;
        self.skip();
        while self.take(WordsBeforeValue) {
            self.expr();
        }
        self.take(LastWords);
        self.take(At);
        self.expr();
        let said = self.since(start);
        if self.take(For) {
            self.scoped_with(Some(said), Reader::generators);
        }
    }
}
