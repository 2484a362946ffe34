//! What is known about a value wherever it is used.

use std::sync::Arc;

use super::Origins;
use crate::classes::{ClassId, Kind, World};

/// The `Int`s from `low` to `high`, both included. Never empty.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Range {
    pub low: i32,
    pub high: i32,
}

impl Range {
    pub const FULL: Self = Self::new(i32::MIN, i32::MAX);
    pub const NATURAL: Self = Self::new(0, i32::MAX);
    pub const BOOLEAN: Self = Self::new(0, 1);

    pub const fn new(low: i32, high: i32) -> Self {
        Self { low, high }
    }

    pub const fn exactly(value: i32) -> Self {
        Self::new(value, value)
    }

    /// The range of an exact result, or every value if that can wrap.
    pub fn fitting(low: i64, high: i64) -> Self {
        match (i32::try_from(low), i32::try_from(high)) {
            (Ok(low), Ok(high)) => Self::new(low, high),
            _ => Self::FULL,
        }
    }

    /// What a place of this kind can hold.
    pub fn of_kind(kind: Kind) -> Self {
        match kind {
            Kind::Boolean => Self::BOOLEAN,
            Kind::Byte => Self::new(i8::MIN.into(), i8::MAX.into()),
            Kind::Char => Self::new(0, u16::MAX.into()),
            Kind::Short => Self::new(i16::MIN.into(), i16::MAX.into()),
            _ => Self::FULL,
        }
    }

    pub fn single(self) -> Option<i32> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, value: i32) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let common = Self::new(self.low.max(other.low), self.high.min(other.high));
        (common.low <= common.high).then_some(common)
    }
}

/// The classes that an object can have.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Classes {
    /// One of these, sorted.
    Exact(Arc<[ClassId]>),
    /// This class or interface, or any subtype.
    Below(ClassId),
    Any,
}

impl Classes {
    pub fn only(class: ClassId) -> Self {
        Self::Exact(Arc::new([class]))
    }

    pub fn single(&self) -> Option<ClassId> {
        match self {
            Self::Exact(classes) if classes.len() == 1 => Some(classes[0]),
            _ => None,
        }
    }

    pub fn contains(&self, class: ClassId, world: &World) -> bool {
        match self {
            Self::Exact(classes) => classes.binary_search(&class).is_ok(),
            Self::Below(top) => world.is_subtype(class, *top),
            Self::Any => true,
        }
    }

    /// Whether all of them or none of them are subtypes of `class`, if that is known.
    pub fn are_instances_of(&self, class: ClassId, world: &World) -> Option<bool> {
        match self {
            Self::Exact(classes) => {
                let matching =
                    classes.iter().filter(|&&candidate| world.is_subtype(candidate, class)).count();
                if matching == classes.len() { Some(true) } else { (matching == 0).then_some(false) }
            }
            Self::Below(top) => world.is_subtype(*top, class).then_some(true),
            Self::Any => None,
        }
    }
}

/// It holds where the value is defined. An instruction that moves to where it would not have run loses its fact.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fact {
    /// Of an `Int`, its values. Of an array, its length.
    pub range: Range,
    pub non_null: bool,
    pub classes: Classes,
    /// False if the reference is null or an object that exists from the start.
    pub may_be_allocated: bool,
    pub origins: Origins,
    /// True if the reference never leads to the collected heap, wherever else it was allocated. Only for lowering.
    pub off_heap: bool,
}

impl Default for Fact {
    fn default() -> Self {
        Self {
            range: Range::FULL,
            non_null: false,
            classes: Classes::Any,
            may_be_allocated: true,
            origins: Origins::ANY,
            off_heap: false,
        }
    }
}

impl Fact {
    /// The fact of a new object.
    pub fn instance(class: ClassId) -> Self {
        Self { non_null: true, classes: Classes::only(class), ..Self::default() }
    }

    pub fn within(range: Range) -> Self {
        Self { range, ..Self::default() }
    }

    /// Whether a collector has to know of the reference.
    pub fn may_be_collected(&self) -> bool {
        self.may_be_allocated && !self.off_heap
    }

    pub fn is_null(&self) -> bool {
        !self.non_null && matches!(&self.classes, Classes::Exact(classes) if classes.is_empty())
    }

    /// Adds what another fact says about the same value.
    pub fn narrow(&mut self, other: &Self) {
        self.range = self.range.intersection(other.range).unwrap_or(self.range);
        self.non_null |= other.non_null;
        self.may_be_allocated &= other.may_be_allocated;
        self.origins = self.origins & other.origins;
        let is_sharper = match (&other.classes, &self.classes) {
            (Classes::Exact(other), Classes::Exact(own)) => other.len() < own.len(),
            (Classes::Exact(_), _) | (Classes::Below(_), Classes::Any) => true,
            _ => false,
        };
        if is_sharper {
            self.classes = other.classes.clone();
        }
    }

    /// What holds of a value that has either fact.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        /// Flow analysis knows larger sets better.
        const MOST_CLASSES: usize = 16;
        if self.is_null() || other.is_null() {
            return Self { non_null: false, ..if self.is_null() { other } else { self }.clone() };
        }
        let classes = match (&self.classes, &other.classes) {
            (own, other) if own == other => own.clone(),
            (Classes::Exact(own), Classes::Exact(other)) if own.len() + other.len() <= MOST_CLASSES => {
                let mut both = [&own[..], &other[..]].concat();
                both.sort_unstable();
                both.dedup();
                Classes::Exact(both.into())
            }
            _ => Classes::Any,
        };
        Self {
            range: self.range.union(other.range),
            non_null: self.non_null && other.non_null,
            classes,
            may_be_allocated: self.may_be_allocated || other.may_be_allocated,
            origins: self.origins | other.origins,
            off_heap: self.off_heap && other.off_heap,
        }
    }
}
