//! The text form of a function.

use std::fmt::Write;

use super::{Const, Edge, Function, Op, Place, Terminator, Value};
use crate::classes::{FieldId, MethodId, World};

/// The reachable blocks, in reverse postorder.
pub fn print(function: &Function, world: &World) -> String {
    let mut text = format!("function {} {{\n", method(function.method, world));
    let typed = |value: Value| format!("{value}: {}", lowercase(function[value].ty));
    for block in function.reverse_postorder() {
        let data = &function[block];
        let _ = writeln!(text, "{block}{}:", parenthesised(data.params.iter().copied().map(typed)));
        for inst in &data.insts {
            let result = inst.result.map(|result| format!("{} = ", typed(result))).unwrap_or_default();
            let args = list(inst.args.iter().map(Value::to_string));
            let _ =
                writeln!(text, "    {}", format!("{result}{} {args}", operation(&inst.op, world)).trim_end());
        }
        let _ = writeln!(text, "    {}", terminator(&data.terminator, world));
    }
    text + "}\n"
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn parenthesised(items: impl Iterator<Item = String>) -> String {
    let items = list(items);
    if items.is_empty() { items } else { format!("({items})") }
}

/// The name of a variant, as `snake_case`.
pub(super) fn lowercase(variant: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars().take_while(char::is_ascii_alphanumeric) {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

fn method(method: MethodId, world: &World) -> String {
    format!("{}.{}{}", world[world[method].class].name, world[method].name, world[method].descriptor)
}

fn constant(constant: Const) -> String {
    match constant {
        Const::Int(value) => value.to_string(),
        Const::Long(value) => value.to_string(),
        Const::Float(bits) => format!("{:?}", f32::from_bits(bits)),
        Const::Double(bits) => format!("{:?}", f64::from_bits(bits)),
        Const::Null => "null".into(),
        Const::Object(object) => object.to_string(),
        Const::ZeroWord => "0".into(),
    }
}

fn operation(op: &Op, world: &World) -> String {
    let field = |field: &FieldId| format!("{}.{}", world[world[*field].class].name, world[*field].name);
    let on_stack = |place: &Place| if *place == Place::Stack { " stack" } else { "" };
    let detail = match op {
        Op::Unary(op) => return lowercase(op),
        Op::Binary(op) => return lowercase(op),
        Op::Compare(condition) => return lowercase(condition),
        Op::Const(value) => constant(*value),
        Op::String(text) => format!("{:?}", String::from_utf16_lossy(text)),
        Op::Order { unordered } => unordered.to_string(),
        Op::Class(class)
        | Op::CastCheck(class)
        | Op::InstanceOf(class)
        | Op::ClassIs(class)
        | Op::Initialize(class) => world[*class].name.clone(),
        Op::New { class, fields, place } => {
            format!("{}{} {{{}}}", world[*class].name, on_stack(place), list(fields.iter().map(field)))
        }
        Op::Emplace { class, fields } => {
            format!("{} {{{}}}", world[*class].name, list(fields.iter().map(field)))
        }
        Op::NewArray { class, place } => format!("{}{}", world[*class].name, on_stack(place)),
        Op::GetField(id) | Op::PutField(id) | Op::GetStatic(id) | Op::PutStatic(id) => field(id),
        Op::Load(kind) | Op::Store(kind) => kind.name().into(),
        Op::Call(callee) => method(*callee, world),
        Op::Dispatch(dispatch) => {
            let targets =
                dispatch.targets.iter().map(|target| world[world[target.method].class].name.clone());
            format!("{} {{{}}}", method(dispatch.method, world), list(targets))
        }
        Op::Local(name) => format!("{name:?}"),
        Op::Native(native) => method(native.method, world),
        Op::Raise(kind) => lowercase(kind),
        Op::Fault(fault) => format!("{} {:?}", world[fault.class].name, fault.message),
        Op::Missing(missing) => format!("{:?}", missing.what),
        _ => return lowercase(op),
    };
    format!("{} {detail}", lowercase(op))
}

fn terminator(terminator: &Terminator, world: &World) -> String {
    let edge =
        |edge: &Edge| format!("{}{}", edge.block, parenthesised(edge.args.iter().map(Value::to_string)));
    match terminator {
        Terminator::Jump(to) => format!("jump {}", edge(to)),
        Terminator::Branch { condition, then, otherwise } => {
            format!("branch {condition}, {}, {}", edge(then), edge(otherwise))
        }
        Terminator::Switch { value, cases, default } => {
            let cases = list(cases.iter().map(|(key, to)| format!("{key}: {}", edge(to))));
            format!("switch {value} {{{cases}}} {}", edge(default))
        }
        Terminator::Return(Some(value)) => format!("return {value}"),
        Terminator::Return(None) => "return".into(),
        Terminator::Catch { next, handler, catches } => {
            let catches = list(catches.iter().map(|&class| world[class].name.clone()));
            format!("catch {}, {} {{{catches}}}", edge(next), edge(handler))
        }
        Terminator::Unreachable => "unreachable".into(),
    }
}
