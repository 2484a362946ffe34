//! Files as people save them, and files that no person wrote.

use insta::assert_snapshot;
use kdl::KdlDocument;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{FLIGHT, Project, with_domain};
use crate::config::syntax::{literal, read_document};
use crate::config::{Overrides, System, load};

/// Everything about a system but its places in the file.
fn meaning(system: &System) -> String {
    let text = format!("{:#?}", (&system.name, &system.board, &system.domains, &system.counters));
    let is_place = |line: &str| line.trim_start().starts_with("length:");
    let mut lines = Vec::new();
    let mut rest = text.lines();
    while let Some(line) = rest.next() {
        if line.ends_with("SourceOffset(") {
            rest.next();
        } else if !is_place(line) {
            lines.push(line);
        }
    }
    lines.join("\n")
}

#[test]
fn every_way_of_saving_a_file_means_the_same() {
    let project = Project::new();
    let clean = format!("// Größe: 飛行 🛩\n{FLIGHT}");
    let marked = format!("\u{FEFF}{clean}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let saved: [Vec<u8>; 13] = [
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        clean.trim_end().replace("    ", "\t").into(),
        clean.replace("KiB", " KiB").replace(" size=", " \\ // continued\n size = ").into(),
        clean.replace("libs/filters", "libs\\\\filters").into(),
        format!("/*\n{}*/\n{clean}", " * x /* y */\n".repeat(30_000)).into(),
        format!("{}{clean}", "// x\n".repeat(30_000)).into(),
        format!("/- kdl-version 2\n{}{}\n{clean}", "/- a /-b=1 /-{".repeat(30), "}".repeat(30)).into(),
    ];
    let expected = meaning(&project.load(&clean));
    for (index, bytes) in saved.iter().enumerate() {
        let system = load(&project.write("system.kdl", bytes), &Overrides::default());
        assert!(meaning(&system.unwrap_or_else(|errors| panic!("{index}: {errors}"))) == expected, "{index}");
    }
}

#[test]
fn unreadable_and_oversized_files_are_refused_by_cause() {
    let project = Project::new();
    let files: [Vec<u8>; 10] = [
        b"system \"a\"\n// caf\xE9\n".into(),
        b"\x7FELF\x01\x00\xFF".into(),
        b"\xFF\xFEa\x00b".into(),
        vec![b' '; (8 << 20) + 1],
        "a {".repeat(300).into(),
        "}".repeat(3000).into(),
        "/-{".repeat(3000).into(),
        "a;".repeat(100_001).into(),
        with_domain(&"task \"t\"\n".repeat(250)).into(),
        with_domain("property \"a\" \"b\u{202E}\"").into(),
    ];
    let refuse = |bytes| {
        project.summary(&load(&project.write("system.kdl", bytes), &Overrides::default()).unwrap_err())
    };
    assert_snapshot!(files.map(refuse).concat().replace('\u{202E}', ""));
}

#[test]
fn floods_of_mistakes_end_in_a_short_report() {
    let project = Project::new();
    for piece in ["= ", "/- ", "{}", "a=", "1 ", "\"\n", "x\n", "# \n", "true\n", "\\", "\0", "(", "a {} b "]
    {
        let report = project.mistakes(&piece.repeat(3000));
        assert!(report.lines().count() <= 101, "{piece}");
    }
}

const PIECES: [&str; 44] = [
    "{",
    "}",
    "\n",
    "\n",
    ";",
    " ",
    " ",
    " ",
    "=",
    "\"",
    "#",
    "\"\"\"",
    "\\",
    "/-",
    "/*",
    "*/",
    "//",
    "(",
    ")",
    "'",
    "r",
    "a",
    "b=1",
    "\"c\"",
    "#\"d\"#",
    "#true",
    "true",
    "0",
    "-1",
    "1.5",
    "0x",
    "1e999",
    "99999999999999999999",
    "4KiB",
    "é",
    "\u{2028}",
    "\u{FEFF}",
    "\0",
    ",",
    "\\u{",
    "\"\"",
    "task ",
    "domain ",
    "heap ",
];

fn soup() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&PIECES[..]), 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_loads_or_gets_a_report(
        edits in prop::collection::vec((0..FLIGHT.len(), 0..20_usize, soup()), 1..4),
    ) {
        let mut text = FLIGHT.to_owned();
        for (start, length, insertion) in edits {
            text.replace_range(text.floor_char_boundary(start)..text.floor_char_boundary(start + length), &insertion);
        }
        match Project::new().try_load(&text, &Overrides::default()) {
            Ok(system) => prop_assert!(system.tasks().enumerate().all(|(id, task)| task.id == id && !task.class.is_empty())),
            Err(errors) => prop_assert!(errors.0.iter().all(|error| error.render(false).contains("system.kdl"))),
        }
    }

    /// The screen must never change what valid KDL says.
    #[test]
    fn what_passes_the_screen_is_read_as_the_kdl_crate_reads_it(tails in prop::collection::vec(soup(), 20)) {
        for tail in tails {
            let text = format!("node {tail}");
            let ours = read_document("soup", &text, |root| {
                root.ignore();
                Some(root.children("node").next()?.arguments(literal::any).len())
            });
            if let (Ok(ours), Ok(theirs)) = (ours, KdlDocument::parse_v2(&text)) {
                let arguments = theirs.nodes()[0].iter().filter(|entry| entry.name().is_none());
                prop_assert_eq!(ours, arguments.count(), "{:?}", text);
            }
        }
    }
}
