//! Building the programs that are measured.

use crate::process::succeed;
use crate::workload::Workload;
use crate::{Result, empty_folder, repository, scratch};
use std::fs;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::process::Command;

fn cargo_build(folder: &Path, target: &Path) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    succeed(cargo.current_dir(folder).args(["build", "--release", "--target-dir"]).arg(target))?;
    Ok(())
}

/// This repository's `roke`.
pub fn compiler() -> Result<PathBuf> {
    let target = repository().join("target");
    cargo_build(repository(), &target)?;
    Ok(target.join("release/roke"))
}

/// The binary that a user gets from `roke build` and `cargo build --release`.
pub fn roke(compiler: &Path, workload: &Workload) -> Result<PathBuf> {
    let spec = scratch(&format!("{}.rk", workload.name));
    fs::write(&spec, workload.spec_text()?)?;
    let folder = scratch(&format!("{}-solver", workload.name));
    emit(Command::new(compiler).arg("build").arg(spec).arg("--runtime").arg(repository()), &folder)?;
    cargo_build(&folder, &scratch("solvers"))?;
    Ok(scratch("solvers/release").join(workload.name))
}

/// The same from another compiler, with the runtime that it carries. All specs take turns in one crate,
/// so that the runtime is compiled once, and each binary is kept for as long as its sources are the same.
pub fn baseline(compiler: &Path, workload: &Workload) -> Result<PathBuf> {
    let text = workload.spec_text()?;
    let program =
        fs::read(compiler).map_err(|error| format!("cannot read {}: {error}", compiler.display()))?;
    let toolchain = succeed(Command::new(env!("CARGO")).arg("--version"))?.stdout;
    let stamp = rustc_hash::FxBuildHasher.hash_one((program, toolchain, &text));
    let binary = scratch(&format!("baseline-{}-{stamp:x}", workload.name));
    if !binary.exists() {
        fs::write(scratch("baseline.rk"), text)?;
        emit(Command::new(compiler).arg("build").arg(scratch("baseline.rk")), &scratch("baseline-solver"))?;
        cargo_build(&scratch("baseline-solver"), &scratch("baseline-target"))?;
        fs::copy(scratch("baseline-target/release/baseline"), &binary)?;
    }
    Ok(binary)
}

/// Runs `roke build`, but touches only those files of `folder` that change, so that cargo can skip the rest.
fn emit(build: &mut Command, folder: &Path) -> Result<()> {
    let draft = scratch("draft-solver");
    empty_folder(&draft)?;
    succeed(build.arg("-o").arg(&draft))?;
    copy_changes(&draft, folder)
}

fn copy_changes(from: &Path, to: &Path) -> Result<()> {
    if from.is_dir() {
        fs::create_dir_all(to)?;
        for entry in from.read_dir()? {
            let name = entry?.file_name();
            copy_changes(&from.join(&name), &to.join(&name))?;
        }
    } else if fs::read(to).ok() != Some(fs::read(from)?) {
        fs::copy(from, to)?;
    }
    Ok(())
}

/// `None` if Soufflé is not installed.
pub fn souffle(workload: &Workload) -> Result<Option<PathBuf>> {
    if Command::new("souffle").arg("--version").output().is_err() {
        return Ok(None);
    }
    let binary = scratch(&format!("{}-souffle", workload.name));
    let program = repository().join(format!("bench/souffle/{}.dl", workload.name));
    succeed(Command::new("souffle").arg("-o").arg(&binary).arg(program))?;
    Ok(Some(binary))
}
