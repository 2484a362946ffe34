//! The variables of the templates in `targets/`. No name from the system file reaches C through them:
//! only prefixes and symbols, which are safe there.

use serde_json::{Value, json};

use super::files::is_plain;
use super::plan::BuildPlan;
use super::{Kernel, schedule, stacks, tricore};
use crate::config::{Alarm, AlarmAction, Domain, Driver, DriverKind, HookKind, IsrCategory, OnFault};
use crate::emit::DomainSummary;

/// The least that a heap without a size gets. A system that leaves less does not fit.
const SMALLEST_SHARE: u64 = 256;

pub fn driver_file(kind: &DriverKind) -> String {
    format!("drivers/{}-{}.c", kind.role, kind.name)
}

pub fn variables(kernel: &Kernel, plan: &BuildPlan) -> Value {
    let Kernel { system, summaries, features, schedule, .. } = kernel;
    let board = &system.board;
    let domains = system.domains.iter().zip(*summaries).map(|(each, summary)| domain(kernel, each, summary));
    let resources = system.resources().map(|resource| {
        let isr_level = resource.isr_ceiling.map_or(0, |priority| schedule.isr_level(priority));
        json!({ "domain": resource.domain, "level": schedule.ceiling(resource), "isr_level": isr_level })
    });
    let isrs = system.isrs().map(|isr| {
        json!({
            "id": isr.id, "symbol": isr.symbol, "irq": isr.irq, "domain": isr.domain,
            "level": schedule.isr_level(isr.priority), "category_1": isr.category == IsrCategory::One,
        })
    });
    let counters = system.counters.iter().map(|counter| {
        json!({
            "tick": counter.tick.unwrap_or(0), "max": counter.max,
            "ticks_per_base": counter.ticks_per_base, "min_cycle": counter.min_cycle,
        })
    });
    let setup =
        board.setup.iter().map(|&(address, value)| json!({ "address": hex(address), "value": hex(value) }));
    let irq_nodes = board.tricore.iter().flat_map(|port| &port.irq_nodes);
    let region = |region: crate::config::Region| json!({ "start": hex(region.start), "size": region.size });
    json!({
        "features": features,
        "macros": macros(kernel, plan),
        "arch": board.arch.name(),
        "cpu": board.cpu,
        "settings": board.settings,
        "flash": board.flash.map(region),
        "ram": region(board.ram),
        "save_areas": board.tricore.as_ref().map(|port| region(port.save_areas)),
        "irq_nodes": irq_nodes.map(|(irq, &node)| json!({ "irq": irq, "node": hex(node) })).collect::<Value>(),
        "setup": setup.collect::<Value>(),
        "console": driver_file(board.console.kind),
        "timer": driver_file(board.timer.kind),
        "timer_has_irq": board.timer.settings.contains_key("irq"),
        "irq_handlers": irq_handlers(kernel),
        "domains": domains.collect::<Value>(),
        "boot_order": schedule::boot_order(system),
        "heaps": heaps(kernel),
        "smallest_share": SMALLEST_SHARE,
        "contexts": schedule.contexts,
        "stacks": plan.stacks.iter().map(|stack| &stack.symbol[..]).collect::<Value>(),
        "host_stacks": schedule.contexts.iter().map(stacks::host_bytes).collect::<Value>(),
        "budgets": system.tasks().map(|task| task.budget.unwrap_or(0)).collect::<Value>(),
        "resources": resources.collect::<Value>(),
        "top_level": schedule.top_level(),
        "isrs": isrs.collect::<Value>(),
        "counters": counters.collect::<Value>(),
        "alarms": system.alarms().map(|each| alarm(kernel, each)).collect::<Value>(),
        "make": make(kernel, plan),
    })
}

fn hex(number: u64) -> String {
    format!("0x{number:08X}")
}

/// The `#define`s of `jino_system.h`, without their prefix.
fn macros(kernel: &Kernel, plan: &BuildPlan) -> Value {
    let Kernel { system, schedule, timing, options, .. } = kernel;
    let with_error_hook = system.domains.iter().filter(|domain| domain.hook(HookKind::Error).is_some());
    let activations: u64 = schedule.contexts.iter().map(|context| u64::from(context.activations)).sum();
    let numbers = [
        ("gc_stress", options.gc_stress.into()),
        ("sanitize", (options.sanitize && plan.stacks.is_empty()).into()),
        ("domain_count", system.domains.len() as u64),
        ("task_count", system.tasks().count() as u64),
        ("context_count", schedule.contexts.len() as u64),
        ("stack_count", schedule.contexts.len().max(plan.stacks.len()) as u64),
        ("linked_stacks", (!plan.stacks.is_empty()).into()),
        ("resource_count", system.resources().count() as u64),
        ("isr_count", system.isrs().count() as u64),
        ("counter_count", system.counters.len() as u64),
        ("alarm_count", system.alarms().count() as u64),
        ("ready_capacity", activations + 1),
        ("error_hook_domains", with_error_hook.map(|domain| 1 << domain.index).sum()),
        ("console_buffer", (system.board.ram.size / 256).clamp(64, 256)),
        ("priority_bits", schedule::priority_bits(system).cast_unsigned()),
        ("tick_cycles", timing.cycles),
        ("tick_ns", timing.nanoseconds),
        ("ns_per_cycle_numerator", timing.cycle.0),
        ("ns_per_cycle_denominator", timing.cycle.1),
    ];
    let features = json!(kernel.features);
    let flags = features.as_object().into_iter().flatten();
    let flags = flags.map(|(name, used)| (name.clone(), u8::from(used == true).to_string()));
    let numbers = numbers.into_iter().chain(system.board.tricore.iter().flat_map(tricore::macros));
    let numbers = numbers.map(|(name, number)| (name.to_owned(), number.to_string()));
    let settings = |driver: &Driver| -> Vec<_> {
        let named = |(name, value): (&&str, &u64)| (format!("{}_{name}", driver.kind.role), hex(*value));
        driver.settings.iter().map(named).collect()
    };
    let all =
        flags.chain(numbers).chain(settings(&system.board.console)).chain(settings(&system.board.timer));
    all.map(|(name, value)| json!({ "name": name.to_uppercase(), "value": value })).collect()
}

fn domain(kernel: &Kernel, domain: &Domain, summary: &DomainSummary) -> Value {
    let hook = |kind| domain.hook(kind).map_or("", |hook| &hook.symbol);
    json!({
        "index": domain.index,
        "prefix": domain.prefix,
        "has_start": summary.has_start,
        "has_idle": summary.has_idle,
        "entries": domain.entry_points().into_iter().map(|entry| entry.symbol).collect::<Value>(),
        "on_fault": match domain.on_fault {
            OnFault::Stop => "STOP",
            OnFault::Restart => "RESTART",
            OnFault::Halt => "HALT",
        },
        "restarter": kernel.schedule.restarter(domain),
        "startup_hook": hook(HookKind::Startup),
        "shutdown_hook": hook(HookKind::Shutdown),
        "error_hook": hook(HookKind::Error),
        "pre_task_hook": hook(HookKind::PreTask),
        "post_task_hook": hook(HookKind::PostTask),
    })
}

fn alarm(kernel: &Kernel, alarm: &Alarm) -> Value {
    let system = kernel.system;
    let (action, task, events, callback) = match &alarm.action {
        AlarmAction::Activate { task } => ("ACTIVATES", Some(*task), 0, ""),
        AlarmAction::SetEvent { task, mask } => ("SETS_EVENT", Some(*task), *mask, ""),
        AlarmAction::Callback { symbol, .. } => ("CALLS_BACK", None, 0, &symbol[..]),
    };
    let start = alarm.start.as_ref().filter(|start| start.modes.contains(&system.boot_mode));
    json!({
        "id": alarm.id, "domain": alarm.domain, "counter": alarm.counter,
        "action": action, "task": task.unwrap_or(0), "events": events, "callback": callback,
        "start": start.map_or(0, |start| start.ticks), "cycle": start.map_or(0, |start| start.cycle),
        "daemon": system.tasks().any(|each| Some(each.id) == task && each.collector),
    })
}

/// The heaps with a size, and then those that share what is left. `sharers` counts those still to come.
fn heaps(kernel: &Kernel) -> Value {
    let domains = kernel.system.domains.iter().zip(kernel.summaries);
    let (sized, sharing): (Vec<_>, Vec<_>) = domains
        .filter_map(|(domain, summary)| summary.has_heap.then_some(domain))
        .partition(|domain| domain.heap.size.is_some());
    let host_share = kernel.system.board.ram.size / sharing.len().max(1) as u64;
    let heap = |domain: &Domain, sharers: usize| {
        let size = domain.heap.size.unwrap_or(host_share);
        json!({ "prefix": domain.prefix, "size": (size / 8 * 8).max(8), "sharers": sharers })
    };
    let sharing = sharing.iter().enumerate().map(|(index, domain)| heap(domain, sharing.len() - index));
    sized.iter().map(|domain| heap(domain, 0)).chain(sharing).collect()
}

/// For each line up to the highest in use, its C function, or an empty name.
fn irq_handlers(kernel: &Kernel) -> Vec<String> {
    let isrs = kernel.system.isrs().map(|isr| (isr.irq as usize, format!("jino_isr_{}", isr.id)));
    let timer = kernel.system.board.timer.settings.get("irq").filter(|_| kernel.features.has_clock);
    let mut handlers = Vec::new();
    for (irq, handler) in isrs.chain(timer.map(|&irq| (irq as usize, "jino_tick".into()))) {
        handlers.resize(handlers.len().max(irq + 1), String::new());
        handlers[irq] = handler;
    }
    handlers
}

fn make(kernel: &Kernel, plan: &BuildPlan) -> Value {
    let line = |words: &[String]| words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ");
    let units = plan.units.iter().map(|unit| {
        let object = format!("{}.o", unit.source.rsplit_once('.').map_or(&*unit.source, |(stem, _)| stem));
        json!({ "source": unit.source, "object": object, "flags": line(&unit.flags) })
    });
    json!({
        "image": format!("{}.elf", kernel.system.name.replace(|c| !is_plain(c), "_")),
        "compiler": line(&plan.compilers[..plan.compilers.len().min(1)]),
        "units": units.collect::<Value>(),
        "link_flags": line(&plan.link_flags),
        "libraries": line(&plan.libraries),
    })
}

/// A word that passes through Make and the shell unchanged.
fn quoted(word: &str) -> String {
    if !word.is_empty() && word.chars().all(|c| is_plain(c) || "/=,:".contains(c)) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''").replace('$', "$$"))
    }
}
