//! Unrolls busy innermost loops that count: wholly if they are short, else a few turns to each test of the counter.
//!
//! A short loop then has constant indices, which can free an array. For the rest, a processor that neither predicts
//! nor overlaps instructions spends a large part of each small turn on the test and the jump.

use super::Context;
use super::cost::{self, BlockHeat, Heat};
use super::induction::{Counter, Induction};
use super::speculation::{add_preheaders, preheader};
use super::ssa::{Copies, Mapping};
use crate::analysis::conditions::Conditions;
use crate::ir::{Binary, Block, Builder, Cfg, Condition, Edge, Function, Inst, Loop, Op, Terminator, Type};

const MOST_TURNS: i64 = 16;
const LARGEST_UNROLLED: i64 = 160;
/// The turns to each test, for bodies up to a size.
const FACTORS: [(u32, i32); 2] = [(12, 4), (22, 2)];

struct Counted {
    preheader: Block,
    blocks: Vec<Block>,
    counter: Counter,
    /// The index of the header's edge that stays in the loop.
    stays: usize,
    size: u32,
    /// How often the header lets the body run, if that is a constant.
    turns: Option<i64>,
}

pub fn wholly(function: &mut Function, context: &Context<'_>) -> bool {
    let Some(loops) = find(function, context) else { return false };
    let mut copies = Copies::new();
    for found in loops {
        let fits = |&turns: &i64| turns <= MOST_TURNS && turns * i64::from(found.size) <= LARGEST_UNROLLED;
        if let Some(turns) = found.turns.filter(fits) {
            // In the last copy the test fails, which folding will see.
            let first = chain(function, &mut copies, &found, turns + 1, found.blocks[0]);
            redirect(function, found.preheader, found.blocks[0], first[0].blocks[&found.blocks[0]]);
        }
    }
    copies.finish(function);
    true
}

pub fn partly(function: &mut Function, context: &Context<'_>) -> bool {
    let Some(loops) = find(function, context) else { return false };
    let mut copies = Copies::new();
    for found in loops {
        let is_plain = |inst: &Inst| !inst.op.can_throw() || inst.op.is_check();
        let factor = FACTORS.iter().find(|(largest, _)| found.size <= *largest).map(|&(_, factor)| factor);
        let ahead = factor.and_then(|factor| found.counter.step.times.checked_mul(factor - 1));
        if let Some((factor, ahead)) = factor.zip(ahead)
            && found.turns.is_none_or(|turns| turns >= 2 * i64::from(factor))
            && found.blocks.iter().flat_map(|&block| &function[block].insts).all(is_plain)
        {
            add_wide_loop(function, &mut copies, &found, factor, ahead);
        }
    }
    copies.finish(function);
    true
}

/// Absent if the function has no loops, and so has not been touched.
fn find(function: &mut Function, context: &Context<'_>) -> Option<Vec<Counted>> {
    add_preheaders(function).then_some(())?;
    let cfg = Cfg::new(function);
    let conditions = Conditions::new(function, &cfg);
    let heat = BlockHeat::new(function, context.heat, &context.program.world);
    let is_innermost = |&(index, found): &(usize, &Loop)| {
        found.blocks.iter().all(|&block| heat.loops.innermost(block) == Some(index))
    };
    let loops = heat.loops.all.iter().enumerate().filter(is_innermost).map(|(_, found)| found);
    Some(
        loops
            .filter(|found| heat.of(found.header) == Heat::Hot)
            .filter_map(|found| counted(&conditions, found))
            .collect(),
    )
}

/// The loop, if its header ends in the test of a counter with a constant step.
fn counted(conditions: &Conditions<'_>, found: &Loop) -> Option<Counted> {
    let Conditions { function, cfg, definitions, .. } = conditions;
    let preheader = preheader(function, cfg, found)?;
    let Terminator::Branch { then, otherwise, .. } = &function[found.header].terminator else { return None };
    let (stays, body) = match [then, otherwise].map(|edge| found.blocks.contains(&edge.block)) {
        [true, false] => (0, then.block),
        [false, true] => (1, otherwise.block),
        _ => return None,
    };
    let is_fixed = |value| definitions.get(value).is_some_and(|home| cfg.dominates(home.block(), preheader));
    let counter = Induction::new(conditions, found, preheader)
        .counter_in(body, &is_fixed)
        .filter(|counter| counter.step.factor.is_none())?;
    let [first, limit] =
        [counter.first, counter.limit].map(|value| function[value].fact.range.single().map(i64::from));
    let step = i64::from(counter.step.times);
    let turns =
        first.zip(limit).filter(|(_, limit)| i32::try_from(limit + step).is_ok()).map(|(first, limit)| {
            let inclusive = i64::from(matches!(counter.condition, Condition::Le | Condition::Ge));
            ((limit - first) * step.signum() + inclusive + step.abs() - 1).max(0) / step.abs()
        });
    let size = found.blocks.iter().map(|&block| cost::of_block(&function[block])).sum();
    Some(Counted { preheader, blocks: found.blocks.clone(), counter, stays, size, turns })
}

fn redirect(function: &mut Function, block: Block, from: Block, to: Block) {
    function[block].terminator.edges_mut().filter(|edge| edge.block == from).for_each(|edge| edge.block = to);
}

/// Copies of the loop's blocks, each of which goes on to the next, and the last to `after`.
fn chain(
    function: &mut Function,
    copies: &mut Copies,
    found: &Counted,
    count: i64,
    after: Block,
) -> Vec<Mapping> {
    let header = found.blocks[0];
    let turns: Vec<_> = (0..count).map(|_| copies.copy(function, &found.blocks)).collect();
    for (index, turn) in turns.iter().enumerate() {
        let next = turns.get(index + 1).map_or(after, |next| next.blocks[&header]);
        found
            .blocks
            .iter()
            .for_each(|block| redirect(function, turn.blocks[block], turn.blocks[&header], next));
    }
    turns
}

/// Puts a loop of `factor` turns before the original, which is left with the last few. `ahead` is how far the counter
/// has moved when the last of them starts.
fn add_wide_loop(function: &mut Function, copies: &mut Copies, found: &Counted, factor: i32, ahead: i32) {
    let header = found.blocks[0];
    let Counter { value, condition, limit, .. } = found.counter;
    let originals = function[header].params.clone();
    let (Terminator::Jump(entry), Some(index)) =
        (function[found.preheader].terminator.clone(), originals.iter().position(|&param| param == value))
    else {
        return;
    };
    let wide = function.add_block([]);
    let args: crate::ir::Values =
        originals.iter().map(|&param| function.values.push(function[param].clone())).collect();
    function[wide].params = args.clone();
    let turns = chain(function, copies, found, factor.into(), wide);
    for turn in &turns {
        let data = &mut function[turn.blocks[&header]];
        let body = data.terminator.edges().nth(found.stays).cloned();
        data.terminator = body.map_or(Terminator::Unreachable, Terminator::Jump);
    }

    let mut builder = Builder { block: found.preheader, ..Builder::new(function) };
    let distance = builder.int(ahead);
    let nearer = builder.value(Type::Int, Op::Binary(Binary::Sub), &[limit, distance]);
    let fits = builder.value(
        Type::Int,
        Op::Compare(if ahead > 0 { Condition::Lt } else { Condition::Gt }),
        &[nearer, limit],
    );
    builder.finish(Terminator::Branch {
        condition: fits,
        then: Edge { block: wide, args: entry.args.clone() },
        otherwise: entry,
    });
    builder.block = wide;
    let has_room = builder.value(Type::Int, Op::Compare(condition), &[args[index], nearer]);
    let then = Edge { block: turns[0].blocks[&header], args: args.clone() };
    builder.finish(Terminator::Branch { condition: has_room, then, otherwise: Edge { block: header, args } });
}
