//! The smallest system, which a `.java` file stands for.

use std::path::Path;

use crate::config::syntax::{Problem, display_name, quoted, read_bytes, read_text};

/// The text of a system file that lies beside `path` and runs its `main`.
pub fn system_text(path: &Path) -> Result<String, Problem> {
    // A source in a legacy encoding is for javac to report.
    let source =
        read_text(path).or_else(|_| read_bytes(path).map(|bytes| String::from_utf8_lossy(&bytes).into()))?;
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let class = main_class(&source, &stem)
        .ok_or_else(|| Problem::new(format!("{} declares no class", display_name(path))))?;
    let name = class.rsplit('.').next().unwrap_or_default().to_lowercase().replace('$', "_");
    Ok(format!(
        "system {}\ntarget \"mps2-an386\"\n\ndomain \"app\" {{\n    sources {}\n    task \"main\" main={}\n}}\n",
        quoted(&name),
        quoted(&file),
        quoted(&class),
    ))
}

/// The top-level class that is named like its file, or else the first.
pub fn main_class(source: &str, stem: &str) -> Option<String> {
    let words = top_level_words(source);
    let declarations =
        words.windows(2).filter(|pair| matches!(pair[0], "class" | "interface" | "enum" | "record"));
    let mut classes = declarations.map(|pair| pair[1]).filter(|name| name.starts_with(is_word_character));
    let class = classes.clone().find(|name| *name == stem).or_else(|| classes.next())?;
    let package =
        words.iter().skip_while(|word| **word != "package").skip(1).take_while(|word| **word != ";");
    let package: String = package.copied().collect();
    Some(if package.is_empty() { class.into() } else { format!("{package}.{class}") })
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$')
}

/// The words and punctuation outside comments, literals and braces.
fn top_level_words(mut source: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut depth = 0_usize;
    while let Some(first) = source.chars().next() {
        let skipped = [("//", "\n"), ("/*", "*/"), ("\"\"\"", "\"\"\""), ("\"", "\""), ("'", "'")];
        if let Some((open, close)) = skipped.into_iter().find(|(open, _)| source.starts_with(open)) {
            source = after(&source[open.len()..], close, first != '/');
            continue;
        }
        let length = source.find(|c| !is_word_character(c)).unwrap_or(source.len()).max(first.len_utf8());
        match first {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && !first.is_whitespace() => words.push(&source[..length]),
            _ => {}
        }
        source = &source[length..];
    }
    words
}

fn after<'a>(text: &'a str, close: &str, has_escapes: bool) -> &'a str {
    let mut characters = text.chars();
    loop {
        if let Some(rest) = characters.as_str().strip_prefix(close) {
            return rest;
        }
        match characters.next() {
            Some('\\') if has_escapes => _ = characters.next(),
            Some(_) => {}
            None => return "",
        }
    }
}
