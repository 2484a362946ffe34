//! Reads a constant array in place of a copy of it that is only read, such as an enum's `values()`.

use cranelift_entity::SecondaryMap;

use super::Context;
use crate::ir::{Const, Definitions, Function, Inst, Op, Substitution, Value};

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    if !function.insts().any(|inst| inst.op == Op::CopyElements) {
        return false;
    }
    let definitions = Definitions::new(function);
    let mut originals: SecondaryMap<Value, Option<Value>> = SecondaryMap::new();
    for (block, data) in &function.blocks {
        for (index, inst) in data.insts.iter().enumerate() {
            // An array must be filled before anything else can happen to it.
            let Some(array) = inst.result.filter(|_| matches!(inst.op, Op::NewArray { .. })) else {
                continue;
            };
            let next = function[block].terminator.successors().next().filter(|_| data.guarded().is_some());
            let mut following =
                data.insts[index + 1..].iter().chain(next.into_iter().flat_map(|next| &function[next].insts));
            originals[array] =
                following.next().and_then(|copy| copied_whole(copy, array, function, &definitions, context));
        }
    }
    let mut other_uses = function.use_counts();
    for inst in function.insts().filter(|inst| matches!(inst.op, Op::Load(_) | Op::Length)) {
        other_uses[inst.args[0]] -= 1;
    }
    let mut substitution = Substitution::default();
    for (array, original) in originals.iter().filter(|&(array, _)| other_uses[array] == 1) {
        original.iter().for_each(|&original| substitution.replace(array, original));
    }
    let is_replaced = |value: Value| substitution.resolve(value) != value;
    for data in function.blocks.values_mut() {
        data.insts.retain(|inst| {
            let fills = inst.op == Op::CopyElements && is_replaced(inst.args[2]);
            !(fills || inst.result.is_some_and(is_replaced))
        });
    }
    substitution.apply(function);
    function.tidy();
    !substitution.is_empty()
}

/// The array that is never written, if the instruction copies all of it into `array`, which is as long.
fn copied_whole(
    copy: &Inst,
    array: Value,
    function: &Function,
    definitions: &Definitions,
    context: &Context<'_>,
) -> Option<Value> {
    let (Op::CopyElements, &[source, _, target, _, count]) = (&copy.op, &copy.args[..]) else { return None };
    let Const::Object(object) = definitions.constant(function, source)? else { return None };
    let length = function[source].fact.range.single()?;
    let is_whole = target == array
        && [count, array].iter().all(|&value| function[value].fact.range.single() == Some(length));
    (is_whole && !context.program.written_objects.contains(&object)).then_some(source)
}
