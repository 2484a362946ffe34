//! The types of values, and constants of those types.

use super::ObjectId;
use crate::classes::Kind;

/// Booleans, bytes, chars and shorts are `Int`s, as on the JVM's stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Long,
    Float,
    Double,
    Ref,
    /// An integer as wide as a pointer, which only weavelets can look into.
    Word,
}

impl From<Kind> for Type {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Boolean | Kind::Byte | Kind::Char | Kind::Short | Kind::Int => Self::Int,
            Kind::Long => Self::Long,
            Kind::Float => Self::Float,
            Kind::Double => Self::Double,
            Kind::Reference => Self::Ref,
            Kind::Word => Self::Word,
        }
    }
}

/// Floats are kept as bits, so that equal constants are interchangeable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Const {
    Int(i32),
    Long(i64),
    Float(u32),
    Double(u64),
    Null,
    /// An object that exists from the start.
    Object(ObjectId),
    ZeroWord,
}

impl Const {
    pub fn float(value: f32) -> Self {
        Self::Float(value.to_bits())
    }

    pub fn double(value: f64) -> Self {
        Self::Double(value.to_bits())
    }

    /// What a field of this type holds before it is written.
    pub fn zero(ty: impl Into<Type>) -> Self {
        match ty.into() {
            Type::Int => Self::Int(0),
            Type::Long => Self::Long(0),
            Type::Float => Self::Float(0),
            Type::Double => Self::Double(0),
            Type::Ref => Self::Null,
            Type::Word => Self::ZeroWord,
        }
    }

    pub fn is_zero(self) -> bool {
        self == Self::zero(self.ty())
    }

    pub fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Long(_) => Type::Long,
            Self::Float(_) => Type::Float,
            Self::Double(_) => Type::Double,
            Self::Null | Self::Object(_) => Type::Ref,
            Self::ZeroWord => Type::Word,
        }
    }

    pub fn as_int(self) -> Option<i32> {
        if let Self::Int(value) = self { Some(value) } else { None }
    }

    pub fn as_object(self) -> Option<ObjectId> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// The value as it reads back from a place of the given kind.
    #[must_use]
    pub fn stored_as(self, kind: Kind) -> Self {
        match (self, kind) {
            (Self::Int(value), Kind::Boolean | Kind::Byte) => Self::Int((value as i8).into()),
            (Self::Int(value), Kind::Char) => Self::Int((value as u16).into()),
            (Self::Int(value), Kind::Short) => Self::Int((value as i16).into()),
            _ => self,
        }
    }
}
