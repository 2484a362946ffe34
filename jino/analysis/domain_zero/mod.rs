//! Domain zero: the part of a collector that has a heap of its own, which it resets.
//!
//! Its code is all that the collector's `@DomainZero` methods reach. What that allocates while the collector boots is the
//! base set, and the rest is short-lived. [`check`] proves that no short-lived object is used after a reset:
//!
//! - No reference crosses the border, by call or through a shared variable, so only domain zero has to be looked at.
//! - A short-lived object can be reached only from a local, an *anchor* (a variable that survives the reset), or
//!   another short-lived object. [`lifetimes`] finds the locals and the anchors.
//! - No such local is live across a reset, and each anchor is overwritten before it is read again ([`reset`]).

mod lifetimes;
mod reset;

use std::collections::BTreeSet;

use self::lifetimes::Lifetimes;
use super::chain::{Step, call_chain, error_at_line};
use crate::classes::{Marks, MethodId};
use crate::config::Domain;
use crate::diagnostic::Errors;
use crate::ir::{Definitions, Function, Hook, Implicit, Inst, Op, Position, Program, Terminator, Type};

const RESET: &str = "jino.vm.ZeroHeap.reset";

/// Which functions run where. One can be on both sides, and can run both during the boot and after it.
pub struct Border {
    pub inside: BTreeSet<MethodId>,
    pub outside: BTreeSet<MethodId>,
    /// The ways in while the collector boots, and afterwards.
    booting: BTreeSet<MethodId>,
    running: BTreeSet<MethodId>,
}

impl Border {
    pub fn new(program: &Program) -> Self {
        let is_entry = |method: &MethodId| program.world[*method].marks.contains(Marks::DOMAIN_ZERO);
        let up_to_border = |roots: Vec<_>| -> (BTreeSet<_>, BTreeSet<_>) {
            reachable(program, roots, |method| !is_entry(&method)).into_iter().partition(is_entry)
        };
        let boot = program.hooks.get(&Hook::BootHeap).copied();
        let (booting, mut outside) = up_to_border(boot.into_iter().collect());
        let (running, rest) = up_to_border(program.roots().filter(|&root| Some(root) != boot).collect());
        outside.extend(rest);
        let inside = reachable(program, booting.union(&running).copied().collect(), |_| true);
        Self { inside, outside, booting, running }
    }
}

/// The roots and what they call, looking into only the functions that `enters` picks.
fn reachable(
    program: &Program,
    mut pending: Vec<MethodId>,
    enters: impl Fn(MethodId) -> bool,
) -> BTreeSet<MethodId> {
    let mut found = BTreeSet::new();
    while let Some(method) = pending.pop() {
        if let Some(function) = program.functions.get(&method)
            && found.insert(method)
            && enters(method)
        {
            pending.extend(function.insts().flat_map(|inst| inst.op.callees()));
        }
    }
    found
}

/// Run before the optimiser, so that what is refused does not depend on it.
pub fn check(program: &Program, domain: &Domain) -> Result<(), Errors> {
    let border = Border::new(program);
    if border.inside.is_empty() {
        return Ok(());
    }
    let mut report = Report { program, errors: Errors::default(), reported: BTreeSet::new() };
    check_entries(&border, domain, &mut report);
    std::mem::take(&mut report.errors).or_ok(())?;
    let lifetimes = Lifetimes::new(program, &border);
    for method in &border.inside {
        check_inside(&program.functions[method], &mut report);
    }
    for method in &border.outside {
        check_outside(&program.functions[method], &border, &lifetimes, &mut report);
    }
    reset::check(&border, &lifetimes, &mut report);
    report.errors.or_ok(())
}

struct Report<'a> {
    program: &'a Program,
    errors: Errors,
    reported: BTreeSet<String>,
}

impl Report<'_> {
    /// Says each thing once.
    fn refuse(&mut self, function: &Function, position: Position, message: String, advice: &str) {
        if self.reported.insert(message.clone()) {
            let mut chain = call_chain(self.program, &function.trace(position).collect::<Vec<_>>());
            // How the application comes to call its collector explains nothing.
            let is_entry =
                |&(method, _): &Step| self.program.world[method].marks.contains(Marks::DOMAIN_ZERO);
            chain.truncate(chain.iter().rposition(is_entry).map_or(chain.len(), |entry| entry + 1));
            self.errors.push(error_at_line(&self.program.world, &chain, message, [advice]));
        }
    }

    fn is_reset(&self, method: MethodId) -> bool {
        self.program.world[method].name == "reset" && self.program.world.method_name(method) == RESET
    }
}

fn check_entries(border: &Border, domain: &Domain, report: &mut Report<'_>) {
    let (program, world) = (report.program, &report.program.world);
    let collector = world.find(&domain.heap.class.replace('.', "/"));
    for &entry in border.booting.union(&border.running) {
        if !collector
            .is_some_and(|collector| world.lineage(collector).any(|class| class == world[entry].class))
        {
            let message = format!(
                "`{}` is marked @DomainZero, but is no method of the collector",
                world.method_name(entry)
            );
            report.refuse(
                &program.functions[&entry],
                Function::START,
                message,
                "all that the collector's marked methods call runs in domain zero, with no mark",
            );
        }
    }
}

fn check_inside(function: &Function, report: &mut Report<'_>) {
    let world = &report.program.world;
    for block in function.blocks.values() {
        for inst in &block.insts {
            let (message, advice) = match inst.op {
                Op::Initialize(class) => (
                    format!(
                        "domain zero uses `{}`, which is initialised at run time",
                        world[class].java_name()
                    ),
                    "give its statics their values in the collector's `boot()`",
                ),
                Op::Clone => ("domain zero cannot clone an object".into(), "copy it with a constructor"),
                _ => continue,
            };
            report.refuse(function, inst.position, message, advice);
        }
        if let (Some(inst), Terminator::Catch { catches, .. }) = (block.guarded(), &block.terminator)
            && catches.iter().any(|&class| world[class].name != Implicit::OutOfMemory.class_name())
        {
            let message = "domain zero can catch only `OutOfMemoryError`".into();
            report.refuse(
                function,
                inst.position,
                message,
                "any other throwable there is a fault of the domain",
            );
        }
    }
}

fn check_outside(function: &Function, border: &Border, lifetimes: &Lifetimes<'_>, report: &mut Report<'_>) {
    let world = &report.program.world;
    let passes_object = |inst: &Inst| {
        let mut values = inst.args.iter().chain(&inst.result).map(|&value| &function[value]);
        values.any(|value| value.ty == Type::Ref && value.fact.may_be_allocated)
    };
    let definitions = Definitions::new(function);
    for inst in function.insts() {
        for callee in inst.op.callees() {
            if report.is_reset(callee) {
                let message = "domain zero's heap is reset from outside it".into();
                report.refuse(function, inst.position, message, "mark the method @DomainZero");
            } else if (border.booting.contains(&callee) || border.running.contains(&callee))
                && passes_object(inst)
            {
                let message = format!(
                    "a reference crosses the border of domain zero at `{}`",
                    world.method_name(callee)
                );
                report.refuse(function, inst.position, message, "pass numbers and addresses");
            }
        }
        if let Some(field) = lifetimes.own_variable(function, &definitions, inst) {
            let message =
                format!("`{}` belongs to domain zero, but is used outside it", world.field_name(field));
            report.refuse(function, inst.position, message, "use it in a method that is marked @DomainZero");
        }
    }
}
