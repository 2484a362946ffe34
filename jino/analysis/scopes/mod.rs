//! What the compiler knows under `heap "regions"`: the areas that each reference can lead to, and who runs each function.
//!
//! Before the optimiser, that removes the checks that cannot fail, so that their objects are free to go too, and warns
//! of those that must. After it, that tells lowering which references and stores the collector need not hear of.
//!
//! Invariant: a task's area changes only around the call of a [`Gate`], and those are neither inlined nor merged.

mod areas;
mod checks;
mod solver;

use std::collections::BTreeMap;

use cranelift_entity::EntitySet;

use self::areas::{Areas, Gate};
use self::checks::{Check, Verdict};
use self::solver::Solver;
use super::chain::error_at_line;
use crate::classes::{Kind, Marks, MethodId, Origin};
use crate::config::Domain;
use crate::diagnostic::Diagnostic;
use crate::ir::{AreaCheck, AreaChecks, Function, Inst, Op, Program, Type, Value};

const GATES: [(&str, Gate); 4] = [
    ("runInScope", Gate::InnerScope),
    ("runInOuterScope", Gate::OuterScope),
    ("runOnHeap", Gate::Heap),
    ("runInImmortal", Gate::Immortal),
];

/// Which checks to remove.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Removal {
    None,
    Proved,
    /// Only to measure what the others cost.
    All,
}

fn gates(program: &Program) -> impl Iterator<Item = (MethodId, Gate)> {
    let world = &program.world;
    let own = world.find("jino/gc/regions/Areas").into_iter().flat_map(|class| &world[class].methods);
    let named =
        |&method: &MethodId| Some((method, GATES.iter().find(|(name, _)| *name == world[method].name)?.1));
    let initializers = program.initializers.keys().filter_map(|&class| world.initializer(class));
    own.filter_map(named).chain(initializers.map(|initializer| (initializer, Gate::Immortal)))
}

/// Run before the optimiser. Returns warnings of the stores that always fail.
pub fn remove_checks(program: &mut Program, domain: &Domain, removal: Removal) -> Vec<Diagnostic> {
    if !domain.heap.has_regions() {
        return Vec::new();
    }
    for (gate, _) in gates(program).collect::<Vec<_>>() {
        program.world.add_marks(gate, Marks::NO_INLINE);
    }
    let verdicts = checks::judge(program, domain);
    let verdict = |method, site| verdicts.get(&(method, site)).copied().unwrap_or_default();
    let stays = |method, site| {
        removal == Removal::None || removal == Removal::Proved && verdict(method, site).may_fail()
    };

    let (mut census, mut warnings) = (AreaChecks::default(), Vec::new());
    for function in program.functions.values() {
        for inst in function.insts() {
            let Some((check, site)) = Check::of(inst, &program.world) else { continue };
            let (is_load, verdict) = (matches!(check, Check::Load(_)), verdict(function.method, site));
            *(if is_load { &mut census.loads } else { &mut census.stores }) += 1;
            if stays(function.method, site) {
                let trace = function.trace(inst.position).collect();
                census.kept.push(AreaCheck { is_load, trace, reason: explain(verdict) });
            }
            if verdict.must_fail() && program.world[function.method].origin == Origin::Application {
                warnings.push(warning(program, function, inst));
            }
        }
    }
    let Program { functions, world, .. } = program;
    for (&method, function) in functions {
        let goes = |inst: &Inst| Check::of(inst, world).is_some_and(|(_, site)| !stays(method, site));
        function.expand(goes, |_, _| None);
        function.tidy();
    }
    program.area_checks = Some(census);
    warnings
}

fn explain(verdict: Verdict) -> &'static str {
    match (verdict.may_dangle, verdict.may_touch_heap) {
        _ if verdict.must_fail() => "the value is in a scope that ends before the holder does",
        (true, _) => "the value may be in a scope that ends before the holder does",
        (_, true) => "a critical task may find a reference to the heap here",
        _ => "the optimiser has not looked at it",
    }
}

fn warning(program: &Program, function: &Function, check: &Inst) -> Diagnostic {
    // The calls by which linking came here may be those of another scope's logic.
    let chain: Vec<_> = function.trace(check.position).map(|frame| (frame.method, frame.line)).collect();
    let message = "this store always throws IllegalAssignmentError: the object is in a scope, and its holder outlives that";
    let advice = "make the object in `MemoryArea.getMemoryArea(holder).executeInArea`, or for a static in `ImmortalMemory.instance().executeInArea`";
    error_at_line(&program.world, &chain, message.into(), [advice]).into_warning()
}

/// Run after the optimiser. Sets [`crate::ir::Fact::off_heap`] and [`Program::unguarded_holders`].
pub fn find_off_heap(program: &mut Program, domain: &Domain) {
    if !domain.heap.has_regions() {
        return;
    }
    // For each function that runs: the references that can lead to the heap, and the holders that get or lose such.
    let mut found = BTreeMap::<MethodId, [EntitySet<Value>; 2]>::new();
    Solver::solve(program, domain, None, |run| {
        let function = run.function;
        let [on_heap, guarded] = found.entry(function.method).or_default();
        on_heap
            .extend(run.values.iter().filter(|(_, areas)| areas.meets(Areas::HEAP)).map(|(value, _)| value));
        for inst in function.insts() {
            let contents = match inst.op {
                Op::PutField(field) if function[inst.args[1]].ty == Type::Ref => {
                    run.field(inst.args[0], field)
                }
                Op::Store(Kind::Reference) => run.elements(inst.args[0]),
                _ => continue,
            };
            guarded.extend(contents.meets(Areas::HEAP).then_some(inst.args[0]));
        }
    });
    for (method, [on_heap, guarded]) in found {
        let values = program.functions.get_mut(&method).into_iter().flat_map(|function| &mut function.values);
        for (value, data) in values.filter(|(_, data)| data.ty == Type::Ref) {
            data.fact.off_heap = !on_heap.contains(value);
            program.unguarded_holders.extend((!guarded.contains(value)).then_some((method, value)));
        }
    }
}
