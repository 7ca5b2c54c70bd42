//! Replacing files so that a failed or killed run leaves the earlier ones whole.
//!
//! A batch writes each file as a *part* beside its target. In each folder it also holds a lock on a
//! *marker*, which tells other runs that the parts with its token are not abandoned.

use crate::terminal::{Failure, Sink, cannot};
use std::collections::HashMap;
use std::ffi::OsString;
use std::fs::{self, File, Metadata};
use std::hash::{BuildHasher, RandomState};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

const SUFFIX: &str = ".roke-part";
/// A longer name leaves no room for the token and the suffix.
const LONGEST_NAME_IN_PART: usize = 200;
const MOST_LINKS: usize = 40;

/// Files that are written beside their targets, and renamed only once all are complete.
pub struct Batch {
    /// Random, since runs in two containers may have one process id.
    token: String,
    parts: Vec<Part>,
    /// The locked marker of each folder.
    markers: HashMap<PathBuf, File>,
}

struct Part {
    path: PathBuf,
    /// The name that the caller gave.
    target: PathBuf,
    /// Where that leads, through any symbolic links.
    destination: PathBuf,
}

impl Default for Batch {
    fn default() -> Batch {
        let random = RandomState::new().hash_one(std::time::SystemTime::now());
        Batch { token: format!(".{random:016x}"), parts: Vec::new(), markers: HashMap::new() }
    }
}

impl Batch {
    /// A file that exists keeps its permissions, and a symbolic link keeps leading to it.
    pub fn add(
        &mut self,
        target: &Path,
        write: impl FnOnce(Sink) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        let folder = folder_of(target);
        fs::create_dir_all(folder).map_err(cannot("create", folder))?;
        let mut file = match target.metadata() {
            Ok(old) if old.is_dir() => {
                return Err(format!("cannot write {}: it is a folder", target.display()).into());
            }
            // A device or a pipe is written to, not replaced.
            Ok(old) if !old.is_file() => File::create(target).map_err(cannot("write", target))?,
            old => self.create_part(target, old.ok())?,
        };
        write(&mut file).map_err(cannot("write", target))
    }

    pub fn add_bytes(&mut self, target: &Path, bytes: &[u8]) -> Result<(), Failure> {
        self.add(target, |out| out.write_all(bytes))
    }

    pub fn commit(mut self) -> Result<(), Failure> {
        for part in &self.parts {
            fs::rename(&part.path, &part.destination).map_err(cannot("replace", &part.target))?;
        }
        self.parts.clear();
        Ok(())
    }

    /// A part is named after its destination, so the file system itself tells which names are one.
    fn create_part(&mut self, target: &Path, old: Option<Metadata>) -> Result<File, Failure> {
        let destination = destination(target).map_err(cannot("write", target))?;
        let folder = folder_of(&destination);
        self.mark(folder).map_err(cannot("write", target))?;
        let mut name = OsString::from(format!("{}-of-", self.token));
        match destination.file_name() {
            Some(own) if own.len() <= LONGEST_NAME_IN_PART => name.push(own),
            _ => name.push(self.parts.len().to_string()),
        }
        name.push(SUFFIX);
        let path = folder.join(name);
        let file = match create_like(&path, old.as_ref()) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                return Err(self.clash(target, &destination));
            }
            created => created.map_err(cannot("write", target))?,
        };
        self.parts.push(Part { path, target: target.to_owned(), destination });
        Ok(file)
    }

    fn mark(&mut self, folder: &Path) -> std::io::Result<()> {
        if self.markers.contains_key(folder) {
            return Ok(());
        }
        remove_abandoned(folder);
        let marker = File::create_new(marker(folder, &self.token))?;
        // Without locks, abandoned parts merely stay.
        let _ = marker.lock();
        self.markers.entry(folder.to_owned()).or_insert(marker).write_all(b"\n")
    }

    fn clash(&self, target: &Path, destination: &Path) -> Failure {
        let folded = |path: &Path| path.to_string_lossy().to_lowercase();
        let earlier = self.parts.iter().find(|part| folded(&part.destination) == folded(destination));
        let target = target.display();
        match earlier {
            Some(earlier) if earlier.destination == destination => {
                format!("{} and {target} lead to one file; nothing was written", earlier.target.display())
            }
            Some(earlier) => format!(
                "{} and {target} are one file, since this file system ignores case; rename one of them",
                earlier.target.display()
            ),
            None => format!("this file system takes {target} for another of the files; rename it"),
        }
        .into()
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        for part in &self.parts {
            let _ = fs::remove_file(&part.path);
        }
        for folder in self.markers.keys() {
            let _ = fs::remove_file(marker(folder, &self.token));
        }
    }
}

pub fn write(target: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let mut batch = Batch::default();
    batch.add_bytes(target, bytes)?;
    batch.commit()
}

pub fn is_part(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().ends_with(SUFFIX.as_bytes()))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

fn marker(folder: &Path, token: &str) -> PathBuf {
    folder.join(format!("{token}-0{SUFFIX}"))
}

/// The file that writing to `target` would change. It need not exist.
fn destination(target: &Path) -> std::io::Result<PathBuf> {
    let mut path = target.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        match path.read_link() {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(folder.join(path.file_name().ok_or(ErrorKind::InvalidFilename)?)),
        }
    }
    Err(std::io::Error::other("its symbolic links form a loop"))
}

/// A new file, which nobody can open who could not open the `old` one.
#[cfg(unix)]
fn create_like(path: &Path, old: Option<&Metadata>) -> std::io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    let Some(old) = old else { return File::create_new(path) };
    let file = File::options().write(true).create_new(true).mode(0o600).open(path)?;
    // Only the superuser may keep the owner, and some file systems have no permissions.
    let _ = fchown(&file, None, Some(old.gid()));
    let _ = fchown(&file, Some(old.uid()), None);
    let _ = file.set_permissions(old.permissions());
    Ok(file)
}

#[cfg(not(unix))]
fn create_like(path: &Path, _old: Option<&Metadata>) -> std::io::Result<File> {
    File::create_new(path)
}

/// Removes the parts of killed runs.
fn remove_abandoned(folder: &Path) {
    let mut runs = HashMap::<String, Vec<PathBuf>>::new();
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        if let Some((token, _)) = entry.file_name().to_string_lossy().split_once('-')
            && is_part(&entry.path())
        {
            runs.entry(token.to_owned()).or_default().push(entry.path());
        }
    }
    for (token, parts) in runs {
        let Ok(marker) = File::open(marker(folder, &token)) else { continue };
        // A lone empty marker may be just about to be locked.
        let has_begun = parts.len() > 1 || marker.metadata().is_ok_and(|about| about.len() > 0);
        if has_begun && marker.try_lock().is_ok() {
            for part in parts {
                let _ = fs::remove_file(part);
            }
        }
    }
}
