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
use crate::analysis::conditions::{Conditions, Knowledge, Point};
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
    /// The test that a bounds check makes, for all turns.
    Span(Span),
    /// For a branch that seldom leaves the loop: a test that it will take the other edge, `then` or not.
    Stay { then: bool, span: Option<Span> },
}

/// An index that must stay below a length from the first turn to the last.
struct Span {
    counter: Counter,
    first: Formula,
    slope: Slope,
    length: Value,
}

struct Plan {
    preheader: Block,
    blocks: Vec<Block>,
    steps: Vec<(Point, Step)>,
}

pub fn run(function: &mut Function, context: &Context<'_>) -> bool {
    if !add_preheaders(function) {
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
                effects |= context.effects.of_inst(inst, conditions.function, context.program);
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
        let insts = |block: Block| {
            function[block].insts.iter().enumerate().map(move |(index, inst)| (Point { block, index }, inst))
        };
        let is_initializer = |(_, inst): &(Point, &Inst)| matches!(inst.op, Op::Initialize(_));
        let initializers = self.found.blocks.iter().flat_map(|&block| insts(block)).filter(is_initializer);
        let mut steps: Vec<_> = initializers.map(|(point, _)| (point, Step::Test)).collect();
        // One that runs only sometimes could leave the slow copy running for good.
        if steps.iter().any(|(point, _)| !self.runs_every_turn(point.block)) {
            return None;
        }
        let mut tests = steps.len();
        for &block in self.found.blocks.iter().filter(|&&block| !cold.contains(block)) {
            for (point, inst) in insts(block).filter(|inst| !is_initializer(inst)) {
                let is_testable = inst.op.is_check() && inst.op != Op::StoreCheck && tests < MOST_TESTS;
                let step = if is_testable { self.test(inst, block) } else { self.try_move(inst) };
                tests += usize::from(step.is_some() && is_testable);
                steps.extend(step.map(|step| (point, step)));
            }
            if let Some(step) = self.stay(block, cold).filter(|_| tests < MOST_TESTS) {
                tests += 1;
                steps.push((Point::end(block), step));
            }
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

    fn test(&mut self, inst: &'a Inst, block: Block) -> Option<Step> {
        if inst.args.iter().all(|&arg| self.is_fixed(arg)) {
            self.tested.push(inst);
            return Some(Step::Test);
        }
        let (Op::BoundsCheck, &[index, length]) = (&inst.op, &inst.args[..]) else { return None };
        self.span(index, length, block).map(Step::Span)
    }

    /// Libraries make checks of their own, such as an iterator's, which are branches to a `throw`.
    fn stay(&self, block: Block, cold: &EntitySet<Block>) -> Option<Step> {
        let function = self.conditions.function;
        let Terminator::Branch { condition, then, otherwise } = &function[block].terminator else {
            return None;
        };
        let (stays, leaves) =
            if cold.contains(otherwise.block) { (then, otherwise) } else { (otherwise, then) };
        (cold.contains(leaves.block)
            && !cold.contains(stays.block)
            && !self.found.blocks.contains(&leaves.block))
        .then_some(())?;
        let then = stays.block == then.block;
        if self.is_fixed(*condition) {
            return Some(Step::Stay { then, span: None });
        }
        let span =
            self.conditions.on_edge(block, stays.block).into_iter().find_map(|(index, knowledge)| {
                match knowledge {
                    Knowledge::Relation(Condition::Lt, length) if function[index].ty == Type::Int => {
                        self.span(index, length, block)
                    }
                    _ => None,
                }
            })?;
        Some(Step::Stay { then, span: Some(span) })
    }

    fn span(&self, index: Value, length: Value, block: Block) -> Option<Span> {
        let is_fixed = &|value| self.is_fixed(value);
        let counter = self.induction.counter_in(block, is_fixed).filter(|_| is_fixed(length))?;
        let slope = self.induction.slope(index, is_fixed)?;
        // An access under a test of the position is often one that would be out of bounds in the first or the last turn.
        let is_likely = index == counter.value || self.runs_every_turn(block) || self.depends_on_data(block);
        is_likely.then(|| Span { counter, first: self.induction.first_value(index, is_fixed), slope, length })
    }

    /// Whether only what the loop reads decides if the block runs, and not how far the loop has come.
    fn depends_on_data(&self, block: Block) -> bool {
        let Conditions { function, cfg, definitions, .. } = self.conditions;
        let has_slope = |&value: &Value| {
            function[value].ty == Type::Int
                && self.induction.slope(value, &|value| self.is_fixed(value)).is_some()
        };
        let earlier = self.found.blocks[1..].iter().filter(|&&other| cfg.rank(other) < cfg.rank(block));
        let mut tests = earlier.filter_map(|&other| function[other].terminator.operand());
        tests
            .all(|test| !definitions.inst(function, test).is_some_and(|inst| inst.args.iter().all(has_slope)))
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
    let mut builder = Builder { block: slow, ..Builder::new(function) };
    builder.effect(Op::Seldom, &[]);
    builder.jump(slow_header, &entry.args);
    builder.block = start;

    let mut tests = Tests { builder, slow, distances: Vec::new() };
    for (point, step) in &plan.steps {
        let inst = tests.builder.function[point.block].insts.get(point.index).cloned();
        tests.builder.position = inst.as_ref().map_or(tests.builder.position, |inst| inst.position);
        match (step, inst) {
            (Step::Move(fact), Some(inst)) => {
                inst.result.into_iter().for_each(|result| tests.builder.function[result].fact = fact.clone());
                tests.builder.push(inst);
            }
            (Step::Test, Some(inst)) => tests.fixed(&inst, context),
            (Step::Span(span), _) => tests.span(span),
            (Step::Stay { then, span }, _) => tests.stay(point.block, *then, span.as_ref()),
            (_, None) => {}
        }
    }
    tests.builder.finish(Terminator::Jump(entry));

    let mut points: Vec<_> = plan.steps.iter().map(|(point, _)| (point.block, point.index)).collect();
    points.retain(|&(block, index)| index < function[block].insts.len());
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

    fn stay(&mut self, block: Block, then: bool, span: Option<&Span>) {
        let branch = std::mem::take(&mut self.builder.function[block].terminator);
        if let Some(edge) = branch.edges().nth(usize::from(!then)) {
            self.builder.function[block].terminator = Terminator::Jump(edge.clone());
        }
        match (span, branch.operand()) {
            (Some(span), _) => {
                self.require_sign(Condition::Ge, span.length);
                self.span(span);
            }
            (None, Some(condition)) => {
                self.require_sign(if then { Condition::Ne } else { Condition::Eq }, condition)
            }
            (None, None) => {}
        }
    }

    fn span(&mut self, &Span { ref counter, ref first, slope, length }: &Span) {
        let (distance, step) = (self.distance(counter), counter.step);
        let stride = Slope { times: step.times.abs(), ..step }.emit(&mut self.builder);
        let (turn, slope) = match first {
            _ if slope != step || step.factor.is_none() => {
                (self.binary(Binary::Div, distance, stride), slope)
            }
            // The limit is usually the length itself, and then a division can be spared.
            Formula::Value(_) => (distance, Slope::of(1)),
            Formula::Apply(..) => {
                let short = self.binary(Binary::Rem, distance, stride);
                (self.binary(Binary::Sub, distance, short), Slope::of(1))
            }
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
