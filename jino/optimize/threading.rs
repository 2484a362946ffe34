//! Jump threading: an edge that settles the test at the end of a small block gets a copy of the block without it.
//!
//! Inlining leaves many of these, where a callee returns a constant or a new object and its caller tests for it.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::facts::{self, Verdict};
use super::ssa::Copies;
use super::{Context, Goal};
use crate::analysis::conditions::{Conditions, Point};
use crate::ir::{Block, Cfg, Edge, Fact, Function, Range, Terminator, Type, Value};

/// An edge, by its source and its index there, with the index of the edge by which it leaves its target.
struct Thread {
    from: Block,
    edge: usize,
    exit: usize,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    let most_insts = if context.goal == Goal::Speed { 6 } else { 1 };
    let is_candidate = |function: &Function, block: Block| {
        let data = &function[block];
        matches!(data.terminator, Terminator::Branch { .. } | Terminator::Switch { .. })
            && data.insts.len() <= most_insts
            && !data.is_handler()
            && data.insts.iter().all(|inst| inst.op.is_check() || !inst.op.can_throw())
    };
    if !function.blocks.keys().skip(1).any(|block| is_candidate(function, block)) {
        return false;
    }
    let cfg = Cfg::new(function);
    let conditions = Conditions::new(function, &cfg);
    let mut plans = Vec::new();
    let mut planned = EntitySet::new();
    for &block in &cfg.order[1..] {
        let predecessors = cfg.predecessors(block);
        // Threading through a loop's header would give the loop a second entry.
        let waits = |&from: &Block| cfg.is_back_edge(from, block) || planned.contains(from);
        if predecessors.len() < 2 || !is_candidate(function, block) || predecessors.iter().any(waits) {
            continue;
        }
        let mut threads = Vec::new();
        for from in predecessors.chunk_by(|a, b| a == b).map(|same| same[0]) {
            for (edge, data) in
                function[from].terminator.edges().enumerate().filter(|(_, edge)| edge.block == block)
            {
                threads.extend(exit_taken(&conditions, from, data, context).map(|exit| Thread {
                    from,
                    edge,
                    exit,
                }));
            }
        }
        if !threads.is_empty() {
            planned.insert(block);
            plans.push((block, threads));
        }
    }
    if plans.is_empty() {
        return false;
    }

    let mut copies = Copies::new();
    for (block, threads) in plans {
        let mut by_exit = FxHashMap::default();
        for Thread { from, edge, exit } in threads {
            let copy = *by_exit.entry(exit).or_insert_with(|| {
                let copy = copies.copy(function, &[block]).blocks[&block];
                let onward = function[copy].terminator.edges().nth(exit).cloned();
                function[copy].terminator = onward.map_or(Terminator::Unreachable, Terminator::Jump);
                copy
            });
            function[from].terminator.edges_mut().skip(edge).take(1).for_each(|edge| edge.block = copy);
        }
    }
    copies.finish(function);
    true
}

/// The index of the edge by which the target of `edge` is left, if that is certain.
fn exit_taken(conditions: &Conditions<'_>, from: Block, edge: &Edge, context: &Context<'_>) -> Option<usize> {
    let (function, world) = (conditions.function, &context.program.world);
    let data = &function[edge.block];
    let learned = conditions.on_edge(from, edge.block);
    let on_edge = |value: Value| {
        let mut fact = function[value].fact.clone();
        let direct = learned.iter().filter(|(subject, _)| *subject == value).map(|&(_, knowledge)| knowledge);
        for knowledge in conditions.at(value, Point::end(from)).chain(direct) {
            match function[value].ty {
                Type::Ref => conditions.refine(&mut fact, knowledge, world),
                Type::Int => fact.range = knowledge.narrow(fact.range, |other| function[other].fact.range),
                _ => {}
            }
        }
        fact
    };
    let mut computed: SmallVec<[(Value, Fact); 4]> = SmallVec::new();
    let fact_of =
        |value: Value, computed: &[(Value, Fact)]| match computed.iter().find(|(result, _)| *result == value)
        {
            Some((_, fact)) => fact.clone(),
            None => on_edge(
                data.params.iter().position(|&param| param == value).map_or(value, |index| edge.args[index]),
            ),
        };
    for inst in &data.insts {
        let Some(result) = inst.result else { continue };
        let args: SmallVec<[Fact; 2]> = inst.args.iter().map(|&arg| fact_of(arg, &computed)).collect();
        let args: SmallVec<[&Fact; 2]> = args.iter().collect();
        let ty = inst.args.first().map(|&arg| function[arg].ty);
        let fact = match facts::decide(&inst.op, ty, &args, world) {
            Some(Verdict::Is(holds)) => Fact::within(Range::exactly(holds.into())),
            _ => facts::of_result(&inst.op, ty, &args, world),
        };
        computed.push((result, fact));
    }
    let range = fact_of(data.terminator.operand()?, &computed).range;
    match &data.terminator {
        Terminator::Switch { cases, .. } => {
            let key = range.single()?;
            Some(cases.iter().position(|case| case.0 == key).unwrap_or(cases.len()))
        }
        _ if range.contains(0) => range.single().map(|_| 1),
        _ => Some(0),
    }
}
