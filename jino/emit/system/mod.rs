//! Everything in the C folder but the domains: the kernel with its tables, the port, the linker
//! script and the Makefile.
//!
//! This module only works out numbers and names. The text around them is in `targets/`: a file there
//! that ends in `.tera` is a template, and the others are copied.

mod commands;
mod features;
mod files;
mod plan;
mod schedule;
mod stacks;
mod tables;
#[cfg(test)]
mod tests;
mod timing;
mod tricore;

pub use plan::{BuildPlan, SaveAreas, Stack, StackLevel, StackSize, Unit};

use super::{DomainSummary, File};
use crate::config::{Domain, System};
use crate::diagnostic::Errors;
use features::Features;
use schedule::Schedule;
use timing::Timing;

/// What the command line changes about the files.
#[derive(Debug, Clone, Copy, Default)]
pub struct SystemOptions {
    pub gc_stress: bool,
    /// Whether a host build runs under the address and undefined-behaviour sanitizers.
    pub sanitize: bool,
}

/// One system's kernel, as far as it can be known without a C compiler.
struct Kernel<'a> {
    system: &'a System,
    summaries: &'a [DomainSummary],
    options: &'a SystemOptions,
    features: Features,
    schedule: Schedule,
    timing: Timing,
}

/// The files that go beside each domain's `<prefix>.c`, and how to build them all.
pub fn system_files(
    system: &System,
    summaries: &[DomainSummary],
    options: &SystemOptions,
) -> Result<(Vec<File>, BuildPlan), Errors> {
    let features = Features::of(system, summaries);
    let schedule = Schedule::of(system, &features)?;
    tricore::check_irq_nodes(system)?;
    let timing = Timing::of(system, &features)?;
    let kernel = Kernel { system, summaries, options, features, schedule, timing };

    let natives = files::native_sources(&kernel)?;
    let plan = BuildPlan {
        stacks: stacks::stacks(&kernel),
        detached: stacks::detached(system),
        save_areas: system.board.tricore.as_ref().map(tricore::save_areas),
        recursion_allowance: stacks::recursion_allowance(&kernel),
        ..commands::commands(&kernel, &natives)
    };
    let mut files = files::kernel_files(&kernel, &plan)?;
    files.extend(natives.into_iter().map(|native| native.file));
    if !plan.stacks.is_empty() {
        let sizes: Vec<_> =
            plan.stacks.iter().map(|stack| stacks::rough_size(&kernel, &plan, stack)).collect();
        files.push(File { path: BuildPlan::STACK_FILE.into(), text: plan.stack_file(&sizes) });
    }
    Ok((files, plan))
}

/// Whether the domain's loops and recursion must poll: to let its other tasks in, or to let time pass.
pub fn needs_polls(system: &System, domain: &Domain) -> bool {
    let alarms = system.alarms().any(|alarm| system.counters[alarm.counter].tick.is_some());
    let budgets = system.tasks().any(|task| task.budget.is_some());
    domain.shared || (system.board.software_time && (alarms || budgets))
}
