//! `jino api`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::{Status, terminal};
use crate::toolchain::files::{self, failure};
use crate::{assets, classes};

/// The packages that the JDK has itself. Applications compile against those.
const JDK_PACKAGES: [&str; 3] = ["java/", "jdk/", "sun/"];

/// Write Jino's Java API as a jar, with a jar of its sources, for IDEs, Maven and Gradle
#[derive(Args)]
#[command(after_help = "\
Examples:
  jino api --out libs                        Write libs/jino-api.jar and libs/jino-api-sources.jar")]
pub struct Arguments {
    /// The folder for the jars
    #[arg(long, value_name = "DIR", default_value = "build", value_hint = ValueHint::DirPath)]
    out: PathBuf,
}

impl Arguments {
    pub fn execute(self) -> Status {
        let classes = terminal::step("Compiling the API", classes::library_classes)?;
        let classes: Vec<_> =
            classes.into_iter().map(|(name, bytes)| (format!("{name}.class"), bytes)).collect();
        let sources =
            [&assets::LIBRARY, &assets::COLLECTORS].into_iter().flat_map(|folder| folder.ending_in(".java"));
        let sources: Vec<_> =
            sources.map(|source| (path_in_jar(source), source.text.as_bytes().to_vec())).collect();
        for (name, entries) in [("jino-api.jar", classes), ("jino-api-sources.jar", sources)] {
            let public =
                entries.iter().filter(|(path, _)| is_public(path)).map(|(path, bytes)| (&**path, &**bytes));
            let path = self.out.join(name);
            files::replace(&path, classes::pack_jar(public).map_err(failure("write", &path))?)?;
            terminal::print(format_args!("{}\n", path.display()));
        }
        Ok(0)
    }
}

fn is_public(path: &str) -> bool {
    !JDK_PACKAGES.iter().chain(&["jino/patch/"]).any(|package| path.starts_with(package))
}

/// A collector's folder is named after its kind, not its package.
fn path_in_jar(source: &assets::Asset) -> String {
    let package = source.text.lines().find_map(|line| line.strip_prefix("package ")?.strip_suffix(';'));
    let name = source.path.rsplit('/').next().unwrap_or_default();
    package.map_or(source.path.clone(), |package| format!("{}/{name}", package.replace('.', "/")))
}
