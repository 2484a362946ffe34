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
    pub methods: Vec<MethodSummary>,
    /// The allocations that stay on the heap.
    pub allocations: Vec<Leftover>,
    /// The run-time checks that stay.
    pub checks: Vec<Leftover>,
    /// Present under `heap "regions"`.
    #[serde(default)]
    pub regions: Option<RegionChecks>,
}

/// The loads and the stores of references that were linked, and those of them that keep a check of the RTSJ's rules.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct RegionChecks {
    pub loads: u32,
    pub stores: u32,
    pub checked_loads: Vec<Leftover>,
    pub checked_stores: Vec<Leftover>,
}

impl DomainSummary {
    /// The Java name for each C function. An entry point is called after the application's method that it holds.
    pub fn java_names(&self) -> impl Iterator<Item = (&str, &str)> {
        (0..).zip(&self.functions).flat_map(|(id, function)| {
            let is_held = |method: &&MethodSummary| {
                method.function == id && matches!(&method.inlined_at[..], [caller] if caller.file.is_empty())
            };
            let held = function
                .entry
                .as_ref()
                .and_then(|_| self.methods.iter().filter(is_held).max_by_key(|it| it.lines.len()));
            let name = held.map_or(&*function.java_name, |method| &method.name);
            function.entry.iter().chain([&function.symbol]).map(move |symbol| (&**symbol, name))
        })
    }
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
    /// The name under which C calls it, if it does.
    pub entry: Option<String>,
    pub calls: Vec<CallSite>,
}

/// One call of Java code in an emitted function.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct CallSite {
    /// The innermost frame first, then the methods that it was inlined into.
    pub frames: Vec<SourceFrame>,
    /// In the C. With the line of [`Self::place`] it tells the call from the function's others.
    pub column: u32,
    /// Indices into the domain's functions.
    pub callees: Vec<u32>,
    /// Whether the function does nothing after it, so that the C compiler may turn it into a jump.
    pub is_last: bool,
}

impl CallSite {
    /// The frame that the C compiler's debug information names.
    pub fn place(&self) -> Option<&SourceFrame> {
        self.frames.iter().find(|frame| frame.line > 0)
    }
}

/// A method that has code in the image, as a function or inlined.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct MethodSummary {
    /// As `package.Class.method`.
    pub name: String,
    pub file: String,
    /// Those that have code, ascending.
    pub lines: Vec<u32>,
    /// The index of its own function, or else of one that it is inlined into.
    pub function: u32,
    /// The calls from it out to that function.
    pub inlined_at: Vec<SourceFrame>,
}

/// An allocation or a check that the optimiser had to leave.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Leftover {
    /// The class that is allocated, or the kind of check.
    pub what: String,
    pub frames: Vec<SourceFrame>,
    pub reason: String,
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
