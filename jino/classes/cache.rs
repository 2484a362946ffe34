//! The per-user store of build results, addressed by the digest of all that went into them.
//!
//! An entry appears by one rename, so it is whole or absent. The cache is only ever a shortcut: where it cannot be
//! written, builds still succeed.

use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use sha2::{Digest, Sha256};

/// Changes whenever the meaning of an entry does.
const FORMAT: &str = "classes-1";
const MAX_AGE: Duration = Duration::from_hours(60 * 24);
const DIGEST_DIGITS: usize = 64;

/// The inputs of one entry.
#[derive(Clone, Default)]
pub struct Key(Sha256);

impl Key {
    pub fn add(&mut self, input: impl AsRef<[u8]>) -> &mut Self {
        let input = input.as_ref();
        self.0.update((input.len() as u64).to_le_bytes());
        self.0.update(input);
        self
    }

    fn digest(&self) -> String {
        self.0.clone().finalize().iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

/// The place of one entry, whether or not it is there.
pub struct Entry {
    path: Option<PathBuf>,
}

impl Entry {
    pub fn new(key: &Key, extension: &str) -> Self {
        Self { path: root().map(|root| root.join(FORMAT).join(key.digest()).with_extension(extension)) }
    }

    /// Where the entry is, if it is there.
    pub fn existing(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| path.is_file())
    }

    pub fn read(&self) -> Option<Vec<u8>> {
        fs::read(self.path.as_ref()?).ok()
    }

    /// Waits until no other build is making this entry, and keeps them waiting until the result is dropped.
    pub fn lock(&self) -> Option<File> {
        let path = self.path.as_ref()?;
        fs::create_dir_all(path.parent()?).ok()?;
        let file = File::create(path.with_extension("lock")).ok()?;
        file.lock().ok().map(|()| file)
    }

    /// Stores the entry if that is possible, and clears out old ones.
    pub fn write(&self, bytes: &[u8]) {
        let Some((path, folder)) = self.path.as_deref().and_then(|path| Some((path, path.parent()?))) else {
            return;
        };
        if write_atomically(folder, path, bytes).is_ok() {
            remove_old_entries(folder);
        }
    }
}

/// `JINO_CACHE`, or `jino` in the user's cache folder.
pub fn root() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let root = variable("JINO_CACHE")
        .or_else(|| Some(variable("XDG_CACHE_HOME")?.join("jino")))
        .or_else(|| Some(env::home_dir()?.join(".cache").join("jino")))?;
    std::path::absolute(root).ok()
}

fn write_atomically(folder: &Path, path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

fn remove_old_entries(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        let stem = path.file_stem().unwrap_or_default().as_encoded_bytes();
        let ours = stem.len() == DIGEST_DIGITS && stem.iter().all(u8::is_ascii_hexdigit);
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if ours && age().is_some_and(|age| age > MAX_AGE) {
            // Another build may have been quicker.
            fs::remove_file(path).ok();
        }
    }
}
