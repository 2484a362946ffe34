//! The kernel's contexts, and the dense levels that stand for the priorities in the system file.

use serde::Serialize;

use super::features::Features;
use crate::config::{Arch, Domain, OnFault, Resource, Span, System, Task, Value};
use crate::diagnostic::Errors;

/// The level of a restart that must not get in the way. The tasks' levels follow it, and idling is below.
const BACKGROUND: usize = 1;
/// Contexts, resources and levels are numbered in a byte, with a few values kept back.
const MAX_OBJECTS: usize = 250;
/// A set of domains is one word, with a bit to spare.
const MAX_DOMAINS: usize = 63;

/// A stack with code running on it.
#[derive(Debug, Serialize)]
pub struct Context {
    pub kind: ContextKind,
    /// For people.
    pub name: String,
    /// The stem of its C names.
    pub stem: String,
    pub domain: usize,
    pub level: usize,
    pub run_level: usize,
    pub activations: u32,
    pub extended: bool,
    pub autostart: bool,
    #[serde(skip)]
    pub declared_stack: Option<(u64, Span)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ContextKind {
    Task,
    Restart,
    Main,
}

#[derive(Debug)]
pub struct Schedule {
    /// The tasks by id, then one for each domain that restarts, then the main context.
    pub contexts: Vec<Context>,
    /// Ascending and distinct.
    task_priorities: Vec<u32>,
    isr_priorities: Vec<u32>,
}

impl Schedule {
    pub fn of(system: &System, features: &Features) -> Result<Self, Errors> {
        let mut schedule = Self {
            contexts: Vec::new(),
            task_priorities: distinct(system.tasks().map(|task| task.priority)),
            isr_priorities: distinct(system.isrs().map(|isr| isr.priority)),
        };
        let tasks = system.tasks().map(|task| schedule.task(system, task));
        let restarting = system.domains.iter().filter(|domain| domain.on_fault == OnFault::Restart);
        let mut contexts: Vec<_> = tasks.chain(restarting.map(|domain| schedule.restart(domain))).collect();
        if features.scheduler {
            let name = "start-up and idle time".into();
            contexts.push(service_context(ContextKind::Main, name, "main".into(), system.domains.len(), 0));
        } else {
            contexts[0].stem = "main".into();
        }
        schedule.contexts = contexts;
        schedule.check_limits(system).or_ok(schedule)
    }

    pub fn level(&self, priority: u32) -> usize {
        BACKGROUND + self.task_priorities.partition_point(|&other| other <= priority)
    }

    pub fn top_level(&self) -> usize {
        self.level(u32::MAX)
    }

    /// From 1. The timer's interrupt is below them all.
    pub fn isr_level(&self, priority: u32) -> usize {
        self.isr_priorities.partition_point(|&other| other <= priority)
    }

    pub fn isr_levels(&self) -> usize {
        self.isr_priorities.len()
    }

    /// A resource that an interrupt handler uses puts its holder above every task.
    pub fn ceiling(&self, resource: &Resource) -> usize {
        if resource.isr_ceiling.is_some() { self.top_level() + 1 } else { self.level(resource.ceiling) }
    }

    /// The main context stands for none.
    pub fn restarter(&self, domain: &Domain) -> usize {
        let restarts =
            |context: &Context| context.kind == ContextKind::Restart && context.domain == domain.index;
        self.contexts.iter().position(restarts).unwrap_or(self.contexts.len() - 1)
    }

    fn task(&self, system: &System, task: &Task) -> Context {
        let level = self.level(task.priority);
        let internal = system.resources().find(|resource| Some(resource.id) == task.internal_resource);
        let run_level = match internal {
            _ if !task.preemptive => self.top_level(),
            Some(resource) => self.ceiling(resource).max(level),
            None => level,
        };
        Context {
            kind: ContextKind::Task,
            name: format!("task {}.{}", system.domains[task.domain].name, task.name),
            stem: task.symbol.clone(),
            domain: task.domain,
            level,
            run_level,
            activations: task.activations,
            extended: task.is_extended(),
            autostart: task.autostart.contains(&system.boot_mode),
            declared_stack: task.stack.map(|bytes| (bytes, task.span)),
        }
    }

    /// A restart runs as urgently as the domain's most urgent task, so none of those gets ahead of it.
    fn restart(&self, domain: &Domain) -> Context {
        let (name, stem) = (format!("restart of {}", domain.name), format!("{}_restart", domain.prefix));
        let run_level = domain.tasks.iter().map(|task| self.level(task.priority)).max().unwrap_or(BACKGROUND);
        Context { run_level, ..service_context(ContextKind::Restart, name, stem, domain.index, BACKGROUND) }
    }

    fn check_limits(&self, system: &System) -> Errors {
        let mut errors = Errors::default();
        let mut limit = |what: &str, most: usize, spans: &mut dyn Iterator<Item = Span>| {
            if let Some(span) = spans.nth(most) {
                let message = format!("a system is limited to {most} {what}");
                errors.push(system.error_at(span, message, "this is one too many"));
            }
        };
        let restarting = system.domains.iter().filter(|domain| domain.on_fault == OnFault::Restart);
        let mut contexts = system.tasks().map(|task| task.span).chain(restarting.map(|domain| domain.span));
        limit("tasks and restarting domains", MAX_OBJECTS, &mut contexts);
        limit("resources", MAX_OBJECTS, &mut system.resources().map(|resource| resource.span));
        limit("domains", MAX_DOMAINS, &mut system.domains.iter().map(|domain| domain.span));

        let most =
            if system.board.arch == Arch::CortexM { (1 << priority_bits(system)) - 1 } else { MAX_OBJECTS };
        if let Some(isr) = system.isrs().find(|isr| self.isr_level(isr.priority) > most) {
            let message =
                format!("board `{}` has {most} priorities for interrupt handlers", system.board.name);
            let label = format!("the system's handlers have {} different ones", self.isr_levels());
            errors.push(system.error_at(isr.span, message, label).with_help("give some the same priority"));
        }
        let timer_irq = system.board.timer.settings.get("irq");
        if let Some(isr) = system.isrs().find(|isr| timer_irq == Some(&isr.irq.into())) {
            let message = format!("irq {} is the kernel's timer on board `{}`", isr.irq, system.board.name);
            errors.push(system.error_at(isr.span, message, "this handler wants it too"));
        }
        errors
    }
}

/// How many bits of an interrupt's priority the processor has. Every Cortex-M3 or later has three.
pub fn priority_bits(system: &System) -> i64 {
    let least = if system.board.cpu.starts_with("cortex-m0") { 2 } else { 3 };
    system.board.settings.get("priority-bits").and_then(Value::as_integer).unwrap_or(least).clamp(1, 7)
}

fn service_context(kind: ContextKind, name: String, stem: String, domain: usize, level: usize) -> Context {
    Context {
        kind,
        name,
        stem,
        domain,
        level,
        run_level: level,
        activations: 1,
        extended: false,
        autostart: false,
        declared_stack: None,
    }
}

fn distinct(priorities: impl Iterator<Item = u32>) -> Vec<u32> {
    priorities.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

/// Domains that offer services start before those that import them. A cycle starts in the file's order.
pub fn boot_order(system: &System) -> Vec<usize> {
    let mut waiting: Vec<&Domain> = system.domains.iter().collect();
    let mut order = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |domain: &&Domain| domain.imports.iter().all(|import| order.contains(&import.domain));
        let next = waiting.iter().position(is_ready).unwrap_or(0);
        order.push(waiting.remove(next).index);
    }
    order
}
