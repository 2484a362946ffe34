//! The objects and statics that exist when a domain boots: literals, `Class` objects, and what class initialisers
//! built at build time.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::Const;
use crate::classes::{ClassId, FieldId, MethodId, World};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ObjectId(u32);
entity_impl!(ObjectId, "object");

impl ObjectId {
    /// The identity hash, which is settled now because a header in flash cannot take one later. It is never zero, and
    /// fits the 13 bits that a header has for it.
    pub fn identity_hash(self) -> i32 {
        (self.0.wrapping_mul(2731) % 8191 + 1).cast_signed()
    }
}

#[derive(Debug, Clone)]
pub struct Object {
    pub class: ClassId,
    pub contents: Contents,
    /// Whether the library promises never to write it.
    pub frozen: bool,
}

#[derive(Debug, Clone)]
pub enum Contents {
    /// The fields that are not listed are zero.
    Fields(BTreeMap<FieldId, Const>),
    Elements(Vec<Const>),
}

impl Object {
    pub fn field(&self, field: FieldId, world: &World) -> Const {
        let stored = if let Contents::Fields(fields) = &self.contents { fields.get(&field) } else { None };
        stored.copied().unwrap_or(Const::zero(world[field].kind))
    }

    pub fn set_field(&mut self, field: FieldId, value: Const) {
        if let Contents::Fields(fields) = &mut self.contents {
            fields.insert(field, value);
        }
    }

    /// Empty unless it is an array.
    pub fn elements(&self) -> &[Const] {
        if let Contents::Elements(elements) = &self.contents { elements } else { &[] }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Snapshot {
    pub objects: PrimaryMap<ObjectId, Object>,
    /// The statics that are not listed are zero.
    pub statics: FxHashMap<FieldId, Const>,
    /// The interned strings.
    pub literals: FxHashMap<Arc<[u16]>, ObjectId>,
    /// The text of each interned string.
    pub texts: FxHashMap<ObjectId, Arc<[u16]>>,
    /// The `Class` object of each class that has one.
    pub mirrors: FxHashMap<ClassId, ObjectId>,
    /// The class of each `Class` object.
    pub mirrored: FxHashMap<ObjectId, ClassId>,
    /// The `StackTraceElement` of each line that has one.
    pub frames: FxHashMap<(MethodId, u32), ObjectId>,
}

impl Snapshot {
    pub fn add(&mut self, class: ClassId, contents: Contents) -> ObjectId {
        self.objects.push(Object { class, contents, frozen: false })
    }

    pub fn static_value(&self, field: FieldId, world: &World) -> Const {
        self.statics.get(&field).copied().unwrap_or(Const::zero(world[field].kind))
    }
}

impl Index<ObjectId> for Snapshot {
    type Output = Object;

    fn index(&self, object: ObjectId) -> &Object {
        &self.objects[object]
    }
}

impl IndexMut<ObjectId> for Snapshot {
    fn index_mut(&mut self, object: ObjectId) -> &mut Object {
        &mut self.objects[object]
    }
}
