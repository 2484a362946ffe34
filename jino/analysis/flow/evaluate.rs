//! Walks one function down its dominator tree until its block parameters are stable.
//!
//! A test or a check narrows the values that it looks at for the blocks that it dominates, and an undo log widens
//! them again on the way back up.

use std::sync::Arc;

use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};

use super::state::{Cell, State, Widening};
use super::{Flow, Outcome, Thrown, filling};
use crate::classes::{ClassId, FieldId};
use crate::ir::{
    Block, Cfg, Classes, Condition, Const, Definitions, Edge, Function, Implicit, Inst, Missing, Op, Origins,
    Range, Terminator, Value, fold,
};

/// A function, and what the last pass over it found.
pub struct Body {
    pub function: Arc<Function>,
    pub cfg: Cfg,
    pub definitions: Definitions,
    order: Vec<Block>,
    /// Each value where it is defined, or as narrowed during a pass.
    pub values: SecondaryMap<Value, State>,
    /// What has arrived at each block parameter, and at each `Caught`.
    arrivals: SecondaryMap<Value, Cell>,
    pub reached: EntitySet<Block>,
    pub findings: SecondaryMap<Block, Findings>,
    /// For each `New`, the fields that can be seen before they are written.
    pub unassigned: FxHashMap<Value, Arc<[FieldId]>>,
    /// The new arrays whose zeros cannot be seen.
    pub filled: FxHashSet<Value>,
    /// Of each allocation that has been reached.
    pub origins: FxHashMap<Value, Origins>,
    undo: Vec<(Value, State)>,
    /// Whether this pass has sent something new along a back edge.
    again: bool,
}

#[derive(Clone, Default)]
pub struct Findings {
    /// One for each instruction that can start.
    pub verdicts: Vec<Verdict>,
    /// Whether the terminator can be reached in the ordinary way.
    pub completes: bool,
    /// Whether each edge can be taken.
    pub edges: Vec<bool>,
}

#[derive(Clone, Default)]
pub enum Verdict {
    #[default]
    Keep,
    /// It does nothing.
    Remove,
    Receivers(Classes),
    Initialize(ClassId),
    /// A call that cannot return, and that can run into this.
    Doomed(Arc<Missing>),
}

impl Body {
    pub fn new(function: Arc<Function>) -> Self {
        let cfg = Cfg::new(&function);
        let mut reached = EntitySet::new();
        reached.insert(Function::ENTRY);
        let definitions = Definitions::new(&function);
        Self {
            order: cfg.preorder(),
            filled: filling::filled_arrays(&function, &cfg, &definitions),
            origins: FxHashMap::default(),
            definitions,
            values: SecondaryMap::with_capacity(function.values.len()),
            arrivals: SecondaryMap::new(),
            findings: SecondaryMap::new(),
            unassigned: FxHashMap::default(),
            undo: Vec::new(),
            again: false,
            function,
            cfg,
            reached,
        }
    }

    /// Tells whether anything is left of the value.
    fn narrow(&mut self, value: Value, state: State) -> bool {
        let possible = !state.is_empty();
        self.undo.push((value, std::mem::replace(&mut self.values[value], state)));
        possible
    }

    fn narrow_int(&mut self, value: Value, condition: Condition, bound: Range) -> bool {
        let range = fold::satisfying(self.values[value].range(), condition, bound);
        self.narrow(value, range.map_or(State::Empty, State::Int))
    }

    fn restore(&mut self, length: usize) {
        for (value, state) in self.undo.drain(length..).rev() {
            self.values[value] = state;
        }
    }
}

impl Flow<'_> {
    pub(super) fn evaluate_body(&mut self, body: &mut Body, params: &[State]) -> Outcome {
        let function = body.function.clone();
        for (&param, state) in function.params().iter().zip(params) {
            body.values[param] = state.clone();
        }
        let mut outcome = Outcome::default();
        body.again = true;
        while std::mem::take(&mut body.again) {
            let mut scopes: Vec<(Block, usize)> = Vec::new();
            for index in 0..body.order.len() {
                let block = body.order[index];
                if !body.reached.contains(block) {
                    continue;
                }
                while let Some((_, length)) = scopes.pop_if(|(scope, _)| !body.cfg.dominates(*scope, block)) {
                    body.restore(length);
                }
                scopes.push((block, body.undo.len()));
                body.findings[block] = self.evaluate_block(body, &function, block, &mut outcome);
            }
            body.restore(0);
        }
        outcome
    }

    fn evaluate_block(
        &mut self,
        body: &mut Body,
        function: &Function,
        block: Block,
        outcome: &mut Outcome,
    ) -> Findings {
        let data = &function[block];
        let mut findings =
            Findings { edges: vec![false; data.terminator.edges().count()], ..Findings::default() };
        if block != Function::ENTRY {
            for &param in &data.params {
                body.values[param] = body.arrivals[param].state.clone();
            }
        }
        if let &[from] = body.cfg.predecessors(block) {
            let index = function[from].terminator.successors().position(|successor| successor == block);
            if !self.assume_edge(body, function, from, index.unwrap_or_default()) {
                return findings;
            }
        }

        for (index, inst) in data.insts.iter().enumerate() {
            if inst.args.iter().any(|&arg| body.values[arg].is_empty()) {
                return findings;
            }
            let position = function.positions[inst.position];
            self.line = Some((position.method, position.line));
            let (own, verdict) = match (&inst.op, inst.result) {
                (Op::Caught, Some(result)) => {
                    (Outcome::of(body.arrivals[result].state.clone()), Verdict::Keep)
                }
                _ => self.transfer(body, inst),
            };
            if !own.completes && !inst.op.can_throw() && inst.op.completes() {
                return findings;
            }
            findings.verdicts.push(verdict);
            let guarded = index + 1 == data.insts.len() && data.guarded().is_some();
            if inst.op.can_throw() {
                let mut thrown = own.thrown;
                if guarded {
                    findings.edges[1] = self.enter_handler(body, function, block, &mut thrown);
                }
                self.join_thrown(&mut outcome.thrown, &thrown);
            }
            if let Some(result) = inst.result {
                body.values[result] = own.value;
            }
            if !own.completes || !guarded && !self.assume_passed(body, inst) {
                return findings;
            }
        }

        findings.completes = data.terminator.operand().is_none_or(|value| !body.values[value].is_empty());
        if let Terminator::Return(result) = data.terminator {
            outcome.completes |= findings.completes;
            self.join(
                &mut outcome.value,
                &result.map(|value| body.values[value].clone()).unwrap_or_default(),
            );
        }
        let ordinary = if matches!(data.terminator, Terminator::Catch { .. }) { 1 } else { usize::MAX };
        for (index, edge) in data.terminator.edges().enumerate().take(ordinary).filter(|_| findings.completes)
        {
            let length = body.undo.len();
            findings.edges[index] = self.assume_edge(body, function, block, index);
            if findings.edges[index] {
                self.take_edge(body, function, block, edge);
            }
            body.restore(length);
        }
        findings
    }

    fn take_edge(&mut self, body: &mut Body, function: &Function, from: Block, edge: &Edge) {
        body.again |= body.reached.insert(edge.block) && body.cfg.is_back_edge(from, edge.block);
        for (&param, &arg) in function[edge.block].params.iter().zip(&edge.args) {
            let state = body.values[arg].clone();
            self.arrive(body, param, &state, body.cfg.is_back_edge(from, edge.block));
        }
    }

    fn arrive(&mut self, body: &mut Body, value: Value, state: &State, backwards: bool) {
        let widening = if backwards { Widening::LOOP } else { Widening::NEVER };
        let grew =
            body.arrivals[value].join(state, widening, &self.source.program().world, &mut self.newly_pooled);
        body.again |= grew && backwards;
    }

    /// Sends what a guarded instruction throws to its handler, if that wants any of it. What can skip the handler stays
    /// in `thrown`.
    fn enter_handler(
        &mut self,
        body: &mut Body,
        function: &Function,
        block: Block,
        thrown: &mut Thrown,
    ) -> bool {
        let Terminator::Catch { handler, catches, .. } = &function[block].terminator else { return false };
        let is_wanted = |kind: &Implicit| catches.iter().any(|&class| kind.is_caught_by(class, self.world()));
        let wanted = thrown.kinds().filter(is_wanted).map(Implicit::bit).fold(0, |all, own| all | own);
        if wanted == 0 && catches.iter().all(|&class| self.cast(&thrown.objects, class).is_empty()) {
            return false;
        }
        if wanted & !self.caught != 0 {
            self.caught |= wanted;
            self.units.keys().for_each(|unit| self.worklist.push(unit));
        }
        let caught = self.throwables(thrown);
        thrown.objects = State::Empty;
        thrown.implicit &= !wanted | Implicit::Linkage.bit();
        if caught.is_empty() {
            return false;
        }
        self.take_edge(body, function, block, handler);
        if let Some(result) = function[handler.block].insts[0].result {
            self.arrive(body, result, &caught, body.cfg.is_back_edge(block, handler.block));
        }
        true
    }

    /// Narrows values by what taking an edge shows. False if it cannot be taken.
    fn assume_edge(&mut self, body: &mut Body, function: &Function, block: Block, index: usize) -> bool {
        match &function[block].terminator {
            Terminator::Branch { condition, .. } => self.assume(body, function, *condition, index == 0),
            Terminator::Switch { value, cases, .. } => {
                let range = body.values[*value].range();
                match cases.get(index) {
                    Some(&(key, _)) => body.narrow_int(*value, Condition::Eq, Range::exactly(key)),
                    None => {
                        let covered = cases.iter().filter(|(key, _)| range.contains(*key)).count();
                        covered as i64 <= i64::from(range.high) - i64::from(range.low)
                    }
                }
            }
            Terminator::Catch { .. } if index == 0 => {
                function[block].guarded().is_none_or(|inst| self.assume_passed(body, inst))
            }
            _ => true,
        }
    }

    fn assume(
        &mut self,
        body: &mut Body,
        function: &Function,
        mut condition: Value,
        mut holds: bool,
    ) -> bool {
        loop {
            if !body.narrow_int(
                condition,
                if holds { Condition::Ne } else { Condition::Eq },
                Range::exactly(0),
            ) {
                return false;
            }
            let Some(inst) = body.definitions.inst(function, condition) else { return true };
            match (&inst.op, &inst.args[..]) {
                (&Op::InstanceOf(class), &[value]) => {
                    let state = &body.values[value];
                    let state = if holds {
                        self.cast(state, class).without_null()
                    } else {
                        self.other_than(state, class)
                    };
                    return body.narrow(value, state);
                }
                (&Op::ClassIs(class), &[value]) if holds => {
                    let state = self.restrict(&body.values[value].refs(), Some(Classes::only(class)));
                    return body.narrow(value, state);
                }
                (&Op::Compare(test), &[left, right]) => {
                    let test = if holds { test } else { test.negated() };
                    match (&body.values[left], &body.values[right]) {
                        (State::Int(_), State::Int(zero))
                            if zero.single() == Some(0) && matches!(test, Condition::Eq | Condition::Ne) =>
                        {
                            (condition, holds) = (left, test == Condition::Ne);
                        }
                        (&State::Int(a), &State::Int(b)) => {
                            return body.narrow_int(left, test, b)
                                && body.narrow_int(right, test.swapped(), a);
                        }
                        (State::Ref(_), State::Ref(_)) => {
                            return assume_identity(body, left, right, test)
                                && assume_identity(body, right, left, test);
                        }
                        _ => return true,
                    }
                }
                _ => return true,
            }
        }
    }

    /// Narrows the arguments of a check that has passed. False if it cannot pass.
    fn assume_passed(&mut self, body: &mut Body, inst: &Inst) -> bool {
        match (&inst.op, &inst.args[..]) {
            (Op::NullCheck, &[value]) => body.narrow(value, body.values[value].without_null()),
            (&Op::CastCheck(class), &[value]) => {
                let state = self.cast(&body.values[value], class);
                body.narrow(value, state)
            }
            (Op::BoundsCheck, &[index, length]) => {
                body.narrow_int(index, Condition::Ge, Range::exactly(0))
                    && body.narrow_int(index, Condition::Lt, body.values[length].range())
            }
            (Op::SizeCheck, &[length]) => body.narrow_int(length, Condition::Ge, Range::exactly(0)),
            (Op::ZeroCheck, &[divisor]) => match &body.values[divisor] {
                State::Int(_) => body.narrow_int(divisor, Condition::Ne, Range::exactly(0)),
                other => other.constant() != Some(Const::Long(0)),
            },
            _ => true,
        }
    }
}

/// Narrows a reference that was compared with null.
fn assume_identity(body: &mut Body, value: Value, other: Value, test: Condition) -> bool {
    match (body.values[other].constant(), test) {
        (Some(Const::Null), Condition::Ne) => body.narrow(value, body.values[value].without_null()),
        (Some(Const::Null), _) => body.values[value].can_be_null() && body.narrow(value, State::null()),
        _ => true,
    }
}
