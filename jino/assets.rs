//! The Java, C and template files that ship inside the binary.
//!
//! With `JINO_ASSETS` set to a checkout they are read from there instead, so that work on them needs no rebuild.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use include_dir::{Dir, DirEntry, include_dir};

/// `java.lang`, `keso.core` and the replacements for JDK methods.
pub static LIBRARY: Folder = Folder::new("domains/lib", include_dir!("$CARGO_MANIFEST_DIR/domains/lib"));
/// The collectors, one folder each, and the parts that they share.
pub static COLLECTORS: Folder = Folder::new("gc-java", include_dir!("$CARGO_MANIFEST_DIR/gc-java"));
/// The built-in weavelets.
pub static WEAVELETS: Folder = Folder::new("weavelets", include_dir!("$CARGO_MANIFEST_DIR/weavelets"));
/// The kernel, the runtime, the ports and the board files.
pub static TARGETS: Folder = Folder::new("targets", include_dir!("$CARGO_MANIFEST_DIR/targets"));

/// One text file.
#[derive(Debug)]
pub struct Asset {
    /// Relative to its folder, with `/` between its parts.
    pub path: String,
    pub text: Cow<'static, str>,
}

/// A tree of assets.
pub struct Folder {
    /// Relative to the checkout.
    pub name: &'static str,
    embedded: Dir<'static>,
    listing: OnceLock<Vec<Asset>>,
}

impl Folder {
    const fn new(name: &'static str, embedded: Dir<'static>) -> Self {
        Self { name, embedded, listing: OnceLock::new() }
    }

    /// Every file, sorted by path.
    pub fn all(&'static self) -> &'static [Asset] {
        self.listing.get_or_init(|| {
            let mut assets = match std::env::var_os("JINO_ASSETS") {
                Some(checkout) => read_from_disk(&PathBuf::from(checkout).join(self.name)),
                None => read_embedded(&self.embedded),
            };
            assets.sort_by(|a, b| a.path.cmp(&b.path));
            assets
        })
    }

    /// The files whose paths end in `suffix`, sorted by path.
    pub fn ending_in<'a>(&'static self, suffix: &'a str) -> impl Iterator<Item = &'static Asset> + 'a {
        self.all().iter().filter(move |asset| asset.path.ends_with(suffix))
    }

    pub fn text(&'static self, path: &str) -> Option<&'static str> {
        self.all().iter().find(|asset| asset.path == path).map(|asset| &*asset.text)
    }
}

fn portable(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}

fn read_embedded(root: &'static Dir<'static>) -> Vec<Asset> {
    let mut assets = Vec::new();
    let mut pending = vec![root];
    while let Some(folder) = pending.pop() {
        for entry in folder.entries() {
            match entry {
                DirEntry::Dir(inner) => pending.push(inner),
                DirEntry::File(file) => {
                    assets.push(Asset {
                        path: portable(file.path()),
                        text: String::from_utf8_lossy(file.contents()),
                    });
                }
            }
        }
    }
    assets
}

fn read_from_disk(root: &Path) -> Vec<Asset> {
    let files = walkdir::WalkDir::new(root).into_iter().flatten();
    let read = |file: walkdir::DirEntry| {
        let text = std::fs::read_to_string(file.path()).ok()?;
        Some(Asset { path: portable(file.path().strip_prefix(root).ok()?), text: text.into() })
    };
    files.filter_map(read).collect()
}
