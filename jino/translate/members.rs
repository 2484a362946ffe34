//! The operations that link against a class: allocation, field access and calls.

use std::sync::Arc;

use super::bytecode::NEW;
use super::emitter::Emitter;
use super::{Result, malformed};
use crate::classes::{
    Access, Body, ClassId, FieldId, Invoke, LinkError, Marks, MemberRef, MethodId, Missing, Origin, Shape,
    descriptor,
};
use crate::ir::{Dispatch, Op, Place, Type, Value};

const STATIC_CHANGED: &str = "it has changed between static and not static";

impl Emitter<'_> {
    /// Initialises the class, unless that has certainly started or has nothing to do.
    pub fn initialize(&mut self, class: ClassId) {
        let world = &*self.world;
        let has_started = world.lineage(self.context).any(|started| started == class);
        let mut involved = world.supertypes(class).iter().chain([&class]);
        if (!has_started || self.may_have_failed(class))
            && involved.any(|&class| world.initializer(class).is_some())
        {
            self.ir.effect(Op::Initialize(class), &[]);
        }
    }

    /// An object that a class makes while it is being initialised can outlive the failure of that.
    fn may_have_failed(&self, class: ClassId) -> bool {
        let (method, world) = (self.method(), &*self.world);
        let is_on_object = !method.is_static() && !method.is_constructor() && method.class == self.context;
        let initializer =
            (is_on_object && world[class].origin == Origin::Application).then(|| world.initializer(class));
        let Some(Body::Bytecode(file, code)) = initializer.flatten().map(|method| world.body(method)) else {
            return false;
        };
        // Operands that look like the instruction cost no more than a needless test.
        let is_own = |index| file.pool.class(index).is_ok_and(|name| name == world[class].name);
        file.bytes(code.clone())
            .array_windows()
            .any(|&[opcode, high, low]| opcode == NEW && is_own(u16::from_be_bytes([high, low])))
    }

    /// Gives the class's constants their values, if this is its initialiser.
    pub fn store_constants(&mut self) -> Result<()> {
        if self.method().name == "<clinit>" {
            for (field, constant) in self.world.constants(self.context).to_vec() {
                let value = self.load_constant(&constant)?;
                let value = self.narrowed(value, self.world[field].kind);
                self.ir.effect(Op::PutStatic(field), &[value]);
            }
        }
        Ok(())
    }

    /// A new object, before its constructor.
    pub fn allocate(&mut self, name: &str) -> Result<Value> {
        match self.instantiable(name) {
            Ok(class) => {
                self.initialize(class);
                Ok(self.object(Op::New { class, fields: Vec::new(), place: Place::Heap }, &[]))
            }
            Err(error) => self.missing_value(error, &descriptor::of_class(name)),
        }
    }

    pub fn construct(&mut self, constructor: &MemberRef, args: &[Value]) -> Result<Value> {
        let object = self.allocate(&constructor.class)?;
        self.invoke(Invoke::Special, constructor, &[&[object], args].concat())?;
        Ok(object)
    }

    /// Reads a field of `object`, or without one a static.
    pub fn get(&mut self, name: &MemberRef, object: Option<Value>) -> Result<Value> {
        match self.field(name, object) {
            Ok(field) => {
                let op = if object.is_some() { Op::GetField(field) } else { Op::GetStatic(field) };
                let value = self.ir.value(self.world[field].kind.into(), op, object.as_slice());
                Ok(self.check_load(value))
            }
            Err(error) => self.missing_value(error, &name.descriptor),
        }
    }

    /// Writes a field of `object`, or without one a static.
    pub fn put(&mut self, name: &MemberRef, object: Option<Value>, value: Value) -> Result<()> {
        let field = match self.field(name, object) {
            Ok(field) => field,
            Err(error) => return self.missing(error),
        };
        let value = self.narrowed(value, self.world[field].kind);
        self.check_store(object, value);
        match object {
            Some(object) => self.ir.effect(Op::PutField(field), &[object, value]),
            None => self.ir.effect(Op::PutStatic(field), &[value]),
        }
        Ok(())
    }

    /// Calls a method. Unless it is static, `args` starts with the receiver.
    pub fn invoke(&mut self, how: Invoke, name: &MemberRef, args: &[Value]) -> Result<Option<Value>> {
        if let &[array] = args
            && name.class.starts_with('[')
            && name.name == "clone"
        {
            return Ok(Some(self.clone_array(array)));
        }
        if name.name == "<init>" && args.first().is_some_and(|&object| self.stand_ins.contains(object)) {
            // Its class has been reported.
            return Ok(None);
        }
        let (class, method) = match self.callee(how, name) {
            Ok(found) => found,
            Err(error) => return self.missing_result(error, &name.descriptor),
        };
        let expected = self.world[method].parameters.iter().map(|&kind| Type::from(kind));
        if !expected.eq(args.iter().map(|&arg| self.type_of(arg))) || name.name == "<clinit>" {
            return malformed(format!("{} is called with arguments of the wrong types", name.spell()));
        }
        if self.is_dead_end(method, args) {
            return Ok(self.stand_in_result(&name.descriptor));
        }
        if let Some(result) = self.memory_service(name, args)? {
            return Ok(Some(result));
        }
        match how {
            Invoke::Static => self.initialize(self.world[method].class),
            Invoke::Special | Invoke::Virtual => self.null_check(args[0]),
        }
        let op = match self.only_target(how, class, method) {
            Some(target) => Op::Call(target),
            None => Op::Dispatch(Arc::new(Dispatch { class, method, targets: Vec::new() })),
        };
        Ok(self.ir.inst(self.world[method].result.map(Type::from), op, args))
    }

    /// Calls a method that has a result.
    pub fn call(
        &mut self,
        how: Invoke,
        [class, name, signature]: [&str; 3],
        args: &[Value],
    ) -> Result<Value> {
        let result = self.invoke(how, &MemberRef::new(class, name, signature), args)?;
        result.map_or_else(|| malformed(format!("{name} has no result")), Ok)
    }

    fn instantiable(&mut self, name: &str) -> Result<ClassId, LinkError> {
        let class = self.world.load(name)?;
        let data = &self.world[class];
        if data.shape != Shape::Instance || data.access.intersects(Access::ABSTRACT | Access::INTERFACE) {
            return Err(Missing::changed(data.java_name(), Missing::INSTANTIATION, "it is abstract").into());
        }
        self.world.class_refusal(class).map_or(Ok(class), |missing| Err(missing.into()))
    }

    /// Resolves a field, and does what must come before an access to it.
    fn field(&mut self, name: &MemberRef, object: Option<Value>) -> Result<FieldId, LinkError> {
        let field = self.world.resolve_field(name)?;
        match (object, self.world[field].is_static()) {
            (Some(object), false) => self.null_check(object),
            (None, true) => self.initialize(self.world[field].class),
            _ => return Err(Missing::changed(name.spell(), Missing::INCOMPATIBLE, STATIC_CHANGED).into()),
        }
        Ok(field)
    }

    /// The class that a call names, and the method that it resolves to.
    fn callee(&mut self, how: Invoke, name: &MemberRef) -> Result<(ClassId, MethodId), LinkError> {
        let class = self.world.load(&name.class)?;
        let mut method = self.world.resolve_method(name)?;
        if self.world[method].is_static() != (how == Invoke::Static) {
            return Err(Missing::changed(name.spell(), Missing::INCOMPATIBLE, STATIC_CHANGED).into());
        }
        if how == Invoke::Special && !self.world[method].is_constructor() {
            // `super.m()` starts its search at the direct superclass, whichever superclass it names.
            let superclass = self.world[self.context].superclass;
            let start = superclass.filter(|&direct| self.world.lineage(direct).any(|above| above == class));
            method = self.world.select(start.unwrap_or(class), method)?;
        }
        Ok((class, method))
    }

    /// What a call runs, if that does not depend on the receiver.
    fn only_target(&self, how: Invoke, class: ClassId, method: MethodId) -> Option<MethodId> {
        let (named, access) = (&self.world[class], self.world[method].access);
        if how != Invoke::Virtual || access.intersects(Access::PRIVATE | Access::FINAL) {
            return Some(method);
        }
        let is_final = named.access.contains(Access::FINAL) || named.marks.contains(Marks::UNBOXED);
        is_final.then(|| self.world.select(class, method).ok()).flatten()
    }
}
