//! Reads the annotations that the compiler acts on, and skips all others.

use ristretto_classfile::byte_reader::ByteReader;

use super::Marks;
use super::pool::{Constant, Malformed, Pool};

const MAX_DEPTH: u32 = 64;

/// Each is explained in its Java source.
#[derive(Debug, Clone, Default)]
pub struct Annotations {
    pub marks: Marks,
    pub replaces: Option<String>,
    pub drops_initializer: bool,
    pub java_name: Option<String>,
    pub is_original: bool,
    pub is_replacement: bool,
}

impl Annotations {
    /// Adds the contents of one attribute.
    pub fn read(&mut self, reader: &mut ByteReader, pool: &Pool) -> Result<(), Malformed> {
        for _ in 0..reader.read_u16()? {
            let annotation = pool.text(reader.read_u16()?)?;
            self.note(&annotation);
            for _ in 0..reader.read_u16()? {
                let element = pool.text(reader.read_u16()?)?;
                let Some(value) = read_value(reader, 0)? else { continue };
                match (&*annotation, &*element) {
                    ("Ljino/vm/Replaces;", "value") => self.replaces = Some(pool.text(value)?.into_owned()),
                    ("Ljino/vm/Replaces;", "dropInitializer") => {
                        self.drops_initializer = matches!(pool.constant(value)?, Constant::Int(1));
                    }
                    ("Ljino/vm/JavaName;", "value") => self.java_name = Some(pool.text(value)?.into_owned()),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn note(&mut self, annotation: &str) {
        match annotation {
            "Ljino/vm/Inline;" => self.marks |= Marks::INLINE,
            "Ljino/vm/NoInline;" => self.marks |= Marks::NO_INLINE,
            "Ljino/vm/DomainZero;" => self.marks |= Marks::DOMAIN_ZERO | Marks::NO_INLINE,
            "Lkeso/core/Export;" => self.marks |= Marks::EXPORT,
            "Lkeso/core/CallsJava;" => self.marks |= Marks::CALLS_JAVA,
            "Ljino/vm/Cold;" => self.marks |= Marks::COLD,
            "Ljino/vm/Unboxed;" => self.marks |= Marks::UNBOXED,
            "Ljino/vm/Trusted;" => self.marks |= Marks::TRUSTED,
            "Ljino/vm/Untyped;" => self.marks |= Marks::UNTYPED,
            "Ljino/vm/Immutable;" => self.marks |= Marks::IMMUTABLE,
            "Ljino/vm/Foretold;" => self.marks |= Marks::FORETOLD,
            "Ljino/vm/Boxes;" => self.marks |= Marks::BOXES,
            "Lkeso/core/NoHeapAllocation;" => self.marks |= Marks::NO_HEAP_ALLOCATION,
            "Ljino/vm/Original;" => self.is_original = true,
            "Ljino/vm/Replacement;" => self.is_replacement = true,
            _ => {}
        }
    }
}

/// Passes over one element's value, and gives its place in the pool if it is a single constant.
fn read_value(reader: &mut ByteReader, depth: u32) -> Result<Option<u16>, Malformed> {
    if depth > MAX_DEPTH {
        return Err(Malformed(format!("annotations are nested more than {MAX_DEPTH} deep")));
    }
    match reader.read_u8()? {
        b'e' => reader.skip(4)?,
        b'@' => {
            reader.skip(2)?;
            for _ in 0..reader.read_u16()? {
                reader.skip(2)?;
                read_value(reader, depth + 1)?;
            }
        }
        b'[' => {
            for _ in 0..reader.read_u16()? {
                read_value(reader, depth + 1)?;
            }
        }
        _ => return Ok(Some(reader.read_u16()?)),
    }
    Ok(None)
}
