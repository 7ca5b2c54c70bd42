//! The names that may stand at the cursor.

use crate::client::Answer;
use crate::navigation::Cursor;
use crate::outline::{Declaration, Kind, Role};
use crate::project::File;
use crate::workspace::Workspace;
use crate::{built_ins, comments, hover};
use roke_codegen::internal::SHIPPED;
use roke_spec::Span;
use roke_syntax::{RESERVED_WORDS, Token};
use serde_json::{Value, json};
use std::collections::HashSet;

/// Put in at the cursor, so that there is a name whose role and scope the outline can tell.
const PLACEHOLDER: &str = "zz";

const STATEMENT_WORDS: &str =
    "use flowgraph domain analysis present is with end def monotone extern for report";
/// Beside the reserved words.
const EXPRESSION_WORDS: &str = "set div mod of sum inf error warning note at";
const PATTERN_WORDS: &str = "top bot true false end";

// The protocol's numbers for kinds of item.
const FUNCTION: u8 = 3;
const FIELD: u8 = 5;
const VARIABLE: u8 = 6;
const CLASS: u8 = 7;
const KEYWORD: u8 = 14;
const FILE: u8 = 17;
const ENUM_MEMBER: u8 = 20;
const CONSTANT: u8 = 21;

/// The nearest names come first. The client picks those that fit what has been typed.
pub fn complete(workspace: &Workspace, mut cursor: Cursor) -> Answer {
    let (before, after) = cursor.file().text.split_at(cursor.offset);
    let mut items = Items::default();
    if let Some(typed) = path_being_typed(before) {
        items.add_files(workspace, &cursor, typed);
        return Ok(items.all.into());
    }
    let text = [before, PLACEHOLDER, after].concat();
    cursor.project.files[0].retype(text);
    let file = cursor.file();
    let outline = &file.outline;
    let is_a_name = |&(token, span): &(Token, Span)| {
        token == Token::Name && (span.start..span.end).contains(&cursor.offset)
    };
    match outline.mention_at(cursor.offset).map(|mention| mention.role) {
        // It is in a comment or in quotes.
        _ if !outline.tokens.iter().any(is_a_name) => {}
        None => items.add_words(STATEMENT_WORDS),
        Some(Role::Declares(_)) => {}
        Some(role) => {
            if role == Role::Value {
                for variable in outline.variables_at(cursor.offset) {
                    items.add(file.source(variable.name), VARIABLE, &hover::signature(file, variable));
                }
            }
            items.add_globals(&cursor, role);
            items.add_built_ins(role);
        }
    }
    Ok(items.all.into())
}

fn path_being_typed(before: &str) -> Option<&str> {
    let statement = before.rsplit(['\n', ';']).next()?;
    let typed = statement.trim_start().strip_prefix("use")?.trim_start().strip_prefix('"')?;
    (!typed.contains('"')).then_some(typed)
}

#[derive(Default)]
struct Items {
    all: Vec<Value>,
    labels: HashSet<String>,
}

impl Items {
    /// Gives the item, unless an earlier one has its label.
    fn add(&mut self, label: &str, kind: u8, detail: &str) -> Option<&mut Value> {
        if !self.labels.insert(label.to_owned()) {
            return None;
        }
        let order = format!("{:07}", self.all.len());
        self.all.push(json!({"label": label, "kind": kind, "detail": detail, "sortText": order}));
        self.all.last_mut()
    }

    fn add_words(&mut self, words: &str) {
        for word in words.split(' ') {
            self.add(word, KEYWORD, "");
        }
    }

    fn add_globals(&mut self, cursor: &Cursor, role: Role) {
        for &position in &cursor.file().sees {
            let file = &cursor.project.files[position];
            for declaration in &file.outline.declarations {
                let is_seen = position != 0 || declaration.seen_from <= cursor.offset;
                if is_seen && !declaration.kind.is_variable() && role.takes(declaration.kind) {
                    self.add_declared(file, declaration);
                }
            }
        }
    }

    fn add_declared(&mut self, file: &File, declaration: &Declaration) {
        let kind = match declaration.kind {
            Kind::Edge | Kind::Attribute => FIELD,
            Kind::Lattice => CLASS,
            Kind::Element => ENUM_MEMBER,
            Kind::Set | Kind::Constant => CONSTANT,
            _ => FUNCTION,
        };
        if let Some(item) =
            self.add(file.source(declaration.name), kind, &hover::signature(file, declaration))
            && let Some(comment) = comments::about(file, declaration)
        {
            item["documentation"] = comment.into();
        }
    }

    fn add_built_ins(&mut self, role: Role) {
        let kind = if matches!(role, Role::Type | Role::Universe) { CLASS } else { FUNCTION };
        for built_in in built_ins::for_role(role) {
            if let Some(item) = self.add(built_in.name(), kind, built_in.usage) {
                item["documentation"] = built_in.meaning.into();
            }
        }
        if role == Role::Value {
            for (word, _) in RESERVED_WORDS {
                self.add_words(word);
            }
            self.add_words(EXPRESSION_WORDS);
        } else if role == Role::Pattern {
            self.add_words(PATTERN_WORDS);
        }
    }

    /// What a `use` can name. Each item replaces all that is `typed`, which may be several words to a client.
    fn add_files(&mut self, workspace: &Workspace, cursor: &Cursor, typed: &str) {
        let own = &cursor.file().path;
        let inner_folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
        let beside = own.parent().filter(|folder| folder.is_absolute());
        let mut names = Vec::new();
        for folder in beside.into_iter().chain(workspace.texts.libraries.iter().map(AsRef::as_ref)) {
            for entry in folder.join(inner_folder).read_dir().into_iter().flatten().flatten() {
                let name = entry.file_name().to_string_lossy().into_owned();
                if name.ends_with(".rk") && entry.path() != *own {
                    names.push(format!("{inner_folder}{name}"));
                }
            }
        }
        names.sort();
        names.extend(SHIPPED.iter().map(|(name, _)| name.to_string()));
        let span = Span { start: cursor.offset - typed.len(), end: cursor.offset };
        let range = workspace.lines(&cursor.file().text).range(span);
        for name in names {
            if let Some(item) = self.add(&name, FILE, "") {
                item["textEdit"] = json!({"range": range, "newText": name});
            }
        }
    }
}
