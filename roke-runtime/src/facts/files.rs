//! Finding the files that hold a spec's facts, and loading them all or none.

use super::decode::{decode, read_lines};
use super::raw::RawFacts;
use super::source::{Format, Loaded, Source, quoted};
use super::{csv, json, rsf, tsv};
use crate::Error;
use crate::parallel::map_in_parallel;
use std::io::Read;
use std::path::{Path, PathBuf};

const EXTENSIONS: [(&str, Format); 4] =
    [("facts", Format::Tsv), ("tsv", Format::Tsv), ("csv", Format::Csv), ("json", Format::Json)];

/// Files smaller than this, together, load faster than a thread starts.
const FEWEST_BYTES_FOR_THREADS: u64 = 1 << 18;

/// How fact files are read. By default a missing file is an error, and so is a header row.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    pub(super) header: Option<bool>,
    pub(super) missing_as_empty: bool,
    threads: usize,
}

impl LoadOptions {
    /// The default options.
    pub fn new() -> LoadOptions {
        LoadOptions::default()
    }

    /// Says whether each TSV or CSV file starts with a header or a title, which is then skipped.
    pub fn header(self, header: bool) -> LoadOptions {
        LoadOptions { header: Some(header), ..self }
    }

    /// Treats an input without a file as empty.
    pub fn missing_as_empty(self, missing_as_empty: bool) -> LoadOptions {
        LoadOptions { missing_as_empty, ..self }
    }

    /// Reads up to this many files at once.
    pub fn threads(self, threads: usize) -> LoadOptions {
        LoadOptions { threads, ..self }
    }
}

/// A file, and the one input that it holds unless it holds them all.
struct File {
    path: PathBuf,
    input: Option<(usize, Format)>,
}

fn shown(path: &Path) -> String {
    path.display().to_string().replace(char::is_control, "?")
}

fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::facts(format!("cannot read {}: {error}", shown(path)))
}

impl RawFacts {
    /// Adds the facts in a folder or a file, and gives the warnings. An error adds nothing.
    pub fn load(&mut self, path: &Path, options: &LoadOptions) -> Result<Vec<String>, Error> {
        let is_folder = path.metadata().map_err(|error| unreadable(path, &error))?.is_dir();
        let mut files =
            if is_folder { self.in_folder(path, options)? } else { self.lone_file(path, options)? };
        let size = |file: &File| file.path.metadata().map_or(0, |about| about.len());
        let is_large = options.threads > 1 && files.iter().map(size).sum::<u64>() >= FEWEST_BYTES_FOR_THREADS;
        let batch = if is_large { 1 } else { files.len().max(1) };
        let batches = map_in_parallel(options.threads, files.chunks_mut(batch).collect(), |files| {
            let mut loaded = self.nothing_loaded();
            for File { path, input } in files {
                let mut file = std::fs::File::open(&*path).map_err(|error| unreadable(path, &error))?;
                let size = file.metadata().map_or(0, |about| about.len());
                let bytes = read_lines(&mut file, size, &shown(path))?;
                loaded.read(bytes, &shown(path), *input, options)?;
            }
            Ok(loaded)
        });
        let mut all = self.nothing_loaded();
        for batch in batches {
            let Loaded { facts, warnings, suspects } = batch?;
            all.facts.merge(facts);
            all.warnings.extend(warnings);
            all.suspects.extend(suspects);
        }
        self.accept(all)
    }

    /// Adds the facts in a stream: RSF or JSON, unless `file`, its name, is that of one input's file.
    pub fn load_stream(
        &mut self,
        stream: &mut dyn Read,
        file: &str,
        options: &LoadOptions,
    ) -> Result<Vec<String>, Error> {
        let bytes = read_lines(stream, 0, file)?;
        let mut loaded = self.nothing_loaded();
        let input = self.input_named_by(Path::new(file));
        loaded.read(bytes, file, input, options)?;
        self.accept(loaded)
    }

    fn nothing_loaded(&self) -> Loaded {
        Loaded { facts: RawFacts::new(self.schema), warnings: Vec::new(), suspects: Vec::new() }
    }

    fn accept(&mut self, mut loaded: Loaded) -> Result<Vec<String>, Error> {
        loaded.judge_suspects()?;
        loaded.warnings.extend(loaded.facts.swapped_columns());
        self.merge(loaded.facts);
        Ok(loaded.warnings)
    }

    fn input_named_by(&self, path: &Path) -> Option<(usize, Format)> {
        let input = self
            .schema
            .inputs
            .iter()
            .position(|input| path.file_stem().is_some_and(|stem| stem == input.name))?;
        let &(_, format) =
            EXTENSIONS.iter().find(|(name, _)| path.extension().is_some_and(|found| found == *name))?;
        Some((input, format))
    }

    fn lone_file(&self, path: &Path, options: &LoadOptions) -> Result<Vec<File>, Error> {
        let input = self.input_named_by(path);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_table = matches!(&*extension, "facts" | "tsv" | "csv");
        let suffices = input.is_some() && (self.schema.inputs.len() == 1 || options.missing_as_empty);
        if is_table && !suffices {
            let message = format!(
                "{} holds one input only; name a folder with a file for each, or an `.rsf` file",
                shown(path)
            );
            return Err(Error::facts(message));
        }
        Ok(vec![File { path: path.to_owned(), input: input.filter(|_| is_table) }])
    }

    fn in_folder(&self, folder: &Path, options: &LoadOptions) -> Result<Vec<File>, Error> {
        let listing = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.map_err(|error| unreadable(folder, &error))?;
        paths.sort();
        let known: Vec<Option<(usize, Format)>> =
            paths.iter().map(|path| self.input_named_by(path)).collect();
        let name_of = |path: &PathBuf| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let list = |paths: &[&PathBuf]| {
            paths.iter().map(|path| quoted(&name_of(path))).collect::<Vec<_>>().join(" and ")
        };
        let (mut files, mut faults) = (Vec::new(), Vec::new());
        for (index, input) in self.schema.inputs.iter().enumerate() {
            let name = input.name;
            let with = |test: &dyn Fn(&PathBuf, Option<usize>) -> bool| -> Vec<&PathBuf> {
                paths
                    .iter()
                    .zip(&known)
                    .filter(|(path, input)| test(path, input.map(|(input, _)| input)))
                    .map(|(path, _)| path)
                    .collect()
            };
            let similar = |path: &PathBuf| {
                let found = name_of(path);
                !found.ends_with(".rk")
                    && found.split('.').next().is_some_and(|stem| stem.trim().eq_ignore_ascii_case(name))
            };
            let wanted = format!("`{name}.facts`, `{name}.tsv`, `{name}.csv` or `{name}.json`");
            match (
                &with(&|_, input| input == Some(index))[..],
                &with(&|path, input| input.is_none() && similar(path))[..],
            ) {
                ([only], _) => files.push(File { path: (*only).clone(), input: self.input_named_by(only) }),
                ([], []) if options.missing_as_empty => {}
                ([], []) => {
                    faults.push(format!("no file for `{name}`: add {wanted}, or pass `--missing-as-empty`"))
                }
                ([], near) => {
                    faults.push(format!("found {}, but `{name}` is read from {wanted}", list(near)))
                }
                (several, _) => faults.push(format!("{} would each give `{name}`; keep one", list(several))),
            }
        }
        if faults.is_empty() {
            return Ok(files);
        }
        if let Some(rsf) =
            paths.iter().find(|path| path.extension().is_some_and(|extension| extension == "rsf"))
        {
            faults.push(format!("to read {}, name that file itself", list(&[rsf])));
        }
        Err(Error::facts(
            faults.iter().map(|fault| format!("{}: {fault}", shown(folder))).collect::<Vec<_>>().join("\n"),
        ))
    }
}

impl Loaded {
    fn read(
        &mut self,
        bytes: Vec<u8>,
        file: &str,
        input: Option<(usize, Format)>,
        options: &LoadOptions,
    ) -> Result<(), Error> {
        let text = decode(bytes, file, &mut self.warnings)?;
        let is_json = file.to_lowercase().ends_with(".json") || text.trim_start().starts_with('{');
        let format = input.map_or(if is_json { Format::Json } else { Format::Rsf }, |(_, format)| format);
        let preamble = if matches!(format, Format::Tsv | Format::Csv) { 2 } else { 0 };
        self.facts.origins.push(file.to_owned());
        let source = &mut Source {
            loaded: self,
            options,
            format,
            file,
            preamble,
            saw_padding: false,
            blank_cell: None,
            saw_truth_value: false,
        };
        match input {
            Some((input, Format::Tsv)) => tsv::read(source, input, &text),
            Some((input, Format::Csv)) => csv::read(source, input, &text),
            Some((input, _)) => json::read_one(source, input, &text),
            None if is_json => json::read_all(source, &text),
            None => rsf::read(source, &text),
        }
    }
}
