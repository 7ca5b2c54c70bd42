//! `roke new`.

use crate::shipped;
use clap::ArgMatches;
use include_dir::{Dir, include_dir};
use roke_driver::atomic::Batch;
use roke_driver::terminal::{Failure, escaped, note};
use std::path::{Path, PathBuf};

static STARTER: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/starter");

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let folder = matches.get_one::<PathBuf>("name").ok_or("no name was given")?;
    let folder = &if folder.extension().is_some_and(|extension| extension == "rk") {
        folder.with_extension("")
    } else {
        folder.clone()
    };
    let mut name = folder.file_name().ok_or("the name must end in a folder to make")?.to_owned();
    name.push(".rk");
    if folder.exists() && !folder.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(format!("{} exists already; nothing was written", folder.display()).into());
    }
    let source = matches
        .get_one::<String>("from")
        .and_then(|analysis| shipped::analysis(analysis))
        .unwrap_or(&STARTER);
    let spec = folder.join(name);
    let mut facts = folder.join("facts");
    let mut batch = Batch::default();
    let own_name = |path: &'static Path| path.file_name().unwrap_or_default();
    for file in source.files() {
        let target = match file.path().extension().and_then(|extension| extension.to_str()) {
            Some("rk") => spec.clone(),
            _ => folder.join(own_name(file.path())),
        };
        if target.ends_with("facts.rsf") {
            facts.clone_from(&target);
        }
        batch.add_bytes(&target, file.contents())?;
    }
    for file in source.dirs().filter(|inner| inner.path().ends_with("facts")).flat_map(Dir::files) {
        batch.add_bytes(&facts.join(own_name(file.path())), file.contents())?;
    }
    batch.commit()?;
    note(escaped(&format!(
        "wrote {}; try `roke run {} -F {}`",
        folder.display(),
        spec.display(),
        facts.display()
    )));
    Ok(())
}
