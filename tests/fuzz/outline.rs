//! The declarations of a random program. They are fixed before any body is written, so that any body can use any.

use super::random::Random;
use super::types::{NUMERIC, Type};

const INTERFACES: usize = 3;
const CLASSES: usize = 6;
const STATIC_METHODS: usize = 6;
const STATICS: usize = 20;
/// The classes that hold the static fields. Their initialisers use each other.
pub const HOLDERS: usize = 4;

pub struct Outline {
    /// Interfaces come first, and each type comes after its supertypes.
    pub classes: Vec<Class>,
    pub fields: Vec<Field>,
    pub statics: Vec<Field>,
    pub methods: Vec<Method>,
}

pub struct Class {
    pub is_interface: bool,
    pub parent: Option<usize>,
    pub interfaces: Vec<usize>,
}

pub struct Field {
    pub name: String,
    pub ty: Type,
    /// The index of a class, or for a static field that of a holder.
    pub owner: usize,
}

pub struct Method {
    pub name: String,
    pub parameters: Vec<Type>,
    pub result: Type,
    /// The type that introduces a virtual method. Static methods belong to the main class.
    pub owner: Option<usize>,
    /// A leaf calls nothing, so it needs no limit on its depth.
    pub is_leaf: bool,
}

impl Outline {
    pub fn new(random: &mut Random) -> Self {
        let classes = (0..INTERFACES + CLASSES).map(|index| class(index, random)).collect();
        let mut fields = Vec::new();
        for owner in INTERFACES..INTERFACES + CLASSES {
            for _ in 0..=random.below(4) {
                fields.push(Field { name: format!("f{}", fields.len()), ty: any_type(random), owner });
            }
        }
        let statics = (0..STATICS)
            .map(|index| Field { name: format!("s{index}"), ty: any_type(random), owner: index % HOLDERS })
            .collect();
        let owners = (0..INTERFACES + CLASSES / 2).map(Some).chain([None; STATIC_METHODS]);
        let methods = owners.enumerate().map(|(index, owner)| method(index, owner, random)).collect();
        Self { classes, fields, statics, methods }
    }

    pub fn is_subtype(&self, class: usize, of: usize) -> bool {
        let Class { parent, interfaces, .. } = &self.classes[class];
        class == of || parent.iter().chain(interfaces).any(|&above| self.is_subtype(above, of))
    }

    /// The type itself and all below it.
    pub fn subtypes(&self, of: usize) -> impl Iterator<Item = usize> {
        (0..self.classes.len()).filter(move |&class| self.is_subtype(class, of))
    }
}

fn class(index: usize, random: &mut Random) -> Class {
    if index < INTERFACES {
        return Class { is_interface: true, parent: None, interfaces: Vec::from_iter(random.any(0..index)) };
    }
    let parent = if random.one_in(4) { None } else { random.any(INTERFACES..index) };
    // The first classes make sure that every interface has an implementation.
    let interfaces =
        (0..INTERFACES).filter(|&interface| interface + INTERFACES == index || random.one_in(4)).collect();
    Class { is_interface: false, parent, interfaces }
}

fn method(index: usize, owner: Option<usize>, random: &mut Random) -> Method {
    Method {
        name: format!("m{index}"),
        parameters: (0..random.below(5)).map(|_| any_type(random)).collect(),
        result: any_type(random),
        owner,
        is_leaf: random.one_in(2),
    }
}

pub fn any_class(random: &mut Random) -> usize {
    random.below(INTERFACES + CLASSES)
}

pub fn any_type(random: &mut Random) -> Type {
    match random.below(24) {
        0..=4 => Type::Class(any_class(random)),
        5..=7 => random.pick(&NUMERIC).array(),
        8 => Type::Class(any_class(random)).array(),
        9 => random.pick(&[Type::Int.array().array(), Type::Boolean.array()]),
        10 => Type::Operator,
        11 => Type::Boolean,
        _ => random.pick(&NUMERIC),
    }
}
