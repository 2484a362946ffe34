//! Refuses what an interrupt handler, an alarm callback or a hook cannot do: allocate, or call what may not run there.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::chain::{Step, error_at_line};
use crate::classes::{ClassId, MethodId};
use crate::config::{Domain, EntryKind, EntryPoint, HookKind};
use crate::diagnostic::Errors;
use crate::ir::{Function, Inst, Op, Program};
use crate::weave::Weavelets;

/// The entry points that are handlers, each with what to call it.
fn handlers(domain: &Domain) -> impl Iterator<Item = (&'static str, EntryPoint)> {
    domain.entry_points().into_iter().filter_map(|entry| match entry.kind {
        EntryKind::Isr => Some(("interrupt handler", entry)),
        EntryKind::Callback => Some(("alarm callback", entry)),
        EntryKind::Hook(kind) if kind != HookKind::Startup => Some(("hook", entry)),
        _ => None,
    })
}

/// The classes that a handler could be the first to use, and that are initialised at run time.
pub fn classes_to_initialize(program: &Program, domain: &Domain) -> BTreeSet<ClassId> {
    let mut pending: Vec<_> = handlers(domain).map(|(_, entry)| program.exports[&entry.symbol]).collect();
    let mut seen: BTreeSet<_> = pending.iter().copied().collect();
    let mut classes = BTreeSet::new();
    while let Some(method) = pending.pop() {
        for inst in program.functions.get(&method).into_iter().flat_map(Function::insts) {
            if let Op::Initialize(class) = inst.op {
                classes.insert(class);
            }
            pending.extend(inst.op.callees().filter(|&callee| seen.insert(callee)));
        }
    }
    classes
}

/// Run after the optimiser, since an object that it keeps off the heap is fine.
pub fn check(program: &Program, domain: &Domain, weavelets: &Weavelets) -> Result<(), Errors> {
    let world = &program.world;
    let offence = |inst: &Inst| match inst.op {
        Op::Native(native) => {
            let method = &world[native.method];
            let weavelet =
                weavelets.get(weavelets.find(&world[method.class].name, &method.name, &method.descriptor)?);
            let problem = || {
                (
                    format!("calls `{}`", world.method_name(native.method)),
                    "leave that to a task, and activate it from here",
                )
            };
            (!weavelet.interrupts).then(problem)
        }
        _ => inst
            .op
            .allocates()
            .then(|| ("allocates on the heap".into(), "make the object in the constructor, or in a task")),
    };
    let mut errors = Errors::default();
    for (what, entry) in handlers(domain) {
        if let Some(((problem, advice), chain)) = nearest(program, program.exports[&entry.symbol], offence) {
            errors.push(error_at_line(
                world,
                &chain,
                format!("the {what} `{}` {problem}", entry.name),
                [advice],
            ));
        }
    }
    errors.or_ok(())
}

/// What `find` says of the nearest instruction that it picks, and the calls that lead there from `root`.
fn nearest<T>(
    program: &Program,
    root: MethodId,
    find: impl Fn(&Inst) -> Option<T>,
) -> Option<(T, Vec<Step>)> {
    let mut chains = BTreeMap::from([(root, Vec::new())]);
    let mut pending = VecDeque::from([root]);
    while let Some(method) = pending.pop_front() {
        let Some(function) = program.functions.get(&method) else { continue };
        let outer: Vec<Step> = chains[&method].clone();
        for inst in function.insts() {
            let chain = || {
                function
                    .trace(inst.position)
                    .map(|frame| (frame.method, frame.line))
                    .chain(outer.iter().copied())
                    .collect()
            };
            if let Some(found) = find(inst) {
                return Some((found, chain()));
            }
            let initializer = match inst.op {
                Op::Initialize(class) if !program.initialized_at_start.contains(&class) => {
                    program.initializers.get(&class)
                }
                _ => None,
            };
            for callee in inst.op.callees().chain(initializer.map(|initializer| initializer.run)) {
                chains.entry(callee).or_insert_with(|| {
                    pending.push_back(callee);
                    chain()
                });
            }
        }
    }
    None
}
