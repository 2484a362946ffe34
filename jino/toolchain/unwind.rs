//! Turns the return addresses of a fault record into the Java calls that were under way.
//!
//! The image's debug information leads from an address to a line and column of the C, through the C compiler's
//! inlining. The description leads from there to Java frames, through Jino's.

use gimli::{CfaRule, Register, RegisterRule, UnwindSection};
use object::{Architecture, Object};

use super::console::Fault;
use super::debug_info::{self, Bytes, DebugInfo};
use super::elf::Elf;
use crate::emit::{CallSite, DomainSummary, FunctionSummary, SourceFrame};

const ARM_SP: Register = Register(13);
const ARM_LR: Register = Register(14);

/// One emitted function that was running.
pub struct Activation<'a> {
    pub function: &'a FunctionSummary,
    /// Where in it, the innermost frame first.
    pub frames: Vec<SourceFrame>,
}

/// The innermost first. Empty if the image has no debug information.
pub fn activations<'a>(
    fault: &Fault,
    elf: &Elf,
    debug_info: &DebugInfo,
    domains: &'a [DomainSummary],
) -> Vec<Activation<'a>> {
    let Ok(file) = object::File::parse(&*elf.bytes) else { return Vec::new() };
    let addresses = match elf.symbol("main").filter(|_| file.is_64()) {
        // The host loads an image anywhere, so it counts from a symbol.
        Some(main) => fault
            .returns
            .iter()
            .map(|&offset| main.address.wrapping_add_signed((offset as i32).into()))
            .collect(),
        None if file.architecture() == Architecture::Arm => {
            walk_arm_stack(fault, debug_info::section(elf, ".debug_frame"))
        }
        None => fault.returns.iter().map(|&address| address.into()).collect(),
    };

    let mut found: Vec<Activation> = Vec::new();
    for address in addresses {
        // The address before a return address lies in the call.
        for (name, (line, column)) in debug_info.functions(address.saturating_sub(1)) {
            let named = |domain: &'a DomainSummary| {
                Some((domain, domain.functions.iter().find(|function| function.symbol == name)?))
            };
            let Some((domain, function)) = domains.iter().find_map(named) else { continue };
            let call = call_at(function, line, column);
            if let Some((call, callee)) = call.zip(found.last()) {
                found.extend(left_by_tail_calls(domain, call, callee.function));
            }
            found.push(Activation {
                function,
                frames: call.map_or_else(|| somewhere_in(function, domain), |call| call.frames.clone()),
            });
        }
    }
    found
}

/// Follows the frame descriptions from the first address, through the words of the stack that may be return addresses.
fn walk_arm_stack(fault: &Fault, descriptions: Bytes) -> Vec<u64> {
    let mut descriptions = gimli::DebugFrame::from(descriptions);
    descriptions.set_address_size(4);
    let (bases, mut context) = (gimli::BaseAddresses::default(), gimli::UnwindContext::new());
    // The linker leaves the descriptions of dropped functions behind, at address 0.
    let (mut live, mut entries) = (Vec::new(), descriptions.entries(&bases));
    while let Ok(Some(entry)) = entries.next() {
        if let gimli::CieOrFde::Fde(partial) = entry {
            live.extend(
                partial.parse(gimli::DebugFrame::cie_from_offset).ok().filter(|it| it.initial_address() != 0),
            );
        }
    }
    let caller = |&(address, depth): &(u64, i64)| {
        let inside = address.checked_sub(1)?;
        let description = live.iter().find(|description| description.contains(inside))?;
        let row = description.unwind_info_for_address(&descriptions, &bases, &mut context, inside).ok()?;
        let &CfaRule::RegisterAndOffset { register: ARM_SP, offset: frame @ 1.. } = row.cfa() else {
            return None;
        };
        let Some(RegisterRule::Offset(saved)) = row.register(ARM_LR) else { return None };
        let (_, word) =
            fault.stack_words.iter().find(|(offset, _)| i64::from(*offset) == depth + frame + saved)?;
        Some((u64::from(word & !1), depth + frame))
    };
    let first = fault.returns.first().map(|address| (u64::from(address & !1), 0));
    std::iter::successors(first, caller).map(|(address, _)| address).collect()
}

/// The call at this place, if there is no doubt which it is.
fn call_at(function: &FunctionSummary, line: u32, column: u32) -> Option<&CallSite> {
    let on_line =
        || function.calls.iter().filter(|call| call.place().is_some_and(|place| place.line == line));
    on_line().find(|call| call.column == column).or_else(|| only(on_line()))
}

fn only<'a>(mut calls: impl Iterator<Item = &'a CallSite>) -> Option<&'a CallSite> {
    calls.next().filter(|first| calls.all(|other| other.frames == first.frames))
}

fn somewhere_in(function: &FunctionSummary, domain: &DomainSummary) -> Vec<SourceFrame> {
    let method = domain.methods.iter().find(|method| method.name == function.java_name);
    vec![SourceFrame {
        method: function.java_name.clone(),
        file: method.map(|method| method.file.clone()).unwrap_or_default(),
        line: 0,
    }]
}

/// A function that ends in a call may leave the stack before it. This finds those between `call` and `reached`, the
/// innermost first, if the shortest way between the two is the only one of its length.
fn left_by_tail_calls<'a>(
    domain: &'a DomainSummary,
    call: &'a CallSite,
    reached: &FunctionSummary,
) -> Vec<Activation<'a>> {
    const LONGEST: usize = 4;
    let callees =
        |call: &'a CallSite| call.callees.iter().filter_map(|&id| domain.functions.get(id as usize));
    let mut ways: Vec<(Vec<(&FunctionSummary, &CallSite)>, &CallSite)> = vec![(Vec::new(), call)];
    for _ in 0..=LONGEST {
        let mut arrivals =
            ways.iter().filter(|(_, last)| callees(last).any(|callee| callee.symbol == reached.symbol));
        if let Some((way, _)) = arrivals.next() {
            let steps = way
                .iter()
                .rev()
                .map(|&(function, call)| Activation { function, frames: call.frames.clone() });
            return if arrivals.next().is_none() { steps.collect() } else { Vec::new() };
        }
        let mut longer = Vec::new();
        for (way, last) in &ways {
            for function in callees(last) {
                let tails = function.calls.iter().filter(|call| call.is_last);
                longer.extend(tails.map(|call| ([&way[..], &[(function, call)]].concat(), call)));
            }
        }
        ways = longer;
        ways.truncate(10_000);
    }
    Vec::new()
}
