//! The JVM's instructions, with the variants of each operation folded into one.

use ristretto_classfile::byte_reader::ByteReader;

use super::{Result, malformed};
use crate::classes::{Invoke, Kind};
use crate::ir::{Binary, Condition, Const, Type, Unary};

/// A `u16` is a place in the constant pool. A target is a byte offset when decoded, and an index in a whole `Code`.
#[derive(Debug, Clone, PartialEq)]
pub enum Bytecode {
    Nop,
    Push(Const),
    PushConstant(u16),
    Load(Type, Local),
    Store(Type, Local),
    Increment(Local, i32),
    LoadElement(Kind),
    StoreElement(Kind),
    /// Drops this many stack slots.
    Pop(usize),
    /// Copies the top `count` stack slots to below the top `depth`.
    Duplicate {
        count: usize,
        depth: usize,
    },
    Swap,
    Unary(Unary, Type),
    Binary(Binary, Type),
    Convert(Type, Type),
    Order {
        ty: Type,
        unordered: i8,
    },
    /// Compares with zero or null.
    IfZero(Condition, Type, Target),
    If(Condition, Type, Target),
    Goto(Target),
    Subroutine(Target),
    SubroutineReturn(Local),
    Switch {
        cases: Vec<(i32, Target)>,
        default: Target,
    },
    Return(Option<Type>),
    GetStatic(u16),
    PutStatic(u16),
    GetField(u16),
    PutField(u16),
    Invoke(Invoke, u16),
    InvokeDynamic(u16),
    New(u16),
    NewPrimitiveArray(Kind),
    NewReferenceArray(u16),
    NewMultiArray(u16, u8),
    Length,
    Throw,
    Cast(u16),
    InstanceOf(u16),
    MonitorEnter,
    MonitorExit,
}

pub type Local = u16;
pub type Target = usize;

// Opcodes come in runs, ordered as these tables are.
const TYPES: [Type; 5] = [Type::Int, Type::Long, Type::Float, Type::Double, Type::Ref];
const ELEMENTS: [Kind; 8] =
    [Kind::Int, Kind::Long, Kind::Float, Kind::Double, Kind::Reference, Kind::Byte, Kind::Char, Kind::Short];
const ARITHMETIC: [Binary; 5] = [Binary::Add, Binary::Sub, Binary::Mul, Binary::Div, Binary::Rem];
const BITWISE: [Binary; 6] = [Binary::Shl, Binary::Shr, Binary::UShr, Binary::And, Binary::Or, Binary::Xor];
const NARROWINGS: [Unary; 3] = [Unary::ToByte, Unary::ToChar, Unary::ToShort];
const CONDITIONS: [Condition; 6] =
    [Condition::Eq, Condition::Ne, Condition::Lt, Condition::Ge, Condition::Gt, Condition::Le];
/// By the operand of `newarray`, from 4.
const ARRAY_TYPES: [Kind; 8] =
    [Kind::Boolean, Kind::Char, Kind::Float, Kind::Double, Kind::Byte, Kind::Short, Kind::Int, Kind::Long];
pub const NEW: u8 = 187;
const WIDE: u8 = 196;

impl Bytecode {
    /// Reads one instruction. The reader's position counts from the start of the code.
    pub fn decode(reader: &mut ByteReader) -> Result<Self> {
        let start = reader.position();
        let first = reader.read_u8()?;
        let (opcode, wide) = if first == WIDE { (reader.read_u8()?, true) } else { (first, false) };
        let mut operands = Operands { reader, start, wide };
        match opcode {
            21..=25 | 54..=58 | 132 | 169 => operands.on_local(opcode),
            _ if wide => malformed(format!("opcode {opcode} cannot be wide")),
            153..=171 | 198..=201 => operands.jump(opcode),
            16..=20 | 178..=189 | 192 | 193 | 197 => operands.with_constant(opcode),
            _ => {
                Self::without_operands(opcode).map_or_else(|| malformed(format!("{opcode} is no opcode")), Ok)
            }
        }
    }

    fn without_operands(opcode: u8) -> Option<Self> {
        let after = |first: u8| usize::from(opcode - first);
        Some(match opcode {
            0 => Self::Nop,
            1 => Self::Push(Const::Null),
            2..=8 => Self::Push(Const::Int(i32::from(opcode) - 3)),
            9..=10 => Self::Push(Const::Long((opcode - 9).into())),
            11..=13 => Self::Push(Const::float((opcode - 11).into())),
            14..=15 => Self::Push(Const::double((opcode - 14).into())),
            26..=45 => Self::Load(TYPES[after(26) / 4], ((opcode - 26) % 4).into()),
            46..=53 => Self::LoadElement(ELEMENTS[after(46)]),
            59..=78 => Self::Store(TYPES[after(59) / 4], ((opcode - 59) % 4).into()),
            79..=86 => Self::StoreElement(ELEMENTS[after(79)]),
            87..=88 => Self::Pop(after(87) + 1),
            89..=91 => Self::Duplicate { count: 1, depth: after(89) + 1 },
            92..=94 => Self::Duplicate { count: 2, depth: after(92) + 2 },
            95 => Self::Swap,
            96..=115 => Self::Binary(ARITHMETIC[after(96) / 4], TYPES[after(96) % 4]),
            116..=119 => Self::Unary(Unary::Neg, TYPES[after(116)]),
            120..=131 => Self::Binary(BITWISE[after(120) / 2], TYPES[after(120) % 2]),
            133..=144 => {
                // From each type to the three others.
                let (from, other) = (after(133) / 3, after(133) % 3);
                Self::Convert(TYPES[from], TYPES[other + usize::from(other >= from)])
            }
            145..=147 => Self::Unary(NARROWINGS[after(145)], Type::Int),
            148 => Self::Order { ty: Type::Long, unordered: 0 },
            149..=152 => Self::Order { ty: TYPES[2 + after(149) / 2], unordered: [-1, 1][after(149) % 2] },
            172..=177 => Self::Return(TYPES.get(after(172)).copied()),
            190 => Self::Length,
            191 => Self::Throw,
            194 => Self::MonitorEnter,
            195 => Self::MonitorExit,
            _ => return None,
        })
    }

    /// Where it names that control can go.
    pub fn targets(&self) -> Vec<Target> {
        match self {
            Self::IfZero(.., target)
            | Self::If(.., target)
            | Self::Goto(target)
            | Self::Subroutine(target) => {
                vec![*target]
            }
            Self::Switch { cases, default } => {
                cases.iter().map(|&(_, target)| target).chain([*default]).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn map_targets(&mut self, map: impl Fn(Target) -> Result<Target>) -> Result<()> {
        match self {
            Self::IfZero(.., target)
            | Self::If(.., target)
            | Self::Goto(target)
            | Self::Subroutine(target) => {
                *target = map(*target)?;
            }
            Self::Switch { cases, default } => {
                for target in cases.iter_mut().map(|(_, target)| target).chain([default]) {
                    *target = map(*target)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether the next instruction can directly follow this one.
    pub fn falls_through(&self) -> bool {
        !matches!(
            self,
            Self::Goto(_)
                | Self::Subroutine(_)
                | Self::SubroutineReturn(_)
                | Self::Switch { .. }
                | Self::Return(_)
                | Self::Throw
        )
    }

    pub fn ends_block(&self) -> bool {
        !self.falls_through() || matches!(self, Self::If(..) | Self::IfZero(..))
    }

    /// False only if its translation certainly does not throw.
    pub fn may_throw(&self) -> bool {
        match self {
            Self::Binary(op, _) => matches!(op, Binary::Div | Binary::Rem),
            Self::Nop | Self::Push(_) | Self::Load(..) | Self::Store(..) | Self::Increment(..) => false,
            Self::Pop(_) | Self::Duplicate { .. } | Self::Swap | Self::MonitorExit => false,
            Self::Unary(..) | Self::Convert(..) | Self::Order { .. } => false,
            other => *other == Self::Throw || !other.ends_block(),
        }
    }

    pub fn read_local(&self) -> Option<Local> {
        match *self {
            Self::Load(_, local) | Self::Increment(local, _) | Self::SubroutineReturn(local) => Some(local),
            _ => None,
        }
    }

    pub fn written_local(&self) -> Option<Local> {
        if let Self::Store(_, local) | Self::Increment(local, _) = *self { Some(local) } else { None }
    }
}

struct Operands<'a, 'b> {
    reader: &'a mut ByteReader<'b>,
    /// The offset of the instruction.
    start: usize,
    wide: bool,
}

impl Operands<'_, '_> {
    fn on_local(&mut self, opcode: u8) -> Result<Bytecode> {
        let local = if self.wide { self.reader.read_u16()? } else { self.reader.read_u8()?.into() };
        Ok(match opcode {
            21..=25 => Bytecode::Load(TYPES[usize::from(opcode - 21)], local),
            54..=58 => Bytecode::Store(TYPES[usize::from(opcode - 54)], local),
            132 if self.wide => Bytecode::Increment(local, self.reader.read_i16()?.into()),
            132 => Bytecode::Increment(local, self.reader.read_i8()?.into()),
            _ => Bytecode::SubroutineReturn(local),
        })
    }

    fn with_constant(&mut self, opcode: u8) -> Result<Bytecode> {
        let reader = &mut *self.reader;
        let bytecode = match opcode {
            16 => Bytecode::Push(Const::Int(reader.read_i8()?.into())),
            17 => Bytecode::Push(Const::Int(reader.read_i16()?.into())),
            18 => Bytecode::PushConstant(reader.read_u8()?.into()),
            19 | 20 => Bytecode::PushConstant(reader.read_u16()?),
            178 => Bytecode::GetStatic(reader.read_u16()?),
            179 => Bytecode::PutStatic(reader.read_u16()?),
            180 => Bytecode::GetField(reader.read_u16()?),
            181 => Bytecode::PutField(reader.read_u16()?),
            182 | 185 => Bytecode::Invoke(Invoke::Virtual, reader.read_u16()?),
            183 => Bytecode::Invoke(Invoke::Special, reader.read_u16()?),
            184 => Bytecode::Invoke(Invoke::Static, reader.read_u16()?),
            186 => Bytecode::InvokeDynamic(reader.read_u16()?),
            NEW => Bytecode::New(reader.read_u16()?),
            188 => match ARRAY_TYPES.get(usize::from(reader.read_u8()?.wrapping_sub(4))) {
                Some(&kind) => Bytecode::NewPrimitiveArray(kind),
                None => return malformed("`newarray` names no type"),
            },
            189 => Bytecode::NewReferenceArray(reader.read_u16()?),
            192 => Bytecode::Cast(reader.read_u16()?),
            193 => Bytecode::InstanceOf(reader.read_u16()?),
            _ => Bytecode::NewMultiArray(reader.read_u16()?, reader.read_u8()?),
        };
        if matches!(opcode, 185 | 186) {
            // Interface calls and dynamic calls end in two bytes that say nothing new.
            reader.skip(2)?;
        }
        Ok(bytecode)
    }

    fn jump(&mut self, opcode: u8) -> Result<Bytecode> {
        let condition = |first: u8| CONDITIONS[usize::from(opcode - first)];
        Ok(match opcode {
            153..=158 => Bytecode::IfZero(condition(153), Type::Int, self.near()?),
            159..=164 => Bytecode::If(condition(159), Type::Int, self.near()?),
            165..=166 => Bytecode::If(condition(165), Type::Ref, self.near()?),
            198..=199 => Bytecode::IfZero(condition(198), Type::Ref, self.near()?),
            167 => Bytecode::Goto(self.near()?),
            168 => Bytecode::Subroutine(self.near()?),
            200 => Bytecode::Goto(self.far()?),
            201 => Bytecode::Subroutine(self.far()?),
            _ => self.switch(opcode == 170)?,
        })
    }

    fn switch(&mut self, is_table: bool) -> Result<Bytecode> {
        self.reader.skip(3 - self.start % 4)?;
        let default = self.far()?;
        let mut cases = Vec::new();
        if is_table {
            for key in self.reader.read_i32()?..=self.reader.read_i32()? {
                cases.push((key, self.far()?));
            }
        } else {
            for _ in 0..self.reader.read_i32()? {
                cases.push((self.reader.read_i32()?, self.far()?));
            }
        }
        if !cases.is_sorted_by(|a, b| a.0 < b.0) {
            return malformed("the keys of a switch are out of order");
        }
        cases.retain(|&(_, target)| target != default);
        Ok(Bytecode::Switch { cases, default })
    }

    fn near(&mut self) -> Result<Target> {
        Ok(self.start.wrapping_add_signed(self.reader.read_i16()?.into()))
    }

    fn far(&mut self) -> Result<Target> {
        Ok(self.start.wrapping_add_signed(self.reader.read_i32()? as isize))
    }
}
