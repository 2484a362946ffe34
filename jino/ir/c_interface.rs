//! What a domain's own C implements, and what it can ask of Java.

use std::collections::BTreeSet;

use super::Op;
use crate::classes::{Kind, MethodId};

#[derive(Debug, Default)]
pub struct CInterface {
    /// The native methods.
    pub natives: Vec<CFunction>,
    pub operations: Vec<Operation>,
    /// The weavelets that enter C with a context. Any operation can run before one of them returns.
    pub entrances: BTreeSet<MethodId>,
}

/// A function as C sees it.
#[derive(Debug, Clone)]
pub struct CFunction {
    pub name: String,
    /// What it stands for in Java.
    pub description: String,
    /// With the receiver first.
    pub parameters: Vec<Kind>,
    pub result: Option<Kind>,
    /// Whether its first parameter is a `gc_context`. A reference result then goes to a root that follows it.
    pub has_context: bool,
}

/// An exported method that does one thing for C, with whatever barriers the collector needs.
#[derive(Debug)]
pub struct Operation {
    pub function: CFunction,
    /// Its key in [`super::Program::exports`]. It takes the addresses of roots in place of references, and before them
    /// that of the root for what it throws.
    pub export: String,
    pub timing: Timing,
}

/// How an operation goes with the regions in which C has disabled collection.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    Anywhere,
    MayCollect,
    OnlyDisabled,
}

impl CInterface {
    pub fn is_entrance(&self, op: &Op) -> bool {
        matches!(op, Op::Native(native) if self.entrances.contains(&native.method))
    }
}

impl CFunction {
    /// `address` is the C type for a `jino.vm.Address`.
    pub fn c_type(kind: Kind, address: &'static str) -> &'static str {
        match kind {
            Kind::Boolean => "bool",
            Kind::Byte => "int8_t",
            Kind::Char => "uint16_t",
            Kind::Short => "int16_t",
            Kind::Int => "int32_t",
            Kind::Long => "int64_t",
            Kind::Float => "float",
            Kind::Double => "double",
            Kind::Reference => "gc_ref",
            Kind::Word => address,
        }
    }

    pub fn result_type(&self) -> &'static str {
        self.result
            .filter(|&kind| kind != Kind::Reference)
            .map_or("void", |kind| Self::c_type(kind, "void *"))
    }

    pub fn parameter_list(&self, address: &'static str) -> String {
        let context = self.has_context.then(|| "gc_context *gc".to_owned());
        let result = (self.result == Some(Kind::Reference)).then(|| "gc_ref result".to_owned());
        let own =
            (0..).zip(&self.parameters).map(|(at, &kind)| format!("{} a{at}", Self::c_type(kind, address)));
        let all: Vec<_> = context.into_iter().chain(result).chain(own).collect();
        if all.is_empty() { "void".into() } else { all.join(", ") }
    }

    /// Of a native method.
    pub fn prototype(&self) -> String {
        format!("{} {}({})", self.result_type(), self.name, self.parameter_list("void *"))
    }
}
