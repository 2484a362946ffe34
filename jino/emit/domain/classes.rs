//! All that depends on an object's class at run time: type tests, dispatch, and the tables by class id.

use std::fmt::Write;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::names::{class_part, comment, part};
use super::{Emitter, emit_line as line};
use crate::classes::{ClassId, Kind};
use crate::ir::{Classes, Const, Dispatch};

/// A test that needs more ranges of ids than these uses a bitmap.
const MOST_RANGES: usize = 2;

#[derive(Default)]
pub struct Tables {
    /// For each class that has been tested for among all classes, the ranges of ids that pass.
    ranges: FxHashMap<ClassId, Vec<(u16, u16)>>,
    bitmaps: IndexMap<ClassId, String>,
    /// The array classes that the general store check has to tell apart.
    stored_into: IndexSet<ClassId>,
    /// The classes whose `Class` object is looked up by id.
    pub mirrored: IndexSet<ClassId>,
}

impl Emitter<'_> {
    /// The classes with instances that a value can have.
    pub(super) fn possible(&self, classes: &Classes) -> Vec<ClassId> {
        let layout = &self.lowered.layout;
        match classes {
            Classes::Exact(exact) => {
                exact.iter().copied().filter(|&class| layout.find_id(class).is_some()).collect()
            }
            _ => {
                layout.classes.iter().copied().filter(|&class| classes.contains(class, self.world)).collect()
            }
        }
    }

    /// The fewest ranges of ids that hold those of `candidates` that are subtypes of `class`, and none of the others.
    fn passing_ranges(&self, candidates: &[ClassId], class: ClassId) -> Vec<(u16, u16)> {
        let mut ids: Vec<_> = candidates
            .iter()
            .map(|&own| (self.lowered.layout.id(own), self.world.is_subtype(own, class)))
            .collect();
        ids.sort_unstable();
        ids.chunk_by(|a, b| a.1 == b.1)
            .filter(|run| run[0].1)
            .map(|run| (run[0].0, run[run.len() - 1].0))
            .collect()
    }

    /// Whether `object`, which is not null and has one of `classes`, is an instance of `class`.
    pub(super) fn instance_test(&mut self, object: &str, classes: &Classes, class: ClassId) -> String {
        if classes.are_instances_of(class, self.world) == Some(true) || self.world[class].superclass.is_none()
        {
            return "true".into();
        }
        let ranges = match (classes, self.tables.ranges.get(&class)) {
            (Classes::Exact(_), _) => self.passing_ranges(&self.possible(classes), class),
            (_, Some(ranges)) => ranges.clone(),
            (_, None) => {
                let ranges = self.passing_ranges(&self.lowered.layout.classes, class);
                self.tables.ranges.insert(class, ranges.clone());
                ranges
            }
        };
        let test = |&(first, last): &(u16, u16)| match first == last {
            true => format!("JINO_CLASS_IS({object}, {first})"),
            false => format!("JINO_CLASS_IN({object}, {first}, {last})"),
        };
        match &ranges[..] {
            [] => "false".into(),
            [only] => test(only),
            few if few.len() <= MOST_RANGES => {
                format!("({})", few.iter().map(test).collect::<Vec<_>>().join(" || "))
            }
            _ => {
                let name = || self.names.unique(format!("subtypes_of_{}", class_part(self.world, class)));
                format!(
                    "JINO_CLASS_AMONG({object}, {})",
                    self.tables.bitmaps.entry(class).or_insert_with(name)
                )
            }
        }
    }

    /// Whether `value`, which is not null, may be stored in `array`.
    pub(super) fn store_test(
        &mut self,
        array: &str,
        arrays: &Classes,
        value: &str,
        values: &Classes,
    ) -> String {
        let component = |class: ClassId| {
            self.world[class].element().filter(|(kind, _)| *kind == Kind::Reference).map(|(_, own)| own)
        };
        let arrays: Vec<_> =
            self.possible(arrays).into_iter().filter_map(|class| Some((class, component(class)?))).collect();
        if let [(_, component)] = arrays[..] {
            return self.instance_test(value, values, component);
        }
        let is_narrow = |component: ClassId| self.world[component].superclass.is_some();
        self.tables
            .stored_into
            .extend(arrays.iter().filter(|(_, component)| is_narrow(*component)).map(|(class, _)| class));
        format!("(JINO_CLASS_IS({array}, JINO_OBJECT_ARRAY) || jino_can_store({array}, {value}))")
    }

    pub(super) fn dispatcher(&mut self, dispatch: &Arc<Dispatch>) -> String {
        let (class, method) =
            (class_part(self.world, dispatch.class), part(&self.world[dispatch.method].name));
        let name = || self.names.unique(format!("{}_Any{class}_{method}", self.domain.prefix));
        self.dispatchers.entry(dispatch.clone()).or_insert_with(name).clone()
    }

    /// A dispatcher switches on the class id, so the image has no tables of functions and every call is direct.
    pub(super) fn dispatcher_functions(&self) -> String {
        let mut text = String::new();
        for (dispatch, name) in &self.dispatchers {
            let mut targets: Vec<_> = dispatch.targets.iter().collect();
            targets.sort_by_key(|target| target.receivers.len());
            let Some(commonest) = targets.pop() else { continue };
            let model = &self.program.functions[&commonest.method];
            let takes_frames = dispatch.targets.iter().any(|target| self.takes_frames(target.method));
            let finish = |method| match (self.forwarding_call(method, model, "frames"), model.result) {
                (call, Some(_)) => format!("return {call};"),
                (call, None) => format!("{call}; return;"),
            };
            line!(text, "\nstatic {} {{", self.signature(name, model, takes_frames));
            line!(text, "    switch (JINO_CLASS_ID({})) {{", model.params()[0]);
            for target in targets {
                let ids = target.receivers.iter().filter_map(|&class| self.lowered.layout.find_id(class));
                let cases: String = ids.map(|id| format!("case {id}: ")).collect();
                if !cases.is_empty() {
                    line!(text, "    {cases}{}", finish(target.method));
                }
            }
            line!(text, "    default: {}\n    }}\n}}", finish(commonest.method));
        }
        text
    }

    pub(super) fn class_tables(&mut self) -> String {
        let layout = &self.lowered.layout;
        let (first_array, first_reference_array) = layout.array_bounds(self.world);
        let object_array = self.world.find("[Ljava/lang/Object;").and_then(|class| layout.find_id(class));
        let mut text = String::from("enum {\n");
        line!(
            text,
            "    JINO_CLASS_COUNT = {},\n    JINO_FIRST_ARRAY = {first_array},",
            layout.classes.len()
        );
        line!(text, "    JINO_FIRST_REFERENCE_ARRAY = {first_reference_array},");
        line!(
            text,
            "    JINO_OBJECT_ARRAY = {}\n}};\n",
            object_array.map_or(layout.classes.len(), usize::from)
        );
        text += &self.class_store();
        text += &self.mirror_table();
        let can_store = self.can_store();
        for (&class, name) in &self.tables.bitmaps {
            let bit = |bits: u8, &own: &ClassId| bits << 1 | u8::from(self.world.is_subtype(own, class));
            let bytes: Vec<_> =
                layout.classes.chunks(8).map(|chunk| chunk.iter().rev().fold(0, bit).to_string()).collect();
            line!(text, "static const uint8_t {name}[] = {{{}}};\n", bytes.join(", "));
        }
        text + &can_store
    }

    fn class_store(&self) -> String {
        let layout = &self.lowered.layout;
        let row = |class: ClassId| match self.world[class].element() {
            Some(_) => (layout.element_shift(class, self.world).into(), 0),
            None => (layout.instance(class).upper, layout.instance(class).references),
        };
        let largest = layout
            .classes
            .iter()
            .map(|&class| row(class))
            .map(|(size, references)| size.max(references))
            .max();
        let bits = [8, 16].into_iter().find(|bits| largest.unwrap_or(0) >> bits == 0).unwrap_or(32);
        let mut text = String::from(
            "/* An instance's bytes from its header on, or the logarithm of an array's element size. */\n",
        );
        line!(
            text,
            "__attribute__((unused)) static const struct {{ uint{bits}_t size, references; }} jino_classes[] = {{"
        );
        for (id, &class) in layout.classes.iter().enumerate() {
            line!(
                text,
                "    {{{}, {}}}, /* {id}: {} */",
                row(class).0,
                row(class).1,
                comment(&self.world[class].java_name())
            );
        }
        text + if layout.classes.is_empty() { "    {0, 0}\n};\n\n" } else { "};\n\n" }
    }

    fn mirror_table(&mut self) -> String {
        let mut rows = String::new();
        for class in std::mem::take(&mut self.tables.mirrored) {
            if let Some(&mirror) = self.program.snapshot.mirrors.get(&class) {
                line!(
                    rows,
                    "    [{}] = {},",
                    self.lowered.layout.id(class),
                    self.constant(Const::Object(mirror))
                );
            }
        }
        if rows.is_empty() {
            rows
        } else {
            format!("static const jino_ref jino_mirrors[JINO_CLASS_COUNT] = {{\n{rows}}};\n\n")
        }
    }

    fn can_store(&mut self) -> String {
        let mut text = String::from(
            "__attribute__((unused)) static bool jino_can_store(jino_ref array, jino_ref value) {\n",
        );
        line!(text, "    (void)value;\n    switch (JINO_CLASS_ID(array)) {{");
        for class in std::mem::take(&mut self.tables.stored_into) {
            if let Some((_, component)) = self.world[class].element() {
                line!(
                    text,
                    "    case {}: return {};",
                    self.lowered.layout.id(class),
                    self.instance_test("value", &Classes::Any, component)
                );
            }
        }
        text + "    default: return true;\n    }\n}\n\n"
    }
}
