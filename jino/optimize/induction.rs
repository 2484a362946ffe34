//! Finds the values of a loop that change by the same amount in each turn.

use smallvec::SmallVec;

use crate::analysis::conditions::{Conditions, Knowledge};
use crate::ir::{Binary, Block, Builder, Condition, Const, Definition, Loop, Op, Terminator, Type, Value};

/// An index is followed through no more operations than these.
const DEEPEST: u32 = 6;

/// `times` × `factor`, in wrapping arithmetic. The factor is a value that the loop does not change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slope {
    pub times: i32,
    pub factor: Option<Value>,
}

impl Slope {
    const FLAT: Self = Self::of(0);

    pub const fn of(times: i32) -> Self {
        Self { times, factor: None }
    }

    fn scaled(self, by: i32) -> Self {
        Self { times: self.times.wrapping_mul(by), ..self }
    }

    fn plus(self, other: Self) -> Option<Self> {
        match (self.times, other.times) {
            (0, _) => Some(other),
            (_, 0) => Some(self),
            (a, b) => (self.factor == other.factor).then_some(Self { times: a.wrapping_add(b), ..self }),
        }
    }

    pub fn emit(self, builder: &mut Builder<'_>) -> Value {
        let times = builder.int(self.times);
        self.factor
            .map_or(times, |factor| builder.value(Type::Int, Op::Binary(Binary::Mul), &[factor, times]))
    }
}

/// A parameter of the header that moves towards a limit, and is tested against it in every turn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Counter {
    pub value: Value,
    pub first: Value,
    pub step: Slope,
    /// How the counter stands to the limit while the loop goes on, if it does at first: `Lt`, `Le`, `Gt` or `Ge`.
    pub condition: Condition,
    pub limit: Value,
}

pub struct Induction<'a> {
    conditions: &'a Conditions<'a>,
    header: Block,
    /// The arguments with which the loop is entered.
    firsts: &'a [Value],
    latches: SmallVec<[Block; 2]>,
}

impl<'a> Induction<'a> {
    pub fn new(conditions: &'a Conditions<'a>, found: &Loop, preheader: Block) -> Self {
        let firsts = if let Terminator::Jump(edge) = &conditions.function[preheader].terminator {
            &edge.args[..]
        } else {
            &[]
        };
        let latches = conditions
            .cfg
            .predecessors(found.header)
            .iter()
            .copied()
            .filter(|&from| from != preheader)
            .collect();
        Self { conditions, header: found.header, firsts, latches }
    }

    fn param_index(&self, value: Value) -> Option<usize> {
        match self.conditions.definitions.get(value)? {
            Definition::Param(block, index) if block == self.header => Some(index as usize),
            _ => None,
        }
    }

    fn integer(&self, value: Value) -> Option<i32> {
        self.conditions.definitions.constant(self.conditions.function, value).and_then(Const::as_int)
    }

    /// What every turn adds to a parameter.
    fn step(&self, param: Value, is_fixed: &dyn Fn(Value) -> bool) -> Option<Slope> {
        let Conditions { function, definitions, .. } = self.conditions;
        let index = self.param_index(param)?;
        let edges = self
            .latches
            .iter()
            .flat_map(|&latch| function[latch].terminator.edges())
            .filter(|edge| edge.block == self.header);
        let mut steps = edges.map(|edge| {
            let inst = definitions
                .inst(function, edge.args[index])
                .filter(|inst| inst.op == Op::Binary(Binary::Add))?;
            let added = match inst.args[..] {
                [own, added] | [added, own] if own == param && is_fixed(added) => added,
                _ => return None,
            };
            Some(self.integer(added).map_or(Slope { times: 1, factor: Some(added) }, Slope::of))
        });
        let first = steps.next()??;
        (function[param].ty == Type::Int && steps.all(|step| step == Some(first))).then_some(first)
    }

    /// A counter that is within its limit in the block.
    pub fn counter_in(&self, block: Block, is_fixed: &dyn Fn(Value) -> bool) -> Option<Counter> {
        let passed = self.tests_before(block, None);
        let at_latches: Vec<_> =
            self.latches.iter().map(|&latch| self.tests_before(latch, Some(self.header))).collect();
        passed.iter().rev().find_map(|test| {
            let &(value, Knowledge::Relation(condition, limit)) = test else { return None };
            let step = self.step(value, is_fixed)?;
            // A counter that moves by one cannot pass its limit, if it starts on the right side of it.
            let condition = match condition {
                Condition::Ne if step == Slope::of(1) => Condition::Lt,
                Condition::Ne if step == Slope::of(-1) => Condition::Gt,
                other => other,
            };
            let rises = matches!(condition, Condition::Lt | Condition::Le) && step.times > 0;
            let falls = matches!(condition, Condition::Gt | Condition::Ge)
                && step.times < 0
                && step.times != i32::MIN;
            let is_counter =
                (rises || falls) && is_fixed(limit) && at_latches.iter().all(|tests| tests.contains(test));
            is_counter.then_some(Counter {
                value,
                first: self.firsts[self.param_index(value)?],
                step,
                condition,
                limit,
            })
        })
    }

    /// What the loop's branches have shown by the end of the block, or on its edge to `then`, the latest first.
    /// Checks do not count: they are what is to be removed.
    fn tests_before(&self, block: Block, then: Option<Block>) -> Vec<(Value, Knowledge)> {
        let Conditions { function, cfg, .. } = *self.conditions;
        let dominators = std::iter::successors(Some(block), |&block| cfg.immediate_dominator(block));
        let edges = dominators.take_while(|&block| block != self.header).filter_map(|block| {
            match cfg.predecessors(block) {
                &[from] => Some((from, block)),
                _ => None,
            }
        });
        let edges = then.map(|to| (block, to)).into_iter().chain(edges);
        let branches =
            edges.filter(|&(from, _)| matches!(function[from].terminator, Terminator::Branch { .. }));
        branches.flat_map(|(from, to)| self.conditions.on_edge(from, to)).collect()
    }

    /// What each turn adds to the value.
    pub fn slope(&self, value: Value, is_fixed: &dyn Fn(Value) -> bool) -> Option<Slope> {
        self.slope_within(value, is_fixed, DEEPEST)
    }

    fn slope_within(&self, value: Value, is_fixed: &dyn Fn(Value) -> bool, depth: u32) -> Option<Slope> {
        if is_fixed(value) {
            return Some(Slope::FLAT);
        }
        let Some(inst) = self.conditions.definitions.inst(self.conditions.function, value) else {
            return self.step(value, is_fixed);
        };
        let (&Op::Binary(op), &[left, right]) = (&inst.op, &inst.args[..]) else { return None };
        let slope = |value| self.slope_within(value, is_fixed, depth.checked_sub(1)?);
        match (op, self.integer(right)) {
            (Binary::Add, _) => slope(left)?.plus(slope(right)?),
            (Binary::Sub, _) => slope(left)?.plus(slope(right)?.scaled(-1)),
            (Binary::Mul, Some(times)) => Some(slope(left)?.scaled(times)),
            (Binary::Shl, Some(count)) => Some(slope(left)?.scaled(1 << (count & 31))),
            (Binary::Mul, None) => {
                let (moving, factor) = if is_fixed(right) { (left, right) } else { (right, left) };
                let slope = slope(moving).filter(|slope| slope.factor.is_none() && is_fixed(factor))?;
                Some(Slope { factor: Some(factor), ..slope })
            }
            _ => None,
        }
    }

    /// How to compute, before the loop, what a value that has a slope will be in the first turn.
    pub fn first_value(&self, value: Value, is_fixed: &dyn Fn(Value) -> bool) -> Formula {
        let inst =
            self.conditions.definitions.inst(self.conditions.function, value).filter(|_| !is_fixed(value));
        match (inst, self.param_index(value)) {
            (Some(inst), _) => Formula::Apply(
                inst.op.clone(),
                inst.args.iter().map(|&arg| self.first_value(arg, is_fixed)).collect(),
            ),
            (None, Some(index)) => Formula::Value(self.firsts[index]),
            (None, None) => Formula::Value(value),
        }
    }
}

pub enum Formula {
    Value(Value),
    Apply(Op, Vec<Formula>),
}

impl Formula {
    pub fn emit(&self, builder: &mut Builder<'_>) -> Value {
        match self {
            Self::Value(value) => *value,
            Self::Apply(op, args) => {
                let args: Vec<_> = args.iter().map(|arg| arg.emit(builder)).collect();
                builder.value(Type::Int, op.clone(), &args)
            }
        }
    }
}
