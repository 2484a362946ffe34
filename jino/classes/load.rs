//! Brings classes from the class path into the world.

use std::path::PathBuf;

use super::patches::{Definition, Merged};
use super::{
    Access, Body, Class, ClassId, ClassPath, Field, Kind, LinkError, Marks, Method, MethodId, Missing,
    Origin, Shape, World, descriptor,
};
use crate::diagnostic::{Diagnostic, closest};

pub const OBJECT: &str = "java/lang/Object";
const ARRAY_INTERFACES: [&str; 2] = ["java/lang/Cloneable", "java/io/Serializable"];
/// The promises that the compiler relies on unchecked.
const TRUSTED_MARKS: Marks = Marks::IMMUTABLE.union(Marks::BOXES).union(Marks::UNTYPED);

impl World {
    pub fn new(class_path: ClassPath) -> Self {
        let mut world = Self::default();
        world.class_path = class_path;
        for name in ARRAY_INTERFACES {
            // If these cannot be read, the next load says why.
            world.load(name).ok();
        }
        world
    }

    /// The class or array class with this internal or binary name.
    pub fn load(&mut self, name: &str) -> Result<ClassId, LinkError> {
        if let Some(class) =
            self.find(name).filter(|&class| !matches!(self[class].shape, Shape::Primitive(_)))
        {
            return Ok(class);
        }
        if name.contains('.') {
            return self.load(&name.replace('.', "/"));
        }
        let element = name.trim_start_matches('[');
        if element.len() == name.len() {
            return self.load_with_supertypes(name);
        }
        let element_class = match descriptor::primitive(element) {
            Some(kind) => self.primitive(Some(kind)),
            None => self.load(descriptor::class_name(element))?,
        };
        Ok((element.len()..name.len()).fold(element_class, |component, _| self.array_of(component)))
    }

    pub fn array_of(&mut self, component: ClassId) -> ClassId {
        let element =
            if let Shape::Primitive(Some(kind)) = self[component].shape { kind } else { Kind::Reference };
        let name = match descriptor::letter(element) {
            Some(letter) => format!("[{letter}"),
            None => format!("[{}", descriptor::of_class(&self[component].name)),
        };
        self.find(&name).unwrap_or_else(|| {
            let visibility = self[component].access & Access::PUBLIC;
            self.add_class(Class {
                shape: Shape::Array { element, component },
                interfaces: ARRAY_INTERFACES.iter().filter_map(|name| self.find(name)).collect(),
                access: visibility | Access::FINAL | Access::ABSTRACT,
                ..Class::synthetic(name, self.find(OBJECT), self[component].origin)
            })
        })
    }

    /// The class of a primitive type, or of `void`.
    pub fn primitive(&mut self, kind: Option<Kind>) -> ClassId {
        let name = kind.map_or("void", Kind::name);
        self.find(name).unwrap_or_else(|| {
            self.add_class(Class {
                shape: Shape::Primitive(kind),
                access: Access::PUBLIC | Access::FINAL | Access::ABSTRACT,
                ..Class::synthetic(name.into(), None, Origin::Library)
            })
        })
    }

    /// How values with this field descriptor are stored.
    pub fn kind_of(&self, field: &str) -> Kind {
        let is_word = || self.class_path.is_unboxed(descriptor::class_name(field));
        descriptor::primitive(field).unwrap_or_else(|| if is_word() { Kind::Word } else { Kind::Reference })
    }

    /// A method of `class` with its kinds filled in, still to be added.
    pub fn describe_method(&self, class: ClassId, name: &str, signature: &str, access: Access) -> Method {
        let receiver = if self[class].marks.contains(Marks::UNBOXED) { Kind::Word } else { Kind::Reference };
        let receiver = (!access.contains(Access::STATIC)).then_some(receiver);
        let declared = descriptor::parameters(signature).map(|parameter| self.kind_of(parameter));
        Method {
            class,
            name: name.into(),
            descriptor: signature.into(),
            parameters: receiver.into_iter().chain(declared).collect(),
            result: descriptor::result(signature).map(|result| self.kind_of(result)),
            access,
            marks: Marks::empty(),
            origin: self[class].origin,
        }
    }

    /// A field of `class` with its kind filled in, still to be added.
    pub fn describe_field(&self, class: ClassId, name: &str, descriptor: &str, access: Access) -> Field {
        let kind = self.kind_of(descriptor);
        Field { class, name: name.into(), descriptor: descriptor.into(), kind, access, marks: Marks::empty() }
    }

    /// Adds a method that no class file has.
    pub fn define_method(
        &mut self,
        class: ClassId,
        name: &str,
        signature: &str,
        access: Access,
        body: Body,
    ) -> MethodId {
        let method =
            self.add_method(self.describe_method(class, name, signature, access | Access::SYNTHETIC));
        self.bodies[method] = body;
        method
    }

    /// Every class in the domain's sources and jars that can be loaded, in order of name.
    pub fn load_application(&mut self) -> Vec<ClassId> {
        let names: std::collections::BTreeSet<_> =
            self.class_path.application_classes().map(str::to_owned).collect();
        let classes: Vec<_> = names.iter().filter_map(|name| self.load(name).ok()).collect();
        classes.into_iter().filter(|&class| self[class].origin == Origin::Application).collect()
    }

    /// The file that an application class was compiled from, if that is among the domain's sources.
    pub fn source_path(&self, class: ClassId) -> Option<PathBuf> {
        self.class_path.source_of(&self[class]).map(PathBuf::from)
    }

    /// The binary name of the application class that `name` most likely misspells, or leaves the package off.
    pub fn similar_class(&self, name: &str) -> Option<String> {
        let names: Vec<_> =
            self.class_path.application_classes().map(|name| name.replace('/', ".")).collect();
        let simple = |name: &str| name.rsplit(['.', '$']).next().map(str::to_owned);
        let namesake = names.iter().map(String::as_str).find(|known| simple(known) == simple(name));
        namesake.or_else(|| closest(name, names.iter().map(String::as_str))).map(str::to_owned)
    }

    fn load_with_supertypes(&mut self, name: &str) -> Result<ClassId, LinkError> {
        // Each class in `waiting` is a direct supertype of the one before it.
        let mut waiting = Vec::new();
        let mut current = self.definition_of(name)?;
        loop {
            let mut supertypes = current.file.superclass.iter().chain(&current.file.interfaces);
            if let Some(next) = supertypes.find(|name| self.find(name).is_none()).cloned() {
                waiting.push(current);
                if let Some(start) = waiting.iter().position(|class: &Definition| class.file.name == next) {
                    return Err(cycle(&waiting[start..]).into());
                }
                current = self.definition_of(&next)?;
            } else {
                let class = self.link(&current)?;
                let Some(subtype) = waiting.pop() else { return Ok(class) };
                current = subtype;
            }
        }
    }

    fn definition_of(&self, name: &str) -> Result<Definition, LinkError> {
        self.class_path.find(name)?.ok_or_else(|| {
            let advice = if ["java/", "javax/", "jdk/", "sun/"].iter().any(|root| name.starts_with(root)) {
                "of the JDK, only the module java.base is linked"
            } else {
                "add the jar or the folder that has it to the domain's `classpath`"
            };
            Missing::new(name.replace('/', "."), Missing::NO_CLASS, advice).into()
        })
    }

    /// Adds a class whose supertypes are all there.
    fn link(&mut self, definition: &Definition) -> Result<ClassId, LinkError> {
        let file = &definition.file;
        let superclass = file.superclass.as_ref().and_then(|name| self.find(name));
        let interfaces: Vec<_> = file.interfaces.iter().filter_map(|name| self.find(name)).collect();
        if superclass.map_or(file.name != OBJECT, |parent| self[parent].shape != Shape::Instance)
            || self.find(&file.name).is_some()
        {
            let message =
                format!("{} is not a valid class file: its name or its superclass is impossible", file.label);
            return Err(Diagnostic::error(message).into());
        }
        let wrong_interface = interfaces.iter().copied().find(|&parent| !self[parent].is_interface());
        if let Some(parent) = superclass.filter(|&parent| self[parent].is_interface()).or(wrong_interface) {
            let problem =
                format!("its supertype {} has changed between class and interface", self[parent].java_name());
            return Err(Missing::changed(file.name.replace('/', "."), Missing::INCOMPATIBLE, &problem).into());
        }
        let class = self.add_class(Class {
            interfaces,
            access: file.access,
            marks: self.allowed_marks(file.annotations.marks, definition.origin),
            source_file: file.source_file.clone(),
            nesting: file.nesting.clone(),
            ..Class::synthetic(file.name.clone(), superclass, definition.origin)
        });
        self.link_members(class, definition);
        Ok(class)
    }

    fn link_members(&mut self, class: ClassId, definition: &Definition) {
        let mut constants = Vec::new();
        for Merged { member, origin, .. } in definition.fields() {
            let marks = self.allowed_marks(member.annotations.marks, origin);
            let field = Field {
                marks,
                ..self.describe_field(class, &member.name, &member.descriptor, member.access)
            };
            let field = self.add_field(field);
            constants.extend(member.constant_value.clone().map(|value| (field, value)));
        }
        for Merged { member, file, origin, marks } in definition.methods() {
            let marks = self.allowed_marks(marks, origin);
            let method = self.describe_method(class, &member.name, &member.descriptor, member.access);
            let method = self.add_method(Method { marks, origin, ..method });
            if let Some(code) = member.code.clone() {
                self.bodies[method] = Body::Bytecode(file.clone(), code);
            }
        }
        if !constants.is_empty() && self.declared_method(class, "<clinit>", "()V").is_none() {
            self.define_method(class, "<clinit>", "()V", Access::STATIC, Body::Empty);
        }
        self.constants[class] = constants;
    }

    fn allowed_marks(&self, marks: Marks, origin: Origin) -> Marks {
        match origin {
            Origin::Application if self.class_path.trusted => marks - Marks::UNBOXED,
            Origin::Application => marks - Marks::UNBOXED - TRUSTED_MARKS,
            Origin::Library | Origin::Jdk => marks,
        }
    }
}

fn cycle(classes: &[Definition]) -> Diagnostic {
    let names: Vec<_> =
        classes.iter().chain(&classes[..1]).map(|class| class.file.name.replace('/', ".")).collect();
    Diagnostic::error(format!("{} is its own supertype: {}", classes[0].file.label, names.join(" → ")))
        .with_help("these classes come from different versions of their sources; compile them together")
}
