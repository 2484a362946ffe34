//! Java source files, in whatever encoding their editor saved them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use miette::NamedSource;
use rustc_hash::FxHashSet;

use super::files::{files_below, read_limited};
use crate::diagnostic::{Diagnostic, Errors, Source};

const MAX_SOURCE_BYTES: u64 = 64 << 20;

/// One file, as javac will get it.
#[derive(Debug, Clone)]
pub struct JavaSource {
    pub path: PathBuf,
    /// UTF-8 without a byte-order mark, unless the domain names a legacy encoding.
    pub bytes: Vec<u8>,
}

impl JavaSource {
    pub fn generated(file_name: &str, text: &str) -> Self {
        Self { path: file_name.into(), bytes: escape_non_ascii(text).into_bytes() }
    }

    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The text for a diagnostic to point into.
    pub fn display(&self) -> (Source, String) {
        let text = String::from_utf8_lossy(&self.bytes).into_owned();
        (Arc::new(NamedSource::new(self.path.display().to_string(), text.clone())), text)
    }
}

/// `encoding`, unless it is one that [`read_sources`] recognises and converts by itself.
pub fn legacy_encoding(encoding: &str) -> Option<&str> {
    Some(encoding).filter(|name| {
        let name = name.to_ascii_lowercase().replace(['-', '_'], "");
        name != "utf8" && !name.starts_with("utf16")
    })
}

/// Reads each `.java` file in `roots`, which are files or folders, once.
pub fn read_sources(roots: &[&Path], encoding: &str) -> Result<Vec<JavaSource>, Errors> {
    let legacy = legacy_encoding(encoding).is_some();
    let (mut sources, mut errors, mut seen) = (Vec::new(), Errors::default(), FxHashSet::default());
    for root in roots {
        for path in files_below(root, "java")? {
            // All classes share one module, so a module declaration has nothing to say.
            let is_module = path.ends_with("module-info.java");
            if is_module || !seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            match read_limited(&path, MAX_SOURCE_BYTES).and_then(|bytes| decode(path, bytes, legacy)) {
                Ok(source) => sources.push(source),
                Err(error) => errors.push(error),
            }
        }
    }
    errors.or_ok(sources)
}

fn decode(path: PathBuf, bytes: Vec<u8>, legacy: bool) -> Result<JavaSource, Diagnostic> {
    let text = match bytes[..] {
        [0xEF, 0xBB, 0xBF, ..] => from_utf8(&path, &bytes[3..])?,
        [0xFF, 0xFE, ..] => from_utf16(&path, &bytes[2..], u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => from_utf16(&path, &bytes[2..], u16::from_be_bytes)?,
        [1..=u8::MAX, 0, ..] => from_utf16(&path, &bytes, u16::from_le_bytes)?,
        [0, 1..=u8::MAX, ..] => from_utf16(&path, &bytes, u16::from_be_bytes)?,
        _ if legacy => return Ok(JavaSource { path, bytes }),
        _ => from_utf8(&path, &bytes)?,
    };
    let text = if legacy { escape_non_ascii(&text) } else { text };
    Ok(JavaSource { path, bytes: text.into_bytes() })
}

fn from_utf8(path: &Path, bytes: &[u8]) -> Result<String, Diagnostic> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let offset = error.valid_up_to();
        let (text, _) = JavaSource { path: path.to_owned(), bytes: bytes.to_vec() }.display();
        let span = (offset, char::REPLACEMENT_CHARACTER.len_utf8());
        Diagnostic::error(format!("{} is not UTF-8: it seems to be in a legacy encoding", path.display()))
            .at(&text, span, format!("the byte 0x{:02X}", bytes[offset]))
            .with_help("save it as UTF-8, or name its encoding on the domain: encoding=\"windows-1252\"")
    })
}

fn from_utf16(path: &Path, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| {
        Diagnostic::error(format!("{} starts like UTF-16 but is not valid UTF-16", path.display()))
            .with_help("save it as UTF-8")
    })
}

/// The same program in ASCII, which reads the same in any legacy encoding.
fn escape_non_ascii(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(byte.into()),
            _ => write!(escaped, "\\u{unit:04x}").expect("writing to a string cannot fail"),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8], legacy: bool) -> Result<Vec<u8>, Diagnostic> {
        decode("A.java".into(), bytes.to_vec(), legacy).map(|source| source.bytes)
    }

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        let text = "// größe 𝄞";
        for saved in [text.to_owned(), format!("\u{FEFF}{text}")] {
            let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [saved.as_bytes(), &little, &big] {
                assert_eq!(decoded(bytes, false).unwrap(), text.as_bytes());
            }
        }
    }

    #[test]
    fn a_legacy_encoding_must_be_named() {
        assert!(decoded(b"// \xF6", false).unwrap_err().help.unwrap().contains("encoding="));
        assert_eq!(decoded(b"// \xF6", true).unwrap(), b"// \xF6");
        assert_eq!(decoded("\u{FEFF}// ö".as_bytes(), true).unwrap(), b"// \\u00f6");
    }
}
