//! KDL text to a checked [`System`].
//!
//! A loaded system is consistent: every name is resolved to an index, every path is absolute, and
//! every span lies in [`System::source`]. Loading reports all the mistakes in a file at once.

mod board;
mod collector;
mod domain;
mod drivers;
mod read;
pub(crate) mod syntax;
mod system;
mod tables;
#[cfg(test)]
pub(crate) mod tests;
mod value;

use std::collections::BTreeSet;
use std::path::Path;

pub use board::{Arch, Board, Device, Driver, Emulator, Region, TriCore};
pub use domain::{
    Alarm, AlarmAction, AlarmStart, Domain, EntryKind, EntryPoint, Event, Heap, Hook, HookKind, Import,
    InputPath, Isr, IsrCategory, Missing, OnFault, Resource, Service, Task, TaskBody,
};
pub use drivers::DriverKind;
pub use system::{Counter, Optimize, Status, System, Variant};
pub use tables::{Row, Table};
pub use value::Value;

use crate::diagnostic::{Diagnostic, Errors};
use syntax::{display_name, read_document, read_text};

/// A range of bytes in a file's decoded text.
pub type Span = miette::SourceSpan;

/// What the command line changes about a system file. These win over a variant's own changes.
#[derive(Debug, Clone, Default)]
pub struct Overrides {
    /// A built-in board, or a path to a board file from the current folder.
    pub target: Option<String>,
    pub variant: Option<String>,
    /// Heap sizes in bytes, by domain name.
    pub heap_sizes: Vec<(String, u64)>,
}

/// Reads a system file. A `.java` file stands for the smallest system that runs its `main`.
pub fn load(path: &Path, overrides: &Overrides) -> Result<System, Errors> {
    if path.is_dir() {
        return load(&path.join("system.kdl"), overrides);
    }
    if path.extension().is_some_and(|extension| extension == "java") {
        let text = read::java_file::system_text(path).map_err(Diagnostic::from)?;
        return load_named(&format!("the system for {}", display_name(path)), path, &text, overrides);
    }
    let text = read_text(path).map_err(|problem| match path.ends_with("system.kdl") && !path.exists() {
        true => problem.help("name a system file or a .java file, or start a project with `jino new`"),
        false => problem,
    });
    load_text(path, &text.map_err(Diagnostic::from)?, overrides)
}

/// Reads `text` as if it were the system file at `path`.
pub fn load_text(path: &Path, text: &str, overrides: &Overrides) -> Result<System, Errors> {
    load_named(&display_name(path), path, text, overrides)
}

fn load_named(name: &str, path: &Path, text: &str, overrides: &Overrides) -> Result<System, Errors> {
    let path = std::path::absolute(path)
        .map_err(|error| Diagnostic::error(format!("cannot find {name}: {error}")))?;
    let collectors = collector::all()?;
    read_document(name, text, |root| read::system(root, &path, overrides, collectors))
}

/// The boards that ship with Jino, sorted by name.
pub fn builtin_boards() -> Result<Vec<Board>, Errors> {
    read::board::builtin_names().map(|name| read::board::load(name, &[]).map_err(Errors::from)).collect()
}

/// The names of the settings that any built-in kind of heap has.
pub(crate) fn heap_setting_names() -> Result<Vec<&'static str>, Errors> {
    let settings = collector::all()?.iter().flat_map(|collector| &collector.settings);
    let names: BTreeSet<&str> = settings.map(|setting| setting.name.as_str()).collect();
    Ok(names.into_iter().collect())
}
