//! `jino stack`

use clap::Args;

use super::project::Project;
use super::{Status, terminal};
use crate::report::stack::Stacks;

/// Show the worst chain of calls on each stack
///
/// FILE can also be an image that `jino build` wrote.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino stack --target microbit
  jino stack build/flight.elf --json")]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let (description, _) = self.project.image()?;
        terminal::report(&Stacks::new(&description), self.json);
        Ok(0)
    }
}
