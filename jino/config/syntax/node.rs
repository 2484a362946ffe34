//! A KDL node that remembers what it was asked for.
//!
//! Readers state their grammar just by asking. Afterwards every key, argument or child that nobody asked
//! for is a mistake, and the names that were asked for are the candidates for its correction. So a reader
//! asks for everything before it gives up on a node.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use kdl::{KdlDocument, KdlEntry, KdlNode, KdlValue};

use super::literal::Parser;
use super::screen::Screened;
use super::{Log, Problem, abridged};
use crate::config::{Span, Value};
use crate::diagnostic::closest;

#[derive(Debug)]
pub struct Node {
    pub name: String,
    pub log: Rc<Log>,
    name_span: Span,
    arguments: Vec<Literal>,
    properties: Vec<Property>,
    children: Vec<Node>,
    arguments_read: Cell<usize>,
    asked_keys: RefCell<Vec<String>>,
    asked_children: RefCell<Vec<&'static str>>,
    any_key_goes: Cell<bool>,
    ignored: Cell<bool>,
}

#[derive(Debug)]
struct Literal {
    /// `None` if it has already been reported.
    value: Option<Value>,
    span: Span,
}

#[derive(Debug)]
struct Property {
    key: String,
    key_span: Span,
    literal: Literal,
}

impl Node {
    pub(super) fn parse(screened: &Screened, log: &Rc<Log>) -> Option<Self> {
        match KdlDocument::parse_v2(&screened.text) {
            Ok(document) => Some(Self::new("", (0, 0).into(), Some(&document), screened, log)),
            Err(error) => {
                for diagnostic in error.diagnostics {
                    let problem = Problem { message: diagnostic.to_string(), help: diagnostic.help };
                    log.report(screened.origin(diagnostic.span), problem);
                }
                None
            }
        }
    }

    fn new(
        name: &str,
        name_span: Span,
        block: Option<&KdlDocument>,
        screened: &Screened,
        log: &Rc<Log>,
    ) -> Self {
        let children = block.map_or(&[][..], KdlDocument::nodes);
        Self {
            name: name.into(),
            log: log.clone(),
            name_span,
            arguments: Vec::new(),
            properties: Vec::new(),
            children: children.iter().map(|child| Self::convert(child, screened, log)).collect(),
            arguments_read: Cell::new(0),
            asked_keys: RefCell::default(),
            asked_children: RefCell::default(),
            any_key_goes: Cell::new(false),
            ignored: Cell::new(false),
        }
    }

    fn convert(parsed: &KdlNode, screened: &Screened, log: &Rc<Log>) -> Self {
        let name_span = screened.origin(parsed.name().span());
        let mut node = Self::new(parsed.name().value(), name_span, parsed.children(), screened, log);
        let mut keys = HashMap::new();
        for entry in parsed.entries() {
            let literal = Literal::convert(entry, screened.origin(entry.span()), log);
            let Some(key) = entry.name() else {
                node.arguments.push(literal);
                continue;
            };
            let key_span = screened.origin(key.span());
            match keys.insert(key.value(), key_span) {
                Some(first) => {
                    log.report_duplicate(&format!("the key `{}`", abridged(key.value())), first, key_span)
                }
                None => node.properties.push(Property { key: key.value().into(), key_span, literal }),
            }
        }
        node
    }

    /// Its name and first argument.
    pub fn span(&self) -> Span {
        let last = self.arguments.first().map_or(self.name_span, |argument| argument.span);
        (self.name_span.offset()..last.offset() + last.len()).into()
    }

    /// The value of `key`, or else the node.
    pub fn span_of(&self, key: &str) -> Span {
        self.property(key).map_or(self.span(), |property| property.literal.span)
    }

    /// The argument that was read last, or else the node.
    pub fn argument_span(&self) -> Span {
        self.arguments[..self.arguments_read.get()].last().map_or(self.span(), |argument| argument.span)
    }

    pub fn report(&self, problem: Problem) {
        self.log.report(self.span(), problem);
    }

    pub fn report_at(&self, key: &str, problem: Problem) {
        self.log.report(self.span_of(key), problem);
    }

    fn read<T>(&self, literal: &Literal, parser: impl Parser<T>) -> Option<T> {
        parser(literal.value.as_ref()?).map_err(|problem| self.log.report(literal.span, problem)).ok()
    }

    /// The next argument, which must be there. `what` describes it, as "a name".
    pub fn argument<T>(&self, what: &str, parser: impl Parser<T>) -> Option<T> {
        if self.arguments_read.get() == self.arguments.len() {
            self.report(Problem::new(format!("`{}` needs {what}", self.name)));
        }
        self.optional_argument(parser)
    }

    pub fn optional_argument<T>(&self, parser: impl Parser<T>) -> Option<T> {
        let argument = self.arguments.get(self.arguments_read.get())?;
        self.arguments_read.update(|read| read + 1);
        self.read(argument, parser)
    }

    pub fn has_arguments(&self) -> bool {
        !self.arguments.is_empty()
    }

    /// The remaining arguments that are valid.
    pub fn arguments<T>(&self, parser: impl Parser<T>) -> Vec<(T, Span)> {
        let remaining = &self.arguments[self.arguments_read.replace(self.arguments.len())..];
        remaining.iter().filter_map(|argument| Some((self.read(argument, &parser)?, argument.span))).collect()
    }

    fn property(&self, key: &str) -> Option<&Property> {
        self.properties.iter().find(|property| property.key == key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.property(key).is_some()
    }

    /// Whether `key` is there, or a misspelling of it that is reported anyway.
    pub fn mentions(&self, key: &str) -> bool {
        self.keys().any(|written| is_nearly(written, key))
    }

    pub fn get<T>(&self, key: &str, parser: impl Parser<T>) -> Option<T> {
        let mut asked = self.asked_keys.borrow_mut();
        if !self.any_key_goes.get() && !asked.iter().any(|earlier| earlier == key) {
            asked.push(key.into());
        }
        self.read(&self.property(key)?.literal, parser)
    }

    pub fn require<T>(&self, key: &str, parser: impl Parser<T>) -> Option<T> {
        if !self.mentions(key) {
            self.report(Problem::new(format!("`{}` needs `{key}=`", self.name)));
        }
        self.get(key, parser)
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        self.properties.iter().map(|property| property.key.as_str())
    }

    /// The valid properties that have not been asked for, for a node that takes any.
    pub fn other_properties(&self) -> Vec<(String, Value)> {
        self.any_key_goes.set(true);
        let asked = self.asked_keys.borrow();
        let others = self.properties.iter().filter(|property| !asked.contains(&property.key));
        others.filter_map(|property| Some((property.key.clone(), property.literal.value.clone()?))).collect()
    }

    pub fn children(&self, name: &'static str) -> impl Iterator<Item = &Self> {
        let mut asked = self.asked_children.borrow_mut();
        if !asked.contains(&name) {
            asked.push(name);
        }
        self.children.iter().filter(move |child| child.name == name)
    }

    /// A child that can be given only once.
    pub fn child(&self, name: &'static str) -> Option<&Self> {
        let mut children = self.children(name);
        let first = children.next()?;
        for again in children.filter(|again| !again.ignored.replace(true)) {
            self.log.report_duplicate(&format!("`{name}`"), first.span(), again.span());
        }
        Some(first)
    }

    /// Whether there is such a child, or a misspelling of it that is reported anyway.
    pub fn mentions_child(&self, name: &str) -> bool {
        self.children.iter().any(|child| is_nearly(&child.name, name))
    }

    /// The one argument of a child that can be given only once, as in `optimize "size"`.
    pub fn child_value<T>(&self, name: &'static str, parser: impl Parser<T>) -> Option<T> {
        self.child(name)?.argument("a value", parser)
    }

    /// The arguments of all children of one name, as in `sources "a" "b"`.
    pub fn child_values<T>(&self, name: &'static str, parser: impl Parser<T>) -> Vec<(T, Span)> {
        let mut values = Vec::new();
        for child in self.children(name) {
            if !child.has_arguments() {
                child.report(Problem::new(format!("`{name}` needs at least one value")));
            }
            values.extend(child.arguments(&parser));
        }
        values
    }

    /// The children that declare something, with the names that their first arguments give. A name that is
    /// given twice is reported; a child without a valid name gets an empty one.
    pub fn declarations(&self, kind: &'static str, parser: impl Parser<String>) -> Vec<(String, &Self)> {
        let mut seen = HashMap::new();
        let declare = |child| {
            let child: &Self = child;
            let name = child.argument("a name", &parser);
            if let Some(name) = &name
                && let Some(first) = seen.insert(name.clone(), child.span())
            {
                self.log.report_duplicate(&format!("{kind} `{}`", abridged(name)), first, child.span());
            }
            (name.unwrap_or_default(), child)
        };
        self.children(kind).map(declare).collect()
    }

    /// Gives up on a node, when an earlier mistake leaves open what it may hold.
    pub fn ignore(&self) {
        self.ignored.set(true);
    }

    pub(super) fn report_unread(&self) {
        if self.ignored.get() {
            return;
        }
        let (keys, children) = (self.asked_keys.borrow(), self.asked_children.borrow());
        let keys: Vec<&str> = keys.iter().map(String::as_str).collect();
        for argument in &self.arguments[self.arguments_read.get()..] {
            let Some(value) = &argument.value else { continue };
            let word = abridged(&value.to_string());
            let problem = Problem::new(format!("`{}` has an argument too many: `{word}`", self.name));
            let problem = match closest(&word, keys.iter().copied()) {
                Some(key) => problem.help(format!("a setting is written `{key}=value`")),
                None => problem,
            };
            self.log.report(argument.span, problem);
        }
        let unknown =
            |property: &&Property| !self.any_key_goes.get() && !keys.contains(&property.key.as_str());
        for Property { key, key_span, .. } in self.properties.iter().filter(unknown) {
            let problem = Problem::new(format!("unknown key `{}` on `{}`", abridged(key), self.name));
            let problem = if children.contains(&key.as_str()) {
                problem.help(format!("`{key}` is a node: write `{key} …` inside the braces"))
            } else {
                problem.suggest(key, keys.iter().copied())
            };
            self.log.report(*key_span, problem);
        }
        for child in &self.children {
            let name = child.name.as_str();
            if children.contains(&name) {
                child.report_unread();
                continue;
            }
            let place = if self.name.is_empty() { String::new() } else { format!(" in `{}`", self.name) };
            let problem = Problem::new(format!("unknown node `{}`{place}", abridged(name)));
            let problem = if keys.contains(&name) {
                problem.help(format!("`{name}` is a key: write `{name}=…` on the line of `{}`", self.name))
            } else {
                problem.suggest(name, children.iter().copied())
            };
            self.log.report(child.name_span, problem);
        }
    }
}

/// Stricter than the search for suggestions, so that no valid name passes for a misspelling of another.
fn is_nearly(written: &str, name: &str) -> bool {
    strsim::damerau_levenshtein(&abridged(written).to_lowercase(), name) <= 1
}

impl Literal {
    fn convert(entry: &KdlEntry, span: Span, log: &Log) -> Self {
        let value = match entry.value() {
            KdlValue::String(text) => Some(Value::Text(text.clone())),
            KdlValue::Bool(value) => Some(Value::Bool(*value)),
            KdlValue::Float(value) => Some(Value::Float(*value)),
            KdlValue::Integer(value) => i64::try_from(*value)
                .map(Value::Integer)
                .map_err(|_| {
                    log.report(span, Problem::new(format!("the number {value} does not fit in 64 bits")))
                })
                .ok(),
            KdlValue::Null => None,
        };
        Self { value, span }
    }
}
