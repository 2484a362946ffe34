//! Class ids, and where each field lies.
//!
//! A reference points at the header. Reference fields lie below it and the others above it, so a subclass extends both
//! ends and a collector scans one run. Ids follow the class tree in preorder, so a class's subclasses are one range.
//! Arrays of numbers come after all other classes, and arrays of references last.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::classes::{ClassId, FieldId, Kind, World};
use crate::diagnostic::Diagnostic;
use crate::ir::Program;

pub const HEADER_BYTES: u32 = 4;
/// The header and the length.
pub const ARRAY_HEADER_BYTES: u32 = 8;
/// A header has 15 bits for the id.
const MOST_CLASSES: usize = 1 << 15;

#[derive(Debug, Clone, Default)]
pub struct InstanceLayout {
    /// The live fields, inherited ones too, with their offsets from the header, ascending.
    pub fields: Vec<(FieldId, i32)>,
    pub references: u32,
    /// The bytes below the header, and from it to the end. Both are whole words.
    pub lower: u32,
    pub upper: u32,
}

impl InstanceLayout {
    pub fn bytes(&self) -> u32 {
        self.lower + self.upper
    }
}

pub struct Layout {
    pub word: u32,
    /// The classes that have instances, by id.
    pub classes: Vec<ClassId>,
    ids: FxHashMap<ClassId, u16>,
    instances: FxHashMap<ClassId, InstanceLayout>,
    offsets: FxHashMap<FieldId, i32>,
}

impl Layout {
    pub fn new(program: &Program, word: u32) -> Result<Self, Diagnostic> {
        let world = &program.world;
        let mut classes: Vec<_> = program.instantiated.iter().copied().collect();
        if classes.len() > MOST_CLASSES {
            return Err(Diagnostic::error(format!(
                "a domain has objects of {} classes, and the limit is {MOST_CLASSES}",
                classes.len()
            )));
        }
        classes.sort_by_cached_key(|&class| tree_path(world, class));
        let ids = classes.iter().copied().zip(0..).collect();
        let mut layout =
            Self { word, classes, ids, instances: FxHashMap::default(), offsets: FxHashMap::default() };
        let holders = program.live_fields.iter().map(|&field| world[field].class);
        for class in program
            .instantiated
            .iter()
            .copied()
            .filter(|&class| world[class].element().is_none())
            .chain(holders)
        {
            let missing: Vec<_> =
                world.lineage(class).take_while(|class| !layout.instances.contains_key(class)).collect();
            missing.into_iter().rev().for_each(|class| layout.add(program, class));
        }
        Ok(layout)
    }

    /// Extends the superclass's layout. Each field takes the lowest gap that it fits.
    fn add(&mut self, program: &Program, class: ClassId) {
        let world = &program.world;
        let mut instance =
            world[class].superclass.map(|parent| self.instances[&parent].clone()).unwrap_or_default();
        let size = |field: FieldId| world[field].kind.bytes(self.word).cast_signed();
        let mut own: Vec<_> = world[class]
            .fields
            .iter()
            .copied()
            .filter(|field| !world[*field].is_static() && program.live_fields.contains(field))
            .collect();
        own.sort_by_key(|&field| Reverse(size(field)));
        for field in own {
            let offset = if world[field].kind == Kind::Reference {
                instance.references += 1;
                -(instance.references * self.word).cast_signed()
            } else {
                let align = |offset: i32| {
                    offset
                        .cast_unsigned()
                        .next_multiple_of(size(field).cast_unsigned().min(self.word))
                        .cast_signed()
                };
                let taken = instance.fields.iter().filter(|(_, offset)| *offset >= 0);
                taken.fold(align(HEADER_BYTES.cast_signed()), |free, &(other, offset)| {
                    if free + size(field) <= offset { free } else { free.max(align(offset + size(other))) }
                })
            };
            let place = instance.fields.partition_point(|&(_, other)| other < offset);
            instance.fields.insert(place, (field, offset));
            self.offsets.insert(field, offset);
        }
        let end = instance.fields.last().map_or(0, |&(field, offset)| offset + size(field));
        instance.lower = instance.references * self.word;
        instance.upper = end.max(HEADER_BYTES.cast_signed()).cast_unsigned().next_multiple_of(self.word);
        self.instances.insert(class, instance);
    }

    /// Of a class that has instances.
    pub fn id(&self, class: ClassId) -> u16 {
        self.ids[&class]
    }

    pub fn find_id(&self, class: ClassId) -> Option<u16> {
        self.ids.get(&class).copied()
    }

    pub fn instance(&self, class: ClassId) -> &InstanceLayout {
        &self.instances[&class]
    }

    pub fn offset(&self, field: FieldId) -> i32 {
        self.offsets[&field]
    }

    /// The base-two logarithm of an array class's element size.
    pub fn element_shift(&self, class: ClassId, world: &World) -> u8 {
        world[class].element().map_or(0, |(kind, _)| kind.bytes(self.word).ilog2() as u8)
    }

    /// The number of classes before the first array, and before the first array of references.
    pub fn array_bounds(&self, world: &World) -> (usize, usize) {
        let count_below = |group| self.classes.partition_point(|&class| group_of(world, class) < group);
        (count_below(1), count_below(2))
    }
}

fn group_of(world: &World, class: ClassId) -> u8 {
    world[class].element().map_or(0, |(kind, _)| 1 + u8::from(kind == Kind::Reference))
}

/// A key that sorts in preorder. Siblings with the same first interface are neighbours, which helps tests for it.
fn tree_path(world: &World, mut class: ClassId) -> (Vec<u8>, Vec<(Option<&str>, &str)>) {
    let mut groups = vec![group_of(world, class)];
    while let Some((Kind::Reference, component)) = world[class].element() {
        class = component;
        groups.push(group_of(world, class));
    }
    let step = |class: ClassId| {
        (world[class].interfaces.first().map(|&first| world[first].name.as_str()), world[class].name.as_str())
    };
    let mut path: Vec<_> = world.lineage(class).map(step).collect();
    path.reverse();
    (groups, path)
}
