//! The shipped libraries as files, which an editor needs in order to show one.

use roke_codegen::internal::{SHIPPED, identity};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Shipped {
    /// Relative if there is nowhere to write.
    folder: PathBuf,
}

impl Shipped {
    /// Each release has a folder of its own under `parent`.
    pub fn under(parent: Option<&Path>) -> Shipped {
        let mut hasher = DefaultHasher::new();
        SHIPPED.hash(&mut hasher);
        let own = format!("{:016x}", hasher.finish());
        Shipped { folder: parent.map_or("<shipped>".into(), |parent| identity(parent).join(own)) }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// The name and the text of the library at `path`.
    pub fn library(&self, path: &Path) -> Option<(&'static str, &'static str)> {
        let name = path.strip_prefix(&self.folder).ok()?;
        SHIPPED.iter().copied().find(|(shipped, _)| name == *shipped)
    }

    /// Makes sure that the file of a library is there, and read-only.
    pub fn write(&self, name: &str, text: &str) -> std::io::Result<()> {
        if self.folder.is_relative() {
            return Err(std::io::ErrorKind::NotFound.into());
        }
        let path = self.path(name);
        if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        fs::create_dir_all(&self.folder)?;
        let part = path.with_extension(format!("part-{}", std::process::id()));
        fs::write(&part, text)?;
        let mut permissions = part.metadata()?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&part, permissions)?;
        fs::rename(&part, &path)
    }
}
