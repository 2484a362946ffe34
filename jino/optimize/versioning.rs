//! Loop versioning: tests before an innermost loop show that its checks will pass, and it runs without them.
//!
//! If a test fails, an untouched copy of the loop runs instead, so every exception is thrown exactly where Java
//! throws it.

use cranelift_entity::EntitySet;
use smallvec::SmallVec;

use super::induction::{Counter, Formula, Induction, Slope};
use super::speculation::{Speculator, add_preheaders, is_busy, preheader};
use super::ssa::Copies;
use super::{Context, cost};
use crate::analysis::conditions::{Conditions, Point};
use crate::analysis::effects::Summary;
use crate::analysis::ranges::Ranges;
use crate::ir::{
    Binary, Block, Builder, Cfg, Classes, Condition, Const, Fact, Function, Inst, Loop, Loops, Op,
    Terminator, Type, Value,
};

const LARGEST_LOOP: u32 = 160;
const MOST_TESTS: usize = 16;

/// What is done before the loop in place of one of its instructions.
enum Step {
    /// The instruction itself, whose result then has this fact.
    Move(Fact),
    /// A test of the check's arguments, which the loop does not change.
    Test,
    /// A test of the first and the last value of a bounds check's index.
    Span { counter: Counter, first: Formula, slope: Slope },
}

struct Plan {
    preheader: Block,
    blocks: Vec<Block>,
    steps: Vec<(Point, Step)>,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    if !function.insts().any(is_testable) || !add_preheaders(function) {
        return false;
    }
    let cfg = Cfg::new(function);
    let loops = Loops::new(&cfg);
    let cold = function.cold_blocks(&cfg, &context.program.world);
    let conditions = Conditions::new(function, &cfg);
    let ranges = Ranges::new(&conditions);
    let mut speculator = Speculator::new(&ranges, context);
    let mut plans = Vec::new();
    for (index, found) in loops.all.iter().enumerate() {
        let is_innermost = found.blocks.iter().all(|&block| loops.innermost(block) == Some(index));
        let size: u32 = found.blocks.iter().map(|&block| cost::of_block(&function[block])).sum();
        if let Some(preheader) = preheader(function, &cfg, found)
            && is_innermost
            && size <= LARGEST_LOOP
            && !cold.contains(found.header)
            && !is_busy(function, found, &cold)
        {
            let planner = Planner::new(&conditions, &mut speculator, found, preheader, context);
            plans.extend(planner.plan(&cold));
        }
    }
    let mut copies = Copies::new();
    for plan in plans {
        apply(function, plan, &mut copies, context);
    }
    copies.finish(function);
    true
}

fn is_testable(inst: &Inst) -> bool {
    inst.op.is_check() && inst.op != Op::StoreCheck || matches!(inst.op, Op::Initialize(_))
}

struct Planner<'a, 'b> {
    conditions: &'a Conditions<'a>,
    speculator: &'b mut Speculator<'a>,
    induction: Induction<'a>,
    found: &'b Loop,
    preheader: Block,
    /// Without those of class initialisers, which will have run.
    effects: Summary,
    context: &'a Context<'a>,
    moved: EntitySet<Value>,
    /// The checks of fixed values that are tested so far.
    tested: Vec<&'a Inst>,
}

impl<'a, 'b> Planner<'a, 'b> {
    fn new(
        conditions: &'a Conditions<'a>,
        speculator: &'b mut Speculator<'a>,
        found: &'b Loop,
        preheader: Block,
        context: &'a Context<'a>,
    ) -> Self {
        let mut effects = Summary::default();
        for inst in found.blocks.iter().flat_map(|&block| &conditions.function[block].insts) {
            if !matches!(inst.op, Op::Initialize(_)) {
                effects |= context.effects.of(&inst.op, context.program);
            }
        }
        let induction = Induction::new(conditions, found, preheader);
        Self {
            conditions,
            speculator,
            induction,
            found,
            preheader,
            effects,
            context,
            moved: EntitySet::new(),
            tested: Vec::new(),
        }
    }

    fn plan(mut self, cold: &EntitySet<Block>) -> Option<Plan> {
        let function = self.conditions.function;
        let points = || {
            let blocks = self.found.blocks.iter();
            blocks.flat_map(move |&block| {
                function[block]
                    .insts
                    .iter()
                    .enumerate()
                    .map(move |(index, inst)| (Point { block, index }, inst))
            })
        };
        let (initializers, rest): (Vec<_>, Vec<_>) =
            points().partition(|(_, inst)| matches!(inst.op, Op::Initialize(_)));
        // One that runs only sometimes could leave the slow copy running for good.
        if initializers.iter().any(|(point, _)| !self.runs_every_turn(point.block)) {
            return None;
        }
        let mut steps: Vec<_> = initializers.into_iter().map(|(point, _)| (point, Step::Test)).collect();
        let mut tests = steps.len();
        for (point, inst) in rest.into_iter().filter(|(point, _)| !cold.contains(point.block)) {
            let step = if is_testable(inst) && tests < MOST_TESTS {
                self.test(inst, point)
            } else {
                self.try_move(inst)
            };
            tests += usize::from(step.is_some() && is_testable(inst));
            steps.extend(step.map(|step| (point, step)));
        }
        self.moved.iter().for_each(|value| self.speculator.moved[value] = None);
        (tests > 0).then(|| Plan { preheader: self.preheader, blocks: self.found.blocks.clone(), steps })
    }

    fn runs_every_turn(&self, block: Block) -> bool {
        let cfg = self.conditions.cfg;
        cfg.predecessors(self.found.header)
            .iter()
            .all(|&from| from == self.preheader || cfg.dominates(block, from))
    }

    fn is_fixed(&self, value: Value) -> bool {
        let Conditions { cfg, definitions, .. } = self.conditions;
        self.moved.contains(value)
            || definitions.get(value).is_some_and(|home| cfg.dominates(home.block(), self.preheader))
    }

    fn test(&mut self, inst: &'a Inst, point: Point) -> Option<Step> {
        let is_fixed = &|value| self.is_fixed(value);
        if inst.args.iter().all(|&arg| is_fixed(arg)) {
            self.tested.push(inst);
            return Some(Step::Test);
        }
        let (Op::BoundsCheck, &[index, length]) = (&inst.op, &inst.args[..]) else { return None };
        let counter = self.induction.counter_in(point.block, is_fixed).filter(|_| is_fixed(length))?;
        let slope = self.induction.slope(index, is_fixed)?;
        // An access under a condition is often one that would be out of bounds in the first or the last turn.
        let is_likely = index == counter.value || self.runs_every_turn(point.block);
        is_likely.then(|| Step::Span { counter, first: self.induction.first_value(index, is_fixed), slope })
    }

    fn try_move(&mut self, inst: &Inst) -> Option<Step> {
        let result = inst.result.filter(|_| {
            inst.args.iter().all(|&arg| self.is_fixed(arg)) && self.speculator.is_steady(inst, &self.effects)
        })?;
        let point = Point::end(self.preheader);
        let args: SmallVec<[Fact; 2]> = inst.args.iter().map(|&arg| self.fact(arg, point)).collect();
        if let (Op::Load(_), &[array, index]) = (&inst.op, &inst.args[..]) {
            let covers = |check: &&Inst| {
                check.op == Op::BoundsCheck
                    && check.args[0] == index
                    && self.speculator.lengths(array).contains(&check.args[1])
            };
            (self.tested.iter().any(covers) || self.speculator.is_in_bounds(array, index, point))
                .then_some(())?;
        }
        self.speculator.is_harmless(inst, &args).then_some(())?;
        self.speculator.speculate(inst, &args);
        self.moved.insert(result);
        self.speculator.moved[result].clone().map(Step::Move)
    }

    /// The fact of a fixed value behind the tests so far.
    fn fact(&self, value: Value, point: Point) -> Fact {
        let mut fact = self.speculator.fact(value, point);
        for check in self.tested.iter().filter(|check| check.args[0] == value) {
            match check.op {
                Op::NullCheck => fact.non_null = true,
                Op::CastCheck(class)
                    if fact.classes.are_instances_of(class, &self.context.program.world) != Some(true) =>
                {
                    (fact.non_null, fact.classes) = (true, Classes::Below(class));
                }
                _ => {}
            }
        }
        fact
    }
}

fn apply(function: &mut Function, plan: Plan, copies: &mut Copies, context: &Context<'_>) {
    let header = plan.blocks[0];
    let Terminator::Jump(entry) = function[plan.preheader].terminator.clone() else { return };
    let slow_header = copies.copy(function, &plan.blocks).blocks[&header];
    let first_new = function.blocks.len();
    let (slow, start) = (function.add_block([]), function.add_block([]));
    function[plan.preheader].terminator = Terminator::Jump(start.into());
    function[slow].terminator =
        Terminator::Jump(crate::ir::Edge { block: slow_header, args: entry.args.clone() });

    let mut tests =
        Tests { builder: Builder { block: start, ..Builder::new(function) }, slow, distances: Vec::new() };
    for (point, step) in &plan.steps {
        let inst = tests.builder.function[point.block].insts[point.index].clone();
        tests.builder.position = inst.position;
        match step {
            Step::Move(fact) => {
                inst.result.into_iter().for_each(|result| tests.builder.function[result].fact = fact.clone());
                tests.builder.push(inst);
            }
            Step::Test => tests.fixed(&inst, context),
            Step::Span { counter, first, slope } => tests.span(counter, first, *slope, inst.args[1]),
        }
    }
    tests.builder.finish(Terminator::Jump(entry));

    let mut points: Vec<_> = plan.steps.iter().map(|(point, _)| (point.block, point.index)).collect();
    points.sort_unstable();
    points.into_iter().rev().for_each(|(block, index)| drop(function[block].insts.remove(index)));
    function.blocks.keys().skip(first_new + 1).for_each(|block| copies.adopt(block, header));
}

/// Builds the tests before a loop.
struct Tests<'a> {
    builder: Builder<'a>,
    slow: Block,
    /// For each counter, how far it can get from its first value.
    distances: Vec<(Counter, Value)>,
}

impl Tests<'_> {
    fn require(&mut self, condition: Condition, left: Value, right: Value) {
        let holds = self.builder.value(Type::Int, Op::Compare(condition), &[left, right]);
        let next = self.builder.function.add_block([]);
        self.builder.finish(Terminator::Branch {
            condition: holds,
            then: next.into(),
            otherwise: self.slow.into(),
        });
        self.builder.block = next;
    }

    fn require_sign(&mut self, condition: Condition, value: Value) {
        let zero = self.builder.constant(Const::zero(self.builder.function[value].ty));
        self.require(condition, value, zero);
    }

    fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        self.builder.value(self.builder.function[left].ty, Op::Binary(op), &[left, right])
    }

    fn fixed(&mut self, check: &Inst, context: &Context<'_>) {
        match (&check.op, &check.args[..]) {
            (Op::BoundsCheck, &[index, length]) => {
                self.require_sign(Condition::Ge, index);
                self.require(Condition::Lt, index, length);
            }
            (Op::SizeCheck, &[length]) => self.require_sign(Condition::Ge, length),
            (&Op::CastCheck(class), args) => {
                let fits = self.builder.value(Type::Int, Op::InstanceOf(class), args);
                self.require_sign(Condition::Ne, fits);
            }
            (Op::Initialize(class), _) => {
                let done = self.builder.value(
                    Type::Int,
                    Op::GetStatic(context.program.initializers[class].done),
                    &[],
                );
                self.require_sign(Condition::Ne, done);
            }
            (_, args) => self.require_sign(Condition::Ne, args[0]),
        }
    }

    /// Also makes sure that the loop runs at all, and that its counter cannot wrap around.
    fn distance(&mut self, counter: &Counter) -> Value {
        if let Some(&(_, distance)) = self.distances.iter().find(|(known, _)| known == counter) {
            return distance;
        }
        let Counter { first, limit, condition, step, .. } = *counter;
        let rises = matches!(condition, Condition::Lt | Condition::Le);
        let is_strict = i32::from(matches!(condition, Condition::Lt | Condition::Gt));
        self.require(condition, first, limit);
        let stride = Slope { times: step.times.abs(), ..step }.emit(&mut self.builder);
        self.require_sign(Condition::Gt, stride);
        let slack = self.builder.int(is_strict);
        let overshoot = self.binary(Binary::Sub, stride, slack);
        let end = self.builder.int(if rises { i32::MAX } else { i32::MIN });
        let furthest = self.binary(if rises { Binary::Sub } else { Binary::Add }, end, overshoot);
        self.require(if rises { Condition::Le } else { Condition::Ge }, limit, furthest);

        let gap = if rises {
            self.binary(Binary::Sub, limit, first)
        } else {
            self.binary(Binary::Sub, first, limit)
        };
        let distance = self.binary(Binary::Sub, gap, slack);
        self.require_sign(Condition::Ge, distance);
        self.distances.push((*counter, distance));
        distance
    }

    fn span(&mut self, counter: &Counter, first: &Formula, slope: Slope, length: Value) {
        let (distance, step) = (self.distance(counter), counter.step);
        let (turn, slope) = if slope == step && step.factor.is_some() {
            (distance, Slope::of(1))
        } else {
            let stride = Slope { times: step.times.abs(), ..step }.emit(&mut self.builder);
            (self.binary(Binary::Div, distance, stride), slope)
        };
        let first = first.emit(&mut self.builder);
        self.require_sign(Condition::Ge, first);
        if slope == Slope::of(1) {
            let room = self.binary(Binary::Sub, length, first);
            return self.require(Condition::Lt, turn, room);
        }
        self.require(Condition::Lt, first, length);
        if slope == Slope::of(-1) {
            return self.require(Condition::Le, turn, first);
        }
        let slope = slope.emit(&mut self.builder);
        let [first, slope, turn, length] = [first, slope, turn, length]
            .map(|value| self.builder.value(Type::Long, Op::Convert(Type::Long), &[value]));
        let travelled = self.binary(Binary::Mul, slope, turn);
        let last = self.binary(Binary::Add, first, travelled);
        self.require_sign(Condition::Ge, last);
        self.require(Condition::Lt, last, length);
    }
}
