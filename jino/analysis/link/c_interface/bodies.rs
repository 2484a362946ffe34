//! Writes the methods between Java and C, for each direction.

use std::sync::Arc;

use serde_json::json;

use super::{Linker, NATIVE_CALLS};
use crate::analysis::constants::core_class;
use crate::classes::{Access, ClassId, Kind, Marks, MethodId, descriptor};
use crate::ir::{Builder, CFunction, Const, Function, Op, Terminator, Type, Value};

const ADDRESS: &str = "Ljino/vm/Address;";
const OBJECT: &str = "Ljava/lang/Object;";
const THROWABLE: &str = "Ljava/lang/Throwable;";

/// The descriptor of a kind, with `reference` for any class.
fn erased(kind: Kind, reference: &'static str) -> &'static str {
    descriptor::letter(kind).unwrap_or(if kind == Kind::Word { ADDRESS } else { reference })
}

impl Linker<'_> {
    /// Gives a native method a body that calls its C function.
    pub(super) fn bind_native(&mut self, host: ClassId, method: MethodId, function: &CFunction) {
        self.program.world.implement_native(method);
        let mut body = Function::new(method, &self.program.world);
        let args = body.params().to_vec();
        let builder = &mut Builder::new(&mut body);
        let parameters: String = function.parameters.iter().map(|&kind| erased(kind, OBJECT)).collect();
        let result = function.result.map_or("V", |kind| erased(kind, OBJECT));
        let value = if function.has_context {
            let entrance =
                self.overload(host, "callWithContext", &format!("({ADDRESS}{parameters}){OBJECT}"), function);
            self.program.c_interface.entrances.insert(entrance);
            // It may get a stack check, which has to come before the handlers of whatever calls it.
            self.program.world.add_marks(method, Marks::NO_INLINE);
            self.call_with_context(builder, host, entrance, function, &args)
        } else {
            let call = self.overload(host, "call", &format!("({parameters}){result}"), function);
            builder.call(call, &args, &self.program.world)
        };
        builder.finish(Terminator::Return(value));
        let body = self.finish(body);
        self.bodies.insert(method, Some(Arc::new(body)));
    }

    /// The weavelet's own result is the one reference that comes back, since only that is a root from then on.
    fn call_with_context(
        &mut self,
        builder: &mut Builder<'_>,
        host: ClassId,
        entrance: MethodId,
        function: &CFunction,
        args: &[Value],
    ) -> Option<Value> {
        let outcome = self.call_library(builder, NATIVE_CALLS, "newOutcome", &[])?;
        let object = builder.call(entrance, &[&[outcome], args].concat(), &self.program.world)?;
        let has_failed = self.call_library(builder, NATIVE_CALLS, "hasFailed", &[outcome])?;
        let (failed, returned) = builder.branch(has_failed);

        builder.block = failed;
        let thrown = self.of_type(builder, object, THROWABLE);
        builder.effect(Op::NullCheck, &[thrown]);
        builder.effect(Op::Throw, &[thrown]);

        builder.block = returned;
        if function.result? == Kind::Reference {
            let signature = self.program.world[builder.function.method].descriptor.clone();
            return Some(self.checked(builder, object, descriptor::result(&signature)?));
        }
        let signature = format!("({ADDRESS}){}", erased(function.result?, OBJECT));
        let number = self.overload(host, "result", &signature, function);
        builder.call(number, &[outcome], &self.program.world)
    }

    /// One more instance of a weavelet in `weavelets/c-interface.kdl`.
    fn overload(&mut self, host: ClassId, name: &str, signature: &str, function: &CFunction) -> MethodId {
        let world = &mut self.program.world;
        let method =
            world.add_method(world.describe_method(host, name, signature, Access::STATIC | Access::NATIVE));
        let parameters: Vec<_> = function.parameters.iter().map(|kind| kind.name()).collect();
        let result = function.result.map_or("void", Kind::name);
        self.program
            .bindings
            .insert(method, json!({"name": function.name, "parameters": parameters, "result": result}));
        method
    }

    /// C can put any object in a root, so one of another class is an exception.
    fn checked(&mut self, builder: &mut Builder<'_>, object: Value, wanted: &str) -> Value {
        if wanted == OBJECT {
            return object;
        }
        let fitting = self.of_type(builder, object, wanted);
        self.call_library(builder, NATIVE_CALLS, "requireSame", &[object, fitting]);
        fitting
    }

    /// The method that C calls for `target`: it reads and writes C's roots, and hands over what is thrown.
    pub(super) fn write_stub(&mut self, host: ClassId, target: MethodId) -> MethodId {
        let data = self.program.world[target].clone();
        let has_result_root = data.result == Some(Kind::Reference);
        let parameters: String = data.parameters.iter().map(|&kind| erased(kind, ADDRESS)).collect();
        let result = data.result.filter(|_| !has_result_root);
        let roots = ADDRESS.repeat(1 + usize::from(has_result_root));
        let signature = format!("({roots}{parameters}){}", result.map_or("V", |kind| erased(kind, ADDRESS)));
        self.synthesize(host, "forC", &signature, |builder, linker| {
            let params = builder.function.params().to_vec();
            let (roots, given) = params.split_at(1 + usize::from(has_result_root));
            let handler = builder.function.add_block([]);
            builder.guard =
                Some((handler.into(), Arc::new([core_class(&linker.program.world, "java/lang/Throwable")])));
            let mut args = given.to_vec();
            for ((arg, &kind), wanted) in
                args.iter_mut().zip(&data.parameters).zip(descriptor::parameters(&data.descriptor))
            {
                if kind == Kind::Reference
                    && let Some(object) = linker.call_library(builder, NATIVE_CALLS, "load", &[*arg])
                {
                    *arg = linker.checked(builder, object, wanted);
                }
            }
            let mut value = builder.call(target, &args, &linker.program.world);
            builder.guard = None;
            if let Some(object) = value.take_if(|_| has_result_root) {
                linker.call_library(builder, NATIVE_CALLS, "store", &[roots[1], object]);
            }
            builder.finish(Terminator::Return(value));

            builder.block = handler;
            let thrown = builder.value(Type::Ref, Op::Caught, &[]);
            linker.call_library(builder, NATIVE_CALLS, "store", &[roots[0], thrown]);
            let zero = result.map(|kind| builder.constant(Const::zero(kind)));
            builder.finish(Terminator::Return(zero));
        })
    }
}
