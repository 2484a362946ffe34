//! Field and method descriptors. They are checked once, when read, and stay text from then on.

use super::Kind;

const MAX_DIMENSIONS: usize = 255;

/// Each primitive type with its letter and its box.
const PRIMITIVES: [(Kind, &str, &str); 8] = [
    (Kind::Boolean, "Z", "java/lang/Boolean"),
    (Kind::Byte, "B", "java/lang/Byte"),
    (Kind::Char, "C", "java/lang/Character"),
    (Kind::Short, "S", "java/lang/Short"),
    (Kind::Int, "I", "java/lang/Integer"),
    (Kind::Long, "J", "java/lang/Long"),
    (Kind::Float, "F", "java/lang/Float"),
    (Kind::Double, "D", "java/lang/Double"),
];

/// Splits off the field descriptor that `text` starts with.
fn split_first(text: &str) -> Option<(&str, &str)> {
    let element = text.trim_start_matches('[');
    let dimensions = text.len() - element.len();
    let length = match element.strip_prefix('L') {
        Some(name) => name.find(';').filter(|&end| is_class_name(&name[..end]))? + 2,
        None => primitive(element.get(..1)?).map(|_| 1)?,
    };
    (dimensions <= MAX_DIMENSIONS).then(|| text.split_at(dimensions + length))
}

/// Whether `name` can name a class that is not an array.
fn is_class_name(name: &str) -> bool {
    !name.is_empty() && !name.bytes().any(|byte| matches!(byte, b'.' | b';' | b'['))
}

pub fn is_class_or_array(name: &str) -> bool {
    is_class_name(name) || name.starts_with('[') && is_field(name)
}

pub fn is_field(text: &str) -> bool {
    split_first(text).is_some_and(|(_, rest)| rest.is_empty())
}

pub fn is_method(text: &str) -> bool {
    let length: usize = parameters(text).map(str::len).sum();
    let result = text.strip_prefix('(').and_then(|rest| rest[length..].strip_prefix(')'));
    result.is_some_and(|result| result == "V" || is_field(result))
}

/// The descriptors of a method's parameters.
pub fn parameters(method: &str) -> impl Iterator<Item = &str> {
    let mut rest = method.strip_prefix('(').unwrap_or_default();
    std::iter::from_fn(move || {
        let (first, after) = split_first(rest)?;
        rest = after;
        Some(first)
    })
}

/// The descriptor of a method's result, unless that is `void`.
pub fn result(method: &str) -> Option<&str> {
    let length: usize = parameters(method).map(str::len).sum();
    method.get(length + 2..).filter(|&result| result != "V")
}

pub fn primitive(field: &str) -> Option<Kind> {
    PRIMITIVES.iter().find(|(_, letter, _)| *letter == field).map(|&(kind, ..)| kind)
}

/// The primitive kind that Java calls so.
pub fn primitive_named(name: &str) -> Option<Kind> {
    PRIMITIVES.iter().map(|&(kind, ..)| kind).find(|kind| kind.name() == name)
}

/// The descriptor of a primitive kind.
pub fn letter(kind: Kind) -> Option<&'static str> {
    PRIMITIVES.iter().find(|(known, ..)| *known == kind).map(|&(_, letter, _)| letter)
}

/// The class whose objects wrap a primitive type.
pub fn box_class(primitive: &str) -> Option<&'static str> {
    PRIMITIVES.iter().find(|(_, letter, _)| *letter == primitive).map(|&(.., class)| class)
}

/// The primitive type that objects of this type wrap.
pub fn unboxed(field: &str) -> Option<&'static str> {
    PRIMITIVES.iter().find(|(.., class)| *class == class_name(field)).map(|&(_, letter, _)| letter)
}

/// The name of the class or array class that a reference type stands for.
pub fn class_name(field: &str) -> &str {
    field.strip_prefix('L').and_then(|name| name.strip_suffix(';')).unwrap_or(field)
}

/// The descriptor of a class or an array class.
pub fn of_class(name: &str) -> String {
    if name.starts_with('[') { name.to_owned() } else { format!("L{name};") }
}

/// A method's parameters as a programmer would list them: `(String, int[])`.
pub fn spell_parameters(method: &str) -> String {
    let spell = |field: &str| {
        let element = field.trim_start_matches('[');
        let name = primitive(element).map_or(class_name(element), |kind| kind.name());
        name.rsplit('/').next().unwrap_or(name).to_owned() + &"[]".repeat(field.len() - element.len())
    };
    format!("({})", parameters(method).map(spell).collect::<Vec<_>>().join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn methods_are_checked_and_split() {
        let method = "(I[[La/B);J)[Z";
        assert!(is_method(method));
        assert_eq!(parameters(method).collect::<Vec<_>>(), ["I", "[[La/B);", "J"]);
        assert_eq!((result(method), result("()V")), (Some("[Z"), None));
        assert_eq!(spell_parameters("(I[Ljava/lang/String;)V"), "(int, String[])");
        for bad in ["", "()", "(V)V", "(I", "(L;)V", "()II", "(é)V", "I", "([)V"] {
            assert!(!is_method(bad), "{bad}");
        }
    }
}
