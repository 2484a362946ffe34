//! `jino suite`: Java programs against their twins in C, and against recorded figures.
//!
//! A suite is a folder laid out as `domains/bench`, whose README says what a program must print.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::experiment::{Experiment, side_by_side};
use super::table::{Table, grouped, relative_change};
use crate::classes::Jdk;
use crate::config::{Arch, Board, System, TaskBody};
use crate::diagnostic::{Diagnostic, Errors};
use crate::toolchain::files::{self, failure};
use crate::toolchain::{Image, run, tools};

/// The runs of each program on the host, of which the best counts. HotSpot is warm after far fewer.
const HOST_REPEATS: &str = "300";
/// How much worse than its record a figure may get, in percent.
const TOLERANCE: u64 = 2;
const TWIN_FLAGS: [&str; 5] =
    ["-O2", "-ffp-contract=off", "-fno-math-errno", "-ffunction-sections", "-Wl,--gc-sections"];

#[derive(Serialize, Deserialize)]
pub struct Suite {
    pub version: u32,
    /// The C compiler's version. Figures repeat exactly only with the same one.
    pub compiler: String,
    pub programs: BTreeMap<String, Program>,
}

#[derive(Serialize, Deserialize)]
pub struct Program {
    pub java: Figures,
    pub c: Figures,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub host: Option<HostTimes>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Figures {
    pub instructions: u64,
    pub flash: u64,
}

/// In nanoseconds.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct HostTimes {
    pub jino: u64,
    pub c: u64,
    pub hotspot: u64,
}

/// What one run printed.
#[derive(Clone, Copy)]
struct Reading {
    checksum: i64,
    nanoseconds: u64,
}

impl Suite {
    /// The programs of a suite, in order.
    pub fn programs_in(folder: &Path) -> Result<Vec<String>, Diagnostic> {
        let entries = std::fs::read_dir(folder).map_err(failure("read", folder))?.flatten();
        let programs = entries.filter(|entry| entry.path().join("system.kdl").is_file());
        let mut names: Vec<_> =
            programs.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
        names.sort();
        Ok(names)
    }

    /// Runs the named programs. `base.file` is the suite's folder.
    pub fn run(
        base: &Experiment,
        names: &[String],
        on_host: bool,
        progress: &(dyn Fn(String) + Sync),
    ) -> Result<Self, Errors> {
        let contests: Vec<_> = names.iter().map(|name| Contest::new(base, name)).collect();
        let results = side_by_side(&contests, |contest| {
            progress(format!("Building and running {}", contest.name));
            contest.on_the_board()
        });
        let mut suite = Self { version: super::VERSION, compiler: String::new(), programs: BTreeMap::new() };
        for (contest, result) in contests.iter().zip(results) {
            let (mut program, checksum, compiler) = result?;
            // One at a time, as these times are real.
            if on_host {
                progress(format!("Timing {} on the host", contest.name));
                program.host = Some(contest.on_the_host(checksum)?);
            }
            suite.compiler = compiler;
            suite.programs.insert(contest.name.into(), program);
        }
        Ok(suite)
    }

    /// The Java figures that are too much worse than their records, or have none.
    pub fn regressions(&self, recorded: &Self) -> Vec<String> {
        let mut found = Vec::new();
        for (name, Program { java: now, .. }) in &self.programs {
            let Some(Program { java: record, .. }) = recorded.programs.get(name) else {
                found.push(format!("{name} has no record"));
                continue;
            };
            for (what, now, record) in [
                ("instructions", now.instructions, record.instructions),
                ("bytes of flash", now.flash, record.flash),
            ] {
                if 100 * now > (100 + TOLERANCE) * record {
                    found.push(format!(
                        "{name} takes {} {what}, {} on its record of {}",
                        grouped(now),
                        relative_change(now, record),
                        grouped(record)
                    ));
                }
            }
        }
        found
    }
}

/// One program and its twin.
struct Contest<'a> {
    name: &'a str,
    suite: &'a Path,
    experiment: Experiment,
}

impl<'a> Contest<'a> {
    fn new(base: &'a Experiment, name: &'a str) -> Self {
        let experiment = Experiment {
            file: base.file.join(name).join("system.kdl"),
            out: base.out.join(name),
            ..base.clone()
        };
        Self { name, suite: &base.file, experiment }
    }

    /// The figures, the checksum and the C compiler's version.
    fn on_the_board(&self) -> Result<(Program, i64, String), Errors> {
        let system = self.experiment.load()?;
        let image = self.experiment.build(&system)?;
        let twin = Image::foreign(self.build_twin(&system, &self.experiment.out)?)?;
        let (java, c) = (self.run(&image, &system.board)?, self.run(&twin, &system.board)?);
        self.agree("C", c, java.checksum)?;
        let figures = |reading: Reading, image: &Image| Figures {
            instructions: reading.nanoseconds,
            flash: image.elf.sizes().flash(),
        };
        let compiler =
            tools::compiler(&system.board, system.toolchain.as_deref())?.version().unwrap_or_default();
        Ok((
            Program { java: figures(java, &image), c: figures(c, &twin), host: None },
            java.checksum,
            compiler,
        ))
    }

    fn on_the_host(&self, checksum: i64) -> Result<HostTimes, Errors> {
        let mut experiment = Experiment { out: self.experiment.out.join("host"), ..self.experiment.clone() };
        experiment.overrides.target = Some("host".into());
        let mut system = experiment.load()?;
        for task in
            system.domains.iter_mut().flat_map(|domain| &mut domain.tasks).filter(|task| !task.collector)
        {
            task.body = TaskBody::Main { args: vec![HOST_REPEATS.into()] };
        }
        let jino = self.run(&experiment.build(&system)?, &system.board)?;
        let mut c = Command::new(self.build_twin(&system, &experiment.out)?);
        let time = |who: &str, command: &mut Command| {
            let outcome = tools::attempt(command.arg(HOST_REPEATS))?;
            self.agree(who, self.read(&(outcome.stdout + &outcome.stderr))?, checksum)
        };
        let hotspot = time("HotSpot", &mut hotspot(&system, &experiment.out)?)?;
        Ok(HostTimes {
            jino: self.agree("Jino on the host", jino, checksum)?,
            c: time("C on the host", &mut c)?,
            hotspot,
        })
    }

    fn build_twin(&self, system: &System, out: &Path) -> Result<PathBuf, Diagnostic> {
        let (board, harness, twin) = (&system.board, self.suite.join("harness"), out.join("twin.elf"));
        let mut command = tools::compiler(board, system.toolchain.as_deref())?.command();
        command
            .args(&board.cpu_flags)
            .args(TWIN_FLAGS)
            .args(["-Wall", "-Wextra", "-Werror", "-I"])
            .arg(&harness);
        if board.arch != Arch::Host {
            command.args(["-nostartfiles", "-T"]).arg(harness.join(format!("{}.ld", board.name)));
        }
        command.arg(self.suite.join(self.name).join(format!("{}.c", self.name)));
        command.args([harness.join("harness.c"), harness.join(format!("{}.c", board.name))]);
        tools::capture(command.args(["-lm", "-o"]).arg(&twin))?;
        Ok(twin)
    }

    fn run(&self, image: &Image, board: &Board) -> Result<Reading, Diagnostic> {
        let options =
            run::Options { timeout: self.experiment.timeout, real_clock: true, ..run::Options::default() };
        let transcript = run::transcribe(image, board, &options)?;
        self.read(&(transcript.output + &transcript.error))
    }

    fn read(&self, printed: &str) -> Result<Reading, Diagnostic> {
        let value = |label: &str| printed.split_once(label)?.1.lines().next()?.parse::<i64>().ok();
        let reading = || {
            Some(Reading {
                checksum: value("checksum=")?,
                nanoseconds: value("nanoseconds=")?.try_into().ok()?,
            })
        };
        reading().ok_or_else(|| {
            Diagnostic::error(format!("{} printed no checksum and time:\n{}", self.name, printed.trim_end()))
        })
    }

    /// The time of a run that has the right checksum.
    fn agree(&self, who: &str, reading: Reading, checksum: i64) -> Result<u64, Diagnostic> {
        if reading.checksum == checksum {
            return Ok(reading.nanoseconds);
        }
        Err(Diagnostic::error(format!(
            "{}: {who} gives the checksum {}, and Jino on the board {checksum}",
            self.name, reading.checksum
        )))
    }
}

/// Compiles a system's Java, and gives the command that runs its first task on the JVM.
fn hotspot(system: &System, out: &Path) -> Result<Command, Diagnostic> {
    let (jdk, domain, classes) = (Jdk::find()?, &system.domains[0], out.join("classes"));
    let files =
        domain.sources.iter().flat_map(|source| walkdir::WalkDir::new(&source.path).into_iter().flatten());
    let is_portable = |path: &PathBuf| {
        path.extension().is_some_and(|extension| extension == "java")
            && files::read_text(path).is_ok_and(|text| !text.contains("keso.core"))
    };
    let sources = files.map(walkdir::DirEntry::into_path).filter(is_portable);
    tools::capture(Command::new(jdk.javac()).args(["-encoding", "UTF-8", "-d"]).arg(&classes).args(sources))?;
    let mut java = Command::new(jdk.home.join("bin/java"));
    java.arg("-cp").arg(classes).args(domain.tasks.first().map(|task| &task.class));
    Ok(java)
}

impl fmt::Display for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let on_board =
            |pick: fn(Figures) -> u64| move |program: &Program| Some((pick(program.java), pick(program.c)));
        let instructions = on_board(|figures| figures.instructions);
        let flash = on_board(|figures| figures.flash);
        write!(
            f,
            "{}",
            self.table(&[([">instructions", ">in C"], &instructions), ([">flash", ">in C"], &flash)])
        )?;
        if self.programs.values().any(|program| program.host.is_some()) {
            let c = |program: &Program| program.host.map(|times| (times.jino, times.c));
            let hotspot = |program: &Program| program.host.map(|times| (times.jino, times.hotspot));
            write!(
                f,
                "\n{}",
                self.table(&[([">host ns", ">in C"], &c), ([">host ns", ">on HotSpot"], &hotspot)])
            )?;
        }
        Ok(())
    }
}

/// Two headings, and the figure of ours and of the rival that go under them.
type Pairing<'a> = ([&'a str; 2], &'a dyn Fn(&Program) -> Option<(u64, u64)>);

impl Suite {
    fn table(&self, pairings: &[Pairing]) -> Table {
        let ratio = |(ours, theirs): (u64, u64)| ours as f64 / theirs.max(1) as f64;
        let mut table = Table::new(
            ["program"]
                .into_iter()
                .chain(pairings.iter().flat_map(|([ours, theirs], _)| [*ours, *theirs, ">ratio"])),
        );
        for (name, program) in &self.programs {
            let pairs = pairings.iter().filter_map(|(_, pick)| pick(program));
            table.row([name.clone()].into_iter().chain(
                pairs.flat_map(|pair| [grouped(pair.0), grouped(pair.1), format!("{:.2}", ratio(pair))]),
            ));
        }
        let means = pairings.iter().flat_map(|(_, pick)| {
            let logarithms = self.programs.values().filter_map(pick).map(|pair| ratio(pair).ln());
            [
                String::new(),
                String::new(),
                format!("{:.2}", (logarithms.sum::<f64>() / self.programs.len() as f64).exp()),
            ]
        });
        table.row(["geometric mean".into()].into_iter().chain(means));
        table
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_may_get_two_percent_worse_and_no_more() {
        let suite = |instructions, flash| {
            let java = Figures { instructions, flash };
            Suite {
                version: 1,
                compiler: String::new(),
                programs: [("sort".into(), Program { java, c: java, host: None })].into(),
            }
        };
        assert!(suite(1020, 50).regressions(&suite(1000, 100)).is_empty());
        assert_eq!(
            suite(1021, 100).regressions(&suite(1000, 100)),
            ["sort takes 1,021 instructions, +2.1% on its record of 1,000"]
        );
    }
}
