//! `jino run`

use std::io;
use std::time::Duration;

use clap::Args;

use super::project::{Project, seconds};
use super::{Status, terminal};
use crate::toolchain::run::{self, Options, Terminal};

/// Build a system and run it, natively or in QEMU
///
/// Standard output holds exactly what System.out got. The exit status is the system's, 2 after bad input, or 124
/// after a timeout.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino run Hello.java
  jino run flight.kdl --target mps2-an386 --timeout 10")]
pub struct Arguments {
    /// End the run after this long. Building does not count
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let system = self.project.source.load()?;
        let output = self.project.source.compile(&system)?;
        // Whoever lacks a board's compiler often lacks its emulator too, and should hear of both at once.
        let image = self.project.build(&system, &output).map_err(|mut errors| {
            errors.0.extend(system.board.emulator.as_ref().and_then(|_| run::emulator(&system.board).err()));
            errors
        })?;
        let child = run::start(&image, &system.board, &Options { interactive: true, ..Options::default() })?;
        let mut console = Terminal::new(&image.description, &image.elf, io::stdout(), io::stderr());
        let outcome = run::follow(child, &system.board, self.timeout, &mut console);
        if let Some(mishap) = outcome.mishap() {
            terminal::remark(format_args!("jino: {} {mishap}", system.name));
        }
        Ok(outcome.status())
    }
}
