//! What a single value can mean: a name, a choice, a number, a size or a duration.

use std::ops::RangeInclusive;

use super::{Problem, abridged};
use crate::config::Value;

/// Gives a value its meaning.
pub trait Parser<T>: Fn(&Value) -> Result<T, Problem> {}

impl<T, F: Fn(&Value) -> Result<T, Problem>> Parser<T> for F {}

/// A value as KDL spells it.
pub fn spelt(value: &Value) -> String {
    match value {
        Value::Bool(value) => format!("#{value}"),
        Value::Text(text) => format!("\"{}\"", abridged(text)),
        Value::Integer(_) | Value::Float(_) => value.to_string(),
    }
}

fn expected(what: &str, value: &Value) -> Problem {
    Problem::new(format!("expected {what}, found {}", spelt(value)))
}

pub fn any(value: &Value) -> Result<Value, Problem> {
    Ok(value.clone())
}

pub fn text(value: &Value) -> Result<String, Problem> {
    value
        .as_text()
        .map(str::to_owned)
        .ok_or_else(|| expected("text", value).help(format!("write `\"{value}\"`")))
}

pub fn boolean(value: &Value) -> Result<bool, Problem> {
    value.as_bool().ok_or_else(|| {
        let problem = expected("#true or #false", value);
        match value.to_string().to_lowercase().as_str() {
            "true" | "yes" | "on" | "1" => problem.help("write `#true`"),
            "false" | "no" | "off" | "0" => problem.help("write `#false`"),
            _ => problem,
        }
    })
}

pub fn integer<T: Copy + Into<i64> + TryFrom<i64>>(range: RangeInclusive<T>) -> impl Parser<T> {
    let (low, high) = ((*range.start()).into(), (*range.end()).into());
    move |value: &Value| match value {
        Value::Integer(number) => T::try_from(*number)
            .ok()
            .filter(|_| (low..=high).contains(number))
            .ok_or_else(|| expected(&format!("a number from {low} to {high}"), value)),
        Value::Text(text) if text.parse::<i64>().is_ok() => {
            Err(expected("a whole number", value).help(format!("write `{text}`, without quotes")))
        }
        _ => Err(expected("a whole number", value)),
    }
}

/// An address in 32 bits.
pub fn address(value: &Value) -> Result<u64, Problem> {
    integer(0..=u32::MAX)(value).map(u64::from)
}

pub fn choice<T: Copy>(what: &'static str, options: &[(&'static str, T)]) -> impl Parser<T> {
    move |value: &Value| {
        let word = value.to_string();
        let chosen = options.iter().find(|(name, _)| *name == word).map(|(_, option)| *option);
        chosen.ok_or_else(|| Problem::unknown(what, &word, options.iter().map(|(name, _)| *name)))
    }
}

/// The name of something that a file declares. It may hold any printable character.
pub fn name(value: &Value) -> Result<String, Problem> {
    const MAX_BYTES: usize = 200;
    let name = text(value)?;
    if name.trim().is_empty() {
        Err(Problem::new("a name can't be empty"))
    } else if name.len() > MAX_BYTES {
        Err(Problem::new(format!("a name is limited to {MAX_BYTES} bytes")))
    } else if name.contains(char::is_control) {
        Err(Problem::new("a name can't hold line breaks or other control characters"))
    } else {
        Ok(name)
    }
}

const JAVA_KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const continue default \
    do double else enum extends false final finally float for goto if implements import instanceof int interface \
    long native new null package private protected public return short static strictfp super switch synchronized \
    this throw throws transient true try void volatile while";

fn is_identifier(word: &str) -> bool {
    // Outside ASCII, Java also allows marks and currency signs, which `is_alphanumeric` would refuse.
    let allowed =
        |c: char| c.is_alphanumeric() || matches!(c, '_' | '$') || !(c.is_ascii() || c.is_whitespace());
    word.starts_with(|c: char| !c.is_ascii_digit()) && word.chars().all(allowed)
}

pub fn java_identifier(value: &Value) -> Result<String, Problem> {
    let word = name(value)?;
    if JAVA_KEYWORDS.split_whitespace().any(|keyword| keyword == word) {
        Err(Problem::new(format!("`{word}` is a Java keyword, and this name is used in Java")))
    } else if is_identifier(&word) {
        Ok(word)
    } else {
        let problem =
            Problem::new(format!("`{word}` is not a Java identifier, and this name is used in Java"));
        let fixed = word.replace(|c: char| !c.is_alphanumeric(), "_");
        Err(if is_identifier(&fixed) { problem.help(format!("write `\"{fixed}\"`")) } else { problem })
    }
}

/// A binary name with dots.
pub fn class_name(value: &Value) -> Result<String, Problem> {
    let is_class_name = |name: &str| name.split('.').all(is_identifier);
    let written = text(value)?;
    let stem = written.strip_suffix(".java").or(written.strip_suffix(".class")).unwrap_or(&written);
    let fixed = stem.trim().replace(['/', '\\'], ".");
    let problem = expected("the name of a class, as `package.Class`", value);
    match is_class_name(&fixed) {
        true if fixed == written => Ok(written),
        true => Err(problem.help(format!("write `\"{}\"`", abridged(&fixed)))),
        false => Err(problem),
    }
}

const SIZE_UNITS: [(&str, u64); 7] =
    [("", 1), ("b", 1), ("byte", 1), ("bytes", 1), ("kib", 1 << 10), ("mib", 1 << 20), ("gib", 1 << 30)];
/// Each with the binary unit that is often meant, and the decimal meaning.
const AMBIGUOUS_UNITS: [(&str, &str, u64); 6] = [
    ("k", "KiB", 1_000),
    ("kb", "KiB", 1_000),
    ("m", "MiB", 1_000_000),
    ("mb", "MiB", 1_000_000),
    ("g", "GiB", 1_000_000_000),
    ("gb", "GiB", 1_000_000_000),
];
const TIME_UNITS: [(&str, u64); 7] = [
    ("ns", 1),
    ("us", 1_000),
    ("\u{B5}s", 1_000),
    ("\u{3BC}s", 1_000),
    ("ms", 1_000_000),
    ("s", 1_000_000_000),
    ("min", 60_000_000_000),
];

pub fn is_unit(word: &str) -> bool {
    let mut units =
        SIZE_UNITS.iter().chain(&TIME_UNITS).map(|unit| unit.0).chain(AMBIGUOUS_UNITS.map(|unit| unit.0));
    units.any(|unit| unit.eq_ignore_ascii_case(word))
}

/// Splits `1.5 MiB` into `1.5` and `MiB`.
fn split_quantity(text: &str) -> (&str, &str) {
    let text = text.trim();
    let (number, unit) = text.split_at(text.find(|c: char| c.is_alphabetic()).unwrap_or(text.len()));
    (number.trim_end(), unit)
}

/// A decimal number of units, if that makes a whole number. The arithmetic is exact.
fn scale(number: &str, unit: u64) -> Option<u64> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let divisor = 10_u128.checked_pow(u32::try_from(fraction.len()).ok()?)?;
    let scaled =
        format!("{whole}{fraction}").replace('_', "").parse::<u128>().ok()?.checked_mul(unit.into())?;
    u64::try_from(scaled / divisor).ok().filter(|_| scaled.is_multiple_of(divisor))
}

/// Bytes, from a number or from text such as `64KiB`. Decimal prefixes are refused, since people mean both.
pub fn size(value: &Value) -> Result<u64, Problem> {
    let malformed =
        || expected("a size", value).help("write a whole number of bytes, or text such as `\"64KiB\"`");
    let written = value.to_string();
    let (number, unit) = split_quantity(&written);
    if let Some((_, binary, decimal)) =
        AMBIGUOUS_UNITS.iter().find(|known| known.0.eq_ignore_ascii_case(unit))
    {
        let bytes = scale(number, *decimal).ok_or_else(malformed)?;
        return Err(Problem::new(format!("`{unit}` is ambiguous: it can count in steps of 1000 or of 1024"))
            .help(format!(
                "write `\"{number}{binary}\"` for steps of 1024, or `{bytes}` for steps of 1000"
            )));
    }
    let bytes = match written.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        // A fraction of bytes is more likely `64.000` with a thousands separator.
        None => (SIZE_UNITS.iter().find(|known| known.0.eq_ignore_ascii_case(unit)))
            .filter(|(_, bytes)| *bytes > 1 || !number.contains('.'))
            .and_then(|(_, bytes)| scale(number, *bytes)),
    };
    match bytes.ok_or_else(malformed)? {
        0 => Err(Problem::new("a size can't be zero")),
        bytes if bytes > u32::MAX.into() => Err(expected("a size below 4GiB", value)),
        bytes => Ok(bytes),
    }
}

/// Nanoseconds, from text such as `2ms`.
pub fn duration(value: &Value) -> Result<u64, Problem> {
    let written = value.to_string();
    let (number, unit) = split_quantity(&written);
    let unit = TIME_UNITS.iter().find(|known| known.0.eq_ignore_ascii_case(unit));
    match unit.and_then(|(_, nanoseconds)| scale(number, *nanoseconds)) {
        Some(0) => Err(Problem::new("a duration can't be zero")),
        Some(nanoseconds) if i64::try_from(nanoseconds).is_ok() => Ok(nanoseconds),
        _ => {
            Err(expected("a duration", value)
                .help("write text with a unit (ns, us, ms, s), such as `\"2ms\"`"))
        }
    }
}
