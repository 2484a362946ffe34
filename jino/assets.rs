//! The Java, C and template files that ship inside the binary.

use include_dir::{Dir, DirEntry, File, include_dir};

/// `java.lang`, `keso.core` and the replacements for JDK methods.
pub static LIBRARY: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/domains/lib");
/// The collectors, one folder each, and the parts that they share.
pub static COLLECTORS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/gc-java");
/// The built-in weavelets.
pub static WEAVELETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/weavelets");
/// The kernel, the runtime, the ports and the board files.
pub static TARGETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/targets");

/// Every file below `folder` with the given extension, sorted by path.
pub fn files<'a>(folder: &'a Dir<'static>, extension: &str) -> Vec<&'a File<'static>> {
    let mut found = Vec::new();
    let mut pending = vec![folder];
    while let Some(folder) = pending.pop() {
        for entry in folder.entries() {
            match entry {
                DirEntry::Dir(inner) => pending.push(inner),
                DirEntry::File(file) if file.path().extension().is_some_and(|e| e == extension) => {
                    found.push(file);
                }
                DirEntry::File(_) => {}
            }
        }
    }
    found.sort_by_key(|file| file.path());
    found
}
