//! From the bytes of a system, board, collector or weavelet file to its nodes.
//!
//! The text is decoded, screened, and only then given to the `kdl` crate, which overflows its stack or
//! takes exponential time on some malformed input. The screen reports and mends each mistake in the
//! syntax, so that the same run can go on to report the mistakes in the meaning.

mod decode;
mod habits;
pub mod literal;
mod node;
mod screen;
mod tokens;

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use miette::NamedSource;

pub use decode::{read_bytes, read_text};
pub use habits::quoted;
pub use node::Node;

use super::Span;
use crate::diagnostic::{Diagnostic, Errors, Source, closest};

/// Beyond this many, the mistakes in one file are only counted.
const MAX_REPORTS: usize = 100;
/// A file with this many mistakes in its syntax is not KDL at all, and is read no further.
const MAX_MISTAKES: usize = 200;

/// What is wrong with a value, apart from where it stands.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None }
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// `name` is none of the `known` names of a `what`.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(format!("unknown {what} `{}`", abridged(name))).suggest(name, known)
    }

    /// Offers the name that was probably meant, or else lists those that would do.
    #[must_use]
    pub fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        const MAX_LISTED: usize = 24;
        let known: Vec<&str> = known.into_iter().take(1000).collect();
        match closest(&abridged(name), known.iter().copied()) {
            Some(meant) => self.help(format!("did you mean `{meant}`?")),
            None if known.is_empty() || known.len() > MAX_LISTED => self,
            None if known.len() == 1 => self.help(format!("there is only `{}`", known[0])),
            None => self.help(format!("choose from `{}`", known.join("`, `"))),
        }
    }
}

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Self {
        let mut diagnostic = Self::error(problem.message);
        diagnostic.help = problem.help;
        diagnostic
    }
}

/// A user's text, made short and printable enough to quote in a message.
pub fn abridged(text: &str) -> String {
    const MAX_CHARACTERS: usize = 100;
    let printable = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let mut short: String = text.chars().take(MAX_CHARACTERS).map(printable).collect();
    if text.chars().nth(MAX_CHARACTERS).is_some() {
        short.push('…');
    }
    short
}

/// The mistakes found in one file so far.
#[derive(Debug)]
pub struct Log {
    pub source: Source,
    found: RefCell<Vec<(usize, Diagnostic)>>,
}

impl Log {
    pub fn report(&self, span: Span, problem: Problem) {
        self.push(span, Diagnostic::from(problem).at(&self.source, span, "here"));
    }

    pub fn report_duplicate(&self, what: &str, first: Span, again: Span) {
        let diagnostic = Diagnostic::error(format!("{what} is given twice"));
        self.push(
            again,
            diagnostic.at(&self.source, first, "first here").at(&self.source, again, "and again here"),
        );
    }

    /// Adds a finished diagnostic. Reports come out in the order of their spans.
    pub fn push(&self, span: Span, diagnostic: Diagnostic) {
        self.found.borrow_mut().push((span.offset(), diagnostic));
    }

    pub fn count(&self) -> usize {
        self.found.borrow().len()
    }

    fn take(&self) -> Errors {
        let mut found = self.found.take();
        found.sort_by_key(|(offset, _)| *offset);
        found.dedup_by(|a, b| a.0 == b.0 && a.1.message == b.1.message);
        let more = found.len().saturating_sub(MAX_REPORTS);
        let mut errors = Errors(found.into_iter().take(MAX_REPORTS).map(|(_, error)| error).collect());
        if more > 0 {
            errors
                .push(Diagnostic::error(format!("{} has at least {more} more mistakes", self.source.name())));
        }
        errors
    }
}

/// Parses `text` and hands `read` a nameless node whose children are the file's nodes.
///
/// Whatever `read` never asks for is reported as unknown. It returns `None` only after a report.
pub fn read_document<T>(name: &str, text: &str, read: impl FnOnce(&Node) -> Option<T>) -> Result<T, Errors> {
    let source = Arc::new(NamedSource::new(name, decode::normalise(text)));
    let log = Rc::new(Log { source, found: RefCell::default() });
    let root = screen::screen(&log).and_then(|screened| Node::parse(&screened, &log));
    let value = root.and_then(|root| {
        let value = read(&root);
        root.report_unread();
        value
    });
    let errors = log.take();
    match value {
        Some(value) => errors.or_ok(value),
        None if errors.0.is_empty() => Err(Diagnostic::error(format!("cannot read {name}")).into()),
        None => Err(errors),
    }
}

/// The name under which diagnostics show a file: from the current folder, if it lies there.
pub fn display_name(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}
