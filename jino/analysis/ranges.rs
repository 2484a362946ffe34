//! The values that each `Int` can have: as an interval, and relative to other values.
//!
//! Intervals come from a forward analysis with widening. Relative bounds are proved on demand by following
//! definitions and conditions, with induction at loops, after Bodík, Gupta and Sarkar, "ABCD: Eliminating Array Bounds
//! Checks on Demand". Every step allows for Java's wrapping arithmetic.

use cranelift_entity::SecondaryMap;

use super::conditions::{Conditions, Knowledge, Point};
use crate::ir::{Binary, Block, Condition, Definition, Op, Range, Type, Value, fold};

/// A proof gives up after this many steps, and goes no deeper than this.
const MOST_STEPS: u32 = 150;
const DEEPEST: u32 = 10;
/// The bounds that a growing range jumps to.
const LOWS: [i32; 3] = [0, -1, i32::MIN];
const HIGHS: [i32; 2] = [i32::MAX - 1, i32::MAX];

pub struct Ranges<'a> {
    pub conditions: &'a Conditions<'a>,
    /// Absent for values that no path has reached.
    ranges: SecondaryMap<Value, Option<Range>>,
}

impl<'a> Ranges<'a> {
    pub fn new(conditions: &'a Conditions<'a>) -> Self {
        let mut ranges = Self { conditions, ranges: SecondaryMap::new() };
        let cfg = conditions.cfg;
        let loops =
            |&block: &Block| cfg.predecessors(block).iter().any(|&from| cfg.is_back_edge(from, block));
        ranges.sweep(true);
        if cfg.order.iter().any(loops) {
            while ranges.sweep(true) {}
            // One more step from a fixed point is still true, and takes back what widening overshot.
            ranges.sweep(false);
        }
        ranges
    }

    /// Tells whether a parameter's range changed.
    fn sweep(&mut self, widens: bool) -> bool {
        let Conditions { function, cfg, .. } = *self.conditions;
        let mut changed = false;
        for &block in &cfg.order {
            let is_header = cfg.predecessors(block).iter().any(|&from| cfg.is_back_edge(from, block));
            for (index, &param) in function[block].params.iter().enumerate() {
                if function[param].ty != Type::Int {
                    continue;
                }
                let known = function[param].fact.range;
                let mut range = self.incoming(block, index).unwrap_or(known);
                if let Some(before) = self.ranges[param].filter(|_| widens) {
                    range = if is_header { widen(before, range) } else { before.union(range) };
                }
                range = range.intersection(known).unwrap_or(known);
                changed |= self.ranges[param].replace(range) != Some(range);
            }
            for (index, inst) in function[block].insts.iter().enumerate() {
                let Some(result) = inst.result.filter(|&result| function[result].ty == Type::Int) else {
                    continue;
                };
                let arg = |which: usize| self.tested(inst.args[which], Point { block, index });
                let known = function[result].fact.range;
                let range = match inst.op {
                    Op::Unary(op) if function[inst.args[0]].ty == Type::Int => fold::unary_range(op, arg(0)),
                    Op::Binary(op) => fold::binary_range(op, arg(0), arg(1)),
                    _ => known,
                };
                self.ranges[result] = range.intersection(known).or(Some(known));
            }
        }
        changed
    }

    /// What the edges that have been reached pass to a parameter.
    fn incoming(&self, block: Block, index: usize) -> Option<Range> {
        let passed = self.arguments(block, index).filter(|&(_, arg)| self.ranges[arg].is_some());
        passed.map(|(from, arg)| self.on_edge(arg, from, block)).reduce(Range::union)
    }

    fn arguments(&self, block: Block, index: usize) -> impl Iterator<Item = (Block, Value)> + use<'a> {
        let Conditions { function, cfg, .. } = *self.conditions;
        cfg.predecessors(block).chunk_by(|a, b| a == b).flat_map(move |same| {
            let edges = function[same[0]].terminator.edges().filter(move |edge| edge.block == block);
            edges.map(move |edge| (same[0], edge.args[index]))
        })
    }

    fn on_edge(&self, value: Value, from: Block, to: Block) -> Range {
        let learned = self.conditions.on_edge(from, to).into_iter().filter(|(subject, _)| *subject == value);
        learned
            .fold(self.tested(value, Point::end(from)), |range, (_, knowledge)| self.refine(range, knowledge))
    }

    /// Wherever the value is used.
    pub fn of(&self, value: Value) -> Range {
        self.ranges[value].unwrap_or(self.conditions.function[value].fact.range)
    }

    fn refine(&self, range: Range, knowledge: Knowledge) -> Range {
        knowledge.narrow(range, |other| self.of(other))
    }

    /// By the tests of the value itself.
    fn tested(&self, value: Value, point: Point) -> Range {
        // An inequality trims only an end of a range, so it has to come after the tests that move the ends.
        let mut range = self.of(value);
        let mut excludes = false;
        for knowledge in self.conditions.at(value, point) {
            excludes |= matches!(knowledge, Knowledge::NonZero | Knowledge::Relation(Condition::Ne, _));
            range = self.refine(range, knowledge);
        }
        if excludes {
            self.conditions.at(value, point).fold(range, |range, knowledge| self.refine(range, knowledge))
        } else {
            range
        }
    }

    /// At the point, by the tests of the value and of its operands.
    pub fn at(&self, value: Value, point: Point) -> Range {
        self.derived(value, point, 2)
    }

    fn derived(&self, value: Value, point: Point, depth: u32) -> Range {
        let range = self.tested(value, point);
        let Some((op, left, right)) = self.binary(value).filter(|_| depth > 0) else { return range };
        let [left, right] = [left, right].map(|operand| self.derived(operand, point, depth - 1));
        range.intersection(fold::binary_range(op, left, right)).unwrap_or(range)
    }

    fn binary(&self, value: Value) -> Option<(Binary, Value, Value)> {
        let inst = self.conditions.definitions.inst(self.conditions.function, value)?;
        if let Op::Binary(op) = inst.op { Some((op, inst.args[0], inst.args[1])) } else { None }
    }

    /// Whether `left <= right + slack` holds at the point, in exact arithmetic.
    pub fn proves_at_most(&self, left: Value, right: Value, slack: i64, point: Point) -> bool {
        Proof { ranges: self, steps: 0, depth: 0, assumed: Vec::new() }.at_most(left, right, slack, point)
    }

    pub fn proves_natural(&self, value: Value, point: Point) -> bool {
        self.at(value, point).low >= 0 || self.is_natural_by_order(value, point, 3)
    }

    fn is_natural_by_order(&self, value: Value, point: Point, depth: u32) -> bool {
        let natural = |value| {
            self.at(value, point).low >= 0 || depth > 0 && self.is_natural_by_order(value, point, depth - 1)
        };
        match self.binary(value) {
            Some((Binary::Sub, left, right)) => {
                self.at(right, point).low >= 0 && self.proves_at_most(right, left, 0, point)
            }
            Some((Binary::Add, left, right)) => match (self.binary(left), self.of(right).single()) {
                (Some((Binary::Sub, from, taken)), Some(offset @ ..=0)) => {
                    self.at(taken, point).low >= 0 && self.proves_at_most(taken, from, offset.into(), point)
                }
                _ => false,
            },
            Some((Binary::Shr | Binary::Rem, left, _)) => natural(left),
            Some((Binary::Div, left, right)) => self.at(right, point).low >= 0 && natural(left),
            _ => false,
        }
    }

    /// The outcome of a comparison of two `Int`s at the point, if it is certain.
    pub fn decide(&self, left: Value, condition: Condition, right: Value, point: Point) -> Option<bool> {
        if let Some(outcome) = fold::decide(self.at(left, point), condition, self.at(right, point)) {
            return Some(outcome);
        }
        if self.of(right).single().is_some() {
            let is_sign_test =
                self.of(right) == Range::exactly(0) && matches!(condition, Condition::Lt | Condition::Ge);
            return (is_sign_test && self.proves_natural(left, point)).then_some(condition == Condition::Ge);
        }
        let holds = |condition| match condition {
            Condition::Lt => self.proves_at_most(left, right, -1, point),
            Condition::Le => self.proves_at_most(left, right, 0, point),
            Condition::Gt => self.proves_at_most(right, left, -1, point),
            Condition::Ge => self.proves_at_most(right, left, 0, point),
            Condition::Ne => {
                self.proves_at_most(left, right, -1, point) || self.proves_at_most(right, left, -1, point)
            }
            Condition::Eq => false,
        };
        if holds(condition) { Some(true) } else { holds(condition.negated()).then_some(false) }
    }
}

fn widen(before: Range, now: Range) -> Range {
    let low = LOWS.into_iter().find(|&low| low <= now.low).filter(|_| now.low < before.low);
    let high = HIGHS.into_iter().find(|&high| high >= now.high).filter(|_| now.high > before.high);
    Range::new(low.unwrap_or(before.low), high.unwrap_or(before.high))
}

/// One search for a chain of inequalities. Its recursion is bounded by [`DEEPEST`].
struct Proof<'a> {
    ranges: &'a Ranges<'a>,
    steps: u32,
    depth: u32,
    /// The claims about parameters that are being proved by induction.
    assumed: Vec<(Value, Value, i64)>,
}

impl Proof<'_> {
    fn at_most(&mut self, left: Value, right: Value, slack: i64, point: Point) -> bool {
        if left == right {
            return slack >= 0;
        }
        let ranges = self.ranges;
        if i64::from(ranges.at(left, point).high) <= i64::from(ranges.at(right, point).low) + slack {
            return true;
        }
        if let Some(&(.., assumed)) = self.assumed.iter().find(|claim| (claim.0, claim.1) == (left, right)) {
            return assumed <= slack || self.deeper(|proof| proof.by_conditions(left, right, slack, point));
        }
        self.deeper(|proof| {
            proof.by_conditions(left, right, slack, point)
                || proof.by_left_definition(left, right, slack, point)
                || proof.by_right_definition(left, right, slack, point)
                || proof.by_induction(left, right, slack)
        })
    }

    fn deeper(&mut self, step: impl FnOnce(&mut Self) -> bool) -> bool {
        self.steps += 1;
        self.depth += 1;
        let proved = self.steps <= MOST_STEPS && self.depth <= DEEPEST && step(self);
        self.depth -= 1;
        proved
    }

    fn by_conditions(&mut self, left: Value, right: Value, slack: i64, point: Point) -> bool {
        let ranges = self.ranges;
        let known = || ranges.conditions.at(left, point);
        // A direct answer is looked for first, as a detour could use up the steps.
        known().filter_map(upper_bound).any(|(bound, gap)| bound == right && slack + gap >= 0)
            || known().any(|knowledge| self.by_knowledge(knowledge, left, right, slack, point))
    }

    fn by_knowledge(
        &mut self,
        knowledge: Knowledge,
        left: Value,
        right: Value,
        slack: i64,
        point: Point,
    ) -> bool {
        match (knowledge, upper_bound(knowledge)) {
            (Knowledge::Relation(Condition::Ne, other), _) => {
                other == right && slack == -1 && self.at_most(left, right, 0, point)
            }
            (_, Some((bound, gap))) => self.at_most(bound, right, slack + gap, point),
            _ => false,
        }
    }

    fn by_left_definition(&mut self, left: Value, right: Value, slack: i64, point: Point) -> bool {
        let ranges = self.ranges;
        let Some((op, x, y)) = ranges.binary(left) else { return false };
        let (a, b) = (ranges.at(x, point), ranges.at(y, point));
        let [a_low, b_low, b_high] = [a.low, b.low, b.high].map(i64::from);
        // Wrapping past the top only makes a result smaller, so just the bottom matters to an upper bound.
        let bottom = i64::from(i32::MIN);
        let mut bounded = |value, offset: i64| self.at_most(value, right, slack - offset, point);
        match op {
            Binary::Add if a_low + b_low >= bottom => {
                bounded(x, b_high)
                    || b.single().is_none()
                        && (bounded(y, a.high.into()) || self.by_remainder(x, y, right, slack, point))
            }
            Binary::Sub if a_low - b_high >= bottom => bounded(x, -b_low),
            Binary::And => b.low >= 0 && bounded(y, 0) || a.low >= 0 && bounded(x, 0),
            Binary::Rem => b.low >= 0 && bounded(y, -1) || a.low >= 0 && bounded(x, 0),
            Binary::Div if a.low >= 0 && b.low >= 0 => {
                bounded(x, if a.low > 0 && b.low > 1 { -1 } else { 0 })
            }
            Binary::Shr | Binary::UShr
                if a.low >= 0
                    && bounded(x, if a.low > 0 && b.within(Range::new(1, 31)) { -1 } else { 0 }) =>
            {
                true
            }
            // The midpoint of two naturals.
            Binary::UShr if b == Range::exactly(1) => ranges.binary(x).is_some_and(|(op, p, q)| {
                let natural = |value| ranges.at(value, point).low >= 0;
                op == Binary::Add
                    && natural(p)
                    && natural(q)
                    && (bounded(p, 0) && bounded(q, -1) || bounded(q, 0) && bounded(p, -1))
            }),
            _ => false,
        }
    }

    /// `x + y`, where one of them is known to be no more than what the other leaves of some total.
    fn by_remainder(&mut self, x: Value, y: Value, right: Value, slack: i64, point: Point) -> bool {
        let ranges = self.ranges;
        [(x, y), (y, x)].into_iter().any(|(part, other)| {
            ranges.conditions.at(part, point).filter_map(upper_bound).chain([(part, 0)]).any(
                |(bound, gap)| match ranges.binary(bound) {
                    Some((Binary::Sub, total, taken)) if taken == other => {
                        let lowest =
                            i64::from(ranges.at(total, point).low) - i64::from(ranges.at(taken, point).high);
                        lowest >= i32::MIN.into() && self.at_most(total, right, slack + gap, point)
                    }
                    _ => false,
                },
            )
        })
    }

    fn by_right_definition(&mut self, left: Value, right: Value, slack: i64, point: Point) -> bool {
        let Some((Binary::Add, x, y)) = self.ranges.binary(right) else { return false };
        let (a, b) = (self.ranges.at(x, point), self.ranges.at(y, point));
        i64::from(a.high) + i64::from(b.high) <= i32::MAX.into()
            && self.at_most(left, x, slack + i64::from(b.low), point)
    }

    /// Proves the claim for every argument of a parameter, against a bound that is fixed before the parameter is.
    fn by_induction(&mut self, left: Value, right: Value, slack: i64) -> bool {
        let ranges = self.ranges;
        let Conditions { cfg, definitions, .. } = ranges.conditions;
        let (Some(Definition::Param(block, index)), Some(bound)) =
            (definitions.get(left), definitions.get(right))
        else {
            return false;
        };
        if bound.block() == block || !cfg.dominates(bound.block(), block) {
            return false;
        }
        self.assumed.push((left, right, slack));
        let proved = ranges.arguments(block, index as usize).all(|(from, arg)| {
            let point = Point::end(from);
            let mut learned =
                ranges.conditions.on_edge(from, block).into_iter().filter(|(subject, _)| *subject == arg);
            learned.any(|(_, knowledge)| self.by_knowledge(knowledge, arg, right, slack, point))
                || self.at_most(arg, right, slack, point)
        });
        self.assumed.pop();
        proved
    }
}

/// A value that the subject is at least `gap` below.
fn upper_bound(knowledge: Knowledge) -> Option<(Value, i64)> {
    match knowledge {
        Knowledge::Relation(Condition::Lt, bound) => Some((bound, 1)),
        Knowledge::Relation(Condition::Le | Condition::Eq, bound) => Some((bound, 0)),
        _ => None,
    }
}
