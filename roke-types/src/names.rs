//! What each name means, and what to say of one that means nothing.

use crate::checker::Checker;
use crate::numbers::NumberFunction;
use roke_spec::*;
use roke_syntax::{Diagnostic, ast};
use std::collections::BTreeMap;

pub const BUILT_IN_FUNCTIONS: [&str; 9] =
    ["member", "size", "keys", "restrict", "complement", "range", "base", "dom", "rng"];
pub const BUILT_IN_TYPES: [&str; 10] =
    ["bool", "Boolean", "atom", "int", "interval", "cost", "psetOf", "dual", "flat", "mapOf"];

/// Later misspellings get no suggestion, as each costs a pass over all names.
const MOST_SUGGESTIONS: usize = 60;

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
    files: &'a [ast::File],
    /// The position of the file at hand.
    pub file: usize,
    globals: BTreeMap<String, (Meaning, Span)>,
    /// The later declarations of a name that several files share.
    repeats: BTreeMap<String, Vec<Span>>,
    locals: BTreeMap<String, Vec<Local>>,
    /// Every lattice and item, reached yet or not.
    anywhere: BTreeMap<String, Span>,
    pub being_defined: Option<Span>,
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

    fn file_of(&self, span: Span) -> usize {
        reading_order(self.files, span).0
    }

    /// Whether `span` is in the file at hand, or in one that it uses.
    fn sees(&self, span: Span) -> bool {
        self.files[self.file].sees.contains(&self.file_of(span))
    }

    /// Where a name has been declared so far.
    fn declarations(&self, name: &str) -> impl Iterator<Item = Span> {
        let first = self.globals.get(name).map(|(_, span)| *span);
        first.into_iter().chain(self.repeats.get(name).into_iter().flatten().copied())
    }

    fn visible(&self, name: &str) -> Option<&(Meaning, Span)> {
        self.globals.get(name).filter(|_| self.declarations(name).any(|span| self.sees(span)))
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
        if self.locals.get_mut(name).is_some_and(|shadowed| shadowed.pop().is_some() && shadowed.is_empty()) {
            self.locals.remove(name);
        }
    }

    pub fn redefine(&mut self, name: &str, meaning: Meaning) {
        if let Some(entry) = self.globals.get_mut(name) {
            entry.0 = meaning;
        }
    }

    fn candidates(&self, wanted: Wanted) -> Vec<&str> {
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

impl Checker<'_> {
    pub fn declare(&mut self, name: &ast::Name, meaning: Meaning) {
        match (self.names.globals.get_mut(&name.text), meaning) {
            (Some((Meaning::Element(known), _)), Meaning::Element(more)) => {
                known.retain(|element| !more.contains(element));
                known.extend(more);
                self.names.share(name);
            }
            (Some(&mut (_, other)), _) => {
                let mut both = [other, name.span];
                both.sort_by_key(|&span| reading_order(self.names.files, span));
                let [first, second] = both;
                let error =
                    Diagnostic::error(format!("`{}` is declared twice", name.text), second, "again here");
                self.report(error.label(first, "first here").help("remove one, or rename it"));
                // Neither file is told that the name is missing, or of the other's meaning for it.
                if self.names.file_of(first) != self.names.file_of(second) {
                    self.names.share(name);
                    self.names.redefine(&name.text, Meaning::Broken);
                }
            }
            (None, meaning) => {
                self.names.globals.insert(name.text.clone(), (meaning, name.span));
            }
        }
    }

    /// Reports that `name` is not what its place calls for.
    pub fn misplaced(&mut self, name: &ast::Name, wanted: Wanted) {
        let text = &name.text;
        let needed = match wanted {
            Wanted::Value => "a value",
            Wanted::Map => "a map or a function",
            Wanted::Type => "a type",
            Wanted::Set => "a declared set",
        };
        let Some((meaning, declared)) = self.names.visible(text) else {
            let error = match self.names.local(text) {
                Some(_) => Diagnostic::error(format!("`{text}` is a variable, not {needed}"), name.span, ""),
                None => self.undeclared(name, wanted),
            };
            return self.report(error);
        };
        let (kind, help) = match (meaning, wanted) {
            (Meaning::Broken, _) => return,
            (Meaning::Lattice(_), _) => {
                ("a lattice", (wanted == Wanted::Value).then(|| "its greatest element is `top`".to_owned()))
            }
            (Meaning::Set(_), Wanted::Type) => ("a set", Some(format!("its subsets are `psetOf({text})`"))),
            (Meaning::Set(_), _) => ("a set", Some(format!("test it with `member(a, {text})`"))),
            (Meaning::Constant(_), _) => ("a constant", None),
            (Meaning::Element(_), _) => ("an element of a lattice", None),
            (Meaning::Map(_), Wanted::Value) => {
                ("a map", Some(format!("apply it, as in `{text}(x)`, or take `dom {text}` or `rng {text}`")))
            }
            (Meaning::Map(_), _) => ("a map", None),
        };
        let error = Diagnostic::error(format!("`{text}` is {kind}, not {needed}"), name.span, "")
            .label(*declared, "declared here");
        self.report(help.into_iter().fold(error, Diagnostic::help));
    }

    fn undeclared(&self, name: &ast::Name, wanted: Wanted) -> Diagnostic {
        let text = &name.text;
        let declared = self.names.anywhere.get(text).or(self.names.globals.get(text).map(|(_, span)| span));
        match declared {
            Some(&span) if !self.names.sees(span) => {
                let error = Diagnostic::error(format!("`{text}` is not declared"), name.span, "");
                return error
                    .label(span, "this is in a file that is not used here")
                    .help("a file sees only its own names and those of the files that it uses");
            }
            Some(&span) if self.names.file_of(span) != self.names.file => {
                let error = Diagnostic::error(format!("`{text}` cannot be used here"), name.span, "");
                return error.label(span, "an item of `analysis`").help(
                    "types and declared sets are made from inputs; in `analysis`, `def c = ...;` names any set",
                );
            }
            Some(&span) if self.names.being_defined == Some(span) => {
                let error =
                    Diagnostic::error(format!("`{text}` is defined in terms of itself"), name.span, "");
                return error.help("only equations may be recursive: write it in a `for` block");
            }
            Some(&span) if span.start > name.span.start => {
                let error = Diagnostic::error(
                    format!("`{text}` is used before it is declared"),
                    name.span,
                    "used here",
                );
                return error.label(span, "declared here").help(match wanted {
                    Wanted::Type => "move the declaration up; a lattice sees only those above it",
                    _ => "move the declaration up; only the equations of one block see one another",
                });
            }
            Some(&span) if wanted == Wanted::Map => {
                let error = Diagnostic::error(format!("this header cannot see `{text}`"), name.span, "");
                return error.label(span, "an equation of the same block").help(
                    "a header sees only what stands above its block: range over sets here, and go through these rows on the right-hand side",
                );
            }
            Some(_) if matches!(wanted, Wanted::Type) => {
                let error =
                    Diagnostic::error(format!("`{text}` is defined in terms of itself"), name.span, "");
                return error.help("a lattice cannot contain itself");
            }
            _ => {}
        }
        let error = Diagnostic::error(format!("`{text}` is not declared"), name.span, "");
        if self.diagnostics.len() > MOST_SUGGESTIONS {
            return error;
        }
        let candidates = self.names.candidates(wanted);
        let listed = |names: Vec<&str>| {
            names.iter().take(12).map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
        };
        let locals: Vec<&str> = self.names.locals.keys().map(String::as_str).collect();
        match (closest(text, &candidates), wanted) {
            (_, Wanted::Value) if text == "inf" => {
                error.help("`inf` and `-inf` stand only as the limits in `range(lo, hi)`")
            }
            (Some(close), _) => error.help(format!("did you mean `{close}`?")),
            (None, Wanted::Value) if locals.len() == 1 => {
                error.help(format!("did you mean `{}`, the only variable here?", locals[0]))
            }
            (None, Wanted::Value) if !locals.is_empty() => {
                error.help(format!("the variables here are {}", listed(locals)))
            }
            (None, Wanted::Value) => error.help(format!("an atom is written in quotes: `\"{text}\"`")),
            (None, Wanted::Set) if self.sections.edges.iter().any(|edge| edge.text == *text) => {
                error.help(format!(
                    "`{text}` is an edge type; declare its nodes after `with`: `nodes:atom = base {text};`"
                ))
            }
            (None, Wanted::Set) => {
                error.help(format!("declare it after `with` in `domain`: `{text}:atom = ...;`"))
            }
            (None, Wanted::Type) => {
                error.help(format!("declare it in `domain`, or use one of {}", listed(candidates)))
            }
            (None, Wanted::Map) => {
                let declared = candidates.into_iter().filter(|name| self.names.map(name).is_some()).collect();
                error.help(format!("the maps and functions above it include {}", listed(declared)))
            }
        }
    }
}

/// The candidate that `name` most likely misspells.
fn closest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let plain = |word: &str| word.chars().take(100).filter(|&c| c != '_').collect::<String>().to_lowercase();
    let name = plain(name);
    let score = |candidate: &str| {
        let candidate = plain(candidate);
        let distance = strsim::osa_distance(&name, &candidate);
        let shorter = name.len().min(candidate.len());
        let inside = shorter >= 3 && (name.contains(&candidate) || candidate.contains(&name));
        (distance <= name.len() / 3 || inside).then_some(distance)
    };
    candidates
        .iter()
        .filter_map(|&candidate| Some((score(candidate)?, candidate)))
        .min()
        .map(|(_, name)| name)
}
