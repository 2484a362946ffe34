//! Makes the constant objects that the compiler itself knows how to build: strings, stack frames and `Class` objects.
//!
//! A field of a `Class` object is filled when it is first read, so a program pays only for what it asks.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::classes::{Access, ClassId, FieldId, Kind, Shape, World};
use crate::ir::{Const, Contents, ObjectId, PositionData, Program};
use crate::translate;

/// Reflection can make arrays of arrays without end, so it gets no more dimensions than these or than the code names.
const REFLECTED_DIMENSIONS: usize = 3;

/// A class that the linker loads before anything else.
pub fn core_class(world: &World, name: &str) -> ClassId {
    world.find(name).expect("the linker loads the core classes first")
}

/// An array that nothing may write.
pub fn frozen_array(program: &mut Program, component: ClassId, elements: Vec<Const>) -> ObjectId {
    let class = program.world.array_of(component);
    let array = program.snapshot.add(class, Contents::Elements(elements));
    program.snapshot[array].frozen = true;
    array
}

pub fn frozen_bytes(program: &mut Program, bytes: impl IntoIterator<Item = u8>) -> ObjectId {
    let byte = program.world.primitive(Some(Kind::Byte));
    frozen_array(program, byte, bytes.into_iter().map(|byte| Const::Int(byte.cast_signed().into())).collect())
}

/// The interned string with this text.
pub fn literal(program: &mut Program, text: &[u16]) -> ObjectId {
    if let Some(&string) = program.snapshot.literals.get(text) {
        return string;
    }
    let wide = text.iter().any(|&unit| unit > 0xff);
    let bytes = text.iter().flat_map(|unit| unit.to_le_bytes().into_iter().take(if wide { 2 } else { 1 }));
    let value = frozen_bytes(program, bytes);
    let class = core_class(&program.world, "java/lang/String");
    let fields = [("value", Const::Object(value)), ("coder", Const::Int(wide.into()))];
    let fields = fields
        .into_iter()
        .filter_map(|(name, value)| Some((program.world.declared_field(class, name)?, value)));
    let string = program.snapshot.add(class, Contents::Fields(fields.collect()));
    program.snapshot[string].frozen = true;
    let text = Arc::<[u16]>::from(text);
    program.snapshot.literals.insert(text.clone(), string);
    program.snapshot.texts.insert(string, text);
    string
}

pub fn string(program: &mut Program, text: &str) -> Const {
    Const::Object(literal(program, &text.encode_utf16().collect::<Vec<_>>()))
}

/// The `StackTraceElement` of a line.
pub fn stack_frame(program: &mut Program, place: PositionData) -> Option<Const> {
    if let Some(&frame) = program.snapshot.frames.get(&(place.method, place.line)) {
        return Some(Const::Object(frame));
    }
    let class = program.world.load("java/lang/StackTraceElement").ok()?;
    let method = &program.world[place.method];
    let owner = &program.world[method.class];
    let texts = [
        ("className", Some(owner.java_name())),
        ("methodName", Some(method.name.clone())),
        ("fileName", owner.source_file.clone()),
    ];
    let frame = program.snapshot.add(class, Contents::Fields(BTreeMap::new()));
    let texts = texts.map(|(name, text)| (name, text.map_or(Const::Null, |text| string(program, &text))));
    let line = if place.line == 0 { -1 } else { place.line.cast_signed() };
    for (name, value) in texts.into_iter().chain([("line", Const::Int(line))]) {
        let field = program.world.declared_field(class, name)?;
        program.snapshot[frame].set_field(field, value);
    }
    program.snapshot[frame].frozen = true;
    program.snapshot.frames.insert((place.method, place.line), frame);
    Some(Const::Object(frame))
}

/// The `Class` object of a class.
pub fn mirror(program: &mut Program, class: ClassId) -> ObjectId {
    if let Some(&object) = program.snapshot.mirrors.get(&class) {
        return object;
    }
    let object = program
        .snapshot
        .add(core_class(&program.world, "java/lang/Class"), Contents::Fields(BTreeMap::new()));
    program.snapshot[object].frozen = true;
    program.snapshot.mirrors.insert(class, object);
    program.snapshot.mirrored.insert(object, class);
    object
}

/// What a field of a snapshot object holds at boot.
pub fn initial_value(program: &mut Program, object: ObjectId, field: FieldId) -> Const {
    if let Some(text) = program.snapshot.texts.get(&object)
        && program.world[field].name == "isPlainFormat"
    {
        return Const::Int(super::formats::is_plain(&String::from_utf16_lossy(text)).into());
    }
    if let Some(&class) = program.snapshot.mirrored.get(&object)
        && matches!(&program.snapshot[object].contents, Contents::Fields(fields) if !fields.contains_key(&field))
    {
        let name = program.world[field].name.clone();
        let value = mirror_field(program, class, &name).unwrap_or(Const::zero(program.world[field].kind));
        program.snapshot[object].set_field(field, value);
    }
    program.snapshot[object].field(field, &program.world)
}

fn mirror_field(program: &mut Program, class: ClassId, field: &str) -> Option<Const> {
    let world = &mut program.world;
    let text = match field {
        "name" => world[class].java_name(),
        "simpleName" => simple_name(world, class),
        "canonicalName" => canonical_name(world, class)?,
        "modifiers" => return Some(Const::Int(modifiers(world, class).bits().into())),
        "traits" => return Some(Const::Int(traits(world, class))),
        _ => return related_object(program, class, field).map(Const::Object),
    };
    Some(string(program, &text))
}

fn related_object(program: &mut Program, class: ClassId, field: &str) -> Option<ObjectId> {
    let world = &mut program.world;
    let related = match field {
        "superclass" => world[class].superclass.filter(|_| !world[class].is_interface())?,
        "componentType" => world[class].element()?.1,
        "enclosingClass" => outer_class(world, class)?,
        "declaringClass" => outer_class(world, class).filter(|_| is_member(world, class))?,
        "interfaces" => {
            let component = core_class(world, "java/lang/Class");
            let interfaces = world[class].interfaces.clone();
            let mirrors =
                interfaces.into_iter().map(|interface| Const::Object(mirror(program, interface))).collect();
            return Some(frozen_array(program, component, mirrors));
        }
        "emptyArray" => {
            let name = &world[class].name;
            let shallow = name.bytes().take_while(|&letter| letter == b'[').count() < REFLECTED_DIMENSIONS;
            let possible = world[class].shape != Shape::Primitive(None)
                && (shallow || world.find(&format!("[{name}")).is_some());
            return possible.then(|| frozen_array(program, class, Vec::new()));
        }
        "enumValues" if is_enum(world, class) => {
            let values = translate::enum_values_class(world, class);
            return Some(program.snapshot.add(values, Contents::Fields(BTreeMap::new())));
        }
        _ => return None,
    };
    Some(mirror(program, related))
}

fn is_member(world: &World, class: ClassId) -> bool {
    world[class].nesting.as_ref().is_some_and(|nesting| nesting.is_member)
}

fn extends_directly(world: &World, class: ClassId, name: &str) -> bool {
    world[class].superclass.is_some_and(|parent| world[parent].name == name)
}

fn is_enum(world: &World, class: ClassId) -> bool {
    world[class].access.contains(Access::ENUM) && extends_directly(world, class, "java/lang/Enum")
}

fn outer_class(world: &mut World, class: ClassId) -> Option<ClassId> {
    let outer = world[class].nesting.as_ref()?.outer.clone()?;
    world.load(&outer).ok()
}

fn simple_name(world: &World, class: ClassId) -> String {
    match (world[class].element(), &world[class].nesting) {
        (Some((_, component)), _) => simple_name(world, component) + "[]",
        (None, Some(nesting)) => nesting.simple_name.clone(),
        (None, None) => world[class].name.rsplit('/').next().unwrap_or_default().to_owned(),
    }
}

fn canonical_name(world: &mut World, mut class: ClassId) -> Option<String> {
    let mut suffix = String::new();
    // A name grows with each level of nesting, which bounds the walk even if class files claim a cycle.
    for _ in 0..=world[class].name.len() {
        if let Some((_, component)) = world[class].element() {
            suffix += "[]";
            class = component;
        } else if world[class].nesting.is_some() {
            suffix = format!(".{}{suffix}", simple_name(world, class));
            class = outer_class(world, class).filter(|_| is_member(world, class))?;
        } else {
            return Some(world[class].java_name() + &suffix);
        }
    }
    None
}

fn modifiers(world: &World, class: ClassId) -> Access {
    let visibility = Access::PUBLIC | Access::PRIVATE | Access::PROTECTED;
    let data = &world[class];
    match data.shape {
        Shape::Primitive(_) => Access::PUBLIC | Access::FINAL | Access::ABSTRACT,
        Shape::Array { component, .. } => {
            (modifiers(world, component) & visibility) | Access::FINAL | Access::ABSTRACT
        }
        // On a class this bit is ACC_SUPER, which is no modifier.
        Shape::Instance => {
            data.nesting.as_ref().map_or(data.access, |nesting| nesting.access) - Access::SYNCHRONIZED
        }
    }
}

/// The bits that `java.lang.Class` names, from the lowest.
fn traits(world: &World, class: ClassId) -> i32 {
    let data = &world[class];
    let anonymous = data.nesting.as_ref().is_some_and(|nesting| nesting.simple_name.is_empty());
    let member = is_member(world, class);
    let bits = [
        matches!(data.shape, Shape::Primitive(_)),
        data.element().is_some(),
        is_enum(world, class),
        extends_directly(world, class, "java/lang/Record"),
        anonymous,
        data.nesting.is_some() && !anonymous && !member,
        member,
    ];
    bits.into_iter().rev().fold(0, |traits, bit| traits << 1 | i32::from(bit))
}
