//! From a name to its declaration and its mentions.

use crate::client::{Answer, Refusal};
use crate::outline::{Kind, Mention, Role};
use crate::project::{File, Project, Site};
use crate::workspace::Workspace;
use roke_spec::Span;
use serde_json::{Value, json};
use std::path::Path;

/// The place that a request is about, in the first file of its project.
pub struct Cursor {
    pub project: Project,
    pub offset: usize,
}

impl Cursor {
    /// `None` if the file is neither open nor readable.
    pub fn new(workspace: &Workspace, params: &Value) -> Result<Option<Cursor>, Refusal> {
        let Some(project) = Project::of_file(&workspace.texts, &workspace.path_in(params)?) else {
            return Ok(None);
        };
        let offset = workspace.lines(&project.files[0].text).offset(&params["position"]);
        Ok(Some(Cursor { project, offset: offset.ok_or(Refusal::lacks("position"))? }))
    }

    pub fn file(&self) -> &File {
        &self.project.files[0]
    }

    pub fn mention(&self) -> Option<&Mention> {
        self.file().outline.mention_at(self.offset)
    }

    pub fn site(&self) -> Option<Site> {
        self.project.meaning(0, self.mention()?)
    }

    /// Takes in every spec that may mention the name here.
    pub fn widen(&mut self, workspace: &Workspace) {
        let Some(site) = self.site().filter(|&site| !self.project.kind(site).is_variable()) else { return };
        let near: [&Path; 2] = [&self.file().path, &self.project.files[site.file].path];
        let mut roots = vec![self.file().path.clone()];
        roots.extend(workspace.specs(&near));
        self.project = Project::new(&workspace.texts, roots);
    }
}

/// Each file of `spans` with its URI and its ranges. The spans of one file are adjacent.
pub fn ranges_by_file(
    workspace: &Workspace,
    project: &Project,
    spans: &[(usize, Span)],
) -> Vec<(String, Vec<Value>)> {
    let mut files = Vec::new();
    for in_one_file in spans.chunk_by(|a, b| a.0 == b.0) {
        let file = &project.files[in_one_file[0].0];
        let lines = workspace.lines(&file.text);
        if let Some(uri) = workspace.uri_of(&file.path) {
            files.push((uri, in_one_file.iter().map(|(_, span)| lines.range(*span)).collect()));
        }
    }
    files
}

fn locations(workspace: &Workspace, project: &Project, spans: &[(usize, Span)]) -> Value {
    let mut locations = Vec::new();
    for (uri, ranges) in ranges_by_file(workspace, project, spans) {
        locations.extend(ranges.iter().map(|range| json!({"uri": uri, "range": range})));
    }
    locations.into()
}

pub fn definition(workspace: &Workspace, cursor: Cursor) -> Answer {
    let project = &cursor.project;
    for (used, found) in cursor.file().outline.uses.iter().zip(&cursor.file().used) {
        if let Some(found) = *found
            && (used.span.start..=used.span.end).contains(&cursor.offset)
        {
            return Ok(locations(workspace, project, &[(found, Span::default())]));
        }
    }
    let Some(site) = cursor.site() else { return Ok(Value::Null) };
    Ok(locations(workspace, project, &[(site.file, project.declaration(site).name)]))
}

pub fn references(workspace: &Workspace, mut cursor: Cursor, params: &Value) -> Answer {
    cursor.widen(workspace);
    let Some(site) = cursor.site() else { return Ok(Value::Null) };
    let wants_declarations = params["context"]["includeDeclaration"] != false;
    let mut spans = Vec::new();
    for (file, mention) in cursor.project.mentions_of(&cursor.project.twins(site)) {
        if wants_declarations || !matches!(mention.role, Role::Declares(_)) {
            spans.push((file, mention.span));
        }
    }
    Ok(locations(workspace, &cursor.project, &spans))
}

pub fn highlights(workspace: &Workspace, cursor: Cursor) -> Answer {
    let Some(site) = cursor.site() else { return Ok(Value::Null) };
    let lines = workspace.lines(&cursor.file().text);
    let mentions = cursor.project.mentions_of(&cursor.project.twins(site));
    let own = mentions.iter().filter(|(file, _)| *file == 0);
    Ok(own.map(|(_, mention)| json!({"range": lines.range(mention.span)})).collect())
}

pub fn symbols(workspace: &Workspace, params: &Value) -> Answer {
    let Some(project) = Project::of_file(&workspace.texts, &workspace.path_in(params)?) else {
        return Ok(Value::Null);
    };
    let file = &project.files[0];
    let lines = workspace.lines(&file.text);
    let mut symbols = Vec::new();
    for declaration in &file.outline.declarations {
        // The protocol's numbers for a field, a class, a constant, a function and an event.
        let kind = match declaration.kind {
            Kind::Edge | Kind::Attribute => 8,
            Kind::Lattice => 5,
            Kind::Set | Kind::Constant => 14,
            Kind::Cut | Kind::Function | Kind::Equation => 12,
            Kind::Report => 24,
            Kind::Element | Kind::Parameter | Kind::Bound | Kind::Let => continue,
        };
        let location = json!({"uri": params["textDocument"]["uri"], "range": lines.range(declaration.whole)});
        symbols.push(json!({"name": file.source(declaration.name), "kind": kind, "location": location}));
    }
    Ok(symbols.into())
}
