//! The memory areas of the RTSJ as the analysis tells them apart, and the circumstances in which code can run.
//!
//! A scope is known by its depth. By the single-parent rule all tasks agree on that, and of two scopes that a task can
//! see, the deeper one ends first, unless the task has branched off by `executeInArea`.

use std::ops::{BitAnd, BitOr, BitOrAssign};

/// A set of areas. Null is in none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Areas(u64);

/// Below this bit are the named areas. Each depth has two from there on: what ordinary tasks make, and what critical ones do.
const FIRST_DEPTH: u32 = 6;
const DEEPEST: u32 = (u64::BITS - FIRST_DEPTH) / 2;

impl Areas {
    pub const NONE: Self = Self(0);
    pub const HEAP: Self = Self(1);
    pub const IMMORTAL: Self = Self(1 << 1);
    /// A scope whose depth says nothing.
    pub const SOME_SCOPE: Self = Self(1 << 2);
    /// An object that came from a bare address. It can be any other one, and hold anything.
    pub const UNKNOWN: Self = Self(1 << 3);
    /// An immortal constant that has no room for a reference, and so is never a holder: an empty array, say.
    pub const INERT: Self = Self(1 << 4);
    /// Where the objects are that exist from the start.
    pub const FIRST: Self = Self(Self::IMMORTAL.0 | Self::INERT.0);
    pub const ANY: Self = Self(u64::MAX);

    fn scope(depth: u32, is_critical: bool) -> Self {
        Self(1 << (FIRST_DEPTH + 2 * (depth - 1) + u32::from(is_critical)))
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// Without the heap and immortal memory.
    pub fn scoped(self) -> Self {
        Self(self.0 & !(Self::HEAP | Self::FIRST).0)
    }

    /// Those that a store can go to.
    pub fn holders(self) -> Self {
        Self(self.0 & !Self::INERT.0)
    }

    /// The least and the greatest depth, if each area has one. The heap and immortal memory have depth 0.
    pub fn depths(self) -> Option<(u32, u32)> {
        let depth = |bit: u32| bit.checked_sub(FIRST_DEPTH).map_or(0, |above| above / 2 + 1);
        let is_known = !self.is_empty() && !self.meets(Self::SOME_SCOPE | Self::UNKNOWN);
        is_known.then(|| (depth(self.0.trailing_zeros()), depth(self.0.ilog2())))
    }

    pub fn members(self) -> impl Iterator<Item = Self> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| Self(1 << rest.trailing_zeros()))
    }

    /// Tells whether the set has grown.
    pub fn add(&mut self, other: Self) -> bool {
        let before = *self;
        *self |= other;
        *self != before
    }
}

impl BitOr for Areas {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Areas {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Areas {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// Where a method sends the allocations of all that it calls.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gate {
    InnerScope,
    OuterScope,
    Heap,
    Immortal,
}

/// The circumstances in which code runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Context {
    pub is_critical: bool,
    /// The one area that it allocates in.
    pub area: Areas,
    /// If not, it can hold no scoped object.
    pub is_in_scope: bool,
}

impl Context {
    /// A handler allocates nothing, but may have interrupted a task in a scope.
    pub const HANDLER: Self = Self { is_critical: false, area: Areas::HEAP, is_in_scope: true };

    pub fn of_task(is_critical: bool) -> Self {
        Self {
            is_critical,
            area: if is_critical { Areas::IMMORTAL } else { Areas::HEAP },
            is_in_scope: false,
        }
    }

    /// How many scopes the task is in, if it allocates in the innermost and each lies in the one before.
    pub fn depth(self) -> Option<u32> {
        let depth = self.area.depths()?.0;
        (depth > 0 || !self.is_in_scope).then_some(depth)
    }

    /// None if the gate is never passed: at most `scopes` can be in use, and the heap refuses critical tasks.
    /// Without that number all scopes count as one, and depths mean nothing.
    pub fn behind(self, gate: Gate, scopes: Option<u32>) -> Option<Self> {
        let area = match (gate, self.depth()) {
            (Gate::Heap, _) if self.is_critical => return None,
            (Gate::Heap, _) => Areas::HEAP,
            (Gate::Immortal, _) => Areas::IMMORTAL,
            (Gate::InnerScope | Gate::OuterScope, _) if scopes.is_none() => Areas::scope(1, self.is_critical),
            (Gate::InnerScope, Some(depth)) if Some(depth) >= scopes => return None,
            (Gate::InnerScope, Some(depth)) if depth < DEEPEST => Areas::scope(depth + 1, self.is_critical),
            (Gate::InnerScope | Gate::OuterScope, _) => Areas::SOME_SCOPE,
        };
        Some(Self { area, is_in_scope: self.is_in_scope || !area.scoped().is_empty(), ..self })
    }

    /// Whether an object in any of `holder` may refer to one in any of `value`.
    pub fn allows(self, holder: Areas, value: Areas) -> bool {
        let value = value.scoped();
        let Some(innermost) = self.depth() else { return value.is_empty() || !self.is_in_scope };
        let deepest = value.depths().map_or(innermost, |(_, deepest)| deepest.min(innermost));
        value.is_empty() || holder.is_empty() || deepest <= holder.depths().map_or(0, |(least, _)| least)
    }

    /// Whether no object in `holder` may refer to any in `value`.
    pub fn forbids(holder: Areas, value: Areas) -> bool {
        let Some((_, deepest)) = holder.depths() else { return false };
        let least = if value == Areas::SOME_SCOPE { Some(1) } else { value.depths().map(|(least, _)| least) };
        least.is_some_and(|least| deepest < least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depths_decide_only_while_the_scopes_form_one_line() {
        let enter = |context: Context, gate| context.behind(gate, Some(30)).unwrap();
        let outer = enter(Context::of_task(true), Gate::InnerScope);
        let inner = enter(outer, Gate::InnerScope);
        assert!(inner.allows(inner.area, Areas::ANY) && inner.allows(outer.area, outer.area | Areas::HEAP));
        assert!(!inner.allows(outer.area | inner.area, inner.area) && !outer.allows(Areas::ANY, outer.area));
        assert!(Context::forbids(outer.area | Areas::HEAP, inner.area));
        assert!(!Context::forbids(outer.area, outer.area | inner.area));

        let branch = enter(enter(inner, Gate::OuterScope), Gate::InnerScope);
        assert!(!branch.allows(inner.area, inner.area) && !branch.allows(branch.area, branch.area));
        assert!(!enter(outer, Gate::Immortal).allows(Areas::IMMORTAL, outer.area));

        let deepest =
            std::iter::successors(Some(outer), |context| context.behind(Gate::InnerScope, Some(30)));
        assert_eq!(deepest.map_while(Context::depth).last(), Some(DEEPEST));
    }
}
