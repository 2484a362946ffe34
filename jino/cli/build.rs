//! `jino build`

use clap::Args;

use super::project::Project;
use super::{Status, terminal};
use crate::config::{Arch, Region, TriCore};
use crate::report::page::page;
use crate::report::table::{grouped, percent};
use crate::toolchain::files;

/// Build the image, and the C with its Makefile
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino build                           Build system.kdl into build/
  jino build flight.kdl --target netduinoplus2 --out firmware")]
pub struct Arguments {
    /// Also write an HTML page of the domains, the memory map, sizes and stacks
    #[arg(long)]
    report: bool,
    #[command(flatten)]
    project: Project,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let (system, image) = self.project.load_and_build()?;
        let (board, sizes) = (&system.board, image.description.sizes);
        let usage = |bytes: u64, region: Option<Region>| {
            let share = |region: Region| {
                format!(" of {} B, {:.1}%", grouped(region.size), percent(bytes, region.size))
            };
            let region = region.filter(|_| board.arch != Arch::Host);
            format!("{:>10} B{}", grouped(bytes), region.map(share).unwrap_or_default())
        };
        let stacks = image.description.stacks.iter();
        let save_areas: u64 = stacks.filter_map(|stack| Some(stack.save_areas.as_ref()?.count)).sum();
        let saved_bytes = save_areas * TriCore::SAVE_AREA_BYTES;
        terminal::print(format_args!(
            "{} for {}\n  flash {}\n  RAM   {}\n",
            image.path.display(),
            board.name,
            usage(sizes.flash(), board.flash),
            usage(sizes.ram() - saved_bytes, Some(board.ram)),
        ));
        if let Some(port) = &board.tricore {
            terminal::print(format_args!("  calls {}\n", usage(saved_bytes, Some(port.save_areas))));
        }
        if self.report {
            let path = image.sibling("html");
            files::replace(&path, page(&system, &image)?)?;
            terminal::print(format_args!("  report {}\n", path.display()));
        }
        Ok(0)
    }
}
