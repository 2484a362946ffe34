//! What each operation yields, stores and throws, given what its arguments can be.

use smallvec::SmallVec;

use super::evaluate::{Body, Verdict};
use super::memory::Slot;
use super::state::{Objects, Refs, State};
use super::{Flow, Outcome};
use crate::analysis::constants;
use crate::classes::{ClassId, FieldId, Kind, Marks};
use crate::ir::{
    Barrier, Classes, Condition, Const, Effects, Hook, Implicit, Inst, Native, Op, Origins, Place, Range,
    Type, Unary, fold,
};

impl Outcome {
    /// Of an instruction that yields a value and does not throw.
    pub fn of(value: State) -> Self {
        Self { completes: !value.is_empty(), value, ..Self::default() }
    }

    fn done() -> Self {
        Self { completes: true, ..Self::default() }
    }
}

impl Flow<'_> {
    pub(super) fn transfer(&mut self, body: &mut Body, inst: &Inst) -> (Outcome, Verdict) {
        let args: SmallVec<[State; 4]> = inst.args.iter().map(|&arg| body.values[arg].clone()).collect();
        let ty = inst.result.map(|result| body.function[result].ty);
        let mut outcome = match &inst.op {
            op if op.is_check() => return self.check(op, &args),
            Op::Call(_) | Op::Dispatch(_) | Op::Initialize(_) => return self.invoke(&inst.op, &args),
            Op::Native(native) => self.native(*native, ty, &args),
            Op::Throw => {
                let mut outcome = Outcome::default();
                outcome.thrown.objects = args[0].without_null();
                outcome
            }
            Op::Raise(kind) => self.raising(Outcome::default(), *kind, |_| args[1..].to_vec()),
            Op::Missing(missing) => {
                let mut outcome = self.raising(Outcome::default(), Implicit::Linkage, |flow| {
                    let texts = [missing.error, &missing.what]
                        .map(|text| constants::string(flow.source.program_mut(), text));
                    texts.map(|text| flow.constant(text)).into()
                });
                outcome.thrown.missing = Some(missing.clone());
                outcome
            }
            Op::Fault(_) => Outcome::default(),
            Op::UsesHeap => {
                self.use_heap();
                Outcome::done()
            }
            Op::New { .. } | Op::NewArray { .. } | Op::NewArrayLike | Op::Clone => {
                Outcome::of(self.allocate(body, inst, &args))
            }
            Op::PutField(field) => {
                self.store(Slot::Field(*field), &args[0].refs(), &args[1]);
                Outcome::done()
            }
            Op::PutStatic(field) => {
                self.store_static(*field, &args[0]);
                Outcome::done()
            }
            Op::Store(_) => {
                self.store_elements(&args[0], &args[2]);
                Outcome::done()
            }
            Op::CopyElements => {
                let elements = self.load_elements(&args[0], None, Range::NATURAL);
                self.store_elements(&args[2], &elements);
                Outcome::done()
            }
            op => match ty {
                Some(ty) => Outcome::of(self.value(op, ty, &args)),
                None => Outcome::done(),
            },
        };
        if inst.op.allocates() {
            outcome = self.allocating(outcome, &inst.op, &args);
        }
        // An earlier analysis may have known more, before passes rearranged the code.
        if let (Some(result), Some(range)) = (inst.result, outcome.value.range_mut()) {
            *range = range.intersection(body.function[result].fact.range).unwrap_or(*range);
        }
        (outcome, Verdict::Keep)
    }

    fn value(&mut self, op: &Op, ty: Type, args: &[State]) -> State {
        let constants: Option<SmallVec<[Const; 2]>> = args.iter().map(State::constant).collect();
        if let Some(result) = constants.and_then(|constants| fold::constant(op, &constants)) {
            return self.constant(result);
        }
        match (op, args) {
            (Op::Unary(op), [State::Int(operand)]) => State::Int(fold::unary_range(*op, *operand)),
            (Op::Binary(op), [State::Int(left), State::Int(right)]) => {
                State::Int(fold::binary_range(*op, *left, *right))
            }
            (Op::Compare(condition), [State::Int(left), State::Int(right)]) => {
                State::boolean(fold::decide(*left, *condition, *right))
            }
            (Op::Compare(condition), [State::Ref(left), State::Ref(right)]) => {
                State::boolean((!can_be_same(left, right)).then_some(*condition == Condition::Ne))
            }
            (Op::Compare(_), _) => State::boolean(None),
            (Op::Order { .. }, _) => State::Int(Range::new(-1, 1)),
            (Op::InstanceOf(class), [value]) => {
                let passes = self.cast(value, *class).classes().is_some();
                let fails = !self.other_than(value, *class).is_empty();
                State::boolean((passes != fails).then_some(passes))
            }
            (Op::ClassIs(class), [value]) => State::boolean(match value.classes() {
                Some(classes) if classes.single() == Some(*class) => Some(true),
                Some(classes) if classes.contains(*class, self.world()) => None,
                _ => Some(false),
            }),
            (Op::ClassOf, [value]) => self.mirrors(value),
            (Op::CanCopy, [source, target]) => State::boolean(self.can_copy(source, target)),
            (Op::Length, [array]) => array.refs().length.map_or(State::Empty, State::Int),
            (&Op::GetField(field), [holder]) if self.world()[field].marks.contains(Marks::FORETOLD) => {
                let agreed = self.load(Slot::Field(field), &holder.refs(), Range::NATURAL).constant();
                self.constant(agreed.unwrap_or(Const::zero(ty)))
            }
            (Op::GetField(field), [holder]) => self.load(Slot::Field(*field), &holder.refs(), Range::NATURAL),
            (Op::GetStatic(field), _) => self.load_static(*field),
            (Op::Load(kind), [array, index]) => self.load_elements(array, Some(*kind), index.range()),
            (Op::Literals, _) => State::Ref(Refs::allocated(
                Classes::only(self.literal_table()),
                Origins::ANY,
                Some(Range::NATURAL),
            )),
            _ => State::any(ty),
        }
    }

    fn mirrors(&mut self, value: &State) -> State {
        let mut mirrors = State::Empty;
        for &class in value.classes().map(|classes| self.members(classes)).unwrap_or_default().iter() {
            let mirror = constants::mirror(self.source.program_mut(), class);
            let mirror = self.constant(Const::Object(mirror));
            self.join(&mut mirrors, &mirror);
        }
        mirrors
    }

    fn can_copy(&self, source: &State, target: &State) -> Option<bool> {
        let (Classes::Exact(sources), Classes::Exact(targets)) = (source.classes()?, target.classes()?)
        else {
            return None;
        };
        let world = self.world();
        let fits = |source: ClassId, target: ClassId| {
            world[target].element().is_some() && world.is_subtype(source, target)
        };
        let fitting: usize = sources.iter().map(|&a| targets.iter().filter(|&&b| fits(a, b)).count()).sum();
        if fitting == 0 { Some(false) } else { (fitting == sources.len() * targets.len()).then_some(true) }
    }

    fn arrays_in(&mut self, state: &State) -> Vec<(ClassId, Kind, ClassId)> {
        let classes = state.classes().map(|classes| self.array_members(classes)).unwrap_or_default();
        let describe =
            |class: ClassId| self.world()[class].element().map(|(kind, component)| (class, kind, component));
        classes.into_iter().filter_map(describe).collect()
    }

    fn load_elements(&mut self, arrays: &State, wanted: Option<Kind>, indices: Range) -> State {
        let mut value = State::Empty;
        let mut mixed = false;
        let mut first = None;
        for (class, kind, _) in self.arrays_in(arrays) {
            if wanted.is_none_or(|wanted| wanted == kind || (wanted, kind) == (Kind::Byte, Kind::Boolean)) {
                mixed |= *first.get_or_insert(Type::from(kind)) != Type::from(kind);
                let own = self.load(Slot::Elements(class), &arrays.refs(), indices);
                self.join(&mut value, &own);
            }
        }
        if mixed { self.mixed_elements(arrays) } else { value }
    }

    /// The elements of arrays of several types. Only the references are kept: any other target takes them as unknown.
    fn mixed_elements(&mut self, arrays: &State) -> State {
        let mut value = self.load_elements(arrays, Some(Kind::Reference), Range::NATURAL);
        self.join(&mut value, &State::null());
        value
    }

    fn store_elements(&mut self, arrays: &State, value: &State) {
        if value.is_empty() {
            return;
        }
        for (class, kind, component) in self.arrays_in(arrays) {
            let stored = match (kind, value) {
                (Kind::Reference, State::Ref(_))
                    if self.world()[component].marks.contains(Marks::UNTYPED) =>
                {
                    value.clone()
                }
                (Kind::Reference, _) => self.cast(value, component),
                (_, State::Int(range)) if Type::from(kind) == Type::Int => State::Int(match kind {
                    Kind::Byte | Kind::Boolean => fold::unary_range(Unary::ToByte, *range),
                    Kind::Char => fold::unary_range(Unary::ToChar, *range),
                    Kind::Short => fold::unary_range(Unary::ToShort, *range),
                    _ => *range,
                }),
                (_, State::Number(number)) if number.ty() == kind.into() => value.clone(),
                _ => any_of_kind(kind),
            };
            self.store(Slot::Elements(class), &arrays.refs(), &stored);
        }
    }

    fn allocate(&mut self, body: &mut Body, inst: &Inst, args: &[State]) -> State {
        let classes = match inst.op {
            Op::New { class, .. } | Op::NewArray { class, .. } => Some(Classes::only(class)),
            _ => args[0].classes().cloned(),
        };
        let (Some(classes), Some(object)) = (classes, inst.result) else { return State::Empty };
        let origin = self.origin(body, object, classes.single().unwrap_or_else(|| self.top_of(&classes)));
        let made = Refs::allocated(classes, origin, None);
        match (&inst.op, args) {
            (Op::New { class, fields, .. }, _) => {
                self.instantiate(*class);
                fields
                    .iter()
                    .zip(args)
                    .for_each(|(&field, value)| self.add(Slot::Field(field), origin, value));
                for &field in self.unassigned_fields(body, inst).iter() {
                    let zero = self.constant(Const::zero(self.world()[field].kind));
                    self.add(Slot::Field(field), origin, &zero);
                }
                State::Ref(made)
            }
            (Op::Clone, [original]) => self.copy(made, &original.refs()),
            (_, [.., length]) => self.new_arrays(made, length, body.filled.contains(&object)),
            _ => State::Empty,
        }
    }

    fn new_arrays(&mut self, made: Refs, length: &State, is_filled: bool) -> State {
        let Some(length) = length.range().intersection(Range::NATURAL) else { return State::Empty };
        let origin = made.origins;
        let arrays = State::Ref(Refs { length: Some(length), ..made });
        for (class, kind, _) in self.arrays_in(&arrays) {
            self.instantiate(class);
            if !is_filled {
                let zero = self.constant(Const::zero(kind));
                self.add(Slot::Elements(class), origin, &zero);
            }
        }
        arrays
    }

    fn copy(&mut self, made: Refs, original: &Refs) -> State {
        if original.objects != Objects::None || made.origins != Origins::ANY {
            for &class in
                made.classes.as_ref().map(|classes| self.members(classes)).unwrap_or_default().iter()
            {
                for slot in self.slots_of(class) {
                    let value = self.load(slot, original, Range::NATURAL);
                    self.add(slot, made.origins, &value);
                }
            }
        }
        State::Ref(Refs { length: original.length, ..made })
    }

    fn use_heap(&mut self) {
        self.enter_hook(Hook::BootHeap, &[]);
        self.enter_hook(Hook::Idle, &[]);
        if !std::mem::replace(&mut self.has_barriers, true) {
            Barrier::ALL.into_iter().for_each(|(barrier, _)| self.enter_hook(Hook::Barrier(barrier), &[]));
        }
    }

    fn allocating(&mut self, outcome: Outcome, op: &Op, args: &[State]) -> Outcome {
        self.use_heap();
        // It is not known here on which side of domain zero's border the code runs.
        self.enter_hook(Hook::ZeroAllocate, &[]);
        self.enter_hook(Hook::ZeroArray, &[]);
        if *op == Op::NewArrayLike {
            self.enter_hook(Hook::ZeroArrayLike, &[args[0].without_null()]);
        }
        match op {
            Op::New { place: Place::Heap, .. } => self.enter_hook(Hook::Allocate, &[]),
            Op::NewArray { .. } => self.enter_hook(Hook::AllocateArray, &[]),
            Op::Clone => self.enter_hook(Hook::Clone, &[args[0].without_null()]),
            _ => {
                // Lowering uses the simpler hook where the class turns out to be known.
                self.enter_hook(Hook::AllocateArray, &[]);
                self.enter_hook(Hook::AllocateArrayLike, &[args[0].without_null()]);
            }
        }
        self.raising(outcome, Implicit::OutOfMemory, |_| Vec::new())
    }

    /// Adds an implicit throwable to an outcome. If any handler wants its kind, the details go to the hook that makes it.
    fn raising(
        &mut self,
        mut outcome: Outcome,
        kind: Implicit,
        details: impl FnOnce(&mut Self) -> Vec<State>,
    ) -> Outcome {
        outcome.thrown.implicit |= kind.bit();
        if self.caught & kind.bit() != 0
            && let Some(make) = self.hook(Hook::Make(kind))
        {
            let args = [vec![State::any(Type::Int)], details(self)].concat();
            let making = self.call(make, &args);
            outcome.thrown.implicit |= making.thrown.implicit & Implicit::OutOfMemory.bit();
            self.join(&mut outcome.thrown.objects, &making.thrown.objects);
        }
        outcome
    }

    fn check(&mut self, op: &Op, args: &[State]) -> (Outcome, Verdict) {
        let passes = match (op, args) {
            (Op::NullCheck, [value]) => !value.can_be_null(),
            (Op::BoundsCheck, [index, length]) => {
                index.range().low >= 0 && index.range().high < length.range().low
            }
            (Op::SizeCheck, [length]) => length.range().low >= 0,
            (Op::ZeroCheck, [State::Int(divisor)]) => !divisor.contains(0),
            (Op::ZeroCheck, [divisor]) => divisor.constant().is_some_and(|divisor| !divisor.is_zero()),
            (Op::CastCheck(class), [value]) => self.other_than(value, *class).classes().is_none(),
            (Op::StoreCheck, [arrays, value]) => {
                self.arrays_in(arrays).into_iter().all(|(_, kind, component)| {
                    kind != Kind::Reference || self.other_than(value, component).classes().is_none()
                })
            }
            _ => false,
        };
        let Some(kind) = op.raises().filter(|_| !passes) else { return (Outcome::done(), Verdict::Remove) };
        let outcome = self.raising(Outcome::done(), kind, |flow| match op {
            Op::BoundsCheck | Op::SizeCheck => args.to_vec(),
            Op::StoreCheck => vec![args[1].without_null()],
            Op::CastCheck(class) => {
                let target = constants::mirror(flow.source.program_mut(), *class);
                vec![flow.other_than(&args[0], *class).without_null(), flow.constant(Const::Object(target))]
            }
            _ => Vec::new(),
        });
        (outcome, Verdict::Keep)
    }

    fn invoke(&mut self, op: &Op, args: &[State]) -> (Outcome, Verdict) {
        let (outcome, mut verdict) = match op {
            Op::Call(method) => (self.call(*method, args), Verdict::Keep),
            Op::Dispatch(dispatch) => match self.receivers(dispatch, &args[0]) {
                Some(receivers) => (self.dispatch(dispatch, &receivers, args), Verdict::Receivers(receivers)),
                None => return (Outcome::default(), Verdict::Remove),
            },
            Op::Initialize(class) => {
                let Some(class) = self.source.initializer(*class) else {
                    return (Outcome::done(), Verdict::Remove);
                };
                self.initializers.insert(class);
                let run = self.program().initializers[&class].run;
                // Whatever one call does, a later one finds the work done.
                (Outcome { completes: true, ..self.call(run, &[]) }, Verdict::Initialize(class))
            }
            _ => return (Outcome::done(), Verdict::Keep),
        };
        if let Some(missing) =
            outcome.thrown.missing.as_ref().filter(|_| !outcome.completes && matches!(op, Op::Call(_)))
        {
            verdict = Verdict::Doomed(missing.clone());
        }
        (self.raising(outcome, Implicit::StackOverflow, |_| Vec::new()), verdict)
    }

    fn native(&mut self, native: Native, ty: Option<Type>, args: &[State]) -> Outcome {
        // C can hand any of these back.
        args.iter().for_each(|arg| self.newly_pooled.extend(arg.refs().objects.few()));
        for arg in args.iter().filter(|_| native.effects == Effects::All) {
            let refs = arg.refs();
            for &class in arg.classes().map(|classes| self.members(classes)).unwrap_or_default().iter() {
                self.slots_of(class).into_iter().for_each(|slot| self.expose(slot, &refs));
            }
        }
        for field in self.hidden_fields(native) {
            self.memory.exposed.insert(field);
            for refs in args.iter().filter(|arg| arg.classes().is_some()).map(State::refs) {
                self.store(Slot::Field(field), &refs, &any_of_kind(self.world()[field].kind));
            }
        }
        let value = match self.world()[native.method].result {
            Some(kind) if ty.is_some() => any_of_kind(kind),
            _ => State::Empty,
        };
        Outcome { completes: native.returns, value, ..Outcome::default() }
    }

    /// Those that a weavelet can read and write, whatever its effects: no Java code sees them.
    fn hidden_fields(&self, native: Native) -> Vec<FieldId> {
        let world = self.world();
        let fields = world[world[native.method].class].fields.iter().copied();
        fields.filter(|&field| world[field].marks.contains(Marks::HIDDEN)).collect()
    }

    /// C can read the slot, and write any number into it.
    fn expose(&mut self, slot: Slot, holders: &Refs) {
        let kind = match slot {
            Slot::Field(field) => {
                self.memory.exposed.insert(field);
                self.world()[field].kind
            }
            Slot::Elements(class) => self.world()[class].element().map_or(Kind::Reference, |(kind, _)| kind),
        };
        self.load(slot, holders, Range::NATURAL);
        if kind != Kind::Reference {
            self.store(slot, holders, &any_of_kind(kind));
        }
    }
}

fn any_of_kind(kind: Kind) -> State {
    if Type::from(kind) == Type::Int { State::Int(Range::of_kind(kind)) } else { State::any(kind.into()) }
}

fn can_be_same(left: &Refs, right: &Refs) -> bool {
    let share_class = match (&left.classes, &right.classes) {
        (Some(Classes::Exact(a)), Some(Classes::Exact(b))) => a.iter().any(|class| b.contains(class)),
        (Some(_), Some(_)) => true,
        _ => false,
    };
    let share_constant = match (&left.objects, &right.objects) {
        (Objects::None, _) | (_, Objects::None) => false,
        (Objects::Few(a), Objects::Few(b)) => a.iter().any(|object| b.contains(object)),
        _ => true,
    };
    left.null && right.null
        || share_class
            && (share_constant || left.allocated && right.allocated && left.origins.meets(right.origins))
}
