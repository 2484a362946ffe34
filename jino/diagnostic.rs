//! The one form in which every stage reports bad input.
//!
//! A stage collects all that it finds into [`Errors`] instead of stopping at the first.

use std::fmt;
use std::sync::Arc;

use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, NamedSource, Severity, SourceSpan};

/// A named text that diagnostics can point into.
pub type Source = Arc<NamedSource<String>>;

/// One problem, with its place and its remedy where they are known.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub message: String,
    pub help: Option<String>,
    severity: Severity,
    text: Option<Source>,
    labels: Vec<LabeledSpan>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: None,
            severity: Severity::Error,
            text: None,
            labels: Vec::new(),
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::error(message).into_warning()
    }

    #[must_use]
    pub fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Marks a span. All labels of one diagnostic lie in the same text.
    #[must_use]
    pub fn at(mut self, text: &Source, span: impl Into<SourceSpan>, label: impl Into<String>) -> Self {
        self.text = Some(text.clone());
        self.labels.push(LabeledSpan::new_with_span(Some(label.into()), span));
        self
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The report as a terminal shows it. Lines are never wrapped, so names and paths stay searchable.
    pub fn render(&self, colour: bool) -> String {
        let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        if let Some(place) = self.place_on_overlong_line() {
            let message = format!("{place}: {}", self.message);
            return Self { message, text: None, labels: Vec::new(), ..self.clone() }.render(colour);
        }
        let mut text = String::new();
        match GraphicalReportHandler::new_themed(theme).with_wrap_lines(false).render_report(&mut text, self)
        {
            Ok(()) => text,
            Err(_) => format!("{}\n", self.message),
        }
    }

    /// Nobody can read a picture of such a line, and miette panics on a column beyond 65,535.
    fn place_on_overlong_line(&self) -> Option<String> {
        const MAX_LINE_BYTES: usize = 2000;
        let source = self.text.as_ref()?;
        let mut end = 0;
        let index = source.inner().split('\n').position(|line| {
            let start = end;
            end += line.len() + 1;
            let touches = |label: &LabeledSpan| label.offset() < end && start <= label.offset() + label.len();
            line.len() > MAX_LINE_BYTES && self.labels.iter().any(touches)
        })?;
        Some(format!("{}:{}", source.name(), index + 1))
    }
}

impl miette::Diagnostic for Diagnostic {
    fn severity(&self) -> Option<Severity> {
        Some(self.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        self.help.as_ref().map(|help| Box::new(help) as Box<dyn fmt::Display>)
    }

    fn source_code(&self) -> Option<&dyn miette::SourceCode> {
        self.text.as_ref().map(|text| &**text as &dyn miette::SourceCode)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}

/// Everything that a stage found wrong.
#[derive(Debug, Clone, Default)]
pub struct Errors(pub Vec<Diagnostic>);

impl Errors {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.0.push(diagnostic);
    }

    /// All the values, or all the errors.
    pub fn gather<T>(results: impl IntoIterator<Item = Result<T, Self>>) -> Result<Vec<T>, Self> {
        let mut errors = Self::default();
        let values = results
            .into_iter()
            .filter_map(|result| result.map_err(|found| errors.0.extend(found.0)).ok())
            .collect();
        errors.or_ok(values)
    }

    /// `value` if nothing was found.
    pub fn or_ok<T>(self, value: T) -> Result<T, Self> {
        if self.0.is_empty() { Ok(value) } else { Err(self) }
    }
}

impl From<Diagnostic> for Errors {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|diagnostic| f.write_str(&diagnostic.render(false)))
    }
}

impl std::error::Error for Errors {}

/// The candidate that `name` most likely misspells.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let tolerance = name.chars().count().div_ceil(3).max(1);
    candidates
        .into_iter()
        .map(|candidate| (strsim::damerau_levenshtein(&name, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
