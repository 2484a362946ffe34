//! Checks that code from the class path uses each reference as what it is.
//!
//! A damaged class, or one compiled against other versions of its neighbours, could otherwise read a field of the wrong
//! class and corrupt the heap. Each use is traced back through block parameters to every instruction that can supply
//! it, so no common supertypes and no stack maps are needed.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use super::flow::{MAX_STEPS, too_complex};
use super::{Failure, Result, malformed, parameters};
use crate::classes::{ClassId, Kind, LinkError, MethodId, World, descriptor};
use crate::ir::{Definitions, Function, Inst, Op, Substitution, Terminator, Type, Value};

const OBJECT: &str = "Ljava/lang/Object;";
// Two needs that no descriptor can express.
const ANY_ARRAY: &str = "[*";
const BYTES_OR_BOOLEANS: &str = "[b";
/// No type has more dimensions, so only null is that deep in arrays.
const MAX_DIMENSIONS: usize = 255;
const STEPS_PER_NEED: usize = 10;

/// Another name for a reference, under which a cast or a handler has shown it to have this descriptor.
pub struct View {
    pub name: Value,
    pub reference: Value,
    pub descriptor: String,
}

/// Also replaces each view by its reference. The function must be tidy.
pub fn check(function: &mut Function, views: &[View], world: &mut World) -> Result<()> {
    let (definitions, incoming) = (Definitions::new(function), parameters::incoming(function));
    let mut declared: SecondaryMap<Value, Option<String>> = SecondaryMap::new();
    for (&parameter, ty) in function.params().iter().zip(parameter_types(function.method, None, world)) {
        declared[parameter] = Some(ty);
    }
    for view in views {
        declared[view.name] = Some(view.descriptor.clone());
    }
    let (mut pending, mut seen) = (needs(function, world), FxHashSet::default());
    while let Some((value, need)) = pending.pop() {
        if need == OBJECT || function[value].ty != Type::Ref || !seen.insert((value, need.clone())) {
            continue;
        }
        if seen.len() * STEPS_PER_NEED > MAX_STEPS {
            return too_complex();
        }
        let inst = definitions.inst(function, value);
        if let Some(found) = declared[value].clone().or_else(|| result_type(inst?, world)) {
            if !fits(&found, &need, world)? {
                return malformed(format!("{} is used as {}", spell(&found), spell(&need)));
            }
        } else if let Some(Inst { op: Op::Load(_), args, .. }) = inst {
            pending.extend((dimensions(&need) <= MAX_DIMENSIONS).then(|| (args[0], format!("[{need}"))));
        } else {
            pending.extend(incoming[value].iter().map(|&source| (source, need.clone())));
        }
    }
    let mut substitution = Substitution::default();
    views.iter().for_each(|view| substitution.replace(view.name, view.reference));
    substitution.apply(function);
    Ok(())
}

/// Each use of a value that wants a certain descriptor.
fn needs(function: &Function, world: &World) -> Vec<(Value, String)> {
    let mut needs = Vec::new();
    for inst in function.insts() {
        needs.extend(inst.args.iter().copied().zip(argument_types(&inst.op, world)));
    }
    for block in function.blocks.values() {
        if let Terminator::Return(Some(value)) = block.terminator {
            needs.extend(descriptor::result(&world[function.method].descriptor).map(|ty| (value, ty.into())));
        }
    }
    needs
}

fn argument_types(op: &Op, world: &World) -> Vec<String> {
    match *op {
        Op::GetField(field) | Op::PutField(field) => {
            vec![type_of(world[field].class, world), world[field].descriptor.clone()]
        }
        Op::PutStatic(field) => vec![world[field].descriptor.clone()],
        Op::New { ref fields, .. } => fields.iter().map(|&field| world[field].descriptor.clone()).collect(),
        Op::Call(method) => parameter_types(method, None, world),
        Op::Dispatch(ref dispatch) => parameter_types(dispatch.method, Some(dispatch.class), world),
        Op::Length => vec![ANY_ARRAY.into()],
        Op::Load(Kind::Byte) | Op::Store(Kind::Byte) => vec![BYTES_OR_BOOLEANS.into()],
        Op::Load(kind) | Op::Store(kind) => vec![format!("[{}", descriptor::letter(kind).unwrap_or(OBJECT))],
        Op::Throw => vec!["Ljava/lang/Throwable;".into()],
        _ => Vec::new(),
    }
}

/// None for null, and for an element, whose type is its array's business.
fn result_type(inst: &Inst, world: &World) -> Option<String> {
    let of_method = |method: MethodId| descriptor::result(&world[method].descriptor).map(String::from);
    match inst.op {
        Op::Const(_) | Op::Load(_) => None,
        Op::GetField(field) | Op::GetStatic(field) => Some(world[field].descriptor.clone()),
        Op::Call(method) => of_method(method),
        Op::Dispatch(ref dispatch) => of_method(dispatch.method),
        Op::New { class, .. } | Op::NewArray { class, .. } => Some(type_of(class, world)),
        Op::String(_) => Some("Ljava/lang/String;".into()),
        Op::Class(_) => Some("Ljava/lang/Class;".into()),
        Op::Caught => Some("Ljava/lang/Throwable;".into()),
        _ => Some(OBJECT.into()),
    }
}

fn parameter_types(method: MethodId, named: Option<ClassId>, world: &World) -> Vec<String> {
    let method = &world[method];
    let receiver = (!method.is_static()).then(|| type_of(named.unwrap_or(method.class), world));
    receiver.into_iter().chain(descriptor::parameters(&method.descriptor).map(String::from)).collect()
}

fn type_of(class: ClassId, world: &World) -> String {
    descriptor::of_class(&world[class].name)
}

fn dimensions(ty: &str) -> usize {
    ty.len() - ty.trim_start_matches('[').len()
}

fn fits(found: &str, need: &str, world: &mut World) -> Result<bool> {
    let shared = dimensions(found).min(dimensions(need));
    let (found, need) = (&found[shared..], &need[shared..]);
    let is_reference = |ty: &str| ty.starts_with(['L', '[']);
    if found == need
        || need == &ANY_ARRAY[1..]
        || need == &BYTES_OR_BOOLEANS[1..] && matches!(found, "B" | "Z")
    {
        return Ok(true);
    }
    if !is_reference(found) || !need.starts_with('L') {
        return Ok(false);
    }
    let mut load = |ty: &str| match world.load(descriptor::class_name(ty)) {
        Ok(class) => Ok(Some(class)),
        Err(LinkError::Missing(_)) => Ok(None),
        Err(LinkError::Invalid(diagnostic)) => Err(Failure::Reported(diagnostic)),
    };
    // Nothing can be done with an object as an instance of a missing class.
    let Some((found, need)) = load(found)?.zip(load(need)?) else { return Ok(true) };
    // The JVM lets compilers leave out a cast to an interface.
    let is_vague = world[found].is_interface() || world[found].superclass.is_none();
    Ok(world.is_subtype(found, need) || is_vague && world[need].is_interface())
}

fn spell(ty: &str) -> String {
    let element = match ty.trim_start_matches('[') {
        "*" => return "an array".into(),
        "b" => "byte",
        other => descriptor::primitive(other).map_or(descriptor::class_name(other), |kind| kind.name()),
    };
    element.replace('/', ".") + &"[]".repeat(dimensions(ty))
}
