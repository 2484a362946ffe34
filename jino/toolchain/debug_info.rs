//! Maps addresses to places in the source, with the DWARF of an image.
//!
//! The linker leaves the records of the functions that it dropped behind, at address 0. On many chips real code lies
//! there too, so general readers confuse the two. No function starts at 0, and this one skips all that claim to.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use gimli::{AttributeValue, ColumnType, DebuggingInformationEntry, EndianSlice, LittleEndian, UnitRef};
use object::{Object, ObjectSection};

use super::elf::Elf;

pub type Bytes<'a> = EndianSlice<'a, LittleEndian>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    /// Without its folders.
    pub file: Rc<str>,
    pub line: u32,
    pub column: u32,
}

/// A C function, or a copy of one that the C compiler has inlined.
struct Scope {
    ranges: Vec<Range<u64>>,
    function: String,
    /// The line and column of the call that it replaces.
    call: (u32, u32),
}

#[derive(Default)]
pub struct DebugInfo {
    /// Each holds from its address to the next.
    places: BTreeMap<u64, Option<Place>>,
    /// Each comes before those inside it.
    scopes: Vec<Scope>,
}

/// The contents of a section, which are empty if there is none.
pub fn section<'a>(elf: &'a Elf, name: &str) -> Bytes<'a> {
    let data = || object::File::parse(&*elf.bytes).ok()?.section_by_name(name)?.data().ok();
    Bytes::new(data().unwrap_or_default(), LittleEndian)
}

impl DebugInfo {
    /// As much as can be read.
    pub fn read(elf: &Elf) -> Self {
        let mut info = Self::default();
        let Ok(dwarf) = gimli::Dwarf::load(|id| Ok::<_, std::convert::Infallible>(section(elf, id.name())));
        let mut headers = dwarf.units();
        while let Ok(Some(header)) = headers.next() {
            let Ok(unit) = dwarf.unit(header) else { continue };
            let unit = unit.unit_ref(&dwarf);
            info.read_places(unit).and_then(|()| info.read_scopes(unit)).ok();
        }
        info
    }

    pub fn place(&self, address: u64) -> Option<&Place> {
        self.places.range(..=address).next_back()?.1.as_ref()
    }

    /// The C functions that are running at an address, the innermost first, each with its line and column.
    pub fn functions(&self, address: u64) -> impl Iterator<Item = (&str, (u32, u32))> {
        let mut place = self.place(address).map_or((0, 0), |place| (place.line, place.column));
        let around = self
            .scopes
            .iter()
            .rev()
            .filter(move |scope| scope.ranges.iter().any(|range| range.contains(&address)));
        around.map(move |scope| (&*scope.function, std::mem::replace(&mut place, scope.call)))
    }

    fn read_places(&mut self, unit: UnitRef<Bytes>) -> gimli::Result<()> {
        let Some(program) = unit.line_program.clone() else { return Ok(()) };
        let (program, sequences) = program.sequences()?;
        let mut files = BTreeMap::<u64, Rc<str>>::new();
        for sequence in sequences.iter().filter(|sequence| sequence.start != 0) {
            let mut rows = program.resume_from(sequence);
            while let Some((header, row)) = rows.next_row()? {
                if row.address() >= sequence.end {
                    self.places.entry(row.address()).or_insert(None);
                    continue;
                }
                let file = files.entry(row.file_index()).or_insert_with(|| {
                    let path = row.file(header).and_then(|file| unit.attr_string(file.path_name()).ok());
                    path.map(|path| path.to_string_lossy())
                        .unwrap_or_default()
                        .rsplit('/')
                        .next()
                        .unwrap_or_default()
                        .into()
                });
                let line = row.line().map_or(0, |line| line.get() as u32);
                let column =
                    if let ColumnType::Column(column) = row.column() { column.get() as u32 } else { 0 };
                self.places.insert(row.address(), Some(Place { file: file.clone(), line, column }));
            }
        }
        Ok(())
    }

    fn read_scopes(&mut self, unit: UnitRef<Bytes>) -> gimli::Result<()> {
        let (mut entries, mut is_dropped) = (unit.entries(), false);
        while let Some(entry) = entries.next_dfs()? {
            if ![gimli::DW_TAG_subprogram, gimli::DW_TAG_inlined_subroutine].contains(&entry.tag()) {
                continue;
            }
            let (mut found, mut ranges) = (unit.die_ranges(entry)?, Vec::new());
            while let Some(range) = found.next()? {
                ranges.push(range.begin..range.end);
            }
            if entry.tag() == gimli::DW_TAG_subprogram {
                is_dropped = ranges.iter().all(|range| range.start == 0);
            }
            if !is_dropped {
                let number =
                    |name| entry.attr_value(name).and_then(|value| value.udata_value()).unwrap_or(0) as u32;
                let call = (number(gimli::DW_AT_call_line), number(gimli::DW_AT_call_column));
                self.scopes.push(Scope { ranges, function: name_of(unit, entry).unwrap_or_default(), call });
            }
        }
        Ok(())
    }
}

/// A copy of a function has its name from the original.
fn name_of<'a>(unit: UnitRef<Bytes<'a>>, entry: &DebuggingInformationEntry<Bytes<'a>>) -> Option<String> {
    const LONGEST_CHAIN: usize = 4;
    let original = |entry: &DebuggingInformationEntry<Bytes<'a>>| match entry
        .attr_value(gimli::DW_AT_abstract_origin)?
    {
        AttributeValue::UnitRef(offset) => unit.entry(offset).ok(),
        _ => None,
    };
    let mut chain = std::iter::successors(Some(entry.clone()), original).take(LONGEST_CHAIN);
    let name = chain.find_map(|entry| entry.attr_value(gimli::DW_AT_name))?;
    Some(unit.attr_string(name).ok()?.to_string_lossy().into_owned())
}
