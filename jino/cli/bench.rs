//! `jino bench`

use clap::Args;

use super::project::Measurement;
use super::{Status, terminal};
use crate::report::bench::{Bench, Request};
use crate::toolchain::files;

/// Build and run the variants of a system, and compare their size and speed
///
/// The figures also go to a JSON file and SVG plots in the output folder. The exit status is 1 if a variant fails or
/// its results differ from the baseline's.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino bench collectors.kdl
  jino bench collectors.kdl --variant copying --barriers --heap-sweep")]
pub struct Arguments {
    /// Count the read and write barriers that run
    #[arg(long)]
    barriers: bool,
    /// Find the smallest heap that works, to within 1%
    #[arg(long)]
    smallest_heap: bool,
    /// Find that, and also measure in heaps of 200% to 500% of live data
    #[arg(long)]
    heap_sweep: bool,
    /// The domain whose heap to vary [default: the first with a heap]
    #[arg(long, value_name = "NAME")]
    domain: Option<String>,
    /// Compare only the lines of output that contain this, as when others hold times
    #[arg(long, value_name = "TEXT")]
    results: Option<String>,
    #[command(flatten)]
    measurement: Measurement,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let Self { barriers, smallest_heap, heap_sweep, domain, results, measurement } = self;
        let request =
            Request { barriers, smallest_heap, heap_sweep, domain, results: results.unwrap_or_default() };
        let experiment = measurement.experiment();
        let bench = terminal::steps("Benchmarking", |progress| Bench::run(&experiment, &request, progress))?;
        terminal::report(&bench, measurement.json);

        let path = |ending: &str| experiment.out.join(format!("{}-{ending}", bench.system));
        let mut written = vec![path("bench.json")];
        files::replace_json(&written[0], &bench)?;
        for (name, svg) in bench.plots()? {
            let file = path(&format!("{name}.svg"));
            files::replace(&file, svg)?;
            written.push(file);
        }
        written.iter().for_each(|file| terminal::remark(format_args!("Wrote {}", file.display())));
        Ok(u8::from(!bench.all_agree()))
    }
}
