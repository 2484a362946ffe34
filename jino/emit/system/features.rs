//! Which parts of the kernel a system uses. The C compiler removes the others.

use serde::Serialize;

use crate::config::{AlarmAction, Domain, HookKind, OnFault, Status, System};
use crate::emit::DomainSummary;

/// Each field becomes a macro, as `JINO_HAS_BUDGETS`.
#[derive(Debug, Serialize)]
pub struct Features {
    /// Without one, the only task is simply called.
    pub scheduler: bool,
    pub extended_status: bool,
    pub software_time: bool,
    /// Whether the timer runs.
    pub has_clock: bool,
    /// Whether its interrupt has work to do.
    pub has_tick: bool,
    pub has_budgets: bool,
    pub has_batons: bool,
    pub has_portals: bool,
    pub has_idle_work: bool,
    /// Whether a context enters domains by the quick way.
    pub has_visits: bool,
    pub has_restarts: bool,
    pub has_run_levels: bool,
    pub has_handlers: bool,
    pub has_callbacks: bool,
    pub has_error_hooks: bool,
    pub has_task_hooks: bool,
    pub has_shutdown_hooks: bool,
    pub has_isr_resources: bool,
    pub uses_resources: bool,
    pub masks_interrupts: bool,
    pub checks_stacks: bool,
    pub measures_stacks: bool,
    /// Whether a collector asks if a context has run.
    pub counts_turns: bool,
    /// Whether any code can reach an address that Jino has not checked.
    pub may_trap: bool,
}

const SERVICES: &str = "jino.vm.Services.";

impl Features {
    pub fn of(system: &System, summaries: &[DomainSummary]) -> Self {
        let weavelets = || summaries.iter().flat_map(|summary| &summary.weavelets);
        let calls = |prefix: &str| weavelets().any(|name| name.starts_with(prefix));
        let uses = |services: &[&str]| {
            weavelets().filter_map(|name| name.strip_prefix(SERVICES)).any(|name| services.contains(&name))
        };
        let any_domain = |test: &dyn Fn(&Domain) -> bool| system.domains.iter().any(test);
        let has_hook = |kind| any_domain(&|domain| domain.hook(kind).is_some());

        let has_budgets = system.tasks().any(|task| task.budget.is_some());
        let has_tick = has_budgets || system.alarms().next().is_some() || uses(&["counterValue"]);
        let has_restarts = any_domain(&|domain| domain.on_fault == OnFault::Restart);
        let has_handlers = any_domain(&Domain::has_interrupts);
        let has_portals = any_domain(&|domain| !domain.imports.is_empty());
        let has_one_task = matches!(&system.domains[..], [domain]
            if matches!(&domain.tasks[..], [task] if task.autostart.contains(&system.boot_mode)));
        let scheduler =
            !has_one_task || has_tick || has_restarts || has_handlers || has_portals || calls(SERVICES);
        let has_idle_work = scheduler && summaries.iter().any(|summary| summary.has_idle);
        let has_own_code = any_domain(&|domain| !domain.c_sources.is_empty() || !domain.weavelets.is_empty());

        Self {
            scheduler,
            extended_status: system.status == Status::Extended,
            software_time: system.board.software_time,
            has_clock: has_tick || calls("jino.vm.Kernel.nanoTime"),
            has_tick,
            has_budgets,
            has_batons: has_portals || has_idle_work || any_domain(&|domain| domain.shared),
            has_portals,
            has_idle_work,
            has_visits: has_portals || has_idle_work,
            has_restarts,
            has_run_levels: (has_restarts && has_budgets)
                || system.tasks().any(|task| !task.preemptive || task.internal_resource.is_some()),
            has_handlers,
            has_callbacks: system.alarms().any(|alarm| matches!(alarm.action, AlarmAction::Callback { .. })),
            has_error_hooks: has_hook(HookKind::Error),
            has_task_hooks: has_hook(HookKind::PreTask) || has_hook(HookKind::PostTask),
            has_shutdown_hooks: has_hook(HookKind::Shutdown),
            has_isr_resources: system.resources().any(|resource| resource.isr_ceiling.is_some()),
            uses_resources: uses(&["getResource", "getScheduler"]),
            masks_interrupts: uses(&["disableAll", "suspendAll", "suspendOs"]),
            checks_stacks: summaries.iter().flat_map(|summary| &summary.functions).any(|f| f.checks_stack),
            measures_stacks: uses(&["stackUse", "interruptStackUse"]),
            counts_turns: calls("jino.gc.Roots.turnsOf"),
            may_trap: has_own_code || calls("jino.vm.Devices."),
        }
    }
}
