//! Finds the JDK whose `javac` compiles sources, and the Java runtime whose `java.base` is linked.
//!
//! Both are recognised by their files alone, so that a build with nothing to compile starts no JVM.

use std::env;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;

/// The releases whose `java.base` fits our library.
pub const SUPPORTED_RELEASES: RangeInclusive<u32> = 17..=25;

const INSTALL_HELP: &str =
    "install JDK 17 (on Debian: apt install openjdk-17-jdk-headless), or set JAVA_HOME to where it is";

/// An installed JDK or Java runtime.
#[derive(Debug, Clone)]
pub struct Jdk {
    pub home: PathBuf,
    /// The feature release, such as 17.
    pub release: u32,
    /// The text of its `release` file, which differs between any two builds of the JDK.
    pub identity: String,
}

impl Jdk {
    /// The JDK in `JAVA_HOME`, or else the one whose `javac` is on the `PATH`.
    pub fn find() -> Result<Self, Diagnostic> {
        let (home, found_through) = match variable("JAVA_HOME") {
            Some(home) => (home, "JAVA_HOME"),
            None => (home_on_path()?, "the PATH"),
        };
        let jdk = Self::at(&home, found_through)?;
        if !jdk.javac().is_file() {
            let message =
                format!("{} (from {found_through}) is a Java runtime without javac", home.display());
            return Err(Diagnostic::error(message).with_help(INSTALL_HELP));
        }
        Ok(jdk)
    }

    /// The runtime to link `java.base` from: the one in `JINO_JAVA_BASE`, or else this JDK.
    pub fn runtime_to_link(&self) -> Result<Self, Diagnostic> {
        variable("JINO_JAVA_BASE").map_or_else(|| Ok(self.clone()), |home| Self::at(&home, "JINO_JAVA_BASE"))
    }

    pub fn javac(&self) -> PathBuf {
        self.home.join("bin").join(javac_name())
    }

    /// The image that holds the classes of all modules.
    pub fn modules(&self) -> PathBuf {
        self.home.join("lib").join("modules")
    }

    fn at(home: &Path, found_through: &str) -> Result<Self, Diagnostic> {
        let refuse = |problem: String| {
            Diagnostic::error(format!("{} (from {found_through}) {problem}", home.display()))
                .with_help(INSTALL_HELP)
        };
        let identity = fs::read_to_string(home.join("release"))
            .map_err(|error| refuse(format!("is not a JDK: its `release` file cannot be read: {error}")))?;
        let release = feature_release(&identity)
            .ok_or_else(|| refuse("is not a JDK: its `release` file gives no JAVA_VERSION".into()))?;
        if !SUPPORTED_RELEASES.contains(&release) {
            let (oldest, newest) = SUPPORTED_RELEASES.into_inner();
            return Err(refuse(format!("is Java {release}, but Jino works with Java {oldest} to {newest}")));
        }
        let home = std::path::absolute(home).unwrap_or_else(|_| home.to_owned());
        Ok(Self { home, release, identity })
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn javac_name() -> String {
    format!("javac{}", env::consts::EXE_SUFFIX)
}

fn home_on_path() -> Result<PathBuf, Diagnostic> {
    let path = env::var_os("PATH").unwrap_or_default();
    let homes: Vec<PathBuf> = env::split_paths(&path)
        .filter_map(|folder| folder.join(javac_name()).canonicalize().ok())
        .filter_map(|javac| Some(javac.parent()?.parent()?.to_owned()))
        .collect();
    // A wrapper script in front of the real javac has no JDK around it.
    let home = homes.iter().find(|home| home.join("release").is_file()).or(homes.first());
    home.cloned().ok_or_else(|| {
        Diagnostic::error("no JDK was found: javac is not on the PATH, and JAVA_HOME is not set")
            .with_help(INSTALL_HELP)
    })
}

/// Reads 17 from `JAVA_VERSION="17.0.2"`, and 8 from `JAVA_VERSION="1.8.0_292"`.
fn feature_release(release_file: &str) -> Option<u32> {
    let version = release_file.lines().find_map(|line| line.strip_prefix("JAVA_VERSION="))?.trim_matches('"');
    version.strip_prefix("1.").unwrap_or(version).split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_releases_are_refused_by_number() {
        let home = tempfile::tempdir().unwrap();
        let open = |version: &str| {
            fs::write(home.path().join("release"), format!("OS=\"x\"\nJAVA_VERSION=\"{version}\"\n"))
                .unwrap();
            Jdk::at(home.path(), "JAVA_HOME")
        };
        assert_eq!(open("17.0.2").unwrap().release, 17);
        assert_eq!(open("21-ea").unwrap().release, 21);
        assert!(open("1.8.0_292").unwrap_err().message.contains("is Java 8, but"));
        assert!(open("99").unwrap_err().message.contains("is Java 99, but"));
    }
}
