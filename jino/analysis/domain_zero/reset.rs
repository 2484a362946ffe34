//! Refuses each way in which a short-lived object could be used after a reset.

use std::collections::{BTreeMap, BTreeSet};

use cranelift_entity::SecondaryMap;

use super::lifetimes::{Access, Lifetimes, Variable};
use super::{Border, Report, reachable};
use crate::classes::MethodId;
use crate::ir::{Block, Cfg, Definitions, Function, Inst, Liveness, Program, Terminator};

const KEEP_IT: &str = "or make the object in `boot()`, so that it is in the base set";

pub fn check(border: &Border, lifetimes: &Lifetimes<'_>, report: &mut Report<'_>) {
    let program = report.program;
    let Some(&reset) = border.inside.iter().find(|&&method| report.is_reset(method)) else { return };
    let resets = |method: &MethodId| reachable(program, vec![*method], |_| true).contains(&reset);
    let resetting: BTreeSet<_> = border.inside.iter().copied().filter(resets).collect();
    for entry in border.booting.intersection(&resetting) {
        let function = &program.functions[entry];
        let call = function.insts().find(|inst| calls_any(inst, &resetting));
        let message = "domain zero's heap is reset while the collector boots".into();
        let advice = "the base set is all that `boot()` allocates, so it is not complete until that returns";
        report.refuse(function, call.map_or(Function::START, |call| call.position), message, advice);
    }
    for method in &resetting {
        check_locals(&program.functions[method], &resetting, lifetimes, report);
    }
    for (place, &(method, position)) in &lifetimes.untracked {
        let place = place.map_or("an array".into(), |field| format!("`{}`", program.world.field_name(field)));
        let message = format!("a short-lived object is stored in {place}, where it would outlast the reset");
        let advice = format!(
            "keep it in a static or a field of the collector, and overwrite that at the reset; {KEEP_IT}"
        );
        report.refuse(&program.functions[&method], position, message, &advice);
    }
    for &variable in lifetimes.anchors.keys() {
        let exits = border.running.iter().map(|&entry| ((entry, Holds::ShortLived), None)).collect();
        Anchor { program, variable, reset, resetting: &resetting, lifetimes, exits }.check(border, report);
    }
}

fn calls_any(inst: &Inst, methods: &BTreeSet<MethodId>) -> bool {
    inst.op.callees().any(|callee| methods.contains(&callee))
}

fn check_locals(
    function: &Function,
    resetting: &BTreeSet<MethodId>,
    lifetimes: &Lifetimes<'_>,
    report: &mut Report<'_>,
) {
    let liveness = Liveness::new(function, &Cfg::new(function), |value| {
        lifetimes.may_be_short_lived(function.method, value)
    });
    for (block, data) in &function.blocks {
        let mut live: BTreeSet<_> =
            liveness.live_out(block).iter().copied().chain(data.terminator.uses()).collect();
        for inst in data.insts.iter().rev() {
            live.retain(|&value| {
                Some(value) != inst.result && lifetimes.may_be_short_lived(function.method, value)
            });
            if !live.is_empty() && calls_any(inst, resetting) {
                let name = report.program.world.method_name(function.method);
                let message =
                    format!("`{name}` holds a short-lived object in a local variable across the reset");
                report.refuse(
                    function,
                    inst.position,
                    message,
                    &format!("finish with it before the reset; {KEEP_IT}"),
                );
            }
            live.extend(&inst.args);
        }
    }
}

/// The worst that an anchor can refer to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holds {
    Lasting,
    ShortLived,
    Freed,
}

/// Follows one anchor through every path of domain zero.
struct Anchor<'a> {
    program: &'a Program,
    variable: Variable,
    reset: MethodId,
    resetting: &'a BTreeSet<MethodId>,
    lifetimes: &'a Lifetimes<'a>,
    /// What it holds when a function returns, by what it held at the call. Absent until a return is found.
    exits: BTreeMap<(MethodId, Holds), Option<Holds>>,
}

impl Anchor<'_> {
    fn check(mut self, border: &Border, report: &mut Report<'_>) {
        let name = self.program.world.field_name(self.variable.field);
        let message = format!("`{name}` can still refer to a short-lived object after the reset");
        let advice = format!("overwrite it before the reset, or before anything reads it again; {KEEP_IT}");
        let mut before = BTreeMap::new();
        while before != self.exits {
            before = self.exits.clone();
            for &(method, holds) in before.keys() {
                let function = &self.program.functions[&method];
                let exit = self.follow(function, holds, |read| {
                    report.refuse(function, read.position, message.clone(), &advice)
                });
                self.exits.insert((method, holds), exit);
            }
        }
        if border.running.iter().any(|&entry| self.exits[&(entry, Holds::ShortLived)] == Some(Holds::Freed)) {
            let (method, position) = self.lifetimes.anchors[&self.variable];
            report.refuse(&self.program.functions[&method], position, message, &advice);
        }
    }

    fn follow(&mut self, function: &Function, holds: Holds, mut misread: impl FnMut(&Inst)) -> Option<Holds> {
        let definitions = Definitions::new(function);
        let mut entering: SecondaryMap<Block, Option<Holds>> = SecondaryMap::new();
        entering[Function::ENTRY] = Some(holds);
        let (mut pending, mut exit) = (vec![Function::ENTRY], None);
        while let Some(block) = pending.pop() {
            let (mut now, mut abrupt) = (entering[block], None);
            for inst in &function[block].insts {
                let Some(holds) = now else { break };
                abrupt = Some(if calls_any(inst, self.resetting) {
                    Holds::Freed
                } else {
                    holds.max(Holds::ShortLived)
                });
                now = match Access::of(function, &definitions, inst) {
                    Some(access) => {
                        Some(self.after_access(function.method, &access, holds, || misread(inst)))
                    }
                    None => self.after_call(inst, holds),
                };
            }
            let terminator = &function[block].terminator;
            if let Terminator::Return(_) = terminator {
                exit = exit.max(now);
            }
            for successor in terminator.successors() {
                let arriving = if function[successor].is_handler() { abrupt } else { now };
                if arriving > entering[successor] {
                    entering[successor] = arriving;
                    pending.push(successor);
                }
            }
        }
        exit
    }

    fn after_access(&self, method: MethodId, access: &Access, holds: Holds, misread: impl FnOnce()) -> Holds {
        let may_be_anchor = match access.variable {
            Some(variable) => variable == self.variable,
            None => {
                access.place == Some(self.variable.field)
                    && access.holder.is_some_and(|holder| self.lifetimes.may_last(method, holder))
            }
        };
        match access.stored {
            Some(_) if access.variable != Some(self.variable) => holds,
            Some(value) if self.lifetimes.may_be_short_lived(method, value) => Holds::ShortLived,
            Some(_) => Holds::Lasting,
            None => {
                (may_be_anchor && holds == Holds::Freed).then(misread);
                holds
            }
        }
    }

    fn after_call(&mut self, inst: &Inst, holds: Holds) -> Option<Holds> {
        let exit = |callee| match holds {
            Holds::ShortLived if callee == self.reset => Some(Holds::Freed),
            _ => *self.exits.entry((callee, holds)).or_default(),
        };
        inst.op.callees().map(exit).max().unwrap_or(Some(holds))
    }
}
