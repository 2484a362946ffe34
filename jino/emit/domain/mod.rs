//! Writes one lowered domain as one C file.
//!
//! The functions are written first. What they mention, such as objects, type tests, dispatchers and weavelets, is
//! recorded on the way, and only that is then declared in front of them.

mod c_header;
mod classes;
mod data;
mod debugger;
mod elements;
mod expression;
mod function;
mod names;
mod natives;
mod provenance;
mod rows;
mod statement;

use std::fmt::Write;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

pub use self::c_header::c_header;
pub use self::debugger::object_layouts;
use self::names::{Names, value_type};
use super::{CallSite, DomainSummary, File, FunctionSummary, Site, SiteKind};
use crate::classes::{ClassId, MethodId, World};
use crate::config::{Domain, System};
use crate::diagnostic::Errors;
use crate::ir::{Dispatch, Function, Hook, Position, Program, Value};
use crate::lower::Lowered;
use crate::weave::Weavelets;

/// Appends a formatted line to a `String`.
macro_rules! line {
    ($text:expr, $($format:tt)*) => {{
        let _ = writeln!($text, $($format)*);
    }};
}
use line as emit_line;

struct Emitter<'a> {
    system: &'a System,
    domain: &'a Domain,
    lowered: &'a Lowered,
    program: &'a Program,
    world: &'a World,
    weavelets: &'a Weavelets,
    /// The whole-program facts that weavelets can see.
    facts: serde_json::Value,
    names: Names,
    sites: IndexSet<Site>,
    /// The index of each function in the summary.
    function_ids: IndexMap<MethodId, u32>,
    calls: IndexMap<MethodId, Vec<CallSite>>,
    dispatchers: IndexMap<Arc<Dispatch>, String>,
    source_files: IndexMap<ClassId, String>,
    tables: classes::Tables,
    data: data::Data,
    natives: natives::Natives,
    errors: Errors,
}

pub fn domain_file(
    lowered: &Lowered,
    system: &System,
    domain: &Domain,
    weavelets: &Weavelets,
) -> Result<(File, DomainSummary), Errors> {
    let program = &lowered.program;
    let mut emitter = Emitter {
        system,
        domain,
        lowered,
        program,
        world: &program.world,
        weavelets,
        facts: natives::facts(lowered),
        names: Names::default(),
        sites: IndexSet::new(),
        function_ids: program.functions.keys().copied().zip(0..).collect(),
        calls: IndexMap::new(),
        dispatchers: IndexMap::new(),
        source_files: IndexMap::new(),
        tables: classes::Tables::default(),
        data: data::Data::new(&lowered.program),
        natives: natives::Natives::default(),
        errors: Errors::default(),
    };
    program
        .functions
        .keys()
        .for_each(|&method| emitter.names.add_method(method, &domain.prefix, &program.world));
    program.live_fields.iter().for_each(|&field| emitter.names.add_field(field, &program.world));
    let file = File { path: format!("{}.c", domain.prefix), text: emitter.file() };
    let summary = emitter.summary();
    emitter.errors.or_ok((file, summary))
}

fn signature_with(
    name: &str,
    function: &Function,
    takes_frames: bool,
    name_of: impl Fn(Value) -> String,
) -> String {
    let params = function
        .params()
        .iter()
        .map(|&param| format!("{} {}", value_type(function[param].ty), name_of(param)));
    let params: Vec<_> = params.chain(takes_frames.then(|| "void *frames".into())).collect();
    let params = if params.is_empty() { "void".into() } else { params.join(", ") };
    format!("{} {name}({params})", function.result.map_or("void", value_type))
}

impl Emitter<'_> {
    fn file(&mut self) -> String {
        let functions: String =
            self.program.functions.values().map(|function| self.function(function)).collect();
        let dispatchers = self.dispatcher_functions();
        let tables = self.class_tables();
        let data = self.data();
        let mut text = String::new();
        line!(
            text,
            "/* The domain {}, compiled by Jino. Edit the Java, not this file. */",
            names::comment(&self.domain.name)
        );
        line!(text, "#include \"jino_java.h\"\n");
        line!(text, "#define JINO_DOMAIN {}\n", self.domain.index);
        text += &data;
        text += &tables;
        text += "#include \"jino_domain.h\"\n\n";
        text += &self.natives.declarations;
        // Those lines count as their templates'.
        let next_line = text.lines().count() + 2;
        line!(text, "#line {next_line} \"{}.c\"", self.domain.prefix);
        for function in self.program.functions.values() {
            line!(text, "{};", self.declaration(function));
        }
        text += &dispatchers;
        text += &self.exports();
        text + &functions
    }

    fn takes_frames(&self, method: MethodId) -> bool {
        self.lowered.frames.contains_key(&method) && !self.lowered.needs.conservative
    }

    /// The head of a C function with the parameters of `function`.
    fn signature(&self, name: &str, function: &Function, takes_frames: bool) -> String {
        signature_with(name, function, takes_frames, |param| param.to_string())
    }

    /// A call of `method` on the parameters of `function`.
    fn forwarding_call(&self, method: MethodId, function: &Function, frames: &str) -> String {
        let args = function
            .params()
            .iter()
            .map(ToString::to_string)
            .chain(self.takes_frames(method).then(|| frames.into()));
        format!("{}({})", self.names.method(method), args.collect::<Vec<_>>().join(", "))
    }

    /// The functions that the kernel and other C call. Each leaves the task's published frames, and a throwable that
    /// the code it interrupted has pending, as it found them.
    fn exports(&self) -> String {
        let mut text = String::new();
        for (symbol, method) in &self.program.exports {
            let function = &self.program.functions[method];
            let is_entry = |hook| self.program.hooks.get(&hook) != Some(method);
            let interrupts = self.domain.has_interrupts() || !self.domain.hooks.is_empty();
            let saves_pending = interrupts && !self.lowered.throwing.is_empty() && is_entry(Hook::BootHeap);
            line!(text, "\n{} {{", self.signature(symbol, function, false));
            if saves_pending {
                line!(text, "    jino_ref pending = state.pending;\n    state.pending = NULL;");
            }
            if self.takes_frames(*method) {
                line!(text, "    void *frames = *jino_frames_slot(JINO_DOMAIN);");
            }
            let result =
                function.result.map(|ty| format!("{} result = ", value_type(ty))).unwrap_or_default();
            line!(text, "    {result}{};", self.forwarding_call(*method, function, "frames"));
            if self.takes_frames(*method) {
                line!(text, "    *jino_frames_slot(JINO_DOMAIN) = frames;");
            }
            if saves_pending {
                line!(text, "    state.pending = pending;");
            }
            line!(text, "{}}}", if function.result.is_some() { "    return result;\n" } else { "" });
        }
        text + &self.boot()
    }

    fn site(&mut self, kind: SiteKind, function: &Function, position: Position) -> usize {
        let frames = provenance::source_frames(self.world, function.trace(position));
        self.sites.insert_full(Site { kind, frames }).0
    }

    fn summary(&mut self) -> DomainSummary {
        let exports =
            |name: &str| self.program.exports.contains_key(&format!("{}_{name}", self.domain.prefix));
        let function = |&method: &MethodId| FunctionSummary {
            symbol: self.names.method(method).into(),
            java_name: self.world.method_name(method),
            checks_stack: self.lowered.checks_stack.contains(&method),
            never_nested: self.reports_throwable(method),
            entry: self
                .program
                .exports
                .iter()
                .find(|(_, own)| **own == method)
                .map(|(symbol, _)| symbol.clone()),
            calls: self.calls.get(&method).cloned().unwrap_or_default(),
        };
        DomainSummary {
            name: self.domain.name.clone(),
            has_heap: exports("boot_heap"),
            has_start: exports("start"),
            has_idle: exports("idle"),
            classes: self.lowered.layout.classes.iter().map(|&class| self.world[class].java_name()).collect(),
            functions: self.program.functions.keys().map(function).collect(),
            weavelets: self.natives.used.iter().cloned().collect(),
            methods: self.method_summaries(),
            allocations: self.remaining_allocations(),
            checks: self.remaining_checks(),
            regions: self.region_checks(),
            sites: std::mem::take(&mut self.sites).into_iter().collect(),
        }
    }

    fn reports_throwable(&self, method: MethodId) -> bool {
        self.program
            .hooks
            .iter()
            .any(|(hook, &own)| own == method && matches!(hook, Hook::Make(_) | Hook::Uncaught))
    }
}
