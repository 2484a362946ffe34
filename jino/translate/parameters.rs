//! Removes the block parameters that always get the same value, and those that nothing reads.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::ir::{Block, Function, Substitution, Value, Values};

/// The function must be tidy.
pub fn prune(function: &mut Function) {
    let parameters: Vec<Value> =
        function.blocks.values().skip(1).flat_map(|block| &block.params).copied().collect();
    if parameters.is_empty() {
        return;
    }
    let incoming = incoming(function);
    let substitution = replace_trivial(parameters, &incoming);
    substitution.apply(function);

    let blocks = function.blocks.values();
    let mut pending: Vec<Value> = blocks
        .flat_map(|block| {
            block.insts.iter().flat_map(|inst| inst.args.iter().copied()).chain(block.terminator.operand())
        })
        .chain(function.params().iter().copied())
        .collect();
    let mut used = EntitySet::new();
    while let Some(value) = pending.pop() {
        if used.insert(value) {
            pending.extend(incoming[value].iter().map(|&argument| substitution.resolve(argument)));
        }
    }
    remove_unused(function, &used);
}

/// The arguments that each block parameter gets.
pub fn incoming(function: &Function) -> SecondaryMap<Value, Values> {
    let mut incoming: SecondaryMap<Value, Values> = SecondaryMap::new();
    for edge in function.blocks.values().flat_map(|block| block.terminator.edges()) {
        for (&parameter, &argument) in function[edge.block].params.iter().zip(&edge.args) {
            incoming[parameter].push(argument);
        }
    }
    incoming
}

fn replace_trivial(mut parameters: Vec<Value>, incoming: &SecondaryMap<Value, Values>) -> Substitution {
    let mut substitution = Substitution::default();
    loop {
        let before = parameters.len();
        parameters.retain(|&parameter| {
            let arguments = incoming[parameter].iter().map(|&argument| substitution.resolve(argument));
            let mut others = arguments.filter(|&argument| argument != parameter);
            let only = others.next().filter(|&first| others.all(|other| other == first));
            only.map(|only| substitution.replace(parameter, only)).is_none()
        });
        if parameters.len() == before {
            return substitution;
        }
    }
}

fn remove_unused(function: &mut Function, used: &EntitySet<Value>) {
    let mut before: SecondaryMap<Block, Values> = SecondaryMap::new();
    for (block, data) in &mut function.blocks {
        before[block] = data.params.clone();
        data.params.retain(|parameter| used.contains(*parameter));
    }
    for edge in function.blocks.values_mut().flat_map(|block| block.terminator.edges_mut()) {
        let mut parameters = before[edge.block].iter();
        edge.args.retain(|_| parameters.next().is_some_and(|&parameter| used.contains(parameter)));
    }
}
