//! Decides where a throwable can be caught, and makes only those places pay for it.
//!
//! A check whose exception some handler on a calling path wants becomes a branch that makes and throws the object. A
//! `Throw` that no handler wants reports at once. A function that throws to its callers leaves the object pending and
//! returns, and only calls to such functions are followed by a test.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Hooks, calls};
use crate::analysis::constants::{self, core_class};
use crate::classes::{ClassId, Marks, Method, MethodId, World};
use crate::ir::{
    BlockData, Builder, Classes, Const, Function, Hook, Implicit, Inst, Op, Program, Terminator, Type, Value,
};

/// What the handlers around a place want.
#[derive(Clone, Default, PartialEq)]
struct Wanted {
    /// A bit for each `Implicit`.
    implicit: u16,
    classes: BTreeSet<ClassId>,
}

impl Wanted {
    fn with_guard(&self, catches: &[ClassId], program: &Program) -> Self {
        let is_wanted = |kind: &Implicit| {
            program.hooks.contains_key(&Hook::Make(*kind))
                && catches.iter().any(|&class| kind.is_caught_by(class, &program.world))
        };
        let implicit =
            Implicit::ALL.into_iter().filter(is_wanted).fold(self.implicit, |all, kind| all | kind.bit());
        Self { implicit, classes: self.classes.iter().chain(catches).copied().collect() }
    }

    fn add(&mut self, other: &Self) -> bool {
        let before = (self.implicit, self.classes.len());
        self.implicit |= other.implicit;
        self.classes.extend(&other.classes);
        before != (self.implicit, self.classes.len())
    }

    fn wants_any_of(&self, thrown: &Classes, world: &World) -> bool {
        self.classes.iter().any(|&class| thrown.are_instances_of(class, world) != Some(false))
    }

    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// Returns the functions that can return with a throwable pending.
pub fn lower(program: &mut Program) -> BTreeSet<MethodId> {
    let mut wanted = propagate(program);
    let anything =
        Wanted { implicit: 0, classes: [core_class(&program.world, "java/lang/Throwable")].into() };
    wanted.extend(add_throwers(program).into_iter().map(|thrower| (thrower, anything.clone())));
    let details = constant_details(program);
    super::each_function(program, |function, hooks| {
        rewrite(function, hooks, &wanted[&function.method], &details)
    });

    let unguarded = |block: &BlockData| block.insts.len() - usize::from(block.guarded().is_some());
    let catching = || program.functions.values().filter(|function| !wanted[&function.method].is_empty());
    let open = || {
        catching().flat_map(|function| {
            function
                .blocks
                .values()
                .flat_map(|block| &block.insts[..unguarded(block)])
                .map(|inst| (function.method, &inst.op))
        })
    };
    let throwers = open().filter(|(_, op)| **op == Op::Throw).map(|(method, _)| method);
    let throwing = calls::reaching(
        throwers,
        open().flat_map(|(caller, op)| op.callees().map(move |callee| (caller, callee))),
    );

    super::each_function(program, |function, hooks| {
        if wanted[&function.method].is_empty() {
            report_pending(function, hooks, &throwing);
        }
        for block in function.blocks.values_mut() {
            if let (Some(inst), Terminator::Catch { next, .. }) = (block.guarded(), &block.terminator)
                && !leaves_pending(inst, &throwing)
            {
                block.terminator = Terminator::Jump(next.clone());
            }
        }
    });
    throwing
}

/// Joins each hook that makes an exception with the throw, so that a failed check is one call.
fn add_throwers(program: &mut Program) -> Vec<MethodId> {
    let makers = Implicit::ALL.map(|kind| Some((kind, *program.hooks.get(&Hook::Make(kind))?)));
    let add = |(kind, make): (Implicit, MethodId)| {
        let world = &mut program.world;
        let name = format!("{}$throw", world[make].name);
        let thrower = world.add_method(Method { name, result: None, ..world[make].clone() });
        let mut function = Function::new(thrower, world);
        let details = function.params().to_vec();
        let mut builder = Builder::new(&mut function);
        let throwable = builder.value(Type::Ref, Op::Call(make), &details);
        builder.effect(Op::Throw, &[throwable]);
        program.functions.insert(thrower, function);
        program.hooks.insert(Hook::Throw(kind), thrower);
        thrower
    };
    makers.into_iter().flatten().map(add).collect()
}

fn leaves_pending(inst: &Inst, throwing: &BTreeSet<MethodId>) -> bool {
    inst.op == Op::Throw || inst.op.callees().any(|callee| throwing.contains(&callee))
}

/// What the callers of each function want, over all paths.
fn propagate(program: &Program) -> BTreeMap<MethodId, Wanted> {
    let mut wanted: BTreeMap<_, _> =
        program.functions.keys().map(|&method| (method, Wanted::default())).collect();
    let has_handler = |function: &&Function| function.blocks.values().any(BlockData::is_handler);
    let mut pending: BTreeSet<_> =
        program.functions.values().filter(has_handler).map(|function| function.method).collect();
    while let Some(method) = pending.pop_first() {
        let outside = wanted[&method].clone();
        let mut pass = |callee, here: &Wanted| {
            pending.extend(wanted.get_mut(&callee).is_some_and(|own| own.add(here)).then_some(callee))
        };
        for block in program.functions[&method].blocks.values() {
            let inside = if let Terminator::Catch { catches, .. } = &block.terminator {
                Some(outside.with_guard(catches, program))
            } else {
                None
            };
            let here = inside.as_ref().unwrap_or(&outside);
            for inst in &block.insts {
                let throws_out =
                    |callee: &MethodId| !program.world[*callee].marks.contains(Marks::DOMAIN_ZERO);
                inst.op.callees().filter(throws_out).for_each(|callee| pass(callee, here));
                // Making an exception can fail only for lack of memory.
                if let Some(kind) = inst.op.raises().filter(|kind| here.implicit & kind.bit() != 0) {
                    let implicit = here.implicit & Implicit::OutOfMemory.bit();
                    pass(program.hooks[&Hook::Make(kind)], &Wanted { implicit, classes: BTreeSet::new() });
                }
            }
        }
    }
    wanted
}

/// The constants that go to the hook which makes an operation's exception.
fn constant_details(program: &mut Program) -> rustc_hash::FxHashMap<Op, Vec<Const>> {
    let ops = program.functions.values().flat_map(Function::insts).map(|inst| &inst.op);
    let is_made = |op: &&Op| op.raises().is_some_and(|kind| program.hooks.contains_key(&Hook::Make(kind)));
    let ops: Vec<_> =
        ops.filter(|op| matches!(op, Op::CastCheck(_) | Op::Missing(_))).filter(is_made).cloned().collect();
    let details = |op: Op| {
        let details = match &op {
            Op::Missing(missing) => {
                vec![constants::string(program, missing.error), constants::string(program, &missing.what)]
            }
            Op::CastCheck(class) => vec![Const::Object(constants::mirror(program, *class))],
            _ => Vec::new(),
        };
        (op, details)
    };
    ops.into_iter().map(details).collect()
}

fn rewrite(
    function: &mut Function,
    hooks: &Hooks<'_>,
    outside: &Wanted,
    details: &rustc_hash::FxHashMap<Op, Vec<Const>>,
) {
    let program = hooks.program;
    let may_be_wanted = !outside.is_empty() || function.blocks.values().any(BlockData::is_handler);
    function.expand(
        |inst| inst.op == Op::Throw || may_be_wanted && inst.op.raises().is_some(),
        |builder, inst| {
            let inside = builder.guard.as_ref().map(|(_, catches)| outside.with_guard(catches, program));
            let here = inside.as_ref().unwrap_or(outside);
            match inst.op.raises() {
                Some(kind) if here.implicit & kind.bit() != 0 => {
                    make_and_throw(builder, hooks, &inst, kind, details)
                }
                None if builder.guard.is_none()
                    && !here.wants_any_of(&builder.function[inst.args[0]].fact.classes, &program.world) =>
                {
                    report(builder, hooks, inst.args[0]);
                }
                _ => builder.push(inst),
            }
            None
        },
    );
}

fn make_and_throw(
    builder: &mut Builder<'_>,
    hooks: &Hooks<'_>,
    inst: &Inst,
    kind: Implicit,
    constants: &rustc_hash::FxHashMap<Op, Vec<Const>>,
) {
    let args = &inst.args[..];
    let passed = builder.function.add_block([]);
    if let Some(fails) =
        inst.op.is_check().then(|| builder.value(Type::Int, Op::Fails(Box::new(inst.op.clone())), args))
    {
        let failed = builder.function.add_block([]);
        builder.finish(Terminator::Branch {
            condition: fails,
            then: failed.into(),
            otherwise: passed.into(),
        });
        builder.block = failed;
    }
    let mut details = match inst.op {
        Op::Raise(_) => Vec::new(),
        _ => vec![builder.value(Type::Int, Op::Site(Some(kind)), &[])],
    };
    details.extend(match inst.op {
        Op::NullCheck | Op::ZeroCheck => &[],
        Op::StoreCheck => &args[1..],
        _ => args,
    });
    details.extend(constants.get(&inst.op).into_iter().flatten().map(|&constant| builder.constant(constant)));
    hooks.call(builder, Hook::Throw(kind), &details);
    builder.block = passed;
}

fn report(builder: &mut Builder<'_>, hooks: &Hooks<'_>, throwable: Value) {
    if hooks.has(Hook::Uncaught) {
        hooks.call(builder, Hook::Uncaught, &[throwable]);
    }
    builder.block = builder.function.add_block([]);
}

/// Guards the calls of a function that has no handler above it, where the callee throws for other callers' sake.
fn report_pending(function: &mut Function, hooks: &Hooks<'_>, throwing: &BTreeSet<MethodId>) {
    let handler = function.add_block([]);
    let catches: Arc<[_]> = Arc::new([core_class(&hooks.program.world, "java/lang/Throwable")]);
    function.expand(
        |inst| leaves_pending(inst, throwing),
        |builder, inst| {
            let own = builder.guard.clone();
            builder.guard.get_or_insert_with(|| (handler.into(), catches.clone()));
            builder.push(inst);
            builder.guard = own;
            None
        },
    );
    let mut builder = Builder { block: handler, ..Builder::new(function) };
    let throwable = builder.value(Type::Ref, Op::Caught, &[]);
    report(&mut builder, hooks, throwable);
}
