//! `jino profile`: where the instructions of a run go.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Write};

use serde::Serialize;

use super::experiment::Trial;
use super::table::{Table, grouped, percent};
use crate::diagnostic::Diagnostic;
use crate::emit::DomainSummary;
use crate::toolchain::counter::{self, Counts};
use crate::toolchain::debug_info::DebugInfo;
use crate::toolchain::elf::Symbol;
use crate::toolchain::{Image, tools};

#[derive(Serialize)]
pub struct Profile {
    pub version: u32,
    pub total: u64,
    /// What the image holds, each with all that was inlined into it.
    pub functions: Vec<Entry>,
    /// The methods of the source, wherever they were inlined.
    pub methods: Vec<Entry>,
    pub lines: Vec<Entry>,
    /// How many entries of each list to print.
    #[serde(skip)]
    pub top: usize,
}

#[derive(Serialize)]
pub struct Entry {
    pub name: String,
    pub instructions: u64,
    /// How often a function was entered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calls: Option<u64>,
}

/// A counted run, with what explains its addresses.
pub struct Profiler<'a> {
    trial: &'a Trial,
    counts: &'a Counts,
    /// By address, with their Java names where they have any.
    functions: Vec<(&'a Symbol, &'a str)>,
    debug_info: DebugInfo,
}

impl<'a> Profiler<'a> {
    pub fn new(trial: &'a Trial) -> Result<Self, Diagnostic> {
        let counts = trial.counts.as_ref().ok_or_else(counter::not_on_the_host)?;
        let Image { elf, description, .. } = &trial.image;
        let java_names: HashMap<_, _> =
            description.domains.iter().flat_map(DomainSummary::java_names).collect();
        let named = |symbol: &'a Symbol| {
            (symbol, java_names.get(symbol.source_name()).copied().unwrap_or(&symbol.name))
        };
        let functions = elf.functions().into_iter().map(named).collect();
        Ok(Self { trial, counts, functions, debug_info: DebugInfo::read(elf) })
    }

    pub fn profile(&self, top: usize) -> Profile {
        let (mut functions, mut methods, mut lines) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        let mut method_at = HashMap::new();
        for (&address, &count) in &self.counts.executions {
            let Some((symbol, name)) = self.function_at(address) else { continue };
            let (instructions, calls) = functions.entry(name).or_insert((0, 0));
            *instructions += count;
            *calls += if address == symbol.address { count } else { 0 };

            let line = self.line_at(address);
            let method = line.and_then(|line| *method_at.entry(line).or_insert_with(|| self.method_at(line)));
            *methods.entry(method.unwrap_or(name).to_owned()).or_default() += count;
            if let Some((file, line)) = line {
                *lines.entry(format!("{file}:{line}")).or_default() += count;
            }
        }
        let uncalled = |sums: BTreeMap<String, u64>| {
            ranked(sums.into_iter().map(|(name, instructions)| Entry { name, instructions, calls: None }))
        };
        let called = |(name, (instructions, calls)): (&str, _)| Entry {
            name: name.into(),
            instructions,
            calls: Some(calls),
        };
        Profile {
            version: super::VERSION,
            total: self.counts.total,
            functions: ranked(functions.into_iter().map(called)),
            methods: uncalled(methods),
            lines: uncalled(lines),
            top,
        }
    }

    /// The disassembly of the functions whose names contain `wanted`, with how often each instruction ran.
    pub fn annotate(&self, wanted: &str) -> Result<String, Diagnostic> {
        let Trial { system, image, .. } = self.trial;
        let objdump = tools::compiler(&system.board, system.toolchain.as_deref())?.companion("objdump")?;
        let listing =
            tools::capture(objdump.command().args(["-d", "--no-show-raw-insn"]).arg(&image.private_path))?;
        let (mut text, mut last_line) = (String::new(), None);
        for (address, operation) in listing.lines().filter_map(|line| line.split_once(":\t")) {
            let Ok(address) = u64::from_str_radix(address.trim(), 16) else { continue };
            let is_wanted = |(symbol, name): &(&Symbol, &str)| {
                address < symbol.address + symbol.size
                    && (symbol.name.contains(wanted) || name.contains(wanted))
            };
            let Some((symbol, name)) = self.function_at(address).filter(is_wanted) else { continue };
            if address == symbol.address {
                writeln!(text, "\n{name} ({})", symbol.name).ok();
            }
            let line = self.line_at(address);
            let new_line = line.filter(|_| std::mem::replace(&mut last_line, line) != line);
            let note = new_line.map(|(file, line)| format!("{file}:{line}")).unwrap_or_default();
            let count = self.counts.executions.get(&address).map(|&count| grouped(count)).unwrap_or_default();
            writeln!(text, "{count:>13}  {note:<28} {address:>6x}  {}", operation.replace('\t', " ")).ok();
        }
        if text.is_empty() {
            let error = Diagnostic::error(format!("no function's name contains `{wanted}`"));
            return Err(
                error.with_help("it may have been inlined; `jino profile` lists the functions that ran")
            );
        }
        Ok(text)
    }

    fn function_at(&self, address: u64) -> Option<(&'a Symbol, &'a str)> {
        self.functions[..self.functions.partition_point(|(symbol, _)| symbol.address <= address)]
            .last()
            .copied()
    }

    fn line_at(&self, address: u64) -> Option<(&str, u32)> {
        self.debug_info.place(address).map(|place| (&*place.file, place.line))
    }

    /// Of the methods that share a line, as a lambda and its host do, the shortest is taken.
    fn method_at(&self, (file, line): (&str, u32)) -> Option<&'a str> {
        let methods = self.trial.image.description.domains.iter().flat_map(|domain| &domain.methods);
        let holders = methods.filter(|method| method.file == file && method.lines.contains(&line));
        holders.min_by_key(|method| method.lines.len()).map(|method| &*method.name)
    }
}

fn ranked(entries: impl Iterator<Item = Entry>) -> Vec<Entry> {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by_key(|entry| std::cmp::Reverse(entry.instructions));
    entries
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} instructions", grouped(self.total))?;
        let lists = [
            ("function, with what is inlined into it", ">calls", &self.functions),
            ("method, wherever it is inlined", ">", &self.methods),
            ("line", ">", &self.lines),
        ];
        for (heading, calls, entries) in lists {
            let mut table = Table::new([">instructions", ">share", calls, heading]);
            for entry in entries.iter().take(self.top) {
                let share = format!("{:.1}%", percent(entry.instructions, self.total));
                table.row([
                    grouped(entry.instructions),
                    share,
                    entry.calls.map(grouped).unwrap_or_default(),
                    entry.name.clone(),
                ]);
            }
            write!(f, "\n{table}")?;
        }
        Ok(())
    }
}
