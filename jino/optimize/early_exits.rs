//! Copies the tests with which a callee returns early to its busy calls, so that those cases make no call.
//!
//! Half of the calls in a recursion over a tree are such cases. The tests change nothing, so the callee can repeat them.

use cranelift_entity::EntitySet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::cost::{self, BlockHeat, Heat};
use crate::classes::{Marks, MethodId};
use crate::ir::{Block, BlockData, Builder, Cfg, Function, Inst, Op, Terminator, Type, Value, inline_call};

const LARGEST_TESTS: u32 = 8;
const LARGEST_ENDING: u32 = 12;

/// `own` is the function as it was before it was inlined into itself.
pub fn run(function: &mut Function, own: &Function, context: &Context<'_>) -> bool {
    let heat = BlockHeat::new(function, context.heat, &context.program.world);
    let mut fronts: FxHashMap<MethodId, Option<Function>> = FxHashMap::default();
    let mut chosen = FxHashSet::default();
    for (block, data) in &function.blocks {
        for inst in &data.insts {
            let Op::Call(callee) = inst.op else { continue };
            let (body, least) = match callee == own.method {
                true => (Some(own), Heat::Warm),
                false => (context.program.functions.get(&callee), Heat::Hot),
            };
            if heat.of(block) >= least
                && fronts.entry(callee).or_insert_with(|| front(body?, context)).is_some()
            {
                chosen.insert((inst.position, callee));
            }
        }
    }
    let is_chosen =
        |inst: &Inst| matches!(inst.op, Op::Call(callee) if chosen.contains(&(inst.position, callee)));
    function.expand(is_chosen, |builder, call| {
        let Op::Call(callee) = call.op else { return None };
        let first_new = builder.function.blocks.len();
        let result = inline_call(builder, fronts[&callee].as_ref()?, &call.args);
        // In a trace the call that is left still comes from the caller's line.
        let added = builder.function.blocks.values_mut().skip(first_new).flat_map(|data| &mut data.insts);
        added.filter(|inst| inst.op == call.op).for_each(|inst| inst.position = call.position);
        builder.function[result?].fact = builder.function[call.result?].fact.clone();
        result
    });
    function.tidy();
    !chosen.is_empty()
}

/// A function that does what the callee does: by itself where that returns early, and otherwise by calling it.
fn front(callee: &Function, context: &Context<'_>) -> Option<Function> {
    let world = &context.program.world;
    if world[callee.method].marks.intersects(Marks::NO_INLINE | Marks::COLD | Marks::BOXES) {
        return None;
    }
    let cfg = Cfg::new(callee);
    let cold = callee.cold_blocks(&cfg, world);
    let endings = endings(callee, &cold);
    let mut tests = tests(callee, &cfg, &endings, context);
    for &block in cfg.order.iter().rev() {
        if !callee[block].terminator.successors().any(|next| tests.contains(next) || endings.contains(next)) {
            tests.remove(block);
        }
    }
    tests.contains(Function::ENTRY).then_some(())?;

    let mut front = callee.clone();
    let rest = front.add_block([]);
    for block in tests.iter() {
        let edges = front[block].terminator.edges_mut();
        edges
            .filter(|edge| !tests.contains(edge.block) && !endings.contains(edge.block))
            .for_each(|edge| *edge = rest.into());
    }
    let mut builder = Builder { block: rest, ..Builder::new(&mut front) };
    let result = builder.inst(callee.result, Op::Call(callee.method), callee.params());
    builder.finish(Terminator::Return(result));
    front.tidy();
    front.compact_values();
    front.compact_positions();
    Some(front)
}

/// The blocks from which the function returns after a few instructions, and without a branch.
fn endings(function: &Function, cold: &EntitySet<Block>) -> EntitySet<Block> {
    let mut sizes: FxHashMap<Block, u32> = FxHashMap::default();
    for (block, data) in function.blocks.iter().rev().filter(|&(block, _)| !cold.contains(block)) {
        let after = match &data.terminator {
            Terminator::Return(_) => Some(0),
            Terminator::Jump(edge) => sizes.get(&edge.block).copied(),
            _ => None,
        };
        let calls = data.insts.iter().any(|inst| matches!(inst.op, Op::Call(_) | Op::Dispatch(_)));
        let size =
            after.map(|after| after + cost::of_block(data)).filter(|&size| size <= LARGEST_ENDING && !calls);
        sizes.extend(size.map(|size| (block, size)));
    }
    let mut endings = EntitySet::new();
    endings.extend(sizes.into_keys());
    endings
}

/// The first blocks of the function, as long as they are few, lie in no loop and change nothing.
fn tests(
    function: &Function,
    cfg: &Cfg,
    endings: &EntitySet<Block>,
    context: &Context<'_>,
) -> EntitySet<Block> {
    // Floats are dear to compare, and no analysis would find the callee's own test needless.
    let is_float = |&arg: &Value| matches!(function[arg].ty, Type::Float | Type::Double);
    let only_looks = |data: &BlockData| {
        matches!(data.terminator, Terminator::Jump(_) | Terminator::Branch { .. })
            && !data.insts.iter().flat_map(|inst| &inst.args).any(is_float)
            && data.insts.iter().all(|inst| {
                inst.op.is_check()
                    || !matches!(inst.op, Op::Call(_) | Op::Dispatch(_))
                        && context.effects.of(&inst.op, context.program).is_empty()
            })
    };
    let mut tests = EntitySet::new();
    let mut size = 0;
    for &block in cfg.order.iter().filter(|&&block| !endings.contains(block)) {
        let data = &function[block];
        if cfg.predecessors(block).iter().all(|&from| tests.contains(from))
            && only_looks(data)
            && size + cost::of_block(data) <= LARGEST_TESTS
        {
            size += cost::of_block(data);
            tests.insert(block);
        }
    }
    tests
}
