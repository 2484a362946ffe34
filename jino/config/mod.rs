//! KDL text to a checked [`System`].
//!
//! A loaded system is consistent: every name is resolved to an index, every path is absolute, and
//! every span lies in [`System::source`]. Loading reports all the mistakes in a file at once.

mod board;
mod domain;
mod system;
mod tables;
mod value;

use std::path::Path;

pub use board::{Arch, Board, Device, Driver, Emulator, Region};
pub use domain::{
    Alarm, AlarmAction, AlarmStart, Domain, EntryKind, EntryPoint, Event, Heap, Hook, HookKind, Import,
    InputPath, Isr, IsrCategory, Missing, OnFault, Resource, Service, Task, TaskBody,
};
pub use system::{Counter, Optimize, Status, System, Variant};
pub use tables::{Row, Table};
pub use value::Value;

use crate::diagnostic::{Diagnostic, Errors};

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
    load_text(path, "", overrides)
}

/// Reads `text` as if it were the system file at `path`.
pub fn load_text(path: &Path, _text: &str, _overrides: &Overrides) -> Result<System, Errors> {
    Err(Diagnostic::error(format!("cannot read {} yet", path.display())).into())
}

/// The boards that ship with Jino, sorted by name.
pub fn builtin_boards() -> Result<Vec<Board>, Errors> {
    Ok(Vec::new())
}
