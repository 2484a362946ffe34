//! The calls of `keso.core.MemoryService`, which are bound here as they name classes and need grants.
//!
//! A register is an ordinary object that holds its address. A call with constant arguments reads a static of its own,
//! whose initialiser runs at build time, so the addresses fold into the loads and stores. Other calls allocate.

use std::fmt::Write;

use super::emitter::Emitter;
use super::entry::{add_holder, add_static};
use super::{Failure, Result};
use crate::classes::{Access, Body, ClassId, FieldId, Invoke, MemberRef, MemoryObject, Missing, descriptor};
use crate::diagnostic::closest;
use crate::ir::{Binary, Op, Value};

const SERVICE: &str = "keso/core/MemoryService";
const MAPPED_OBJECT: &str = "keso/core/MemoryMappedObject";
const REGISTER_PREFIX: &str = "Lkeso/core/MT_";

/// How many operations deep a constant's computation may be.
const DEEPEST_CONSTANT: u32 = 8;

/// A field of one of the `MT_` types.
struct Register {
    field: FieldId,
    offset: u32,
    bytes: u32,
    is_spacer: bool,
}

/// Why a call fails the build, and what to do about it.
struct Refusal(String, String);

impl Emitter<'_> {
    /// The result of calling `method`, if it is one of those that are bound here.
    pub fn memory_service(&mut self, method: &MemberRef, args: &[Value]) -> Result<Option<Value>> {
        if method.class != SERVICE {
            return Ok(None);
        }
        let object = match (&*method.name, args) {
            ("getDeviceAddress", &[name]) => {
                let Some(name) = self.constant_text(name) else { return Ok(None) };
                return match self.device_address(&name) {
                    Ok(address) => Ok(Some(self.int(address))),
                    Err(refusal) => self.refuse(refusal, "I"),
                };
            }
            ("mapStaticDeviceMemory", &[address, name]) => self.mapped_object(address, name)?,
            ("allocStaticDeviceMemory", &[address, size]) => {
                let size = self.constant_int(size, 0).map(i32::cast_unsigned);
                self.check_grant(self.constant_int(address, 0), size).map(|()| MemoryObject::Device)
            }
            ("allocStaticMemory", &[_]) => Ok(MemoryObject::Plain),
            _ => return Ok(None),
        };
        let result = descriptor::result(&method.descriptor).unwrap_or_default();
        let object = match object {
            Ok(object) => object,
            Err(refusal) => return self.refuse(refusal, result),
        };
        let args = if matches!(object, MemoryObject::Mapped(_)) { &args[..1] } else { args };
        let Some(constants) = args.iter().map(|&arg| self.constant_int(arg, 0)).collect() else {
            return self.make_memory(object, args).map(Some);
        };
        let service = self.world.load(SERVICE).map_err(|error| Failure::Reported(error.into()))?;
        let role = self.world.method_name(self.ir.function.method).replace(['.', '<', '>'], "$");
        let holder = add_holder(self.world, service, &role);
        let field = add_static(self.world, holder, "memory", result, |field| Body::MakeMemory {
            field,
            object,
            constants,
        });
        self.initialize(holder);
        Ok(Some(self.object(Op::GetStatic(field), &[])))
    }

    /// A new object, from its address, its size or both.
    pub fn make_memory(&mut self, object: MemoryObject, args: &[Value]) -> Result<Value> {
        let class = match object {
            MemoryObject::Plain => {
                return self.construct(&constructor("keso/core/PlainMemory", "(I)V"), args);
            }
            MemoryObject::Device => {
                return self.construct(&constructor("keso/core/DeviceMemory", "(II)V"), args);
            }
            MemoryObject::Mapped(class) => class,
        };
        let name = self.world[class].name.clone();
        let device = self.allocate(&name)?;
        let mut stores = Vec::new();
        for register in self.registers(class).into_iter().filter(|register| !register.is_spacer) {
            let offset = self.int(register.offset.cast_signed());
            let address = self.binary(Binary::Add, [args[0], offset]);
            let kind = self.world[register.field].descriptor.clone();
            let value = self.construct(&constructor(&kind[1..kind.len() - 1], "(I)V"), &[address])?;
            self.ir.effect(Op::PutField(register.field), &[device, value]);
            stores.push((register.field, value));
        }
        self.invoke(Invoke::Special, &constructor(&name, "()V"), &[device])?;
        // Java makes the constructor assign a final field, and all it has to give is null.
        for (field, value) in stores {
            if self.world[field].access.contains(Access::FINAL) {
                self.ir.effect(Op::PutField(field), &[device, value]);
            }
        }
        Ok(device)
    }

    fn mapped_object(&mut self, address: Value, name: Value) -> Result<Result<MemoryObject, Refusal>> {
        let refuse = |what: String, advice: &str| Ok(Err(Refusal(what, advice.into())));
        let Some(name) = self.constant_text(name) else {
            return refuse(
                "the class of a memory-mapped object is not a constant".into(),
                "name it with a literal",
            );
        };
        let internal = name.replace('.', "/");
        let class =
            if descriptor::is_class_or_array(&internal) { self.optional_class(&internal)? } else { None };
        let Some(class) = class else {
            let advice = match self.world.similar_class(&name.replace('/', ".")) {
                Some(similar) => format!("did you mean \"{similar}\"?"),
                None => "give its name with its package, and `$` before a nested class".into(),
            };
            return refuse(format!("there is no class {name} to map"), &advice);
        };
        if !self.optional_class(MAPPED_OBJECT)?.is_some_and(|marker| self.world.is_subtype(class, marker)) {
            return refuse(
                format!("{name} cannot be mapped"),
                "it must implement keso.core.MemoryMappedObject",
            );
        }
        if self.world.declared_method(class, "<init>", "()V").is_none() {
            let advice = "add one; a nested class must also be static";
            return refuse(format!("{name} has no constructor without arguments"), advice);
        }

        let registers = self.registers(class);
        let address = self.constant_int(address, 0);
        let start = address.unwrap_or(0).cast_unsigned();
        let is_misaligned =
            |each: &&Register| !each.is_spacer && !start.wrapping_add(each.offset).is_multiple_of(each.bytes);
        if let Some(register) = registers.iter().find(is_misaligned) {
            let (field, bytes) = (self.world.field_name(register.field), register.bytes);
            let what = format!("the register {field} is not aligned to its {bytes} bytes");
            let advice =
                format!("it lies at offset {}, as nothing is padded: use MT_SPACE fields", register.offset);
            return refuse(what, &advice);
        }
        let size = registers.last().map_or(0, |last| last.offset + last.bytes);
        Ok(self.check_grant(address, Some(size)).map(|()| MemoryObject::Mapped(class)))
    }

    fn registers(&self, class: ClassId) -> Vec<Register> {
        let mut offset = 0;
        let register = |field: FieldId| {
            let kind = self.world[field].descriptor.strip_prefix(REGISTER_PREFIX)?;
            let bits: u32 = kind.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok()?;
            let bytes = [8, 16, 32].contains(&bits).then_some(bits / 8)?;
            offset += bytes;
            Some(Register { field, offset: offset - bytes, bytes, is_spacer: kind.starts_with("SPACE") })
        };
        self.world.instance_fields(class).into_iter().filter_map(register).collect()
    }

    /// Grants that touch count as one.
    fn check_grant(&self, address: Option<i32>, size: Option<u32>) -> Result<(), Refusal> {
        let domain = self.domain;
        if domain.trusted {
            return Ok(());
        }
        let (Some(address), Some(size)) = (address, size) else {
            let what =
                format!("domain `{}` is not trusted to reach a device at a computed address", domain.name);
            let advice = "give the address and the size as constants, or with MemoryService.getDeviceAddress(\"name\")";
            return Err(Refusal(what, advice.into()));
        };
        let start = u64::from(address.cast_unsigned());
        let end = start + u64::from(size.max(1));
        let mut reached = start;
        while let Some(device) =
            domain.devices.iter().find(|each| (each.start..each.start + each.size).contains(&reached))
        {
            reached = device.start + device.size;
        }
        if reached >= end {
            return Ok(());
        }
        let what = format!("domain `{}` was not granted the device memory at {reached:#010x}", domain.name);
        let mut advice =
            format!("grant the device by its name, or with `device start={start:#010x} size={size}`");
        for device in &domain.devices {
            let _ =
                write!(advice, "\nit has `{}`: {} bytes at {:#010x}", device.name, device.size, device.start);
        }
        Err(Refusal(what, advice))
    }

    fn device_address(&self, name: &str) -> Result<i32, Refusal> {
        let devices = &self.domain.devices;
        let device = devices.iter().find(|device| device.name == name).ok_or_else(|| {
            let advice = match closest(name, devices.iter().map(|device| device.name.as_str())) {
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!("add `device \"{name}\"` to the domain"),
            };
            Refusal(format!("domain `{}` was not granted a device named `{name}`", self.domain.name), advice)
        })?;
        Ok((device.start as u32).cast_signed())
    }

    fn refuse(&mut self, Refusal(what, advice): Refusal, result: &str) -> Result<Option<Value>> {
        self.missing_value(Missing { what, error: Missing::REFUSED, advice: Some(advice) }, result).map(Some)
    }

    fn definition(&self, value: Value) -> Option<&crate::ir::Inst> {
        self.ir.function.insts().find(|inst| inst.result == Some(value))
    }

    fn constant_text(&self, value: Value) -> Option<String> {
        let value = self.views.iter().rfind(|view| view.name == value).map_or(value, |view| view.reference);
        match &self.definition(value)?.op {
            Op::String(text) => Some(String::from_utf16_lossy(text)),
            _ => None,
        }
    }

    fn constant_int(&self, value: Value, depth: u32) -> Option<i32> {
        if let Some(known) = self.known_int(value) {
            return Some(known);
        }
        let inst = self.definition(value).filter(|_| depth < DEEPEST_CONSTANT)?;
        let operand = |index: usize| self.constant_int(inst.args[index], depth + 1);
        match inst.op {
            Op::Binary(Binary::Add) => Some(operand(0)?.wrapping_add(operand(1)?)),
            Op::Binary(Binary::Sub) => Some(operand(0)?.wrapping_sub(operand(1)?)),
            Op::Binary(Binary::Mul) => Some(operand(0)?.wrapping_mul(operand(1)?)),
            Op::Binary(Binary::Or) => Some(operand(0)? | operand(1)?),
            _ => None,
        }
    }
}

fn constructor(class: &str, descriptor: &str) -> MemberRef {
    MemberRef::new(class, "<init>", descriptor)
}
