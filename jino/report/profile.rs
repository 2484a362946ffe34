//! `jino profile`: where the instructions of a run go.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Write};

use serde::Serialize;

use super::experiment::Trial;
use super::table::{Table, grouped, percent};
use crate::diagnostic::Diagnostic;
use crate::toolchain::counter::{self, Counts};
use crate::toolchain::elf::Symbol;
use crate::toolchain::tools;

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

/// A counted run, with its disassembly.
pub struct Profiler<'a> {
    trial: &'a Trial,
    counts: &'a Counts,
    functions: Vec<&'a Symbol>,
    listing: String,
}

/// One instruction of the disassembly.
struct Instruction<'a> {
    address: u64,
    text: &'a str,
    /// A file's name without its folders, and a line.
    place: Option<(&'a str, u32)>,
}

impl<'a> Profiler<'a> {
    pub fn new(trial: &'a Trial) -> Result<Self, Diagnostic> {
        let counts = trial.counts.as_ref().ok_or_else(counter::not_on_the_host)?;
        let objdump =
            tools::compiler(&trial.system.board, trial.system.toolchain.as_deref())?.companion("objdump")?;
        let listing = tools::capture(
            objdump.command().args(["-dl", "--no-show-raw-insn"]).arg(&trial.image.private_path),
        )?;
        Ok(Self { trial, counts, functions: trial.image.elf.functions(), listing })
    }

    pub fn profile(&self, top: usize) -> Profile {
        let (mut functions, mut methods, mut lines) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        let names: Vec<_> = self.functions.iter().map(|symbol| self.name_of(symbol)).collect();
        let mut method_at = HashMap::new();
        for instruction in self.instructions() {
            let Some((index, count)) =
                self.function_at(instruction.address).zip(self.executions(instruction.address))
            else {
                continue;
            };
            let (instructions, calls) = functions.entry(names[index]).or_insert((0, 0));
            *instructions += count;
            *calls += if instruction.address == self.functions[index].address { count } else { 0 };

            let method = instruction
                .place
                .and_then(|place| *method_at.entry(place).or_insert_with(|| self.method_at(place)));
            *methods.entry(method.unwrap_or(names[index]).to_owned()).or_default() += count;
            if let Some((file, line)) = instruction.place {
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

    /// The disassembly of the functions whose names contain `name`, with how often each instruction ran.
    pub fn annotate(&self, name: &str) -> Result<String, Diagnostic> {
        let matches: Vec<_> = self
            .functions
            .iter()
            .map(|symbol| symbol.name.contains(name) || self.name_of(symbol).contains(name))
            .collect();
        let (mut text, mut last_function, mut last_place) = (String::new(), None, None);
        for Instruction { address, text: operation, place } in self.instructions() {
            let Some(index) = self.function_at(address).filter(|&index| matches[index]) else { continue };
            if last_function.replace(index) != Some(index) {
                writeln!(text, "\n{} ({})", self.name_of(self.functions[index]), self.functions[index].name)
                    .ok();
            }
            let new_place = place.filter(|_| std::mem::replace(&mut last_place, place) != place);
            let note = new_place.map(|(file, line)| format!("{file}:{line}")).unwrap_or_default();
            let count = self.executions(address).map(grouped).unwrap_or_default();
            writeln!(text, "{count:>13}  {note:<28} {address:>6x}  {}", operation.replace('\t', " ")).ok();
        }
        if text.is_empty() {
            let error = Diagnostic::error(format!("no function's name contains `{name}`"));
            return Err(
                error.with_help("it may have been inlined; `jino profile` lists the functions that ran")
            );
        }
        Ok(text)
    }

    fn instructions(&self) -> impl Iterator<Item = Instruction<'_>> {
        let mut place = None;
        self.listing.lines().filter_map(move |line| {
            if let Some((address, text)) = line.split_once(":\t") {
                return Some(Instruction {
                    address: u64::from_str_radix(address.trim(), 16).ok()?,
                    text,
                    place,
                });
            }
            if line.ends_with(">:") && !line.contains("<jino_mark_") {
                place = None;
            } else if let Some((path, rest)) = line.rsplit_once(':')
                && let Some(Ok(number)) = rest.split(' ').next().map(str::parse)
            {
                place = path.rsplit('/').next().map(|file| (file, number));
            }
            None
        })
    }

    fn executions(&self, address: u64) -> Option<u64> {
        self.counts.executions.get(&address).copied()
    }

    fn function_at(&self, address: u64) -> Option<usize> {
        self.functions.partition_point(|symbol| symbol.address <= address).checked_sub(1)
    }

    fn name_of(&self, symbol: &'a Symbol) -> &'a str {
        let mut functions = self.trial.image.description.domains.iter().flat_map(|domain| &domain.functions);
        functions
            .find(|function| function.symbol == symbol.source_name())
            .map_or(&symbol.name, |function| &function.java_name)
    }

    fn method_at(&self, (_file, _line): (&str, u32)) -> Option<&'a str> {
        None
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
