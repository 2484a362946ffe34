//! Judges each of the collector's checks: it can never fail, it may, or it must.

use std::collections::BTreeMap;

use super::areas::{Areas, Context};
use super::solver::{Run, Solver};
use crate::classes::{MethodId, World};
use crate::config::Domain;
use crate::ir::{Block, Cfg, Const, Definitions, Function, Inst, Op, Program, Value};
use crate::translate::is_collector_check;

/// A call of one of the checks in `jino.vm.Heap`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Check {
    Load(Value),
    /// The holder is null for a static.
    Store {
        holder: Value,
        value: Value,
    },
    InitialValue(Value),
    Copy {
        source: Value,
        target: Value,
    },
    Clone,
}

impl Check {
    /// With its last argument, the site, which tells it from the function's others.
    pub fn of(inst: &Inst, world: &World) -> Option<(Self, Value)> {
        let Op::Call(method) = inst.op else { return None };
        let (&site, args) = inst.args.split_last().filter(|_| is_collector_check(world, method))?;
        let check = match (world[method].name.as_str(), args) {
            ("checkLoad", &[value]) => Self::Load(value),
            ("checkStore", &[holder, value]) => Self::Store { holder, value },
            ("checkInitialValue", &[value]) => Self::InitialValue(value),
            ("checkCopy", &[source, _, target, _]) => Self::Copy { source, target },
            ("checkClone", _) => Self::Clone,
            _ => return None,
        };
        Some((check, site))
    }
}

/// What a check can do, over all the ways in which its function runs.
#[derive(Debug, Clone, Copy, Default)]
pub struct Verdict {
    /// The value may be in a scope that ends before the holder does.
    pub may_dangle: bool,
    /// A critical task may touch the heap.
    pub may_touch_heap: bool,
    may_pass: bool,
}

impl Verdict {
    pub fn may_fail(self) -> bool {
        self.may_dangle || self.may_touch_heap
    }

    pub fn must_fail(self) -> bool {
        self.may_dangle && !self.may_pass
    }
}

/// By function and site. A check that has none never runs.
pub type Verdicts = BTreeMap<(MethodId, Value), Verdict>;

pub fn judge(program: &Program, domain: &Domain) -> Verdicts {
    let is_exact = domain.heap.settings.get("access").and_then(|access| access.as_text()) == Some("exact");
    let mut verdicts = Verdicts::new();
    let scopes = domain.heap.settings.get("scopes").and_then(|scopes| scopes.as_integer()).unwrap_or(0);
    Solver::solve(program, domain, Some(scopes as u32), |run| {
        let function = run.function;
        for (check, site) in function.insts().filter_map(|inst| Check::of(inst, &program.world)) {
            let Access { loaded, holder, stored, is_surely_stored } = Access::of(check, run);
            let touched = if is_exact { loaded } else { holder | stored };
            let verdict = verdicts.entry((function.method, site)).or_default();
            verdict.may_touch_heap |= run.context.is_critical && touched.meets(Areas::HEAP);
            verdict.may_dangle |= !run.context.allows(holder, stored);
            verdict.may_pass |= !is_surely_stored
                || !stored.is_empty() && !holder.is_empty() && !Context::forbids(holder, stored);
        }
    });
    for function in program.functions.values() {
        settle_locally(function, &program.world, &mut verdicts);
    }
    verdicts
}

/// What a check is about, in one run.
#[derive(Default)]
struct Access {
    loaded: Areas,
    holder: Areas,
    stored: Areas,
    /// Whether there is exactly one value, and it is not null.
    is_surely_stored: bool,
}

impl Access {
    fn of(check: Check, run: &mut Run<'_, '_>) -> Self {
        let function = run.function;
        let store = |holder, value: Value, run: &Run<'_, '_>| Self {
            holder,
            stored: run.values[value],
            is_surely_stored: function[value].fact.non_null,
            ..Self::default()
        };
        let copy = |holder, copied| Self { loaded: copied, holder, stored: copied, is_surely_stored: false };
        match check {
            Check::Load(value) => Self { loaded: run.values[value], ..Self::default() },
            Check::Store { holder, value } if run.values[holder].is_empty() && is_null(function, holder) => {
                store(Areas::IMMORTAL, value, run)
            }
            Check::Store { holder, value } => store(run.values[holder].holders(), value, run),
            Check::InitialValue(value) => store(run.context.area, value, run),
            Check::Copy { source, target } => copy(run.values[target].holders(), run.elements(source)),
            Check::Clone => copy(run.context.area, Areas::ANY),
        }
    }
}

fn is_null(function: &Function, value: Value) -> bool {
    function.insts().any(|inst| inst.result == Some(value) && inst.op == Op::Const(Const::Null))
}

/// Wherever they lie, an object may refer to itself, to what it leads to already, and to what it was just allowed to.
fn settle_locally(function: &Function, world: &World, verdicts: &mut Verdicts) {
    let mut stores: Vec<(Block, Check, Value)> = Vec::new();
    for (block, data) in &function.blocks {
        let checks = data.insts.iter().filter_map(|inst| Check::of(inst, world));
        let own = checks.filter(|(check, _)| matches!(check, Check::Store { .. }));
        stores.extend(own.map(|(check, site)| (block, check, site)));
    }
    if stores.is_empty() {
        return;
    }
    let (cfg, definitions) = (Cfg::new(function), Definitions::new(function));
    let loaded_from = |value: &Value| {
        let inst = definitions.inst(function, *value)?;
        matches!(inst.op, Op::GetField(_) | Op::Load(_)).then(|| inst.args[0])
    };
    for (index, &(block, check, site)) in stores.iter().enumerate() {
        let (Check::Store { holder, value }, Some(verdict)) =
            (check, verdicts.get_mut(&(function.method, site)))
        else {
            continue;
        };
        // The handler of a guarded check is dominated by it too.
        let has_passed = |&(earlier, same, _): &(Block, Check, Value)| {
            same == check && function[earlier].guarded().is_none() && cfg.dominates(earlier, block)
        };
        verdict.may_dangle = verdict.may_dangle
            && !std::iter::successors(Some(value), loaded_from).any(|source| source == holder)
            && !stores[..index].iter().any(has_passed);
    }
}
