//! Following `use` from file to file.

use crate::{Diagnostic, Sources, ast, limits};
use std::collections::BTreeSet;

/// What a `use` names.
pub enum Found {
    /// The file at this position of the sources.
    Known(usize),
    /// One that takes the next position.
    New { path: String, name: String, text: String },
}

/// Finds a file for the one at a position of the sources, or says why it cannot.
pub type Find<'a> = &'a mut dyn FnMut(usize, &ast::Use) -> Result<Found, Diagnostic>;

/// Parses the one file of `sources`, and adds and parses those that it uses.
pub fn parse(sources: &mut Sources, find: Find) -> Result<ast::Program, Vec<Diagnostic>> {
    let mut reader = Reader {
        sources,
        find,
        tree: ast::Tree::default(),
        files: Vec::new(),
        open: Vec::new(),
        errors: Vec::new(),
    };
    reader.read_newest();
    let Reader { tree, files, errors, .. } = reader;
    if errors.is_empty() {
        Ok(ast::Program { exprs: tree.exprs, types: tree.types, files })
    } else {
        Err(errors)
    }
}

struct Reader<'a, 'f> {
    sources: &'a mut Sources,
    find: Find<'f>,
    tree: ast::Tree,
    files: Vec<ast::File>,
    /// The files being read, outermost first, each with the `use` that it is at.
    open: Vec<(usize, ast::Use)>,
    errors: Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    fn read_newest(&mut self) {
        let position = self.sources.files.len() - 1;
        let span = self.sources.files[position].span;
        let sections = match crate::parse_file(&self.sources.text, span.start, &mut self.tree) {
            Ok(sections) => sections,
            Err(errors) => return self.errors.extend(errors),
        };
        let mut sees = BTreeSet::new();
        for used in &sections.uses {
            self.open.push((position, used.clone()));
            match self.follow(position, used) {
                Ok(found) => {
                    let span = self.sources.files[found].span;
                    // A file with a syntax error is not among them.
                    if let Some(file) = self.files.iter().find(|file| file.span == span) {
                        sees.extend(&file.sees);
                    }
                }
                Err(error) => self.errors.push(error),
            }
            self.open.pop();
        }
        sees.insert(self.files.len());
        self.files.push(ast::File { span, sees, sections });
    }

    /// The position of the file, which has then been read.
    fn follow(&mut self, user: usize, used: &ast::Use) -> Result<usize, Diagnostic> {
        let next = self.sources.files.len();
        if next >= limits::FILES || self.sources.text.len() > limits::SPEC_BYTES {
            let error = limits::refusal("the spec uses too much", limits::FILES, "files", used.span);
            return Err(error.note(format!("together they may have {} bytes", limits::SPEC_BYTES)));
        }
        match (self.find)(user, used)? {
            Found::Known(position) => match self.open.iter().position(|(open, _)| *open == position) {
                Some(depth) => Err(self.cycle(depth, used)),
                None => Ok(position),
            },
            Found::New { path, name, text } => {
                self.sources.add(&path, &name, &text);
                self.read_newest();
                Ok(next)
            }
        }
    }

    /// `used` leads back to the open file at `depth`.
    fn cycle(&self, depth: usize, used: &ast::Use) -> Diagnostic {
        let name = &self.sources.files[self.open[depth].0].name;
        let mut error =
            Diagnostic::error(format!("`{name}` uses itself"), used.span, "this closes the cycle");
        for (_, step) in &self.open[depth..self.open.len() - 1] {
            error = error.label(step.span, "it goes through here");
        }
        error.help("move what the files share into one that uses none of them")
    }
}
