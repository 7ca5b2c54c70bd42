//! Replacing files so that a failed or killed run leaves the earlier ones whole.

use crate::terminal::{Failure, cannot};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

const SUFFIX: &str = ".roke-part";

/// Files that are written beside their targets, and renamed only once all are complete.
#[derive(Default)]
pub struct Batch {
    /// The open file holds a lock, which tells other runs that it is not abandoned.
    parts: Vec<(PathBuf, PathBuf, File)>,
}

impl Batch {
    pub fn add(
        &mut self,
        target: &Path,
        write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        let folder = target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        fs::create_dir_all(folder).map_err(cannot("create", folder))?;
        if target.is_dir() {
            return Err(format!("cannot write {}: it is a folder", target.display()).into());
        }
        if self.parts.iter().all(|(part, ..)| part.parent() != Some(folder)) {
            remove_abandoned(folder);
        }
        let part = folder.join(format!(".{}-{}{SUFFIX}", std::process::id(), self.parts.len()));
        let file = File::create(&part).map_err(cannot("write", target))?;
        // Without locks, abandoned parts merely stay.
        let _ = file.lock();
        self.parts.push((part, target.to_owned(), file));
        let mut file = &self.parts[self.parts.len() - 1].2;
        write(&mut file).map_err(cannot("write", target))
    }

    pub fn add_bytes(&mut self, target: &Path, bytes: &[u8]) -> Result<(), Failure> {
        self.add(target, |out| out.write_all(bytes))
    }

    pub fn commit(mut self) -> Result<(), Failure> {
        for (part, target, _) in &self.parts {
            fs::rename(part, target).map_err(cannot("replace", target))?;
        }
        self.parts.clear();
        Ok(())
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.parts.iter().for_each(|(part, ..)| drop(fs::remove_file(part)));
    }
}

pub fn is_part(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().ends_with(SUFFIX.as_bytes()))
}

/// Removes the parts of killed runs. An empty one may be just about to be locked.
fn remove_abandoned(folder: &Path) {
    for part in folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| is_part(path))
    {
        if File::open(&part)
            .is_ok_and(|file| file.metadata().is_ok_and(|about| about.len() > 0) && file.try_lock().is_ok())
        {
            let _ = fs::remove_file(part);
        }
    }
}

pub fn write(target: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let mut batch = Batch::default();
    batch.add_bytes(target, bytes)?;
    batch.commit()
}
