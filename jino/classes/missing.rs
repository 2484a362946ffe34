//! What cannot be linked, and what to tell the user about it.

use std::sync::LazyLock;

use crate::assets;
use crate::diagnostic::Diagnostic;

/// The lines `prefix | what to use instead` of the library's list, longest prefix first.
static UNSUPPORTED: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    let lines = assets::LIBRARY.text("unsupported.txt").unwrap_or_default().lines();
    let rules = lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('|'));
    let mut rules: Vec<_> = rules.map(|(prefix, advice)| (prefix.trim(), advice.trim())).collect();
    rules.sort_by_key(|(prefix, _)| std::cmp::Reverse(prefix.len()));
    rules
});

/// What to use instead, if the list of unsupported things covers this name.
pub fn unsupported(name: &str) -> Option<&'static str> {
    UNSUPPORTED.iter().find(|(prefix, _)| name.starts_with(prefix)).map(|&(_, advice)| advice)
}

/// A class or member that cannot be linked.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Missing {
    /// As a user would write it: `java.lang.Thread.start()`.
    pub what: String,
    /// The `LinkageError` that the JVM would throw, such as `java/lang/NoSuchMethodError`.
    pub error: &'static str,
    /// What to use instead.
    pub advice: Option<String>,
}

impl Missing {
    pub const NO_CLASS: &str = "java/lang/NoClassDefFoundError";
    pub const NO_FIELD: &str = "java/lang/NoSuchFieldError";
    pub const NO_METHOD: &str = "java/lang/NoSuchMethodError";
    pub const ABSTRACT_METHOD: &str = "java/lang/AbstractMethodError";
    pub const INSTANTIATION: &str = "java/lang/InstantiationError";
    pub const INCOMPATIBLE: &str = "java/lang/IncompatibleClassChangeError";
    pub const BOOTSTRAP: &str = "java/lang/BootstrapMethodError";
    /// Something that fails the build whatever the domain says. Its `what` is a whole sentence.
    pub const REFUSED: &str = "java/lang/IllegalAccessError";

    /// `advice` applies unless the list of unsupported things has its own.
    pub fn new(what: String, error: &'static str, advice: &str) -> Self {
        let advice = Some(unsupported(&what).unwrap_or(advice).to_owned());
        Self { what, error, advice }
    }

    /// Something that is there, but is no longer what its user was compiled against.
    pub fn changed(what: String, error: &'static str, problem: &str) -> Self {
        Self {
            what,
            error,
            advice: Some(format!("{problem}; use versions of these classes that belong together")),
        }
    }
}

/// Why a class or a member was not linked.
#[derive(Debug, Clone)]
pub enum LinkError {
    /// This matters only if the program can get there.
    Missing(Missing),
    /// A file is damaged, which always fails the build.
    Invalid(Diagnostic),
}

impl From<Missing> for LinkError {
    fn from(missing: Missing) -> Self {
        Self::Missing(missing)
    }
}

impl From<Diagnostic> for LinkError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(diagnostic)
    }
}

impl From<LinkError> for Diagnostic {
    fn from(error: LinkError) -> Self {
        match error {
            LinkError::Invalid(diagnostic) => diagnostic,
            LinkError::Missing(Missing { what, advice, .. }) => {
                let mut diagnostic = Self::error(format!("{what} is missing"));
                diagnostic.help = advice;
                diagnostic
            }
        }
    }
}
