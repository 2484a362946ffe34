//! `jino flash`

use clap::Args;

use super::project::Project;
use super::{Status, terminal};
use crate::diagnostic::Diagnostic;
use crate::toolchain::process;
use crate::toolchain::tools::Tool;

/// Build a system, and write it to a chip with the board file's flash-command
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino flash --target microbit
  jino flash --target my-board.kdl --dry-run")]
pub struct Arguments {
    /// Print the command instead of running it
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let system = self.project.source.load()?;
        let Some((program, words)) = system.board.flash_command.split_first() else {
            let error = Diagnostic::error(format!("the board {} has no flash-command", system.board.name));
            let help = "write a board file that inherits from it and adds, for example: flash-command \"pyocd\" \"flash\" \"{hex}\"";
            return Err(error.with_help(help).into());
        };
        let image = self.project.build(&system, &self.project.source.compile(&system)?)?;
        let words: Vec<_> = words.iter().map(|word| image.substitute(word, &image.path)).collect();
        if self.dry_run {
            terminal::print(format_args!("{program} {}\n", words.join(" ")));
            return Ok(0);
        }
        let status = process::in_foreground(Tool::named(program)?.command().args(words))?;
        Ok(status.code().unwrap_or(1) as u8)
    }
}
