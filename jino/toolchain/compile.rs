//! Compiles the C files of a build in parallel, each only if the store does not hold its object yet.
//!
//! An object's key covers the compiler, the flags, the source and the headers that it includes, but not the output
//! folder, so builds of different systems share the objects that they have in common.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::files;
use super::store::{Key, Store};
use super::tools::{Tool, attempt};
use crate::diagnostic::{Diagnostic, Errors};
use crate::emit::{File, Unit};

/// Variables through which a host set-up would leak into a cross build.
const AMBIENT: [&str; 3] = ["CPATH", "C_INCLUDE_PATH", "DEPENDENCIES_OUTPUT"];
/// `cc` wants a Rust target, and knows none for TriCore. Without its default flags it makes no use of it.
const ANY_TARGET: &str = "x86_64-unknown-linux-gnu";

/// The variables of this process whose flags `cc` would add to every command. They suit no board and are in no key,
/// so a program removes them before it builds.
pub fn ambient_flags() -> Vec<OsString> {
    let names = std::env::vars_os().map(|(name, _)| name);
    names.filter(|name| name.to_string_lossy().split('_').any(|word| word == "CFLAGS")).collect()
}

/// One compiled C file.
pub struct Object {
    pub source: String,
    /// Its entry in the store.
    pub folder: PathBuf,
}

impl Object {
    pub fn path(&self) -> PathBuf {
        self.folder.join("unit.o")
    }

    /// What `-fstack-usage` wrote.
    pub fn stack_usage(&self) -> String {
        files::read_text(&self.folder.join("unit.su")).unwrap_or_default()
    }

    pub fn warnings(&self) -> Option<Diagnostic> {
        let text = files::read_text(&self.folder.join("messages")).ok().filter(|text| !text.is_empty())?;
        Some(Diagnostic::warning(format!("the C compiler warns about {}:\n{}", self.source, text.trim_end())))
    }
}

pub struct Compiler<'a> {
    pub tool: &'a Tool,
    pub store: &'a Store,
    /// Where `files` have been written.
    pub folder: &'a Path,
    pub files: &'a [File],
    /// They come after each unit's own, and so win.
    pub extra_flags: Vec<String>,
}

impl Compiler<'_> {
    pub fn compile_all(&self, units: &[Unit]) -> Result<Vec<Object>, Errors> {
        let mut driver = cc::Build::new();
        driver
            .compiler(&self.tool.path)
            .target(ANY_TARGET)
            .host(ANY_TARGET)
            .opt_level(0)
            .no_default_flags(true);
        driver.inherit_rustflags(false).cargo_metadata(false).cargo_warnings(false);
        let results: Vec<_> =
            units.par_iter().with_max_len(1).map(|unit| self.compile(&driver, unit)).collect();
        let mut errors = Errors::default();
        let objects = results
            .into_iter()
            .filter_map(|result| result.map_err(|error| errors.push(error)).ok())
            .collect();
        errors.or_ok(objects)
    }

    fn compile(&self, driver: &cc::Build, unit: &Unit) -> Result<Object, Diagnostic> {
        let inputs = inputs_of(&unit.source, self.files);
        let key = Key::default()
            .with(self.tool.identity())
            .with(&unit.source)
            .with_all(unit.flags.iter().chain(&self.extra_flags))
            .with_all(inputs.into_iter().flat_map(|(path, text)| [path, text]));
        let folder = self.store.entry(key, |entry| {
            let configured = driver
                .clone()
                .out_dir(entry)
                .flags(unit.flags.iter().chain(&self.extra_flags))
                .try_get_compiler();
            let unusable =
                |error| Diagnostic::error(format!("cannot use {}: {error}", self.tool.path.display()));
            let mut command = configured.map_err(unusable)?.to_command();
            for variable in AMBIENT {
                command.env_remove(variable);
            }
            // Debug information names files from the C folder, wherever that is.
            command.current_dir(self.folder).env("PWD", self.folder);
            command.arg(format!("-fdebug-prefix-map={}=.", self.folder.display()));
            let outcome = attempt(command.arg("-c").arg(&unit.source).arg("-o").arg(entry.join("unit.o")))?;
            if !outcome.success {
                let path = self.folder.join(&unit.source);
                let message = format!("cannot compile {}:\n{}", path.display(), first_lines(&outcome.stderr));
                return Err(Diagnostic::error(message));
            }
            files::replace(&entry.join("messages"), first_lines(&outcome.stderr))
        })?;
        Ok(Object { source: unit.source.clone(), folder })
    }
}

/// The start of a tool's messages. One mistake can cause thousands of them.
pub fn first_lines(text: &str) -> String {
    const LIMIT: usize = 60;
    let mut lines: Vec<_> = text.lines().take(LIMIT).map(str::to_owned).collect();
    if let more @ 1.. = text.lines().count().saturating_sub(LIMIT) {
        lines.push(format!("... and {more} more lines"));
    }
    lines.join("\n")
}

/// The texts that a source may include, by path. It errs on the side of more: a header counts wherever it lies, and
/// whatever conditions surround the `#include`.
fn inputs_of<'a>(source: &str, files: &'a [File]) -> BTreeMap<&'a str, &'a str> {
    fn file_name(path: &str) -> &str {
        path.rsplit('/').next().unwrap_or_default()
    }
    let mut inputs = BTreeMap::new();
    let mut pending: Vec<_> = files.iter().filter(|file| file.path == source).collect();
    while let Some(file) = pending.pop() {
        if inputs.insert(&*file.path, &*file.text).is_some() {
            continue;
        }
        for line in file.text.lines() {
            let directive = line.trim_start().strip_prefix('#').map(str::trim_start);
            let Some(operand) = directive.and_then(|rest| rest.strip_prefix("include")) else { continue };
            match operand.split(['"', '<', '>']).nth(1) {
                Some(name) => {
                    pending.extend(files.iter().filter(|file| file_name(&file.path) == file_name(name)))
                }
                None => pending.extend(files.iter().filter(|file| file.path.ends_with(".h"))),
            }
        }
    }
    inputs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_covers_the_headers_that_are_reached_and_no_others() {
        let files = [
            ("a.c", "#include \"kernel/a.h\"\n#include <stdint.h>"),
            ("kernel/a.h", " # include \"b.h\""),
            ("port/b.h", "#include \"a.h\""),
            ("other.h", ""),
            ("computed.c", "#include PORT"),
        ]
        .map(|(path, text)| File { path: path.into(), text: text.into() });
        let paths = |source| inputs_of(source, &files).into_keys().collect::<Vec<_>>();
        assert_eq!(paths("a.c"), ["a.c", "kernel/a.h", "port/b.h"]);
        assert_eq!(paths("computed.c"), ["computed.c", "kernel/a.h", "other.h", "port/b.h"]);
    }
}
