//! Gives Jino bad input, and compares its messages with a snapshot.

use std::path::Path;

use libtest_mimic::{Failed, Trial};

use super::options::Options;
use super::support::{Finished, entries, in_scratch, jino, repository, stem};

pub fn trials() -> Vec<Trial> {
    let trial = |case: std::path::PathBuf| {
        let file = if case.is_dir() { case.join("system.kdl") } else { case.clone() };
        let is_case = file.is_file()
            && file.extension().is_some_and(|extension| extension == "kdl" || extension == "java");
        let name = format!("diagnostics/{}", stem(&case));
        is_case.then(|| {
            Trial::test(name.clone(), move || in_scratch(&name, |out| test(&stem(&case), &file, out)))
        })
    };
    entries(&repository().join("tests/diagnostics")).into_iter().filter_map(trial).collect()
}

fn test(name: &str, file: &Path, out: &Path) -> Result<(), Failed> {
    let folder = file.parent().unwrap();
    let mut command = jino();
    match &Options::read(file, &[&["command"]]).texts("command")[..] {
        [] => command.arg("check"),
        words => command.args(words).arg("--out").arg(out),
    };
    let finished = Finished::run(command.arg(file.file_name().unwrap()).current_dir(folder), "")?;
    finished.has_status(2)?.printed("")?;

    let messages = finished
        .stderr
        .replace(&format!("{}/", folder.display()), "")
        .replace(&*out.to_string_lossy(), "OUT")
        .replace(&format!("{}/", repository().display()), "");
    let snapshots = repository().join("tests/diagnostics/snapshots");
    insta::with_settings!({ snapshot_path => snapshots, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, messages);
    });
    Ok(())
}
