//! Checking the spec that a command names, and showing what is wrong with it.

use clap::ArgMatches;
use roke_codegen::internal::Source;
use roke_driver::terminal::{Failure, note, print, wants_colour};
use roke_syntax::{Diagnostic, Label, SourceFile};
use roke_types::Checked;
use serde_json::{Value, json};
use std::path::PathBuf;

pub struct Reporter {
    pub source: Source,
    is_json: bool,
    /// JSON goes to standard output unless the command has other use for that.
    owns_output: bool,
    denies_warnings: bool,
}

impl Reporter {
    pub fn new(matches: &ArgMatches, owns_output: bool) -> Result<Reporter, Failure> {
        let libraries: Vec<PathBuf> = matches.get_many("libraries").into_iter().flatten().cloned().collect();
        Ok(Reporter {
            source: Source::read(matches.get_one::<PathBuf>("spec").ok_or("no spec was named")?, &libraries)?,
            is_json: matches.get_one::<String>("message-format").is_some_and(|format| format == "json"),
            owns_output,
            denies_warnings: matches.get_flag("deny-warnings"),
        })
    }

    pub fn check(&self) -> Result<Checked, Failure> {
        let checked = self.source.check().map_err(|errors| self.fail(&errors))?;
        self.show(&checked.warnings)?;
        if self.denies_warnings && !checked.warnings.is_empty() {
            return Err(if self.is_json {
                ""
            } else {
                "the spec has warnings, and `--deny-warnings` was given"
            }
            .into());
        }
        Ok(checked)
    }

    /// Refuses a library too.
    pub fn check_for_solving(&self) -> Result<Checked, Failure> {
        let checked = self.check()?;
        if checked.spec.is_library { Err(self.fail(&[self.source.nothing_to_solve()])) } else { Ok(checked) }
    }

    /// `roke check`, which tells an author who forgot `present` what the file has become.
    pub fn check_alone(&self) -> Result<(), Failure> {
        if self.check()?.spec.is_library && !self.is_json {
            note("note: with no `present` and no report, this is a library for other specs to `use`");
        }
        Ok(())
    }

    /// Shows the errors, and gives a failure with nothing more to say.
    pub fn fail(&self, errors: &[Diagnostic]) -> Failure {
        self.show(errors).err().unwrap_or_else(|| "".into())
    }

    fn show(&self, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        const MOST_IN_JSON: usize = 200;
        let text = if self.is_json {
            diagnostics
                .iter()
                .take(MOST_IN_JSON)
                .map(|diagnostic| format!("{}\n", self.to_json(diagnostic)))
                .collect()
        } else {
            self.source.render(diagnostics, wants_colour())
        };
        match text.strip_suffix('\n') {
            Some(_) if self.is_json && self.owns_output => return print(&text),
            Some(text) => note(text),
            None => {}
        }
        Ok(())
    }

    fn to_json(&self, diagnostic: &Diagnostic) -> Value {
        let sources = &self.source.sources;
        let place = |file: &SourceFile, offset: usize| {
            let before = &sources.text[file.span.start..offset];
            (
                before.matches('\n').count() + 1,
                before.rsplit('\n').next().unwrap_or_default().chars().count() + 1,
            )
        };
        let label = |label: &Label| {
            let file = sources.file_of(label.span);
            let (line, column) = place(file, label.span.start);
            let (end_line, end_column) = place(file, label.span.end);
            json!({
                "file": file.path, "line": line, "column": column,
                "end_line": end_line, "end_column": end_column, "text": label.text,
            })
        };
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "message": diagnostic.message,
            "file": sources.file_of(diagnostic.labels[0].span).path,
            "labels": diagnostic.labels.iter().map(label).collect::<Vec<_>>(),
            "notes": diagnostic.notes,
            "rendered": self.source.render(std::slice::from_ref(diagnostic), false),
        })
    }
}
