//! The API for `build.rs`, and the reading of a spec file.

use crate::emit::{Layout, emit, snake_case};
use crate::plan::Plan;
use roke_spec::Span;
use roke_syntax::{Diagnostic, limits, render};
use roke_types::Checked;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Compiles specs into `OUT_DIR`, from a build script.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    paths: Vec<PathBuf>,
}

/// Why [`Builder::run`] failed. Both `{}` and `{:?}` show the rendered diagnostics.
pub struct Error(String);

impl Builder {
    /// A builder without specs.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// Adds a spec, or every `.rk` file in a folder. A solver is named after its file's stem.
    pub fn spec(mut self, path: impl AsRef<Path>) -> Builder {
        self.paths.push(path.as_ref().to_owned());
        self
    }

    /// Compiles the specs, passes their warnings to cargo, and has it watch them for changes.
    ///
    /// # Errors
    /// Fails, and writes nothing, if a spec is missing or wrong.
    pub fn run(self) -> Result<(), Error> {
        let out = std::env::var_os("OUT_DIR")
            .ok_or(Error("`OUT_DIR` is not set: call this from `build.rs`".into()))?;
        let out = Path::new(&out).join("roke");
        let (mut solvers, mut errors) = (Vec::<(PathBuf, String)>::new(), Vec::new());
        for path in self.files()? {
            let stem = path.file_stem().unwrap_or_default();
            if let Some((other, _)) = solvers.iter().find(|(other, _)| other.file_stem() == Some(stem)) {
                return Err(Error(format!(
                    "{} and {} would give solvers of one name",
                    other.display(),
                    path.display()
                )));
            }
            match roke_spec::on_large_stack(|| compile(&path)) {
                Ok(code) => solvers.push((path, code)),
                Err(Error(message)) => errors.push(message),
            }
        }
        if !errors.is_empty() {
            return Err(Error(errors.join("\n")));
        }
        for (path, code) in solvers {
            let file = out.join(path.with_extension("rs").file_name().unwrap_or_default());
            if std::fs::read_to_string(&file).is_ok_and(|old| old == code) {
                continue;
            }
            let written = std::fs::create_dir_all(&out).and_then(|()| std::fs::write(&file, code));
            written.map_err(|error| Error(format!("cannot write {}: {error}", file.display())))?;
        }
        Ok(())
    }

    fn files(&self) -> Result<Vec<PathBuf>, Error> {
        let mut files = Vec::new();
        for path in &self.paths {
            println!("cargo::rerun-if-changed={}", path.display().to_string().replace('\n', "?"));
            let mut found = vec![path.clone()];
            if path.is_dir() {
                let entries = path
                    .read_dir()
                    .map_err(|error| Error(format!("cannot read {}: {error}", path.display())))?;
                found = entries.flatten().map(|entry| entry.path()).collect();
                found.retain(|file| {
                    file.extension().is_some_and(|extension| extension == "rk") && file.is_file()
                });
                found.sort();
            }
            if found.is_empty() {
                return Err(Error(format!("{} holds no `.rk` file", path.display())));
            }
            found.retain(|file| !files.contains(file));
            files.append(&mut found);
        }
        if files.is_empty() {
            Err(Error("no spec was given: call `spec` before `run`".into()))
        } else {
            Ok(files)
        }
    }
}

fn compile(path: &Path) -> Result<String, Error> {
    let source = Source::read(path).map_err(Error)?;
    let checked = source.check().map_err(|errors| Error(source.render(&errors, false)))?;
    source
        .render(&checked.warnings, false)
        .trim_end()
        .lines()
        .for_each(|line| println!("cargo::warning={line}"));
    Ok(emit(&Plan::new(&checked), Layout::Module(&module_name(path))))
}

/// The Rust name of the solver for the spec at `path`.
pub fn module_name(path: &Path) -> String {
    snake_case(&path.file_stem().unwrap_or_default().to_string_lossy(), "solver")
}

/// The text of a spec file.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    guessed_encoding: Option<&'static str>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Source, String> {
        let mut bytes = Vec::new();
        // Twice the limit, for UTF-16, and enough more for the parser to refuse it.
        let most = 2 * limits::SPEC_BYTES as u64 + 16;
        let read = std::fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
        read.map_err(|error| {
            format!("cannot read {}: {error}", roke_syntax::printable(&path.display().to_string()))
        })?;
        let (text, guessed_encoding) = roke_syntax::decode(&bytes);
        Ok(Source { path: path.to_owned(), text, guessed_encoding })
    }

    /// The checked spec knows only the file's own name, so that generated code holds no path.
    pub fn check(&self) -> Result<Checked, Vec<Diagnostic>> {
        let file = roke_syntax::printable(&self.path.file_name().unwrap_or_default().to_string_lossy());
        let mut checked = roke_types::check(&file.replace('\n', "?"), &self.text)?;
        let first_wide = self.text.char_indices().find(|(_, c)| !c.is_ascii());
        if let (Some(encoding), Some((start, c))) = (self.guessed_encoding, first_wide) {
            let message = format!("this file is not UTF-8, so it is read as {encoding}");
            checked
                .warnings
                .insert(0, Diagnostic::warning(message, Span { start, end: start + c.len_utf8() }, ""));
        }
        Ok(checked)
    }

    pub fn render(&self, diagnostics: &[Diagnostic], colour: bool) -> String {
        render(diagnostics, &self.path.display().to_string(), &self.text, colour)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{}", self.0)
    }
}

impl std::error::Error for Error {}
