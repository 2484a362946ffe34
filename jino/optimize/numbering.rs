//! Value numbering: an operation that repeats a dominating one goes, and so does a load whose value is at hand.
//!
//! What memory holds is carried forward from block to block as a short list of cells. A store or a call forgets the
//! cells that it can reach, and a loop's header those that anything in the loop can.

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::{Context, facts};
use crate::analysis::effects::{Location, Summary, is_volatile};
use crate::classes::Kind;
use crate::ir::{
    Block, Cfg, Const, Function, Inst, Loops, Op, Range, Substitution, Terminator, Type, Value, Values,
};

/// The oldest cells are forgotten beyond these.
const MOST_CELLS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Address {
    location: Location,
    /// Absent for a static.
    object: Option<Value>,
    index: Option<Value>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    address: Address,
    /// Absent for the zero that an object starts with.
    value: Option<Value>,
}

struct Numbering<'a> {
    function: &'a mut Function,
    context: &'a Context<'a>,
    cfg: &'a Cfg,
    /// Each operation, with the block from which on it is at hand, and its result.
    table: FxHashMap<(Op, Values), (Block, Option<Value>)>,
    cells: Vec<Cell>,
    /// The objects that the function makes.
    fresh: EntitySet<Value>,
    substitution: Substitution,
    changed: bool,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    let cfg = &Cfg::new(function);
    let loops = Loops::new(cfg);
    let mut in_loop: SecondaryMap<Block, Summary> = SecondaryMap::new();
    for found in &loops.all {
        in_loop[found.header] = context.effects_of(function, &found.blocks);
    }
    let mut numbering = Numbering {
        function,
        context,
        cfg,
        table: FxHashMap::default(),
        cells: Vec::new(),
        fresh: EntitySet::new(),
        substitution: Substitution::default(),
        changed: false,
    };
    let mut entering: SecondaryMap<Block, Option<Vec<Cell>>> = SecondaryMap::new();
    for block in cfg.preorder() {
        numbering.cells = entering[block].take().unwrap_or_default();
        for &from in cfg.predecessors(block).iter().filter(|&&from| cfg.is_back_edge(from, block)) {
            if cfg.dominates(block, from) {
                numbering.forget(&in_loop[block])
            } else {
                numbering.cells.clear()
            }
        }
        numbering.block(block);
        for successor in numbering.function[block].terminator.successors() {
            match &mut entering[successor] {
                Some(common) => common.retain(|cell| numbering.cells.contains(cell)),
                first => *first = Some(numbering.cells.clone()),
            }
        }
    }
    numbering.function.tidy();
    numbering.changed
}

impl Numbering<'_> {
    fn block(&mut self, block: Block) {
        let mut insts = std::mem::take(&mut self.function[block].insts);
        // What a guarded instruction shows holds only along `next`.
        let after_throwing = match &self.function[block].terminator {
            Terminator::Catch { next, .. } => {
                Some(next.block).filter(|&next| self.cfg.predecessors(next).len() == 1)
            }
            _ => Some(block),
        };
        insts.retain_mut(|inst| {
            inst.args.iter_mut().for_each(|arg| *arg = self.substitution.resolve(*arg));
            let scope = if inst.op.can_throw() { after_throwing } else { Some(block) };
            let stays = self.inst(inst, block, scope);
            self.changed |= !stays;
            stays
        });
        self.function[block].insts = insts;
        self.function[block].terminator.map_uses(|value| self.substitution.resolve(value));
    }

    /// Tells whether the instruction stays.
    fn inst(&mut self, inst: &mut Inst, block: Block, scope: Option<Block>) -> bool {
        if self.depends_only_on_arguments(inst) {
            let key = (inst.op.clone(), inst.args.clone());
            if let Some(&(_, earlier)) =
                self.table.get(&key).filter(|(from, _)| self.cfg.dominates(*from, block))
            {
                inst.result
                    .zip(earlier)
                    .into_iter()
                    .for_each(|(result, earlier)| self.substitution.replace(result, earlier));
                return false;
            }
            self.table.extend(scope.map(|scope| (key, (scope, inst.result))));
        }
        let Context { program, effects, .. } = *self.context;
        if !is_volatile(&inst.op, program) {
            if let Some(location) = Location::read_by(&inst.op) {
                return self.load(location, inst);
            }
            if let Some(location) = Location::written_by(&inst.op) {
                return self.store(location, inst);
            }
        }
        self.forget(&effects.of_inst(inst, self.function, program));
        if let (Op::New { .. } | Op::NewArray { .. } | Op::NewArrayLike | Op::Clone, Some(object)) =
            (&inst.op, inst.result)
        {
            self.fresh.insert(object);
            self.describe_new(inst, object, scope);
        }
        true
    }

    fn depends_only_on_arguments(&self, inst: &Inst) -> bool {
        match inst.op {
            // An address must not be kept while its object can move.
            Op::Native(_) => {
                inst.op.is_pure()
                    && inst.args.iter().chain(&inst.result).all(|&value| self.function[value].ty != Type::Ref)
            }
            Op::GetField(field) => {
                self.context.effects.is_constant(Location::Field(field), self.context.program)
            }
            Op::Initialize(_) => true,
            Op::Const(_) => false,
            _ => inst.op.is_pure() || inst.op.is_check(),
        }
    }

    fn describe_new(&mut self, inst: &Inst, object: Value, scope: Option<Block>) {
        let Op::New { class, fields, .. } = &inst.op else { return };
        let Context { program, effects, .. } = *self.context;
        for field in program
            .world
            .instance_fields(*class)
            .into_iter()
            .filter(|field| program.live_fields.contains(field))
        {
            let location = Location::Field(field);
            let value = fields.iter().position(|&listed| listed == field).map(|index| inst.args[index]);
            match scope.filter(|_| value.is_some() && effects.is_constant(location, program)) {
                Some(scope) => {
                    self.table.insert((Op::GetField(field), [object][..].into()), (scope, value));
                }
                None => self.remember(Address { location, object: Some(object), index: None }, value),
            }
        }
    }

    fn forget(&mut self, summary: &Summary) {
        if !summary.is_empty() {
            let Context { program, effects, .. } = *self.context;
            self.cells.retain(|Cell { address, .. }| {
                !effects.clobbers(summary, address.location, self.function.origins(address.object), program)
            });
        }
    }

    fn remember(&mut self, address: Address, value: Option<Value>) {
        if self.cells.len() == MOST_CELLS {
            self.cells.remove(0);
        }
        self.cells.push(Cell { address, value });
    }

    fn find(&self, address: Address) -> Option<Option<Value>> {
        self.cells.iter().find(|cell| cell.address == address).map(|cell| cell.value)
    }

    fn load(&mut self, location: Location, inst: &mut Inst) -> bool {
        let Some(result) = inst.result else { return true };
        let address = Address::new(location, &inst.args);
        match self.find(address) {
            Some(Some(value)) => {
                self.substitution.replace(result, value);
                return false;
            }
            Some(None) => {
                (inst.op, inst.args) = (Op::Const(Const::zero(self.function[result].ty)), Values::new());
                self.changed = true;
            }
            None if self.context.effects.is_constant(location, self.context.program)
                && address.object.is_some() => {}
            None => self.remember(address, Some(result)),
        }
        true
    }

    fn store(&mut self, location: Location, inst: &Inst) -> bool {
        let Some((&value, place)) = inst.args.split_last() else { return true };
        let address = Address::new(location, place);
        if self.find(address) == Some(Some(value)) {
            return false;
        }
        let mut cells = std::mem::take(&mut self.cells);
        cells.retain(|cell| !self.may_overlap(cell.address, address));
        self.cells = cells;
        let narrows = matches!(location, Location::Elements(kind) if !self.function[value].fact.range.within(Range::of_kind(kind)));
        if !narrows {
            self.remember(address, Some(value));
        }
        true
    }

    fn may_overlap(&self, a: Address, b: Address) -> bool {
        let differ = |a: Option<Value>, b: Option<Value>, distinct: &dyn Fn(Value, Value) -> bool| {
            a.zip(b).is_some_and(|(a, b)| a != b && (distinct(a, b) || distinct(b, a)))
        };
        let fact = |value: Value| &self.function[value].fact;
        let apart = |a: Value, b: Value| fact(a).range.intersection(fact(b).range).is_none();
        let other_object = |a: Value, b: Value| {
            let is_older = self.function.params().contains(&b) || !fact(b).may_be_allocated;
            self.fresh.contains(a) && (self.fresh.contains(b) || is_older)
                || facts::are_disjoint(fact(a), fact(b))
                || !fact(a).origins.meets(fact(b).origins)
        };
        // Arrays of different lengths are different arrays.
        let other_array = a.index.is_some() && differ(a.object, b.object, &apart);
        a.location == b.location
            && !other_array
            && !differ(a.object, b.object, &other_object)
            && !differ(a.index, b.index, &apart)
    }
}

impl Address {
    fn new(location: Location, place: &[Value]) -> Self {
        let location = if location == Location::Elements(Kind::Boolean) {
            Location::Elements(Kind::Byte)
        } else {
            location
        };
        Self { location, object: place.first().copied(), index: place.get(1).copied() }
    }
}
