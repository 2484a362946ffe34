//! Warns of the stores that must fail under the RTSJ's rules: code that only ever runs in a scope makes an object, and
//! stores it in a static or in an object that exists from the start.

use std::collections::BTreeSet;

use super::chain::{call_chain, error_at_line};
use crate::classes::{MethodId, Origin};
use crate::diagnostic::Diagnostic;
use crate::ir::{Definitions, Op, Program};

/// The library's methods that call a `Runnable` in a scope, and in an area that may be none.
const IN_SCOPE: &str = "runInScope";
const ELSEWHERE: &str = "runElsewhere";

/// Run before the optimiser, which inlines and moves allocations.
pub fn warnings(program: &Program) -> Vec<Diagnostic> {
    let world = &program.world;
    let named = |name: &'static str| {
        program
            .functions
            .keys()
            .copied()
            .filter(move |&id| world[id].name == name && world[id].origin == Origin::Library)
    };
    let entries: BTreeSet<_> = named(IN_SCOPE).collect();
    if entries.is_empty() {
        return Vec::new();
    }
    let mut outside = BTreeSet::new();
    let mut pending: Vec<MethodId> = program.roots().chain(named(ELSEWHERE)).collect();
    while let Some(method) = pending.pop() {
        if !entries.contains(&method) && outside.insert(method) {
            pending.extend(
                program
                    .functions
                    .get(&method)
                    .into_iter()
                    .flat_map(|function| function.insts())
                    .flat_map(|inst| inst.op.callees()),
            );
        }
    }

    let mut found = Vec::new();
    for function in program.functions.values().filter(|function| !outside.contains(&function.method)) {
        let definitions = Definitions::new(function);
        for inst in function.insts() {
            let (holder, value) = match (&inst.op, &inst.args[..]) {
                (Op::Call(check), &[holder, value, _])
                    if world.method_name(*check) == "jino.vm.Heap.checkStore" =>
                {
                    (holder, value)
                }
                _ => continue,
            };
            let is_new = definitions.inst(function, value).is_some_and(|made| made.op.allocates());
            if is_new
                && definitions.constant(function, holder).is_some()
                && world[function.method].origin == Origin::Application
            {
                let chain = call_chain(program, &function.trace(inst.position).collect::<Vec<_>>());
                let message = "this store always throws IllegalAssignmentError: the object is made in a scope, and its holder is immortal";
                found.push(
                    error_at_line(
                        world,
                        &chain,
                        message.into(),
                        ["make the object in `ImmortalMemory.instance().executeInArea`"],
                    )
                    .into_warning(),
                );
            }
        }
    }
    found
}
