//! The kinds of heap, as the `collector.kdl` in each folder of `gc-java/` declares them.
//!
//! ```kdl
//! setting "slot" default=8 { choices 8 16 }
//! setting "reserve" type="size" default="1KiB"    // or "duration"; other types follow from the default
//! setting "priority" default=0 min=0 max=255
//! class "a.Wide" slot=16                          // the first class whose conditions hold is the collector
//! class "a.Narrow"
//! c-source "wide.c" slot=16
//! task "marker" class="a.Marker" priority="$priority" period="10ms" autostart=#true { when slot=16; }
//! critical-tasks #true                            // tasks may have `critical=#true`
//! ```

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::Value;
use super::syntax::{Node, Problem, literal, read_document};
use crate::assets;
use crate::diagnostic::Errors;

pub type Settings = BTreeMap<String, Value>;

#[derive(Debug)]
pub struct Collector {
    pub kind: String,
    pub settings: Vec<Setting>,
    pub classes: Vec<Conditional<String>>,
    pub c_sources: Vec<Conditional<String>>,
    pub tasks: Vec<Conditional<CollectorTask>>,
    pub critical_tasks: bool,
}

#[derive(Debug)]
pub struct Setting {
    pub name: String,
    pub default: Value,
    kind: SettingKind,
    /// Empty if any value of its kind will do.
    choices: Vec<Value>,
}

#[derive(Debug, Clone, Copy)]
enum SettingKind {
    Boolean,
    Integer { min: i64, max: i64 },
    Size,
    Duration,
    Text,
}

/// Something that a collector has only under certain settings.
#[derive(Debug)]
pub struct Conditional<T> {
    pub item: T,
    pub conditions: Vec<(String, Value)>,
}

/// A task that the collector adds to its domain.
#[derive(Debug)]
pub struct CollectorTask {
    pub name: String,
    pub class: String,
    pub priority: Number,
    /// Nanoseconds between activations.
    pub period: Option<Number>,
    pub autostart: bool,
}

/// A number that is fixed, or written `$name` to follow a setting.
#[derive(Debug)]
pub enum Number {
    Fixed(i64),
    Setting(String),
}

impl Number {
    pub fn under(&self, settings: &Settings) -> i64 {
        match self {
            Self::Fixed(number) => *number,
            Self::Setting(name) => settings.get(name).and_then(Value::as_integer).unwrap_or_default(),
        }
    }
}

/// The items whose conditions hold.
pub fn applicable<'a, T>(items: &'a [Conditional<T>], settings: &'a Settings) -> impl Iterator<Item = &'a T> {
    let holds = |(name, value): &(String, Value)| settings.get(name) == Some(value);
    items.iter().filter(move |entry| entry.conditions.iter().all(holds)).map(|entry| &entry.item)
}

impl SettingKind {
    fn parse(self, value: &Value) -> Result<Value, Problem> {
        match self {
            Self::Boolean => literal::boolean(value).map(Value::Bool),
            Self::Integer { min, max } => literal::integer(min..=max)(value).map(Value::Integer),
            Self::Size => literal::size(value).map(|bytes| Value::Integer(bytes.cast_signed())),
            Self::Duration => literal::duration(value).map(|time| Value::Integer(time.cast_signed())),
            Self::Text => literal::text(value).map(Value::Text),
        }
    }
}

impl Setting {
    pub fn parse(&self, value: &Value) -> Result<Value, Problem> {
        if *value == self.default {
            return Ok(value.clone());
        }
        let value = self.kind.parse(value)?;
        if self.choices.is_empty() || self.choices.contains(&value) {
            return Ok(value);
        }
        let choices: Vec<String> = self.choices.iter().map(Value::to_string).collect();
        let problem = Problem::new(format!("`{}` can't be {}", self.name, literal::spelt(&value)));
        Err(match value.as_text() {
            Some(word) => problem.suggest(word, choices.iter().map(String::as_str)),
            None => problem.help(format!("choose from {}", choices.join(", "))),
        })
    }
}

/// Every built-in collector, sorted by kind.
pub fn all() -> Result<&'static [Collector], Errors> {
    static ALL: OnceLock<Result<Vec<Collector>, Errors>> = OnceLock::new();
    const MANIFEST: &str = "/collector.kdl";
    let load = || {
        let manifests = assets::COLLECTORS.ending_in(MANIFEST).map(|asset| {
            let name = format!("{}/{}", assets::COLLECTORS.name, asset.path);
            read_document(&name, &asset.text, |root| Some(read(asset.path.trim_end_matches(MANIFEST), root)))
        });
        manifests.collect()
    };
    ALL.get_or_init(load).as_deref().map_err(Errors::clone)
}

pub(super) fn read(kind: &str, root: &Node) -> Collector {
    let declared = root.declarations("setting", literal::name);
    let settings: Vec<Setting> =
        declared.into_iter().filter_map(|(name, node)| read_setting(name, node)).collect();
    let conditions = |node: &Node| {
        let condition = |setting: &Setting| {
            Some((setting.name.clone(), node.get(&setting.name, |value| setting.parse(value))?))
        };
        settings.iter().filter_map(condition).collect()
    };
    let class = |node: &Node| {
        Some(Conditional {
            conditions: conditions(node),
            item: node.argument("a class", literal::class_name)?,
        })
    };
    let in_folder = |value: &Value| {
        let path = format!("{kind}/{}", literal::text(value)?);
        let problem = Problem::new(format!("there is no file {path}"));
        assets::COLLECTORS.text(&path).map(|_| path).ok_or(problem)
    };
    let c_source = |node: &Node| {
        Some(Conditional { conditions: conditions(node), item: node.argument("a file", in_folder)? })
    };
    let task = |(name, node): (String, &Node)| {
        let conditions = node.child("when").map(conditions).unwrap_or_default();
        Some(Conditional { conditions, item: read_task(name, node, &settings)? })
    };
    Collector {
        kind: kind.into(),
        critical_tasks: root.child_value("critical-tasks", literal::boolean).unwrap_or(false),
        classes: root.children("class").filter_map(class).collect(),
        c_sources: root.children("c-source").filter_map(c_source).collect(),
        tasks: root.declarations("task", literal::name).into_iter().filter_map(task).collect(),
        settings,
    }
}

fn read_setting(name: String, node: &Node) -> Option<Setting> {
    let bound = |key| node.get(key, literal::integer(i64::MIN..=i64::MAX));
    let integer =
        SettingKind::Integer { min: bound("min").unwrap_or(0), max: bound("max").unwrap_or(i32::MAX.into()) };
    let kinds = [
        ("boolean", SettingKind::Boolean),
        ("integer", integer),
        ("size", SettingKind::Size),
        ("duration", SettingKind::Duration),
        ("text", SettingKind::Text),
    ];
    let kind = node.get("type", literal::choice("type", &kinds)).unwrap_or(
        match node.get("default", literal::any) {
            Some(Value::Bool(_)) => SettingKind::Boolean,
            Some(Value::Integer(_)) => integer,
            _ => SettingKind::Text,
        },
    );
    let choices =
        node.child_values("choices", |value| kind.parse(value)).into_iter().map(|(choice, _)| choice);
    Some(Setting {
        name,
        kind,
        choices: choices.collect(),
        // A size or a duration is never zero, so that default can stand for "automatic".
        default: node.require("default", |value| match (kind, value) {
            (SettingKind::Size | SettingKind::Duration, Value::Integer(0)) => Ok(value.clone()),
            _ => kind.parse(value),
        })?,
    })
}

fn read_task(name: String, node: &Node, settings: &[Setting]) -> Option<CollectorTask> {
    let number = |key, kind: SettingKind| {
        node.get(key, |value| match value.as_text().and_then(|text| text.strip_prefix('$')) {
            Some(name) if settings.iter().any(|setting| setting.name == name) => {
                Ok(Number::Setting(name.into()))
            }
            Some(name) => {
                Err(Problem::unknown("setting", name, settings.iter().map(|setting| &*setting.name)))
            }
            None => Ok(Number::Fixed(kind.parse(value)?.as_integer().unwrap_or_default())),
        })
    };
    Some(CollectorTask {
        name,
        priority: number("priority", SettingKind::Integer { min: 0, max: i32::MAX.into() })
            .unwrap_or(Number::Fixed(0)),
        period: number("period", SettingKind::Duration),
        autostart: node.get("autostart", literal::boolean).unwrap_or(false),
        class: node.require("class", literal::class_name)?,
    })
}
