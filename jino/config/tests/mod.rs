mod boards;
mod input;
mod meaning;
mod mistakes;

use std::fs;
use std::path::PathBuf;

use miette::Diagnostic as _;
use tempfile::TempDir;

use super::{Overrides, System, load_text};
use crate::diagnostic::Errors;

/// A system that uses nearly every node and key.
const FLIGHT: &str = include_str!("flight.kdl");

/// A folder with the sources that the tests' systems name.
pub struct Project(TempDir);

impl Project {
    pub fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        for file in
            ["Hello.java", "control/Loop.java", "logger/Printer.java", "libs/filters.jar", "native/crc.c"]
        {
            project.write(file, "");
        }
        project
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(file)
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    fn try_load(&self, text: &str, overrides: &Overrides) -> Result<System, Errors> {
        load_text(&self.path("system.kdl"), text, overrides)
    }

    fn load_with(&self, text: &str, overrides: &Overrides) -> System {
        self.try_load(text, overrides).unwrap_or_else(|errors| panic!("{errors}"))
    }

    pub fn load(&self, text: &str) -> System {
        self.load_with(text, &Overrides::default())
    }

    fn mistakes(&self, text: &str) -> String {
        self.summary(&self.try_load(text, &Overrides::default()).expect_err("the file has mistakes"))
    }

    /// One line for each diagnostic: what it points at, its message and its help.
    pub fn summary(&self, errors: &Errors) -> String {
        let lines = errors.0.iter().map(|error| {
            let place = error.labels().and_then(Iterator::last).map(|label| {
                let found = error.source_code().unwrap().read_span(label.inner(), 0, 0).unwrap();
                format!("{}: ⟨{}⟩ ", found.line() + 1, String::from_utf8_lossy(found.data()))
            });
            let help = error.help.as_ref().map(|help| format!(" → {help}"));
            place.unwrap_or_default() + &error.message + &help.unwrap_or_default() + "\n"
        });
        lines.collect::<String>().replace(self.path("").to_str().unwrap(), "")
    }
}

/// A system of one domain, with `inside` on its third line.
pub fn with_domain(inside: &str) -> String {
    format!(
        "system \"test\"\ndomain \"app\" {{ sources \"Hello.java\"; task \"main\" main=\"Hello\"\n{inside}\n}}\n"
    )
}
