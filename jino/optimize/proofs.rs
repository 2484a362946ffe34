//! Removes the checks, and settles the tests and calls, that dominating conditions and ranges decide.

use smallvec::{SmallVec, smallvec};

use super::Context;
use super::facts::{self, Verdict};
use crate::analysis::conditions::{Conditions, Knowledge, Point};
use crate::analysis::ranges::Ranges;
use crate::classes::World;
use crate::ir::{
    Binary, Builder, Cfg, Condition, Const, Fact, Function, Inst, Op, Range, Terminator, Type, Value,
};

enum Edit {
    Settle(Verdict),
    /// Another operation, on the first argument and a constant.
    WithConstant(Binary, i32),
    /// The terminator's operand is this constant.
    Operand(i32),
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    let cfg = Cfg::new(function);
    let conditions = Conditions::new(function, &cfg);
    let ranges = Ranges::new(&conditions);
    let mut edits = Vec::new();
    for &block in &cfg.order {
        for (index, inst) in function[block].insts.iter().enumerate() {
            let point = Point { block, index };
            edits.extend(edit(inst, point, &ranges, &context.program.world).map(|edit| (point, edit)));
        }
        let point = Point::end(block);
        let operand = match function[block].terminator {
            Terminator::Branch { condition, .. } if is_nonzero(condition, point, &ranges) => Some(1),
            Terminator::Branch { condition: value, .. } | Terminator::Switch { value, .. } => {
                ranges.at(value, point).single()
            }
            _ => None,
        };
        edits.extend(operand.map(|operand| (point, Edit::Operand(operand))));
    }
    let intervals: Vec<_> = function.values.keys().map(|value| ranges.of(value)).collect();
    function.values.values_mut().zip(intervals).for_each(|(data, range)| data.fact.range = range);

    let changed = !edits.is_empty();
    // Backwards, so that each edit finds its instruction where it was.
    for (point, edit) in edits.into_iter().rev() {
        apply(function, point, edit);
    }
    function.tidy();
    changed
}

fn is_nonzero(value: Value, point: Point, ranges: &Ranges<'_>) -> bool {
    ranges.conditions.at(value, point).any(|knowledge| knowledge == Knowledge::NonZero)
        || !ranges.at(value, point).contains(0)
}

fn edit(inst: &Inst, point: Point, ranges: &Ranges<'_>, world: &World) -> Option<Edit> {
    let conditions = ranges.conditions;
    let ty = conditions.function[*inst.args.first()?].ty;
    let passes = |holds: bool| holds.then_some(Edit::Settle(Verdict::Passes));
    match (&inst.op, &inst.args[..], ty) {
        (Op::BoundsCheck, &[index, length], _) => {
            passes(ranges.proves_natural(index, point) && ranges.proves_at_most(index, length, -1, point))
        }
        (Op::SizeCheck, &[length], _) => passes(ranges.proves_natural(length, point)),
        (Op::ZeroCheck, &[divisor], _) => passes(is_nonzero(divisor, point, ranges)),
        (&Op::Compare(condition), &[left, right], Type::Int | Type::Long | Type::Ref) => {
            let outcome = repeated(conditions, condition, left, right, point).or_else(|| match ty {
                Type::Int => ranges.decide(left, condition, right, point),
                Type::Ref => {
                    let [left, right] = [left, right].map(|value| conditions.reference(value, point, world));
                    facts::are_same(&left, &right).map(|same| same == (condition == Condition::Eq))
                }
                _ => None,
            });
            outcome.map(|holds| Edit::Settle(Verdict::Is(holds)))
        }
        // C must allow for a negative dividend, which costs several instructions.
        (&Op::Binary(op @ (Binary::Div | Binary::Rem)), &[dividend, divisor], Type::Int) => {
            let divisor =
                ranges.of(divisor).single().filter(|&divisor| divisor > 0 && divisor.count_ones() == 1)?;
            ranges.proves_natural(dividend, point).then(|| match op {
                Binary::Div => Edit::WithConstant(Binary::Shr, divisor.trailing_zeros().cast_signed()),
                _ => Edit::WithConstant(Binary::And, divisor - 1),
            })
        }
        (
            Op::NullCheck
            | Op::CastCheck(_)
            | Op::StoreCheck
            | Op::InstanceOf(_)
            | Op::ClassIs(_)
            | Op::Dispatch(_),
            args,
            _,
        ) => {
            let count = if inst.op == Op::StoreCheck { 2 } else { 1 };
            let known: SmallVec<[Fact; 2]> =
                args[..count].iter().map(|&arg| conditions.reference(arg, point, world)).collect();
            let known: SmallVec<[&Fact; 2]> = known.iter().collect();
            facts::decide(&inst.op, Some(ty), &known, world).map(Edit::Settle)
        }
        _ => None,
    }
}

/// The outcome of a comparison that has been made before.
fn repeated(
    conditions: &Conditions<'_>,
    condition: Condition,
    left: Value,
    right: Value,
    point: Point,
) -> Option<bool> {
    let is_zero = conditions.definitions.constant(conditions.function, right).is_some_and(Const::is_zero);
    conditions.at(left, point).find_map(|knowledge| {
        let known = match knowledge {
            Knowledge::Relation(known, other) if other == right => known,
            Knowledge::NonZero if is_zero => Condition::Ne,
            _ => return None,
        };
        if known == condition { Some(true) } else { (known == condition.negated()).then_some(false) }
    })
}

fn apply(function: &mut Function, Point { block, index }: Point, edit: Edit) {
    let constant = |function: &mut Function, value: i32| {
        let mut builder = Builder { block, ..Builder::new(function) };
        let result = builder.int(value);
        builder.function[result].fact = Fact::within(Range::exactly(value));
        result
    };
    match edit {
        Edit::Settle(Verdict::Passes) => drop(function[block].insts.remove(index)),
        Edit::Settle(Verdict::Becomes(op)) => function[block].insts[index].op = op,
        Edit::Settle(Verdict::Is(holds)) => {
            let inst = &mut function[block].insts[index];
            (inst.op, inst.args) = (Op::Const(Const::Int(holds.into())), SmallVec::new());
        }
        Edit::WithConstant(op, operand) => {
            let operand = constant(function, operand);
            let insts = &mut function[block].insts;
            (insts[index].op, insts[index].args) = (Op::Binary(op), smallvec![insts[index].args[0], operand]);
            insts[index..].rotate_right(1);
        }
        Edit::Operand(operand) => {
            let operand = constant(function, operand);
            if let Terminator::Branch { condition: value, .. } | Terminator::Switch { value, .. } =
                &mut function[block].terminator
            {
                *value = operand;
            }
        }
    }
}
