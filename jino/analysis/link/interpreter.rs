//! Runs one class initialiser at build time, on the snapshot.
//!
//! Every step returns `None` for anything that must be left to run time. The initialiser has then written only objects
//! that nothing refers to, so there is nothing to undo.

use std::collections::BTreeMap;
use std::sync::Arc;

use cranelift_entity::{EntityRef, EntitySet};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Linker;
use super::initializers::Status;
use crate::analysis::constants;
use crate::analysis::flow::{Location, Source};
use crate::classes::{Access, ClassId, FieldId, Marks, MethodId};
use crate::ir::{Block, Const, Contents, Edge, Function, Inst, ObjectId, Op, Terminator, Value, fold};

const MOST_STEPS: u32 = 4_000_000;
const DEEPEST_CALLS: usize = 200;
/// Elements and objects that one initialiser may allocate, garbage included.
const MOST_ALLOCATED: usize = 1 << 20;
/// What one class keeps can never be collected, so it gets at most this share of the RAM, up to a limit.
const RAM_SHARE: u64 = 8;
const MOST_KEPT_BYTES: u64 = 128 << 10;
const NO_SITE: i32 = -1;

type Args = SmallVec<[Const; 6]>;

struct Frame {
    function: Arc<Function>,
    values: Vec<Const>,
    block: Block,
    next: usize,
}

impl Frame {
    fn get(&self, value: Value) -> Const {
        self.values[value.index()]
    }

    fn enter(&mut self, block: Block, args: &[Const]) {
        for (param, &arg) in self.function[block].params.iter().zip(args) {
            self.values[param.index()] = arg;
        }
        (self.block, self.next) = (block, 0);
    }

    fn follow(&mut self, edge: &Edge) {
        let args: Args = edge.args.iter().map(|&arg| self.get(arg)).collect();
        self.enter(edge.block, &args);
    }

    /// Gives the instruction that has just run its result.
    fn complete(&mut self, result: Const) {
        if let Some(value) = self.function[self.block].insts[self.next - 1].result {
            self.values[value.index()] = result;
        }
    }
}

pub struct Interpreter<'a, 'b> {
    linker: &'a mut Linker<'b>,
    class: ClassId,
    frames: Vec<Frame>,
    statics: FxHashMap<FieldId, Const>,
    own: FxHashSet<ObjectId>,
    allocated: usize,
    foreign_reads: FxHashSet<Location>,
    identity_hash: MethodId,
}

impl<'a, 'b> Interpreter<'a, 'b> {
    pub fn run(linker: &'a mut Linker<'b>, class: ClassId, method: MethodId) -> Option<()> {
        let mut interpreter = Self {
            identity_hash: linker.library_method("jino/vm/VM", "identityHash"),
            linker,
            class,
            frames: Vec::new(),
            statics: FxHashMap::default(),
            own: FxHashSet::default(),
            allocated: 0,
            foreign_reads: FxHashSet::default(),
        };
        interpreter.call(method, &[])?;
        for _ in 0..MOST_STEPS {
            if interpreter.frames.is_empty() {
                return interpreter.commit();
            }
            interpreter.step()?;
        }
        None
    }

    fn commit(self) -> Option<()> {
        let board = &self.linker.system.board;
        let is_library = self.linker.program.world[self.class].origin == crate::classes::Origin::Library;
        if !is_library && self.kept_bytes() > (board.ram.size / RAM_SHARE).min(MOST_KEPT_BYTES) {
            return None;
        }
        self.linker.program.snapshot.statics.extend(self.statics);
        self.linker
            .initialization
            .assumptions
            .extend(self.foreign_reads.into_iter().map(|read| (self.class, read)));
        Some(())
    }

    /// Roughly what the new objects that the statics lead to take on a 32-bit target.
    fn kept_bytes(&self) -> u64 {
        let program = &self.linker.program;
        let mut seen = EntitySet::new();
        let mut pending: Vec<_> = self.statics.values().filter_map(|value| value.as_object()).collect();
        let mut bytes = 0;
        while let Some(object) = pending.pop() {
            if !self.own.contains(&object) || !seen.insert(object) {
                continue;
            }
            let data = &program.snapshot[object];
            let width = program.world[data.class].element().map_or(4, |(kind, _)| kind.bytes(4));
            let values: Vec<_> = match &data.contents {
                Contents::Fields(fields) => fields.values().collect(),
                Contents::Elements(elements) => elements.iter().collect(),
            };
            bytes += 8 + values.len() as u64 * u64::from(width);
            pending.extend(values.into_iter().filter_map(|value| value.as_object()));
        }
        bytes
    }

    fn call(&mut self, method: MethodId, args: &[Const]) -> Option<()> {
        let function = self.linker.function(method).filter(|_| self.frames.len() < DEEPEST_CALLS)?;
        let mut frame = Frame {
            values: vec![Const::Null; function.values.len()],
            function,
            block: Function::ENTRY,
            next: 0,
        };
        frame.enter(Function::ENTRY, args);
        self.frames.push(frame);
        Some(())
    }

    fn step(&mut self) -> Option<()> {
        let frame = self.frames.last_mut()?;
        let function = frame.function.clone();
        let block = &function[frame.block];
        if let Some(inst) = block.insts.get(frame.next) {
            frame.next += 1;
            let args: Args = inst.args.iter().map(|&arg| frame.get(arg)).collect();
            return self.execute(inst, &args);
        }
        match &block.terminator {
            Terminator::Jump(edge) | Terminator::Catch { next: edge, .. } => frame.follow(edge),
            Terminator::Branch { condition, then, otherwise } => {
                frame.follow(if frame.get(*condition).is_zero() { otherwise } else { then })
            }
            Terminator::Switch { value, cases, default } => {
                let key = frame.get(*value).as_int()?;
                frame.follow(cases.iter().find(|case| case.0 == key).map_or(default, |case| &case.1));
            }
            Terminator::Return(value) => {
                let result = value.map_or(Const::Null, |value| frame.get(value));
                self.frames.pop();
                self.frames.last_mut().into_iter().for_each(|caller| caller.complete(result));
            }
            Terminator::Unreachable => return None,
        }
        Some(())
    }

    fn execute(&mut self, inst: &Inst, args: &[Const]) -> Option<()> {
        let result = match &inst.op {
            Op::Call(method) if *method == self.identity_hash => {
                Const::Int(args[0].as_object()?.identity_hash())
            }
            Op::Call(method) if crate::translate::is_collector_check(&self.linker.program.world, *method) => {
                return Some(());
            }
            Op::Local(_) => return Some(()),
            Op::Call(method) if super::traces::is_tracing(&self.linker.program.world, *method) => {
                let method = &self.linker.program.world[*method];
                // An initialiser that looks at its own stack has to wait until there is one.
                (method.name != "demand").then(|| method.result.map_or(Const::Null, Const::zero))?
            }
            Op::Call(method) => return self.call(*method, args),
            Op::Dispatch(dispatch) => {
                let receiver = self.class_of(args[0])?;
                let target = self.linker.program.world.dispatch(receiver, dispatch.method);
                return self.call(target, args);
            }
            Op::Initialize(class) => return (self.linker.status(*class) == Status::Built).then_some(()),
            op if op.is_check() => return self.passes(op, args)?.then_some(()),
            op if inst.result.is_none() => return self.write(op, args),
            op => fold::constant(op, args)
                .or_else(|| self.inspect(op, args))
                .or_else(|| self.allocate(op, args).map(Const::Object))?,
        };
        self.frames.last_mut()?.complete(result);
        Some(())
    }

    fn class_of(&self, reference: Const) -> Option<ClassId> {
        Some(self.linker.program.snapshot[reference.as_object()?].class)
    }

    fn is_instance(&self, reference: Const, class: ClassId) -> bool {
        self.class_of(reference).is_some_and(|own| self.linker.program.world.is_subtype(own, class))
    }

    fn passes(&self, check: &Op, args: &[Const]) -> Option<bool> {
        Some(match check {
            Op::NullCheck | Op::ZeroCheck => !args[0].is_zero(),
            Op::BoundsCheck => (0..args[1].as_int()?).contains(&args[0].as_int()?),
            Op::SizeCheck => args[0].as_int()? >= 0,
            Op::CastCheck(class) => args[0].is_zero() || self.is_instance(args[0], *class),
            _ => {
                args[1].is_zero()
                    || self
                        .is_instance(args[1], self.linker.program.world[self.class_of(args[0])?].element()?.1)
            }
        })
    }

    fn note_read(&mut self, object: ObjectId, location: Location) {
        if !self.own.contains(&object) && !self.linker.program.snapshot[object].frozen {
            self.foreign_reads.insert(location);
        }
    }

    fn elements(&mut self, array: Const, from: Const, count: usize) -> Option<&[Const]> {
        let (array, from) = (array.as_object()?, usize::try_from(from.as_int()?).ok()?);
        self.note_read(array, Location::Elements(array));
        self.linker.program.snapshot[array].elements().get(from..from + count)
    }

    fn field(&mut self, object: ObjectId, field: FieldId) -> Const {
        if !self.linker.program.world[field].access.contains(Access::FINAL) {
            self.note_read(object, Location::Field(object, field));
        }
        constants::initial_value(&mut self.linker.program, object, field)
    }

    fn inspect(&mut self, op: &Op, args: &[Const]) -> Option<Const> {
        Some(match op {
            Op::Site(_) => Const::Int(NO_SITE),
            Op::InstanceOf(class) => Const::Int(self.is_instance(args[0], *class).into()),
            Op::ClassOf => {
                let class = self.class_of(args[0])?;
                Const::Object(constants::mirror(&mut self.linker.program, class))
            }
            Op::CanCopy => {
                let target = self.class_of(args[1])?;
                Const::Int(
                    (self.linker.program.world[target].element().is_some()
                        && self.is_instance(args[0], target))
                    .into(),
                )
            }
            Op::Length => {
                Const::Int(self.linker.program.snapshot[args[0].as_object()?].elements().len() as i32)
            }
            Op::Load(_) => self.elements(args[0], args[1], 1)?[0],
            Op::GetField(field) => self.field(args[0].as_object()?, *field),
            Op::GetStatic(field) => {
                let data = &self.linker.program.world[*field];
                let (owner, is_final, zero) =
                    (data.class, data.access.contains(Access::FINAL), Const::zero(data.kind));
                if owner == self.class {
                    return Some(self.statics.get(field).copied().unwrap_or(zero));
                }
                (self.linker.status(owner) == Status::Built).then_some(())?;
                self.foreign_reads.extend((!is_final).then_some(Location::Static(*field)));
                self.linker.program.snapshot.static_value(*field, &self.linker.program.world)
            }
            _ => return None,
        })
    }

    fn allocate(&mut self, op: &Op, args: &[Const]) -> Option<ObjectId> {
        let (class, contents) = match op {
            Op::New { class, fields, .. } => {
                (*class, Contents::Fields(fields.iter().copied().zip(args.iter().copied()).collect()))
            }
            Op::NewArray { class, .. } => (*class, self.zeroed(*class, args[0])?),
            Op::NewArrayLike => (self.class_of(args[0])?, self.zeroed(self.class_of(args[0])?, args[1])?),
            Op::Clone => {
                let (original, class) = (args[0].as_object()?, self.class_of(args[0])?);
                let world = &self.linker.program.world;
                let fields = world[class].element().is_none().then(|| world.instance_fields(class))?;
                (
                    class,
                    Contents::Fields(
                        fields
                            .into_iter()
                            .map(|field| (field, self.field(original, field)))
                            .collect::<BTreeMap<_, _>>(),
                    ),
                )
            }
            _ => return None,
        };
        self.allocated += 4;
        let object =
            (self.allocated <= MOST_ALLOCATED).then(|| self.linker.program.snapshot.add(class, contents))?;
        self.own.insert(object);
        Some(object)
    }

    fn zeroed(&mut self, class: ClassId, length: Const) -> Option<Contents> {
        let (length, (kind, _)) =
            (usize::try_from(length.as_int()?).ok()?, self.linker.program.world[class].element()?);
        self.allocated += length;
        (self.allocated <= MOST_ALLOCATED).then(|| Contents::Elements(vec![Const::zero(kind); length]))
    }

    fn write(&mut self, op: &Op, args: &[Const]) -> Option<()> {
        match op {
            Op::PutStatic(field) if self.linker.program.world[*field].class == self.class => {
                self.freeze_if_promised(*field, args[0]);
                self.statics.insert(*field, args[0]);
            }
            Op::PutField(field) => {
                let object = args[0].as_object().filter(|object| self.own.contains(object))?;
                self.freeze_if_promised(*field, args[1]);
                self.linker.program.snapshot[object].set_field(*field, args[1]);
            }
            Op::Store(kind) => self.write_elements(args[0], args[1], &[args[2].stored_as(*kind)])?,
            Op::CopyElements => {
                let elements =
                    self.elements(args[0], args[1], usize::try_from(args[4].as_int()?).ok()?)?.to_vec();
                self.write_elements(args[2], args[3], &elements)?;
            }
            _ => return None,
        }
        Some(())
    }

    fn write_elements(&mut self, array: Const, to: Const, values: &[Const]) -> Option<()> {
        let (array, to) = (
            array.as_object().filter(|array| self.own.contains(array))?,
            usize::try_from(to.as_int()?).ok()?,
        );
        let Contents::Elements(elements) = &mut self.linker.program.snapshot[array].contents else {
            return None;
        };
        elements.get_mut(to..to + values.len())?.copy_from_slice(values);
        Some(())
    }

    fn freeze_if_promised(&mut self, field: FieldId, value: Const) {
        let program = &mut self.linker.program;
        if let Some(array) =
            value.as_object().filter(|_| program.world[field].marks.contains(Marks::IMMUTABLE))
        {
            program.snapshot[array].frozen = true;
        }
    }
}
