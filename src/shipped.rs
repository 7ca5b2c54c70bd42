//! The analyses that come with Roke.

use include_dir::{Dir, include_dir};

static SPECS: Dir = include_dir!("$CARGO_MANIFEST_DIR/specs");

/// The one folder of `SPECS` that is no analysis. A copy of a spec finds its files by name.
const LIBRARIES: &str = "lib";

pub fn names() -> Vec<&'static str> {
    SPECS.dirs().filter_map(|folder| folder.path().to_str()).filter(|name| *name != LIBRARIES).collect()
}

/// The folder with the spec and its sample facts.
pub fn analysis(name: &str) -> Option<&'static Dir<'static>> {
    SPECS.get_dir(name)
}
