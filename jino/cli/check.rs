//! `jino check`

use clap::Args;

use super::project::Source;
use super::{Status, terminal};

/// Report every mistake in a system, with no C compiler needed
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino check
  jino check flight.kdl --target tc277")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let system = self.source.load()?;
        self.source.compile(&system)?;
        terminal::remark(format_args!("{}: no errors", system.name));
        Ok(0)
    }
}
