//! What the tests and checks that dominate a place say about each value there.

use cranelift_entity::SecondaryMap;

use crate::classes::{ClassId, World};
use crate::ir::{
    Binary, Block, Cfg, Classes, Condition, Const, Definitions, Fact, Function, Inst, Op, Range, Terminator,
    Type, Value, fold,
};

/// A query looks at no more of a value's conditions than these, the nearest first.
const MOST_CONDITIONS: usize = 24;

/// The place before an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Point {
    pub block: Block,
    pub index: usize,
}

impl Point {
    pub fn start(block: Block) -> Self {
        Self { block, index: 0 }
    }

    pub fn end(block: Block) -> Self {
        Self { block, index: usize::MAX }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Knowledge {
    /// Of two integers or two references.
    Relation(Condition, Value),
    Within(Range),
    /// Not zero, or not null.
    NonZero,
    /// Whether it is an instance of the class, if it is not null.
    Instance(ClassId, bool),
    /// Whether it has exactly this class.
    Exactly(ClassId, bool),
}

impl Knowledge {
    /// What it leaves of the range of an `Int`.
    pub fn narrow(self, range: Range, range_of: impl FnOnce(Value) -> Range) -> Range {
        let narrowed = match self {
            Self::Relation(condition, other) => fold::satisfying(range, condition, range_of(other)),
            Self::Within(bounds) => range.intersection(bounds),
            Self::NonZero => fold::satisfying(range, Condition::Ne, Range::exactly(0)),
            Self::Instance(..) | Self::Exactly(..) => None,
        };
        narrowed.unwrap_or(range)
    }
}

#[derive(Clone)]
struct Entry {
    from: Point,
    knowledge: Knowledge,
    /// The value's nearest earlier entry that dominates this one.
    outer: Option<usize>,
}

pub struct Conditions<'a> {
    pub function: &'a Function,
    pub cfg: &'a Cfg,
    pub definitions: Definitions,
    /// Each block's place in a preorder walk of the dominator tree, by which each value's entries are sorted.
    preorder: SecondaryMap<Block, u32>,
    entries: SecondaryMap<Value, Vec<Entry>>,
}

impl<'a> Conditions<'a> {
    pub fn new(function: &'a Function, cfg: &'a Cfg) -> Self {
        let definitions = Definitions::new(function);
        let mut conditions =
            Self { function, cfg, definitions, preorder: SecondaryMap::new(), entries: SecondaryMap::new() };
        for (number, block) in (0..).zip(cfg.preorder()) {
            conditions.preorder[block] = number;
            if let &[from] = cfg.predecessors(block) {
                for (value, knowledge) in conditions.on_edge(from, block) {
                    conditions.add(value, knowledge, Point::start(block));
                }
            }
            // A guarded check says nothing until the edge that follows it.
            let data = &function[block];
            let unguarded = data.insts.len() - usize::from(data.guarded().is_some());
            for (index, inst) in data.insts[..unguarded].iter().enumerate() {
                after_check(inst, |value, knowledge| {
                    conditions.add(value, knowledge, Point { block, index: index + 1 })
                });
            }
        }
        conditions
    }

    fn add(&mut self, value: Value, knowledge: Knowledge, from: Point) {
        if self.definitions.constant(self.function, value).is_none() {
            let outer = self.nearest(value, from);
            self.entries[value].push(Entry { from, knowledge, outer });
        }
    }

    fn nearest(&self, value: Value, point: Point) -> Option<usize> {
        let entries = &self.entries[value];
        let order = |point: Point| (self.preorder[point.block], point.index);
        let last = entries.partition_point(|entry| order(entry.from) <= order(point)).checked_sub(1);
        std::iter::successors(last, |&index| entries[index].outer)
            .take(MOST_CONDITIONS)
            .find(|&index| self.cfg.dominates(entries[index].from.block, point.block))
    }

    /// What is known about the value at the point.
    pub fn at(&self, value: Value, point: Point) -> impl Iterator<Item = Knowledge> {
        let entries = &self.entries[value];
        std::iter::successors(self.nearest(value, point), |&index| entries[index].outer)
            .take(MOST_CONDITIONS)
            .map(|index| entries[index].knowledge)
    }

    /// What holds when control passes from one block to another.
    pub fn on_edge(&self, from: Block, to: Block) -> smallvec::SmallVec<[(Value, Knowledge); 4]> {
        let mut found = smallvec::SmallVec::new();
        let mut learn = |value, knowledge| found.push((value, knowledge));
        let data = &self.function[from];
        match &data.terminator {
            Terminator::Branch { condition, then, otherwise } if then.block != otherwise.block => {
                self.after_test(*condition, then.block == to, &mut learn);
            }
            Terminator::Switch { value, cases, default } if default.block != to => {
                let keys =
                    cases.iter().filter(|(_, edge)| edge.block == to).map(|&(key, _)| Range::exactly(key));
                if let Some(range) = keys.reduce(Range::union) {
                    learn(*value, Knowledge::Within(range));
                }
            }
            Terminator::Catch { next, .. } if next.block == to => {
                data.insts.last().into_iter().for_each(|inst| after_check(inst, &mut learn));
            }
            _ => {}
        }
        found
    }

    fn after_test(&self, mut test: Value, mut holds: bool, learn: &mut impl FnMut(Value, Knowledge)) {
        let function = self.function;
        loop {
            learn(test, if holds { Knowledge::NonZero } else { Knowledge::Within(Range::exactly(0)) });
            let Some(inst) = self.definitions.inst(function, test) else { return };
            match (&inst.op, &inst.args[..]) {
                (Op::Binary(Binary::Xor), &[flag, one])
                    if function[flag].fact.range.within(Range::BOOLEAN)
                        && self.definitions.constant(function, one) == Some(Const::Int(1)) =>
                {
                    (test, holds) = (flag, !holds);
                    continue;
                }
                (Op::Compare(condition), &[left, right])
                    if matches!(function[left].ty, Type::Int | Type::Long | Type::Ref) =>
                {
                    let condition = if holds { *condition } else { condition.negated() };
                    if condition == Condition::Ne
                        && self.definitions.constant(function, right).is_some_and(Const::is_zero)
                    {
                        learn(left, Knowledge::NonZero);
                    } else {
                        learn(left, Knowledge::Relation(condition, right));
                        learn(right, Knowledge::Relation(condition.swapped(), left));
                    }
                }
                (Op::InstanceOf(class), &[object]) => {
                    learn(object, Knowledge::Instance(*class, holds));
                    if holds {
                        learn(object, Knowledge::NonZero);
                    }
                }
                (Op::ClassIs(class), &[object]) => learn(object, Knowledge::Exactly(*class, holds)),
                _ => {}
            }
            return;
        }
    }

    /// The fact of a reference at the point.
    pub fn reference(&self, value: Value, point: Point, world: &World) -> Fact {
        let mut fact = self.function[value].fact.clone();
        self.at(value, point).for_each(|knowledge| self.refine(&mut fact, knowledge, world));
        fact
    }

    /// Adds one piece of knowledge to the fact of a reference.
    pub fn refine(&self, fact: &mut Fact, knowledge: Knowledge, world: &World) {
        let mut keep = |wanted: &dyn Fn(ClassId) -> bool| {
            if let Classes::Exact(classes) = &fact.classes
                && !classes.iter().all(|&class| wanted(class))
            {
                fact.classes =
                    Classes::Exact(classes.iter().copied().filter(|&class| wanted(class)).collect());
            }
        };
        match knowledge {
            Knowledge::NonZero => fact.non_null = true,
            Knowledge::Relation(Condition::Eq, other) => fact.narrow(&self.function[other].fact),
            Knowledge::Instance(class, is) => {
                keep(&|candidate| world.is_subtype(candidate, class) == is);
                if is && fact.classes.are_instances_of(class, world).is_none() {
                    fact.classes = Classes::Below(class);
                }
            }
            Knowledge::Exactly(class, true) => fact.classes = Classes::only(class),
            Knowledge::Exactly(class, false) => keep(&|candidate| candidate != class),
            Knowledge::Relation(..) | Knowledge::Within(_) => {}
        }
    }
}

fn after_check(inst: &Inst, mut learn: impl FnMut(Value, Knowledge)) {
    match (&inst.op, &inst.args[..]) {
        (Op::NullCheck | Op::ZeroCheck, &[value]) => learn(value, Knowledge::NonZero),
        (Op::SizeCheck, &[length]) => learn(length, Knowledge::Within(Range::NATURAL)),
        (Op::CastCheck(class), &[value]) => learn(value, Knowledge::Instance(*class, true)),
        (Op::BoundsCheck, &[index, length]) => {
            learn(index, Knowledge::Within(Range::new(0, i32::MAX - 1)));
            learn(index, Knowledge::Relation(Condition::Lt, length));
            learn(length, Knowledge::Relation(Condition::Gt, index));
        }
        _ => {}
    }
}
