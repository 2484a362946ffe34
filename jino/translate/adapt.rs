//! The conversions between a functional interface's method and the method that implements it.

use super::Result;
use super::emitter::Emitter;
use crate::classes::{Invoke, Kind, descriptor};
use crate::ir::{Op, Value};

const NUMBER: &str = "java/lang/Number";

impl Emitter<'_> {
    /// Widens, boxes, unboxes or casts a value from one descriptor to another.
    pub fn adapt(&mut self, value: Value, from: &str, to: &str) -> Result<Value> {
        match (descriptor::primitive(from), descriptor::primitive(to)) {
            _ if from == to => Ok(value),
            (Some(_), Some(_)) => Ok(self.widen(value, to)),
            (Some(_), None) => {
                let primitive = descriptor::unboxed(to).unwrap_or(from);
                let class = descriptor::box_class(primitive).unwrap_or(NUMBER);
                let widened = self.widen(value, primitive);
                self.call(Invoke::Static, [class, "valueOf", &format!("({primitive})L{class};")], &[widened])
            }
            (None, Some(kind)) => {
                let primitive = descriptor::unboxed(from).unwrap_or(to);
                let class = match descriptor::box_class(primitive) {
                    Some(class)
                        if descriptor::unboxed(from).is_some()
                            || matches!(kind, Kind::Boolean | Kind::Char) =>
                    {
                        class
                    }
                    _ => NUMBER,
                };
                let value = self.cast_from(value, descriptor::class_name(from), class)?;
                let getter = format!("{}Value", descriptor::primitive(primitive).unwrap_or(kind).name());
                let unboxed =
                    self.call(Invoke::Virtual, [class, &getter, &format!("(){primitive}")], &[value])?;
                Ok(self.widen(unboxed, to))
            }
            (None, None) => self.cast_from(value, descriptor::class_name(from), descriptor::class_name(to)),
        }
    }

    fn widen(&mut self, value: Value, to: &str) -> Value {
        let ty = self.type_for(to);
        if self.type_of(value) == ty { value } else { self.ir.value(ty, Op::Convert(ty), &[value]) }
    }

    /// Casts, unless every `from` is a `to`.
    fn cast_from(&mut self, object: Value, from: &str, to: &str) -> Result<Value> {
        match self.optional_class(from)?.zip(self.optional_class(to)?) {
            Some((from, to)) if self.world.is_subtype(from, to) => Ok(object),
            _ => self.cast(object, to),
        }
    }
}
