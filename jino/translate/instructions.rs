//! The instructions that do not end a block: from the frame to the emitter and back.

use super::bytecode::Bytecode;
use super::frame::Slot;
use super::walker::Walker;
use super::{Result, malformed};
use crate::classes::{Invoke, descriptor};
use crate::ir::{Binary, Op, Type, Value};

impl Walker<'_> {
    /// Translates the start of `rest`, which is at `index` in the code. Says how many instructions that took.
    pub fn execute(&mut self, rest: &[Bytecode], index: usize) -> Result<usize> {
        let idiom = match *rest {
            [Bytecode::PushConstant(constant), Bytecode::Invoke(_, method), ..] => {
                self.emitter.call_on_constant(&self.file.pool, constant, method)?
            }
            _ => None,
        };
        let (result, length) =
            if idiom.is_some() { (idiom, 2) } else { (self.instruction(&rest[0], index)?, 1) };
        if let Some(value) = result {
            self.frame.push(value, self.emitter.type_of(value));
        }
        Ok(length)
    }

    /// The value to push, if any.
    fn instruction(&mut self, instruction: &Bytecode, index: usize) -> Result<Option<Value>> {
        let Self { frame, emitter, file, .. } = self;
        match *instruction {
            Bytecode::Nop => {}
            Bytecode::Store(ty, local) => {
                let slot = frame.pop_slot(ty)?;
                if !matches!(slot, Slot::ReturnAddress(_)) {
                    slot.expect(ty)?;
                }
                frame.set_local(local, slot);
            }
            Bytecode::Increment(local, amount) => {
                let operands = [frame.local(local).expect(Type::Int)?, emitter.int(amount)];
                frame.set_local(local, Slot::Value((emitter.binary(Binary::Add, operands), Type::Int)));
            }
            Bytecode::StoreElement(kind) => {
                let (value, index) = (frame.pop(kind.into())?, frame.pop(Type::Int)?);
                emitter.store_element(kind, frame.pop(Type::Ref)?, index, value);
            }
            Bytecode::Pop(count) => frame.drop_slots(count)?,
            Bytecode::Duplicate { count, depth } => frame.duplicate(count, depth)?,
            Bytecode::Swap => frame.swap()?,
            Bytecode::PutStatic(field) => {
                let field = file.pool.field(field)?;
                let value = frame.pop(emitter.type_for(&field.descriptor))?;
                if emitter.assertion_flag(&field).is_none() {
                    emitter.put(&field, None, value)?;
                }
            }
            Bytecode::PutField(field) => {
                let field = file.pool.field(field)?;
                let value = frame.pop(emitter.type_for(&field.descriptor))?;
                emitter.put(&field, Some(frame.pop(Type::Ref)?), value)?;
            }
            Bytecode::Invoke(how, method) => {
                let method = file.pool.method(method)?;
                let args = self.pop_arguments(&method.descriptor, how != Invoke::Static)?;
                return self.emitter.invoke(how, &method, &args);
            }
            Bytecode::InvokeDynamic(site) => {
                let site = file.pool.call_site(site)?;
                let args = self.pop_arguments(&site.descriptor, false)?;
                let earlier = self.code.instructions[..index].iter();
                let ordinal = earlier.filter(|earlier| matches!(earlier, Bytecode::InvokeDynamic(_))).count();
                return self.emitter.invoke_dynamic(self.file, &site, ordinal, &args);
            }
            Bytecode::MonitorEnter => {
                let object = frame.pop(Type::Ref)?;
                emitter.null_check(object);
                if emitter.world.has_monitors {
                    emitter.ir.effect(Op::MonitorEnter, &[object]);
                }
            }
            Bytecode::MonitorExit => {
                let object = frame.pop(Type::Ref)?;
                if emitter.world.has_monitors {
                    emitter.ir.effect(Op::MonitorExit, &[object]);
                }
            }
            _ => return self.expression(instruction).map(Some),
        }
        Ok(None)
    }

    /// The instructions that always yield a value.
    fn expression(&mut self, instruction: &Bytecode) -> Result<Value> {
        let Self { frame, emitter, file, .. } = self;
        let pool = &file.pool;
        Ok(match *instruction {
            Bytecode::Push(constant) => emitter.constant(constant),
            Bytecode::PushConstant(constant) => emitter.load_constant(&pool.constant(constant)?)?,
            Bytecode::Load(ty, local) => frame.local(local).expect(ty)?,
            Bytecode::LoadElement(kind) => {
                let index = frame.pop(Type::Int)?;
                emitter.load_element(kind, frame.pop(Type::Ref)?, index)
            }
            Bytecode::Unary(op, ty) => emitter.ir.value(ty, Op::Unary(op), &[frame.pop(ty)?]),
            Bytecode::Binary(op, ty) => {
                let right = frame.pop(if op.is_shift() { Type::Int } else { ty })?;
                emitter.binary(op, [frame.pop(ty)?, right])
            }
            Bytecode::Convert(from, to) => emitter.ir.value(to, Op::Convert(to), &[frame.pop(from)?]),
            Bytecode::Order { ty, unordered } => {
                emitter.ir.value(Type::Int, Op::Order { unordered }, &frame.pop_all(&[ty, ty])?)
            }
            Bytecode::GetStatic(field) => {
                let field = pool.field(field)?;
                match emitter.assertion_flag(&field) {
                    Some(disabled) => emitter.int(disabled.into()),
                    None => emitter.get(&field, None)?,
                }
            }
            Bytecode::GetField(field) => emitter.get(&pool.field(field)?, Some(frame.pop(Type::Ref)?))?,
            Bytecode::New(class) => emitter.allocate(&pool.class(class)?)?,
            Bytecode::NewPrimitiveArray(kind) => {
                let name = format!("[{}", descriptor::letter(kind).unwrap_or_default());
                emitter.new_array(&name, &[frame.pop(Type::Int)?])?
            }
            Bytecode::NewReferenceArray(component) => {
                let name = format!("[{}", descriptor::of_class(&pool.class(component)?));
                emitter.new_array(&name, &[frame.pop(Type::Int)?])?
            }
            Bytecode::NewMultiArray(class, dimensions) => emitter
                .new_array(&pool.class(class)?, &frame.pop_all(&vec![Type::Int; dimensions.into()])?)?,
            Bytecode::Length => emitter.length(frame.pop(Type::Ref)?),
            Bytecode::Cast(class) => emitter.cast(frame.pop(Type::Ref)?, &pool.class(class)?)?,
            Bytecode::InstanceOf(class) => emitter.instance_of(frame.pop(Type::Ref)?, &pool.class(class)?)?,
            _ => return malformed("a jump stands in the middle of a block"),
        })
    }

    fn pop_arguments(&mut self, signature: &str, has_receiver: bool) -> Result<Vec<Value>> {
        let declared = descriptor::parameters(signature).map(|parameter| self.emitter.type_for(parameter));
        let types: Vec<_> = has_receiver.then_some(Type::Ref).into_iter().chain(declared).collect();
        self.frame.pop_all(&types)
    }
}
