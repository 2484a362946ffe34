//! The nodes that only a TriCore board has.

use super::board::region;
use crate::config::syntax::{Node, Problem, literal};
use crate::config::{Board, Region, TriCore};

/// A link word reaches this far into each sixteenth of the address space.
const LINKABLE_BYTES: u64 = 4 << 20;
const SEGMENT_BYTES: u64 = 1 << 28;

pub fn read(root: &Node, head: &Node, board: &mut Board) {
    let node = root.child("save-areas");
    let inherited = board.tricore.take();
    let Some(save_areas) = node.and_then(region).or(inherited.as_ref().map(|port| port.save_areas)) else {
        if node.is_none() {
            let problem = Problem::new("a TriCore board needs `save-areas`");
            head.report(
                problem.help("give them fast RAM, as in `save-areas start=0xD0000000 size=\"16KiB\"`"),
            );
        }
        return;
    };
    if let Some(problem) = unfit_for_save_areas(save_areas, board) {
        node.or(root.child("ram")).unwrap_or(head).report(problem);
    }

    let mut port = TriCore { save_areas, ..inherited.unwrap_or_default() };
    let modes = literal::choice("mode", &[("exact", false), ("flush", true)]);
    port.flush_denormals = root.child_value("denormals", modes).unwrap_or(port.flush_denormals);
    if let Some(node) = root.child("watchdog") {
        port.watchdog = node.argument("its first control register", literal::address);
        port.safety_watchdog = node.get("safety", literal::address);
    }
    for node in root.children("irq") {
        let line = node.argument("a line", literal::integer(0..=board.irqs.saturating_sub(1)));
        port.irq_nodes.extend(line.zip(node.require("node", literal::address)));
    }
    board.tricore = Some(port);
}

fn unfit_for_save_areas(areas: Region, board: &Board) -> Option<Problem> {
    if areas.start == 0 || !areas.start.is_multiple_of(TriCore::SAVE_AREA_BYTES) {
        Some(Problem::new("save areas must start at a multiple of 64 other than 0"))
    } else if areas.start % SEGMENT_BYTES + areas.size > LINKABLE_BYTES {
        let problem = Problem::new("the processor cannot link save areas at these addresses");
        Some(problem.help("they must lie in the first 4 MiB of a segment, as from 0xD0000000 to 0xD03FFFFF"))
    } else if board.flash.into_iter().chain([board.ram]).any(|memory| memory.overlaps(areas)) {
        let problem = Problem::new("the save areas overlap flash or RAM");
        Some(problem.help("leave their range out of `ram`, or move them with `save-areas`"))
    } else {
        None
    }
}
