//! The KDL of a weavelet file.

use std::sync::Arc;

use super::template::Template;
use super::variables::Scope;
use super::{Form, HiddenField, Weavelet};
use crate::config::Value;
use crate::config::syntax::{Node, Problem, literal, read_document};
use crate::diagnostic::Errors;
use crate::ir::{Effects, Safepoint};

const EFFECTS: [(&str, Effects); 4] =
    [("pure", Effects::Pure), ("reads", Effects::Reads), ("writes", Effects::Writes), ("all", Effects::All)];
const SAFEPOINTS: [(&str, Safepoint); 2] = [("yields", Safepoint::Yields), ("blocks", Safepoint::Blocks)];
const PRIMITIVES: [(&str, &str); 8] = [
    ("boolean", "Z"),
    ("byte", "B"),
    ("char", "C"),
    ("short", "S"),
    ("int", "I"),
    ("long", "J"),
    ("float", "F"),
    ("double", "D"),
];

#[derive(Debug, Default)]
pub struct WeaveletFile {
    pub weavelets: Vec<Weavelet>,
    /// By class.
    pub support: Vec<(String, Arc<Template>)>,
    pub fields: Vec<HiddenField>,
}

/// `settings` are the names that `heap.settings` can have.
pub fn read(name: &str, text: &str, builtin: bool, settings: &[&str]) -> Result<WeaveletFile, Errors> {
    read_document(name, text, |root| {
        let mut file = WeaveletFile::default();
        for node in root.children("class") {
            let class =
                node.argument("a class name", literal::class_name).unwrap_or_default().replace('.', "/");
            let declared = node.declarations("field", literal::java_identifier);
            let fields: Vec<_> = declared.iter().map(|(name, _)| name.as_str()).collect();
            let scope = Scope { max_arguments: None, settings, fields: &fields };
            let methods = node.children("method");
            file.weavelets.extend(methods.filter_map(|method| read_method(method, &class, builtin, scope)));
            for (name, field) in &declared {
                file.fields.extend(field.require("type", field_descriptor).map(|descriptor| HiddenField {
                    class: class.clone(),
                    name: name.clone(),
                    descriptor,
                    source: field.log.source.clone(),
                    span: field.span(),
                }));
            }
            for support in node.children("support") {
                let template = Template::read(support, &scope);
                file.support.extend(template.map(|template| (class.clone(), template)));
            }
        }
        Some(file)
    })
}

fn read_method(node: &Node, class: &str, builtin: bool, scope: Scope<'_>) -> Option<Weavelet> {
    let method = node.argument("a method name", literal::name);
    let (descriptor, parameters) = node.get("descriptor", method_descriptor).unzip();
    let effects = node.get("effects", literal::choice("effect", &EFFECTS)).unwrap_or(Effects::All);
    let safepoint = node.get("safepoint", literal::choice("safepoint", &SAFEPOINTS)).unwrap_or(Safepoint::No);
    let returns = node.get("returns", literal::boolean).unwrap_or(true);
    let interrupts = node.get("interrupts", literal::boolean).unwrap_or(true);
    if effects == Effects::Pure && (safepoint != Safepoint::No || !returns) {
        let problem =
            Problem::new("a pure weavelet may be left out, so it must return and can't be a safepoint");
        node.report_at("effects", problem.help("write `effects=\"writes\"`"));
    }

    // A descriptor does not tell whether there is a receiver.
    let scope = Scope { max_arguments: Some(parameters.map_or(usize::MAX, |count| count + 1)), ..scope };
    let template = |name| node.child(name).map(|child| Template::read(child, &scope));
    let (form, template) = match (template("call"), template("body")) {
        (Some(call), None) => (Form::Call, call?),
        (None, Some(body)) => (Form::Body, body?),
        (None, None) if node.mentions_child("call") || node.mentions_child("body") => return None,
        _ => {
            node.report(Problem::new("a method needs either a `call` or a `body`").help(
                "`call` is a C expression for each call site, and `body` the C statements of one function",
            ));
            return None;
        }
    };
    let (class, method, span) = (class.into(), method?, node.span());
    Some(Weavelet {
        class,
        method,
        descriptor,
        form,
        effects,
        safepoint,
        returns,
        interrupts,
        builtin,
        span,
        template,
    })
}

/// From a type as Java spells it.
fn field_descriptor(value: &Value) -> Result<String, Problem> {
    let written = literal::text(value)?;
    let element = written.trim_end_matches("[]");
    let dimensions = "[".repeat((written.len() - element.len()) / 2);
    match PRIMITIVES.iter().find(|(name, _)| *name == element) {
        Some((_, letter)) => Ok(dimensions + letter),
        None if element.contains(char::is_uppercase) || element.contains('.') => {
            let class = literal::class_name(&Value::Text(element.into()))?;
            Ok(format!("{dimensions}L{};", class.replace('.', "/")))
        }
        None => Err(Problem::unknown("type", element, PRIMITIVES.map(|(name, _)| name))),
    }
}

/// The descriptor, and how many parameters it has.
fn method_descriptor(value: &Value) -> Result<(String, usize), Problem> {
    let descriptor = literal::text(value)?;
    let parts = descriptor.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    let parts = parts.filter(|&(_, result)| result == "V" || count_types(result) == Some(1));
    match parts.and_then(|(parameters, _)| count_types(parameters)) {
        Some(count) => Ok((descriptor, count)),
        None => Err(Problem::new(format!("{} is not a method descriptor", literal::spelt(value))).help(
            "`(I[BLjava/lang/String;)V` describes `void m(int, byte[], String)`; `javap -s` prints them",
        )),
    }
}

fn count_types(mut types: &str) -> Option<usize> {
    let mut count = 0;
    while !types.is_empty() {
        let element = types.trim_start_matches('[');
        types = match element.strip_prefix('L') {
            Some(class) => {
                class.split_once(';').filter(|(name, _)| !name.is_empty() && !name.contains('.'))?.1
            }
            None => PRIMITIVES.iter().find_map(|(_, letter)| element.strip_prefix(letter))?,
        };
        count += 1;
    }
    Some(count)
}
