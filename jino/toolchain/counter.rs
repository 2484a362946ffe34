//! Counts the instructions of a run exactly, with the QEMU plugin in `targets/qemu/counter.c`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::elf::Elf;
use super::files::{self, failure};
use super::image::Image;
use super::run::{self, Options, Transcript};
use super::store::{Key, Store};
use super::tools::{HOST_CC, capture};
use crate::assets;
use crate::config::Board;
use crate::diagnostic::Diagnostic;

/// The marks of `jino.vm.Probe`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MarkKind {
    FrameBegin,
    FrameEnd,
    PauseBegin,
    PauseEnd,
    CycleEnd,
    ReadBarrier,
    WriteBarrier,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    pub kind: MarkKind,
    pub domain: usize,
}

impl Mark {
    fn of_symbol(name: &str) -> Option<Self> {
        let mut parts = name.strip_prefix("jino_mark_")?.split('_');
        let kind = match parts.next()? {
            "frame" => MarkKind::FrameBegin,
            "frameend" => MarkKind::FrameEnd,
            "pause" => MarkKind::PauseBegin,
            "pauseend" => MarkKind::PauseEnd,
            "cycle" => MarkKind::CycleEnd,
            "read" => MarkKind::ReadBarrier,
            "write" => MarkKind::WriteBarrier,
            _ => return None,
        };
        Some(Self { kind, domain: parts.next()?.parse().ok()? })
    }

    /// Barriers are too many to list, so they are only counted.
    fn is_timed(self) -> bool {
        !matches!(self.kind, MarkKind::ReadBarrier | MarkKind::WriteBarrier)
    }
}

#[derive(Debug, Default)]
pub struct Counts {
    pub total: u64,
    /// How often each instruction ran, by address.
    pub executions: BTreeMap<u64, u64>,
    /// The marks that were passed, barriers apart, each with the number of instructions before it.
    pub timeline: Vec<(u64, Mark)>,
    marks: BTreeMap<u64, Mark>,
}

impl Counts {
    /// How often marks of this kind were passed.
    pub fn passed(&self, kind: MarkKind) -> u64 {
        let addresses = self.marks.iter().filter(|(_, mark)| mark.kind == kind);
        addresses.filter_map(|(address, _)| self.executions.get(address)).sum()
    }

    fn parse(text: &str, marks: BTreeMap<u64, Mark>) -> Option<Self> {
        let mut counts = Self { marks, ..Self::default() };
        for line in text.lines() {
            let mut fields = line.split(' ');
            let (kind, address) = (fields.next()?, u64::from_str_radix(fields.next()?, 16).ok()?);
            let count = fields.next()?.parse().ok()?;
            match kind {
                "m" => counts.timeline.push((count, *counts.marks.get(&address)?)),
                "i" => *counts.executions.entry(address).or_default() += count,
                _ => return Some(Self { total: count, ..counts }),
            }
        }
        None
    }
}

/// Runs an image in its board's emulator and counts.
pub fn count(
    image: &Image,
    board: &Board,
    timeout: Option<Duration>,
) -> Result<(Transcript, Counts), Diagnostic> {
    let plugin = build_plugin(image, board)?;
    let marks = marks_of(&image.elf);
    let scratch = tempfile::tempdir().map_err(failure("write to", &std::env::temp_dir()))?;
    let watched =
        marks.iter().filter(|(_, mark)| mark.is_timed()).map(|(address, _)| format!("{address:x}\n"));
    files::replace(&scratch.path().join("watch"), watched.collect::<String>())?;

    let escaped = |path: &Path| path.to_string_lossy().replace(',', ",,");
    let argument = format!("file={},folder={}", escaped(&plugin), escaped(scratch.path()));
    let options = Options {
        timeout,
        emulator_arguments: vec!["-plugin".into(), argument.into()],
        ..Options::default()
    };
    let transcript = run::transcribe(image, board, &options)?;
    let text = files::read_text(&scratch.path().join("counts")).unwrap_or_default();
    match Counts::parse(&text, marks) {
        Some(counts) => Ok((transcript, counts)),
        None => Err(Diagnostic::error(format!(
            "the emulator counted no instructions\n{}",
            transcript.error.trim_end()
        ))
        .with_help("counting needs a QEMU that was built with plugin support")),
    }
}

pub fn not_on_the_host() -> Diagnostic {
    Diagnostic::error("instructions are counted in QEMU, so the target cannot be `host`")
        .with_help("add --target mps2-an386")
}

fn marks_of(elf: &Elf) -> BTreeMap<u64, Mark> {
    elf.symbols.iter().filter_map(|symbol| Some((symbol.address, Mark::of_symbol(&symbol.name)?))).collect()
}

fn build_plugin(image: &Image, board: &Board) -> Result<PathBuf, Diagnostic> {
    const LIBRARY: &str = "counter.so";
    let source = assets::TARGETS.text("qemu/counter.c").unwrap_or_default();
    // QEMU 9 dropped the first version of its plugin interface, and no earlier one knows the second.
    let is_recent = run::emulator(board)?.release().is_some_and(|(major, _)| major >= 9);
    let version = format!("-DPLUGIN_VERSION={}", if is_recent { 2 } else { 1 });
    let compiler = HOST_CC.find()?;
    let store = Store::open(image.path.parent().unwrap_or(Path::new(".")))?;
    let entry = store.entry(Key::default().with_all([source, &version, &compiler.identity()]), |entry| {
        files::replace(&entry.join("counter.c"), source)?;
        let flags = ["-O2", "-shared", "-fPIC", &version, "counter.c", "-o", LIBRARY];
        capture(compiler.command().current_dir(entry).args(flags)).map(drop)
    })?;
    Ok(entry.join(LIBRARY))
}
