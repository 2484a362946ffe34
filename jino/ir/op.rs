//! What an instruction does. The arguments of each operation are named in its comment.
//!
//! Memory operations do not check: the checks that Java asks for come before them as instructions of their own.

use std::sync::Arc;

use super::Const;
use super::Type;
use crate::classes::{ClassId, FieldId, Kind, MethodId, Missing, World};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Op {
    Const(Const),
    /// A literal, in UTF-16. Linking turns it into a constant.
    String(Arc<[u16]>),
    /// A `Class` object. Linking turns it into a constant.
    Class(ClassId),
    /// The array of all string literals in the image.
    Literals,

    Unary(Unary),
    /// `left, right`, with Java's meaning: results wrap, shift counts are `Int`s and are masked.
    Binary(Binary),
    /// `left, right` of one type; 1 or 0. With a NaN only `Ne` holds.
    Compare(Condition),
    /// `left, right`; -1, 0 or 1, and `unordered` with a NaN.
    Order {
        unordered: i8,
    },
    /// Java's conversion to another numeric type.
    Convert(Type),
    /// The same bits as another type of the same width.
    Reinterpret(Type),

    /// `reference`
    NullCheck,
    /// `index, length`; the length is never negative.
    BoundsCheck,
    /// `divisor`, an `Int` or a `Long`.
    ZeroCheck,
    /// `length`, which must not be negative.
    SizeCheck,
    /// `reference`; null passes.
    CastCheck(ClassId),
    /// `array, value`; null passes.
    StoreCheck,

    /// `reference`; 0 for null.
    InstanceOf(ClassId),
    /// `object`; whether it has exactly this class.
    ClassIs(ClassId),
    /// `object`; its `Class`.
    ClassOf,
    /// `source, target`, both not null; true only if both are arrays and every element of the source fits the
    /// target. It is true at least for two arrays of one class.
    CanCopy,

    /// `value…`, one for each listed field. The other fields are zero.
    New {
        class: ClassId,
        fields: Vec<FieldId>,
        place: Place,
    },
    /// `length`; `class` is the array's own. On the stack the length is a constant.
    NewArray {
        class: ClassId,
        place: Place,
    },
    /// `array, length`; a zeroed array of the same class.
    NewArrayLike,
    /// `object`, not an array; a shallow copy.
    Clone,

    /// `object`
    GetField(FieldId),
    /// `object, value`. Every stored value already fits the kind of its place.
    PutField(FieldId),
    GetStatic(FieldId),
    /// `value`
    PutStatic(FieldId),
    /// `array`
    Length,
    /// `array, index`. `Kind::Byte` serves boolean arrays too.
    Load(Kind),
    /// `array, index, value`. Unlike a field store, this narrows the value.
    Store(Kind),
    /// `source, from, target, to, count`; the ranges are in bounds and may overlap.
    CopyElements,

    /// `argument…`; a receiver is not null.
    Call(MethodId),
    /// `receiver, argument…`; the receiver is not null.
    Dispatch(Arc<Dispatch>),
    /// `argument…`; a weavelet.
    Native(Native),
    /// Runs the initialisers of the class and its supertypes, unless they have started.
    Initialize(ClassId),
    /// `object`. Linking drops it or turns it into a call.
    MonitorEnter,
    /// `object`. Linking drops it or turns it into a call.
    MonitorExit,

    /// `throwable`, not null. Never completes.
    Throw,
    /// `site, detail…`; throws as a failed check does. Never completes.
    Raise(Implicit),
    /// Stands where code needs something that cannot be linked. Never completes.
    Missing(Arc<Missing>),
    /// Ends as an uncaught throwable does, where no handler could want it. Never completes.
    Fault(Arc<Fault>),
    /// The throwable that led to this handler. First in its block.
    Caught,
    /// The id under which the host knows this instruction's position, as a place where this kind of throwable arises,
    /// or else where one is constructed.
    Site(Option<Implicit>),
    /// Gives the domain a heap even if nothing allocates. It does nothing at run time.
    UsesHeap,
    /// Says that its block seldom runs. It does nothing at run time.
    Seldom,
    /// `value`; tells a debugger that the Java variable of this name now holds it. The optimiser never sees one.
    Local(Arc<str>),

    /// The arguments of the check; whether it would fail. Only after lowering.
    Fails(Box<Op>),
    /// The arguments of the load; the address that it reads, as a `Word`. Only after lowering.
    AddressOf(Box<Op>),
    /// `start, value…`; makes an object in the raw memory at `start`, as `New` describes. Only after lowering.
    Emplace {
        class: ClassId,
        fields: Vec<FieldId>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unary {
    Neg,
    /// Of a float or a double.
    Abs,
    /// Of a float or a double.
    Sqrt,
    LeadingZeros,
    TrailingZeros,
    ToByte,
    ToChar,
    ToShort,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    UShr,
}

impl Binary {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::Shl | Self::Shr | Self::UShr)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Condition {
    /// The opposite, for anything but floats.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
        }
    }

    /// The same test with its operands exchanged.
    #[must_use]
    pub fn swapped(self) -> Self {
        match self {
            Self::Eq | Self::Ne => self,
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
        }
    }
}

/// Where an object is allocated.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Heap,
    /// In the frame of the function, one place for each instruction. Nothing on the heap or in a static refers to
    /// the object, and it is dead before the instruction runs again.
    Stack,
}

/// A throwable that is reported without being made.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fault {
    pub class: ClassId,
    /// Empty if it has none.
    pub message: String,
}

/// A virtual or interface call.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Dispatch {
    /// The class or interface that the call names. The receiver is an instance of it.
    pub class: ClassId,
    /// The method that the call resolves to.
    pub method: MethodId,
    /// Empty until flow analysis has run. After it, the receiver is one of these targets' receivers.
    pub targets: Vec<Target>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Target {
    pub method: MethodId,
    /// The exact classes that select it, sorted.
    pub receivers: Vec<ClassId>,
}

/// A method whose body is C, with what its author promises about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Native {
    pub method: MethodId,
    pub effects: Effects,
    pub safepoint: Safepoint,
    pub returns: bool,
}

/// What a weavelet may touch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Effects {
    /// Depends only on its arguments. It may run or not, anywhere.
    Pure,
    /// Reads raw memory.
    Reads,
    /// Writes raw memory or devices, but no Java field or array. It stays in order.
    Writes,
    /// May read and write the objects and arrays that it is given, and other Java code may run.
    All,
}

/// Whether the collector can run during a weavelet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Safepoint {
    No,
    /// The domain's other tasks and its collector may run before it returns.
    Yields,
    /// As `Yields`, and the task may wait.
    Blocks,
}

/// The throwables that arise without a `throw`. Nothing makes the object unless a handler could catch it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Implicit {
    NullPointer,
    /// Details: `index, length`.
    Bounds,
    /// Details: `index, length, problem, array`, as `jino.vm.ArrayCopy` explains.
    CopyBounds,
    /// What `Objects.checkIndex` throws. Details: `index, length or zero if it is negative, length`.
    Index,
    /// An index into text. Details: `index, length`.
    TextIndex,
    /// The same, where the JVM's message leaves the length out.
    BareTextIndex,
    /// Details: `object, class`.
    Cast,
    /// Details: `object`.
    ArrayStore,
    DivisionByZero,
    /// Details: `length`.
    NegativeSize,
    StackOverflow,
    OutOfMemory,
    /// What `Op::Missing` throws. Details: `class name, message`.
    Linkage,
}

impl Implicit {
    pub const ALL: [Self; 13] = [
        Self::NullPointer,
        Self::Bounds,
        Self::CopyBounds,
        Self::Index,
        Self::TextIndex,
        Self::BareTextIndex,
        Self::Cast,
        Self::ArrayStore,
        Self::DivisionByZero,
        Self::NegativeSize,
        Self::StackOverflow,
        Self::OutOfMemory,
        Self::Linkage,
    ];

    /// Its bit in a set of kinds.
    pub const fn bit(self) -> u16 {
        1 << self as u16
    }

    pub fn class_name(self) -> &'static str {
        match self {
            Self::NullPointer => "java/lang/NullPointerException",
            Self::Bounds | Self::CopyBounds => "java/lang/ArrayIndexOutOfBoundsException",
            Self::Index => "java/lang/IndexOutOfBoundsException",
            Self::TextIndex | Self::BareTextIndex => "java/lang/StringIndexOutOfBoundsException",
            Self::Cast => "java/lang/ClassCastException",
            Self::ArrayStore => "java/lang/ArrayStoreException",
            Self::DivisionByZero => "java/lang/ArithmeticException",
            Self::NegativeSize => "java/lang/NegativeArraySizeException",
            Self::StackOverflow => "java/lang/StackOverflowError",
            Self::OutOfMemory => "java/lang/OutOfMemoryError",
            Self::Linkage => "java/lang/LinkageError",
        }
    }

    /// Whether a handler for `class` could want it.
    pub fn is_caught_by(self, class: ClassId, world: &World) -> bool {
        let own = world.find(self.class_name());
        own.is_some_and(|own| {
            world.is_subtype(own, class) || self == Self::Linkage && world.is_subtype(class, own)
        })
    }
}

impl Op {
    /// The throwable that this operation itself can raise, apart from what the code that it calls throws.
    pub fn raises(&self) -> Option<Implicit> {
        match self {
            Self::NullCheck => Some(Implicit::NullPointer),
            Self::BoundsCheck => Some(Implicit::Bounds),
            Self::ZeroCheck => Some(Implicit::DivisionByZero),
            Self::SizeCheck => Some(Implicit::NegativeSize),
            Self::CastCheck(_) => Some(Implicit::Cast),
            Self::StoreCheck => Some(Implicit::ArrayStore),
            Self::Raise(kind) => Some(*kind),
            Self::Missing(_) => Some(Implicit::Linkage),
            _ if self.allocates() => Some(Implicit::OutOfMemory),
            _ => None,
        }
    }

    pub fn is_check(&self) -> bool {
        matches!(
            self,
            Self::NullCheck
                | Self::BoundsCheck
                | Self::ZeroCheck
                | Self::SizeCheck
                | Self::CastCheck(_)
                | Self::StoreCheck
        )
    }

    /// Whether it takes memory from the heap.
    pub fn allocates(&self) -> bool {
        matches!(
            self,
            Self::New { place: Place::Heap, .. }
                | Self::NewArray { place: Place::Heap, .. }
                | Self::NewArrayLike
                | Self::Clone
        )
    }

    pub fn can_throw(&self) -> bool {
        self.raises().is_some()
            || matches!(
                self,
                Self::Call(_) | Self::Dispatch(_) | Self::Initialize(_) | Self::Throw | Self::MonitorEnter
            )
    }

    /// Whether the next instruction can follow this one.
    pub fn completes(&self) -> bool {
        !matches!(
            self,
            Self::Throw
                | Self::Raise(_)
                | Self::Missing(_)
                | Self::Fault(_)
                | Self::Native(Native { returns: false, .. })
        )
    }

    /// Whether the result depends only on the arguments. A pure operation may still rely on an earlier check.
    pub fn is_pure(&self) -> bool {
        matches!(
            self,
            Self::Const(_)
                | Self::String(_)
                | Self::Class(_)
                | Self::Literals
                | Self::Unary(_)
                | Self::Binary(_)
                | Self::Compare(_)
                | Self::Order { .. }
                | Self::Convert(_)
                | Self::Reinterpret(_)
                | Self::InstanceOf(_)
                | Self::ClassIs(_)
                | Self::ClassOf
                | Self::CanCopy
                | Self::Length
                | Self::Native(Native {
                    effects: Effects::Pure,
                    safepoint: Safepoint::No,
                    returns: true,
                    ..
                })
        )
    }

    /// The methods that it calls by name or by dispatch.
    pub fn callees(&self) -> impl Iterator<Item = MethodId> {
        let (direct, targets) = match self {
            Self::Call(method) => (Some(*method), &[][..]),
            Self::Dispatch(dispatch) => (None, &dispatch.targets[..]),
            _ => (None, &[][..]),
        };
        direct.into_iter().chain(targets.iter().map(|target| target.method))
    }
}
