//! Jino compiles Java classes and one KDL system file into microcontroller firmware.
//!
//! Data flows down the list of modules below, and imports point up it.

pub mod assets;

pub mod diagnostic;

pub mod config;

pub mod classes;

pub mod ir;

pub mod translate;

pub mod weave;

pub mod analysis;

pub mod optimize;

pub mod lower;

pub mod emit;

pub mod pipeline;

pub mod toolchain;

pub mod report;

pub mod cli;

#[cfg(test)]
mod tests {
    use std::path::Path;

    /// The modules that follow each `crate::` in the text, alone or in braces.
    fn imports(text: &str) -> Vec<&str> {
        let mut found = Vec::new();
        for rest in text.split("crate::").skip(1) {
            let (mut depth, mut starts) = (0, vec![0]);
            for (index, letter) in rest.char_indices() {
                depth += i32::from(letter == '{') - i32::from(letter == '}');
                starts.extend((depth == 1 && matches!(letter, '{' | ',')).then_some(index + 1));
                if depth <= 0 {
                    break;
                }
            }
            let word = |start: usize| rest[start..].trim_start().split(|c: char| !c.is_alphanumeric()).next();
            found.extend(starts.into_iter().filter_map(word));
        }
        found
    }

    #[test]
    fn imports_point_up_the_list_of_modules() {
        assert_eq!(imports("use crate::{a::{b, c}, d}; crate::e::f(g, h)"), ["", "a", "d", "e"]);
        let declarations = include_str!("lib.rs").lines();
        let order: Vec<_> =
            declarations.filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';')).collect();
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("jino");
        for file in walkdir::WalkDir::new(&root).into_iter().flatten() {
            let path = file.path().strip_prefix(&root).unwrap();
            let own = order.iter().position(|module| path.with_extension("").starts_with(module));
            let Some(own) = own.filter(|_| path.extension().is_some_and(|extension| extension == "rs"))
            else {
                continue;
            };
            for import in imports(&std::fs::read_to_string(file.path()).unwrap()) {
                assert!(!order[own + 1..].contains(&import), "{} imports `{import}`", path.display());
            }
        }
    }
}
