//! Board files, built in and users' own.

use insta::assert_snapshot;

use super::{Project, with_domain};
use crate::config::{Arch, Region, builtin_boards, read};

fn targeting(board: &str) -> String {
    format!("target \"{board}\"\n{}", with_domain(""))
}

#[test]
fn built_in_boards_are_named_like_their_files() {
    let boards = builtin_boards().unwrap_or_else(|errors| panic!("{errors}"));
    let names: Vec<&str> = boards.iter().map(|board| &*board.name).collect();
    assert_eq!(names, read::board::builtin_names().collect::<Vec<_>>());
    for name in ["host", "mps2-an386", "mps2-an385", "netduinoplus2", "microbit", "tc1796", "tc277"] {
        assert!(names.contains(&name), "{name}");
    }
}

#[test]
fn a_users_board_inherits_through_several_files() {
    let project = Project::new();
    project.write(
        "boards/family.kdl",
        "board \"family\" inherits=\"mps2-an386\"\nram start=0x20000000 size=\"32 KiB\"",
    );
    project.write(
        "boards/chip.kdl",
        "board \"chip\" inherits=\"family.kdl\"\r\ndevice \"uart0\" start=0x4000 size=16\r\nemulator",
    );
    let board = project.load(&targeting("boards/chip.kdl")).board;
    assert_eq!(
        (&*board.name, board.arch, &*board.cpu, board.pointer_bytes),
        ("chip", Arch::CortexM, "cortex-m4", 4)
    );
    assert_eq!((board.ram, board.emulator), (Region { start: 0x2000_0000, size: 32 << 10 }, None));
    let starts = |name: &str| {
        board
            .devices
            .iter()
            .filter(|device| device.name == name)
            .map(|device| device.start)
            .collect::<Vec<_>>()
    };
    assert_eq!((starts("uart0"), starts("uart1")), (vec![0x4000], vec![0x4000_5000]));
}

#[test]
fn mistakes_in_tricore_boards() {
    let project = Project::new();
    let mistakes = [
        "save-areas start=0xA1400000 size=\"8KiB\"",
        "save-areas start=0xD0000020 size=\"8KiB\"\ndenormals \"fast\"",
        "ram start=0xD0000000 size=\"56KiB\"",
        "irq 256 node=0xF0000AF8\nirq 1",
    ];
    let report = |nodes| {
        project.write("chip.kdl", format!("board \"chip\" inherits=\"tc1796\"\n{nodes}"));
        project.mistakes(&targeting("chip.kdl"))
    };
    assert_snapshot!(mistakes.map(report).concat());
}

#[test]
fn mistakes_in_boards() {
    let project = Project::new();
    project.write("loop.kdl", "board \"loop\" inherits=\"pool\"");
    project.write("pool.kdl", "board \"pool\" inherits=\"loop.kdl\"");
    project.write("bare.kdl", "board \"bare\"\narch \"cortexm\"\nclock \"16MHz\"");
    project.write("tight.kdl", "board \"tight\" inherits=\"microbit\"\nram start=0 size=64\nflash start=0 size=8\nclok 1\ndevice \"d\" start=0xFFFFFFFF size=2");
    project.write("other.kdl", targeting("host"));
    let targets = ["mps2-an368", "lop.kdl", "loop.kdl", "bare", "tight", "other.kdl"];
    assert_snapshot!(targets.map(|target| project.mistakes(&targeting(target))).concat());
}
