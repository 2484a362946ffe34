//! `jino new`

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::{Status, terminal};
use crate::config;
use crate::diagnostic::{Diagnostic, closest};
use crate::toolchain::files;

const SYSTEM: &str = include_str!("../../domains/starter/system.kdl");
const MAIN: &str = include_str!("../../domains/starter/src/Main.java");

/// Start a project with a small working system
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino new blink
  jino new blink --target microbit")]
pub struct Arguments {
    /// The project's folder, which also names the system
    #[arg(default_value = ".", value_hint = ValueHint::DirPath)]
    folder: PathBuf,
    /// A board from `jino targets`
    #[arg(long, value_name = "BOARD", default_value = "host")]
    target: String,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let boards = config::builtin_boards()?;
        let names = || boards.iter().map(|board| &*board.name);
        if !names().any(|name| name == self.target) {
            let help = closest(&self.target, names())
                .map_or("see `jino targets`".into(), |name| format!("did you mean `{name}`?"));
            return Err(Diagnostic::error(format!("there is no board `{}`", self.target))
                .with_help(help)
                .into());
        }
        let system = SYSTEM
            .replace("target \"host\"", &format!("target \"{}\"", self.target))
            .replace("system \"starter\"", &format!("system \"{}\"", system_name(&self.folder)));
        let contents = [("system.kdl", &*system), ("src/Main.java", MAIN)]
            .map(|(path, text)| (self.folder.join(path), text));
        if let Some((taken, _)) = contents.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
            let error = Diagnostic::error(format!("{} exists already", taken.display()));
            return Err(error.with_help("choose another folder; nothing has been written").into());
        }
        contents.iter().try_for_each(|(path, text)| files::replace(path, text))?;
        let ignore = self.folder.join(".gitignore");
        if ignore.symlink_metadata().is_err() {
            files::replace(&ignore, "/build\n")?;
        }
        terminal::print(format_args!("Wrote {}. Try `jino run` in that folder.\n", contents[0].0.display()));
        Ok(0)
    }
}

fn system_name(folder: &Path) -> String {
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "app".into() } else { words.join("-") }
}
