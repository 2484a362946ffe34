//! What a method does, in the form that the world keeps until translation asks for it.

use std::ops::Range;
use std::sync::Arc;

use super::{ClassFile, ClassId, FieldId, Handle, MemberRef, Missing};

#[derive(Clone, Default)]
pub enum Body {
    /// The method is abstract or native, or a later stage writes its IR.
    #[default]
    Absent,
    /// The contents of a `Code` attribute.
    Bytecode(Arc<ClassFile>, Range<usize>),
    /// A class initialiser with nothing to do but store its class's constants.
    Empty,
    Missing(Arc<Missing>),
    /// `clone` of an array.
    CloneArray,
    /// A method of a lambda's class.
    Lambda(Arc<Lambda>),
    /// Stores a new object in a static. A lambda's class has no constructor to call.
    MakeSingleton {
        field: FieldId,
        class: ClassId,
        constructor: Option<MemberRef>,
    },
    /// Stores an array of strings in a static.
    MakeStrings {
        field: FieldId,
        strings: Vec<String>,
    },
    /// Stores in a static what a call of `MemoryService` with these arguments gives.
    MakeMemory {
        field: FieldId,
        object: MemoryObject,
        constants: Vec<i32>,
    },
    /// Runs the `Runnable` in a static that is initialised already.
    Run {
        field: FieldId,
        class: ClassId,
    },
    /// Calls `main` with the strings in a static.
    Main {
        arguments: FieldId,
        class: ClassId,
    },
    /// Applies a member to its own parameters. It writes a field if it has no result.
    Member(Handle),
    /// Returns what the enum's `values()` returns.
    EnumValues(ClassId),
}

impl Body {
    /// Whether it stems from a file on the class path, which any tool may have written.
    pub fn is_foreign(&self) -> bool {
        match self {
            Self::Bytecode(file, _) => file.is_foreign,
            Self::Lambda(lambda) => lambda.is_foreign,
            _ => false,
        }
    }
}

/// What `keso.core.MemoryService` can make.
#[derive(Clone, Copy)]
pub enum MemoryObject {
    Mapped(ClassId),
    Device,
    Plain,
}

/// What a lambda or a method reference calls.
pub struct Lambda {
    /// The class that makes it.
    pub host: ClassId,
    pub is_foreign: bool,
    /// These come first among the target's arguments.
    pub captured: Vec<FieldId>,
    pub target: Handle,
    /// The descriptor of the interface's method once its type variables are filled in.
    pub instantiated: String,
}
