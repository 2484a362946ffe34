//! Everything that the commands print. A reader that has gone away, as after `| head`, is no error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::diagnostic::Diagnostic;

/// Writes a result to standard output.
pub fn print(text: impl Display) {
    io::stdout().write_all(text.to_string().as_bytes()).ok();
}

/// Writes a report to standard output, for people or as JSON.
pub fn report(report: &(impl Display + Serialize), as_json: bool) {
    if as_json { print(json(report)) } else { print(report) }
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

/// Writes a line to standard error.
pub fn remark(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

pub fn diagnose(diagnostics: &[Diagnostic]) {
    let colour =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    for diagnostic in diagnostics {
        remark(diagnostic.render(colour));
    }
}

/// Does a long step with a spinner, which shows only on a terminal and leaves no trace.
pub fn step<T>(message: impl Display, work: impl FnOnce() -> T) -> T {
    steps(message, |_| work())
}

/// As [`step`], for work that says what it is doing as it goes.
pub fn steps<T>(message: impl Display, work: impl FnOnce(&(dyn Fn(String) + Sync)) -> T) -> T {
    let spinner =
        ProgressBar::new_spinner().with_message(message.to_string()).with_finish(ProgressFinish::AndClear);
    if let Ok(style) = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}") {
        spinner.set_style(style);
    }
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(100));
    }
    work(&|message| spinner.set_message(message))
}
