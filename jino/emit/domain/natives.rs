//! Renders weavelets into the code that calls them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use serde_json::{Value, json};

use super::names::{class_part, part, value_type};
use super::{Emitter, emit_line as line};
use crate::classes::{ClassId, Marks, MethodId};
use crate::ir::{Barrier, Const, Hook, Inst, Op, Safepoint, Type};
use crate::lower::Lowered;
use crate::weave::{Call, Form, WeaveletId};

#[derive(Default)]
pub struct Natives {
    /// File-scope C: each class's support, and the weavelets that are whole functions.
    pub declarations: String,
    /// As `package.Class.method`.
    pub used: BTreeSet<String>,
    supported: BTreeSet<ClassId>,
    bodies: BTreeMap<MethodId, String>,
}

/// What a template sees as `program`.
pub fn facts(lowered: &Lowered) -> Value {
    let (layout, program) = (&lowered.layout, &lowered.program);
    let (first_array, first_reference_array) = layout.array_bounds(&program.world);
    let mut ops = program.functions.values().flat_map(|function| function.insts()).map(|inst| &inst.op);
    json!({
        "class_count": layout.classes.len(),
        "has_arrays": first_array < layout.classes.len(),
        "has_reference_arrays": first_reference_array < layout.classes.len(),
        "has_blocking_calls": ops.any(|op| matches!(op, Op::Native(native) if native.safepoint == Safepoint::Blocks)),
        "links_frames": !lowered.frames.is_empty(),
        "resumes": program.hooks.contains_key(&Hook::Barrier(Barrier::Resume)),
        "exposed_classes": exposed_classes(lowered),
        "has_stack_objects": lowered.frames.values().any(|plan| !plan.stack_objects.is_empty()),
    })
}

/// The ids of the classes that C can be given, and expects in one piece. Jino's own weavelets only take addresses.
fn exposed_classes(lowered: &Lowered) -> BTreeSet<u16> {
    let (layout, world) = (&lowered.layout, &lowered.program.world);
    let mut ids = BTreeSet::new();
    for function in lowered.program.functions.values() {
        let is_foreign = |inst: &&Inst| match inst.op {
            Op::Native(native) => !world[world[native.method].class].name.starts_with("jino/"),
            _ => false,
        };
        let args = function.insts().filter(is_foreign).flat_map(|inst| &inst.args).map(|&arg| &function[arg]);
        for arg in args.filter(|arg| arg.ty == Type::Ref && arg.fact.may_be_allocated) {
            let possible = layout.classes.iter().filter(|&&class| arg.fact.classes.contains(class, world));
            ids.extend(possible.map(|&class| layout.id(class)));
        }
    }
    ids
}

impl Emitter<'_> {
    /// The C expression for one call.
    pub(super) fn native(
        &mut self,
        method: MethodId,
        args: Vec<String>,
        constants: &[Option<Const>],
    ) -> String {
        let data = &self.world[method];
        let Some(id) = self.weavelets.find(&self.world[data.class].name, &data.name, &data.descriptor) else {
            return String::new();
        };
        self.natives.used.insert(self.world.method_name(method));
        if self.natives.supported.insert(data.class) {
            self.define_hidden_fields(data.class);
            let support = self.weavelets.support(id, &self.facts).map_err(|error| self.errors.push(error));
            self.natives.declarations += &support.unwrap_or_default();
        }
        if self.weavelets.get(id).form == Form::Body {
            return format!("{}({})", self.native_function(method, id), args.join(", "));
        }
        let constants =
            constants.iter().map(|constant| constant.and_then(|constant| self.as_json(constant))).collect();
        self.render(id, &Call { args, constants }, None)
    }

    /// Gives the accessors of a class's hidden fields the names that templates know.
    fn define_hidden_fields(&mut self, class: ClassId) {
        let world = self.world;
        for &field in world[class].fields.iter().filter(|&&field| world[field].marks.contains(Marks::HIDDEN))
        {
            let accessor = self.weavelets.accessor(&world[class].name, &world[field].name);
            self.data.fields.insert(field);
            line!(self.natives.declarations, "#define {accessor} {}", self.names.field(field));
        }
    }

    /// With the program's facts, unless it is given others.
    fn render(&mut self, id: WeaveletId, call: &Call, facts: Option<&Value>) -> String {
        let facts = facts.unwrap_or(&self.facts);
        let text = self.weavelets.render(id, call, facts).map_err(|error| self.errors.push(error));
        text.unwrap_or_default().trim().to_owned()
    }

    fn native_function(&mut self, method: MethodId, id: WeaveletId) -> String {
        if let Some(name) = self.natives.bodies.get(&method) {
            return name.clone();
        }
        let data = &self.world[method];
        let name = self.names.unique(format!(
            "{}_{}_{}",
            self.domain.prefix,
            class_part(self.world, data.class),
            part(&data.name)
        ));
        let args: Vec<_> = (0..data.parameters.len()).map(|index| format!("argument{index}")).collect();
        let params: Vec<_> = data
            .parameters
            .iter()
            .zip(&args)
            .map(|(&kind, arg)| format!("{} {arg}", value_type(kind.into())))
            .collect();
        let params = if params.is_empty() { "void".into() } else { params.join(", ") };
        let result = data.result.map_or("void", |kind| value_type(kind.into()));
        let mut facts = self.facts.clone();
        facts["method"] =
            json!({"result": result, "parameters": params, "binding": self.program.bindings.get(&method)});
        let body = self.render(id, &Call { args, constants: Vec::new() }, Some(&facts));
        line!(
            self.natives.declarations,
            "static inline {result} {name}({params}) {{\n{}\n    {}\n}}\n",
            self.weavelets.get(id).line_directive(),
            body.replace('\n', "\n    ")
        );
        self.natives.bodies.insert(method, name.clone());
        name
    }

    fn as_json(&self, constant: Const) -> Option<Value> {
        match constant {
            Const::Int(value) => Some(value.into()),
            Const::Long(value) => Some(value.into()),
            Const::Float(bits) => Some(f32::from_bits(bits).into()),
            Const::Double(bits) => Some(f64::from_bits(bits).into()),
            Const::Object(object) => {
                self.program.snapshot.texts.get(&object).map(|text| String::from_utf16_lossy(text).into())
            }
            Const::Null | Const::ZeroWord => None,
        }
    }
}
