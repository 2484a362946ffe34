//! Generated Java programs, which the Java driver compares with the JVM like any other.
//!
//! A seed always gives the same program. The sources stay in `target/tmp/generated/`.

mod expression;
mod kernels;
mod outline;
mod program;
mod random;
mod scaling;
mod statement;
mod types;
mod writer;

use std::fs;
use std::ops::Range;
use std::path::Path;

use libtest_mimic::Trial;

use crate::drivers::java;
use crate::drivers::support::variable;

const DEFAULT_SEEDS: Range<u64> = 0..1;

pub fn trials() -> Vec<Trial> {
    let random = seeds().flat_map(|seed| {
        let name = format!("Fuzz{seed}");
        trials_of("fuzz", &name, &program::generate(&name, seed))
    });
    let loops = seeds().flat_map(|seed| {
        let name = format!("Kernels{seed}");
        trials_of("fuzz", &name, &kernels::generate(&name, seed))
    });
    let scaling = class_counts().into_iter().flat_map(|classes| {
        let name = format!("Scaling{classes}");
        trials_of("scaling", &name, &scaling::generate(&name, classes))
    });
    random.chain(loops).chain(scaling).collect()
}

fn seeds() -> Range<u64> {
    let Some(text) = variable("JINO_FUZZ_SEEDS") else { return DEFAULT_SEEDS };
    let range = text.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    range.unwrap_or_else(|| panic!("JINO_FUZZ_SEEDS is {text:?}, not a range such as 100..200"))
}

fn class_counts() -> Vec<usize> {
    let Some(text) = variable("JINO_SCALING_CLASSES") else { return Vec::new() };
    let counts: Result<_, _> = text.split(',').map(str::parse).collect();
    counts.unwrap_or_else(|_| panic!("JINO_SCALING_CLASSES is {text:?}, not a list such as 500,5000"))
}

fn trials_of(group: &str, name: &str, source: &str) -> Vec<Trial> {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    let file = root.join(group).join(name).with_extension("java");
    fs::create_dir_all(root.join(group)).unwrap();
    fs::write(&file, source).unwrap();
    java::program_trials(&root, file)
}
