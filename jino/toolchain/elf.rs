//! Reads what a linked image holds: its sections, its symbols, and the bytes that go into flash.

use std::fmt::Write;
use std::path::Path;

use object::elf::{PT_LOAD, SHF_ALLOC, SHF_WRITE};
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{Architecture, Endianness, Object, ObjectSection, ObjectSymbol, SectionFlags, SymbolKind};
use serde::{Deserialize, Serialize};

use super::files;
use crate::diagnostic::Diagnostic;

/// The three totals of `size(1)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Storage {
    /// Code and constants: flash only.
    Text,
    /// Variables with a first value: flash and RAM.
    Data,
    /// RAM only. Stacks and heaps are here.
    Bss,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sizes {
    pub text: u64,
    pub data: u64,
    pub bss: u64,
}

impl Sizes {
    pub fn flash(self) -> u64 {
        self.text + self.data
    }

    pub fn ram(self) -> u64 {
        self.data + self.bss
    }

    pub fn add(&mut self, storage: Storage, bytes: u64) {
        *match storage {
            Storage::Text => &mut self.text,
            Storage::Data => &mut self.data,
            Storage::Bss => &mut self.bss,
        } += bytes;
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Section {
    pub name: String,
    pub address: u64,
    pub size: u64,
    pub storage: Storage,
}

#[derive(Debug, Clone)]
pub struct Symbol {
    pub name: String,
    /// Without the Thumb bit.
    pub address: u64,
    /// Zero for a mere label.
    pub size: u64,
    pub storage: Storage,
    pub is_function: bool,
    /// The C file of a `static` symbol.
    pub file: Option<String>,
}

impl Symbol {
    /// The name in the C source, without what GCC adds to specialised copies and function statics.
    pub fn source_name(&self) -> &str {
        self.name.split('.').next().unwrap_or_default()
    }
}

/// A stretch of a section.
#[derive(Debug, Clone, Copy)]
pub struct Piece<'a> {
    /// Of its symbol, or of its section if it has none: padding, or merged constants.
    pub name: &'a str,
    pub symbol: Option<&'a Symbol>,
    pub address: u64,
    pub size: u64,
    pub storage: Storage,
}

pub struct Elf {
    pub bytes: Vec<u8>,
    /// Those that take up memory.
    pub sections: Vec<Section>,
    /// Those in such sections, by address; the largest comes first where several share one.
    pub symbols: Vec<Symbol>,
}

impl Elf {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::parse(files::read(path)?)
            .map_err(|error| Diagnostic::error(format!("{} is not an ELF image: {error}", path.display())))
    }

    fn parse(bytes: Vec<u8>) -> object::Result<Self> {
        let file = object::File::parse(&*bytes)?;
        let mut sections = Vec::new();
        for section in file.sections().filter(|section| section.size() > 0) {
            let Some(storage) = storage_of(&section) else { continue };
            let name = section.name()?.to_owned();
            sections.push(Section { name, address: section.address(), size: section.size(), storage });
        }

        let mut symbols = Vec::new();
        let mut current_file = None;
        for symbol in file.symbols() {
            let name = symbol.name()?;
            if symbol.kind() == SymbolKind::File {
                current_file = Some(name).filter(|name| !name.is_empty());
            }
            let section = symbol.section_index().and_then(|index| file.section_by_index(index).ok());
            let Some(storage) = section.as_ref().and_then(storage_of) else { continue };
            // Names with `$` tell disassemblers where code and data start.
            if name.is_empty() || name.starts_with('$') || symbol.kind() == SymbolKind::Section {
                continue;
            }
            let is_function = symbol.kind() == SymbolKind::Text;
            let thumb_bit = u64::from(is_function && file.architecture() == Architecture::Arm);
            symbols.push(Symbol {
                name: name.to_owned(),
                address: symbol.address() & !thumb_bit,
                // TriCore's assembler gives a global label without a size the largest there is.
                size: Some(symbol.size()).filter(|&size| size != u64::from(u32::MAX)).unwrap_or(0),
                storage,
                is_function,
                file: current_file.filter(|_| symbol.is_local()).map(str::to_owned),
            });
        }
        symbols.sort_by(|a, b| (a.address, b.size, &a.name).cmp(&(b.address, a.size, &b.name)));
        Ok(Self { bytes, sections, symbols })
    }

    pub fn sizes(&self) -> Sizes {
        let mut sizes = Sizes::default();
        self.sections.iter().for_each(|section| sizes.add(section.storage, section.size));
        sizes
    }

    pub fn symbol(&self, name: &str) -> Option<&Symbol> {
        self.symbols.iter().find(|symbol| symbol.name == name)
    }

    /// Every byte of every section, once. A label without a size counts only if it starts a stack or a heap.
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let end_of = |symbol: &Symbol| {
            let partner = (symbol.name.strip_suffix("_bottom").map(|stem| format!("{stem}_top")))
                .or_else(|| symbol.name.strip_suffix("_heap_start").map(|stem| format!("{stem}_heap_end")));
            let partner = partner.filter(|_| symbol.size == 0).and_then(|name| self.symbol(&name));
            partner.map_or(symbol.address + symbol.size, |partner| partner.address)
        };
        let mut pieces = Vec::new();
        for section in &self.sections {
            let (mut address, end, storage) =
                (section.address, section.address + section.size, section.storage);
            let mut advance = |to: u64, name, symbol| {
                if to > address {
                    pieces.push(Piece { name, symbol, address, size: to - address, storage });
                    address = to;
                }
            };
            let inside = |symbol: &&Symbol| {
                symbol.storage == storage && (section.address..end).contains(&symbol.address)
            };
            for symbol in self.symbols.iter().filter(inside) {
                advance(symbol.address, &*section.name, None);
                advance(end_of(symbol).min(end), &*symbol.name, Some(symbol));
            }
            advance(end, &*section.name, None);
        }
        pieces
    }

    /// The functions by address, one for each entry address.
    pub fn functions(&self) -> Vec<&Symbol> {
        let mut functions: Vec<_> = self.symbols.iter().filter(|symbol| symbol.is_function).collect();
        functions.dedup_by_key(|symbol| symbol.address);
        functions
    }

    /// What a programmer writes to a 32-bit board, as runs of bytes by ascending load address.
    fn loaded(&self) -> Vec<(u32, &[u8])> {
        let Ok(file) = ElfFile32::<Endianness>::parse(&*self.bytes) else { return Vec::new() };
        let endian = file.endian();
        let mut runs = Vec::new();
        // Sections, not segments: a segment may also cover the ELF header.
        for section in file.sections().filter(|section| storage_of(section).is_some()) {
            let (Some((offset, 1..)), Ok(bytes)) = (section.file_range(), section.data()) else { continue };
            let load_address = file.elf_program_headers().iter().find_map(|segment| {
                let inside = (offset as u32).checked_sub(segment.p_offset(endian))?;
                let holds = segment.p_type(endian) == PT_LOAD && inside < segment.p_filesz(endian);
                holds.then(|| segment.p_paddr(endian) + inside)
            });
            runs.extend(load_address.map(|address| (address, bytes)));
        }
        runs.sort_unstable();
        runs
    }

    /// The raw contents of flash, from the first loaded byte to the last.
    pub fn to_binary(&self) -> Vec<u8> {
        let runs = self.loaded();
        let mut binary = Vec::new();
        for (address, bytes) in &runs {
            binary.resize((address - runs[0].0) as usize, 0);
            binary.extend_from_slice(bytes);
        }
        binary
    }

    pub fn to_intel_hex(&self) -> String {
        intel_hex(&self.loaded())
    }
}

fn storage_of<'data>(section: &impl ObjectSection<'data>) -> Option<Storage> {
    let SectionFlags::Elf { sh_flags, .. } = section.flags() else { return None };
    if !sh_flags.contains(SHF_ALLOC) {
        None
    } else if section.file_range().is_none() {
        Some(Storage::Bss)
    } else if sh_flags.contains(SHF_WRITE) {
        Some(Storage::Data)
    } else {
        Some(Storage::Text)
    }
}

fn intel_hex(runs: &[(u32, &[u8])]) -> String {
    const DATA: u8 = 0;
    const END: u8 = 1;
    const UPPER_ADDRESS: u8 = 4;

    let mut text = String::new();
    let mut record = |kind: u8, address: u16, data: &[u8]| {
        let mut bytes = [&[data.len() as u8], &address.to_be_bytes()[..], &[kind], data].concat();
        bytes.push(bytes.iter().fold(0u8, |sum, byte| sum.wrapping_sub(*byte)));
        text.push(':');
        bytes.iter().try_for_each(|byte| write!(text, "{byte:02X}")).ok();
        text.push('\n');
    };
    let mut upper = None;
    for &(mut address, mut bytes) in runs {
        while !bytes.is_empty() {
            let page = (address >> 16) as u16;
            if upper.replace(page) != Some(page) {
                record(UPPER_ADDRESS, 0, &page.to_be_bytes());
            }
            // Lines end at multiples of 16, so that none crosses into the next 64 KiB.
            let (line, rest) = bytes.split_at(bytes.len().min(16 - address as usize % 16));
            record(DATA, address as u16, line);
            (address, bytes) = (address.wrapping_add(line.len() as u32), rest);
        }
    }
    record(END, 0, &[]);
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn hex_lines_carry_their_page_and_checksum() {
        let expected = ":020000040800F2\n:02FFFE000102FE\n:020000040801F1\n:0100000003FC\n:00000001FF\n";
        assert_eq!(super::intel_hex(&[(0x0800_FFFE, &[1, 2, 3])]), expected);
    }
}
