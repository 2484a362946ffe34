//! Runs a Java program with Jino and on the JVM, and compares.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use jino::diagnostic::Diagnostic;
use libtest_mimic::{Completion, Failed, Trial};

use super::jvm::{Answer, Invocation};
use super::options::{Options, RUN_OPTIONS, text_of};
use super::runs::Run;
use super::support::{Finished, entries, in_scratch, repository, stem, variable};

const OPTIONS: &[&str] =
    &["heap", "size-under", "sources", "classpath", "property", "args", "optimize", "domain", "task"];

/// For each kind of run, how many outside programs passed and how many were tried.
static PASS_COUNTS: Mutex<BTreeMap<String, (u32, u32)>> = Mutex::new(BTreeMap::new());

pub fn trials() -> Vec<Trial> {
    let root = repository().join("tests/java");
    let files = entries(&root).into_iter().flat_map(|group| entries(&group)).filter(|file| is_java(file));
    files.flat_map(|file| program_trials(&root, file)).collect()
}

/// Every run of one program. Its path below `root` names them.
pub fn program_trials(root: &Path, file: PathBuf) -> Vec<Trial> {
    Program::read(root, file, false).trials()
}

pub fn outside_folder() -> Option<PathBuf> {
    variable("JINO_TEST_PROGRAMS")
        .map(|folder| fs::canonicalize(&folder).unwrap_or_else(|error| panic!("{folder}: {error}")))
}

/// One program for each source file with a `main` method.
pub fn outside_trials(root: &Path) -> Vec<Trial> {
    let has_main =
        |file: &PathBuf| text_of_file(file).split_whitespace().collect::<String>().contains("voidmain(");
    java_files(root).filter(has_main).flat_map(|file| Program::read(root, file, true).trials()).collect()
}

pub fn print_pass_counts() {
    for (run, (passed, tried)) in PASS_COUNTS.lock().unwrap().iter() {
        println!("{run}: {passed} of {tried} programs agree with the JVM");
    }
}

struct Program {
    name: String,
    file: PathBuf,
    main_class: String,
    options: Options,
    /// The folder of an outside suite. Its programs may use any source in it, and reach Jino as class files.
    suite: Option<PathBuf>,
    answer: OnceLock<Result<Answer, Diagnostic>>,
}

impl Program {
    fn read(root: &Path, file: PathBuf, is_outside: bool) -> Arc<Self> {
        let text = text_of_file(&file);
        let package = text
            .lines()
            .find_map(|line| Some(line.trim().strip_prefix("package ")?.split_once(';')?.0.trim()));
        Arc::new(Self {
            name: format!("java/{}", file.strip_prefix(root).unwrap().with_extension("").display()),
            main_class: package.map_or(stem(&file), |package| format!("{package}.{}", stem(&file))),
            options: Options::read(&file, &[RUN_OPTIONS, OPTIONS]),
            suite: is_outside.then(|| root.into()),
            answer: OnceLock::new(),
            file,
        })
    }

    fn trials(self: Arc<Self>) -> Vec<Trial> {
        let heaps = self.heaps();
        let mut trials = Vec::new();
        for (index, heap) in heaps.iter().enumerate() {
            let kind = heap.split('"').nth(1).filter(|_| heaps.len() > 1);
            let suffix = kind.map(|kind| format!("-{}-{kind}", index + 1)).unwrap_or_default();
            for run in Run::all(&self.options) {
                let (program, heap) = (self.clone(), self.imposed_heap(&run).unwrap_or(heap.clone()));
                let name = format!("{}/{}{suffix}", self.name, run.name());
                trials.push(Trial::ignorable_test(name.clone(), move || program.test(&name, &run, &heap)));
            }
        }
        trials
    }

    /// The `heap` nodes to run with. An empty one stands for the default.
    fn heaps(&self) -> Vec<String> {
        let heaps: Vec<_> =
            self.options.nodes("heap").map(|node| node.to_string().trim().to_owned()).collect();
        if heaps.is_empty() || variable("JINO_TEST_HEAP").is_some() { vec![String::new()] } else { heaps }
    }

    /// The `heap` node when `JINO_TEST_HEAP` names a kind. The size stays, unless the program gives one for that kind.
    fn imposed_heap(&self, run: &Run) -> Option<String> {
        let kind = variable("JINO_TEST_HEAP")?;
        let applies = |node: &&kdl::KdlNode| {
            node.get(0).is_some_and(|own| kind.starts_with(&format!("{:?}", text_of(own))))
                && node.get("target").is_none_or(|target| run.name().starts_with(&text_of(target)))
        };
        let mut nodes = self.options.nodes("size-under").filter(applies).chain(self.options.nodes("heap"));
        let size = nodes.find_map(|node| node.entry("size"));
        Some(format!("heap {kind}{}", size.map(ToString::to_string).unwrap_or_default()))
    }

    fn test(&self, name: &str, run: &Run, heap: &str) -> Result<Completion, Failed> {
        if let Some(reason) = run.reason_to_skip() {
            return Ok(Completion::ignored_with(reason));
        }
        let answer = match self.answer.get_or_init(|| self.on_the_jvm().answer()) {
            Ok(answer) => answer,
            Err(_) if self.suite.is_some() => return Ok(Completion::ignored_with("the JDK cannot run it")),
            Err(error) => return Err(error.into()),
        };
        let result = in_scratch(name, |folder| {
            let file = folder.join("system.kdl");
            fs::write(&file, self.system(heap, answer))?;
            let finished =
                Finished::run(&mut run.command(&file, folder, &self.options, self.suite.is_none()), "")?;
            finished.printed(&answer.stdout)?.has_status(answer.status)?;
            answer.uncaught.iter().try_for_each(|class| finished.complained(class).map(drop))
        });
        if self.suite.is_some() {
            let mut counts = PASS_COUNTS.lock().unwrap();
            let (passed, tried) = counts.entry(run.name()).or_default();
            (*passed, *tried) = (*passed + u32::from(result.is_ok()), *tried + 1);
        }
        result.map(|()| Completion::Completed)
    }

    fn on_the_jvm(&self) -> Invocation {
        let options = &self.options;
        let property = |node: &kdl::KdlNode| format!("-D{}={}", text_of(&node[0]), text_of(&node[1]));
        let asserts = options
            .nodes("domain")
            .any(|node| node.get("assertions").is_some_and(|on| text_of(on) == "true"));
        Invocation {
            sources: [self.file.clone()]
                .into_iter()
                .chain(options.paths("sources").iter().flat_map(|path| java_files(path)))
                .collect(),
            source_path: self
                .suite
                .iter()
                .flat_map(|suite| [self.file.parent().unwrap().into(), suite.clone()])
                .collect(),
            class_path: options.paths("classpath"),
            flags: options.nodes("property").map(property).chain(asserts.then(|| "-ea".into())).collect(),
            main_class: self.main_class.clone(),
            arguments: options.texts("args"),
        }
    }

    fn system(&self, heap: &str, answer: &Answer) -> String {
        let options = &self.options;
        let (mut sources, mut class_path) = (options.paths("sources"), options.paths("classpath"));
        match self.suite {
            Some(_) => {
                (sources, class_path) = (Vec::new(), [vec![answer.classes.clone()], class_path].concat())
            }
            None => sources.push(self.file.clone()),
        }
        let lines = |name: &str| {
            options.nodes(name).map(|node| format!("{}\n", node.to_string().trim())).collect::<String>()
        };

        let mut text = format!(
            "system \"test\"\n{}domain \"app\"{} {{\n{heap}\n",
            lines("optimize"),
            options.settings("domain")
        );
        for (node, paths) in [("sources", sources), ("classpath", class_path)] {
            paths.iter().for_each(|path| writeln!(text, "{node} {path:?}").unwrap());
        }
        let task = format!("task \"main\" main={:?}{}", self.main_class, options.settings("task"));
        text + &format!("{}{task} {{\n{}}}\n}}\n", lines("property"), lines("args"))
    }
}

fn is_java(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "java")
}

fn java_files(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let paths =
        walkdir::WalkDir::new(root).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    paths.filter(|path| is_java(path))
}

fn text_of_file(path: &Path) -> String {
    jino::toolchain::files::read_text(path).unwrap()
}
