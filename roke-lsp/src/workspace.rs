//! The open documents, and the folders around them.

use crate::client::{Client, Refusal, items};
use crate::lines::{Lines, with_plain_line_ends};
use crate::texts::{Compiled, Texts};
use crate::uri;
use roke_codegen::internal::{Plan, identity};
use roke_types::Checked;
use serde_json::Value;
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Folders that hold only what tools have made or fetched.
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

pub struct Workspace {
    pub client: Client,
    pub texts: Texts,
    pub documents: BTreeMap<PathBuf, Document>,
    pub folders: Vec<PathBuf>,
}

#[derive(Default)]
pub struct Document {
    /// As the client spells it.
    pub uri: String,
    pub version: Value,
    pub has_crlf: bool,
    /// Whether it must be checked again.
    pub is_stale: bool,
    /// The files that its last check read.
    pub read: Vec<PathBuf>,
    /// What that check said, with the file that each is about.
    pub diagnostics: Vec<(PathBuf, Value)>,
    pub last_good: Option<Good>,
}

/// A version of a document that had no errors.
pub struct Good {
    pub checked: Checked,
    pub plan: OnceCell<Plan>,
    /// Whether it is still the latest, so that its spans hold.
    pub is_current: bool,
}

impl Document {
    pub fn take_in(&mut self, compiled: Compiled) {
        self.read = compiled.paths;
        if let Ok(checked) = compiled.outcome {
            self.last_good = Some(Good { checked, plan: OnceCell::new(), is_current: true });
        }
    }

    fn outdate(&mut self) {
        self.is_stale = true;
        if let Some(good) = &mut self.last_good {
            good.is_current = false;
        }
    }
}

impl Workspace {
    pub fn lines<'a>(&self, text: &'a str) -> Lines<'a> {
        Lines::new(text, self.client.encoding)
    }

    /// The file of a message's `textDocument`.
    pub fn path_in(&self, params: &Value) -> Result<PathBuf, Refusal> {
        let uri = params["textDocument"]["uri"].as_str().ok_or(Refusal::lacks("textDocument.uri"))?;
        // The links on the way to an open file may have changed since it was opened.
        if let Some((path, _)) = self.documents.iter().find(|(_, document)| document.uri == uri) {
            return Ok(path.clone());
        }
        Ok(uri::to_path(uri).map_or(uri.into(), |path| identity(&path)))
    }

    /// `None` for a shipped library that cannot be written out.
    pub fn uri_of(&self, path: &Path) -> Option<String> {
        if let Some(document) = self.documents.get(path) {
            return Some(document.uri.clone());
        }
        if let Some((name, text)) = self.texts.shipped.library(path) {
            self.texts.shipped.write(name, text).ok()?;
        }
        path.is_absolute().then(|| uri::of_path(path))
    }

    pub fn open(&mut self, params: &Value) -> Result<(), Refusal> {
        let path = self.path_in(params)?;
        let given = &params["textDocument"];
        let text = given["text"].as_str().ok_or(Refusal::lacks("textDocument.text"))?;
        let document = Document {
            uri: given["uri"].as_str().unwrap_or_default().to_owned(),
            version: given["version"].clone(),
            has_crlf: text.contains("\r\n"),
            ..Document::default()
        };
        self.texts.unsaved.insert(path.clone(), with_plain_line_ends(text));
        self.documents.insert(path, document);
        self.outdate_all();
        Ok(())
    }

    pub fn change(&mut self, params: &Value) -> Result<(), Refusal> {
        let path = self.path_in(params)?;
        let (Some(document), Some(old)) = (self.documents.get_mut(&path), self.texts.unsaved.get(&path))
        else {
            return Err(Refusal::because("a document was changed that is not open"));
        };
        let mut text = old.clone();
        for change in items(&params["contentChanges"]) {
            let new = change["text"].as_str().ok_or(Refusal::lacks("text"))?;
            let range = &change["range"];
            if range.is_null() {
                document.has_crlf = new.contains("\r\n");
                text = with_plain_line_ends(new);
                continue;
            }
            let lines = Lines::new(&text, self.client.encoding);
            let start = lines.offset(&range["start"]).ok_or(Refusal::lacks("range"))?;
            let end = lines.offset(&range["end"]).ok_or(Refusal::lacks("range"))?;
            text.replace_range(start.min(end)..start.max(end), &with_plain_line_ends(new));
        }
        document.version = params["textDocument"]["version"].clone();
        document.outdate();
        for user in self.documents.values_mut().filter(|user| user.read.contains(&path)) {
            user.outdate();
        }
        self.texts.unsaved.insert(path, text);
        Ok(())
    }

    pub fn close(&mut self, params: &Value) -> Result<(), Refusal> {
        let path = self.path_in(params)?;
        self.documents.remove(&path);
        self.texts.unsaved.remove(&path);
        self.outdate_all();
        Ok(())
    }

    /// For when files may have come or gone, so that any `use` may find another.
    pub fn outdate_all(&mut self) {
        for document in self.documents.values_mut() {
            document.outdate();
        }
    }

    pub fn change_folders(&mut self, params: &Value) {
        let removed = folders_in(&params["event"]["removed"]);
        self.folders.retain(|folder| !removed.contains(folder));
        self.folders.extend(folders_in(&params["event"]["added"]));
    }

    /// The open specs, those beside any of `near`, and all those in the client's folders and the libraries'.
    pub fn specs(&self, near: &[&Path]) -> BTreeSet<PathBuf> {
        let mut specs: BTreeSet<PathBuf> = self.documents.keys().cloned().collect();
        for file in near.iter().filter(|file| file.is_absolute()) {
            list(file.parent().unwrap_or(file), &mut specs);
        }
        let mut pending = [&self.folders[..], &self.texts.libraries].concat();
        while let Some(folder) = pending.pop() {
            pending.extend(list(&folder, &mut specs));
        }
        specs
    }
}

pub fn folders_in(list: &Value) -> Vec<PathBuf> {
    items(list).iter().filter_map(|folder| uri::to_path(folder["uri"].as_str()?)).collect()
}

/// Adds the specs in `folder`, and gives the folders in it that may hold more. It follows no link to a folder.
fn list(folder: &Path, specs: &mut BTreeSet<PathBuf>) -> Vec<PathBuf> {
    let mut inner = Vec::new();
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name) {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            inner.push(entry.path());
        } else if name.ends_with(".rk") {
            specs.insert(identity(&entry.path()));
        }
    }
    inner
}
