//! The C compiler's command lines.

use super::Kernel;
use super::files::NativeSource;
use super::plan::{BuildPlan, Unit};
use crate::config::{Arch, Optimize};

/// For a domain on a board.
const TUNING: [&str; 3] = [
    // Where a loop starts from constants, this pass of GCC computes much of the body twice. Jino has moved the loads.
    "-fno-tree-pre",
    // This one lengthens the lives of values, with few registers to hold them.
    "-fno-schedule-insns",
    // Threading copies much code for the paths to failed checks. Jino has threaded what pays.
    "--param=max-jump-thread-duplication-stmts=5",
];

const SANITIZERS: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/// Without these, the C compiler would turn the loops of `memcpy` and its like into calls of themselves.
const FREESTANDING: [&str; 3] = ["-ffreestanding", "-fno-builtin", "-fno-tree-loop-distribute-patterns"];

const RUNTIME: [&str; 2] = ["runtime/memory.c", "runtime/floats.c"];
const CORTEX_M_RUNTIME: [&str; 2] = ["arch/cortex-m/arithmetic.c", "arch/cortex-m/thumb2.S"];
/// The routines of libgcc that the Cortex-M runtime stands in front of.
const WRAPPED_ON_CORTEX_M: [&str; 10] =
    ["dadd", "dsub", "dmul", "ddiv", "i2d", "dcmpeq", "dcmplt", "dcmple", "dcmpgt", "dcmpge"];
const TRICORE_RUNTIME: [&str; 2] = ["arch/tricore/doubles.c", "arch/tricore/denormals.c"];

pub fn commands(kernel: &Kernel, natives: &[NativeSource]) -> BuildPlan {
    let system = kernel.system;
    let board = &system.board;
    let on_host = board.arch == Arch::Host;
    let sanitize = on_host && kernel.options.sanitize;

    let mut machine = board.cpu_flags.clone();
    machine.extend(words(if sanitize { &SANITIZERS } else { &[] }));
    let goal = match system.optimize {
        _ if sanitize => "-O1",
        Optimize::Size => "-Os",
        Optimize::Speed | Optimize::None => "-O2",
    };
    let mut common = [machine.clone(), words(&[goal, "-Wall", "-Wextra"])].concat();
    common.extend(words(&["-ffp-contract=off", "-fno-math-errno", "-ffunction-sections"]));
    // Stack traces are decoded from it.
    common.push(if on_host { "-g1" } else { "-g" }.into());
    common.extend(words(&[
        "-I.",
        "-Ikernel",
        "-Idrivers",
        "-Iruntime",
        &format!("-Iarch/{}", board.arch.name()),
    ]));
    let unit = |source: &str, extra: Vec<String>| Unit {
        source: source.into(),
        flags: [common.clone(), extra].concat(),
    };

    let mut units = Vec::new();
    for domain in &system.domains {
        let own = || natives.iter().filter(|native| native.domain == domain.index);
        let include = own().next().map(|_| format!("-Inative/{}", domain.prefix));
        units.push(unit(
            &format!("{}.c", domain.prefix),
            words(&["-std=c11"])
                .into_iter()
                .chain(words(if on_host { &[] } else { &TUNING }))
                .chain(include.clone())
                .collect(),
        ));
        for native in own().filter(|native| native.file.path.ends_with(".c")) {
            let facts =
                [format!("-DJINO_DOMAIN={}", domain.index), format!("-DJINO_PREFIX={}", domain.prefix)];
            let extra =
                words(&["-std=gnu11", "-fdata-sections"]).into_iter().chain(facts).chain(include.clone());
            units.push(unit(&native.file.path, extra.collect()));
        }
    }
    let mut kernel_flags = words(&["-std=c11", "-fdata-sections"]);
    kernel_flags.extend(words(if on_host { &["-D_DEFAULT_SOURCE"] } else { &FREESTANDING[2..] }));
    // Instrumenting optimised code takes longer than all that the kernel then runs.
    kernel_flags.extend(sanitize.then(|| "-O0".into()));
    units.push(unit("jino_system.c", kernel_flags));

    let mut link_flags = [machine, words(&["-Wl,--gc-sections"])].concat();
    let mut libraries = words(&["-lm"]);
    if !on_host {
        let of_port = if board.arch == Arch::TriCore { &TRICORE_RUNTIME[..] } else { &CORTEX_M_RUNTIME };
        if board.arch == Arch::CortexM {
            let wraps = WRAPPED_ON_CORTEX_M.map(|routine| format!("--wrap=__aeabi_{routine}"));
            link_flags.push(format!("-Wl,{}", wraps.join(",")));
        }
        for source in RUNTIME.iter().chain(of_port) {
            units.push(unit(source, [words(&["-std=c11"]), words(&FREESTANDING)].concat()));
        }
        link_flags.extend(words(&["-nostdlib", "-L.", "-Tjino_link.ld"]));
        libraries = words(&["-Wl,--start-group", "-lm", "-lc", "-lgcc", "-Wl,--end-group"]);
    }
    link_flags.extend(board.link_flags.iter().cloned());

    let compilers = match &system.toolchain {
        Some(chosen) if !on_host => vec![chosen.to_string_lossy().into_owned()],
        _ => board.compilers.clone(),
    };
    BuildPlan { compilers, units, link_flags, libraries, ..BuildPlan::default() }
}

fn words(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.into()).collect()
}
