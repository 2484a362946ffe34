//! Turns each `Initialize` into a test of the class's flag and a call.

use crate::ir::{Function, Op, Program, Type};

pub fn lower(function: &mut Function, program: &Program) {
    function.expand(
        |inst| matches!(inst.op, Op::Initialize(_)),
        |builder, inst| {
            let Op::Initialize(class) = inst.op else { return None };
            let initializer = program.initializers.get(&class)?;
            let is_done = builder.value(Type::Int, Op::GetStatic(initializer.done), &[]);
            let (done, pending) = builder.branch(is_done);
            builder.block = pending;
            builder.call(initializer.run, &[], &program.world);
            builder.jump(done, &[]);
            builder.block = done;
            None
        },
    );
}
