//! A method's `Code` attribute, decoded. All positions in it are indices of instructions.

use std::ops::Range;

use ristretto_classfile::byte_reader::ByteReader;

use super::bytecode::{Bytecode, Target};
use super::{Result, malformed};
use crate::classes::{Pool, read_attributes, read_list};

const MAX_CODE_BYTES: usize = 65_535;

pub struct Code {
    /// Not empty.
    pub instructions: Vec<Bytecode>,
    /// The source line of each instruction, or zero.
    pub lines: Vec<u32>,
    /// In the order in which they are tried.
    pub handlers: Vec<Handler>,
    pub max_stack: usize,
}

pub struct Handler {
    pub covers: Range<usize>,
    pub target: Target,
    /// None catches everything.
    pub class: Option<String>,
}

impl Code {
    pub fn read(attribute: &[u8], pool: &Pool) -> Result<Self> {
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
        Ok(Self { instructions, lines: read_lines(reader, pool, &offsets)?, handlers, max_stack })
    }
}

fn read_lines(reader: &mut ByteReader, pool: &Pool, offsets: &[usize]) -> Result<Vec<u32>> {
    let mut starts = Vec::new();
    read_attributes(reader, pool, |name, contents, _| {
        if name == "LineNumberTable" {
            starts.extend(read_list(contents, |entry| Ok((entry.read_u16()?, entry.read_u16()?)))?);
        }
        Ok(())
    })?;
    starts.sort_by_key(|&(start, _)| start);
    let line_at = |&offset: &usize| {
        let begun = &starts[..starts.partition_point(|&(start, _)| usize::from(start) <= offset)];
        begun.last().map_or(0, |&(_, line)| line.into())
    };
    Ok(offsets.iter().map(line_at).collect())
}
