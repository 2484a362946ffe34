//! The operations on arrays.

use super::emitter::Emitter;
use super::{Result, malformed};
use crate::classes::{ClassId, Kind, descriptor};
use crate::ir::{Binary, Condition, Op, Place, Type, Value};

impl Emitter<'_> {
    /// An array of the class `name`, with inner arrays for all lengths after the first.
    pub fn new_array(&mut self, name: &str, lengths: &[Value]) -> Result<Value> {
        let dimensions = name.len() - name.trim_start_matches('[').len();
        if !descriptor::is_field(name) || !(1..=dimensions).contains(&lengths.len()) {
            return malformed(format!("{name} cannot be made with {} lengths", lengths.len()));
        }
        let class = match self.world.load(name) {
            Ok(class) => class,
            Err(error) => return self.missing_value(error, name),
        };
        for &length in lengths {
            if self.known_int(length).is_none_or(i32::is_negative) {
                self.ir.effect(Op::SizeCheck, &[length]);
            }
        }
        Ok(self.nested_arrays(class, lengths))
    }

    pub fn length(&mut self, array: Value) -> Value {
        self.null_check(array);
        self.ir.value(Type::Int, Op::Length, &[array])
    }

    pub fn load_element(&mut self, kind: Kind, array: Value, index: Value) -> Value {
        self.check_index(array, index);
        let value = self.ir.value(kind.into(), Op::Load(kind), &[array, index]);
        self.check_load(value)
    }

    pub fn store_element(&mut self, kind: Kind, array: Value, index: Value, value: Value) {
        self.check_index(array, index);
        if kind == Kind::Reference {
            self.ir.effect(Op::StoreCheck, &[array, value]);
        }
        self.check_store(Some(array), value);
        self.ir.effect(Op::Store(kind), &[array, index, value]);
    }

    pub fn clone_array(&mut self, array: Value) -> Value {
        let length = self.length(array);
        let (copy, zero) = (self.object(Op::NewArrayLike, &[array, length]), self.int(0));
        self.check_copy(array, zero, copy, length);
        self.ir.effect(Op::CopyElements, &[array, zero, copy, zero, length]);
        copy
    }

    fn check_index(&mut self, array: Value, index: Value) {
        let in_bounds = |(index, length)| (0..length).contains(&index);
        if !self.known_int(index).zip(self.known[array]).is_some_and(in_bounds) {
            let length = self.length(array);
            self.ir.effect(Op::BoundsCheck, &[index, length]);
        }
    }

    /// The lengths are checked. There are at most 255, which bounds the recursion.
    fn nested_arrays(&mut self, class: ClassId, lengths: &[Value]) -> Value {
        let array = self.object(Op::NewArray { class, place: Place::Heap }, &lengths[..1]);
        self.known[array] = self.known_int(lengths[0]);
        if let (Some((_, component)), [length, inner @ ..]) = (self.world[class].element(), lengths)
            && !inner.is_empty()
        {
            let (header, done) = (self.ir.function.add_block([Type::Int]), self.ir.function.add_block([]));
            let (index, zero, one) = (self.ir.function[header].params[0], self.int(0), self.int(1));
            self.ir.jump(header, &[zero]);
            self.ir.block = header;
            let more = self.compare(Condition::Lt, index, *length);
            self.leave_unless(more, done, &[]);
            let element = self.nested_arrays(component, inner);
            self.ir.effect(Op::Store(Kind::Reference), &[array, index, element]);
            let next = self.binary(Binary::Add, [index, one]);
            self.ir.jump(header, &[next]);
            self.ir.block = done;
        }
        array
    }
}
