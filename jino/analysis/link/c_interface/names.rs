//! What Java's members are called in C, and which names a domain's C mentions.

use std::collections::BTreeSet;

use crate::classes::{Access, ClassId, Kind, Marks, MethodId, World, descriptor};
use crate::config::InputPath;
use crate::ir::CFunction;

const STATIC_ROOT: &str = "GC_STATIC_REF";

/// With an underscore for each character that a C name cannot have.
pub fn part(name: &str) -> String {
    name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_")
}

pub fn class(world: &World, class: ClassId) -> String {
    format!("Java_{}", part(&world[class].name))
}

/// A name that several of a class's native and exported methods have is followed by the types of the parameters.
pub fn method(world: &World, method: MethodId) -> String {
    let data = &world[method];
    let name = format!(
        "{}_{}",
        class(world, data.class),
        if data.is_constructor() { "new".into() } else { part(&data.name) }
    );
    let is_overload = |&other: &MethodId| {
        world[other].name == data.name
            && (world[other].marks.contains(Marks::EXPORT) || world[other].access.contains(Access::NATIVE))
            && descriptor::parameters(&world[other].descriptor).ne(descriptor::parameters(&data.descriptor))
    };
    if !world[data.class].methods.iter().any(is_overload) {
        return name;
    }
    let types = descriptor::spell_parameters(&data.descriptor).replace("[]", " array");
    let words = types.split(['(', ')', ',', ' ']).filter(|word| !word.is_empty());
    words.fold(name, |name, word| format!("{name}_{}", part(word)))
}

/// `getInt` is `gc_get_int`.
pub fn built_in(name: &str) -> String {
    let letters = name
        .chars()
        .flat_map(|letter| letter.is_uppercase().then_some('_').into_iter().chain(letter.to_lowercase()));
    "gc_".chars().chain(letters).collect()
}

/// The C function that implements a native method.
pub fn native_function(world: &World, id: MethodId) -> CFunction {
    let data = &world[id];
    let has_references = data.parameters.iter().chain(&data.result).any(|&kind| kind == Kind::Reference);
    CFunction {
        name: method(world, id),
        description: world.method_name(id) + &descriptor::spell_parameters(&data.descriptor),
        parameters: data.parameters.clone(),
        result: data.result,
        has_context: has_references || data.marks.contains(Marks::CALLS_JAVA),
    }
}

/// The names in a domain's C, outside comments and literals.
#[derive(Default)]
pub struct Mentions {
    names: BTreeSet<String>,
    pub static_roots: BTreeSet<String>,
}

impl Mentions {
    /// A file that cannot be read is reported when it is copied.
    pub fn read(sources: &[InputPath]) -> Self {
        let mut mentions = Self::default();
        for bytes in sources.iter().filter_map(|source| std::fs::read(&source.path).ok()) {
            mentions.add(&String::from_utf8_lossy(&bytes));
        }
        mentions
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    fn add(&mut self, mut text: &str) {
        let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
        let past = |text: &str, end: &str| text[2..].find(end).map_or(text.len(), |at| 2 + at + end.len());
        let mut previous = "";
        while let Some(first) = text.chars().next() {
            let length = match first {
                '/' if text.starts_with("//") => past(text, "\n"),
                '/' if text.starts_with("/*") => past(text, "*/"),
                '"' | '\'' => literal_length(text, first),
                _ if is_in_name(first) => text.find(|letter| !is_in_name(letter)).unwrap_or(text.len()),
                _ => first.len_utf8(),
            };
            let token;
            (token, text) = text.split_at(length);
            if is_in_name(first) {
                self.static_roots.extend((previous == STATIC_ROOT).then(|| token.into()));
                self.names.insert(token.into());
                previous = token;
            }
        }
    }
}

/// One that is never closed ends with its line.
fn literal_length(text: &str, quote: char) -> usize {
    let mut escaped = true;
    let end = text.find(|letter| {
        let ends = !escaped && (letter == quote || letter == '\n');
        escaped = !escaped && letter == '\\';
        ends
    });
    end.map_or(text.len(), |at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_literals_mention_nothing() {
        let mut mentions = Mentions::default();
        mentions.add("a('\"', \"b\\\"é c\"); // d\nGC_STATIC_REF( /* e */ f);\n#error don't g\nh /*/ i");
        assert_eq!(Vec::from_iter(mentions.names), [STATIC_ROOT, "a", "don", "error", "f", "h"]);
        assert_eq!(Vec::from_iter(mentions.static_roots), ["f"]);
        assert_eq!(built_in("newIntArray"), "gc_new_int_array");
    }
}
