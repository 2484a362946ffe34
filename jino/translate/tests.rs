//! Translation as a whole: snapshots, the whole library through the verifier, and damaged input.

use std::fs;
use std::path::Path;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tempfile::TempDir;

use crate::classes::{self, Access, Body, ClassId, ClassPath, Jdk, Marks, World};
use crate::config::{self, System};
use crate::diagnostic::{Diagnostic, Errors};
use crate::ir;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/jino/translate/Samples.java");

/// A system in `folder` with one domain, which holds these nodes.
fn system(folder: &Path, nodes: &str) -> System {
    let text = format!("system \"s\"\ndomain \"app\" {{\n{nodes}\ntask \"main\" main=\"Samples\"\n}}\n");
    config::load_text(&folder.join("system.kdl"), &text, &config::Overrides::default()).unwrap()
}

fn open(system: &System) -> Result<World, Errors> {
    ClassPath::for_domain(system, &system.domains[0]).map(World::new)
}

/// Translates and verifies the methods of a class, and those of the lambdas that they make.
fn translate_class(world: &mut World, system: &System, name: &str) -> Result<(), Diagnostic> {
    let mut classes: Vec<ClassId> = vec![world.load(name)?];
    while let Some(class) = classes.pop() {
        for method in world[class].methods.clone() {
            // A machine word is never constructed.
            let is_unused = world[method].is_constructor() && world[class].marks.contains(Marks::UNBOXED);
            if is_unused || matches!(world.body(method), Body::Absent) {
                continue;
            }
            let function = super::method(world, method, &system.domains[0])?;
            if let Err(problem) = ir::verify(&function, world) {
                panic!("{problem} in {}", ir::print(&function, world));
            }
            let made = function.insts().filter_map(|inst| match inst.op {
                ir::Op::New { class, .. } | ir::Op::Initialize(class) => Some(class),
                _ => None,
            });
            let is_lambda = |&made: &ClassId| {
                world[made].name.contains("$$Lambda") && !world[class].access.contains(Access::SYNTHETIC)
            };
            classes.extend(made.filter(is_lambda));
        }
    }
    Ok(())
}

#[test]
fn samples() {
    let system = system(Path::new("/"), &format!("sources {SAMPLES:?}"));
    let mut world = open(&system).unwrap_or_else(|errors| panic!("{errors}"));
    let class = world.load("Samples").unwrap();
    let mut print = |class: &str, name: &str| {
        let class = world.load(class).unwrap();
        let method = *world[class].methods.iter().find(|&&method| world[method].name == name).unwrap();
        ir::print(&super::method(&mut world, method, &system.domains[0]).unwrap(), &world)
    };
    for name in ["loop", "handlers", "unordered", "locked", "reference"] {
        insta::assert_snapshot!(name, print("Samples", name));
    }
    insta::assert_snapshot!("adaptation", print("Samples$$Lambda$5$0", "apply"));
    assert_eq!(world.source_path(class).unwrap(), Path::new(SAMPLES));
}

#[test]
fn the_library_and_intricate_jdk_classes_translate() {
    let system = system(Path::new("/"), &format!("sources {SAMPLES:?}"));
    let mut world = open(&system).unwrap_or_else(|errors| panic!("{errors}"));
    let library = classes::library_classes().unwrap().into_iter().map(|(name, _)| name);
    let jdk =
        ["java/util/concurrent/ConcurrentHashMap", "java/util/regex/Pattern", "java/util/stream/Collectors"];
    for name in library.filter(|name| !name.starts_with("jino/patch/")).chain(jdk.map(String::from)) {
        translate_class(&mut world, &system, &name).unwrap_or_else(|error| panic!("{}", error.render(false)));
    }
}

/// The class files of the samples, in a folder of their own.
fn compiled_samples() -> (TempDir, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let javac = std::process::Command::new(Jdk::find().unwrap().javac())
        .arg("-d")
        .arg(folder.path())
        .arg(SAMPLES)
        .status();
    assert!(javac.unwrap().success());
    let stem = |entry: fs::DirEntry| entry.path().file_stem().unwrap().to_str().unwrap().to_owned();
    let mut names: Vec<_> = fs::read_dir(&folder).unwrap().flatten().map(stem).collect();
    names.sort();
    (folder, names)
}

/// Whether the class translates. If not, the diagnostic must name `file`, or a class that is now missing.
fn check_damaged(system: &System, name: &str, file: &str) -> bool {
    let outcome = open(system).and_then(|mut world| Ok(translate_class(&mut world, system, name)?));
    for Diagnostic { message, .. } in outcome.as_ref().err().iter().flat_map(|errors| &errors.0) {
        assert!(message.contains(file) || message.ends_with("is missing"), "{message}");
    }
    outcome.is_ok()
}

#[test]
fn damaged_class_files_and_jars_get_a_diagnostic() {
    let (folder, names) = compiled_samples();
    let path_of = |name: &str| folder.path().join(format!("{name}.class"));
    let originals: Vec<_> = names.iter().map(|name| fs::read(path_of(name)).unwrap()).collect();
    let entries: Vec<_> = names.iter().map(|name| format!("{name}.class")).collect();
    let jar = classes::pack_jar(entries.iter().map(String::as_str).zip(originals.iter().map(Vec::as_slice)))
        .unwrap();
    let jar_path = folder.path().join("samples.jar");
    fs::write(&jar_path, &jar).unwrap();
    let (on_folder, on_jar) =
        (system(folder.path(), "classpath \".\""), system(folder.path(), "classpath \"samples.jar\""));
    assert!(names.iter().all(|name| check_damaged(&on_folder, name, "") && check_damaged(&on_jar, name, "")));

    let byte = prop_oneof![any::<u8>(), 0..8u8];
    let damage = (
        any::<Index>(),
        prop::collection::vec((any::<Index>(), byte), 1..3),
        prop::option::weighted(0.05, any::<Index>()),
    );
    let config =
        Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(
        &(damage, prop::bool::weighted(0.1)),
        |((class, writes, cut), in_jar)| {
            let (name, original) = (class.get(&names), class.get(&originals));
            let mut bytes = if in_jar { jar.clone() } else { original.clone() };
            writes.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
            bytes.truncate(cut.map_or(bytes.len(), |cut| cut.index(bytes.len())));
            if in_jar {
                fs::write(&jar_path, bytes)?;
                check_damaged(&on_jar, name, "samples.jar");
            } else {
                fs::write(path_of(name), bytes)?;
                check_damaged(&on_folder, name, &format!("{name}.class"));
                fs::write(path_of(name), original)?;
            }
            Ok(())
        },
    );
    outcome.unwrap();
}

/// What is said about the samples once `from` has become `to` in the class file of `name`.
fn after_replacing(name: &str, from: &str, to: &str) -> String {
    let (folder, _) = compiled_samples();
    let path = folder.path().join(format!("{name}.class"));
    let mut bytes = fs::read(&path).unwrap();
    let start = bytes.windows(from.len()).position(|window| window == from.as_bytes()).unwrap();
    bytes[start..start + from.len()].copy_from_slice(to.as_bytes());
    fs::write(path, bytes).unwrap();
    let system = system(folder.path(), "classpath \".\"");
    let error = translate_class(&mut open(&system).unwrap(), &system, "Samples").unwrap_err();
    error.message.replace(folder.path().to_str().unwrap(), "")
}

#[test]
fn classes_that_do_not_belong_together_are_refused() {
    let cycle = after_replacing("Samples$Base", "java/lang/Object", "Samples$Extended");
    assert_eq!(
        cycle,
        "/Samples$Extended.class is its own supertype: Samples$Extended → Samples$Base → Samples$Extended"
    );
    let stale = after_replacing("Samples$Extended", "Samples$Base", "Samples$Else");
    assert_eq!(
        stale,
        "/Samples.class is not a valid class file: in Samples.upcast, Samples$Extended[] is used as Samples$Base[]"
    );
}
