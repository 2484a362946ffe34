//! Gives domain zero its own copy of each function that it shares with the application, and its own heap.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Hooks, Layout};
use crate::analysis::domain_zero::Border;
use crate::classes::MethodId;
use crate::ir::{Function, Hook, Implicit, Missing, Op, Program, Type};

/// Returns domain zero's functions, which nothing else calls but through its entries.
pub fn separate(program: &mut Program) -> BTreeSet<MethodId> {
    let Border { inside, outside, .. } = Border::new(program);
    let mut twins = BTreeMap::new();
    for &method in inside.intersection(&outside) {
        let twin = program.world.add_method(program.world[method].clone());
        program.functions.insert(twin, Function { method: twin, ..program.functions[&method].clone() });
        twins.insert(method, twin);
    }
    let own = |method: MethodId| twins.get(&method).copied().unwrap_or(method);
    let inside: BTreeSet<_> = inside.into_iter().map(own).collect();
    let functions = program.functions.values_mut().filter(|function| inside.contains(&function.method));
    for inst in functions.flat_map(|function| function.blocks.values_mut()).flat_map(|block| &mut block.insts)
    {
        match &mut inst.op {
            Op::Call(callee) => *callee = own(*callee),
            Op::Dispatch(dispatch) => Arc::make_mut(dispatch)
                .targets
                .iter_mut()
                .for_each(|target| target.method = own(target.method)),
            _ => {}
        }
    }
    inside
}

/// Takes a function's objects from domain zero's heap. A `throw` becomes a fault, since the object must not leave.
pub fn lower(function: &mut Function, hooks: &Hooks<'_>, layout: &Layout) {
    function.expand(
        |inst| inst.op.allocates() || inst.op == Op::Throw,
        |builder, inst| {
            let Some(old) = inst.result else {
                let what = "an exception was thrown in domain zero".into();
                let fault = Missing { what, error: "java/lang/InternalError", advice: None };
                builder.effect(Op::Missing(Arc::new(fault)), &[]);
                return None;
            };
            let site = builder.value(Type::Int, Op::Site(Some(Implicit::OutOfMemory)), &[]);
            let new = match inst.op {
                Op::New { class, fields, .. } => {
                    let bytes = builder.int(layout.instance(class).bytes().cast_signed());
                    let start = hooks.call(builder, Hook::ZeroAllocate, &[bytes, site])?;
                    builder.value(
                        Type::Ref,
                        Op::Emplace { class, fields },
                        &[&[start], &inst.args[..]].concat(),
                    )
                }
                Op::NewArray { class, .. } => {
                    let id = builder.int(layout.id(class).into());
                    hooks.call(builder, Hook::ZeroArray, &[id, inst.args[0], site])?
                }
                _ => hooks.call(builder, Hook::ZeroArrayLike, &[inst.args[0], inst.args[1], site])?,
            };
            builder.function[new].fact = builder.function[old].fact.clone();
            Some(new)
        },
    );
}
