//! `jino heap`

use clap::Args;

use super::project::Measurement;
use super::{Status, terminal};
use crate::report::heap::Heaps;

/// Run a system, and show its live data, allocations and pauses, with a suggested heap size
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino heap --target mps2-an386
  jino heap flight.kdl --timeout 10          For a system that never ends")]
pub struct Arguments {
    /// How many allocation sites to list
    #[arg(long, value_name = "COUNT", default_value_t = 15)]
    top: usize,
    #[command(flatten)]
    measurement: Measurement,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let heaps = terminal::step("Measuring the heaps", || {
            Heaps::measure(&self.measurement.experiment(), self.top)
        })?;
        if heaps.status != 0 {
            terminal::remark(format_args!(
                "{}The run ended with status {}. This is its heap use until then.",
                heaps.errors, heaps.status
            ));
        }
        terminal::report(&heaps, self.measurement.json);
        Ok(0)
    }
}
