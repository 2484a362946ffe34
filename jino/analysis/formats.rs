//! Tells the plain format strings from the others, for `String.isPlainFormat`.
//!
//! A plain one is well-formed, and keeps to the conversions and flags of `jino.text.Specifier.PLAIN_FLAGS`. If all that
//! can reach `String.format` are plain, the library leaves out its checks, its exceptions and the rare conversions.

pub fn is_plain(format: &str) -> bool {
    let mut rest = format;
    while let Some((_, specifier)) = rest.split_once('%') {
        let Some(after) = after_plain_specifier(specifier) else { return false };
        rest = after;
    }
    true
}

fn after_plain_specifier(text: &str) -> Option<&str> {
    fn take(text: &str, is_wanted: fn(char) -> bool) -> (&str, &str) {
        text.split_at(text.find(|letter| !is_wanted(letter)).unwrap_or(text.len()))
    }
    let (flags, rest) = take(text, |letter| "-0+#".contains(letter));
    let (width, rest) = take(rest, |letter| letter.is_ascii_digit());
    let (precision, rest) =
        match rest.strip_prefix('.').map(|rest| take(rest, |letter| letter.is_ascii_digit())) {
            Some((digits, rest)) => (Some(digits), rest),
            None => (None, rest),
        };
    let (allowed, takes_precision) = match rest.chars().next()? {
        '%' | 'n' if width.is_empty() => ("", false),
        's' | 'b' => ("-", true),
        'c' => ("-", false),
        'd' => ("-0+", false),
        'x' | 'X' => ("-0#", false),
        'e' | 'f' => ("-0+", true),
        _ => return None,
    };
    let is_once = |flag: char| allowed.contains(flag) && flags.matches(flag).count() == 1;
    let paddings = flags.matches(['-', '0']).count();
    let fits = flags.chars().all(is_once)
        && paddings <= usize::from(!width.is_empty())
        && width.len() <= 4
        && precision.is_none_or(|digits| takes_precision && (1..=4).contains(&digits.len()));
    fits.then(|| &rest[1..])
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_well_formed_common_formats_are_plain() {
        for format in ["", "é %d%n", "%%d", "%-8s|%+05d", "%#06X", "%8.3f %.0e", "%c%b%.2s"] {
            assert!(super::is_plain(format), "{format}");
        }
        let others =
            ["%", "%é", "%-d", "%-05d", "%++d", "%.2d", "%.f", "%05s", "%5n", "%1$d", "%,d", "%S", "%99999d"];
        for format in others {
            assert!(!super::is_plain(format), "{format}");
        }
    }
}
