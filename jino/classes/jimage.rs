//! Reads the files of `java.base`, and the geometry of `java.desktop`, from a runtime's `lib/modules`.
//!
//! The image starts with a header, a perfect hash table (redirects, then offsets), the encoded locations and a
//! string table. Resources follow. A look-up reads only the few entries that it needs.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use flate2::read::ZlibDecoder;

use super::jar::MAX_CLASS_BYTES;
use crate::diagnostic::Diagnostic;

const MAGIC: u32 = 0xCAFE_DADA;
const MAJOR_VERSION: u32 = 1;
const HEADER_BYTES: u64 = 28;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
/// Eight attributes of at most nine bytes each.
const MAX_LOCATION_BYTES: u64 = 72;
/// A magic number and two sizes come before the decompressor's name.
const DECOMPRESSOR_NAME_AT: usize = 20;
const COMPRESSION_HEADER_BYTES: usize = 29;
/// The classes of `java.desktop` that are plain arithmetic, and that programs use without any window.
const GEOMETRY: [&str; 7] = [
    "java/awt/geom/",
    "sun/awt/geom/",
    "java/awt/Dimension.",
    "java/awt/Point.",
    "java/awt/Polygon",
    "java/awt/Rectangle.",
    "java/awt/Shape.",
];

/// The attributes of a location, by their numbers in the image.
#[derive(Clone, Copy)]
enum Attribute {
    Module = 1,
    Package = 2,
    BaseName = 3,
    Extension = 4,
    Offset = 5,
    CompressedSize = 6,
    Size = 7,
}

#[derive(Default)]
struct Location([u64; 8]);

impl Location {
    fn decode(mut bytes: &[u8]) -> io::Result<Self> {
        let mut location = Self::default();
        while let Some((&head, rest)) = bytes.split_first().filter(|(head, _)| **head >> 3 != 0) {
            let (value, rest) = rest.split_at_checked(usize::from(head & 7) + 1).ok_or_else(damaged)?;
            if let Some(slot) = location.0.get_mut(usize::from(head >> 3)) {
                *slot = value.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
            }
            bytes = rest;
        }
        Ok(location)
    }

    fn get(&self, attribute: Attribute) -> u64 {
        self.0[attribute as usize]
    }
}

/// An open runtime image.
pub struct Image {
    path: PathBuf,
    file: Mutex<File>,
    table_length: u32,
    locations_at: u64,
    strings_at: u64,
    resources_at: u64,
}

impl Image {
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        Self::read_header(path).map_err(|error| unreadable(path, &error))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The class file of `name`, which is in internal form, if `java.base` has it.
    pub fn class(&self, name: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        self.file(&format!("{name}.class"))
    }

    /// A file of `java.base`, by its path in the module.
    pub fn file(&self, path: &str) -> Result<Option<Vec<u8>>, Diagnostic> {
        let read = || self.locate(path)?.map(|location| self.resource(&location)).transpose();
        read().map_err(|error| unreadable(&self.path, &error))
    }

    fn read_header(path: &Path) -> io::Result<Self> {
        let mut file = File::open(path)?;
        let mut header = [0; HEADER_BYTES as usize];
        file.read_exact(&mut header)?;
        let field = |index: usize| u32::from_le_bytes(header.as_chunks().0[index]);
        let table_length = field(4);
        if field(0) != MAGIC || field(1) >> 16 != MAJOR_VERSION || table_length == 0 {
            return Err(io::Error::other("it is not a little-endian runtime image of version 1"));
        }
        let locations_at = HEADER_BYTES + 8 * u64::from(table_length);
        let strings_at = locations_at + u64::from(field(5));
        let resources_at = strings_at + u64::from(field(6));
        let (path, file) = (path.to_owned(), Mutex::new(file));
        Ok(Self { path, file, table_length, locations_at, strings_at, resources_at })
    }

    fn locate(&self, path: &str) -> io::Result<Option<Location>> {
        let Some((package, file)) = path.rsplit_once('/') else { return Ok(None) };
        let (base_name, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        let is_geometry = GEOMETRY.iter().any(|prefix| path.starts_with(prefix));
        let module = if is_geometry { "java.desktop" } else { "java.base" };
        let key = format!("/{module}/{path}");
        let slot = |seed| hash(&key, seed) % self.table_length;
        let index = match self.table_entry(slot(HASH_MULTIPLIER).into())? {
            0 => return Ok(None),
            direct if direct.cast_signed() < 0 => !direct,
            seed => slot(seed),
        };
        let offset = self.table_entry(u64::from(self.table_length) + u64::from(index))?;
        let location =
            Location::decode(&self.bytes(self.locations_at + u64::from(offset), MAX_LOCATION_BYTES)?)?;
        // The hash is perfect only for the names that are present, so any other lands on a stranger.
        let parts = [
            (Attribute::BaseName, base_name),
            (Attribute::Package, package),
            (Attribute::Module, module),
            (Attribute::Extension, extension),
        ];
        for (attribute, expected) in parts {
            if !self.string_is(location.get(attribute), expected)? {
                return Ok(None);
            }
        }
        Ok(Some(location))
    }

    fn resource(&self, location: &Location) -> io::Result<Vec<u8>> {
        let start = self.resources_at.saturating_add(location.get(Attribute::Offset));
        let size = location.get(Attribute::Size);
        let bytes = match location.get(Attribute::CompressedSize) {
            0 => self.bytes(start, size)?,
            compressed_size => self.inflate(&self.bytes(start, compressed_size)?)?,
        };
        if bytes.len() as u64 == size { Ok(bytes) } else { Err(damaged()) }
    }

    fn inflate(&self, stored: &[u8]) -> io::Result<Vec<u8>> {
        let (header, payload) = stored.split_at_checked(COMPRESSION_HEADER_BYTES).ok_or_else(damaged)?;
        let decompressor = header[DECOMPRESSOR_NAME_AT..].first_chunk().ok_or_else(damaged)?;
        if !self.string_is(u32::from_le_bytes(*decompressor).into(), "zip")? {
            return Err(io::Error::other(
                "it was made with `jlink --compress=1`; use no compression, or zip",
            ));
        }
        let mut bytes = Vec::new();
        ZlibDecoder::new(payload).take(MAX_CLASS_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn table_entry(&self, index: u64) -> io::Result<u32> {
        let bytes = self.bytes(HEADER_BYTES + 4 * index, 4)?;
        Ok(u32::from_le_bytes(*bytes.first_chunk().ok_or_else(damaged)?))
    }

    fn string_is(&self, offset: u64, expected: &str) -> io::Result<bool> {
        let bytes = self.bytes(self.strings_at.saturating_add(offset), expected.len() as u64 + 1)?;
        Ok(bytes.strip_suffix(&[0]) == Some(expected.as_bytes()))
    }

    /// Up to `count` bytes: fewer at the end of the file.
    fn bytes(&self, start: u64, count: u64) -> io::Result<Vec<u8>> {
        let count = count.min(MAX_CLASS_BYTES);
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(start))?;
        let mut bytes = Vec::with_capacity(count as usize);
        file.by_ref().take(count).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

fn hash(key: &str, seed: u32) -> u32 {
    key.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte)) & 0x7FFF_FFFF
}

fn damaged() -> io::Error {
    io::Error::other("it is damaged")
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read the JDK's classes from {}: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classes::Jdk;

    #[test]
    fn finds_exactly_the_classes_of_java_base() {
        let image = Image::open(&Jdk::find().unwrap().runtime_to_link().unwrap().modules()).unwrap();
        for present in ["java/lang/Object", "java/util/HashMap$Node", "java/util/stream/Collectors"] {
            assert!(image.class(present).unwrap().unwrap().starts_with(&[0xCA, 0xFE, 0xBA, 0xBE]));
        }
        for absent in ["Object", "java/util/Object", "java/sql/Date", "java/util/HashMa"] {
            assert_eq!(image.class(absent).unwrap(), None);
        }
    }
}
