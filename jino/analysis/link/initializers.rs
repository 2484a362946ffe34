//! Decides for each class whether it is initialised at build time, and builds the lazy initialiser of those that are not.
//!
//! An initialiser runs at build time only if no program could tell: it calls no weavelet, throws nothing, is in no
//! cycle, and writes only its own statics and objects. It may read other classes' state on the assumption that this
//! never changes. Flow analysis tests each such assumption, and a class that was wrong is postponed to run time.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Linker;
use super::interpreter::Interpreter;
use crate::analysis::constants::{self, core_class};
use crate::analysis::flow::Location;
use crate::classes::{Access, ClassId, FieldId};
use crate::diagnostic::Diagnostic;
use crate::ir::{Builder, Condition, Initializer, Op, Terminator, Type};

/// A chain of initialisers longer than this is left to run time.
const DEEPEST_NESTING: usize = 48;

/// The states of a class at run time, as `jino.vm.Initializers` has them. A positive one names the task at work.
const NOT_STARTED: i32 = 0;
const FAILED: i32 = -1;
const DONE: i32 = -2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Running,
    Built,
    /// This class, or the one supertype that is all there is to do, is initialised at run time.
    RunTime(ClassId),
}

#[derive(Default)]
pub struct Initialization {
    statuses: FxHashMap<ClassId, Status>,
    /// The initialisers that are being interpreted, outermost first.
    running: Vec<ClassId>,
    postponed: FxHashSet<ClassId>,
    pub assumptions: Vec<(ClassId, Location)>,
}

impl Linker<'_> {
    pub(super) fn initialize(&mut self, class: ClassId) -> Option<ClassId> {
        let Status::RunTime(class) = self.status(class) else { return None };
        if !self.program.initializers.contains_key(&class) {
            self.add_initializer(class);
        }
        Some(class)
    }

    /// Initialises the class now if that is possible. To the initialiser that is running, its own class counts as built.
    pub(super) fn status(&mut self, class: ClassId) -> Status {
        match self.initialization.statuses.get(&class) {
            Some(Status::Running) if self.initialization.running.last() == Some(&class) => {
                return Status::Built;
            }
            Some(&status) => return status,
            None if self.initialization.running.len() > DEEPEST_NESTING => return Status::Running,
            None => {}
        }
        let parents = self.program.world.initialized_first(class);
        let Some(method) = self.program.world.initializer(class) else {
            let pending: Vec<_> = parents
                .into_iter()
                .map(|parent| self.status(parent))
                .filter(|&status| status != Status::Built)
                .collect();
            return match pending[..] {
                [] => Status::Built,
                [only] => only,
                _ => Status::RunTime(class),
            };
        };
        self.initialization.statuses.insert(class, Status::Running);
        self.initialization.running.push(class);
        let built = !self.initialization.postponed.contains(&class)
            && parents.into_iter().all(|parent| self.status(parent) == Status::Built)
            && Interpreter::run(self, class, method).is_some();
        self.initialization.running.pop();
        let status = if built { Status::Built } else { Status::RunTime(class) };
        self.initialization.statuses.insert(class, status);
        status
    }

    /// Forgets all that was initialised, and leaves these classes to run time from now on.
    pub(super) fn postpone(&mut self, classes: &[ClassId]) {
        let mut postponed = std::mem::take(&mut self.initialization.postponed);
        postponed.extend(classes);
        self.initialization = Initialization { postponed, ..Initialization::default() };
        self.program.snapshot.statics.clear();
    }

    /// Nothing can allocate the collector itself.
    pub(super) fn require_built_collector(&mut self) {
        let heap = &self.domain.heap;
        if self.status(self.program.world[self.collector].class) != Status::Built {
            let error = Diagnostic::error(format!(
                "the collector `{}` cannot be constructed at build time",
                heap.class
            ));
            let help =
                "its constructor and static initialiser may only set fields; move the rest into `boot()`";
            self.errors.push(error.at(&self.system.source, heap.span, "this heap").with_help(help));
        }
    }

    fn add_initializer(&mut self, class: ClassId) {
        let world = &mut self.program.world;
        let [done, state] = [("$initialized", "Z"), ("$initialization", "I")].map(|(name, descriptor)| {
            world.add_field(world.describe_field(class, name, descriptor, Access::STATIC | Access::SYNTHETIC))
        });
        let run = self.synthesize(class, "<initialize>", "()V", |builder, linker| {
            linker.build_initializer(builder, class, done, state)
        });
        self.program.initializers.insert(class, Initializer { done, run });
    }

    /// The procedure of section 5.5 of the JVM specification.
    fn build_initializer(
        &mut self,
        builder: &mut Builder<'_>,
        class: ClassId,
        done: FieldId,
        state: FieldId,
    ) {
        let [claim, wait, release, wrap] = ["claim", "await", "release", "wrap"]
            .map(|name| self.library_method("jino/vm/Initializers", name));
        let [begin, end] =
            ["beginInitializer", "endInitializer"].map(|name| self.library_method("jino/vm/Heap", name));
        let name = self.program.world[class].java_name();
        let name = constants::string(&mut self.program, &name);
        let world = &self.program.world;
        let set = |builder: &mut Builder<'_>, field, value| {
            let value = builder.int(value);
            builder.effect(Op::PutStatic(field), &[value]);
        };
        let [test, exit, handler] = [(); 3].map(|()| builder.function.add_block([]));
        builder.jump(test, &[]);

        builder.block = test;
        let current = builder.value(Type::Int, Op::GetStatic(state), &[]);
        let not_started = builder.int(NOT_STARTED);
        let is_first = builder.value(Type::Int, Op::Compare(Condition::Eq), &[current, not_started]);
        let (first, later) = builder.branch(is_first);

        builder.block = later;
        let name = builder.constant(name);
        let has_waited = builder.value(Type::Int, Op::Call(wait), &[current, name]);
        builder.finish(Terminator::Branch {
            condition: has_waited,
            then: test.into(),
            otherwise: exit.into(),
        });

        builder.block = first;
        let owner = builder.value(Type::Int, Op::Call(claim), &[]);
        builder.effect(Op::PutStatic(state), &[owner]);
        let area = builder.value(Type::Int, Op::Call(begin), &[]);
        builder.guard = Some((handler.into(), Arc::new([core_class(world, "java/lang/Throwable")])));
        world
            .initialized_first(class)
            .into_iter()
            .for_each(|parent| builder.effect(Op::Initialize(parent), &[]));
        if let Some(body) = world.initializer(class) {
            builder.call(body, &[], world);
        }
        builder.guard = None;
        set(builder, state, DONE);
        set(builder, done, 1);
        builder.call(end, &[area], world);
        builder.call(release, &[], world);
        builder.jump(exit, &[]);

        builder.block = handler;
        let thrown = builder.value(Type::Ref, Op::Caught, &[]);
        set(builder, state, FAILED);
        builder.call(end, &[area], world);
        builder.call(release, &[], world);
        let error = builder.value(Type::Ref, Op::Call(wrap), &[thrown]);
        builder.effect(Op::Throw, &[error]);

        builder.block = exit;
        builder.finish(Terminator::Return(None));
    }
}
