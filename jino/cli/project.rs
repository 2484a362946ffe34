//! The arguments and the steps that all commands on a system share.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};

use super::terminal::{diagnose, step};
use crate::config::{self, Overrides, System};
use crate::diagnostic::Errors;
use crate::emit::Output;
use crate::pipeline;
use crate::report::experiment::{Experiment, Probes};
use crate::toolchain::elf::Elf;
use crate::toolchain::{self, Description, Image};

pub const DEFAULT_FILE: &str = "system.kdl";

/// Which system, and how to compile it.
#[derive(Args, Clone)]
pub struct Source {
    /// The system file, or a .java file with a main method
    #[arg(default_value = DEFAULT_FILE, value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// A board from `jino targets` or a board file, in place of the system's own
    #[arg(long, value_name = "BOARD")]
    pub target: Option<String>,
    /// Apply one of the system file's variants
    #[arg(long, value_name = "NAME")]
    pub variant: Option<String>,
    /// Collect at every safepoint, and verify the heap each time
    #[arg(long, help_heading = CHECKING)]
    gc_stress: bool,
    /// Build for the host with the address and undefined-behaviour sanitizers
    #[arg(long, help_heading = CHECKING)]
    sanitize: bool,
    /// Turn Jino's optimiser off
    #[arg(long, help_heading = CHECKING)]
    pub no_optimize: bool,
    /// Verify the compiler's intermediate form after each pass
    #[arg(long, help_heading = CHECKING, hide_short_help = true)]
    verify: bool,
    /// Write the optimised intermediate form beside the C
    #[arg(long, help_heading = CHECKING, hide_short_help = true)]
    dump_ir: bool,
}

const CHECKING: &str = "Finding faults";

impl Source {
    fn overrides(&self) -> Overrides {
        Overrides { target: self.target.clone(), variant: self.variant.clone(), ..Overrides::default() }
    }

    pub fn load(&self) -> Result<System, Errors> {
        let system = config::load(&self.file, &self.overrides())?;
        diagnose(&system.warnings);
        Ok(system)
    }

    fn options(&self) -> pipeline::Options {
        let Self { gc_stress, sanitize, no_optimize, verify, dump_ir, .. } = *self;
        pipeline::Options {
            gc_stress,
            optimize: !no_optimize,
            verify,
            sanitize,
            dump_ir,
            unchecked_regions: false,
        }
    }

    pub fn compile(&self, system: &System) -> Result<Output, Errors> {
        let output =
            step(format_args!("Compiling {}", system.name), || pipeline::compile(system, &self.options()))?;
        diagnose(&output.warnings);
        Ok(output)
    }
}

/// A system, and where its image goes.
#[derive(Args, Clone)]
pub struct Project {
    /// The folder for the image and the C
    #[arg(long, value_name = "DIR", default_value = "build", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    #[command(flatten)]
    pub source: Source,
}

impl Project {
    pub fn load_and_build(&self) -> Result<(System, Image), Errors> {
        let system = self.source.load()?;
        let image = self.build(&system, &self.source.compile(&system)?)?;
        Ok((system, image))
    }

    pub fn build(&self, system: &System, output: &Output) -> Result<Image, Errors> {
        let message = format_args!("Building {} for {}", system.name, system.board.name);
        let image = step(message, || toolchain::build(system, output, &self.out))?;
        diagnose(&image.warnings);
        Ok(image)
    }

    /// The image to report on: the file itself if it is one, or else a fresh build.
    pub fn image(&self) -> Result<(Description, Elf), Errors> {
        let file = &self.source.file;
        if file.extension().is_some_and(|extension| extension == "elf") {
            return Ok((Description::beside(file)?, Elf::read(file)?));
        }
        self.load_and_build().map(|(_, image)| (image.description, image.elf))
    }
}

/// A system to run for a measurement.
#[derive(Args)]
pub struct Measurement {
    /// End each run after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "120")]
    timeout: Duration,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub project: Project,
}

impl Measurement {
    pub fn experiment(&self) -> Experiment {
        let Project { source, out } = &self.project;
        Experiment {
            file: source.file.clone(),
            overrides: source.overrides(),
            options: source.options(),
            out: out.clone(),
            timeout: Some(self.timeout),
            probes: Probes::None,
        }
    }
}

/// Reads the value of `--timeout`.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| "expected a number of seconds above zero".into())
}
