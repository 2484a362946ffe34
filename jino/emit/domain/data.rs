//! The domain's first objects and its statics.
//!
//! An object that is never written is a constant, and so stays in flash. All else that can change is one C variable,
//! `state`, which booting fills from an image. So a restart is two copies, and the roots are a short table.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use indexmap::{IndexMap, IndexSet};

use super::names::{class_part, comment, quoted, storage_type};
use super::rows::Rows;
use super::{Emitter, emit_line as line};
use crate::classes::{ClassId, FieldId, Kind};
use crate::config::OnFault;
use crate::ir::{Const, Hook, ObjectId, Program};

/// A writable array of zeros that is longer than this takes no room in the image.
const LONGEST_COPIED_ZEROS: usize = 8;

#[derive(Default)]
pub struct Data {
    objects: IndexMap<ObjectId, String>,
    statics: BTreeSet<FieldId>,
    /// The fields that need an accessor.
    pub fields: BTreeSet<FieldId>,
    /// The classes that need a struct.
    pub structs: IndexSet<ClassId>,
    pub lists_literals: bool,
    has_image: bool,
    rows: Rows,
    /// The C array that holds the objects of each table in `rows`, once something mentions one.
    row_names: IndexMap<ObjectId, String>,
}

impl Data {
    pub fn new(program: &Program) -> Self {
        Self { rows: Rows::new(program), ..Self::default() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    Flash,
    Image,
    Zeroed,
}

impl Emitter<'_> {
    fn home(&self, object: ObjectId) -> Home {
        let elements = self.program.snapshot[object].elements();
        match self.program.written_objects.contains(&object) {
            false => Home::Flash,
            true if elements.len() > LONGEST_COPIED_ZEROS
                && elements.iter().all(|element| element.is_zero()) =>
            {
                Home::Zeroed
            }
            true => Home::Image,
        }
    }

    /// The C array that holds the objects of a table, if they lie in a row.
    pub(super) fn row(&mut self, table: ObjectId) -> Option<String> {
        let members = self.data.rows.members.get(&table)?;
        let name = self.data.row_names.entry(table).or_insert_with(|| {
            let class = class_part(self.world, self.program.snapshot[members[0]].class);
            let name = self.names.unique(format!("the_{class}_row"));
            let elements =
                members.iter().enumerate().map(|(index, &object)| (object, format!("{name}[{index}]")));
            self.data.objects.extend(elements);
            name
        });
        Some(name.clone())
    }

    /// The C variable that is the object.
    fn variable(&mut self, object: ObjectId) -> String {
        if let Some(&(table, _)) = self.data.rows.places.get(&object) {
            self.row(table);
        }
        let name = || {
            self.names.unique(format!("the_{}", class_part(self.world, self.program.snapshot[object].class)))
        };
        let name = self.data.objects.entry(object).or_insert_with(name).clone();
        match self.home(object) {
            Home::Flash => name,
            Home::Image => format!("state.set.{name}"),
            Home::Zeroed => format!("state.{name}"),
        }
    }

    /// An object that flow analysis never came across cannot be looked at, so null serves for it.
    pub(super) fn reference(&mut self, object: ObjectId) -> String {
        match self.program.live_objects.contains(&object) {
            true => format!("JINO_OBJECT({})", self.variable(object)),
            false => "((jino_ref)NULL)".into(),
        }
    }

    fn first_value(&self, field: FieldId) -> Const {
        self.program.snapshot.static_value(field, self.world)
    }

    pub(super) fn static_variable(&mut self, field: FieldId) -> String {
        self.data.statics.insert(field);
        let part = if self.first_value(field).is_zero() { "state" } else { "state.set" };
        match self.world[field].kind {
            Kind::Reference => format!("{part}.references.{}", self.names.field(field)),
            _ => format!("{part}.{}", self.names.field(field)),
        }
    }

    pub(super) fn struct_name(&self, class: ClassId) -> String {
        format!("struct object_{}_{}", class_part(self.world, class), self.lowered.layout.id(class))
    }

    /// The type of a C variable that is an array. Only one that can be written needs the types that stores use.
    pub(super) fn array_type(&self, class: ClassId, length: usize, writable: bool) -> String {
        let kind = self.world[class].element().map_or(Kind::Int, |(kind, _)| kind);
        let (element, aliasing) = (storage_type(kind), if writable { " JINO_MAY_ALIAS" } else { "" });
        let data = if length == 0 { String::new() } else { format!(" {element} data[{length}];") };
        format!("{{ struct jino_header header; struct jino_length length;{data} }} JINO_ALIGNED{aliasing}")
    }

    /// Follows every reference from what the code mentions, and writes all that it finds.
    pub(super) fn data(&mut self) -> String {
        let statics: Vec<_> = self.data.statics.iter().copied().collect();
        let firsts: BTreeMap<_, _> =
            statics.iter().map(|&field| (field, self.initializer(self.first_value(field)))).collect();
        let mut values = Vec::new();
        while let Some((&object, _)) = self.data.objects.get_index(values.len()) {
            values.push(self.object_initializer(object));
        }

        let (mut types, mut constants, mut image) = (String::new(), String::new(), String::new());
        let (mut set, mut zeroed) = (self.static_members(&statics, false), String::new());
        for &field in statics.iter().filter(|&&field| !self.first_value(field).is_zero()) {
            let group = if self.world[field].kind == Kind::Reference { ".references" } else { "" };
            line!(image, "    {group}.{} = {},", self.names.field(field), firsts[&field]);
        }
        for (table, name) in &self.data.row_names {
            let members = &self.data.rows.members[table];
            let (ty, count) = (self.struct_name(self.program.snapshot[members[0]].class), members.len());
            let first = self.data.objects.get_index_of(&members[0]).unwrap_or_default();
            line!(types, "__attribute__((unused)) static const {ty} {name}[{count}];");
            line!(
                constants,
                "static const {ty} {name}[{count}] = {{\n    {}}};",
                values[first..first + count].join(",\n    ")
            );
        }
        let singles = self.data.objects.iter().zip(values);
        for ((&object, name), value) in
            singles.filter(|((object, _), _)| !self.data.rows.places.contains_key(object))
        {
            let data = &self.program.snapshot[object];
            let mut ty = self.struct_name(data.class);
            if self.world[data.class].element().is_some() {
                ty = format!("struct {name}");
                line!(
                    types,
                    "{ty} {};",
                    self.array_type(data.class, data.elements().len(), self.home(object) != Home::Flash)
                );
            }
            match self.home(object) {
                Home::Flash => {
                    // A weavelet need not use its arguments.
                    line!(types, "__attribute__((unused)) static const {ty} {name};");
                    line!(constants, "static const {ty} {name} = {value};");
                }
                Home::Image => {
                    line!(set, "    {ty} {name};");
                    line!(image, "    .{name} = {value},");
                }
                Home::Zeroed => line!(zeroed, "    {ty} {name};"),
            }
        }

        let mut text = self.field_types() + &types;
        self.data.has_image = !set.is_empty();
        if self.data.has_image {
            line!(text, "\nstruct image {{\n{set}}};");
            zeroed.insert_str(0, "    struct image set;\n");
        }
        line!(
            text,
            "\n__attribute__((unused)) static struct {{\n    jino_ref pending;\n{}{zeroed}}} state;\n",
            self.static_members(&statics, true)
        );
        text += &constants;
        if self.data.has_image {
            line!(text, "\nstatic const struct image image = {{\n{image}}};");
        }
        text + &self.literal_table() + &self.root_table(&statics)
    }

    fn static_members(&self, statics: &[FieldId], zero: bool) -> String {
        let mut fields: Vec<_> =
            statics.iter().copied().filter(|&field| self.first_value(field).is_zero() == zero).collect();
        fields.sort_by_key(|&field| self.world[field].kind.bytes(self.lowered.layout.word));
        let (mut numbers, mut references) = (String::new(), String::new());
        for field in fields {
            match self.world[field].kind {
                Kind::Reference => line!(references, "        jino_ref {};", self.names.field(field)),
                kind => line!(numbers, "    {} {};", storage_type(kind), self.names.field(field)),
            }
        }
        if references.is_empty() {
            numbers
        } else {
            format!("{numbers}    struct {{\n{references}    }} references;\n")
        }
    }

    fn field_types(&self) -> String {
        let layout = &self.lowered.layout;
        let members = self
            .data
            .structs
            .iter()
            .flat_map(|&class| &layout.instance(class).fields)
            .map(|(field, _)| *field);
        let mut text = String::new();
        for field in members.chain(self.data.fields.iter().copied()).collect::<BTreeSet<_>>() {
            let name = self.names.field(field);
            line!(
                text,
                "struct {name} {{ {} value; }}; /* {} */",
                storage_type(self.world[field].kind),
                comment(&self.world.field_name(field))
            );
            line!(text, "#define {name}(object) JINO_FIELD({name}, object, {})", layout.offset(field));
        }
        for &class in &self.data.structs {
            line!(text, "\n{} {{", self.struct_name(class));
            let instance = layout.instance(class);
            let member = |field: FieldId| format!("    struct {0} {0};\n", self.names.field(field));
            let (below, above) = instance.fields.split_at(instance.references as usize);
            text.extend(below.iter().map(|&(field, _)| member(field)));
            text += "    struct jino_header header;\n";
            // Natural alignment gives each field the offset that the layout chose, since that fills every gap it can.
            text.extend(above.iter().map(|&(field, _)| member(field)));
            line!(text, "}} JINO_ALIGNED;");
        }
        text + "\n"
    }

    fn header(&self, object: ObjectId) -> String {
        format!(
            "JINO_HEADER({}, {})",
            self.lowered.layout.id(self.program.snapshot[object].class),
            object.identity_hash()
        )
    }

    /// A constant as a static initialiser can have it.
    fn initializer(&mut self, value: Const) -> String {
        match value {
            Const::Float(bits) if f32::from_bits(bits).is_nan() => {
                format!(
                    "{}__builtin_nanf(\"{:#x}\")",
                    if bits >> 31 == 1 { "-" } else { "" },
                    bits & 0x3f_ffff
                )
            }
            Const::Double(bits) if f64::from_bits(bits).is_nan() => {
                format!(
                    "{}__builtin_nan(\"{:#x}\")",
                    if bits >> 63 == 1 { "-" } else { "" },
                    bits & 0x7_ffff_ffff_ffff
                )
            }
            _ => self.constant(value),
        }
    }

    fn object_initializer(&mut self, object: ObjectId) -> String {
        let data = &self.program.snapshot[object];
        let mut parts = vec![format!(".header = {}", self.header(object))];
        let Some((kind, _)) = self.world[data.class].element() else {
            self.data.structs.insert(data.class);
            for &(field, _) in &self.lowered.layout.instance(data.class).fields {
                let value = data.field(field, self.world);
                if !value.is_zero() {
                    let value = self.initializer(value);
                    parts.push(format!(".{} = {{{value}}}", self.names.field(field)));
                }
            }
            return format!("{{{}}}", parts.join(", "));
        };
        let elements = data.elements();
        parts.push(format!(".length = {{{}}}", elements.len()));
        let used =
            &elements[..elements.iter().rposition(|element| !element.is_zero()).map_or(0, |last| last + 1)];
        if kind == Kind::Byte && !used.is_empty() {
            parts.push(format!(
                ".data = {}",
                quoted(used.iter().map(|byte| byte.as_int().unwrap_or(0) as u8))
            ));
        } else if !used.is_empty() {
            let mut element = |&value: &Const| self.initializer(value);
            let rows: Vec<_> = used
                .chunks(8)
                .map(|row| row.iter().map(&mut element).collect::<Vec<_>>().join(", "))
                .collect();
            parts.push(format!(".data = {{{}}}", rows.join(",\n    ")));
        }
        format!("{{{}}}", parts.join(", "))
    }

    fn literal_table(&mut self) -> String {
        let Some(class) = self.world.find("[Ljava/lang/String;").filter(|_| self.data.lists_literals) else {
            return String::new();
        };
        let literals: Vec<_> = self
            .data
            .objects
            .keys()
            .copied()
            .filter(|object| self.program.snapshot.texts.contains_key(object))
            .collect();
        let data: String =
            literals.iter().map(|&literal| format!("    {},\n", self.reference(literal))).collect();
        let data = if data.is_empty() { data } else { format!(", {{\n{data}}}") };
        let (ty, id) = (self.array_type(class, literals.len(), false), self.lowered.layout.id(class));
        format!(
            "\nstatic const struct {ty} jino_literals = {{JINO_HEADER({id}, 1), {{{}}}{data}}};\n",
            literals.len()
        )
    }

    fn root_table(&mut self, statics: &[FieldId]) -> String {
        let mut runs = Vec::new();
        for (part, zero) in [("state", true), ("state.set", false)] {
            let is_root = |field: &&FieldId| {
                self.world[**field].kind == Kind::Reference && self.first_value(**field).is_zero() == zero
            };
            runs.push((format!("&{part}.references"), statics.iter().filter(is_root).count()));
        }
        for object in self
            .data
            .objects
            .keys()
            .copied()
            .filter(|&object| self.home(object) != Home::Flash)
            .collect::<Vec<_>>()
        {
            let (data, variable) = (&self.program.snapshot[object], self.variable(object));
            runs.push(match self.world[data.class].element() {
                Some((kind, _)) => (
                    format!("{variable}.data"),
                    if kind == Kind::Reference { data.elements().len() } else { 0 },
                ),
                None => {
                    (format!("&{variable}"), self.lowered.layout.instance(data.class).references as usize)
                }
            });
        }
        runs.retain(|(_, count)| *count > 0);
        let rows: String = runs.iter().map(|(start, count)| format!("    {{{start}, {count}}},\n")).collect();
        let rows = if rows.is_empty() { "    {NULL, 0}\n".into() } else { rows };
        let table =
            format!("__attribute__((unused)) static const struct jino_root_run jino_roots[] = {{\n{rows}}};");
        format!("\nenum {{ JINO_ROOT_RUNS = {} }};\n{table}\n\n", runs.len())
    }

    pub(super) fn boot(&self) -> String {
        let mut text = format!("\nvoid {}_boot(void) {{\n", self.domain.prefix);
        if self.domain.on_fault == OnFault::Restart {
            line!(text, "    __builtin_memset(&state, 0, sizeof state);");
        }
        if self.data.has_image {
            line!(text, "    state.set = image;");
        }
        for (&object, name) in
            self.data.objects.iter().filter(|(object, _)| self.home(**object) == Home::Zeroed)
        {
            line!(text, "    state.{name}.header = (struct jino_header){};", self.header(object));
            line!(
                text,
                "    state.{name}.length.value = {};",
                self.program.snapshot[object].elements().len()
            );
        }
        if self.program.hooks.contains_key(&Hook::BootHeap) {
            line!(text, "    {}_boot_heap();", self.domain.prefix);
        }
        text + "}\n"
    }
}
