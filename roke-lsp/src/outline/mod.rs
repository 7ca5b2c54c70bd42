//! The names of one file: where each is declared, and which variable each mention means.
//!
//! This reads tokens and not the syntax tree, because the statement being typed has no tree. It knows
//! nothing of precedence, and needs to know nothing: every form that binds a variable reaches as far
//! right as it can. On a spec that checks, it must agree with `roke-types`.

mod data;
mod expressions;
mod reader;
mod statements;

use data::Scope;
pub use data::{Declaration, Kind, Mention, Outline, Role};
use std::collections::HashMap;

impl Outline {
    pub fn of(text: &str) -> Outline {
        let mut reader = reader::Reader::new(text);
        reader.file();
        let mut outline = reader.outline;
        outline.bind_variables(text);
        outline
    }

    /// Scopes nest, so of those around a mention, the one that started last holds.
    fn bind_variables(&mut self, text: &str) {
        self.scopes.sort_by_key(|scope| scope.span.start);
        let mut unopened = self.scopes.iter().peekable();
        let mut opened: HashMap<&str, Vec<&Scope>> = HashMap::new();
        for mention in &mut self.mentions {
            let at = mention.span.start;
            while let Some(scope) = unopened.next_if(|scope| scope.span.start <= at) {
                let name = self.declarations[scope.variable].name;
                opened.entry(&text[name.start..name.end]).or_default().push(scope);
            }
            if mention.role == Role::Value
                && let Some(scopes) = opened.get_mut(&text[at..mention.span.end])
            {
                while scopes.last().is_some_and(|scope| scope.span.end <= at) {
                    scopes.pop();
                }
                mention.variable = scopes.last().map(|scope| scope.variable);
            }
        }
    }

    /// The name that `offset` is in or at the end of.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let before = self.mentions.partition_point(|mention| mention.span.start <= offset);
        self.mentions[..before].last().filter(|mention| offset <= mention.span.end)
    }

    /// The variables in scope at `offset`, innermost first.
    pub fn variables_at(&self, offset: usize) -> impl Iterator<Item = &Declaration> {
        let around = self
            .scopes
            .iter()
            .rev()
            .filter(move |scope| (scope.span.start..scope.span.end).contains(&offset));
        around.map(|scope| &self.declarations[scope.variable])
    }
}
