//! The classes and methods through which the kernel and the library reach application code.

use crate::classes::{
    Access, Body, Class, ClassId, FieldId, LinkError, MemberRef, MethodId, OBJECT, World, descriptor,
};
use crate::config::{EntryKind, EntryPoint};
use crate::diagnostic::Diagnostic;

pub const STRINGS: &str = "[Ljava/lang/String;";
pub const MAIN: (&str, &str) = ("main", "([Ljava/lang/String;)V");

/// A static method without parameters that runs one activation. For a `Runnable` it comes with the class that makes
/// the object, which must be initialised before the method is called.
pub fn entry_point(world: &mut World, entry: &EntryPoint) -> Result<(MethodId, Option<ClassId>), Diagnostic> {
    let class = named_class(world, &entry.class)?;
    if let EntryKind::Main { args } = &entry.kind {
        let main = world.resolve_method(&MemberRef::new(&world[class].name, MAIN.0, MAIN.1));
        if !main.is_ok_and(|main| world[main].is_static()) {
            return Err(Diagnostic::error(format!("{} has no `static void main(String[])`", entry.class))
                .with_help("add one, or name a Runnable with `class=` in place of `main=`"));
        }
        let holder = add_holder(world, class, "Arguments");
        let arguments = add_static(world, holder, "arguments", STRINGS, |field| Body::MakeStrings {
            field,
            strings: args.clone(),
        });
        let launcher = add_holder(world, class, "Main");
        return Ok((
            world.define_method(launcher, "start", "()V", Access::STATIC, Body::Main { arguments, class }),
            None,
        ));
    }
    let runnable = world.load("java/lang/Runnable")?;
    if !world.is_subtype(class, runnable) {
        return Err(Diagnostic::error(format!("{} does not implement Runnable", entry.class))
            .with_help("implement it; a task can also name a class that has a main method, with `main=`"));
    }
    let field = singleton(world, &entry.class)?;
    let holder = world[field].class;
    Ok((
        world.define_method(holder, "start", "()V", Access::STATIC, Body::Run { field, class }),
        Some(holder),
    ))
}

/// A static of a new class, whose initialiser stores there one object made with the constructor without arguments.
pub fn singleton(world: &mut World, name: &str) -> Result<FieldId, Diagnostic> {
    let class = named_class(world, name)?;
    if world[class].access.intersects(Access::ABSTRACT | Access::INTERFACE) {
        return Err(Diagnostic::error(format!("{name} is abstract, so no object of it can be made")));
    }
    if world.declared_method(class, "<init>", "()V").is_none() {
        return Err(Diagnostic::error(format!("{name} has no constructor without arguments"))
            .with_help("add one; a nested class must also be static"));
    }
    let constructor = Some(MemberRef::new(&world[class].name, "<init>", "()V"));
    let (holder, own_type) = (add_holder(world, class, "Instance"), descriptor::of_class(&world[class].name));
    Ok(add_static(world, holder, "instance", &own_type, |field| Body::MakeSingleton {
        field,
        class,
        constructor,
    }))
}

/// The subclass of `jino.vm.EnumValues` for an enum.
pub fn enum_values_class(world: &mut World, class: ClassId) -> ClassId {
    let name = format!("{}$$Values", world[class].name);
    world.find(&name).unwrap_or_else(|| {
        let superclass = world.load("jino/vm/EnumValues").ok().or(world.find(OBJECT));
        let values = world.add_class(Class::synthetic(name, superclass, world[class].origin));
        world.define_method(
            values,
            "values",
            "()[Ljava/lang/Object;",
            Access::PUBLIC,
            Body::EnumValues(class),
        );
        values
    })
}

/// Gives a class a static, and the initialiser that fills it.
pub fn add_static(
    world: &mut World,
    class: ClassId,
    name: &str,
    descriptor: &str,
    initializer: impl FnOnce(FieldId) -> Body,
) -> FieldId {
    let field =
        world.add_field(world.describe_field(class, name, descriptor, Access::STATIC | Access::FINAL));
    world.define_method(class, "<clinit>", "()V", Access::STATIC, initializer(field));
    field
}

/// A new class, named after `host` and its role.
pub fn add_holder(world: &mut World, host: ClassId, role: &str) -> ClassId {
    let mut name = format!("{}$${role}", world[host].name);
    while world.find(&name).is_some() {
        name.push('$');
    }
    world.add_class(Class::synthetic(name, world.find(OBJECT), world[host].origin))
}

/// A class that the system file names.
fn named_class(world: &mut World, name: &str) -> Result<ClassId, Diagnostic> {
    world.load(name).map_err(|error| match error {
        LinkError::Missing(missing) if missing.what == name => {
            let help = match world.similar_class(name) {
                Some(similar) => format!("did you mean \"{similar}\"?"),
                None => "give its name with its package, and its file under `sources` or `classpath`".into(),
            };
            Diagnostic::error(format!("there is no class {name}")).with_help(help)
        }
        other => other.into(),
    })
}
