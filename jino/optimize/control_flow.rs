//! Removes parameters that can have only one value, steps over empty blocks, and merges straight runs of blocks.

use cranelift_entity::SecondaryMap;

use crate::ir::{Block, Edge, Function, Substitution, Terminator, Value};

/// The function must be tidy. Tells whether there may now be more to fold.
pub fn run(function: &mut Function) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let changed = remove_trivial_params(function) | skip_empty_blocks(function);
    function.tidy();
    merge_blocks(function);
    changed
}

/// Keeps the parameters that `wanted` picks, and their arguments.
pub fn retain_params(function: &mut Function, wanted: impl Fn(Value) -> bool) {
    for block in function.blocks.keys() {
        let mut terminator = std::mem::take(&mut function[block].terminator);
        for edge in terminator.edges_mut() {
            let mut params = function[edge.block].params.iter();
            edge.args.retain(|_| params.next().is_some_and(|&param| wanted(param)));
        }
        function[block].terminator = terminator;
    }
    for data in function.blocks.values_mut().skip(1) {
        data.params.retain(|param| wanted(*param));
    }
}

fn remove_trivial_params(function: &mut Function) -> bool {
    let mut incoming: SecondaryMap<Block, Vec<&Edge>> = SecondaryMap::new();
    for edge in
        function.blocks.values().flat_map(|data| data.terminator.edges()).filter(|edge| !edge.args.is_empty())
    {
        incoming[edge.block].push(edge);
    }
    let mut substitution = Substitution::default();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (block, data) in function.blocks.iter().skip(1) {
            for (index, &param) in data.params.iter().enumerate() {
                let mut others = incoming[block]
                    .iter()
                    .map(|edge| substitution.resolve(edge.args[index]))
                    .filter(|&arg| arg != param);
                if substitution.resolve(param) == param
                    && let Some(only) = others.next()
                    && others.all(|arg| arg == only)
                {
                    substitution.replace(param, only);
                    changed = true;
                }
            }
        }
    }
    if substitution.is_empty() {
        return false;
    }
    retain_params(function, |param| substitution.resolve(param) == param);
    substitution.apply(function);
    true
}

/// Tells whether that has let a branch or a switch reach one block in two ways.
fn skip_empty_blocks(function: &mut Function) -> bool {
    let uses = function.use_counts();
    let mut forwards = SecondaryMap::new();
    for (block, data) in &function.blocks {
        if let Terminator::Jump(edge) = &data.terminator {
            let is_local = |&param: &Value| {
                edge.args.iter().filter(|&&arg| arg == param).count() == uses[param] as usize
            };
            forwards[block] =
                data.insts.is_empty() && edge.block != block && data.params.iter().all(is_local);
        }
    }
    let mut changed = false;
    for block in function.blocks.keys().rev() {
        let mut terminator = std::mem::take(&mut function[block].terminator);
        // The result of a guarded instruction needs a block of its own to exist in.
        let is_guard = matches!(terminator, Terminator::Catch { .. });
        let mut skipped = false;
        for edge in terminator.edges_mut().filter(|edge| forwards[edge.block] && !is_guard) {
            let empty = &function[edge.block];
            if let Terminator::Jump(onward) = &empty.terminator {
                let pass = |&arg: &Value| {
                    empty.params.iter().position(|&param| param == arg).map_or(arg, |index| edge.args[index])
                };
                *edge = Edge { block: onward.block, args: onward.args.iter().map(pass).collect() };
                skipped = true;
            }
        }
        changed |=
            skipped && terminator.successors().zip(terminator.successors().skip(1)).any(|(a, b)| a == b);
        function[block].terminator = terminator;
    }
    changed
}

fn merge_blocks(function: &mut Function) {
    let mut entries: SecondaryMap<Block, u32> = SecondaryMap::new();
    for successor in function.blocks.values().flat_map(|data| data.terminator.successors()) {
        entries[successor] += 1;
    }
    let mut substitution = Substitution::default();
    let mut merged = false;
    for block in function.blocks.keys() {
        let mut throws = function[block].insts.iter().any(|inst| inst.op.can_throw());
        while let Terminator::Jump(edge) = &function[block].terminator
            && entries[edge.block] == 1
            && !(throws && function[edge.block].guarded().is_some())
        {
            let edge = edge.clone();
            let next = std::mem::take(&mut function[edge.block]);
            next.params.iter().zip(edge.args).for_each(|(&param, arg)| substitution.replace(param, arg));
            throws |= next.insts.iter().any(|inst| inst.op.can_throw());
            function[block].insts.extend(next.insts);
            function[block].terminator = next.terminator;
            merged = true;
        }
    }
    if merged {
        substitution.apply(function);
        function.tidy();
    }
}
