//! The modules of each crate depend one way: no siblings import one another in a ring.

use crate::support::{entries, name_of, read, root};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The names between the `::`s of a path.
type Segments = Vec<String>;

struct Module {
    name: String,
    folder: PathBuf,
    /// Every path that its own file spells out.
    paths: Vec<Segments>,
    children: Vec<Module>,
}

impl Module {
    fn read(file: &Path, folder: PathBuf) -> Module {
        let mut paths = Vec::new();
        collect_paths(read(file).parse().unwrap(), &[], &mut paths);
        let mut children = Vec::new();
        let inside = if folder.is_dir() { entries(&folder) } else { Vec::new() };
        for entry in inside {
            let is_rust = entry.extension().is_some_and(|extension| extension == "rs");
            let file_of_child = if is_rust { entry.clone() } else { entry.join("mod.rs") };
            if file_of_child != file && file_of_child.is_file() {
                children.push(Module::read(&file_of_child, entry.with_extension("")));
            }
        }
        Module { name: name_of(&folder).to_owned(), folder, paths, children }
    }

    /// The child that has this name, or from which this module takes the name.
    fn owner(&self, name: &str) -> Option<usize> {
        let child = |name: &str| self.children.iter().position(|child| child.name == name);
        let mut imports = self.paths.iter().filter(|path| path.last().is_some_and(|last| last == name));
        child(name).or_else(|| imports.find_map(|path| child(&path[0])))
    }

    /// The paths into its own crate that this module and those below it use, each from the crate's root.
    fn uses(&self, own_path: &[String]) -> Vec<Segments> {
        let mut uses = Vec::new();
        for path in &self.paths {
            let supers = path.iter().take_while(|segment| *segment == "super").count();
            if path[0] == "crate" {
                uses.push(path[1..].to_vec());
            } else if supers > 0 {
                uses.push([&own_path[..own_path.len() - supers], &path[supers..]].concat());
            }
        }
        for child in &self.children {
            uses.extend(child.uses(&extended(own_path, &child.name)));
        }
        uses
    }

    /// Describes each ring among the children, and below them.
    fn find_rings(&self, own_path: &[String], rings: &mut Vec<String>) {
        let mut successors = Vec::new();
        for child in &self.children {
            let childs_path = extended(own_path, &child.name);
            let mut imported = BTreeSet::new();
            for path in child.uses(&childs_path) {
                if let Some([name, ..]) = path.strip_prefix(own_path) {
                    assert_ne!(name, "*", "{} hides what it imports", child.folder.display());
                    imported.extend(self.owner(name));
                }
            }
            successors.push(Vec::from_iter(imported));
            child.find_rings(&childs_path, rings);
        }
        for ring in roke_spec::components(&successors).iter().filter(|component| component.len() > 1) {
            let mut text = format!("in {}:", self.folder.display());
            for &from in ring {
                for &to in successors[from].iter().filter(|&to| *to != from && ring.contains(to)) {
                    text += &format!(" {} -> {};", self.children[from].name, self.children[to].name);
                }
            }
            rings.push(text);
        }
    }
}

fn extended(path: &[String], name: &str) -> Segments {
    [path, &[name.to_owned()]].concat()
}

/// Braces after a `::` continue the path before them, which is then their `prefix`.
fn collect_paths(tokens: TokenStream, prefix: &[String], paths: &mut Vec<Segments>) {
    let tokens = Vec::from_iter(tokens);
    let is =
        |at: usize, text: &str| !matches!(tokens[at], TokenTree::Group(_)) && tokens[at].to_string() == text;
    let mut path = Segments::new();
    for (at, token) in tokens.iter().enumerate() {
        let follows = |first: &str, second: &str| at >= 2 && is(at - 2, first) && is(at - 1, second);
        let is_inline_module = at >= 2 && is(at - 2, "mod");
        match token {
            TokenTree::Group(_) if is_inline_module || follows("quote", "!") => {}
            TokenTree::Group(group) if follows(":", ":") => collect_paths(group.stream(), &path, paths),
            TokenTree::Group(group) => collect_paths(group.stream(), &[], paths),
            TokenTree::Ident(_) | TokenTree::Punct(_) if follows(":", ":") => {
                path.push(token.to_string());
                paths.push(path.clone());
            }
            TokenTree::Ident(name) => {
                path = extended(prefix, &name.to_string());
                if !prefix.is_empty() {
                    paths.push(path.clone());
                }
            }
            _ => {}
        }
    }
}

fn rings_in(source: &Path) -> Vec<String> {
    let library = source.join("lib.rs");
    let file = if library.exists() { library } else { source.join("main.rs") };
    let mut rings = Vec::new();
    Module::read(&file, source.to_owned()).find_rings(&[], &mut rings);
    rings
}

#[test]
fn no_modules_import_one_another_in_a_ring() {
    let mut rings = rings_in(&root("src"));
    for folder in entries(root("")).iter().filter(|folder| name_of(folder).starts_with("roke-")) {
        rings.extend(rings_in(&folder.join("src")));
    }
    assert!(rings.is_empty(), "{}", rings.join("\n"));
}

#[test]
fn a_ring_is_found_through_folders_and_exports() {
    let folder = crate::support::Folder::with(&[
        ("lib.rs", "mod a; mod b; mod c; mod d; pub use c::{One, Two};"),
        ("a.rs", "use crate::{d::Leaf, b::inner::{Deep}};"),
        ("b/mod.rs", "mod inner;"),
        ("b/inner.rs", "fn f() -> super::super::Two {}"),
        ("c.rs", "fn g() { super::a::h() }"),
        ("d.rs", "fn code() { quote!(crate::a::h()) } mod tests { use super::*; }"),
    ]);
    let rings = rings_in(&folder.path(""));
    assert!(matches!(&rings[..], [ring] if ring.ends_with(": a -> b; b -> c; c -> a;")), "{rings:?}");
}
