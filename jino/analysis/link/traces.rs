//! Has the application's methods say where they are, for a program that calls `getStackTrace`.
//!
//! `jino.vm.Traces` keeps one frame for each depth. A method takes its depth when it starts, notes its line before
//! whatever can throw or call, and gives the depth back when it returns. Throwing needs nothing: the handler's next note
//! sets the depth right.

use super::Linker;
use crate::analysis::constants;
use crate::classes::{Access, MethodId, Origin, World};
use crate::ir::{Builder, Function, Inst, Op, Terminator, Type, Values};

const TRACES: &str = "jino/vm/Traces";

/// Whether the method keeps or reads the frames. There are none at build time.
pub fn is_tracing(world: &World, method: MethodId) -> bool {
    world[world[method].class].name == TRACES && world[method].name != "<clinit>"
}

impl Linker<'_> {
    pub(super) fn note_frames(&mut self, function: &mut Function) {
        let method = &self.program.world[function.method];
        // The JVM's traces leave out the classes of lambdas too.
        let is_hidden = method.access.contains(Access::SYNTHETIC)
            && function.positions.values().all(|place| place.method != function.method || place.line == 0);
        if method.origin != Origin::Application || is_hidden {
            return;
        }
        let [enter, note, leave] = ["enter", "note", "leave"].map(|name| self.library_method(TRACES, name));
        let depth = function.add_value(Type::Int);
        function.expand(
            |inst| inst.op.can_throw(),
            |builder, inst| {
                let place = builder.function.trace(inst.position).last();
                if let Some(frame) = place.and_then(|place| constants::stack_frame(&mut self.program, place))
                {
                    let frame = builder.constant(frame);
                    builder.effect(Op::Call(note), &[depth, frame]);
                }
                let ty = inst.result.map(|result| builder.function[result].ty);
                builder.inst(ty, inst.op.clone(), &inst.args)
            },
        );
        for block in function.blocks.keys() {
            if matches!(function[block].terminator, Terminator::Return(_)) {
                Builder { block, ..Builder::new(function) }.effect(Op::Call(leave), &[depth]);
            }
        }
        let body = function.add_block([]);
        function[body].insts = std::mem::take(&mut function[Function::ENTRY].insts);
        function[body].terminator = std::mem::take(&mut function[Function::ENTRY].terminator);
        let mut builder = Builder::new(function);
        builder.push(Inst {
            result: Some(depth),
            op: Op::Call(enter),
            args: Values::new(),
            position: Function::START,
        });
        builder.jump(body, &[]);
    }
}
