//! Appends instructions to a function, one block at a time.

use std::sync::Arc;

use super::{Block, Const, Edge, Function, Inst, Missing, Op, Position, Terminator, Type, Value};
use crate::classes::{ClassId, MethodId, World};

pub struct Builder<'a> {
    pub function: &'a mut Function,
    /// Where the next instruction goes.
    pub block: Block,
    pub position: Position,
    /// While this is set, each instruction that can throw ends its block with a guard that leads to this handler.
    pub guard: Option<(Edge, Arc<[ClassId]>)>,
}

impl<'a> Builder<'a> {
    /// Starts at the end of the entry block.
    pub fn new(function: &'a mut Function) -> Self {
        Self { function, block: Function::ENTRY, position: Function::START, guard: None }
    }

    /// Appends an instruction whose result, if any, exists already.
    pub fn push(&mut self, inst: Inst) {
        let Some((handler, catches)) = self.guard.clone().filter(|_| inst.op.can_throw()) else {
            return self.function[self.block].insts.push(inst);
        };
        // A guard must not come to cover what was appended without it.
        if self.function[self.block].insts.iter().any(|earlier| earlier.op.can_throw()) {
            let own = self.function.add_block([]);
            self.jump(own, &[]);
            self.block = own;
        }
        self.function[self.block].insts.push(inst);
        let next = self.function.add_block([]);
        self.finish(Terminator::Catch { next: next.into(), handler, catches });
        self.block = next;
    }

    /// Appends an operation that yields a value of type `ty`, if that is given.
    pub fn inst(&mut self, ty: Option<Type>, op: Op, args: &[Value]) -> Option<Value> {
        let result = ty.map(|ty| self.function.add_value(ty));
        self.push(Inst { result, op, args: args.into(), position: self.position });
        result
    }

    pub fn value(&mut self, ty: Type, op: Op, args: &[Value]) -> Value {
        let result = self.function.add_value(ty);
        self.push(Inst { result: Some(result), op, args: args.into(), position: self.position });
        result
    }

    pub fn effect(&mut self, op: Op, args: &[Value]) {
        self.inst(None, op, args);
    }

    pub fn constant(&mut self, constant: Const) -> Value {
        self.value(constant.ty(), Op::Const(constant), &[])
    }

    pub fn int(&mut self, value: i32) -> Value {
        self.constant(Const::Int(value))
    }

    pub fn call(&mut self, method: MethodId, args: &[Value], world: &World) -> Option<Value> {
        self.inst(world[method].result.map(Type::from), Op::Call(method), args)
    }

    /// Appends an `Op::Missing`. What follows is unreachable, unless getting here fails the build: then an unknown
    /// condition leads analysis past it, to find what else is wrong. An initialiser that runs at build time sees that
    /// condition hold, and so is left to run time.
    pub fn missing(&mut self, missing: Arc<Missing>, fails_build: bool) {
        let after = if fails_build {
            let unknown = self.value(Type::Int, Op::Site(None), &[]);
            let (here, after) = self.branch(unknown);
            self.block = here;
            after
        } else {
            self.function.add_block([])
        };
        self.effect(Op::Missing(missing), &[]);
        self.block = after;
    }

    /// Ends the current block.
    pub fn finish(&mut self, terminator: Terminator) {
        self.function[self.block].terminator = terminator;
    }

    /// Ends the current block with a branch to two new ones.
    pub fn branch(&mut self, condition: Value) -> (Block, Block) {
        let (then, otherwise) = (self.function.add_block([]), self.function.add_block([]));
        self.finish(Terminator::Branch { condition, then: then.into(), otherwise: otherwise.into() });
        (then, otherwise)
    }

    pub fn jump(&mut self, block: Block, args: &[Value]) {
        self.finish(Terminator::Jump(Edge { block, args: args.into() }));
    }
}
