//! `jino profile`

use clap::Args;

use super::project::Measurement;
use super::{Status, terminal};
use crate::config::Arch;
use crate::report::profile::Profiler;
use crate::toolchain::counter;

/// Run a system in QEMU, and count the instructions of each Java method and line
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino profile --target mps2-an386
  jino profile --annotate Filter.apply       Its machine code, with a count for each instruction")]
pub struct Arguments {
    /// Show the instructions of the functions whose names contain this
    #[arg(long, value_name = "NAME", conflicts_with = "json")]
    annotate: Option<String>,
    /// How many entries to list
    #[arg(long, value_name = "COUNT", default_value_t = 20)]
    top: usize,
    #[command(flatten)]
    measurement: Measurement,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let experiment = self.measurement.experiment();
        if experiment.load()?.board.arch == Arch::Host {
            return Err(counter::not_on_the_host().into());
        }
        let trial = terminal::step("Building and profiling", || experiment.run())?;
        let status = trial.transcript.outcome.status();
        if status != 0 {
            terminal::remark(format_args!(
                "{}The run ended with status {status}. This is its profile until then.",
                trial.transcript.error
            ));
        }
        let profiler = Profiler::new(&trial)?;
        match &self.annotate {
            Some(name) => terminal::print(profiler.annotate(name)?),
            None => terminal::report(&profiler.profile(self.top), self.measurement.json),
        }
        Ok(0)
    }
}
