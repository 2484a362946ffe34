//! The TriCore cases that are no program or system. Most need no TriCore tools, so that they run everywhere.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use jino::toolchain::tools::{ARM_CC, HOST_CC, TRICORE_CC, TRICORE_QEMU};
use libtest_mimic::{Completion, Failed, Trial};

use super::runs::unavailable;
use super::support::{Finished, in_scratch, jino, repository};

type Case = fn(&Path) -> Result<(), Failed>;

const STRICT: [&str; 4] = ["-std=c11", "-Wall", "-Wextra", "-Werror"];

pub fn trials() -> Vec<Trial> {
    let cases: [(&str, Case, bool); 6] = [
        ("doubles", doubles_round_as_hardware_does, false),
        ("files-for-qemu", |out| files_are_sound(out, "tc1796", 0x130, "000d0000"), false),
        ("files-for-a-chip", |out| files_are_sound(out, "chip.kdl", 0x161, "00070580"), false),
        ("old-qemu", an_old_qemu_is_refused, false),
        ("chip-links", a_real_chip_links, true),
        ("flushed-denormals", a_board_can_flush_denormals, true),
    ];
    let trial = |(name, case, needs_tools): (&str, Case, bool)| {
        let name = format!("tricore/{name}");
        Trial::ignorable_test(name.clone(), move || match unavailable("tc1796").filter(|_| needs_tools) {
            Some(reason) => Ok(Completion::ignored_with(reason)),
            None => in_scratch(&name, case).map(|()| Completion::Completed),
        })
    };
    cases.map(trial).into()
}

fn folder() -> PathBuf {
    repository().join("tests/tricore")
}

fn jino_for(command: &str, file: &str, target: &str, out: &Path) -> Command {
    let mut jino = jino();
    jino.current_dir(folder()).args([command, file, "--target", target, "--out"]).arg(out);
    jino.env("JINO_DENY_WARNINGS", "c,java");
    jino
}

fn succeed(command: &mut Command) -> Result<String, Failed> {
    Ok(Finished::run(command, "")?.has_status(0)?.stdout.clone())
}

fn doubles_round_as_hardware_does(out: &Path) -> Result<(), Failed> {
    let mut compiler = HOST_CC.find().map_err(|missing| missing.message)?.command();
    compiler.args(STRICT).args(["-O1", "-ffp-contract=off", "-fsanitize=undefined", "-fno-sanitize-recover"]);
    compiler.arg("-I").arg(repository().join("targets/arch/tricore")).arg(folder().join("rounding.c"));
    succeed(compiler.arg("-o").arg(out.join("rounding")))?;
    Finished::run(&mut Command::new(out.join("rounding")), "")?.printed("0 failures\n").map(drop)
}

/// Without a compiler the files are written all the same. Arm's tools, with the same word size, can check them.
fn files_are_sound(out: &Path, target: &str, core: u32, first_link: &str) -> Result<(), Failed> {
    let board = out.join("board.kdl");
    let parent = if target.ends_with(".kdl") { folder().join(target) } else { target.into() };
    fs::write(&board, format!("board \"b\" inherits={parent:?}\ncompiler \"absent-tricore-gcc\""))?;
    let mut build = jino_for("build", "system.kdl", &board.to_string_lossy(), out);
    Finished::run(build.env_remove(TRICORE_CC.variable), "")?
        .has_status(2)?
        .complained("install a TriCore GCC")?
        .complained("Makefile have been written")?;

    let c = out.join("c");
    let recipe = succeed(Command::new("make").current_dir(&c).arg("--dry-run"))?;
    let sources: Vec<_> = recipe.split_whitespace().filter(|word| word.ends_with(".c")).collect();
    assert!(sources.contains(&"app.c") && sources.contains(&"arch/tricore/doubles.c"), "{recipe}");

    let arm = ARM_CC.find().map_err(|missing| missing.message)?;
    let mut check = arm.command();
    check.current_dir(&c).args(STRICT).args(["-fsyntax-only", &format!("-D__TRICORE_CORE__={core}")]);
    succeed(check.args(["-I.", "-Ikernel", "-Idrivers", "-Iruntime", "-Iarch/tricore"]).args(sources))?;

    fs::write(c.join("reset.c"), "void jino_reset(void) {}")?;
    succeed(arm.command().current_dir(&c).args(["-nostdlib", "-L.", "-Tjino_link.ld", "reset.c"]))?;
    let nm = arm.companion("nm").map_err(|missing| missing.message)?;
    let symbols = succeed(nm.command().current_dir(&c).arg("a.out"))?;
    assert!(symbols.contains(&format!("{first_link} A jino_stack_app_task_tick_first_link")), "{symbols}");
    Ok(())
}

fn an_old_qemu_is_refused(out: &Path) -> Result<(), Failed> {
    let qemu = out.join("qemu");
    fs::write(&qemu, "#!/bin/sh\necho 'QEMU emulator version 7.2.17 (Debian 1:7.2)'\n")?;
    fs::set_permissions(&qemu, fs::Permissions::from_mode(0o755))?;
    let mut run = jino_for("run", "Tiny.java", "tc1796", out);
    Finished::run(run.env(TRICORE_QEMU.variable, qemu), "")?
        .has_status(2)?
        .complained("is version 7.2, which runs code for tc1796 wrongly")?
        .complained("install version 10 or later")
        .map(drop)
}

/// The code for real timers and interrupts cannot run anywhere here, but it must build.
fn a_real_chip_links(out: &Path) -> Result<(), Failed> {
    succeed(&mut jino_for("build", "system.kdl", "chip.kdl", out))?;
    let map = fs::read_to_string(out.join("ticker.map"))?;
    assert!(map.contains("jino_vectors"), "the image has no vector table");
    let sizes = succeed(&mut jino_for("size", "system.kdl", "chip.kdl", out))?;
    assert!(!sizes.contains("jino_traps"), "a label is given the bytes behind it:\n{sizes}");
    Ok(())
}

fn a_board_can_flush_denormals(out: &Path) -> Result<(), Failed> {
    Finished::run(&mut jino_for("run", "Tiny.java", "flushing.kdl", out), "")?
        .printed("0\n16777216\n2\n")
        .map(drop)
}
