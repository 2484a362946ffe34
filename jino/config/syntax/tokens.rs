//! Cuts KDL text into tokens, in one pass and without recursion. Comments and spaces yield none.

use std::ops::Range;

use super::{Log, MAX_MISTAKES, Problem};

const MAX_TOKENS: usize = 200_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A word or a string, which may be malformed.
    Value,
    Equals,
    Open,
    Close,
    /// A line end or a semicolon.
    End,
    Slashdash,
}

#[derive(Debug, Clone)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// `None` if a comment or a multi-line string never ends, or a limit is passed.
pub fn tokenize(log: &Log) -> Option<Vec<Token>> {
    let text = log.source.inner();
    let mut tokens: Vec<Token> = Vec::new();
    let mut line_continues = false;
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let unclosed = |opening: usize, what: &str| {
            log.report((start, opening).into(), Problem::new(format!("this {what} is never closed")));
            None
        };
        let (kind, length) = match first {
            _ if is_newline(first) => {
                ((!std::mem::take(&mut line_continues)).then_some(Kind::End), first.len_utf8())
            }
            _ if first.is_whitespace() => (None, first.len_utf8()),
            ';' => (Some(Kind::End), 1),
            '=' => (Some(Kind::Equals), 1),
            '{' => (Some(Kind::Open), 1),
            '}' => (Some(Kind::Close), 1),
            '\\' if continues_line(rest) => {
                line_continues = true;
                (None, 1)
            }
            '/' if rest.starts_with("//") => (None, line_length(rest)),
            '/' if rest.starts_with("/*") => (None, comment_length(rest).or_else(|| unclosed(2, "comment"))?),
            '/' if rest.starts_with("/-") => (Some(Kind::Slashdash), 2),
            '#' if is_hash_comment(rest) => {
                let problem = Problem::new("`#` does not start a comment in KDL").help("write `//`");
                log.report((start, 1).into(), problem);
                (None, line_length(rest))
            }
            _ => (Some(Kind::Value), value_length(rest).or_else(|| unclosed(1, "string"))?),
        };
        let is_blank_line =
            kind == Some(Kind::End) && tokens.last().is_none_or(|last| last.kind == Kind::End);
        tokens
            .extend(kind.filter(|_| !is_blank_line).map(|kind| Token { kind, range: start..start + length }));
        if tokens.len() > MAX_TOKENS {
            let message = format!("a file is limited to {MAX_TOKENS} names, values and punctuation marks");
            log.report((start, length).into(), Problem::new(message));
        }
        if tokens.len() > MAX_TOKENS || log.count() > MAX_MISTAKES {
            return None;
        }
        start += length;
    }
    Some(tokens)
}

fn line_length(text: &str) -> usize {
    text.find(is_newline).unwrap_or(text.len())
}

fn continues_line(text: &str) -> bool {
    let after = text[1..].trim_start_matches(|c: char| c.is_whitespace() && !is_newline(c));
    after.is_empty() || after.starts_with(is_newline) || after.starts_with("//") || after.starts_with("/*")
}

fn is_hash_comment(text: &str) -> bool {
    text.trim_start_matches('#').chars().next().is_none_or(char::is_whitespace)
}

/// Block comments nest.
fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut position) = (0_usize, 0);
    loop {
        match text.as_bytes().get(position..position + 2)? {
            b"/*" => (depth, position) = (depth + 1, position + 2),
            b"*/" if depth == 1 => return Some(position + 2),
            b"*/" => (depth, position) = (depth - 1, position + 2),
            _ => position += 1,
        }
    }
}

fn value_length(text: &str) -> Option<usize> {
    // KDL 1 wrote an `r` before a raw string.
    let marked = text.strip_prefix('r').unwrap_or(text);
    let quoted = marked.trim_start_matches('#');
    if quoted.starts_with('"') {
        let hashes = &marked[..marked.len() - quoted.len()];
        let raw = quoted.len() < text.len();
        return Some(text.len() - quoted.len() + string_length(quoted, hashes, raw)?);
    }
    Some(foreign_string_length(text).unwrap_or_else(|| word_length(text)))
}

/// A one-line string without its closing quote ends with its line.
fn string_length(text: &str, hashes: &str, raw: bool) -> Option<usize> {
    let multi_line = text.starts_with("\"\"\"") && !text[3..].starts_with('#');
    let quotes = if multi_line { "\"\"\"" } else { "\"" };
    let mut rest = &text[quotes.len()..];
    while let Some(next) = rest.chars().next() {
        if let Some(after) = rest.strip_prefix(quotes).and_then(|after| after.strip_prefix(hashes)) {
            return Some(text.len() - after.len());
        }
        if is_newline(next) && !multi_line {
            break;
        }
        rest = &rest[next.len_utf8()..];
        if next == '\\' && !raw {
            rest = rest.strip_prefix(['"', '\\']).unwrap_or_else(|| rest.trim_start());
        }
    }
    (!multi_line).then_some(text.len() - rest.len())
}

/// The quotes that other languages and word processors use.
pub const FOREIGN_QUOTES: [char; 7] = ['\'', '‘', '’', '“', '”', '„', '`'];

fn foreign_string_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(FOREIGN_QUOTES)?;
    let (position, last) =
        inside.char_indices().find(|&(_, c)| FOREIGN_QUOTES.contains(&c) || is_newline(c))?;
    (!is_newline(last)).then_some(text.len() - inside.len() + position + last.len_utf8())
}

/// Takes in more than KDL allows, so that an unquoted path is one mistake and not several.
fn word_length(text: &str) -> usize {
    let ends_word = |&(position, c): &(usize, char)| {
        let rest = &text[position..];
        c.is_whitespace()
            || matches!(c, ';' | '=' | '{' | '}' | '"')
            || (c == '\\' && continues_line(rest))
            || ["//", "/*", "/-"].iter().any(|mark| rest.starts_with(mark))
    };
    text.char_indices().skip(1).find(ends_word).map_or(text.len(), |(position, _)| position)
}
