//! A whole system, and the parts of it that belong to no domain.

use std::path::PathBuf;

use super::{Alarm, Board, Domain, Isr, Resource, Span, Task};
use crate::diagnostic::{Diagnostic, Source};

/// Everything that a system file says.
///
/// The ids of tasks, interrupt handlers, resources and alarms each count up from zero through the
/// domains, so one domain's ids are consecutive.
#[derive(Debug, Clone)]
pub struct System {
    /// Safe as a file name.
    pub name: String,
    /// The file that was loaded.
    pub path: PathBuf,
    pub source: Source,
    pub board: Board,
    /// The C compiler that the user chose, as a path or a name on `PATH`.
    pub toolchain: Option<PathBuf>,
    pub optimize: Optimize,
    pub status: Status,
    /// Never empty.
    pub domains: Vec<Domain>,
    pub counters: Vec<Counter>,
    /// The names of the application modes. Never empty.
    pub modes: Vec<String>,
    /// The index of the mode that the system boots in.
    pub boot_mode: usize,
    /// If there are any, exactly one is the baseline.
    pub variants: Vec<Variant>,
    /// What is allowed, but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

impl System {
    /// In the order of their ids.
    pub fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.domains.iter().flat_map(|domain| &domain.tasks)
    }

    /// In the order of their ids.
    pub fn isrs(&self) -> impl Iterator<Item = &Isr> {
        self.domains.iter().flat_map(|domain| &domain.isrs)
    }

    /// In the order of their ids.
    pub fn resources(&self) -> impl Iterator<Item = &Resource> {
        self.domains.iter().flat_map(|domain| &domain.resources)
    }

    /// In the order of their ids.
    pub fn alarms(&self) -> impl Iterator<Item = &Alarm> {
        self.domains.iter().flat_map(|domain| &domain.alarms)
    }

    /// An error that points into the system file.
    pub fn error_at(&self, span: Span, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(&self.source, span, label)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Optimize {
    Speed,
    Size,
    /// Jino's own optimiser is off.
    None,
}

/// How much the kernel's services check, as in OSEK.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Standard,
    Extended,
}

/// What drives alarms. Its id is its index in [`System::counters`].
#[derive(Debug, Clone)]
pub struct Counter {
    pub name: String,
    /// Nanoseconds. A software counter has none, and advances only when the application says so.
    pub tick: Option<u64>,
    /// The value after which it wraps to zero. It fits a Java `int`.
    pub max: u32,
    pub min_cycle: u32,
    pub ticks_per_base: u32,
    pub span: Span,
}

/// One way to build the system for `jino bench`. [`super::Overrides::variant`] applies it.
#[derive(Debug, Clone)]
pub struct Variant {
    pub name: String,
    pub baseline: bool,
    pub span: Span,
}
