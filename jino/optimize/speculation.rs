//! What the passes that move code out of loops share: preheaders, and which instructions can run early.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Context, facts};
use crate::analysis::conditions::Point;
use crate::analysis::effects::{Location, Summary, is_volatile};
use crate::analysis::ranges::Ranges;
use crate::classes::{ClassId, Kind, World};
use crate::ir::{
    Binary, Block, Cfg, Classes, Edge, Fact, Function, Inst, Loop, Loops, Op, Terminator, Type, Value, Values,
};

/// Gives each loop one block that enters it and does nothing else. Tells whether there are loops.
pub fn add_preheaders(function: &mut Function) -> bool {
    if !function.has_cycles() {
        return false;
    }
    let cfg = Cfg::new(function);
    for header in Loops::new(&cfg).all.iter().map(|found| found.header) {
        if function[header].is_handler() {
            continue;
        }
        let mut entries = cfg.predecessors(header).to_vec();
        entries.retain(|&from| !cfg.dominates(header, from));
        let preheader = function.add_block([]);
        let mut args = Values::new();
        for &from in &entries {
            for edge in function[from].terminator.edges_mut().filter(|edge| edge.block == header) {
                edge.block = preheader;
                // A sole entry's arguments move on, so that analyses see the values themselves.
                if entries.len() == 1 {
                    args = std::mem::take(&mut edge.args);
                }
            }
        }
        if entries.len() > 1 {
            args = function[header]
                .params
                .clone()
                .into_iter()
                .map(|param| function.values.push(function[param].clone()))
                .collect();
            function[preheader].params = args.clone();
        }
        function[preheader].terminator = Terminator::Jump(Edge { block: header, args });
    }
    function.tidy();
    true
}

/// Absent for a loop that is entered by a throwable.
pub fn preheader(function: &Function, cfg: &Cfg, found: &Loop) -> Option<Block> {
    cfg.immediate_dominator(found.header).filter(|_| !function[found.header].is_handler())
}

/// Whether the loop's usual path calls or allocates. Values kept across that cost more than loading them again.
pub fn is_busy(function: &Function, found: &Loop, cold: &EntitySet<Block>) -> bool {
    let mut usual =
        found.blocks.iter().filter(|&&block| !cold.contains(block)).flat_map(|&block| &function[block].insts);
    usual.any(|inst| matches!(inst.op, Op::Call(_) | Op::Dispatch(_)))
}

/// Decides whether instructions can run where they might not have, and keeps the facts of those that will.
pub struct Speculator<'a> {
    ranges: &'a Ranges<'a>,
    context: &'a Context<'a>,
    /// The values that hold each array's length.
    lengths: FxHashMap<Value, SmallVec<[Value; 1]>>,
    /// The references that the function tells apart. What is known of their fields may depend on such a test.
    tested: EntitySet<Value>,
    /// The facts that moved values keep.
    pub moved: SecondaryMap<Value, Option<Fact>>,
}

impl<'a> Speculator<'a> {
    pub fn new(ranges: &'a Ranges<'a>, context: &'a Context<'a>) -> Self {
        let function = ranges.conditions.function;
        let mut speculator = Self {
            ranges,
            context,
            lengths: FxHashMap::default(),
            tested: EntitySet::new(),
            moved: SecondaryMap::new(),
        };
        for inst in function.insts() {
            match (&inst.op, &inst.args[..], inst.result) {
                (Op::Length, &[array], Some(length)) | (Op::NewArray { .. }, &[length], Some(array)) => {
                    speculator.lengths.entry(array).or_default().push(length);
                }
                (Op::Compare(_), args, _) if !args.iter().any(|&arg| function[arg].fact.is_null()) => {
                    speculator.tested.extend(args.iter().copied())
                }
                (Op::InstanceOf(_) | Op::ClassIs(_) | Op::CastCheck(_) | Op::ClassOf, &[object], _) => {
                    speculator.tested.insert(object);
                }
                _ => {}
            }
        }
        speculator
    }

    pub fn lengths(&self, array: Value) -> &[Value] {
        self.lengths.get(&array).map_or(&[], |lengths| lengths)
    }

    /// The fact of a value at a point before the loop.
    pub fn fact(&self, value: Value, point: Point) -> Fact {
        match &self.moved[value] {
            Some(fact) => fact.clone(),
            None if self.ranges.conditions.function[value].ty == Type::Int => {
                Fact::within(self.ranges.at(value, point))
            }
            None => self.ranges.conditions.reference(value, point, &self.context.program.world),
        }
    }

    /// Whether the instruction gives the same result throughout code with these effects, for the same arguments.
    pub fn is_steady(&self, inst: &Inst, effects: &Summary) -> bool {
        let Context { program, effects: summaries, .. } = *self.context;
        match Location::read_by(&inst.op) {
            Some(location) => {
                let origins = self.ranges.conditions.function.origins(inst.args.first().copied());
                !is_volatile(&inst.op, program) && !summaries.clobbers(effects, location, origins, program)
            }
            None => inst.op.is_pure() && !matches!(inst.op, Op::Native(_)),
        }
    }

    /// Whether the index of a load is in bounds at the point.
    pub fn is_in_bounds(&self, array: Value, index: Value, point: Point) -> bool {
        let range = self.fact(index, point).range;
        if range.low >= 0 && range.high < self.fact(array, point).range.low {
            return true;
        }
        let conditions = self.ranges.conditions;
        let is_fixed = |value: Value| {
            self.moved[value].is_none()
                && conditions
                    .definitions
                    .get(value)
                    .is_some_and(|home| conditions.cfg.dominates(home.block(), point.block))
        };
        let is_below =
            |&length: &Value| is_fixed(length) && self.ranges.proves_at_most(index, length, -1, point);
        range.low >= 0 && is_fixed(index) && self.lengths(array).iter().any(is_below)
    }

    /// Whether a steady instruction can do no harm, given the facts of its arguments. It does not look at bounds.
    pub fn is_harmless(&self, inst: &Inst, args: &[Fact]) -> bool {
        let world = &self.context.program.world;
        let ty = inst.result.map(|result| self.ranges.conditions.function[result].ty);
        match (&inst.op, args) {
            (Op::Binary(Binary::Div | Binary::Rem), [_, divisor]) => match ty {
                Some(Type::Int) => !divisor.range.contains(0),
                Some(Type::Long) => false,
                _ => true,
            },
            (Op::GetField(field), [object]) => {
                object.non_null && object.classes.are_instances_of(world[*field].class, world) == Some(true)
            }
            (Op::Length, [array]) => array.non_null && are_arrays(&array.classes, None, world),
            (Op::Load(kind), [array, _]) => array.non_null && are_arrays(&array.classes, Some(*kind), world),
            (Op::ClassIs(_) | Op::ClassOf | Op::CanCopy, objects) => {
                objects.iter().all(|object| object.non_null)
            }
            _ => true,
        }
    }

    /// Records that the instruction will run early.
    pub fn speculate(&mut self, inst: &Inst, args: &[Fact]) {
        let (function, world) = (self.ranges.conditions.function, &self.context.program.world);
        let Some(result) = inst.result else { return };
        let below = |class: Option<ClassId>| Fact {
            classes: class.map_or(Classes::Any, Classes::Below),
            ..Fact::default()
        };
        self.moved[result] = Some(match inst.op {
            Op::GetField(field) if self.is_narrowed(inst.args[0]) => {
                let declared = &world[field].descriptor;
                below(world.find(declared).filter(|_| declared.starts_with('[')))
            }
            Op::GetField(_) | Op::GetStatic(_) | Op::Const(_) => function[result].fact.clone(),
            Op::Load(Kind::Reference) => {
                below(args[0].classes.single().and_then(|class| Some(world[class].element()?.1)))
            }
            _ => {
                let args: SmallVec<[_; 2]> = args.iter().collect();
                facts::of_result(&inst.op, inst.args.first().map(|&arg| function[arg].ty), &args, world)
            }
        });
    }

    /// Whether the facts of an object's fields may have been found for only some of the objects that it can be.
    fn is_narrowed(&self, object: Value) -> bool {
        let original = &self.ranges.conditions.function[object].fact;
        self.tested.contains(object) || self.moved[object].as_ref().is_some_and(|fact| fact != original)
    }
}

fn are_arrays(classes: &Classes, wanted: Option<Kind>, world: &World) -> bool {
    let fits = |&class: &ClassId| {
        let kind =
            world[class].element().map(|(kind, _)| if kind == Kind::Boolean { Kind::Byte } else { kind });
        kind.is_some_and(|kind| wanted.is_none_or(|wanted| wanted == kind))
    };
    match classes {
        Classes::Exact(classes) => classes.iter().all(fits),
        Classes::Below(top) => fits(top),
        Classes::Any => false,
    }
}
