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

/// A first row that is a valid fact and yet reads like a header.
pub struct Suspect {
    place: String,
    atoms: Vec<String>,
    input: usize,
    /// Every field names a column.
    certain: bool,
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
        match (self.options.header, cells::parse(declared, fields, &mut |_| Atom::NONE)) {
            (Some(true), fit) if is_first => {
                // A lone cell is a title, and a header may still follow it.
                self.preamble =
                    usize::from(fields.len() == 1 && (fit.is_err() || named == 0 || declared.keys == 1));
                Ok(true)
            }
            (Some(true), fit) if named == fields.len() || (fit.is_err() && named > 0) => Ok(true),
            (None, Err(misfit)) => {
                let wordy = fields.iter().all(|field| field.text.chars().any(char::is_alphabetic));
                let hint = if wordy { "\nif this row is a header or a title, pass `--header`" } else { "" };
                Err(self.error(line, &(self.explain(input, fields, misfit) + hint)))
            }
            (None | Some(true), Ok(_)) if named > 0 || !is_first => {
                let atoms = fields.iter().map(|field| field.text.to_string()).collect();
                let (place, certain) = (format!("{}:{line}", self.file), is_first && named == fields.len());
                self.loaded.suspects.push(Suspect { place, atoms, input, certain });
                Ok(false)
            }
            _ => Ok(false),
        }
    }
}

impl Loaded {
    /// A suspect row is taken for a header if its atoms stand nowhere but in such rows.
    pub fn judge_suspects(&mut self) -> Result<(), Error> {
        if self.suspects.is_empty() {
            return Ok(());
        }
        let facts = &mut self.facts;
        let suspects: Vec<Vec<Atom>> = self
            .suspects
            .iter()
            .map(|suspect| suspect.atoms.iter().filter_map(|name| facts.find(name)).collect())
            .collect();
        let mut uses: std::collections::BTreeMap<Atom, isize> =
            suspects.iter().flatten().map(|&atom| (atom, 0)).collect();
        for (input, rows) in facts.rows.iter_mut().enumerate() {
            // The first row of a file with a suspect is the suspect itself.
            let first =
                self.suspects.iter().any(|suspect| suspect.input == input).then(|| rows.first_atom_count());
            let mut skipped = first.unwrap_or(0);
            rows.for_each_atom(|atom| match skipped.checked_sub(1) {
                Some(fewer) => skipped = fewer,
                None => uses.get_mut(atom).into_iter().for_each(|count| *count += 1),
            });
        }
        for (suspect, atoms) in self.suspects.iter().zip(&suspects) {
            let rows = &facts.rows[suspect.input];
            if atoms.iter().any(|atom| uses[atom] > 0) {
                continue;
            }
            let row: Vec<String> = suspect.atoms.iter().map(|name| quoted(name)).collect();
            let message = format!(
                "{}: the row {} looks like a header; pass `--header` to skip a header, or `--no-header` if it is a fact",
                suspect.place,
                row.join(", ")
            );
            if suspect.certain && rows.pairs.len() + rows.facts.len() > 1 {
                return Err(Error::facts(message));
            }
            self.warnings.push(message);
        }
        Ok(())
    }
}
