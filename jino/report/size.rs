//! `jino size`: what fills flash and RAM. Every byte of the image is counted once, so the parts add up to its totals.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::table::{Table, change, grouped};
use crate::toolchain::Description;
use crate::toolchain::elf::{Elf, Piece, Sizes};

/// Owns all that belongs to no domain.
const SYSTEM: &str = "(system)";

#[derive(Serialize, Deserialize)]
pub struct Size {
    pub version: u32,
    pub system: String,
    pub board: String,
    pub total: Usage,
    pub domains: Vec<Part>,
    pub packages: Vec<Part>,
    /// Methods, C functions, variables, heaps and stacks.
    pub items: Vec<Part>,
    /// How many packages and items to print.
    #[serde(skip)]
    pub top: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Usage {
    pub flash: u64,
    pub ram: u64,
    #[serde(flatten)]
    pub sections: Sizes,
}

impl From<Sizes> for Usage {
    fn from(sections: Sizes) -> Self {
        Self { flash: sections.flash(), ram: sections.ram(), sections }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Owner {
    pub domain: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub package: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Part {
    #[serde(flatten)]
    pub owner: Owner,
    #[serde(flatten)]
    pub usage: Usage,
}

impl Size {
    pub fn new(description: &Description, elf: &Elf, top: usize) -> Self {
        let java = description
            .domains
            .iter()
            .flat_map(|domain| domain.java_names().map(|(symbol, name)| (symbol, (&*domain.name, name))));
        let java: HashMap<_, _> = java.collect();
        let pieces: Vec<_> =
            elf.pieces().into_iter().map(|piece| (owner_of(&piece, description, &java), piece)).collect();
        let sum_by = |level: fn(Owner) -> Owner| {
            let mut sums = BTreeMap::<Owner, Sizes>::new();
            for (owner, piece) in &pieces {
                sums.entry(level(owner.clone())).or_default().add(piece.storage, piece.size);
            }
            let mut parts: Vec<_> =
                sums.into_iter().map(|(owner, sizes)| Part { owner, usage: sizes.into() }).collect();
            parts.sort_by_key(|part| std::cmp::Reverse(part.usage.flash + part.usage.ram));
            parts
        };
        Self {
            version: super::VERSION,
            system: description.system.clone(),
            board: description.board.clone(),
            total: elf.sizes().into(),
            domains: sum_by(|owner| Owner { domain: owner.domain, ..Owner::default() }),
            packages: sum_by(|owner| Owner { name: String::new(), ..owner }),
            items: sum_by(|owner| owner),
            top,
        }
    }

    pub fn against(self, earlier: &Self) -> Comparison {
        let changes = |now: &[Part], before: &[Part]| {
            let mut both = BTreeMap::<&Owner, [Usage; 2]>::new();
            for (side, parts) in [before, now].into_iter().enumerate() {
                parts.iter().for_each(|part| both.entry(&part.owner).or_default()[side] = part.usage);
            }
            let changed = both.into_iter().filter(|(_, [before, now])| before != now);
            let mut changes: Vec<_> =
                changed.map(|(owner, [before, now])| Change { owner: owner.clone(), before, now }).collect();
            changes.sort_by_key(|it| {
                std::cmp::Reverse(it.now.flash.abs_diff(it.before.flash) + it.now.ram.abs_diff(it.before.ram))
            });
            changes
        };
        Comparison {
            earlier_total: earlier.total,
            changed_domains: changes(&self.domains, &earlier.domains),
            changed_packages: changes(&self.packages, &earlier.packages),
            changed_items: changes(&self.items, &earlier.items),
            now: self,
        }
    }
}

fn owner_of(piece: &Piece, description: &Description, java: &HashMap<&str, (&str, &str)>) -> Owner {
    let owner = |domain: &str, package: &str, name: &str| Owner {
        domain: domain.into(),
        package: package.into(),
        name: name.into(),
    };
    let Some(symbol) = piece.symbol else { return owner(SYSTEM, "(literals and padding)", piece.name) };
    let name = symbol.source_name();
    if let Some((domain, method)) = java.get(name) {
        return owner(domain, method.rsplitn(3, '.').nth(2).unwrap_or("(default package)"), method);
    }
    if let Some(stack) =
        description.stacks.iter().find(|stack| name.strip_suffix("_bottom") == Some(&stack.symbol))
    {
        return owner(SYSTEM, "(stacks)", &format!("stack of {}", stack.name));
    }
    let stem = symbol.file.as_deref().and_then(|file| file.strip_suffix(".c")).or(name.split('_').next());
    match description
        .prefixes
        .iter()
        .zip(&description.domains)
        .find(|(prefix, _)| Some(prefix.as_str()) == stem)
    {
        Some((_, domain)) if name.ends_with("_heap_start") => owner(&domain.name, "(heap)", "heap"),
        Some((_, domain)) if symbol.is_function => owner(&domain.name, "(support code)", name),
        Some((_, domain)) => owner(&domain.name, "(objects and tables)", name),
        None if name.starts_with("jino_") || symbol.file.is_some() => {
            owner(SYSTEM, "(kernel and runtime)", name)
        }
        None => owner(SYSTEM, "(C library)", name),
    }
}

impl Owner {
    /// The most specific of its names.
    fn label(&self) -> String {
        if self.name.is_empty() { &self.package } else { &self.name }.clone()
    }
}

const LEVELS: [&str; 3] = ["", "package", "method or variable"];

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flash, ram) = (grouped(self.total.flash), grouped(self.total.ram));
        writeln!(f, "{} for {}: {flash} bytes of flash, {ram} bytes of RAM", self.system, self.board)?;
        for (level, parts) in LEVELS.into_iter().zip([&self.domains, &self.packages, &self.items]) {
            let mut table = Table::new([">flash", ">RAM", "domain", level]);
            let (shown, rest) =
                parts.split_at(if level.is_empty() { parts.len() } else { self.top.min(parts.len()) });
            for Part { owner, usage } in shown {
                table.row([grouped(usage.flash), grouped(usage.ram), owner.domain.clone(), owner.label()]);
            }
            if !rest.is_empty() {
                let sum = |of: fn(&Part) -> u64| grouped(rest.iter().map(of).sum());
                table.row([
                    sum(|part| part.usage.flash),
                    sum(|part| part.usage.ram),
                    String::new(),
                    format!("{} more", rest.len()),
                ]);
            }
            write!(f, "\n{table}")?;
        }
        Ok(())
    }
}

#[derive(Serialize)]
pub struct Comparison {
    #[serde(flatten)]
    pub now: Size,
    pub earlier_total: Usage,
    pub changed_domains: Vec<Change>,
    pub changed_packages: Vec<Change>,
    pub changed_items: Vec<Change>,
}

#[derive(Serialize)]
pub struct Change {
    #[serde(flatten)]
    pub owner: Owner,
    pub before: Usage,
    pub now: Usage,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (now, before) = (self.now.total, self.earlier_total);
        for (memory, now, before) in [("flash", now.flash, before.flash), ("RAM", now.ram, before.ram)] {
            let difference = if now == before { "unchanged".into() } else { change(now, before) };
            writeln!(f, "{memory}: {} bytes, was {} ({difference})", grouped(now), grouped(before))?;
        }
        let lists =
            LEVELS.into_iter().zip([&self.changed_domains, &self.changed_packages, &self.changed_items]);
        for (level, changes) in lists.filter(|(_, changes)| !changes.is_empty()) {
            let mut table = Table::new([">flash", ">RAM", "domain", level]);
            for Change { owner, before, now } in changes.iter().take(self.now.top) {
                table.row([
                    change(now.flash, before.flash),
                    change(now.ram, before.ram),
                    owner.domain.clone(),
                    owner.label(),
                ]);
            }
            write!(f, "\n{table}")?;
        }
        Ok(())
    }
}
