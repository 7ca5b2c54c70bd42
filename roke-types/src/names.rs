//! What each name means.

use crate::number_functions::NumberFunction;
use roke_spec::*;
use roke_syntax::ast;
use std::collections::BTreeMap;

pub const BUILT_IN_FUNCTIONS: [&str; 9] =
    ["member", "size", "keys", "restrict", "complement", "range", "base", "dom", "rng"];
pub const BUILT_IN_TYPES: [&str; 10] =
    ["bool", "Boolean", "atom", "int", "interval", "cost", "psetOf", "dual", "flat", "mapOf"];

#[derive(Clone)]
pub enum Meaning {
    Lattice(Type),
    Set(ConstantId),
    Constant(ConstantId),
    Map(Map),
    /// The same word may be an element of several lattices.
    Element(Vec<(FiniteId, usize)>),
    /// Its declaration had an error.
    Broken,
}

/// The place that a name was written in.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Value,
    Map,
    Type,
    Set,
}

/// While a type is being guessed, a local has no variable yet, and perhaps no type.
#[derive(Clone)]
pub struct Local {
    pub id: Option<VariableId>,
    pub ty: Option<Type>,
}

pub struct Names<'a> {
    pub files: &'a [ast::File],
    /// The position of the file at hand.
    pub file: usize,
    pub globals: BTreeMap<String, (Meaning, Span)>,
    /// The later declarations of a name that several files share.
    repeats: BTreeMap<String, Vec<Span>>,
    pub locals: BTreeMap<String, Vec<Local>>,
    /// Every lattice and item, reached yet or not.
    pub anywhere: BTreeMap<String, Span>,
    pub being_defined: Option<Span>,
}

/// The functions and types that a spec need not declare.
pub fn built_in_names() -> Vec<&'static str> {
    let mut names = [&BUILT_IN_FUNCTIONS[..], &BUILT_IN_TYPES].concat();
    names.extend(NumberFunction::all().map(NumberFunction::word));
    names
}

/// The position of the file that holds `span`, and the offset. A file comes after those that it uses.
pub fn reading_order(files: &[ast::File], span: Span) -> (usize, usize) {
    let file = files.iter().position(|file| (file.span.start..=file.span.end).contains(&span.start));
    (file.unwrap_or(0), span.start)
}

impl<'a> Names<'a> {
    pub fn new(files: &'a [ast::File]) -> Self {
        let mut names: Vec<&ast::Name> = Vec::new();
        for ast::File { sections, .. } in files {
            for lattice in &sections.lattices {
                if let ast::Lattice::Defined(name, _) | ast::Lattice::Extern(name, _) = lattice {
                    names.push(name);
                }
            }
            for item in &sections.items {
                match item {
                    ast::Item::Definition(definition) => names.push(&definition.name),
                    ast::Item::Report(report) => names.push(&report.name),
                    ast::Item::Block(block) => {
                        let equations = block.headers.iter().flat_map(|header| &header.equations);
                        names.extend(equations.map(|equation| &equation.name))
                    }
                }
            }
        }
        Names {
            files,
            file: 0,
            globals: BTreeMap::new(),
            repeats: BTreeMap::new(),
            locals: BTreeMap::new(),
            anywhere: names.iter().rev().map(|name| (name.text.clone(), name.span)).collect(),
            being_defined: None,
        }
    }

    pub fn file_of(&self, span: Span) -> usize {
        reading_order(self.files, span).0
    }

    /// Whether `span` is in the file at hand, or in one that it uses.
    pub fn sees(&self, span: Span) -> bool {
        self.files[self.file].sees.contains(&self.file_of(span))
    }

    /// Where a name has been declared so far.
    fn declarations(&self, name: &str) -> impl Iterator<Item = Span> {
        let first = self.globals.get(name).map(|(_, span)| *span);
        first.into_iter().chain(self.repeats.get(name).into_iter().flatten().copied())
    }

    pub fn visible(&self, name: &str) -> Option<&(Meaning, Span)> {
        let is_seen = self.declarations(name).any(|span| self.sees(span));
        if is_seen { self.globals.get(name) } else { None }
    }

    pub fn global(&self, name: &str) -> Option<&Meaning> {
        self.visible(name).map(|(meaning, _)| meaning)
    }

    /// The map of that name, seen or not, unless the file at hand has declared it.
    pub fn in_another_file(&self, name: &str) -> Option<Map> {
        let (Meaning::Map(map), _) = self.globals.get(name)? else { return None };
        self.declarations(name).all(|span| self.file_of(span) != self.file).then_some(*map)
    }

    /// Lets those who see this mention of a declared name see its meaning.
    pub fn share(&mut self, name: &ast::Name) {
        let seen = self.declarations(&name.text).any(|span| self.file_of(span) == self.file);
        if !seen {
            self.repeats.entry(name.text.clone()).or_default().push(name.span);
        }
    }

    pub fn map(&self, name: &str) -> Option<Map> {
        match self.global(name) {
            Some(Meaning::Map(map)) => Some(*map),
            _ => None,
        }
    }

    /// Whether the spec has a map of that name, or declares the name further down.
    pub fn is_taken(&self, name: &str) -> bool {
        match self.global(name) {
            Some(meaning) => matches!(meaning, Meaning::Map(_) | Meaning::Broken),
            None => self.anywhere.get(name).is_some_and(|&span| self.sees(span)),
        }
    }

    pub fn local(&self, name: &str) -> Option<&Local> {
        self.locals.get(name)?.last()
    }

    pub fn push_local(&mut self, name: &str, id: Option<VariableId>, ty: Option<Type>) {
        self.locals.entry(name.to_owned()).or_default().push(Local { id, ty });
    }

    pub fn pop_local(&mut self, name: &str) {
        let Some(shadowed) = self.locals.get_mut(name) else { return };
        shadowed.pop();
        if shadowed.is_empty() {
            self.locals.remove(name);
        }
    }

    pub fn redefine(&mut self, name: &str, meaning: Meaning) {
        if let Some(entry) = self.globals.get_mut(name) {
            entry.0 = meaning;
        }
    }

    pub fn candidates(&self, wanted: Wanted) -> Vec<&str> {
        let fits = |meaning: &Meaning| match meaning {
            Meaning::Lattice(_) => wanted == Wanted::Type,
            Meaning::Set(_) => matches!(wanted, Wanted::Set | Wanted::Value),
            Meaning::Constant(_) | Meaning::Element(_) => wanted == Wanted::Value,
            Meaning::Map(_) => wanted == Wanted::Map,
            Meaning::Broken => false,
        };
        let globals =
            self.globals.iter().filter(|(name, (meaning, _))| fits(meaning) && self.visible(name).is_some());
        let mut found: Vec<&str> = globals.map(|(name, _)| name.as_str()).collect();
        match wanted {
            Wanted::Value => {
                found.extend(self.locals.keys().map(String::as_str).chain(["top", "bot", "true", "false"]))
            }
            Wanted::Map => {
                found.extend(BUILT_IN_FUNCTIONS);
                found.extend(NumberFunction::all().map(|function| -> &str { function.word() }));
            }
            Wanted::Type => found.extend(BUILT_IN_TYPES),
            Wanted::Set => {}
        }
        found
    }
}
