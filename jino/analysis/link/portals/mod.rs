//! Portals: the only place where one domain's link depends on another's.
//!
//! Linking a domain yields a [`Shipment`], which names the calls that it makes and the classes that it can send. Its
//! peers are linked with that in hand, and so on until no shipment grows. `jino.portal.Portals` describes a call.

mod calls;
mod receiving;
mod sending;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::Linker;
use crate::classes::{ClassId, FieldId, Kind, MethodId, World};
use crate::config::{Domain, System};
use crate::ir::{Builder, Const, Function, ObjectId, Op, Type, Value};

const PORTALS: &str = "jino/portal/Portals";
const PEER: &str = "jino/portal/Peer";
const CARGO: &str = "jino/portal/Cargo";
const OUTBOX: &str = "jino/portal/Outbox";
const INBOX: &str = "jino/portal/Inbox";

/// What one domain can send to its peers. It only grows from one link to the next, so codes keep their meaning.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Shipment {
    calls: IndexSet<Call>,
    items: IndexSet<Item>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Call {
    service: String,
    method: String,
    descriptor: String,
}

/// Something that can cross, by the names that both sides know.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Item {
    /// The first of these that the receiver has too is what it makes. A throwable lists its superclasses as well.
    Instance(Vec<Outline>),
    /// The receiver takes the object in its own static of this name.
    Static { class: String, field: String },
    /// The receiver takes its own `Class` object.
    Mirror(String),
}

/// Two classes with the same outline can stand for each other.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Outline {
    name: String,
    supertypes: Vec<String>,
    fields: Vec<(String, String)>,
}

impl Outline {
    fn of(world: &World, class: ClassId) -> Self {
        let mut supertypes: Vec<_> =
            world.supertypes(class).iter().map(|&parent| world[parent].name.clone()).collect();
        supertypes.sort_unstable();
        let fields = copied_fields(world, class)
            .into_iter()
            .map(|field| (world[field].name.clone(), world[field].descriptor.clone()));
        Self { name: world[class].name.clone(), supertypes, fields: fields.collect() }
    }
}

impl Item {
    /// The number that stands for the `index`th item of a domain's shipment. See `Cargo.code`.
    fn code(&self, domain: usize, index: usize) -> i32 {
        let number = (domain << 20 | index) as i32;
        if matches!(self, Self::Instance(_)) { number } else { -2 - number }
    }
}

impl Shipment {
    /// The part that the sender's own link depends on: it finds these only once it has seen the whole program.
    fn constants(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| !matches!(item, Item::Instance(_)))
    }
}

/// Whether a domain that was linked with `used` in hand must be linked again, now that there is `current`.
pub fn is_outdated(system: &System, domain: &Domain, used: &[Shipment], current: &[Shipment]) -> bool {
    !used[domain.index].constants().eq(current[domain.index].constants())
        || peers(system, domain).any(|peer| used[peer.index] != current[peer.index])
}

/// The domains that this one calls or is called by.
fn peers<'a>(system: &'a System, domain: &'a Domain) -> impl Iterator<Item = &'a Domain> {
    let imports = |from: &Domain, to: &Domain| from.imports.iter().any(|import| import.domain == to.index);
    system.domains.iter().filter(move |other| imports(domain, other) || imports(other, domain))
}

/// The fields that a copy carries, a superclass's first. Sites and addresses mean nothing in another domain.
fn copied_fields(world: &World, class: ClassId) -> Vec<FieldId> {
    let means_something = |field: &FieldId| {
        world[*field].kind != Kind::Word && world.field_name(*field) != "java.lang.Throwable.site"
    };
    world.instance_fields(class).into_iter().filter(means_something).collect()
}

/// A method whose body is written when it is first reached.
#[derive(Clone)]
enum Role {
    Proxy { import: usize },
    Words(ClassId),
    References(ClassId),
    Create,
    LinkFields,
}

#[derive(Default)]
pub struct Portals {
    pub shipment: Shipment,
    roles: FxHashMap<MethodId, Role>,
    /// The method that stands for a native of `Cargo`, for one class or for all.
    stand_ins: FxHashMap<(MethodId, Option<ClassId>), MethodId>,
    /// The classes that the domain takes apart.
    sent: IndexSet<ClassId>,
    proxies: Option<ObjectId>,
}

impl Portals {
    pub fn new(shipment: Shipment) -> Self {
        Self { shipment, ..Self::default() }
    }
}

impl Linker<'_> {
    /// The body of a method that has a part in portal calls.
    pub(super) fn portal_body(&mut self, method: MethodId) -> Option<Function> {
        let role = self.portals.roles.get(&method)?.clone();
        let mut function = Function::new(method, &self.program.world);
        let builder = &mut Builder::new(&mut function);
        match role {
            Role::Proxy { import } => self.write_proxy(builder, import),
            Role::Words(class) => self.write_words(builder, class),
            Role::References(class) => self.write_references(builder, class),
            Role::Create => self.write_create(builder),
            Role::LinkFields => self.write_link_fields(builder),
        }?;
        Some(function)
    }

    /// What a call to a native of the package `jino.portal` stands for.
    pub(super) fn portal_operation(&mut self, native: MethodId) -> Option<Op> {
        let object = self.program.world.find(crate::classes::OBJECT)?;
        Some(match self.program.world.method_name(native).strip_prefix("jino.portal.")? {
            "Portals.proxies" => Op::Const(Const::Object(self.proxies())),
            "Cargo.create" => Op::Call(self.stand_in(native, None, Role::Create)),
            "Cargo.linkFields" => Op::Call(self.stand_in(native, None, Role::LinkFields)),
            _ => Op::Dispatch(
                crate::ir::Dispatch { class: object, method: native, targets: Vec::new() }.into(),
            ),
        })
    }

    /// The target of a call that [`Self::portal_operation`] left to dispatch.
    pub(super) fn portal_target(&mut self, class: ClassId, native: MethodId) -> MethodId {
        let role = if self.program.world[native].result == Some(Kind::Int) {
            Role::Words(class)
        } else {
            Role::References(class)
        };
        self.stand_in(native, Some(class), role)
    }

    fn stand_in(&mut self, native: MethodId, class: Option<ClassId>, role: Role) -> MethodId {
        let Self { portals, program, .. } = self;
        *portals.stand_ins.entry((native, class)).or_insert_with(|| {
            let mut method = program.world[native].clone();
            method.access.remove(crate::classes::Access::NATIVE);
            method.name +=
                &class.map_or(String::new(), |class| format!("<{}>", program.world[class].java_name()));
            let method = program.world.add_method(method);
            portals.roles.insert(method, role);
            method
        })
    }

    pub(super) fn call_library(
        &mut self,
        builder: &mut Builder<'_>,
        class: &str,
        name: &str,
        args: &[Value],
    ) -> Option<Value> {
        let method = self.library_method(class, name);
        builder.call(method, args, &self.program.world)
    }

    /// The reference if it fits the descriptor, or else null. A copy always fits, but this shows it with no check.
    pub(super) fn of_type(&mut self, builder: &mut Builder<'_>, reference: Value, descriptor: &str) -> Value {
        let null = builder.constant(Const::Null);
        let Ok(class) = self.program.world.load(crate::classes::descriptor::class_name(descriptor)) else {
            return null;
        };
        let fits = builder.value(Type::Int, Op::InstanceOf(class), &[reference]);
        let ((fitting, other), joined) = (builder.branch(fits), builder.function.add_block([Type::Ref]));
        for (block, value) in [(fitting, reference), (other, null)] {
            builder.block = block;
            builder.jump(joined, &[value]);
        }
        builder.block = joined;
        builder.function[joined].params[0]
    }
}
