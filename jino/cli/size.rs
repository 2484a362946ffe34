//! `jino size`

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::project::Project;
use super::{Status, terminal};
use crate::diagnostic::Diagnostic;
use crate::report::{self, size::Size};
use crate::toolchain::elf::Elf;
use crate::toolchain::{Description, files};

/// Show what fills flash and RAM, by domain, package and method
///
/// FILE can also be an image that `jino build` wrote.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino size --target mps2-an386
  jino size --compare build/flight.elf       What changed since the last build
  jino size --json > before.json             Later: jino size --compare before.json")]
pub struct Arguments {
    /// Show what changed since an earlier image, or an earlier output of --json
    #[arg(long, value_name = "EARLIER", value_hint = ValueHint::FilePath)]
    compare: Option<PathBuf>,
    /// How many packages and methods to list
    #[arg(long, value_name = "COUNT", default_value_t = 20)]
    top: usize,
    /// Print everything, as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(self) -> Status {
        // First, as the build may replace it.
        let earlier = self.compare.as_deref().map(read_earlier).transpose()?;
        let (description, elf) = self.project.image()?;
        let size = Size::new(&description, &elf, self.top);
        match earlier {
            Some(earlier) => terminal::report(&size.against(&earlier), self.json),
            None => terminal::report(&size, self.json),
        }
        Ok(0)
    }
}

fn read_earlier(path: &Path) -> Result<Size, Diagnostic> {
    if path.extension().is_some_and(|extension| extension == "elf") {
        Ok(Size::new(&Description::beside(path)?, &Elf::read(path)?, 0))
    } else {
        files::read_versioned(path, report::VERSION)
    }
}
