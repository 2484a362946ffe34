//! One Tera template, whose errors point into the KDL string that holds it.

use std::ops::Range;
use std::sync::Arc;

use serde_json::Value;
use tera::{Context, Delimiters, ErrorKind, Kwargs, State, Tera, TeraResult};

use super::variables::{self, Scope, Use};
use crate::config::Span;
use crate::config::syntax::{Node, Problem, literal};
use crate::diagnostic::{Diagnostic, Source};

const NAME: &str = "weavelet";

/// For templates of C, which uses Tera's own delimiters, as in `{{1}}`.
pub fn engine() -> TeraResult<Tera> {
    let mut tera = Tera::new();
    tera.set_delimiters(Delimiters {
        block_start: "<%".into(),
        block_end: "%>".into(),
        variable_start: "<$".into(),
        variable_end: "$>".into(),
        comment_start: "<#".into(),
        comment_end: "#>".into(),
    })?;
    Ok(tera)
}

#[derive(Debug)]
pub struct Template {
    tera: Tera,
    text: String,
    source: Source,
    /// The KDL string, with its quotes.
    span: Span,
    /// Its uses of `program`, which can be checked only once the facts are known.
    facts: Vec<Use>,
}

impl Template {
    /// Parses and checks the argument of `node`.
    pub fn read(node: &Node, scope: &Scope) -> Option<Arc<Self>> {
        let text = node.argument("a template", literal::text)?;
        let source = node.log.source.clone();
        let mut template =
            Self { tera: Tera::new(), text, source, span: node.argument_span(), facts: Vec::new() };
        if let Err(error) = template.parse() {
            node.log.push(template.span, template.explain(&error));
            return None;
        }
        let free = template.tera.get_template_variables(NAME).unwrap_or_default();
        let mut uses = variables::uses(&template.text);
        uses.retain(|found| free.contains(found.root()));
        let mistakes = uses.iter().filter_map(|found| scope.check(found).err());
        for (range, problem) in mistakes.chain(variables::default_delimiters(&template.text)) {
            node.log.report(template.locate(range), problem);
        }
        uses.retain(|found| found.root() == "program");
        template.facts = uses;
        Some(Arc::new(template))
    }

    fn parse(&mut self) -> TeraResult<()> {
        self.tera = engine()?;
        self.tera.register_function("fail", |arguments: Kwargs, _: &State| -> TeraResult<String> {
            Err(tera::Error::message(arguments.must_get::<&str>("message")?))
        });
        self.tera.add_raw_template(NAME, &self.text)
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn line_directive(&self) -> String {
        let start = self.locate(0..1).offset();
        let line = self.source.inner()[..start].matches('\n').count() + 1;
        format!("#line {line} \"{}\"", self.source.name().replace(['\\', '"', '\n'], "_"))
    }

    pub fn render(&self, mut context: Context, program: &Value) -> Result<String, Diagnostic> {
        if let Some((range, problem)) = self.facts.iter().find_map(|found| found.check_fact(program).err()) {
            return Err(self.error_at(self.locate(range), problem));
        }
        if !self.facts.is_empty() {
            context.insert("program", program);
        }
        let text = self.tera.render(NAME, &context).map_err(|error| self.explain(&error))?;
        Ok(text.trim().to_owned())
    }

    fn explain(&self, error: &tera::Error) -> Diagnostic {
        match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
                self.error_at(self.locate(report.span().range.clone()), Problem::new(report.message()))
            }
            // Tera has already laid these out, with a picture of the template that would repeat ours.
            other => {
                let text = other.to_string();
                let message = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
                self.error_at(self.span, Problem::new(message))
            }
        }
    }

    fn error_at(&self, span: Span, problem: Problem) -> Diagnostic {
        Diagnostic::from(problem).at(&self.source, span, "in this template")
    }

    /// Where a part of the template stands in the file.
    ///
    /// KDL removes indentation and replaces escapes, but the other characters pass in order, so they are counted.
    fn locate(&self, range: Range<usize>) -> Span {
        let is_plain = |c: char| !c.is_whitespace() && c != '"' && c != '\\';
        let count = |text: Option<&str>| text.unwrap_or_default().chars().filter(|&c| is_plain(c)).count();
        let (before, inside) = (count(self.text.get(..range.start)), count(self.text.get(range)));

        let written = &self.source.inner()[self.span.offset()..][..self.span.len()];
        let raw = written.starts_with('#');
        let mut escaped = false;
        let mut plain = written.char_indices().skip_while(|&(_, c)| c == '#').filter(|&(_, c)| {
            let was_escaped = escaped;
            escaped = c == '\\' && !raw && !was_escaped;
            is_plain(c) && !was_escaped
        });
        let Some(first) = plain.nth(before) else { return self.span };
        let last = plain.take(inside.saturating_sub(1)).last().unwrap_or(first);
        (self.span.offset() + first.0..self.span.offset() + last.0 + last.1.len_utf8()).into()
    }
}
