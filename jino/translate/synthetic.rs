//! The bodies of methods that have no bytecode.

use super::emitter::Emitter;
use super::entry::{MAIN, STRINGS};
use super::{Result, malformed};
use crate::classes::{Body, ClassId, FieldId, Handle, Invoke, Kind, MemberRef, descriptor};
use crate::ir::{Op, Place, Value};

impl Emitter<'_> {
    pub fn synthetic_body(&mut self, body: &Body) -> Result<()> {
        self.store_constants()?;
        let result = match *body {
            Body::Absent | Body::Bytecode(..) => return malformed("there is no code"),
            Body::Empty => None,
            Body::Missing(ref missing) => {
                self.ir.effect(Op::Missing(missing.clone()), &[]);
                return Ok(());
            }
            Body::CloneArray => Some(self.clone_array(self.parameters()[0])),
            Body::Lambda(ref lambda) => self.call_lambda_target(lambda)?,
            Body::MakeSingleton { field, class, ref constructor } => {
                let object = match constructor {
                    Some(constructor) => self.construct(constructor, &[])?,
                    None => self.object(Op::New { class, fields: Vec::new(), place: Place::Heap }, &[]),
                };
                self.ir.inst(None, Op::PutStatic(field), &[object])
            }
            Body::MakeStrings { field, ref strings } => {
                let array = self.string_array(strings)?;
                self.ir.inst(None, Op::PutStatic(field), &[array])
            }
            Body::MakeMemory { field, object, ref constants } => {
                let args: Vec<_> = constants.iter().map(|&constant| self.int(constant)).collect();
                let memory = self.make_memory(object, &args)?;
                self.ir.inst(None, Op::PutStatic(field), &[memory])
            }
            Body::Run { field, class } => {
                self.call_with_static(Invoke::Virtual, class, ("run", "()V"), field)?
            }
            Body::Main { arguments, class } => {
                // `main` may be inherited, but it is the class named that the launcher initialises.
                self.initialize(class);
                self.call_with_static(Invoke::Static, class, MAIN, arguments)?
            }
            Body::Member(ref handle) => self.apply_member(handle)?,
            Body::EnumValues(class) => {
                let name = self.world[class].name.clone();
                let signature = format!("()[{}", descriptor::of_class(&name));
                Some(self.call(Invoke::Static, [&name, "values", &signature], &[])?)
            }
        };
        self.finish_with(result)
    }

    fn apply_member(&mut self, handle: &Handle) -> Result<Option<Value>> {
        let mut args = self.parameters();
        match handle {
            Handle::Method(how, method) => self.invoke(*how, method, &args),
            Handle::New(constructor) => self.construct(constructor, &args).map(Some),
            Handle::Field(field) => match args.pop_if(|_| self.method().result.is_none()) {
                Some(value) => self.put(field, args.pop(), value).map(|()| None),
                None => self.get(field, args.pop()).map(Some),
            },
        }
    }

    fn string_array(&mut self, strings: &[String]) -> Result<Value> {
        let length = self.int(strings.len().try_into().unwrap_or(i32::MAX));
        let array = self.new_array(STRINGS, &[length])?;
        for (index, text) in (0..).zip(strings) {
            let (index, text) = (self.int(index), self.string(text));
            self.store_element(Kind::Reference, array, index, text);
        }
        Ok(array)
    }

    /// Calls a method of `class` whose one argument is in a static.
    fn call_with_static(
        &mut self,
        how: Invoke,
        class: ClassId,
        (name, signature): (&str, &str),
        field: FieldId,
    ) -> Result<Option<Value>> {
        self.initialize(self.world[field].class);
        let argument = self.object(Op::GetStatic(field), &[]);
        self.invoke(how, &MemberRef::new(&self.world[class].name, name, signature), &[argument])
    }
}
