//! Turns each allocation on the heap into a call of the collector's Java, and expands the common one in place.

use super::{Hooks, Layout};
use crate::classes::ClassId;
use crate::ir::{Builder, Cfg, Function, Hook, Implicit, Inst, Op, Type, Value};

pub fn lower(function: &mut Function, hooks: &Hooks<'_>, layout: &Layout, inline: bool) {
    if !function.insts().any(|inst| inst.op.allocates()) {
        return;
    }
    let cold = function.cold_blocks(&Cfg::new(function), &hooks.program.world);
    let seldom: rustc_hash::FxHashSet<_> =
        cold.iter().flat_map(|block| &function[block].insts).filter_map(|inst| inst.result).collect();
    function.expand(
        |inst| inst.op.allocates(),
        |builder, inst| {
            let old = inst.result?;
            let site = builder.value(Type::Int, Op::Site(Some(Implicit::OutOfMemory)), &[]);
            let new = allocate(builder, hooks, layout, inst, site, inline && !seldom.contains(&old))?;
            builder.function[new].fact = builder.function[old].fact.clone();
            Some(new)
        },
    );
}

fn allocate(
    builder: &mut Builder<'_>,
    hooks: &Hooks<'_>,
    layout: &Layout,
    inst: Inst,
    site: Value,
    inline: bool,
) -> Option<Value> {
    let array = |builder: &mut Builder<'_>, class: ClassId, length| {
        let (id, shift) = (
            builder.int(layout.id(class).into()),
            builder.int(layout.element_shift(class, &hooks.program.world).into()),
        );
        hooks.call(builder, Hook::AllocateArray, &[id, shift, length, site])
    };
    match inst.op {
        Op::New { class, fields, .. } => {
            let args = [builder.int(layout.instance(class).bytes().cast_signed()), site];
            let start = if inline {
                hooks.inline(builder, Hook::Allocate, &args)
            } else {
                hooks.call(builder, Hook::Allocate, &args)
            }?;
            Some(builder.value(
                Type::Ref,
                Op::Emplace { class, fields },
                &[&[start], &inst.args[..]].concat(),
            ))
        }
        Op::NewArray { class, .. } => array(builder, class, inst.args[0]),
        Op::NewArrayLike => match builder.function[inst.args[0]].fact.classes.single() {
            Some(class) => array(builder, class, inst.args[1]),
            None => hooks.call(builder, Hook::AllocateArrayLike, &[inst.args[0], inst.args[1], site]),
        },
        _ => hooks.call(builder, Hook::Clone, &[inst.args[0], site]),
    }
}
