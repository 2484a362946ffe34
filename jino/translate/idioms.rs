//! The uses of reflection that compilers write by themselves, and whose answers are known at build time.

use super::Result;
use super::emitter::Emitter;
use crate::classes::{ClassId, Constant, MemberRef, Origin, Pool, descriptor};
use crate::ir::{Op, Value};

const CLASS: &str = "java/lang/Class";
const NAME_TO_CLASS: &str = "(Ljava/lang/String;)Ljava/lang/Class;";

impl Emitter<'_> {
    /// The result of calling `method` with `constant` as its one argument, if that is one of the idioms.
    pub fn call_on_constant(&mut self, pool: &Pool, constant: u16, method: u16) -> Result<Option<Value>> {
        let method = pool.method(method)?;
        let finds_class =
            method.descriptor == NAME_TO_CLASS && (method.name == "class$" || method.is(CLASS, "forName"));
        match pool.constant(constant)? {
            Constant::Class(_) if method.is(CLASS, "desiredAssertionStatus") => {
                Ok(Some(self.int(self.has_assertions().into())))
            }
            // This is how class literals were compiled before Java 5.
            Constant::String(name) if finds_class => self.class_for_name(&String::from_utf16_lossy(&name)),
            _ => Ok(None),
        }
    }

    /// The value of javac's flag that disables `assert`, if `field` is one and has the same value wherever it is read.
    /// Disabled assertions are then not even translated.
    pub fn assertion_flag(&self, field: &MemberRef) -> Option<bool> {
        if field.name != "$assertionsDisabled" || field.descriptor != "Z" {
            return None;
        }
        // A supertype's initialiser can call into the class before the flag is set, and assertions then run.
        let world = &*self.world;
        let runs_earlier = |&class: &ClassId| {
            world[class].origin == Origin::Application && world.initializer(class).is_some()
        };
        let is_read_early = world.supertypes(self.context).iter().any(runs_earlier);
        (self.has_assertions() || !is_read_early).then_some(!self.has_assertions())
    }

    fn has_assertions(&self) -> bool {
        self.domain.assertions && self.method().origin == Origin::Application
    }

    fn class_for_name(&mut self, name: &str) -> Result<Option<Value>> {
        let internal = name.replace('.', "/");
        let is_well_formed = !name.contains('/') && descriptor::is_class_or_array(&internal);
        let class = if is_well_formed { self.optional_class(&internal)? } else { None };
        Ok(class.map(|class| {
            self.initialize(class);
            self.object(Op::Class(class), &[])
        }))
    }
}
