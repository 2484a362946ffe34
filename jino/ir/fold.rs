//! Java's arithmetic at build time, on constants and on ranges. Every stage that evaluates uses these.

use std::cmp::Ordering;

use super::{Binary, Condition, Const, Op, Range, Type, Unary};

/// The result of an arithmetic operation, or none for other operations and for a division by zero.
pub fn constant(op: &Op, args: &[Const]) -> Option<Const> {
    match (op, args) {
        (Op::Const(constant), _) => Some(*constant),
        (Op::Unary(op), &[operand]) => unary(*op, operand),
        (Op::Binary(op), &[left, right]) => binary(*op, left, right),
        (Op::Compare(condition), &[left, right]) => {
            Some(Const::Int(holds(*condition, order(left, right)).into()))
        }
        (Op::Order { unordered }, &[left, right]) => {
            Some(Const::Int(order(left, right).map_or(*unordered, |order| order as i8).into()))
        }
        (Op::Convert(ty), &[operand]) => convert(operand, *ty),
        (Op::Reinterpret(_), &[operand]) => match operand {
            Const::Int(bits) => Some(Const::Float(bits as u32)),
            Const::Long(bits) => Some(Const::Double(bits as u64)),
            Const::Float(bits) => Some(Const::Int(bits as i32)),
            Const::Double(bits) => Some(Const::Long(bits as i64)),
            _ => None,
        },
        _ => None,
    }
}

fn unary(op: Unary, operand: Const) -> Option<Const> {
    Some(match (op, operand) {
        (Unary::Neg, Const::Int(value)) => Const::Int(value.wrapping_neg()),
        (Unary::Neg, Const::Long(value)) => Const::Long(value.wrapping_neg()),
        (Unary::Neg, Const::Float(bits)) => Const::float(-f32::from_bits(bits)),
        (Unary::Neg, Const::Double(bits)) => Const::double(-f64::from_bits(bits)),
        (Unary::Abs, Const::Float(bits)) => Const::float(f32::from_bits(bits).abs()),
        (Unary::Abs, Const::Double(bits)) => Const::double(f64::from_bits(bits).abs()),
        (Unary::Sqrt, Const::Float(bits)) => canonical(Const::float(f32::from_bits(bits).sqrt())),
        (Unary::Sqrt, Const::Double(bits)) => canonical(Const::double(f64::from_bits(bits).sqrt())),
        (Unary::LeadingZeros, Const::Int(value)) => Const::Int(value.leading_zeros() as i32),
        (Unary::TrailingZeros, Const::Int(value)) => Const::Int(value.trailing_zeros() as i32),
        (Unary::ToByte, Const::Int(value)) => Const::Int((value as i8).into()),
        (Unary::ToChar, Const::Int(value)) => Const::Int((value as u16).into()),
        (Unary::ToShort, Const::Int(value)) => Const::Int((value as i16).into()),
        _ => return None,
    })
}

/// Gives a computed NaN the bits of Java's own, so that the image does not depend on the machine that built it.
fn canonical(constant: Const) -> Const {
    match constant {
        Const::Float(bits) if f32::from_bits(bits).is_nan() => Const::Float(0x7fc0_0000),
        Const::Double(bits) if f64::from_bits(bits).is_nan() => Const::Double(0x7ff8_0000_0000_0000),
        _ => constant,
    }
}

macro_rules! integer_binary {
    ($op:expr, $left:expr, $right:expr, $unsigned:ty) => {
        match $op {
            Binary::Add => $left.wrapping_add($right),
            Binary::Sub => $left.wrapping_sub($right),
            Binary::Mul => $left.wrapping_mul($right),
            Binary::Div | Binary::Rem if $right == 0 => return None,
            Binary::Div => $left.wrapping_div($right),
            Binary::Rem => $left.wrapping_rem($right),
            Binary::And => $left & $right,
            Binary::Or => $left | $right,
            Binary::Xor => $left ^ $right,
            Binary::Shl => $left.wrapping_shl($right as u32),
            Binary::Shr => $left.wrapping_shr($right as u32),
            Binary::UShr => ($left as $unsigned).wrapping_shr($right as u32).cast_signed(),
        }
    };
}

macro_rules! float_binary {
    ($op:expr, $left:expr, $right:expr) => {
        match $op {
            Binary::Add => $left + $right,
            Binary::Sub => $left - $right,
            Binary::Mul => $left * $right,
            Binary::Div => $left / $right,
            Binary::Rem => $left % $right,
            _ => return None,
        }
    };
}

fn binary(op: Binary, left: Const, right: Const) -> Option<Const> {
    Some(canonical(match (left, right) {
        (Const::Int(left), Const::Int(right)) => Const::Int(integer_binary!(op, left, right, u32)),
        (Const::Long(left), Const::Long(right)) => Const::Long(integer_binary!(op, left, right, u64)),
        (Const::Long(_), Const::Int(count)) => return binary(op, left, Const::Long(count.into())),
        (Const::Float(left), Const::Float(right)) => {
            Const::float(float_binary!(op, f32::from_bits(left), f32::from_bits(right)))
        }
        (Const::Double(left), Const::Double(right)) => {
            Const::double(float_binary!(op, f64::from_bits(left), f64::from_bits(right)))
        }
        _ => return None,
    }))
}

fn order(left: Const, right: Const) -> Option<Ordering> {
    match (left, right) {
        (Const::Float(left), Const::Float(right)) => f32::from_bits(left).partial_cmp(&f32::from_bits(right)),
        (Const::Double(left), Const::Double(right)) => {
            f64::from_bits(left).partial_cmp(&f64::from_bits(right))
        }
        _ => Some(left.cmp(&right)),
    }
}

fn holds(condition: Condition, order: Option<Ordering>) -> bool {
    order.map_or(condition == Condition::Ne, |order| match condition {
        Condition::Eq => order.is_eq(),
        Condition::Ne => order.is_ne(),
        Condition::Lt => order.is_lt(),
        Condition::Le => order.is_le(),
        Condition::Gt => order.is_gt(),
        Condition::Ge => order.is_ge(),
    })
}

/// Rust's casts saturate and round exactly as Java's do.
fn convert(operand: Const, ty: Type) -> Option<Const> {
    Some(canonical(match (operand, ty) {
        (Const::Int(value), _) => return convert(Const::Long(value.into()), ty),
        (Const::Float(bits), _) => return convert(Const::double(f32::from_bits(bits).into()), ty),
        (Const::Long(value), Type::Int) => Const::Int(value as i32),
        (Const::Long(value), Type::Float) => Const::float(value as f32),
        (Const::Long(value), Type::Double) => Const::double(value as f64),
        (Const::Double(bits), Type::Int) => Const::Int(f64::from_bits(bits) as i32),
        (Const::Double(bits), Type::Long) => Const::Long(f64::from_bits(bits) as i64),
        (Const::Double(bits), Type::Float) => Const::float(f64::from_bits(bits) as f32),
        (Const::Long(_), Type::Long) | (Const::Double(_), Type::Double) => operand,
        _ => return None,
    }))
}

/// The values of an `Int` operation on an operand in the given range.
pub fn unary_range(op: Unary, operand: Range) -> Range {
    let narrowed = |to: Range| if operand.within(to) { operand } else { to };
    match op {
        Unary::Neg => Range::fitting(-i64::from(operand.high), -i64::from(operand.low)),
        Unary::LeadingZeros | Unary::TrailingZeros => {
            Range::new(0, if operand.contains(0) { 32 } else { 31 })
        }
        Unary::ToByte => narrowed(Range::new(i8::MIN.into(), i8::MAX.into())),
        Unary::ToChar => narrowed(Range::new(0, u16::MAX.into())),
        Unary::ToShort => narrowed(Range::new(i16::MIN.into(), i16::MAX.into())),
        Unary::Abs | Unary::Sqrt => Range::FULL,
    }
}

/// The values of an `Int` operation on operands in the given ranges. A divisor is not zero.
pub fn binary_range(op: Binary, left: Range, right: Range) -> Range {
    let [a, b, c, d] = [left.low, left.high, right.low, right.high].map(i64::from);
    let spanning = |corners: [i64; 4]| {
        Range::fitting(
            corners.into_iter().fold(i64::MAX, i64::min),
            corners.into_iter().fold(i64::MIN, i64::max),
        )
    };
    let counts = match right.single() {
        Some(count) => Range::exactly(count & 31),
        None if right.within(Range::new(0, 31)) => right,
        None => Range::new(0, 31),
    };
    let (fewest, most) = (counts.low, counts.high);
    match op {
        Binary::Add => Range::fitting(a + c, b + d),
        Binary::Sub => Range::fitting(a - d, b - c),
        Binary::Mul => spanning([a * c, a * d, b * c, b * d]),
        Binary::Div if c >= 0 && d > 0 => spanning([a / c.max(1), a / d, b / c.max(1), b / d]),
        Binary::Div => Range::fitting(-a.abs().max(b.abs()), a.abs().max(b.abs())),
        Binary::Rem => {
            let largest = (c.abs().max(d.abs()) - 1).max(0);
            Range::fitting(if a < 0 { -largest } else { 0 }, if b > 0 { largest } else { 0 })
        }
        // A constant mask alone decides the bound, so that a counter that wraps by it is stable at once.
        Binary::And if c >= 0 && (a < 0 || c == d) => Range::new(0, right.high),
        Binary::And if a >= 0 => Range::new(0, if c >= 0 { left.high.min(right.high) } else { left.high }),
        Binary::Or | Binary::Xor if a >= 0 && c >= 0 => {
            Range::fitting(0, (1 << (64 - b.max(d).leading_zeros())) - 1)
        }
        Binary::And | Binary::Or | Binary::Xor => Range::FULL,
        Binary::Shl => spanning([a << fewest, a << most, b << fewest, b << most]),
        Binary::UShr if a < 0 => Range::fitting(0, i64::from(u32::MAX) >> fewest),
        Binary::Shr | Binary::UShr => spanning([a >> fewest, a >> most, b >> fewest, b >> most]),
    }
}

/// The part of `left` for which the condition can hold against some value of `right`.
pub fn satisfying(left: Range, condition: Condition, right: Range) -> Option<Range> {
    match condition {
        Condition::Eq => left.intersection(right),
        Condition::Ne => match right.single() {
            Some(excluded) if left.low == excluded => satisfying(left, Condition::Gt, right),
            Some(excluded) if left.high == excluded => satisfying(left, Condition::Lt, right),
            _ => Some(left),
        },
        Condition::Lt => left.intersection(Range::new(i32::MIN, right.high.checked_sub(1)?)),
        Condition::Le => left.intersection(Range::new(i32::MIN, right.high)),
        Condition::Gt => left.intersection(Range::new(right.low.checked_add(1)?, i32::MAX)),
        Condition::Ge => left.intersection(Range::new(right.low, i32::MAX)),
    }
}

/// The outcome of a comparison, if the ranges decide it.
pub fn decide(left: Range, condition: Condition, right: Range) -> Option<bool> {
    match (satisfying(left, condition, right), satisfying(left, condition.negated(), right)) {
        (None, _) => Some(false),
        (_, None) => Some(true),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// A range and a value in it, biased towards the edges.
    fn member() -> impl Strategy<Value = (Range, i32)> {
        let edge = || prop_oneof![-40..40, any::<i32>(), Just(i32::MIN), Just(i32::MAX)];
        [edge(), edge(), edge()].prop_map(|mut values| {
            values.sort_unstable();
            (Range::new(values[0], values[2]), values[1])
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn ranges_contain_every_result((left, a) in member(), (right, b) in member()) {
            use Binary::*;
            use Condition::*;
            for op in [Add, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr, UShr] {
                if let Some(Const::Int(result)) = binary(op, Const::Int(a), Const::Int(b)) {
                    prop_assert!(binary_range(op, left, right).contains(result), "{op:?}");
                    prop_assert!(binary_range(op, left, Range::exactly(b)).contains(result), "{op:?}");
                }
            }
            for condition in [Eq, Ne, Lt, Le, Gt, Ge] {
                if holds(condition, Some(a.cmp(&b))) {
                    prop_assert!(satisfying(left, condition, right).is_some_and(|range| range.contains(a)));
                }
            }
        }
    }
}
