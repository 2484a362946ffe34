//! The C expressions for operations without side effects.

use super::function::Writer;
use super::names::{element_name, value_type};
use super::{Emitter, elements};
use crate::classes::{FieldId, Kind};
use crate::emit::SiteKind;
use crate::ir::{Binary, Condition, Const, Implicit, Inst, Op, Range, Type, Unary, Value, fold};

impl Emitter<'_> {
    pub(super) fn constant(&mut self, constant: Const) -> String {
        let text = match constant {
            Const::Int(i32::MIN) => "INT32_MIN".into(),
            Const::Long(i64::MIN) => "INT64_MIN".into(),
            Const::Int(value) => value.to_string(),
            Const::Long(value) => format!("INT64_C({value})"),
            Const::Float(bits) => match f32::from_bits(bits) {
                value if value.is_nan() => format!("JINO_REINTERPRET(uint32_t, float, {bits:#x}u)"),
                value if value.is_infinite() => {
                    format!("{}__builtin_inff()", if value < 0.0 { "-" } else { "" })
                }
                value => format!("{value:?}f"),
            },
            Const::Double(bits) => match f64::from_bits(bits) {
                value if value.is_nan() => format!("JINO_REINTERPRET(uint64_t, double, {bits:#x}u)"),
                value if value.is_infinite() => {
                    format!("{}__builtin_inf()", if value < 0.0 { "-" } else { "" })
                }
                value => format!("{value:?}"),
            },
            Const::Null => "((jino_ref)NULL)".into(),
            Const::Object(object) => self.reference(object),
            Const::ZeroWord => "((uintptr_t)0)".into(),
        };
        if text.starts_with('-') { format!("({text})") } else { text }
    }
}

pub fn site_kind(kind: Implicit) -> SiteKind {
    match kind {
        Implicit::NullPointer => SiteKind::NullPointer,
        Implicit::Bounds | Implicit::CopyBounds => SiteKind::Bounds,
        Implicit::Index => SiteKind::Index,
        Implicit::TextIndex => SiteKind::TextIndex,
        Implicit::BareTextIndex => SiteKind::BareTextIndex,
        Implicit::ArrayStore => SiteKind::ArrayStore,
        Implicit::DivisionByZero => SiteKind::DivisionByZero,
        Implicit::NegativeSize => SiteKind::NegativeSize,
        Implicit::StackOverflow => SiteKind::StackOverflow,
        Implicit::OutOfMemory => SiteKind::OutOfMemory,
        // Only their objects take such a site.
        Implicit::Cast | Implicit::Linkage => SiteKind::Throw,
    }
}

impl Writer<'_, '_> {
    pub fn operand(&mut self, value: Value) -> String {
        match self.definitions.inst(self.function, value) {
            Some(inst) if matches!(inst.op, Op::Const(_) | Op::Site(_)) || self.folded.contains(value) => {
                self.expression(inst)
            }
            _ => value.to_string(),
        }
    }

    pub fn operands(&mut self, inst: &Inst) -> Vec<String> {
        inst.args.iter().map(|&arg| self.operand(arg)).collect()
    }

    pub fn field(&mut self, field: FieldId, object: &str) -> String {
        self.emitter.data.fields.insert(field);
        format!("{}({object})", self.emitter.names.field(field))
    }

    /// The element that a load or a store names.
    pub fn element(&self, kind: Kind, inst: &Inst, args: &[String]) -> String {
        let (kind, index) = (element_name(kind), &args[1]);
        match self.pointers.used.get(&(self.current, inst.args[0])) {
            Some(&block) => {
                format!("JINO_ELEMENT_FROM({kind}, {}, {index})", elements::variable(inst.args[0], block))
            }
            None => format!("JINO_ELEMENT({kind}, {}, {index})", args[0]),
        }
    }

    fn range(&self, value: Value) -> Range {
        let constant = self.definitions.constant(self.function, value).and_then(Const::as_int);
        constant.map_or(self.function[value].fact.range, Range::exactly)
    }

    fn is_non_null(&self, value: Value) -> bool {
        self.function[value].fact.non_null
            || matches!(self.definitions.constant(self.function, value), Some(Const::Object(_)))
    }

    /// `test`, which looks into the reference, or false for null.
    fn unless_null(&mut self, value: Value, test: String) -> String {
        if self.is_non_null(value) { test } else { format!("({} != NULL && {test})", self.operand(value)) }
    }

    /// Whether a check fails.
    pub fn fails(&mut self, check: &Op, inst: &Inst) -> String {
        let args = self.operands(inst);
        let classes = |index: usize| &self.function[inst.args[index]].fact.classes;
        match check {
            Op::NullCheck if self.is_non_null(inst.args[0]) => "false".into(),
            Op::NullCheck => format!("{} == NULL", args[0]),
            Op::BoundsCheck => format!("jino_is_outside({}, {})", args[0], args[1]),
            Op::ZeroCheck => format!("{} == 0", args[0]),
            Op::SizeCheck => format!("{} < 0", args[0]),
            Op::CastCheck(class) => {
                let passes = self.emitter.instance_test(&args[0], classes(0), *class);
                self.unless_null(inst.args[0], format!("!{passes}"))
            }
            _ => {
                let passes = self.emitter.store_test(&args[0], classes(0), &args[1], classes(1));
                self.unless_null(inst.args[1], format!("!{passes}"))
            }
        }
    }

    pub fn expression(&mut self, inst: &Inst) -> String {
        if let Op::Fails(check) = &inst.op {
            return self.fails(check, inst);
        }
        if let Op::AddressOf(load) = &inst.op {
            return format!("(uintptr_t)&{}", self.operation(&Inst { op: Op::clone(load), ..inst.clone() }));
        }
        if let (Op::Load(Kind::Reference), &[array, index]) = (&inst.op, &inst.args[..])
            && let Some(Const::Object(table)) = self.definitions.constant(self.function, array)
            && let Some(row) = self.emitter.row(table)
        {
            return format!("JINO_OBJECT({row}[{}])", self.operand(index));
        }
        self.operation(inst)
    }

    fn operation(&mut self, inst: &Inst) -> String {
        let args = self.operands(inst);
        let first = inst.args.first().map(|&arg| &self.function[arg]);
        let (ty, a) = (first.map_or(Type::Int, |first| first.ty), args.first().map_or("", String::as_str));
        match &inst.op {
            Op::Const(constant) => self.emitter.constant(*constant),
            Op::Site(kind) => self
                .emitter
                .site(kind.map_or(SiteKind::Throw, site_kind), self.function, inst.position)
                .to_string(),
            Op::Literals => {
                self.emitter.data.lists_literals = true;
                "JINO_OBJECT(jino_literals)".into()
            }
            Op::Unary(op) => unary(*op, ty, a),
            Op::Binary(op) => self.binary(*op, ty, inst, &args),
            Op::Compare(condition) => format!("{a} {} {}", comparison(*condition), args[1]),
            Op::Order { unordered } => format!("JINO_ORDER({a}, {}, {unordered})", args[1]),
            Op::Convert(to) => match (ty, to) {
                (Type::Float | Type::Double, Type::Int) => format!("jino_{}_to_int({a})", value_type(ty)),
                (Type::Float | Type::Double, Type::Long) => format!("jino_{}_to_long({a})", value_type(ty)),
                _ => format!("({}){a}", value_type(*to)),
            },
            Op::Reinterpret(to) => format!("JINO_REINTERPRET({}, {}, {a})", value_type(ty), value_type(*to)),
            Op::InstanceOf(class) => {
                let test = self.emitter.instance_test(a, &self.function[inst.args[0]].fact.classes, *class);
                self.unless_null(inst.args[0], test)
            }
            Op::ClassIs(class) => self
                .emitter
                .lowered
                .layout
                .find_id(*class)
                .map_or("false".into(), |id| format!("JINO_CLASS_IS({a}, {id})")),
            Op::ClassOf => {
                let classes = self.emitter.possible(&self.function[inst.args[0]].fact.classes);
                self.emitter.tables.mirrored.extend(classes);
                format!("jino_mirrors[JINO_CLASS_ID({a})]")
            }
            Op::CanCopy => format!("jino_can_copy({a}, {})", args[1]),
            Op::GetField(field) => self.field(*field, a),
            Op::GetStatic(field) => self.emitter.static_variable(*field),
            Op::Length => format!("JINO_LENGTH({a})"),
            Op::Load(kind) => self.element(*kind, inst, &args),
            op => unreachable!("lowering leaves no {op:?}"),
        }
    }

    fn binary(&self, op: Binary, ty: Type, inst: &Inst, args: &[String]) -> String {
        let (a, b) = (&args[0], &args[1]);
        let (name, symbol) = match op {
            Binary::Add => ("add", "+"),
            Binary::Sub => ("sub", "-"),
            Binary::Mul => ("mul", "*"),
            Binary::Div => ("div", "/"),
            Binary::Rem => ("rem", "%"),
            Binary::And => ("and", "&"),
            Binary::Or => ("or", "|"),
            Binary::Xor => ("xor", "^"),
            Binary::Shl => ("shl", "<<"),
            Binary::Shr => ("shr", ">>"),
            Binary::UShr => ("ushr", ">>"),
        };
        let (left, right) = (self.range(inst.args[0]), self.range(inst.args[1]));
        let divides = matches!(op, Binary::Div | Binary::Rem) && right.single() != Some(0);
        match (ty, op) {
            (Type::Float, Binary::Rem) => format!("__builtin_fmodf({a}, {b})"),
            (Type::Double, Binary::Rem) => format!("__builtin_fmod({a}, {b})"),
            (Type::Float, _) => format!("JINO_F{}({a}, {b})", name.to_uppercase()),
            (Type::Double, _) | (_, Binary::And | Binary::Or | Binary::Xor) => format!("{a} {symbol} {b}"),
            (Type::Int, _) if divides && left.low >= 0 && right.low >= 0 => {
                format!("(int32_t)((uint32_t){a} {symbol} (uint32_t){b})")
            }
            (Type::Int, _) if divides && (left.low > i32::MIN || !right.contains(-1)) => {
                format!("{a} {symbol} {b}")
            }
            (Type::Int, _) if !may_wrap(op, left, right, inst.result.map(|result| self.range(result))) => {
                format!("{a} {symbol} {b}")
            }
            (Type::Int, _) => format!("jino_i{name}({a}, {b})"),
            _ => format!("jino_l{name}({a}, {b})"),
        }
    }
}

/// Whether the operation needs C's unsigned arithmetic. Signed arithmetic tells the C compiler more about loops.
fn may_wrap(op: Binary, left: Range, right: Range, result: Option<Range>) -> bool {
    let [a, b, c, d] = [left.low, left.high, right.low, right.high].map(i64::from);
    let (low, high) = match op {
        Binary::Add => (a + c, b + d),
        Binary::Sub => (a - d, b - c),
        Binary::Mul => return fold::binary_range(op, left, right) == Range::FULL,
        _ => return true,
    };
    // What passes one end comes back at the other, where the result may be known not to lie.
    let result = result.unwrap_or(Range::FULL);
    high - (1 << 32) >= result.low.into() || low + (1 << 32) <= result.high.into()
}

fn unary(op: Unary, ty: Type, a: &str) -> String {
    let suffix = if ty == Type::Float { "f" } else { "" };
    match (op, ty) {
        (Unary::Neg, Type::Int) => format!("jino_ineg({a})"),
        (Unary::Neg, Type::Long) => format!("jino_lneg({a})"),
        (Unary::Neg, _) => format!("-{a}"),
        (Unary::Abs, _) => format!("__builtin_fabs{suffix}({a})"),
        (Unary::Sqrt, _) => format!("__builtin_sqrt{suffix}({a})"),
        (Unary::LeadingZeros, _) => format!("jino_leading_zeros({a})"),
        (Unary::TrailingZeros, _) => format!("jino_trailing_zeros({a})"),
        (Unary::ToByte, _) => format!("(int8_t){a}"),
        (Unary::ToChar, _) => format!("(uint16_t){a}"),
        (Unary::ToShort, _) => format!("(int16_t){a}"),
    }
}

fn comparison(condition: Condition) -> &'static str {
    match condition {
        Condition::Eq => "==",
        Condition::Ne => "!=",
        Condition::Lt => "<",
        Condition::Le => "<=",
        Condition::Gt => ">",
        Condition::Ge => ">=",
    }
}
