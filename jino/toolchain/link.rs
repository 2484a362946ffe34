//! Links objects into an image, and explains an image that does not fit its board.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use super::compile::{Object, first_lines};
use super::elf::{Elf, Storage};
use super::files::{self, failure};
use super::store::{Key, Store};
use super::tools::{Outcome, Tool, attempt, capture};
use crate::config::System;
use crate::diagnostic::Diagnostic;
use crate::emit::{BuildPlan, DomainSummary, Output};

pub const IMAGE: &str = "image.elf";
pub const MAP: &str = "image.map";
const LISTING: &str = "image.lst";
/// Makes the linker write an image whatever it finds wrong.
const REGARDLESS: &str = "-Wl,--noinhibit-exec";

pub struct Linker<'a> {
    pub tool: &'a Tool,
    pub store: &'a Store,
    pub system: &'a System,
    pub output: &'a Output,
    pub objects: &'a [Object],
}

impl Linker<'_> {
    /// The store entry that holds [`IMAGE`] and [`MAP`].
    pub fn link(&self, stack_file: &str) -> Result<PathBuf, Diagnostic> {
        self.store.entry(self.key(stack_file).with("image"), |entry| {
            let outcome = self.run(entry, stack_file, &format!("-Wl,-Map={MAP}"))?;
            if outcome.success {
                return Ok(());
            }
            let excess: Vec<_> = outcome.stderr.lines().filter_map(overflow).collect();
            if excess.is_empty() {
                return Err(link_error(&outcome));
            }
            self.run(entry, stack_file, REGARDLESS)?;
            Err(self.does_not_fit(&excess, Elf::read(&entry.join(IMAGE)).ok()))
        })
    }

    /// A trial image and its disassembly, even if it is too large. Its code is that of the final image.
    pub fn trial(&self, stack_file: &str) -> Result<(Elf, String), Diagnostic> {
        let entry = self.store.entry(self.key(stack_file).with("trial"), |entry| {
            let outcome = self.run(entry, stack_file, REGARDLESS)?;
            if !entry.join(IMAGE).exists() {
                return Err(link_error(&outcome));
            }
            let mut objdump = self.tool.companion("objdump")?.command();
            let listing = capture(objdump.current_dir(entry).args(["-d", "--no-show-raw-insn", IMAGE]))?;
            files::replace(&entry.join(LISTING), listing)
        })?;
        Ok((Elf::read(&entry.join(IMAGE))?, files::read_text(&entry.join(LISTING))?))
    }

    fn scripts<'s>(&'s self, stack_file: &'s str) -> impl Iterator<Item = [&'s str; 2]> {
        let scripts = self.output.files.iter().filter(|file| file.path.ends_with(".ld"));
        scripts.map(move |file| {
            [&*file.path, if file.path == BuildPlan::STACK_FILE { stack_file } else { &file.text }]
        })
    }

    fn key(&self, stack_file: &str) -> Key {
        let plan = &self.output.plan;
        Key::default()
            .with(self.tool.identity())
            .with_all(plan.link_flags.iter().chain(&plan.libraries))
            .with_all(self.objects.iter().map(|object| object.folder.as_os_str().as_encoded_bytes()))
            .with_all(self.scripts(stack_file).flatten())
    }

    /// Links in a folder of its own, under the names that the Makefile uses, so that the map reads the same.
    fn run(&self, entry: &Path, stack_file: &str, extra_flag: &str) -> Result<Outcome, Diagnostic> {
        let plan = &self.output.plan;
        let scratch = tempfile::tempdir_in(entry).map_err(failure("write to", entry))?;
        for [path, text] in self.scripts(stack_file) {
            files::replace(&scratch.path().join(path), text)?;
        }
        let mut command = self.tool.command();
        command.current_dir(scratch.path()).args(&plan.link_flags);
        for object in self.objects {
            let name = Path::new(&object.source).with_extension("o");
            let alias = scratch.path().join(&name);
            fs::create_dir_all(alias.parent().unwrap_or(scratch.path()))
                .and_then(|()| fs::copy(object.path(), &alias))
                .map_err(failure("write", &alias))?;
            command.arg(name);
        }
        let outcome = attempt(command.args(&plan.libraries).args([extra_flag, "-o", IMAGE]))?;
        for product in [IMAGE, MAP].into_iter().filter(|product| scratch.path().join(product).exists()) {
            fs::rename(scratch.path().join(product), entry.join(product))
                .map_err(failure("write to", entry))?;
        }
        Ok(outcome)
    }

    fn does_not_fit(&self, excess: &[(bool, u64)], image: Option<Elf>) -> Diagnostic {
        let mut message = format!("the image does not fit {}", self.system.board.name);
        let mut remedies = Vec::new();
        for &(is_ram, bytes) in excess {
            let (memory, region, other) = match self.system.board.flash {
                Some(flash) if !is_ram => ("flash", flash, Storage::Bss),
                _ => ("RAM", self.system.board.ram, Storage::Text),
            };
            write!(
                message,
                "\n{memory} ({} bytes) is too small by {bytes} bytes; the largest parts are:",
                region.size
            )
            .ok();
            let mut pieces: Vec<_> =
                image.iter().flat_map(Elf::pieces).filter(|piece| piece.storage != other).collect();
            pieces.sort_by_key(|piece| std::cmp::Reverse(piece.size));
            for piece in pieces.iter().take(8) {
                write!(message, "\n{:>10}  {}", piece.size, self.name_for_people(piece.name)).ok();
            }
            remedies.push(match is_ram {
                true => "make heaps or stacks smaller",
                false => {
                    "try `optimize \"size\"`, or build for a larger board and read `jino size` and `jino why`"
                }
            });
        }
        Diagnostic::error(message).with_help(remedies.join("; "))
    }

    fn name_for_people(&self, symbol: &str) -> String {
        let mut functions = self.output.domains.iter().flat_map(DomainSummary::java_names);
        let stack = self
            .output
            .plan
            .stacks
            .iter()
            .find(|stack| symbol.strip_suffix("_bottom") == Some(&stack.symbol));
        if let Some(stack) = stack {
            format!("the stack of {}", stack.name)
        } else if let Some(domain) =
            self.system.domains.iter().find(|it| symbol.strip_suffix("_heap_start") == Some(&it.prefix))
        {
            format!("the heap of {}", domain.name)
        } else {
            functions.find(|(own, _)| *own == symbol).map_or(symbol, |(_, name)| name).into()
        }
    }
}

fn link_error(outcome: &Outcome) -> Diagnostic {
    let error = Diagnostic::error(format!("cannot link the image:\n{}", first_lines(&outcome.stderr)));
    if outcome.stderr.contains("undefined reference") {
        error.with_help("each C function that a weavelet calls must be defined in the domain's `c-sources`")
    } else {
        error
    }
}

/// Whether the region that a linker message complains of is RAM, and the bytes that it lacks.
fn overflow(line: &str) -> Option<(bool, u64)> {
    let (region, rest) = line.split_once("region `")?.1.split_once("' overflowed by ")?;
    Some((region.to_lowercase().contains("ram"), rest.split(' ').next()?.parse().ok()?))
}
