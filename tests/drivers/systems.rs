//! Runs a whole system, and compares what it prints with `expected.txt`.

use std::fs;
use std::path::Path;

use libtest_mimic::{Completion, Failed, Trial};

use super::options::{Options, RUN_OPTIONS};
use super::runs::Run;
use super::support::{Finished, entries, in_scratch, repository, stem};

const OPTIONS: &[&str] = &["system", "variant", "status", "stderr", "stdin"];

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for case in entries(&repository().join("tests/systems"))
        .into_iter()
        .filter(|case| case.join("system.kdl").exists())
    {
        let options = Options::read(&case.join("system.kdl"), &[RUN_OPTIONS, OPTIONS]);
        for run in Run::all(&options) {
            let (case, options) = (case.clone(), options.clone());
            let name = format!("systems/{}/{}", stem(&case), run.name());
            trials.push(Trial::ignorable_test(name.clone(), move || match run.reason_to_skip() {
                Some(reason) => Ok(Completion::ignored_with(reason)),
                None => {
                    in_scratch(&name, |out| test(&case, &options, &run, out)).map(|()| Completion::Completed)
                }
            }));
        }
    }
    trials
}

fn test(case: &Path, options: &Options, run: &Run, out: &Path) -> Result<(), Failed> {
    let file = options.paths("system").pop().unwrap_or(case.join("system.kdl"));
    let mut command = run.command(&file, out, options, true);
    command
        .current_dir(case)
        .args(options.texts("variant").iter().flat_map(|variant| ["--variant", variant]));
    let finished = Finished::run(&mut command, &options.texts("stdin").concat())?;
    finished.printed(&fs::read_to_string(case.join("expected.txt"))?)?;
    finished.has_status(options.number("status").unwrap_or(0) as i32)?;
    options.texts("stderr").iter().try_for_each(|text| finished.complained(text).map(drop))
}
