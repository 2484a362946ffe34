//! Linked classes, methods and fields, as the rest of the compiler sees them.

use cranelift_entity::entity_impl;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MethodId(u32);
entity_impl!(MethodId, "method");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FieldId(u32);
entity_impl!(FieldId, "field");

/// How a value is stored in a field or an array.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    Reference,
    /// A value of an `@Unboxed` class: an integer as wide as a pointer.
    Word,
}

impl Kind {
    pub fn bytes(self, pointer_bytes: u32) -> u32 {
        match self {
            Self::Boolean | Self::Byte => 1,
            Self::Char | Self::Short => 2,
            Self::Int | Self::Float => 4,
            Self::Long | Self::Double => 8,
            Self::Reference | Self::Word => pointer_bytes,
        }
    }

    /// As Java spells it, where it has a name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Byte => "byte",
            Self::Char => "char",
            Self::Short => "short",
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Double => "double",
            Self::Reference => "ref",
            Self::Word => "word",
        }
    }
}

bitflags::bitflags! {
    /// The access flags of the class file format.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct Access: u16 {
        const PUBLIC = 0x0001;
        const PRIVATE = 0x0002;
        const PROTECTED = 0x0004;
        const STATIC = 0x0008;
        const FINAL = 0x0010;
        const SYNCHRONIZED = 0x0020;
        const VOLATILE = 0x0040;
        const NATIVE = 0x0100;
        const INTERFACE = 0x0200;
        const ABSTRACT = 0x0400;
        const SYNTHETIC = 0x1000;
        const ANNOTATION = 0x2000;
        const ENUM = 0x4000;
    }
}

bitflags::bitflags! {
    /// The annotations that the compiler acts on. Each is explained in its Java source.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct Marks: u16 {
        const INLINE = 1;
        const NO_INLINE = 1 << 1;
        const COLD = 1 << 2;
        const UNBOXED = 1 << 3;
        const TRUSTED = 1 << 4;
        const IMMUTABLE = 1 << 5;
        const UNTYPED = 1 << 12;
        const BOXES = 1 << 6;
        const NO_HEAP_ALLOCATION = 1 << 7;
        const FORETOLD = 1 << 8;
        const EXPORT = 1 << 15;
        const CALLS_JAVA = 1 << 11;
        const DOMAIN_ZERO = 1 << 14;
        /// A field that a weavelet file adds.
        const HIDDEN = 1 << 13;
    }
}

/// Who wrote a class or a method.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Jino's own library and collectors.
    Library,
    Jdk,
    Application,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// An ordinary class or an interface.
    Instance,
    Array {
        element: Kind,
        component: ClassId,
    },
    /// What `int.class` stands for. `void` has no kind.
    Primitive(Option<Kind>),
}

/// Where a class was declared, if not at the top level.
#[derive(Debug, Clone)]
pub struct Nesting {
    /// The internal name of the enclosing class.
    pub outer: Option<String>,
    /// Empty for an anonymous class.
    pub simple_name: String,
    /// Whether it is a member of `outer`, and not local or anonymous.
    pub is_member: bool,
    /// The modifiers as written in the source.
    pub access: Access,
}

#[derive(Debug, Clone)]
pub struct Class {
    /// As in class files: `java/lang/String`, `[I`, `[Ljava/lang/String;`. A primitive type is `int`.
    pub name: String,
    pub shape: Shape,
    /// `Object` for interfaces and arrays. Absent for `Object` and primitive types.
    pub superclass: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    /// Those it declares, static ones included.
    pub fields: Vec<FieldId>,
    pub methods: Vec<MethodId>,
    pub access: Access,
    pub marks: Marks,
    pub origin: Origin,
    pub source_file: Option<String>,
    pub nesting: Option<Nesting>,
}

impl Class {
    /// A class that no file defines, as yet without members.
    pub fn synthetic(name: String, superclass: Option<ClassId>, origin: Origin) -> Self {
        Self {
            name,
            shape: Shape::Instance,
            superclass,
            interfaces: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            access: Access::FINAL | Access::SYNTHETIC,
            marks: Marks::empty(),
            origin,
            source_file: None,
            nesting: None,
        }
    }

    pub fn is_interface(&self) -> bool {
        self.access.contains(Access::INTERFACE)
    }

    /// The kind and the class of the elements, if this is an array class.
    pub fn element(&self) -> Option<(Kind, ClassId)> {
        match self.shape {
            Shape::Array { element, component } => Some((element, component)),
            Shape::Instance | Shape::Primitive(_) => None,
        }
    }

    /// As `Class.getName` gives it.
    pub fn java_name(&self) -> String {
        self.name.replace('/', ".")
    }
}

#[derive(Debug, Clone)]
pub struct Method {
    pub class: ClassId,
    pub name: String,
    pub descriptor: String,
    /// With the receiver first, if there is one.
    pub parameters: Vec<Kind>,
    pub result: Option<Kind>,
    pub access: Access,
    pub marks: Marks,
    /// Differs from its class's where the library has replaced a method of the JDK.
    pub origin: Origin,
}

impl Method {
    pub fn is_static(&self) -> bool {
        self.access.contains(Access::STATIC)
    }

    pub fn is_constructor(&self) -> bool {
        self.name == "<init>"
    }
}

#[derive(Debug, Clone)]
pub struct Field {
    pub class: ClassId,
    pub name: String,
    pub descriptor: String,
    pub kind: Kind,
    pub access: Access,
    pub marks: Marks,
}

impl Field {
    pub fn is_static(&self) -> bool {
        self.access.contains(Access::STATIC)
    }

    pub fn is_volatile(&self) -> bool {
        self.access.contains(Access::VOLATILE)
    }
}
