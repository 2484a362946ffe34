//! Running `jino`, and saying well what went wrong.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use libtest_mimic::Failed;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The entries of a folder, sorted.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}

pub fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn jino() -> Command {
    Command::new(variable("JINO_TEST_BINARY").unwrap_or(env!("CARGO_BIN_EXE_jino").into()))
}

/// Runs a test in an empty folder of its own, which stays if the test fails.
pub fn in_scratch(name: &str, test: impl FnOnce(&Path) -> Result<(), Failed>) -> Result<(), Failed> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder)?;
    test(&folder)?;
    Ok(fs::remove_dir_all(&folder)?)
}

/// A command that has ended.
pub struct Finished {
    command: String,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn run(command: &mut Command, input: &str) -> Result<Self, Failed> {
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        // A command that fails early reads no input, and its messages say more than a broken pipe would.
        child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
        let output = child.wait_with_output()?;
        Ok(Self {
            command: format!("{command:?}"),
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        })
    }

    pub fn require(&self, holds: bool, complaint: impl std::fmt::Display) -> Result<&Self, Failed> {
        if holds {
            return Ok(self);
        }
        let stderr: Vec<_> = self.stderr.lines().take(40).collect();
        Err(format!("{complaint}\ncommand: {}\nstandard error:\n{}", self.command, stderr.join("\n")).into())
    }

    pub fn has_status(&self, expected: i32) -> Result<&Self, Failed> {
        self.require(
            self.status == Some(expected),
            format!("the status is {:?}, not {expected}", self.status),
        )
    }

    pub fn printed(&self, expected: &str) -> Result<&Self, Failed> {
        let (mut want, mut got) = (expected.split_inclusive('\n'), self.stdout.split_inclusive('\n'));
        let pairs =
            std::iter::from_fn(|| Some((want.next(), got.next())).filter(|pair| *pair != (None, None)));
        let Some((index, (want, got))) = pairs.enumerate().find(|(_, (want, got))| want != got) else {
            return Ok(self);
        };
        let show = |line: Option<&str>| line.map_or("(the end)".into(), |line| format!("{line:?}"));
        self.require(
            false,
            format!("line {} differs\nexpected: {}\n   found: {}", index + 1, show(want), show(got)),
        )
    }

    pub fn complained(&self, text: &str) -> Result<&Self, Failed> {
        self.require(self.stderr.contains(text), format!("standard error lacks {text:?}"))
    }
}
