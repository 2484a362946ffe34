//! Which classes have instances, and what a type test leaves of a set of references.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::state::{MOST_CLASSES, Objects, Refs, State};
use super::{Flow, Watchers};
use crate::analysis::constants::core_class;
use crate::classes::ClassId;
use crate::ir::{Classes, Const, Origins, Range};

#[derive(Default)]
pub struct Types {
    pub instantiated: FxHashSet<ClassId>,
    cones: FxHashMap<ClassId, Cone>,
    /// Array classes are related by their components, so their cones are kept up by search.
    arrays: Vec<ClassId>,
    array_cones: Vec<ClassId>,
}

/// The instantiated subtypes of a class.
#[derive(Default)]
struct Cone {
    members: Vec<ClassId>,
    watchers: Watchers,
}

impl Flow<'_> {
    pub(super) fn instantiate(&mut self, class: ClassId) {
        if !self.types.instantiated.insert(class) {
            return;
        }
        let world = &self.source.program().world;
        let mut tops = world.supertypes(class).to_vec();
        if world[class].element().is_some() {
            self.types.arrays.push(class);
            tops.extend(self.types.array_cones.iter().filter(|&&top| world.is_subtype(class, top)));
        } else {
            tops.push(class);
        }
        for top in tops {
            let cone = self.types.cones.entry(top).or_default();
            cone.members.push(class);
            self.worklist.wake(&cone.watchers);
        }
    }

    fn cone(&mut self, top: ClassId) -> &mut Cone {
        let world = &self.source.program().world;
        let Types { cones, arrays, array_cones, .. } = &mut self.types;
        cones.entry(top).or_insert_with(|| {
            if world[top].element().is_none() {
                return Cone::default();
            }
            array_cones.push(top);
            let members = arrays.iter().copied().filter(|&class| world.is_subtype(class, top)).collect();
            Cone { members, watchers: Watchers::default() }
        })
    }

    pub(super) fn top_of(&self, classes: &Classes) -> ClassId {
        if let Classes::Below(top) = classes { *top } else { core_class(self.world(), "java/lang/Object") }
    }

    /// Every class in the set. The current unit is evaluated again if there come to be more.
    pub(super) fn members(&mut self, classes: &Classes) -> Arc<[ClassId]> {
        if let Classes::Exact(classes) = classes {
            return classes.clone();
        }
        let (current, top) = (self.current, self.top_of(classes));
        let cone = self.cone(top);
        cone.watchers.0.insert(current);
        cone.members.as_slice().into()
    }

    /// The array classes in the set, with the same promise.
    pub(super) fn array_members(&mut self, classes: &Classes) -> Vec<ClassId> {
        // Only arrays and few classes are Cloneable, so this cone is far smaller than Object's.
        let cloneable = Classes::Below(core_class(self.world(), "java/lang/Cloneable"));
        let candidates = self.members(if *classes == Classes::Any { &cloneable } else { classes });
        candidates.iter().copied().filter(|&class| self.world()[class].element().is_some()).collect()
    }

    /// The subtypes of `class` in the set. A summed-up set becomes exact again if few are left.
    pub(super) fn narrow(&mut self, classes: &Classes, class: ClassId) -> Option<Classes> {
        let (candidates, bound) = match classes {
            Classes::Exact(exact) if exact.iter().all(|&member| self.world().is_subtype(member, class)) => {
                return Some(classes.clone());
            }
            Classes::Exact(exact) => (exact.clone(), class),
            Classes::Below(_) | Classes::Any => {
                let top = self.top_of(classes);
                let (small, large) =
                    if self.world().is_subtype(top, class) { (top, class) } else { (class, top) };
                if self.cone(small).members.len() > MOST_CLASSES {
                    return Some(if small == top { classes.clone() } else { Classes::Below(small) });
                }
                (self.members(&Classes::Below(small)), large)
            }
        };
        let mut kept: Vec<_> =
            candidates.iter().copied().filter(|&member| self.world().is_subtype(member, bound)).collect();
        kept.sort_unstable();
        (!kept.is_empty()).then(|| Classes::Exact(kept.into()))
    }

    /// The references, null among them, that have one of `classes`.
    pub(super) fn restrict(&self, refs: &Refs, classes: Option<Classes>) -> State {
        let program = self.program();
        let objects = match (&refs.objects, &classes) {
            (Objects::Few(objects), Some(classes)) if Some(classes) != refs.classes.as_ref() => {
                let fits = |object: &_| classes.contains(program.snapshot[*object].class, &program.world);
                let kept: Arc<[_]> = objects.iter().copied().filter(fits).collect();
                if kept.is_empty() { Objects::None } else { Objects::Few(kept) }
            }
            (objects, _) => objects.clone(),
        };
        Refs { classes, objects, ..*refs }.into_state()
    }

    /// What passes a cast.
    pub(super) fn cast(&mut self, state: &State, class: ClassId) -> State {
        let classes = state.classes().and_then(|classes| self.narrow(classes, class));
        self.restrict(&state.refs(), classes)
    }

    /// What fails `instanceof`.
    pub(super) fn other_than(&self, state: &State, class: ClassId) -> State {
        let world = self.world();
        let classes = match state.classes() {
            Some(Classes::Exact(exact)) => {
                let kept: Arc<[_]> =
                    exact.iter().copied().filter(|&member| !world.is_subtype(member, class)).collect();
                (!kept.is_empty()).then_some(Classes::Exact(kept))
            }
            Some(classes) => (!world.is_subtype(self.top_of(classes), class)).then(|| classes.clone()),
            None => None,
        };
        self.restrict(&state.refs(), classes)
    }

    pub(super) fn constant(&mut self, constant: Const) -> State {
        match constant {
            Const::Int(value) => State::Int(Range::exactly(value)),
            Const::Null => State::null(),
            Const::Object(object) => {
                let data = &self.program().snapshot[object];
                let class = data.class;
                let length =
                    self.world()[class].element().map(|_| Range::exactly(data.elements().len() as i32));
                self.come_across(object);
                let origins = match self.allocations {
                    Some(_) => Origins::of_object(object, &self.program().snapshot),
                    None => Origins::ANY,
                };
                let objects = Objects::Few(Arc::new([object]));
                State::Ref(Refs {
                    null: false,
                    classes: Some(Classes::only(class)),
                    allocated: false,
                    objects,
                    origins,
                    length,
                })
            }
            Const::Long(_) | Const::Float(_) | Const::Double(_) | Const::ZeroWord => State::Number(constant),
        }
    }
}
