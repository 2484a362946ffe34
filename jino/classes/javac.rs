//! Runs javac, unless the cache already holds the classes of the same inputs.
//!
//! javac works on copies in a scratch folder. It therefore sees exactly the bytes that were hashed, and the names of
//! the user's folders never reach its command line.

use std::fs;
use std::io;
use std::path::Path;
use std::process::Command;

use super::cache::{Entry, Key};
use super::container::Container;
use super::jar::{Jar, pack_folder};
use super::javac_messages::diagnostics;
use super::jdk::Jdk;
use super::sources::JavaSource;
use crate::diagnostic::{Diagnostic, Errors};

const COMPILER_OPTIONS: [&str; 6] =
    ["-g", "-proc:none", "-implicit:none", "-XDignore.symbol.file", "-d", "classes"];

/// A short run is quickest without the optimising JIT. Messages must be in English for us to parse them.
const JVM_OPTIONS: [&str; 9] = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    "-Xms128m",
    "-Xss32m",
    "-Xlog:disable",
    "-Duser.language=en",
    "-Dfile.encoding=UTF-8",
    "-Dstderr.encoding=UTF-8",
];

/// What the sources are compiled against.
pub enum Against<'a> {
    /// They become part of `java.base`, in place of its classes with the same names.
    JavaBase,
    /// The ordinary JDK, and these.
    ClassPath(Vec<&'a Container>),
}

/// One run of javac.
pub struct Compilation<'a> {
    /// What diagnostics call the result.
    pub label: String,
    pub sources: &'a [JavaSource],
    /// A legacy encoding, or none for UTF-8.
    pub encoding: Option<&'a str>,
    pub against: Against<'a>,
}

impl Compilation<'_> {
    pub fn run(&self, jdk: &Jdk) -> Result<Jar, Errors> {
        let entry = Entry::new(&self.key(jdk)?, "jar");
        let open = |bytes| Jar::from_bytes(self.label.clone(), bytes, jdk.release);
        let cached = || open(entry.read()?).ok();
        if let Some(jar) = cached() {
            return Ok(jar);
        }
        let _lock = entry.lock();
        if let Some(jar) = cached() {
            return Ok(jar);
        }
        let bytes = self.compile(jdk)?;
        entry.write(&bytes);
        Ok(open(bytes)?)
    }

    fn key(&self, jdk: &Jdk) -> Result<Key, Diagnostic> {
        let mut key = Key::default();
        key.add(&jdk.identity).add(options().join(" ")).add(self.encoding.unwrap_or_default());
        key.add(self.sources.len().to_string());
        for source in self.sources {
            key.add(source.file_name()).add(&source.bytes);
        }
        match &self.against {
            Against::JavaBase => _ = key.add("java.base"),
            Against::ClassPath(path) => path.iter().try_for_each(|container| container.add_to(&mut key))?,
        }
        Ok(key)
    }

    fn compile(&self, jdk: &Jdk) -> Result<Vec<u8>, Errors> {
        let scratch = tempfile::Builder::new().prefix("jino-javac").tempdir().map_err(scratch_error)?;
        let scratch = scratch.path();
        let mut command = Command::new(jdk.javac());
        command.current_dir(scratch).env("LC_ALL", "C.UTF-8").env_remove("JDK_JAVAC_OPTIONS");
        command.args(JVM_OPTIONS.map(|option| format!("-J{option}")));
        let start_up = StartUpArchive::attach(jdk, &mut command);
        command.args(options()).args(["-encoding", self.encoding.unwrap_or("UTF-8")]);
        self.stage(scratch, &mut command).map_err(scratch_error)?;

        let output = command
            .output()
            .map_err(|error| Diagnostic::error(format!("cannot run {}: {error}", jdk.javac().display())))?;
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
            return Err(diagnostics(&messages, output.status, self));
        }
        start_up.keep(scratch);
        Ok(pack_folder(&scratch.join("classes")).map_err(scratch_error)?)
    }

    /// Copies the inputs into `scratch`, and names them on the command line.
    fn stage(&self, scratch: &Path, command: &mut Command) -> io::Result<()> {
        fs::create_dir(scratch.join("classes"))?;
        fs::create_dir(scratch.join("empty"))?;
        let mut list = String::new();
        for (index, source) in self.sources.iter().enumerate() {
            let folder = format!("sources/{index}");
            let path = format!("{folder}/{}", source.file_name());
            fs::create_dir_all(scratch.join(folder))?;
            fs::write(scratch.join(&path), &source.bytes)?;
            list +=
                &format!("\"{}\"\n", path.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"));
        }
        fs::write(scratch.join("sources.txt"), list)?;
        match &self.against {
            Against::JavaBase => command.args(["--patch-module", "java.base=sources", "-classpath", "empty"]),
            Against::ClassPath(containers) => {
                let mut path = vec!["empty".to_owned()];
                for (index, container) in containers.iter().enumerate() {
                    let name = format!("{index}.jar");
                    fs::write(scratch.join(&name), container.to_jar()?)?;
                    path.push(name);
                }
                let path = std::env::join_paths(path).map_err(io::Error::other)?;
                command.args(["-sourcepath", "empty", "-classpath"]).arg(path)
            }
        };
        command.arg("@sources.txt");
        Ok(())
    }
}

/// Warnings are silent, unless `java` is in the list `JINO_DENY_WARNINGS`.
fn options() -> Vec<&'static str> {
    let denied =
        std::env::var("JINO_DENY_WARNINGS").is_ok_and(|list| list.split(',').any(|item| item == "java"));
    let warnings = if denied { ["-Xlint:all", "-Werror"] } else { ["-Xlint:none", "-nowarn"] };
    [&COMPILER_OPTIONS[..], &warnings].concat()
}

/// A class-data archive of javac itself, which the JVM maps instead of loading javac class by class.
struct StartUpArchive(Entry);

impl StartUpArchive {
    const FILE: &str = "javac.jsa";

    /// Makes `command` use the archive, or leave one behind if there is none yet.
    fn attach(jdk: &Jdk, command: &mut Command) -> Self {
        let entry =
            Entry::new(Key::default().add(&jdk.identity).add(jdk.home.as_os_str().as_encoded_bytes()), "jsa");
        // The archive is a layer over the JDK's own, and asking for one without that is fatal.
        let has_base = jdk.home.join("lib/server/classes.jsa").is_file();
        match entry.existing() {
            Some(path) => _ = command.arg(format!("-J-XX:SharedArchiveFile={}", path.display())),
            None if has_base && entry.lock().is_some() => {
                command.arg(format!("-J-XX:ArchiveClassesAtExit={}", Self::FILE));
            }
            None => {}
        }
        Self(entry)
    }

    fn keep(&self, scratch: &Path) {
        if let Ok(bytes) = fs::read(scratch.join(Self::FILE)) {
            self.0.write(&bytes);
        }
    }
}

fn scratch_error(error: io::Error) -> Diagnostic {
    let folder = std::env::temp_dir();
    Diagnostic::error(format!("cannot use {} for javac's files: {error}", folder.display()))
        .with_help("free some space there, or set TMPDIR to another folder")
}
