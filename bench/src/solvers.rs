//! Building the programs that are measured.

use crate::process::succeed;
use crate::{Result, repository, scratch};
use std::fs;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The features of a solver that only solves, as `roke run --compile` builds it.
pub const SOLVING: &[&str] = &["--no-default-features", "--features", "cli"];
pub const ALL_FEATURES: &[&str] = &[];

fn cargo_build(folder: &Path, target: &Path, features: &[&str]) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    succeed(
        cargo.current_dir(folder).args(["build", "--release", "--target-dir"]).arg(target).args(features),
    )?;
    Ok(())
}

/// This repository's `roke`.
pub fn compiler() -> Result<PathBuf> {
    let target = repository().join("target");
    cargo_build(repository(), &target, ALL_FEATURES)?;
    Ok(target.join("release/roke"))
}

/// The binary that a user gets from `roke build` and `cargo build --release`.
pub fn roke(compiler: &Path, spec: &Path, features: &[&str]) -> Result<PathBuf> {
    let name = stem(spec);
    let folder = scratch(&format!("{name}-solver"));
    emit(Command::new(compiler).arg("build").arg(spec).arg("--runtime").arg(repository()), &folder)?;
    cargo_build(&folder, &scratch("solvers"), features)?;
    Ok(scratch("solvers/release").join(name))
}

fn stem(spec: &Path) -> String {
    spec.file_stem().unwrap_or_default().display().to_string()
}

pub struct Built {
    pub binary: PathBuf,
    pub lines: usize,
    pub seconds: f64,
}

/// Builds the solver of `spec` after a small one, so that the time is its own and not the runtime's.
pub fn timed_build(compiler: &Path, spec: &Path) -> Result<Built> {
    let folder = scratch(&format!("large-{:x}", rustc_hash::FxBuildHasher.hash_one(compiler)));
    let build = |spec: &Path| -> Result<f64> {
        fs::write(scratch("large.rk"), fs::read(spec)?)?;
        let libraries = spec.parent().unwrap_or(spec);
        emit(Command::new(compiler).arg("build").arg(scratch("large.rk")).arg("-L").arg(libraries), &folder)?;
        let started = Instant::now();
        cargo_build(&folder, &folder.join("target"), SOLVING)?;
        Ok(started.elapsed().as_secs_f64())
    };
    build(&repository().join("bench/specs/live.rk"))?;
    let seconds = build(spec)?;
    let lines = fs::read_to_string(folder.join("src/lib.rs"))?.lines().count();
    Ok(Built { binary: folder.join("target/release/large"), lines, seconds })
}

/// The same from another compiler, with the runtime that it carries. All specs take turns in one crate,
/// so that the runtime is compiled once, and each binary is kept for as long as its sources are the same.
pub fn baseline(compiler: &Path, spec: &Path) -> Result<PathBuf> {
    let text = fs::read_to_string(spec)?;
    let program =
        fs::read(compiler).map_err(|error| format!("cannot read {}: {error}", compiler.display()))?;
    let toolchain = succeed(Command::new(env!("CARGO")).arg("--version"))?.stdout;
    let stamp = rustc_hash::FxBuildHasher.hash_one((program, toolchain, &text));
    let binary = scratch(&format!("baseline-{}-{stamp:x}", stem(spec)));
    if !binary.exists() {
        fs::write(scratch("baseline.rk"), text)?;
        emit(Command::new(compiler).arg("build").arg(scratch("baseline.rk")), &scratch("baseline-solver"))?;
        cargo_build(&scratch("baseline-solver"), &scratch("baseline-target"), SOLVING)?;
        fs::copy(scratch("baseline-target/release/baseline"), &binary)?;
    }
    Ok(binary)
}

/// `roke build` touches only those files of `folder` that change, so cargo can skip the rest.
fn emit(build: &mut Command, folder: &Path) -> Result<()> {
    succeed(build.arg("-o").arg(folder))?;
    Ok(())
}
