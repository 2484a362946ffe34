//! What only the TriCore port needs: the levels of its stacks, and the facts of its board.

use super::Kernel;
use super::plan::{SaveAreas, Stack, StackLevel};
use super::schedule::ContextKind;
use super::stacks::{context_stack, diversions, hook_levels, interrupt_stack, isr_levels, level, root_of};
use crate::config::{System, TriCore};
use crate::diagnostic::Errors;

const DELIVER: &str = "jino_deliver_interrupts";
const DISPATCH: &str = "jino_port_dispatch";
const TICK: &str = "jino_tick";
const FATAL_TRAP: &str = "jino_fatal_trap";

/// An interrupt or a trap saves the upper registers, and a vector the lower ones.
const AREAS_OF_AN_INTERRUPT: u64 = 2;
/// The area that traps when it is taken, and the one for that trap. `port.c` counts on both.
const GUARD_AREAS: u64 = 2;

pub fn save_areas(port: &TriCore) -> SaveAreas {
    SaveAreas { capacity: port.save_areas.size / TriCore::SAVE_AREA_BYTES, guards: GUARD_AREAS }
}

pub fn stacks(kernel: &Kernel) -> Vec<Stack> {
    let Kernel { features, schedule, .. } = kernel;
    let save_areas = if features.software_time { 0 } else { AREAS_OF_AN_INTERRUPT };
    let delivery = StackLevel { save_areas, ..level([DELIVER], 0) };

    if !features.scheduler {
        let mut levels = vec![level(["jino_start", FATAL_TRAP], 0)];
        if features.has_clock && !features.software_time {
            levels.extend([delivery, level([TICK], 0)]);
        }
        return vec![context_stack(&schedule.contexts[0], levels)];
    }

    let diverted = StackLevel { save_areas: 1, ..level(diversions(kernel), 0) };
    let contexts = schedule.contexts.iter().map(|context| {
        let fatal_trap = matches!(context.kind, ContextKind::Main).then(|| FATAL_TRAP.into());
        let own = level(fatal_trap.into_iter().chain([root_of(context)]), 0);
        // A context that is diverted while an interrupt has stopped it can be interrupted again.
        context_stack(
            context,
            vec![own, delivery.clone(), diverted.clone(), delivery.clone(), level([DISPATCH], 0)],
        )
    });

    let serving = level(["jino_serve", "jino_call_isr"], 0);
    let mut levels = vec![serving.clone(), level([TICK], 0), delivery.clone()];
    levels.extend(isr_levels(kernel, 0).flat_map(|isrs| [serving.clone(), isrs, delivery.clone()]));
    levels.extend(hook_levels(kernel));
    levels.push(diverted.clone());
    contexts.chain([interrupt_stack(levels)]).collect()
}

pub fn detached(system: &System) -> impl Iterator<Item = String> {
    let isrs = system.isrs().map(|isr| format!("jino_isr_{}", isr.id));
    [DELIVER, DISPATCH, TICK].map(String::from).into_iter().chain(isrs)
}

pub fn macros(port: &TriCore) -> impl Iterator<Item = (&'static str, u64)> {
    let values = [
        ("flush_denormals", Some(port.flush_denormals.into())),
        ("watchdog", port.watchdog),
        ("safety_watchdog", port.safety_watchdog),
    ];
    values.into_iter().filter_map(|(name, value)| Some((name, value?)))
}

/// On a real chip, each interrupt line is a register that the board file must name.
pub fn check_irq_nodes(system: &System) -> Result<(), Errors> {
    let board = &system.board;
    let Some(port) = board.tricore.as_ref().filter(|_| !board.software_time) else { return Ok(()) };
    let mut errors = Errors::default();
    for isr in system.isrs().filter(|isr| !port.irq_nodes.contains_key(&isr.irq)) {
        let message = format!("board `{}` has no service request node for line {}", board.name, isr.irq);
        let help = format!("add `irq {} node=ADDRESS` to the board file", isr.irq);
        errors.push(system.error_at(isr.span, message, "this handler uses it").with_help(help));
    }
    errors.or_ok(())
}
