//! `jino completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Status, terminal};

/// Print the completion script for a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino completions bash > ~/.local/share/bash-completion/completions/jino
  jino completions fish > ~/.config/fish/completions/jino.fish")]
pub struct Arguments {
    shell: Shell,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "jino", &mut script);
        terminal::print(String::from_utf8_lossy(&script));
        Ok(0)
    }
}
