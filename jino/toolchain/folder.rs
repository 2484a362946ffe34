//! The output folder of a build.
//!
//! One build at a time writes to it. A manifest names each file of `c/` that Jino wrote, and it is extended before
//! those files are written, so even after an interrupted build Jino can tell its own files from the user's. It
//! replaces only its own, and deletes only those of its own that nobody has edited since.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::{self, failure};
use super::store::Key;
use crate::diagnostic::Diagnostic;
use crate::emit::File;

const LOCK: &str = ".jino-lock";
const MANIFEST: &str = ".jino-files";

#[derive(Default, Serialize, Deserialize)]
struct Manifest {
    version: u32,
    /// The digest of each file, by its path inside `c/`.
    files: BTreeMap<String, String>,
}

/// An output folder, locked for as long as this value lives.
pub struct OutputFolder {
    root: PathBuf,
    _lock: fs::File,
}

impl OutputFolder {
    /// Creates the folder if need be, and waits until no other build is using it.
    pub fn lock(root: &Path) -> Result<Self, Diagnostic> {
        fs::create_dir_all(root).map_err(failure("create the output folder", root))?;
        let root = root.canonicalize().map_err(failure("open", root))?;
        let path = root.join(LOCK);
        let lock =
            fs::File::options().create(true).append(true).open(&path).map_err(failure("write", &path))?;
        lock.lock().map_err(failure("lock", &path))?;
        Ok(Self { root, _lock: lock })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn c_folder(&self) -> PathBuf {
        self.root.join("c")
    }

    /// Makes `c/` hold exactly these files, beside any that the user keeps there.
    pub fn write_c(&self, wanted: &[File]) -> Result<(), Diagnostic> {
        let folder = self.c_folder();
        let before = self.written_files();
        for file in wanted.iter().filter(|file| !before.contains_key(&file.path)) {
            let path = folder.join(&file.path);
            if fs::read(&path).is_ok_and(|old| old != file.text.as_bytes()) {
                return Err(Diagnostic::error(format!(
                    "{} exists, and Jino did not write it",
                    path.display()
                ))
                .with_help("move it away, or choose another folder with --out"));
            }
        }

        let after: BTreeMap<_, _> =
            wanted.iter().map(|file| (file.path.clone(), digest(&file.text))).collect();
        self.record(after.clone().into_iter().chain(before.clone()).collect())?;
        for file in wanted {
            files::replace(&folder.join(&file.path), &file.text)?;
        }
        for (stale, written) in before.iter().filter(|(path, _)| !after.contains_key(*path)) {
            let path = folder.join(stale);
            if fs::read(&path).is_ok_and(|contents| digest(contents) == *written) {
                fs::remove_file(&path).map_err(failure("remove", &path))?;
            }
        }
        self.record(after)
    }

    fn written_files(&self) -> BTreeMap<String, String> {
        let text = fs::read(self.c_folder().join(MANIFEST)).unwrap_or_default();
        let mut files = serde_json::from_slice::<Manifest>(&text).unwrap_or_default().files;
        files.retain(|path, _| Path::new(path).components().all(|part| matches!(part, Component::Normal(_))));
        files
    }

    fn record(&self, files: BTreeMap<String, String>) -> Result<(), Diagnostic> {
        files::replace_json(&self.c_folder().join(MANIFEST), &Manifest { version: 1, files })
    }
}

fn digest(contents: impl AsRef<[u8]>) -> String {
    Key::default().with(contents).finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(path: &str, text: &str) -> File {
        File { path: path.into(), text: text.into() }
    }

    #[test]
    fn only_its_own_unedited_files_are_deleted() {
        let root = tempfile::tempdir().unwrap();
        let output = OutputFolder::lock(root.path()).unwrap();
        let c = output.c_folder();
        output.write_c(&[file("kept.c", "1"), file("kernel/stale.c", "2"), file("edited.c", "3")]).unwrap();
        fs::write(c.join("edited.c"), "mine now").unwrap();
        fs::write(c.join("notes.txt"), "mine").unwrap();
        let written = c.join("kept.c").metadata().unwrap().modified().unwrap();

        output.write_c(&[file("kept.c", "1")]).unwrap();
        assert!(!c.join("kernel/stale.c").exists());
        assert!(c.join("edited.c").exists() && c.join("notes.txt").exists());
        assert_eq!(c.join("kept.c").metadata().unwrap().modified().unwrap(), written);
    }

    #[test]
    fn a_users_file_is_not_overwritten() {
        let root = tempfile::tempdir().unwrap();
        let output = OutputFolder::lock(root.path()).unwrap();
        files::replace(&output.c_folder().join("Makefile"), "mine").unwrap();
        let error = output.write_c(&[file("Makefile", "generated")]).unwrap_err();
        assert!(error.message.contains("Jino did not write it"));
        assert_eq!(files::read_text(&output.c_folder().join("Makefile")).unwrap(), "mine");
    }
}
