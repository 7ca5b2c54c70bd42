//! Checking the spec that a command names, and showing what is wrong with it.

use clap::ArgMatches;
use roke_codegen::internal::Source;
use roke_driver::terminal::{Failure, note, print, wants_colour};
use roke_syntax::{Diagnostic, Label};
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
        Ok(Reporter {
            source: Source::read(matches.get_one::<PathBuf>("spec").ok_or("no spec was named")?)?,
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
        let place = |offset: usize| {
            let before = &self.source.text[..offset];
            (
                before.matches('\n').count() + 1,
                before.rsplit('\n').next().unwrap_or_default().chars().count() + 1,
            )
        };
        let label = |label: &Label| {
            let ((line, column), (end_line, end_column)) = (place(label.span.start), place(label.span.end));
            json!({"line": line, "column": column, "end_line": end_line, "end_column": end_column, "text": label.text})
        };
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "message": diagnostic.message,
            "file": self.source.path.to_string_lossy(),
            "labels": diagnostic.labels.iter().map(label).collect::<Vec<_>>(),
            "notes": diagnostic.notes,
            "rendered": self.source.render(std::slice::from_ref(diagnostic), false),
        })
    }
}
