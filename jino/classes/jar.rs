//! Jars, held in memory and inflated one class at a time.

use std::io::{self, Cursor, Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::files::{files_below, read_limited};
use crate::diagnostic::Diagnostic;

/// The largest class file that is read, from any source. The JDK's largest has under 1 MiB.
pub const MAX_CLASS_BYTES: u64 = 16 << 20;
const MAX_JAR_BYTES: u64 = 512 << 20;
/// The limit on the sum of the sizes that a jar's entries declare.
const MAX_EXPANDED_BYTES: u128 = 2 << 30;
const MANIFEST: &str = "META-INF/MANIFEST.MF";
const VERSIONS: &str = "META-INF/versions/";

type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

/// An open jar.
pub struct Jar {
    /// What diagnostics call it.
    pub label: String,
    bytes: Arc<[u8]>,
    archive: Mutex<Archive>,
    /// The entry of each class, by internal name.
    classes: FxHashMap<String, usize>,
}

impl Jar {
    /// Opens the jar as a JVM of the given feature `release` sees it.
    pub fn open(path: &Path, release: u32) -> Result<Self, Diagnostic> {
        Self::from_bytes(path.display().to_string(), read_limited(path, MAX_JAR_BYTES)?, release)
    }

    pub fn from_bytes(label: String, bytes: Vec<u8>, release: u32) -> Result<Self, Diagnostic> {
        let bytes: Arc<[u8]> = bytes.into();
        let mut archive = ZipArchive::new(Cursor::new(bytes.clone()))
            .map_err(|error| Diagnostic::error(format!("{label} is not a readable jar: {error}")))?;
        if archive.decompressed_size().is_some_and(|size| size > MAX_EXPANDED_BYTES) {
            let limit = MAX_EXPANDED_BYTES >> 30;
            return Err(Diagnostic::error(format!("{label} expands to more than the limit of {limit} GiB")));
        }
        let release = if is_multi_release(&mut archive) { release } else { 0 };
        let classes = index_classes(&archive, release);
        Ok(Self { label, bytes, archive: Mutex::new(archive), classes })
    }

    /// The whole file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The internal names of its classes, sorted.
    pub fn class_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.classes.keys().map(String::as_str).collect();
        names.sort_unstable();
        names
    }

    pub fn class(&self, name: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let Some(&entry) = self.classes.get(name) else { return Ok(None) };
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        inflate(&mut archive, entry).map(Some).map_err(|error| {
            Diagnostic::error(format!("cannot read {name}.class in {}: {error}", self.label))
        })
    }
}

/// Packs files into an uncompressed jar whose bytes depend on nothing else.
pub fn pack<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> io::Result<Vec<u8>> {
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(name, options)?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}

/// Packs the class files in and below `root`.
pub fn pack_folder(root: &Path) -> io::Result<Vec<u8>> {
    let mut entries = Vec::new();
    for file in files_below(root, "class").map_err(io::Error::other)? {
        let name = file.strip_prefix(root).map_err(io::Error::other)?.to_string_lossy().replace('\\', "/");
        entries.push((name, std::fs::read(file)?));
    }
    pack(entries.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())))
}

fn inflate(archive: &mut Archive, entry: usize) -> io::Result<Vec<u8>> {
    let file = archive.by_index(entry)?;
    let mut bytes = Vec::with_capacity(file.size().min(MAX_CLASS_BYTES) as usize);
    // The declared size may lie, so the limit applies to what really comes out.
    file.take(MAX_CLASS_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_CLASS_BYTES {
        let limit = MAX_CLASS_BYTES >> 20;
        return Err(io::Error::other(format!("it expands to more than the limit of {limit} MiB")));
    }
    Ok(bytes)
}

fn is_multi_release(archive: &mut Archive) -> bool {
    let manifest = archive.index_for_name(MANIFEST).and_then(|entry| inflate(archive, entry).ok());
    let manifest = String::from_utf8_lossy(&manifest.unwrap_or_default()).to_ascii_lowercase();
    manifest
        .lines()
        .filter_map(|line| line.strip_prefix("multi-release:"))
        .any(|value| value.trim() == "true")
}

/// Picks for each class its newest version that is no newer than `release`.
fn index_classes(archive: &Archive, release: u32) -> FxHashMap<String, usize> {
    let mut candidates = Vec::new();
    for (entry, path) in archive.file_names().enumerate() {
        let Ok(path) = path else { continue };
        let Some(name) = path.strip_suffix(".class") else { continue };
        let (version, name) = match name.strip_prefix(VERSIONS).and_then(|rest| rest.split_once('/')) {
            Some((version, name)) => (version.parse().unwrap_or(u32::MAX), name),
            None => (0, name),
        };
        if version <= release {
            candidates.push((version, name.to_owned(), entry));
        }
    }
    candidates.sort_by_key(|(version, ..)| *version);
    candidates.into_iter().map(|(_, name, entry)| (name, entry)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multi_release_jar_gives_the_newest_version_that_fits() {
        let open = |manifest: &str| {
            let files = [
                (MANIFEST, manifest),
                ("META-INF/versions/21/a/B.class", "21"),
                ("META-INF/versions/11/a/B.class", "11"),
                ("META-INF/versions/9/a/B.class", "9"),
                ("a/B.class", "base"),
            ];
            let bytes = pack(files.map(|(name, text)| (name, text.as_bytes()))).unwrap();
            Jar::from_bytes("x.jar".into(), bytes, 17).unwrap().class("a/B").unwrap().unwrap()
        };
        assert_eq!(open("Multi-Release: true\r\n"), b"11");
        assert_eq!(open("Manifest-Version: 1.0\r\n"), b"base");
    }

    #[test]
    fn a_class_that_expands_too_far_is_refused() {
        let huge = vec![0; MAX_CLASS_BYTES as usize + 1];
        let jar = Jar::from_bytes("x.jar".into(), pack([("A.class", &huge[..])]).unwrap(), 17).unwrap();
        let message = jar.class("A").unwrap_err().message;
        assert_eq!(message, "cannot read A.class in x.jar: it expands to more than the limit of 16 MiB");
    }
}
