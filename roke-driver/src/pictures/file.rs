//! Writing a picture in the medium that its file's name asks for.

use super::picture::Picture;
use super::{dot, page};
use crate::formats::Medium;
use crate::terminal::Failure;
use std::path::Path;

/// Fails if a graph of this size would be too slow to lay out or to look at.
pub fn admit(file: &Path, nodes: usize, edges: usize) -> Result<(), Failure> {
    let most = if Medium::of(file) == Some(Medium::Dot) { 5000 } else { 3000 };
    if nodes <= most && edges <= 3 * most {
        return Ok(());
    }
    let limit = format!("{} takes {most} nodes and {} edges", file.display(), 3 * most);
    Err(format!(
        "the graph is too large to draw: it has {nodes} nodes and {edges} edges, and {limit}\n\
         draw a part with `--around NODE`, and a smaller one with `--radius N`"
    )
    .into())
}

pub fn write(picture: &Picture, file: &Path) -> Result<(), Failure> {
    admit(file, picture.nodes.len(), picture.edges.len())?;
    let text =
        if Medium::of(file) == Some(Medium::Dot) { dot::render(picture) } else { page::render(picture)? };
    crate::atomic::write(file, text.as_bytes())
}
