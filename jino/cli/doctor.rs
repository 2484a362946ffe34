//! `jino doctor`

use std::fmt::Write;

use clap::Args;

use super::{Status, terminal};
use crate::classes::Jdk;
use crate::config::{self, Arch};
use crate::diagnostic::Diagnostic;
use crate::report::table::Table;
use crate::toolchain::{run, tools};

/// Say which tools are found, which are missing and how to get them
///
/// The exit status is 1 if no board can be built for.
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino doctor")]
pub struct Arguments {}

impl Arguments {
    pub fn execute(self) -> Status {
        let jdk = Jdk::find().map(|jdk| format!("Java {} ({})", jdk.release, jdk.home.display()));
        let mut text = finding("JDK", &jdk);
        for requirement in tools::ALL {
            let describe = |tool: tools::Tool| {
                format!("{} ({})", tool.version().unwrap_or_default(), tool.path.display())
            };
            text += &finding(requirement.purpose, &requirement.find().map(describe));
        }

        let mut table = Table::new(["board", "build", "run"]);
        let mut can_build_any = false;
        for board in config::builtin_boards()? {
            let builds = jdk.is_ok() && tools::compiler(&board, None).is_ok();
            can_build_any |= builds;
            let emulator = (board.arch != Arch::Host).then(|| run::emulator(&board).err()).flatten();
            let runs = emulator.map_or(yes_or_no(builds), |problem| format!("no: {}", problem.message));
            table.row([board.name, yes_or_no(builds), runs]);
        }
        terminal::print(format_args!("{text}\n{table}"));
        Ok(u8::from(!can_build_any))
    }
}

fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "no" }.into()
}

fn finding(purpose: &str, result: &Result<String, Diagnostic>) -> String {
    match result {
        Ok(found) => format!("found    {purpose}: {found}\n"),
        Err(problem) => {
            let mut text = format!("missing  {purpose}\n");
            for line in [&problem.message].into_iter().chain(&problem.help) {
                writeln!(text, "           {line}").ok();
            }
            text
        }
    }
}
