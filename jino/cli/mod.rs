//! The `jino` command, with one file for each subcommand.
//!
//! Standard output holds only what was asked for: a program's output or a report. Diagnostics and progress go to
//! standard error, and progress only to a terminal.

mod api;
mod bench;
mod build;
mod check;
mod completions;
mod debug;
mod decode;
mod doctor;
mod flash;
mod heap;
mod new;
mod profile;
mod project;
mod regions;
mod run;
mod size;
mod stack;
mod suite;
mod targets;
mod terminal;
mod why;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::diagnostic::Errors;
use crate::toolchain::{self, process};

/// The exit status after bad input or a missing tool.
const BAD_INPUT: u8 = 2;
/// The exit status after a fault in Jino itself, as Rust has it.
const INTERNAL_ERROR: u8 = 101;
/// Deeply nested input makes parsers recurse. Untouched stack costs nothing.
const STACK_BYTES: usize = 64 << 20;

/// An exit status, or what kept the command from finishing.
type Status = Result<u8, Errors>;

/// Compiles Java and one KDL system file into microcontroller firmware
#[derive(Parser)]
#[command(name = "jino", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  jino run Hello.java                  Run one Java file on a Cortex-M4 in QEMU
  jino new blink && cd blink           Start a project
  jino run --target mps2-an386         Run it on a Cortex-M4 in QEMU
  jino build --target microbit         Write build/blink.elf, .bin and .hex";

#[derive(Subcommand)]
enum Command {
    New(new::Arguments),
    Check(check::Arguments),
    Build(build::Arguments),
    Run(run::Arguments),
    Debug(debug::Arguments),
    Flash(flash::Arguments),
    Decode(decode::Arguments),
    Size(size::Arguments),
    Why(why::Arguments),
    Stack(stack::Arguments),
    Heap(heap::Arguments),
    Profile(profile::Arguments),
    Regions(regions::Arguments),
    Bench(bench::Arguments),
    Suite(suite::Arguments),
    Targets(targets::Arguments),
    Doctor(doctor::Arguments),
    Api(api::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    fn execute(self) -> Status {
        match self {
            Self::New(arguments) => arguments.execute(),
            Self::Check(arguments) => arguments.execute(),
            Self::Build(arguments) => arguments.execute(),
            Self::Run(arguments) => arguments.execute(),
            Self::Debug(arguments) => arguments.execute(),
            Self::Flash(arguments) => arguments.execute(),
            Self::Decode(arguments) => arguments.execute(),
            Self::Size(arguments) => arguments.execute(),
            Self::Why(arguments) => arguments.execute(),
            Self::Stack(arguments) => arguments.execute(),
            Self::Heap(arguments) => arguments.execute(),
            Self::Profile(arguments) => arguments.execute(),
            Self::Regions(arguments) => arguments.execute(),
            Self::Bench(arguments) => arguments.execute(),
            Self::Suite(arguments) => arguments.execute(),
            Self::Targets(arguments) => arguments.execute(),
            Self::Doctor(arguments) => arguments.execute(),
            Self::Api(arguments) => arguments.execute(),
            Self::Completions(arguments) => arguments.execute(),
        }
    }
}

pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    for name in toolchain::ambient_flags() {
        // SAFETY: no other thread exists yet.
        unsafe { std::env::remove_var(name) };
    }
    rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build_global().ok();
    let worker =
        std::thread::Builder::new().name("jino".into()).stack_size(STACK_BYTES).spawn(|| command.execute());
    ExitCode::from(match worker.map(std::thread::JoinHandle::join) {
        Ok(Ok(Ok(status))) => status,
        Ok(Ok(Err(_))) if process::was_interrupted() => process::INTERRUPTED_STATUS,
        Ok(Ok(Err(errors))) => {
            terminal::diagnose(&errors.0);
            BAD_INPUT
        }
        Ok(Err(_panic)) => {
            terminal::remark("This is a bug in Jino. Please report it, with the input that caused it.");
            INTERNAL_ERROR
        }
        Err(error) => {
            terminal::remark(format!("cannot start a thread: {error}"));
            INTERNAL_ERROR
        }
    })
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn every_command_is_well_formed_and_has_examples() {
        let cli = super::Cli::command();
        for command in cli.get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(help.contains(&format!("jino {}", command.get_name())), "{}", command.get_name());
        }
        cli.debug_assert();
    }
}
