//! The constant pool of a class file. Every accessor checks what it reads, and applies the library's renamings.

use std::borrow::Cow;
use std::sync::Arc;

use ristretto_classfile::byte_reader::ByteReader;
use ristretto_classfile::{Constant as Entry, ConstantPool, ReferenceKind};

use super::descriptor;
use super::patches::Renames;

/// What is wrong with a class file. Whoever knows the file's name makes the diagnostic.
#[derive(Debug, Clone)]
pub struct Malformed(pub String);

impl Malformed {
    pub fn new(problem: impl Into<String>) -> Self {
        Self(problem.into())
    }
}

impl From<ristretto_classfile::Error> for Malformed {
    fn from(error: ristretto_classfile::Error) -> Self {
        match error {
            ristretto_classfile::Error::UnexpectedEof => Self::new("it ends too early"),
            other => Self(other.to_string()),
        }
    }
}

/// A field or a method, by name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct MemberRef {
    pub class: String,
    pub name: String,
    pub descriptor: String,
}

impl MemberRef {
    pub fn new(class: &str, name: &str, descriptor: &str) -> Self {
        Self { class: class.into(), name: name.into(), descriptor: descriptor.into() }
    }

    pub fn is(&self, class: &str, name: &str) -> bool {
        self.class == class && self.name == name
    }

    /// As a user would write it: `java.lang.Thread.sleep(long)`.
    pub fn spell(&self) -> String {
        let class = self.class.replace('/', ".");
        let is_method = self.descriptor.starts_with('(');
        let parameters =
            if is_method { descriptor::spell_parameters(&self.descriptor) } else { String::new() };
        format!("{class}.{}{parameters}", self.name)
    }
}

/// How a method is called.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Invoke {
    Static,
    /// A constructor, a private method or a method of a supertype.
    Special,
    /// A virtual or an interface call.
    Virtual,
}

#[derive(Debug, Clone)]
pub enum Handle {
    Field(MemberRef),
    Method(Invoke, MemberRef),
    /// Allocates, and calls this constructor.
    New(MemberRef),
}

/// A call site or a constant that a bootstrap method defines.
#[derive(Debug, Clone)]
pub struct Dynamic {
    /// An index into the class's bootstrap methods.
    pub bootstrap: usize,
    pub name: String,
    pub descriptor: String,
}

/// A loadable constant.
#[derive(Debug, Clone)]
pub enum Constant {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Arc<[u16]>),
    Class(String),
    MethodType(String),
    Handle(Handle),
    Dynamic(Dynamic),
}

pub struct Pool {
    entries: ConstantPool<'static>,
    renames: Option<Arc<Renames>>,
}

impl Pool {
    pub(super) fn read(reader: &mut ByteReader, renames: Option<Arc<Renames>>) -> Result<Self, Malformed> {
        Ok(Self { entries: ConstantPool::from_bytes(reader)?.into_owned(), renames })
    }

    pub fn text(&self, index: u16) -> Result<Cow<'_, str>, Malformed> {
        Ok(self.entries.try_get_utf8(index)?.to_str_lossy())
    }

    pub fn class(&self, index: u16) -> Result<String, Malformed> {
        self.written_class(index).map(|name| self.renamed(name))
    }

    /// A class, where index zero stands for none.
    pub fn optional_class(&self, index: u16) -> Result<Option<String>, Malformed> {
        (index != 0).then(|| self.class(index)).transpose()
    }

    pub fn field(&self, index: u16) -> Result<MemberRef, Malformed> {
        let (&class, &name_and_type) = self.entries.try_get_field_ref(index)?;
        self.reference(class, name_and_type, descriptor::is_field)
    }

    pub fn method(&self, index: u16) -> Result<MemberRef, Malformed> {
        let found = self.entries.try_get_method_ref(index);
        let (&class, &name_and_type) = found.or_else(|_| self.entries.try_get_interface_method_ref(index))?;
        self.reference(class, name_and_type, descriptor::is_method)
    }

    pub fn call_site(&self, index: u16) -> Result<Dynamic, Malformed> {
        let (&bootstrap, &name_and_type) = self.entries.try_get_invoke_dynamic(index)?;
        self.dynamic(bootstrap, name_and_type, descriptor::is_method)
    }

    pub fn constant(&self, index: u16) -> Result<Constant, Malformed> {
        Ok(match *self.entries.try_get(index)? {
            Entry::Integer(value) => Constant::Int(value),
            Entry::Long(value) => Constant::Long(value),
            Entry::Float(value) => Constant::Float(value),
            Entry::Double(value) => Constant::Double(value),
            Entry::String(text) => Constant::String(self.entries.try_get_utf8(text)?.to_utf16()?.into()),
            Entry::Class(_) => Constant::Class(self.class(index)?),
            Entry::MethodType(text) => {
                Constant::MethodType(self.renamed(self.descriptor(text, descriptor::is_method)?))
            }
            Entry::MethodHandle { ref reference_kind, reference_index } => {
                Constant::Handle(self.handle(reference_kind, reference_index)?)
            }
            Entry::Dynamic { bootstrap_method_attr_index: bootstrap, name_and_type_index } => {
                Constant::Dynamic(self.dynamic(bootstrap, name_and_type_index, descriptor::is_field)?)
            }
            _ => return Err(Malformed(format!("constant {index} is not a value"))),
        })
    }

    /// The member of the class at index `class` with the name and descriptor at the other two.
    pub(super) fn member(
        &self,
        class: u16,
        (name, descriptor): (u16, u16),
        is_valid: fn(&str) -> bool,
    ) -> Result<MemberRef, Malformed> {
        let (class, descriptor) = (self.written_class(class)?, self.descriptor(descriptor, is_valid)?);
        let member = MemberRef { class, name: self.text(name)?.into_owned(), descriptor };
        Ok(match &self.renames {
            Some(renames) => renames.member(member),
            None => member,
        })
    }

    fn reference(&self, class: u16, member: u16, is_valid: fn(&str) -> bool) -> Result<MemberRef, Malformed> {
        let (&name, &descriptor) = self.entries.try_get_name_and_type(member)?;
        self.member(class, (name, descriptor), is_valid)
    }

    fn dynamic(&self, bootstrap: u16, member: u16, is_valid: fn(&str) -> bool) -> Result<Dynamic, Malformed> {
        let (&name, &descriptor) = self.entries.try_get_name_and_type(member)?;
        let descriptor = self.renamed(self.descriptor(descriptor, is_valid)?);
        Ok(Dynamic { bootstrap: bootstrap.into(), name: self.text(name)?.into_owned(), descriptor })
    }

    fn handle(&self, kind: &ReferenceKind, member: u16) -> Result<Handle, Malformed> {
        let invoke = match kind {
            ReferenceKind::InvokeStatic => Invoke::Static,
            ReferenceKind::InvokeSpecial => Invoke::Special,
            ReferenceKind::InvokeVirtual | ReferenceKind::InvokeInterface => Invoke::Virtual,
            ReferenceKind::NewInvokeSpecial => return self.method(member).map(Handle::New),
            _ => return self.field(member).map(Handle::Field),
        };
        Ok(Handle::Method(invoke, self.method(member)?))
    }

    fn written_class(&self, index: u16) -> Result<String, Malformed> {
        let name = self.entries.try_get_class(index)?.to_str_lossy();
        if descriptor::is_class_or_array(&name) {
            Ok(name.into_owned())
        } else {
            Err(Malformed(format!("{name:?} is not a class name")))
        }
    }

    fn descriptor(&self, index: u16, is_valid: fn(&str) -> bool) -> Result<String, Malformed> {
        let text = self.text(index)?;
        if is_valid(&text) {
            Ok(text.into_owned())
        } else {
            Err(Malformed(format!("bad descriptor {text:?}")))
        }
    }

    fn renamed(&self, text: String) -> String {
        match &self.renames {
            Some(renames) => renames.classes_in(text),
            None => text,
        }
    }
}
