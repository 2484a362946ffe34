//! The calls and stack frames of every function in a linked image.
//!
//! Calls come from the disassembly, so they include those that the C compiler invented, such as soft float. Frames
//! come from the compiler's own `-fstack-usage`, and for library routines from the sum of all that they push.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;

use object::{
    Architecture, Object as _, ObjectSection, ObjectSymbol, RelocationFlags, RelocationTarget, SectionKind,
};

use super::compile::Object;
use super::disassembly::{Effect, effects, float_instructions};
use super::elf::{Elf, Symbol};
use super::files;
use crate::config::System;
use crate::emit::{DomainSummary, Output};

#[derive(Debug, Clone, Default)]
pub struct Function {
    pub symbol: String,
    pub java_name: Option<String>,
    pub frame: u64,
    pub calls: Vec<Call>,
    pub checks_stack: bool,
    /// Whether the C compiler can have inlined a checking function into it.
    pub may_hold_check: bool,
    /// Whether the cycles through it only seem to be recursion.
    pub never_nested: bool,
    pub is_users_c: bool,
    pub uses_floats: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Call {
    pub callee: usize,
    /// Whether the caller has given its frame back by then.
    pub is_tail: bool,
}

/// What the C compiler said about a function that it compiled.
struct Compiled {
    frame: u64,
    object: usize,
}

/// The functions of the image by address.
pub fn read(system: &System, output: &Output, objects: &[Object], elf: &Elf, listing: &str) -> Vec<Function> {
    let symbols = elf.functions();
    let containing = |address| symbols.partition_point(|symbol| symbol.address <= address).checked_sub(1);
    let mut bodies = vec![Vec::new(); symbols.len()];
    for (address, effect) in effects(listing) {
        if let Some(index) = containing(address) {
            bodies[index].push(effect);
        }
    }

    let mut uses_floats = vec![false; symbols.len()];
    float_instructions(listing).filter_map(containing).for_each(|index| uses_floats[index] = true);

    let frames = compiled_frames(objects);
    let is_users: Vec<_> = objects.iter().map(|object| is_users_c(system, &object.source)).collect();
    let pointed_to = pointer_targets(system, objects, &is_users, elf, &symbols);
    let java: HashMap<_, _> = output
        .domains
        .iter()
        .flat_map(|domain| &domain.functions)
        .map(|java| (&*java.symbol, java))
        .collect();
    let java_names: HashMap<_, _> = output.domains.iter().flat_map(DomainSummary::java_names).collect();
    let any_checks = java.values().any(|java| java.checks_stack);

    let describe = |(index, symbol): (usize, &&Symbol)| {
        let compiled = frames.get(without_serial(&symbol.name));
        let frame = frame_of(&bodies[index], compiled);
        // Hand-written routines jump with their frames in place.
        let may_tail_call = compiled.is_some_and(|compiled| compiled.frame == frame);
        let mut calls = BTreeSet::new();
        for &effect in &bodies[index] {
            let (callees, is_jump) = match effect {
                // Thumb-1 also uses `bl` for long jumps inside a function.
                Effect::Call(target) if target == symbol.address => (vec![index], false),
                Effect::Call(target) | Effect::Jump(target) => (
                    Vec::from_iter(containing(target).filter(|&callee| callee != index)),
                    effect == Effect::Jump(target),
                ),
                Effect::Indirect { returns } => (
                    compiled.map(|compiled| pointed_to[compiled.object].clone()).unwrap_or_default(),
                    !returns,
                ),
                Effect::Push(_) => continue,
            };
            calls
                .extend(callees.into_iter().map(|callee| Call { callee, is_tail: is_jump && may_tail_call }));
        }
        if symbols.get(index + 1).is_some_and(|next| next.address < symbol.address + symbol.size) {
            calls.insert(Call { callee: index + 1, is_tail: false });
        }
        calls.retain(|call| {
            !output.plan.detached.iter().any(|name| name == symbols[call.callee].source_name())
        });

        let java = java.get(symbol.source_name());
        Function {
            symbol: symbol.name.clone(),
            java_name: java_names.get(symbol.source_name()).map(|&name| name.into()),
            frame,
            calls: calls.into_iter().collect(),
            // A part that GCC split off a function does not hold its first statement.
            checks_stack: java.is_some_and(|java| java.checks_stack) && !symbol.name.contains(".part"),
            never_nested: java.is_some_and(|java| java.never_nested),
            may_hold_check: any_checks && java.is_some(),
            uses_floats: uses_floats[index],
            is_users_c: compiled.is_some_and(|compiled| is_users[compiled.object]),
        }
    };
    symbols.iter().enumerate().map(describe).collect()
}

fn frame_of(body: &[Effect], compiled: Option<&Compiled>) -> u64 {
    let pushed = |effect: &Effect| if let Effect::Push(bytes) = effect { Some(*bytes) } else { None };
    match compiled {
        // GCC leaves out argument registers that it spills, and what inline assembly pushes.
        Some(Compiled { frame: frame @ 1.., .. }) => body.iter().map_while(pushed).sum::<u64>().max(*frame),
        _ => body.iter().filter_map(pushed).sum(),
    }
}

/// By name. Where several files have a static function of one name, the largest counts.
fn compiled_frames(objects: &[Object]) -> HashMap<String, Compiled> {
    let mut frames = HashMap::<String, Compiled>::new();
    for (index, object) in objects.iter().enumerate() {
        for line in object.stack_usage().lines() {
            let mut fields = line.rsplit('\t').skip(1);
            let Some((Ok(frame), place)) = fields.next().map(str::parse).zip(fields.next()) else { continue };
            let name = without_serial(place.rsplit(':').next().unwrap_or_default());
            let known = frames.entry(name.into()).or_insert(Compiled { frame, object: index });
            known.frame = known.frame.max(frame);
        }
    }
    frames
}

/// GCC numbers its copies of a function in symbols, but not always in stack reports.
fn without_serial(name: &str) -> &str {
    let first_serial =
        name.match_indices('.').find(|(at, _)| name[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    first_serial.map_or(name, |(at, _)| &name[..at])
}

fn is_users_c(system: &System, source: &str) -> bool {
    let mut sources = system.domains.iter().flat_map(|domain| &domain.c_sources);
    // A domain's own file can have the same name.
    source.starts_with("native/")
        && sources.any(|input| input.path.file_name() == Path::new(source).file_name())
}

/// For each object, the functions that a call through a pointer in it may reach: those whose address it or a user's
/// C takes. The kernel's pointers lead to the roots of stack levels, which are counted apart.
fn pointer_targets(
    system: &System,
    objects: &[Object],
    is_users: &[bool],
    elf: &Elf,
    symbols: &[&Symbol],
) -> Vec<Vec<usize>> {
    let is_domain =
        |object: &Object| system.domains.iter().any(|domain| object.source == format!("{}.c", domain.prefix));
    let taken_by = |object: &Object| {
        let names = address_taken(&files::read(&object.path()).unwrap_or_default()).unwrap_or_default();
        let functions =
            elf.symbols.iter().filter(|symbol| symbol.is_function && names.contains(&symbol.name));
        functions
            .filter_map(|taken| symbols.binary_search_by_key(&taken.address, |symbol| symbol.address).ok())
            .collect::<Vec<_>>()
    };
    let users = || objects.iter().zip(is_users);
    let by_users: Vec<_> =
        users().filter(|(_, is_users)| **is_users).flat_map(|(object, _)| taken_by(object)).collect();
    let targets = |(object, &is_users)| match is_users || is_domain(object) {
        true => [taken_by(object), by_users.clone()].concat(),
        false => Vec::new(),
    };
    users().map(targets).collect()
}

/// The symbols that an object's code and data mention other than in a call or jump.
fn address_taken(bytes: &[u8]) -> Option<HashSet<String>> {
    const ARM_BRANCHES: &[u32] = &[10, 30, 51, 102, 103];
    const TRICORE_BRANCHES: &[u32] = &[3, 4, 11];

    let file = object::File::parse(bytes).ok()?;
    let branches = if file.architecture() == Architecture::Arm { ARM_BRANCHES } else { TRICORE_BRANCHES };
    let loaded = [SectionKind::Text, SectionKind::Data, SectionKind::ReadOnlyData];
    let mut names = HashSet::new();
    for section in file.sections().filter(|section| loaded.contains(&section.kind())) {
        for (_, relocation) in section.relocations() {
            if let (RelocationFlags::Elf { r_type }, RelocationTarget::Symbol(index)) =
                (relocation.flags(), relocation.target())
                && !branches.contains(&r_type.0)
            {
                names.insert(file.symbol_by_index(index).ok()?.name().ok()?.to_owned());
            }
        }
    }
    Some(names)
}
