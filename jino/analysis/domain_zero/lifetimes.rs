//! Finds what in domain zero can refer to a short-lived object.
//!
//! A function is followed apart for the boot, when all that it allocates lasts, and for afterwards. Each field has one
//! set of lifetimes for all objects, and so have the elements of all arrays. An address has those of the objects that
//! it was made from.

use std::collections::{BTreeMap, BTreeSet};

use cranelift_entity::SecondaryMap;

use super::{Border, reachable};
use crate::classes::{FieldId, Kind, MethodId, Origin};
use crate::ir::{
    Const, Contents, Definitions, Function, Inst, ObjectId, Op, Position, Program, Terminator, Type, Value,
};

bitflags::bitflags! {
    /// The objects that a value can be. It is empty for null.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    struct Lives: u8 {
        const SHORT = 1;
        /// Of the base set, built at build time, or not domain zero's at all.
        const LASTING = 1 << 1;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Booting,
    Running,
}

/// Where references are kept: a field or a static, or else the elements of arrays.
pub type Place = Option<FieldId>;

/// A single variable: a static, or a field of an object that was built at build time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable {
    pub field: FieldId,
    pub holder: Option<ObjectId>,
}

/// One load or store of a reference or an address.
pub struct Access {
    pub place: Place,
    /// Absent for a static.
    pub holder: Option<Value>,
    /// Present if it is known which one it is.
    pub variable: Option<Variable>,
    /// Absent for a load.
    pub stored: Option<Value>,
}

impl Access {
    pub fn of(function: &Function, definitions: &Definitions, inst: &Inst) -> Option<Self> {
        let (place, holder) = match inst.op {
            Op::GetStatic(field) | Op::PutStatic(field) => (Some(field), None),
            Op::GetField(field) | Op::PutField(field) => (Some(field), Some(inst.args[0])),
            Op::Load(_) | Op::Store(_) => (None, Some(inst.args[0])),
            _ => return None,
        };
        let stored = inst.args.last().copied().filter(|_| inst.result.is_none());
        matches!(function[stored.or(inst.result)?].ty, Type::Ref | Type::Word).then_some(())?;
        let object = holder.map(|holder| definitions.constant(function, holder).and_then(Const::as_object));
        let variable =
            place.filter(|_| object != Some(None)).map(|field| Variable { field, holder: object.flatten() });
        Some(Self { place, holder, variable, stored })
    }
}

pub struct Lifetimes<'a> {
    program: &'a Program,
    values: BTreeMap<(MethodId, Phase), SecondaryMap<Value, Lives>>,
    results: BTreeMap<(MethodId, Phase), Lives>,
    places: BTreeMap<Place, Lives>,
    /// The variables that domain zero stores in.
    own: BTreeSet<Variable>,
    /// The variables that can hold a short-lived object, each with one such store.
    pub anchors: BTreeMap<Variable, (MethodId, Position)>,
    /// The same for the places of other objects that survive a reset, which cannot be told apart.
    pub untracked: BTreeMap<Place, (MethodId, Position)>,
    changed: bool,
}

impl<'a> Lifetimes<'a> {
    pub fn new(program: &'a Program, border: &Border) -> Self {
        let mut this = Self {
            program,
            values: BTreeMap::new(),
            results: BTreeMap::new(),
            places: BTreeMap::new(),
            own: BTreeSet::new(),
            anchors: BTreeMap::new(),
            untracked: BTreeMap::new(),
            changed: true,
        };
        let mut units = Vec::new();
        for (phase, entries) in [(Phase::Booting, &border.booting), (Phase::Running, &border.running)] {
            for method in reachable(program, entries.iter().copied().collect(), |_| true) {
                let function = &program.functions[&method];
                let definitions = Definitions::new(function);
                let accesses = function.insts().filter_map(|inst| Access::of(function, &definitions, inst));
                this.own.extend(
                    accesses.filter_map(|access| access.variable.filter(|_| access.stored.is_some())),
                );
                for &param in function.params().iter().filter(|_| entries.contains(&method)) {
                    this.add((method, phase), param, Lives::LASTING);
                }
                units.push((function, definitions, phase));
            }
        }
        while std::mem::take(&mut this.changed) {
            units.iter().for_each(|(function, definitions, phase)| this.visit(function, definitions, *phase));
        }
        this
    }

    /// After the boot.
    pub fn may_be_short_lived(&self, method: MethodId, value: Value) -> bool {
        self.get((method, Phase::Running), value).contains(Lives::SHORT)
    }

    /// After the boot.
    pub fn may_last(&self, method: MethodId, value: Value) -> bool {
        self.get((method, Phase::Running), value).contains(Lives::LASTING)
    }

    /// The variable of domain zero's that an instruction outside it can touch, if that holds objects.
    pub fn own_variable(
        &self,
        function: &Function,
        definitions: &Definitions,
        inst: &Inst,
    ) -> Option<FieldId> {
        let access = Access::of(function, definitions, inst)?;
        let (field, world) = (access.place?, &self.program.world);
        let holds_objects =
            |own: &Variable| world[field].kind == Kind::Reference || self.anchors.contains_key(own);
        // The application has its own instances of the JDK's classes.
        let can_be = |own: &&Variable| match access.variable {
            Some(variable) => **own == variable,
            None => own.field == field && world[world[field].class].origin != Origin::Jdk,
        };
        self.own.iter().filter(can_be).any(holds_objects).then_some(field)
    }

    /// Nothing can be stored in one, and the JDK's collections start out with one.
    fn is_empty_array(&self, constant: Const) -> bool {
        let contents = constant.as_object().map(|object| &self.program.snapshot[object].contents);
        matches!(contents, Some(Contents::Elements(elements)) if elements.is_empty())
    }

    fn get(&self, unit: (MethodId, Phase), value: Value) -> Lives {
        self.values.get(&unit).map_or(Lives::empty(), |values| values[value])
    }

    fn add(&mut self, unit: (MethodId, Phase), value: Value, lives: Lives) {
        self.changed |= grow(&mut self.values.entry(unit).or_default()[value], lives);
    }

    fn visit(&mut self, function: &Function, definitions: &Definitions, phase: Phase) {
        let unit = (function.method, phase);
        for block in function.blocks.values() {
            for inst in &block.insts {
                let lives = match Access::of(function, definitions, inst) {
                    Some(access) => self.access(unit, &access, inst.position),
                    None => self.transfer(unit, inst),
                };
                if let Some(result) =
                    inst.result.filter(|&own| matches!(function[own].ty, Type::Ref | Type::Word))
                {
                    self.add(unit, result, lives);
                }
            }
            for edge in block.terminator.edges() {
                for (&param, &arg) in function[edge.block].params.iter().zip(&edge.args) {
                    self.add(unit, param, self.get(unit, arg));
                }
            }
            if let Terminator::Return(Some(value)) = block.terminator {
                let lives = self.get(unit, value);
                self.changed |= grow(self.results.entry(unit).or_default(), lives);
            }
        }
    }

    fn access(&mut self, unit: (MethodId, Phase), access: &Access, position: Position) -> Lives {
        let holders = access.holder.map_or(Lives::LASTING, |holder| self.get(unit, holder));
        if let Some(stored) = access.stored {
            self.store(access.place, holders, access.variable, self.get(unit, stored), (unit.0, position));
            return Lives::empty();
        }
        let Program { snapshot, world, .. } = self.program;
        let starts_empty = |&Variable { field, holder }: &Variable| {
            holder
                .map_or(snapshot.static_value(field, world), |holder| snapshot[holder].field(field, world))
                .is_zero()
        };
        let is_only_ours = access.variable.is_some_and(|own| self.own.contains(&own) && starts_empty(&own));
        let others = if is_only_ours { Lives::empty() } else { holders & Lives::LASTING };
        self.places.get(&access.place).copied().unwrap_or_default() | others
    }

    fn store(
        &mut self,
        place: Place,
        holders: Lives,
        variable: Option<Variable>,
        lives: Lives,
        at: (MethodId, Position),
    ) {
        self.changed |= grow(self.places.entry(place).or_default(), lives);
        if lives.contains(Lives::SHORT) && holders.contains(Lives::LASTING) {
            match variable {
                Some(variable) => self.anchors.entry(variable).or_insert(at),
                None => self.untracked.entry(place).or_insert(at),
            };
        }
    }

    fn transfer(&mut self, unit: (MethodId, Phase), inst: &Inst) -> Lives {
        let args: Vec<_> = inst.args.iter().map(|&arg| self.get(unit, arg)).collect();
        let new = if unit.1 == Phase::Booting { Lives::LASTING } else { Lives::SHORT };
        let at = (unit.0, inst.position);
        match &inst.op {
            Op::Const(constant) if constant.is_zero() || self.is_empty_array(*constant) => Lives::empty(),
            Op::New { fields, .. } => {
                fields
                    .iter()
                    .zip(args)
                    .for_each(|(&field, lives)| self.store(Some(field), new, None, lives, at));
                new
            }
            op if op.allocates() => new,
            Op::CopyElements => {
                let function = &self.program.functions[&unit.0];
                let element = function[inst.args[2]]
                    .fact
                    .classes
                    .single()
                    .and_then(|class| self.program.world[class].element());
                if element.is_none_or(|(kind, _)| kind == Kind::Reference) {
                    let elements =
                        self.places.get(&None).copied().unwrap_or_default() | args[0] & Lives::LASTING;
                    self.store(None, args[2], None, elements, at);
                }
                Lives::empty()
            }
            Op::Call(_) | Op::Dispatch(_) => {
                let mut result = Lives::empty();
                for callee in inst.op.callees() {
                    for (&param, &lives) in self.program.functions[&callee].params().iter().zip(&args) {
                        self.add((callee, unit.1), param, lives);
                    }
                    result |= self.results.get(&(callee, unit.1)).copied().unwrap_or_default();
                }
                result
            }
            Op::Native(_) => args.into_iter().fold(Lives::LASTING, Lives::union),
            _ => Lives::LASTING,
        }
    }
}

fn grow(lives: &mut Lives, more: Lives) -> bool {
    !std::mem::replace(lives, *lives | more).contains(more)
}
