//! Identities that shorten an expression or show a later pass what it is.
//!
//! The C compiler knows most of them too. They are here where they decide a branch, a check or an allocation.

use smallvec::smallvec;

use super::folding::{Folder, Rewrite};
use crate::classes::{FieldId, Marks};
use crate::ir::{Binary, Condition, Const, Inst, Op, Place, Range, Type, Unary, Value, fold};

impl Folder<'_> {
    pub fn by_algebra(&mut self, inst: &Inst) -> Option<Rewrite> {
        let Self { program, .. } = *self;
        match (&inst.op, &inst.args[..]) {
            (&Op::Unary(op), &[operand]) => self.unary(op, operand),
            (&Op::Binary(op), &[left, right]) => self.binary(op, left, right),
            (&Op::Compare(condition), &[left, right]) => self.compare(condition, left, right),
            (&Op::Convert(ty), &[operand]) => self.convert(ty, operand),
            (Op::Reinterpret(_), &[operand]) => match self.expression(operand)? {
                (Op::Reinterpret(_), &[original]) => Some(Rewrite::Value(original)),
                _ => None,
            },
            (Op::Length, &[array]) => match self.expression(array)? {
                (Op::NewArray { .. }, &[length]) | (Op::NewArrayLike, &[_, length]) => {
                    Some(Rewrite::Value(length))
                }
                _ => None,
            },
            (Op::InstanceOf(class), &[object]) => {
                self.function[object]
                    .fact
                    .classes
                    .are_instances_of(*class, &program.world)
                    .filter(|&all| all)?;
                Some(Rewrite::Inst(Op::Compare(Condition::Ne), smallvec![object, self.constant(Const::Null)]))
            }
            (Op::ClassOf, &[object]) => {
                let mirror = program.snapshot.mirrors.get(&self.function[object].fact.classes.single()?)?;
                program.live_objects.contains(mirror).then_some(Rewrite::Constant(Const::Object(*mirror)))
            }
            (Op::NewArrayLike, &[array, length]) => {
                let class = self.function[array]
                    .fact
                    .classes
                    .single()
                    .filter(|&class| program.world[class].element().is_some())?;
                Some(Rewrite::Inst(Op::NewArray { class, place: Place::Heap }, smallvec![length]))
            }
            (Op::CopyElements, &[.., count]) => {
                (self.constant_of(count)? == Const::Int(0)).then_some(Rewrite::Nothing)
            }
            (&Op::GetField(field), &[object]) => self.unbox(field, object),
            _ => None,
        }
    }

    fn unbox(&self, field: FieldId, object: Value) -> Option<Rewrite> {
        let world = &self.program.world;
        let (&Op::Call(boxer), &[value]) = self.expression(object)? else { return None };
        let holds = world[boxer].marks.contains(Marks::BOXES)
            && world[field].class == world[boxer].class
            && world[field].name == "value";
        holds.then_some(Rewrite::Value(value))
    }

    fn integer(&self, value: Value) -> Option<i64> {
        match self.constant_of(value)? {
            Const::Int(value) => Some(value.into()),
            Const::Long(value) => Some(value),
            _ => None,
        }
    }

    fn range(&self, value: Value) -> Range {
        self.function[value].fact.range
    }

    fn operands(&self, value: Value, wanted: Binary) -> Option<(Value, Value)> {
        match self.expression(value)? {
            (&Op::Binary(op), &[left, right]) if op == wanted => Some((left, right)),
            _ => None,
        }
    }

    fn unary(&self, op: Unary, operand: Value) -> Option<Rewrite> {
        match (op, self.expression(operand)) {
            (Unary::Neg, Some((Op::Unary(Unary::Neg), &[original]))) => Some(Rewrite::Value(original)),
            (Unary::ToByte | Unary::ToChar | Unary::ToShort, _) => self
                .range(operand)
                .within(fold::unary_range(op, Range::FULL))
                .then_some(Rewrite::Value(operand)),
            _ => None,
        }
    }

    fn binary(&mut self, op: Binary, left: Value, right: Value) -> Option<Rewrite> {
        use Binary::{Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, UShr, Xor};
        let ty = self.function[left].ty;
        if !matches!(ty, Type::Int | Type::Long) {
            return None;
        }
        let zero = Rewrite::Constant(Const::zero(ty));
        let associates = matches!(op, Add | Mul | And | Or | Xor);
        let Some(number) = self.integer(right) else {
            return match op {
                _ if associates && self.constant_of(left).is_some() => {
                    Some(Rewrite::Inst(Op::Binary(op), smallvec![right, left]))
                }
                Sub | Xor if left == right => Some(zero),
                And | Or if left == right => Some(Rewrite::Value(left)),
                Sub => match self.operands(left, Add)? {
                    (a, b) | (b, a) if b == right => Some(Rewrite::Value(a)),
                    _ => None,
                },
                _ => None,
            };
        };
        let bits = if ty == Type::Int { 32 } else { 64 };
        let is_low_mask = number > 0 && number & number.wrapping_add(1) == 0;
        match (op, number) {
            (Add | Sub | Or | Xor, 0) | (Mul | Div, 1) | (And, -1) => Some(Rewrite::Value(left)),
            (Shl | Shr | UShr, _) if number % bits == 0 => Some(Rewrite::Value(left)),
            (Mul | And, 0) | (Rem, 1 | -1) => Some(zero),
            (And, _)
                if ty == Type::Int && is_low_mask && self.range(left).within(Range::fitting(0, number)) =>
            {
                Some(Rewrite::Value(left))
            }
            (Sub, _) => {
                let negated = self.emit(ty, Op::Unary(Unary::Neg), &[right]);
                Some(Rewrite::Inst(Op::Binary(Add), smallvec![left, negated]))
            }
            _ if associates => {
                let (inner, first) =
                    self.operands(left, op).filter(|&(_, first)| self.constant_of(first).is_some())?;
                let combined = self.emit(ty, Op::Binary(op), &[first, right]);
                Some(Rewrite::Inst(Op::Binary(op), smallvec![inner, combined]))
            }
            _ => None,
        }
    }

    fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Option<Rewrite> {
        let ty = self.function[left].ty;
        let tests_equality = matches!(condition, Condition::Eq | Condition::Ne);
        let outcome = |holds: bool| Some(Rewrite::Constant(Const::Int(holds.into())));
        if self.constant_of(left).is_some() && self.constant_of(right).is_none() {
            return Some(Rewrite::Inst(Op::Compare(condition.swapped()), smallvec![right, left]));
        }
        if ty == Type::Double {
            let (left, right) = self.as_floats(left, right)?;
            return Some(Rewrite::Inst(Op::Compare(condition), smallvec![left, right]));
        }
        if left == right && ty != Type::Float {
            return outcome(matches!(condition, Condition::Eq | Condition::Le | Condition::Ge));
        }
        if ty == Type::Ref && self.are_distinct_objects(left, right) {
            return outcome(condition == Condition::Ne);
        }
        match (self.expression(left), self.constant_of(right)?) {
            (_, Const::Int(flag @ (0 | 1))) if tests_equality && self.is_boolean(left) => {
                let flip = self.constant(Const::Int(((flag == 0) == (condition == Condition::Eq)).into()));
                Some(Rewrite::Inst(Op::Binary(Binary::Xor), smallvec![left, flip]))
            }
            (Some((Op::Order { .. }, &[a, b])), Const::Int(0)) if self.function[a].ty == Type::Long => {
                Some(Rewrite::Inst(Op::Compare(condition), smallvec![a, b]))
            }
            (Some((Op::ClassOf, &[object])), Const::Object(mirror)) => {
                let class = *self.program.snapshot.mirrored.get(&mirror)?;
                if !self.program.instantiated.contains(&class) {
                    return outcome(condition == Condition::Ne);
                }
                let is = self.emit(Type::Int, Op::ClassIs(class), &[object]);
                let flip = self.constant(Const::Int((condition == Condition::Ne).into()));
                Some(Rewrite::Inst(Op::Binary(Binary::Xor), smallvec![is, flip]))
            }
            _ => None,
        }
    }

    /// Of two different values: whether one is a new object, and the other another one or a constant.
    fn are_distinct_objects(&self, left: Value, right: Value) -> bool {
        let is_new =
            |value| matches!(self.expression(value), Some((Op::New { .. } | Op::NewArray { .. }, _)));
        let is_other = |value| is_new(value) || !self.function[value].fact.may_be_allocated;
        is_new(left) && is_other(right) || is_new(right) && is_other(left)
    }

    /// The float that a double is exactly equal to.
    fn as_float(&mut self, double: Value) -> Option<Value> {
        match self.expression(double)? {
            (Op::Convert(_), &[original]) if self.function[original].ty == Type::Float => Some(original),
            (&Op::Const(wide), _) => {
                let narrow = fold::constant(&Op::Convert(Type::Float), &[wide])?;
                (fold::constant(&Op::Convert(Type::Double), &[narrow]) == Some(wide))
                    .then(|| self.constant(narrow))
            }
            _ => None,
        }
    }

    fn as_floats(&mut self, left: Value, right: Value) -> Option<(Value, Value)> {
        Some((self.as_float(left)?, self.as_float(right)?))
    }

    fn convert(&mut self, ty: Type, operand: Value) -> Option<Rewrite> {
        let (op, args) =
            self.expression(operand).map(|(op, args)| (op.clone(), crate::ir::Values::from(args)))?;
        match (op, &args[..], self.function[operand].ty) {
            (Op::Convert(_), &[original], middle) => {
                let from = self.function[original].ty;
                let is_exact = matches!(
                    (from, middle),
                    (Type::Int, Type::Long | Type::Double) | (Type::Float, Type::Double)
                );
                is_exact.then(|| {
                    if from == ty {
                        Rewrite::Value(original)
                    } else {
                        Rewrite::Inst(Op::Convert(ty), smallvec![original])
                    }
                })
            }
            // A double has over twice the digits of a float, so rounding one of these twice is the same as once.
            (op @ Op::Unary(_), &[inner], Type::Double) if ty == Type::Float => {
                Some(Rewrite::Inst(op, smallvec![self.as_float(inner)?]))
            }
            (op @ Op::Binary(_), &[left, right], Type::Double) if ty == Type::Float => {
                let (left, right) = self.as_floats(left, right)?;
                Some(Rewrite::Inst(op, smallvec![left, right]))
            }
            _ => None,
        }
    }
}
