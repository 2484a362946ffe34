//! Lambdas and method references: one class for each call site, as `LambdaMetafactory` would spin at run time.

use std::sync::Arc;

use super::emitter::Emitter;
use super::entry::add_static;
use super::{Result, malformed};
use crate::classes::{
    Access, Body, Class, ClassId, Constant, Dynamic, FieldId, Handle, Invoke, Lambda, LinkError, OBJECT,
    descriptor,
};
use crate::ir::{Op, Place, Type, Value};

// The flags of `altMetafactory`.
const SERIALIZABLE: i32 = 1;
const HAS_MARKERS: i32 = 2;
const HAS_BRIDGES: i32 = 4;

/// What a call site asks for.
struct Request<'a> {
    site: &'a Dynamic,
    interfaces: Vec<&'a str>,
    /// The descriptors under which the method is implemented: the interface's own, and bridges.
    signatures: Vec<&'a str>,
    target: &'a Handle,
    instantiated: &'a str,
}

impl<'a> Request<'a> {
    fn read(site: &'a Dynamic, constants: &'a [Constant]) -> Option<Self> {
        use Constant::MethodType;
        let [MethodType(erased), Constant::Handle(target), MethodType(instantiated), rest @ ..] = constants
        else {
            return None;
        };
        let interfaces = vec![descriptor::class_name(descriptor::result(&site.descriptor)?)];
        let mut request = Self { site, interfaces, signatures: vec![erased], target, instantiated };
        let mut rest = rest.iter();
        let flags = if let Some(&Constant::Int(flags)) = rest.next() { flags } else { 0 };
        for (flag, list) in [(HAS_MARKERS, &mut request.interfaces), (HAS_BRIDGES, &mut request.signatures)] {
            let Constant::Int(count) = *(if flags & flag == 0 { &Constant::Int(0) } else { rest.next()? })
            else {
                return None;
            };
            for _ in 0..count {
                match (flag, rest.next()?) {
                    (HAS_MARKERS, Constant::Class(item)) | (HAS_BRIDGES, MethodType(item)) => {
                        list.extend((!list.contains(&item.as_str())).then_some(item.as_str()));
                    }
                    _ => return None,
                }
            }
        }
        request.interfaces.extend((flags & SERIALIZABLE != 0).then_some("java/io/Serializable"));
        Some(request)
    }
}

impl Emitter<'_> {
    /// The object for a lambda that captures `args`. One that captures nothing is always the same object.
    pub fn lambda(
        &mut self,
        site: &Dynamic,
        constants: &[Constant],
        ordinal: usize,
        args: &[Value],
    ) -> Result<Value> {
        let Some(request) = Request::read(site, constants).filter(|_| !site.name.starts_with('<')) else {
            return malformed("a lambda is not described as `LambdaMetafactory` wants it");
        };
        let host = &self.world[self.context];
        let method = host.methods.iter().position(|&method| method == self.ir.function.method).unwrap_or(0);
        let name = format!("{}$$Lambda${method}${ordinal}", host.name);
        let class = match self.world.find(&name).map_or_else(|| self.define_lambda(name, &request), Ok) {
            Ok(class) => class,
            Err(error) => return self.missing_value(error, &descriptor::of_class(request.interfaces[0])),
        };
        // First on their own, as an interface's initialiser may come by this call site again.
        for supertype in self.world.initialized_first(class) {
            self.initialize(supertype);
        }
        let fields = self.world[class].fields.clone();
        Ok(if let (&[instance], []) = (&fields[..], args) {
            self.initialize(class);
            self.object(Op::GetStatic(instance), &[])
        } else {
            args.iter().for_each(|&captured| self.check_initial_value(captured));
            self.object(Op::New { class, fields, place: Place::Heap }, args)
        })
    }

    /// The body of a method of a lambda's class.
    pub fn call_lambda_target(&mut self, lambda: &Lambda) -> Result<Option<Value>> {
        self.context = lambda.host;
        let (signature, parameters) = (self.method().descriptor.clone(), self.parameters());
        let (method, receiver) = match &lambda.target {
            Handle::Method(Invoke::Static, method) | Handle::New(method) => (method, None),
            Handle::Method(_, method) => (method, Some(descriptor::of_class(&method.class))),
            Handle::Field(_) => return malformed("a lambda's target is a field"),
        };
        let wanted: Vec<_> =
            receiver.as_deref().into_iter().chain(descriptor::parameters(&method.descriptor)).collect();
        let given: Vec<_> =
            descriptor::parameters(&signature).zip(descriptor::parameters(&lambda.instantiated)).collect();
        if lambda.captured.len() + given.len() != wanted.len() {
            return malformed(format!("a lambda has the wrong number of arguments for {}", method.spell()));
        }
        let read = |&field: &FieldId| {
            self.ir.value(Type::from(self.world[field].kind), Op::GetField(field), &parameters[..1])
        };
        let mut args: Vec<_> = lambda.captured.iter().map(read).collect();
        for (&value, (erased, instantiated)) in parameters[1..].iter().zip(given) {
            let value = self.adapt(value, erased, instantiated)?;
            args.push(self.adapt(value, instantiated, wanted[args.len()])?);
        }
        let result = match lambda.target {
            Handle::Method(how, _) => self
                .invoke(how, method, &args)?
                .zip(descriptor::result(&method.descriptor).map(str::to_owned)),
            _ => Some((self.construct(method, &args)?, descriptor::of_class(&method.class))),
        };
        let adapted = result
            .zip(descriptor::result(&signature))
            .map(|((value, from), to)| self.adapt(value, &from, to));
        adapted.transpose()
    }

    fn define_lambda(&mut self, name: String, request: &Request) -> Result<ClassId, LinkError> {
        let (host, origin) = (self.context, self.method().origin);
        let world = &mut *self.world;
        let mut interfaces =
            request.interfaces.iter().map(|name| world.load(name)).collect::<Result<Vec<_>, _>>()?;
        interfaces.retain(|&interface| world[interface].is_interface());
        let (superclass, source_file) = (Some(world.load(OBJECT)?), world[host].source_file.clone());
        let class =
            world.add_class(Class { interfaces, source_file, ..Class::synthetic(name, superclass, origin) });
        let capture = |(index, descriptor)| {
            let field = world.describe_field(
                class,
                &format!("captured{index}"),
                descriptor,
                Access::PRIVATE | Access::FINAL,
            );
            world.add_field(field)
        };
        let captured: Vec<_> =
            descriptor::parameters(&request.site.descriptor).enumerate().map(capture).collect();
        if captured.is_empty() {
            let own_type = descriptor::of_class(&world[class].name);
            add_static(world, class, "instance", &own_type, |field| Body::MakeSingleton {
                field,
                class,
                constructor: None,
            });
        }
        let (target, instantiated) = (request.target.clone(), request.instantiated.into());
        let lambda = Arc::new(Lambda { host, is_foreign: self.is_foreign, captured, target, instantiated });
        for signature in &request.signatures {
            world.define_method(
                class,
                &request.site.name,
                signature,
                Access::PUBLIC,
                Body::Lambda(lambda.clone()),
            );
        }
        Ok(class)
    }
}
