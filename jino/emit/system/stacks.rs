//! What can lie on each stack.

use super::plan::{BuildPlan, Stack, StackLevel, StackSize};
use super::schedule::{Context, ContextKind};
use super::{Kernel, tricore};
use crate::config::{Arch, System};

const ERROR_HOOK: &str = "jino_call_error_hook";
const SHUTDOWN_HOOKS: &str = "jino_call_shutdown_hooks";
/// It jumps to a recovery point further up the stack, which only looks like a call.
const UNWIND: &str = "jino_port_unwind";

/// What a Cortex-M pushes for an exception, with its padding, and what a switch pushes below that.
const EXCEPTION_FRAME: u64 = 36;
const SWITCH: u64 = 36;
/// What the floating-point registers add to each.
const FLOAT_FRAME: u64 = 72;
const FLOAT_SWITCH: u64 = 64;

/// The room of a stack that is neither declared nor computed.
const ROUGH_BYTES: u64 = 2048;

/// The host's frames are far larger than a board's, above all under the sanitizers.
const HOST_FACTOR: u64 = 16;
const HOST_BYTES: u64 = 16 << 20;

pub fn stacks(kernel: &Kernel) -> Vec<Stack> {
    match kernel.system.board.arch {
        Arch::CortexM => cortex_m(kernel),
        Arch::TriCore => tricore::stacks(kernel),
        Arch::Host => Vec::new(),
    }
}

pub fn detached(system: &System) -> Vec<String> {
    let mut names = Vec::from([ERROR_HOOK, SHUTDOWN_HOOKS, UNWIND].map(String::from));
    if system.board.arch == Arch::TriCore {
        names.extend(tricore::detached(system));
    }
    names
}

/// Recursion shares about a sixteenth of the RAM for every four stacks.
pub fn recursion_allowance(kernel: &Kernel) -> u64 {
    let shares = kernel.schedule.contexts.len().div_ceil(4) as u64;
    (kernel.system.board.ram.size / 16 / shares).max(256).next_multiple_of(8)
}

pub fn rough_size(kernel: &Kernel, plan: &BuildPlan, stack: &Stack) -> StackSize {
    let room = ROUGH_BYTES.min(kernel.system.board.ram.size / 16);
    let bytes = stack.declared.map_or(room, |(bytes, _)| bytes);
    let areas = plan.save_areas.map_or(0, |areas| areas.capacity / plan.stacks.len() as u64);
    StackSize { bytes, reserve: bytes / 2, areas, reserved_areas: areas / 2 }
}

pub fn host_bytes(context: &Context) -> u64 {
    let scaled = |(bytes, _): (u64, _)| bytes.saturating_mul(HOST_FACTOR).clamp(64 << 10, 3 * HOST_BYTES);
    context.declared_stack.map_or(HOST_BYTES, scaled).next_multiple_of(4096)
}

pub fn level<S: ToString>(roots: impl IntoIterator<Item = S>, overhead: u64) -> StackLevel {
    StackLevel { roots: roots.into_iter().map(|root| root.to_string()).collect(), overhead, save_areas: 0 }
}

/// What the kernel can run on top of any code.
pub fn hook_levels(kernel: &Kernel) -> Vec<StackLevel> {
    let features = &kernel.features;
    let hooks = [(features.has_error_hooks, ERROR_HOOK), (features.has_shutdown_hooks, SHUTDOWN_HOOKS)];
    hooks.into_iter().filter(|(used, _)| *used).map(|(_, root)| level([root], 0)).collect()
}

/// A context can be made to call these wherever it is.
pub fn diversions(kernel: &Kernel) -> impl Iterator<Item = &'static str> {
    ["jino_evicted", UNWIND].into_iter().chain(kernel.features.may_trap.then_some("jino_trapped"))
}

/// One level for each priority of interrupt handlers.
pub fn isr_levels(kernel: &Kernel, overhead: u64) -> impl Iterator<Item = StackLevel> {
    let Kernel { system, schedule, .. } = kernel;
    (1..=schedule.isr_levels()).map(move |isr_level| {
        let isrs = system.isrs().filter(|isr| schedule.isr_level(isr.priority) == isr_level);
        level(isrs.map(|isr| format!("jino_isr_{}", isr.id)), overhead)
    })
}

/// The function at the bottom of a context's stack, in a system with a scheduler.
pub fn root_of(context: &Context) -> String {
    match context.kind {
        ContextKind::Main => "jino_start".into(),
        ContextKind::Task | ContextKind::Restart => format!("jino_run_{}", context.stem),
    }
}

pub fn context_stack(context: &Context, levels: Vec<StackLevel>) -> Stack {
    let symbol = format!("jino_stack_{}", context.stem);
    Stack { name: context.name.clone(), symbol, levels, float_overhead: 0, declared: context.declared_stack }
}

fn cortex_m(kernel: &Kernel) -> Vec<Stack> {
    let Kernel { system, features, schedule, .. } = kernel;
    let has_fpu =
        system.board.cpu_flags.iter().any(|flag| flag.ends_with("=hard") || flag.ends_with("=softfp"));
    let (float_frame, float_switch) = if has_fpu { (FLOAT_FRAME, FLOAT_SWITCH) } else { (0, 0) };
    // A handler's recovery point saves float registers, so a nested interrupt always finds them in use.
    let exception = EXCEPTION_FRAME + float_frame;

    if !features.scheduler {
        // The two are one function, under whichever name the image lists first.
        let mut levels = vec![level(["jino_reset", "jino_start"], 0)];
        let is_interrupted = features.has_clock || features.may_trap;
        levels.extend(is_interrupted.then(|| level(["jino_tick"], EXCEPTION_FRAME)));
        let float_overhead = if is_interrupted { float_frame } else { 0 };
        return vec![Stack { float_overhead, ..context_stack(&schedule.contexts[0], levels) }];
    }

    let on_top = [hook_levels(kernel), vec![level(diversions(kernel), 8)]].concat();

    let contexts = schedule.contexts.iter().map(|context| {
        let levels = [vec![level([root_of(context)], EXCEPTION_FRAME + SWITCH)], on_top.clone()].concat();
        Stack { float_overhead: float_frame + float_switch, ..context_stack(context, levels) }
    });

    let mut levels = vec![level(["jino_pendsv", "jino_tick"], 0)];
    levels.extend(isr_levels(kernel, exception));
    levels.extend(on_top.iter().cloned());
    levels.extend(features.may_trap.then(|| level(["jino_redirect_trap"], exception + 8)));
    contexts.chain([interrupt_stack(levels)]).collect()
}

pub fn interrupt_stack(levels: Vec<StackLevel>) -> Stack {
    Stack {
        name: "interrupts".into(),
        symbol: "jino_stack_interrupts".into(),
        levels,
        float_overhead: 0,
        declared: None,
    }
}
