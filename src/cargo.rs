//! Having cargo build a solver.

use roke_driver::terminal::Failure;
use serde_json::Value;
use std::io::{BufRead, BufReader, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Builds the crate in `folder`, and gives its binary.
///
/// The crates that `roke` itself was built from are usually at hand, so the first try is offline.
/// The last starts from nothing, in case the target folder is damaged.
pub fn build(folder: &Path) -> Result<PathBuf, Failure> {
    let target = folder.join("target");
    let (mut log, mut may_be_damaged) = (String::new(), false);
    for (is_offline, starts_afresh) in [(true, false), (false, false), (false, true)] {
        if starts_afresh && (!may_be_damaged || std::fs::remove_dir_all(&target).is_err()) {
            break;
        }
        match attempt(folder, &target, is_offline)? {
            Ok(binary) => return Ok(binary),
            Err(output) => (may_be_damaged, log) = (!is_about_the_registry(&output), output),
        }
    }
    Err(format!("cargo could not build the solver; `--interpret` runs a spec without it\n{}", log.trim_end())
        .into())
}

fn is_about_the_registry(log: &str) -> bool {
    ["failed to download", "failed to get", "failed to select a version", "no matching package"]
        .iter()
        .any(|words| log.contains(words))
}

/// The binary, or else what cargo said.
fn attempt(folder: &Path, target: &Path, is_offline: bool) -> Result<Result<PathBuf, String>, Failure> {
    let log = folder.join("cargo.log");
    let mut cargo = Command::new("cargo");
    cargo.current_dir(folder).args([
        "build",
        "--release",
        "--quiet",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.arg("--target-dir").arg(target).args(is_offline.then_some("--offline"));
    cargo.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(std::fs::File::create(&log)?);
    let mut child = cargo.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => {
            "`cargo` is not on PATH; install Rust, or pass `--interpret` to run without it".to_owned()
        }
        _ => format!("cannot run cargo: {error}"),
    })?;
    let status_line = |text: &str| {
        if std::io::stderr().is_terminal() {
            let _ = write!(std::io::stderr(), "\r\x1b[K{text}");
        }
    };
    let (mut binary, mut built) = (None, 0);
    for line in
        child.stdout.take().into_iter().flat_map(|out| BufReader::new(out).lines()).map_while(Result::ok)
    {
        let message: Value = serde_json::from_str(&line).unwrap_or_default();
        if let Some(name) = message["target"]["name"].as_str().filter(|_| message["fresh"] == false) {
            built += 1;
            status_line(&format!("  compiled {built}: {name}"));
        }
        binary = message["executable"].as_str().map(PathBuf::from).or(binary);
    }
    status_line("");
    let succeeded = child.wait()?.success();
    Ok(binary.filter(|_| succeeded).ok_or_else(|| std::fs::read_to_string(&log).unwrap_or_default()))
}
