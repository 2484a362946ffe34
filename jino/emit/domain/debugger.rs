//! What a build for `jino debug` has besides: a C variable for each Java one, and the layout of each class.

use std::fmt::Write;
use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::json;

use super::emit_line as line;
use super::function::slot_variable;
use super::names::{part, value_type};
use crate::classes::ClassId;
use crate::config::Domain;
use crate::emit::File;
use crate::ir::{Barrier, Function, Hook, Op, Type, Value};
use crate::lower::Lowered;

/// What a variable cannot be called, of the words that have neither an underscore nor only capitals.
const RESERVED: &str = "alignas alignof asm auto bool break case char const constexpr continue default do double else \
    enum errno extern false float for frames goto if inline int linux long nullptr offsetof register restrict return \
    short signed sizeof state static struct switch true typedef typeof union unix unlocked unsigned void volatile while";

/// The Java variables of one function. They are only ever written, each by the macro `local<index>`.
pub struct JavaVariables(IndexMap<(Arc<str>, Type), Variable>);

struct Variable {
    c_name: String,
    /// The parameter that it starts as.
    parameter: Option<Value>,
}

impl JavaVariables {
    pub fn new(function: &Function) -> Self {
        let mut variables: IndexMap<_, Variable> = IndexMap::new();
        for inst in function.insts() {
            if let (Op::Local(name), &[value]) = (&inst.op, &inst.args[..]) {
                let is_taken = variables.values().any(|variable| variable.parameter == Some(value));
                let parameter = Some(value).filter(|value| function.params().contains(value) && !is_taken);
                let key = (name.clone(), function[value].ty);
                variables.entry(key).or_insert_with(|| Variable { c_name: part(name), parameter });
            }
        }
        Self(variables)
    }

    pub fn assignment(&self, name: &Arc<str>, ty: Type, value: &str) -> Option<String> {
        Some(format!("local{} = {value};", self.0.get_index_of(&(name.clone(), ty))?))
    }

    /// Follows the objects that have moved. It comes before their values are read back from these slots.
    pub fn updates(&self, live: &[(usize, Value)]) -> String {
        let update = |index| {
            let choice = |&(slot, value): &(usize, Value)| {
                format!("local{index} == {value} ? {} : ", slot_variable(slot))
            };
            format!("local{index} = {}local{index}; ", live.iter().map(choice).collect::<String>())
        };
        self.0
            .keys()
            .enumerate()
            .filter(|(_, (_, ty))| *ty == Type::Ref)
            .map(|(index, _)| update(index))
            .collect()
    }

    /// Appends an underscore to each name that could hide something from these statements.
    pub fn choose_names(&mut self, statements: &[String]) {
        let mut taken = Vec::new();
        for Variable { c_name: name, .. } in self.0.values_mut() {
            let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            let may_clash = RESERVED.split_whitespace().any(|word| word == name)
                || stem != name && ["v", "frame", "local"].contains(&stem)
                || name.contains('_')
                || !name.contains(|letter: char| letter.is_ascii_lowercase())
                || statements.iter().any(|text| text.contains(&format!(" {name}(")));
            if name.starts_with(|letter: char| letter.is_ascii_digit()) {
                name.insert(0, 'x');
            }
            name.extend(may_clash.then_some('_'));
            while taken.contains(name) {
                name.push('_');
            }
            taken.push(name.clone());
        }
    }

    pub fn parameter(&self, parameter: Value) -> String {
        let own = self.0.values().find(|variable| variable.parameter == Some(parameter));
        own.map_or_else(|| parameter.to_string(), |variable| variable.c_name.clone())
    }

    /// Goes on the line of the function's opening brace.
    pub fn prologue(&self, function: &Function) -> String {
        let (mut declarations, mut macros) = (String::new(), String::new());
        for (index, ((_, ty), Variable { c_name, parameter })) in self.0.iter().enumerate() {
            declarations += &match *parameter {
                Some(value) => format!(" {} {value} = {c_name};", value_type(function[value].ty)),
                None => format!(" __attribute__((unused)) {} {c_name} = 0;", value_type(*ty)),
            };
            macros += &format!("\n#define local{index} {c_name}");
        }
        declarations + &macros
    }

    pub fn epilogue(&self) -> String {
        let mut text = String::new();
        (0..self.0.len()).for_each(|index| line!(text, "#undef local{index}"));
        text
    }
}

/// What `jino_objects.py` reads.
pub fn object_layouts(lowered: &Lowered, domain: &Domain) -> Option<File> {
    let (layout, program) = domain.is_debugged().then_some((&lowered.layout, &lowered.program))?;
    let world = &program.world;
    let describe = |&class: &ClassId| match world[class].element() {
        Some((kind, _)) => json!({"name": world.source_name(class), "element": kind.name()}),
        None => {
            let mut fields = layout.instance(class).fields.clone();
            fields.sort_unstable();
            let fields = fields
                .iter()
                .map(|&(field, offset)| json!([world[field].name, world[field].kind.name(), offset]));
            json!({"name": world.source_name(class), "fields": fields.collect::<Vec<_>>()})
        }
    };
    let is_indirect = [Barrier::Read, Barrier::LocateElement, Barrier::LocateField]
        .into_iter()
        .any(|barrier| program.hooks.contains_key(&Hook::Barrier(barrier)));
    let classes: Vec<_> = layout.classes.iter().map(describe).collect();
    let text = json!({"indirect": is_indirect, "classes": classes}).to_string();
    Some(File { path: format!("{}.objects.json", domain.prefix), text })
}
