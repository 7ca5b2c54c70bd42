//! Renaming, which is refused unless every name still means what it did.

use crate::client::{Answer, Refusal};
use crate::navigation::{Cursor, ranges_by_file};
use crate::project::{Project, Site};
use crate::texts::Texts;
use crate::workspace::Workspace;
use roke_spec::Span;
use roke_syntax::{Token, lex};
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;

pub fn prepare(workspace: &Workspace, cursor: Cursor) -> Answer {
    let Some(mention) = cursor.mention() else { return Ok(Value::Null) };
    spans_to_rename(workspace, &cursor)?;
    Ok(workspace.lines(&cursor.file().text).range(mention.span))
}

pub fn rename(workspace: &Workspace, mut cursor: Cursor, params: &Value) -> Answer {
    let new = params["newName"].as_str().ok_or(Refusal::lacks("newName"))?;
    require_name(new)?;
    cursor.widen(workspace);
    let (twins, spans) = spans_to_rename(workspace, &cursor)?;
    let project = &cursor.project;
    let mut changes = Map::new();
    if twins.iter().all(|&site| project.name(site) != new) {
        Renaming { project, twins: &twins, new }.verify(&workspace.texts, &spans)?;
        for (uri, ranges) in ranges_by_file(workspace, project, &spans) {
            changes.insert(uri, ranges.iter().map(|range| json!({"range": range, "newText": new})).collect());
        }
    }
    Ok(json!({"changes": changes}))
}

fn require_name(new: &str) -> Result<(), Refusal> {
    match lex(new, 0).tokens[..] {
        [(Token::Name, span)] if span.end - span.start == new.len() && new != "_" => Ok(()),
        [(token, _)] if token.is_reserved_word() => {
            Err(Refusal::because(format!("`{new}` is a reserved word")))
        }
        _ => Err(Refusal::because(format!("`{new}` is not a name"))),
    }
}

/// Each with the position of its file.
type Spans = Vec<(usize, Span)>;

/// The declarations of the name at the cursor, and all its mentions.
fn spans_to_rename(workspace: &Workspace, cursor: &Cursor) -> Result<(BTreeSet<Site>, Spans), Refusal> {
    let project = &cursor.project;
    let mention = cursor.mention().ok_or(Refusal::because("there is no name here"))?;
    let old = cursor.file().source(mention.span);
    let site = cursor.site().ok_or(Refusal::because(format!("`{old}` is built in, or not declared")))?;
    let twins = project.twins(site);
    let mut spans = Vec::new();
    for (file, mention) in project.mentions_of(&twins) {
        if let Some((library, _)) = workspace.texts.shipped.library(&project.files[file].path) {
            return Err(Refusal::because(format!("`{old}` belongs to the shipped library {library}")));
        }
        spans.push((file, mention.span));
    }
    Ok((twins, spans))
}

struct Renaming<'a> {
    project: &'a Project,
    twins: &'a BTreeSet<Site>,
    new: &'a str,
}

impl Renaming<'_> {
    /// Tries the edits on a copy of the texts.
    fn verify(&self, texts: &Texts, spans: &[(usize, Span)]) -> Result<(), Refusal> {
        let edited = self.apply(texts, spans);
        let after = Project::new(&edited, self.project.files.iter().map(|file| file.path.clone()));
        if after.files.len() != self.project.files.len() {
            return Err(Refusal::because("the files changed meanwhile"));
        }
        for (position, file) in self.project.files.iter().enumerate() {
            if !self.twins.iter().any(|site| file.sees.contains(&site.file)) {
                continue;
            }
            self.refuse_clash(position)?;
            self.refuse_capture(position, &after)?;
            // Only the checker knows the rest, such as that a header binds each name once.
            if let Some(Err(errors)) = edited.compile(&file.path).map(|compiled| compiled.outcome)
                && let Some(error) = errors.iter().find(|error| error.is_error())
                && texts.compile(&file.path).is_some_and(|compiled| compiled.outcome.is_ok())
            {
                return Err(Refusal::because(format!("that would break {}: {}", file.name(), error.message)));
            }
        }
        Ok(())
    }

    fn apply(&self, texts: &Texts, spans: &[(usize, Span)]) -> Texts {
        let mut edited = texts.clone();
        for in_one_file in spans.chunk_by(|a, b| a.0 == b.0) {
            let file = &self.project.files[in_one_file[0].0];
            let mut text = String::new();
            let mut copied = 0;
            for (_, span) in in_one_file {
                text += &file.text[copied..span.start];
                text += self.new;
                copied = span.end;
            }
            edited.unsaved.insert(file.path.clone(), text + &file.text[copied..]);
        }
        edited
    }

    /// A top-level name is declared once in all the files of a spec.
    fn refuse_clash(&self, file: usize) -> Result<(), Refusal> {
        let is_variable = self.twins.iter().any(|&site| self.project.kind(site).is_variable());
        match self.project.globals(file, self.new).next() {
            Some(other) if !is_variable => {
                let place = self.place(other.file, self.project.declaration(other).name);
                Err(Refusal::because(format!("`{}` is declared already, at {place}", self.new)))
            }
            _ => Ok(()),
        }
    }

    fn refuse_capture(&self, position: usize, after: &Project) -> Result<(), Refusal> {
        let old = &self.project.files[position].outline;
        let new = &after.files[position].outline;
        for ((old_token, span), (new_token, _)) in old.tokens.iter().zip(&new.tokens) {
            if old_token != new_token {
                let place = self.place(position, *span);
                return Err(Refusal::because(format!(
                    "`{}` would be read as a keyword at {place}",
                    self.new
                )));
            }
        }
        for (old_mention, new_mention) in old.mentions.iter().zip(&new.mentions) {
            if self.project.meaning(position, old_mention) != after.meaning(position, new_mention) {
                let place = self.place(position, old_mention.span);
                return Err(Refusal::because(format!("`{}` would mean something else at {place}", self.new)));
            }
        }
        Ok(())
    }

    fn place(&self, file: usize, span: Span) -> String {
        let file = &self.project.files[file];
        format!("{}:{}", file.name(), 1 + file.text[..span.start].matches('\n').count())
    }
}
