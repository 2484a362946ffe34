//! Matches a domain's weavelets with its classes.

use crate::classes::{Access, ClassId, Field, Marks, World};
use crate::diagnostic::{Diagnostic, Errors, closest};
use crate::weave::{Weavelet, Weavelets};

/// Adds the hidden fields, and refuses a weavelet of the user's that stands for no method: it would silently do nothing.
pub fn attach(world: &mut World, weavelets: &Weavelets) -> Result<(), Errors> {
    let mut errors = Errors::default();
    for (_, weavelet) in weavelets.iter().filter(|(_, weavelet)| !weavelet.builtin) {
        let class = load(world, &weavelet.class, |message| weavelet.error(message));
        errors.0.extend(class.and_then(|class| find_method(world, class, weavelet)).err());
    }
    for hidden in weavelets.hidden_fields() {
        match load(world, &hidden.class, |message| hidden.error(message)) {
            Ok(class) if world.declared_field(class, &hidden.name).is_some() => {
                errors.push(hidden.error(format!(
                    "`{}` has a field `{}` already",
                    world[class].java_name(),
                    hidden.name
                )));
            }
            Ok(class) => {
                let access = Access::PRIVATE | Access::SYNTHETIC;
                let field = world.describe_field(class, &hidden.name, &hidden.descriptor, access);
                world.add_field(Field { marks: Marks::HIDDEN, ..field });
            }
            Err(error) => errors.push(error),
        }
    }
    errors.or_ok(())
}

fn load(world: &mut World, name: &str, error: impl Fn(String) -> Diagnostic) -> Result<ClassId, Diagnostic> {
    world.load(name).map_err(|reason| {
        let error = error(format!("the class {}", Diagnostic::from(reason).message));
        match world.similar_class(&name.replace('/', ".")) {
            Some(similar) => error.with_help(format!("did you mean `{similar}`?")),
            None => error,
        }
    })
}

fn find_method(world: &World, class: ClassId, weavelet: &Weavelet) -> Result<(), Diagnostic> {
    let methods = || world[class].methods.iter().map(|&method| &world[method]);
    let descriptors: Vec<_> = methods()
        .filter(|method| method.name == weavelet.method)
        .map(|method| method.descriptor.as_str())
        .collect();
    let (wanted, help) = match &weavelet.descriptor {
        _ if descriptors.is_empty() => {
            let similar = closest(&weavelet.method, methods().map(|method| method.name.as_str()));
            let inherited = "a weavelet names the class that declares the method".to_owned();
            ("", similar.map_or(inherited, |name| format!("did you mean `{name}`?")))
        }
        Some(wanted) if !descriptors.contains(&wanted.as_str()) => {
            (wanted.as_str(), format!("it has `{}`", descriptors.join("`, `")))
        }
        _ => return Ok(()),
    };
    let message = format!("`{}` has no method `{}{wanted}`", world[class].java_name(), weavelet.method);
    Err(weavelet.error(message).with_help(help))
}
