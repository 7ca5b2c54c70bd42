//! Files with those that they use, and what a name means among them.

use crate::outline::{Declaration, Kind, Mention, Outline, Role};
use crate::texts::Texts;
use roke_spec::Span;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

/// It is read anew for each request, so it is never out of date.
pub struct Project {
    pub files: Vec<File>,
}

pub struct File {
    pub path: PathBuf,
    pub text: String,
    pub outline: Outline,
    /// The position of the file that each `use` finds.
    pub used: Vec<Option<usize>>,
    /// Its own position, then those of the files that it uses, directly or not.
    pub sees: Vec<usize>,
    /// The positions of its top-level declarations.
    globals: HashMap<String, Vec<usize>>,
}

/// A declaration, by the position of its file and its position there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    pub file: usize,
    pub declaration: usize,
}

impl File {
    fn new(path: PathBuf, text: String) -> File {
        let outline = Outline::of(&text);
        let mut globals: HashMap<String, Vec<usize>> = HashMap::new();
        for (position, Declaration { kind, name, .. }) in outline.declarations.iter().enumerate() {
            if !kind.is_variable() {
                globals.entry(text[name.start..name.end].to_owned()).or_default().push(position);
            }
        }
        File { path, text, outline, used: Vec::new(), sees: Vec::new(), globals }
    }

    /// Takes another text, which has the same `use`s.
    pub fn retype(&mut self, text: String) {
        let File { text, outline, globals, .. } = File::new(PathBuf::new(), text);
        self.text = text;
        self.outline = outline;
        self.globals = globals;
    }

    pub fn source(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

impl Project {
    /// The roots that can be read come first, in their order.
    pub fn new(texts: &Texts, roots: impl IntoIterator<Item = PathBuf>) -> Project {
        let mut project = Project { files: Vec::new() };
        let mut positions = HashMap::new();
        for root in roots {
            project.add(root, texts, &mut positions);
        }
        let mut next = 0;
        while next < project.files.len() {
            for used in project.files[next].outline.uses.clone() {
                let path = texts.find(&project.files[next].path, &used);
                let position = path.and_then(|path| project.add(path, texts, &mut positions));
                project.files[next].used.push(position);
            }
            next += 1;
        }
        for position in 0..project.files.len() {
            project.files[position].sees = project.reached_from(position);
        }
        project
    }

    /// The file at `path` is the first, if it can be read.
    pub fn of_file(texts: &Texts, path: &Path) -> Option<Project> {
        Some(Project::new(texts, [path.to_owned()])).filter(|project| !project.files.is_empty())
    }

    fn add(
        &mut self,
        path: PathBuf,
        texts: &Texts,
        positions: &mut HashMap<PathBuf, usize>,
    ) -> Option<usize> {
        if let Some(&known) = positions.get(&path) {
            return Some(known);
        }
        let text = texts.text(&path)?;
        positions.insert(path.clone(), self.files.len());
        self.files.push(File::new(path, text));
        Some(self.files.len() - 1)
    }

    fn reached_from(&self, first: usize) -> Vec<usize> {
        let mut reached = vec![first];
        let mut next = 0;
        while next < reached.len() {
            for &used in self.files[reached[next]].used.iter().flatten() {
                if !reached.contains(&used) {
                    reached.push(used);
                }
            }
            next += 1;
        }
        reached
    }

    pub fn declaration(&self, site: Site) -> &Declaration {
        &self.files[site.file].outline.declarations[site.declaration]
    }

    pub fn name(&self, site: Site) -> &str {
        self.files[site.file].source(self.declaration(site).name)
    }

    pub fn kind(&self, site: Site) -> Kind {
        self.declaration(site).kind
    }

    /// The top-level declarations of `name` that a file sees, its own first.
    pub fn globals(&self, file: usize, name: &str) -> impl Iterator<Item = Site> {
        self.files[file].sees.iter().flat_map(move |&file| {
            let positions = self.files[file].globals.get(name).into_iter().flatten();
            positions.map(move |&declaration| Site { file, declaration })
        })
    }

    /// `None` for a built-in, and for a name that is not declared.
    pub fn meaning(&self, file: usize, mention: &Mention) -> Option<Site> {
        let own = &self.files[file];
        if let Role::Declares(declaration) = mention.role {
            return Some(Site { file, declaration });
        }
        let is_built_in =
            |callee: Span| !self.globals(file, own.source(callee)).any(|site| self.kind(site).is_map());
        if let Some(declaration) = mention.variable
            && !mention.callee.is_some_and(is_built_in)
        {
            return Some(Site { file, declaration });
        }
        self.globals(file, own.source(mention.span)).find(|&site| mention.role.takes(self.kind(site)))
    }

    /// All the declarations of the thing declared at `site`. Inputs and elements of one name are one thing
    /// wherever some file sees both.
    pub fn twins(&self, site: Site) -> BTreeSet<Site> {
        let mut twins = BTreeSet::from([site]);
        if !self.kind(site).may_repeat() {
            return twins;
        }
        let is_alike = |other: &Site| {
            self.kind(*other).may_repeat() && self.kind(*other).is_input() == self.kind(site).is_input()
        };
        loop {
            let known = twins.len();
            for file in 0..self.files.len() {
                let seen: Vec<Site> = self.globals(file, self.name(site)).filter(is_alike).collect();
                if seen.iter().any(|other| twins.contains(other)) {
                    twins.extend(seen);
                }
            }
            if twins.len() == known {
                return twins;
            }
        }
    }

    /// The mentions that mean one of `twins`, with their files.
    pub fn mentions_of(&self, twins: &BTreeSet<Site>) -> Vec<(usize, &Mention)> {
        let Some(&first) = twins.first() else { return Vec::new() };
        let mut found = Vec::new();
        for (position, file) in self.files.iter().enumerate() {
            for mention in &file.outline.mentions {
                if file.source(mention.span) == self.name(first)
                    && self.meaning(position, mention).is_some_and(|site| twins.contains(&site))
                {
                    found.push((position, mention));
                }
            }
        }
        found
    }
}
