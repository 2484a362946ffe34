//! The lattice: what a value can be, as far as the analysis has seen.
//!
//! Every chain is short. Sets of classes, objects and origins saturate, and ranges widen.

use std::sync::Arc;

use crate::classes::{ClassId, World};
use crate::ir::{Classes, Const, ObjectId, Origins, Range, Type};

/// More classes than these are summed up by a common supertype.
pub const MOST_CLASSES: usize = 48;
const MOST_OBJECTS: usize = 12;
const MOST_ORIGINS: u32 = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum State {
    /// No value has arrived.
    #[default]
    Empty,
    Int(Range),
    /// One long, float, double or word.
    Number(Const),
    AnyNumber,
    /// Never empty.
    Ref(Refs),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Refs {
    pub null: bool,
    /// Of the objects of both sorts below. Absent if there are none.
    pub classes: Option<Classes>,
    /// Whether it can be an object made at run time.
    pub allocated: bool,
    pub objects: Objects,
    pub origins: Origins,
    /// Of the arrays among them.
    pub length: Option<Range>,
}

/// Objects of the snapshot.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Objects {
    #[default]
    None,
    /// Sorted.
    Few(Arc<[ObjectId]>),
    /// Any of those that were ever dropped from a set that grew too large.
    Pooled,
}

impl Objects {
    pub fn few(&self) -> &[ObjectId] {
        if let Self::Few(objects) = self { objects } else { &[] }
    }
}

impl Refs {
    pub fn allocated(classes: Classes, origins: Origins, length: Option<Range>) -> Self {
        Self { null: false, classes: Some(classes), allocated: true, objects: Objects::None, origins, length }
    }

    fn only_null() -> Self {
        Self { null: true, ..Self::default() }
    }

    pub fn into_state(self) -> State {
        match self.classes {
            Some(_) if self.allocated || self.objects != Objects::None => State::Ref(self),
            _ if self.null => State::Ref(Self::only_null()),
            _ => State::Empty,
        }
    }
}

impl State {
    pub fn null() -> Self {
        Self::Ref(Refs::only_null())
    }

    pub fn boolean(known: Option<bool>) -> Self {
        Self::Int(known.map_or(Range::BOOLEAN, |value| Range::exactly(value.into())))
    }

    /// Anything of the type.
    pub fn any(ty: Type) -> Self {
        match ty {
            Type::Int => Self::Int(Range::FULL),
            Type::Ref => Self::Ref(Refs {
                null: true,
                objects: Objects::Pooled,
                ..Refs::allocated(Classes::Any, Origins::ANY, Some(Range::NATURAL))
            }),
            Type::Long | Type::Float | Type::Double | Type::Word => Self::AnyNumber,
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    pub fn range(&self) -> Range {
        if let Self::Int(range) = self { *range } else { Range::FULL }
    }

    pub fn refs(&self) -> Refs {
        if let Self::Ref(refs) = self { refs.clone() } else { Refs::default() }
    }

    pub fn can_be_null(&self) -> bool {
        matches!(self, Self::Ref(refs) if refs.null)
    }

    pub fn classes(&self) -> Option<&Classes> {
        if let Self::Ref(refs) = self { refs.classes.as_ref() } else { None }
    }

    #[must_use]
    pub fn without_null(&self) -> Self {
        Refs { null: false, ..self.refs() }.into_state()
    }

    pub fn constant(&self) -> Option<Const> {
        match self {
            Self::Int(range) => range.single().map(Const::Int),
            Self::Number(number) => Some(*number),
            Self::Ref(refs) if refs.classes.is_none() => Some(Const::Null),
            Self::Ref(refs) => match refs.objects.few() {
                &[object] if !refs.null && !refs.allocated => Some(Const::Object(object)),
                _ => None,
            },
            Self::Empty | Self::AnyNumber => None,
        }
    }

    /// Adds `other`, and tells whether that changed anything. Objects that lose their place go to `pooled`.
    pub fn join(&mut self, other: &Self, world: &World, pooled: &mut Vec<ObjectId>) -> bool {
        match (&mut *self, other) {
            (_, Self::Empty) | (Self::AnyNumber, _) => false,
            (Self::Empty, _) => update(self, other.clone()),
            (Self::Int(own), Self::Int(other)) => update(own, own.union(*other)),
            (Self::Number(own), Self::Number(other)) if own == other => false,
            (Self::Ref(own), Self::Ref(other)) => {
                let length = own.length.into_iter().chain(other.length).reduce(Range::union);
                let (null, allocated) = (own.null | other.null, own.allocated | other.allocated);
                let origins = Some(own.origins | other.origins).filter(|all| all.count() <= MOST_ORIGINS);
                update(&mut own.null, null)
                    | update(&mut own.origins, origins.unwrap_or(Origins::ANY))
                    | update(&mut own.allocated, allocated)
                    | update(&mut own.length, length)
                    | join_objects(&mut own.objects, &other.objects, pooled)
                    | join_classes(&mut own.classes, other.classes.as_ref(), world)
            }
            _ => update(self, Self::AnyNumber),
        }
    }

    /// The range that widening applies to.
    pub fn range_mut(&mut self) -> Option<&mut Range> {
        match self {
            Self::Int(range) => Some(range),
            Self::Ref(refs) => refs.length.as_mut(),
            _ => None,
        }
    }
}

fn update<T: PartialEq>(place: &mut T, value: T) -> bool {
    let changed = *place != value;
    *place = value;
    changed
}

/// The union of two sorted sets, unless the first already holds it.
fn grown<T: Copy + Ord>(own: &Arc<[T]>, other: &Arc<[T]>) -> Option<Vec<T>> {
    if Arc::ptr_eq(own, other) || other.iter().all(|item| own.binary_search(item).is_ok()) {
        return None;
    }
    let mut union = [&own[..], &other[..]].concat();
    union.sort_unstable();
    union.dedup();
    Some(union)
}

fn join_objects(own: &mut Objects, other: &Objects, pooled: &mut Vec<ObjectId>) -> bool {
    let joined = match (&*own, other) {
        (_, Objects::None) => return false,
        (Objects::None, _) => other.clone(),
        (Objects::Few(a), Objects::Few(b)) => match grown(a, b) {
            None => return false,
            Some(union) if union.len() <= MOST_OBJECTS => Objects::Few(union.into()),
            Some(_) => Objects::Pooled,
        },
        _ => Objects::Pooled,
    };
    if joined == Objects::Pooled {
        pooled.extend(own.few().iter().chain(other.few()));
    }
    update(own, joined)
}

fn join_classes(own: &mut Option<Classes>, other: Option<&Classes>, world: &World) -> bool {
    let joined = match (&*own, other) {
        (_, None) | (Some(Classes::Any), _) => return false,
        (None, Some(other)) | (_, Some(other @ Classes::Any)) => other.clone(),
        (Some(Classes::Exact(a)), Some(Classes::Exact(b))) => match grown(a, b) {
            None => return false,
            Some(union) if union.len() <= MOST_CLASSES => Classes::Exact(union.into()),
            Some(union) => summarise(union[0], &union, world),
        },
        (Some(Classes::Below(top)), Some(Classes::Exact(rest)))
        | (Some(Classes::Exact(rest)), Some(Classes::Below(top))) => summarise(*top, rest, world),
        (Some(Classes::Below(a)), Some(Classes::Below(b))) if world.is_subtype(*a, *b) => Classes::Below(*b),
        (Some(Classes::Below(a)), Some(Classes::Below(b))) => summarise(*a, &[*b], world),
    };
    update(own, Some(joined))
}

/// The lowest superclass of `first` that covers the rest too.
fn summarise(first: ClassId, rest: &[ClassId], world: &World) -> Classes {
    let covers = |top: &ClassId| rest.iter().all(|&class| world.is_subtype(class, *top));
    world
        .lineage(first)
        .find(covers)
        .filter(|&top| world[top].superclass.is_some())
        .map_or(Classes::Any, Classes::Below)
}

/// A state that only grows, and whose range stops growing by small steps.
#[derive(Debug, Clone, Default)]
pub struct Cell {
    pub state: State,
    growths: u8,
}

/// How soon, and through which bounds, a range widens.
#[derive(Clone, Copy)]
pub struct Widening {
    patience: u8,
    lows: &'static [i32],
    highs: &'static [i32],
}

impl Widening {
    /// For a forward edge, where nothing can feed back.
    pub const NEVER: Self = Self { patience: u8::MAX, lows: &[], highs: &[] };
    /// The loop's own test recovers the bound, so there is no point in more passes.
    pub const LOOP: Self = Self { patience: 1, lows: &[0, -1], highs: &[1] };
    pub const GLOBAL: Self = Self { patience: 4, lows: &[0, -1, -128], highs: &[1, 15, 255, 65535] };
}

impl Cell {
    pub fn join(
        &mut self,
        other: &State,
        widening: Widening,
        world: &World,
        pooled: &mut Vec<ObjectId>,
    ) -> bool {
        let before = self.state.range_mut().copied();
        let changed = self.state.join(other, world, pooled);
        if let (Some(before), Some(range)) = (before, self.state.range_mut())
            && before != *range
            && widening.patience != u8::MAX
        {
            self.growths = self.growths.saturating_add(1);
            if self.growths > widening.patience && range.low < before.low {
                range.low = widening.lows.iter().copied().find(|&low| low <= range.low).unwrap_or(i32::MIN);
            }
            if self.growths > widening.patience && range.high > before.high {
                range.high =
                    widening.highs.iter().copied().find(|&high| high >= range.high).unwrap_or(i32::MAX);
            }
        }
        changed
    }
}
