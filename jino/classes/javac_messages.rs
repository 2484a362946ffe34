//! Turns what javac printed into diagnostics that point into the user's own files.

use std::process::ExitStatus;

use super::javac::{Against, Compilation};
use super::sources::JavaSource;
use crate::diagnostic::{Diagnostic, Errors};

/// The errors in the `output` of a failed run. There is always at least one.
pub fn diagnostics(output: &str, status: ExitStatus, compilation: &Compilation) -> Errors {
    let output = with_real_jar_names(output, compilation);
    let lines: Vec<&str> = output.lines().collect();
    let warnings_count = output.contains("-Werror specified");
    let mut errors = Errors::default();
    for message in lines.chunk_by(|_, next| !starts_message(next)) {
        if let Some((source, line, summary)) = place_of(message[0], compilation.sources, warnings_count) {
            errors.push(located(source, line, summary, &message[1..]));
        } else if let Some(summary) = message[0].strip_prefix("error: ") {
            errors.push(with_details(Diagnostic::error(format!("javac: {summary}")), &message[1..]));
        }
    }
    if errors.0.is_empty() {
        errors.push(with_details(Diagnostic::error(format!("javac failed with {status}")), &lines));
    }
    errors
}

fn with_real_jar_names(output: &str, compilation: &Compilation) -> String {
    let Against::ClassPath(containers) = &compilation.against else { return output.to_owned() };
    containers.iter().enumerate().fold(output.to_owned(), |output, (index, container)| {
        output.replace(&format!(" {index}.jar"), &format!(" {}", container.label()))
    })
}

fn starts_message(line: &str) -> bool {
    let is_count = line.split_once(' ').is_some_and(|(count, noun)| {
        count.parse::<u32>().is_ok() && ["error", "warning"].contains(&noun.trim_end_matches('s'))
    });
    is_count || ["sources/", "error: ", "warning: ", "Note: "].iter().any(|start| line.starts_with(start))
}

/// Splits `sources/3/Name.java:12: error: summary`.
fn place_of<'a>(
    head: &'a str,
    sources: &'a [JavaSource],
    warnings_count: bool,
) -> Option<(&'a JavaSource, usize, &'a str)> {
    let head = head.strip_prefix("sources/")?;
    let denied = || head.split_once(": warning: ").filter(|_| warnings_count);
    let (place, summary) = head.split_once(": error: ").or_else(denied)?;
    let source = sources.get(place.split_once('/')?.0.parse::<usize>().ok()?)?;
    Some((source, place.rsplit_once(':')?.1.parse().ok()?, summary))
}

/// `rest` holds the quoted source line, a caret below it, and any details.
fn located(source: &JavaSource, line: usize, summary: &str, rest: &[&str]) -> Diagnostic {
    let caret = rest.iter().position(|line| line.trim() == "^");
    let column = caret.map_or(0, |caret| rest[caret].len() - 1);
    let details = caret.map_or(rest, |caret| &rest[caret + 1..]);
    let (named, text) = source.display();
    let line_start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let offset = line_start + offset_of_column(text[line_start..].lines().next().unwrap_or_default(), column);
    let in_word = |c: &char| c.is_alphanumeric() || *c == '_';
    let length: usize = text[offset..].chars().take_while(in_word).map(char::len_utf8).sum();
    let message = format!("{}:{line}: {summary}", source.file_name());
    with_details(Diagnostic::error(message).at(&named, (offset, length), "here"), details)
}

/// javac counts columns in UTF-16 units.
fn offset_of_column(line: &str, column: usize) -> usize {
    let mut units = 0;
    for (offset, character) in line.char_indices() {
        if units >= column {
            return offset;
        }
        units += character.len_utf16();
    }
    line.len()
}

fn with_details(diagnostic: Diagnostic, details: &[&str]) -> Diagnostic {
    let details: Vec<&str> = details.iter().map(|line| line.trim()).filter(|line| !line.is_empty()).collect();
    if details.is_empty() { diagnostic } else { diagnostic.with_help(details.join("\n")) }
}
