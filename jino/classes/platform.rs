//! What all domains share: the JDK, its `java.base`, and our library with the collectors.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::container::Container;
use super::file::ClassFile;
use super::javac::{Against, Compilation};
use super::jdk::Jdk;
use super::jimage::Image;
use super::patches::{Definition, Patches};
use super::sources::JavaSource;
use super::{Marks, Origin};
use crate::assets;
use crate::diagnostic::{Diagnostic, Errors};

/// Only classes below this can be `@Unboxed`.
const OWN_PACKAGE: &str = "jino/";

pub struct Platform {
    /// Compiles sources.
    pub jdk: Jdk,
    /// Supplies `java.base`.
    pub runtime: Jdk,
    pub library: Container,
    image: Image,
    patches: Patches,
    unboxed: Mutex<FxHashMap<String, bool>>,
}

impl Platform {
    /// Opened once in each process.
    pub fn shared() -> Result<Arc<Self>, Errors> {
        static SHARED: OnceLock<Result<Arc<Platform>, Errors>> = OnceLock::new();
        SHARED.get_or_init(|| Self::open().map(Arc::new)).clone()
    }

    fn open() -> Result<Self, Errors> {
        let jdk = Jdk::find()?;
        let runtime = jdk.runtime_to_link()?;
        let image = Image::open(&runtime.modules())?;
        let sources = [&assets::LIBRARY, &assets::COLLECTORS].into_iter().flat_map(|folder| {
            folder.ending_in(".java").map(|asset| JavaSource {
                path: Path::new(folder.name).join(&asset.path),
                bytes: asset.text.as_bytes().to_vec(),
            })
        });
        let sources: Vec<_> = sources.collect();
        let compilation = Compilation {
            label: "Jino's library".into(),
            sources: &sources,
            encoding: None,
            against: Against::JavaBase,
        };
        let library = compilation.run(&jdk)?;
        let patches = Patches::scan(&library)?;
        Ok(Self { jdk, runtime, library: Container::Jar(library), image, patches, unboxed: Mutex::default() })
    }

    /// A class of the library, or else of the JDK with its patches.
    pub(super) fn find(&self, name: &str) -> Result<Option<Definition>, Diagnostic> {
        if let Some(file) = self.library_class(name)? {
            return Ok(Some(Definition { file, origin: Origin::Library, patches: Vec::new() }));
        }
        let Some(bytes) = self.image.class(name)? else { return Ok(None) };
        let file = ClassFile::parse(format!("{name}.class in {}", self.image.path().display()), bytes, None)?;
        let patches = self.patches.of(name).iter().filter_map(|patch| self.library_class(patch).transpose());
        Ok(Some(Definition {
            file: Arc::new(file),
            origin: Origin::Jdk,
            patches: patches.collect::<Result<_, _>>()?,
        }))
    }

    /// A data file of the linked JDK: one in its `lib` folder, or else one in `java.base`.
    pub fn data(&self, path: &str) -> Option<Vec<u8>> {
        if path.starts_with("lib/") {
            return std::fs::read(self.runtime.home.join(path)).ok();
        }
        // The folder of ICU's tables is named after its version, which is at most this.
        const NEWEST_ICU: u32 = 99;
        let versions = if path.contains('*') { NEWEST_ICU } else { 1 };
        (1..=versions).find_map(|version| self.image.file(&path.replace('*', &version.to_string())).ok()?)
    }

    /// Answers without linking the class, whose own members may be what is being linked.
    pub fn is_unboxed(&self, class: &str) -> bool {
        if !class.starts_with(OWN_PACKAGE) {
            return false;
        }
        let mut known = self.unboxed.lock().unwrap_or_else(PoisonError::into_inner);
        *known.entry(class.to_owned()).or_insert_with(|| {
            let file = self.library_class(class).ok().flatten();
            file.is_some_and(|file| file.annotations.marks.contains(Marks::UNBOXED))
        })
    }

    fn library_class(&self, name: &str) -> Result<Option<Arc<ClassFile>>, Diagnostic> {
        let Some(bytes) = self.library.class(name)? else { return Ok(None) };
        let renames = Some(self.patches.renames.clone());
        Ok(Some(Arc::new(ClassFile::parse(self.library.file_of(name), bytes, renames)?)))
    }
}

/// Every class of the compiled library, by internal name, with its class file.
pub fn library_classes() -> Result<Vec<(String, Vec<u8>)>, Errors> {
    let platform = Platform::shared()?;
    let Container::Jar(jar) = &platform.library else { return Ok(Vec::new()) };
    let read = |name: &str| Ok((name.to_owned(), jar.class(name)?.unwrap_or_default()));
    Ok(jar.class_names().into_iter().map(read).collect::<Result<_, Diagnostic>>()?)
}
