//! `jino targets`

use clap::Args;

use super::{Status, terminal};
use crate::config::{self, Arch};
use crate::report::table::{Table, round_size};

/// List the built-in boards
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino targets
  jino targets --json")]
pub struct Arguments {
    /// Print all that is known of each board, as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let boards = config::builtin_boards()?;
        if self.json {
            terminal::print(terminal::json(&boards));
            return Ok(0);
        }
        let mut table = Table::new(["board", "processor", ">flash", ">RAM", ""]);
        for board in boards {
            let ram = Some(board.ram).filter(|_| board.arch != Arch::Host);
            let [flash, ram] =
                [board.flash, ram].map(|region| region.map_or("-".into(), |region| round_size(region.size)));
            table.row([board.name, board.cpu, flash, ram, board.description]);
        }
        terminal::print(table);
        Ok(0)
    }
}
