//! The library's `@Replaces` classes, which swap single members of JDK classes.
//!
//! A patch is written under a name of its own. Wherever the library mentions it, or a `@JavaName` stand-in, the
//! real name is put in as the constant pool is read, so nothing after that sees the difference.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::file::{ClassFile, Member};
use super::jar::Jar;
use super::pool::MemberRef;
use super::{Access, Marks, Origin};
use crate::diagnostic::Diagnostic;

const PACKAGE: &str = "jino/patch/";

/// The real names of patches, stand-ins and their members.
#[derive(Default)]
pub struct Renames {
    classes: FxHashMap<String, String>,
    members: FxHashMap<MemberRef, String>,
}

impl Renames {
    /// Renames a class, or the classes in a descriptor.
    pub fn classes_in(&self, text: String) -> String {
        if !text.contains(PACKAGE) {
            return text;
        }
        let rename = |part: &str| {
            let (before, name) = part.split_at(part.find(PACKAGE).unwrap_or(0));
            format!("{before}{}", self.classes.get(name).map_or(name, String::as_str))
        };
        text.split(';').map(rename).collect::<Vec<_>>().join(";")
    }

    pub fn member(&self, member: MemberRef) -> MemberRef {
        let name = self.members.get(&member).cloned().unwrap_or(member.name);
        MemberRef {
            class: self.classes_in(member.class),
            name,
            descriptor: self.classes_in(member.descriptor),
        }
    }
}

#[derive(Default)]
pub struct Patches {
    pub renames: Arc<Renames>,
    /// The names of the patches of each JDK class.
    by_target: FxHashMap<String, Vec<String>>,
}

impl Patches {
    pub fn scan(library: &Jar) -> Result<Self, Diagnostic> {
        let (mut renames, mut by_target) = (Renames::default(), FxHashMap::<_, Vec<_>>::default());
        for name in library.class_names().into_iter().filter(|name| name.starts_with(PACKAGE)) {
            let file = ClassFile::parse(name.into(), library.class(name)?.unwrap_or_default(), None)?;
            let target = file.annotations.replaces.as_ref().map(|target| target.replace('.', "/"));
            let stand_in = file.annotations.java_name.as_ref().map(|target| target.replace('.', "/"));
            for member in file.fields.iter().chain(&file.methods) {
                // The JDK's class numbers its lambdas from zero too.
                let is_lambda =
                    member.access.contains(Access::SYNTHETIC) && member.name.starts_with("lambda$");
                let apart = (is_lambda && target.is_some()).then(|| format!("{}$patch", member.name));
                if let Some(real) = member.annotations.java_name.clone().or(apart) {
                    renames.members.insert(MemberRef::new(name, &member.name, &member.descriptor), real);
                }
            }
            if let Some(target) = &target {
                by_target.entry(target.clone()).or_default().push(name.to_owned());
            }
            renames.classes.extend(target.or(stand_in).map(|real| (name.to_owned(), real)));
        }
        Ok(Self { renames: Arc::new(renames), by_target })
    }

    pub fn of(&self, class: &str) -> &[String] {
        self.by_target.get(class).map_or(&[], Vec::as_slice)
    }
}

/// A class as the class path yields it.
pub(super) struct Definition {
    pub file: Arc<ClassFile>,
    pub origin: Origin,
    pub patches: Vec<Arc<ClassFile>>,
}

/// A member, and where it comes from.
pub(super) struct Merged<'a> {
    pub member: &'a Member,
    pub file: &'a Arc<ClassFile>,
    pub origin: Origin,
    /// Its own, and those that a patch puts on it as an `@Original`.
    pub marks: Marks,
}

impl Definition {
    pub fn fields(&self) -> Vec<Merged<'_>> {
        self.merge(|file| &file.fields, |ours, theirs| ours.name == theirs.name)
    }

    pub fn methods(&self) -> Vec<Merged<'_>> {
        let mut methods = self.merge(
            |file| &file.methods,
            |ours, theirs| ours.name == theirs.name && ours.descriptor == theirs.descriptor,
        );
        if self.patches.iter().any(|patch| patch.annotations.drops_initializer) {
            methods.retain(|merged| merged.member.name != "<clinit>" || merged.origin != self.origin);
        }
        methods
    }

    fn merge(
        &self,
        members: fn(&ClassFile) -> &[Member],
        same: fn(&Member, &Member) -> bool,
    ) -> Vec<Merged<'_>> {
        let own = members(&self.file).iter();
        let mut merged: Vec<_> = own
            .map(|member| Merged {
                member,
                file: &self.file,
                origin: self.origin,
                marks: member.annotations.marks,
            })
            .collect();
        for file in &self.patches {
            for member in members(file) {
                // javac gives every class a constructor, whether the patch wants one or not.
                let unwanted = member.name == "<init>" && !member.annotations.is_replacement;
                if !unwanted && !member.annotations.is_original {
                    merged.retain(|theirs| !same(member, theirs.member));
                    merged.push(Merged {
                        member,
                        file,
                        origin: Origin::Library,
                        marks: member.annotations.marks,
                    });
                } else if let Some(original) = merged.iter_mut().find(|theirs| same(member, theirs.member)) {
                    original.marks |= member.annotations.marks;
                }
            }
        }
        merged
    }
}
