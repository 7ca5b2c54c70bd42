//! The per-user cache of built solvers.
//!
//! `build/` is one crate, rewritten for each spec under a lock, so that all share its target folder.
//! `solvers/` has each binary under the hash of its source, then the hash of its own bytes.

use crate::package::Package;
use roke_driver::atomic;
use roke_driver::terminal::{Failure, cannot, note};
use roke_types::Checked;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const MOST_SOLVER_BYTES: u64 = 256 << 20;
const MOST_BUILD_BYTES: u64 = 768 << 20;

pub struct Cache {
    root: PathBuf,
}

fn digest(value: impl Hash, salt: u8) -> String {
    let mut hasher = DefaultHasher::new();
    (salt, value).hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path())
}

fn bytes_in(path: &Path) -> u64 {
    path.symlink_metadata().map_or(0, |about| {
        if about.is_dir() { entries(path).map(|inner| bytes_in(&inner)).sum() } else { about.len() }
    })
}

fn remove(path: &Path) -> std::io::Result<()> {
    match path.symlink_metadata() {
        Ok(about) if about.is_dir() => fs::remove_dir_all(path),
        Ok(_) => fs::remove_file(path),
        Err(_) => Ok(()),
    }
}

/// Leaves `path` to its owner alone. This fails if that is another user.
fn make_private(path: &Path) -> std::io::Result<()> {
    #[cfg(unix)]
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
    path.metadata().map(drop)
}

impl Cache {
    pub fn open() -> Result<Cache, Failure> {
        let named =
            |variable: &str| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
        let home = named("XDG_CACHE_HOME")
            .or(named("LOCALAPPDATA"))
            .or(std::env::home_dir().map(|home| home.join(".cache")));
        let root = home
            .ok_or("there is no home folder for the cache; set XDG_CACHE_HOME, or pass `--interpret`")?
            .join("roke");
        let opened = fs::create_dir_all(&root).and_then(|()| make_private(&root));
        opened.map_err(|error| {
            format!(
                "cannot use {} as a cache: {error}; set XDG_CACHE_HOME, or pass `--interpret`",
                root.display()
            )
        })?;
        Ok(Cache { root })
    }

    /// The solver for a spec, built now if need be.
    pub fn solver(&self, checked: &Checked) -> Result<PathBuf, Failure> {
        let package = Package::named_after("solver".as_ref(), checked);
        let files = package.files("");
        let key = digest(&files, 0) + &digest(&files, 1);
        if let Some(binary) = self.find(&key) {
            return Ok(binary);
        }
        note(format!("building the solver for {}", checked.spec.file));
        let _lock = self.lock()?;
        if let Some(binary) = self.find(&key) {
            return Ok(binary);
        }
        let build = self.root.join("build");
        if bytes_in(&build) > MOST_BUILD_BYTES || package.write(&build).is_err() {
            remove(&build).map_err(cannot("remove", &build))?;
            package.write(&build)?;
        }
        // Cargo trusts a finished binary and its own lock file, and neither may be what it left.
        atomic::write(&build.join("Cargo.lock"), crate::package::LOCK_FILE.as_bytes())?;
        atomic::write(&build.join("src/main.rs"), package.main_file().as_bytes())?;
        let built = crate::cargo::build(&build)?;
        let bytes = fs::read(&built).map_err(cannot("read", &built))?;
        self.make_room(bytes.len() as u64, &key);
        let binary = self.root.join("solvers").join(format!(
            "{key}-{}{}",
            digest(&bytes, 0),
            std::env::consts::EXE_SUFFIX
        ));
        atomic::write(&binary, &bytes)?;
        make_private(&binary).map_err(cannot("write", &binary))?;
        Ok(binary)
    }

    /// A binary for `key` whose bytes are whole. Its time of change records that it was used.
    fn find(&self, key: &str) -> Option<PathBuf> {
        entries(&self.root.join("solvers")).find(|binary| {
            let recorded =
                binary.file_stem().and_then(|stem| stem.to_str()?.strip_prefix(key)?.strip_prefix('-'));
            recorded.is_some_and(|recorded| fs::read(binary).is_ok_and(|bytes| digest(&bytes, 0) == recorded))
                && make_private(binary).is_ok()
                && File::open(binary).map(|file| drop(file.set_modified(SystemTime::now()))).is_ok()
        })
    }

    /// Removes the solvers used longest ago, and any damaged one for `key`.
    fn make_room(&self, mut bytes: u64, key: &str) {
        let folder = self.root.join("solvers");
        let mut solvers: Vec<PathBuf> = if folder.is_dir() {
            entries(&folder).collect()
        } else {
            remove(&folder).map(|()| Vec::new()).unwrap_or_default()
        };
        solvers.sort_by_cached_key(|solver| {
            std::cmp::Reverse(solver.metadata().and_then(|about| about.modified()).ok())
        });
        for solver in solvers {
            bytes += bytes_in(&solver);
            if bytes > MOST_SOLVER_BYTES || solver.to_string_lossy().contains(key) {
                let _ = remove(&solver);
            }
        }
    }

    /// The system drops the lock when the process ends, however it ends.
    fn lock(&self) -> Result<File, Failure> {
        let path = self.root.join("lock");
        let file = File::create(&path)
            .or_else(|_| remove(&path).and_then(|()| File::create(&path)))
            .map_err(cannot("create", &path))?;
        if file.try_lock().is_err() {
            note("waiting for another build");
            file.lock().map_err(cannot("lock", &path))?;
        }
        Ok(file)
    }

    pub fn clean(&self) -> Result<(), Failure> {
        let (_lock, bytes) = (self.lock()?, bytes_in(&self.root));
        for folder in ["solvers", "build"].map(|name| self.root.join(name)) {
            remove(&folder).map_err(cannot("remove", &folder))?;
        }
        note(format!(
            "removed {:.1} MB from {}",
            (bytes - bytes_in(&self.root)) as f64 / f64::from(1 << 20),
            self.root.display()
        ));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn the_solvers_used_longest_ago_make_room() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("solvers");
        fs::create_dir(&folder).unwrap();
        for (name, age) in [("newer", 20), ("oldest", 30), ("newest", 10)] {
            let file = File::create(folder.join(name)).unwrap();
            file.set_len(MOST_SOLVER_BYTES / 3).unwrap();
            file.set_modified(SystemTime::now() - Duration::from_secs(age)).unwrap();
        }
        Cache { root: root.path().to_owned() }.make_room(1000, "0123456789abcdef");
        assert_eq!(["oldest", "newer", "newest"].map(|name| folder.join(name).exists()), [false, true, true]);
    }
}
