//! Pattern switches, as `java.lang.runtime.SwitchBootstraps` defines them.
//!
//! The result is the index of the first label from `restart` on that matches: -1 for null, and the number of labels
//! if none does.

use super::emitter::Emitter;
use super::{Result, malformed};
use crate::classes::{ClassFile, Constant, Dynamic, Invoke, MemberRef, Missing, descriptor};
use crate::ir::{Block, Condition, Value};

enum Label<'a> {
    Class(&'a str),
    String(&'a Constant),
    Integer(i32),
    EnumConstant { class: String, name: String },
}

impl Emitter<'_> {
    pub fn type_switch(
        &mut self,
        file: &ClassFile,
        site: &Dynamic,
        is_enum: bool,
        constants: &[Constant],
        args: &[Value],
    ) -> Result<Value> {
        let (&[selector, restart], Some(selector_type)) =
            (args, descriptor::parameters(&site.descriptor).next())
        else {
            return malformed("a pattern switch has the wrong operands");
        };
        let own_enum = is_enum.then_some(descriptor::class_name(selector_type));
        let labels = constants.iter().map(|constant| label(file, constant, own_enum));
        let labels =
            labels.collect::<Option<Vec<_>>>().filter(|_| descriptor::primitive(selector_type).is_none());
        let Some(labels) = labels else {
            let advice = "switch on a reference, with classes, strings, integers or enum constants as labels";
            let missing = Missing::new("a switch with primitive patterns".into(), Missing::BOOTSTRAP, advice);
            return self.missing_value(missing, "I");
        };
        self.int_with_exits(|this, exit| {
            let (is_null, mut index) = (this.is_null(selector), 0);
            let for_null = this.int(-1);
            this.leave_if(is_null, exit, &[for_null]);
            for label in &labels {
                let (own, next) = (this.int(index), this.ir.function.add_block([]));
                let is_passed = this.compare(Condition::Gt, restart, own);
                this.leave_if(is_passed, next, &[]);
                this.require_match(label, selector, next)?;
                this.ir.jump(exit, &[own]);
                this.ir.block = next;
                index += 1;
            }
            Ok(this.int(index))
        })
    }

    /// Leaves for `mismatch` unless the selector, which is not null, matches.
    fn require_match(&mut self, label: &Label, selector: Value, mismatch: Block) -> Result<()> {
        let matches = match label {
            Label::Class(class) => self.instance_of(selector, class)?,
            Label::String(text) => {
                let text = self.load_constant(text)?;
                self.call(
                    Invoke::Virtual,
                    ["java/lang/String", "equals", "(Ljava/lang/Object;)Z"],
                    &[text, selector],
                )?
            }
            Label::Integer(expected) => {
                let found = self.int_with_exits(|this, exit| {
                    let not_number = this.ir.function.add_block([]);
                    let number = this.require_instance(selector, "java/lang/Number", not_number)?;
                    let number =
                        this.call(Invoke::Virtual, ["java/lang/Number", "intValue", "()I"], &[number])?;
                    this.ir.jump(exit, &[number]);
                    this.ir.block = not_number;
                    let letter = this.require_instance(selector, "java/lang/Character", mismatch)?;
                    this.call(Invoke::Virtual, ["java/lang/Character", "charValue", "()C"], &[letter])
                })?;
                let expected = self.int(*expected);
                self.compare(Condition::Eq, found, expected)
            }
            Label::EnumConstant { class, name } => {
                // Only an instance shows that reading the constant will not start the enum's initialiser.
                self.require_instance(selector, class, mismatch)?;
                let constant = self.get(&MemberRef::new(class, name, &descriptor::of_class(class)), None)?;
                self.compare(Condition::Eq, selector, constant)
            }
        };
        self.leave_unless(matches, mismatch, &[]);
        Ok(())
    }

    fn require_instance(&mut self, object: Value, class: &str, otherwise: Block) -> Result<Value> {
        let is_instance = self.instance_of(object, class)?;
        self.leave_unless(is_instance, otherwise, &[]);
        self.cast(object, class)
    }
}

/// In a switch on `own_enum`, a string names one of its constants.
fn label<'a>(file: &ClassFile, constant: &'a Constant, own_enum: Option<&str>) -> Option<Label<'a>> {
    Some(match (constant, own_enum) {
        (Constant::Class(class), _) => Label::Class(class),
        (Constant::String(name), Some(class)) => {
            Label::EnumConstant { class: class.into(), name: String::from_utf16_lossy(name) }
        }
        (Constant::String(_), None) => Label::String(constant),
        (&Constant::Int(value), _) => Label::Integer(value),
        // `EnumDesc.of(ClassDesc.of(class), name)`, each call a dynamic constant whose first argument is the factory.
        (Constant::Dynamic(description), _) if description.descriptor == "Ljava/lang/Enum$EnumDesc;" => {
            let (_, arguments) = file.bootstrap(description.bootstrap).ok()?;
            let [_, Constant::Dynamic(class), Constant::String(name)] = &arguments[..] else { return None };
            let (_, class_arguments) = file.bootstrap(class.bootstrap).ok()?;
            let [_, Constant::String(class)] = &class_arguments[..] else { return None };
            let class = String::from_utf16_lossy(class).replace('.', "/");
            Label::EnumConstant { class, name: String::from_utf16_lossy(name) }
        }
        _ => return None,
    })
}
