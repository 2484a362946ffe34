//! Bounds what can run without a check: recursion gets a stack check, and both it and loops get a poll if the domain
//! has anyone to let in.

use std::collections::BTreeSet;

use super::{Hooks, calls};
use crate::classes::MethodId;
use crate::ir::{
    Binary, Block, Cfg, Definitions, Function, Hook, Implicit, Inst, Loops, Op, Program, Terminator, Type,
};

/// An innermost loop without calls that runs at most this many instructions in all needs no poll.
const MOST_UNPOLLED_WORK: i64 = 200;

/// The functions that get no polls. The collector chooses for itself where it can be interrupted. Code that makes or
/// reports a throwable needs none either, unless the application uses it too.
pub fn exempt(program: &Program) -> BTreeSet<MethodId> {
    let hooks = |reporting: bool| {
        let picks = move |hook: &Hook| matches!(hook, Hook::Make(_) | Hook::Uncaught) == reporting;
        program.hooks.iter().filter(move |(hook, _)| picks(hook)).map(|(_, &method)| method)
    };
    let runtime = calls::reachable(program, hooks(false).chain(program.uninterrupted.iter().copied()));
    let application = calls::reachable(program, program.exports.values().copied());
    &runtime | &(&calls::reachable(program, hooks(true)) - &application)
}

/// `is_runtime` marks the functions that are [`exempt`].
pub fn insert(function: &mut Function, hooks: &Hooks<'_>, is_recursive: bool, is_runtime: bool) {
    let polls = hooks.has(Hook::Poll) && !is_runtime;
    let mut places = if polls { unbounded_loops(function) } else { Vec::new() };
    places.extend(is_recursive.then_some(Function::ENTRY));

    // A marker holds each place until `expand` fills it.
    let marker = Op::Site(Some(Implicit::StackOverflow));
    let mut markers = Vec::new();
    for block in places {
        let position =
            function[block].insts.iter().map(|inst| inst.position).find(|&own| own != Function::START);
        let result = function.add_value(Type::Int);
        let at = usize::from(function[block].is_handler());
        let inst = Inst {
            result: Some(result),
            op: marker.clone(),
            args: Default::default(),
            position: position.unwrap_or(Function::START),
        };
        function[block].insts.insert(at, inst);
        markers.push((result, block == Function::ENTRY));
    }
    let is_entry = |inst: &Inst| {
        markers.iter().find(|(value, _)| Some(*value) == inst.result).map(|&(_, is_entry)| is_entry)
    };
    function.expand(
        |inst| inst.op == marker && is_entry(inst).is_some(),
        |builder, inst| {
            // The function's own handlers do not cover these: flow analysis has seen the overflow at the caller.
            let guard = builder.guard.take();
            if is_entry(&inst)? {
                let site = builder.value(Type::Int, marker.clone(), &[]);
                hooks.inline(
                    builder,
                    if polls { Hook::CheckStackAndPoll } else { Hook::CheckStack },
                    &[site],
                );
            } else {
                hooks.inline(builder, Hook::Poll, &[]);
            }
            builder.guard = guard;
            None
        },
    );
}

/// The targets of the back edges that need a poll.
fn unbounded_loops(function: &Function) -> Vec<Block> {
    let cfg = Cfg::new(function);
    let (loops, definitions) = (Loops::new(&cfg), Definitions::new(function));
    let is_short = |header: Block| {
        let Some(index) = loops.innermost(header).filter(|&index| loops.all[index].header == header) else {
            return false;
        };
        let blocks = &loops.all[index].blocks;
        let insts = || blocks.iter().flat_map(|&block| &function[block].insts);
        blocks.iter().all(|&block| loops.innermost(block) == Some(index))
            && insts().all(|inst| inst.op.callees().next().is_none())
            && trips(function, &cfg, &definitions, header)
                .is_some_and(|trips| trips * insts().count() as i64 <= MOST_UNPOLLED_WORK)
    };
    let closes_cycle =
        |block: &Block| cfg.predecessors(*block).iter().any(|&from| cfg.is_back_edge(from, *block));
    cfg.order.iter().copied().filter(closes_cycle).filter(|&header| !is_short(header)).collect()
}

/// A bound on a loop's trips, from a counter that every back edge steps and whose values lie in a known range.
fn trips(function: &Function, cfg: &Cfg, definitions: &Definitions, header: Block) -> Option<i64> {
    let latches = || cfg.predecessors(header).iter().filter(|&&from| cfg.is_back_edge(from, header));
    let &[&latch] = &latches().collect::<Vec<_>>()[..] else { return None };
    let Terminator::Jump(edge) = &function[latch].terminator else { return None };
    let bounds = function[header].params.iter().zip(&edge.args).filter_map(|(&counter, &next)| {
        let step = definitions
            .inst(function, next)
            .filter(|inst| inst.op == Op::Binary(Binary::Add) && inst.args[0] == counter)?;
        let range = function[next].fact.range;
        let steps = definitions
            .constant(function, step.args[1])?
            .as_int()
            .is_some_and(|step| step != 0 && step.unsigned_abs() < 1 << 16);
        steps.then(|| i64::from(range.high) - i64::from(range.low) + 1)
    });
    bounds.min()
}
