//! Text to `Module`, by recursive descent.

mod attributes;
mod body;
mod calls;
mod cursor;
mod instructions;
mod metadata;
mod symbols;
mod token;
mod types;
mod values;

use crate::ir::{Attributes, Module, Name, NodeId, Shape, SymbolId, SymbolKind, TypeId, UnknownWord};
use crate::problem::{Fault, quoted};
use crate::{Map, Set};
use cursor::Cursor;
use token::Token;

/// Types and constants are read and written by recursion.
const DEEPEST_NESTING: usize = 100;

pub fn module(text: &str) -> Result<Module<'_>, Fault> {
    let mut reader = Reader {
        cursor: Cursor::new(text),
        module: Module::default(),
        literal_types: Map::default(),
        named_types: Map::default(),
        symbol_ids: Map::default(),
        unknown_ids: Map::default(),
        defined_nodes: Set::default(),
        awaited_nodes: Map::default(),
        used_groups: Map::default(),
        scope: None,
        metadata_arguments: Vec::new(),
        depth: 0,
    };
    if reader.cursor.token == Token::End {
        return Err(Fault::new(0, "the file holds no IR"));
    }
    reader.module.pointer = reader.intern(Shape::Pointer { space: 0 });
    while reader.cursor.token != Token::End {
        reader.top_level_item()?;
    }
    match reader.first_undefined() {
        Some((at, name)) => Err(Fault::new(at, format!("{} is used, but never defined", quoted(&name)))),
        None => Ok(reader.module),
    }
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    module: Module<'a>,
    literal_types: Map<Shape<'a>, TypeId>,
    named_types: Map<Name<'a>, TypeId>,
    symbol_ids: Map<Name<'a>, SymbolId>,
    unknown_ids: Map<&'a str, usize>,
    defined_nodes: Set<NodeId>,
    /// The first use of each node that is not defined yet. One that stays shows a file that is cut short.
    awaited_nodes: Map<NodeId, usize>,
    used_groups: Map<u32, usize>,
    /// The locals of the function being read.
    scope: Option<body::Scope<'a>>,
    /// Those of the last call.
    metadata_arguments: Vec<metadata::Argument>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn top_level_item(&mut self) -> Result<(), Fault> {
        match (self.cursor.token, self.cursor.text) {
            (Token::Local, _) => self.type_definition(),
            (Token::Global, _) => self.global(),
            (Token::Node, _) => self.node_definition(),
            (Token::Word, "define" | "declare") => self.function(),
            (Token::Word, "attributes") => self.attribute_group(),
            (Token::Word, "target") if self.cursor.ahead().is_word("datalayout") => self.data_layout(),
            (Token::Word, "target" | "source_filename" | "module" | "uselistorder" | "uselistorder_bb")
            | (Token::MetadataName | Token::Comdat | Token::Summary, _) => self.skip_line(),
            _ => Err(self.cursor.expected("a function, a global, a type or metadata")),
        }
    }

    fn data_layout(&mut self) -> Result<(), Fault> {
        self.cursor.expect_word("target")?;
        self.cursor.expect_word("datalayout")?;
        self.cursor.expect(Token::Equals)?;
        self.module.data_layout_at = self.cursor.at;
        self.module.data_layout = self.cursor.string()?;
        Ok(())
    }

    fn attribute_group(&mut self) -> Result<(), Fault> {
        self.cursor.advance();
        let number = self.cursor.number(Token::Group)?;
        self.cursor.expect(Token::Equals)?;
        self.cursor.expect(Token::OpenBrace)?;
        let mut attributes = Attributes::default();
        while !self.cursor.take(Token::CloseBrace) {
            self.attribute(&mut attributes, "an attribute or `}`")?;
        }
        self.module.groups.insert(number, attributes.flags);
        Ok(())
    }

    fn skip_line(&mut self) -> Result<(), Fault> {
        self.skip()?;
        while !self.cursor.starts_line {
            self.skip()?;
        }
        Ok(())
    }

    /// Skips a token, or a pair of brackets with all that is between them.
    fn skip(&mut self) -> Result<(), Fault> {
        let mut closers = Vec::new();
        loop {
            let token = self.cursor.token;
            if closers.last() == Some(&token) {
                closers.pop();
            } else if token.is_closer() || matches!(token, Token::End | Token::Invalid) {
                let wanted = closers.last().map_or("the end of the line", |closer| closer.description());
                return Err(self.cursor.expected(wanted));
            }
            closers.extend(token.closer());
            if token == Token::Node {
                self.node()?;
            } else {
                self.cursor.advance();
            }
            if closers.is_empty() {
                return Ok(());
            }
        }
    }

    /// The items of a list whose opening bracket is taken.
    fn list<T>(
        &mut self,
        closer: Token,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = Vec::new();
        while self.cursor.next_item(items.is_empty(), closer)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth == DEEPEST_NESTING {
            let message = format!("a type or constant nests deeper than the limit of {DEEPEST_NESTING}");
            return Err(Fault::new(self.cursor.at, message));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    fn note_unknown(&mut self, word: &'a str, at: usize) {
        let words = &mut self.module.unknown_words;
        let index = *self.unknown_ids.entry(word).or_insert(words.len());
        if index == words.len() {
            words.push(UnknownWord { word, at, count: 0 });
        }
        words[index].count += 1;
    }

    fn first_undefined(&self) -> Option<(usize, String)> {
        let mut undefined = Vec::new();
        for ty in &self.module.types {
            if let (Shape::Undefined, Some(name)) = (&ty.shape, &ty.name) {
                undefined.push((ty.at, format!("%{name}")));
            }
        }
        for symbol in &self.module.symbols {
            if matches!(symbol.kind, SymbolKind::Undeclared) {
                undefined.push((symbol.at, format!("@{}", symbol.name)));
            }
        }
        for (group, &at) in &self.used_groups {
            if !self.module.groups.contains_key(group) {
                undefined.push((at, format!("#{group}")));
            }
        }
        undefined.extend(self.awaited_nodes.iter().map(|(node, &at)| (at, format!("!{node}"))));
        undefined.into_iter().min()
    }
}

fn defined_twice(at: usize, sigil: char, name: impl std::fmt::Display) -> Fault {
    Fault::new(at, format!("{} is defined twice", quoted(&format!("{sigil}{name}"))))
}
