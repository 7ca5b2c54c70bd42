//! The findings that a project has accepted. Each is known by the text of its line, so the line may move.

use super::source::SourceLines;
use super::uri;
use crate::atomic;
use crate::terminal::{Failure, cannot};
use roke_runtime::{Finding, Place};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::path::Path;

/// What an accepted finding must share with a present one.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Identity {
    file: String,
    report: String,
    message: String,
    line: String,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Details {
    /// The lines above and below, which tell apart findings of one identity.
    neighbours: [String; 2],
    /// The message of each note, and its line. They ascend.
    notes: Vec<[String; 2]>,
}

impl Details {
    /// Another note is another way to the fault, such as a new caller of a wrapper.
    fn has_the_notes_of(&self, other: &Details) -> bool {
        let mut wanted = &other.notes[..];
        for note in &self.notes {
            if wanted.first() == Some(note) {
                wanted = &wanted[1..];
            }
        }
        wanted.is_empty()
    }
}

#[derive(Default)]
pub struct Baseline(HashMap<Identity, Vec<Details>>);

impl Baseline {
    pub fn read(file: &Path) -> Result<Baseline, Failure> {
        let text = std::fs::read_to_string(file).map_err(cannot("read", file))?;
        let mut baseline = Baseline::default();
        for (number, row) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            if row.trim().is_empty() {
                continue;
            }
            let Some((identity, details)) = parse(row) else {
                let file = file.display();
                return Err(
                    format!("{file}:{number}: this is not a line that `--write-baseline` writes").into()
                );
            };
            baseline.0.entry(identity).or_default().push(details);
        }
        Ok(baseline)
    }

    /// Each entry accepts one finding. The closest matches are made first.
    pub fn new_among(mut self, found: Vec<Finding>, lines: &mut SourceLines) -> Vec<Finding> {
        let matches: [fn(&Details, &Details) -> bool; 4] = [
            |entry, found| entry == found,
            |entry, found| entry.notes == found.notes,
            |entry, found| entry.neighbours == found.neighbours && entry.has_the_notes_of(found),
            Details::has_the_notes_of,
        ];
        let mut new: Vec<_> = found.into_iter().map(|finding| (describe(&finding, lines), finding)).collect();
        for fits in matches {
            for ((identity, details), finding) in std::mem::take(&mut new) {
                if let Some(entries) = self.0.get_mut(&identity)
                    && let Some(position) = entries.iter().position(|entry| fits(entry, &details))
                {
                    entries.swap_remove(position);
                } else {
                    new.push(((identity, details), finding));
                }
            }
        }
        new.into_iter().map(|(_, finding)| finding).collect()
    }
}

/// Refuses to replace a file that is no baseline.
pub fn write(file: &Path, found: &[Finding], lines: &mut SourceLines) -> Result<(), Failure> {
    if file.is_file() {
        Baseline::read(file).map_err(|error| format!("{error}\nthe file was left as it is"))?;
    }
    let mut entries: Vec<_> = found.iter().map(|finding| describe(finding, lines)).collect();
    entries.sort();
    let mut text = String::new();
    for (Identity { file, report, message, line }, Details { neighbours, notes }) in entries {
        let row = json!({
            "file": file, "report": report, "message": message, "line": line, "neighbours": neighbours,
            "notes": notes,
        });
        text += &format!("{row}\n");
    }
    atomic::write(file, text.as_bytes())
}

fn parse(row: &str) -> Option<(Identity, Details)> {
    let row: Value = serde_json::from_str(row).ok()?;
    let text = |value: &Value| value.as_str().map(str::to_owned);
    let identity = Identity {
        file: text(&row["file"])?,
        report: text(&row["report"])?,
        message: text(&row["message"])?,
        line: text(&row["line"])?,
    };
    let neighbours = [text(&row["neighbours"][0])?, text(&row["neighbours"][1])?];
    let notes = serde_json::from_value(row["notes"].clone()).ok()?;
    Some((identity, Details { neighbours, notes }))
}

fn describe(finding: &Finding, lines: &mut SourceLines) -> (Identity, Details) {
    let file = match &finding.place {
        Place::Source { file, .. } => uri::of(file),
        Place::Node(name) => name.clone(),
        Place::Unknown => String::new(),
    };
    let [above, line, below] = lines_around(&finding.place, lines);
    let mut notes = Vec::new();
    for note in &finding.notes {
        let [_, line, _] = lines_around(&note.place, lines);
        notes.push([note.message.clone(), line]);
    }
    notes.sort();
    let report = finding.name.to_owned();
    (
        Identity { file, report, message: finding.message.clone(), line },
        Details { neighbours: [above, below], notes },
    )
}

/// The line above a place, its own and the one below, all without blanks.
fn lines_around(place: &Place, lines: &mut SourceLines) -> [String; 3] {
    let Place::Source { file, line: Some(number), .. } = place else { return Default::default() };
    [number - 1, *number, number + 1].map(|number| lines.text(file, number).split_whitespace().collect())
}
