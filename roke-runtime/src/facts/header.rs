//! Titles and header rows, which must never be mistaken for facts.

use super::cells::{self, Field};
use super::source::{Loaded, Source, quoted};
use crate::{Atom, Error};

const COLUMN_NAMES: &str = "from to src dst source target dest destination pred succ predecessor successor \
    node nodes key value values var variable variables name id label member block point statement stmt \
    head tail parent child caller callee expression expr column col field";

/// Headers that list an edge's ends the other way round than Roke reads them.
const REVERSED: [(&str, &str); 5] =
    [("to", "from"), ("dst", "src"), ("target", "source"), ("succ", "pred"), ("value", "key")];

/// A row near the top that would be a valid fact, and may have been taken the wrong way.
pub struct Suspect {
    place: String,
    fields: Vec<String>,
    input: usize,
    doubt: Doubt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Doubt {
    /// It was kept, and every field names a column.
    SurelyHeader,
    /// It was kept, and some field names a column.
    PerhapsHeader,
    /// It was kept, and follows a title.
    UnderTitle,
    /// `--header` skipped it, and no field names a column.
    Skipped,
}

fn names_a_column(text: &str, input: &str) -> bool {
    let text = text.to_lowercase();
    let mut words = text.split([' ', '_', '-']).map(|word| word.trim_end_matches(['1', '2']));
    text == input.to_lowercase() || words.all(|word| COLUMN_NAMES.split(' ').any(|name| name == word))
}

impl Source<'_> {
    /// Looks at a row near the top of a file, and says whether it is to be left out.
    #[cold]
    pub fn skips_preamble(&mut self, input: usize, fields: &[Field], line: usize) -> Result<bool, Error> {
        let declared = &self.loaded.facts.schema.inputs[input];
        let named = fields.iter().filter(|field| names_a_column(&field.text, declared.name)).count();
        if let [first, second] = fields
            && self.options.header == Some(true)
            && REVERSED.iter().any(|(to, from)| {
                first.text.eq_ignore_ascii_case(to) && second.text.eq_ignore_ascii_case(from)
            })
        {
            let message =
                format!("columns are read by position, so {} is taken for the key", quoted(&first.text));
            self.loaded.warnings.push(self.error(line, &message).to_string());
        }
        let is_first = self.preamble == 2;
        self.preamble = 0;
        let fit = cells::parse(declared, fields, &mut |_| Atom::NONE);
        let (skips, doubt) = match (self.options.header, fit) {
            (Some(true), fit) if is_first => {
                // A lone cell is a title, and a header may still follow it.
                self.preamble = usize::from(fields.len() == 1 && named == 0);
                (true, (fit.is_ok() && named == 0).then_some(Doubt::Skipped))
            }
            (Some(true), fit) if named == fields.len() || (fit.is_err() && named > 0) => (true, None),
            (Some(true), fit) => (false, fit.ok().map(|_| Doubt::UnderTitle)),
            (None, Err(misfit)) => {
                let wordy = fields.iter().all(|field| field.text.chars().any(char::is_alphabetic));
                let hint = if wordy { "\nif this row is a header or a title, pass `--header`" } else { "" };
                return Err(self.error(line, &(self.explain(input, fields, misfit) + hint)));
            }
            (None, Ok(_)) if named == fields.len() => (false, Some(Doubt::SurelyHeader)),
            (None, Ok(_)) if named > 0 => (false, Some(Doubt::PerhapsHeader)),
            _ => (false, None),
        };
        let (place, fields) =
            (format!("{}:{line}", self.file), fields.iter().map(|field| field.text.to_string()).collect());
        self.loaded.suspects.extend(doubt.map(|doubt| Suspect { place, fields, input, doubt }));
        Ok(skips)
    }
}

impl Loaded {
    /// A header's words stand in no other fact, and a fact's atoms usually do.
    pub fn judge_suspects(&mut self) -> Result<(), Error> {
        if self.suspects.is_empty() {
            return Ok(());
        }
        let facts = &mut self.facts;
        let atoms_of =
            |suspect: &Suspect| suspect.fields.iter().filter_map(|name| facts.find(name)).collect();
        let suspected: Vec<Vec<Atom>> = self.suspects.iter().map(atoms_of).collect();
        let mut unseen: std::collections::BTreeSet<Atom> = suspected.iter().flatten().copied().collect();
        for (input, rows) in facts.rows.iter_mut().enumerate() {
            // A suspect that was kept is the first row of its input.
            let is_kept =
                self.suspects.iter().any(|suspect| suspect.input == input && suspect.doubt != Doubt::Skipped);
            let mut own = 0..if is_kept { rows.first_atom_count() } else { 0 };
            rows.for_each_atom(|atom| {
                if own.next().is_none() {
                    unseen.remove(atom);
                }
            });
        }
        for (Suspect { place, fields, input, doubt }, atoms) in self.suspects.iter().zip(&suspected) {
            let row = fields.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
            let advice = match (doubt, atoms.iter().any(|atom| !unseen.contains(atom))) {
                (Doubt::Skipped, true) => {
                    "is skipped, but looks like a fact; with `--header` every file needs a header"
                }
                (Doubt::UnderTitle, false) => "is read as a fact; remove it if it is a header",
                (Doubt::SurelyHeader | Doubt::PerhapsHeader, false) => {
                    "looks like a header; pass `--header` to skip a header, or `--no-header` if it is a fact"
                }
                _ => continue,
            };
            let (message, rows) = (format!("{place}: the row {row} {advice}"), &facts.rows[*input]);
            if *doubt == Doubt::SurelyHeader && rows.count() > 1 {
                return Err(Error::facts(message));
            }
            self.warnings.push(message);
        }
        Ok(())
    }
}
