//! A method's `Code` attribute, decoded. All positions in it are indices of instructions.

use std::ops::Range;
use std::sync::Arc;

use ristretto_classfile::byte_reader::ByteReader;

use super::bytecode::{Bytecode, Local, Target};
use super::{Result, malformed};
use crate::classes::{Malformed, Pool, read_attributes, read_list};

const MAX_CODE_BYTES: usize = 65_535;

pub struct Code {
    /// Not empty.
    pub instructions: Vec<Bytecode>,
    /// The source line of each instruction, or zero.
    pub lines: Vec<u32>,
    /// In the order in which they are tried.
    pub handlers: Vec<Handler>,
    pub max_stack: usize,
    /// Empty unless they were asked for.
    variables: Vec<Variable>,
}

struct Variable {
    local: Local,
    name: Arc<str>,
    /// From the first instruction before which it has a value to the last, or to the end of the code.
    scope: Range<usize>,
}

pub struct Handler {
    pub covers: Range<usize>,
    pub target: Target,
    /// None catches everything.
    pub class: Option<String>,
}

impl Code {
    pub fn read(attribute: &[u8], pool: &Pool, with_variables: bool) -> Result<Self> {
        let reader = &mut ByteReader::new(attribute);
        let (max_stack, _max_locals) = (reader.read_u16()?.into(), reader.read_u16()?);
        let length = reader.read_u32()? as usize;
        if !(1..=MAX_CODE_BYTES).contains(&length) {
            return malformed(format!("the code has {length} bytes"));
        }
        let mut bytes = ByteReader::new(reader.read_bytes(length)?);
        let (mut offsets, mut instructions) = (Vec::new(), Vec::new());
        while bytes.remaining() > 0 {
            offsets.push(bytes.position());
            instructions.push(Bytecode::decode(&mut bytes)?);
        }
        let index = |offset: usize| {
            offsets
                .binary_search(&offset)
                .or_else(|_| malformed("a jump or a handler leads to no instruction"))
        };
        instructions.iter_mut().try_for_each(|instruction| instruction.map_targets(index))?;

        let mut handlers = Vec::new();
        for _ in 0..reader.read_u16()? {
            let (start, end) = (reader.read_u16()?.into(), reader.read_u16()?.into());
            let covers = index(start)?..if end == length { instructions.len() } else { index(end)? };
            let target = index(reader.read_u16()?.into())?;
            handlers.push(Handler { covers, target, class: pool.optional_class(reader.read_u16()?)? });
        }
        let (mut starts, mut variables) = (Vec::new(), Vec::new());
        read_attributes(reader, pool, |name, contents, _| {
            if name == "LineNumberTable" {
                starts.extend(read_list(contents, |entry| Ok((entry.read_u16()?, entry.read_u16()?)))?);
            } else if name == "LocalVariableTable" && with_variables {
                variables.extend(read_list(contents, |entry| read_variable(entry, pool, &offsets))?);
            }
            Ok(())
        })?;
        Ok(Self { instructions, lines: lines_at(&offsets, starts), handlers, max_stack, variables })
    }

    /// What the source calls the local just before this instruction.
    pub fn name_of(&self, local: Local, index: usize) -> Option<&Arc<str>> {
        let named = |variable: &&Variable| variable.local == local && variable.scope.contains(&index);
        self.variables.iter().find(named).map(|variable| &variable.name)
    }
}

fn read_variable(
    entry: &mut ByteReader,
    pool: &Pool,
    offsets: &[usize],
) -> std::result::Result<Variable, Malformed> {
    let (start, length) = (usize::from(entry.read_u16()?), usize::from(entry.read_u16()?));
    let (name, _descriptor, local) =
        (pool.text(entry.read_u16()?)?.into(), entry.read_u16()?, entry.read_u16()?);
    let [first, end] = [start, start + length].map(|offset| offsets.partition_point(|&own| own < offset));
    Ok(Variable { local, name, scope: first..end + 1 })
}

/// `starts` has the offset at which each line begins.
fn lines_at(offsets: &[usize], mut starts: Vec<(u16, u16)>) -> Vec<u32> {
    starts.sort_by_key(|&(start, _)| start);
    let line_at = |&offset: &usize| {
        let begun = &starts[..starts.partition_point(|&(start, _)| usize::from(start) <= offset)];
        begun.last().map_or(0, |&(_, line)| line.into())
    };
    offsets.iter().map(line_at).collect()
}
