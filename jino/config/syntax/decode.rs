//! Bytes to text, for files as editors save them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{Problem, display_name};

const MAX_FILE_BYTES: u64 = 8 << 20;

/// Reads a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
pub fn read_text(path: &Path) -> Result<String, Problem> {
    decode(&read_bytes(path)?).map_err(|problem| Problem {
        message: format!("{} {}", display_name(path), problem.message),
        ..problem
    })
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let name = display_name(path);
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Problem::new(format!("cannot read {name}: {error}")))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Problem::new(format!("{name} is too large: the limit is {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// Without a mark, the zero bytes of the first character, which is ASCII in KDL, tell the encoding.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Problem> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, Problem> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let (before, rest) = bytes.split_at(error.valid_up_to());
        let line = before.split(|&byte| byte == b'\n').count();
        let problem = Problem::new(format!("is not UTF-8: line {line} has the byte {:#04X}", rest[0]));
        if bytes.contains(&0) {
            problem.help("it looks like a binary file, and not KDL text")
        } else {
            problem.help("it may be in a legacy encoding such as Windows-1252; save it as UTF-8")
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (units, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Problem> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().copied().map(unit).map(char::from_u32).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> Problem {
    Problem::new(format!("starts as {encoding}, but is not valid {encoding}")).help("save it as UTF-8")
}

/// Drops byte-order marks and DOS's end-of-file mark, and makes every line end in `\n`.
pub(super) fn normalise(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}
