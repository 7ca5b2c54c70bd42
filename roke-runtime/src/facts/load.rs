//! Loading the files of a spec's facts: all of them, or none.

use super::field::Format;
use super::folder::{File, extension_of, find_files, input_named_by};
use super::formats::{csv, json, rsf, souffle, tsv};
use super::guess::{header, keys, lookalikes, separator};
use super::options::{Dialect, LoadOptions};
use super::pieces::{Buffer, Origin, Pieces};
use super::raw::RawFacts;
use super::schema::Schema;
use super::source::{Loaded, Source};
use crate::Error;
use crate::message::{shown, unreadable};
use std::io::Read;
use std::path::Path;

/// Fewer atoms than this are numbered faster than a thread starts.
const FEWEST_ATOMS_FOR_THREADS: usize = 10_000;

impl RawFacts {
    /// Adds the facts in a folder or a file, and gives the warnings. An error adds nothing.
    pub fn load(&mut self, path: &Path, options: &LoadOptions) -> Result<Vec<String>, Error> {
        options.check(self.schema)?;
        let mut files = find_files(self.schema, path, options)?;
        // The other files' atoms tell how these are split.
        files.sort_by_key(|file| match file.input {
            Some((input, Format::Csv)) => separator::may_have_one_column(&self.schema.inputs[input]),
            _ => false,
        });
        let mut loaded = self.nothing_loaded();
        let mut buffer = Buffer::default();
        for File { path, input } in files {
            let file = std::fs::File::open(&path).map_err(|error| unreadable(&path, &error))?;
            read(&mut loaded, Origin::File(&file), &shown(&path), input, options, &mut buffer)?;
        }
        self.accept(loaded, options)
    }

    /// Adds the facts in a stream: RSF or JSON, unless `file`, its name, is that of one input's file.
    pub fn load_stream(
        &mut self,
        stream: &mut dyn Read,
        file: &str,
        options: &LoadOptions,
    ) -> Result<Vec<String>, Error> {
        options.check(self.schema)?;
        let mut loaded = self.nothing_loaded();
        let input = input_named_by(self.schema, Path::new(file));
        read(&mut loaded, Origin::Stream(stream), file, input, options, &mut Buffer::default())?;
        self.accept(loaded, options)
    }

    /// Reads rows of RSF, each with its line in `file`. Also gives the warnings, and the error of each bad row.
    pub(crate) fn of_rows(
        schema: &'static Schema,
        rows: &[(usize, &str)],
        file: &str,
        options: &LoadOptions,
    ) -> (RawFacts, Vec<String>, Vec<Error>) {
        let mut loaded = Loaded { facts: RawFacts::new(schema), warnings: Vec::new(), suspects: Vec::new() };
        let mut errors = Vec::new();
        for &(line, text) in rows {
            let source = &mut Source::new(&mut loaded, options, file, Format::Rsf);
            errors.extend(rsf::read_one_row(source, text, line).err());
        }
        (loaded.facts, loaded.warnings, errors)
    }

    fn nothing_loaded(&self) -> Loaded {
        Loaded { facts: RawFacts::new(self.schema), warnings: Vec::new(), suspects: Vec::new() }
    }

    fn accept(&mut self, loaded: Loaded, options: &LoadOptions) -> Result<Vec<String>, Error> {
        let Loaded { mut facts, mut warnings, suspects } = loaded;
        warnings.extend(header::judge_suspects(&mut facts, &suspects)?);
        warnings.extend(keys::warnings(&facts));
        warnings.extend(lookalikes::warnings(&facts));
        if facts.interner.len() >= FEWEST_ATOMS_FOR_THREADS {
            facts.threads = options.threads;
        }
        self.merge(facts);
        Ok(warnings)
    }
}

fn read<'a>(
    loaded: &mut Loaded,
    origin: Origin<'a>,
    file: &'a str,
    input: Option<(usize, Format)>,
    options: &LoadOptions,
    buffer: &'a mut Buffer,
) -> Result<(), Error> {
    let keeps_marks = souffles_input(input, options).is_some();
    let pieces = &mut Pieces { origin, name: file, keeps_marks, threads: options.threads, buffer };
    pieces.read_first(&mut loaded.warnings)?;
    let outcome = read_pieces(loaded, pieces, input, options);
    if outcome.is_err() && !pieces.is_last() {
        // The rest of the file may explain the fault, and no message is to depend on the size of a piece.
        let mut again = loaded.facts.nothing_loaded();
        pieces.read_whole(&mut again.warnings)?;
        read_pieces(&mut again, pieces, input, options)?;
    }
    outcome
}

fn read_pieces(
    loaded: &mut Loaded,
    pieces: &mut Pieces,
    input: Option<(usize, Format)>,
    options: &LoadOptions,
) -> Result<(), Error> {
    let file = pieces.name;
    if let Some(input) = souffles_input(input, options) {
        return souffle::read(&mut Source::new(loaded, options, file, Format::Tsv), pieces, input);
    }
    if pieces.text().trim_start().is_empty() {
        pieces.read_whole(&mut loaded.warnings)?;
    }
    let is_json = extension_of(Path::new(file)) == "json" || pieces.text().trim_start().starts_with('{');
    let format = input.map_or(if is_json { Format::Json } else { Format::Rsf }, |(_, format)| format);
    if matches!(format, Format::Csv | Format::Json) {
        pieces.read_whole(&mut loaded.warnings)?;
    }
    let source = &mut Source::new(loaded, options, file, format);
    match input {
        Some((input, Format::Tsv)) => tsv::read(source, pieces, input),
        Some((input, Format::Csv)) => csv::read(source, pieces.text(), input),
        Some((input, _)) => json::read_one(source, pieces.text(), input),
        None if is_json => json::read_all(source, pieces.text()),
        None => rsf::read(source, pieces),
    }
}

/// The input of a file that is read by Soufflé's rules.
fn souffles_input(input: Option<(usize, Format)>, options: &LoadOptions) -> Option<usize> {
    match input {
        Some((input, Format::Tsv | Format::Csv)) if options.dialect == Some(Dialect::Souffle) => Some(input),
        _ => None,
    }
}
