//! Whether a cargo workspace around a folder counts a crate there among its members.
//!
//! Cargo refuses a member that is a workspace itself, and also a non-member that is not one.

use std::path::{Component, Path, PathBuf};
use toml::{Table, Value};

pub fn claims(folder: &Path) -> bool {
    let Ok(folder) = std::path::absolute(folder).map(|folder| normal(&folder)) else { return false };
    let workspace_at = |root: &Path| manifest(root).filter(|manifest| manifest.contains_key("workspace"));
    let Some((root, table)) = folder.ancestors().skip(1).find_map(|root| Some((root, workspace_at(root)?)))
    else {
        return false;
    };
    let listed = |key: &str| -> Vec<PathBuf> {
        let paths = table["workspace"].get(key).and_then(Value::as_array).into_iter().flatten();
        paths
            .filter_map(Value::as_str)
            .map(|path| normal(&Path::new(&glob::Pattern::escape(&root.to_string_lossy())).join(path)))
            .collect()
    };
    let options = glob::MatchOptions { require_literal_separator: true, ..glob::MatchOptions::new() };
    let matches = |pattern: &PathBuf| {
        glob::Pattern::new(&pattern.to_string_lossy())
            .is_ok_and(|pattern| pattern.matches_path_with(&folder, options))
    };
    let members = listed("members")
        .into_iter()
        .filter_map(|pattern| glob::glob(&pattern.to_string_lossy()).ok())
        .flatten()
        .flatten();
    let mut members = members.chain([root.to_owned()]);
    let depends =
        |member: PathBuf| manifest(&member).is_some_and(|table| points_to(&table, &member, &folder));
    !listed("exclude").iter().any(|excluded| folder.starts_with(excluded))
        && (listed("members").iter().any(matches) || members.any(depends))
}

fn manifest(folder: &Path) -> Option<Table> {
    std::fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse().ok()
}

/// Whether a `path` anywhere in the manifest of `owner` names `folder`.
fn points_to(table: &Table, owner: &Path, folder: &Path) -> bool {
    table.iter().any(|(key, value)| match value {
        Value::String(path) => key == "path" && normal(&owner.join(path)) == folder,
        Value::Table(inner) => points_to(inner, owner, folder),
        _ => false,
    })
}

/// Without `.` and `..`. The folder need not exist.
fn normal(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |so_far, component| match component {
        Component::ParentDir => so_far.parent().map_or(so_far.clone(), Path::to_owned),
        _ => so_far.join(component),
    })
}
