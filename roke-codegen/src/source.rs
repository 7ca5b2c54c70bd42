//! Reading a spec file, and showing its diagnostics.

use roke_spec::Span;
use roke_syntax::{Diagnostic, limits, render};
use roke_types::Checked;
use std::io::Read;
use std::path::{Path, PathBuf};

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
