//! C names that show the Java ones.
//!
//! Every name has an inner underscore between letters of our choosing and is unique in its file, so none can be a
//! keyword, a macro of the C library or a name of the runtime.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::classes::{ClassId, FieldId, Kind, MethodId, World};
use crate::ir::Type;

/// Longer parts are cut, and told apart by a number.
const LONGEST_PART: usize = 48;

#[derive(Default)]
pub struct Names {
    uses: FxHashMap<String, u32>,
    methods: FxHashMap<MethodId, String>,
    fields: FxHashMap<FieldId, String>,
}

impl Names {
    /// `name`, with a number if it is taken. No part ends in two underscores and a digit, so no two results clash.
    pub fn unique(&mut self, name: String) -> String {
        match self.uses.entry(name) {
            Entry::Vacant(entry) => entry.insert_entry(1).key().clone(),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += 1;
                format!("{}__{}", entry.key(), entry.get())
            }
        }
    }

    /// The domain's prefix keeps the symbols of one image apart, for reports and debuggers.
    pub fn add_method(&mut self, method: MethodId, prefix: &str, world: &World) {
        let name = self.unique(format!(
            "{prefix}_{}_{}",
            class_part(world, world[method].class),
            part(&world[method].name)
        ));
        self.methods.insert(method, name);
    }

    pub fn add_field(&mut self, field: FieldId, world: &World) {
        let name =
            self.unique(format!("f_{}_{}", class_part(world, world[field].class), part(&world[field].name)));
        self.fields.insert(field, name);
    }

    pub fn method(&self, method: MethodId) -> &str {
        &self.methods[&method]
    }

    pub fn field(&self, field: FieldId) -> &str {
        &self.fields[&field]
    }
}

/// The letters and digits of a Java name, with one underscore for each run of anything else.
pub fn part(name: &str) -> String {
    let words: Vec<_> =
        name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let mut part = if words.is_empty() { "x".into() } else { words.join("_") };
    part.truncate(LONGEST_PART);
    part.trim_end_matches('_').into()
}

/// Starts with a capital, unlike what follows the prefix in the names that the kernel knows.
pub fn class_part(world: &World, class: ClassId) -> String {
    let mut name = match world[class].element() {
        Some((_, component)) => class_part(world, component) + "Array",
        None => part(world[class].name.rsplit('/').next().unwrap_or_default()),
    };
    name[..1].make_ascii_uppercase();
    name
}

pub fn value_type(ty: Type) -> &'static str {
    match ty {
        Type::Int => "int32_t",
        Type::Long => "int64_t",
        Type::Float => "float",
        Type::Double => "double",
        Type::Ref => "jino_ref",
        Type::Word => "uintptr_t",
    }
}

pub fn storage_type(kind: Kind) -> &'static str {
    match kind {
        // Small processors have shorter instructions to load an unsigned byte.
        Kind::Boolean => "uint8_t",
        Kind::Byte => "int8_t",
        Kind::Char => "uint16_t",
        Kind::Short => "int16_t",
        Kind::Long => "jino_long",
        Kind::Double => "jino_double",
        Kind::Int | Kind::Float | Kind::Reference | Kind::Word => value_type(kind.into()),
    }
}

/// As `JINO_ELEMENT` takes it.
pub fn element_name(kind: Kind) -> &'static str {
    if kind == Kind::Boolean { Kind::Byte.name() } else { kind.name() }
}

/// A C string literal with exactly these bytes.
pub fn quoted(bytes: impl IntoIterator<Item = u8>) -> String {
    let mut text = String::from('"');
    for byte in bytes {
        match byte {
            b'"' | b'\\' | b'?' => text.extend(['\\', byte.into()]),
            b' '..=b'~' => text.push(byte.into()),
            _ => text += &format!("\\{byte:03o}"),
        }
    }
    text + "\""
}

/// Text that is safe inside a block comment.
pub fn comment(text: &str) -> String {
    text.chars()
        .map(
            |letter| {
                if matches!(letter, '*' | '\\' | '?') || !matches!(letter, ' '..='~') { '_' } else { letter }
            },
        )
        .collect()
}
