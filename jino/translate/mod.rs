//! From bytecode to SSA form.
//!
//! Every check that the JVM makes becomes an instruction, in the JVM's order. A member that cannot be linked becomes
//! [`Op::Missing`](crate::ir::Op::Missing), so it matters only where it is reached. `invokedynamic` is bound here, for
//! the bootstrap methods that javac uses. Ill-formed bytecode is a diagnostic.

mod adapt;
mod arrays;
mod bytecode;
mod checks;
mod code;
mod dynamic;
mod emitter;
mod entry;
mod flow;
mod frame;
mod idioms;
mod instructions;
mod lambda;
mod members;
mod memory;
mod missing;
mod parameters;
mod records;
mod references;
mod synthetic;
mod type_switch;
mod walker;

#[cfg(test)]
mod tests;

pub use self::checks::{collector_overrides, is_collector_check};
pub use entry::{entry_point, enum_values_class, singleton};

use crate::classes::{Body, Malformed, MethodId, Origin, World};
use crate::config::Domain;
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Function};
use emitter::Emitter;

/// Why a method has no translation.
enum Failure {
    /// Its own class file is at fault.
    Malformed(Malformed),
    /// Another is.
    Reported(Diagnostic),
}

impl<T: Into<Malformed>> From<T> for Failure {
    fn from(problem: T) -> Self {
        Self::Malformed(problem.into())
    }
}

type Result<T, E = Failure> = std::result::Result<T, E>;

fn malformed<T>(problem: impl Into<String>) -> Result<T> {
    Err(Malformed::new(problem).into())
}

/// The IR of a method that is neither abstract nor native. Loads the classes that it mentions.
pub fn method(world: &mut World, method: MethodId, domain: &Domain) -> Result<Function, Diagnostic> {
    let body = world.body(method).clone();
    translate(world, method, &body, domain).map_err(|failure| match failure {
        Failure::Reported(diagnostic) => diagnostic,
        Failure::Malformed(Malformed(problem)) => {
            let file = match &body {
                Body::Bytecode(file, _) => file.label.clone(),
                Body::Lambda(lambda) => format!("{}.class", world[lambda.host].name),
                _ => format!("{}.class", world[world[method].class].name),
            };
            let name = world.method_name(method);
            Diagnostic::error(format!("{file} is not a valid class file: in {name}, {problem}"))
        }
    })
}

fn translate(world: &mut World, method: MethodId, body: &Body, domain: &Domain) -> Result<Function> {
    let mut function = Function::new(method, world);
    let names_variables = domain.is_debugged() && world[method].origin == Origin::Application;
    let mut emitter = Emitter::new(&mut function, world, domain);
    let is_foreign = body.is_foreign();
    emitter.is_foreign = is_foreign;
    let views = if let Body::Bytecode(file, range) = body {
        let code = code::Code::read(file.bytes(range.clone()), &file.pool, names_variables)?;
        walker::translate(emitter, file, &code)?
    } else {
        emitter.synthetic_body(body)?;
        emitter.views
    };
    function.tidy();
    if is_foreign {
        references::check(&mut function, &views, world)?;
    }
    parameters::prune(&mut function);
    if is_foreign {
        // A class file can make a bootstrap method combine anything with anything.
        ir::verify(&function, world).map_err(|problem| Malformed(format!("types do not fit: {problem}")))?;
    }
    function.compact_values();
    Ok(function)
}
