//! The outline of one class file.
//!
//! Most methods are never reached, so their code stays as bytes until translation asks for it.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use ristretto_classfile::byte_reader::ByteReader;

use super::annotations::Annotations;
use super::patches::Renames;
use super::pool::{Constant, Handle, Malformed, MemberRef, Pool};
use super::{Access, Nesting, descriptor};
use crate::diagnostic::Diagnostic;

const MAGIC: u32 = 0xCAFE_BABE;
/// Java 1.1 to 25.
const VERSIONS: RangeInclusive<u16> = 45..=69;
/// A major version less this is the Java release.
const RELEASE_OFFSET: u16 = 44;

pub struct ClassFile {
    /// What diagnostics call the file.
    pub label: String,
    /// Whether it comes from the class path, where any tool may have written it.
    pub is_foreign: bool,
    pub pool: Pool,
    pub(super) name: String,
    pub(super) access: Access,
    pub(super) superclass: Option<String>,
    pub(super) interfaces: Vec<String>,
    pub(super) fields: Vec<Member>,
    pub(super) methods: Vec<Member>,
    pub(super) source_file: Option<String>,
    pub(super) nesting: Option<Nesting>,
    pub(super) annotations: Annotations,
    /// For each bootstrap method, the places in the pool of its handle and its arguments.
    bootstraps: Vec<(u16, Vec<u16>)>,
    bytes: Vec<u8>,
}

/// A field or a method.
pub(super) struct Member {
    pub name: String,
    pub descriptor: String,
    pub access: Access,
    pub annotations: Annotations,
    /// Where the contents of the `Code` attribute lie in the file.
    pub code: Option<Range<usize>>,
    pub constant_value: Option<Constant>,
}

impl ClassFile {
    pub(super) fn parse(
        label: String,
        bytes: Vec<u8>,
        renames: Option<Arc<Renames>>,
    ) -> Result<Self, Diagnostic> {
        if let Some(&[.., high, low]) = bytes.first_chunk::<8>()
            && bytes.starts_with(&MAGIC.to_be_bytes())
            && u16::from_be_bytes([high, low]) > *VERSIONS.end()
        {
            let (release, newest) = (u16::from_be_bytes([high, low]), VERSIONS.end());
            let (release, newest) = (release - RELEASE_OFFSET, newest - RELEASE_OFFSET);
            let message = format!("{label} is compiled for Java {release}; Jino reads up to Java {newest}");
            return Err(Diagnostic::error(message).with_help("compile it with `--release 17`"));
        }
        match Self::read(&mut ByteReader::new(&bytes), renames) {
            Ok(file) => Ok(Self { label, bytes, ..file }),
            Err(Malformed(problem)) => {
                Err(Diagnostic::error(format!("{label} is not a valid class file: {problem}")))
            }
        }
    }

    pub fn bytes(&self, range: Range<usize>) -> &[u8] {
        &self.bytes[range]
    }

    /// A bootstrap method, and its static arguments.
    pub fn bootstrap(&self, index: usize) -> Result<(MemberRef, Vec<Constant>), Malformed> {
        let (handle, arguments) =
            self.bootstraps.get(index).ok_or_else(|| Malformed(format!("no bootstrap method {index}")))?;
        let Constant::Handle(Handle::Method(_, method) | Handle::New(method)) =
            self.pool.constant(*handle)?
        else {
            return Err(Malformed(format!("bootstrap method {index} is not a method")));
        };
        Ok((
            method,
            arguments.iter().map(|&argument| self.pool.constant(argument)).collect::<Result<_, _>>()?,
        ))
    }

    fn read(reader: &mut ByteReader, renames: Option<Arc<Renames>>) -> Result<Self, Malformed> {
        if reader.read_u32()? != MAGIC {
            return Err(Malformed::new("it does not start as class files do"));
        }
        let (_minor, major) = (reader.read_u16()?, reader.read_u16()?);
        if !VERSIONS.contains(&major) {
            return Err(Malformed(format!("there is no version {major}")));
        }
        let pool = Pool::read(reader, renames)?;
        // On a class this bit is ACC_SUPER, which every JVM takes as set.
        let access = Access::from_bits_truncate(reader.read_u16()?) - Access::SYNCHRONIZED;
        let this = reader.read_u16()?;
        let mut file = Self {
            name: pool.class(this)?,
            superclass: pool.optional_class(reader.read_u16()?)?,
            interfaces: read_list(reader, |reader| pool.class(reader.read_u16()?))?,
            fields: read_list(reader, |reader| read_member(reader, &pool, this, descriptor::is_field))?,
            methods: read_list(reader, |reader| read_member(reader, &pool, this, descriptor::is_method))?,
            pool,
            access,
            label: String::new(),
            is_foreign: false,
            source_file: None,
            nesting: None,
            annotations: Annotations::default(),
            bootstraps: Vec::new(),
            bytes: Vec::new(),
        };
        file.read_class_attributes(reader)?;
        if reader.remaining() > 0 {
            return Err(Malformed::new("more bytes follow its end"));
        }
        Ok(file)
    }

    fn read_class_attributes(&mut self, reader: &mut ByteReader) -> Result<(), Malformed> {
        let pool = &self.pool;
        let mut enclosing = None;
        read_attributes(reader, pool, |name, contents, _| {
            match name {
                "SourceFile" => self.source_file = Some(pool.text(contents.read_u16()?)?.into_owned()),
                "InnerClasses" => self.nesting = read_nesting(contents, pool, &self.name)?,
                "EnclosingMethod" => enclosing = Some(pool.class(contents.read_u16()?)?),
                "RuntimeInvisibleAnnotations" | "RuntimeVisibleAnnotations" => {
                    self.annotations.read(contents, pool)?;
                }
                "BootstrapMethods" => {
                    let index = |reader: &mut ByteReader| Ok(reader.read_u16()?);
                    self.bootstraps =
                        read_list(contents, |entry| Ok((index(entry)?, read_list(entry, index)?)))?;
                }
                _ => {}
            }
            Ok(())
        })?;
        if let Some(nesting) = self.nesting.as_mut().filter(|_| enclosing.is_some()) {
            (nesting.outer, nesting.is_member) = (enclosing, false);
        }
        Ok(())
    }
}

/// Reads a count, and that many items.
pub fn read_list<T>(
    reader: &mut ByteReader,
    mut item: impl FnMut(&mut ByteReader) -> Result<T, Malformed>,
) -> Result<Vec<T>, Malformed> {
    (0..reader.read_u16()?).map(|_| item(reader)).collect()
}

/// Hands `visit` each attribute's name, its contents, and where those lie in `reader`.
pub fn read_attributes(
    reader: &mut ByteReader,
    pool: &Pool,
    mut visit: impl FnMut(&str, &mut ByteReader, Range<usize>) -> Result<(), Malformed>,
) -> Result<(), Malformed> {
    for _ in 0..reader.read_u16()? {
        let (name, length) = (pool.text(reader.read_u16()?)?, reader.read_u32()? as usize);
        let start = reader.position();
        visit(&name, &mut ByteReader::new(reader.read_bytes(length)?), start..start + length)?;
    }
    Ok(())
}

fn read_member(
    reader: &mut ByteReader,
    pool: &Pool,
    class: u16,
    is_valid: fn(&str) -> bool,
) -> Result<Member, Malformed> {
    let access = Access::from_bits_truncate(reader.read_u16()?);
    let MemberRef { name, descriptor, .. } =
        pool.member(class, (reader.read_u16()?, reader.read_u16()?), is_valid)?;
    let mut member = Member {
        name,
        descriptor,
        access,
        annotations: Annotations::default(),
        code: None,
        constant_value: None,
    };
    read_attributes(reader, pool, |name, contents, range| {
        match name {
            "Code" => member.code = Some(range),
            "ConstantValue" if access.contains(Access::STATIC) => {
                member.constant_value = Some(pool.constant(contents.read_u16()?)?);
            }
            "RuntimeInvisibleAnnotations" | "RuntimeVisibleAnnotations" => {
                member.annotations.read(contents, pool)?
            }
            _ => {}
        }
        Ok(())
    })?;
    member.check().map(|()| member)
}

impl Member {
    fn check(&mut self) -> Result<(), Malformed> {
        let fits = if self.descriptor.starts_with('(') {
            // On a method this bit is ACC_BRIDGE.
            self.access -= Access::VOLATILE;
            if self.name == "<clinit>" {
                // Old compilers set its flags freely, and JVMs ignore them.
                self.access = Access::STATIC;
            }
            self.code.is_some() != self.access.intersects(Access::ABSTRACT | Access::NATIVE)
        } else {
            match &self.constant_value {
                None => true,
                Some(Constant::Int(_)) => "ZBCSI".contains(&self.descriptor),
                Some(Constant::Long(_)) => self.descriptor == "J",
                Some(Constant::Float(_)) => self.descriptor == "F",
                Some(Constant::Double(_)) => self.descriptor == "D",
                Some(Constant::String(_)) => self.descriptor == "Ljava/lang/String;",
                Some(_) => false,
            }
        };
        if fits {
            Ok(())
        } else {
            Err(Malformed(format!("the contents of {} do not fit its declaration", self.name)))
        }
    }
}

/// The entry of an `InnerClasses` attribute that describes `this`.
fn read_nesting(reader: &mut ByteReader, pool: &Pool, this: &str) -> Result<Option<Nesting>, Malformed> {
    for _ in 0..reader.read_u16()? {
        let (inner, outer, name, access) =
            (reader.read_u16()?, reader.read_u16()?, reader.read_u16()?, reader.read_u16()?);
        if pool.class(inner)? == this {
            return Ok(Some(Nesting {
                outer: pool.optional_class(outer)?,
                simple_name: if name == 0 { String::new() } else { pool.text(name)?.into_owned() },
                is_member: outer != 0 && name != 0,
                access: Access::from_bits_truncate(access),
            }));
        }
    }
    Ok(None)
}
