//! Finds the member that a name refers to, and the method that a receiver selects, by the JVM's rules (JVMS 5.4).
//!
//! Access rights are not checked: javac has done that, and patches reach into the JDK on purpose.

use std::sync::Arc;

use super::missing::unsupported;
use super::{Access, Body, ClassId, FieldId, LinkError, MemberRef, MethodId, Missing, Origin, World};

const NOT_IN_LIBRARY: &str = "Jino's library does not have it";
const NOT_INHERITED: Access = Access::STATIC.union(Access::PRIVATE);

impl World {
    pub fn resolve_field(&mut self, name: &MemberRef) -> Result<FieldId, LinkError> {
        let mut pending = vec![self.load(&name.class)?];
        let (named, mut seen) = (pending[0], Vec::new());
        while let Some(class) = pending.pop() {
            let mut fields = self[class].fields.iter().copied();
            if let Some(field) =
                fields.find(|&id| self[id].name == name.name && self[id].descriptor == name.descriptor)
            {
                return self
                    .refusal(class, name, Missing::NO_FIELD)
                    .map_or(Ok(field), |missing| Err(missing.into()));
            }
            if !seen.contains(&class) {
                seen.push(class);
                pending.extend(self[class].superclass.iter().chain(self[class].interfaces.iter().rev()));
            }
        }
        Err(self.absence(named, name, Missing::NO_FIELD).into())
    }

    pub fn resolve_method(&mut self, name: &MemberRef) -> Result<MethodId, LinkError> {
        let named = self.load(&name.class)?;
        let declared = |class| self.declared_method(class, &name.name, &name.descriptor);
        // An interface inherits only the public methods of `Object`, and nothing inherits a constructor.
        let is_visible = |&method: &MethodId| {
            self[method].class == named
                || !self[method].is_constructor()
                    && (!self[named].is_interface() || self[method].access.contains(Access::PUBLIC))
        };
        let method = self.lineage(named).find_map(declared).filter(is_visible).or_else(|| {
            let inherited = self.maximally_specific(named, &name.name, &name.descriptor);
            inherited.iter().copied().find(|&method| !self.is_abstract(method)).or(inherited.first().copied())
        });
        let method = method.ok_or_else(|| self.absence(named, name, Missing::NO_METHOD))?;
        self.method_refusal(method).map_or(Ok(method), |missing| Err(missing.into()))
    }

    /// What a call of `resolved` runs on an object of class `receiver`. Where the JVM would throw a `LinkageError`,
    /// that is a method whose body is missing.
    pub fn dispatch(&mut self, receiver: ClassId, resolved: MethodId) -> MethodId {
        if let Some(&selected) = self.selections.get(&(receiver, resolved)) {
            return selected;
        }
        let selected = match self.select(receiver, resolved) {
            Ok(_) if self[receiver].element().is_some() && self[resolved].name == "clone" => {
                self.stand_in(receiver, resolved, Body::CloneArray)
            }
            Ok(selected) => selected,
            Err(missing) => self.stand_in(receiver, resolved, Body::Missing(Arc::new(missing))),
        };
        self.selections.insert((receiver, resolved), selected);
        selected
    }

    /// The method that a receiver selects, unless none or several fit.
    pub fn select(&self, receiver: ClassId, resolved: MethodId) -> Result<MethodId, Missing> {
        let (name, descriptor) = (&self[resolved].name, &self[resolved].descriptor);
        let mut candidates = match self.overrider(receiver, resolved) {
            Some(method) => vec![method],
            None => self.maximally_specific(receiver, name, descriptor),
        };
        candidates.retain(|&method| !self.is_abstract(method));
        let what = || MemberRef::new(&self[receiver].name, name, descriptor).spell();
        match candidates[..] {
            [selected] => self.method_refusal(selected).map_or(Ok(selected), Err),
            [] if self[receiver].origin == Origin::Library => {
                Err(Missing::new(what(), Missing::ABSTRACT_METHOD, NOT_IN_LIBRARY))
            }
            [] => Err(Missing::changed(what(), Missing::ABSTRACT_METHOD, "the class does not implement it")),
            _ => Err(Missing::changed(what(), Missing::INCOMPATIBLE, "several default methods fit")),
        }
    }

    /// The class's `<clinit>`, which starts by storing its constants.
    pub fn initializer(&self, class: ClassId) -> Option<MethodId> {
        let initializer = self.declared_method(class, "<clinit>", "()V")?;
        self.method_refusal(initializer).is_none().then_some(initializer)
    }

    /// What is initialised before `class`, in order: its superclass, then its interfaces that have default methods.
    pub fn initialized_first(&self, class: ClassId) -> Vec<ClassId> {
        if self[class].is_interface() {
            return Vec::new();
        }
        let has_default = |interface: ClassId| {
            self[interface]
                .methods
                .iter()
                .any(|&method| !self[method].is_static() && !self.is_abstract(method))
        };
        let mut order = Vec::from_iter(self[class].superclass);
        let (mut path, mut seen) = (vec![(class, self[class].interfaces.iter())], Vec::new());
        while let Some((current, parents)) = path.last_mut() {
            if let Some(&parent) = parents.find(|parent| !seen.contains(*parent)) {
                seen.push(parent);
                path.push((parent, self[parent].interfaces.iter()));
            } else {
                order.extend(Some(*current).filter(|&done| done != class && has_default(done)));
                path.pop();
            }
        }
        order
    }

    /// Why nothing of a JDK class can be used, if that is so. Such a class still serves as a type.
    pub fn class_refusal(&self, class: ClassId) -> Option<Missing> {
        let advice = self.advice_against(class, &format!("{}.", self[class].java_name()))?;
        Some(Missing { what: self[class].java_name(), error: Missing::NO_CLASS, advice: Some(advice.into()) })
    }

    fn is_abstract(&self, method: MethodId) -> bool {
        self[method].access.contains(Access::ABSTRACT)
    }

    /// The lowest method in the receiver's classes that is or overrides `resolved`.
    fn overrider(&self, receiver: ClassId, resolved: MethodId) -> Option<MethodId> {
        let method = &self[resolved];
        if method.access.contains(Access::PRIVATE) {
            return Some(resolved);
        }
        let is_open = |method: MethodId| self[method].access.intersects(Access::PUBLIC | Access::PROTECTED);
        let mut namesakes = self
            .lineage(receiver)
            .filter_map(|class| self.declared_method(class, &method.name, &method.descriptor))
            .filter(|&candidate| !self[candidate].access.intersects(NOT_INHERITED));
        if is_open(resolved) {
            return namesakes.next();
        }
        // A package-private method is overridden from its own package, or through an overrider that opens it up.
        let package =
            |method: MethodId| self[self[method].class].name.rsplit_once('/').map(|(package, _)| package);
        let below: Vec<_> = namesakes.take_while(|&candidate| candidate != resolved).collect();
        let (mut lowest, mut open) = (resolved, false);
        for &candidate in below.iter().rev() {
            if open || package(candidate) == package(resolved) {
                (lowest, open) = (candidate, open || is_open(candidate));
            }
        }
        Some(lowest)
    }

    /// The methods of superinterfaces with this signature that no other of them overrides.
    fn maximally_specific(&self, class: ClassId, name: &str, descriptor: &str) -> Vec<MethodId> {
        let interfaces = self.supertypes(class).iter().filter(|&&parent| self[parent].is_interface());
        let all: Vec<_> = interfaces
            .filter_map(|&interface| self.declared_method(interface, name, descriptor))
            .filter(|&method| !self[method].access.intersects(NOT_INHERITED))
            .collect();
        let overrides = |a: MethodId, b: MethodId| a != b && self.is_subtype(self[a].class, self[b].class);
        all.iter().copied().filter(|&method| !all.iter().any(|&other| overrides(other, method))).collect()
    }

    /// A method with the signature of `resolved` that resolution does not find.
    fn stand_in(&mut self, receiver: ClassId, resolved: MethodId, body: Body) -> MethodId {
        let (name, descriptor) = (self[resolved].name.clone(), self[resolved].descriptor.clone());
        let method = self.define_method(receiver, &name, &descriptor, Access::PUBLIC, body);
        self.unlist_last_method(receiver);
        method
    }

    fn absence(&self, class: ClassId, name: &MemberRef, error: &'static str) -> Missing {
        let advice = match self[class].origin {
            Origin::Library => NOT_IN_LIBRARY,
            Origin::Jdk => "the JDK that is linked does not have it",
            Origin::Application => {
                // It may have been inherited from a class that we replace, such as `Thread` or `Object`.
                let inherited =
                    |parent: ClassId| MemberRef { class: self[parent].name.clone(), ..name.clone() }.spell();
                let advice = self.lineage(class).find_map(|parent| unsupported(&inherited(parent)));
                advice.unwrap_or(
                    "its class has no such member; use versions of these classes that belong together",
                )
            }
        };
        Missing::new(name.spell(), error, advice)
    }

    fn method_refusal(&self, id: MethodId) -> Option<Missing> {
        let method = &self[id];
        if method.origin != Origin::Jdk || self.is_abstract(id) {
            return None;
        }
        self.refusal(method.class, &MemberRef::new("", &method.name, &method.descriptor), Missing::NO_METHOD)
    }

    fn refusal(&self, owner: ClassId, member: &MemberRef, error: &'static str) -> Option<Missing> {
        if self[owner].origin != Origin::Jdk {
            return None;
        }
        let what = MemberRef { class: self[owner].name.clone(), ..member.clone() }.spell();
        let advice = Some(self.advice_against(owner, &what)?.into());
        Some(Missing { what, error, advice })
    }

    /// Exceptions are plain data, so they are linked from any package. So are the nested classes of the JDK's
    /// `java.lang`, such as `Character.UnicodeBlock`. The rest of that package needs a JVM.
    fn advice_against(&self, class: ClassId, what: &str) -> Option<&'static str> {
        let is_throwable = || self.lineage(class).any(|parent| self[parent].name == "java/lang/Throwable");
        let is_core =
            self[class].name.strip_prefix("java/lang/").is_some_and(|rest| !rest.contains(['/', '$']));
        let advice = unsupported(what).or((is_core && !self[class].is_interface()).then_some(NOT_IN_LIBRARY));
        advice.filter(|_| self[class].origin == Origin::Jdk && !is_throwable())
    }
}
