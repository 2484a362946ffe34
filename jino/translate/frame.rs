//! The JVM's locals and operand stack, holding SSA values.

use super::bytecode::{Local, Target};
use super::{Result, malformed};
use crate::ir::{Type, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot<T = (Value, Type)> {
    /// An unset local, or the upper half of a long or a double on the stack.
    Empty,
    Value(T),
    /// Where a subroutine returns to.
    ReturnAddress(Target),
}

impl Slot {
    /// The slot without its value.
    pub fn shape(self) -> Slot<Type> {
        match self {
            Self::Empty => Slot::Empty,
            Self::Value((_, ty)) => Slot::Value(ty),
            Self::ReturnAddress(target) => Slot::ReturnAddress(target),
        }
    }

    pub fn value(self) -> Option<Value> {
        if let Self::Value((value, _)) = self { Some(value) } else { None }
    }

    /// To the bytecode, a machine word is a reference.
    pub fn expect(self, expected: Type) -> Result<Value> {
        match self {
            Self::Value((value, ty)) if ty == expected || (ty, expected) == (Type::Word, Type::Ref) => {
                Ok(value)
            }
            Self::Value((_, ty)) => {
                malformed(format!("a value of type {ty:?} is used as one of type {expected:?}"))
            }
            _ => malformed("something is used that is not a value"),
        }
    }
}

pub fn is_wide(ty: Type) -> bool {
    matches!(ty, Type::Long | Type::Double)
}

#[derive(Default)]
pub struct Frame {
    locals: Vec<Slot>,
    pub stack: Vec<Slot>,
}

impl Frame {
    pub fn local(&self, local: Local) -> Slot {
        self.locals.get(usize::from(local)).copied().unwrap_or(Slot::Empty)
    }

    pub fn set_local(&mut self, local: Local, slot: Slot) {
        let index = usize::from(local);
        if self.locals.len() <= index {
            self.locals.resize(index + 1, Slot::Empty);
        }
        self.locals[index] = slot;
    }

    pub fn push(&mut self, value: Value, ty: Type) {
        self.stack.push(Slot::Value((value, ty)));
        self.stack.extend(is_wide(ty).then_some(Slot::Empty));
    }

    /// Takes off as many slots as a value of type `ty` fills, and gives the first.
    pub fn pop_slot(&mut self, ty: Type) -> Result<Slot> {
        let start = self.top(1 + usize::from(is_wide(ty)))?;
        let slot = self.stack[start];
        self.stack.truncate(start);
        Ok(slot)
    }

    pub fn pop(&mut self, ty: Type) -> Result<Value> {
        self.pop_slot(ty)?.expect(ty)
    }

    /// Values of these types, of which the last is on top.
    pub fn pop_all(&mut self, types: &[Type]) -> Result<Vec<Value>> {
        let mut values = types.iter().rev().map(|&ty| self.pop(ty)).collect::<Result<Vec<_>>>()?;
        values.reverse();
        Ok(values)
    }

    pub fn drop_slots(&mut self, count: usize) -> Result<()> {
        self.top(count).map(|start| self.stack.truncate(start))
    }

    pub fn duplicate(&mut self, count: usize, depth: usize) -> Result<()> {
        let below = self.top(depth)?;
        self.stack.extend_from_within(self.stack.len() - count..);
        self.stack[below..].rotate_right(count);
        Ok(())
    }

    pub fn swap(&mut self) -> Result<()> {
        self.top(2).map(|start| self.stack.swap(start, start + 1))
    }

    /// Where the top `count` slots start.
    fn top(&self, count: usize) -> Result<usize> {
        self.stack.len().checked_sub(count).map_or_else(|| malformed("the operand stack runs empty"), Ok)
    }
}
