//! Where one domain's classes come from: our library first, then `java.base`, its sources and its class path.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::container::Container;
use super::file::ClassFile;
use super::javac::{Against, Compilation};
use super::patches::Definition;
use super::platform::Platform;
use super::sources::{JavaSource, legacy_encoding, read_sources};
use super::{Class, Origin};
use crate::config::{Domain, System};
use crate::diagnostic::{Diagnostic, Errors};

const EVENTS: &str = "keso/core/Events";
/// A class in one of these could reach what the library keeps to its packages.
const RESERVED_PACKAGES: [&str; 4] = ["java/", "jino/", "keso/core/", "javax/realtime/"];
/// A source that has none of these words cannot name a class of the library.
const LIBRARY_WORDS: [&str; 4] = ["keso", "jino", "javax", "\\u"];

#[derive(Default)]
pub struct ClassPath {
    platform: Option<Arc<Platform>>,
    compiled: Option<Container>,
    containers: Vec<Container>,
    sources: Vec<PathBuf>,
    pub(super) trusted: bool,
}

impl ClassPath {
    /// Compiles the domain's sources unless the cache has their classes.
    pub fn for_domain(system: &System, domain: &Domain) -> Result<Self, Errors> {
        let platform = Platform::shared()?;
        let (mut containers, mut errors) = (Vec::new(), Errors::default());
        for entry in &domain.classpath {
            match Container::open(&entry.path, platform.runtime.release) {
                Ok(container) => containers.push(container),
                Err(error) => errors.push(error.at(&system.source, entry.span, "on the class path here")),
            }
        }
        let roots: Vec<&Path> = domain.sources.iter().map(|entry| entry.path.as_path()).collect();
        let mut sources = read_sources(&roots, &domain.encoding)?;
        errors.or_ok(())?;
        let paths = sources.iter().map(|source| source.path.clone()).collect();
        sources.extend(events_source(domain));

        // Sources that never use the library stay compiled when it changes.
        let uses_library = !containers.is_empty() || sources.iter().any(mentions_library);
        let library = uses_library.then_some(&platform.library);
        let compilation = Compilation {
            label: format!("the classes of domain {}", domain.name),
            sources: &sources,
            encoding: legacy_encoding(&domain.encoding),
            against: Against::ClassPath(library.into_iter().chain(&containers).collect()),
        };
        let compiled =
            if sources.is_empty() { None } else { Some(Container::Jar(compilation.run(&platform.jdk)?)) };
        Ok(Self { platform: Some(platform), compiled, containers, sources: paths, trusted: domain.trusted })
    }

    pub(super) fn find(&self, name: &str) -> Result<Option<Definition>, Diagnostic> {
        if let Some(platform) = self.platform.as_ref().filter(|_| name != EVENTS)
            && let Some(definition) = platform.find(name)?
        {
            return Ok(Some(definition));
        }
        let compiled = self.compiled.iter().map(|container| (container, false));
        for (container, is_foreign) in
            compiled.chain(self.containers.iter().map(|container| (container, true)))
        {
            let Some(bytes) = container.class(name)? else { continue };
            let mut file = ClassFile::parse(container.file_of(name), bytes, None)?;
            file.is_foreign = is_foreign;
            self.check(name, &file)?;
            return Ok(Some(Definition {
                file: Arc::new(file),
                origin: Origin::Application,
                patches: Vec::new(),
            }));
        }
        Ok(None)
    }

    pub(super) fn is_unboxed(&self, class: &str) -> bool {
        self.platform.as_ref().is_some_and(|platform| platform.is_unboxed(class))
    }

    /// The internal names of the classes in the domain's sources and jars.
    pub(super) fn application_classes(&self) -> impl Iterator<Item = &str> {
        self.compiled.iter().chain(&self.containers).flat_map(|container| match container {
            Container::Jar(jar) => jar.class_names(),
            Container::Folder(_) => Vec::new(),
        })
    }

    pub(super) fn source_of(&self, class: &Class) -> Option<&Path> {
        let file = class.source_file.as_ref().filter(|_| class.origin == Origin::Application)?;
        let in_package = Path::new(&class.name).with_file_name(file);
        let ending_in = |tail: &Path| self.sources.iter().find(|path| path.ends_with(tail));
        ending_in(&in_package).or_else(|| ending_in(Path::new(file))).map(PathBuf::as_path)
    }

    fn check(&self, name: &str, file: &ClassFile) -> Result<(), Diagnostic> {
        if file.name != name {
            let message = format!("{} holds the class {}", file.label, file.name.replace('/', "."));
            return Err(Diagnostic::error(message).with_help(
                "a class path entry must be the root of the folders that are named after packages",
            ));
        }
        if !self.trusted
            && name != EVENTS
            && RESERVED_PACKAGES.iter().any(|package| name.starts_with(package))
        {
            let message = format!("{} is in a package of the library", file.label);
            return Err(Diagnostic::error(message).with_help("move it, or give its domain `trusted=#true`"));
        }
        Ok(())
    }
}

fn mentions_library(source: &JavaSource) -> bool {
    let text = String::from_utf8_lossy(&source.bytes);
    LIBRARY_WORDS.iter().any(|word| text.contains(word))
}

/// The class of event masks, for a domain that has events.
fn events_source(domain: &Domain) -> Option<JavaSource> {
    let constants: String = domain
        .events
        .iter()
        .map(|event| format!("    public static final int {} = {:#x};\n", event.name, event.mask))
        .collect();
    let text = format!("package keso.core;\n\npublic final class Events {{\n{constants}}}\n");
    (!constants.is_empty()).then(|| JavaSource::generated("Events.java", &text))
}
