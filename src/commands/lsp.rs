//! `roke lsp`.

use crate::cache::Cache;
use clap::ArgMatches;
use roke_driver::terminal::Failure;
use roke_lsp::{Ending, Options};
use std::io::{stdin, stdout};
use std::path::PathBuf;

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let options = Options {
        libraries: matches.get_many::<PathBuf>("libraries").into_iter().flatten().cloned().collect(),
        shipped_folder: Cache::open().ok().map(|cache| cache.libraries()),
    };
    match roke_lsp::serve(stdin(), stdout().lock(), options) {
        Ok(Ending::Orderly) => Ok(()),
        Ok(Ending::Abrupt) => Err("the editor left without asking for a shutdown".into()),
        Err(error) => Err(format!("cannot write to the editor: {error}").into()),
    }
}
