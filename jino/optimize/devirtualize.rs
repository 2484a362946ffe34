//! Turns a busy call with few targets into tests of the receiver's class and direct calls, which can be inlined.

use cranelift_entity::EntitySet;

use super::cost::{BlockHeat, Heat};
use crate::ir::{Builder, Dispatch, Function, Inst, Op, Target, Type, Value};

const MOST_TESTS: usize = 4;

pub fn run(function: &mut Function, heat: &BlockHeat) -> bool {
    // A dispatch is known by its position, which all copies of it share.
    let mut chosen = EntitySet::new();
    for (_, data) in function.blocks.iter().filter(|&(block, _)| heat.of(block) >= Heat::Warm) {
        chosen.extend(data.insts.iter().filter(|inst| has_few_targets(inst)).map(|inst| inst.position));
    }
    if chosen.is_empty() {
        return false;
    }
    function.expand(|inst| chosen.contains(inst.position) && has_few_targets(inst), test_and_call);
    function.tidy();
    true
}

fn has_few_targets(inst: &Inst) -> bool {
    let Op::Dispatch(dispatch) = &inst.op else { return false };
    (1..=MOST_TESTS + 1).contains(&dispatch.targets.len())
        && in_order(dispatch).iter().rev().skip(1).map(|target| target.receivers.len()).sum::<usize>()
            <= MOST_TESTS
}

/// The target with the most receivers comes last, where it needs no test.
fn in_order(dispatch: &Dispatch) -> Vec<&Target> {
    let mut targets: Vec<_> = dispatch.targets.iter().collect();
    targets.sort_by_key(|target| target.receivers.len());
    targets
}

fn test_and_call(builder: &mut Builder<'_>, inst: Inst) -> Option<Value> {
    let Op::Dispatch(dispatch) = &inst.op else { return None };
    let ty = inst.result.map(|result| builder.function[result].ty);
    let done = builder.function.add_block(ty);
    let targets = in_order(dispatch);
    for (index, target) in targets.iter().enumerate() {
        let mut rest = builder.block;
        if index + 1 < targets.len() {
            let call = builder.function.add_block([]);
            for &class in &target.receivers {
                let matches = builder.value(Type::Int, Op::ClassIs(class), &inst.args[..1]);
                (builder.block, rest) = builder.branch(matches);
                builder.jump(call, &[]);
                builder.block = rest;
            }
            builder.block = call;
        }
        let result = builder.inst(ty, Op::Call(target.method), &inst.args);
        if let Some((new, old)) = result.zip(inst.result) {
            builder.function[new].fact = builder.function[old].fact.clone();
        }
        builder.jump(done, result.as_slice());
        builder.block = rest;
    }
    builder.block = done;
    builder.function[done].params.first().copied()
}
