//! What the facts of its arguments settle about an operation.

use std::sync::Arc;

use crate::classes::{ClassId, Kind, World};
use crate::ir::{Classes, Condition, Const, Dispatch, Fact, Op, Origins, Program, Range, Target, Type, fold};

/// No heap gives an array more bytes than this, as `jino.vm.Heap` sees to.
const LENGTHS: Range = Range::new(0, 1 << 30);

pub enum Verdict {
    /// The result of a test.
    Is(bool),
    /// The check cannot fail.
    Passes,
    /// A simpler operation does the same with the same arguments.
    Becomes(Op),
}

pub fn of_constant(constant: Const, program: &Program) -> Fact {
    match constant {
        Const::Int(value) => Fact::within(Range::exactly(value)),
        Const::Null => {
            Fact { classes: Classes::Exact(Arc::default()), may_be_allocated: false, ..Fact::default() }
        }
        Const::Object(object) => {
            let (origins, object) =
                (Origins::of_object(object, &program.snapshot), &program.snapshot[object]);
            let length = i32::try_from(object.elements().len())
                .ok()
                .filter(|_| program.world[object.class].element().is_some());
            Fact {
                range: length.map_or(Range::FULL, Range::exactly),
                may_be_allocated: false,
                origins,
                ..Fact::instance(object.class)
            }
        }
        _ => Fact::default(),
    }
}

/// The fact of the result. `ty` is the type of the first argument.
pub fn of_result(op: &Op, ty: Option<Type>, args: &[&Fact], world: &World) -> Fact {
    let length = |fact: &Fact| fact.range.intersection(LENGTHS).unwrap_or(LENGTHS);
    match (op, args) {
        (Op::Unary(op), [operand]) if ty == Some(Type::Int) => {
            Fact::within(fold::unary_range(*op, operand.range))
        }
        (Op::Binary(op), [left, right]) if ty == Some(Type::Int) => {
            Fact::within(fold::binary_range(*op, left.range, right.range))
        }
        (Op::Compare(_) | Op::InstanceOf(_) | Op::ClassIs(_) | Op::CanCopy, _) => {
            Fact::within(Range::BOOLEAN)
        }
        (Op::Order { .. }, _) => Fact::within(Range::new(-1, 1)),
        (Op::Length, [array]) => Fact::within(length(array)),
        (Op::Load(kind), _) => Fact::within(Range::of_kind(*kind)),
        (Op::GetField(field) | Op::GetStatic(field), _) => Fact::within(Range::of_kind(world[*field].kind)),
        (Op::New { class, .. } | Op::Emplace { class, .. }, _) => Fact::instance(*class),
        (Op::NewArray { class, .. }, [count]) => Fact { range: length(count), ..Fact::instance(*class) },
        (Op::NewArrayLike, [array, count]) => {
            Fact { range: length(count), non_null: true, classes: array.classes.clone(), ..Fact::default() }
        }
        (Op::Clone, [original]) => {
            Fact { non_null: true, classes: original.classes.clone(), ..Fact::default() }
        }
        (Op::ClassOf | Op::Caught, _) => Fact { non_null: true, ..Fact::default() },
        _ => Fact::default(),
    }
}

/// `ty` is the type of the first argument.
pub fn decide(op: &Op, ty: Option<Type>, args: &[&Fact], world: &World) -> Option<Verdict> {
    let passes = |holds: bool| holds.then_some(Verdict::Passes);
    match (op, args) {
        (Op::Compare(condition), [left, right]) if ty == Some(Type::Int) => {
            fold::decide(left.range, *condition, right.range).map(Verdict::Is)
        }
        (Op::Compare(condition), [left, right]) if ty == Some(Type::Ref) => {
            are_same(left, right).map(|same| Verdict::Is(same == (*condition == Condition::Eq)))
        }
        (Op::NullCheck, [object]) => passes(object.non_null),
        (Op::BoundsCheck, [index, length]) => {
            passes(index.range.low >= 0 && index.range.high < length.range.low)
        }
        (Op::ZeroCheck, [divisor]) => passes(ty == Some(Type::Int) && !divisor.range.contains(0)),
        (Op::SizeCheck, [length]) => passes(length.range.low >= 0),
        (Op::CastCheck(class), [object]) => passes(object.classes.are_instances_of(*class, world)?),
        (Op::StoreCheck, [array, value]) => {
            let fits = |&class: &ClassId| match world[class].element() {
                Some((Kind::Reference, component)) => {
                    world[component].name == "java/lang/Object"
                        || value.classes.are_instances_of(component, world) == Some(true)
                }
                _ => true,
            };
            passes(
                value.is_null()
                    || matches!(&array.classes, Classes::Exact(classes) if classes.iter().all(fits)),
            )
        }
        (Op::InstanceOf(_), [object]) if object.is_null() => Some(Verdict::Is(false)),
        (Op::InstanceOf(class), [object]) => object
            .classes
            .are_instances_of(*class, world)
            .filter(|&is| !is || object.non_null)
            .map(Verdict::Is),
        (Op::ClassIs(class), [object]) if !object.classes.contains(*class, world) => Some(Verdict::Is(false)),
        (Op::ClassIs(_), [object]) => object.classes.single().map(|_| Verdict::Is(true)),
        (Op::CanCopy, [source, target]) => {
            let class = source.classes.single().filter(|&class| world[class].element().is_some())?;
            (target.classes.single() == Some(class)).then_some(Verdict::Is(true))
        }
        (Op::Dispatch(dispatch), [receiver, ..]) => {
            narrow_dispatch(dispatch, &receiver.classes, world).map(Verdict::Becomes)
        }
        _ => None,
    }
}

/// Whether two references are equal, if their facts settle it.
pub fn are_same(left: &Fact, right: &Fact) -> Option<bool> {
    if left.is_null() && right.is_null() {
        return Some(true);
    }
    ((left.non_null || right.non_null) && are_disjoint(left, right)).then_some(false)
}

/// Whether no object has both facts.
pub fn are_disjoint(left: &Fact, right: &Fact) -> bool {
    let no_common_class = match (&left.classes, &right.classes) {
        (Classes::Exact(left), Classes::Exact(right)) => {
            !left.iter().any(|class| right.binary_search(class).is_ok())
        }
        _ => false,
    };
    no_common_class || left.is_null() || right.is_null()
}

/// The call without the targets that its receiver rules out, if that leaves few enough to be worth a call of its own.
fn narrow_dispatch(dispatch: &Dispatch, receivers: &Classes, world: &World) -> Option<Op> {
    const MOST_CLASSES: usize = 4;
    if !matches!(receivers, Classes::Exact(classes) if classes.len() <= MOST_CLASSES) {
        return None;
    }
    let narrowed = |target: &Target| {
        let receivers: Vec<_> =
            target.receivers.iter().copied().filter(|&class| receivers.contains(class, world)).collect();
        (!receivers.is_empty()).then_some(Target { method: target.method, receivers })
    };
    let targets: Vec<_> = dispatch.targets.iter().filter_map(narrowed).collect();
    match &targets[..] {
        [] => None,
        [only] => Some(Op::Call(only.method)),
        _ if targets.len() == dispatch.targets.len() => None,
        _ => {
            Some(Op::Dispatch(Arc::new(Dispatch { class: dispatch.class, method: dispatch.method, targets })))
        }
    }
}
