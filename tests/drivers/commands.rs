//! Uses each command as a user would, on a copy of `tests/commands/` in a folder with an awkward name.

mod building;
mod manual;
mod reports;
mod running;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Failed, Trial};

use super::support::{Finished, in_scratch, jino, repository};

type Outcome = Result<(), Failed>;
type Case = (&'static str, fn(&Project) -> Outcome);

pub fn trials() -> Vec<Trial> {
    let trial = |(name, test): Case| {
        let name = format!("commands/{name}");
        Trial::test(name.clone(), move || in_scratch(&name, |scratch| test(&Project::copy_to(scratch)?)))
    };
    [building::CASES, manual::CASES, reports::CASES, running::CASES].concat().into_iter().map(trial).collect()
}

struct Project {
    folder: PathBuf,
}

impl Project {
    fn copy_to(scratch: &Path) -> Result<Self, Failed> {
        let project = Self { folder: scratch.join("my \"größe\", it's") };
        fs::create_dir_all(project.path("meter"))?;
        for file in ["system.kdl", "meter/Main.java"] {
            fs::copy(repository().join("tests/commands").join(file), project.path(file))?;
        }
        Ok(project)
    }

    fn path(&self, relative: &str) -> PathBuf {
        self.folder.join(relative)
    }

    fn edit(&self, file: &str, old: &str, new: &str) -> Outcome {
        let text = fs::read_to_string(self.path(file))?;
        assert!(text.contains(old), "{file} lacks {old}");
        Ok(fs::write(self.path(file), text.replace(old, new))?)
    }

    /// Writes `board.kdl`: the mps2-an386 with these further nodes.
    fn board(&self, nodes: &str) -> Outcome {
        Ok(fs::write(self.path("board.kdl"), format!("board \"own\" inherits=\"mps2-an386\"\n{nodes}\n"))?)
    }

    fn command(&self, words: &[&str]) -> Command {
        let mut command = jino();
        command.current_dir(&self.folder).args(words).env("JINO_DENY_WARNINGS", "c,java");
        command
    }

    fn jino(&self, words: &[&str]) -> Result<Finished, Failed> {
        Finished::run(&mut self.command(words), "")
    }

    fn json(&self, words: &[&str]) -> Result<serde_json::Value, Failed> {
        Ok(serde_json::from_str(&self.jino(&[words, &["--json"]].concat())?.has_status(0)?.stdout)?)
    }

    /// The standard output of another program, which must succeed.
    fn tool(&self, words: &[&str]) -> Result<String, Failed> {
        let mut command = Command::new(words[0]);
        Ok(Finished::run(command.args(&words[1..]).current_dir(&self.folder), "")?
            .has_status(0)?
            .stdout
            .clone())
    }
}
