//! The proxy that a caller holds, and the server that the kernel's visit leads to.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::Arc;

use indexmap::IndexSet;
use serde_json::json;

use super::{Call, INBOX, OUTBOX, PEER, PORTALS, Role, peers};
use crate::analysis::constants;
use crate::analysis::link::Linker;
use crate::classes::{Access, Class, ClassId, FieldId, Kind, MemberRef, OBJECT, Origin, descriptor};
use crate::config::{Domain, Service, System};
use crate::diagnostic::Diagnostic;
use crate::ir::{Builder, Const, Contents, Dispatch, ObjectId, Op, Terminator, Type, Value};
use crate::translate;

impl Call {
    fn symbol(&self, callee: &Domain) -> String {
        format!("{}_portal_{:08x}", callee.prefix, rustc_hash::FxBuildHasher.hash_one(self) as u32)
    }

    /// As C passes it: an argument that is a reference becomes its place in the outbox, and such a result travels apart.
    fn flat_descriptor(&self) -> String {
        let number = |descriptor: &str| descriptor::primitive(descriptor).map(|_| descriptor.to_owned());
        let parameters: String =
            descriptor::parameters(&self.descriptor).map(|own| number(own).unwrap_or("I".into())).collect();
        format!(
            "({parameters}){}",
            descriptor::result(&self.descriptor).and_then(number).unwrap_or("V".into())
        )
    }

    fn reference_result(&self) -> Option<&str> {
        descriptor::result(&self.descriptor).filter(|result| descriptor::primitive(result).is_none())
    }
}

/// Whether a call out of the domain can lead back into it.
fn can_reenter(system: &System, domain: &Domain) -> bool {
    let mut reached: IndexSet<_> = domain.imports.iter().map(|import| import.domain).collect();
    let mut next = 0;
    while let Some(&index) = reached.get_index(next) {
        reached.extend(system.domains[index].imports.iter().map(|import| import.domain));
        next += 1;
    }
    reached.contains(&domain.index)
}

impl Linker<'_> {
    /// Exports the methods that other domains call. Returns the classes that make the services' objects.
    pub(in crate::analysis::link) fn add_portals(&mut self) -> Vec<ClassId> {
        let (system, domain) = (self.system, self.domain);
        if peers(system, domain).next().is_some() {
            let senders: Vec<_> = peers(system, domain)
                .map(|peer| json!({"domain": peer.index, "prefix": peer.prefix}))
                .collect();
            let read = self.library_method(PEER, "read");
            self.program.bindings.insert(read, senders.into());
            let answer = self.library_method(OUTBOX, "read");
            self.program.exports.insert(format!("{}_read_outbox", domain.prefix), answer);
            self.program.uninterrupted.insert(answer);
        }
        for import in &domain.imports {
            if let Err(error) = self.service_interface(&import.interface) {
                self.errors.push(error.at(&system.source, import.span, "imported here"));
            }
        }
        let mut holders = Vec::new();
        for service in &domain.services {
            match self.add_service(service) {
                Ok(holder) => holders.push(holder),
                Err(error) => self.errors.push(error.at(&system.source, service.span, "this service")),
            }
        }
        holders
    }

    fn service_interface(&mut self, name: &str) -> Result<ClassId, Diagnostic> {
        let world = &mut self.program.world;
        let interface = world.load(name).map_err(|_| {
            let help = "both domains need a service's interface, so list its folder under `sources` in each";
            Diagnostic::error(format!("domain `{}` has no interface {name}", self.domain.name))
                .with_help(help)
        })?;
        let portal = world.load("keso/core/Portal")?;
        match world[interface].is_interface() && world.is_subtype(interface, portal) {
            true => Ok(interface),
            false => {
                Err(Diagnostic::error(format!("{name} is not an interface that extends keso.core.Portal")))
            }
        }
    }

    fn add_service(&mut self, service: &Service) -> Result<ClassId, Diagnostic> {
        let interface = self.service_interface(&service.interface)?;
        let world = &mut self.program.world;
        let instance = translate::singleton(world, &service.class)?;
        let class = world.load(&service.class)?;
        if !world.is_subtype(class, interface) {
            return Err(Diagnostic::error(format!(
                "{} does not implement {}",
                service.class, service.interface
            )));
        }
        let holder = world[instance].class;
        let calls: IndexSet<_> = self
            .shipments
            .iter()
            .flat_map(|shipment| &shipment.calls)
            .filter(|call| call.service == service.name)
            .collect();
        for call in calls {
            let world = &mut self.program.world;
            let member = MemberRef::new(&world[interface].name, &call.method, &call.descriptor);
            let method = world.resolve_method(&member).map_err(|_| {
                let help = "compile both domains from the same interface";
                Diagnostic::error(format!("another domain calls {}, which this one lacks", member.spell()))
                    .with_help(help)
            })?;
            let dispatch = Arc::new(Dispatch { class: interface, method, targets: Vec::new() });
            let server = self.synthesize(holder, &call.method, &call.flat_descriptor(), |builder, linker| {
                linker.write_server(builder, call, instance, dispatch);
            });
            self.program.exports.insert(call.symbol(self.domain), server);
            self.program.reentered.extend(can_reenter(self.system, self.domain).then_some(server));
        }
        Ok(holder)
    }

    /// An `Exception` goes back to the caller. An `Error` stays, as a fault of this domain.
    fn write_server(
        &mut self,
        builder: &mut Builder<'_>,
        call: &Call,
        instance: FieldId,
        dispatch: Arc<Dispatch>,
    ) -> Option<()> {
        let exception = self.program.world.load("java/lang/Exception").ok()?;
        let (handler, exit) = (builder.function.add_block([]), builder.function.add_block([]));
        builder.guard = Some((handler.into(), Arc::new([exception])));
        let mut args = builder.function.params().to_vec();
        let references: Vec<_> = descriptor::parameters(&call.descriptor)
            .enumerate()
            .filter(|(_, own)| descriptor::primitive(own).is_none())
            .collect();
        if !references.is_empty() {
            let (inbox, null) =
                (self.call_library(builder, INBOX, "receive", &[])?, builder.constant(Const::Null));
            let is_lost = builder.value(Type::Int, Op::Compare(crate::ir::Condition::Eq), &[inbox, null]);
            let received = builder.function.add_block([]);
            builder.finish(Terminator::Branch {
                condition: is_lost,
                then: exit.into(),
                otherwise: received.into(),
            });
            builder.block = received;
            for (index, descriptor) in references {
                let copy = self.call_library(builder, INBOX, "get", &[inbox, args[index]])?;
                args[index] = self.of_type(builder, copy, descriptor);
            }
            self.call_library(builder, INBOX, "close", &[]);
        }
        args.insert(0, builder.value(Type::Ref, Op::GetStatic(instance), &[]));
        let ty = self.program.world[dispatch.method].result.map(Type::from);
        let result = builder.inst(ty, Op::Dispatch(dispatch), &args);
        builder.guard = None;
        let number = result.filter(|_| ty != Some(Type::Ref));
        if let Some(object) = result.filter(|_| number.is_none()) {
            self.call_library(builder, PORTALS, "returnObject", &[object]);
        }
        builder.finish(Terminator::Return(number));

        builder.block = handler;
        let thrown = builder.value(Type::Ref, Op::Caught, &[]);
        let is_exception = builder.value(Type::Int, Op::InstanceOf(exception), &[thrown]);
        let (sent, kept) = builder.branch(is_exception);
        builder.block = kept;
        builder.effect(Op::Throw, &[thrown]);
        builder.block = sent;
        self.call_library(builder, PORTALS, "throwObject", &[thrown]);
        builder.jump(exit, &[]);

        builder.block = exit;
        let nothing = builder.function.result.map(|ty| builder.constant(Const::zero(ty)));
        builder.finish(Terminator::Return(nothing));
        Some(())
    }

    /// An array with an object for each import, whose class implements the service's interface.
    pub(super) fn proxies(&mut self) -> ObjectId {
        if let Some(proxies) = self.portals.proxies {
            return proxies;
        }
        let proxies = (0..self.domain.imports.len())
            .map(|import| self.proxy(import).map_or(Const::Null, Const::Object))
            .collect();
        let portal = self
            .program
            .world
            .load("keso/core/Portal")
            .unwrap_or(constants::core_class(&self.program.world, OBJECT));
        *self.portals.proxies.insert(constants::frozen_array(&mut self.program, portal, proxies))
    }

    fn proxy(&mut self, import: usize) -> Option<ObjectId> {
        let interface = self.service_interface(&self.domain.imports[import].interface).ok()?;
        let world = &mut self.program.world;
        let name = format!("{}$$Portal{import}", world[interface].name);
        let interfaces = vec![interface, world.load("keso/core/NonCopyable").ok()?];
        let class = world
            .add_class(Class { interfaces, ..Class::synthetic(name, world.find(OBJECT), Origin::Library) });
        let declaring =
            world.supertypes(interface).iter().chain([&interface]).filter(|&&own| world[own].is_interface());
        let methods = declaring.flat_map(|&own| &world[own].methods).map(|&method| &world[method]);
        let callable = methods.filter(|method| !method.access.intersects(Access::STATIC | Access::PRIVATE));
        for (name, descriptor) in
            callable.map(|method| (method.name.clone(), method.descriptor.clone())).collect::<IndexSet<_>>()
        {
            let method = world.add_method(world.describe_method(class, &name, &descriptor, Access::PUBLIC));
            self.portals.roles.insert(method, Role::Proxy { import });
        }
        Some(self.program.snapshot.add(class, Contents::Fields(BTreeMap::new())))
    }

    pub(super) fn write_proxy(&mut self, builder: &mut Builder<'_>, import: usize) -> Option<()> {
        let (import, method) = (&self.domain.imports[import], &self.program.world[builder.function.method]);
        let call = Call {
            service: import.name.clone(),
            method: method.name.clone(),
            descriptor: method.descriptor.clone(),
        };
        let copies = method.parameters[1..].contains(&Kind::Reference);
        let mut args = builder.function.params()[1..].to_vec();
        if copies {
            self.list_arguments(builder, &mut args)?;
        }

        let (world, callee) = (&mut self.program.world, &self.system.domains[import.domain]);
        let portals = world.load(PORTALS).ok()?;
        let visit = world.add_method(world.describe_method(
            portals,
            "call",
            &call.flat_descriptor(),
            Access::STATIC | Access::NATIVE,
        ));
        let words_of = |counts: fn(&Kind) -> bool| argument_words(&world[visit].parameters, counts);
        let binding = json!({
            "symbol": call.symbol(callee), "domain": callee.index, "copies": copies,
            "words": words_of(|kind| !matches!(kind, Kind::Float | Kind::Double)),
            "floats": words_of(|kind| matches!(kind, Kind::Float | Kind::Double)),
            "all_words": words_of(|_| true),
        });
        self.program.bindings.insert(visit, binding);
        let number = builder.call(visit, &args, &self.program.world);
        let outcome = self.call_library(builder, PORTALS, "outcome", &[])?;
        let (unusual, usual) = builder.branch(outcome);

        builder.block = usual;
        let result = number.or_else(|| call.reference_result().map(|_| builder.constant(Const::Null)));
        builder.finish(Terminator::Return(result));

        builder.block = unusual;
        if copies {
            self.call_library(builder, OUTBOX, "close", &[]);
        }
        let site = builder.value(Type::Int, Op::Site(None), &[]);
        let object = self.call_library(builder, PORTALS, "finish", &[site])?;
        let result =
            call.reference_result().map(|descriptor| self.of_type(builder, object, descriptor)).or(number);
        builder.finish(Terminator::Return(result));
        self.portals.shipment.calls.insert(call);
        Some(())
    }

    fn list_arguments(&mut self, builder: &mut Builder<'_>, args: &mut [Value]) -> Option<()> {
        let outbox = self.call_library(builder, OUTBOX, "open", &[])?;
        for arg in args {
            if builder.function[*arg].ty == Type::Ref {
                *arg = self.call_library(builder, OUTBOX, "add", &[outbox, *arg])?;
            }
        }
        self.call_library(builder, OUTBOX, "addAllReachable", &[outbox]);
        Some(())
    }
}

/// The 32-bit registers that some of the arguments fill, if a wide one starts at an even register.
fn argument_words(parameters: &[Kind], counts: fn(&Kind) -> bool) -> u32 {
    let sizes = parameters.iter().copied().filter(counts).map(|kind| kind.bytes(4).div_ceil(4));
    sizes.fold(0, |filled, words| filled.next_multiple_of(words) + words)
}
