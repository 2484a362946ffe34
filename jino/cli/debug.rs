//! `jino debug`

use std::ffi::OsString;
use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{io, thread};

use clap::Args;

use super::Status;
use super::project::Project;
use crate::config::{Arch, Board, Domain, Value};
use crate::diagnostic::Diagnostic;
use crate::emit::File;
use crate::toolchain::files::failure;
use crate::toolchain::run::{self, Options, Terminal};
use crate::toolchain::{Image, process, tools};

/// The script by which gdb shows Java objects.
const PRINTER: &str = "jino_objects.py";

/// Build a system, and start it under gdb, with breakpoints and stepping on Java lines
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino debug --target mps2-an386             Then: break Main.java:12, continue, next, locals
  jino debug -- -batch -x session.gdb")]
pub struct Arguments {
    /// Debug the image as it ships. Otherwise nothing is optimised, so that steps follow the source
    #[arg(long)]
    optimized: bool,
    #[command(flatten)]
    project: Project,
    /// Further arguments for gdb
    #[arg(last = true, value_name = "GDB_ARGUMENTS")]
    gdb: Vec<OsString>,
}

impl Arguments {
    pub fn execute(mut self) -> Status {
        self.project.source.no_optimize |= !self.optimized;
        let mut system = self.project.source.load()?;
        for domain in system.domains.iter_mut().filter(|_| !self.optimized) {
            domain.properties.insert(Domain::DEBUGGED.into(), Value::Bool(true));
        }
        let mut gdb = tools::debugger(&system.board)?.command();
        let mut output = self.project.source.compile(&system)?;
        for unit in &mut output.plan.units {
            let is_java = system.domains.iter().any(|domain| unit.source == format!("{}.c", domain.prefix));
            unit.flags.push("-g".into());
            unit.flags.extend(["-O0".into()].into_iter().filter(|_| is_java && !self.optimized));
        }
        // The records of dropped functions stay behind at address 0, where gdb takes them for real code.
        output
            .plan
            .link_flags
            .extend(["-Wl,--no-gc-sections".into()].into_iter().filter(|_| !self.optimized));
        output.files.push(File { path: PRINTER.into(), text: include_str!("jino_objects.py").into() });
        let image = self.project.build(&system, &output)?;

        gdb.arg("-quiet").arg("-directory").arg(self.project.out.join("c"));
        for source in system.domains.iter().flat_map(|domain| &domain.sources) {
            gdb.arg("-directory")
                .arg(source.path.parent().filter(|_| source.path.is_file()).unwrap_or(&source.path));
        }
        gdb.arg(&image.path);
        if !self.optimized {
            gdb.arg("-x").arg(self.project.out.join("c").join(PRINTER));
        }
        let status = match system.board.arch {
            Arch::Host => process::in_foreground(gdb.args(["-ex", "starti"]).args(&self.gdb))?,
            Arch::CortexM | Arch::TriCore => self.in_emulator(&image, &system.board, &mut gdb)?,
        };
        Ok(status.code().unwrap_or(1) as u8)
    }

    /// The emulator waits at its first instruction, on a socket that only this user can reach.
    fn in_emulator(&self, image: &Image, board: &Board, gdb: &mut Command) -> Result<ExitStatus, Diagnostic> {
        let folder = tempfile::tempdir().map_err(failure("write to", &std::env::temp_dir()))?;
        let socket = folder.path().join("gdb");
        let server =
            format!("socket,id=gdb,server=on,wait=off,path={}", socket.to_string_lossy().replace(',', ",,"));
        let emulator_arguments =
            ["-S", "-chardev", &server, "-gdb", "chardev:gdb"].map(OsString::from).into();
        let mut emulator = run::start(image, board, &Options { emulator_arguments, ..Options::default() })?;
        while !socket.exists() && !emulator.has_ended() && !process::was_interrupted() {
            thread::sleep(Duration::from_millis(10));
        }
        gdb.arg("-ex").arg(format!("target remote {}", socket.display())).args(&self.gdb);
        thread::scope(|scope| {
            scope.spawn(|| {
                run::follow(
                    emulator,
                    board,
                    None,
                    &mut Terminal::new(&image.description, &image.elf, io::stdout(), io::stderr()),
                )
            });
            let status = process::in_foreground(gdb);
            process::end_all();
            status
        })
    }
}
