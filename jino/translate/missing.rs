//! Marks the places where something cannot be linked.
//!
//! Such a place never completes. But where reaching it fails the build anyway, analysis is led past it with a stand-in
//! for the result, so that one run finds all that is missing.

use std::sync::Arc;

use super::emitter::{Emitter, STRING};
use super::{Failure, Result};
use crate::classes::{LinkError, MethodId, Origin, descriptor};
use crate::config;
use crate::ir::{Const, Op, Type, Value};

impl Emitter<'_> {
    pub fn missing(&mut self, error: impl Into<LinkError>) -> Result<()> {
        let missing = match error.into() {
            LinkError::Missing(missing) => Arc::new(missing),
            LinkError::Invalid(diagnostic) => return Err(Failure::Reported(diagnostic)),
        };
        self.ir.missing(missing, self.fails_build());
        Ok(())
    }

    /// As [`Self::missing`], with a stand-in for the value that was wanted.
    pub fn missing_value(&mut self, error: impl Into<LinkError>, descriptor: &str) -> Result<Value> {
        self.missing(error).map(|()| self.stand_in(descriptor))
    }

    /// As [`Self::missing`], with a stand-in for the result of a method.
    pub fn missing_result(&mut self, error: impl Into<LinkError>, signature: &str) -> Result<Option<Value>> {
        self.missing(error).map(|()| self.stand_in_result(signature))
    }

    /// Whether the build has failed by the time of this call, and analysis would get no further than it.
    pub fn is_dead_end(&self, callee: MethodId, args: &[Value]) -> bool {
        let reported = &self.world.unavailable;
        self.fails_build()
            && (args.iter().any(|&arg| self.stand_ins.contains(arg))
                || !reported.is_empty()
                    && reported.contains(&format!("{}()", self.world.method_name(callee))))
    }

    pub fn stand_in_result(&mut self, signature: &str) -> Option<Value> {
        descriptor::result(signature).map(|result| self.stand_in(result))
    }

    pub fn stand_in(&mut self, descriptor: &str) -> Value {
        match self.type_for(descriptor) {
            Type::Ref if descriptor == STRING => self.string(""),
            Type::Ref => {
                // Callers get further with an object than with null, but only a string is always at hand.
                let value = if descriptor == "Ljava/lang/Object;" {
                    self.string("")
                } else {
                    self.constant(Const::Null)
                };
                self.non_null.insert(value);
                self.stand_ins.insert(value);
                value
            }
            Type::Int => self.ir.value(Type::Int, Op::Site(None), &[]),
            ty => self.constant(Const::zero(ty)),
        }
    }

    fn fails_build(&self) -> bool {
        self.domain.missing == config::Missing::Error && self.method().origin == Origin::Application
    }
}
