//! One entry of a class path: a folder or a jar.

use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};

use super::cache::Key;
use super::files::{files_below, read_limited};
use super::jar::{Jar, MAX_CLASS_BYTES, pack_folder};
use crate::diagnostic::Diagnostic;

pub enum Container {
    Folder(PathBuf),
    Jar(Jar),
}

impl Container {
    pub fn open(path: &Path, release: u32) -> Result<Self, Diagnostic> {
        if path.is_dir() {
            Ok(Self::Folder(path.to_owned()))
        } else {
            Jar::open(path, release).map(Self::Jar)
        }
    }

    pub fn label(&self) -> String {
        match self {
            Self::Folder(root) => root.display().to_string(),
            Self::Jar(jar) => jar.label.clone(),
        }
    }

    /// What diagnostics call the file of a class in here.
    pub fn file_of(&self, name: &str) -> String {
        match self {
            Self::Folder(root) => root.join(format!("{name}.class")).display().to_string(),
            Self::Jar(jar) => format!("{name}.class in {}", jar.label),
        }
    }

    /// The class file of `name`, which is in internal form.
    pub fn class(&self, name: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        match self {
            Self::Jar(jar) => jar.class(name),
            // No class is named like this, and the path would lead out of the folder.
            Self::Folder(_) if name.starts_with('/') || name.contains(['.', '\\']) => Ok(None),
            Self::Folder(root) => {
                let path = root.join(format!("{name}.class"));
                path.exists().then(|| read_limited(&path, MAX_CLASS_BYTES)).transpose()
            }
        }
    }

    /// Makes `key` depend on every class in here.
    pub fn add_to(&self, key: &mut Key) -> Result<(), Diagnostic> {
        match self {
            Self::Jar(jar) => _ = key.add("jar").add(jar.bytes()),
            Self::Folder(root) => {
                key.add("folder");
                for file in files_below(root, "class")? {
                    key.add(file.strip_prefix(root).unwrap_or(&file).as_os_str().as_encoded_bytes());
                    key.add(read_limited(&file, MAX_CLASS_BYTES)?);
                }
            }
        }
        Ok(())
    }

    pub fn to_jar(&self) -> io::Result<Cow<'_, [u8]>> {
        match self {
            Self::Jar(jar) => Ok(jar.bytes().into()),
            Self::Folder(root) => pack_folder(root).map(Cow::Owned),
        }
    }
}
