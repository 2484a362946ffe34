//! What a program does on the JVM, which is the oracle. Answers are kept under a digest of the program.

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use jino::classes::Jdk;
use jino::diagnostic::Diagnostic;
use jino::toolchain::process::{Ending, Stream, Supervised};
use jino::toolchain::{Key, Store, files, tools};
use serde::{Deserialize, Serialize};

const FLAGS: [&str; 5] = [
    "-Xmx64m",
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-Dfile.encoding=UTF-8",
    "-Dstdout.encoding=UTF-8",
];
const TIME_LIMIT: Duration = Duration::from_secs(120);

pub struct Invocation {
    pub sources: Vec<PathBuf>,
    /// Where javac looks for the other sources of an outside program.
    pub source_path: Vec<PathBuf>,
    pub class_path: Vec<PathBuf>,
    pub flags: Vec<String>,
    pub main_class: String,
    pub arguments: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Answer {
    pub status: i32,
    pub stdout: String,
    /// The class of the exception that ended it.
    pub uncaught: Option<String>,
    #[serde(skip)]
    pub classes: PathBuf,
}

impl Invocation {
    pub fn answer(&self) -> Result<Answer, Diagnostic> {
        let jdk = Jdk::find()?;
        let texts: Vec<_> =
            self.sources.iter().map(|source| files::read(source)).collect::<Result<_, _>>()?;
        let key = Key::default()
            .with(&jdk.identity)
            .with_all(FLAGS)
            .with_all(texts)
            .with_all([joined(&self.source_path), joined(&self.class_path)].map(OsString::into_encoded_bytes))
            .with_all(self.flags.iter().chain([&self.main_class]).chain(&self.arguments));
        let entry = Store::open(env!("CARGO_TARGET_TMPDIR").as_ref())?.entry(key, |entry| {
            self.compile(&jdk, &entry.join("classes"))?;
            files::replace_json(&entry.join("answer.json"), &self.run(&jdk, entry)?)
        })?;
        let answer = serde_json::from_slice(&files::read(&entry.join("answer.json"))?).unwrap();
        Ok(Answer { classes: entry.join("classes"), ..answer })
    }

    fn compile(&self, jdk: &Jdk, classes: &Path) -> Result<(), Diagnostic> {
        let mut javac = Command::new(jdk.javac());
        javac.args(["-J-XX:+UseSerialGC", "-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-proc:none"]);
        javac.arg("-sourcepath").arg(joined(&self.source_path)).arg("-cp").arg(joined(&self.class_path));
        tools::capture(javac.arg("-d").arg(classes).args(&self.sources)).map(drop)
    }

    fn run(&self, jdk: &Jdk, folder: &Path) -> Result<Answer, Diagnostic> {
        let class_path = [&[folder.join("classes")], &self.class_path[..]].concat();
        let mut java = Command::new(jdk.home.join("bin/java"));
        java.current_dir(folder).env("LC_ALL", "C.UTF-8").args(FLAGS).args(&self.flags);
        java.arg("-cp").arg(joined(&class_path)).arg(&self.main_class).args(&self.arguments);
        java.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());

        let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
        let ending = Supervised::spawn(&mut java)?.watch(Some(TIME_LIMIT), |stream, bytes| {
            if stream == Stream::Output { &mut stdout } else { &mut stderr }.extend_from_slice(bytes);
            ControlFlow::Continue(())
        });
        let Some(status) = (if let Ending::Exited(status) = ending { status.code() } else { None }) else {
            return Err(Diagnostic::error(format!("the JVM did not finish: {ending:?}")));
        };
        let stderr = String::from_utf8_lossy(&stderr);
        let thrown = stderr
            .split_once("Exception in thread \"main\" ")
            .and_then(|(_, rest)| rest.split([':', '\n']).next());
        let stdout = String::from_utf8_lossy(&stdout).into_owned();
        Ok(Answer { status, stdout, uncaught: thrown.map(str::to_owned), classes: PathBuf::new() })
    }
}

fn joined(paths: &[PathBuf]) -> OsString {
    std::env::join_paths(paths).unwrap()
}
