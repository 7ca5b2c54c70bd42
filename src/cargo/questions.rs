//! Fitting an emitted crate to its surroundings, which only cargo knows.

use super::cargo_in;
use serde_json::Value;
use std::path::Path;

/// How cargo says that some other member is missing or wrong, as one is before it is generated.
const UNFINISHED_WORKSPACE: [&str; 2] =
    ["failed to load manifest for workspace member", "multiple workspace roots"];

pub enum Membership {
    Member,
    Alone,
    /// There is a workspace, which cargo cannot load for this reason.
    Undecided(String),
}

/// Whether a workspace claims the crate in `folder`, whose manifest must not declare one.
pub fn membership(folder: &Path) -> Membership {
    let question = ["metadata", "--no-deps", "--offline", "--format-version=1"];
    let Ok(answer) = cargo_in(folder).args(question).output() else { return Membership::Alone };
    let metadata: Value = serde_json::from_slice(&answer.stdout).unwrap_or_default();
    if let Some(root) = metadata["workspace_root"].as_str() {
        let is_own_root = Path::new(root).canonicalize().ok() == folder.canonicalize().ok();
        return if is_own_root { Membership::Alone } else { Membership::Member };
    }
    for line in String::from_utf8_lossy(&answer.stderr).lines() {
        if UNFINISHED_WORKSPACE.iter().any(|words| line.contains(words)) {
            return Membership::Undecided(line.trim_start_matches("error: ").to_owned());
        }
    }
    Membership::Alone
}

/// Cuts Roke's lock file down to the crate's own, with the same versions. Says whether that worked.
pub fn settle_lock_file(folder: &Path) -> bool {
    for network in ["--offline", "--config=net.retry=0"] {
        let ran = cargo_in(folder).args(["update", "--workspace", network]).output();
        if ran.is_ok_and(|ran| ran.status.success()) {
            return true;
        }
    }
    false
}
