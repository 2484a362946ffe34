//! What compiling a system yields: the files to build, and what the host needs to explain a run.

use serde::{Deserialize, Serialize};

use super::BuildPlan;
use crate::diagnostic::Diagnostic;

/// A compiled system, before the C compiler has seen it.
#[derive(Debug, Clone, Default)]
pub struct Output {
    pub files: Vec<File>,
    pub plan: BuildPlan,
    /// In the order of the system file.
    pub domains: Vec<DomainSummary>,
    pub warnings: Vec<Diagnostic>,
}

/// One file of the C folder.
#[derive(Debug, Clone)]
pub struct File {
    /// Relative to the C folder, with `/` between its parts.
    pub path: String,
    pub text: String,
}

/// The facts about one compiled domain that the kernel tables, the reports and the console need.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct DomainSummary {
    pub name: String,
    /// Whether anything is allocated on a heap.
    pub has_heap: bool,
    /// Whether objects must be constructed before the domain's tasks run.
    pub has_start: bool,
    /// Whether the collector has work for idle time.
    pub has_idle: bool,
    /// Java names by class id.
    pub classes: Vec<String>,
    /// By site id.
    pub sites: Vec<Site>,
    pub functions: Vec<FunctionSummary>,
    /// The weavelets in the image, as `package.Class.method`, sorted.
    pub weavelets: Vec<String>,
}

/// One emitted C function.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct FunctionSummary {
    pub symbol: String,
    /// As `package.Class.method`.
    pub java_name: String,
    /// Whether it starts with a stack check. Every cycle of calls passes through one that does.
    pub checks_stack: bool,
    /// Whether it makes or reports throwables. What it calls can seem to call it again, but never goes deep that way.
    #[serde(default)]
    pub never_nested: bool,
}

/// A place where a throwable can arise. The image holds only its id.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Site {
    pub kind: SiteKind,
    /// The innermost frame first, then the methods that it was inlined into.
    pub frames: Vec<SourceFrame>,
}

/// What went wrong at a site, and so what the two numbers `a` and `b` of its fault record mean.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum SiteKind {
    /// A throwable whose class id is `a`; its message follows in the record. A record that has a
    /// message part, even an empty one, or whose `b` is [`Site::THROWN`], is read so at any site.
    Throw,
    NullPointer,
    /// Index `a`, length `b`.
    Bounds,
    /// Index `a` into a list or the like of length `b`.
    Index,
    /// Index `a` into text of length `b`.
    TextIndex,
    /// Index `a` into text.
    BareTextIndex,
    /// An object of class id `a` was cast to the named class.
    Cast(String),
    /// An object of class id `a` was stored in an array of another type.
    ArrayStore,
    DivisionByZero,
    /// Length `a`.
    NegativeSize,
    StackOverflow,
    OutOfMemory,
    /// A throwable whose class and message the compiler knows.
    Fixed {
        class: String,
        message: String,
    },
}

impl Site {
    /// The `b` of a record that describes a throwable object. No array has this length.
    pub const THROWN: i32 = -1;
}

/// One line of a Java stack trace.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SourceFrame {
    /// As `package.Class.method`.
    pub method: String,
    pub file: String,
    /// Zero if the class file has no line numbers.
    pub line: u32,
}
