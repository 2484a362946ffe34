//! File access with limits, and with errors that name the file.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::diagnostic::Diagnostic;

/// The contents of a regular file of at most `limit` bytes.
pub fn read_limited(path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, error))?;
    if !metadata.is_file() {
        return Err(unreadable(path, "it is not a regular file"));
    }
    if metadata.len() > limit {
        return Err(unreadable(path, format!("it is larger than the limit of {} MiB", limit >> 20)));
    }
    fs::read(path).map_err(|error| unreadable(path, error))
}

/// The files in and below `root` with this extension, sorted. Hidden ones, such as editors leave, are skipped.
pub fn files_below(root: &Path, extension: &str) -> Result<Vec<PathBuf>, Diagnostic> {
    let wanted = |path: &Path| path.extension().is_some_and(|found| found == extension);
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.path())) {
        match entry {
            Ok(entry) if !entry.file_type().is_dir() && wanted(entry.path()) => files.push(entry.into_path()),
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(root);
                let stray_link = path.is_symlink() && (is_hidden(path) || !wanted(path));
                if !stray_link {
                    let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                    return Err(unreadable(path, cause));
                }
            }
        }
    }
    Ok(files)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn unreadable(path: &Path, cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("cannot read {}: {cause}", path.display()))
}
