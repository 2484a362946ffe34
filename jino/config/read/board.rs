//! Board files. One that inherits from another gives only the nodes that differ.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{paths, tricore};
use crate::assets;
use crate::config::drivers::{DRIVERS, VIRTUAL_TIMER};
use crate::config::syntax::{Node, Problem, display_name, literal, read_document, read_text};
use crate::config::{Arch, Board, Device, Driver, Emulator, Region, Span, Value};
use crate::diagnostic::{Diagnostic, Errors};

const MAX_ANCESTORS: usize = 16;

pub enum Failure {
    /// To be reported where the board was named.
    NotFound(Problem),
    /// These point into the board's own file.
    Invalid(Errors),
}

impl From<Failure> for Errors {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::NotFound(problem) => Diagnostic::from(problem).into(),
            Failure::Invalid(errors) => errors,
        }
    }
}

#[derive(Clone, PartialEq)]
enum Location {
    BuiltIn(&'static str),
    File(PathBuf),
}

/// Sorted.
pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    assets::TARGETS.all().iter().filter_map(|asset| asset.path.strip_prefix("boards/")?.strip_suffix(".kdl"))
}

/// A built-in board, or else a file in one of `folders`, whose `.kdl` may be left out.
pub fn load(name: &str, folders: &[&Path]) -> Result<Board, Failure> {
    load_for(name, folders, &[])
}

/// The board that a `target` node names.
pub fn read_target(node: &Node, folder: &Path) -> Option<Board> {
    let name = node.argument("a board", literal::text)?;
    reported(load(&name, &[folder]), node, node.argument_span())
}

fn reported(loaded: Result<Board, Failure>, node: &Node, span: Span) -> Option<Board> {
    match loaded {
        Ok(board) => return Some(board),
        Err(Failure::NotFound(problem)) => node.log.report(span, problem),
        Err(Failure::Invalid(errors)) => errors.0.into_iter().for_each(|error| node.log.push(span, error)),
    }
    None
}

fn locate(name: &str, folders: &[&Path]) -> Result<Location, Problem> {
    if let Some(name) = builtin_names().find(|builtin| *builtin == name) {
        return Ok(Location::BuiltIn(name));
    }
    let spellings = [name.to_owned(), format!("{name}.kdl")];
    let mut candidates =
        folders.iter().flat_map(|folder| spellings.iter().map(|file| paths::resolve(folder, file)));
    match candidates.find(|found| found.as_ref().is_ok_and(|path| path.is_file())) {
        Some(found) => found.map(Location::File),
        None => Err(match folders.first().map(|folder| paths::resolve(folder, name)) {
            Some(Err(problem)) if name.contains(['/', '.']) => problem,
            _ => Problem::unknown("target", name, builtin_names()),
        }),
    }
}

fn load_for(name: &str, folders: &[&Path], heirs: &[Location]) -> Result<Board, Failure> {
    let location = locate(name, folders).map_err(Failure::NotFound)?;
    if heirs.contains(&location) {
        return Err(Failure::NotFound(Problem::new(format!("board `{name}` inherits from itself"))));
    }
    if heirs.len() > MAX_ANCESTORS {
        return Err(Failure::NotFound(Problem::new(format!(
            "a board is limited to {MAX_ANCESTORS} ancestors"
        ))));
    }
    let (file, text, folder) = match &location {
        Location::BuiltIn(name) => {
            let path = format!("boards/{name}.kdl");
            let text = assets::TARGETS.text(&path).unwrap_or_default().to_owned();
            (format!("{}/{path}", assets::TARGETS.name), text, None)
        }
        Location::File(path) => {
            (display_name(path), read_text(path).map_err(Failure::NotFound)?, path.parent())
        }
    };
    let heirs = [heirs, std::slice::from_ref(&location)].concat();
    read_document(&file, &text, |root| read(root, folder, &heirs)).map_err(Failure::Invalid)
}

fn read(root: &Node, folder: Option<&Path>, heirs: &[Location]) -> Option<Board> {
    let Some(head) = root.child("board") else {
        let problem = Problem::new("this is no board file: it has no `board` node");
        root.report(problem.help("start it with `board \"name\" inherits=\"another-board\"`"));
        root.ignore();
        return None;
    };
    let name = head.argument("a name", literal::name).unwrap_or_default();
    let parent = head.get("inherits", literal::text).and_then(|parent| {
        reported(load_for(&parent, folder.as_slice(), heirs), head, head.span_of("inherits"))
    });
    if !head.mentions("inherits") {
        let required = ["arch", "cpu", "compiler", "ram", "clock", "console", "timer"];
        let absent: Vec<_> = required.into_iter().filter(|node| !root.mentions_child(node)).collect();
        if !absent.is_empty() {
            let problem = Problem::new(format!("the board has no `{}`", absent.join("`, `")));
            head.report(problem.help("add what is missing, or take it from another board with `inherits=`"));
        }
    }
    let mut board = Board { name, ..parent.unwrap_or_else(blank) };
    read_processor(root, &mut board);
    read_drivers(root, head, &mut board);
    read_memory(root, &mut board);
    read_commands(root, &mut board);
    match board.arch {
        Arch::TriCore => tricore::read(root, head, &mut board),
        Arch::Host | Arch::CortexM => board.tricore = None,
    }
    for (name, node) in root.declarations("setting", literal::name) {
        board.settings.extend(node.argument("a value", literal::any).map(|value| (name, value)));
    }
    Some(board)
}

fn blank() -> Board {
    let no_driver = Driver { kind: &DRIVERS[0], settings: BTreeMap::new() };
    Board {
        name: String::new(),
        description: String::new(),
        arch: Arch::Host,
        cpu: String::new(),
        pointer_bytes: 0,
        compilers: Vec::new(),
        cpu_flags: Vec::new(),
        link_flags: Vec::new(),
        flash: None,
        ram: Region { start: 0, size: 0 },
        clock: 0,
        irqs: 0,
        devices: Vec::new(),
        setup: Vec::new(),
        console: no_driver.clone(),
        timer: no_driver,
        software_time: false,
        emulator: None,
        flash_command: Vec::new(),
        settings: BTreeMap::new(),
        tricore: None,
    }
}

/// Keeps what was inherited unless the file gives something.
fn replace<T>(field: &mut T, given: Option<T>) {
    if let Some(given) = given {
        *field = given;
    }
}

/// One word of a command line.
fn word(value: &Value) -> Result<String, Problem> {
    let word = value.to_string();
    if word.contains(char::is_control) {
        Err(Problem::new("a command's word can't hold control characters"))
    } else {
        Ok(word)
    }
}

fn words(node: &Node) -> Vec<String> {
    node.arguments(word).into_iter().map(|(word, _)| word).collect()
}

fn read_processor(root: &Node, board: &mut Board) {
    let arches = [Arch::Host, Arch::CortexM, Arch::TriCore].map(|arch| (arch.name(), arch));
    replace(&mut board.description, root.child_value("description", literal::name));
    replace(&mut board.arch, root.child_value("arch", literal::choice("architecture", &arches)));
    board.pointer_bytes = if board.arch == Arch::Host { usize::BITS / 8 } else { 4 };
    replace(&mut board.cpu, root.child_value("cpu", literal::name));
    replace(&mut board.clock, root.child_value("clock", literal::integer(1..=u32::MAX)).map(u64::from));
    replace(&mut board.irqs, root.child_value("irqs", literal::integer(0..=1024)));
}

fn read_drivers(root: &Node, head: &Node, board: &mut Board) {
    let arch = board.arch;
    for (role, driver) in [("console", &mut board.console), ("timer", &mut board.timer)] {
        match root.child(role) {
            Some(node) => replace(driver, read_driver(node, role, arch)),
            None if head.mentions("inherits") && !driver.kind.arches.contains(&arch) => {
                head.report(Problem::new(format!("the inherited {role} does not work on {}", arch.name())));
            }
            None => {}
        }
    }
    board.software_time = board.timer.kind.name == VIRTUAL_TIMER;
    for node in root.children("setup") {
        let address = node.argument("a register's address", literal::address);
        board.setup.extend(address.zip(node.argument("the value to write", literal::address)));
    }
}

fn read_driver(node: &Node, role: &str, arch: Arch) -> Option<Driver> {
    let kinds = DRIVERS.iter().filter(|kind| kind.role == role && kind.arches.contains(&arch));
    let kinds: Vec<_> = kinds.map(|kind| (kind.name, kind)).collect();
    let Some(kind) = node.argument("a kind of driver", literal::choice("driver", &kinds)) else {
        node.ignore();
        return None;
    };
    let required = kind.required.iter().map(|&name| (name, node.require(name, literal::address)));
    let optional = kind.optional.iter().map(|&name| (name, node.get(name, literal::address)));
    let settings = required.chain(optional).filter_map(|(name, value)| Some((name, value?))).collect();
    Some(Driver { kind, settings })
}

/// The `start=` and `size=` of a node.
pub fn region(node: &Node) -> Option<Region> {
    let (start, size) = (node.require("start", literal::address), node.require("size", literal::size));
    let region = Region { start: start?, size: size? };
    if region.end() > 1 << 32 {
        node.report_at("size", Problem::new("this range runs past the end of the 32-bit address space"));
    }
    Some(region)
}

fn read_memory(root: &Node, board: &mut Board) {
    let (flash, ram) = (root.child("flash"), root.child("ram"));
    replace(&mut board.flash, flash.and_then(region).map(Some));
    replace(&mut board.ram, ram.and_then(region));
    if let Some(node) = ram.or(flash).filter(|_| board.flash.is_some_and(|flash| flash.overlaps(board.ram))) {
        node.report(Problem::new("flash and RAM overlap"));
    }
    for (name, node) in root.declarations("device", literal::name) {
        board.devices.retain(|inherited| inherited.name != name);
        board.devices.extend(region(node).map(|Region { start, size }| Device { name, start, size }));
    }
}

fn read_commands(root: &Node, board: &mut Board) {
    if let Some(node) = root.child("compiler") {
        board.compilers = node.argument("a program", word).into_iter().chain(words(node)).collect();
    }
    replace(&mut board.cpu_flags, root.child("cpu-flags").map(words));
    replace(&mut board.link_flags, root.child("link-flags").map(words));
    replace(&mut board.flash_command, root.child("flash-command").map(words));
    if let Some(node) = root.child("emulator") {
        let emulator = Emulator {
            command: words(node),
            min_version: node.get("min-version", literal::integer(0..=u32::MAX)),
        };
        board.emulator = Some(emulator).filter(|emulator| !emulator.command.is_empty());
    }
}
