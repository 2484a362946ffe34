//! Refuses what an interrupt handler, an alarm callback or a hook cannot do: allocate, or call what may not run there.

use std::collections::{BTreeMap, VecDeque};

use super::chain::{Step, error_at_line};
use crate::classes::MethodId;
use crate::config::{Domain, EntryKind, HookKind};
use crate::diagnostic::Errors;
use crate::ir::{Inst, Op, Program};
use crate::weave::Weavelets;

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
    for entry in domain.entry_points() {
        let what = match entry.kind {
            EntryKind::Isr => "interrupt handler",
            EntryKind::Callback => "alarm callback",
            EntryKind::Hook(kind) if kind != HookKind::Startup => "hook",
            _ => continue,
        };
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
            let initializer =
                if let Op::Initialize(class) = inst.op { program.initializers.get(&class) } else { None };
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
