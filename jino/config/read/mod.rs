//! The meaning of a system file's nodes.
//!
//! After a mistake the readers go on with a harmless stand-in, so that one run reports everything and
//! one mistake makes one report. No stand-in leaves this module: any report fails the load.

mod alarms;
pub mod board;
mod domain;
mod heap;
pub mod java_file;
mod paths;
mod portals;
mod symbols;
mod tasks;
mod tricore;
mod variant;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;

use super::collector::Collector;
use super::syntax::{Node, Problem, literal};
use super::{Arch, Board, Domain, IsrCategory, Optimize, Overrides, Span, Status, System, Value};
use crate::diagnostic::{Diagnostic, Errors};
use variant::Variants;

const OPTIMIZE: [(&str, Optimize); 3] =
    [("speed", Optimize::Speed), ("size", Optimize::Size), ("none", Optimize::None)];
const STATUS: [(&str, Status); 2] = [("standard", Status::Standard), ("extended", Status::Extended)];
// The kernel keeps ids in bytes, and sets of domains and of modes in words.
const MAX_OF_A_KIND: usize = 250;
const MAX_DOMAINS: usize = 60;
const MAX_MODES: usize = 32;
const DEFAULT_MODE: &str = "default";

/// What every part of the file is read against.
struct Context<'a> {
    root: &'a Node,
    folder: &'a Path,
    overrides: &'a Overrides,
    collectors: &'a [Collector],
    /// `None` if the target has been reported.
    board: Option<&'a Board>,
    modes: &'a [String],
    variants: &'a Variants<'a>,
    only_domain: bool,
    warnings: RefCell<Vec<Diagnostic>>,
}

impl Context<'_> {
    fn warn(&self, span: Span, message: impl Into<String>) {
        self.warnings.borrow_mut().push(Diagnostic::warning(message).at(&self.root.log.source, span, "here"));
    }

    /// The modes that the `mode` children of `node` list, or all of them.
    fn modes_of(&self, node: &Node) -> Vec<usize> {
        let listed = node.child_values("mode", reference("mode", self.modes, |mode| mode));
        let applies = |mode: &usize| listed.is_empty() || listed.iter().any(|(chosen, _)| chosen == mode);
        (0..self.modes.len()).filter(applies).collect()
    }
}

/// Reads a name as the index of one of `items`.
fn reference<T>(what: &'static str, items: &[T], name_of: fn(&T) -> &String) -> impl literal::Parser<usize> {
    move |value: &Value| {
        let name = literal::text(value)?;
        let names = items.iter().map(|item| name_of(item).as_str());
        names.clone().position(|known| known == name).ok_or_else(|| {
            let mut problem = Problem::unknown(what, &name, names.filter(|known| !known.is_empty()));
            problem.help.get_or_insert_with(|| format!("declare it with `{what} {}`", literal::spelt(value)));
            problem
        })
    }
}

/// `path` is absolute.
pub fn system(root: &Node, path: &Path, overrides: &Overrides, collectors: &[Collector]) -> Option<System> {
    let folder = path.parent().unwrap_or(path);
    check_counts(root)?;
    let name = root.child("system").and_then(|node| node.argument("a name", system_name));
    let declared = root.declarations("domain", literal::name);
    for (node, example) in [("system", "system \"name\""), ("domain", "domain \"app\" { … }")] {
        if !root.mentions_child(node) {
            root.report(
                Problem::new(format!("the file has no `{node}` node")).help(format!("add `{example}`")),
            );
        }
    }
    let (modes, boot_mode) = read_modes(root);
    let variants = Variants::read(root, folder, &declared, &modes, overrides);
    let board = choose_board(root, folder, overrides, &variants);
    let optimize = root.child_value("optimize", literal::choice("goal", &OPTIMIZE));
    let status = root.child_value("status", literal::choice("status", &STATUS));
    let toolchain = root.child_value("toolchain", paths::program(folder));
    let mut counters = alarms::read_counters(root);

    let context = Context {
        root,
        folder,
        overrides,
        collectors,
        board: board.as_ref(),
        modes: &modes,
        variants: &variants,
        only_domain: declared.len() == 1,
        warnings: RefCell::default(),
    };
    let mut domains = Vec::new();
    for (name, node) in &declared {
        domains.push(domain::read(&context, name, node, &domains, &mut counters));
    }
    portals::connect(root, &declared, &mut domains);
    symbols::assign(&mut domains);
    check_interrupts(root, &domains);
    check_heaps_fit(&context, &domains);
    if root.log.count() == 0 {
        check_something_runs(&context, &domains);
    }

    Some(System {
        warnings: context.warnings.into_inner(),
        name: name?,
        path: path.into(),
        source: root.log.source.clone(),
        board: board?,
        toolchain,
        optimize: variants
            .chosen()
            .and_then(|variant| variant.optimize)
            .or(optimize)
            .unwrap_or(Optimize::Speed),
        status: status.unwrap_or(Status::Extended),
        domains,
        counters,
        boot_mode: variants.chosen().and_then(|variant| variant.mode).unwrap_or(boot_mode),
        modes,
        variants: variants.summaries(),
    })
}

fn check_counts(root: &Node) -> Option<()> {
    let own = [
        ("domain", MAX_DOMAINS),
        ("counter", MAX_OF_A_KIND),
        ("mode", MAX_MODES),
        ("variant", MAX_OF_A_KIND),
    ]
    .map(|(kind, limit)| root.children(kind).nth(limit).map(|excess| (excess, limit)));
    let in_domains = ["task", "isr", "resource", "alarm"].map(|kind| {
        let mut nodes = root.children("domain").flat_map(|domain| domain.children(kind));
        nodes.nth(MAX_OF_A_KIND).map(|excess| (excess, MAX_OF_A_KIND))
    });
    let Some((excess, limit)) = own.into_iter().chain(in_domains).flatten().next() else { return Some(()) };
    excess.report(Problem::new(format!("a system is limited to {limit} `{}` nodes", excess.name)));
    root.ignore();
    None
}

fn system_name(value: &Value) -> Result<String, Problem> {
    let name = literal::name(value)?;
    let starts_well = name.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    if starts_well && name.chars().all(|c| !c.is_ascii() || c.is_ascii_alphanumeric() || " _-.+".contains(c))
    {
        return Ok(name);
    }
    Err(Problem::new("the system's name is also its image's file name, and this one won't do for that")
        .help("start with a letter or a digit, and go on with those, spaces, `_`, `-`, `.` and `+`"))
}

/// The modes, and the one to boot in.
fn read_modes(root: &Node) -> (Vec<String>, usize) {
    let declared = root.declarations("mode", literal::name);
    let default = marked_one(&declared, "default");
    let names: Vec<String> = declared.into_iter().map(|(name, _)| name).collect();
    (if names.is_empty() { vec![DEFAULT_MODE.into()] } else { names }, default)
}

/// The declaration that has `key=#true`, or else the first.
fn marked_one(declared: &[(String, &Node)], key: &str) -> usize {
    let mut marked =
        declared.iter().enumerate().filter(|(_, (_, node))| node.get(key, literal::boolean) == Some(true));
    let Some((index, (_, first))) = marked.next() else { return 0 };
    for (_, (_, again)) in marked {
        first.log.report_duplicate(&format!("`{key}=#true`"), first.span_of(key), again.span_of(key));
    }
    index
}

fn choose_board(root: &Node, folder: &Path, overrides: &Overrides, variants: &Variants) -> Option<Board> {
    let own = root.child("target").map(|node| board::read_target(node, folder));
    let unplaced = |name: &str, folders: &[&Path]| {
        let report =
            |failure| Errors::from(failure).0.into_iter().for_each(|error| root.log.push(root.span(), error));
        board::load(name, folders).map_err(report).ok()
    };
    match &overrides.target {
        Some(name) => unplaced(name, &[Path::new("."), folder]),
        None => (variants.chosen().and_then(|variant| variant.board.clone()).map(Some))
            .or(own)
            .unwrap_or_else(|| unplaced("host", &[])),
    }
}

fn check_interrupts(root: &Node, domains: &[Domain]) {
    let isrs = || domains.iter().flat_map(|domain| &domain.isrs);
    let mut lines = HashMap::new();
    let highest = isrs().filter(|isr| isr.category == IsrCategory::Two).max_by_key(|isr| isr.priority);
    for isr in isrs() {
        if let Some(first) = lines.insert(isr.irq, isr.span) {
            root.log.report_duplicate(&format!("a handler for irq {}", isr.irq), first, isr.span);
        }
        if let Some(other) =
            highest.filter(|other| isr.category == IsrCategory::One && isr.priority < other.priority)
        {
            let message = format!(
                "category 1 handler `{}` is less urgent than category 2 handler `{}`",
                isr.name, other.name
            );
            let help = format!(
                "the kernel could switch tasks in the middle of it; give it a priority above {}",
                other.priority
            );
            root.log.report(isr.span, Problem::new(message).help(help));
        }
    }
}

/// The linker has the last word, but this much is known without it.
fn check_heaps_fit(context: &Context, domains: &[Domain]) {
    let Some(board) = context.board.filter(|board| board.arch != Arch::Host) else { return };
    let total = domains.iter().filter_map(|domain| domain.heap.size).fold(0, u64::saturating_add);
    if let Some(largest) =
        domains.iter().max_by_key(|domain| domain.heap.size).filter(|_| total > board.ram.size)
    {
        let message = format!(
            "the system does not fit in RAM: its heaps alone take {total} B, {} B more than the {} B of `{}`",
            total - board.ram.size,
            board.ram.size,
            board.name
        );
        let help = format!(
            "the largest is the heap of `{}`; make it smaller, or leave out `size=` to use what is free",
            largest.name
        );
        context.root.log.report(largest.heap.span, Problem::new(message).help(help));
    }
}

fn check_something_runs(context: &Context, domains: &[Domain]) {
    for domain in
        domains.iter().filter(|domain| domain.entry_points().is_empty() && domain.services.is_empty())
    {
        context.warn(
            domain.span,
            format!("domain `{}` has no task, handler or service, so it never runs", domain.name),
        );
    }
    let starts = |domain: &Domain| {
        domain.tasks.iter().any(|task| !task.autostart.is_empty())
            || domain.alarms.iter().any(|alarm| alarm.start.is_some())
            || !(domain.isrs.is_empty() && domain.hooks.is_empty())
    };
    if let Some(task) =
        domains.iter().flat_map(|domain| &domain.tasks).next().filter(|_| !domains.iter().any(starts))
    {
        context.warn(task.span, "no task starts by itself; give one `autostart=#true`");
    }
}
