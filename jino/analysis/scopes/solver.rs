//! Finds the areas that each reference can lead to, by one fixed point over the domain.
//!
//! An object is known by the area that it was made in, and each field of each area has a set of its own. A function is
//! looked at once for each context and each list of arguments' areas, so a `HashMap` in a scope is told from one on the heap.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::areas::{Areas, Context, Gate};
use crate::classes::{ClassId, FieldId, Kind, MethodId};
use crate::config::{Domain, EntryKind, HookKind};
use crate::ir::{
    Block, Classes, Const, Dispatch, Function, Inst, ObjectId, Op, Program, Terminator, Type, Value,
};

/// A function's further lists of arguments in one context are taken together.
const MOST_VARIANTS: usize = 12;
/// Beyond this many units for each function, no function gets another list in a context that it has one for.
const MOST_UNITS: usize = 12;

type Arguments = SmallVec<[Areas; 4]>;
type Units = IndexSet<UnitId, FxBuildHasher>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct UnitId(u32);
entity_impl!(UnitId);

/// A function in one context, with one list of arguments.
struct Unit {
    method: MethodId,
    context: Context,
    params: Arguments,
    /// The class of its last argument, if that is known to be one kind of `Runnable`. It tells the logic of one scope
    /// from that of another, on the way to their gate.
    logic: Option<ClassId>,
    result: Areas,
    callers: Units,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    /// A static is a field of an immortal object.
    Field(FieldId),
    Elements(ClassId),
    /// No place, but the areas that the class is instantiated in.
    Instances(ClassId),
}

#[derive(Default)]
struct Contents {
    areas: Areas,
    readers: Units,
}

pub struct Solver<'a> {
    program: &'a Program,
    gates: FxHashMap<MethodId, Gate>,
    scopes: Option<u32>,
    /// What the runtime or C can call in the middle of any task.
    anywhere: Vec<MethodId>,
    contexts: FxHashSet<Context>,
    reference_arrays: Vec<ClassId>,
    runnable: Option<ClassId>,
    units: PrimaryMap<UnitId, Unit>,
    variants: FxHashMap<(MethodId, Context, Option<ClassId>), Vec<UnitId>>,
    /// By the holder's area. What is stored through an unknown holder can be in any.
    memory: FxHashMap<(Areas, Slot), Contents>,
    /// The units of the next round.
    pending: Units,
}

/// What is known in one run of a function.
pub struct Run<'a, 'b> {
    solver: &'b mut Solver<'a>,
    unit: UnitId,
    pub function: &'a Function,
    pub context: Context,
    pub values: SecondaryMap<Value, Areas>,
}

impl<'a> Solver<'a> {
    /// Shows `visit` each way in which a function can run. On the way it also sees runs that know only a part of that.
    /// `scopes` is as [`Context::behind`] takes it.
    pub fn solve(
        program: &'a Program,
        domain: &Domain,
        scopes: Option<u32>,
        mut visit: impl FnMut(&mut Run<'a, '_>),
    ) {
        let holds_references =
            |class: &ClassId| matches!(program.world[*class].element(), Some((Kind::Reference, _)));
        let first_classes: FxHashSet<_> =
            program.snapshot.objects.values().map(|object| object.class).collect();
        let classes: std::collections::BTreeSet<_> =
            program.instantiated.iter().chain(&first_classes).collect();
        let entries = entry_contexts(program, domain);
        let others =
            program.exports.values().filter(|export| entries.iter().all(|(entry, _)| entry != *export));
        let mut solver = Self {
            program,
            gates: super::gates(program).collect(),
            scopes,
            anywhere: others.chain(program.hooks.values()).copied().collect(),
            contexts: FxHashSet::default(),
            reference_arrays: classes.into_iter().copied().filter(holds_references).collect(),
            runnable: program.world.find("java/lang/Runnable"),
            units: PrimaryMap::new(),
            variants: FxHashMap::default(),
            memory: FxHashMap::default(),
            pending: Units::default(),
        };
        for class in first_classes {
            solver.store(Areas::UNKNOWN, Slot::Instances(class), Areas::FIRST);
        }
        solver.note_context(Context::of_task(false));
        for (entry, context) in entries {
            solver.enter(entry, context, Arguments::new(), None);
        }
        while !solver.pending.is_empty() {
            // Callees first: they are made later.
            let mut round: Vec<_> = solver.pending.iter().copied().collect();
            round.sort_unstable_by_key(|unit| std::cmp::Reverse(unit.as_u32()));
            for unit in round {
                solver.pending.swap_remove(&unit);
                visit(&mut solver.run(unit));
            }
        }
    }

    fn note_context(&mut self, context: Context) {
        if self.contexts.insert(context) {
            for method in self.anywhere.clone() {
                let params =
                    self.program.functions.get(&method).map_or(0, |function| function.params().len());
                self.enter(method, context, smallvec::smallvec![Areas::ANY; params], None);
            }
        }
    }

    fn enter(
        &mut self,
        method: MethodId,
        outer: Context,
        params: Arguments,
        logic: Option<ClassId>,
    ) -> Option<UnitId> {
        self.program.functions.get(&method)?;
        let context = self.gates.get(&method).map_or(Some(outer), |&gate| outer.behind(gate, self.scopes))?;
        self.note_context(context);
        let variants = self.variants.entry((method, context, logic)).or_default();
        if let Some(&same) = variants.iter().find(|&&unit| self.units[unit].params == params) {
            return Some(same);
        }
        let is_full =
            variants.len() >= MOST_VARIANTS || self.units.len() > MOST_UNITS * self.program.functions.len();
        if let Some(&last) = variants.last().filter(|_| is_full) {
            for (own, param) in self.units[last].params.iter_mut().zip(params) {
                if own.add(param) {
                    self.pending.insert(last);
                }
            }
            return Some(last);
        }
        let unit = self.units.push(Unit {
            method,
            context,
            params,
            logic,
            result: Areas::NONE,
            callers: Units::default(),
        });
        variants.push(unit);
        self.pending.insert(unit);
        Some(unit)
    }

    fn run(&mut self, unit: UnitId) -> Run<'a, '_> {
        let Unit { method, context, ref params, .. } = self.units[unit];
        let function = &self.program.functions[&method];
        let mut values = SecondaryMap::with_capacity(function.values.len());
        function.params().iter().zip(params).for_each(|(&param, &areas)| values[param] = areas);
        let mut run = Run { solver: self, unit, function, context, values };
        let (order, has_cycles) = (function.reverse_postorder(), function.has_cycles());
        while run.pass(&order) && has_cycles {}
        run
    }

    fn store(&mut self, holder: Areas, slot: Slot, value: Areas) {
        let holder = if holder.meets(Areas::UNKNOWN) { Areas::UNKNOWN } else { holder };
        for area in holder.members() {
            let contents = self.memory.entry((area, slot)).or_default();
            if contents.areas.add(value) {
                self.pending.extend(&contents.readers);
            }
        }
    }
}

/// The functions that the kernel starts tasks and handlers with.
fn entry_contexts(program: &Program, domain: &Domain) -> Vec<(MethodId, Context)> {
    let tasks = domain.tasks.iter().map(|task| (task.symbol.clone(), Context::of_task(task.critical)));
    let handlers = domain.entry_points().into_iter().filter(|entry| {
        !matches!(entry.kind, EntryKind::Main { .. } | EntryKind::Task | EntryKind::Hook(HookKind::Startup))
    });
    let entries = tasks.chain(handlers.map(|entry| (entry.symbol, Context::HANDLER)));
    entries.filter_map(|(symbol, context)| Some((*program.exports.get(&symbol)?, context))).collect()
}

impl Run<'_, '_> {
    /// What the elements of an array can be.
    pub fn elements(&mut self, array: Value) -> Areas {
        let slots = self.element_slots(array);
        slots.into_iter().fold(Areas::NONE, |all, slot| all | self.load(self.values[array], slot))
    }

    pub fn field(&mut self, holder: Value, field: FieldId) -> Areas {
        self.load(self.values[holder], Slot::Field(field))
    }

    /// Goes through the function once, and tells whether a value has grown.
    fn pass(&mut self, order: &[Block]) -> bool {
        let (function, mut has_grown) = (self.function, false);
        for data in order.iter().map(|&block| &function[block]) {
            for inst in &data.insts {
                let areas = self.instruction(inst);
                has_grown |= inst.result.is_some_and(|result| self.define(result, areas));
            }
            for edge in data.terminator.edges() {
                for (&param, &arg) in function[edge.block].params.iter().zip(&edge.args) {
                    has_grown |= self.define(param, self.values[arg]);
                }
            }
            if let Terminator::Return(Some(result)) = data.terminator {
                let Solver { units, pending, .. } = &mut *self.solver;
                if units[self.unit].result.add(self.values[result]) {
                    pending.extend(&units[self.unit].callers);
                }
            }
        }
        has_grown
    }

    fn define(&mut self, value: Value, areas: Areas) -> bool {
        let data = &self.function[value];
        if data.ty != Type::Ref {
            return false;
        }
        let areas = match &data.fact.classes {
            _ if !data.fact.may_be_allocated => areas & Areas::FIRST,
            Classes::Exact(classes) if areas.members().nth(1).is_some() => {
                self.with_instances(areas, classes)
            }
            _ => areas,
        };
        self.values[value].add(areas)
    }

    /// Those of the areas in which an object of one of the classes can be.
    fn with_instances(&mut self, areas: Areas, classes: &[ClassId]) -> Areas {
        let is_array = |class: &ClassId| self.solver.program.world[*class].element().is_some();
        if areas.meets(Areas::UNKNOWN) || classes.iter().any(is_array) {
            return areas;
        }
        let homes = classes.iter().map(|&class| self.read(Areas::UNKNOWN, Slot::Instances(class)));
        areas & homes.fold(Areas::NONE, |all, homes| all | homes)
    }

    fn is_inert(&self, object: ObjectId) -> bool {
        let Program { world, snapshot, .. } = self.solver.program;
        let object = &snapshot[object];
        object.elements().is_empty()
            && world.instance_fields(object.class).iter().all(|&field| world[field].kind != Kind::Reference)
    }

    /// The areas of its result, if that is a reference.
    fn instruction(&mut self, inst: &Inst) -> Areas {
        let args: Arguments = inst.args.iter().map(|&arg| self.values[arg]).collect();
        let gives_reference = inst.result.is_some_and(|result| self.function[result].ty == Type::Ref);
        let area = self.context.area;
        match &inst.op {
            Op::Const(Const::Null) => return Areas::NONE,
            Op::Const(Const::Object(object)) if self.is_inert(*object) => return Areas::INERT,
            Op::Const(_) | Op::Literals | Op::ClassOf => return Areas::IMMORTAL,
            Op::New { class, fields, .. } => {
                self.solver.store(Areas::UNKNOWN, Slot::Instances(*class), area);
                fields
                    .iter()
                    .zip(args)
                    .for_each(|(&field, value)| self.store(area, Slot::Field(field), value));
                return area;
            }
            Op::NewArray { .. } | Op::NewArrayLike => return area,
            Op::GetField(field) if gives_reference => return self.field(inst.args[0], *field),
            Op::GetStatic(field) if gives_reference => {
                return self.load(Areas::IMMORTAL, Slot::Field(*field));
            }
            Op::Load(Kind::Reference) => return self.elements(inst.args[0]),
            Op::PutField(field) => self.store(args[0], Slot::Field(*field), args[1]),
            Op::PutStatic(field) => self.store(Areas::IMMORTAL, Slot::Field(*field), args[0]),
            Op::Store(Kind::Reference) => self.store_elements(inst.args[0], args[2]),
            Op::CopyElements => {
                let copied = self.elements(inst.args[0]);
                self.store_elements(inst.args[2], copied);
            }
            Op::Call(method) => return self.call(*method, args, self.logic(inst.args.last())),
            Op::Dispatch(dispatch) => return self.dispatch(dispatch, inst, &args),
            Op::Initialize(class) => {
                if let Some(initializer) = self.solver.program.initializers.get(class) {
                    self.call(initializer.run, Arguments::new(), None);
                }
            }
            _ => {}
        }
        Areas::ANY
    }

    /// The value's one class, if that is a `Runnable`.
    fn logic(&self, value: Option<&Value>) -> Option<ClassId> {
        let world = &self.solver.program.world;
        let is_logic =
            |&class: &ClassId| self.solver.runnable.is_some_and(|runnable| world.is_subtype(class, runnable));
        let given = self.solver.units[self.unit].logic.filter(|_| self.function.params().last() == value);
        self.function[*value?].fact.classes.single().filter(is_logic).or(given)
    }

    fn call(&mut self, method: MethodId, args: Arguments, logic: Option<ClassId>) -> Areas {
        let Some(callee) = self.solver.enter(method, self.context, args, logic) else { return Areas::NONE };
        self.solver.units[callee].callers.insert(self.unit);
        self.solver.units[callee].result
    }

    /// A target gets only the receivers from areas in which its classes are made.
    fn dispatch(&mut self, dispatch: &Dispatch, inst: &Inst, args: &Arguments) -> Areas {
        let (receiver, logic) = (self.logic(inst.args.first()), self.logic(inst.args.last()));
        let mut result = Areas::NONE;
        for target in
            dispatch.targets.iter().filter(|it| receiver.is_none_or(|class| it.receivers.contains(&class)))
        {
            let mut args = args.clone();
            args[0] = self.with_instances(args[0], &target.receivers);
            if !args[0].is_empty() {
                result |= self.call(target.method, args, logic);
            }
        }
        result
    }

    fn load(&mut self, holder: Areas, slot: Slot) -> Areas {
        if holder.is_empty() || holder.meets(Areas::UNKNOWN) {
            return holder;
        }
        // An object that exists from the start can refer to another such.
        let first = holder & Areas::IMMORTAL;
        (holder | Areas::UNKNOWN).members().fold(first, |all, area| all | self.read(area, slot))
    }

    fn read(&mut self, area: Areas, slot: Slot) -> Areas {
        let contents = self.solver.memory.entry((area, slot)).or_default();
        contents.readers.insert(self.unit);
        contents.areas
    }

    fn store(&mut self, holder: Areas, slot: Slot, value: Areas) {
        if !value.is_empty() {
            self.solver.store(holder, slot, value);
        }
    }

    fn store_elements(&mut self, array: Value, value: Areas) {
        self.element_slots(array).into_iter().for_each(|slot| self.store(self.values[array], slot, value));
    }

    fn element_slots(&self, array: Value) -> Vec<Slot> {
        let (classes, world): (&Classes, _) =
            (&self.function[array].fact.classes, &self.solver.program.world);
        let candidates = self.solver.reference_arrays.iter().filter(|&&class| classes.contains(class, world));
        candidates.copied().map(Slot::Elements).collect()
    }
}
