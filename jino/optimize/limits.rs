//! Folds the bounds checks of a loop's counter into the loop's own test, where versioning would copy too much.
//!
//! The loop runs to the least of its limit and those lengths. Then a copy of its first few instructions runs once more,
//! with all their tests, and so either leaves the loop or throws where Java does.

use cranelift_entity::EntitySet;

use super::Context;
use super::cost;
use super::induction::{Counter, Induction, Slope};
use super::speculation::{add_preheaders, preheader};
use super::ssa::Copies;
use crate::analysis::conditions::{Conditions, Knowledge, Point};
use crate::ir::{
    Block, Builder, Cfg, Condition, Edge, Function, Loop, Loops, Op, Range, Terminator, Type, Value, Values,
};

/// Of what comes before the last check.
const LARGEST_COPY: u32 = 12;

struct Plan {
    preheader: Block,
    counter: Counter,
    /// Whether the loop ends only when the counter equals its limit.
    tests_equality: bool,
    /// The header, and the blocks that follow it in every turn up to the last check.
    blocks: Vec<Block>,
    /// Each check or branch, with the length that it tests the counter against.
    checks: Vec<(Point, Value)>,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    if !add_preheaders(function) {
        return false;
    }
    let cfg = Cfg::new(function);
    let cold = function.cold_blocks(&cfg, &context.program.world);
    let conditions = Conditions::new(function, &cfg);
    let loops = Loops::new(&cfg);
    let busy = loops.all.iter().filter(|found| !cold.contains(found.header));
    let plans: Vec<_> = busy.filter_map(|found| plan(&conditions, found, &cold)).collect();
    let mut copies = Copies::new();
    for plan in plans {
        apply(function, &plan, &mut copies, &cold);
    }
    copies.finish(function);
    true
}

fn plan(conditions: &Conditions<'_>, found: &Loop, cold: &EntitySet<Block>) -> Option<Plan> {
    let Conditions { function, cfg, definitions, .. } = conditions;
    let preheader = preheader(function, cfg, found)?;
    let is_fixed = |value| definitions.get(value).is_some_and(|home| cfg.dominates(home.block(), preheader));
    let only_next = |block: Block| {
        let mut usual = function[block].terminator.successors().filter(|&next| !cold.contains(next));
        let next = match block == found.header {
            true => usual.find(|next| found.blocks.contains(next)),
            false => usual.next().filter(|_| usual.next().is_none()),
        };
        next.filter(|&next| cfg.predecessors(next) == [block] && found.blocks.contains(&next))
    };
    let Terminator::Branch { condition, then, otherwise } = &function[found.header].terminator else {
        return None;
    };
    (found.blocks.contains(&then.block) != found.blocks.contains(&otherwise.block)).then_some(())?;
    let body = only_next(found.header)?;
    let counter = Induction::new(conditions, found, preheader).counter_in(body, &is_fixed)?;
    let tests_equality = match definitions.inst(function, *condition)?.op {
        Op::Compare(test) => matches!(test, Condition::Eq | Condition::Ne),
        _ => return None,
    };
    let firsts = if tests_equality { Range::exactly(0) } else { Range::NATURAL };
    (counter.step == Slope::of(1) && counter.condition == Condition::Lt).then_some(())?;
    function[counter.first].fact.range.within(firsts).then_some(())?;

    let mut plan =
        Plan { preheader, counter, tests_equality, blocks: vec![found.header], checks: Vec::new() };
    let mut size = cost::of_block(&function[found.header]);
    for block in std::iter::successors(Some(body), |&block| only_next(block)) {
        plan.blocks.push(block);
        for (index, inst) in function[block].insts.iter().enumerate() {
            if let (Op::BoundsCheck, &[checked, length]) = (&inst.op, &inst.args[..])
                && checked == counter.value
                && is_fixed(length)
                && size <= LARGEST_COPY
            {
                plan.checks.push((Point { block, index }, length));
            }
            size += cost::of_inst(inst);
        }
        let is_branch =
            matches!(function[block].terminator, Terminator::Branch { .. }) && size <= LARGEST_COPY;
        let shown = only_next(block).filter(|_| is_branch).map(|next| conditions.on_edge(block, next));
        plan.checks.extend(shown.into_iter().flatten().find_map(|shown| match shown {
            (checked, Knowledge::Relation(Condition::Lt, length))
                if checked == counter.value && is_fixed(length) =>
            {
                Some((Point::end(block), length))
            }
            _ => None,
        }));
    }
    let (last, _) = *plan.checks.last()?;
    plan.blocks.truncate(plan.blocks.iter().position(|&block| block == last.block)? + 1);
    // A loop that goes on after a failure can count past every length, and so round to negative numbers.
    let goes_on = |block: Block| cold.contains(block) && found.blocks.contains(&block);
    let mut exits = plan.checks.iter().flat_map(|(point, _)| function[point.block].terminator.successors());
    (!tests_equality || !exits.any(goes_on)).then_some(plan)
}

fn apply(function: &mut Function, plan: &Plan, copies: &mut Copies, cold: &EntitySet<Block>) {
    let header = plan.blocks[0];
    let Terminator::Jump(entry) = function[plan.preheader].terminator.clone() else { return };
    let last_turn = copies.copy(function, &plan.blocks).blocks;
    if let Some(&(point, _)) = plan.checks.last() {
        end_after(function, last_turn[&point.block], point.index, cold);
    }
    for &(Point { block, index }, _) in plan.checks.iter().rev() {
        if index < function[block].insts.len() {
            function[block].insts.remove(index);
        } else {
            keep_only(function, block, |next| !cold.contains(next));
        }
    }
    keep_only(function, header, |next| next == plan.blocks[1]);

    let originals = function[header].params.clone();
    let args: Values = originals.iter().map(|&param| function.values.push(function[param].clone())).collect();
    let counter = originals.iter().position(|&param| param == plan.counter.value).map(|index| args[index]);
    let start = function.add_block([]);
    function[start].params = args.clone();
    let edges = function.blocks.values_mut().flat_map(|data| data.terminator.edges_mut());
    edges.filter(|edge| edge.block == header).for_each(|edge| edge.block = start);

    let mut builder = Builder { block: plan.preheader, ..Builder::new(function) };
    let limit = least_limit(&mut builder, plan);
    builder.jump(start, &entry.args);
    builder.block = start;
    let args_of_test: Values = counter.into_iter().chain([limit]).collect();
    let condition = builder.value(Type::Int, Op::Compare(Condition::Lt), &args_of_test);
    let otherwise = Edge { block: last_turn[&header], args: args.clone() };
    builder.finish(Terminator::Branch { condition, then: Edge { block: header, args }, otherwise });
}

/// Cuts off what follows a check or a branch that is sure to fail, if no earlier one has.
fn end_after(function: &mut Function, block: Block, index: usize, cold: &EntitySet<Block>) {
    let count = function[block].insts.len();
    if index >= count {
        return keep_only(function, block, |next| cold.contains(next));
    }
    let nowhere = function.add_block([]);
    let data = &mut function[block];
    data.insts.truncate(index + 1);
    match &mut data.terminator {
        Terminator::Catch { next, .. } if index + 1 == count => *next = nowhere.into(),
        other => *other = Terminator::Unreachable,
    }
}

fn keep_only(function: &mut Function, block: Block, is_kept: impl Fn(Block) -> bool) {
    let kept = function[block].terminator.edges().find(|edge| is_kept(edge.block)).cloned();
    function[block].terminator = kept.map_or(Terminator::Unreachable, Terminator::Jump);
}

fn least_limit(builder: &mut Builder<'_>, plan: &Plan) -> Value {
    let mut choose = |condition: Condition, operands: [Value; 2], then: Value, otherwise: Value| {
        let holds = builder.value(Type::Int, Op::Compare(condition), &operands);
        let block = builder.function.add_block([Type::Int]);
        let [then, otherwise] = [then, otherwise].map(|value| Edge { block, args: [value][..].into() });
        builder.finish(Terminator::Branch { condition: holds, then, otherwise });
        builder.block = block;
        builder.function[block].params[0]
    };
    let mut limit = plan.counter.limit;
    if plan.tests_equality {
        // The counter starts at zero, so it never meets a negative limit.
        limit = choose(Condition::Lt, [limit, plan.counter.first], plan.checks[0].1, limit);
    }
    plan.checks
        .iter()
        .fold(limit, |limit, &(_, length)| choose(Condition::Lt, [length, limit], length, limit))
}
