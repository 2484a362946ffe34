//! Turns images and runs into answers. Each report is plain data that prints for people and serialises as JSON.

pub mod bench;
pub mod experiment;
pub mod heap;
pub mod page;
mod plot;
pub mod profile;
pub mod regions;
pub mod size;
pub mod stack;
pub mod suite;
pub mod table;
mod timeline;
mod treemap;
pub mod why;

use serde::Serialize;

use crate::diagnostic::Diagnostic;

/// The `version` of every JSON report. Fields may be added within a version, but none changes its meaning.
pub const VERSION: u32 = 1;

/// Fills an HTML or SVG template. Every value is escaped, so names from users' code stay text.
fn render(template: &str, values: &impl Serialize) -> Result<String, Diagnostic> {
    tera::Context::from_serialize(values)
        .and_then(|context| tera::Tera::one_off(template, &context, true))
        .map_err(|error| Diagnostic::error(format!("cannot draw the report: {error}")))
}
