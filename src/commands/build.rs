//! `roke build`.

use crate::package::{Package, Runtime, workspace};
use crate::report::Reporter;
use clap::ArgMatches;
use roke_codegen::internal::{Layout, Plan, emit};
use roke_driver::terminal::{Failure, cannot, escaped, note, print};
use std::path::{Path, PathBuf};

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let reporter = Reporter::new(matches, !matches.get_flag("stdout"))?;
    let checked = reporter.check()?;
    if matches.get_flag("stdout") {
        return print(&emit(&Plan::new(&checked), Layout::Crate));
    }
    let mut package = Package::named_after(&reporter.source.path, &checked);
    let folder = matches
        .get_one("output")
        .cloned()
        .unwrap_or_else(|| PathBuf::from(format!("{}-solver", package.binary)));
    package.is_member = workspace::claims(&folder);
    package.runtime = match matches.get_one::<String>("runtime") {
        None => Runtime::Carried,
        Some(url) if url.contains("://") => Runtime::Git(url.clone()),
        Some(path) => {
            let checkout = Path::new(path).join("roke-runtime");
            Runtime::Path(checkout.canonicalize().map_err(cannot("find", &checkout))?.with_file_name(""))
        }
    };
    package.write(&folder)?;
    note(escaped(&format!(
        "wrote {}; `cargo build --release` there makes `{}`",
        folder.display(),
        package.binary
    )));
    Ok(())
}
