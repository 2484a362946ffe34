//! File operations whose errors name the file.

use std::path::Path;
use std::{fs, io};

use crate::diagnostic::Diagnostic;

/// Turns an I/O error into "cannot `verb` `path`: cause".
pub fn failure<'a>(verb: &'a str, path: &'a Path) -> impl Fn(io::Error) -> Diagnostic + 'a {
    move |error| Diagnostic::error(format!("cannot {verb} {}: {error}", path.display()))
}

pub fn read(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    fs::read(path).map_err(failure("read", path))
}

pub fn read_text(path: &Path) -> Result<String, Diagnostic> {
    read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// Gives `path` these contents in one step, so that no reader sees half of them. A file that has them already
/// keeps its time stamp.
pub fn replace(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    replace_with_mode(path, contents.as_ref(), 0o666)
}

/// As [`replace`], for a file that can be run.
pub fn replace_executable(path: &Path, contents: &[u8]) -> Result<(), Diagnostic> {
    replace_with_mode(path, contents, 0o777)
}

fn replace_with_mode(path: &Path, contents: &[u8], mode: u32) -> Result<(), Diagnostic> {
    use std::io::Write;
    use std::os::unix::fs::PermissionsExt;

    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let write = || {
        let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut draft = tempfile::Builder::new()
            .prefix(".jino-")
            .permissions(fs::Permissions::from_mode(mode))
            .tempfile_in(folder)?;
        draft.write_all(contents)?;
        draft.into_temp_path().persist(path).map_err(|error| error.error)
    };
    write().map_err(failure("write", path))
}

pub fn replace_json(path: &Path, value: &impl serde::Serialize) -> Result<(), Diagnostic> {
    replace(path, serde_json::to_vec(value).map_err(|error| failure("write", path)(error.into()))?)
}

/// Reads a JSON file that Jino wrote, whose `version` is at most `newest`.
pub fn read_versioned<T: serde::de::DeserializeOwned>(path: &Path, newest: u32) -> Result<T, Diagnostic> {
    #[derive(serde::Deserialize)]
    struct Header {
        version: u32,
    }
    let bytes = read(path)?;
    let malformed = |error| {
        Diagnostic::error(format!("{} is not the kind of file expected here: {error}", path.display()))
    };
    let Header { version } = serde_json::from_slice(&bytes).map_err(malformed)?;
    if version > newest {
        let message =
            format!("{} has format version {version}, and this Jino reads up to {newest}", path.display());
        return Err(
            Diagnostic::error(message).with_help("use the release of Jino that wrote it, or a later one")
        );
    }
    serde_json::from_slice(&bytes).map_err(malformed)
}
