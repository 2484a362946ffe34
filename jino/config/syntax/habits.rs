//! Values as people write them out of habit, from KDL 1 or other languages, and the exact fix for each.

use kdl::KdlEntry;

use super::tokens::FOREIGN_QUOTES;
use super::{Problem, abridged};

/// Stands for a value that has been reported, and whose meaning can't be guessed.
pub const UNREADABLE: &str = "#null";

/// A word can be no longer. It keeps the work for one number or name small.
const MAX_WORD_BYTES: usize = 4096;

/// What is wrong with a token, and the valid KDL that takes its place.
pub struct Mistake {
    pub problem: Problem,
    pub replacement: String,
}

impl Mistake {
    pub fn fixed_by(message: impl Into<String>, replacement: String) -> Self {
        Self {
            problem: Problem::new(message).help(format!("write `{}`", abridged(&replacement))),
            replacement,
        }
    }

    fn unreadable(problem: Problem) -> Self {
        Self { problem, replacement: UNREADABLE.into() }
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn check(token: &str) -> Option<Mistake> {
    if let Some(c) = token.chars().find(|&c| is_forbidden(c)) {
        let problem =
            Problem::new(format!("KDL does not allow the invisible character U+{:04X}", u32::from(c)));
        return Some(Mistake::unreadable(problem.help("remove it")));
    }
    let mistake = match token.strip_prefix('r') {
        _ if is_string(token) => check_string(token),
        Some(raw) if is_string(raw) => {
            let fixed = if raw.starts_with('#') { raw.to_owned() } else { format!("#{raw}#") };
            Some(Mistake::fixed_by("a raw string has no `r` in KDL 2", fixed))
        }
        _ => check_word(token),
    }?;
    Some(if is_valid(&mistake.replacement) { mistake } else { Mistake::unreadable(mistake.problem) })
}

pub fn is_string(token: &str) -> bool {
    token.trim_start_matches('#').starts_with('"')
}

fn is_valid(token: &str) -> bool {
    KdlEntry::parse(token).is_ok_and(|entry| entry.name().is_none() && entry.ty().is_none())
}

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{E}'..='\u{1F}' | '\u{7F}' | '\u{FEFF}')
        || matches!(c, '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn check_string(token: &str) -> Option<Mistake> {
    let inside = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    if inside.is_some_and(|inside| !inside.contains(['\\', '"'])) || is_valid(token) {
        return None;
    }
    Some(if token.trim_start_matches('#').starts_with("\"\"\"") {
        Mistake::unreadable(Problem::new("this multi-line string is malformed").help(
            "give the opening and the closing `\"\"\"` lines of their own, indent no line less than the closing \
             one, and put `#` around the quotes if the text has backslashes",
        ))
    } else if let Some(inside) = inside {
        Mistake::fixed_by("a backslash in a string starts an escape, and this is none", quoted(inside))
    } else {
        Mistake::unreadable(
            Problem::new("this string is not closed on its line")
                .help("add the closing quote; a string of several lines stands between `\"\"\"` lines"),
        )
    })
}

fn check_word(word: &str) -> Option<Mistake> {
    let shown = abridged(word);
    if word.len() > MAX_WORD_BYTES {
        return Some(Mistake::unreadable(Problem::new(format!(
            "a word is limited to {MAX_WORD_BYTES} bytes"
        ))));
    }
    if let Some(inside) = word.strip_prefix(FOREIGN_QUOTES).and_then(|rest| rest.strip_suffix(FOREIGN_QUOTES))
    {
        return Some(Mistake::fixed_by("a string needs straight double quotes", quoted(inside)));
    }
    let keyword = word.trim_start_matches('#').to_ascii_lowercase();
    match word {
        "true" | "false" | "inf" | "-inf" | "nan" => {
            Some(Mistake::fixed_by(format!("`{word}` needs a `#` in KDL 2"), format!("#{word}")))
        }
        "null" | "#null" => {
            Some(Mistake::unreadable(Problem::new("nothing here can be null").help("leave the setting out")))
        }
        "#true" | "#false" => None,
        _ if word.starts_with('#') && (keyword == "true" || keyword == "false") => {
            Some(Mistake::fixed_by(format!("`{shown}` is not a keyword"), format!("#{keyword}")))
        }
        _ if is_plain_name(word) => None,
        _ if word.starts_with('(') => {
            Some(Mistake::unreadable(Problem::new("type annotations have no meaning here").help("remove it")))
        }
        _ if word.ends_with([',', ':']) => {
            let (bare, mark) = word.split_at(word.len() - 1);
            let fixed = if is_valid(bare) { bare.to_owned() } else { quoted(bare) };
            Some(Mistake::fixed_by(format!("KDL has no `{mark}` after a name or a value"), fixed))
        }
        _ if is_valid(word) => None,
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(Mistake::unreadable(Problem::new(format!("the number {shown} is too large"))))
        }
        _ => Some(Mistake::fixed_by(format!("`{shown}` needs quotes"), quoted(word))),
    }
}

fn is_plain_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.'))
}
