//! `run`, `decode` and `debug`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::{Case, Outcome, Project};

pub const CASES: &[Case] = &[("traces", traces), ("endings", endings), ("debug", debug)];

/// What the JVM prints, but for the domain in place of the thread.
const TRACE: &str = "\
Exception in domain \"<b>app</b>\" java.lang.ArrayIndexOutOfBoundsException: Index 62 out of bounds for length 62
\tat meter.Main.read(Main.java:41)
\tat meter.Main.walk(Main.java:35)
\tat meter.Main.walk(Main.java:37)
\tat meter.Main.walk(Main.java:37)
\tat meter.Main.process(Main.java:30)
\tat meter.Main.main(Main.java:16)
";

fn traces(project: &Project) -> Outcome {
    for target in ["host", "mps2-an386", "microbit"] {
        let run = project.jino(&["run", "--variant", "faulty", "--target", target])?;
        run.has_status(1)?.require(run.stderr == TRACE, format!("the trace on {target} is not\n{TRACE}"))?;
    }

    // The UART of the last image, captured without Jino. The chip then idles, and the log ends with the record of that.
    let mut chip = std::process::Command::new("qemu-system-arm");
    chip.args(["-M", "microbit", "-display", "none", "-serial", "stdio", "-kernel"])
        .arg(project.path("build/meter.elf"));
    let mut log = Vec::new();
    jino::toolchain::process::Supervised::spawn(
        chip.stdin(Stdio::null()).stderr(Stdio::null()).stdout(Stdio::piped()),
    )?
    .watch(Some(Duration::from_mins(1)), |_, bytes| {
        log.extend_from_slice(bytes);
        if log.ends_with(b"\xFFx00000001") {
            std::ops::ControlFlow::Break(())
        } else {
            std::ops::ControlFlow::Continue(())
        }
    });
    fs::write(project.path("uart.log"), log)?;
    project.jino(&["decode", "build/meter.elf", "uart.log"])?.has_status(0)?.complained(TRACE).map(drop)
}

/// A timeout, Ctrl-C and even SIGKILL leave no emulator behind.
fn endings(project: &Project) -> Outcome {
    let emulator = jino::config::builtin_boards()?
        .into_iter()
        .find(|board| board.name == "mps2-an386")
        .unwrap()
        .emulator;
    let words: Vec<_> = emulator.unwrap().command.iter().map(|word| format!("{word:?}")).collect();
    project.board(&format!("emulator {} \"-pidfile\" \"emulator.pid\"", words.join(" ")))?;
    let run = ["run", "--variant", "endless", "--target", "board.kdl", "--timeout"];

    project.jino(&[&run[..], &["0.5"]].concat())?.has_status(124)?.complained("timed out")?;
    assert!(!project.path("emulator.pid").exists(), "the emulator did not end in order");

    for (signal, status) in [(libc::SIGINT, Some(130)), (libc::SIGKILL, None)] {
        let mut jino = project.command(&run).arg("60").stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
        let first_line = BufReader::new(jino.stdout.as_mut().unwrap()).lines().next();
        assert_eq!(first_line.unwrap()?, "looping");
        let emulator = fs::read_to_string(project.path("emulator.pid"))?;
        // SAFETY: kill has no memory effects, and the id is that of our own child.
        unsafe { libc::kill(jino.id().cast_signed(), signal) };
        assert_eq!(jino.wait()?.code(), status);

        // A process that has ended has no command line, even before it is reaped.
        let is_alive =
            || fs::read(format!("/proc/{}/cmdline", emulator.trim())).is_ok_and(|line| !line.is_empty());
        let started = Instant::now();
        while is_alive() {
            assert!(started.elapsed() < Duration::from_secs(20), "signal {signal} left the emulator running");
            std::thread::sleep(Duration::from_millis(10));
        }
    }
    Ok(())
}

fn debug(project: &Project) -> Outcome {
    fs::write(
        project.path("session.gdb"),
        "break Main.java:28\ncontinue\nnext\nlocals\nbacktrace\ndelete\ncontinue\n",
    )?;
    let session = project.jino(&["debug", "--", "-batch", "-x", "session.gdb"])?;
    let mut rest = &*session.stdout;
    for expected in [
        "Breakpoint 1,",
        "RECENT[frame % 16] = sample;",
        "sample[frame] = frame;",
        "sample = int[62] = {0, 0,",
        "(frame=1, ",
        "Main.java:16",
    ] {
        session.require(
            rest.contains(expected),
            format!("gdb did not go on to {expected:?}:\n{}", session.stdout),
        )?;
        rest = rest.split_once(expected).unwrap().1;
    }
    Ok(())
}
