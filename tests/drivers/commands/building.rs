//! `build`, `new`, `flash`, `api` and `doctor`.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use libtest_mimic::Failed;

use super::{Case, Finished, Outcome, Project, repository};

pub const CASES: &[Case] = &[
    ("rebuild", rebuild),
    ("any-thread-count", any_thread_count),
    ("image-files", image_files),
    ("refusals", refusals),
    ("new-and-api", new_and_api),
];

/// Two first builds at once, one with nothing changed, and one that fails.
fn rebuild(project: &Project) -> Outcome {
    let compiler = project.path("logging-cc");
    fs::write(&compiler, "#!/bin/sh\necho >>\"$0.log\"\nexec arm-none-eabi-gcc \"$@\"\n")?;
    fs::set_permissions(&compiler, fs::Permissions::from_mode(0o755))?;
    let build = || {
        Finished::run(
            project.command(&["build"]).env("JINO_ARM_CC", &compiler).env("CFLAGS", "--no-such-flag"),
            "",
        )
    };
    let state = || ["logging-cc.log", "build/meter.elf"].map(|file| fs::read(project.path(file)).unwrap());

    let both =
        std::thread::scope(|scope| [scope.spawn(build), scope.spawn(build)].map(|it| it.join().unwrap()));
    for first in both {
        first?.has_status(0)?;
    }
    let built = state();
    let again = build()?;
    again
        .has_status(0)?
        .require(again.stderr.is_empty() && again.stdout.contains("flash"), "a pipe got progress")?;
    assert!(state() == built, "an unchanged system ran the compiler");

    project.edit("meter/Main.java", "return sample[index];", "return sample[missing];")?;
    build()?.has_status(2)?.complained("missing")?;
    assert!(state() == built, "a failed build touched the image");
    Ok(())
}

/// The C is written even without a compiler, so none is run.
fn any_thread_count(project: &Project) -> Outcome {
    let system = repository().join("configs/flight.kdl");
    let c_with = |threads: &str| -> Result<_, Failed> {
        let mut build = project.command(&["build", "--out", threads]);
        Finished::run(build.arg(&system).env("RAYON_NUM_THREADS", threads).env("JINO_ARM_CC", "absent"), "")?;
        Ok(["radar", "detector", "logger"]
            .map(|domain| fs::read(project.path(&format!("{threads}/c/{domain}.c"))).unwrap()))
    };
    assert!(c_with("1")? == c_with("7")?, "the output depends on the number of threads");
    Ok(())
}

/// The other files of a build hold the same image, and `flash` hands them over.
fn image_files(project: &Project) -> Outcome {
    project.board("flash-command \"cp\" \"{hex}\" \"flashed.hex\"")?;
    project.jino(&["flash", "--target", "board.kdl"])?.has_status(0)?;
    project.tool(&["make", "-C", "build/c"])?;
    let binary = fs::read(project.path("build/meter.bin"))?;
    for (format, file) in [
        ("elf32-littlearm", "build/meter.elf"),
        ("ihex", "flashed.hex"),
        ("elf32-littlearm", "build/c/meter.elf"),
    ] {
        project.tool(&["arm-none-eabi-objcopy", "-I", format, "-O", "binary", file, "copy.bin"])?;
        assert!(fs::read(project.path("copy.bin"))? == binary, "{file} differs from meter.bin");
    }
    assert!(fs::read_to_string(project.path("build/meter.map"))?.contains("jino_reset"));
    Ok(())
}

fn refusals(project: &Project) -> Outcome {
    let too_large = project.jino(&["build", "--variant", "too large"])?;
    too_large
        .has_status(2)?
        .complained("RAM (16384 bytes) is too small by")?
        .complained("16376  the heap of <b>app</b>")?;

    let no_compiler = Finished::run(project.command(&["build"]).env("JINO_ARM_CC", "/nonexistent"), "")?;
    no_compiler.has_status(2)?.complained("JINO_ARM_CC")?;
    assert!(project.path("build/c/Makefile").exists() && !project.path("build/meter.elf").exists());
    let doctor = Finished::run(project.command(&["doctor"]).env("JINO_ARM_CC", "/nonexistent"), "")?;
    doctor
        .has_status(0)?
        .require(doctor.stdout.contains("missing  C compiler for Cortex-M"), "doctor saw no lack")?;

    project.board("flash start=0 size=512")?;
    project
        .jino(&["build", "--target", "board.kdl"])?
        .has_status(2)?
        .complained("flash (512 bytes) is too small by")?;

    project.edit("system.kdl", "main=\"meter.Main\"", "main=\"meter.Main\" stack=64")?;
    project
        .jino(&["build"])?
        .has_status(2)?
        .complained("is too small: it needs")?
        .complained("meter.Main.")?;
    Ok(())
}

fn new_and_api(project: &Project) -> Outcome {
    project.jino(&["new", "."])?.has_status(2)?.complained("exists already")?;
    project.jino(&["run", "meter"])?.has_status(2)?.complained("start a project")?;
    project.jino(&["new", "fresh"])?.has_status(0)?;
    project.jino(&["api", "--out", "libs"])?.has_status(0)?;
    project.tool(&[
        "javac",
        "-Xlint:all",
        "-Werror",
        "-cp",
        "libs/jino-api.jar",
        "-d",
        "classes",
        "fresh/src/Main.java",
    ])?;
    let sources = project.tool(&["jar", "tf", "libs/jino-api-sources.jar"])?;
    assert!(sources.contains("keso/core/TaskService.java") && !sources.contains("java/lang/"), "{sources}");
    Ok(())
}
