//! Finds the constant tables whose objects can lie in a row, such as the small boxes or the constants of an enum.
//!
//! An element's address then follows from its index, and the table itself is left out unless something else needs it.

use rustc_hash::FxHashMap;

use crate::ir::{Const, ObjectId, Program};

const SHORTEST: usize = 4;

#[derive(Default)]
pub struct Rows {
    /// The objects of each such table.
    pub members: FxHashMap<ObjectId, Vec<ObjectId>>,
    /// The table of each of those objects, and its index there.
    pub places: FxHashMap<ObjectId, (ObjectId, usize)>,
}

impl Rows {
    pub fn new(program: &Program) -> Self {
        let is_constant = |object: &ObjectId| {
            program.live_objects.contains(object) && !program.written_objects.contains(object)
        };
        let mut rows = Self::default();
        for &table in program.live_objects.iter().filter(|table| is_constant(table)) {
            let member = |element: &Const| match *element {
                Const::Object(object) if is_constant(&object) && !rows.places.contains_key(&object) => {
                    Some(object)
                }
                _ => None,
            };
            let members: Option<Vec<_>> = program.snapshot[table].elements().iter().map(member).collect();
            let Some(members) = members.filter(|members| members.len() >= SHORTEST) else { continue };
            let class = program.snapshot[members[0]].class;
            let places: FxHashMap<_, _> =
                members.iter().enumerate().map(|(index, &object)| (object, (table, index))).collect();
            if places.len() == members.len()
                && program.world[class].element().is_none()
                && members.iter().all(|&object| program.snapshot[object].class == class)
            {
                rows.places.extend(places);
                rows.members.insert(table, members);
            }
        }
        rows
    }
}
