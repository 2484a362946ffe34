//! Global flow analysis: which code can run, and what each value, field and array can hold.
//!
//! It is one optimistic fixed point over the whole domain. Nothing is reachable, no class has instances and no place
//! holds a value until the code that has been reached shows otherwise, so a branch that a constant decides never
//! links its other side. A *unit* is a function, or a call that stands for all sites with very many receivers. A unit
//! is evaluated again whenever something that it has read grows.

mod apply;
mod assignment;
mod calls;
mod evaluate;
mod filling;
mod memory;
mod state;
mod transfer;
mod types;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::apply::Unlinked;
pub use self::memory::Location;
use self::state::{Cell, State, Widening};
use crate::classes::{ClassId, MethodId, World};
use crate::ir::{Function, Hook, Implicit, Missing, ObjectId, Program};

/// Where the analysis gets code from as it comes to need it.
pub trait Source {
    fn program(&self) -> &Program;
    fn program_mut(&mut self) -> &mut Program;
    /// The body of a method. One that has none is taken never to be called.
    fn function(&mut self, method: MethodId) -> Option<Arc<Function>>;
    /// The class, among [`Program::initializers`], that has to run at run time for this one to be initialised.
    fn initializer(&mut self, class: ClassId) -> Option<ClassId>;
    fn hook(&mut self, hook: Hook) -> Option<MethodId>;
    /// What a call of `method` runs on an object of this class.
    fn select(&mut self, class: ClassId, method: MethodId) -> MethodId {
        self.program_mut().world.dispatch(class, method)
    }
    /// What the initialisers that ran at build time have read of other classes' state, taking it never to change.
    fn assumptions(&self) -> &[(ClassId, Location)] {
        &[]
    }
}

/// Analyses a linked program again, and simplifies it by what it finds. Functions that nothing reaches are dropped.
pub fn refine(program: &mut Program) {
    let functions =
        std::mem::take(&mut program.functions).into_iter().map(|(method, body)| (method, Arc::new(body)));
    let mut source = Linked { program, functions: functions.collect() };
    Flow::solve(&mut source, Precision::ByAllocation).apply();
}

/// Which objects made at run time share what their fields and elements hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    /// Before inlining, the library's allocations serve all its callers alike, so more would not pay.
    ByClass,
    ByAllocation,
}

/// A program that is closed already.
struct Linked<'a> {
    program: &'a mut Program,
    functions: BTreeMap<MethodId, Arc<Function>>,
}

impl Source for Linked<'_> {
    fn program(&self) -> &Program {
        self.program
    }

    fn program_mut(&mut self) -> &mut Program {
        self.program
    }

    fn function(&mut self, method: MethodId) -> Option<Arc<Function>> {
        self.functions.get(&method).cloned()
    }

    fn initializer(&mut self, class: ClassId) -> Option<ClassId> {
        self.program.initializers.contains_key(&class).then_some(class)
    }

    fn hook(&mut self, hook: Hook) -> Option<MethodId> {
        self.program.hooks.get(&hook).copied()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct UnitId(u32);
entity_impl!(UnitId, "unit");

/// The units to evaluate again when something grows, in the order in which they first looked.
#[derive(Default)]
struct Watchers(indexmap::IndexSet<UnitId, rustc_hash::FxBuildHasher>);

#[derive(Default)]
struct Worklist {
    queue: VecDeque<UnitId>,
    queued: cranelift_entity::EntitySet<UnitId>,
}

impl Worklist {
    fn push(&mut self, unit: UnitId) {
        if self.queued.insert(unit) {
            self.queue.push_back(unit);
        }
    }

    fn wake(&mut self, watchers: &Watchers) {
        watchers.0.iter().for_each(|&unit| self.push(unit));
    }

    fn pop(&mut self) -> Option<UnitId> {
        std::iter::from_fn(|| self.queue.pop_front()).find(|&unit| self.queued.remove(unit))
    }
}

/// The ways in which code can end abruptly.
#[derive(Clone, Default)]
struct Thrown {
    /// A bit for each `Implicit`.
    implicit: u16,
    objects: State,
    /// One of the things that it needs and cannot have.
    missing: Option<Arc<Missing>>,
}

impl Thrown {
    fn kinds(&self) -> impl Iterator<Item = Implicit> {
        Implicit::ALL.into_iter().filter(|kind| self.implicit & kind.bit() != 0)
    }
}

/// What a call or an instruction can lead to.
#[derive(Clone, Default)]
struct Outcome {
    completes: bool,
    value: State,
    thrown: Thrown,
}

#[derive(Default)]
struct Unit {
    params: Vec<Cell>,
    result: Cell,
    completes: bool,
    thrown: Thrown,
    callers: Watchers,
    /// Absent while the unit is being evaluated.
    work: Option<Work>,
    /// Whether C calls it, so that nothing catches what it throws.
    is_root: bool,
    /// The source line that first called it.
    reached_from: Option<(MethodId, u32)>,
}

enum Work {
    Function(Box<evaluate::Body>),
    Dispatch(calls::Fan),
}

pub struct Flow<'a> {
    source: &'a mut dyn Source,
    units: PrimaryMap<UnitId, Unit>,
    functions: FxHashMap<MethodId, Option<UnitId>>,
    fans: FxHashMap<calls::FanKey, UnitId>,
    worklist: Worklist,
    /// The unit being evaluated, and the source line that it has come to.
    current: UnitId,
    line: Option<(MethodId, u32)>,
    /// How many evaluations are under way, one inside another.
    depth: u32,
    types: types::Types,
    memory: memory::Memory,
    /// How many allocations of each class have been given an origin. Absent if they are not told apart.
    allocations: Option<FxHashMap<ClassId, usize>>,
    assignments: assignment::Summaries,
    /// Objects that have joined the pool, and that the memory has yet to hear of.
    newly_pooled: Vec<ObjectId>,
    hooks: BTreeMap<Hook, MethodId>,
    /// Whether the collector has been asked for its barriers.
    has_barriers: bool,
    /// A bit for each `Implicit` that some handler can catch.
    caught: u16,
    initializers: FxHashSet<ClassId>,
}

impl<'a> Flow<'a> {
    /// Runs the analysis from the program's exports. It changes no function.
    pub fn solve(source: &'a mut dyn Source, precision: Precision) -> Self {
        let mut flow = Self {
            source,
            units: PrimaryMap::new(),
            functions: FxHashMap::default(),
            fans: FxHashMap::default(),
            worklist: Worklist::default(),
            current: UnitId(0),
            line: None,
            depth: 0,
            types: types::Types::default(),
            memory: memory::Memory::default(),
            allocations: (precision == Precision::ByAllocation).then(FxHashMap::default),
            assignments: assignment::Summaries::default(),
            newly_pooled: Vec::new(),
            hooks: BTreeMap::new(),
            has_barriers: false,
            caught: 0,
            initializers: FxHashSet::default(),
        };
        // The first unit stands for the C that calls the roots. It has no work of its own.
        flow.units.push(Unit::default());
        for method in flow.program().exports.values().copied().collect::<Vec<_>>() {
            flow.enter_root(method, &[]);
        }
        flow.enter_hook(Hook::Poll, &[]);
        flow.enter_hook(Hook::CheckStack, &[]);
        flow.enter_hook(Hook::CheckStackAndPoll, &[]);
        loop {
            flow.absorb_pooled();
            let Some(unit) = flow.worklist.pop() else { return flow };
            flow.evaluate_unit(unit);
        }
    }

    /// The classes whose build-time initialisers read something that the program may change first.
    pub fn mistaken_initializers(&self) -> Vec<ClassId> {
        self.source
            .assumptions()
            .iter()
            .filter(|(_, read)| self.may_write(*read))
            .map(|(class, _)| *class)
            .collect()
    }

    fn program(&self) -> &Program {
        self.source.program()
    }

    fn world(&self) -> &World {
        &self.source.program().world
    }

    fn join(&mut self, into: &mut State, other: &State) -> bool {
        into.join(other, &self.source.program().world, &mut self.newly_pooled)
    }

    fn join_thrown(&mut self, into: &mut Thrown, other: &Thrown) -> bool {
        let before = (into.implicit, into.missing.is_some());
        into.implicit |= other.implicit;
        into.missing = into.missing.take().or_else(|| other.missing.clone());
        self.join(&mut into.objects, &other.objects) | (before != (into.implicit, into.missing.is_some()))
    }

    fn join_outcome(&mut self, into: &mut Outcome, other: &Outcome) {
        into.completes |= other.completes;
        self.join(&mut into.value, &other.value);
        self.join_thrown(&mut into.thrown, &other.thrown);
    }

    fn evaluate_unit(&mut self, unit: UnitId) {
        let Some(mut work) = self.units[unit].work.take() else { return };
        self.worklist.queued.remove(unit);
        let outer = (std::mem::replace(&mut self.current, unit), self.line);
        self.line = self.units[unit].reached_from;
        self.depth += 1;
        let params: Vec<_> = self.units[unit].params.iter().map(|cell| cell.state.clone()).collect();
        let outcome = match &mut work {
            Work::Function(body) => self.evaluate_body(body, &params),
            Work::Dispatch(fan) => self.evaluate_fan(fan, &params),
        };
        self.units[unit].work = Some(work);
        self.publish(unit, &outcome);
        self.depth -= 1;
        (self.current, self.line) = outer;
    }

    fn publish(&mut self, unit: UnitId, outcome: &Outcome) {
        let mut thrown = std::mem::take(&mut self.units[unit].thrown);
        let mut changed = self.join_thrown(&mut thrown, &outcome.thrown);
        let data = &mut self.units[unit];
        data.thrown = thrown;
        changed |= outcome.completes && !std::mem::replace(&mut data.completes, true);
        changed |= data.result.join(
            &outcome.value,
            Widening::GLOBAL,
            &self.source.program().world,
            &mut self.newly_pooled,
        );
        if changed {
            self.worklist.wake(&data.callers);
        }
        if data.is_root {
            let thrown = data.thrown.clone();
            let uncaught = self.throwables(&thrown);
            if !uncaught.is_empty() {
                self.enter_hook(Hook::Uncaught, &[uncaught]);
            }
        }
    }

    /// All that is thrown as an object. An implicit throwable is one, everywhere, once any handler wants its kind.
    fn throwables(&mut self, thrown: &Thrown) -> State {
        let mut objects = thrown.objects.clone();
        for kind in thrown.kinds() {
            // Where it is raised may not know yet that it is wanted. This call makes the unit hear when it does.
            if self.caught & kind.bit() != 0
                && let Some(make) = self.hook(Hook::Make(kind))
            {
                let made = self.call(make, &[]).value;
                self.join(&mut objects, &made);
            }
        }
        objects
    }
}
