//! Removes what no effect depends on: instructions, parameters, and objects that are written but never read.

use cranelift_entity::{EntitySet, SecondaryMap};
use smallvec::SmallVec;

use super::control_flow::retain_params;
use crate::analysis::effects::{Summaries, is_small, is_volatile};
use crate::ir::{Effects, Function, Inst, Native, Op, Program, Safepoint, Value};

/// Calls go only where `effects` is given. The function must be tidy. Tells whether control flow may be simpler now.
pub fn run(function: &mut Function, program: &Program, effects: Option<&Summaries>) -> bool {
    // The values that become live when another one does.
    let mut needs: SecondaryMap<Value, SmallVec<[Value; 4]>> =
        SecondaryMap::with_capacity(function.values.len());
    let mut pending = Vec::new();
    for data in function.blocks.values() {
        pending.extend(data.terminator.operand());
        for edge in data.terminator.edges() {
            function[edge.block]
                .params
                .iter()
                .zip(&edge.args)
                .for_each(|(&param, &arg)| needs[param].push(arg));
        }
    }
    let mut fresh = EntitySet::new();
    // For each instruction, the value that it is needed for, unless it is needed in any case.
    let mut owners = Vec::new();
    for inst in function.insts() {
        let owner = match inst.op {
            Op::PutField(_) | Op::Store(_) => Some(inst.args[0]).filter(|&object| fresh.contains(object)),
            _ => inst.result.filter(|_| is_removable(inst, function, program, effects)),
        };
        if matches!(inst.op, Op::New { .. } | Op::NewArray { .. }) {
            fresh.extend(owner);
            // A list that only grows is how a program fills the heap on purpose.
            pending.extend(owner.filter(|object| inst.args.iter().any(|&link| needs[link].contains(object))));
        }
        let is_idle_call = inst.result.is_none()
            && matches!(inst.op, Op::Call(_) | Op::Dispatch(_))
            && is_removable(inst, function, program, effects);
        match owner {
            Some(owner) => needs[owner].extend(inst.args.iter().copied()),
            None if is_idle_call => {}
            None => pending.extend(&inst.args),
        }
        owners.push((owner, is_idle_call));
    }
    let mut live = EntitySet::with_capacity(function.values.len());
    while let Some(value) = pending.pop() {
        if live.insert(value) {
            pending.extend(&needs[value]);
        }
    }

    let mut owners = owners.into_iter();
    let mut reshapes = false;
    for data in function.blocks.values_mut() {
        let (was_empty, was_guarded) = (data.insts.is_empty(), data.guarded().is_some());
        data.insts.retain(|_| {
            owners.next().is_some_and(|(owner, idle)| !idle && owner.is_none_or(|owner| live.contains(owner)))
        });
        reshapes |= data.insts.is_empty() != was_empty
            || was_guarded && !data.insts.last().is_some_and(|inst| inst.op.can_throw());
    }
    if function.blocks.values().skip(1).flat_map(|data| &data.params).any(|&param| !live.contains(param)) {
        retain_params(function, |param| live.contains(param));
        reshapes = true;
    }
    if reshapes {
        function.tidy();
    }
    reshapes
}

/// Whether the instruction does nothing but yield its result.
fn is_removable(inst: &Inst, function: &Function, program: &Program, effects: Option<&Summaries>) -> bool {
    match inst.op {
        Op::GetField(_) | Op::GetStatic(_) => !is_volatile(&inst.op, program),
        Op::Load(_) | Op::Site(_) => true,
        Op::New { .. } | Op::NewArray { .. } | Op::NewArrayLike | Op::Clone => {
            inst.result.is_some_and(|object| is_small(&inst.op, function[object].fact.range.high))
        }
        Op::Native(Native { effects: Effects::Reads, safepoint: Safepoint::No, returns: true, .. }) => true,
        Op::Call(_) | Op::Dispatch(_) => {
            effects.is_some_and(|effects| effects.of(&inst.op, program).is_removable())
        }
        _ => inst.op.is_pure(),
    }
}
