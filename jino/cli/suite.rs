//! `jino suite`

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};

use super::{Status, terminal};
use crate::config::Overrides;
use crate::diagnostic::Diagnostic;
use crate::pipeline;
use crate::report::experiment::{Experiment, Probes};
use crate::report::{self, suite::Suite};
use crate::toolchain::files;

/// The records, inside the suite's folder.
const RECORDS: &str = "figures.json";

/// Compare a suite of Java programs with their twins in C
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino suite domains/bench --host
  jino suite domains/bench sort crc --check")]
pub struct Arguments {
    /// A folder laid out as domains/bench in Jino's sources
    #[arg(value_hint = ValueHint::DirPath)]
    folder: PathBuf,
    /// The programs to run [default: all]
    programs: Vec<String>,
    /// Also time them on this computer, beside C and HotSpot
    #[arg(long)]
    host: bool,
    /// Exit with status 1 if a figure is more than 2% worse than in the suite's figures.json
    #[arg(long)]
    check: bool,
    /// Write the suite's figures.json
    #[arg(long, conflicts_with_all = ["programs", "host", "check"])]
    record: bool,
    /// The folder for the images
    #[arg(long, value_name = "DIR", default_value = "build/suite", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let records = self.folder.join(RECORDS);
        let recorded: Option<Suite> =
            self.check.then(|| files::read_versioned(&records, report::VERSION)).transpose()?;
        let names = if self.programs.is_empty() { Suite::programs_in(&self.folder)? } else { self.programs };
        if names.is_empty() {
            return Err(Diagnostic::error(format!(
                "no folder in {} has a system.kdl",
                self.folder.display()
            ))
            .into());
        }
        let base = Experiment {
            file: self.folder,
            overrides: Overrides::default(),
            options: pipeline::Options { optimize: true, ..pipeline::Options::default() },
            out: self.out,
            timeout: Some(Duration::from_mins(2)),
            probes: Probes::None,
        };
        let suite =
            terminal::steps("Running the suite", |progress| Suite::run(&base, &names, self.host, progress))?;
        terminal::report(&suite, self.json);
        if self.record {
            files::replace(&records, terminal::json(&suite))?;
        }
        if let Some(recorded) = recorded.as_ref().filter(|recorded| recorded.compiler != suite.compiler) {
            terminal::remark(format_args!(
                "Nothing was checked: the figures were recorded with {}",
                recorded.compiler
            ));
            return Ok(0);
        }
        let regressions = recorded.map(|recorded| suite.regressions(&recorded)).unwrap_or_default();
        regressions.iter().for_each(terminal::remark);
        Ok(u8::from(!regressions.is_empty()))
    }
}
