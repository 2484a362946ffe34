//! `jino regions`

use clap::Args;

use super::project::Measurement;
use super::{Status, terminal};
use crate::report::regions::Regions;

/// List the checks that `heap "regions"` keeps, and run the system with and without them to find their cost
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino regions --target mps2-an386
  jino regions --variant writes --json")]
pub struct Arguments {
    /// How many checks of each kind to list
    #[arg(long, value_name = "COUNT", default_value_t = 10)]
    top: usize,
    #[command(flatten)]
    measurement: Measurement,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let experiment = self.measurement.experiment();
        let regions = terminal::step("Measuring the checks", || Regions::measure(&experiment, self.top))?;
        terminal::report(&regions, self.measurement.json);
        Ok(0)
    }
}
