//! The separator of a CSV file.
//!
//! The file is read with each of a tab, a semicolon and a comma that it holds, and the best [`Score`]
//! wins. A tab wins a tie, unless it merely pads each comma. Any other tie goes to the comma, with a
//! warning. A file that may have a single column may also have no separator at all.

use crate::facts::cells;
use crate::facts::field::{Field, drop_last_blanks, pick};
use crate::facts::raw::RawFacts;
use crate::facts::records::Records;
use crate::facts::schema::Input;
use crate::message::separator_name;

/// The rest of the file is looked at only if this many rows leave a tie.
const ROWS_SAMPLED: usize = 64;

pub struct Choice {
    pub separator: u8,
    pub warning: Option<String>,
}

/// The file to be judged, and what is known about it.
pub struct Evidence<'a> {
    pub text: &'a str,
    pub input: &'a Input,
    pub columns: Option<&'a [usize]>,
    /// The facts of the files before it.
    pub facts: &'a RawFacts,
}

/// Counts of rows. Each matters only if those before it are equal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// In a file that may have a single column: those whose key stands in another file.
    known: usize,
    /// Those that are split, and then fit.
    fitting: usize,
    /// All, if the separator is the comma or stands in the file, and else none.
    is_plausible: bool,
    /// Those that fit with no quote in an unquoted field, which a spreadsheet never leaves.
    tidy: usize,
    /// Those that fit with no empty cell at the end.
    exact: usize,
    /// Whether the first row fits.
    starts_well: bool,
    /// Those whose quotes are in order, less those with a tab in an unquoted field.
    sound: usize,
    /// Those that are split at all. This chooses the reading in which a bad file is reported.
    split: usize,
}

/// Whether a row of the input may be a single field, which other files help to judge.
pub fn may_have_one_column(input: &Input) -> bool {
    *input.widths().start() == 1
}

impl Evidence<'_> {
    pub fn choose(&self) -> Choice {
        let mut candidates = vec![b'\t', b',', b';'];
        candidates.retain(|&separator| self.holds(separator));
        let Some(&first) = candidates.first() else { return Choice { separator: b',', warning: None } };
        if self.is_narrow() && first != b'\t' {
            // Splitting at what the file lacks leaves its rows whole.
            candidates.push(if first == b',' { b'\t' } else { b',' });
        }
        if candidates.len() == 1 {
            return Choice { separator: first, warning: None };
        }
        let mut ranking = self.rank(&candidates, ROWS_SAMPLED);
        if ranking[0].1 == ranking[1].1 || ranking.iter().all(|(_, score)| score.split == 0) {
            ranking = self.rank(&candidates, usize::MAX);
        }
        let (mut separator, best) = ranking[0];
        let (mut rival, second) = ranking[1];
        let mut is_tie = best == second && best.fitting > 0;
        if is_tie && separator == b'\t' {
            is_tie = rival == b',' && self.text.matches('\t').count() == self.text.matches(",\t").count();
            if is_tie {
                std::mem::swap(&mut separator, &mut rival);
            }
        }
        // Nothing shows that the semicolons in a lone column belong to its atoms.
        let is_bare_guess = self.is_narrow() && best.known + best.split == 0 && second.split == second.sound;
        let warning = (is_tie || (is_bare_guess && second.split > 0)).then(|| {
            format!(
                "the separator could be {} or {}, and the first is taken; a first line such as `sep={}` settles it",
                separator_name(separator),
                separator_name(rival),
                char::from(separator)
            )
        });
        Choice { separator, warning }
    }

    fn holds(&self, separator: u8) -> bool {
        memchr::memchr(separator, self.text.as_bytes()).is_some()
    }

    fn is_narrow(&self) -> bool {
        self.columns.is_none() && may_have_one_column(self.input)
    }

    /// The best first, and among equals the earlier candidate.
    fn rank(&self, candidates: &[u8], rows: usize) -> Vec<(u8, Score)> {
        let mut ranking: Vec<(u8, Score)> =
            candidates.iter().map(|&separator| (separator, self.score(separator, rows))).collect();
        ranking.sort_by_key(|&(_, score)| std::cmp::Reverse(score));
        ranking
    }

    fn score(&self, separator: u8, rows: usize) -> Score {
        let mut score =
            Score { is_plausible: separator == b',' || self.holds(separator), ..Score::default() };
        let mut records = Records::new(self.text, separator);
        for row in 0..rows {
            let Some(record) = records.next() else { break };
            if let Ok(fields) = record.fields {
                self.count(fields, &mut score);
            }
            score.starts_well |= row == 0 && score.tidy > 0;
        }
        score
    }

    fn count(&self, mut fields: Vec<Field>, score: &mut Score) {
        let holds = |fields: &[Field], c: char| {
            fields.iter().any(|field| !field.is_quoted() && field.text.contains(c))
        };
        if holds(&fields, '\t') {
            return;
        }
        let is_split = fields.len() > 1;
        let is_exact = !fields.last().is_some_and(Field::is_blank);
        let is_tidy = !holds(&fields, '"');
        drop_last_blanks(&mut fields);
        let has_two_fields = fields.len() > 1;
        if let Some(columns) = self.columns {
            fields = pick(&fields, columns);
            drop_last_blanks(&mut fields);
        }
        let fits = cells::check(self.input, &fields).is_ok();
        let is_known =
            self.is_narrow() && fields.first().is_some_and(|key| self.facts.find(&key.text).is_some());
        score.known += usize::from(is_known);
        score.fitting += usize::from(fits && has_two_fields);
        score.tidy += usize::from(fits && is_tidy);
        score.exact += usize::from(fits && is_exact);
        score.sound += 1;
        score.split += usize::from(is_split);
    }
}

/// The separator of a file that should have tabs, has none, and has `row` as a single field.
pub fn instead_of_tabs(row: &str) -> Option<u8> {
    [b',', b';'].into_iter().find(|separator| row.as_bytes().contains(separator))
}
