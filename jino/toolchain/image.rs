//! A finished image, and the description that lies beside it so that its console can be decoded at any later time.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::elf::{Elf, Sizes};
use super::files;
use crate::diagnostic::Diagnostic;
use crate::emit::DomainSummary;

pub struct Image {
    /// The ELF file in the output folder.
    pub path: PathBuf,
    /// The same file in the store, where no later build can replace it.
    pub private_path: PathBuf,
    pub elf: Elf,
    pub description: Description,
    pub warnings: Vec<Diagnostic>,
}

impl Image {
    /// An image that Jino did not build, so that it can be run in the same way.
    pub fn foreign(path: PathBuf) -> Result<Self, Diagnostic> {
        Ok(Self {
            elf: Elf::read(&path)?,
            private_path: path.clone(),
            path,
            description: Description::default(),
            warnings: Vec::new(),
        })
    }

    /// The `.bin`, `.hex` or `.map` file beside the ELF file.
    pub fn sibling(&self, extension: &str) -> PathBuf {
        self.path.with_extension(extension)
    }

    /// Fills in `{elf}`, `{bin}` and `{hex}` in a word of a board's command.
    pub fn substitute(&self, word: &str, elf: &Path) -> String {
        let path = |extension| if extension == "elf" { elf.to_owned() } else { self.sibling(extension) };
        let extension =
            ["elf", "bin", "hex"].into_iter().find(|extension| word.contains(&format!("{{{extension}}}")));
        extension.map_or(word.into(), |extension| {
            word.replace(&format!("{{{extension}}}"), &path(extension).to_string_lossy())
        })
    }
}

/// The contents of `<system>.jino.json`. Fields may be added within a version, but none changes its meaning.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Description {
    pub version: u32,
    pub system: String,
    pub board: String,
    pub sizes: Sizes,
    pub stacks: Vec<StackUse>,
    /// What each domain's C file and symbols are called.
    pub prefixes: Vec<String>,
    pub domains: Vec<DomainSummary>,
}

impl Description {
    pub const VERSION: u32 = 1;
    pub const EXTENSION: &str = "jino.json";

    /// Reads the description of an ELF file.
    pub fn beside(image: &Path) -> Result<Self, Diagnostic> {
        files::read_versioned(&image.with_extension(Self::EXTENSION), Self::VERSION)
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct StackUse {
    pub name: String,
    /// The stem of its linker symbols.
    pub symbol: String,
    /// Its size in the image.
    pub bytes: u64,
    pub declared: bool,
    /// The sum of `chain`.
    pub needed: u64,
    /// If its code can recurse, the bytes that recursion must leave free.
    pub reserve: Option<u64>,
    /// The deepest use, outermost first.
    pub chain: Vec<ChainLink>,
    /// On TriCore, where calls save registers apart from the stack.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub save_areas: Option<SaveAreaUse>,
}

/// Each number counts save areas.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct SaveAreaUse {
    pub count: u64,
    pub needed: u64,
    /// How many recursion in Java must leave free.
    pub reserve: u64,
    /// In Java or in C.
    pub recurses: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ChainLink {
    pub name: String,
    pub bytes: u64,
}
