//! `jino decode`

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::Status;
use crate::toolchain::Description;
use crate::toolchain::elf::Elf;
use crate::toolchain::files::failure;
use crate::toolchain::run::Terminal;

/// Turn the bytes of a real board's console into text and Java stack traces
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino decode build/flight.elf uart.log
  jino decode build/flight.elf /dev/ttyACM0")]
pub struct Arguments {
    /// The image that ran, with its .jino.json file beside it
    #[arg(value_hint = ValueHint::FilePath)]
    image: PathBuf,
    /// The captured bytes, or a serial port [default: standard input]
    #[arg(value_hint = ValueHint::FilePath)]
    log: Option<PathBuf>,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let (elf, description) = (Elf::read(&self.image)?, Description::beside(&self.image)?);
        let name = self.log.as_deref().unwrap_or(Path::new("standard input"));
        let mut input: Box<dyn Read> = match &self.log {
            Some(path) => Box::new(File::open(path).map_err(failure("read", path))?),
            None => Box::new(io::stdin()),
        };
        let mut console = Terminal::new(&description, &elf, io::stdout(), io::stderr());
        let mut buffer = [0; 4096];
        while let count @ 1.. = input.read(&mut buffer).map_err(failure("read", name))? {
            if console.feed(&buffer[..count]).is_err() {
                break;
            }
        }
        console.finish().ok();
        Ok(0)
    }
}
