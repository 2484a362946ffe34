//! Binds a domain's native methods to its C, and gives that C its operations on Java objects.
//!
//! C never touches an object itself. Each operation is an exported Java method, so flow analysis sees all that C can
//! allocate, read, write, throw and call, and lowering gives it the collector's barriers. C holds only roots, which are
//! linked frames on its own stack. See `targets/runtime/jino_gc.h`.

mod bodies;
mod names;

use std::collections::BTreeSet;

use self::names::Mentions;
pub use self::names::native_function;
use super::Linker;
use crate::analysis::chain::error_at_line;
use crate::classes::{
    Access, Body, ClassId, FieldId, Handle, Invoke, Marks, MemberRef, MethodId, descriptor,
};
use crate::diagnostic::Diagnostic;
use crate::ir::{CFunction, Op, Operation, Timing};

const NATIVE_CALLS: &str = "jino/vm/NativeCalls";

/// The operations that every domain has. One is linked only if the C mentions its name.
const BUILT_IN: [(&str, Timing); 3] = [
    ("keso/core/NativeOperations$Accessors", Timing::Anywhere),
    ("keso/core/NativeOperations$Collecting", Timing::MayCollect),
    ("keso/core/NativeOperations$Pointers", Timing::OnlyDisabled),
];

impl Linker<'_> {
    pub(super) fn add_c_interface(&mut self) {
        if self.domain.c_sources.is_empty() {
            return;
        }
        let mentions = Mentions::read(&self.domain.c_sources);
        let Ok(host) = self.program.world.load(NATIVE_CALLS) else { return };
        for class in self.program.world.load_application() {
            self.add_members(class, host, &mentions);
        }
        for (class, timing) in BUILT_IN {
            let world = &mut self.program.world;
            let methods = world.load(class).map(|class| world[class].methods.clone()).unwrap_or_default();
            for method in methods {
                let name = names::built_in(&self.program.world[method].name);
                if mentions.has(&name) {
                    self.add_operation(host, name, String::new(), method, timing);
                }
            }
        }
        for name in &mentions.static_roots {
            let world = &mut self.program.world;
            let field =
                world.describe_field(host, &format!("root${name}"), "Ljava/lang/Object;", Access::STATIC);
            let field = world.add_field(field);
            self.export_field(host, field, |access| format!("gc_static_{access}_{name}"), Timing::Anywhere);
        }
    }

    fn add_members(&mut self, class: ClassId, host: ClassId, mentions: &Mentions) {
        let world = &self.program.world;
        let having = |picks: &dyn Fn(MethodId) -> bool| -> Vec<_> {
            world[class].methods.iter().copied().filter(|&method| picks(method)).collect()
        };
        let exported = having(&|method| {
            world[method].marks.contains(Marks::EXPORT)
                && !world[method].access.intersects(Access::SYNTHETIC | Access::NATIVE)
        });
        let natives =
            having(&|method| world[method].access.contains(Access::NATIVE) && self.native(method).is_none());
        // All are named before any is bound, since a method that has a body no longer counts among the overloads.
        let natives: Vec<_> =
            natives.into_iter().map(|method| (method, native_function(world, method))).collect();
        exported.into_iter().for_each(|method| self.export_method(host, method));
        natives.into_iter().for_each(|(method, function)| self.add_native(host, method, function, mentions));
        for field in self.program.world[class].fields.clone() {
            let world = &self.program.world;
            if world[field].marks.contains(Marks::EXPORT) {
                let (class, name) = (names::class(world, class), names::part(&world[field].name));
                // A static's class may have to be initialised first.
                let timing = if world[field].is_static() { Timing::MayCollect } else { Timing::Anywhere };
                self.export_field(host, field, |access| format!("{class}_{access}_{name}"), timing);
            }
        }
    }

    /// One that the C does not mention stays without a body, which is an error only if it is reached.
    fn add_native(&mut self, host: ClassId, method: MethodId, function: CFunction, mentions: &Mentions) {
        self.require_unique(&function);
        if self.program.world[method].access.contains(Access::SYNCHRONIZED) {
            let message = format!("the native method `{}` is synchronized", function.description);
            let advice = "call it from a synchronized method instead";
            self.errors.push(error_at_line(&self.program.world, &[(method, 0)], message, [advice]));
        }
        if mentions.has(&function.name) {
            self.bind_native(host, method, &function);
        }
        self.program.c_interface.natives.push(function);
    }

    fn export_method(&mut self, host: ClassId, method: MethodId) {
        let world = &mut self.program.world;
        let (data, name) = (&world[method], names::method(world, method));
        let member = MemberRef::new(&world[data.class].name, &data.name, &data.descriptor);
        let (own, description) = (descriptor::of_class(&member.class), member.spell());
        let parameters: String = descriptor::parameters(&data.descriptor).collect();
        let result = descriptor::result(&data.descriptor).unwrap_or("V");
        let (signature, handle) = match (data.is_constructor(), data.is_static()) {
            (true, _) => (format!("({parameters}){own}"), Handle::New(member)),
            (_, true) => (data.descriptor.clone(), Handle::Method(Invoke::Static, member)),
            _ => (format!("({own}{parameters}){result}"), Handle::Method(Invoke::Virtual, member)),
        };
        let target = world.define_method(host, &name, &signature, Access::STATIC, Body::Member(handle));
        self.add_operation(host, name, description, target, Timing::MayCollect);
    }

    fn export_field(&mut self, host: ClassId, field: FieldId, name: impl Fn(&str) -> String, timing: Timing) {
        let world = &self.program.world;
        let data = &world[field];
        let member = MemberRef::new(&world[data.class].name, &data.name, &data.descriptor);
        let holder = if data.is_static() { String::new() } else { descriptor::of_class(&member.class) };
        let getter = (name("get"), format!("({holder}){}", data.descriptor));
        let setter = (name("set"), format!("({holder}{})V", data.descriptor));
        let description = if data.class == host { String::new() } else { member.spell() };
        for (name, signature) in
            [getter].into_iter().chain((!data.access.contains(Access::FINAL)).then_some(setter))
        {
            let body = Body::Member(Handle::Field(member.clone()));
            let target = self.program.world.define_method(host, &name, &signature, Access::STATIC, body);
            self.add_operation(host, name, description.clone(), target, timing);
        }
    }

    /// `target` is a static method that does the work.
    fn add_operation(
        &mut self,
        host: ClassId,
        name: String,
        description: String,
        target: MethodId,
        timing: Timing,
    ) {
        let data = &self.program.world[target];
        let export = format!("{}_c_{name}", self.domain.prefix);
        let function = CFunction {
            name,
            description,
            parameters: data.parameters.clone(),
            result: data.result,
            has_context: true,
        };
        self.require_unique(&function);
        let stub = self.write_stub(host, target);
        self.program.exports.insert(export.clone(), stub);
        self.program.c_interface.operations.push(Operation { function, export, timing });
    }

    fn require_unique(&mut self, new: &CFunction) {
        let interface = &self.program.c_interface;
        let mut known = interface.natives.iter().chain(interface.operations.iter().map(|own| &own.function));
        if let Some(old) = known.find(|old| old.name == new.name) {
            let message =
                format!("`{}` and `{}` are both `{}` in C", old.description, new.description, new.name);
            self.errors.push(Diagnostic::error(message).with_help("rename one"));
        }
    }

    /// Gives a stack check to each native method that C can call again through Java.
    pub(super) fn check_stack_on_reentry(&mut self) {
        let program = &mut self.program;
        let mut pending: Vec<_> = program.callbacks().collect();
        let mut seen: BTreeSet<_> = pending.iter().copied().collect();
        while let Some(method) = pending.pop() {
            for inst in program.functions.get(&method).into_iter().flat_map(|function| function.insts()) {
                match &inst.op {
                    op if program.c_interface.is_entrance(op) => program.reentered.extend([method]),
                    Op::Initialize(class) => {
                        pending.extend(Some(program.initializers[class].run).filter(|&run| seen.insert(run)))
                    }
                    op => pending.extend(op.callees().filter(|&callee| seen.insert(callee))),
                }
            }
        }
    }
}
