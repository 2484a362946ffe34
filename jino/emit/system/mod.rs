//! Everything in the C folder but the domains: the kernel with its tables, the port, the linker
//! script and the Makefile.

mod plan;

pub use plan::{BuildPlan, Stack, StackLevel, StackSize, Unit};

use super::{DomainSummary, File};
use crate::config::{Domain, System};
use crate::diagnostic::{Diagnostic, Errors};

/// What the command line changes about the files.
#[derive(Debug, Clone, Copy, Default)]
pub struct SystemOptions {
    pub gc_stress: bool,
    /// Whether a host build runs under the address and undefined-behaviour sanitizers.
    pub sanitize: bool,
}

/// The files that go beside each domain's `<prefix>.c`, and how to build them all.
pub fn system_files(
    system: &System,
    _domains: &[DomainSummary],
    _options: &SystemOptions,
) -> Result<(Vec<File>, BuildPlan), Errors> {
    Err(Diagnostic::error(format!("there is no port for {} yet", system.board.arch.name())).into())
}

/// Whether the domain's loops and recursion must poll: to let its other tasks in, or to let time pass.
pub fn needs_polls(system: &System, domain: &Domain) -> bool {
    domain.shared || (system.board.software_time && needs_tick(system))
}

/// Whether anything happens just because time passes.
fn needs_tick(system: &System) -> bool {
    system.alarms().any(|alarm| system.counters[alarm.counter].tick.is_some())
        || system.tasks().any(|task| task.budget.is_some())
}
