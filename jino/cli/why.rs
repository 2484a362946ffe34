//! `jino why`

use std::path::Path;

use clap::Args;

use super::project::Project;
use super::{Status, terminal};
use crate::report::why::Why;

/// Show the calls that keep a class or method in the image, and the allocations and checks that stay in it
///
/// FILE can also be an image that `jino build` wrote. The exit status is 1 if NAME is not in the image.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino why HashMap.resize
  jino why java.util.TreeMap flight.kdl
  jino why                                   Every allocation and check that stays, with the reason")]
pub struct Arguments {
    /// A class or a method, with or without its package
    name: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(mut self) -> Status {
        // Every other command takes the file first, so that order works here too.
        if let Some(file) = self.name.take_if(|name| is_input(name.as_ref())) {
            let other = std::mem::replace(&mut self.project.source.file, file.into());
            self.name =
                (other != Path::new(super::project::DEFAULT_FILE)).then(|| other.to_string_lossy().into());
        }
        let (description, _) = self.project.image()?;
        let why = Why::new(&description, self.name.as_deref());
        terminal::report(&why, self.json);
        Ok(u8::from(why.domains.is_empty()))
    }
}

fn is_input(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["kdl", "java", "elf"].iter().any(|known| extension == *known))
}
