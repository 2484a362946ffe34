//! Weavelets: C templates that replace a Java method's body or its call sites.
//!
//! They are all the low-level access that Java code has. Every template is parsed, and its variables are
//! checked, when it is loaded: Tera takes an unknown variable in an `if` as false, which could drop a barrier.

mod file;
mod template;
#[cfg(test)]
mod tests;
mod variables;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::assets;
use crate::config::syntax::{display_name, read_text};
use crate::config::{self, Domain, Span, System};
use crate::diagnostic::{Diagnostic, Errors, Source};
use crate::ir::{Effects, Safepoint};
use file::WeaveletFile;
use template::Template;
pub use template::engine;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct WeaveletId(pub u32);

/// The replacement for one method.
#[derive(Debug, Clone)]
pub struct Weavelet {
    /// As `a/b/C`.
    pub class: String,
    pub method: String,
    /// With none, it stands for every overload that has no weavelet of its own.
    pub descriptor: Option<String>,
    pub form: Form,
    pub effects: Effects,
    pub safepoint: Safepoint,
    pub returns: bool,
    /// Whether interrupt handlers may call it.
    pub interrupts: bool,
    pub builtin: bool,
    span: Span,
    template: Arc<Template>,
}

impl Weavelet {
    /// An error that points at its declaration.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.template.source(), self.span, "this weavelet")
    }

    /// Makes the C compiler's messages about the lines that follow point into the template.
    pub fn line_directive(&self) -> String {
        self.template.line_directive()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A C expression at each call site.
    Call,
    /// The C statements of one function.
    Body,
}

/// An instance field that a weavelet file adds to a class.
#[derive(Debug, Clone)]
pub struct HiddenField {
    /// As `a/b/C`.
    pub class: String,
    pub name: String,
    pub descriptor: String,
    source: Source,
    span: Span,
}

impl HiddenField {
    /// An error that points at its declaration.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(&self.source, self.span, "this field")
    }
}

/// What a template sees of one call. The receiver comes first.
#[derive(Debug, Clone, Default)]
pub struct Call {
    /// C expressions.
    pub args: Vec<String>,
    /// The value of each argument that is a constant.
    pub constants: Vec<Option<Value>>,
}

/// The weavelets of one domain: the built-in ones, and its own, which win over them.
#[derive(Debug)]
pub struct Weavelets {
    weavelets: Vec<Weavelet>,
    by_class: FxHashMap<String, Class>,
    hidden_fields: Vec<HiddenField>,
    /// The variables that are the same for every call.
    surroundings: tera::Context,
}

#[derive(Debug, Default)]
struct Class {
    methods: Vec<WeaveletId>,
    support: Vec<Arc<Template>>,
}

impl Weavelets {
    pub fn load(system: &System, domain: &Domain) -> Result<Self, Errors> {
        let mut surroundings = tera::Context::new();
        let Domain { name, prefix, index, shared, trusted, heap, .. } = domain;
        let board = &system.board;
        surroundings.insert(
            "domain",
            &json!({"name": name, "prefix": prefix, "index": index, "shared": shared, "trusted": trusted}),
        );
        surroundings
            .insert("heap", &json!({"kind": heap.kind, "size": heap.size, "settings": heap.settings}));
        surroundings.insert(
            "target",
            &json!({"name": board.name, "arch": board.arch, "cpu": board.cpu, "pointer_bytes": board.pointer_bytes}),
        );

        let mut weavelets = Self {
            weavelets: Vec::new(),
            by_class: FxHashMap::default(),
            hidden_fields: Vec::new(),
            surroundings,
        };
        let mut errors = Errors::default();
        for file in builtin_files()? {
            weavelets.add(file, &mut errors);
        }
        let mut settings = config::heap_setting_names()?;
        settings.extend(heap.settings.keys().map(String::as_str));
        for input in &domain.weavelets {
            let file = read_text(&input.path)
                .map_err(|problem| {
                    Diagnostic::from(problem).at(&system.source, input.span, "named here").into()
                })
                .and_then(|text| file::read(&display_name(&input.path), &text, false, &settings));
            match file {
                Ok(file) => weavelets.add(&file, &mut errors),
                Err(found) => errors.0.extend(found.0),
            }
        }
        errors.or_ok(weavelets)
    }

    fn add(&mut self, file: &WeaveletFile, errors: &mut Errors) {
        for weavelet in &file.weavelets {
            let class = self.by_class.entry(weavelet.class.clone()).or_default();
            let rival = class.methods.iter().map(|id| &self.weavelets[id.0 as usize]).find(|other| {
                (&other.method, &other.descriptor, other.builtin)
                    == (&weavelet.method, &weavelet.descriptor, weavelet.builtin)
            });
            if let Some(rival) = rival {
                let message =
                    format!("`{}.{}` has two weavelets", weavelet.class.replace('/', "."), weavelet.method);
                let help = format!(
                    "the other is in {}; overloads are told apart by `descriptor=`",
                    rival.template.source().name()
                );
                errors.push(weavelet.error(message).with_help(help));
            }
            class.methods.push(WeaveletId(self.weavelets.len() as u32));
            self.weavelets.push(weavelet.clone());
        }
        for (class, template) in &file.support {
            self.by_class.entry(class.clone()).or_default().support.push(template.clone());
        }
        self.hidden_fields.extend_from_slice(&file.fields);
    }

    /// The weavelet of a method of `class`, which is written as `a/b/C`.
    pub fn find(&self, class: &str, name: &str, descriptor: &str) -> Option<WeaveletId> {
        let candidates = self.by_class.get(class)?.methods.iter().copied().filter(|&id| {
            let weavelet = self.get(id);
            weavelet.method == name && weavelet.descriptor.as_ref().is_none_or(|only| only == descriptor)
        });
        candidates.max_by_key(|&id| (!self.get(id).builtin, self.get(id).descriptor.is_some()))
    }

    pub fn get(&self, id: WeaveletId) -> &Weavelet {
        &self.weavelets[id.0 as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = (WeaveletId, &Weavelet)> {
        (0..).map(WeaveletId).zip(&self.weavelets)
    }

    pub fn hidden_fields(&self) -> &[HiddenField] {
        &self.hidden_fields
    }

    /// The C macro that makes an object's hidden field an lvalue. Templates have it as `fields.NAME`.
    pub fn accessor(&self, class: &str, name: &str) -> String {
        let index = self.hidden_fields.iter().position(|field| field.class == class && field.name == name);
        format!("JINO_HIDDEN_{}", index.unwrap_or_default())
    }

    fn accessors(&self, class: &str) -> BTreeMap<&str, String> {
        let own = self.hidden_fields.iter().filter(|field| field.class == class);
        own.map(|field| (field.name.as_str(), self.accessor(class, &field.name))).collect()
    }

    /// The C for one call, or the function's body. `program` is a map of whole-program facts.
    pub fn render(&self, id: WeaveletId, call: &Call, program: &Value) -> Result<String, Diagnostic> {
        let mut context = self.surroundings.clone();
        let constants: Vec<_> =
            (0..call.args.len()).map(|index| call.constants.get(index)?.as_ref()).collect();
        context.insert("fields", &self.accessors(&self.get(id).class));
        context.insert("args", &call.args);
        context.insert("constants", &constants);
        self.get(id).template.render(context, program)
    }

    /// The file-scope C of the weavelet's class, or nothing. It is the same for all methods of the class, and
    /// is to be emitted once.
    pub fn support(&self, id: WeaveletId, program: &Value) -> Result<String, Diagnostic> {
        let templates = self.by_class[&self.get(id).class].support.iter();
        let mut context = self.surroundings.clone();
        context.insert("fields", &self.accessors(&self.get(id).class));
        let render = |template: &Arc<Template>| {
            Ok(format!("{}\n{}\n", template.line_directive(), template.render(context.clone(), program)?))
        };
        templates.map(render).collect()
    }
}

fn builtin_files() -> Result<&'static [WeaveletFile], Errors> {
    static FILES: OnceLock<Result<Vec<WeaveletFile>, Errors>> = OnceLock::new();
    let load = || {
        let settings = config::heap_setting_names()?;
        let files = assets::WEAVELETS.ending_in(".kdl").map(|asset| {
            file::read(&format!("{}/{}", assets::WEAVELETS.name, asset.path), &asset.text, true, &settings)
        });
        files.collect()
    };
    FILES.get_or_init(load).as_deref().map_err(Errors::clone)
}
