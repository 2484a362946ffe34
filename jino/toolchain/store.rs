//! Results of outside tools, kept between builds under a digest of everything that went into them.
//!
//! An entry is a folder that appears by one rename, so it is whole or absent whatever interrupts a build and
//! however many builds run at once. Entries never change.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};

use super::files::failure;
use crate::diagnostic::Diagnostic;

/// Changes whenever the meaning of an entry does.
const FORMAT: &str = "toolchain-1";
/// Past this many bytes the entries that were used longest ago go.
const CAPACITY: u64 = 1 << 30;
const HOUR: Duration = Duration::from_secs(3600);

/// A digest of the inputs of one entry.
#[derive(Clone, Default)]
pub struct Key(Sha256);

impl Key {
    #[must_use]
    pub fn with(mut self, part: impl AsRef<[u8]>) -> Self {
        let part = part.as_ref();
        self.0.update((part.len() as u64).to_le_bytes());
        self.0.update(part);
        self
    }

    #[must_use]
    pub fn with_all<T: AsRef<[u8]>>(self, parts: impl IntoIterator<Item = T>) -> Self {
        parts.into_iter().fold(self, Self::with).with([0xFF])
    }

    pub fn finish(self) -> String {
        self.0.finalize().iter().take(16).map(|byte| format!("{byte:02x}")).collect()
    }
}

pub struct Store {
    root: PathBuf,
}

impl Store {
    /// The store in the user's cache folder or, if that cannot be written, one inside `fallback`.
    pub fn open(fallback: &Path) -> Result<Self, Diagnostic> {
        let shared = crate::classes::cache_root().and_then(|root| Self::at(root.join(FORMAT)).ok());
        match shared.filter(|store| tempfile::tempfile_in(&store.root).is_ok()) {
            Some(store) => Ok(store),
            None => Self::at(fallback.join(".jino-cache").join(FORMAT)),
        }
    }

    pub fn at(root: PathBuf) -> Result<Self, Diagnostic> {
        fs::create_dir_all(&root).map_err(failure("create", &root))?;
        Ok(Self { root: std::path::absolute(&root).map_err(failure("find", &root))? })
    }

    /// The folder of an entry. If it is new, `fill` writes its files.
    pub fn entry(
        &self,
        key: Key,
        fill: impl FnOnce(&Path) -> Result<(), Diagnostic>,
    ) -> Result<PathBuf, Diagnostic> {
        let folder = self.root.join(key.finish());
        if let Ok(existing) = fs::File::open(&folder) {
            // The time only orders entries for trimming.
            existing.set_modified(SystemTime::now()).ok();
            return Ok(folder);
        }
        let draft = tempfile::tempdir_in(&self.root).map_err(failure("write to", &self.root))?;
        fill(draft.path())?;
        match fs::rename(draft.path(), &folder) {
            // Losing a race to another build is success: both made the same files.
            Err(error) if !folder.is_dir() => Err(failure("write", &folder)(error)),
            _ => Ok(folder),
        }
    }

    /// Keeps the store within its capacity. It looks once an hour, and spares what a running build may be using.
    pub fn trim(&self) {
        let stamp = self.root.join("trimmed");
        if age(&stamp).is_some_and(|age| age < HOUR) || fs::write(&stamp, "").is_err() {
            return;
        }
        let entries = fs::read_dir(&self.root).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut by_age: Vec<_> = entries.filter_map(|path| Some((age(&path)?, path))).collect();
        by_age.sort();
        let mut total = 0;
        for (age, path) in by_age {
            let files = fs::read_dir(&path).into_iter().flatten().flatten();
            total += files.filter_map(|file| file.metadata().ok()).map(|file| file.len()).sum::<u64>();
            if total > CAPACITY
                && age > HOUR
                && let Ok(bin) = tempfile::tempdir_in(&self.root)
            {
                fs::rename(&path, bin.path().join("old")).ok();
            }
        }
    }
}

fn age(path: &Path) -> Option<Duration> {
    path.metadata().ok()?.modified().ok()?.elapsed().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_do_not_run_together() {
        assert_ne!(
            Key::default().with("ab").with("c").finish(),
            Key::default().with("a").with("bc").finish()
        );
    }

    #[test]
    fn a_failed_entry_leaves_nothing_and_a_finished_one_is_not_made_again() {
        let root = tempfile::tempdir().unwrap();
        let store = Store::at(root.path().into()).unwrap();
        let key = Key::default().with("input");
        let write =
            |folder: &Path| fs::write(folder.join("result"), "made").map_err(failure("write", folder));

        let failed = store.entry(key.clone(), |folder| write(folder).and(Err(Diagnostic::error("broken"))));
        assert!(failed.is_err());
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 0);

        store.entry(key.clone(), write).unwrap();
        let folder = store.entry(key, |_| Err(Diagnostic::error("made twice"))).unwrap();
        assert_eq!(fs::read_to_string(folder.join("result")).unwrap(), "made");
    }
}
