//! Where an object can come from: which allocations can have made it, or which object of the snapshot it can be.
//!
//! Origins share the bits of one word, which costs only precision. Objects with no bit in common are different objects.
//! Each flow analysis numbers the allocations anew, so only origins from one and the same can be compared.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use cranelift_entity::EntityRef;

use super::{Contents, ObjectId, Snapshot};

const ALLOCATION_BITS: usize = 40;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Origins(u64);

impl Origins {
    /// Of null, and of objects that nothing can write.
    pub const NONE: Self = Self(0);
    pub const ANY: Self = Self(u64::MAX);

    pub fn of_allocation(number: usize) -> Self {
        Self(1 << (number % ALLOCATION_BITS))
    }

    pub fn of_object(object: ObjectId, snapshot: &Snapshot) -> Self {
        let data = &snapshot[object];
        if data.frozen || matches!(&data.contents, Contents::Elements(elements) if elements.is_empty()) {
            return Self::NONE;
        }
        Self(1 << (ALLOCATION_BITS + object.index() % (64 - ALLOCATION_BITS)))
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn bits(self) -> impl Iterator<Item = u32> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(u64::trailing_zeros)
    }
}

impl BitAnd for Origins {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Origins {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Origins {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
