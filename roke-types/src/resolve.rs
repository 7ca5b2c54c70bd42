//! Declaring and finding names, and what to say of one that means nothing.

use crate::checker::Checker;
use crate::names::{Meaning, Wanted, reading_order};
use roke_syntax::{Diagnostic, ast};

/// Later misspellings get no suggestion, as each costs a pass over all names.
const MOST_SUGGESTIONS: usize = 60;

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
        self.report(match help {
            Some(help) => error.help(help),
            None => error,
        });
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
            (_, Wanted::Type) if text == "set" => error.help("a set of any atoms is `(atom set)`"),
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
