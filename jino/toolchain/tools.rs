//! Finds the outside programs that Jino drives, and says how to get those that are missing.

use std::ffi::OsStr;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::files::failure;
use crate::config::{Arch, Board};
use crate::diagnostic::Diagnostic;

/// A program that Jino knows how to ask for.
#[derive(Debug, Clone, Copy)]
pub struct Requirement {
    pub purpose: &'static str,
    /// Tried in this order on PATH.
    pub names: &'static [&'static str],
    /// The environment variable in which a user can give its path.
    pub variable: &'static str,
    pub remedy: &'static str,
}

pub const HOST_CC: Requirement = Requirement {
    purpose: "C compiler for the host",
    names: &["cc", "gcc", "clang"],
    variable: "JINO_HOST_CC",
    remedy: "install GCC (Debian: gcc)",
};
pub const ARM_CC: Requirement = Requirement {
    purpose: "C compiler for Cortex-M",
    names: &["arm-none-eabi-gcc"],
    variable: "JINO_ARM_CC",
    remedy: "install the GNU Arm toolchain (Debian: gcc-arm-none-eabi and libnewlib-arm-none-eabi)",
};
pub const TRICORE_CC: Requirement = Requirement {
    purpose: "C compiler for TriCore",
    names: &["tricore-gcc", "tricore-elf-gcc"],
    variable: "JINO_TRICORE_CC",
    remedy: "install a TriCore GCC with newlib, 9.4 or later (no distribution packages one)",
};
pub const ARM_QEMU: Requirement = Requirement {
    purpose: "emulator for Cortex-M",
    names: &["qemu-system-arm"],
    variable: "JINO_ARM_QEMU",
    remedy: "install QEMU (Debian: qemu-system-arm)",
};
pub const TRICORE_QEMU: Requirement = Requirement {
    purpose: "emulator for TriCore",
    names: &["qemu-system-tricore"],
    variable: "JINO_TRICORE_QEMU",
    remedy: "install QEMU 10 or later (Debian 12: qemu-system-misc from bookworm-backports)",
};
pub const HOST_GDB: Requirement = Requirement {
    purpose: "debugger for the host",
    names: &["gdb"],
    variable: "JINO_HOST_GDB",
    remedy: "install GDB (Debian: gdb)",
};
pub const ARM_GDB: Requirement = Requirement {
    purpose: "debugger for Cortex-M",
    names: &["arm-none-eabi-gdb", "gdb-multiarch"],
    variable: "JINO_ARM_GDB",
    remedy: "install a GDB for Arm (Debian: gdb-multiarch)",
};
pub const TRICORE_GDB: Requirement = Requirement {
    purpose: "debugger for TriCore",
    names: &["tricore-gdb", "tricore-elf-gdb"],
    variable: "JINO_TRICORE_GDB",
    remedy: "install the GDB of your TriCore toolchain",
};

pub const ALL: [Requirement; 8] =
    [HOST_CC, ARM_CC, ARM_QEMU, TRICORE_CC, TRICORE_QEMU, HOST_GDB, ARM_GDB, TRICORE_GDB];

/// The C compiler for a board: the one that the system file chose, or else the first that the board file names.
pub fn compiler(board: &Board, chosen: Option<&Path>) -> Result<Tool, Diagnostic> {
    let requirement = match board.arch {
        Arch::Host => HOST_CC,
        Arch::CortexM => ARM_CC,
        Arch::TriCore => TRICORE_CC,
    };
    let Some(chosen) = chosen else {
        return requirement.find_among(&board.compilers.iter().map(String::as_str).collect::<Vec<_>>());
    };
    locate(chosen.as_os_str()).ok_or_else(|| {
        Diagnostic::error(format!("the chosen C compiler {} is not a program", chosen.display()))
            .with_help(format!("give `toolchain` the path of the {}", requirement.purpose))
    })
}

pub fn debugger(board: &Board) -> Result<Tool, Diagnostic> {
    match board.arch {
        Arch::Host => HOST_GDB.find(),
        Arch::CortexM => ARM_GDB.find(),
        Arch::TriCore => TRICORE_GDB.find(),
    }
}

impl Requirement {
    pub fn find(&self) -> Result<Tool, Diagnostic> {
        self.find_among(self.names)
    }

    fn find_among(&self, names: &[&str]) -> Result<Tool, Diagnostic> {
        let Self { purpose, variable, remedy, .. } = self;
        if let Some(given) = std::env::var_os(variable).filter(|given| !given.is_empty()) {
            return locate(&given).ok_or_else(|| {
                Diagnostic::error(format!("{variable} names {}, which is not a program", given.display()))
                    .with_help(format!("set it to the path of the {purpose}, or unset it"))
            });
        }
        names.iter().find_map(|name| locate(name.as_ref())).ok_or_else(|| {
            Diagnostic::error(format!("the {purpose} is missing: {} is not on PATH", names.join(" or ")))
                .with_help(format!("{remedy}, or set {variable} to its path"))
        })
    }
}

/// A program that exists.
#[derive(Debug, Clone)]
pub struct Tool {
    pub path: PathBuf,
}

impl Tool {
    /// The program that a board file names, by a path or by a name on PATH.
    pub fn named(name: &str) -> Result<Self, Diagnostic> {
        match ALL.iter().find(|known| known.names[0] == name) {
            Some(known) => known.find(),
            None => locate(name.as_ref()).ok_or_else(|| {
                Diagnostic::error(format!("the program {name} is missing"))
                    .with_help("install it and put it on PATH, or give its path in the board file")
            }),
        }
    }

    /// The binutils program, such as `objdump`, that belongs to this compiler.
    pub fn companion(&self, name: &str) -> Result<Self, Diagnostic> {
        let own_name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let sibling = format!("{}{name}", own_name.rfind("gcc").map_or("", |end| &own_name[..end]));
        let ask_compiler = || {
            let answer = capture(self.command().arg(format!("-print-prog-name={name}"))).ok()?;
            locate(answer.trim().as_ref())
        };
        locate(self.path.with_file_name(&sibling).as_os_str()).or_else(ask_compiler).ok_or_else(|| {
            Diagnostic::error(format!("{sibling} is missing"))
                .with_help(format!("install the binutils that belong to {}", self.path.display()))
        })
    }

    pub fn command(&self) -> Command {
        Command::new(&self.path)
    }

    /// Changes when the program is replaced, and costs no run of it.
    pub fn identity(&self) -> String {
        let stamp = self.path.metadata().map(|file| (file.len(), file.mtime(), file.mtime_nsec()));
        format!("{} {:?}", self.path.display(), stamp.ok())
    }

    /// The first line of `--version`.
    pub fn version(&self) -> Option<String> {
        capture(self.command().arg("--version")).ok()?.lines().next().map(str::to_owned)
    }

    /// The first two numbers of the version.
    pub fn release(&self) -> Option<(u32, u32)> {
        self.version()?.split_whitespace().find_map(|word| {
            let mut numbers = word.split('.').map(str::parse);
            Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
        })
    }
}

fn locate(name: &OsStr) -> Option<Tool> {
    let runnable = |path: &PathBuf| {
        path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    let found = if Path::new(name).components().count() > 1 {
        Some(PathBuf::from(name)).filter(runnable)
    } else {
        std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(name)).find(runnable)
    };
    Some(Tool { path: std::path::absolute(found?).ok()? })
}

/// What a program printed, and whether it succeeded.
pub struct Outcome {
    pub success: bool,
    pub stdout: String,
    pub stderr: String,
}

/// Runs a program to its end, with its messages in English so that they can be recognised.
pub fn attempt(command: &mut Command) -> Result<Outcome, Diagnostic> {
    let output = command.env("LC_ALL", "C").stdin(Stdio::null()).output();
    let output = output.map_err(failure("run", command.get_program().as_ref()))?;
    Ok(Outcome {
        success: output.status.success(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    })
}

/// The standard output of a program that must succeed.
pub fn capture(command: &mut Command) -> Result<String, Diagnostic> {
    let outcome = attempt(command)?;
    if outcome.success {
        return Ok(outcome.stdout);
    }
    Err(Diagnostic::error(format!(
        "{} failed:\n{}",
        command.get_program().display(),
        outcome.stderr.trim_end()
    )))
}
