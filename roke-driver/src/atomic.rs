//! Replacing files so that a failed or killed run leaves the earlier ones whole.

use crate::terminal::{Failure, cannot};
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

const SUFFIX: &str = ".roke-part";

/// Files that are written beside their targets, and renamed only once all are complete.
#[derive(Default)]
pub struct Batch {
    /// Each part, with its target.
    parts: Vec<(PathBuf, PathBuf)>,
    /// The first part in each folder stays locked, which tells other runs that none is abandoned.
    firsts: HashMap<PathBuf, File>,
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
        let is_first = !self.firsts.contains_key(folder);
        if is_first {
            remove_abandoned(folder);
        }
        let number = if is_first { 0 } else { self.parts.len() };
        let part = folder.join(format!(".{}-{number}{SUFFIX}", std::process::id()));
        let mut file = File::create(&part).map_err(cannot("write", target))?;
        self.parts.push((part, target.to_owned()));
        // Without locks, abandoned parts merely stay.
        let _ = file.lock();
        write(&mut file).map_err(cannot("write", target))?;
        self.firsts.extend(is_first.then(|| (folder.to_owned(), file)));
        Ok(())
    }

    pub fn add_bytes(&mut self, target: &Path, bytes: &[u8]) -> Result<(), Failure> {
        self.add(target, |out| out.write_all(bytes))
    }

    pub fn commit(mut self) -> Result<(), Failure> {
        // The locked parts go last.
        for (part, target) in self.parts.iter().rev() {
            fs::rename(part, target).map_err(cannot("replace", target))?;
        }
        self.parts.clear();
        Ok(())
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.parts.iter().for_each(|(part, _)| drop(fs::remove_file(part)));
    }
}

pub fn is_part(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().ends_with(SUFFIX.as_bytes()))
}

/// Removes the parts of killed runs. A lone empty one may be just about to be locked.
fn remove_abandoned(folder: &Path) {
    let entries = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let mut parts: Vec<PathBuf> = entries.filter(|path| is_part(path)).collect();
    parts.sort();
    let process = |part: &PathBuf| Some(part.file_name()?.to_str()?.split_once('-')?.0.to_owned());
    for run in parts.chunk_by(|a, b| process(a) == process(b)) {
        let has_begun = |file: &File| run.len() > 1 || file.metadata().is_ok_and(|about| about.len() > 0);
        if File::open(&run[0]).is_ok_and(|first| has_begun(&first) && first.try_lock().is_ok()) {
            run.iter().for_each(|part| drop(fs::remove_file(part)));
        }
    }
}

pub fn write(target: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let mut batch = Batch::default();
    batch.add_bytes(target, bytes)?;
    batch.commit()
}
