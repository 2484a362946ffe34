//! The end-to-end tests. Cases are data files under `tests/`, and each kind has one driver.
//!
//! `tests/README.md` describes the cases, their options and the environment variables that steer a run.

mod drivers;
mod fuzz;

use drivers::{commands, diagnostics, java, systems, tricore};

fn main() -> std::process::ExitCode {
    let arguments = libtest_mimic::Arguments::from_args();
    let trials = match java::outside_folder() {
        Some(folder) => java::outside_trials(&folder),
        None => [
            commands::trials(),
            java::trials(),
            fuzz::trials(),
            systems::trials(),
            tricore::trials(),
            diagnostics::trials(),
        ]
        .into_iter()
        .flatten()
        .collect(),
    };
    let conclusion = libtest_mimic::run(&arguments, trials);
    java::print_pass_counts();
    conclusion.exit_code()
}
