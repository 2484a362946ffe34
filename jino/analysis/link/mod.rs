//! Links one domain: everything that its entry points can reach, and nothing else.
//!
//! Flow analysis drives it. The linker translates a method when the analysis first reaches it, and runs a class's
//! initialiser at build time when the analysis first needs the class.

mod c_interface;
mod demands;
mod initializers;
mod interpreter;
mod intrinsics;
mod portals;
mod report;
mod rounds;
mod traces;
mod weaving;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::demands::{Demands, Evidence};
use self::portals::Shipment;
pub use self::rounds::link;
use super::flow::{Flow, Location, Precision, Source, Unlinked};
use crate::classes::{Access, ClassId, ClassPath, FieldId, Marks, MethodId, Origin, Platform, World};
use crate::config::{Domain, Row, System, Table};
use crate::diagnostic::{Diagnostic, Errors};
use crate::ir::{
    self, Barrier, Builder, Function, Hook, Implicit, Inst, Missing, ObjectId, Op, Program, Terminator,
};
use crate::translate;
use crate::weave::Weavelets;

/// `@Inline` methods that call each other deeper than this are left as calls.
const DEEPEST_EXPANSION: usize = 32;

/// The classes that the compiler relies on whatever the program does.
const CORE_CLASSES: [&str; 6] = [
    "java/lang/Object",
    "java/lang/String",
    "java/lang/Class",
    "java/lang/Cloneable",
    "java/lang/Throwable",
    "jino/vm/VM",
];

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub gc_stress: bool,
    /// Whether loops and recursion must poll.
    pub polls: bool,
    pub verify: bool,
}

struct Linker<'a> {
    system: &'a System,
    domain: &'a Domain,
    weavelets: &'a Weavelets,
    settings: Settings,
    tables: BTreeMap<String, Table>,
    /// The columns of those tables, and the files of the JDK, that have been made into arrays.
    columns: FxHashMap<(String, String), ObjectId>,
    program: Program,
    /// The bodies of `@Inline` methods, before intrinsics are expanded.
    templates: FxHashMap<MethodId, Option<Arc<Function>>>,
    bodies: FxHashMap<MethodId, Option<Arc<Function>>>,
    initialization: initializers::Initialization,
    /// The static that holds the collector.
    collector: FieldId,
    /// What each domain could send when it was last linked.
    shipments: &'a [Shipment],
    portals: portals::Portals,
    has_domain_zero: bool,
    demands: Demands,
    evidence: Evidence,
    errors: Errors,
}

impl<'a> Linker<'a> {
    fn new(
        system: &'a System,
        domain: &'a Domain,
        weavelets: &'a Weavelets,
        settings: Settings,
        shipments: &'a [Shipment],
    ) -> Result<Self, Errors> {
        let mut world = World::new(ClassPath::for_domain(system, domain)?);
        for name in CORE_CLASSES.into_iter().chain(Implicit::ALL.map(Implicit::class_name)) {
            world.load(name).map_err(Diagnostic::from)?;
        }
        weaving::attach(&mut world, weavelets)?;
        let collector = load_collector(&mut world, domain)
            .map_err(|error| error.at(&system.source, domain.heap.span, "this heap"))?;
        let has_domain_zero = enters_domain_zero(&world, domain);
        let mut tables = system.tables(domain);
        if let Some(facts) = tables.get_mut("domain") {
            facts.rows.extend(has_domain_zero.then(|| Row::number("domainZero", 1)));
            let checks_copies = translate::collector_overrides(&mut world, domain, "checkCopy");
            let linked = [
                ("checksCopies", checks_copies.into()),
                ("gcStress", settings.gc_stress.into()),
                ("javaRelease", Platform::shared()?.runtime.release.into()),
            ];
            facts.rows.extend(linked.map(|(name, number)| Row::number(name, number)));
        }
        Ok(Self {
            system,
            domain,
            weavelets,
            settings,
            tables,
            columns: FxHashMap::default(),
            program: Program { world, ..Program::default() },
            templates: FxHashMap::default(),
            bodies: FxHashMap::default(),
            initialization: initializers::Initialization::default(),
            collector,
            shipments,
            portals: portals::Portals::new(shipments[domain.index].clone()),
            has_domain_zero,
            demands: Demands::default(),
            evidence: Evidence::default(),
            errors: Errors::default(),
        })
    }

    fn solve(&mut self) -> Vec<Unlinked> {
        loop {
            let flow = Flow::solve(self, Precision::ByClass);
            let mistaken = flow.mistaken_initializers();
            if mistaken.is_empty() {
                return flow.apply();
            }
            self.postpone(&mistaken);
        }
    }

    fn add_entry_points(&mut self, early_classes: &[String]) -> Result<(), Errors> {
        self.add_c_interface();
        let mut holders = self.add_portals();
        for entry in self.domain.entry_points() {
            match translate::entry_point(&mut self.program.world, &entry) {
                Ok((method, holder)) => {
                    self.program.exports.insert(entry.symbol, method);
                    holders.extend(holder);
                }
                Err(error) => self.errors.push(error.at(&self.system.source, entry.span, "named here")),
            }
        }
        let early: Vec<_> =
            early_classes.iter().filter_map(|name| self.program.world.load(name).ok()).collect();
        self.program.initialized_at_start.extend(&early);
        holders.extend(early);
        if let Some(&first) = holders.first() {
            let start = self.synthesize(first, "start", "()V", |builder, _| {
                holders.iter().for_each(|&holder| builder.effect(Op::Initialize(holder), &[]));
                builder.finish(Terminator::Return(None));
            });
            self.program.exports.insert(format!("{}_start", self.domain.prefix), start);
        }
        std::mem::take(&mut self.errors).or_ok(())
    }

    /// Adds a static method whose body `build` writes.
    fn synthesize(
        &mut self,
        class: ClassId,
        name: &str,
        descriptor: &str,
        build: impl FnOnce(&mut Builder<'_>, &mut Self),
    ) -> MethodId {
        let world = &mut self.program.world;
        let method = world.add_method(world.describe_method(
            class,
            name,
            descriptor,
            Access::STATIC | Access::SYNTHETIC,
        ));
        let mut function = Function::new(method, world);
        build(&mut Builder::new(&mut function), self);
        let function = self.finish(function);
        self.bodies.insert(method, Some(Arc::new(function)));
        method
    }

    /// A method of Jino's own library.
    fn library_method(&mut self, class: &str, name: &str) -> MethodId {
        let world = &mut self.program.world;
        let method = world
            .load(class)
            .ok()
            .and_then(|class| world[class].methods.iter().copied().find(|&id| world[id].name == name));
        method.unwrap_or_else(|| panic!("the library has {class}.{name}"))
    }

    /// The method as its source says, with `@Inline` calls expanded.
    fn translate(&mut self, method: MethodId, expanding: &mut FxHashSet<MethodId>) -> Option<Function> {
        let mut function = match self.program.world[method].access.contains(Access::NATIVE)
            || self.native(method).is_some()
        {
            true => self.forwarder(method),
            false => translate::method(&mut self.program.world, method, self.domain)
                .map_err(|error| self.errors.push(error))
                .ok()?,
        };
        self.verify(&function, "translation")?;
        if !self.domain.trusted && self.program.world[method].origin == Origin::Application {
            self.refuse_trusted_calls(&mut function);
        }
        expanding.insert(method);
        let mut callees = FxHashMap::default();
        for inst in function.insts() {
            if let Op::Call(callee) = inst.op
                && self.program.world[callee].marks.contains(Marks::INLINE)
                && !expanding.contains(&callee)
                && expanding.len() < DEEPEST_EXPANSION
            {
                callees.extend(self.template(callee, expanding).map(|template| (callee, template)));
            }
        }
        expanding.remove(&method);
        let template = |inst: &Inst| if let Op::Call(callee) = inst.op { callees.get(&callee) } else { None };
        function.expand(
            |inst| template(inst).is_some(),
            |builder, inst| ir::inline_call(builder, template(&inst)?, &inst.args),
        );
        Some(function)
    }

    fn template(&mut self, method: MethodId, expanding: &mut FxHashSet<MethodId>) -> Option<Arc<Function>> {
        if let Some(template) = self.templates.get(&method) {
            return template.clone();
        }
        let template = self.translate(method, expanding).map(Arc::new);
        self.templates.insert(method, template.clone());
        template
    }

    /// The body of a native method that dispatch reaches. It calls the method, and that call is then expanded.
    fn forwarder(&self, method: MethodId) -> Function {
        let mut function = Function::new(method, &self.program.world);
        let params = function.params().to_vec();
        let mut builder = Builder::new(&mut function);
        let result = builder.call(method, &params, &self.program.world);
        builder.finish(Terminator::Return(result));
        function
    }

    fn refuse_trusted_calls(&self, function: &mut Function) {
        let world = &self.program.world;
        let needs_trust = |inst: &Inst| {
            let callee = match &inst.op {
                Op::Call(callee) if !translate::is_collector_check(world, *callee) => *callee,
                Op::Dispatch(dispatch) => dispatch.method,
                _ => return None,
            };
            let (method, class) = (&world[callee], &world[world[callee].class]);
            let is_internal = ["jino/gc/", "jino/portal/", "jdk/internal/", "sun/"]
                .iter()
                .any(|package| class.name.starts_with(package));
            ((method.marks | class.marks).contains(Marks::TRUSTED) || is_internal).then_some(callee)
        };
        function.expand(
            |inst| needs_trust(inst).is_some(),
            |builder, inst| {
                let what = format!("domain `{}` is not trusted to call `{}`", self.domain.name, world.method_name(needs_trust(&inst)?));
                let advice = "only a domain with `trusted=#true` may reach raw memory, mask interrupts or end the system";
                intrinsics::missing(builder, &inst, Missing { what, error: Missing::REFUSED, advice: Some(advice.into()) })
            },
        );
    }

    fn finish(&mut self, mut function: Function) -> Function {
        self.evidence.note_literals(&function, &self.program);
        self.expand_intrinsics(&mut function);
        if self.demands.traces {
            self.note_frames(&mut function);
        }
        function.tidy();
        if self.settings.verify {
            self.verify(&function, "linking");
        }
        function
    }

    fn verify(&mut self, function: &Function, stage: &str) -> Option<()> {
        let world = &self.program.world;
        if !self.settings.verify && world[function.method].origin != Origin::Application {
            return Some(());
        }
        let report = |problem| {
            Diagnostic::error(format!(
                "`{}` is ill-formed after {stage}: {problem}",
                world.method_name(function.method)
            ))
        };
        ir::verify(function, world).map_err(|problem| self.errors.push(report(problem))).ok()
    }

    /// Whether time can pass with nothing to do, and a task run again afterwards.
    fn can_idle(&self) -> bool {
        self.system.alarms().next().is_some() || self.system.isrs().next().is_some()
    }

    fn collector_overrides(&mut self, name: &str) -> bool {
        translate::collector_overrides(&mut self.program.world, self.domain, name)
    }
}

fn load_collector(world: &mut World, domain: &Domain) -> Result<FieldId, Diagnostic> {
    let base = world.load("jino/gc/Collector")?;
    let class = world.load(&domain.heap.class.replace('.', "/"))?;
    if !world.is_subtype(class, base) {
        return Err(Diagnostic::error(format!(
            "`{}` does not extend `jino.gc.Collector`",
            domain.heap.class
        )));
    }
    // A collector that allocates would call itself, so a user's is checked whether or not it asks for that.
    let must_not_allocate = |&method: &MethodId| {
        let data = &world[method];
        data.origin == Origin::Application
            && ["boot", "allocate", "collect", "idle"].contains(&data.name.as_str())
            && !data.marks.contains(Marks::DOMAIN_ZERO)
    };
    let own: Vec<_> = world
        .lineage(class)
        .flat_map(|class| world[class].methods.clone())
        .filter(must_not_allocate)
        .collect();
    own.into_iter().for_each(|method| world.add_marks(method, Marks::NO_HEAP_ALLOCATION));
    translate::singleton(world, &domain.heap.class)
}

fn enters_domain_zero(world: &World, domain: &Domain) -> bool {
    let classes =
        world.find(&domain.heap.class.replace('.', "/")).into_iter().flat_map(|class| world.lineage(class));
    classes
        .flat_map(|class| &world[class].methods)
        .any(|&method| world[method].marks.contains(Marks::DOMAIN_ZERO))
}

impl Source for Linker<'_> {
    fn program(&self) -> &Program {
        &self.program
    }

    fn program_mut(&mut self) -> &mut Program {
        &mut self.program
    }

    fn function(&mut self, method: MethodId) -> Option<Arc<Function>> {
        if let Some(body) = self.bodies.get(&method) {
            return body.clone();
        }
        let written = self.portal_body(method);
        let body = written
            .or_else(|| self.translate(method, &mut FxHashSet::default()))
            .map(|function| Arc::new(self.finish(function)));
        self.bodies.insert(method, body.clone());
        body
    }

    fn initializer(&mut self, class: ClassId) -> Option<ClassId> {
        self.initialize(class)
    }

    fn select(&mut self, class: ClassId, method: MethodId) -> MethodId {
        match self.program.world[method].is_static() {
            true => self.portal_target(class, method),
            false => self.program.world.dispatch(class, method),
        }
    }

    fn assumptions(&self) -> &[(ClassId, Location)] {
        &self.initialization.assumptions
    }

    fn hook(&mut self, hook: Hook) -> Option<MethodId> {
        let (class, name) = match hook {
            Hook::Allocate => ("Heap", "allocate"),
            Hook::AllocateArray => ("Heap", "allocateArray"),
            Hook::AllocateArrayLike => ("Heap", "allocateArrayLike"),
            Hook::Clone => ("Heap", "copyOf"),
            Hook::ZeroAllocate | Hook::ZeroArray | Hook::ZeroArrayLike if !self.has_domain_zero => {
                return None;
            }
            Hook::ZeroAllocate => ("ZeroHeap", "allocate"),
            Hook::ZeroArray => ("ZeroHeap", "allocateArray"),
            Hook::ZeroArrayLike => ("ZeroHeap", "allocateArrayLike"),
            Hook::BootHeap => {
                self.require_built_collector();
                ("Heap", "boot")
            }
            Hook::Idle if self.can_idle() && self.collector_overrides("idle") => ("Heap", "idle"),
            Hook::Poll if self.settings.polls => ("Safepoints", "poll"),
            Hook::CheckStackAndPoll if self.settings.polls => ("Checks", "checkStackAndPoll"),
            Hook::Idle | Hook::Poll | Hook::CheckStackAndPoll | Hook::Throw(_) => return None,
            Hook::CheckStack => ("Checks", "checkStack"),
            Hook::Make(Implicit::NullPointer) => ("Checks", "nullPointer"),
            Hook::Make(Implicit::Bounds) => ("Checks", "bounds"),
            Hook::Make(Implicit::CopyBounds) => ("ArrayCopy", "describe"),
            Hook::Make(Implicit::Index) => ("Checks", "index"),
            Hook::Make(Implicit::TextIndex) => ("Checks", "textIndex"),
            Hook::Make(Implicit::BareTextIndex) => ("Checks", "bareTextIndex"),
            Hook::Make(Implicit::Cast) => ("Checks", "cast"),
            Hook::Make(Implicit::ArrayStore) => ("Checks", "arrayStore"),
            Hook::Make(Implicit::DivisionByZero) => ("Checks", "divisionByZero"),
            Hook::Make(Implicit::NegativeSize) => ("Checks", "negativeSize"),
            Hook::Make(Implicit::StackOverflow) => ("Checks", "stackOverflow"),
            Hook::Make(Implicit::OutOfMemory) => ("Checks", "outOfMemory"),
            Hook::Make(Implicit::Linkage) => ("Checks", "linkage"),
            Hook::Uncaught => ("Faults", "uncaught"),
            Hook::Barrier(barrier) => {
                let (_, name) = Barrier::ALL.into_iter().find(|(own, _)| *own == barrier)?;
                ("Heap", self.collector_overrides(name).then_some(name)?)
            }
        };
        Some(self.library_method(&format!("jino/vm/{class}"), name))
    }
}
