//! Rewrites a file as shallow, well-formed KDL without comments, and reports all that it had to mend.

use std::ops::Range;

use super::habits::{self, Mistake, UNREADABLE};
use super::tokens::{Kind, Token, tokenize};
use super::{Log, MAX_MISTAKES, Problem, literal};
use crate::config::Span;

const MAX_DEPTH: usize = 32;

/// The text for the `kdl` crate.
#[derive(Default)]
pub struct Screened {
    pub text: String,
    /// For each name and value, where it ends in `text` and where it stands in the file.
    origins: Vec<(usize, Span)>,
}

impl Screened {
    /// Where the last name or value of a span of `text` stands in the file.
    pub fn origin(&self, span: Span) -> Span {
        let index = self.origins.partition_point(|(end, _)| *end < span.offset() + span.len());
        self.origins.get(index).or(self.origins.last()).map_or((0, 0).into(), |(_, origin)| *origin)
    }

    fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text.push_str(text);
        self.origins.push((self.text.len(), origin.into()));
    }
}

/// `None` if the structure of the file can't be made out.
pub fn screen(log: &Log) -> Option<Screened> {
    let tokens = tokenize(log)?;
    let mut screen = Screen { log, text: log.source.inner(), tokens: &tokens, out: Screened::default() };
    screen.check_braces()?;
    screen.nodes();
    (log.count() <= MAX_MISTAKES).then_some(screen.out)
}

struct Screen<'a> {
    log: &'a Log,
    text: &'a str,
    /// Those not yet read.
    tokens: &'a [Token],
    out: Screened,
}

impl<'a> Screen<'a> {
    fn report(&self, token: &Token, problem: Problem) {
        self.log.report(token.range.clone().into(), problem);
    }

    fn check_braces(&self) -> Option<()> {
        let mut open = Vec::new();
        let unbalanced = self.tokens.iter().find(|&token| match token.kind {
            Kind::Open => {
                open.push(token);
                open.len() > MAX_DEPTH
            }
            Kind::Close => open.pop().is_none(),
            _ => false,
        });
        let Some(token) = unbalanced.or(open.pop()) else { return Some(()) };
        // A string without its closing quote may have swallowed the brace.
        self.tokens.iter().filter(|token| token.kind == Kind::Value).take(MAX_MISTAKES).for_each(|token| {
            self.mend(token);
        });
        let message = match token.kind {
            Kind::Close => "this `}` closes nothing".into(),
            _ if unbalanced.is_some() => format!("blocks are nested too deeply: the limit is {MAX_DEPTH}"),
            _ => "this `{` is never closed".into(),
        };
        self.report(token, Problem::new(message));
        None
    }

    fn peek(&self) -> Option<Kind> {
        self.tokens.first().map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> Option<&'a Token> {
        let (first, rest) = self.tokens.split_first().filter(|(first, _)| first.kind == kind)?;
        self.tokens = rest;
        Some(first)
    }

    /// Copies nodes up to the brace that closes their block. The depth has been checked.
    fn nodes(&mut self) {
        while self.log.count() <= MAX_MISTAKES {
            while self.take(Kind::End).is_some() {}
            if self.slashdash() {
                self.discarding(Self::node);
            } else if matches!(self.peek(), None | Some(Kind::Close)) {
                return;
            } else {
                self.node();
            }
        }
        self.tokens = &[];
    }

    /// Whether what comes next is commented out with `/-`.
    fn slashdash(&mut self) -> bool {
        let Some(slashdash) = self.take(Kind::Slashdash) else { return false };
        while self.take(Kind::End).is_some() {}
        let applies = matches!(self.peek(), Some(Kind::Value | Kind::Open));
        if !applies {
            self.report(slashdash, Problem::new("`/-` must stand before a node, a value or a block"));
        }
        applies
    }

    fn discarding(&mut self, copy: impl FnOnce(&mut Self)) {
        let kept = std::mem::take(&mut self.out);
        copy(self);
        self.out = kept;
    }

    fn node(&mut self) {
        let Some(name) = self.take(Kind::Value) else {
            if self.peek() != Some(Kind::Slashdash) {
                self.report(&self.tokens[0], Problem::new("a node must start with its name"));
                self.discarding(Self::rest_of_node);
            }
            return;
        };
        if let Some(equals) = self.take(Kind::Equals) {
            let help = "remove it; a `key=value` setting stands on the line of its node, before any `{`";
            self.report(equals, Problem::new("a node takes no `=` after its name").help(help));
        }
        if let Some(text) = self.name(name) {
            self.out.push(&text, name.range.clone());
            self.rest_of_node();
            self.out.text.push('\n');
        } else {
            self.discarding(Self::rest_of_node);
        }
    }

    fn rest_of_node(&mut self) {
        while self.log.count() <= MAX_MISTAKES {
            match self.peek() {
                Some(Kind::Value) => self.entry(),
                Some(Kind::Slashdash) => {
                    if self.slashdash() {
                        self.discarding(if self.peek() == Some(Kind::Open) {
                            Self::block
                        } else {
                            Self::entry
                        });
                    }
                }
                Some(Kind::Equals) => {
                    self.report(&self.tokens[0], Problem::new("this `=` has no key before it"));
                    self.take(Kind::Equals);
                }
                Some(Kind::Open) => return self.last_block(),
                Some(Kind::End) if self.skip_to_misplaced_block() => return self.last_block(),
                Some(Kind::End | Kind::Close) | None => return,
            }
        }
    }

    fn skip_to_misplaced_block(&mut self) -> bool {
        let next = self.tokens.iter().position(|token| token.kind != Kind::End);
        let Some(next) = next.filter(|&next| self.tokens[next].kind == Kind::Open) else { return false };
        self.tokens = &self.tokens[next..];
        let problem = Problem::new("a `{` must stand on the line of its node");
        self.report(&self.tokens[0], problem.help("move it to the end of the line before"));
        true
    }

    fn last_block(&mut self) {
        self.block();
        while self.tokens.get(1).is_some_and(|next| next.kind == Kind::Open)
            && self.take(Kind::Slashdash).is_some()
        {
            self.discarding(Self::block);
        }
        if self.peek() == Some(Kind::Value) {
            let problem = Problem::new("a node ends with its block").help("start a new line here");
            self.report(&self.tokens[0], problem);
        }
    }

    fn block(&mut self) {
        self.take(Kind::Open);
        self.out.text.push_str(" {\n");
        self.nodes();
        self.take(Kind::Close);
        self.out.text.push('}');
    }

    fn entry(&mut self) {
        let Some(first) = self.take(Kind::Value) else { return };
        if self.text[first.range.clone()] == *"," {
            return self.report(first, Problem::new("KDL has no commas between values").help("remove it"));
        }
        let Some(equals) = self.take(Kind::Equals) else {
            self.out.text.push(' ');
            return self.value(first);
        };
        let value = self.take(Kind::Value);
        let Some(key) = self.name(first) else { return };
        self.out.text.push(' ');
        self.out.push(&key, first.range.clone());
        self.out.text.push('=');
        if let Some(value) = value {
            self.value(value);
        } else {
            self.report(equals, Problem::new("this `=` has no value after it"));
            self.out.push(UNREADABLE, equals.range.clone());
        }
    }

    fn value(&mut self, token: &Token) {
        let range = token.range.start..self.take_unit_of(token).unwrap_or(token).range.end;
        let text = if range == token.range {
            self.mend(token)
        } else {
            let words = &self.text[range.clone()];
            let mistake = Mistake::fixed_by("a number with a unit needs quotes", habits::quoted(words));
            self.log.report(range.clone().into(), mistake.problem);
            mistake.replacement
        };
        self.out.push(&text, range);
    }

    /// The `KiB` of an unquoted `4 KiB`.
    fn take_unit_of(&mut self, number: &Token) -> Option<&'a Token> {
        let unit = self.tokens.first()?;
        let is_key = self.tokens.get(1).is_some_and(|next| next.kind == Kind::Equals);
        let is_quantity =
            self.text[number.range.clone()].bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
                && self.text[number.range.end..unit.range.start] == *" "
                && literal::is_unit(&self.text[unit.range.clone()]);
        if is_quantity && !is_key { self.take(Kind::Value) } else { None }
    }

    /// A node's name or a key, which must be a string.
    fn name(&self, token: &Token) -> Option<String> {
        let text = self.mend(token);
        let unsigned = text.trim_start_matches(['+', '-']);
        if habits::is_string(&text) || !unsigned.starts_with(|c: char| c == '#' || c.is_ascii_digit()) {
            return Some(text);
        }
        if text != UNREADABLE {
            self.report(token, Problem::new("a name is expected here, and not a value"));
        }
        None
    }

    fn mend(&self, token: &Token) -> String {
        let text = &self.text[token.range.clone()];
        let Some(mistake) = habits::check(text) else { return text.to_owned() };
        self.report(token, mistake.problem);
        mistake.replacement
    }
}
