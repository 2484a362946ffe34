//! The way from emitted C to the files of the output folder.

use std::path::{Path, PathBuf};

use super::compile::{Compiler, Object};
use super::elf::Elf;
use super::folder::OutputFolder;
use super::image::{Description, Image, StackUse};
use super::link::{self, Linker};
use super::store::Store;
use super::{callgraph, files, stacks, tools};
use crate::config::{Arch, System};
use crate::diagnostic::{Diagnostic, Errors};
use crate::emit::{BuildPlan, File, Output, StackSize};

/// Flags that follow Jino's own in every C compilation, as in `JINO_C_FLAGS=-O0` for a quick build.
const USERS_FLAGS: &str = "JINO_C_FLAGS";
/// Lists the languages, `c` and `java`, whose compilers must not warn.
const DENY_WARNINGS: &str = "JINO_DENY_WARNINGS";

/// Writes the C folder, and builds `<out>/<system>.elf` and its siblings from it.
pub fn build(system: &System, output: &Output, out: &Path) -> Result<Image, Errors> {
    let folder = OutputFolder::lock(out)?;
    let store = Store::open(folder.root())?;
    store.trim();

    // Stack sizes are known only after compiling. The last ones stay until then, so that they are not written twice.
    let last_sizes = files::read_text(&folder.c_folder().join(BuildPlan::STACK_FILE)).ok();
    folder.write_c(&with_stack_file(&output.files, last_sizes.as_deref()))?;
    let linked = compile_and_link(system, output, &folder, &store);
    let new_sizes = linked.as_ref().ok().map(|linked| stack_file(&output.plan, &linked.stacks));
    folder.write_c(&with_stack_file(&output.files, new_sizes.as_deref()))?;
    let Linked { entry, stacks, warnings } = linked?;

    let private_path = entry.join(link::IMAGE);
    let elf = Elf::read(&private_path)?;
    let description = Description {
        version: Description::VERSION,
        system: system.name.clone(),
        board: system.board.name.clone(),
        sizes: elf.sizes(),
        stacks,
        prefixes: system.domains.iter().map(|domain| domain.prefix.clone()).collect(),
        domains: output.domains.clone(),
    };
    let image =
        Image { path: out.join(format!("{}.elf", system.name)), private_path, elf, description, warnings };
    files::replace_json(&image.sibling(Description::EXTENSION), &image.description)?;
    files::replace(&image.sibling("map"), files::read(&entry.join(link::MAP))?)?;
    if system.board.arch != Arch::Host {
        files::replace(&image.sibling("bin"), image.elf.to_binary())?;
        files::replace(&image.sibling("hex"), image.elf.to_intel_hex())?;
    }
    files::replace_executable(&image.path, &image.elf.bytes)?;
    Ok(image)
}

struct Linked {
    entry: PathBuf,
    stacks: Vec<StackUse>,
    warnings: Vec<Diagnostic>,
}

fn compile_and_link(
    system: &System,
    output: &Output,
    folder: &OutputFolder,
    store: &Store,
) -> Result<Linked, Errors> {
    let (plan, c_folder) = (&output.plan, folder.c_folder());
    let tool = tools::compiler(&system.board, system.toolchain.as_deref()).map_err(|mut missing| {
        missing.message += &format!("\nthe C and its Makefile have been written to {}", c_folder.display());
        missing
    })?;
    let users_flags = std::env::var(USERS_FLAGS).unwrap_or_default();
    let frame_sizes = (system.board.arch != Arch::Host).then_some("-fstack-usage");
    let extra_flags =
        frame_sizes.into_iter().chain(users_flags.split_whitespace()).map(str::to_owned).collect();
    let compiler = Compiler { tool: &tool, store, folder: &c_folder, files: &output.files, extra_flags };
    let objects = compiler.compile_all(&plan.units)?;
    let mut warnings: Vec<_> = objects.iter().filter_map(Object::warnings).collect();
    if !warnings.is_empty()
        && std::env::var(DENY_WARNINGS).is_ok_and(|list| list.split(',').any(|item| item == "c"))
    {
        warnings.push(Diagnostic::error(format!("{DENY_WARNINGS} makes these warnings errors")));
        return Err(Errors(warnings));
    }

    let linker = Linker { tool: &tool, store, system, output, objects: &objects };
    let mut stacks = Vec::new();
    if !plan.stacks.is_empty() {
        let (trial, listing) =
            linker.trial(&plan.stack_file(&vec![StackSize::default(); plan.stacks.len()]))?;
        let functions = callgraph::read(system, output, &objects, &trial, &listing);
        stacks = stacks::size(system, plan, &functions, &mut warnings)?;
    }
    Ok(Linked { entry: linker.link(&stack_file(plan, &stacks))?, stacks, warnings })
}

fn stack_file(plan: &BuildPlan, stacks: &[StackUse]) -> String {
    let size = |stack: &StackUse| StackSize {
        bytes: stack.bytes,
        reserve: stack.reserve.unwrap_or(0),
        areas: stack.save_areas.as_ref().map_or(0, |used| used.count),
        reserved_areas: stack.save_areas.as_ref().map_or(0, |used| used.reserve),
    };
    plan.stack_file(&stacks.iter().map(size).collect::<Vec<_>>())
}

fn with_stack_file(files: &[File], text: Option<&str>) -> Vec<File> {
    let mut files = files.to_vec();
    if let Some((file, text)) = files.iter_mut().find(|file| file.path == BuildPlan::STACK_FILE).zip(text) {
        file.text = text.into();
    }
    files
}
